//! A G-function in simpler functions: by the rows of `rules/meijer-reductions.rules` up to whole
//! numbers in the parameters, and by Slater's theorem as a sum of hypergeometric series.

use std::sync::OnceLock;

use super::contiguity::Z;
use super::function::{AN, AP, BM, BQ, Meijer};
use super::gammas::with_gammas_joined;
use crate::error::Result;
use crate::expr::{Class, Expr, Facts, Func, Signs, Symbol};
use crate::limits;
use crate::rewrite::shortest::grouped;
use crate::rewrite::{Lazy, Source, elementary, files};

/// The most steps that lead from a row to a function.
const FARTHEST: i64 = 6;
const SHIFT: Symbol = Symbol::of("_shift");

/// The expansions that are wanted where the two are different functions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sides {
    /// That at 0, continued analytically.
    Near,
    /// Each on its own side of the argument 1.
    Both,
}

struct Row {
    function: Meijer,
    /// Its value at [`Z`].
    formula: Expr,
    relations: Vec<Expr>,
    is_series: bool,
}

fn rows() -> Result<&'static [Row]> {
    static ROWS: OnceLock<Lazy<Vec<Row>>> = OnceLock::new();
    let read = |source: &Source| {
        let (entry, x) = (source.parse()?, Symbol::of("x"));
        let from = entry.formula("from")?;
        let (scale, function, z) = some!(Meijer::of(&from));
        let hidden = |name: Symbol| match name == x {
            true => (name, &z / Expr::sym(x) * Expr::sym(Z)),
            false => (name, Symbol::of(&format!("_{name}")).into()),
        };
        let names = Vec::from_iter(from.symbols().into_iter().map(hidden));
        let hide = |x: &Expr| x.subs_all(&names);
        Ok(Some(Row {
            function: Meijer { rows: function.rows.map(|row| row.iter().map(hide).collect()) },
            formula: hide(&(entry.formula("to")? / scale)),
            relations: entry.conditions().relations.iter().map(hide).collect(),
            is_series: from.as_meijer().is_none(),
        }))
    };
    let sources = || files::MEIJER_REDUCTIONS.iter().flat_map(|file| Source::all(file));
    let all = || sources().filter_map(|source| read(&source).transpose()).collect();
    ROWS.get_or_init(Lazy::default).get(all).map(Vec::as_slice)
}

/// The length of a formula, weighed by how general its functions are.
pub(crate) fn complexity(x: &Expr) -> usize {
    let rank = |func: Func| match func.class() {
        _ if func == Func::MeijerG => 40,
        Class::Hypergeometric => 9,
        Class::Higher => 4,
        Class::Bessel | Class::IntegralFunction => 3,
        _ => 2,
    };
    (x.weight() + 4) * x.funcs().iter().map(rank).max().unwrap_or(2)
}

/// The values of the slots of a row, and what has to be added to each of its parameters then.
#[derive(Clone, Default)]
struct Fit {
    values: Vec<(Symbol, Expr)>,
    offsets: [Vec<i64>; 4],
}

impl Fit {
    fn distance(&self) -> i64 {
        self.offsets.iter().flatten().map(|x| x.saturating_abs().min(100)).sum()
    }

    /// Pairs each parameter that is left of `row` with one of `given`, in all ways.
    fn complete(self, row: &Row, given: Meijer, all: &mut Vec<Fit>) -> Result<()> {
        limits::spend(20)?;
        let Some(group) = [BM, AN, BQ, AP].into_iter().find(|&i| !given.rows[i].is_empty()) else {
            all.push(self);
            return Ok(());
        };
        let own = &row.function.rows[group][self.offsets[group].len()];
        let own = (own + Expr::sym(SHIFT)).subs_all(&self.values);
        let slot = own.symbols().into_iter().find(|name| name.name().starts_with('_'));
        for place in 0..given.rows[group].len() {
            let (mut next, mut rest) = (self.clone(), given.clone());
            let gap = (rest.rows[group].remove(place) - &own).flat()?;
            if let Some((slot, value)) = slot.and_then(|slot| Some((slot, gap.zero_in(slot)?))) {
                let value = value.flat()?;
                next.values.iter_mut().for_each(|(_, x)| *x = x.subs(slot, &value));
                next.values.push((slot, value));
                next.offsets[group].push(0);
            } else if let Some(offset) = gap.as_int() {
                next.offsets[group].push(offset);
            } else {
                continue;
            }
            if next.distance() <= FARTHEST {
                next.complete(row, rest, all)?;
            }
        }
        Ok(())
    }
}

