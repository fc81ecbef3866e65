//! The symmetry of a periodic signal, and the integration of its Fourier coefficient.

use crate::analysis::evaluation::stretches;
use crate::error::Result;
use crate::expr::{Expr, Func, Signs};
use crate::problem::{Context, Step};
use crate::signal::{ExpPoly, Interval};
use crate::transform::fourier::kernel::two_pi;
use crate::transform::fourier::series::{Series, whole_turns};

#[derive(Clone, Copy)]
pub(super) struct Symmetry {
    /// 1 if the signal is even, and -1 if it is odd but for its mean.
    parity: Option<i64>,
    has_mean: bool,
    /// Whether half a period on it is its own negative, but for its mean.
    half_wave: bool,
}

impl Symmetry {
    pub(super) fn of(series: &Series, [an, bn]: [&Expr; 2], cx: &Context) -> Result<Symmetry> {
        let (n, facts) = (series.index, &cx.facts);
        let even = whole_turns(&series.general.subs(n, &(2 * Expr::sym(n))), n)?;
        let mut special = series.special.iter().filter(|(k, _)| **k != 0 && *k % 2 == 0);
        Ok(Symmetry {
            parity: [(bn, 1), (an, -1)]
                .into_iter()
                .find(|(x, _)| x.is_zero())
                .map(|(_, sign)| sign),
            has_mean: !facts.is_zero(&series.at(0, facts)?)?,
            half_wave: special.all(|(_, x)| x.is_zero()) && facts.is_zero(&even)?,
        })
    }

    pub(super) fn name(self) -> String {
        let about = if self.has_mean { " about its mean" } else { "" };
        let parity =
            self.parity.map(|sign| if sign > 0 { "even".into() } else { format!("odd{about}") });
        let all = parity.into_iter().chain(self.half_wave.then(|| format!("half-wave{about}")));
        all.reduce(|a, b| format!("{a}, {b}")).unwrap_or("none".into())
    }
}

impl Series {
    pub(super) fn explain(
        &self,
        x: &Expr,
        [an, bn]: [&Expr; 2],
        symmetry: Symmetry,
        cx: &Context,
    ) -> Result<()> {
        let period = &self.period;
        cx.remark(|| Step::new("The fundamental period is {}").about(period.clone()));
        let mean = |weight: Expr| {
            Func::Integral.between(x * weight, cx.t(), [Expr::zero(), period.clone()]) / period
        };
        let angle = |index: Expr| two_pi() * index * cx.t() / period;
        let kernel = |index: Expr| (-Expr::j() * angle(index)).exp();
        // An impulse at the end of a range would be counted at both ends.
        let whole = match () {
            () if x.has_func(Func::Conv) => {
                "Multiply each harmonic by the spectrum of the other signal there"
            }
            () if x.has_any(&[Func::Delta, Func::Comb]) => "Sift one period of the impulses",
            () => "",
        };
        if !cx.shows_steps() || !whole.is_empty() {
            cx.remark(|| Step::new(format!("{whole}, which gives {{}}")).about(self.coefficient()));
            return Ok(());
        } else if self.general.is_zero() {
            cx.show("Read the coefficients off Euler's formula", || {
                [mean(kernel(cx.s())), self.coefficient()]
            });
        } else {
            let parity = symmetry.parity.filter(|&sign| sign > 0 || !symmetry.has_mean);
            let (title, weight, scale) = match parity {
                Some(1) => (
                    "The signal is even, so only the cosine counts, twice over half a period",
                    angle(cx.s()).cos(),
                    2.into(),
                ),
                Some(_) => (
                    "The signal is odd, so only the sine counts, twice over half a period",
                    angle(cx.s()).sin(),
                    -2 * Expr::j(),
                ),
                None => ("Integrate over one period", kernel(cx.s()), Expr::one()),
            };
            let parts = cx.optional(|| self.stretches(parity.is_some(), &weight, cx))?;
            let sum = |each: Vec<Expr>| &scale * Expr::sum(each) / period;
            let integrals =
                parts.as_ref().map(|all| sum(all.iter().map(|x| x.integral(cx.time)).collect()));
            let Some((parts, integrals)) = parts.zip(integrals) else {
                cx.show("Integrate over one period", || [mean(kernel(cx.s())), self.coefficient()]);
                return self.explain_rest([an, bn], symmetry, &|k| mean(kernel(k.into())), cx);
            };
            cx.show(title, || [mean(kernel(cx.s())), integrals.clone()]);
            let primitives = cx.optional(|| self.primitives(&parts, cx))?;
            cx.show("Integrate, and put in the ends; whole turns drop out of the angles", || {
                [integrals].into_iter().chain(primitives.map(sum)).chain([self.coefficient()])
            });
        }
        self.explain_rest([an, bn], symmetry, &|k| mean(kernel(k.into())), cx)
    }

    fn explain_rest(
        &self,
        [an, bn]: [&Expr; 2],
        symmetry: Symmetry,
        harmonic: &dyn Fn(i64) -> Expr,
        cx: &Context,
    ) -> Result<()> {
        for (&k, value) in self.special.iter().filter(|_| !self.general.is_zero()) {
            let title =
                "The general formula fails for the harmonic {}, which is integrated by itself";
            cx.step(|| Step::new(title).about(k).equal([harmonic(k), value.clone()]));
        }
        if symmetry.half_wave && !self.general.is_zero() {
            cx.remark(|| Step::new("By the half-wave symmetry, the even harmonics vanish"));
        }
        let title =
            "Join each harmonic with its negative: the cosine has the weight {} and the sine {}";
        cx.remark(|| Step::new(title).about(an.clone()).about(bn.clone()));
        Ok(())
    }

    /// The signal times `weight`, on the stretches of its pulse or of the first `half` period.
    fn stretches(&self, half: bool, weight: &Expr, cx: &Context) -> Result<Option<Vec<Interval>>> {
        let (train, cx) = (some!(self.train.as_ref()), &cx.quiet());
        let ends = if half { [Expr::zero(), &self.period / 2] } else { Expr::whole_line() };
        let signal =
            if half { some!(self.between(&ends.each_ref(), cx)) } else { train.pulse.clone() };
        some!((half || train.period == self.period).then_some(()));
        let weighed = |x: Interval| Interval { value: &x.value * weight, ..x };
        Ok(Some(stretches(&signal, ends.each_ref(), cx)?.into_iter().map(weighed).collect()))
    }

    /// Each between its ends, for a harmonic in general.
    fn primitives(&self, parts: &[Interval], cx: &Context) -> Result<Option<Vec<Expr>>> {
        let facts = &cx.facts.with_index(self.index, Signs::REAL);
        let each = parts.iter().map(|part| {
            let primitive = some!(ExpPoly::of(&part.value, cx.time, facts)).primitive(facts)?;
            Ok(Some(part.between_ends(&primitive.formula(&cx.t(), facts)?, cx.time)))
        });
        each.collect()
    }
}
