//! Filter design.

use super::sequences::{BETA, RATE, WINDOW};
use crate::check::sequences::check_design;
use crate::error::{Error, Result};
use crate::expr::Func;
use crate::problem::{Answer, Operation};
use crate::report::plot::one;
use crate::report::sheet::Statement;
use crate::request::command::{Command, Query, Reads};
use crate::request::flags::{Flag, Takes};
use crate::signal::Window;
use crate::systems::design::{Band, Method, Specification};

const PASS: Flag = Flag::new(
    "pass",
    Takes::Frequencies,
    "EDGE",
    "The edge of the pass band in hertz, or two as LO..HI",
);
const STOP: Flag =
    Flag::new("stop", Takes::Frequencies, "EDGE", "The edge of the stop band, or two");
const RIPPLE: Flag =
    Flag::new("ripple", Takes::Formula, "DB", "The greatest ripple in the pass band");
const LOSS: Flag = Flag::new("loss", Takes::Formula, "DB", "The least loss in the stop band");
const FAMILY: Flag = Flag::new(
    "family",
    Takes::Choice(&["butter", "cheby1", "cheby2", "ellip", "equiripple"]),
    "FAMILY",
    "butter (the default), cheby1, cheby2, ellip or equiripple",
);
const CUTOFF: Flag =
    Flag::new("cutoff", Takes::Frequencies, "EDGE", "The cutoff of the window method, or two");
const TAPS: Flag =
    Flag::new("taps", Takes::Count(1), "N", "The number of taps; by default the least that does");

pub(super) const DESIGN: Command = Command {
    operation: Operation::DESIGN,
    help: [
        "lowpass|highpass|bandpass|bandstop",
        "A filter of the least order that meets a specification",
    ],
    examples: &[
        "lowpass --pass 100 --stop 400 --ripple 3 --loss 45",
        "bandpass --rate 8k --pass 1k..2k --stop 500..3k --ripple 1 --loss 40",
        "lowpass --rate 1 --cutoff 0.15 --taps 9 --window hamming",
        "highpass --family equiripple --rate 48k --stop 4k --pass 8k --taps 25",
    ],
    flags: &[PASS, STOP, RIPPLE, LOSS, FAMILY, RATE, CUTOFF, TAPS, WINDOW, BETA],
    reads: Reads::Name,
    solve: design,
    is_report: |_| true,
    check: check_design,
    title: "Filter design",
    statement: |a| {
        let band = a.problem.structure.as_ref().map_or("", |x| x.asked());
        Statement::new(format!("design a {band} filter for this specification"), &[], "@H(@s)")
    },
    plot: |p| {
        let has_poles = p.answer.detail("delay").is_none();
        [one(|| p.mask())].into_iter().chain(has_poles.then(|| p.map(p.result, false))).collect()
    },
    ..Command::BARE
};

fn design(q: &Query) -> Result<Answer> {
    let (given, beta) = (q.given, q.given.formula("beta"));
    let method = match (given.text("family"), given.text("window").or(beta.map(|_| "kaiser"))) {
        (Some(_), Some(_)) => {
            return Err(Error::input("a filter is of a family or has a window, not both"));
        }
        (Some("equiripple"), _) => Method::Equiripple,
        (None, Some("kaiser")) if beta.is_none() => Method::Window(None),
        (None, Some(name)) => Method::Window(Some(Window::named(name, beta)?)),
        (family, _) => Method::Recursive(family.and_then(Func::named).unwrap_or(Func::Butter)),
    };
    let edges = |name| given.formula(name).map_or(Vec::new(), |x| x.entries(Func::List).to_vec());
    q.options.design(Specification {
        band: Band::named(q.name)?,
        method,
        pass: edges("pass"),
        stop: edges("stop"),
        cutoff: edges("cutoff"),
        ripple: given.formula("ripple").cloned(),
        loss: given.formula("loss").cloned(),
        rate: given.formula("rate").cloned(),
        taps: given.count("taps"),
    })
}
