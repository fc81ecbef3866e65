//! Just enough of a shell to run a command line as the manual prints it.

use std::io::{Read, Write};
use std::path::Path;
use std::process::{Command, Output, Stdio};

/// One of our programs, by its name.
pub fn program(name: &str) -> Command {
    Command::new(insta_cmd::get_cargo_bin(name))
}

/// Runs a command to its end on `input`.
pub fn feed(command: &mut Command, input: &[u8]) -> Output {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        // A command that has its formula as an argument does not read.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    })
}

pub fn text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

/// The words of each stage of a pipeline, with quotes taken off and a comment dropped.
fn stages(line: &str) -> Vec<Vec<String>> {
    let (mut stages, mut words) = (Vec::new(), Vec::new());
    let (mut word, mut quote) = (None::<String>, None);
    for sign in line.chars().chain([' ']) {
        match (quote, sign) {
            (Some(open), _) if sign == open => quote = None,
            (None, '\'' | '"') => (quote, word) = (Some(sign), Some(word.unwrap_or_default())),
            (None, ' ') => words.extend(word.take()),
            (None, '|') if word.is_none() => stages.push(std::mem::take(&mut words)),
            (None, '#') if word.is_none() => break,
            _ => word.get_or_insert_default().push(sign),
        }
    }
    stages.push(words);
    stages
}

/// What a command line shows, messages and answers in the order of their writing.
pub struct Run {
    pub shown: String,
    pub code: i32,
}

/// Runs a pipeline of our programs, `cat`, `echo` and `printf` in `folder`.
pub fn run_in(folder: &Path, line: &str) -> Run {
    let mut stages = stages(line);
    stages.retain(|words| words != &["cat"]);
    let (mut shown, mut piped, mut code) = (String::new(), String::new(), 0);
    for (i, words) in stages.iter().enumerate() {
        piped = match words[0].as_str() {
            "echo" => words[1..].join(" ") + "\n",
            "printf" => words[1].replace("\\n", "\n"),
            "cat" => std::fs::read_to_string(folder.join(&words[1])).unwrap(),
            name => {
                let mut command = program(name);
                command.args(&words[1..]).current_dir(folder);
                if i + 1 < stages.len() {
                    let output = feed(&mut command, piped.as_bytes());
                    shown.push_str(text(&output.stderr));
                    text(&output.stdout).to_owned()
                } else {
                    let both;
                    (both, code) = interleaved(command, &piped);
                    both
                }
            }
        };
    }
    Run { shown: shown + &piped, code }
}

pub fn run(line: &str) -> Run {
    run_in(tempfile::tempdir().unwrap().path(), line)
}

fn interleaved(mut command: Command, input: &str) -> (String, i32) {
    let (mut reader, writer) = std::io::pipe().unwrap();
    command.stdin(Stdio::piped()).stdout(writer.try_clone().unwrap()).stderr(writer);
    let mut child = command.spawn().unwrap();
    drop(command);
    child.stdin.take().unwrap().write_all(input.as_bytes()).ok();
    let mut both = String::new();
    reader.read_to_string(&mut both).unwrap();
    (both, child.wait().unwrap().code().unwrap())
}
