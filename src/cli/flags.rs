//! The options, and the parsers and help pages that clap makes of them.

use std::path::PathBuf;

use clap::{Arg, ArgAction, value_parser};
use clap_complete::Shell;

use super::commands::Command::{self, *};
use crate::syntax::Format;

/// The subcommands that are also installed as programs of their own.
const PROGRAMS: [Command; 4] = [Laplace, Ilaplace, Fourier, Ifourier];

const EXIT_CODES: &str = "Exit codes: 0 answered, 1 file error, 2 bad input, 3 does not exist, \
    4 no closed form found,\n5 limit passed, 6 --check found a mismatch";

pub(super) struct Flag {
    pub(super) name: &'static str,
    /// The name of its value; empty for a switch.
    pub(super) value: &'static str,
    scope: Scope,
    help: &'static str,
}

/// The subcommands that have an option.
#[derive(Clone, Copy)]
enum Scope {
    Only(&'static [Command]),
    But(&'static [Command]),
}

use Scope::{But, Only};

const ANSWERS: Scope = But(&[Roots, Table]);

const fn flag(name: &'static str, value: &'static str, scope: Scope, help: &'static str) -> Flag {
    Flag { name, value, scope, help }
}

#[rustfmt::skip]
static GROUPS: [(&str, &[Flag]); 3] = [
    ("The problem", &[
        flag("file", "FILE", But(&[Table]), "Read one problem a line; so does standard input"),
        flag("from", "NAME", But(&[Table]), "The variable of the input"),
        flag("to", "NAME", ANSWERS, "The variable of the answer"),
        flag("assume", "FACT", But(&[]), "A fact such as 'a>b', 'k<0', 'n integer' or 'a real'"),
        flag("let", "VALUES", But(&[]), "Values for parameters, such as 'R=2,C=1/2'"),
        flag("two-sided", "", Only(&[Laplace, Ilaplace, Ztransform, Iztransform, Convolve]), "Integrate or sum over the whole line"),
        flag("roc", "LO..HI", Only(&[Ilaplace, Iztransform]), "The region of a two-sided inverse; -inf and inf are allowed"),
        flag("convention", "KERNEL", Only(&[Fourier, Ifourier, Energy, Series, Hilbert]), "hertz, omega or unitary"),
        flag("complex", "", Only(&[Factor, Apart]), "Split quadratics into complex factors"),
        flag("spectrum", "", Only(&[Fourier]), "Give the amplitude and the phase as well"),
        flag("terms", "N", Only(&[Series]), "Give the partial sum up to the Nth harmonic"),
        flag("band", "LO..HI", Only(&[Energy]), "Give the energy between two frequencies"),
        flag("for", "NAME", Only(&[Ode]), "The unknown to solve for"),
        flag("input", "SIGNAL", Only(&[Response, State]), "The input of the system"),
        flag("step", "", Only(&[Response]), "The input is a unit step (the default)"),
        flag("impulse", "", Only(&[Response]), "The input is a unit impulse"),
        flag("initial", "STATE", Only(&[State]), "The initial state, such as '[1; 0]'"),
        flag("period", "T", Only(&[Discretise]), "The sampling period; T by default"),
        flag("method", "METHOD", Only(&[Discretise]), "bilinear (the default), impulse or step"),
        flag("limit", "NAME=VALUE", But(&[Table]), "Change a limit: input, depth, size, degree, digits or work"),
    ]),
    ("The answer", &[
        flag("format", "FORMAT", But(&[]), "plain, pretty, latex, mathml, sympy or matlab"),
        flag("latex", "", But(&[]), "The same as --format latex"),
        flag("json", "", But(&[]), "One JSON object a line"),
        flag("exact", "", But(&[]), "Exact numbers, even if the input has decimals"),
        flag("digits", "N", But(&[Table]), "Decimals with N significant digits"),
        flag("output", "FILE", ANSWERS, "Write a document, sheet.tex or sheet.html; worked with --steps"),
    ]),
    ("Beside the answer", &[
        flag("steps", "", ANSWERS, "The worked solution"),
        flag("details", "", ANSWERS, "The further findings that a terminal shows, into a pipe too"),
        flag("check", "", ANSWERS, "Hold the answer against its definition, numerically"),
        flag("at", "POINTS", ANSWERS, "Values at points such as 0.5,1 or START:STOP:STEP"),
        flag("plot", "FILE", ANSWERS, "Draw in the terminal, or into an .svg or .png file"),
    ]),
];

pub(super) fn all() -> impl Iterator<Item = &'static Flag> {
    GROUPS.iter().flat_map(|(_, flags)| *flags)
}

impl Flag {
    pub(super) fn applies_to(&self, command: Command) -> bool {
        match self.scope {
            Only(commands) => commands.contains(&command),
            But(commands) => !commands.contains(&command),
        }
    }

