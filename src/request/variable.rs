//! Which letter an input varies with, where it lacks the usual variable of its command.
//!
//! A letter counts if it stands under a function, a power or a fraction bar. It is taken as the
//! variable where books use it so, and refused where it shows that the input is of another kind.

use super::command::{Command, Query, Reads};
use crate::error::Error;
use crate::expr::{Class, Expr, Symbol};
use crate::text::{Setting, Text};

/// Each letter that is commonly a variable, and what a formula in it is.
#[rustfmt::skip]
const KINDS: [(&str, &str); 10] = [
    ("n", "a sequence"), ("t", "a signal"), ("x", "a signal"), ("y", "a signal"),
    ("s", "a Laplace transform"), ("p", "a Laplace transform"), ("z", "a z-transform"),
    ("w", "a frequency response"), ("omega", "a frequency response"), ("f", "a frequency response"),
];

/// Letters that are now and then a variable, or a slip for one, and more often a parameter.
const DOUBTS: [&str; 7] = ["T", "N", "S", "Z", "tau", "theta", "lambda"];

pub(super) enum Finding {
    /// The inputs stand as they are, perhaps with a note.
    Settled(Option<Text>),
    /// They are to be read again in this variable.
    Variable(Symbol, Text),
    Refusal(Error),
}

/// The usual variables of a command, and the others that it takes.
fn letters(command: &Command) -> Option<[&'static [&'static str]; 2]> {
    let operation = command.operation;
    Some(match command.variable {
        Some(Symbol::T) => [&["t"], &["x", "y"]],
        Some(Symbol::N) => [&["n"], &["k"]],
        Some(Symbol::S) => [&["s"], &["p", "S"]],
        Some(Symbol::K) => [&["k"], &["m"]],
        Some(Symbol::W) => [&["w", "omega", "Omega"], &["theta"]],
        Some(_) => [&["z"], &["Z"]],
        None if !operation.starts_in_frequency() => return None,
        None if operation.is_fourier() => [&["f", "w", "omega"], &["k", "xi", "nu", "Omega"]],
        None if command.name() == "routh" => [&["s", "z", "p", "x", "lambda", "r", "D", "m"], &[]],
        None => [&["s", "z"], &["p", "S"]],
    })
}

/// `named` are the names that options have spoken of, which are parameters.
pub(super) fn find(command: &Command, query: &Query, named: &[Symbol]) -> Finding {
    let options = &query.options;
    let is_equation = |x: &Expr| command.reads == Reads::System && x.has_unknown();
    let Some([usual, others]) = letters(command).filter(|_| options.from.is_none()) else {
        return Finding::Settled(None);
    };
    let has_usual = |x: &Expr| {
        usual.iter().any(|name| x.has(Symbol::of(name)))
            || command.takes_either_side && (x.has(Symbol::T) || options.frequency_of(x).is_some())
            || x.has_class(Class::Filter) && !x.has(Symbol::of("p"))
    };
    let inputs = query.inputs.iter().map(|x| x.subs_all(&options.values));
    let inputs: Vec<Expr> = inputs.filter(|x| !has_usual(x) && !is_equation(x)).collect();
    let is_open = |name: &Symbol| !named.contains(name) && inputs.iter().any(|x| x.has(*name));
    let known =
        others.iter().chain(KINDS.iter().map(|(name, _)| name).filter(|x| !others.contains(x)));
    let present: Vec<Symbol> = known.map(|name| Symbol::of(name)).filter(is_open).collect();
    let varies = |name: &Symbol| inputs.iter().any(|x| x.varies_with(*name));
    let index = command.takes_sequences.then_some("k");
    let doubt =
        || DOUBTS.into_iter().chain(index).map(Symbol::of).find(|x| is_open(x) && varies(x));
    let Some(first) = present.first().copied().or_else(doubt) else {
        return Finding::Settled(None);
    };
    let varying: Vec<Symbol> = present.into_iter().filter(varies).collect();
    let taken: Vec<Symbol> =
        varying.iter().copied().filter(|x| others.contains(&x.name())).collect();
    let (own, is_mixed) = (Symbol::of(usual[0]), inputs.len() < query.inputs.len());
    let keep = text!("{} makes it a constant", Setting::From.with(own));
    match (&taken[..], &varying[..]) {
        _ if is_mixed || varying.is_empty() => {
            let name = varying.first().unwrap_or(&first);
            let mend = text!("{} makes it the variable", Setting::From.with(name));
            Finding::Settled(Some(text!("`{}` is taken as a constant; {}", name, mend)))
        }
        ([name], _) => {
            Finding::Variable(*name, text!("`{}` is taken as the variable; {}", name, keep))
        }
        ([one, other, ..], _) => Finding::Refusal(
            Error::input(text!("the variable may be `{}` or `{}`", one, other))
                .help(text!("name it, as with {}", Setting::From.with(one))),
        ),
        (_, varying) => {
            let name = varying[0];
            let kind = KINDS.iter().find(|(letter, _)| *letter == name.name()).map_or("", |x| x.1);
            let message = text!("this is {} in `{}`, not a formula in `{}`", kind, name, own);
            Finding::Refusal(Error::input(message).help(text!("{}; {}", way(name, own), keep)))
        }
    }
}

/// What to do with a formula in `name`, where one in `own` is due.
fn way(name: Symbol, own: Symbol) -> Text {
    match (name.name(), own) {
        ("n", _) => "`ztransform` and `dtft` take a sequence".into(),
        ("z", _) => "`iztransform` and `system` take it".into(),
        ("w" | "omega", Symbol::S) => text!("write `s` for `j*{}`", name),
        ("f", Symbol::S) => "write `s` for `j*2*pi*f`".into(),
        _ => text!("{} makes `{}` the variable", Setting::From.with(name), name),
    }
}

/// Refuses the input of a system if it is written in another letter than the `time` of the answer.
pub(super) fn refuse_other_time(
    signal: &Expr,
    time: Option<Symbol>,
    named: &[Symbol],
) -> Option<Error> {
    let is_usual = time.is_some() || signal.has(Symbol::T) || signal.has(Symbol::N);
    let letters = ["x", "y", "k"].map(Symbol::of);
    let name =
        letters.into_iter().find(|x| !is_usual && !named.contains(x) && signal.varies_with(*x))?;
    let message = text!("the input varies with `{}`, not with `t` or `n`", name);
    Some(Error::input(message).help(text!("write it in those, or give {}", Setting::To.with(name))))
}
