//! Tables of transform pairs, embedded from `rules/` and parsed row by row as they are needed.

use std::sync::OnceLock;

use crate::error::Result;
use crate::expr::{Expr, Facts, Func, FuncSet, Signs, Symbol};
use crate::problem::{Context, Region};
use crate::rewrite::{
    Conditions, Lazy, Match, Pattern, Source, files, functions_of, header, spread,
};

/// The one-sided pairs, then the two-sided ones.
pub(crate) static LAPLACE: Table = Table::new([Symbol::T, Symbol::S], files::LAPLACE);

pub(crate) static FOURIER: Table = Table::new([Symbol::T, Symbol::W], files::FOURIER);

/// Periodic signals with no pieces, each written with the period `2*pi/b`.
pub(crate) static SERIES: Table = Table::new([Symbol::T, Symbol::N], files::FOURIER_SERIES);

/// The pairs of the z-transform.
pub(crate) static Z: Table = Table::new([Symbol::N, Symbol::Z], files::Z);

/// What the `kind:` line of a file says of its pairs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PairKind {
    /// There is no such line.
    Special,
    /// The normal forms give them; they are in the table to be read and quoted.
    Decided,
    /// The signal runs over the whole line, though the transform as a rule starts at 0.
    TwoSided,
}

/// One of the two formulas of a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Signal,
    Transform,
}

impl Side {
    pub(crate) fn other(self) -> Side {
        if self == Side::Signal { Side::Transform } else { Side::Signal }
    }

    fn key(self) -> &'static str {
        ["signal", "transform"][self as usize]
    }
}

/// A signal and its transform.
pub(crate) struct Pair {
    pub(crate) name: &'static str,
    pub(crate) family: &'static str,
    pub(crate) kind: PairKind,
    pub(crate) signal: Expr,
    pub(crate) transform: Expr,
    pub(crate) conditions: Conditions,
    /// `None` in a Fourier table.
    pub(crate) region: Option<Region>,
    /// Values of the parameters at which the tests hold the pair against its integral.
    #[cfg_attr(not(test), expect(dead_code))]
    pub(crate) samples: Vec<(Symbol, Expr)>,
}

impl Pair {
    pub(crate) fn side(&self, side: Side) -> &Expr {
        if side == Side::Signal { &self.signal } else { &self.transform }
    }
}

/// A pair as it lies in the table.
struct Row {
    source: Source,
    kind: PairKind,
    functions: [FuncSet; 2],
    pair: Lazy<Pair>,
    keys: [Lazy<Option<Key>>; 2],
}

impl Row {
    fn pair(&self) -> Result<&Pair> {
        self.pair.get(|| {
            let entry = self.source.parse()?;
            Ok(Pair {
                name: self.source.name,
                family: self.source.family,
                kind: self.kind,
                signal: entry.formula(Side::Signal.key())?,
                transform: entry.formula(Side::Transform.key())?,
                conditions: entry.conditions(),
                region: entry.range("region").map(|[lower, upper]| Region::new(lower, upper)),
                samples: entry.values("sample"),
            })
        })
    }
}

/// The pairs of one transform.
pub(crate) struct Table {
    /// The variables that the files use, for the signal and for the transform.
    variables: [Symbol; 2],
    files: &'static [&'static str],
    rows: OnceLock<Vec<Row>>,
}

