//! The one answer type.

mod condition;
mod detail;
mod step;

use std::fmt;
use std::sync::OnceLock;

use super::{Problem, Region};
use crate::error::Result;
use crate::expr::{Expr, Symbol};
use crate::syntax::{Format, Style, inline, write};
use crate::text::Text;
pub use condition::Condition;
use detail::Change;
pub use detail::{Detail, Value};
pub use step::{Equation, Step};

/// A formula, with where and when it holds and how it was found.
///
/// It displays as one line of plain notation, the region and the conditions behind a `#`.
#[derive(Clone, Debug, Default)]
pub struct Answer {
    /// Set by the driver, with the values of parameters put in.
    pub(crate) problem: Problem,
    pub(crate) exact: Expr,
    /// The variable of the formula.
    pub(crate) variable: Option<Symbol>,
    pub(crate) decimal: Option<Expr>,
    /// Whether the decimal form is the answer, rather than given beside it.
    pub(crate) in_decimals: bool,
    /// The digits that were asked for, if it is.
    pub(crate) digits: u32,
    pub(crate) region: Option<Region>,
    pub(crate) conditions: Vec<Condition>,
    pub(crate) notes: Vec<Text>,
    pub(crate) plain_notes: OnceLock<Vec<String>>,
    /// What the options `check` and `answer` found, each under its name, for the reports.
    pub(crate) verdicts: Vec<(&'static str, Text)>,
    pub(crate) steps: Vec<Step>,
    pub(crate) details: Vec<Detail>,
    /// The details before they were rounded; none if they were not.
    pub(crate) exact_details: Vec<Detail>,
}

impl Answer {
    pub(crate) fn new(formula: Expr, variable: Symbol) -> Answer {
        Answer { exact: formula, variable: Some(variable), ..Answer::default() }
    }

    #[must_use]
    pub(crate) fn within(mut self, region: Region) -> Answer {
        self.region = Some(region);
        self
    }

    /// Adds a finding under a key such as `zero_input` and a label such as "Zero-input response".
    #[must_use]
    pub(crate) fn with(
        mut self,
        key: &'static str,
        label: impl Into<Text>,
        value: impl Into<Value>,
    ) -> Answer {
        self.details.push(Detail::new(key, label, value));
        self
    }

    /// Adds the table that [`Answer::solutions`] reads: each name with its formula.
    #[must_use]
    pub(crate) fn with_solutions(self, all: impl Iterator<Item = (Expr, Expr)>) -> Answer {
        let row = |(name, formula): (Expr, Expr)| {
            Value::Record(vec![
                Detail::new("unknown", "Unknown", name),
                Detail::new("solution", "Solution", formula),
            ])
        };
        self.with("solutions", "Solutions", Vec::from_iter(all.map(row)))
    }

    /// The result: exact, or rounded if [`Options::digits`](crate::Options::digits) asked for that.
    pub fn formula(&self) -> &Expr {
        self.decimal.as_ref().filter(|_| self.in_decimals).unwrap_or(&self.exact)
    }

    /// The result in exact numbers.
    pub fn exact(&self) -> &Expr {
        &self.exact
    }

    /// The name of the variable of the result.
    pub fn variable(&self) -> Option<&str> {
        self.variable.as_ref().map(Symbol::name)
    }

    /// The region of convergence of a Laplace or z-transform.
    pub fn region(&self) -> Option<&Region> {
        self.region.as_ref()
    }

    /// The assumptions that the result relies on, and the conditions without which it would fail.
    pub fn conditions(&self) -> &[Condition] {
        &self.conditions
    }

    /// Remarks on the result, such as the convention in use.
    pub fn notes(&self) -> &[String] {
        self.plain_notes.get_or_init(|| self.notes.iter().map(Text::to_string).collect())
    }

    /// The worked solution, if [`Options::steps`](crate::Options::steps) asked for it.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Further findings, such as the poles of a system.
    pub fn details(&self) -> &[Detail] {
        &self.details
    }

