//! Each file in `examples/` is a list of command lines, and its snapshot is all that they show.

use std::fmt::Write;

use crate::shell::run;

fn transcript(lines: &str) -> String {
    let mut all = String::new();
    for line in lines.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let run = run(line);
        let code = if run.code == 0 { String::new() } else { format!("[exit {}]\n", run.code) };
        writeln!(all, "$ {line}\n{}{code}", run.shown).unwrap();
    }
    all
}

macro_rules! examples {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            let lines = include_str!(concat!("examples/", stringify!($name), ".txt"));
            insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
                insta::assert_snapshot!(transcript(lines));
            });
        }
    )*};
}

examples!(commands, formats, input_errors, prompt, refusals, steps, usage_errors, values);

#[test]
fn the_help_of_a_program_of_its_own() {
    insta_cmd::assert_cmd_snapshot!(crate::shell::program("ilaplace").arg("--help"));
}
