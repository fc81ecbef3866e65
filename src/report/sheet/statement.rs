//! A problem restated as a textbook would set it, and the name of its result.

use super::parts::Chain;
use super::prose::Math;
use crate::expr::{Expr, Func};
use crate::problem::Answer;
use crate::report::{names, plot::Plot};
use crate::syntax::Style;
use crate::text::Text;

/// How the answers of one command are presented.
#[derive(Clone, Copy)]
pub(crate) struct Topic {
    /// That of a sheet of such problems.
    pub(crate) title: &'static str,
    pub(crate) statement: fn(&Answer) -> Statement,
    pub(crate) plot: Plot,
}

/// Gives the topic of any answer.
pub(crate) type Topics = fn(&Answer) -> Topic;

/// The names are LaTeX, in which `@x`, `@y` and `@h` are letters for a signal, a second one and a
/// system, `@X` and `@H` their capitals, `@u` the unknown of the equations, `@t` the time, `@s` the
/// frequency, and `@v` the variable of the result. A sequence has `[@t]` for `(@t)`.
pub(crate) struct Statement {
    /// Such as "find the energy of".
    pub(crate) task: Text,
    /// The names of the inputs that are shown; with none, all are shown bare.
    pub(crate) given: &'static [&'static str],
    /// The name of the result, if it has one.
    pub(crate) result: &'static str,
    /// What stands between the name and the result; `None` if the name says it all.
    pub(crate) sign: Option<&'static str>,
}

impl Statement {
    pub(crate) fn new(
        task: impl Into<Text>,
        given: &'static [&str],
        result: &'static str,
    ) -> Statement {
        Statement { task: task.into(), given, result, sign: Some("=") }
    }

    /// The inputs under their names; an equation needs none.
    pub(super) fn inputs(&self, answer: &Answer) -> Vec<Chain> {
        let count = if self.given.is_empty() { usize::MAX } else { self.given.len() };
        let mut chains = Vec::new();
        for (i, input) in answer.problem.inputs.iter().enumerate().take(count) {
            let sides = input.entries(Func::List).iter().map(|x| x.args_of(Func::Equal));
            match sides.collect::<Option<Vec<_>>>() {
                Some(equations) => {
                    chains.extend(equations.into_iter().flat_map(|x| Chain::equal(x, answer)))
                }
                None => {
                    let name = self.given.get(i).and_then(|name| named(name, answer));
                    chains.push(Chain::named(name, "=", Math::of(input, answer)));
                }
            }
        }
        chains
    }

    /// The result under its name, with the decimal form that stands beside it.
    pub(super) fn result(&self, answer: &Answer) -> Vec<Chain> {
        let solutions = answer.solutions(false);
        if !solutions.is_empty() {
            return solutions.into_iter().flat_map(|sides| Chain::equal(sides, answer)).collect();
        }
        let mut chain = match (named(self.result, answer), self.sign) {
            (Some(name), None) => Chain::of(name, []),
            (name, sign) => {
                Chain::named(name, sign.unwrap_or("="), Math::of(answer.formula(), answer))
            }
        };
        let style = Style { decimal: true, ..answer.style() };
        let decimal = answer.decimal_beside().map(|x| Math::Formula(x.clone(), style));
        chain.rest.extend(decimal.map(|x| (r"\approx", x)));
        vec![chain]
    }
}

/// A name with its letters put in; `None` if it is empty, or needs an unknown that is not there.
fn named(name: &str, answer: &Answer) -> Option<Math> {
    let (problem, [x, y, h]) = (&answer.problem, names::letters(answer));
    let name = if problem.discrete { name.replace("(@t)", "[@t]") } else { name.to_owned() };
    let mut pieces = name.split('@');
    let mut latex = pieces.next().filter(|_| !name.is_empty())?.to_owned();
    for piece in pieces {
        let (mark, rest) = piece.split_at_checked(1)?;
        let letter = match mark {
            "x" | "X" => x.to_owned(),
            "y" | "Y" => y.to_owned(),
            "h" | "H" => h.to_owned(),
            "u" => Expr::from(names::unknown(answer)?).latex(),
            "t" => Expr::from(problem.time).latex(),
            "s" => Expr::from(problem.frequency).latex(),
            _ => Expr::from(answer.variable.unwrap_or(problem.frequency)).latex(),
        };
        latex.extend([&if mark < "a" { letter.to_uppercase() } else { letter }, rest]);
    }
    Some(Math::Fixed(latex))
}
