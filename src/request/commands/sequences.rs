//! The spectra of sequences, correlation and sampling.

use crate::check::sequences::{check_convolution, check_dft, check_samples};
use crate::error::{Error, Result};
use crate::expr::{Func, Symbol};
use crate::problem::{Answer, Operation, Options};
use crate::report::sheet::Statement;
use crate::request::command::{Command, Query, Reads};
use crate::request::flags::{Flag, Given, Takes};
use crate::signal::Window;
use crate::transform::discrete::analyser::Choices;

pub(super) const RATE: Flag =
    Flag::new("rate", Takes::Frequencies, "FS", "The sampling rate, in hertz");
pub(super) const WINDOW: Flag = Flag::new(
    "window",
    Takes::Choice(&Window::NAMES),
    "WINDOW",
    "rectangular, bartlett, hann, hamming, blackman or kaiser",
);
pub(super) const BETA: Flag =
    Flag::new("beta", Takes::Formula, "BETA", "The shape of the Kaiser window");
const LENGTH: Flag =
    Flag::new("length", Takes::Quantity, "N", "The length; a shorter row is padded with zeros");
const ZOOM: Flag = Flag::new(
    "zoom",
    Takes::Frequencies,
    "LO..HI",
    "Spread the points over this band, by the chirp-z transform",
);
const COLUMN: Flag = Flag::new(
    "column",
    Takes::Text,
    "NAME",
    "The input is a CSV file; take the column of this name or number",
);
const BITS: Flag =
    Flag::new("bits", Takes::Count(1), "B", "Give the noise of quantising to B bits");

pub(super) const DTFT: Command = Command {
    operation: Operation::DTFT,
    help: ["[SEQUENCE]...", "The discrete-time Fourier transform"],
    examples: &["'(1/2)^n u[n]'", "'u[n+2] - u[n-3]'", "'sin(pi n/4)/(pi n)'", "'cos(pi n/3)'"],
    variable: Some(Symbol::N),
    solve: |q| q.by(Options::dtft),
    check: |c| c.pair(|x, spectrum, _| c.check.dtft(x, spectrum)),
    title: "Discrete-time Fourier transforms",
    statement: |_| {
        Statement::new("find the discrete-time Fourier transform of", &["@x(@t)"], "@X(e^{j @s})")
    },
    plot: |p| p.dtft(),
    ..Command::BARE
};

pub(super) const IDTFT: Command = Command {
    operation: Operation::INVERSE_DTFT,
    help: ["[SPECTRUM]...", "The inverse discrete-time Fourier transform"],
    examples: &["'3/(5 - 4cos(w))'", "'rect(w/pi)'", "'j w'"],
    variable: Some(Symbol::W),
    solve: |q| q.by(Options::idtft),
    title: "Inverse discrete-time Fourier transforms",
    statement: |_| {
        Statement::new("find the sequence with the spectrum", &["@X(e^{j @s})"], "@x(@t)")
    },
    ..DTFT
};

pub(super) const DFT: Command = Command {
    operation: Operation::DFT,
    aliases: &["fft"],
    help: ["[SEQUENCE]...", "The discrete Fourier transform"],
    examples: &[
        "'[1 2 3 4]'",
        "--length 8 'cos(pi n/2)'",
        "--length N 'a^n'",
        "--window hann --rate 8k --length 16 '[1 2 3 2 1]'",
    ],
    flags: &[LENGTH, WINDOW, BETA, RATE, ZOOM, COLUMN],
    variable: Some(Symbol::N),
    solve: |q| cyclic(q, Operation::DFT),
    check: check_dft,
    title: "Discrete Fourier transforms",
    statement: |_| {
        Statement::new(
            "find the discrete Fourier transform of",
            &["@x(@t)", r"\text{length}"],
            "@X[@s]",
        )
    },
    plot: |p| p.dft(),
    ..Command::BARE
};

pub(super) const IDFT: Command = Command {
    operation: Operation::INVERSE_DFT,
    aliases: &["ifft"],
    help: ["[SPECTRUM]...", "The inverse discrete Fourier transform"],
    examples: &["'[10, -2+2j, -2, -2-2j]'", "--length N 'delta[k-1]'"],
    flags: &[LENGTH, COLUMN],
    variable: Some(Symbol::K),
    solve: |q| cyclic(q, Operation::INVERSE_DFT),
    title: "Inverse discrete Fourier transforms",
    statement: |_| {
        Statement::new(
            "find the inverse discrete Fourier transform of",
            &["@X[@s]", r"\text{length}"],
            "@x(@t)",
        )
    },
    ..DFT
};

pub(in crate::request) fn choices(given: &Given) -> Result<Choices<'_>> {
    let beta = given.formula("beta");
    let window =
        given.text("window").or(beta.map(|_| "kaiser")).map(|name| Window::named(name, beta));
    let zoom = given.formula("zoom").map(|band| match band.args_of(Func::List) {
        Some([low, high]) => Ok([low.clone(), high.clone()]),
        _ => Err(Error::input("a zoom takes a band").help("write it as in `900..1100`")),
    });
    Ok(Choices {
        length: given.formula("length"),
        window: window.transpose()?,
        zoom: zoom.transpose()?,
        exact: given.has("exact"),
    })
}

fn cyclic(q: &Query, operation: Operation) -> Result<Answer> {
    q.options.cyclic(operation, &q.inputs[0], &choices(q.given)?)
}

pub(super) const CORRELATE: Command = Command {
    operation: Operation::CORRELATE,
    aliases: &["xcorr"],
    help: ["[X [Y]]", "The correlation of two signals or sequences, or of one with itself"],
    examples: &["'e^(-t) u(t)'", "'[1 2 3]' '[0 1 2]'", "'(1/2)^n u[n]'"],
    reads: Reads::Formulas,
    variable: Some(Symbol::T),
    takes_sequences: true,
    solve: |q| match &q.inputs[..] {
        [x] => q.options.correlate(x, x),
        [x, y] => q.options.correlate(x, y),
        _ => Err(q.miscounted("`correlate` takes one signal or two")),
    },
    check: |c| check_convolution(c, true),
    title: "Correlation",
    statement: |_| {
        Statement::new("find the correlation of", &["@x(@t)", "@y(@t)"], "r_{@x @y}(@t)")
    },
    plot: |p| p.combination("Correlation"),
    ..Command::BARE
};

pub(super) const SAMPLE: Command = Command {
    operation: Operation::SAMPLE,
    help: ["[SIGNAL]...", "The samples of a signal, their aliases, and what they give back"],
    examples: &[
        "--rate 6 '4 + 8cos(8 pi t)'",
        "--rate 10 'sinc(3t)^2'",
        "--rate 8k --bits 8 'sin(2 pi 440 t)'",
    ],
    flags: &[RATE, BITS],
    variable: Some(Symbol::T),
    solve: |q| q.options.sample(&q.inputs[0], q.given.count("bits")),
    is_report: |_| true,
    check: check_samples,
    title: "Sampling",
    statement: |a| {
        let rate = a.problem.rate.clone().unwrap_or_default();
        Statement::new(text!("at the rate of {} Hz, sample", rate), &["@x(@t)"], "@x[@s]")
    },
    plot: |p| p.samples(),
    ..Command::BARE
};
