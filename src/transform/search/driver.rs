//! The driver: it tries methods in turn, remembers what is solved, and says why it stopped.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol};
use crate::limits::{self, Limit};
use crate::problem::{Context, Premises, Step};
use crate::text::Text;

/// A result, if one was found.
pub(crate) type Found<T = Expr> = Result<Option<T>>;

/// A way to the transform of a formula.
pub(crate) type Method<S> = fn(&S, &Expr) -> Found<<S as Search>::Image>;

/// A formula, with whatever else a search has to carry along.
pub(crate) trait Image: Clone {
    fn formula(&self) -> &Expr;

    #[must_use]
    fn with(self, formula: Expr) -> Self;

    #[must_use]
    fn times(self, factor: &Expr) -> Self {
        let formula = self.formula() * factor;
        self.with(formula)
    }
}

impl Image for Expr {
    fn formula(&self) -> &Expr {
        self
    }

    fn with(self, formula: Expr) -> Expr {
        formula
    }
}

/// How far one search has come.
pub(crate) struct Progress<T = Expr> {
    /// How many formulas are being worked on, one inside another.
    depth: Cell<usize>,
    /// The terms whose search is under way, outermost first.
    path: RefCell<Vec<Expr>>,
    /// Lowering a pole meets each term many times.
    solved: RefCell<HashMap<Expr, (T, Premises)>>,
    /// The outermost term of a sum for which nothing was found, and its depth.
    stubborn: RefCell<Option<(usize, Expr)>>,
}

impl<T> Default for Progress<T> {
    fn default() -> Self {
        let (depth, path, solved, stubborn) = Default::default();
        Progress { depth, path, solved, stubborn }
    }
}

impl<T> Progress<T> {
    /// How many terms are being worked on, one inside another.
    pub(crate) fn nesting(&self) -> usize {
        self.path.borrow().len()
    }
}

/// One direction of one transform.
pub(crate) trait Search: Sized {
    type Image: Image;

    /// The most theorems that are applied one inside another.
    const DEEPEST: usize = 24;

    fn cx(&self) -> &Context<'_>;

    fn progress(&self) -> &Progress<Self::Image>;

    /// The unevaluated transform, and what a refusal calls it.
    fn operator(&self) -> (Func, &'static str);

    /// The variable of the input, and that of the result. A Fourier kernel has turned its own.
    fn variables(&self) -> [Symbol; 2] {
        let Context { time, frequency, .. } = *self.cx();
        let is_inverse = matches!(self.operator().0, Func::InverseLaplace | Func::InverseZ);
        if is_inverse { [frequency, time] } else { [time, frequency] }
    }

    /// The transform of `x`, for the equations of a step.
    fn of(&self, x: &Expr) -> Expr {
        let [from, to] = self.variables();
        self.operator().0.over(x, from, to)
    }

    /// The methods for any formula. Call [`Search::find`] instead.
    fn on_formula(&self, x: &Expr) -> Found<Self::Image>;

    /// The methods for a term with no constant factor. Call [`Search::find_term`] instead.
    fn on_term(&self, x: &Expr) -> Found<Self::Image>;

    /// Fails with a proof, if there is one, that `x` has no transform.
    fn refute(&self, x: &Expr) -> Result<()>;

    /// What a refusal adds.
    fn advice(&self, _: &Expr) -> Text {
        Text::default()
    }

    /// The result of `work` on `x`. Without one, the error is a proof that there is none, the
    /// limit that stopped the search, or else the term that no method fits.
    fn solve<T>(&self, x: &Expr, work: impl FnOnce() -> Found<T>) -> Result<T> {
        // The other half is left for the proof, and for a caller that has another way.
        let share = Limit::Work.value() / 2;
        let failure = match self.cx().attempt(|| limits::share(share, work)) {
            Ok(Some(found)) => return Ok(found),
            Ok(None) => {
                let stubborn = self.progress().stubborn.take();
                let stubborn = stubborn.filter(|_| x.expand().is_ok_and(|x| x.is_sum()));
                let part = stubborn.as_ref().map_or(x, |(_, term)| term);
                Error::unknown(text!(
                    "no closed form was found for the {} of `{}`{}",
                    self.operator().1,
                    part,
                    self.advice(x)
                ))
            }
            Err(limit @ Error::Limit { .. }) => limit,
            Err(other) => return Err(other),
        };
        Err(match limits::share(share / 8, || self.refute(x)) {
            Err(proof @ Error::Diverges { .. }) => proof,
            _ => failure,
        })
    }

    fn find(&self, x: &Expr) -> Found<Self::Image> {
        limits::spend(50 + x.size() as u64)?;
        let depth = &self.progress().depth;
        if depth.get() >= Self::DEEPEST && !x.is_zero() {
            return Ok(None);
        }
        depth.update(|depth| depth + 1);
        let found = self.on_formula(x);
        depth.update(|depth| depth - 1);
        found
    }

    /// A term that is met again inside its own search is a dead end.
    fn find_term(&self, x: &Expr) -> Found<Self::Image> {
        let (cx, Progress { path, solved, .. }) = (self.cx(), self.progress());
        // A constant is a term of either direction, and a worked solution needs its steps again.
        let remembers = x.has(self.variables()[0]) && !cx.shows_steps();
        if let Some((found, premises)) = solved.borrow().get(x).filter(|_| remembers) {
            cx.rest_on(premises);
            return Ok(Some(found.clone()));
        }
        if path.borrow().len() >= Self::DEEPEST || path.borrow().contains(x) {
            return Ok(None);
        }
        path.borrow_mut().push(x.clone());
        let (found, premises) = cx.traced(|| self.on_term(x));
        path.borrow_mut().pop();
        if let (Ok(Some(found)), true) = (&found, remembers) {
            solved.borrow_mut().insert(x.clone(), (found.clone(), premises));
        }
        found
    }

    /// `outcome`, the search for one term of a sum. If it has found nothing, a refusal names the term.
    fn or_stuck<T>(&self, term: &Expr, outcome: Found<T>) -> Found<T> {
        let Progress { depth, stubborn, .. } = self.progress();
        let is_outermost =
            stubborn.borrow().as_ref().is_none_or(|(earlier, _)| depth.get() < *earlier);
        if is_outermost && matches!(outcome, Ok(None)) {
            stubborn.replace(Some((depth.get(), term.clone())));
        }
        outcome
    }

    /// The result of the first of `methods` that has one for `x`.
    fn first(&self, x: &Expr, methods: &[Method<Self>]) -> Found<Self::Image> {
        let valid = |method: &Method<Self>| {
            self.cx().attempt(|| Ok(method(self, x)?.filter(|found| !found.formula().is_invalid())))
        };
        methods.iter().find_map(|method| valid(method).transpose()).transpose()
    }

    /// Records in `step` that `x` has the transform `result`, by way of `middle`.
    fn show(&self, step: Step, x: &Expr, middle: &dyn Fn() -> Option<Expr>, result: &Expr) {
        let sides = || [Some(self.of(x)), middle(), Some(result.clone())];
        self.cx().step(|| step.equal(sides().into_iter().flatten()));
    }

    /// `found`, with a step that gives it as the transform of `x`.
    fn conclude(&self, step: Step, x: &Expr, found: Self::Image) -> Found<Self::Image> {
        self.show(step, x, &|| None, found.formula());
        Ok(Some(found))
    }
}