    fn argument(&self) -> Arg {
        let arg = Arg::new(self.name).long(self.name).help(self.help);
        if self.value.is_empty() {
            return match self.name {
                "impulse" => arg.conflicts_with_all(["step", "input"]),
                "step" => arg.conflicts_with("input"),
                _ => arg,
            }
            .action(ArgAction::SetTrue);
        }
        let arg = arg.value_name(self.value).hide_possible_values(true);
        match self.name {
            "file" => arg.value_parser(value_parser!(PathBuf)).action(ArgAction::Append),
            "output" => arg.value_parser(value_parser!(PathBuf)),
            "plot" => arg.value_parser(value_parser!(PathBuf)).num_args(0..=1),
            "assume" | "let" | "limit" => arg.action(ArgAction::Append),
            "digits" => arg.value_parser(|text: &str| count(text, 1)),
            "terms" => arg.value_parser(|text: &str| count(text, 0)),
            "format" => arg.value_parser(Format::ALL.map(Format::name)).ignore_case(true),
            "convention" => arg.value_parser(["hertz", "omega", "unitary"]).ignore_case(true),
            "method" => arg.value_parser(["bilinear", "impulse", "step"]).ignore_case(true),
            _ => arg,
        }
    }
}

fn count(text: &str, least: u32) -> Result<u32, String> {
    let count = text.parse().ok().filter(|&count| count >= least);
    count.ok_or_else(|| format!("a whole number from {least} up is expected"))
}

fn invocation(command: Command, alone: bool) -> String {
    format!("{}{}", if alone { "" } else { "heaviside " }, command.name())
}

fn subcommand(command: Command, alone: bool) -> clap::Command {
    let (manual, called) = (command.manual(), invocation(command, alone));
    let examples = manual.examples.iter().flat_map(|example| ["\n  ", &called, " ", example]);
    let arguments = GROUPS.iter().flat_map(|(heading, flags)| {
        let flags = flags.iter().filter(|flag| flag.applies_to(command));
        flags.map(|flag| flag.argument().help_heading(*heading))
    });
    clap::Command::new(manual.name)
        .about(manual.about)
        .version(env!("CARGO_PKG_VERSION"))
        .aliases(command.aliases())
        .override_usage(format!("{called} [OPTIONS] {}", manual.arguments))
        .args_override_self(true)
        .args(arguments)
        .after_help(["Examples:"].into_iter().chain(examples).collect::<String>())
}

/// The parser of one subcommand's options; those of all the others would take a millisecond.
pub(super) fn parser(command: Command, alone: bool) -> clap::Command {
    subcommand(command, alone).no_binary_name(true).display_name("heaviside")
}

/// The whole program, for its help and for completions.
pub(super) fn program() -> clap::Command {
    let shell =
        Arg::new("shell").value_name("SHELL").required(true).value_parser(value_parser!(Shell));
    let completions = clap::Command::new("completions")
        .about("Print the completions for a shell")
        .arg(shell)
        .after_help("Examples:\n  heaviside completions bash");
    let examples = [Ilaplace, Laplace, Fourier, Ode].map(|command| {
        format!("  {} {}\n", invocation(command, false), command.manual().examples[0])
    });
    clap::Command::new("heaviside")
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .version(env!("CARGO_PKG_VERSION"))
        .no_binary_name(true)
        .bin_name("heaviside")
        .arg_required_else_help(true)
        .subcommands(Command::ALL.iter().map(|&command| subcommand(command, false)))
        .subcommand(completions)
        .after_help(format!(
            "Examples:\n{}\n`heaviside` alone opens a prompt. `heaviside COMMAND --help` lists \
             the options of a command.\n\n{EXIT_CODES}",
            examples.concat()
        ))
}

/// The completion script for all five programs.
pub(super) fn completions(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut program(), "heaviside", &mut script);
    for command in PROGRAMS {
        clap_complete::generate(shell, &mut subcommand(command, true), command.name(), &mut script);
    }
    String::from_utf8_lossy(&script).into_owned()
}
