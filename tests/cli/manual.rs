//! Every example in the README, in `docs/` and in `--help` runs as it is printed.

use std::path::Path;

use crate::shell::{run, run_in};

/// Whether `shown` is `expected`, in which a line `...` stands for any lines.
fn matches(expected: &[&str], shown: &[&str]) -> bool {
    match expected.split_first() {
        None => shown.is_empty(),
        Some((line, rest)) if line.trim() == "..." => {
            (0..=shown.len()).any(|skipped| matches(rest, &shown[skipped..]))
        }
        Some((line, rest)) => {
            shown.first().is_some_and(|first| first.trim_end() == line.trim_end())
                && matches(rest, &shown[1..])
        }
    }
}

/// The commands of a page's `console` blocks that do not show what it says. `cat FILE` makes the
/// file if there is none, so that a page can show its input.
fn faults(page: &str) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let blocks = page.split("```console").skip(1).filter_map(|rest| rest.split("```").next());
    let mut faults = Vec::new();
    for example in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
        let (line, expected) = example.split_once('\n').unwrap_or((example, ""));
        let file = line.strip_prefix("cat ").map(|name| folder.path().join(name));
        if let Some(file) = file.filter(|file| !file.exists()) {
            std::fs::write(file, expected).unwrap();
        } else if !line.starts_with("cargo ") {
            let shown = run_in(folder.path(), line).shown;
            let [wanted, got] =
                [expected, &shown].map(|text| text.trim_end().lines().collect::<Vec<_>>());
            if !matches(&wanted, &got) {
                faults.push(format!(
                    "$ {line}\n--- the page says\n{}\n--- it shows\n{shown}",
                    expected.trim_end()
                ));
            }
        }
    }
    faults
}

#[test]
fn a_page_with_a_wrong_answer_is_found_out() {
    let page = |answer| format!("```console\n$ ilaplace 1/s 1/s^2 1/s^3 | cat\n{answer}\n```");
    assert_eq!(
        ["1\n...", "...\nt\n...", "1\nt", "...\nt"].map(|a| faults(&page(a)).len()),
        [0, 0, 1, 1]
    );
}

#[test]
fn the_pages_show_what_the_commands_print() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let docs = [root.to_owned(), root.join("docs")].map(|folder| folder.read_dir().unwrap());
    let pages = docs.into_iter().flatten().map(|entry| entry.unwrap().path());
    let mut report = String::new();
    for path in pages.filter(|path| path.extension().is_some_and(|ending| ending == "md")) {
        for fault in faults(&std::fs::read_to_string(&path).unwrap().replace('\r', "")) {
            report += &format!("\n{}: {fault}", path.strip_prefix(root).unwrap().display());
        }
    }
    assert!(report.is_empty(), "{report}");
}

/// The indented lines under a heading of a help page.
fn section<'a>(help: &'a str, heading: &str) -> Vec<&'a str> {
    let lines = help.lines().skip_while(|line| *line != heading).skip(1);
    lines.map_while(|line| line.strip_prefix("  ")).collect()
}

#[test]
fn the_examples_in_the_help_are_answered() {
    let overview = run("heaviside --help").shown;
    let names = section(&overview, "Commands:").into_iter().flat_map(|line| line.split(' ').next());
    let mut pages: Vec<_> = names
        .filter(|name| *name != "help")
        .map(|name| run(&format!("heaviside {name} --help")).shown)
        .collect();
    assert!(pages.len() > 20);
    pages.push(overview);
    let (mut report, folder) = (String::new(), tempfile::tempdir().unwrap());
    for name in ["rc.cir", "rlc.cir"] {
        let netlist = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples").join(name);
        std::fs::copy(netlist, folder.path().join(name)).unwrap();
    }
    for page in &pages {
        let examples = section(page, "Examples:");
        assert!(!examples.is_empty(), "{page}");
        for (line, run) in examples.into_iter().map(|line| (line, run_in(folder.path(), line))) {
            if run.code != 0 || run.shown.is_empty() {
                report += &format!("\n$ {line}\n{}", run.shown);
            }
        }
    }
    assert!(report.is_empty(), "{report}");
}

#[test]
fn the_reference_names_every_option() {
    let reference = include_str!("../../docs/commands.md");
    let script = run("heaviside completions fish").shown;
    let options: Vec<_> = script
        .lines()
        .filter(|line| line.starts_with("complete"))
        .flat_map(|line| line.split(" -l ").nth(1))
        .flat_map(|rest| rest.split(' ').next())
        .collect();
    assert!(options.contains(&"two-sided"));
    for option in options {
        assert!(reference.contains(&format!("`--{option}")), "--{option}");
    }
}
