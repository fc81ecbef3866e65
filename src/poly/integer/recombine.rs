//! From factors modulo a prime power to factors over the integers: short ones by rational
//! reconstruction, and all the others by a search of subsets, exponential at worst.

use super::ZPoly;
use super::hensel::{Lifted, balanced, reduced};
use crate::error::Result;
use crate::limits::spend;
use crate::number::Int;

/// Subsets that the test on power sums rejects in one step of work.
const SUBSETS_PER_STEP: u64 = 4;

/// Finds fractions from their residues by Wang's half of the extended Euclid.
struct Reconstruction<'a> {
    modulus: &'a Int,
    most_numer: Int,
    most_denom: Int,
}

impl Reconstruction<'_> {
    fn denominator(&self, residue: &Int) -> Option<Int> {
        let (mut r, mut next_r) = (self.modulus.clone(), residue.mod_floor(self.modulus));
        let (mut t, mut next_t) = (Int::zero(), Int::one());
        while next_r > self.most_numer && next_t <= self.most_denom {
            let (quotient, remainder) = r.div_rem(&next_r);
            r = std::mem::replace(&mut next_r, remainder);
            t += quotient * &next_t;
            std::mem::swap(&mut t, &mut next_t);
        }
        (next_t <= self.most_denom).then_some(next_t)
    }

    /// Divides `f` by the short polynomial that is a multiple of `monic`, and returns it.
    fn divide_out(&self, f: &mut ZPoly, monic: &ZPoly) -> Option<ZPoly> {
        let mut leading = Int::one();
        for coefficient in monic.coefficients().iter().rev().skip(1) {
            leading *= self.denominator(&(coefficient * &leading))?;
            f.leading().checked_div_exact(&leading)?;
        }
        let factor = with_leading(monic, &leading, self.modulus);
        *f = f.div_exact(&factor)?;
        Some(factor)
    }
}

/// The primitive part of the least residue of `leading * monic`.
fn with_leading(monic: &ZPoly, leading: &Int, modulus: &Int) -> ZPoly {
    let scaled = monic.coefficients().iter().map(|c| balanced(&(c * leading), modulus));
    scaled.collect::<ZPoly>().primitive()
}

/// Divides out of `f` the factors with short coefficients that stand for one modular factor, or for
/// two linear ones, and tells which modular factors were used. Only quadratics may be reducible.
pub(super) fn take_short(
    f: &mut ZPoly,
    lifted: &Lifted,
    mut found: impl FnMut(ZPoly),
) -> Result<Vec<bool>> {
    let Lifted { modulus, factors } = lifted;
    let half = modulus >> 1;
    let most_denom = half.root(2).min(f.leading().clone());
    let short = Reconstruction { modulus, most_numer: half.div_floor(&most_denom), most_denom };
    let mut divides = |monic: &ZPoly| -> Result<bool> {
        spend(4)?;
        Ok(short.divide_out(f, monic).map(&mut found).is_some())
    };
    let mut used = factors.iter().map(&mut divides).collect::<Result<Vec<_>>>()?;
    let linear: Vec<_> =
        (0..used.len()).filter(|&i| !used[i] && factors[i].degree() == 1).collect();
    for (place, &i) in linear.iter().enumerate() {
        for &j in &linear[..place] {
            if !used[j] && divides(&(&factors[i] * &factors[j]))? {
                (used[i], used[j]) = (true, true);
                break;
            }
        }
    }
    Ok(used)
}

/// The length of a modulus that determines every factor of `f`, scaled to its leading coefficient.
/// This is Mignotte's bound, with a bit for the sign.
pub(super) fn sufficient_bits(f: &ZPoly) -> u64 {
    f.bits() + f.degree() as u64 + u64::from((f.degree() + 1).ilog2()) / 2 + 2
}

/// A modular factor with the sums of the first and second powers of its roots, scaled by the
/// leading coefficient. For a true factor those add up to small integers, so they are kept as
/// 64-bit fractions of the modulus, which add with wrapping.
struct LiftedFactor {
    monic: ZPoly,
    power_sums: [u64; 2],
}

impl LiftedFactor {
    fn new(monic: ZPoly, leading: &Int, modulus: &Int) -> LiftedFactor {
        let below_top =
            |gap| monic.degree().checked_sub(gap).map(|k| monic.coefficient(k) * leading);
        let (first, second) = (below_top(1).unwrap_or_default(), below_top(2).unwrap_or_default());
        let squares = &first * &first - &(second * leading) * Int::from(2);
        let fraction = |sum: Int| {
            let scaled = (&balanced(&sum, modulus) << 64).div_floor(modulus);
            scaled.to_i64().unwrap_or(i64::MAX) as u64
        };
        LiftedFactor { power_sums: [first, squares].map(fraction), monic }
    }
}