/// Each special function once.
fn collected(x: &Expr, facts: &Facts) -> Result<Expr> {
    let is_kernel = |x: &Expr| x.has_calls() && x.has(Z);
    let groups = grouped(&x.expand_where(&is_kernel)?, &is_kernel);
    Expr::try_sum(groups.into_iter().map(|(kernel, weight)| Ok(facts.shorten(&weight)? * kernel)))
}

/// `scale` times the function at `sign*Z`, by each row that fits it.
fn by_rows(
    scale: &Expr,
    g: &Meijer,
    is_series: bool,
    sign: i64,
    facts: &Facts,
) -> Result<Vec<Expr>> {
    let (mut found, z) = (Vec::new(), sign * Expr::sym(Z));
    let shape = |g: &Meijer| g.rows.each_ref().map(Vec::len);
    for row in rows()?.iter().filter(|x| x.is_series == is_series && shape(&x.function) == shape(g))
    {
        let (mut fits, values) =
            (Vec::new(), Vec::from_iter(is_series.then(|| (SHIFT, Expr::zero()))));
        Fit { values, ..Fit::default() }.complete(row, g.clone(), &mut fits)?;
        fits.sort_by_key(Fit::distance);
        for Fit { values, offsets } in fits.into_iter().take(2) {
            let fill = |x: &Expr| x.subs_all(&values);
            let (formula, shift) = (fill(&row.formula), fill(&SHIFT.into()));
            let holds = |x: &Expr| facts.truth(&fill(x).subs(Z, &z)) == Some(true);
            if formula.is_invalid() || !row.relations.iter().all(holds) {
                continue;
            }
            let rows = row.function.rows.each_ref().map(|row| row.iter().map(fill).collect());
            let (constant, formula) = formula.split_factors(Z);
            let Some(moved) = Meijer { rows }.moved(&offsets, &formula)? else { continue };
            let value = elementary(&(moved * Expr::sym(Z).pow(&shift)).subs(Z, &z), facts)?;
            let value = if offsets.iter().flatten().all(|x| *x == 0) {
                value
            } else {
                collected(&value, facts)?
            };
            found.push(with_gammas_joined(&(scale * constant))? * value);
        }
    }
    Ok(found)
}

/// The forms of `scale` times the series at `sign*Z`: the series itself, and the simplest other.
fn series(
    scale: &Expr,
    [mut upper, mut lower]: [Vec<Expr>; 2],
    sign: i64,
    facts: &Facts,
) -> Result<[Expr; 2]> {
    upper.retain(|a| lower.iter().position(|b| b == a).map(|i| lower.remove(i)).is_none());
    let (z, front) = (sign * Expr::sym(Z), with_gammas_joined(scale)?);
    if let Some(degree @ ..=24) = upper.iter().filter_map(|a| a.negated().as_count()).min() {
        let (mut term, mut sum) = (Expr::one(), Expr::one());
        for k in 0..i64::from(degree) {
            let at = |row: &[Expr]| Expr::product(row.iter().map(|x| x + k));
            term = term * at(&upper) * &z / (at(&lower) * (k + 1));
            sum = sum + &term;
        }
        return Ok([&front * &sum, front * sum]);
    }
    let plain = front * Expr::hypergeometric(&upper, &lower, &z);
    let (constant, g) = Meijer::series(&upper, &lower);
    let mut others = match constant.is_invalid() {
        true => Vec::new(),
        false => by_rows(&(scale * constant), &g, true, -sign, facts)?,
    };
    // An upper parameter a little above a lower one only multiplies term n by a polynomial.
    let gap = |i: usize, k: usize| (&upper[i] - &lower[k]).as_int().filter(|x| (1..=4).contains(x));
    let pairs = (0..upper.len()).flat_map(|i| (0..lower.len()).map(move |k| (i, k)));
    if let Some((i, k, gap)) = pairs.filter_map(|(i, k)| Some((i, k, gap(i, k)?))).next() {
        let mut rows = [upper.clone(), lower.clone()];
        rows[0][i] = lower[k].clone();
        let [_, mut value] = series(scale, rows, sign, facts)?;
        for b in (0..gap).map(|step| &lower[k] + step) {
            value = Expr::sym(Z) * value.derivative(Z) / b + value;
        }
        others.push(collected(&value, facts)?);
    }
    let best = others
        .into_iter()
        .chain([plain.clone()])
        .filter(|x| !x.is_invalid())
        .min_by_key(complexity);
    Ok([plain.clone(), best.unwrap_or(plain)])
}

