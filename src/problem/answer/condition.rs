//! Conditions on the parameters, as an answer lists them.

use std::fmt;

use crate::expr::{Assumption, Expr, Func, Signs};
use crate::syntax::{Format, Style, inline};

/// A statement about parameters, such as `a != b` or `n integer`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition(pub(crate) Assumption);

impl Condition {
    /// That `quantity` has one of `signs`, with the terms moved so that few are negative.
    pub(crate) fn on(quantity: &Expr, signs: Signs) -> Condition {
        let quantity = match quantity.body() {
            [only] => only.scaled(&quantity.coefficient().signum().into()),
            _ => quantity.clone(),
        };
        let (minus, plus) = quantity.partition_terms(Expr::looks_negative);
        let (left, right) = (plus, minus.negated());
        let either_way = signs == signs.negated();
        let swap = left.is_constant() && !right.is_constant()
            || !right.is_constant()
                && if either_way { right < left } else { right.weight() < left.weight() };
        let (left, right, signs) =
            if swap { (right, left, signs.negated()) } else { (left, right, signs) };
        let scale = if right.is_constant() { Expr::from(left.coefficient()) } else { Expr::one() };
        let relation = signs.relation().map(|func| func.of2(&(left / &scale), &(right / &scale)));
        Condition(Assumption::Holds(relation.unwrap_or(Expr::truth(signs != Signs::NONE))))
    }

    /// The condition as a formula; `None` for one such as `n integer`, which is no relation.
    ///
    /// ```
    /// let answer = heaviside::ilaplace(&"1/((s + a) (s + b))".parse()?)?;
    /// assert_eq!(answer.conditions()[0].as_relation(), Some("a != b".parse()?));
    /// # Ok::<(), heaviside::Error>(())
    /// ```
    pub fn as_relation(&self) -> Option<Expr> {
        match &self.0 {
            Assumption::Holds(relation) => Some(relation.clone()),
            Assumption::Ranges(name, signs) => {
                signs.relation().map(|func: Func| func.of2(&(*name).into(), &Expr::zero()))
            }
            Assumption::Integer(_) => None,
        }
    }

    /// The condition in a notation.
    pub fn format(&self, format: Format) -> String {
        let show = |x: &Expr| {
            if format == Format::Pretty { inline(x, &Style::default()) } else { x.format(format) }
        };
        let (name, kind) = match (&self.0, self.as_relation()) {
            (Assumption::Holds(relation), _) => return show(relation),
            (_, Some(relation)) => return show(&relation),
            (Assumption::Integer(name), _) => (name, "integer"),
            (Assumption::Ranges(name, Signs::REAL), _) => (name, "real"),
            (Assumption::Ranges(name, _), _) => (name, "complex"),
        };
        match format {
            Format::Latex => format!(r"{} \text{{ {kind}}}", show(&(*name).into())),
            Format::Pretty => format!("{} {kind}", show(&(*name).into())),
            _ => format!("{name} {kind}"),
        }
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.format(Format::Plain))
    }
}
