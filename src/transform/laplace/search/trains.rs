//! The period theorem: the copies in a train of pulses add up as geometric series of delays.

use super::Laplace;
use super::growth::Growth;
use crate::error::Result;
use crate::expr::{Expr, Func};
use crate::signal::{IndexedSum, PiecewiseSignal, Support, Train};
use crate::transform::search::theorems::period_step;
use crate::transform::search::{Found, Search};
use crate::transform::table::Side::Signal;

impl Laplace<'_> {
    /// For a formula whose parts repeat.
    pub(super) fn periodic(&self, x: &Expr) -> Found {
        if self.whole_line {
            return Ok(None);
        }
        let mut train = some!(Train::of_formula(x, Support::Causal, &self.cx));
        let window = 1 - (self.cx.t() - &train.period).step();
        train.pulses.values_mut().for_each(|pulse| *pulse = &*pulse * &window);
        self.of_train(x, &train)
    }

    /// For an endless sum or a comb.
    pub(super) fn train(&self, x: &Expr) -> Found {
        if self.whole_line || !x.has_any(&[Func::Sum, Func::Comb]) {
            return Ok(None);
        }
        self.of_train(x, &some!(Train::from_zero(x, &self.cx)))
    }

    fn of_train(&self, x: &Expr, train: &Train) -> Found {
        let (cx, mut terms) = (&self.cx, Vec::new());
        let head =
            if train.head.is_zero() { Expr::zero() } else { some!(self.causal(&train.head)) };
        for (pulse, _, series) in train.series(&(-&train.period * cx.s()).exp(), cx.frequency)? {
            let pulse = PiecewiseSignal::of(pulse, Support::Causal, cx)?.formula(&cx.t());
            terms.push(some!(self.causal(&pulse)) * series);
        }
        let result = head + self.in_delays(&Expr::sum(terms))?;
        cx.step(|| period_step(train).equal([self.way(Signal).of(x), result.clone()]));
        Ok(Some(result))
    }

    /// The transform of the impulses at 0 among those of the combs and the sums in `x`.
    pub(super) fn train_at_zero(&self, x: &Expr) -> Found {
        let (cx, mut terms) = (&self.cx, Vec::new());
        let is_train = |x: &Expr| x.has_func(Func::Comb) || x.has_func(Func::Delta);
        for term in x.expand_where(&is_train)?.terms().iter().filter(|x| is_train(x)) {
            let sum = some!(IndexedSum::of(term, cx));
            let line = &some!(sum.body.factor_call(Func::Delta)).children()[0];
            let index = some!(line.subs(cx.time, &Expr::zero()).zero_in(sum.index));
            some!(index.as_rat());
            let is_beyond = |gap: Expr| Ok(!gap.has_infinity() && !self.facts.reaches_zero(&gap)?);
            let gaps = [&index - &sum.lower, &sum.upper - &index].map(is_beyond);
            if index.is_whole() && !gaps.into_iter().collect::<Result<Vec<_>>>()?.contains(&true) {
                let single =
                    PiecewiseSignal::of(&(sum.at(index) * &sum.factor), Support::Causal, cx)?;
                terms.extend(single.impulses.iter().map(|impulse| impulse.transform(cx)));
            }
        }
        Ok(Some(Expr::sum(terms)))
    }

    /// The transform of the impulses that trains have on the switches before 0. They belong to the
    /// piece after the switch, so the reflected signal leaves them out.
    pub(super) fn trains_on_past_jumps(&self, whole: &PiecewiseSignal) -> Found {
        let (cx, mut terms) = (&self.cx, Vec::new());
        let is_train = |x: &Expr| x.has_any(&[Func::Comb, Func::Delta]);
        let stairs = [Func::Floor, Func::Ceil, Func::Mod, Func::Periodic, Func::Sgn, Func::Step];
        for (_, piece) in whole.pieces().filter(|(_, piece)| is_train(piece)) {
            let parts = piece.expand_where(&is_train)?;
            some!(parts.terms().iter().all(|x| !is_train(x) || !x.has_any(&stairs)).then_some(()));
        }
        for (point, piece) in whole.switches.iter().filter(|(_, piece)| is_train(piece)) {
            if !self.facts.reaches_zero(point)? {
                let there = some!(self.train_at_zero(&piece.subs(cx.time, &(cx.t() + point))));
                terms.push(there * (-point * cx.s()).exp());
            }
        }
        Ok(Some(Expr::sum(terms)))
    }

    pub(super) fn growth_of_train(&self, x: &Expr) -> Result<Option<Growth>> {
        let train = some!(Train::from_zero(x, &self.cx));
        let of_pulses = train.pulses.values().chain([&train.head]).map(|x| self.abscissa(x));
        self.fastest(self.rates(&train).chain(of_pulses))
    }

    /// Of a clipped wave that may grow or fade from period to period.
    pub(super) fn growth_of_wave(&self, x: &Expr) -> Result<Option<Growth>> {
        self.fastest(self.rates(&some!(Train::of_formula(x, Support::Causal, &self.cx.quiet()))))
    }

    fn rates(&self, train: &Train) -> impl Iterator<Item = Result<Option<Growth>>> {
        train.pulses.keys().map(|(ratio, _)| {
            let size = if self.facts.is_negative(ratio) { ratio.negated() } else { ratio.clone() };
            let rate = self.facts.real_part(&self.facts.log_of_product(&size))? / &train.period;
            Ok(Some(Growth::Rate(rate)))
        })
    }
}
