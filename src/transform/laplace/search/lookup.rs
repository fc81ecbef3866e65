//! Looking a product up in the table, up to a shift and a delay.
//!
//! Where a side of a pair is a sum, its weightiest term is the key. The other terms are left for
//! the search to take off again, so that each pair serves both directions.

use crate::expr::FuncSet;
use std::sync::LazyLock;

use super::canonical::Domain;
use super::{Found, Search};
use crate::error::Result;
use crate::expr::{Expr, Func, Signs};
use crate::problem::Step;
use crate::rewrite::{Lazy, Match, Pattern, functions_of, spread};
use crate::transform::table::{LAPLACE, Pair, Side, TWO_SIDED};

/// The families whose pairs are computed, and are in the table only to be read.
const COMPUTED: [&str; 2] = ["Elementary signals", "Periodic signals"];

/// A side of a pair, taken at `v - centre`, is `pattern*exp(rate*v) + rest`.
struct Key {
    pattern: Pattern,
    centre: Expr,
    rate: Expr,
    rest: Expr,
}

static KEYS: LazyLock<Vec<[Lazy<Option<Key>>; 2]>> =
    LazyLock::new(|| LAPLACE.rows().iter().map(|_| Default::default()).collect());

/// `None` if the key does not show all the parameters of the pair.
fn key(pair: &Pair, side: Side) -> Result<Option<Key>> {
    let v = LAPLACE.variable(side);
    let mut slots = &pair.signal.symbols() | &pair.transform.symbols();
    slots.retain(|&name| name != v && name != LAPLACE.variable(side.other()));
    let range = if pair.family == TWO_SIDED { Signs::REAL } else { Signs::POSITIVE };
    let facts = pair.conditions.facts(slots.iter().copied())?.with_variable(v, range);
    let domain = Domain { side, v, facts: &facts };
    let whole = domain.canonical(pair.side(side))?.expand_in(v)?;
    let rank = |term: &&Expr| {
        let varying = term.split_factors(v).1;
        (
            functions_of(&varying, v).len(),
            varying.has_any(&[Func::Ci, Func::FresnelC]),
            varying.size(),
        )
    };
    let Some(term) = whole.terms().iter().max_by_key(rank) else { return Ok(None) };
    // A digamma function shows nothing of the pair but its own argument.
    let centre = if term.has_func(Func::Digamma) {
        domain.centres(term)?.pop().unwrap_or_default()
    } else {
        Expr::zero()
    };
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
pub(super) struct Hit {
    pair: &'static Pair,
    /// How many parameters are 0: a pair that fits only so is the less natural one to quote.
    idle: usize,
    scale: Expr,
    /// What must not be 0 for the pair to hold.
    nonzero: Vec<Expr>,
    given: Expr,
    other: Expr,
    centre: Expr,
    rate: Expr,
    pub(super) rest: Expr,
}

impl Search<'_> {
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

    pub(super) fn hit(&self, side: Side, x: &Expr) -> Result<Option<Hit>> {
        Ok(self.hits(side, x)?.into_iter().next())
    }

    /// The pairs that fit a product, the best first.
    pub(super) fn hits(&self, side: Side, x: &Expr) -> Result<Vec<Hit>> {
        let domain = self.domain(side);
        let x = domain.merged(x)?;
        let moves = side == Side::Transform || self.whole_line;
        let (mut open, mut complex) = (None, Vec::new());
        for centre in if moves { domain.centres(&x)? } else { vec![Expr::zero()] } {
            let (rate, core) = domain.without_exponential(&domain.moved(&x, &centre.negated())?)?;
            let mut hits = Vec::new();
            for (pair, key, found) in self.matches(side, &spread(&core, domain.v, domain.facts)?)? {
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
                    let (rest, given) = (
                        domain.moved(&domain.canonical(&rest)?, &centre)?,
                        fill(side, pair.side(side)),
                    );
                    let own = fill(side, &key.centre).expand()?;
                    hits.push(Hit {
                        pair,
                        idle: found.values.iter().filter(|(_, value)| value.is_zero()).count(),
                        scale: &found.scale * (&rate * &own).exp(),
                        nonzero: found.open.iter().map(|(x, _)| x.clone()).collect(),
                        given,
                        other,
                        centre: &centre - own,
                        rate,
                        rest,
                    });
                }
            }
            let rank = |hit: &Hit| {
                (
                    hit.other.has_j(),
                    !hit.rest.is_zero(),
                    hit.nonzero.len(),
                    hit.other.weight(),
                    hit.idle,
                    hit.pair.name,
                )
            };
            hits.sort_by_key(rank);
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

    fn matches(&self, side: Side, x: &Expr) -> Result<Vec<(&'static Pair, &'static Key, Match)>> {
        let domain = self.domain(side);
        let (functions, mut matches) = (index(functions_of(x, domain.v)), Vec::new());
        for (row, keys) in LAPLACE.rows().iter().zip(KEYS.iter()) {
            let own = index(row.functions(side));
            let fits = functions.is_subset(own) && (!functions.is_empty() || own.is_empty());
            if fits
                && (row.family() == TWO_SIDED) == self.whole_line
                && !COMPUTED.contains(&row.family())
            {
                let pair = row.pair()?;
                if let Some(key) = keys[side as usize].get(|| key(pair, side))? {
                    matches.extend(
                        key.pattern
                            .find(x, domain.v, domain.facts)?
                            .map(|found| (pair, key, found)),
                    );
                }
            }
        }
        Ok(matches)
    }

    /// The other side of `x + hit.rest`, with the steps that lead there.
    pub(super) fn take(&self, side: Side, hit: &Hit) -> Found {
        let (here, there) = (self.domain(side), self.domain(side.other()));
        let bare = |x: &Expr| x.replace(&mut |part| part.arg_of(Func::Abs).cloned());
        let factors: Vec<Expr> =
            hit.nonzero.iter().flat_map(|x| x.body().iter().map(|x| bare(x.base()))).collect();
        // A condition can be put on a parameter, but not on the index of a sum.
        if factors.iter().any(|x| !here.facts.only_parameters(x) && !here.facts.is_nonzero(x)) {
            return Ok(None);
        }
        factors.iter().for_each(|x| self.cx.require(x, Signs::NONZERO));
        self.cx.step(|| {
            let title =
                format!("Use the pair \"{}\", in which {{}} has the transform {{}}", hit.pair.name);
            Step::new(title)
                .about(hit.pair.signal.clone())
                .about(hit.pair.transform.clone())
                .equal([self.operator(side, &hit.given), self.shown(side.other(), &hit.other)])
        });
        let (mut given, mut other) = (hit.given.clone(), hit.other.clone());
        if !hit.rate.is_zero() {
            given = given * (&hit.rate * here.x()).exp();
            other = match side {
                Side::Signal => self.shifted(&given, &other, &hit.rate),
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
