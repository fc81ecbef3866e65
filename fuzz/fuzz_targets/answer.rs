//! The path from text to response. The first byte picks the command, and each bit of the second
//! turns on one of its switches. The lines that follow are inputs, or options as `name: value`.
#![no_main]

use heaviside::{Format, Request, commands, html_sheet, latex_sheet};

const SWITCHES: [(&str, &str); 8] = [
    ("steps", ""),
    ("two-sided", ""),
    ("digits", "6"),
    ("check", ""),
    ("plot", ""),
    ("at", "0:2"),
    ("format", "pretty"),
    ("complex", ""),
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, bits, rest @ ..] = data else { return };
    let Ok(text) = str::from_utf8(rest) else { return };
    let command = commands().nth(usize::from(*choice) % commands().count()).unwrap();
    let chosen = (0..8).filter(|k| bits >> k & 1 == 1).map(|k| SWITCHES[k]);
    // A small budget keeps the runs many.
    let options = chosen.chain(text.lines().filter_map(|line| line.split_once(": "))).chain([("limit", "work=300000")]);
    let options: Vec<_> = options.filter(|(name, _)| !["column", "include"].contains(name) && command.options().any(|own| own == *name)).collect();
    let inputs: Vec<_> = text.lines().filter(|line| !line.contains(": ")).collect();
    let reports = Request::new(command.name(), &options).and_then(|request| {
        let response = request.respond(&inputs)?;
        if let Some(answer) = response.answer().filter(|answer| !answer.steps().is_empty()) {
            let answers = std::slice::from_ref(answer);
            assert!(latex_sheet(answers).ends_with("\\end{document}\n"));
            assert!(![html_sheet(answers), answer.worked(Format::MathMl)].concat().contains("<merror"));
        }
        Ok([response.text()?, response.json()?])
    });
    match reports {
        Ok([text, json]) => assert!(!text.is_empty() && json.ends_with('}')),
        Err(failure) => assert_ne!(failure.kind(), "defect", "{}", failure.json()),
    }
});
