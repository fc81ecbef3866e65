//! The parsers and help pages that clap makes of the commands and their options.

use std::ffi::OsStr;
use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgAction, value_parser};
use clap_complete::Shell;

use crate::request::{Command, Flag, Scope, Takes, commands, named};

/// The subcommands that are also installed as programs of their own.
const PROGRAMS: [&str; 4] = ["laplace", "ilaplace", "fourier", "ifourier"];

const EXIT_CODES: &str = "Exit codes: 0 answered, 1 file error, 2 bad input, 3 does not exist, \
    4 no closed form found,\n5 limit passed, 6 --check or --answer found a mismatch";

/// The options that only a command line has, each with the one that it comes before in the help.
#[rustfmt::skip]
static OWN: [(Scope, &str, Flag); 3] = [
    (Scope::Problems, "from", Flag::new("file", Takes::Texts, "FILE", "Read one problem a line; so does standard input")),
    (Scope::All, "exact", Flag::switch("json", "One JSON object a line")),
    (Scope::Answers, "steps", Flag::new("output", Takes::Text, "FILE", "Write a document, sheet.tex or sheet.html; worked with --steps")),
];

/// The options of a command, in the order of its help.
pub(super) fn of(command: &'static Command) -> impl Iterator<Item = &'static Flag> {
    command.all_flags().flat_map(move |flag| {
        let own = OWN
            .iter()
            .filter(move |(scope, next, _)| *next == flag.name && *scope <= command.scope());
        own.map(|(.., own)| own).chain([flag])
    })
}

/// An option of any command.
pub(super) fn find(name: &str) -> Option<&'static Flag> {
    commands().flat_map(of).find(|flag| flag.name == name)
}

/// Whether a word is a switch of this command that cannot be at odds with any other.
pub(super) fn is_switch(command: &'static Command, word: &OsStr) -> bool {
    let name = word.to_str().and_then(|word| word.strip_prefix("--"));
    of(command).any(|flag| Some(flag.name) == name && flag.takes == Takes::Switch(&[]))
}

fn argument(flag: &Flag) -> Arg {
    let arg = Arg::new(flag.name).long(flag.name).help(flag.help);
    let valued = |arg: Arg| arg.value_name(flag.value).hide_possible_values(true);
    let file = |arg| valued(arg).value_parser(value_parser!(PathBuf));
    match (flag.name, flag.takes) {
        ("file", _) => file(arg).action(ArgAction::Append),
        ("output", _) => file(arg),
        ("plot", _) => file(arg).num_args(0..=1),
        (_, Takes::Switch(rivals)) => arg.conflicts_with_all(rivals).action(ArgAction::SetTrue),
        (_, Takes::Texts) => valued(arg).action(ArgAction::Append),
        (_, count @ Takes::Count(_)) => {
            valued(arg).value_parser(move |text: &str| count.admit(text))
        }
        (_, Takes::Choice(words)) => {
            valued(arg).value_parser(PossibleValuesParser::new(words)).ignore_case(true)
        }
        _ => valued(arg),
    }
}

fn invocation(command: &'static Command, alone: bool) -> String {
    format!("{}{}", if alone { "" } else { "heaviside " }, command.name())
}

fn subcommand(command: &'static Command, alone: bool) -> clap::Command {
    let (called, mut heading) = (invocation(command, alone), "The problem");
    let examples = command.examples.iter().flat_map(|example| ["\n  ", &called, " ", example]);
    let arguments = of(command).map(|flag| {
        heading = match flag.name {
            "format" => "The answer",
            "steps" => "Beside the answer",
            _ => heading,
        };
        argument(flag).help_heading(heading)
    });
    clap::Command::new(command.name())
        .about(command.about())
        .version(env!("CARGO_PKG_VERSION"))
        .aliases(command.aliases)
        .override_usage(format!("{called} [OPTIONS] {}", command.help[0]))
        .args_override_self(true)
        .args(arguments)
        .after_help(["Examples:"].into_iter().chain(examples).collect::<String>())
}

/// The parser of one subcommand's options; those of all the others would take a millisecond.
pub(super) fn parser(command: &'static Command, alone: bool) -> clap::Command {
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
    let examples = ["ilaplace", "laplace", "fourier", "ode"].into_iter().filter_map(named);
    let examples = examples.map(|x| format!("  {} {}\n", invocation(x, false), x.examples[0]));
    clap::Command::new("heaviside")
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .version(env!("CARGO_PKG_VERSION"))
        .no_binary_name(true)
        .bin_name("heaviside")
        .arg_required_else_help(true)
        .subcommands(commands().map(|command| subcommand(command, false)))
        .subcommand(completions)
        .after_help(format!(
            "Examples:\n{}\n`heaviside` alone opens a prompt. `heaviside COMMAND --help` lists \
             the options of a command.\n\n{EXIT_CODES}",
            examples.collect::<String>()
        ))
}

/// The completion script for all five programs.
pub(super) fn completions(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut program(), "heaviside", &mut script);
    for command in PROGRAMS.into_iter().filter_map(named) {
        clap_complete::generate(shell, &mut subcommand(command, true), command.name(), &mut script);
    }
    String::from_utf8_lossy(&script).into_owned()
}
