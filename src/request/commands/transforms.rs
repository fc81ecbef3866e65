//! The Laplace, Fourier and z-transforms, and their inverses.

use crate::expr::Symbol;
use crate::problem::{Answer, Operation, Options};
use crate::rational::Plane;
use crate::report::sheet::Statement;
use crate::request::command::Command;
use crate::request::flags::{Flag, Takes};

pub(super) const TWO_SIDED: Flag =
    Flag::switch("two-sided", "Integrate or sum over the whole line");
const ROC: Flag = Flag::new(
    "roc",
    Takes::Range,
    "LO..HI",
    "The region of a two-sided inverse; -inf and inf are allowed",
);
pub(super) const CONVENTION: Flag = Flag::new(
    "convention",
    Takes::Choice(&["hertz", "omega", "unitary"]),
    "KERNEL",
    "hertz, omega or unitary",
);
const RESIDUES: Flag = Flag::switch("residues", "Go by residues in the steps, not by the table");
const SPECTRUM: Flag = Flag::switch("spectrum", "Give the amplitude and the phase as well");

/// The task of finding something that may be two-sided.
pub(super) fn find(answer: &Answer, what: &str) -> String {
    format!("find the {}{what} of", if answer.problem.two_sided { "two-sided " } else { "" })
}

pub(super) const LAPLACE: Command = Command {
    operation: Operation::LAPLACE,
    help: ["[SIGNAL]...", "The Laplace transform, with its region of convergence"],
    examples: &[
        "'t e^(-2t)'",
        "--latex 't^2 e^(-at) cos(wt)'",
        "--steps '(t - 1) u(t - 2)'",
        "--two-sided 'e^(-|t|)'",
    ],
    flags: &[TWO_SIDED],
    variable: Some(Symbol::T),
    solve: |q| q.by(Options::laplace),
    check: |c| c.pair(|x, transform, region| c.check.transform(Plane::S, x, transform, region)),
    title: "Laplace transforms",
    statement: |a| Statement::new(find(a, "Laplace transform"), &["@x(@t)"], "@X(@s)"),
    plot: |p| p.pair(),
    ..Command::BARE
};

pub(super) const ILAPLACE: Command = Command {
    operation: Operation::INVERSE_LAPLACE,
    help: ["[TRANSFORM]...", "The inverse Laplace transform"],
    examples: &[
        "'(s+8)/(s^2+6s+13)'",
        "--steps '1/(s (s+1)^2)'",
        "--assume 'zeta<1' '1/(s^2 + 2 zeta w s + w^2)'",
        "--roc -1..2 '1/((s+1)(s-2))'",
        "--at 0:2:0.5 '1/(s^2+1)'",
    ],
    flags: &[TWO_SIDED, ROC, RESIDUES],
    variable: Some(Symbol::S),
    solve: |q| q.by(Options::ilaplace),
    title: "Inverse Laplace transforms",
    statement: |a| Statement::new(find(a, "inverse Laplace transform"), &["@X(@s)"], "@x(@t)"),
    ..LAPLACE
};

pub(super) const FOURIER: Command = Command {
    operation: Operation::FOURIER,
    help: ["[SIGNAL]...", "The Fourier transform"],
    examples: &[
        "'rect(t/T)'",
        "--convention omega 'cos(3t)'",
        "--spectrum --at 0:2:0.5 'e^(-t) u(t)'",
    ],
    flags: &[CONVENTION, SPECTRUM],
    variable: Some(Symbol::T),
    solve: |q| q.by(if q.given.has("spectrum") { Options::spectrum } else { Options::fourier }),
    is_report: |given| given.has("spectrum"),
    check: |c| c.pair(|x, spectrum, _| c.check.fourier(x, spectrum, c.answer.problem.convention)),
    title: "Fourier transforms",
    statement: |_| Statement::new("find the Fourier transform of", &["@x(@t)"], "@X(@s)"),
    plot: |p| p.pair(),
    ..Command::BARE
};

pub(super) const IFOURIER: Command = Command {
    operation: Operation::INVERSE_FOURIER,
    help: ["[SPECTRUM]...", "The inverse Fourier transform"],
    examples: &["'sinc(f)^2'", "'1/(2 + jw)'"],
    flags: &[CONVENTION],
    variable: None,
    solve: |q| q.by(Options::ifourier),
    title: "Inverse Fourier transforms",
    statement: |_| Statement::new("find the inverse Fourier transform of", &["@X(@s)"], "@x(@t)"),
    ..FOURIER
};

pub(super) const ZTRANSFORM: Command = Command {
    operation: Operation::Z,
    help: ["[SEQUENCE]...", "The z-transform, with its region of convergence"],
    examples: &["'n (1/2)^n'", "--two-sided '(1/2)^|n|'"],
    flags: &[TWO_SIDED],
    variable: Some(Symbol::N),
    solve: |q| q.by(Options::ztransform),
    check: |c| c.pair(|x, transform, region| c.check.transform(Plane::Z, x, transform, region)),
    title: "z-transforms",
    statement: |a| Statement::new(find(a, "z-transform"), &["@x(@t)"], "@X(@s)"),
    plot: |p| p.pair(),
    ..Command::BARE
};

pub(super) const IZTRANSFORM: Command = Command {
    operation: Operation::INVERSE_Z,
    help: ["[TRANSFORM]...", "The inverse z-transform"],
    examples: &["'z/(z^2 - z + 1)'", "--roc 1/2..2 'z/((z - 1/2)(z - 2))'"],
    flags: &[TWO_SIDED, ROC, RESIDUES],
    variable: Some(Symbol::Z),
    solve: |q| q.by(Options::iztransform),
    title: "Inverse z-transforms",
    statement: |a| Statement::new(find(a, "inverse z-transform"), &["@X(@s)"], "@x(@t)"),
    ..ZTRANSFORM
};
