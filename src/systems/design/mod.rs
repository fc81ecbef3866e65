//! Filter design: the least order that meets a specification, and the filter.

mod finite;
mod mask;
mod recursive;

pub(crate) use mask::{Band, Mask};

use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol};
use crate::problem::{Answer, Context, Operation, Options, Problem, Structure, USUAL_DIGITS};
use crate::signal::Window;
use crate::text::Text;

#[derive(Clone, Debug)]
pub(crate) enum Method {
    /// With the function of its prototype.
    Recursive(Func),
    Equiripple,
    /// `None` is Kaiser's, shaped by the specification.
    Window(Option<Window>),
}

/// The frequencies are in hertz, and the ripple and the loss in decibels.
#[derive(Clone, Debug)]
pub(crate) struct Specification {
    pub(crate) band: Band,
    pub(crate) method: Method,
    pub(crate) pass: Vec<Expr>,
    pub(crate) stop: Vec<Expr>,
    pub(crate) cutoff: Vec<Expr>,
    pub(crate) ripple: Option<Expr>,
    pub(crate) loss: Option<Expr>,
    pub(crate) rate: Option<Expr>,
    pub(crate) taps: Option<u32>,
}

impl Options {
    pub(crate) fn design(&self, mut wanted: Specification) -> Result<Answer> {
        let Specification { pass, stop, cutoff, ripple, loss, rate, .. } = &mut wanted;
        for x in pass.iter_mut().chain(stop).chain(cutoff).chain(ripple).chain(loss).chain(rate) {
            *x = x.subs_all(&self.values).checked()?;
            mask::number(x)?;
        }
        let usual =
            if wanted.rate.is_some() { (Symbol::N, Symbol::Z) } else { (Symbol::T, Symbol::S) };
        let edges = Expr::list([&wanted.pass[..], &wanted.stop, &wanted.cutoff].concat());
        let problem = self.problem(Operation::DESIGN, &[&edges], usual);
        let frequency = self.to.unwrap_or(usual.1);
        let problem = Problem {
            time: usual.0,
            frequency,
            structure: Some(std::sync::Arc::new(wanted.clone())),
            ..problem
        };
        self.clone()
            .digits(self.digits.unwrap_or(USUAL_DIGITS))
            .solve(problem, |cx, _| wanted.answer(cx))
    }
}

impl Specification {
    /// The one that an answer is to, if it is a design.
    pub(crate) fn of(answer: &Answer) -> Option<&Specification> {
        let structure: &dyn std::any::Any = answer.problem.structure.as_deref()?;
        structure.downcast_ref()
    }

    fn answer(&self, cx: &Context) -> Result<Answer> {
        let mask = Mask::of(self)?;
        let (answer, reached) = match (&self.method, &mask) {
            (Method::Recursive(_), _) if self.taps.is_some() || !self.cutoff.is_empty() => {
                return Err(Error::input("taps and a cutoff are those of a filter without feedback")
                    .help("name a window or the equiripple family, or give the edges, the ripple and the loss"));
            }
            (Method::Recursive(family), Some(mask)) => recursive::design(*family, self, mask, cx)?,
            (Method::Recursive(_), None) => return Err(incomplete()),
            _ => finite::design(self, mask.as_ref(), cx)?,
        };
        let Some(([ripple, loss], mask)) = reached.zip(mask) else { return Ok(answer) };
        if !mask.admits([ripple, loss]) {
            return Err(Error::diverges(format!(
                "this filter does not meet the specification: its ripple is {ripple:.4} dB and its loss {loss:.2} dB; leave out the number of taps to find the least that does"
            )));
        }
        Ok(answer.with("ripple", "Ripple reached (dB)", ripple).with(
            "loss",
            "Loss reached (dB)",
            loss,
        ))
    }
}

fn incomplete() -> Error {
    Error::input("the specification is not complete")
        .help("give the `pass` and `stop` edges, the `ripple` and the `loss`; or a `rate`, a `cutoff` and `taps`")
}

impl Structure for Specification {
    fn asked(&self) -> &str {
        self.band.name()
    }

    fn table(&self, _: &[Expr]) -> Vec<Vec<Text>> {
        let taps = self.taps.map(|count| Expr::int(count.into()));
        let all = [
            ("Edge of the pass band (Hz)", &self.pass[..]),
            ("Edge of the stop band (Hz)", &self.stop),
            ("Cutoff (Hz)", &self.cutoff),
            ("Greatest ripple (dB)", self.ripple.as_slice()),
            ("Least loss (dB)", self.loss.as_slice()),
            ("Rate (Hz)", self.rate.as_slice()),
            ("Taps", taps.as_slice()),
        ];
        let rows = all.into_iter().flat_map(|(name, values)| {
            values.iter().map(move |x| vec![name.into(), text!("{}", x)])
        });
        [vec!["Quantity".into(), "Value".into()]].into_iter().chain(rows).collect()
    }
}
