//! The points of `at`: lists, and grids that are never held in memory.

use num_complex::Complex64;

use super::rows::FLOAT_DIGITS;
use crate::error::{Error, Result};
use crate::expr::{Expr, approximate};
use crate::number::Rat;
use crate::problem::Options;
use crate::request::split::split_outside_brackets;

const MOST_POINTS: f64 = 1e9;

#[derive(Debug)]
pub(crate) struct Points {
    pub(super) grids: Vec<Grid>,
    /// Those of the values.
    pub(super) digits: u32,
}

/// The points `start + k*step` for `k` below `count`.
#[derive(Debug)]
pub(super) struct Grid {
    start: Expr,
    step: Expr,
    pub(super) count: u64,
    /// The start and the step times `scale`, and `scale`.
    floats: (Complex64, Complex64, f64),
    /// Whether each point is a decimal that a machine float prints as.
    pub(super) decimal: bool,
}

impl Points {
    /// Reads `0.5,1`, `START:STOP:STEP`, `START:STOP` in steps of 1, or a list of these.
    pub(crate) fn read(text: &str, digits: Option<u32>, options: &Options) -> Result<Points> {
        let constant = |part: &str| {
            let unreadable = |_| Error::input(format!("`{part}` is not a number"));
            let value = options.parse(part).map_err(unreadable);
            let value = value.and_then(|value| value.subs_all(&options.values).checked());
            value.and_then(|value| float(&value).map(|_| value)).map_err(|error| {
                error.help("give points as `0.5,1` or as START:STOP:STEP, such as `0:10:0.01`")
            })
        };
        let grid = |item: &str| match &item.split(':').map(constant).collect::<Result<Vec<_>>>()?[..]
        {
            [point] => Grid::new(point, &Expr::zero(), 1),
            [start, stop] => Grid::between(start, stop, &Expr::one()),
            [start, stop, step] => Grid::between(start, stop, step),
            _ => Err(Error::input("a grid has three parts").help("write START:STOP:STEP")),
        };
        let grids = split_outside_brackets(text, &[","]).into_iter().map(grid);
        Ok(Points { grids: grids.collect::<Result<_>>()?, digits: digits.unwrap_or(FLOAT_DIGITS) })
    }

    pub(crate) fn count(&self) -> u64 {
        self.grids.iter().map(|grid| grid.count).sum()
    }

    pub(super) fn are_complex(&self) -> bool {
        self.ends().any(|point| point.im != 0.0)
    }

    pub(super) fn floats(&self) -> impl Iterator<Item = Complex64> {
        self.grids.iter().flat_map(|grid| (0..grid.count).map(|k| grid.float(k)))
    }

    /// The first and the last point of each grid.
    pub(super) fn ends(&self) -> impl Iterator<Item = Complex64> {
        self.grids.iter().flat_map(|grid| [grid.float(0), grid.float(grid.count - 1)])
    }
}

pub(super) fn float(value: &Expr) -> Result<Complex64> {
    let float = value.is_constant().then(|| approximate(value, &[]).filter(|z| z.is_finite()));
    float.flatten().ok_or_else(|| Error::input(format!("`{value}` is not a finite number")))
}

impl Grid {
    fn between(start: &Expr, stop: &Expr, step: &Expr) -> Result<Grid> {
        let order = "the order is START:STOP:STEP";
        if step.is_zero() {
            return Err(Error::input("the step is 0").help(order));
        }
        let steps = ((stop - start) / step).checked()?;
        let steps = match steps.as_rat() {
            Some(exact) => Rat::from(exact.floor()).to_f64().into(),
            None => float(&steps)?,
        };
        if steps.re < 0.0 || steps.im.abs() > 1e-9 * steps.re {
            Err(Error::input(format!("steps of {step} do not lead from {start} to {stop}"))
                .help(order))
        } else if steps.re < 1.0 && start != stop {
            Err(Error::input("the step is longer than the whole range").help(order))
        } else if steps.re > MOST_POINTS {
            Err(Error::input("the grid has more than 10^9 points").help("take a longer step"))
        } else {
            Grid::new(start, step, steps.re as u64 + 1)
        }
    }

    fn new(start: &Expr, step: &Expr, count: u64) -> Result<Grid> {
        // Whole numbers over a power of ten give 0.3, where three steps of 0.1 would not.
        let scaled = |places: u32| {
            let scale = Rat::from(10).pow(places);
            let whole = |x: &Expr| Some((x.as_rat()? * &scale).to_i64()? as f64);
            let (start, step) = (whole(start)?, whole(step)?);
            let short = start.abs() + step.abs() * (count as f64) < 1e15;
            short.then(|| (start.into(), step.into(), scale.to_f64()))
        };
        let whole = (0..=22).find_map(scaled);
        let floats = whole.unwrap_or((float(start)?, float(step)?, 1.0));
        let (start, step) = (start.clone(), step.clone());
        Ok(Grid { start, step, count, floats, decimal: whole.is_some() })
    }

    pub(super) fn float(&self, k: u64) -> Complex64 {
        let (start, step, scale) = self.floats;
        (start + step * k as f64) / scale
    }

    pub(super) fn exact(&self, k: u64) -> Expr {
        &self.start + &self.step * Expr::int(k as i64)
    }
}
