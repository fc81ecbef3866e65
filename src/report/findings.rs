//! The wording of findings and notes, for the screen and for sheets alike.

use super::number::push_rounded;
use crate::problem::{Answer, Detail, Value};
use crate::text::{Argument, Span, Text};

/// The digits of a number that was found numerically.
const DIGITS: u32 = 6;

/// A value within a line.
pub(super) fn phrase(value: &Value) -> Text {
    let listed = |items: Vec<Text>| {
        let spans = items.iter().flat_map(|item| [", ".spans(), item.spans()]).flatten();
        spans.skip(1).collect()
    };
    match value {
        Value::Formula(formula) => text!("{}", formula),
        Value::Number(number) if number.is_nan() => "undefined".into(),
        Value::Number(number) => {
            let mut digits = String::new();
            push_rounded(&mut digits, *number, DIGITS);
            Span::Math(digits.into()).into()
        }
        Value::Count(count) => text!("${}$", count),
        Value::Flag(flag) => (if *flag { "yes" } else { "no" }).into(),
        Value::Undecided => "undecided".into(),
        Value::Text(words) => words.into(),
        Value::List(items) if items.is_empty() => "none".into(),
        Value::List(items) => listed(items.iter().map(phrase).collect()),
        Value::Record(fields) => {
            listed(fields.iter().map(|x| text!("{} {}", x.label, phrase(&x.value))).collect())
        }
    }
}

/// A list of records as a table: the labels of its columns, and its rows with each field `shown`.
pub(super) fn table<T: Default>(
    value: &Value,
    shown: impl Fn(&Detail) -> T,
) -> Option<(Vec<&Text>, Vec<Vec<T>>)> {
    let Value::List(records) = value else { return None };
    let mut heads: Vec<&Detail> = Vec::new();
    for field in records.iter().flat_map(Value::fields) {
        heads.extend(heads.iter().all(|head| head.key != field.key).then_some(field));
    }
    let row = |record: &Value| {
        let under = |head: &&Detail| record.fields().iter().find(|field| field.key == head.key);
        heads.iter().map(|head| under(head).map(&shown).unwrap_or_default()).collect()
    };
    let labels = heads.iter().map(|head| &head.label).collect();
    (!heads.is_empty()).then(|| (labels, records.iter().map(row).collect()))
}

/// The notes and then the verdicts, each with the word for its kind.
pub(crate) fn notes(answer: &Answer) -> impl Iterator<Item = (&'static str, &Text)> {
    let notes = answer.notes.iter().map(|note| ("note", note));
    notes.chain(answer.verdicts.iter().map(|(kind, verdict)| (*kind, verdict)))
}

/// The same as lines, of which only a verdict says what it is.
pub(crate) fn remarks(answer: &Answer) -> impl Iterator<Item = String> {
    let verdict = answer.verdicts.iter().map(|(kind, verdict)| format!("{kind}: {verdict}"));
    answer.notes.iter().map(Text::to_string).chain(verdict)
}
