//! The worked solutions of transforms that the normal form decides.

pub(super) mod forward;
pub(super) mod inverse;

use crate::expr::Expr;
use crate::transform::signal::{Harmonic, Oscillation};
use crate::transform::{Context, Step};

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

fn citing(name: &str, _cx: &Context) -> Step {
    Step::new(format!("Use the {name} pair"))
}
