//! Answers as JSON, serialised with no tree in between.

use std::io;

use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::ser::{CharEscape, CompactFormatter, Formatter};

use crate::expr::Expr;
use crate::problem::{Answer, Equation, Region, Step, Value};
use crate::syntax::{Format, Style, write, write_into};
use crate::text::Text;

/// Compact JSON in which no control character but the line feed has a short escape.
struct Spelling;

impl Formatter for Spelling {
    fn write_char_escape<W: ?Sized + io::Write>(
        &mut self,
        out: &mut W,
        escape: CharEscape,
    ) -> io::Result<()> {
        let escape = match escape {
            CharEscape::Backspace => CharEscape::AsciiControl(8),
            CharEscape::Tab => CharEscape::AsciiControl(b'\t'),
            CharEscape::FormFeed => CharEscape::AsciiControl(12),
            CharEscape::CarriageReturn => CharEscape::AsciiControl(b'\r'),
            other => other,
        };
        CompactFormatter.write_char_escape(out, escape)
    }
}

pub(crate) fn string(value: &(impl Serialize + ?Sized)) -> String {
    let mut bytes = Vec::with_capacity(512);
    // Nothing can fail: the bytes go to memory, every key is a string, and JSON is UTF-8.
    let _ = value.serialize(&mut serde_json::Serializer::with_formatter(&mut bytes, Spelling));
    String::from_utf8(bytes).unwrap_or_default()
}

/// The object for one problem.
pub(crate) struct Line<'a> {
    /// Entries before the usual keys, and after them.
    pub(crate) further: [&'a [(&'a str, String)]; 2],
    pub(crate) inputs: &'a [Expr],
    /// Where there is no formula, the notes.
    pub(crate) answer: Result<&'a Answer, &'a [Text]>,
}

/// Something with the style of the formulas in it.
struct Styled<'a, T: ?Sized>(&'a T, &'a Style);

/// Implements `Serialize`, given the names of the value and the serialiser.
macro_rules! serialize {
    ($($type:ty => |$this:pat_param, $out:ident| $body:expr;)*) => {$(
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, $out: S) -> Result<S::Ok, S::Error> {
                let $this = self;
                $body
            }
        }
    )*};
}

/// Serialises an object with these entries.
macro_rules! object {
    ($out:ident, $($key:expr => $value:expr),*) => {{
        let mut map = $out.serialize_map(Some([$($key),*].len()))?;
        $(map.serialize_entry($key, &$value)?;)*
        map.end()
    }};
}

serialize! {
    Text => |text, out| out.serialize_str(text.as_str());
    Styled<'_, Expr> => |Styled(x, style), out| out.serialize_str(&write(x, Format::Plain, style));
    Styled<'_, Region> => |&Styled(region, style), out| {
        let [lower, upper] = [region.lower(), region.upper()].map(|x| Some(Styled(x?, style)));
        object!(out, "lower" => lower, "upper" => upper)
    };
    Styled<'_, Step> => |&Styled(step, style), out| {
        object!(out, "title" => step.text(), "equations" => Styled(step.equations(), style))
    };
    Styled<'_, Equation> => |&Styled(chain, style), out| {
        let latex = joined(chain.sides(), " = ", Format::Latex, style);
        let (sides, defines) = (Styled(chain.sides(), style), chain.is_definition());
        object!(out, "sides" => sides, "latex" => latex, "defines" => defines)
    };
    Styled<'_, Value> => |&Styled(value, style), out| match value {
        Value::Formula(formula) => Styled(formula, style).serialize(out),
        Value::Number(x) if x.is_infinite() => out.collect_str(x),
        Value::Number(x) => out.serialize_f64(*x),
        Value::Count(count) => out.serialize_u64(*count),
        Value::Flag(flag) => out.serialize_bool(*flag),
        Value::Undecided => out.serialize_none(),
        Value::Text(text) => out.serialize_str(text),
        Value::List(items) => Styled(&items[..], style).serialize(out),
        Value::Record(fields) => out.collect_map(fields.iter().map(|x| (x.key, Styled(&x.value, style)))),
    };
}

impl<T> Serialize for Styled<'_, [T]>
where
    for<'a> Styled<'a, T>: Serialize,
{
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(self.0.iter().map(|item| Styled(item, self.1)))
    }
}

