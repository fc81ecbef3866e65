//! What a line at the prompt does, and the facts, values and results that outlast it.

use std::ffi::OsString;

use crate::cli::job::Job;
use crate::cli::output::Printer;
use crate::cli::words::{Words, is_connective};
use crate::error::Error;
use crate::expr::{Expr, Func, Symbol};
use crate::problem::Options;
use crate::report::screen::Pen;
use crate::request::{
    Command, Failure, Outcome, Reads, Request, assignments, command_for, commands, is_declaration,
    named, words_outside_brackets,
};
use crate::syntax::{Style, read};

pub(super) const KEYWORDS: [&str; 5] = ["assume", "let", "forget", "help", "quit"];

const LAST: Symbol = Symbol::of("ans");

const HELP: &str = "
Type a command as on the command line, with no quotes; `;` parts several arguments.

  laplace --steps t e^(-2t)     `help laplace` lists the options
  ode y' + 2y = 1; y(0) = 0
  H = 1/(s+1)                   name a formula
  y = ilaplace H/s              name a result; `ans` is the last one
  2H + 1                        a formula alone is simplified
  assume zeta<1                 a fact that lasts
  let R=2, C=1/2                values that last; `let` alone lists all that is kept
  forget zeta H                 `forget` alone drops everything
  quit
";

struct Named {
    name: Symbol,
    formula: Expr,
    decimals: bool,
}

#[derive(Default)]
pub(super) struct Session {
    /// Options that every command gets: `assume` or `let`, and its text.
    kept: Vec<(&'static str, String)>,
    results: Vec<Named>,
}

impl Session {
    pub(super) fn names(&self) -> Vec<String> {
        self.results.iter().map(|result| result.name.to_string()).collect()
    }

    pub(super) fn obey(&mut self, line: &str, printer: &mut Printer) {
        let line = line.trim().strip_prefix("heaviside ").unwrap_or(line).trim();
        let outcome = match first_word(line) {
            _ if line.is_empty() || line.starts_with('#') => Ok(()),
            ("help" | "?" | "--help", "") => {
                let names: Vec<_> = commands().map(Command::name).collect();
                let rows: Vec<_> =
                    names.chunks(8).map(|row| format!("  {}\n", row.join(" "))).collect();
                printer.say(&format!("Commands:\n{}{HELP}", rows.concat()));
                Ok(())
            }
            ("help", topic) if named(topic).is_some() => {
                self.solve(&format!("{topic} --help"), printer)
            }
            ("help", _) => return self.obey("help", printer),
            ("assume" | "let", "") => {
                printer.say(&self.listing());
                Ok(())
            }
            ("assume", fact) => self.keep("assume", &[fact], printer),
            ("let", values) => self.keep("let", &assignments(values), printer),
            ("forget", names) => self.forget(names),
            _ if is_declaration(line) => Ok(()),
            _ => self.solve(line, printer),
        };
        if let Err(failure) = outcome {
            printer.fail(failure, false);
        }
    }

    fn listing(&self) -> String {
        let kept = self.kept.iter().map(|(option, text)| format!("{option} {text}\n"));
        let results = self.results.iter().map(|x| format!("{} = {}\n", x.name, x.formula));
        kept.chain(results).collect()
    }

    fn words(&self, typed: impl IntoIterator<Item = String>) -> Words {
        let kept = self.kept.iter().map(|(option, text)| format!("--{option}={text}"));
        Words::sort(kept.chain(typed).map(OsString::from).collect())
    }

    fn keep(&mut self, option: &'static str, texts: &[&str], printer: &mut Printer) -> Outcome<()> {
        let texts = texts.iter().map(|text| text.trim_matches(['\'', '"']));
        let words = self.words(texts.clone().map(|text| format!("--{option}={text}")));
        if let Some(job) = parse(None, &words, printer)? {
            // Facts that contradict one another are refused now, and not by every later command.
            job.request.options(false).simplify(&Expr::zero())?;
        }
        for text in texts {
            let name = |text: &str| text.split('=').next().map(|name| name.trim().to_owned());
            self.kept.retain(|(kind, old)| {
                *kind != option || option == "assume" || name(old) != name(text)
            });
            self.kept.push((option, text.to_owned()));
        }
        Ok(())
    }

