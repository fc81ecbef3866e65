//! The findings of an answer beside its formula.

use crate::error::Result;
use crate::expr::Expr;
use crate::syntax::{Format, Style, write};
use crate::text::Text;

pub(super) type Change<'a> = &'a mut dyn FnMut(&Expr) -> Result<Expr>;

/// One named finding.
#[derive(Clone, Debug, PartialEq)]
pub struct Detail {
    pub(crate) key: &'static str,
    pub(crate) label: Text,
    pub(crate) value: Value,
    /// The number that the value spells, if it is known only in decimals.
    pub(crate) rounded: Option<Expr>,
}

/// The value of a [`Detail`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A formula, a condition or a matrix.
    Formula(Expr),
    /// A number that was found numerically.
    Number(f64),
    /// A count.
    Count(u64),
    /// Yes or no.
    Flag(bool),
    /// A word or a sentence.
    Text(String),
    /// Several values of one kind. A list of records with the same keys is a table.
    List(Vec<Value>),
    /// Several named values.
    Record(Vec<Detail>),
    /// Neither yes nor no was proved.
    Undecided,
}

impl Detail {
    pub(crate) fn new(key: &'static str, label: impl Into<Text>, value: impl Into<Value>) -> Self {
        Detail { key, label: label.into(), value: value.into(), rounded: None }
    }

    /// A number known only in decimals. Its value is its plain text, and a sheet sets the formula.
    pub(crate) fn decimal(key: &'static str, label: impl Into<Text>, rounded: Expr) -> Detail {
        let text = write(&rounded, Format::Plain, &Style { decimal: true, ..Style::default() });
        Detail { rounded: Some(rounded), ..Detail::new(key, label, text) }
    }

    /// The name for programs, such as `zero_input`.
    pub fn key(&self) -> &str {
        self.key
    }

    /// The name for people.
    pub fn label(&self) -> &str {
        self.label.as_str()
    }

    /// The finding itself.
    pub fn value(&self) -> &Value {
        &self.value
    }
}

impl Value {
    pub(crate) fn as_formula(&self) -> Option<&Expr> {
        if let Value::Formula(formula) = self { Some(formula) } else { None }
    }

    /// The fields of a record; any other value has none.
    pub(crate) fn fields(&self) -> &[Detail] {
        if let Value::Record(fields) = self { fields } else { &[] }
    }

    /// Passes each formula in this value through `change`.
    pub(crate) fn change_formulas(&mut self, change: Change) -> Result<()> {
        match self {
            Value::Formula(formula) => change(formula).map(|changed| *formula = changed),
            Value::List(items) => {
                items.iter_mut().try_for_each(|item| item.change_formulas(change))
            }
            Value::Record(fields) => {
                fields.iter_mut().try_for_each(|field| field.value.change_formulas(change))
            }
            _ => Ok(()),
        }
    }
}

macro_rules! value_from {
    ($($type:ty => $variant:ident),*) => {$(
        impl From<$type> for Value {
            fn from(value: $type) -> Value {
                Value::$variant(value.into())
            }
        }
    )*};
}

value_from!(Expr => Formula, f64 => Number, u64 => Count, bool => Flag, String => Text, &str => Text,
    Vec<Value> => List, Vec<Detail> => Record);
