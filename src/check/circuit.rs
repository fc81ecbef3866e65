//! A circuit with numbers for its parameters, solved again by dense Gauss–Jordan elimination, and its
//! sources and results held against their Laplace integrals.

use super::{Check, RegionClaim, Verdict};
use crate::circuit::Question;
use crate::circuit::linear::{Linear, Row, Solution};
use crate::error::{Error, Result};
use crate::expr::Matrix;
use crate::expr::{Expr, Facts};
use crate::problem::{Answer, Context};
use crate::rational::Plane;

pub(crate) fn check_circuit(answer: &Answer, inputs: &[Expr], cx: &Context) -> Result<Verdict> {
    let question =
        Question::of(answer).ok_or_else(|| Error::unknown("the answer is about no circuit"))?;
    let all = [inputs, std::slice::from_ref(&answer.exact)].concat();
    Ok(Check::of(cx).each_case(&all, &|values| {
        let inputs = Vec::from_iter(inputs.iter().map(|x| x.subs_all(values)));
        // Of state equations, the result is the first matrix and the findings have the others.
        let blocks = [&answer.exact]
            .into_iter()
            .chain(["b", "e"].iter().filter_map(|key| answer.formula_of(key)));
        let blocks = blocks.filter_map(|x| Matrix::read(&x.subs_all(values)));
        let claimed = blocks.reduce(|left, right| left.beside(&right)).unwrap_or_default();
        Verdict::of(holds(question, &inputs, &claimed.0.concat(), cx))
    }))
}

fn holds(question: &Question, inputs: &[Expr], claimed: &[Expr], cx: &Context) -> Result<Verdict> {
    let (entries, check) = (question.entries(inputs, dense, &cx.quiet())?, Check::of(cx));
    if claimed.len() != entries.len() {
        return Ok(Verdict::cannot("the values that were tried give the circuit another shape"));
    }
    let pair = |signal: &Expr, transform: &Expr| {
        check.transform(Plane::S, signal, transform, RegionClaim::Unstated)
    };
    let (mut verdicts, mut sources) = (Vec::new(), Vec::new());
    for (claimed, entry) in claimed.iter().zip(&entries) {
        let mut transform = entry.output.free.clone();
        for term in &entry.output.forcing_terms {
            transform = transform + &term.gain * &term.transform;
            if !sources.contains(&&term.signal) {
                sources.push(&term.signal);
                verdicts.push(pair(&term.signal, &term.transform));
            }
        }
        verdicts.push(match question.is_in_time() {
            _ if claimed.is_zero() && cx.facts.is_zero(&transform)? => Verdict::Agrees,
            true => pair(claimed, &transform).reversed(),
            false => Check { time: cx.frequency, ..check }.equal(claimed, &transform),
        });
    }
    Ok(Verdict::all(verdicts))
}

fn dense(system: &Linear, facts: &Facts) -> Result<Solution> {
    let (unknowns, width) = (system.unknowns, system.unknowns + system.drives);
    let entry =
        |row: &Row, k: usize| Expr::sum(row.iter().filter(|x| x.0 == k).map(|x| x.1.clone()));
    let matrix = |rows: &[Row]| Matrix::of(rows.len(), width, |i, k| entry(&rows[i], k));
    crate::limits::spend((system.equations.len() * width) as u64)?;
    let echelon = matrix(&system.equations).echelon(unknowns, facts)?;
    let mut gains = Vec::new();
    for mut form in matrix(&system.wanted).0 {
        for (row, &pivot) in echelon.rows.iter().zip(&echelon.pivots) {
            let multiple = form[pivot].clone();
            form.iter_mut().zip(row).for_each(|(x, other)| *x = &*x - &multiple * other);
        }
        let left = form[..unknowns].iter().map(|x| facts.is_zero(x)).collect::<Result<Vec<_>>>()?;
        gains.push((!left.contains(&false)).then(|| form.split_off(unknowns)));
    }
    Ok(Solution { open: (0..unknowns).filter(|k| !echelon.pivots.contains(k)).collect(), gains })
}
