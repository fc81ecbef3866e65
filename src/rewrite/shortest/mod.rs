//! The one routine that picks the shortest of equal forms, for the simplifier and for all
//! transforms. Its one cost is [`Expr::cost`].
//!
//! A best-first search: identities give variants of a formula, and the caller lays each variant out
//! in the ways of its own field.

mod brackets;
mod collect;
mod identities;

use std::collections::BTreeSet;

pub(crate) use brackets::{factor_out, rebracketed};
pub(crate) use collect::{common_denominator, grouped, one_fraction, with_logs_joined};

use crate::error::Result;
use crate::expr::{Expr, Facts, Func, Signs};
use crate::limits;

/// How far the search goes.
pub(crate) struct Reach {
    /// The number of forms that identities are applied to, the shortest first.
    rounds: usize,
    /// Whether the identities of the elementary functions count too.
    elementary: bool,
    /// By how much a form has to be shorter to be worth the loss of the terms as they were found.
    margin: usize,
    /// The work that the layouts of one variant may take.
    steps: u64,
}

impl Reach {
    pub(super) const SIMPLIFY: Reach =
        Reach { rounds: 8, elementary: true, margin: 0, steps: 1_500_000 };

    /// For a transform or a signal, whose exponentials and sinusoids are as a textbook has them.
    pub(crate) const RESULT: Reach =
        Reach { rounds: 1, elementary: false, margin: 0, steps: 400_000 };

    /// For a spectrum, in which each term of the theorems has a meaning.
    pub(crate) const SPECTRUM: Reach = Reach { margin: 1, ..Reach::RESULT };

    /// An identity may fail at single points, which count in a sequence and beside an impulse.
    pub(crate) const fn without_identities(self) -> Reach {
        Reach { rounds: 0, ..self }
    }
}

/// The ways in which a caller would write a formula.
pub(crate) type Layouts<'a> = &'a dyn Fn(&Expr) -> Result<Vec<Expr>>;

/// The shortest layout of `x` or of a variant of it; `best`, a form of `x`, unless one beats that.
/// The facts must give each variable its whole range.
pub(crate) fn shortest(
    x: &Expr,
    mut best: Expr,
    facts: &Facts,
    reach: &Reach,
    layouts: Layouts,
) -> Result<Expr> {
    let mut waiting = vec![(x.cost(), x.clone())];
    let (mut variants, mut seen) = (vec![x.clone()], BTreeSet::new());
    waiting.extend(reach.elementary.then(|| (best.cost(), best.clone())));
    let (given, relied_on) = (best.clone(), facts.relied_on().len());
    limits::within(2 * reach.steps, || {
        for _ in 0..reach.rounds.max(1) {
            let Some((_, x)) = waiting.iter().min().filter(|_| best.size() > 2).cloned() else {
                break;
            };
            waiting.retain(|(_, other)| *other != x);
            variants.extend(identities::variants(&x, facts, reach)?);
            for variant in variants.drain(..).filter(|x| !x.is_invalid() && seen.insert(x.clone()))
            {
                for form in limits::within(reach.steps, || layouts(&variant))?.into_iter().flatten()
                {
                    let mut cost = form.cost();
                    waiting.push((cost, form.clone()));
                    cost.length += reach.margin;
                    let tie =
                        reach.elementary && cost == best.cost() && calls(&form) < calls(&best);
                    if cost < best.cost() || tie {
                        best = form;
                    }
                }
            }
        }
        Ok(())
    })?;
    if best == given {
        facts.relied_on().truncate(relied_on);
    }
    Ok(best)
}

fn calls(x: &Expr) -> usize {
    usize::from(x.as_call().is_some()) + x.children().iter().map(calls).sum::<usize>()
}

/// `x` or its form as one fraction, where that is found with little work.
pub(crate) fn short(x: &Expr, facts: &Facts) -> Result<Expr> {
    let facts = &with_indices(x, facts);
    let given = rebracketed(x, facts);
    if x.find(&Expr::is_sum).is_none() {
        return Ok(given);
    }
    let fraction = limits::within(Reach::RESULT.steps, || {
        let one = rebracketed(&facts.split_roots(x)?.factored()?, facts);
        Ok(one.or_shorter(rebracketed(&facts.shorten(x)?, facts)))
    })?;
    Ok(fraction.into_iter().fold(given, Expr::or_shorter))
}

/// The facts for the inside of `x`, where the index of a sum is no positive parameter.
pub(crate) fn with_indices(x: &Expr, facts: &Facts) -> Facts {
    let mut facts = facts.clone();
    x.visit(&mut |part| match (part.as_call(), part.bound_in(0)) {
        (Some((Func::Sum, _)), Some(index)) => facts = facts.with_index(index, Signs::REAL),
        (Some((Func::Integral, _)), Some(along)) => facts = facts.with_variable(along, Signs::REAL),
        (Some((Func::RootSum, _)), Some(root)) => facts = facts.with_variable(root, Signs::ANY),
        _ => {}
    });
    facts
}
