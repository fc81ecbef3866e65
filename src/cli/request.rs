//! The options of a command line, read and checked once for all its problems.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use clap::ArgMatches;

use super::commands::Command;
use super::failure::{Failure, Kind, Outcome};
use super::flags;
use super::output::{Printer, has_colour};
use super::task::split_outside_brackets;
use super::values::Points;
use super::words::Words;
use crate::error::{Error, Result};
use crate::expr::{Expr, Symbol};
use crate::limits::{Limit, Limits};
use crate::problem::{Convention, Options, Region};
use crate::report::screen::View;
use crate::syntax::{Format, Hints, read};
use crate::systems::Discretisation;

/// The digits in which an input with decimals is answered.
const USUAL_DIGITS: u32 = 6;

/// The greatest `depth` limit; each thread's stack grows with it.
const DEEPEST: u64 = 5000;

pub(super) struct Request {
    pub(super) command: Command,
    options: Options,
    /// The options for an input with decimals.
    rounding: Options,
    /// Whether the value of an option has decimals.
    pub(super) decimals: bool,
    /// What the reader noticed in the values of options.
    pub(super) notes: Vec<String>,
    pub(super) hints: Hints,
    pub(super) limits: Limits,
    pub(super) variant: Variant,
    pub(super) files: Vec<PathBuf>,
    pub(super) view: View,
    pub(super) json: bool,
    pub(super) check: bool,
    pub(super) digits: Option<u32>,
    pub(super) points: Option<Points>,
    pub(super) plot: Option<Plot>,
    pub(super) sheet: Option<PathBuf>,
}

/// The options that only one or two commands have.
#[derive(Default)]
pub(super) struct Variant {
    pub(super) spectrum: bool,
    pub(super) terms: Option<u32>,
    pub(super) band: Option<Region>,
    pub(super) unknown: Option<String>,
    pub(super) input: Option<Expr>,
    pub(super) impulse: bool,
    pub(super) initial: Option<Expr>,
    pub(super) period: Option<Expr>,
    pub(super) method: Option<Discretisation>,
}

pub(super) enum Plot {
    Terminal,
    File(PathBuf),
}

/// The matches of a subcommand, in which an option that it lacks counts as not given.
#[derive(Clone, Copy)]
struct Given<'a>(&'a ArgMatches);

impl<'a> Given<'a> {
    fn one<T: Clone + Send + Sync + 'static>(self, name: &str) -> Option<T> {
        self.0.try_get_one(name).ok()?.cloned()
    }

    fn many<T: Clone + Send + Sync + 'static>(self, name: &str) -> impl Iterator<Item = &'a T> {
        self.0.try_get_many(name).ok().flatten().into_iter().flatten()
    }

    fn switch(self, name: &str) -> bool {
        self.one(name).unwrap_or(false)
    }

    fn word(self, name: &str) -> Option<String> {
        self.one::<String>(name).map(|word| word.to_lowercase())
    }

    /// The value of an option as `read` makes it out.
    fn read<T>(self, name: &str, read: impl FnOnce(&str) -> Result<T>) -> Outcome<Option<T>> {
        let Some(text) = self.one::<String>(name) else { return Ok(None) };
        read(&text).map(Some).map_err(|error| Failure::in_option(error, name, &text, &text))
    }

    /// The file that an option names, which must have one of two endings.
    fn file(self, name: &str, endings: &[&str]) -> Outcome<Option<PathBuf>> {
        match self.one::<PathBuf>(name) {
            Some(path) if !endings.iter().any(|ending| has_ending(&path, ending)) => {
                let message = format!("--{name} cannot write a file like `{}`", path.display());
                let mend = format!("end the name with .{} or .{}", endings[0], endings[1]);
                Err(Failure::new(Kind::Usage, message).help(mend))
            }
            path => Ok(path),
        }
    }
}

pub(super) fn has_ending(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending))
}

impl Request {
    /// `None` if the words asked for help, which is then printed.
    pub(super) fn parse(
        command: Command,
        words: &Words,
        alone: bool,
        printer: &mut Printer,
    ) -> Outcome<Option<Request>> {
        match flags::parser(command, alone).try_get_matches_from(words.options(command)?) {
            Ok(matches) => Request::new(command, &matches).map(Some),
            Err(reply) => printer.relay(&reply).map(|()| None),
        }
    }

