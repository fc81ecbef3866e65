//! The s-plane and the z-plane: all that tells a problem in continuous time from a sampled one.

use crate::error::{Error, Result};
use crate::expr::{Expr, Facts, Func, Signs};
use crate::problem::{Context, Problem};
use crate::roots::Root;
use crate::text::Setting;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Plane {
    S,
    Z,
}

impl Problem {
    pub(crate) fn plane(&self) -> Plane {
        if self.discrete { Plane::Z } else { Plane::S }
    }
}

impl Context<'_> {
    pub(crate) fn plane(&self) -> Plane {
        self.problem.plane()
    }
}

impl Plane {
    pub(crate) fn pick<T>(self, in_s: T, in_z: T) -> T {
        if self == Plane::S { in_s } else { in_z }
    }

    /// What places a pole against a region: its real part, or its modulus.
    pub(crate) fn measure(self, pole: &Expr, facts: &Facts) -> Result<Expr> {
        if self == Plane::S { facts.real_part(pole) } else { facts.modulus(pole) }
    }

    /// The measure of the centre of the disc that holds `root`.
    pub(super) fn measure_of_root(self, root: &Root) -> Expr {
        let (re, im) = (root.re_exact(), root.im_exact());
        if self == Plane::S { re.into() } else { Expr::from(re.pow(2) + im.pow(2)).sqrt() }
    }

    /// The pole of a constant signal, whose measure parts the modes that decay from the others.
    pub(crate) fn rest(self) -> i64 {
        self.pick(0, 1)
    }

    /// Where the pole of a mode lies that decays, that lasts, and that grows.
    pub(crate) fn sides(self) -> [&'static str; 3] {
        self.pick(
            ["in the left half-plane", "on the imaginary axis", "in the right half-plane"],
            ["inside the unit circle", "on the unit circle", "outside the unit circle"],
        )
    }

    /// The point of the angular frequency `w`.
    pub(crate) fn on_axis(self, w: &Expr) -> Expr {
        if self == Plane::S { Expr::j() * w } else { (Expr::j() * w).exp() }
    }

    /// What the transform of every mode has above its pole: 1, or `z`.
    pub(crate) fn unit(self, cx: &Context) -> Expr {
        self.pick(Expr::one(), cx.s())
    }

    /// The factor that delays a signal.
    pub(crate) fn delay(self, by: &Expr, cx: &Context) -> Expr {
        if self == Plane::S { (-by * cx.s()).exp() } else { cx.s().pow(&by.negated()) }
    }

    /// The transform of `x`, unevaluated.
    pub(crate) fn transform_of(self, x: &Expr, cx: &Context) -> Expr {
        cx.forward(self.pick(Func::Laplace, Func::Z), x)
    }

    /// The inverse transform of `x`, unevaluated.
    pub(crate) fn inverse_of(self, x: &Expr, cx: &Context) -> Expr {
        cx.backward(self.pick(Func::InverseLaplace, Func::InverseZ), x)
    }

    /// A signal that starts at 0 has no negative delay in its transform.
    pub(crate) fn refuse_advance(self, delay: &Expr, cx: &Context) -> Result<()> {
        if cx.facts.is_negative(delay) {
            return Err(Error::diverges(text!(
                "no {} that starts at 0 has this transform: {}`{}` is an advance; give {} for the two-sided inverse",
                self.pick("signal", "sequence"),
                self.pick("", "its term in "),
                self.delay(delay, cx),
                Setting::Region
            )));
        }
        cx.require(delay, Signs::NONNEGATIVE);
        Ok(())
    }
}
