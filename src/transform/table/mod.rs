//! Tables of transform pairs, embedded from `rules/` and parsed row by row as they are needed.

use crate::expr::FuncSet;
use std::sync::OnceLock;

use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Symbol};
use crate::problem::Region;
use crate::rewrite::{Conditions, Lazy, Match, Pattern, Source, functions_of, spread};

/// The family of the pairs of the two-sided Laplace transform.
pub(crate) const TWO_SIDED: &str = "Two-sided signals";

/// The one-sided pairs, then the two-sided ones.
pub(crate) static LAPLACE: Table = Table::new(
    [Symbol::T, Symbol::S],
    &[
        include_str!("../../../rules/laplace-elementary.rules"),
        include_str!("../../../rules/laplace-powers.rules"),
        include_str!("../../../rules/laplace-logarithms.rules"),
        include_str!("../../../rules/laplace-error.rules"),
        include_str!("../../../rules/laplace-diffusion.rules"),
        include_str!("../../../rules/laplace-roots.rules"),
        include_str!("../../../rules/laplace-bessel.rules"),
        include_str!("../../../rules/laplace-integrals.rules"),
        include_str!("../../../rules/laplace-polynomials.rules"),
        include_str!("../../../rules/laplace-gamma.rules"),
        include_str!("../../../rules/laplace-periodic.rules"),
        include_str!("../../../rules/laplace-two-sided.rules"),
    ],
);

/// The Laplace pair of this name, for a worked solution to quote.
pub(crate) fn cite(name: &str) -> Option<&'static Pair> {
    LAPLACE.cite(name)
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
pub(crate) struct Row {
    source: Source,
    functions: [FuncSet; 2],
    pair: Lazy<Pair>,
    patterns: [Lazy<Pattern>; 2],
}

impl Row {
    pub(crate) fn family(&self) -> &'static str {
        self.source.family
    }

    /// The functions of the variable on one side.
    pub(crate) fn functions(&self, side: Side) -> FuncSet {
        self.functions[side as usize]
    }

    pub(crate) fn pair(&self) -> Result<&Pair> {
        self.pair.get(|| {
            let entry = self.source.parse()?;
            Ok(Pair {
                name: self.source.name,
                family: self.source.family,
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

    pub(crate) fn rows(&self) -> &[Row] {
        let row = |source: Source| Row {
            source,
            functions: [Side::Signal, Side::Transform]
                .map(|side| source.functions(side.key(), Some(self.variable(side)))),
            pair: Lazy::default(),
            patterns: Default::default(),
        };
        self.rows
            .get_or_init(|| self.files.iter().flat_map(|file| Source::all(file)).map(row).collect())
    }

    /// Every pair, in the order of the files.
    pub(crate) fn pairs(&self) -> Result<Vec<&Pair>> {
        self.rows().iter().map(Row::pair).collect()
    }

    pub(crate) fn cite(&self, name: &str) -> Option<&Pair> {
        self.rows().iter().find(|row| row.source.name == name)?.pair().ok()
    }

    /// The pairs of which `x`, a formula in `variable`, is a multiple of one side. Those with no
    /// open condition come first, and among them the one with the shorter other side.
    pub(crate) fn lookup(
        &self,
        side: Side,
        x: &Expr,
        variable: Symbol,
        facts: &Facts,
    ) -> Result<Vec<(&Pair, Match)>> {
        let x = spread(x, variable, facts)?;
        let functions = functions_of(&x, variable);
        let mut hits = Vec::new();
        for row in self.rows() {
            if row.functions(side) - Func::Exp == functions - Func::Exp {
                let pair = row.pair()?;
                let pattern = row.patterns[side as usize]
                    .get(|| Pattern::new(pair.side(side), self.variable(side), &pair.conditions))?;
                hits.extend(pattern.find(&x, variable, facts)?.map(|found| (pair, found)));
            }
        }
        hits.sort_by_key(|(pair, found)| {
            (found.open.len(), pair.side(side.other()).size(), pair.name)
        });
        Ok(hits)
    }
}
