//! The steps of a worked solution.

use crate::expr::Expr;
use crate::text::{Argument, Text};

const CASE: &str = "The case {}";

/// One step: a sentence that says what is done, and the equations that do it.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    /// A template as for `text!`, whose arguments are the `formulas`.
    pub(crate) title: String,
    pub(crate) formulas: Vec<Expr>,
    pub(crate) equations: Vec<Equation>,
}

/// A chain `a = b = c` of two or more sides.
#[derive(Clone, Debug, PartialEq)]
pub struct Equation {
    pub(crate) sides: Vec<Expr>,
    pub(crate) defines: bool,
}

impl Step {
    /// A step whose title has `{}` for each formula that [`Step::about`] gives.
    pub(crate) fn new(title: impl Into<String>) -> Step {
        Step { title: title.into(), formulas: Vec::new(), equations: Vec::new() }
    }

    /// The heading of the steps that hold under `condition`.
    pub(crate) fn case(condition: Expr) -> Step {
        Step::new(CASE).about(condition)
    }

    /// The condition, if this is the heading of a case.
    pub(crate) fn as_case(&self) -> Option<&Expr> {
        self.formulas.first().filter(|_| self.title == CASE)
    }

    #[must_use]
    pub(crate) fn about(mut self, formula: impl Into<Expr>) -> Step {
        self.formulas.push(formula.into());
        self
    }

    /// Adds a chain of equal sides. A side that repeats an earlier one is dropped, and so is a
    /// chain with nothing left to say.
    #[must_use]
    pub(crate) fn equal(self, sides: impl IntoIterator<Item = Expr>) -> Step {
        self.chain(&mut sides.into_iter(), false)
    }

    /// As [`Step::equal`], where the first side is a name, such as `A` or `F(s)`, that stands for
    /// the last side throughout the solution.
    #[must_use]
    pub(crate) fn define(self, sides: impl IntoIterator<Item = Expr>) -> Step {
        self.chain(&mut sides.into_iter(), true)
    }

    fn chain(mut self, chain: &mut dyn Iterator<Item = Expr>, defines: bool) -> Step {
        let mut sides: Vec<Expr> = Vec::new();
        for side in chain {
            match sides.iter().position(|earlier| *earlier == side) {
                Some(i) => sides.truncate(i + 1),
                None => sides.push(side),
            }
        }
        self.equations.extend((sides.len() > 1).then_some(Equation { sides, defines }));
        self
    }

    pub(crate) fn text(&self) -> Text {
        let formulas: Vec<_> = self.formulas.iter().map(|x| x as &dyn Argument).collect();
        Text::fill(&self.title, &formulas)
    }

    /// What is done, with any formulas in the plain notation.
    pub fn title(&self) -> String {
        self.text().to_string()
    }

    /// The equations of this step.
    pub fn equations(&self) -> &[Equation] {
        &self.equations
    }
}

impl Equation {
    /// The formulas that are equal, from left to right.
    pub fn sides(&self) -> &[Expr] {
        &self.sides
    }

    /// Whether the first side is a name that stands for the last throughout the solution.
    pub fn is_definition(&self) -> bool {
        self.defines
    }
}
