//! The worked solutions of transforms that the normal form decides.

pub(super) mod forward;
pub(super) mod inverse;

use crate::error::Error;
use crate::expr::{Expr, Symbol};
use crate::problem::{Context, Step};
use crate::signal::{Harmonic, Oscillation};
use crate::transform::table;

/// The name of the table's pair for one function of a harmonic: the odd one or the even one.
fn pair_name(harmonic: &Harmonic, odd: bool) -> &'static str {
    let damped = !harmonic.rate.is_zero();
    let names = match (&harmonic.oscillation, damped, harmonic.power) {
        (Oscillation::None, false, 0) => ["step"; 2],
        (Oscillation::None, false, _) => ["power"; 2],
        (Oscillation::None, true, 0) => ["exponential"; 2],
        (Oscillation::None, true, _) => ["damped power"; 2],
        (Oscillation::Circular(_), false, _) => ["cosine", "sine"],
        (Oscillation::Circular(_), true, _) => ["damped cosine", "damped sine"],
        (Oscillation::Hyperbolic(_), ..) => ["hyperbolic cosine", "hyperbolic sine"],
    };
    names[usize::from(odd)]
}

/// Look-ups in the table, gathered so that each pair is cited once.
#[derive(Default)]
struct LookUps(Vec<(&'static str, Vec<[Expr; 2]>)>);

impl LookUps {
    fn add(&mut self, pair: &'static str, equation: [Expr; 2]) {
        match self.0.iter_mut().find(|(name, _)| *name == pair) {
            Some((_, equations)) if equations.contains(&equation) => {}
            Some((_, equations)) => equations.push(equation),
            None => self.0.push((pair, vec![equation])),
        }
    }

    fn record(self, cx: &Context) {
        for (name, equations) in self.0 {
            cx.step(|| equations.into_iter().fold(citing(name, cx), Step::equal));
        }
    }
}

/// A step that names a pair and quotes it from the table.
fn citing(name: &str, cx: &Context) -> Step {
    let Some(pair) = table::LAPLACE.cite(name) else {
        return Step::new(format!("Use the {name} pair"));
    };
    let own = |x: &Expr| x.subs_all(&[(Symbol::T, cx.t()), (Symbol::S, cx.s())]);
    Step::new(format!("Use the {name} pair, in which {{}} has the transform {{}}"))
        .about(own(&pair.signal))
        .about(own(&pair.transform))
}

/// The failure to find, for one of its parts, what was found for the whole.
fn unexplained(part: &Expr) -> Error {
    Error::unknown(text!("the step for `{}` could not be worked out", part))
}
