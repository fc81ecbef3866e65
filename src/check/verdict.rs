//! The outcome of a check, and how comparisons of numbers add up to it.

use std::fmt;

use num_complex::Complex64;

use crate::error::{Error, Result};
use crate::expr::Effort;
use crate::limits;
use crate::numeric::{Estimate, Integral};

/// What a numerical check of an answer found.
///
/// ```
/// let verdict = heaviside::Verdict::Agrees;
/// assert_eq!(verdict.to_string(), "agrees");
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Verdict {
    /// The answer and the definition agree wherever they were compared, to five digits at least.
    Agrees,
    /// They differ by far more than the error of either.
    #[non_exhaustive]
    Differs {
        /// What was compared, and at which point.
        place: String,
        /// What the answer gives there, as its real and imaginary part.
        claimed: (f64, f64),
        /// What the problem gives there.
        computed: (f64, f64),
    },
    /// Numbers could not settle it.
    #[non_exhaustive]
    CannotCheck {
        /// Why not.
        reason: String,
    },
}

impl Verdict {
    pub(crate) fn cannot(reason: impl Into<String>) -> Verdict {
        Verdict::CannotCheck { reason: reason.into() }
    }

    pub(super) fn differs(place: String, claimed: Complex64, computed: Complex64) -> Verdict {
        let [claimed, computed] = [claimed, computed].map(|z| (z.re, z.im));
        Verdict::Differs { place, claimed, computed }
    }

    /// A check that fails says why.
    pub(super) fn of(outcome: Result<Verdict>) -> Verdict {
        outcome.unwrap_or_else(|error| Verdict::cannot(error.to_string()))
    }

    /// The same verdict where the answer is the signal, so that the integral speaks for it.
    pub(crate) fn reversed(self) -> Verdict {
        match self {
            Verdict::Differs { place, claimed, computed } => {
                Verdict::Differs { place, claimed: computed, computed: claimed }
            }
            other => other,
        }
    }

    pub(crate) fn is_mismatch(&self) -> bool {
        matches!(self, Verdict::Differs { .. })
    }

    pub(super) fn all(verdicts: impl IntoIterator<Item = Verdict>) -> Verdict {
        verdicts.into_iter().fold(Verdict::Agrees, |earlier, next| earlier.and(|| next))
    }

    /// The verdict on two claims together: the worse of the two.
    pub(crate) fn and(self, other: impl FnOnce() -> Verdict) -> Verdict {
        match self {
            Verdict::Agrees => other(),
            Verdict::Differs { .. } => self,
            Verdict::CannotCheck { .. } => {
                Some(other()).filter(Verdict::is_mismatch).unwrap_or(self)
            }
        }
    }
}

/// A number to seven digits.
pub(crate) fn shown(z: impl Into<Complex64>) -> String {
    let part = |x: f64| {
        let x: f64 = format!("{x:.6e}").parse().unwrap_or(x);
        let is_moderate = x == 0.0 || (1e-4..1e7).contains(&x.abs());
        if is_moderate { format!("{}", x + 0.0) } else { format!("{x:e}") }
    };
    let z = z.into();
    if z.im.abs() <= 1e-9 * z.re.abs() {
        part(z.re)
    } else {
        format!("{} {} {}*j", part(z.re), if z.im < 0.0 { '-' } else { '+' }, part(z.im.abs()))
    }
}

/// The refusal of a numerical transform.
pub(super) fn unsettled(what: &str, point: Complex64) -> Error {
    Error::unknown(text!("the {} at {} does not settle on a value", what, shown(point)))
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Verdict::Agrees => f.write_str("agrees"),
            Verdict::Differs { place, claimed, computed } => {
                let [claimed, computed] =
                    [claimed, computed].map(|z| shown(Complex64::new(z.0, z.1)));
                write!(f, "differs {place}: the answer gives {claimed}, the problem {computed}")
            }
            Verdict::CannotCheck { reason } => write!(f, "cannot check: {reason}"),
        }
    }
}

/// The steps of work that one comparison may take.
const STEPS: u64 = 2_000_000;

enum Finding {
    Equal,
    /// Both sides are 0 within their errors, which says little.
    BothVanish,
    Unequal(Complex64, Complex64),
    Unsure,
}

fn compare(claimed: Integral, computed: Integral) -> Finding {
    let Estimate { value, error } = claimed.estimate - computed.estimate;
    let (gap, mass) = (value.l1_norm(), claimed.mass + computed.mass);
    let size = claimed.estimate.size().max(computed.estimate.size());
    // Quadrature that has met nothing but 0 may have stopped before a faint signal began.
    let is_blank = [claimed, computed].iter().any(|side| side.estimate.size() == 0.0);
    let floor = if is_blank { 1e-30 } else { 1e-250 };
    if !(gap + error).is_finite() {
        Finding::Unsure
    } else if gap > 1e-6 * size + 100.0 * error + 1e-9 * mass + floor {
        Finding::Unequal(claimed.estimate.value, computed.estimate.value)
    } else if gap + error < 1e-5 * size {
        Finding::Equal
    } else if size + error <= 1e-8 * mass + 1e-50 {
        Finding::BothVanish
    } else {
        Finding::Unsure
    }
}

/// A value that comes from no integral.
pub(super) fn plain(estimate: Estimate) -> Integral {
    Integral { estimate, mass: 0.0 }
}

/// The comparisons of one check so far.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) equal: usize,
    vanishing: usize,
    unsure: usize,
    mismatch: Option<Verdict>,
}

impl Tally {
    /// Compares the claimed and the computed value. A mismatch counts only if it is found again
    /// by a thorough search for what quick quadrature may have missed.
    pub(super) fn probe(&mut self, place: &str, sides: &dyn Fn(Effort) -> Option<[Integral; 2]>) {
        if self.mismatch.is_some() {
            return;
        }
        let attempt = |effort| {
            let sides = limits::within(STEPS, || Ok(sides(effort))).ok().flatten().flatten();
            sides.map_or(Finding::Unsure, |[claimed, computed]| compare(claimed, computed))
        };
        let finding = match attempt(Effort::Quick) {
            Finding::Unequal(..) => attempt(Effort::Thorough),
            finding => finding,
        };
        match finding {
            Finding::Equal => self.equal += 1,
            Finding::BothVanish => self.vanishing += 1,
            Finding::Unsure => self.unsure += 1,
            Finding::Unequal(claimed, computed) => {
                self.mismatch = Some(Verdict::differs(place.into(), claimed, computed))
            }
        }
    }

    /// Agreement takes `needed` equal values other than 0, or else that no comparison failed.
    pub(super) fn verdict(self, needed: usize, subject: &str) -> Verdict {
        let complete = self.unsure == 0 && self.equal + self.vanishing >= needed;
        match self.mismatch {
            Some(mismatch) => mismatch,
            None if self.equal >= needed || complete => Verdict::Agrees,
            None => Verdict::cannot(format!(
                "{subject} could not be computed accurately at enough points"
            )),
        }
    }
}
