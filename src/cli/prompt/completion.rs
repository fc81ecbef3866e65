//! What the Tab key offers: commands, their options, functions and named results.

use rustyline::Context;
use rustyline::completion::Completer;

use super::session::KEYWORDS;
use crate::cli::flags;
use crate::expr::{Class, Func};
use crate::request::{Command, commands, named};

pub(super) struct Completion {
    pub(super) names: Vec<String>,
}

impl Completion {
    /// Where the word before the cursor starts, and what it may become.
    fn offers(&self, typed: &str) -> (usize, Vec<String>) {
        let last = typed.rsplit(' ').next().unwrap_or_default();
        let is_option = last.starts_with("--");
        let letters = last.rsplit(|c: char| !c.is_ascii_alphanumeric()).next().unwrap_or_default();
        let word =
            if is_option { last } else { letters.trim_start_matches(|c: char| c.is_ascii_digit()) };
        let before = &typed[..typed.len() - word.len()];
        let command = before.split([' ', '=']).find_map(named);
        let mut offers: Vec<String> = Vec::new();
        if is_option {
            let flags = command.into_iter().flat_map(flags::of);
            offers.extend(flags.map(|flag| format!("--{} ", flag.name)));
        } else {
            let opens = matches!(before.trim(), "" | "help");
            if opens || command.is_none() && before.trim().ends_with('=') {
                let names = commands().map(Command::name).chain(KEYWORDS);
                offers.extend(names.map(|name| format!("{name} ")));
            }
            if !opens || !offers.iter().any(|offer| offer.starts_with(word)) {
                let functions =
                    Func::ALL.iter().filter(|func| is_offered(**func)).map(|f| f.name());
                offers.extend(functions.chain(["sqrt"]).map(|name| format!("{name}(")));
            }
            offers.extend(self.names.iter().cloned());
        }
        offers.retain(|offer| offer.starts_with(word));
        offers.sort();
        (before.len(), offers)
    }
}

/// Relations and the operators of worked solutions are not typed as functions.
fn is_offered(func: Func) -> bool {
    !(func.is_condition() || func.class() == Class::List || func.is_unevaluated())
}

impl Completer for Completion {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(self.offers(line.get(..cursor).unwrap_or(line)))
    }
}

impl rustyline::hint::Hinter for Completion {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Completion {}

impl rustyline::validate::Validator for Completion {}

impl rustyline::Helper for Completion {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offers_depend_on_the_place() {
        let completion = Completion { names: vec!["plant".to_owned()] };
        let offers = |typed| {
            let (start, offers) = completion.offers(typed);
            (start, offers.concat())
        };
        assert_eq!(offers("ila"), (0, "ilaplace ".to_owned()));
        assert_eq!(offers("y = ilaplace --ro"), (13, "--roc ".to_owned()));
        assert_eq!(offers("laplace --ro"), (8, String::new()));
        assert_eq!(offers("laplace ω+2erfc"), (12, "erfc(".to_owned()));
        assert_eq!(offers("bode 1/pla"), (7, "plant".to_owned()));
    }
}