    fn forget(&mut self, names: &str) -> Outcome<()> {
        if matches!(names, "" | "all") {
            *self = Session::default();
            return Ok(());
        }
        for word in names.split([' ', ',']).filter(|word| !word.is_empty()) {
            let name = Options::new().name(word)?;
            let before = self.kept.len() + self.results.len();
            self.results.retain(|result| result.name != name);
            self.kept.retain(|(option, text)| {
                let subject = if *option == "let" { text.split('=').next() } else { None };
                !mentions(subject.unwrap_or(text), name)
            });
            if self.kept.len() + self.results.len() == before {
                let error = Error::input(format!("nothing is kept about `{word}`"));
                return Err(error.help("`let` alone lists what is kept").into());
            }
        }
        Ok(())
    }

    fn solve(&mut self, line: &str, printer: &mut Printer) -> Outcome<()> {
        // An equation or a script is one problem, whatever it starts with.
        let is_whole =
            |x: &Command| x.reads == Reads::Equations || line.trim_end_matches(';').contains(';');
        let is_asked =
            named(first_word(line).0).is_none() && command_for(line).is_some_and(is_whole);
        let (name, line) =
            if is_asked && !defines(line) { (None, line) } else { split_name(line)? };
        let (word, rest) = first_word(line);
        let is_sentence = is_connective(rest) && command_for(line).is_some();
        let typed_command = named(word).filter(|x| !is_sentence || x.reads == Reads::Words);
        let (typed, quoted) = split_words(if typed_command.is_some() { rest } else { line });
        let words = self.words(typed);
        // A system that is given a name is only kept.
        let is_kept = |x: &&Command| {
            name.is_some()
                && matches!(x.name(), "system" | "state" | "ode")
                && !line.contains("solve")
        };
        let command =
            typed_command.or_else(|| command_for(&words.sentence()).filter(|x| !is_kept(x)));
        if command.is_none() {
            refuse_mistyped_command(word)?;
        }
        let Some(mut job) = parse(command, &words, printer)? else { return Ok(()) };
        if typed_command.is_none() && command.is_some() {
            job.request.note_command();
        }
        let mut inputs = words.into_inputs()?;
        if inputs.is_empty() && job.files.is_empty() && job.request.command.reads != Reads::Words {
            self.results.iter().find(|result| result.name == LAST).ok_or_else(|| {
                Error::input("there is no formula").help(format!("type one after `{word}`"))
            })?;
            inputs.push(LAST.to_string());
        } else if !quoted && job.request.command.reads == Reads::Netlist {
            inputs = words_outside_brackets(&inputs.join(" "));
        } else if !quoted && !inputs.is_empty() {
            inputs = vec![inputs.join(" ")];
        }
        let text = inputs.join(" ");
        self.lend_results(&mut job.request, &text);
        let request = &job.request;
        let decimals = request.decimals || read(&text, &request.hints).is_ok_and(|r| r.decimals);
        let formula = match command.is_none() && name.is_some() {
            true => Some(show_as_read(request, &text, decimals, printer)?),
            false => crate::cli::run(&job, &inputs, printer)?,
        };
        for (name, formula) in name.into_iter().chain([LAST]).zip(formula.iter().cycle()) {
            self.results.retain(|result| result.name != name);
            self.results.push(Named { name, formula: formula.clone(), decimals });
        }
        Ok(())
    }

