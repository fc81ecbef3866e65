//! The parameters that stand between an answer and its plot, and sample values for them.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::signal::name_of;
use crate::error::{Error, Result};
use crate::expr::{Assumption, Expr, Signs, Symbol};
use crate::problem::{Answer, Condition, Output};
use crate::syntax::{Style, inline};
use crate::text::Setting;

/// The values that are tried, as fractions, the plainest first.
const VALUES: [(i64, i64); 8] = [(1, 1), (2, 1), (3, 1), (1, 2), (5, 1), (1, 4), (-1, 1), (10, 1)];
const MOST_TRIALS: usize = 600;

fn parameters(answer: &Answer) -> BTreeSet<Symbol> {
    let problem = &answer.problem;
    let formulas = problem.inputs.iter().chain([&answer.exact]).chain(&problem.rate);
    let mut names: BTreeSet<Symbol> = formulas.flat_map(Expr::symbols).collect();
    // The variable of the result of Routh's test is a gain.
    let own = answer.variable.filter(|_| problem.operation.output != Output::Judgement);
    names.retain(|&name| name != problem.time && name != problem.frequency && Some(name) != own);
    names
}

pub(super) fn refuse_any(answer: &Answer) -> Result<()> {
    if answer.problem.operation.output == Output::Solution && answer.exact.has_unknown() {
        return Err(Error::input("a plot needs one definite solution")
            .help("give the input as a formula, and every initial value"));
    }
    let names = parameters(answer);
    if names.is_empty() {
        return Ok(());
    }
    let each =
        |form: fn(&Symbol) -> String, gap| names.iter().map(form).collect::<Vec<_>>().join(gap);
    let (values, mend) = if names.len() == 1 { ("a value", "it") } else { ("values", "them") };
    Err(Error::input(format!("a plot needs {values} for {}", each(|x| format!("`{x}`"), ", ")))
        .help(text!("give {} with {}", mend, Setting::Let.with(each(|x| format!("{x}=1"), ",")))))
}

/// The answer for values of its parameters that meet its conditions, and a caption that names them.
pub(super) fn with_samples(answer: &Answer) -> Option<(Cow<'_, Answer>, Option<String>)> {
    let names = parameters(answer);
    if names.is_empty() {
        return Some((Cow::Borrowed(answer), None));
    }
    // The digits of the number of a trial choose the values, and the first trial has them all
    // unlike.
    let trial = |mut number: usize| -> Vec<(Symbol, Expr)> {
        let value = |(i, &name): (usize, &Symbol)| {
            let (above, below) = VALUES[(i + number) % VALUES.len()];
            number /= VALUES.len();
            (name, Expr::ratio(above, below))
        };
        names.iter().enumerate().map(value).collect()
    };
    let values = (0..MOST_TRIALS).map(trial).find(|values| admits(answer, values))?;
    let shown = |x: &Expr| inline(x, &Style::default());
    let stated = values.iter().map(|(name, x)| format!("{} = {}", name_of(*name), shown(x)));
    let caption = format!("Drawn for {}.", stated.collect::<Vec<_>>().join(", "));
    Some((Cow::Owned(given(answer, &values).ok()?), Some(caption)))
}

fn admits(answer: &Answer, values: &[(Symbol, Expr)]) -> bool {
    let assumptions = &answer.problem.assumptions;
    let is_free = |name| {
        assumptions.iter().any(|x| matches!(x, Assumption::Ranges(other, signs) if *other == name && *signs != Signs::POSITIVE))
    };
    let holds = |condition: &Condition| match (&condition.0, condition.as_relation()) {
        (Assumption::Integer(name), _) => Expr::sym(*name).subs_all(values).as_int().is_some(),
        (_, relation) => relation.is_none_or(|x| x.subs_all(values).as_truth() == Some(true)),
    };
    let fits = |(name, x): &(Symbol, Expr)| is_free(*name) || !x.looks_negative();
    values.iter().all(fits) && answer.conditions().iter().all(holds)
}

fn given(answer: &Answer, values: &[(Symbol, Expr)]) -> Result<Answer> {
    let mut put = |x: &Expr| x.subs_all(values).checked();
    let mut answer = Answer { steps: Vec::new(), decimal: None, ..answer.clone() };
    answer.exact = put(&answer.exact)?;
    let problem = &mut answer.problem;
    problem.inputs = problem.inputs.iter().map(put).collect::<Result<_>>()?;
    problem.region = problem.region.as_ref().map(|region| region.try_map(put)).transpose()?;
    problem.rate = problem.rate.as_ref().map(put).transpose()?;
    problem.assumptions.clear();
    answer.region = answer.region.map(|region| region.try_map(put)).transpose()?;
    answer.details.retain_mut(|detail| detail.value.change_formulas(&mut put).is_ok());
    Ok(answer)
}
