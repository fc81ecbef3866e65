//! The simplifier's rules, matched against a part of a formula by its functions.
//!
//! A rule on a product applies to some of the factors of a longer one, and a rule on a sum to some
//! terms that share a cofactor.

use std::sync::OnceLock;

use super::pattern::without;
use super::slots::{Demands, Slots};
use super::{Lazy, Source, files};
use crate::error::Result;
use crate::expr::{Expr, Facts, FuncSet, Kind, Symbol};
use crate::limits;

pub(super) static REDUCTIONS: Rules = Rules::new(files::REDUCTIONS, None);
pub(super) static PRODUCTS: Rules = Rules::new(files::PRODUCTS, None);
pub(super) static IDENTITIES: Rules = Rules::new(files::IDENTITIES, None);

const COFACTOR: Symbol = Symbol::of("cofactor");
const OTHERS: Symbol = Symbol::of("others");

/// The rules of some files.
pub(crate) struct Rules {
    /// If there is one, only the rules that are `for` it count.
    purpose: Option<&'static str>,
    files: &'static [&'static str],
    index: OnceLock<Vec<(Source, FuncSet, Lazy<Rule>)>>,
}

impl Rules {
    pub(super) const fn new(files: &'static [&str], purpose: Option<&'static str>) -> Rules {
        Rules { purpose, files, index: OnceLock::new() }
    }

    /// The rules whose functions all occur in `x`.
    pub(super) fn fitting(&self, x: &Expr) -> Result<Vec<&Rule>> {
        self.chosen(&|functions| functions.is_subset(x.funcs()))
    }

    pub(super) fn chosen(&self, fits: &dyn Fn(FuncSet) -> bool) -> Result<Vec<&Rule>> {
        let entry = |source: Source| (source, source.functions("from", None), Lazy::default());
        let index = self.index.get_or_init(|| self.sources().into_iter().map(entry).collect());
        let fitting = index.iter().filter(|(_, functions, _)| fits(*functions));
        fitting.map(|(source, _, rule)| rule.get(|| Rule::read(source))).collect()
    }

    pub(super) fn sources(&self) -> Vec<Source> {
        let all = self.files.iter().flat_map(|file| Source::all(file));
        all.filter(|source| self.purpose.is_none_or(|purpose| source.is_for(purpose))).collect()
    }
}

pub(super) struct Rule {
    from: Expr,
    to: Expr,
    slots: Slots,
}

impl Rule {
    fn read(source: &Source) -> Result<Rule> {
        let entry = source.parse()?;
        let (mut from, mut to) = (entry.formula("from")?, entry.formula("to")?);
        let mut conditions = entry.conditions();
        conditions.complex.extend([COFACTOR, OTHERS]);
        if matches!(from.kind(), Kind::Add(_) | Kind::Mul(_)) {
            let others = if from.is_sum() { OTHERS.into() } else { Expr::zero() };
            from = from.times_each(&COFACTOR.into()) + &others;
            to = to * Expr::sym(COFACTOR) + others;
        }
        let slots = Slots::new(from.symbols(), &conditions);
        Ok(Rule { from: slots.hide(&from), to, slots })
    }

    /// What the rule makes of `x` as a whole, if its conditions are proved.
    pub(super) fn apply(&self, x: &Expr, facts: &Facts) -> Result<Option<Expr>> {
        if std::mem::discriminant(self.from.kind()) != std::mem::discriminant(x.kind())
            || x.has_infinity()
        {
            return Ok(None);
        }
        for demands in by_shape(&self.from, x)? {
            if let Some(found) = self.slots.solve(&demands, facts)?.filter(|x| x.open.is_empty()) {
                return Ok(Some(self.to.subs_all(&found.values)).filter(|x| !x.is_invalid()));
            }
        }
        Ok(None)
    }
}

/// A part without functions is an equation; but `x + y` takes a sum apart.
fn part(pattern: &Expr, x: &Expr) -> Result<Vec<Demands>> {
    match (pattern.terms(), x.terms()) {
        _ if pattern.has_calls() => by_shape(pattern, x),
        ([a, b], terms) if a.as_sym().and(b.as_sym()).is_some() => Ok(match terms {
            [first, _, ..] => Demands::both(&part(a, first)?, &part(b, &(x - first))?),
            _ => Vec::new(),
        }),
        _ => Ok(Vec::from_iter(Demands::equal(pattern, x))),
    }
}

fn by_shape(pattern: &Expr, x: &Expr) -> Result<Vec<Demands>> {
    limits::spend(5)?;
    match (pattern.kind(), x.kind()) {
        (Kind::Add(terms), _) => among(terms, x.terms(), Expr::sum),
        (Kind::Mul(factors), _) => among(factors, x.factors(), Expr::product),
        (Kind::Pow([base, exponent]), _) => {
            Ok(Demands::both(&part(base, x.base())?, &part(exponent, &x.exponent())?))
        }
        (Kind::Call(func, args), Kind::Call(other, others))
            if func == other && args.len() == others.len() =>
        {
            let further = |ways: Vec<_>, (a, b)| Ok(Demands::both(&ways, &part(a, b)?));
            args.iter().zip(others).try_fold(vec![Demands::none()], further)
        }
        _ => Ok(Vec::new()),
    }
}

/// Pairs the items that hold functions; those left over on the two sides have to be equal.
fn among(wanted: &[Expr], given: &[Expr], join: fn(Vec<Expr>) -> Expr) -> Result<Vec<Demands>> {
    let Some(first) = wanted.iter().position(|item| item.has_calls()) else {
        return Ok(Vec::from_iter(Demands::equal(&join(wanted.to_vec()), &join(given.to_vec()))));
    };
    let mut ways = Vec::new();
    let functions = wanted[first].funcs();
    for (i, item) in given.iter().enumerate().filter(|(_, x)| functions.is_subset(x.funcs())) {
        let here = by_shape(&wanted[first], item)?;
        if !here.is_empty() {
            limits::spend(given.len() as u64)?;
            let others = among(&without(wanted, first), &without(given, i), join)?;
            ways.extend(Demands::both(&here, &others));
        }
    }
    Ok(ways)
}
