//! Sheets of every kind of problem, compiled and inspected.

use std::io::ErrorKind;
use std::process::Command;

use super::*;
use crate::request::topic;
use crate::{Discretisation, Expr, Options, Result, StateSpace, parse_equations};

fn x(text: &str) -> Expr {
    text.parse().unwrap()
}

fn solved(answer: Result<Answer>) -> Entry {
    Entry::of(answer.unwrap())
}

fn latex(entries: &[Entry]) -> String {
    super::latex(entries, topic)
}

fn html(entries: &[Entry]) -> String {
    super::html(entries, topic)
}

fn failed(text: &str) -> Entry {
    let outcome = Err(format!("`{text}` is not a formula, nor is {text}").into());
    Entry { label: Some("(a)".to_owned()), text: text.to_owned(), outcome, values: None }
}

fn worked() -> Options {
    Options::new().steps(true)
}

fn course() -> Vec<Entry> {
    let options = worked();
    let equations = |texts: &[&str]| options.ode(&parse_equations(texts).unwrap());
    let plant = StateSpace::new(&x("[[0, 1], [-2, -3]]")).b(&x("[[0], [1]]")).c(&x("[1, 0]"));
    let answers = [
        options.ilaplace(&x("(s+8)/(s (s^2+6s+13))")),
        options.ilaplace(&x("1/(m s^2 + c s + k)")),
        options.ilaplace(&x("1/(s^3 + s + 1)")),
        options.laplace(&x("t e^(-a t) sin(3t) + u(t - 2)")),
        options.fourier(&x("exp(-2 abs(t))")),
        options.series(&x("periodic(t, 2)")),
        options.convolve(&x("exp(-t)"), &x("u(t) - u(t - 1)")),
        options.iztransform(&x("z/((z - 1/2) (z - 1))")),
        equations(&["y'' + 3y' + 2y = 4", "y(0) = 1", "y'(0) = 0"]),
        equations(&["x' = -y, y' = x", "x(0) = 1, y(0) = 0"]),
        options.system(&x("(s + 3)/((s + 1)^2 (s^2 + 2s + 5))")),
        options.step_response(&x("4/(s^2 + s + 4)")),
        options.routh(&x("s^3 + 3s^2 + 3s + 1 + K")),
        options.bode(&x("10/(s (s + 1) (s + 5))")),
        options.state(&plant.input(&x("1"))),
        options.discretise(&x("1/(s + 1)"), &x("1/10"), Discretisation::Bilinear),
    ];
    answers.into_iter().map(solved).collect()
}

/// Every command that writes sheets, on each of some problems that it takes.
fn every_command() -> Vec<Entry> {
    let problems: [&[&str]; 7] = [
        &["exp(-t) u(t)"],
        &["1/(s + 1)"],
        &["2^-n u[n]"],
        &["z/(z - 1/2)"],
        &["1/(1 + j w)"],
        &["cos(t)"],
        &["y' + y = x(t)"],
    ];
    const NETLIST: &str =
        "\nV1 a%& 0 SIN(0 1 2)\nR1 a%& b#^ 2\nL_1 b#^ 0 1 IC=1\nE1 c 0 opamp b#^ c";
    let mut entries = Vec::new();
    for command in crate::commands().filter(|x| !matches!(x.name(), "table" | "roots")) {
        let own = [
            ("length", "4"),
            ("rate", "8"),
            ("pass", "1"),
            ("stop", "3"),
            ("ripple", "1"),
            ("loss", "20"),
        ];
        let is_needed =
            |name: &str| command.name() != "bode" && command.options().any(|x| x == name);
        let options =
            own.into_iter().filter(|(name, _)| is_needed(name)).chain([("steps", "true")]);
        let request = crate::Request::new(command.name(), &Vec::from_iter(options)).unwrap();
        let inputs = problems.into_iter().chain([
            &["t", "1"][..],
            &["cos(w)"],
            &["[1 2 3 4]"],
            &["lowpass"],
            &[NETLIST, "i(L_1)"],
            &[NETLIST, "state"],
        ]);
        let responses = inputs.filter_map(|texts| request.respond(texts).ok());
        let before = entries.len();
        entries.extend(responses.filter_map(|x| x.answer().cloned().map(Entry::of)).take(2));
        assert!(entries.len() > before, "{command:?}");
    }
    let values = Some("s,value,error\n1,0.201821,1e-9\n".to_owned());
    entries.push(Entry { values, ..failed("exp(-t^3)") });
    entries
}

fn wide() -> Vec<Entry> {
    let options = worked();
    let poles = |count: u32| (1..=count).map(|k| format!("(s + {k})")).collect::<String>();
    let long = "1234567890123456789012345678901234567891";
    let answers = [
        options.ilaplace(&x(&format!("1/({})", poles(20)))),
        options.ilaplace(&x(&format!("(s + {long})/((s + 3) (s^2 + {long}))"))),
        options.ilaplace(&x("1/((s^2 + a s + b) (s^2 + c s + 1))")),
        options.routh(&x(&poles(20))),
        options.state(&StateSpace::new(&x("[0 1 0 0; 0 0 1 0; 0 0 0 1; -24 -50 -35 -10]"))),
        Options::new().simplify(&x(&format!(
            "piecewise({} 0)",
            (1..60).map(|k| format!("t/{k}, t < {k},")).collect::<String>()
        ))),
        options.routh(&x("(s + 1)^13")),
        options.clone().digits(40).system(&x("1/(s^5 + s + 3)")),
    ];
    answers.into_iter().map(solved).collect()
}

