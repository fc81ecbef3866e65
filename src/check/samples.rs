//! Makes formulas concrete: values for parameters, one set for each case, and known signals in
//! place of unknown functions.

use std::collections::BTreeSet;

use super::Check;
use super::verdict::Verdict;
use crate::error::{Error, Result};
use crate::expr::{Expr, Facts, Func, Kind, Signs, Symbol, evaluable};

/// How many seeds are tried in search of further cases.
const SEEDS: u64 = 16;

pub(crate) type Values = Vec<(Symbol, Expr)>;

/// Signal number `k` and its transform, in the time and the frequency variable.
pub(super) type Specimen<'a> = &'a dyn Fn(i64) -> [Expr; 2];

type Test<'a, const N: usize> = &'a dyn Fn([Expr; N]) -> Verdict;

impl Check<'_> {
    /// A bell off centre and its two-sided Laplace transform at `s`.
    pub(super) fn bell(&self, k: i64, s: &Expr) -> [Expr; 2] {
        let (t, centre) = (Expr::sym(self.time), Expr::ratio(k + 1, 3));
        let spectrum = (2 * Expr::pi()).sqrt() * (s.powi(2) / 2 - &centre * s).exp();
        [(-(t - centre).powi(2) / 2).exp(), spectrum]
    }

    /// `x` with bells for its unknown functions; the `names` are those that have one so far.
    pub(crate) fn concrete(&self, x: &Expr, names: &mut Vec<String>) -> Expr {
        self.with_specimens(x, &|k| self.bell(k, &self.frequency.into()), names)
    }

    /// Runs `check` on the formulas with numbers for their parameters, and bells for their unknown
    /// functions.
    pub(super) fn sampled<const N: usize>(&self, formulas: [&Expr; N], check: Test<N>) -> Verdict {
        self.sampled_with(&|k| self.bell(k, &self.frequency.into()), formulas, check)
    }

    pub(super) fn sampled_with<const N: usize>(
        &self,
        specimen: Specimen,
        formulas: [&Expr; N],
        check: Test<N>,
    ) -> Verdict {
        let mut names = Vec::new();
        let formulas = formulas.map(|x| self.with_specimens(x, specimen, &mut names));
        self.each_case(&formulas, &|values| {
            let concrete = formulas.each_ref().map(|x| x.subs_all(values));
            let usable = concrete.iter().try_for_each(|x| self.has_values(x));
            usable.map_or_else(Verdict::cannot, |()| check(concrete))
        })
    }

    /// Runs `check` on one set of values for each case of the formulas.
    pub(super) fn each_case(&self, all: &[Expr], check: &dyn Fn(&Values) -> Verdict) -> Verdict {
        let cases = self.cases(all);
        if cases.is_empty() {
            return Verdict::cannot("no values of the parameters were found that fit");
        }
        cases.iter().fold(Verdict::Agrees, |so_far, x| so_far.and(|| with_values(check(x), x)))
    }

    fn has_values(&self, formula: &Expr) -> Result<(), String> {
        let variable = if formula.has(self.time) { self.time } else { self.frequency };
        evaluable(formula, Some(variable)).map_err(|error| match error {
            Error::Input { message, .. } => message,
            other => other.to_string(),
        })
    }

    /// `x` stands for a signal and `X` for its transform. A convolution runs over the whole line
    /// where the check is two-sided. The `names` are those that have a specimen so far.
    fn with_specimens(&self, x: &Expr, specimen: Specimen, names: &mut Vec<String>) -> Expr {
        if !x.has_unknown() && !x.has_any(&[Func::Conv, Func::Derivative]) {
            return x.clone();
        }
        let mut concrete = |part: Expr| {
            Ok(match part.kind() {
                Kind::Apply(name, order, argument) => {
                    let stem = name.name().to_lowercase();
                    let k = names.iter().position(|known| *known == stem).unwrap_or(names.len());
                    let [signal, spectrum] = specimen(k as i64);
                    let is_signal = !name.name().starts_with(char::is_uppercase);
                    names.extend((k == names.len()).then_some(stem));
                    let (function, variable) =
                        if is_signal { (signal, self.time) } else { (spectrum, self.frequency) };
                    function.nth_derivative(variable, *order).subs(variable, argument)
                }
                Kind::Call(Func::Conv, args) if self.two_sided => {
                    Expr::convolution_integral(args, Expr::whole_line()).unwrap_or(part)
                }
                Kind::Call(Func::Derivative, args) => Expr::call(Func::Diff, args.clone()),
                _ => part,
            })
        };
        x.transform(&mut concrete).unwrap_or_else(|_| x.clone())
    }

    /// One set of values for each case that a search finds, the borders between cases included.
    pub(crate) fn cases(&self, formulas: &[Expr]) -> Vec<Values> {
        let (mut relations, mut signed) = (BTreeSet::new(), BTreeSet::new());
        for formula in formulas {
            formula.visit(&mut |part| {
                let free = |name: &Symbol| {
                    formula.has(*name) && ![self.time, self.frequency].contains(name)
                };
                if part.as_call().is_some_and(|(func, _)| func.is_relation())
                    && part.symbols().iter().all(free)
                {
                    relations.insert(part.clone());
                }
                // An answer may have presumed the sign of a difference or a sinusoid.
                let has_sign = part.is_sum() || part.is_call(&[Func::Sin, Func::Cos]);
                if has_sign
                    && signed.len() < 2
                    && part.size() < 12
                    && !part.is_constant()
                    && part.symbols().iter().all(free)
                    && Signs::NONZERO.meet(Signs::REAL).within(self.facts.possible_signs(part))
                {
                    signed.insert(Func::Greater.of2(part, &Expr::zero()));
                }
            });
        }
        let all: Vec<&Expr> = formulas.iter().collect();
        let (mut seen, mut cases) = (Vec::new(), Vec::new());
        let inside = (1..=SEEDS).filter_map(|seed| self.draw(self.facts, &all, seed));
        let borders =
            relations.iter().take(4).filter_map(|relation| self.on_border(relation, &all));
        for values in inside.chain(borders) {
            let defined =
                values.is_empty() || all.iter().all(|x| !x.subs_all(&values).is_invalid());
            let truths = relations
                .iter()
                .chain(&signed)
                .map(|x| Facts::default().truth(&x.subs_all(&values)));
            if let Some(case) =
                defined.then(|| Vec::from_iter(truths)).filter(|x| !seen.contains(x))
            {
                seen.push(case);
                cases.push(values);
                if relations.is_empty() && signed.is_empty() {
                    break;
                }
            }
        }
        cases
    }

    fn draw(&self, facts: &Facts, formulas: &[&Expr], seed: u64) -> Option<Values> {
        let mut values = facts.samples(formulas, seed)?;
        values.retain(|(name, _)| ![self.time, self.frequency].contains(name));
        let counts = self.counts(formulas);
        let mut remaining = facts.clone();
        for (name, value) in values.iter_mut().filter(|(name, _)| counts.contains(name)) {
            if !value.is_whole() {
                *value = Func::Ceil.of(&(2 * &*value));
                remaining = remaining.given(*name, value).ok()?;
            }
        }
        if !counts.is_empty() {
            // The other parameters must fit the whole numbers.
            let others = remaining.samples(formulas, seed)?;
            for (name, value) in values.iter_mut().filter(|(name, _)| !counts.contains(name)) {
                *value = others.iter().find(|(other, _)| other == name)?.1.clone();
            }
        }
        Some(values)
    }

    /// The parameters that their place shows to be whole: in the limit of a sum, or as the order
    /// of a derivative.
    fn counts(&self, formulas: &[&Expr]) -> BTreeSet<Symbol> {
        let mut names = BTreeSet::new();
        let mut see = |part: &Expr| {
            let counts = match part.as_call() {
                Some((Func::Sum | Func::Diff, args)) => &args[2..],
                Some((Func::Delta, args)) => &args[1..],
                _ => &[],
            };
            let fixed = counts.iter().filter(|x| !x.has(self.time) && !x.has(self.frequency));
            let bare = fixed.filter(|x| !x.has_any(&[Func::Floor, Func::Ceil]));
            names.extend(bare.flat_map(Expr::symbols));
        };
        formulas.iter().for_each(|formula| formula.visit(&mut see));
        names
    }

    /// Values at which the two sides of a relation are equal.
    fn on_border(&self, relation: &Expr, formulas: &[&Expr]) -> Option<Values> {
        let [left, right] = relation.children() else { return None };
        let difference = left - right;
        difference.symbols().into_iter().find_map(|name| {
            let value = match &difference.as_polynomial(name).ok()??[..] {
                [offset, slope] => -offset / slope,
                [c, b, a] if b.is_zero() => (-c / a).sqrt(),
                _ => return None,
            };
            let facts = self.facts.given(name, &value).ok()?;
            let mut values = self.draw(&facts, &[formulas, &[&value]].concat(), 1)?;
            values.retain(|(other, _)| *other != name);
            let value = value.subs_all(&values);
            let whole = !self.facts.is_integer(&name.into()) || value.as_int().is_some();
            let signs = Facts::default().possible_signs(&value);
            let allowed = signs.within(self.facts.possible_signs(&name.into()));
            values.push((name, value));
            (whole && allowed).then_some(values)
        })
    }
}

fn with_values(mut verdict: Verdict, values: &Values) -> Verdict {
    if let Verdict::Differs { place, .. } = &mut verdict {
        place.extend(values.iter().map(|(name, value)| format!(", {name} = {value}")));
    }
    verdict
}
