//! The commands, options, exit codes and JSON keys that have been released stay.

use serde_json::Value;

use crate::shell::run;

fn lines() -> impl Iterator<Item = &'static str> {
    include_str!("released.txt").lines().filter(|line| !line.starts_with('#'))
}

/// Whether the keys of `path` lead to something, in any item of a list on the way.
fn has(value: &Value, path: &[&str]) -> bool {
    match (value, path) {
        (_, []) => true,
        (Value::Array(items), _) => items.iter().any(|item| has(item, path)),
        (_, [key, rest @ ..]) => value.get(key).is_some_and(|inner| has(inner, rest)),
    }
}

#[test]
fn every_command_has_its_options() {
    let commands: Vec<_> = lines().filter(|line| !line.contains(" => ")).collect();
    assert!(commands.len() >= 25);
    for (name, options) in commands.iter().filter_map(|line| line.split_once(' ')) {
        let alone = ["laplace", "ilaplace", "fourier", "ifourier"].contains(&name);
        for program in ["heaviside "].into_iter().chain(alone.then_some("")) {
            let help = run(&format!("{program}{name} --help")).shown;
            let (listed, _) = help.split_once("Examples:").unwrap();
            for option in options.split(' ') {
                assert!(listed.contains(&format!(" {option} ")), "{program}{name} {option}");
            }
        }
    }
    assert_eq!(run("heaviside completions bash").code, 0);
}

#[test]
fn every_command_has_its_exit_codes_and_keys() {
    let cases: Vec<_> = lines().filter_map(|line| line.split_once(" => ")).collect();
    assert!(cases.len() >= 40);
    for (line, expected) in cases {
        let (run, mut expected) = (run(&format!("heaviside {line} --json")), expected.split(' '));
        assert_eq!(Some(&*run.code.to_string()), expected.next(), "{line}");
        let objects = run.shown.lines().map(|object| serde_json::from_str(object).unwrap());
        let objects = Value::Array(objects.collect());
        for key in expected {
            assert!(has(&objects, &key.split('.').collect::<Vec<_>>()), "{line} lacks {key}");
        }
    }
}
