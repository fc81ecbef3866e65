//! What a sheet says about a problem, in order, whatever it is set in.

use super::findings;
use super::parts::{Chain, Part, Table};
use super::prose::{Prose, Run, capitalised, listed, message, sentence};
use super::statement::{Statement, Topics};
use crate::expr::Expr;
use crate::problem::{Answer, Output, Region};
use crate::report::findings::notes;
use crate::syntax::Format;
use crate::text::Text;

/// One problem on a sheet.
pub(crate) struct Entry {
    /// Its number in the user's file, such as `1.` or `(a)`.
    pub(crate) label: Option<String>,
    /// The problem as it was typed.
    pub(crate) text: String,
    /// The answer, or the message that says why there is none.
    pub(crate) outcome: Result<Answer, Text>,
    /// As CSV, the values that were computed numerically in place of an answer.
    pub(crate) values: Option<String>,
}

impl Entry {
    pub(crate) fn of(answer: Answer) -> Entry {
        Entry { label: None, text: String::new(), outcome: Ok(answer), values: None }
    }
}

fn table(csv: &str) -> [Part; 2] {
    let cells = |row: &str| row.split(',').map(|cell| vec![Run::Typed(cell.into())]).collect();
    let mut rows = csv.lines().map(cells);
    let table = Table { heads: rows.next().unwrap_or_default(), rows: rows.collect() };
    [Part::Section("Numerical values"), Part::Table(table)]
}

/// The parts of each entry.
pub(super) fn problems(entries: &[Entry], topic: Topics) -> impl Iterator<Item = Vec<Part>> {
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
                let statement = (topic(answer).statement)(answer);
                let region = answer.problem.region.iter().map(|x| bounds(x, answer));
                let opening = region.map(|bounds| [vec!["for ".into()], bounds].concat());
                let task = listed(opening.chain([message(&statement.task, answer)]));
                parts.push(Part::Paragraph(capitalised(task)));
                parts.push(given(answer, &statement));
                parts.extend((!answer.steps().is_empty()).then_some(Part::Section("Solution")));
                parts.extend(solution(answer, &statement, true));
            }
            Err(reason) => parts.extend([
                Part::Paragraph(vec![Run::Typed(entry.text.clone())]),
                Part::Failure(sentence(reason)),
            ]),
        }
        parts.extend(entry.values.iter().flat_map(|csv| table(csv)));
        parts
    })
}

/// The inputs, or the table of what they are the values of.
fn given(answer: &Answer, statement: &Statement) -> Part {
    let Some(structure) = &answer.problem.structure else {
        return Part::Display(statement.inputs(answer));
    };
    let cells = |row: Vec<Text>| row.iter().map(|cell| message(cell, answer)).collect();
    let mut rows = structure.table(&answer.problem.inputs).into_iter().map(cells);
    Part::Table(Table { heads: rows.next().unwrap_or_default(), rows: rows.collect() })
}

pub(super) fn solution(answer: &Answer, statement: &Statement, details: bool) -> Vec<Part> {
    let mut parts = steps(answer);
    parts.push(Part::Section("Answer"));
    parts.push(Part::Result(statement.result(answer)));
    if let Some(region) = answer.region() {
        parts.push(Part::Labelled(vec!["Region of convergence".into()], bounds(region, answer)));
    }
    // A one-sided signal is stated from 0 on.
    let (problem, output) = (&answer.problem, answer.problem.operation.output);
    let start = (matches!(output, Output::Signal | Output::Solution) && !problem.two_sided)
        .then(|| Run::fixed(format!(r"{} \ge 0", Expr::from(problem.time).latex())));
    let conditions = answer.conditions().iter().map(|condition| match condition.as_relation() {
        Some(relation) => Run::formula(&relation, answer),
        None => Run::fixed(condition.format(Format::Latex)),
    });
    let limits = listed(start.into_iter().chain(conditions).map(|run| vec![run]));
    if !limits.is_empty() {
        parts.push(Part::Labelled(vec!["Valid for".into()], limits));
    }
    if details {
        parts.extend(findings::parts(answer));
    }
    let note = |(kind, note): (&str, _)| Part::Note(capitalised(vec![kind.into()]), sentence(note));
    parts.extend(notes(answer).map(note));
    parts
}

fn steps(answer: &Answer) -> Vec<Part> {
    let (mut parts, mut number) = (Vec::new(), 0);
    for step in answer.steps() {
        let mut title = message(&step.text(), answer);
        if step.as_case().is_some() {
            parts.push(Part::Case(title));
        } else {
            number += 1;
            title.push(if step.equations().is_empty() { "." } else { ":" }.into());
            parts.push(Part::Step(number, title));
        }
        let chains = step.equations().iter().filter_map(|x| Chain::equal(x.sides(), answer));
        parts.extend((!step.equations().is_empty()).then(|| Part::Display(chains.collect())));
    }
    parts
}

/// A region as an inequality.
fn bounds(region: &Region, answer: &Answer) -> Prose {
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
