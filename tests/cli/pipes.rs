//! The commands among other programs: round trips, order, JSON, and pipes that stall or close.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use serde_json::{Value, json};

use crate::shell::{feed, program, run, text};

fn formula(line: &str) -> heaviside::Expr {
    line.parse().unwrap_or_else(|error| panic!("{line}: {error}"))
}

#[test]
fn an_inverse_reads_what_the_transform_prints() {
    for (forward, signal, inverse) in [
        ("laplace", "t*exp(-a*t)", "ilaplace"),
        ("laplace --latex", "t*exp(-a*t)", "ilaplace"),
        ("laplace --latex --two-sided", "exp(t)*u(-t)", "ilaplace"),
        ("laplace --latex", "delta(t - 1)", "ilaplace"),
        ("laplace --format sympy", "sin(2*t)", "ilaplace"),
        ("laplace --check", "1/2t", "ilaplace"),
        ("laplace --two-sided", "exp(t)*u(-t)", "ilaplace"),
        ("laplace --two-sided", "exp(-t)*u(t + 1)", "ilaplace"),
        ("laplace --two-sided", "exp(a*t)*u(-t) + exp(-b*t)*u(t)", "ilaplace"),
        ("fourier", "rect(t)", "ifourier"),
        ("fourier --convention omega", "exp(-t)*u(t)", "ifourier"),
        ("fourier --convention unitary", "exp(-t)*u(t)", "ifourier"),
        ("heaviside ztransform --two-sided", "2^n*u(-n - 1)", "heaviside iztransform"),
    ] {
        let line = format!("{forward} '{signal}' | {inverse}");
        let back = formula(run(&line).shown.trim());
        let difference = heaviside::simplify(&(back - formula(signal))).unwrap();
        assert_eq!(difference.formula().to_string(), "0", "{line}");
    }
}

#[test]
fn many_lines_are_answered_in_order() {
    let input: String =
        (2..1500).map(|k| format!("{k}{}\n", if k % 97 == 0 { "(" } else { "/s" })).collect();
    let output = feed(program("ilaplace").arg("--json"), input.as_bytes());
    assert_eq!((output.status.code(), text(&output.stdout).lines().count()), (Some(2), 1498));
    for (line, k) in text(&output.stdout).lines().zip(2..) {
        let reply: Value = serde_json::from_str(line).unwrap();
        match k % 97 {
            0 => assert_eq!(reply["error"]["line"], k - 1),
            _ => assert_eq!(reply["result"], k.to_string()),
        }
    }
}

#[test]
fn the_exit_code_is_that_of_the_first_failure() {
    let code = |input: &str| feed(&mut program("laplace"), input.as_bytes()).status.code();
    assert_eq!([code("t\n9^9^9^9\n(\n"), code("t\n(\n9^9^9^9\n"), code("")], [5, 2, 0].map(Some));
}

#[test]
fn json_has_the_keys_of_the_interface() {
    let reply: Value = serde_json::from_str(&run("laplace --json 't e^(-at)'").shown).unwrap();
    let expected = json!({
        "input": "t*exp(-a*t)", "result": "1/(s + a)^2", "latex": r"\frac{1}{(s + a)^{2}}",
        "roc": {"lower": "-a", "upper": null}, "conditions": [], "notes": [],
    });
    assert_eq!(reply, expected);
}

#[test]
fn every_example_gives_valid_json() {
    let files = [
        include_str!("examples/commands.txt"),
        include_str!("examples/input_errors.txt"),
        include_str!("examples/values.txt"),
    ];
    for line in files
        .into_iter()
        .flat_map(str::lines)
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
    {
        let shown = run(&format!("{line} --json")).shown;
        assert!(!shown.is_empty(), "{line}");
        for reply in shown.lines().filter(|line| !line.starts_with("note: line ")) {
            let reply: Value =
                serde_json::from_str(reply).unwrap_or_else(|e| panic!("{line}: {e}"));
            assert!(reply["input"].is_string() || reply["error"]["message"].is_string(), "{line}");
        }
    }
}

#[test]
fn each_answer_comes_before_the_next_question() {
    let mut child =
        program("ilaplace").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (questions, expected) in
        [("1/s\n", &["1"][..]), ("2/s\n3/s\n", &["2", "3"]), ("4/s\r", &["4"])]
    {
        stdin.write_all(questions.as_bytes()).unwrap();
        for answer in expected {
            assert_eq!(answers.next().unwrap().unwrap(), *answer);
        }
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for arguments in [&["--at", "0:100000000", "1/s"][..], &[]] {
        let mut command = program("ilaplace");
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let endless = std::thread::spawn(move || while stdin.write_all(b"1/s\n1/s\n").is_ok() {});
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), text(&output.stderr)), (Some(0), ""));
        endless.join().unwrap();
    }
}