fn awkward_texts() -> Vec<Entry> {
    let all: String = ('\0'..'\u{500}').chain('\u{2000}'..'\u{2240}').collect();
    let texts =
        [r"\input{absent} \end{document} ^^5cundefined", "漢字 😀 é", &all, &"W".repeat(3000)];
    texts.map(failed).into()
}

/// The log of pdflatex, which must succeed; `None` if it is not installed.
fn compiled(document: &str) -> Option<String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("sheet.tex"), document).unwrap();
    let arguments = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "sheet.tex"];
    match Command::new("pdflatex").args(arguments).current_dir(&folder).output() {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            assert!(std::env::var_os("HEAVISIDE_REQUIRE_LATEX").is_none(), "pdflatex is missing");
            eprintln!("skipped: pdflatex is not installed");
            None
        }
        output => {
            let log = std::fs::read(folder.path().join("sheet.log")).unwrap();
            let log = String::from_utf8_lossy(&log).into_owned();
            assert!(output.unwrap().status.success(), "{log}");
            Some(log)
        }
    }
}

#[test]
fn pdflatex_sets_every_kind_of_problem_within_the_margins() {
    let entries: Vec<Entry> =
        [course(), every_command(), wide(), awkward_texts()].into_iter().flatten().collect();
    let answers = entries.iter().step_by(2).filter_map(|entry| entry.outcome.as_ref().ok());
    let answers = answers.filter(|answer| !answer.steps.is_empty());
    let fragments: String = answers.map(|answer| answer.worked(Format::Latex)).collect();
    let article = format!(
        r"\documentclass{{article}}\usepackage{{amsmath}}\allowdisplaybreaks\begin{{document}}{fragments}\end{{document}}"
    );
    for log in [latex(&entries), article].iter().filter_map(|document| compiled(document)) {
        let is_fault =
            |line: &&str| line.contains("Overfull") || line.contains("Missing character");
        assert_eq!(log.lines().filter(is_fault).collect::<Vec<_>>(), [""; 0]);
    }
}

#[test]
fn a_problem_is_restated_and_its_answer_boxed() {
    let sheet = latex(&[solved(worked().laplace(&x("exp(-a t)")))]);
    for expected in [
        "Find the Laplace transform of",
        "f(t) &= e^{-at}",
        r"\boxed{F(s) = \frac{1}{s + a}}",
        r"\textbf{Region of convergence:} $\operatorname{Re}(s) > {}$$-a$",
    ] {
        assert!(sheet.contains(expected), "{expected} is not in {sheet}");
    }
}

#[test]
fn a_message_is_typeset_by_its_spans_and_not_by_its_looks() {
    let mut answer = crate::simplify(&x("t")).unwrap();
    let (omega, root) = (x("omega_0"), x("sqrt(2)"));
    answer.notes.push(text!(
        "plan b = {}: `{}`, $exp(-pi*{})^-1$, `u({})`",
        root,
        omega,
        omega,
        root
    ));
    let expected = r"Plan b = $\sqrt{2}$: $\omega_0$, $\operatorname{exp}(-\pi \,{\omega_0})^{-1}$, {\ttfamily u(sqrt(2))}.";
    let sheet = latex(&[solved(Ok(answer.clone()))]);
    assert!(sheet.contains(expected), "{sheet}");
    let screen = answer.worked(Format::Pretty);
    assert!(screen.contains("plan b = √2: ω₀, exp(-pi·ω₀)^-1, `u(sqrt(2))`"), "{screen}");
}

#[test]
fn a_name_that_the_problem_uses_is_not_given_to_the_signal() {
    let sheet = latex(&[solved(worked().laplace(&x("cos(2 pi f t)")))]);
    assert!(sheet.contains("g(t) &=") && sheet.contains(r"\boxed{G(s) ="), "{sheet}");
}

#[test]
fn a_page_has_its_formulas_and_plots_within_it() {
    let entries = course();
    let page = html(&entries);
    assert_eq!(page.matches("<figure>").count(), entries.len());
    assert!(page.contains("Drawn for a = 1."));
    for foreign in ["<script", "src=", "href=", "url(", "<merror", "\\"] {
        assert!(!page.contains(foreign), "{foreign}");
    }
}

#[test]
fn formulas_that_are_broken_are_still_converted() {
    let product: String = (1..=16).map(|k| format!("(s + {k})")).collect();
    let answers = [
        worked().apart(&x(&format!("1/({product})"))),
        crate::ilaplace(&x("exp(-s)/(s^2 + a s + b)^2")),
    ];
    for answer in answers {
        assert!(!answer.unwrap().worked(Format::MathMl).contains("<merror"));
    }
}

#[test]
fn typed_text_stays_text_on_a_page() {
    let page = html(&[failed("</code></script><b a=\"&\">")]);
    let shown = "&lt;/code&gt;&lt;/script&gt;&lt;b a=&quot;&amp;&quot;&gt;";
    assert_eq!(page.matches(shown).count(), 3);
    assert!(page.contains("<h2>Problem (a)</h2>") && !page.contains("</script>"));
}
