//! The inverse of a rational function as a textbook works it: `X(z)/z` in partial fractions, and a
//! pair for each of them.

use super::inverse::{Expansion, Halves, Inverse};
use super::pairs::pair_name;
use super::poles::{BinomialMode, binomial};
use crate::error::Result;
use crate::expr::{Expr, Func};
use crate::poly::Coef;
use crate::problem::Step;
use crate::rational::Rational;
use crate::signal::{Oscillation, power};

impl Inverse<'_> {
    pub(super) fn explain_fractions(&self, term: &Expansion) -> Result<()> {
        let (cx, z, rational) = (self.cx, self.cx.s(), &term.over_z);
        let mut fractions = vec![Expr::polynomial(rational.polynomial_part(&cx.facts)?, &z)];
        for index in 0..rational.fraction.poles.len() {
            fractions.extend(rational.fractions_over(index, cx)?);
        }
        let fractions = Expr::sum(fractions);
        if fractions.is_sum() {
            let given = term.formula.times_each(&z.recip());
            let given = if term.formula.is_sum() { given } else { &term.formula / &z };
            if !rational.is_expanded(&given, cx)? {
                cx.remark(|| {
                    Step::new("Every pair has a factor {}, so divide by it and expand {}")
                        .about(z.clone())
                        .about(given.clone())
                });
                rational.explain_partial_fractions(&given, cx)?;
                cx.step(|| {
                    Step::new("Multiply by {} again")
                        .about(z.clone())
                        .equal([term.formula.clone(), fractions.times_each(&z)])
                });
            }
        } else {
            cx.show("Write it as the table does", || [term.formula.clone(), fractions * &z]);
        }
        Ok(())
    }

    /// Records how the fractions over one factor give `halves`; `poles` is `None` for a sum over
    /// roots.
    pub(super) fn explain_factor(
        &self,
        rational: &Rational,
        index: usize,
        poles: Option<&[BinomialMode]>,
        halves: &Halves,
    ) -> Result<()> {
        let (cx, n) = (self.cx, self.cx.t());
        let fractions: Vec<Expr> =
            rational.fractions_over(index, cx)?.iter().map(|x| x * cx.s()).collect();
        let (given, factor) =
            (Expr::sum(fractions.clone()), rational.show(&rational.fraction.poles[index].0));
        let mut sides = vec![self.backward(&given)];
        let mut step = match poles {
            Some([pole]) if pole.oscillation == Oscillation::None && fractions.len() > 1 => {
                let term =
                    |(k, [c, _]): (usize, &[Expr; 2])| c * binomial(&n, k) * power(&pole.ratio, &n);
                let terms = pole.weights.iter().enumerate().map(term).collect();
                let apart = match halves.before.is_empty() {
                    true => Halves { after: terms, ..Halves::default() },
                    false => Halves { before: terms, ..Halves::default() },
                };
                sides.push(self.joined(&apart, &n)?);
                let k = Expr::sym(cx.fresh(&["k", "m"], &factor));
                Step::new("Use the pair of the repeated pole: {} gives {}")
                    .about(cx.s() * factor.pow(&-(&k + 1)))
                    .about(Func::Binomial.of2(&n, &k) * power(&pole.ratio, &(&n - &k)))
            }
            Some([pole]) => {
                if pole.oscillation != Oscillation::None {
                    self.explain_pair_of_poles(rational, index, pole, &given)?;
                }
                let kinds = (0..2).filter(|&kind| pole.weights.iter().any(|x| !x[kind].is_zero()));
                let names: Vec<_> =
                    kinds.map(|kind| pair_name(&pole.ratio, &pole.oscillation, kind)).collect();
                let repeated = if fractions.len() > 1 {
                    ", times a polynomial as the poles are repeated"
                } else {
                    ""
                };
                Step::new(format!("Use the pair of {}{repeated}", names.join(" and that of ")))
            }
            _ => Step::new("Each root of {} gives a geometric sequence, weighted by its residue")
                .about(factor),
        };
        if !halves.before.is_empty() {
            step.title +=
                "; a pole outside the ring gives a left-sided term with the opposite sign";
        }
        sides.push(self.joined(halves, &n)?);
        cx.step(|| step.equal(sides));
        Ok(())
    }

    /// Records the polar form of the poles, and the fraction as those of the cosine and the sine.
    fn explain_pair_of_poles(
        &self,
        rational: &Rational,
        index: usize,
        pole: &BinomialMode,
        given: &Expr,
    ) -> Result<()> {
        let (cx, z, factor) = (self.cx, self.cx.s(), &rational.fraction.poles[index].0);
        let below = rational.show(factor);
        if let Oscillation::Circular(angle) = &pole.oscillation {
            cx.remark(|| {
                Step::new("The roots of {} have the modulus {} and the angles ±{}")
                    .about(below.clone())
                    .about(pole.ratio.clone())
                    .about(angle.clone())
            });
        }
        if let ([[even, odd]], 2) = (&pole.weights[..], factor.degree())
            && !even.is_zero()
            && !odd.is_zero()
        {
            let centre =
                rational.coefficient(&factor.coefficient(1).div(&Coef::from(-2))?, &cx.facts)?;
            let cosine = even * &z * (&z - centre) / &below;
            let sine =
                cx.facts.shorten(&((given - &cosine) * &below / &z).together()?)? * &z / &below;
            cx.show("Split the numerator as the pairs have it", || [given.clone(), cosine + sine]);
        }
        Ok(())
    }
}