    /// The finding with this key, which is also its key in the commands' JSON.
    pub fn detail(&self, key: &str) -> Option<&Value> {
        self.details.iter().find(|detail| detail.key == key).map(Detail::value)
    }

    /// A finding as it was before any rounding, which is what values and checks start from.
    pub(crate) fn exact_detail(&self, key: &str) -> Option<&Value> {
        let mut all = self.exact_details.iter().chain(&self.details);
        all.find(|detail| detail.key == key).map(Detail::value)
    }

    pub(crate) fn formula_of(&self, key: &str) -> Option<&Expr> {
        self.exact_detail(key)?.as_formula()
    }

    /// Each unknown of a system of equations with its solution, `exact` or as printed; none for any
    /// other answer.
    pub(crate) fn solutions(&self, exact: bool) -> Vec<[&Expr; 2]> {
        let found = if exact { self.exact_detail("solutions") } else { self.detail("solutions") };
        let Some(Value::List(rows)) = found else { return Vec::new() };
        let rows = rows.iter().filter_map(|row| row.fields().first_chunk());
        rows.filter_map(|[name, x]| Some([name.value.as_formula()?, x.value.as_formula()?]))
            .collect()
    }

    /// The decimal form, if it stands beside an exact result.
    pub(crate) fn decimal_beside(&self) -> Option<&Expr> {
        self.decimal.as_ref().filter(|_| !self.in_decimals)
    }

    /// With the form in `decimals` beside it, unless that is the same.
    pub(crate) fn beside(self, decimals: Expr) -> Answer {
        Answer { decimal: (decimals != self.exact).then_some(decimals), ..self }
    }

    /// The region, then the conditions.
    pub(crate) fn provisos(&self, format: Format) -> impl Iterator<Item = String> {
        let region = self.region.as_ref().map(|region| self.region_text(region, format));
        region.into_iter().chain(self.conditions.iter().map(move |c| c.format(format)))
    }

    /// The result alone, in a notation.
    pub fn format(&self, format: Format) -> String {
        write(self.formula(), format, &self.style())
    }

    /// The result in real decimals, which a sum over the roots of a polynomial always has beside
    /// it.
    pub fn format_decimal(&self, format: Format) -> Option<String> {
        Some(write(self.decimal.as_ref()?, format, &Style { decimal: true, ..self.style() }))
    }

    pub(crate) fn style(&self) -> Style {
        let degrees =
            self.problem.in_degrees.then_some(if self.in_decimals { self.digits } else { 0 });
        Style { variable: self.variable, decimal: self.in_decimals, degrees, ..Style::default() }
    }

    /// A region as an inequality between its bounds and `Re(s)` or `|z|`.
    fn region_text(&self, region: &Region, format: Format) -> String {
        let show = |x: &Expr| match format {
            Format::Pretty => inline(x, &self.style()),
            Format::Latex => write(x, format, &self.style()),
            _ => write(x, Format::Plain, &self.style()),
        };
        let variable = Expr::from(self.problem.frequency);
        let measure = match (self.problem.discrete, format, show(&variable)) {
            (true, _, name) => format!("|{name}|"),
            (false, Format::Latex, name) => format!(r"\operatorname{{Re}}({name})"),
            (false, _, name) => format!("Re({name})"),
        };
        let all = if format == Format::Latex { r"\text{all }" } else { "all" };
        match (region.lower().map(show), region.upper().map(show)) {
            (Some(lower), Some(upper)) => format!("{lower} < {measure} < {upper}"),
            (Some(lower), None) => format!("{measure} > {lower}"),
            (None, Some(upper)) => format!("{measure} < {upper}"),
            (None, None) => format!("{all} {}", variable.format(format)),
        }
    }

    /// Passes each formula among the findings through `change`.
    pub(super) fn change_findings(&mut self, change: Change) -> Result<()> {
        self.details.iter_mut().try_for_each(|detail| detail.value.change_formulas(change))
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.format(Format::Plain))?;
        self.provisos(Format::Plain)
            .enumerate()
            .try_for_each(|(i, remark)| write!(f, "{}{remark}", if i == 0 { "  # " } else { ", " }))
    }
}
