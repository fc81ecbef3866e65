//! The partial-fraction expansion as a textbook works it: division, factors, unknowns, cover-up.

use super::Rational;
use super::radicals::{PoleSet, places};
use crate::error::Result;
use crate::expr::{Expr, Func, Symbol};
use crate::poly::Poly;
use crate::problem::{Context, Step};

/// The fractions over the powers of one factor of the denominator.
struct Group {
    /// The factor as it is shown, and as a monic polynomial.
    shown: Expr,
    monic: Poly,
    /// For each power from the first, the unknowns of its numerator with their values, highest
    /// first.
    unknowns: Vec<Vec<(Symbol, Expr)>>,
}

impl Group {
    fn numerator(&self, power: usize, s: &Expr, known: bool) -> Expr {
        let coefficient =
            |(name, value): &(Symbol, Expr)| if known { value.clone() } else { (*name).into() };
        Expr::polynomial(self.unknowns[power - 1].iter().rev().map(coefficient), s)
    }

    fn form(&self, s: &Expr) -> Expr {
        let fraction = |power| self.numerator(power, s, false) * self.shown.powi(-(power as i64));
        Expr::sum((1..=self.unknowns.len()).map(fraction))
    }
}

impl Rational {
    /// Records the way from `given` to its partial fractions over the field of its coefficients.
    pub(crate) fn explain_partial_fractions(&self, given: &Expr, cx: &Context) -> Result<()> {
        if !cx.shows_steps() || self.is_expanded(given, cx)? {
            return Ok(());
        }
        let (proper, whole) = self.explain_division(given, cx)?;
        let fractions = (0..self.fraction.poles.len())
            .map(|index| self.fractions_over(index, cx))
            .collect::<Result<Vec<_>>>()?;
        if fractions.iter().flatten().filter(|x| !x.is_zero()).count() < 2 {
            return Ok(());
        }
        let (s, groups) = (Expr::sym(self.variable), self.groups(cx)?);
        let form = Expr::sum(groups.iter().map(|group| group.form(&s)));
        let title = "Write the partial-fraction form, with a term for each power of each factor";
        cx.show(title, || [proper.clone(), form]);
        for group in &groups {
            let covered = &proper * group.shown.powi(group.unknowns.len() as i64);
            match group.monic.degree() {
                1 => self.explain_linear(group, &covered, cx)?,
                _ => self.explain_higher(group, covered, cx)?,
            }
        }
        cx.show("Put in the coefficients", || {
            [given.clone(), whole + Expr::sum(fractions.concat())]
        });
        Ok(())
    }

    /// Whether `given` is its own expansion, whatever the look of its terms.
    pub(crate) fn is_expanded(&self, given: &Expr, cx: &Context) -> Result<bool> {
        let mut order = 0;
        for term in given.terms() {
            let Some(Rational { fraction, .. }) = Rational::of(term, self.variable, &cx.facts)?
            else {
                return Ok(false);
            };
            let (_, below) = term.split_factors(self.variable).1.as_quotient();
            match &fraction.poles[..] {
                [] if below.is_one() => {}
                [(factor, power)]
                    if fraction.numerator.degree() < factor.degree()
                        && below.exponent().as_count() == Some(*power) =>
                {
                    let written = below.base().as_polynomial(self.variable)?.map(|x| x.len() - 1);
                    if written != Some(factor.degree()) {
                        return Ok(false);
                    }
                    order += 1;
                }
                _ => return Ok(false),
            }
        }
        Ok(order >= self.fraction.poles.len())
    }

    /// Records lowest terms, long division and factoring; gives the proper part and the quotient.
    fn explain_division(&self, given: &Expr, cx: &Context) -> Result<(Expr, Expr)> {
        let lowest = self.formula()?;
        let (above, below) = given.as_quotient();
        let degree = |x: &Expr| {
            Ok(x.as_polynomial(self.variable)?.map(|coefficients| coefficients.len() as u64))
        };
        let factored = lowest.split_factors(self.variable).1.as_quotient().1;
        let written = below.split_factors(self.variable).1;
        if degree(&above)?.is_none() || degree(&below)?.is_none() || given.is_sum() {
            cx.show("Write it as one fraction, and factor the denominator", || {
                [given.clone(), lowest.clone()]
            });
        } else if degree(&below)? != Some(self.fraction.order() + 1) {
            let uncancelled = [above.factored()?, below.factored()?];
            cx.step(|| {
                let [top, bottom] = uncancelled;
                let step = Step::new("Factor above and below, and cancel what they share");
                step.equal([above.clone(), top])
                    .equal([below.clone(), bottom])
                    .equal([given.clone(), lowest.clone()])
            });
        } else if written != factored {
            let scale = cx.facts.shorten(&(&written / &factored))?;
            cx.show("Factor the denominator", || [written, scale * &factored]);
        }
        let (quotient, remainder) =
            self.fraction.numerator.div_rem(&self.fraction.denominator()?)?;
        if quotient.is_zero() {
            return Ok((lowest, Expr::zero()));
        }
        let (whole, proper) = (self.show(&quotient), self.formula_over_poles(&remainder)?);
        let title = "Divide, as the degree above is not less than the degree below";
        cx.show(title, || [lowest, &whole + &proper]);
        Ok((proper, whole))
    }