impl Serialize for Line<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let (mut map, answer) = (out.serialize_map(None)?, self.answer.ok());
        let style = &answer.map(Answer::style).unwrap_or_default();
        let result = |format| answer.map(|answer| answer.format(format));
        let conditions =
            answer.iter().flat_map(|x| x.conditions()).map(|x| x.format(Format::Plain));
        let as_read = Style { decimal: style.decimal, ..Style::default() };
        self.further[0].iter().try_for_each(|(key, words)| map.serialize_entry(*key, words))?;
        match answer.and_then(|answer| answer.problem.structure.as_ref()) {
            Some(structure) => map.serialize_entry("input", structure.asked())?,
            None => {
                map.serialize_entry("input", &joined(self.inputs, " && ", Format::Plain, &as_read))?
            }
        }
        map.serialize_entry("result", &result(Format::Plain))?;
        map.serialize_entry("latex", &result(Format::Latex))?;
        map.serialize_entry("roc", &answer.and_then(Answer::region).map(|x| Styled(x, style)))?;
        map.serialize_entry("conditions", &conditions.collect::<Vec<_>>())?;
        map.serialize_entry("notes", self.answer.map_or_else(|notes| notes, |x| &x.notes))?;
        if let Some(answer) = answer {
            if answer.decimal_beside().is_some() {
                map.serialize_entry("decimal", &answer.format_decimal(Format::Plain))?;
            }
            let mut details = answer.details().iter();
            details.try_for_each(|x| map.serialize_entry(x.key, &Styled(&x.value, style)))?;
            if !answer.steps().is_empty() {
                map.serialize_entry("steps", &Styled(answer.steps(), style))?;
            }
        }
        self.further[1].iter().try_for_each(|(key, words)| map.serialize_entry(*key, words))?;
        map.end()
    }
}

impl Line<'_> {
    pub(crate) fn of(answer: &Answer) -> Line<'_> {
        Line { further: [&[]; 2], inputs: &answer.problem.inputs, answer: Ok(answer) }
    }
}

fn joined(formulas: &[Expr], sign: &str, format: Format, style: &Style) -> String {
    let mut text = String::with_capacity(128);
    for (i, formula) in formulas.iter().enumerate() {
        text.push_str(if i > 0 { sign } else { "" });
        write_into(&mut text, formula, format, style);
    }
    text
}

/// The public types, in the shapes that they have in the JSON of the commands.
#[cfg(feature = "serde")]
mod public {
    use serde::de::{Deserialize, Deserializer, Error};

    use super::*;
    use crate::check::Verdict;
    use crate::problem::{Condition, Detail};
    use crate::roots::Root;

    serialize! {
        Answer => |answer, out| Line::of(answer).serialize(out);
        Condition => |condition, out| out.collect_str(condition);
        Detail => |x, out| object!(out, "key" => x.key, "label" => x.label, "value" => x.value);
        Equation => |equation, out| Styled(equation, &Style::default()).serialize(out);
        Expr => |formula, out| out.collect_str(formula);
        Format => |format, out| out.collect_str(format);
        Region => |region, out| Styled(region, &Style::default()).serialize(out);
        Root => |x, out| object!(out, "re" => x.re(), "im" => x.im(), "multiplicity" => x.multiplicity(), "radius" => x.radius());
        Step => |step, out| Styled(step, &Style::default()).serialize(out);
        Value => |value, out| Styled(value, &Style::default()).serialize(out);
        Verdict => |verdict, out| out.collect_str(verdict);
    }

    impl<'de> Deserialize<'de> for Expr {
        fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Expr, D::Error> {
            String::deserialize(source)?.parse().map_err(Error::custom)
        }
    }

    impl<'de> Deserialize<'de> for Format {
        fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Format, D::Error> {
            String::deserialize(source)?.parse().map_err(Error::custom)
        }
    }

    impl<'de> Deserialize<'de> for Region {
        fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Region, D::Error> {
            let mut bounds = std::collections::BTreeMap::<String, _>::deserialize(source)?;
            let mut bound = |key| bounds.remove(key).ok_or_else(|| D::Error::missing_field(key));
            Ok(Region::new(bound("lower")?, bound("upper")?))
        }
    }
}
