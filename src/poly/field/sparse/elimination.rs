//! Sparse fraction-free elimination, with pivots in Markowitz's order.
//!
//! Bareiss's method keeps every entry a minor of the whole block that is eliminated. Here a row
//! carries the determinants of only those blocks that it has met, so the parts of a network that do
//! not touch are never multiplied together, and a ladder costs no more than its recurrence.

use std::collections::{BTreeMap, BTreeSet};

use super::MPoly;
use crate::error::Result;
use crate::limits;

/// Entries by column, none of them 0.
pub(crate) type SparseRow = BTreeMap<usize, MPoly>;

/// A linear form times the determinants of some blocks.
struct Row {
    entries: SparseRow,
    blocks: BTreeSet<usize>,
}

pub(crate) struct Eliminated {
    /// The unknowns that got no pivot.
    pub(crate) open: Vec<usize>,
    /// Each form in those unknowns and the further columns, and the factors that it is divided by.
    pub(crate) forms: Vec<(SparseRow, Vec<MPoly>)>,
}

/// Takes the first `unknowns` columns out of the `forms`, by `equations` that are all 0. `vanishes`
/// tells an entry that is 0 by a relation among the variables.
pub(crate) fn eliminate(
    [equations, forms]: [Vec<SparseRow>; 2],
    unknowns: usize,
    vanishes: &dyn Fn(&MPoly) -> Result<bool>,
) -> Result<Eliminated> {
    let rows = |all: Vec<SparseRow>| {
        Vec::from_iter(all.into_iter().map(|entries| Row { entries, blocks: BTreeSet::new() }))
    };
    let (mut equations, mut forms) = (rows(equations), rows(forms));
    let (mut determinants, mut open) = (Vec::new(), BTreeSet::from_iter(0..unknowns));
    while let Some((place, column)) = best_pivot(&equations, unknowns)? {
        if vanishes(&equations[place].entries[&column])? {
            equations[place].entries.remove(&column);
            continue;
        }
        let mut pivot = equations.swap_remove(place);
        determinants.extend(pivot.entries.remove(&column));
        open.remove(&column);
        for row in equations.iter_mut().chain(&mut forms) {
            if let Some(multiple) = row.entries.remove(&column) {
                row.reduce(&multiple, &pivot, &determinants);
            }
        }
    }
    let divided =
        |row: Row| (row.entries, row.blocks.iter().map(|&k| determinants[k].clone()).collect());
    Ok(Eliminated {
        open: open.into_iter().collect(),
        forms: forms.into_iter().map(divided).collect(),
    })
}

/// The entry that makes the least fill, and of those the shortest.
fn best_pivot(equations: &[Row], unknowns: usize) -> Result<Option<(usize, usize)>> {
    let entries = |place: usize| equations[place].entries.range(..unknowns);
    let mut heights = vec![0usize; unknowns];
    (0..equations.len()).flat_map(entries).for_each(|(&column, _)| heights[column] += 1);
    limits::spend(1 + heights.iter().sum::<usize>() as u64 / 4)?;
    let costs = (0..equations.len()).flat_map(|place| {
        let (width, heights) = (entries(place).count(), &heights);
        entries(place).map(move |(&column, x)| {
            (((width - 1) * (heights[column] - 1), x.len(), !x.is_constant()), (place, column))
        })
    });
    Ok(costs.min().map(|(_, pivot)| pivot))
}

impl Row {
    /// Clears the column in which this row had `multiple`, and `pivot` the last determinant.
    fn reduce(&mut self, multiple: &MPoly, pivot: &Row, determinants: &[MPoly]) {
        let newest = determinants.len() - 1;
        self.entries.values_mut().for_each(|entry| *entry = &*entry * &determinants[newest]);
        for (&column, other) in &pivot.entries {
            let entry = self.entries.entry(column).or_insert_with(MPoly::zero);
            *entry = &*entry - &(multiple * other);
        }
        self.entries.retain(|_, entry| !entry.is_zero());
        // A block that both rows have met is counted twice, and is a part of the new one.
        for block in Vec::from_iter(self.blocks.intersection(&pivot.blocks).copied()) {
            let quotient =
                |(&column, x): (&usize, &MPoly)| Some((column, x.div_exact(&determinants[block])?));
            if let Some(entries) = self.entries.iter().map(quotient).collect() {
                self.entries = entries;
                self.blocks.remove(&block);
            }
        }
        self.blocks.extend((!determinants[newest].is_one()).then_some(newest));
    }
}
