//! Mellin's method. The integral of a G-function against a kernel is a G-function with the gamma
//! functions of that kernel added (DLMF 16.17 to 16.20; Luke, The Special Functions, 5.6).

use num_complex::Complex64;

use super::search::Found;
use crate::calculus::meijer::{Gamma, Sides, Term, complexity, forms, with_gammas_joined};
use crate::error::Result;
use crate::expr::{
    Effort, Expr, Facts, Func, Pairing, Signs, Singular, Symbol, approximate, exactly,
};
use crate::number::Rat;
use crate::problem::{Context, Step};
use crate::rewrite::spread;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Integral {
    Laplace,
    InverseLaplace,
    /// Against a cosine or a sine, from 0 to infinity.
    Cosine,
    Sine,
}

/// A transform, which holds where each of the `margins` is positive.
pub(crate) struct Derived {
    pub(crate) term: Term,
    pub(crate) formula: Expr,
    margins: Vec<Expr>,
    general: Expr,
}

impl Integral {
    /// The transform of `term` without its exponential, as a term in the other variable.
    fn image(self, term: &Term, facts: &Facts) -> Result<Option<Term>> {
        let (k, mu, half) = (&term.degree, &term.power + 1, Expr::ratio(1, 2));
        let gamma = |offset: Expr, slope: Rat, power| Gamma { offset, slope, power };
        let (mut scale, mut weight) = (term.scale.clone(), term.weight.clone());
        let mut more = match self {
            Integral::Laplace => vec![gamma(mu.clone(), k.clone(), 1)],
            Integral::InverseLaplace => vec![gamma(1 - &mu, -k, -1)],
            Integral::Cosine | Integral::Sine => {
                let (odd, slope) = (i64::from(self == Integral::Sine), k * &Rat::ratio(1, 2));
                scale = scale * Expr::int(2).pow(&term.power) * Expr::pi().sqrt();
                weight = weight * Expr::int(2).pow(&k.clone().into());
                vec![
                    gamma((&mu + odd) / 2, slope.clone(), 1),
                    gamma((1 + odd - &mu) / 2, -slope, -1),
                ]
            }
        };
        // The sign (-1)^u of a series in a negative variable is pi over two gamma functions.
        if more.iter().any(|x| !x.slope.is_integer()) && facts.sign_or_split(&weight)?.is_lt() {
            more.extend([1, -1].map(|slope| gamma(half.clone(), slope.into(), -1)));
            (scale, weight) = (scale * Expr::pi(), weight.negated());
        }
        let (constant, function, stretch, degree) = some!(term.function.times(more));
        let (scale, weight) = (scale * constant, stretch * weight.powi(degree));
        let (rate, degree) = (Expr::zero(), -k * Rat::from(degree));
        Ok(Some(Term { scale, rate, power: -mu, function, weight, degree }))
    }

    /// What has to be positive for this integral of a `term` of positive degree to converge to its
    /// image; `None` if that is not proved.
    fn margins(self, term: &Term, facts: &Facts) -> Option<Vec<Expr>> {
        let (g, k) = (&term.function, Expr::from(term.degree.clone()));
        let (excess, slack) = (g.excess(), slack(term, facts));
        let lead = &term.power + if self == Integral::Sine { 2 } else { 1 };
        let mut margins = Vec::from_iter(g.near_zero().iter().map(|b| &lead + &k * b));
        let is_series = self == Integral::Laplace && term.degree <= excess.into();
        (is_series || slack > 0 || slack == 0 && excess >= 0 && facts.is_positive(&term.weight))
            .then_some(())?;
        margins.extend((slack == 0 && excess == 0).then(|| -g.balance()));
        if self != Integral::Laplace {
            let wave = (slack == 0 && excess > 0)
                .then(|| (g.balance() + Expr::ratio(1 - excess, 2)) / excess);
            margins.extend(g.far_out().into_iter().chain(wave).map(|x| -&term.power - &k * x));
        }
        Some(margins)
    }

    /// The simplest transform in `v` of any of the `terms`, without its exponential. The facts have
    /// `v` positive.
    pub(crate) fn of(self, terms: Vec<Term>, v: Symbol, facts: &Facts) -> Found<Derived> {
        let (is_inverse, mut all) = (self == Integral::InverseLaplace, Vec::new());
        for term in
            terms.into_iter().filter_map(|x| x.towards(if is_inverse { -1 } else { 1 }, facts))
        {
            let Some(image) = self.image(&term, facts)? else { continue };
            // An inverse is proved by the transform of its result. No power of the transform may
            // be one that an impulse gives, which the gamma function below the bar would drop.
            let margins = match is_inverse {
                true => Integral::Laplace.margins(&image, facts).map(|mut all| {
                    let k = Expr::from(term.degree.clone());
                    all.extend(term.function.near_zero().iter().map(|b| -&term.power - &k * b));
                    all
                }),
                false => self.margins(&term, facts),
            };
            let Some(margins) = margins else { continue };
            let mut margins = margins.iter().map(Expr::flat).collect::<Result<Vec<_>>>()?;
            margins.retain(|x| !facts.is_positive(x));
            let is_open = |x: &Expr| {
                facts.only_parameters(x) && Signs::POSITIVE.within(facts.possible_signs(x))
            };
            if !margins.iter().all(is_open) {
                continue;
            }
            let z = &image.weight * Expr::sym(v).pow(&image.degree.clone().into());
            let sides = if self == Integral::Laplace { Sides::Near } else { Sides::Both };
            let front = Expr::sym(v).pow(&image.power);
            let general = with_gammas_joined(&image.scale)? * &front * image.function.call(&z);
            for form in forms(&image.scale, &image.function, &z, sides, facts)? {
                let formula = spread(&form, v, facts)?.times_each(&front);
                let reach = (self == Integral::Laplace).then(|| dies_away(&term, facts));
                if !formula.has_j() && !formula.any(&|part| meets_cut(part, v, reach, facts)) {
                    let (term, margins, general) = (term.clone(), margins.clone(), general.clone());
                    all.push(Derived { term, formula, margins, general });
                }
            }
        }
        Ok(all.into_iter().min_by_key(|x| (x.margins.len(), complexity(&x.formula))))
    }
}

