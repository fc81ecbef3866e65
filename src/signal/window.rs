//! The windows of spectral analysis and of filter design.

use crate::error::{Error, Result};
use crate::expr::{Evaluator, Expr, Func, Symbol};

#[derive(Clone, Debug)]
pub(crate) enum Window {
    Rectangular,
    Bartlett,
    Hann,
    Hamming,
    Blackman,
    /// With its β.
    Kaiser(Expr),
}

impl Window {
    pub(crate) const NAMES: [&str; 6] =
        ["rectangular", "bartlett", "hann", "hamming", "blackman", "kaiser"];

    /// For one of [`Window::NAMES`].
    pub(crate) fn named(name: &str, beta: Option<&Expr>) -> Result<Window> {
        let is_shape = |x: &&Expr| {
            x.is_constant() && x.approximate_real().is_some_and(|x| (0.0..=50.0).contains(&x))
        };
        Ok(match (name, beta) {
            ("kaiser", _) => Window::Kaiser(beta.filter(is_shape).cloned().ok_or_else(|| {
                Error::input("the Kaiser window needs its `beta`, a number from 0 to 50")
            })?),
            (_, Some(_)) => return Err(Error::input("only the Kaiser window has a `beta`")),
            ("bartlett", _) => Window::Bartlett,
            ("hann", _) => Window::Hann,
            ("hamming", _) => Window::Hamming,
            ("blackman", _) => Window::Blackman,
            _ => Window::Rectangular,
        })
    }

    /// The weight at a `place` from 0 to 1.
    pub(crate) fn at(&self, place: &Expr) -> Expr {
        let wave = |k: i64, hundredths: i64| {
            Expr::ratio(hundredths, 100) * (2 * k * Expr::pi() * place).cos()
        };
        match self {
            Window::Rectangular => Expr::one(),
            Window::Bartlett => 1 - (2 * place - 1).abs(),
            Window::Hann => wave(0, 50) - wave(1, 50),
            Window::Hamming => wave(0, 54) - wave(1, 46),
            Window::Blackman => wave(0, 42) - wave(1, 50) + wave(2, 8),
            Window::Kaiser(beta) => {
                let bessel = |x: Expr| Func::BesselI.of2(&Expr::zero(), &x);
                bessel(2 * beta * (place * (1 - place)).sqrt()) / bessel(beta.clone())
            }
        }
    }

    pub(crate) fn values(&self, places: &[f64]) -> Result<Vec<f64>> {
        Ok(Evaluator::new(&self.at(&Symbol::T.into()), Symbol::T.name())?.values(places))
    }
}