/// Slater's sum at `Z^power`, with its series and with those reduced. Its conditions on symbolic
/// parameters are that no gamma function in it has a pole.
fn slater(scale: &Expr, g: &Meijer, power: i64, facts: &Facts) -> Result<Vec<Expr>> {
    let (mut rows, mut scale) = (g.rows.clone(), scale.clone());
    // The first poles may be cancelled by zeros.
    for (h, k) in (0..rows[BM].len()).flat_map(|h| (0..g.rows[BQ].len()).map(move |k| (h, k))) {
        if let Some(gap @ 1..) = (&rows[BQ][k] - &rows[BM][h]).as_int() {
            (rows[BM][h], rows[BQ][k]) = (rows[BQ][k].clone(), rows[BM][h].clone());
            scale = scale * Expr::int(-1).powi(gap);
        }
    }
    let sign = if (rows[AP].len() + rows[BM].len()) % 2 == 1 { -1 } else { 1 };
    let mut sums = [Expr::zero(), Expr::zero()];
    for (h, pole) in rows[BM].iter().enumerate() {
        let others = [&rows[BM][..h], &rows[BM][h + 1..]].concat();
        if others.iter().any(|b| facts.is_integer(&(b - pole))) {
            return Ok(Vec::new());
        }
        let up =
            |row: &[Expr]| row.iter().map(|x| (1 + pole - x).flat()).collect::<Result<Vec<_>>>();
        let gammas = |all: Vec<Expr>| Expr::product(all.iter().map(|x| Func::Gamma.of(x)));
        let down = |row: &[Expr]| gammas(row.iter().map(|x| x - pole).collect());
        let below = gammas(up(&rows[BQ])?) * down(&rows[AP]);
        let above = &scale * down(&others) * gammas(up(&rows[AN])?);
        if above.is_invalid() {
            return Ok(Vec::new());
        }
        if !below.is_invalid() {
            let lists = [up(&rows[..BM].concat())?, up(&[others, rows[BQ].clone()].concat())?];
            for (sum, form) in sums.iter_mut().zip(series(&(above / below), lists, sign, facts)?) {
                *sum = &*sum + form * Expr::sym(Z).pow(pole);
            }
        }
    }
    Ok(Vec::from_iter(sums.map(|x| x.subs(Z, &Expr::sym(Z).powi(power)))))
}

/// Formulas for `scale*G(z)`. Unless `z` is positive, G has to be one series in it.
pub(crate) fn forms(
    scale: &Expr,
    g: &Meijer,
    z: &Expr,
    sides: Sides,
    facts: &Facts,
) -> Result<Vec<Expr>> {
    let sign = facts.known_sign(z);
    let inner = &facts.with_variable(Z, if sign.is_some() { Signs::POSITIVE } else { Signs::REAL });
    let (flipped, excess, slack) = (g.flipped(), g.excess(), g.slack());
    let of = |g: &Meijer, power: i64| -> Result<Vec<Expr>> {
        let mut facts = inner.clone();
        if excess == 0 && slack == 0 {
            facts.relate(&(1 - Expr::sym(Z)), Signs::POSITIVE)?;
        }
        let found = by_rows(scale, g, false, 1, &facts)?;
        Ok(found.iter().map(|x| x.subs(Z, &Expr::sym(Z).powi(power))).collect())
    };
    let mut all = Vec::new();
    if sign != Some(1) {
        let up = |row: &[Expr]| Vec::from_iter(row.iter().map(|x| 1 - x));
        let lists = [up(&g.rows[AN]), up(&g.rows[BQ])];
        let constant = Meijer::series(&lists[0], &lists[1]).0;
        if excess >= 0
            && g.rows[AP].is_empty()
            && g.rows[BM] == [Expr::zero()]
            && !constant.is_invalid()
        {
            all.extend(series(&(scale / constant), lists, -sign.unwrap_or(1), inner)?);
        }
    } else if excess == 0 && slack <= 0 {
        let mut near = slater(scale, g, 1, inner)?;
        if sides == Sides::Near {
            all = near;
        } else if slack == 0 {
            let best = |all: Vec<Expr>| all.into_iter().min_by_key(complexity);
            near.extend(of(g, 1)?);
            let far = [slater(scale, &flipped, -1, inner)?, of(&flipped, -1)?].concat();
            let gap = Expr::sym(Z) - 1;
            let pieces = best(near).zip(best(far));
            all.extend(pieces.map(|(near, far)| near * gap.negated().step() + far * gap.step()));
        }
    } else {
        for (g, power) in [(g, 1), (&flipped, -1)].into_iter().filter(|(g, _)| g.excess() >= 0) {
            all.extend(of(g, power)?);
            // With a slack of 4, 8 and so on, each series would have its cut where Z is above 1.
            if excess != 0 || slack % 4 == 2 {
                all.extend(slater(scale, g, power, inner)?);
            }
        }
        all.push(with_gammas_joined(scale)? * g.call(&Z.into()));
    }
    let z = sign.unwrap_or(1) * z;
    Ok(all.iter().map(|x| x.subs(Z, &z)).filter(|x| !x.is_invalid()).collect())
}