/// That of the function, less the half turn of a weight that may be negative.
fn slack(term: &Term, facts: &Facts) -> i64 {
    term.function.slack() - if facts.is_positive(&term.weight) { 0 } else { 2 }
}

/// Whether a term may fall exponentially, so that its region reaches into the left half plane.
fn dies_away(term: &Term, facts: &Facts) -> bool {
    let (g, slack) = (&term.function, slack(term, facts));
    g.far_out().is_empty()
        && (slack > 0 || slack == 0 && g.excess() == 0)
        && term.degree >= g.excess().into()
}

/// Whether a call may differ from the continuation of its values for positive `v`: in the right half
/// plane if `reach` is false, and in the whole one if it is true.
fn meets_cut(call: &Expr, v: Symbol, reach: Option<bool>, facts: &Facts) -> bool {
    let Some((func, args)) = call.as_call().filter(|(func, _)| func.is_ordinary() && call.has(v))
    else {
        return false;
    };
    let cut = match func.singular(args) {
        Singular::Cut(cut) => cut.expand().unwrap_or(cut),
        other => return matches!(other, Singular::Anywhere),
    };
    let (scale, shape) = cut.split_factors(v);
    let Some(degree) =
        shape.exponent().as_rat().cloned().filter(|_| shape.base().as_sym() == Some(v))
    else {
        return false;
    };
    !facts.is_positive(&scale)
        || match reach {
            Some(true) => degree.is_negative() || degree > 1.into(),
            Some(false) => degree.abs() > 2.into(),
            None => false,
        }
}

impl Derived {
    /// Makes the margins conditions of the answer, and with them that no gamma function has a pole.
    /// It gives values of the parameters that meet them.
    pub(crate) fn admit(&self, given: &Expr, cx: &Context) -> Found<Vec<(Symbol, Expr)>> {
        let mut facts = cx.facts.clone();
        for margin in &self.margins {
            some!(facts.relate(margin, Signs::POSITIVE).ok());
            cx.require(margin, Signs::POSITIVE);
        }
        self.formula.visit(&mut |part| {
            let above = part
                .factors()
                .iter()
                .filter(|x| part.factors().len() > 1 && !x.exponent().looks_negative());
            for z in above.filter_map(|x| x.base().arg_of(Func::Gamma)) {
                if !facts.is_positive(z) && !facts.is_positive(&(z * z + z).negated()) {
                    cx.require(&Func::Gamma.of(z).recip(), Signs::NONZERO);
                }
            }
        });
        Ok(facts.samples(&[given, &self.formula], 1))
    }

    /// The step that names the representation of `given`, a formula in `v`, and its transform.
    pub(crate) fn step(&self, given: &Expr, v: Symbol) -> Step {
        let Term { scale, rate, power, function, weight, degree } = &self.term;
        let (v, scale) = (Expr::sym(v), with_gammas_joined(scale).unwrap_or(scale.clone()));
        let call = function.call(&(weight * v.pow(&degree.clone().into())));
        let title =
            "Use Mellin's method: {} is {}, and the gamma functions of the kernel make this {}";
        let written = scale * (rate * &v).exp() * v.pow(power) * call;
        Step::new(title).about(given.clone()).about(written).about(self.general.clone())
    }

    /// A number beyond the rates of growth and of oscillation, at these values of the parameters.
    pub(crate) fn pace(&self, values: &[(Symbol, Expr)]) -> Option<f64> {
        let size = approximate(&self.term.weight.subs_all(values), &[])?.norm();
        Some(size.powf(self.term.degree.to_f64().abs().recip()))
    }
}

/// Whether quadrature shows that the Laplace transform of `signal` at `s` is not `claimed`.
pub(crate) fn is_refuted(
    signal: &Expr,
    t: Symbol,
    s: Complex64,
    claimed: Option<Complex64>,
) -> bool {
    let pairing = Pairing { effort: Effort::Quick, finite_parts: false, extent: Some(60.0 / s.re) };
    let damped = |s: Expr| signal.times_each(&(-s * Expr::sym(t)).exp());
    let integral = exactly(s).and_then(|s| pairing.integral(&damped(s), t, [0.0, f64::INFINITY]));
    integral.zip(claimed).is_some_and(|(found, claimed)| {
        (found.estimate.value - claimed).norm() > 100.0 * found.estimate.error + 1e-6 * found.mass
    })
}