/// The search of Zassenhaus, with the test on power sums of Abbott, Shoup and Zimmermann.
struct Recombination<'a> {
    pieces: Vec<LiftedFactor>,
    modulus: Int,
    /// How far from zero each power sum of a true factor can be.
    tolerances: [u64; 2],
    possible_degrees: &'a [bool],
}

impl Recombination<'_> {
    fn is_plausible(&self, subset: &[usize]) -> bool {
        let pieces = || subset.iter().map(|&i| &self.pieces[i]);
        let sum =
            |k: usize| pieces().fold(0u64, |sum, piece| sum.wrapping_add(piece.power_sums[k]));
        (0..2).all(|k| (sum(k) as i64).unsigned_abs() <= self.tolerances[k])
            && self.possible_degrees[pieces().map(|piece| piece.monic.degree()).sum::<usize>()]
    }

    /// The factor that a subset stands for, and the quotient, if it stands for one.
    fn divide(&self, f: &ZPoly, subset: &[usize]) -> Result<Option<(ZPoly, ZPoly)>> {
        spend(subset.len() as u64)?;
        let monics = subset.iter().map(|&i| &self.pieces[i].monic);
        let times_constant = |c: Int, g: &ZPoly| balanced(&(c * g.coefficient(0)), &self.modulus);
        let constant = monics.clone().fold(f.leading().clone(), times_constant);
        if (f.leading() * f.coefficient(0)).checked_div_exact(&constant).is_none() {
            return Ok(None);
        }
        let times =
            |product: ZPoly, g: &ZPoly| reduced((product * g).coefficients(), &self.modulus);
        let monic = monics.fold(ZPoly::one(), times);
        let factor = with_leading(&monic, f.leading(), &self.modulus);
        Ok(f.div_exact(&factor).map(|quotient| (factor, quotient)))
    }

    /// Divides out of `f` the first factor that is made of `size` pieces.
    fn take(&mut self, f: &mut ZPoly, size: usize) -> Result<Option<ZPoly>> {
        let mut subset: Vec<usize> = (0..size).collect();
        // Of a half and its complement, only the one without the last piece is tried.
        let count = self.pieces.len() - usize::from(2 * size == self.pieces.len());
        for tried in 0u64.. {
            spend(u64::from(tried % SUBSETS_PER_STEP == 0))?;
            if self.is_plausible(&subset)
                && let Some((factor, quotient)) = self.divide(f, &subset)?
            {
                subset.iter().rev().for_each(|&i| drop(self.pieces.remove(i)));
                *f = quotient;
                return Ok(Some(factor));
            }
            let Some(place) = (0..size).rfind(|&k| subset[k] < count - size + k) else { break };
            let next = subset[place] + 1;
            subset[place..].iter_mut().zip(next..).for_each(|(slot, index)| *slot = index);
        }
        // A division that the budget cut short must not pass for a failed one.
        spend(0).map(|()| None)
    }
}

/// Divides irreducible factors out of `f`, which has no root at zero, until it is irreducible
/// itself. `lifted` holds all its modular factors, to `sufficient_bits`.
pub(super) fn take_all(
    f: &mut ZPoly,
    lifted: Lifted,
    possible_degrees: &[bool],
    mut found: impl FnMut(ZPoly),
) -> Result<()> {
    let Lifted { modulus, factors } = lifted;
    let root_bits = f.leading().bits() + f.root_bound_bits();
    let tolerances = [1, 2].map(|power| {
        let sum_bits = power * root_bits + u64::from(f.degree().ilog2()) + 1;
        let fraction_bits = (sum_bits + 65).saturating_sub(modulus.bits()).min(63);
        (1 << fraction_bits) + factors.len() as u64
    });
    let pieces = factors.into_iter().map(|g| LiftedFactor::new(g, f.leading(), &modulus)).collect();
    let mut search = Recombination { pieces, modulus, tolerances, possible_degrees };
    let mut size = 1;
    while 2 * size <= search.pieces.len() {
        match search.take(f, size)? {
            Some(factor) => found(factor),
            None => size += 1,
        }
    }
    Ok(())
}
