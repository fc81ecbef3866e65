//! Looking a product up in the table, up to a shift and a delay.
//!
//! Where a side of a pair is a sum, its weightiest term is the key. The other terms are left for
//! the search to take off again, so that each pair serves both directions.

use super::Laplace;
use super::canonical::Domain;
use crate::error::Result;
use crate::expr::{Expr, Func, FuncSet, Signs, Symbol};
use crate::problem::Step;
use crate::rewrite::{Pattern, functions_of};
use crate::transform::search::{Found, Kernel, Search};
use crate::transform::table::{Hit, Key, LAPLACE, Pair, PairKind, Side, Spelling};

/// Rows are matched in the canonical form, by their weightiest terms.
const CANONICAL: Spelling = Spelling {
    key,
    fits: |row, formula| {
        let (row, formula) = (index(row), index(formula));
        formula.is_subset(row) && (!formula.is_empty() || row.is_empty())
    },
};

/// `None` if the key does not show all the parameters of the pair.
fn key(pair: &Pair, side: Side, v: Symbol) -> Result<Option<Key>> {
    let mut slots = &pair.signal.symbols() | &pair.transform.symbols();
    slots.retain(|&name| name != v && name != LAPLACE.variable(side.other()));
    let range = if pair.kind == PairKind::TwoSided { Signs::REAL } else { Signs::POSITIVE };
    let facts = pair.conditions.facts(slots.iter().copied())?.with_variable(v, range);
    let domain = Domain { side, v, facts: &facts };
    let whole = domain.canonical(pair.side(side))?.expand_in(v)?;
    let rank = |term: &&Expr| {
        let varying = term.split_factors(v).1;
        let is_even = varying.has_any(&[Func::Ci, Func::FresnelC]);
        (functions_of(&varying, v).len(), is_even, varying.size())
    };
    let term = some!(whole.terms().iter().max_by_key(rank));
    // A digamma function shows nothing of the pair but its own argument.
    let centre = if term.has_func(Func::Digamma) { domain.centre(term)? } else { Expr::zero() };
    let [term, rest] = [term.clone(), &whole - term].map(|x| domain.moved(&x, &centre.negated()));
    let (rate, core) = domain.without_exponential(&domain.merged(&term?)?)?;
    if !slots.iter().all(|&name| core.has(name)) {
        return Ok(None);
    }
    Ok(Some(Key { pattern: Pattern::new(&core, v, &pair.conditions)?, centre, rate, rest: rest? }))
}

/// The functions by which rows are indexed; those that the canonical form respells count as one.
fn index(functions: FuncSet) -> FuncSet {
    use Func::*;
    let synonyms = [(Asinh, Log), (Acosh, Log), (Atanh, Log), (Erf, Erfc)];
    let fold = |all: FuncSet, (func, usual): (Func, Func)| {
        if all.contains(func) { (all - func) | usual } else { all }
    };
    synonyms.into_iter().fold(functions, fold) - Exp
}

/// A pair that fits a product `x`: `x + rest` is `scale*exp(rate*w)*given(w)` at `w = v + centre`.
pub(super) struct Fit {
    row: Hit<'static>,
    scale: Expr,
    given: Expr,
    other: Expr,
    centre: Expr,
    rate: Expr,
    pub(super) rest: Expr,
}