    /// Lets `text` use the named results, but for a name that it needs as a variable or an unknown.
    fn lend_results(&self, request: &mut Request, text: &str) {
        let operation = request.command.operation;
        for Named { name, formula, decimals } in &self.results {
            let is_unknown =
                ["'", "′", "[", "(0"].iter().any(|mark| text.contains(&format!("{name}{mark}")));
            let is_variable = request.hints.variable == Some(*name)
                || operation.starts_in_frequency()
                    && operation.is_fourier()
                    && [Symbol::F, Symbol::W].contains(name);
            if !(is_variable || is_unknown && text.contains('=')) {
                request.hints.definitions.push((*name, formula.clone()));
                request.decimals |= *decimals && mentions(text, *name);
            }
        }
    }
}

/// A line with no command is simplified.
fn parse(
    command: Option<&'static Command>,
    words: &Words,
    printer: &mut Printer,
) -> Outcome<Option<Job>> {
    command.or(named("simplify")).map_or(Ok(None), |x| Job::parse(x, words, true, printer))
}

/// A named formula is kept as it was typed, with no values put in.
fn show_as_read(
    request: &Request,
    text: &str,
    decimal: bool,
    printer: &mut Printer,
) -> Outcome<Expr> {
    let reading = read(text, &request.hints).map_err(|error| Failure::in_text(error, text))?;
    let pen = Pen::new(&request.view, Style { decimal, ..Style::default() });
    printer.say(&format!("{}\n", pen.block(&reading.formula)));
    reading.notes.iter().for_each(|note| printer.remark(note));
    Ok(reading.formula)
}

fn first_word(line: &str) -> (&str, &str) {
    line.split_once(char::is_whitespace).map_or((line, ""), |(word, rest)| (word, rest.trim()))
}

fn mentions(text: &str, name: Symbol) -> bool {
    let mut words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    words.any(|word| word == name.name() || word.parse::<Expr>().is_ok_and(|x| x.has(name)))
}

/// Whether a line gives a name to what follows, where it could be an equation for that name.
fn defines(line: &str) -> bool {
    let Ok((Some(name), rest)) = split_name(line) else { return false };
    let mut words = rest.split(|c: char| !c.is_alphanumeric() && c != '_');
    let is_command = named(first_word(rest).0).is_some();
    is_command
        || !rest.trim_end_matches(';').contains(';') && !words.any(|word| word == name.name())
}

/// The name in `H = ...` or `H(s) = ...`, and the rest of the line.
fn split_name(line: &str) -> Outcome<(Option<Symbol>, &str)> {
    let Some((left, rest)) = line.split_once('=').filter(|(_, rest)| !rest.starts_with('=')) else {
        return Ok((None, line));
    };
    let word = left.trim().split(['(', '[']).next().unwrap_or_default();
    if !word.chars().all(|c| c.is_alphanumeric() || c == '_') || named(word).is_some() {
        return Ok((None, line));
    }
    if ["t", "s", "z", "e"].contains(&word) || Func::named(word).is_some() || word == "sqrt" {
        let error =
            Error::input(format!("`{word}` has a meaning already")).help("choose another name");
        return Err(error.into());
    }
    Ok((Some(Options::new().name(word)?), rest.trim()))
}

fn refuse_mistyped_command(word: &str) -> Outcome<()> {
    let names = commands().map(Command::name).chain(KEYWORDS);
    let distance = |name: &&str| strsim::damerau_levenshtein(&word.to_lowercase(), name);
    let is_word = (4..20).contains(&word.len()) && word.bytes().all(|b| b.is_ascii_alphabetic());
    match is_word.then(|| names.min_by_key(distance)).flatten() {
        Some(name) if distance(&name) <= word.len() / 4 => {
            Err(Failure::usage(format!("there is no command `{word}`"))
                .help(format!("did you mean `{name}`?")))
        }
        _ => Ok(()),
    }
}

/// The words of a line, and whether it ends in a quoted one, as it does if it was written for a
/// shell.
fn split_words(mut line: &str) -> (Vec<String>, bool) {
    let (mut words, mut quoted) = (Vec::new(), false);
    while !line.is_empty() {
        let in_quotes =
            ['\'', '"'].into_iter().find_map(|mark| line.strip_prefix(mark)?.split_once(mark));
        let (word, rest) = in_quotes.unwrap_or_else(|| first_word(line));
        words.push(word.to_owned());
        (line, quoted) = (rest.trim_start(), in_quotes.is_some());
    }
    (words, quoted)
}