impl Table {
    pub(crate) const fn new(variables: [Symbol; 2], files: &'static [&'static str]) -> Table {
        Table { variables, files, rows: OnceLock::new() }
    }

    pub(crate) fn variable(&self, side: Side) -> Symbol {
        self.variables[side as usize]
    }

    fn rows(&self) -> &[Row] {
        let rows = |file: &&'static str| {
            let kind = match header(file, "kind:") {
                "decided" => PairKind::Decided,
                "two-sided" => PairKind::TwoSided,
                _ => PairKind::Special,
            };
            Source::all(file).into_iter().map(move |source| Row {
                source,
                kind,
                functions: [Side::Signal, Side::Transform]
                    .map(|side| source.functions(side.key(), Some(self.variable(side)))),
                pair: Lazy::default(),
                keys: Default::default(),
            })
        };
        self.rows.get_or_init(|| self.files.iter().flat_map(rows).collect())
    }

    /// Every pair, in the order of the files.
    pub(crate) fn pairs(&self) -> Result<Vec<&Pair>> {
        self.rows().iter().map(Row::pair).collect()
    }

    pub(crate) fn cite(&self, name: &str) -> Option<&Pair> {
        self.rows().iter().find(|row| row.source.name == name)?.pair().ok()
    }

    /// The pairs of these `kinds` of which `x`, a formula in `variable`, is a multiple of the key of
    /// one side. Those with no open condition come first, and among them the one with the shorter
    /// other side. A table is always asked with the same `spelling`.
    pub(crate) fn lookup(
        &self,
        side: Side,
        kinds: &[PairKind],
        spelling: &Spelling,
        x: &Expr,
        variable: Symbol,
        facts: &Facts,
    ) -> Result<Vec<Hit<'_>>> {
        let x = spread(x, variable, facts)?;
        let (functions, mut hits) = (functions_of(&x, variable), Vec::new());
        for row in self.rows() {
            if kinds.contains(&row.kind) && (spelling.fits)(row.functions[side as usize], functions)
            {
                let pair = row.pair()?;
                let key = row.keys[side as usize]
                    .get(|| (spelling.key)(pair, side, self.variable(side)))?;
                if let Some(key) = key
                    && let Some(found) = key.pattern.find(&x, variable, facts)?
                    && let Some(open) = still_open(&found.open, facts)?
                {
                    hits.push(Hit { pair, key, found: Match { open, ..found } });
                }
            }
        }
        hits.sort_by_key(|Hit { pair, found, .. }| {
            (found.open.len(), pair.side(side.other()).size(), pair.name)
        });
        Ok(hits)
    }
}

/// What a side of a pair is matched by: at `v - centre` it is `pattern*exp(rate*v) + rest`.
pub(crate) struct Key {
    pub(crate) pattern: Pattern,
    pub(crate) centre: Expr,
    pub(crate) rate: Expr,
    pub(crate) rest: Expr,
}

/// The form in which a search matches rows.
pub(crate) struct Spelling {
    /// The key of a side in its variable, if it can be matched at all.
    pub(crate) key: fn(&Pair, Side, Symbol) -> Result<Option<Key>>,
    /// Whether a row with the first functions may fit a formula with the second.
    pub(crate) fits: fn(FuncSet, FuncSet) -> bool,
}

pub(crate) const AS_WRITTEN: Spelling = Spelling {
    key: |pair, side, variable| {
        let pattern = Pattern::new(pair.side(side), variable, &pair.conditions)?;
        Ok(Some(Key { pattern, centre: Expr::zero(), rate: Expr::zero(), rest: Expr::zero() }))
    },
    fits: |row, formula| row - Func::Exp == formula - Func::Exp,
};

/// A pair that fits a formula, with the conditions that the facts leave open.
pub(crate) struct Hit<'a> {
    pub(crate) pair: &'a Pair,
    pub(crate) key: &'a Key,
    pub(crate) found: Match,
}

impl Hit<'_> {
    /// Makes the open conditions those of the answer. False if one is on the index of a sum, on
    /// which no condition can be put.
    pub(crate) fn admit(&self, cx: &Context) -> bool {
        let mut conditions = Vec::new();
        for (quantity, signs) in &self.found.open {
            if cx.facts.possible_signs(quantity).within(signs.join(Signs::ZERO)) {
                let bare = |x: &Expr| x.base().replace(&mut |part| part.arg_of(Func::Abs).cloned());
                conditions.extend(quantity.body().iter().map(|x| (bare(x), Signs::NONZERO)));
            } else {
                conditions.push((quantity.clone(), *signs));
            }
        }
        let can_hold = conditions
            .iter()
            .all(|(x, signs)| cx.facts.only_parameters(x) || cx.facts.is(x, *signs));
        conditions.iter().filter(|_| can_hold).for_each(|(x, signs)| cx.require(x, *signs));
        can_hold
    }
}