impl Laplace<'_> {
    /// The other side of a product, by one pair.
    pub(super) fn table(&self, side: Side, x: &Expr) -> Found {
        let hit = some!(self.hit(side, x));
        let found = some!(self.take(side, &hit));
        if hit.rest.is_zero() {
            return Ok(Some(found));
        }
        let result = found - some!(self.linear(side, &hit.rest));
        self.show(side, "Take the other terms of the pair off again", x, None, &result);
        Ok(Some(result))
    }

    pub(super) fn hit(&self, side: Side, x: &Expr) -> Result<Option<Fit>> {
        Ok(self.hits(side, x)?.into_iter().next())
    }

    /// The pairs that fit a product, the best first.
    pub(super) fn hits(&self, side: Side, x: &Expr) -> Result<Vec<Fit>> {
        let domain = self.domain(side);
        let x = domain.merged(x)?;
        let moves = side == Side::Transform || self.whole_line;
        let kind = if self.whole_line { PairKind::TwoSided } else { PairKind::Special };
        let (mut open, mut complex) = (None, Vec::new());
        for centre in if moves { domain.centres(&x)? } else { vec![Expr::zero()] } {
            let (rate, core) = domain.without_exponential(&domain.moved(&x, &centre.negated())?)?;
            let mut hits = Vec::new();
            for row in LAPLACE.lookup(side, &[kind], &CANONICAL, &core, domain.v, domain.facts)? {
                let Hit { pair, key, found } = &row;
                let fill = |side: Side, x: &Expr| {
                    found.fill(x, LAPLACE.variable(side), &self.domain(side).x())
                };
                let other = fill(side.other(), pair.side(side.other()));
                if let Some(quantity) = found.doubts(domain.facts).next() {
                    open = open.or(Some(quantity.clone()).filter(|x| !x.has_func(Func::Re)));
                } else if found.open.iter().all(|(x, _)| !x.has_func(Func::Im))
                    && !other.is_invalid()
                    && !fill(side, &key.rest).is_invalid()
                {
                    let rate = (&rate - fill(side, &key.rate)).expand()?;
                    let rest = fill(side, &key.rest)
                        .times_each(&(&found.scale * (&rate * domain.x()).exp()));
                    let rest = domain.moved(&domain.canonical(&rest)?, &centre)?;
                    let given = fill(side, pair.side(side));
                    let own = fill(side, &key.centre).expand()?;
                    let scale = &found.scale * (&rate * &own).exp();
                    hits.push(Fit { row, scale, given, other, centre: &centre - own, rate, rest });
                }
            }
            hits.sort_by_key(|Fit { row: Hit { pair, found, .. }, other, rest, .. }| {
                // A pair that fits only with a parameter of 0 is the less natural one to quote.
                let idle = found.values.iter().filter(|(_, value)| value.is_zero()).count();
                (other.has_j(), !rest.is_zero(), found.open.len(), other.weight(), idle, pair.name)
            });
            if hits.first().is_some_and(|best| !best.other.has_j()) {
                return Ok(hits);
            }
            complex.extend(hits);
        }
        // A pair that holds for some values of the parameters splits the problem into cases.
        if let Some(quantity) =
            open.filter(|x| self.facts.only_parameters(x) && self.facts.is_real(x))
        {
            self.facts.sign_or_split(&quantity)?;
        }
        Ok(complex)
    }

    /// The other side of `x + hit.rest`, with the steps that lead there.
    pub(super) fn take(&self, side: Side, hit: &Fit) -> Found {
        let (here, there) = (self.domain(side), self.domain(side.other()));
        if !hit.row.admit(&self.cx) {
            return Ok(None);
        }
        self.cx.step(|| {
            let name = hit.row.pair.name;
            let title = format!("Use the pair \"{name}\", in which {{}} has the transform {{}}");
            Step::new(title)
                .about(hit.row.pair.signal.clone())
                .about(hit.row.pair.transform.clone())
                .equal([self.way(side).of(&hit.given), self.shown(side.other(), &hit.other)])
        });
        let (mut given, mut other) = (hit.given.clone(), hit.other.clone());
        if !hit.rate.is_zero() {
            given = given * (&hit.rate * here.x()).exp();
            other = match side {
                Side::Signal => {
                    let (way, step) = (self.way(side), Step::new("Use the shift theorem"));
                    some!(way.conclude(step, &given, way.shifted(other, &hit.rate)?))
                }
                Side::Transform => some!(self.delayed(&given, &other, &hit.rate.negated())),
            };
        }
        if !hit.centre.is_zero() {
            let (title, exponent) = match side {
                Side::Signal => ("Use the delay theorem", &hit.centre * there.x()),
                Side::Transform => ("Use the shift theorem", -&hit.centre * there.x()),
            };
            other = other * exponent.exp();
            self.show(side, title, &given.subs(here.v, &(here.x() + &hit.centre)), None, &other);
        }
        Ok(Some(other * &hit.scale))
    }
}
