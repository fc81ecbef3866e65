//! Answers as JSON, written straight into the output with no tree in between.

use std::fmt::{Display, Write};

use crate::check::Verdict;
use crate::expr::Expr;
use crate::problem::{Answer, Detail, Step, Value};
use crate::roots::Root;
use crate::syntax::{Format, Style, write_into};

/// A writer that puts in the commas by looking at what it wrote last.
pub(crate) struct Json<'a>(pub(crate) &'a mut String);

fn needs_escape(byte: u8) -> bool {
    byte < b' ' || byte == b'"' || byte == b'\\'
}

fn push_escaped(out: &mut String, mut text: &str) {
    while let Some(i) = text.bytes().position(needs_escape) {
        out.push_str(&text[..i]);
        match text.as_bytes()[i] {
            b'"' => out.push_str("\\\""),
            b'\\' => out.push_str("\\\\"),
            b'\n' => out.push_str("\\n"),
            control => write!(out, "\\u{control:04x}").unwrap_or_default(),
        }
        text = &text[i + 1..];
    }
    out.push_str(text);
}

impl Json<'_> {
    /// Writes an object on a line of its own.
    pub(crate) fn line(out: &mut String, fields: impl FnOnce(&mut Json)) {
        Json(out).object(fields);
        out.push('\n');
    }

    fn separate(&mut self) {
        if !matches!(self.0.as_bytes().last(), None | Some(b'{' | b'[' | b':' | b'\n')) {
            self.0.push(',');
        }
    }

    pub(crate) fn key(&mut self, key: &str) -> &mut Self {
        self.text(key);
        self.0.push(':');
        self
    }

    pub(crate) fn object(&mut self, fields: impl FnOnce(&mut Json)) {
        self.separate();
        self.0.push('{');
        fields(self);
        self.0.push('}');
    }

    pub(crate) fn list<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut each: impl FnMut(&mut Json, T),
    ) {
        self.separate();
        self.0.push('[');
        items.into_iter().for_each(|item| each(self, item));
        self.0.push(']');
    }

    pub(crate) fn text(&mut self, text: &str) {
        self.separate();
        self.0.push('"');
        push_escaped(self.0, text);
        self.0.push('"');
    }

    /// A whole number, a truth value or `null`.
    pub(crate) fn raw(&mut self, value: impl Display) {
        self.separate();
        let _ = write!(self.0, "{value}");
    }

    /// A string that `write` puts straight into the output.
    fn written(&mut self, write: impl FnOnce(&mut String)) {
        self.separate();
        self.0.push('"');
        let start = self.0.len();
        write(self.0);
        if self.0[start..].bytes().fold(false, |found, byte| found | needs_escape(byte)) {
            let text = self.0.split_off(start);
            push_escaped(self.0, &text);
        }
        self.0.push('"');
    }

    fn formula(&mut self, formula: &Expr, format: Format, style: &Style) {
        self.written(|out| write_into(out, formula, format, style));
    }

    fn optional(&mut self, formula: Option<&Expr>, style: &Style) {
        match formula {
            Some(formula) => self.formula(formula, Format::Plain, style),
            None => self.raw("null"),
        }
    }

    /// The formulas as they were read, joined as on a line of a file.
    fn input(&mut self, inputs: &[Expr], decimal: bool) {
        self.key("input").written(|out| {
            for (i, input) in inputs.iter().enumerate() {
                out.push_str(if i > 0 { " && " } else { "" });
                write_into(out, input, Format::Plain, &Style { decimal, ..Style::default() });
            }
        });
    }

    pub(crate) fn answer(&mut self, inputs: &[Expr], answer: &Answer) {
        let style = &answer.style();
        self.input(inputs, style.decimal);
        self.key("result").formula(answer.formula(), Format::Plain, style);
        self.key("latex").formula(answer.formula(), Format::Latex, style);
        match answer.region() {
            Some(region) => self.key("roc").object(|json| {
                json.key("lower").optional(region.lower(), style);
                json.key("upper").optional(region.upper(), style);
            }),
            None => self.key("roc").raw("null"),
        }
        self.key("conditions")
            .list(answer.conditions(), |json, c| json.text(&c.format(Format::Plain)));
        self.notes(answer.notes());
        if let Some(decimal) = answer.format_decimal(Format::Plain).filter(|_| !answer.in_decimals)
        {
            self.key("decimal").text(&decimal);
        }
        self.details(answer.details(), style);
        if !answer.steps().is_empty() {
            self.key("steps").list(answer.steps(), |json, step| json.step(step, style));
        }
    }

    /// The result under the name of a notation, unless one of the usual keys has it.
    pub(crate) fn notation(&mut self, answer: &Answer, format: Format) {
        if matches!(format, Format::MathMl | Format::Sympy | Format::Matlab) {
            self.key(format.name()).text(&answer.format(format));
        }
    }

    /// The usual keys, where there are values but no formula.
    pub(crate) fn unanswered(&mut self, inputs: &[Expr], notes: &[String]) {
        self.input(inputs, false);
        ["result", "latex", "roc"].into_iter().for_each(|key| self.key(key).raw("null"));
        self.key("conditions").raw("[]");
        self.notes(notes);
    }

    pub(crate) fn check(&mut self, verdict: &Verdict) {
        let word = match verdict {
            Verdict::Agrees => "agrees",
            Verdict::Differs { .. } => "differs",
            Verdict::CannotCheck { .. } => "cannot check",
        };
        self.key("check").text(word);
        if *verdict != Verdict::Agrees {
            self.key("check_reason").text(&verdict.to_string());
        }
    }

    fn notes(&mut self, notes: &[String]) {
        self.key("notes").list(notes, |json, note| json.text(note));
    }

    pub(crate) fn roots(&mut self, input: &str, roots: &[Root], notes: &[String]) {
        self.key("input").text(input);
        self.key("roots").list(roots, |json, root| {
            json.separate();
            root.write_json(json.0);
        });
        self.notes(notes);
    }

    fn details(&mut self, details: &[Detail], style: &Style) {
        details.iter().for_each(|detail| self.key(detail.key()).value(detail.value(), style));
    }

    fn value(&mut self, value: &Value, style: &Style) {
        match value {
            Value::Formula(formula) => self.formula(formula, Format::Plain, style),
            Value::Number(x) if x.is_finite() => self.raw(zmij::Buffer::new().format_finite(*x)),
            Value::Number(x) if x.is_nan() => self.raw("null"),
            Value::Number(x) => self.text(&x.to_string()),
            Value::Count(count) => self.raw(count),
            Value::Flag(flag) => self.raw(flag),
            Value::Text(text) => self.text(text),
            Value::List(items) => self.list(items, |json, item| json.value(item, style)),
            Value::Record(fields) => self.object(|json| json.details(fields, style)),
        }
    }

    fn step(&mut self, step: &Step, style: &Style) {
        self.object(|json| {
            json.key("title").text(&step.title());
            json.key("equations").list(step.equations(), |json, equation| {
                json.object(|json| {
                    let sides = equation.sides();
                    json.key("sides").list(sides, |json, x| json.formula(x, Format::Plain, style));
                    json.key("latex").written(|out| {
                        for (i, side) in sides.iter().enumerate() {
                            out.push_str(if i > 0 { " = " } else { "" });
                            write_into(out, side, Format::Latex, style);
                        }
                    });
                    json.key("defines").raw(equation.is_definition());
                });
            });
        });
    }
}
