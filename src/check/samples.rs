//! Makes formulas concrete: values for parameters, one set for each case, and known signals in
//! place of unknown functions.

use std::collections::BTreeSet;

use super::Check;
use super::verdict::Verdict;
use crate::error::{Error, Result};
use crate::expr::{Expr, Facts, Func, Kind, Symbol, evaluable};

/// How many seeds are tried in search of further cases.
const SEEDS: u64 = 16;

const NO_VALUES: &str = "no values of the parameters were found that fit";

pub(super) type Values = Vec<(Symbol, Expr)>;

/// Signal number `k` and its transform, in the time and the frequency variable.
pub(super) type Specimen<'a> = &'a dyn Fn(i64) -> [Expr; 2];

impl Check<'_> {
    /// A bell off centre and its two-sided Laplace transform at `s`.
    pub(super) fn bell(&self, k: i64, s: &Expr) -> [Expr; 2] {
        let (t, centre) = (Expr::sym(self.time), Expr::ratio(k + 1, 3));
        let spectrum = (2 * Expr::pi()).sqrt() * (s.powi(2) / 2 - &centre * s).exp();
        [(-(t - centre).powi(2) / 2).exp(), spectrum]
    }

    /// Runs `check` on the formulas with numbers for their parameters.
    pub(super) fn sampled<const N: usize>(
        &self,
        formulas: [&Expr; N],
        specimen: Specimen,
        check: impl Fn([Expr; N]) -> Verdict,
    ) -> Verdict {
        let formulas = self.with_specimens(formulas, specimen);
        let mut verdict: Option<Verdict> = None;
        for values in self.cases(&formulas) {
            let concrete = formulas.clone().map(|x| x.subs_all(&values));
            if !values.is_empty() && concrete.iter().any(Expr::is_invalid) {
                continue;
            }
            let next = || match concrete.iter().try_for_each(|x| self.has_values(x)) {
                Ok(()) => with_values(check(concrete), &values),
                Err(reason) => Verdict::cannot(reason),
            };
            verdict = Some(verdict.unwrap_or(Verdict::Agrees).and(next));
        }
        verdict.unwrap_or_else(|| Verdict::cannot(NO_VALUES))
    }

    /// Runs `check` on one set of values for each case of the formulas.
    pub(super) fn each_case(
        &self,
        formulas: &[Expr],
        check: impl Fn(&Values) -> Result<Verdict>,
    ) -> Result<Verdict> {
        let verdict = |values: &Values| Ok(with_values(check(values)?, values));
        let verdicts = self.cases(formulas).iter().map(verdict).collect::<Result<Vec<_>>>()?;
        Ok(if verdicts.is_empty() { Verdict::cannot(NO_VALUES) } else { Verdict::all(verdicts) })
    }

    fn has_values(&self, formula: &Expr) -> Result<(), String> {
        let variable = if formula.has(self.time) { self.time } else { self.frequency };
        evaluable(formula, Some(variable)).map_err(|error| match error {
            Error::Input { message, .. } => message,
            other => other.to_string(),
        })
    }

    /// `x` stands for a signal and `X` for its transform. A convolution runs over the whole line
    /// where the check is two-sided.
    fn with_specimens<const N: usize>(
        &self,
        formulas: [&Expr; N],
        specimen: Specimen,
    ) -> [Expr; N] {
        let mut names = Vec::new();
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
                Kind::Call(Func::Conv, args) if self.two_sided => whole_line(args).unwrap_or(part),
                Kind::Call(Func::Derivative, args) => Expr::call(Func::Diff, args.clone()),
                _ => part,
            })
        };
        formulas.map(|x| match x.has_unknown() || x.has_any(&[Func::Conv, Func::Derivative]) {
            true => x.transform(&mut concrete).unwrap_or_else(|_| x.clone()),
            false => x.clone(),
        })
    }

    /// One set of values for each case that a search finds, the borders between cases included.
    fn cases(&self, formulas: &[Expr]) -> Vec<Values> {
        let mut relations = BTreeSet::new();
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
            });
        }
        let all: Vec<&Expr> = formulas.iter().collect();
        let (mut seen, mut cases) = (BTreeSet::new(), Vec::new());
        let inside = (1..=SEEDS).filter_map(|seed| self.draw(self.facts, &all, seed));
        let borders =
            relations.iter().take(4).filter_map(|relation| self.on_border(relation, &all));
        for values in inside.chain(borders) {
            let defined =
                values.is_empty() || all.iter().all(|x| !x.subs_all(&values).is_invalid());
            let truth = |x: &Expr| Facts::default().truth(&x.subs_all(&values));
            if defined && seen.insert(relations.iter().map(truth).collect::<Vec<_>>()) {
                cases.push(values);
                if relations.is_empty() {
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
            if !value.is_integer() {
                *value = (&*value + &*value).ceil().into();
                remaining = remaining.given(*name, &value.clone().into()).ok()?;
            }
        }
        if !counts.is_empty() {
            // The other parameters must fit the whole numbers.
            let others = remaining.samples(formulas, seed)?;
            for (name, value) in values.iter_mut().filter(|(name, _)| !counts.contains(name)) {
                *value = others.iter().find(|(other, _)| other == name)?.1.clone();
            }
        }
        Some(values.into_iter().map(|(name, value)| (name, value.into())).collect())
    }

    /// The parameters that their place shows to be whole: in the limit of a sum, or as the order
    /// of a derivative.
    fn counts(&self, formulas: &[&Expr]) -> BTreeSet<Symbol> {
        let mut names = BTreeSet::new();
        let mut see = |part: &Expr| {
            let counts = match part.as_call() {
                Some(
                    (Func::Sum | Func::Diff, [_, _, counts @ ..]) | (Func::Delta, [_, counts @ ..]),
                ) => counts,
                _ => &[],
            };
            let fixed = counts.iter().filter(|x| !x.has(self.time) && !x.has(self.frequency));
            names.extend(
                fixed.filter(|x| !x.has_any(&[Func::Floor, Func::Ceil])).flat_map(Expr::symbols),
            );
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
            let allowed = Facts::default()
                .possible_signs(&value)
                .within(self.facts.possible_signs(&name.into()));
            values.push((name, value));
            (whole && allowed).then_some(values)
        })
    }
}

fn whole_line(convolution: &[Expr]) -> Option<Expr> {
    let [x, y, point] = convolution else { return None };
    let (variable, lag) =
        (point.as_sym()?, Symbol::fresh(&["tau"], |name| x.has(name) || y.has(name)));
    let body = x.subs(variable, &lag.into()) * y.subs(variable, &(point - Expr::sym(lag)));
    Some(Func::Integral.between(body, lag, Expr::whole_line()))
}

fn with_values(mut verdict: Verdict, values: &Values) -> Verdict {
    if let Verdict::Differs { place, .. } = &mut verdict {
        place.extend(values.iter().map(|(name, value)| format!(", {name} = {value}")));
    }
    verdict
}
