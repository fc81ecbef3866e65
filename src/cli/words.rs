//! The words of a command line, sorted into options and formulas before clap sees them, because a
//! formula or an option's value may start with a minus.

use std::ffi::OsString;

use super::commands::Command;
use super::failure::{Failure, Kind, Outcome};
use super::flags;

#[derive(Default)]
pub(super) struct Words {
    /// Each with its value behind `=`.
    options: Vec<OsString>,
    inputs: Vec<OsString>,
    /// An option that was typed with one dash.
    slip: Option<&'static str>,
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
fn slip(word: &str) -> Option<&'static str> {
    let name = word.strip_prefix(['-', '–', '—'])?.split('=').next()?;
    let mut names = flags::all().map(|flag| flag.name).chain(["help", "version"]);
    names.find(|known| *known == name && name.len() > 2)
}

impl Words {
    pub(super) fn sort(words: impl IntoIterator<Item = OsString>) -> Words {
        let (mut sorted, mut words) = (Words::default(), words.into_iter().peekable());
        while let Some(mut word) = words.next() {
            let text = word.to_string_lossy();
            if text == "--" {
                sorted.inputs.extend(&mut words);
            } else if let Some(name) = long_option(&text) {
                let takes = flags::all().any(|flag| flag.name == name && !flag.value.is_empty());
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

    pub(super) fn has(&self, option: &str) -> bool {
        self.options.iter().any(|word| word == option)
    }

    /// Removes the first input if it names a subcommand.
    pub(super) fn take_command(&mut self) -> Option<Command> {
        let command = Command::named(self.inputs.first()?.to_str()?)?;
        self.inputs.remove(0);
        Some(command)
    }

    /// The options, unless one has a single dash or belongs to other commands than this.
    pub(super) fn options(&self, command: Command) -> Outcome<&[OsString]> {
        if let Some(name) = self.slip {
            return Err(Failure::new(Kind::Usage, "an option starts with two dashes")
                .help(format!("write `--{name}`")));
        }
        let names =
            self.options.iter().filter_map(|word| long_option(word.to_str()?)?.split('=').next());
        let mut given = names.filter_map(|name| flags::all().find(|flag| flag.name == name));
        let Some(stray) = given.find(|flag| !flag.applies_to(command)) else {
            return Ok(&self.options);
        };
        let owners = Command::ALL.iter().filter(|other| stray.applies_to(**other));
        let mend = match &owners.map(|owner| owner.name()).collect::<Vec<_>>()[..] {
            few if few.len() <= 5 => format!("it belongs to `{}`", few.join("`, `")),
            _ => "--help lists those that it has".to_owned(),
        };
        Err(Failure::new(
            Kind::Usage,
            format!("`{}` has no option `--{}`", command.name(), stray.name),
        )
        .help(mend))
    }

    pub(super) fn into_inputs(self) -> Outcome<Vec<String>> {
        let text = |word: OsString| {
            word.into_string().map_err(|word| {
                let message = format!("the argument `{}` is not UTF-8", word.to_string_lossy());
                Failure::new(Kind::Input, message)
                    .help("put it in a file for --file, which reads other encodings too")
            })
        };
        self.inputs.into_iter().map(text).collect()
    }

    pub(super) fn into_all(self) -> impl Iterator<Item = OsString> {
        self.inputs.into_iter().chain(self.options)
    }
}
