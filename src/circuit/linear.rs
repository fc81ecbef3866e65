//! Sparse linear equations in formulas, solved for the forms that are wanted.

use std::collections::HashMap;

use crate::error::Result;
use crate::expr::{Algebra, Expr, Facts, sums_by_key};
use crate::poly::{Coef, MPoly, SparseRow, eliminate};

/// Entries by their column; those of one column add up.
pub(crate) type Row = Vec<(usize, Expr)>;

/// The columns are the unknowns, and then the drives, which are given.
pub(crate) struct Linear {
    pub(crate) unknowns: usize,
    pub(crate) drives: usize,
    /// Each is 0.
    pub(crate) equations: Vec<Row>,
    pub(crate) wanted: Vec<Row>,
}

pub(crate) struct Solution {
    /// As many unknowns as the equations leave free.
    pub(crate) open: Vec<usize>,
    /// For each wanted form, the gain from each drive; `None` if the equations do not fix it.
    pub(crate) gains: Vec<Option<Vec<Expr>>>,
}

/// A way of solving. The check has one of its own.
pub(crate) type Method = fn(&Linear, &Facts) -> Result<Solution>;

/// By sparse fraction-free elimination.
pub(super) fn sparse(system: &Linear, facts: &Facts) -> Result<Solution> {
    let rows = Vec::from_iter(
        system.equations.iter().chain(&system.wanted).map(|row| sums_by_key(row.clone())),
    );
    let mut algebra = Algebra::new(rows.iter().flat_map(|row| row.values()))?;
    let (mut equations, mut scales) = (Vec::new(), Vec::new());
    for row in &rows {
        let entries = row.values().map(|x| algebra.element(x)).collect::<Result<Vec<_>>>()?;
        let scale = Coef::common_divisor(&entries)?;
        let whole =
            entries.iter().map(|x| x * &scale).map(|x| x.numerator().scaled(&x.scale().numer()));
        equations.push(SparseRow::from_iter(
            row.keys().copied().zip(whole).filter(|(_, x)| !x.is_zero()),
        ));
        scales.push(algebra.formula(&scale));
    }
    let wanted = equations.split_off(system.equations.len());
    let has_relations = rows
        .iter()
        .flat_map(|row| row.values())
        .any(|x| x.has_calls() || x.has_j() || x.any(&|x| !x.exponent().is_whole()));
    let vanishes = |x: &MPoly| Ok(has_relations && facts.is_zero(&algebra.multiplied_out(x))?);
    let found = eliminate([equations, wanted], system.unknowns, &vanishes)?;
    let mut formulas = HashMap::new();
    let mut formula =
        |x: &MPoly| formulas.entry(x.clone()).or_insert_with(|| algebra.multiplied_out(x)).clone();
    let mut gains = Vec::new();
    for ((row, divisors), scale) in found.forms.iter().zip(&scales[system.equations.len()..]) {
        let mut is_fixed = true;
        for (_, entry) in row.range(..system.unknowns) {
            is_fixed &= vanishes(entry)?;
        }
        let below = Expr::product(divisors.iter().map(&mut formula)) * scale;
        let gain = |drive| {
            row.get(&(system.unknowns + drive)).map_or(Expr::zero(), |x| formula(x) / &below)
        };
        gains.push(is_fixed.then(|| (0..system.drives).map(gain).collect()));
    }
    Ok(Solution { open: found.open, gains })
}