    fn new(command: Command, matches: &ArgMatches) -> Outcome<Request> {
        let given = Given(matches);
        let mut request = Request {
            command,
            options: options(given)?,
            rounding: Options::new(),
            decimals: false,
            notes: Vec::new(),
            hints: Hints::default(),
            limits: given
                .many::<String>("limit")
                .map(String::as_str)
                .try_fold(Limits::default(), changed_limit)?,
            variant: Variant::default(),
            files: given.many("file").cloned().collect(),
            view: view(command, given)?,
            json: given.switch("json"),
            check: given.switch("check"),
            digits: given.one("digits"),
            points: None,
            plot: match given.file("plot", &["svg", "png"])? {
                Some(path) => Some(Plot::File(path)),
                None => matches.try_contains_id("plot").unwrap_or(false).then_some(Plot::Terminal),
            },
            sheet: given.file("output", &["tex", "html", "htm"])?,
        };
        let place = |path: &PathBuf| path.canonicalize().ok();
        let sheet = request.sheet.as_ref().and_then(place);
        if sheet.is_some() && request.files.iter().any(|file| place(file) == sheet) {
            return Err(Failure::new(Kind::Usage, "--output would replace the file of problems")
                .help("give the sheet another name"));
        }
        given.many::<String>("let").try_for_each(|values| request.assign(values))?;
        request.variant = request.read_variant(given)?;
        if let Some(region) = given.read("roc", |text| request.read_range(text))? {
            request.options = request.options.region(region);
        }
        request.points = given.read("at", |text| Points::read(text, &request.options))?;
        request.hints = request.options.hints(request.options.from.or(command.variable()));
        request.rounding = match request.options.digits {
            None if !given.switch("exact") => request.options.clone().digits(USUAL_DIGITS),
            _ => request.options.clone(),
        };
        Ok(request)
    }

    /// The options for an input with or without decimals.
    pub(super) fn options(&self, decimals: bool) -> &Options {
        if decimals || self.decimals { &self.rounding } else { &self.options }
    }

    /// Whether an answer may be too long to hold, or has effects that must come in order.
    pub(super) fn is_serial(&self) -> bool {
        self.points.is_some() || self.plot.is_some()
    }

    fn read_formula(&mut self, text: &str, variable: Option<Symbol>) -> Result<Expr> {
        let reading = read(text, &self.options.hints(variable))?;
        self.decimals |= reading.decimals;
        self.notes.extend(reading.notes);
        Ok(reading.formula)
    }

    /// Reads `LO..HI`, in which a name given in another option stays whole.
    fn read_range(&self, text: &str) -> Result<Region> {
        let range: Region = text.parse()?;
        let (lower, upper) = text.split_once("..").unwrap_or_default();
        let bound =
            |bound: Option<&Expr>, text| bound.map(|_| self.options.parse(text)).transpose();
        Ok(Region::new(bound(range.lower(), lower)?, bound(range.upper(), upper)?))
    }

    fn assign(&mut self, values: &str) -> Outcome<()> {
        for assignment in assignments(values) {
            let fault = |error, part| Failure::in_option(error, "let", values, part);
            let (name, value) = assignment.split_once('=').ok_or_else(|| {
                let error = Error::input("a name and its value are expected");
                fault(error.help("write them as `R=2,C=1/2`"), assignment)
            })?;
            let formula = self.read_formula(value, None).map_err(|error| fault(error, value))?;
            let options = std::mem::take(&mut self.options).value(name, &formula);
            self.options = options.map_err(|error| fault(error, assignment))?;
        }
        Ok(())
    }

    fn read_variant(&mut self, given: Given) -> Outcome<Variant> {
        Ok(Variant {
            spectrum: given.switch("spectrum"),
            terms: given.one("terms"),
            band: given.read("band", |text| self.read_range(text))?,
            unknown: given.one("for"),
            input: given.read("input", |text| self.read_formula(text, self.options.to))?,
            impulse: given.switch("impulse"),
            initial: given.read("initial", |text| self.read_formula(text, None))?,
            period: given.read("period", |text| {
                // A period such as `Ts` is a name, not a product.
                self.options.name(text).map(Expr::from).or_else(|_| self.read_formula(text, None))
            })?,
            method: given.word("method").map(|word| match &*word {
                "impulse" => Discretisation::ImpulseInvariant,
                "step" => Discretisation::StepInvariant,
                _ => Discretisation::Bilinear,
            }),
        })
    }
}

