//! A transform that is a combination of the derivatives of one row, multiplied out.
//!
//! A row is guessed from a term with its power of `s` changed. Each derivative has a term that the
//! lower ones lack, so the weights follow by elimination from the highest down.

use super::fractions::total;
use super::lookup::Fit;
use super::{Laplace, TIMES_T};
use crate::error::Result;
use crate::expr::Expr;
use crate::rewrite::functions_of;
use crate::transform::search::Found;
use crate::transform::search::theorems::ScaledTerm;
use crate::transform::table::Side::Transform;

const HIGHEST_ORDER: usize = 3;

impl Laplace<'_> {
    pub(super) fn as_derivatives(&self, x: &Expr) -> Found {
        let (domain, pieces) = (self.domain(Transform), self.pieces(Transform, x)?);
        if pieces.len() < 2 || self.progress.nesting() > 0 {
            return Ok(None);
        }
        let mut tried = Vec::new();
        for (_, shape) in
            pieces.iter().filter(|(_, shape)| !functions_of(shape, domain.v).is_empty())
        {
            let kernel = domain.split(shape).1;
            let line = domain.x() + domain.centre(&kernel)?;
            for guess in [0, -1, 1, -2].map(|power| &kernel * line.powi(power)) {
                if tried.contains(&guess) {
                    continue;
                }
                for hit in self.hits(Transform, &guess)? {
                    if let Some(found) =
                        self.cx.first(&[&|| self.by_derivatives_of(&guess, &hit, &pieces)])?
                    {
                        self.show(Transform, TIMES_T, x, None, &found);
                        return Ok(Some(found));
                    }
                }
                tried.push(guess);
            }
        }
        Ok(None)
    }

    fn by_derivatives_of(&self, guess: &Expr, hit: &Fit, pieces: &[ScaledTerm]) -> Found {
        let domain = self.domain(Transform);
        let mut derivatives =
            vec![self.pieces(Transform, &domain.canonical(&(guess + &hit.rest))?)?];
        for order in 0..HIGHEST_ORDER {
            let next = domain.canonical(&total(&derivatives[order]).derivative(domain.v))?;
            derivatives.push(self.pieces(Transform, &next)?);
        }
        let (mut left, mut weight) = (pieces.to_vec(), Expr::zero());
        while let Some(derivative) = derivatives.pop() {
            let share = self.share(&derivative, &derivatives, &left)?;
            left =
                self.pieces(Transform, &(total(&left) - total(&derivative).times_each(&share)))?;
            weight = weight + share * (-self.cx.t()).powi(derivatives.len() as i64);
        }
        if weight.is_zero()
            || left.iter().any(|(_, shape)| domain.split(shape).1 == domain.split(guess).1)
        {
            return Ok(None);
        }
        let rest = some!(self.linear(Transform, &total(&left)));
        Ok(Some(some!(self.take(Transform, hit)) * weight + rest))
    }

    /// The multiple of `derivative` that is in `given`, read off a term that no lower derivative has.
    fn share(
        &self,
        derivative: &[ScaledTerm],
        lower: &[Vec<ScaledTerm>],
        given: &[ScaledTerm],
    ) -> Result<Expr> {
        let own = derivative
            .iter()
            .filter(|(_, shape)| lower.iter().flatten().all(|(_, other)| other != shape));
        let Some((scale, shape)) = own.max_by_key(|(_, shape)| shape.funcs().len()) else {
            return Ok(Expr::zero());
        };
        let found = given.iter().find(|(_, other)| other == shape);
        found.map_or(Ok(Expr::zero()), |(weight, _)| self.facts.shorten(&(weight / scale)))
    }
}