    /// The numbers of the denominator's factors: by degree, and the poles nearest 0 first.
    pub(crate) fn printed_order(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.fraction.poles.len()).collect();
        order.sort_by_cached_key(|&index| {
            let factor = &self.fraction.poles[index].0;
            (factor.degree(), self.formulas(factor).into_iter().rev().collect::<Vec<_>>())
        });
        order
    }

    /// Names the unknowns A, B, C, ... in the order in which the fractions are printed.
    fn groups(&self, cx: &Context) -> Result<Vec<Group>> {
        let mut groups = Vec::new();
        for index in self.printed_order() {
            let monic = &self.fraction.poles[index].0;
            let (cleared, multiple) = self.cleared(monic)?;
            let mut unknowns = Vec::new();
            for (numerator, power) in self.fraction.partial_numerators(index)?.iter().zip(1..) {
                let numerator = numerator.scaled(&multiple.pow(power)?);
                let unknown = |k| {
                    let value = self.coefficient(&numerator.coefficient(k), &cx.facts)?;
                    Ok((cx.fresh_constant(), value))
                };
                unknowns.push((0..monic.degree()).rev().map(unknown).collect::<Result<_>>()?);
            }
            groups.push(Group { shown: self.show(&cleared), monic: monic.clone(), unknowns });
        }
        Ok(groups)
    }

    fn explain_linear(&self, group: &Group, covered: &Expr, cx: &Context) -> Result<()> {
        let (s, order) = (self.variable, group.unknowns.len());
        let pole = self.coefficient(&-group.monic.coefficient(0), &cx.facts)?;
        let slope = group.shown.derivative(s);
        let at = |x: &Expr| Func::At.over(x, s, pole.clone());
        let mut step = match order {
            1 => Step::new("Cover up {} and put {} = {}"),
            _ => {
                Step::new("Cover up {} and put {} = {}; each lower power takes one more derivative")
            }
        };
        step = step.about(group.shown.powi(order as i64)).about(s).about(pole.clone());
        let mut derivative = covered.clone();
        for (unknowns, k) in group.unknowns.iter().rev().zip(0u32..) {
            let (name, value) = &unknowns[0];
            let scale = (Expr::factorial(k) * slope.powi(k.into())).recip();
            if k > 0 {
                derivative = derivative.derivative(s).together()?;
            }
            let sides = [Func::Derivative.over(covered, s, i64::from(k)), derivative.clone()]
                .map(|x| &scale * at(&x));
            step = step.define([(*name).into()].into_iter().chain(sides).chain([value.clone()]));
        }
        cx.step(|| step);
        Ok(())
    }

    /// The cover-up rule at a root of the factor; at a repeated one, again after each subtraction.
    fn explain_higher(&self, group: &Group, mut covered: Expr, cx: &Context) -> Result<()> {
        let s = Expr::sym(self.variable);
        let root = self.plain_root(&group.monic, cx)?;
        for power in (1..=group.unknowns.len()).rev() {
            let (unknown, known) =
                (group.numerator(power, &s, false), group.numerator(power, &s, true));
            let factor = group.shown.powi(power as i64);
            let mut step = match &root {
                Some(root) => {
                    let at = |x: &Expr| Func::At.over(x, self.variable, root.clone());
                    let value = known.subs(self.variable, root).expand()?;
                    let parts = if root.has_j() {
                        "real and imaginary parts"
                    } else {
                        "the terms with and without the root"
                    };
                    Step::new(format!(
                        "Cover up {{}}, put its root {{}} = {{}}, and compare {parts}"
                    ))
                    .about(factor)
                    .about(s.clone())
                    .about(root.clone())
                    .equal([
                        unknown.subs(self.variable, root).expand()?,
                        at(&covered),
                        value,
                    ])
                }
                None => {
                    let (above, below) = covered.as_quotient();
                    let quotient = ((&above - &known * &below) / &group.shown).together()?;
                    Step::new("Cover up {} and clear the denominator; compare the remainders on division by {}")
                        .about(factor)
                        .about(group.shown.clone())
                        .equal([above, unknown * below + quotient * &group.shown])
                }
            };
            for (name, value) in &group.unknowns[power - 1] {
                step = step.define([(*name).into(), value.clone()]);
            }
            cx.step(|| step);
            if power > 1 {
                let reduced = (&covered - known) / &group.shown;
                covered = reduced.together()?;
                cx.show("Take away the numerator just found, and one factor cancels", || {
                    [reduced, covered.clone()]
                });
            }
        }
        Ok(())
    }

    /// A root of a quadratic whose discriminant has a known sign.
    fn plain_root(&self, monic: &Poly, cx: &Context) -> Result<Option<Expr>> {
        let known =
            self.discriminant_sign(monic, &cx.facts).map(|_| places(self, monic, &cx.facts));
        Ok(known.transpose()?.flatten().iter().flatten().flat_map(PoleSet::roots).next())
    }
}
