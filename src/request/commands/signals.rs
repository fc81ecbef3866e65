//! Fourier series, convolution, the Hilbert transform and energy.

use super::transforms::{CONVENTION, TWO_SIDED, find};
use crate::check::sequences::{check_convolution, check_energy};
use crate::check::{Check, Verdict, answer::Claim};
use crate::expr::{Expr, Symbol};
use crate::problem::{Answer, Convention, Operation, Options};
use crate::report::sheet::Statement;
use crate::request::command::{Command, Reads, Tabulated};
use crate::request::flags::{Flag, Takes};

const TERMS: Flag =
    Flag::new("terms", Takes::Count(0), "N", "Give the partial sum up to the Nth harmonic");
const HALF_RANGE: Flag = Flag::new(
    "half-range",
    Takes::Choice(&["sine", "cosine"]),
    "KIND",
    "The sine or the cosine series of a formula on an interval from 0",
);
const CIRCULAR: Flag =
    Flag::new("circular", Takes::Count(1), "N", "The circular convolution of N samples");
const BAND: Flag =
    Flag::new("band", Takes::Range, "LO..HI", "Give the energy between two frequencies");

pub(super) const SERIES: Command = Command {
    operation: Operation::SERIES,
    help: ["[SIGNAL]...", "The Fourier series of a periodic signal"],
    examples: &[
        "'periodic(t, 1)'",
        "--details '|sin(t)|'",
        "--terms 5 'sgn(sin(t))'",
        "--half-range sine --form sinusoids 't, 0 < t < 1'",
    ],
    flags: &[CONVENTION, TERMS, HALF_RANGE],
    variable: Some(Symbol::T),
    solve: |q| match q.given.count("terms") {
        Some(terms) => q.options.partial_sum(&q.inputs[0], terms),
        None => q.by(Options::series),
    },
    reform: Answer::series_in_form,
    check: |c| match ["period", "coefficient"].map(|key| c.answer.formula_of(key)) {
        [Some(period), coefficient] => {
            c.check.series(c.input, period, coefficient.unwrap_or(c.result))
        }
        _ => Verdict::cannot("the period is not known"),
    },
    title: "Fourier series",
    statement: |a| {
        let name = match a.detail("coefficient") {
            Some(_) if a.exact().has_infinity() => r"\text{series}",
            Some(_) => r"\text{partial sum}",
            None => "c_{@v}",
        };
        Statement::new("find the Fourier series of", &["@x(@t)"], name)
    },
    plot: |p| p.series(),
    ..Command::BARE
};

pub(super) const CONVOLVE: Command = Command {
    operation: Operation::CONVOLVE,
    help: ["[X Y]", "The convolution of two signals, sequences or rows"],
    examples: &[
        "'e^(-t)' 'sin(t)'",
        "--two-sided 'rect(t)' 'rect(t)'",
        "'(1/2)^n u[n]' 'u[n]'",
        "--circular 4 '[1 2 3 4]' '[2 1]'",
    ],
    flags: &[TWO_SIDED, CIRCULAR],
    takes_sequences: true,
    reads: Reads::Formulas,
    variable: Some(Symbol::T),
    solve: |q| match (&q.inputs[..], q.given.count("circular")) {
        ([x, y], Some(length)) => q.options.convolve_circularly(x, y, length),
        ([x, y], None) => q.options.convolve(x, y),
        _ => Err(q.miscounted("`convolve` takes two signals")),
    },
    check: |c| check_convolution(c, false),
    title: "Convolution",
    statement: |a| {
        let task = match &a.problem.inputs[..] {
            [_, _, length] => text!("find the circular convolution, of length {}, of", length),
            _ if a.problem.discrete => "find the convolution of".into(),
            _ => find(a, "convolution").into(),
        };
        Statement::new(task, &["@x(@t)", "@y(@t)"], r"(@x \ast @y)(@t)")
    },
    plot: |p| p.combination("Convolution"),
    ..Command::BARE
};

pub(super) const HILBERT: Command = Command {
    operation: Operation::HILBERT,
    help: ["[SIGNAL]...", "The Hilbert transform"],
    examples: &["'cos(3t)'", "'1/(1 + t^2)'"],
    flags: &[CONVENTION],
    variable: Some(Symbol::T),
    solve: |q| q.by(Options::hilbert),
    check: |c| c.check.hilbert(c.input, c.result),
    title: "Hilbert transforms",
    statement: |_| Statement::new("find the Hilbert transform of", &["@x(@t)"], r"\hat{@x}(@t)"),
    plot: |p| vec![p.signals("Hilbert transform", &[("transform", p.result), ("signal", p.input)])],
    ..Command::BARE
};

pub(super) const ENERGY: Command = Command {
    operation: Operation::ENERGY,
    help: ["[SIGNAL]...", "The energy or average power of a signal, and its spectral density"],
    examples: &["'e^(-at) u(t)'", "'3 cos(2 pi t)'", "--band 0..1 'e^(-t) u(t)'"],
    flags: &[CONVENTION, BAND],
    takes_either_side: true,
    takes_sequences: true,
    variable: Some(Symbol::T),
    solve: |q| {
        let Some(band) = q.given.range("band") else { return q.by(Options::energy) };
        let low = band.lower().cloned().unwrap_or(-Expr::infinity());
        q.options.band_energy(&q.inputs[0], &low, band.upper().unwrap_or(&Expr::infinity()))
    },
    is_report: |_| true,
    values: Tabulated::Finding("density"),
    check: |c| match &c.answer.problem.inputs[..] {
        [_] if ["energy", "power"].iter().all(|key| c.answer.detail(key).is_some()) => {
            Verdict::cannot("it is an energy in some cases and a power in others")
        }
        [x] if c.answer.problem.operation.starts_in_frequency()
            && c.answer.detail("power").is_none() =>
        {
            let turn = if c.answer.problem.convention == Convention::Omega {
                2 * Expr::pi()
            } else {
                Expr::one()
            };
            Check { time: c.check.frequency, frequency: c.check.time, ..c.check }
                .energy(x, &(c.result * turn))
        }
        _ if c.answer.problem.operation.starts_in_frequency() => Claim::untested(c),
        [_] if c.answer.problem.discrete => check_energy(c),
        [x] if c.answer.detail("power").is_some() => c.check.power(x, c.result),
        [x] => c.check.energy(x, c.result),
        _ => Claim::untested(c),
    },
    title: "Energy and power",
    statement: |a| {
        let (task, name) = match a.detail("power") {
            Some(_) => ("find the average power of", r"\text{power}"),
            None => ("find the energy of", r"\text{energy}"),
        };
        let task = match &a.problem.inputs[..] {
            [_, low, high] => text!("in the band from {} to {}, {}", low, high, task),
            _ => task.into(),
        };
        let is_spectrum = a.problem.operation.starts_in_frequency();
        Statement::new(task, if is_spectrum { &["@X(@s)"] } else { &["@x(@t)"] }, name)
    },
    plot: |p| {
        let density = if p.answer.problem.discrete { p.density_of_sequence() } else { p.density() };
        let is_signal = !p.answer.problem.operation.starts_in_frequency();
        is_signal
            .then(|| p.signals("Signal", &[("", p.input)]))
            .into_iter()
            .chain([density])
            .collect()
    },
    ..Command::BARE
};