/// The assignments in a list. A comma that no `=` follows is a decimal comma.
pub(super) fn assignments(values: &str) -> Vec<&str> {
    let (mut found, mut rest) = (Vec::new(), values.trim_end_matches([' ', ',', ';']));
    for piece in split_outside_brackets(rest, &[",", ";"]).into_iter().skip(1).rev() {
        if let Some(start) = rest.rfind(piece).filter(|_| piece.contains('=')) {
            found.push(&rest[start..]);
            rest = rest[..start].trim_end_matches([' ', ',', ';']);
        }
    }
    found.push(rest);
    found.reverse();
    found
}

fn options(given: Given) -> Outcome<Options> {
    let mut options = Options::new()
        .steps(given.switch("steps"))
        .two_sided(given.switch("two-sided"))
        .complex(given.switch("complex"));
    options.from = given.read("from", |name| options.name(name))?;
    options.to = given.read("to", |name| options.name(name))?;
    options.convention = given.word("convention").map(|word| match &*word {
        "omega" => Convention::Omega,
        "unitary" => Convention::Unitary,
        _ => Convention::Hertz,
    });
    options.digits = given.one("digits").filter(|_| !given.switch("exact"));
    // A name that is given a value is read whole in every other option; `assign` reports bad ones.
    for assignment in given.many::<String>("let").flat_map(|values| assignments(values)) {
        let _ = options.name(assignment.split('=').next().unwrap_or_default());
    }
    for facts in given.many::<String>("assume") {
        let relations = split_outside_brackets(facts, &[",", ";"]);
        let is_fact = |text: &&str| text.contains(['<', '>', '=', ' ', '≤', '≥', '≠']);
        for fact in if relations.iter().all(is_fact) { relations } else { vec![facts.as_str()] } {
            let assumed = options.assume(fact);
            options = assumed.map_err(|error| Failure::in_option(error, "assume", facts, fact))?;
        }
    }
    Ok(options)
}

fn changed_limit(limits: Limits, change: &str) -> Outcome<Limits> {
    let fault = |error| Failure::in_option(error, "limit", change, change);
    let (name, value) = change.split_once('=').unwrap_or((change, ""));
    let limit =
        Limit::ALL.into_iter().find(|limit| limit.name() == name.trim()).ok_or_else(|| {
            let names = Limit::ALL.map(Limit::name).join(", ");
            fault(
                Error::input(format!("there is no limit `{name}`"))
                    .help(format!("use one of {names}")),
            )
        })?;
    let most = if limit == Limit::Depth { DEEPEST } else { 1 << 50 };
    match value.trim().replace('_', "").parse::<f64>() {
        Ok(value) if value.fract() == 0.0 && (1.0..=most as f64).contains(&value) => {
            Ok(limits.with(limit, value as u64))
        }
        _ => Err(fault(
            Error::input(format!("the `{name}` limit is a whole number from 1 to {most}"))
                .help(format!("the default is `{name}={}`", Limits::default().get(limit))),
        )),
    }
}

fn view(command: Command, given: Given) -> Outcome<View> {
    let stdout = std::io::stdout();
    let terminal = stdout.is_terminal();
    let usual = match (given.switch("latex"), terminal) {
        (true, _) => Format::Latex,
        (_, true) => Format::Pretty,
        _ => Format::Plain,
    };
    let format = given.read("format", str::parse)?.unwrap_or(usual);
    let size = terminal.then(|| console::Term::stdout().size_checked()).flatten();
    let asked = ["details", "spectrum"].into_iter().any(|name| given.switch(name));
    Ok(View {
        format,
        colour: has_colour(&stdout),
        size: size.map(|(rows, columns)| (rows.into(), columns.into())),
        details: asked || command.is_report() || terminal && format == Format::Pretty,
    })
}
