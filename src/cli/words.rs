//! The words of a command line, sorted into options and formulas before clap sees them, because a
//! formula or an option's value may start with a minus.

use std::ffi::OsString;

use super::flags;
use crate::request::{Command, Failure, FailureKind, Outcome, Reads, command_for, commands, named};

#[derive(Default)]
pub(super) struct Words {
    /// Each with its value behind `=`.
    options: Vec<OsString>,
    inputs: Vec<OsString>,
    /// An option that was typed with one dash.
    slip: Option<String>,
}

/// Whether a word after `--plot` names a file, and so is not the formula.
fn is_file_name(word: &str) -> bool {
    const ENDINGS: [&str; 8] = ["svg", "png", "pdf", "jpg", "jpeg", "eps", "gif", "txt"];
    word.rsplit_once('.')
        .is_some_and(|(_, ending)| ENDINGS.iter().any(|known| ending.eq_ignore_ascii_case(known)))
}

fn long_option(word: &str) -> Option<&str> {
    word.strip_prefix("--").filter(|name| name.starts_with(|c: char| c.is_ascii_alphabetic()))
}

/// The option that a word with one dash, or a word processor's long dash, was meant to be.
/// Short names are left alone: `-at` is a product.
fn slip(word: &str) -> Option<String> {
    let name = word.strip_prefix(['-', '–', '—'])?.split('=').next()?;
    let is_known = || ["help", "version"].contains(&name) || flags::find(name).is_some();
    (name.len() > 2 && is_known()).then(|| name.to_owned())
}

/// Whether a word after the name of a command shows that name to begin a sentence.
pub(super) fn is_connective(word: &str) -> bool {
    let first = word.split(' ').next().unwrap_or_default();
    ["of", "transform", "series", "plot"].iter().any(|known| first.eq_ignore_ascii_case(known))
}

impl Words {
    pub(super) fn sort(words: Vec<OsString>) -> Words {
        let (mut sorted, mut words) = (Words::default(), words.into_iter().peekable());
        while let Some(mut word) = words.next() {
            let text = word.to_string_lossy();
            if text == "--" {
                sorted.inputs.extend(&mut words);
            } else if let Some(name) = long_option(&text) {
                let takes = flags::find(name).is_some_and(|flag| !flag.value.is_empty());
                let value = words.next_if(|next| {
                    let next = next.to_string_lossy();
                    let is_value = long_option(&next).is_none() && next != "--";
                    takes && is_value && (name != "plot" || is_file_name(&next))
                });
                if let Some(value) = value {
                    word.push("=");
                    word.push(value);
                }
                sorted.options.push(word);
            } else if text == "-h" || text == "-V" {
                sorted.options.push(word);
            } else {
                sorted.slip = sorted.slip.or(slip(&text));
                sorted.inputs.push(word);
            }
        }
        sorted
    }

    pub(super) fn is_empty(&self) -> bool {
        self.options.is_empty() && self.inputs.is_empty()
    }

    pub(super) fn wants_json(&self) -> bool {
        self.options.iter().any(|word| word == "--json")
    }

    /// Whether the option of this name is given, with a value or without.
    pub(super) fn has(&self, name: &str) -> bool {
        let mut words = self.options.iter().flat_map(|x| x.as_encoded_bytes().strip_prefix(b"--"));
        words.any(|word| word.split(|&b| b == b'=').next() == Some(name.as_bytes()))
    }

    /// Removes the first input if it names a subcommand, and does not begin a sentence such as
    /// `laplace transform of t`. A program that stands `alone` has its name there in any case.
    pub(super) fn take_command(&mut self, alone: bool) -> Option<&'static Command> {
        let command = named(self.inputs.first()?.to_str()?)?;
        let goes_on = self.inputs.get(1).is_some_and(|word| is_connective(&word.to_string_lossy()));
        if goes_on
            && command.reads != Reads::Words
            && command_for(&self.sentence()).is_some_and(|x| !alone || x.name() == command.name())
        {
            return None;
        }
        self.inputs.remove(0);
        Some(command)
    }

    pub(super) fn sentence(&self) -> String {
        self.inputs.join(" ".as_ref()).to_string_lossy().into_owned()
    }

    /// The first input, if it cannot be a slip for the name of a command.
    pub(super) fn lone_formula(&self) -> Option<&str> {
        self.inputs.first()?.to_str().filter(|text| text.contains(['(', '[', '/', '^', '*', '+']))
    }

    /// The command that the inputs ask for. Words that only do so together become one input.
    pub(super) fn asked_command(&mut self) -> Option<&'static Command> {
        let first = self.inputs.first()?.to_string_lossy();
        let is_word = first.chars().all(|c| c.is_alphabetic() || c == '-');
        let together = self.inputs.join(if is_word { " " } else { "; " }.as_ref());
        let command = command_for(&first).or_else(|| command_for(&together.to_string_lossy()))?;
        if is_word {
            self.inputs = vec![together];
        }
        Some(command)
    }

    /// The options, unless one has a single dash or belongs to other commands than this.
    pub(super) fn options(&self, command: &'static Command) -> Outcome<&[OsString]> {
        if let Some(name) = &self.slip {
            return Err(Failure::usage("an option starts with two dashes")
                .help(format!("write `--{name}`")));
        }
        let names =
            self.options.iter().filter_map(|word| long_option(word.to_str()?)?.split('=').next());
        let has = |command, name| flags::of(command).any(|flag| flag.name == name);
        let Some(stray) = names.filter(|name| !has(command, *name)).find_map(flags::find) else {
            return Ok(&self.options);
        };
        let owners: Vec<_> = commands().filter(|x| has(x, stray.name)).map(Command::name).collect();
        let mend = match owners.len() {
            ..=5 => format!("it belongs to `{}`", owners.join("`, `")),
            _ => "--help lists those that it has".to_owned(),
        };
        let message = format!("`{}` has no option `--{}`", command.name(), stray.name);
        Err(Failure::usage(message).help(mend))
    }

    pub(super) fn into_inputs(self) -> Outcome<Vec<String>> {
        let text = |word: OsString| {
            word.into_string().map_err(|word| {
                let message = format!("the argument `{}` is not UTF-8", word.to_string_lossy());
                Failure::new(FailureKind::Input, message)
                    .help("put it in a file for --file, which reads other encodings too")
            })
        };
        self.inputs.into_iter().map(text).collect()
    }

    pub(super) fn into_all(self) -> impl Iterator<Item = OsString> {
        self.inputs.into_iter().chain(self.options)
    }
}