/// The conditions that are left once real parts are taken and the sines in them are looked at;
/// `None` if one fails.
fn still_open(open: &[(Expr, Signs)], facts: &Facts) -> Result<Option<Vec<(Expr, Signs)>>> {
    let mut left = Vec::new();
    for (quantity, signs) in open {
        let quantity = quantity.transform(&mut |part| match part.as_call() {
            Some((Func::Re, [x])) => facts.real_part(x),
            Some((Func::Im, [x])) => Ok(facts.complex_parts(x)?.1),
            _ => Ok(part),
        })?;
        let angle = quantity.body().first().and_then(|x| x.arg_of(Func::Sin));
        let turns = angle.map(|angle| angle / Expr::pi());
        let between = |x: &Expr| {
            (-3..3).any(|k| facts.is_positive(&(x - k)) && facts.is_negative(&(x - k - 1)))
        };
        if turns.as_ref().is_some_and(|x| facts.is_integer(x))
            || facts.possible_signs(&quantity).meet(*signs) == Signs::NONE
        {
            return Ok(None);
        }
        if !turns.as_ref().is_some_and(between) && !facts.is(&quantity, *signs) {
            left.push((quantity, *signs));
        }
    }
    Ok(Some(left))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::expr::Assumption;
    use crate::problem::{Answer, Options};

    impl Pair {
        /// The sample, and the others that the conditions allow: with one sign changed, with one
        /// value cut to a quarter, and with each condition broken that a whole order waives.
        pub(crate) fn variants(&self) -> Vec<Vec<(Symbol, Expr)>> {
            let changed = |values: &[(Symbol, Expr)], name: Symbol, to: &dyn Fn(&Expr) -> Expr| {
                Vec::from_iter(
                    values.iter().map(|(n, x)| (*n, if *n == name { to(x) } else { x.clone() })),
                )
            };
            let Conditions { relations, integers, waivers, .. } = &self.conditions;
            let mut all = vec![self.samples.clone()];
            for (name, _) in &self.samples {
                all.push(changed(&self.samples, *name, &Expr::negated));
                all.push(changed(&self.samples, *name, &|x| x / 4));
                for (_, order) in waivers.iter().filter(|(relation, _)| relation.has(*name)) {
                    all.push(changed(
                        &changed(&self.samples, *name, &Expr::negated),
                        *order,
                        &|_| 3.into(),
                    ));
                }
            }
            all.retain(|values| {
                let is_whole = |name: &Symbol| Expr::sym(*name).subs_all(values).is_whole();
                let waived = |x: &Expr| waivers.iter().any(|(y, order)| x == y && is_whole(order));
                let holds = |x: &Expr| Facts::default().truth(&x.subs_all(values)) == Some(true);
                integers.iter().all(is_whole) && relations.iter().all(|x| waived(x) || holds(x))
            });
            assert_eq!(all.first(), Some(&self.samples), "the sample of {}", self.name);
            all
        }

        /// Whether the steps of `solve` name this pair in either direction. A whole order stays a
        /// symbol, as a number would bring the pair into a normal form.
        pub(crate) fn is_used(
            &self,
            solve: &dyn Fn(Options, Side, &Expr) -> Result<Answer>,
        ) -> bool {
            let Conditions { relations, integers, .. } = &self.conditions;
            let (mut values, mut options) = (self.samples.clone(), Options::new().steps(true));
            values.retain(|(name, _)| !integers.contains(name));
            let open = relations.iter().map(|x| x.subs_all(&values)).filter(|x| !x.is_constant());
            options.assumptions.extend(open.map(Assumption::Holds));
            options.assumptions.extend(integers.iter().copied().map(Assumption::Integer));
            let cites = |side| {
                let answer = solve(options.clone(), side, &self.side(side).subs_all(&values));
                answer.is_ok_and(|x| x.steps().iter().any(|step| step.title.contains(self.name)))
            };
            self.kind == PairKind::Decided || cites(Side::Signal) || cites(Side::Transform)
        }
    }

    #[test]
    fn a_waived_condition_is_sampled_on_its_other_side() {
        let variants = LAPLACE.cite("Bessel function").unwrap().variants();
        let wanted = [("a", Expr::ratio(-3, 2)), ("nu", 3.into())].map(|(n, x)| (Symbol::of(n), x));
        assert!(variants.contains(&wanted.to_vec()));
        assert!(variants.iter().all(|x| !x[0].1.looks_negative() || x[1].1.is_whole()));
    }
}
