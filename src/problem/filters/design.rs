//! Poles and zeros of the equiripple filters in long floats.
//!
//! An elliptic filter is a Chebyshev filter seen through a chain of Landen transformations, each of
//! which doubles the digits; so the cost is O(order * log(bits)) operations.

use crate::error::{Error, Result};
use crate::limits;
use crate::number::{Float, LongComplex};

/// The logarithm to base 2 of the least complementary modulus. Below it the poles crowd the edge
/// so closely that their rounding would show.
const SHARPEST: f64 = -20.0;

/// The ripple in the pass band and the least loss in the stop band, in dB.
pub(super) enum Specification {
    Flat,
    Ripple(Float),
    Loss(Float),
    Both(Float, Float),
}

pub(super) struct Design {
    /// One of each conjugate pair, and last the real pole of an odd order.
    pub(super) poles: Vec<LongComplex>,
    /// The frequencies of the zeros on the axis.
    pub(super) zeros: Vec<Float>,
    /// At frequency 0.
    pub(super) gain: Float,
}

impl Design {
    pub(super) fn of(order: i64, specification: &Specification, bits: u32) -> Result<Design> {
        let (one, count) = (Float::one(bits), Float::from_i64(order, bits));
        let mut angles = Vec::new();
        for k in (1..=order).step_by(2) {
            limits::spend(0)?;
            let angle = &(&Float::pi(bits) * &Float::from_i64(k, bits)) / &count;
            angles.push(angle.scaled(-1).sin_cos());
        }
        let paired = &angles[..order as usize / 2];
        // The points cos(angle - j*asinh(height)/order), which times j lie on Chebyshev's ellipse.
        let ellipse = |height: &Float| {
            let spread = &(height + &(&(height * height) + &one).sqrt()).ln() / &count;
            let (sinh, cosh) = spread.sinh_cosh();
            angles.iter().map(move |(sin, cos)| LongComplex::new(cos * &cosh, sin * &sinh))
        };
        let turned = |w: LongComplex| LongComplex::new(-&w.im, w.re);
        let gain = |ripple: &Float| {
            if order % 2 == 1 { one.clone() } else { power_ratio(ripple).sqrt().recip() }
        };
        let epsilon = |level: &Float| (&power_ratio(level) - &one).sqrt();
        let (poles, zeros, gain) = match specification {
            Specification::Flat => {
                let poles = angles.iter().map(|(sin, cos)| LongComplex::new(-sin, cos.clone()));
                (poles.collect(), Vec::new(), one.clone())
            }
            Specification::Ripple(ripple) => {
                (ellipse(&epsilon(ripple).recip()).map(turned).collect(), Vec::new(), gain(ripple))
            }
            Specification::Loss(loss) => {
                let poles = ellipse(&epsilon(loss)).map(|w| turned(w).recip()).collect();
                (poles, paired.iter().map(|(_, cos)| cos.recip()).collect(), one.clone())
            }
            Specification::Both(ripple, loss) => {
                let modulus = &epsilon(ripple) / &epsilon(loss);
                let discrimination = Landen::of(complement(&modulus), modulus)?;
                let selectivity =
                    discrimination.of_degree(order, paired.iter().map(|(sin, _)| sin))?;
                let points = ellipse(&discrimination.descend(epsilon(ripple).recip()));
                let poles = points.map(|w| turned(selectivity.ascend(w))).collect();
                let zero = |cos: &Float| {
                    (&selectivity.ascend(cos.clone().into()).re * &selectivity.moduli[0]).recip()
                };
                (poles, paired.iter().map(|(_, cos)| zero(cos)).collect(), gain(ripple))
            }
        };
        limits::spend(0).map(|()| Design { poles, zeros, gain })
    }
}

/// `10^(decibels/10)`.
fn power_ratio(decibels: &Float) -> Float {
    let ten = Float::from_i64(10, decibels.bits());
    (&(decibels * &ten.ln()) / &ten).exp()
}

fn complement(modulus: &Float) -> Float {
    (&Float::one(modulus.bits()) - &(modulus * modulus)).sqrt()
}

/// An elliptic modulus and its descending Landen transforms, down to one that counts as 0.
struct Landen {
    moduli: Vec<Float>,
}

impl Landen {
    /// `other` is the complementary modulus.
    fn of(mut other: Float, mut modulus: Float) -> Result<Landen> {
        if !other.is_finite() || other.is_zero() {
            return Err(too_sharp());
        }
        let bits = modulus.bits();
        let mut moduli = vec![modulus.clone()];
        while modulus.log2_abs() > -f64::from(bits) {
            limits::spend(100)?;
            let sum = &Float::one(bits) + &other;
            (modulus, other) = ((&modulus / &sum).powi(2), &other.sqrt().scaled(1) / &sum);
            moduli.push(modulus.clone());
        }
        Ok(Landen { moduli })
    }

    /// `sn(u*K)` from `sin(u*π/2)`, and likewise `cd` from `cos`.
    fn ascend(&self, w: LongComplex) -> LongComplex {
        let one = LongComplex::one(w.bits());
        let step = |w: LongComplex, k| &w.times(&(&one.re + k)) / &(&one + &(&w * &w).times(k));
        self.moduli[1..].iter().rev().fold(w, step)
    }

    /// The inverse of [`Landen::ascend`] on the imaginary axis.
    fn descend(&self, y: Float) -> Float {
        let one = Float::one(y.bits());
        self.moduli.windows(2).fold(y, |y, k| {
            let root = (&one + &(&y * &k[0]).powi(2)).sqrt();
            &y.scaled(1) / &(&(&one + &root) * &(&one + &k[1]))
        })
    }

    /// The modulus that the degree equation gives for this one:
    /// `k' = k1'^order*Π sn(u*K1', k1')^4`.
    fn of_degree<'a>(&self, order: i64, sines: impl Iterator<Item = &'a Float>) -> Result<Landen> {
        let mirrored = Landen::of(self.moduli[0].clone(), complement(&self.moduli[0]))?;
        let other = sines.fold(mirrored.moduli[0].powi(order), |product, sin| {
            &product * &mirrored.ascend(sin.clone().into()).re.powi(4)
        });
        if other.log2_abs() < SHARPEST {
            return Err(too_sharp());
        }
        Landen::of(other.clone(), complement(&other))
    }
}

fn too_sharp() -> Error {
    Error::input(
        "at this order the transition band of `ellip` would be narrower than 1e-12 of its edge",
    )
    .help("lower the order, or ask for more loss")
}
