//! What a sheet says about a problem, in order, whatever it is set in.

use super::prose::{Math, Prose, Run, listed, message, sentence};
use super::statement::Statement;
use super::{Entry, findings};
use crate::expr::{Expr, Func};
use crate::problem::{Answer, Condition, Operation, Region, Step};
use crate::report::screen::CHECK;
use crate::syntax::{Format, latex_width};

pub(super) enum Part {
    /// The heading of a problem.
    Problem(String),
    Section(&'static str),
    Case(Prose),
    Step(usize, Prose),
    Paragraph(Prose),
    Labelled(Prose, Prose),
    Display(Vec<Chain>),
    /// The result, to be boxed.
    Result(Vec<Chain>),
    Table(Table),
    Note(&'static str, Prose),
    Failure(Prose),
}

/// `a = b = c`, or a statement alone.
#[derive(Clone)]
pub(super) struct Chain {
    pub(super) first: Math,
    /// Each further side behind its sign.
    pub(super) rest: Vec<(&'static str, Math)>,
}

impl Chain {
    pub(super) fn of(first: Math, rest: impl IntoIterator<Item = Math>) -> Chain {
        Chain { first, rest: rest.into_iter().map(|side| ("=", side)).collect() }
    }

    /// This chain; or one for each entry, if it states a matrix that is wider than `room`.
    pub(super) fn by_entries(&self, room: f64) -> Vec<Chain> {
        let (name, last) = match &self.rest[..] {
            [] => (r"\text{entry}".to_owned(), &self.first),
            [(_, last)] => (format!("[{}]", self.first.whole()), last),
            _ => return vec![self.clone()],
        };
        let Math::Formula(matrix, style) = last else { return vec![self.clone()] };
        let rows = matrix.args_of(Func::List).unwrap_or_default();
        let is_matrix =
            !rows.is_empty() && rows.iter().all(|row| row.args_of(Func::List).is_some());
        if !is_matrix || latex_width(&name) > 0.2 * room || latex_width(&last.whole()) < 0.8 * room
        {
            return vec![self.clone()];
        }
        let mut chains = Vec::new();
        for (row, i) in rows.iter().zip(1..) {
            chains.extend(row.children().iter().zip(1..).map(|(entry, k)| {
                Chain::of(
                    Math::Fixed(format!("{name}_{{{i},{k}}}")),
                    [Math::Formula(entry.clone(), *style)],
                )
            }));
        }
        chains
    }
}

/// A table without heads has the names of its rows in its first column.
pub(super) struct Table {
    pub(super) heads: Vec<Prose>,
    pub(super) rows: Vec<Vec<Prose>>,
}

impl Table {
    /// Each row as a line of text, for a table that is too wide.
    pub(super) fn as_lines(&self) -> impl Iterator<Item = Prose> {
        self.rows.iter().map(|row| match row.split_first() {
            Some((name, cells)) if self.heads.is_empty() => {
                let cells = cells.iter().filter(|cell| !cell.is_empty()).cloned();
                [name.clone(), vec![": ".into()], listed(cells)].concat()
            }
            _ => {
                let filled = self.heads.iter().zip(row).filter(|(_, cell)| !cell.is_empty());
                listed(filled.map(|(head, cell)| [head, &[": ".into()][..], cell].concat()))
            }
        })
    }
}

/// The parts of each entry.
pub(super) fn problems(entries: &[Entry]) -> impl Iterator<Item = Vec<Part>> {
    // Among the user's own numbers, ours would be mistaken for them.
    let counted = entries.len() > 1 && entries.iter().all(|entry| entry.label.is_none());
    entries.iter().zip(1..).map(move |(entry, ordinal)| {
        let heading = match entry.label.as_deref().map(|label| label.trim_end_matches(['.', ':'])) {
            Some(label) if label.contains(' ') => label.to_owned(),
            Some(label) if label.starts_with('(') => format!("Problem {label}"),
            Some(label) => format!("Problem {}", label.trim_end_matches(')')),
            None if counted => format!("Problem {ordinal}"),
            None => "Problem".to_owned(),
        };
        let mut parts = vec![Part::Problem(heading)];
        match &entry.outcome {
            Ok(answer) => {
                parts.extend(Statement::of(answer).question());
                parts.extend((!answer.steps().is_empty()).then_some(Part::Section("Solution")));
                parts.extend(solution(answer, true));
            }
            Err(reason) => parts.extend([
                Part::Paragraph(vec![Run::Typed(entry.text.clone())]),
                Part::Failure(sentence(reason)),
            ]),
        }
        parts
    })
}

pub(super) fn solution(answer: &Answer, details: bool) -> Vec<Part> {
    let mut parts = steps(answer.steps(), answer);
    parts.push(Part::Section("Answer"));
    parts.push(Part::Result(Statement::of(answer).result()));
    if let Some(region) = answer.region() {
        parts.push(Part::Labelled(vec!["Region of convergence".into()], bounds(region, answer)));
    }
    let conditions = answer.conditions().iter().map(|c| condition(c, answer));
    let limits = listed(start(answer).into_iter().chain(conditions).map(|run| vec![run]));
    if !limits.is_empty() {
        parts.push(Part::Labelled(vec!["Valid for".into()], limits));
    }
    if details {
        parts.extend(findings::parts(answer));
    }
    parts.extend(answer.notes().iter().map(|note| match note.strip_prefix(CHECK) {
        Some(verdict) => Part::Note("Check", sentence(verdict)),
        None => Part::Note("Note", sentence(note)),
    }));
    parts
}

fn steps(steps: &[Step], answer: &Answer) -> Vec<Part> {
    let (mut parts, mut number) = (Vec::new(), 0);
    for step in steps {
        let mut formulas = step.formulas.iter().map(|formula| Run::formula(formula, answer));
        let mut title: Prose = (step.title.split("{}"))
            .flat_map(|words| message(words).into_iter().chain(formulas.next()))
            .collect();
        if step.as_case().is_some() {
            parts.push(Part::Case(title));
        } else {
            number += 1;
            title.push(if step.equations().is_empty() { "." } else { ":" }.into());
            parts.push(Part::Step(number, title));
        }
        let chains = step.equations().iter().filter_map(|equation| {
            let mut sides = equation.sides().iter().map(|x| Math::of(x, answer));
            Some(Chain::of(sides.next()?, sides))
        });
        parts.extend((!step.equations().is_empty()).then(|| Part::Display(chains.collect())));
    }
    parts
}

/// A region as an inequality.
pub(super) fn bounds(region: &Region, answer: &Answer) -> Prose {
    let name = Expr::from(answer.problem.frequency).latex();
    let measure = match answer.problem.discrete {
        true => format!(r"\lvert {name} \rvert"),
        false => format!(r"\operatorname{{Re}}({name})"),
    };
    let bound = |x| Run::formula(x, answer);
    match (region.lower().map(bound), region.upper().map(bound)) {
        (Some(lower), Some(upper)) => {
            vec![lower, Run::fixed(format!("{{}} < {measure} < {{}}")), upper]
        }
        (Some(lower), None) => vec![Run::fixed(format!("{measure} > {{}}")), lower],
        (None, Some(upper)) => vec![Run::fixed(format!("{measure} < {{}}")), upper],
        (None, None) => vec!["all ".into(), Run::fixed(name)],
    }
}

/// That a one-sided signal is stated from 0 on.
fn start(answer: &Answer) -> Option<Run> {
    use Operation::*;
    let problem = &answer.problem;
    let is_signal =
        matches!(problem.operation, InverseLaplace | InverseZ | Convolve | Ode | Response);
    (is_signal && !problem.two_sided)
        .then(|| Run::fixed(format!(r"{} \ge 0", Expr::from(problem.time).latex())))
}

fn condition(condition: &Condition, answer: &Answer) -> Run {
    match condition.as_relation() {
        Some(relation) => Run::formula(&relation, answer),
        None => Run::fixed(condition.format(Format::Latex)),
    }
}
