//! Other forms of one formula, and the roots of a polynomial.

use crate::check::Check;
use crate::problem::{Input, Operation, Options, Output};
use crate::report::sheet::Statement;
use crate::request::command::{Command, Reads};
use crate::request::flags::Flag;

const COMPLEX: Flag = Flag::switch("complex", "Split quadratics into complex factors");

pub(super) const SIMPLIFY: Command = Command {
    operation: Operation::SIMPLIFY,
    help: ["[FORMULA]...", "A short form of a formula"],
    examples: &["'(s^2-1)/(s+1)'", "'sin(t)^2 + cos(t)^2'"],
    solve: |q| q.by(Options::simplify),
    check: |c| {
        Check { time: c.check.frequency, two_sided: true, ..c.check }.equal(c.result, c.input)
    },
    title: "Simplification",
    statement: |_| Statement::new("simplify", &[], ""),
    plot: |p| vec![p.graph()],
    ..Command::BARE
};

pub(super) const FACTOR: Command = Command {
    operation: Operation::FACTOR,
    help: ["[FORMULA]...", "The factors of a polynomial or a rational function"],
    examples: &["'s^4 + 4'", "--complex 's^2 + 2s + 5'"],
    flags: &[COMPLEX],
    solve: |q| q.by(Options::factor),
    title: "Factoring",
    statement: |_| Statement::new("factor", &[], ""),
    ..SIMPLIFY
};

pub(super) const APART: Command = Command {
    operation: Operation::APART,
    help: ["[FORMULA]...", "Partial fractions"],
    examples: &["'(s+3)/(s (s+1)^2)'", "--complex '1/(s^2+1)'"],
    flags: &[COMPLEX],
    solve: |q| q.by(Options::apart),
    title: "Partial fractions",
    statement: |_| Statement::new("expand in partial fractions", &[], ""),
    ..SIMPLIFY
};

pub(super) const ROOTS: Command = Command {
    operation: Operation::new("roots", Input::Any, Output::Judgement),
    help: ["[POLYNOMIAL]...", "The roots of a polynomial, each with a proved radius"],
    examples: &["'s^3 + 2s + 1'", "--json '[1 10 17 10 16]'", "--digits 50 's^2 - 2'"],
    reads: Reads::Polynomial,
    ..Command::BARE
};
