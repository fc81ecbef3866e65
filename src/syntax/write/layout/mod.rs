//! What every writer shares: the order of terms and factors, the signs, and the split of a product
//! into numerator and denominator. It borrows from the tree and builds no formula.

mod estimate;
mod number;
mod product;
mod terms;

pub(super) use number::Number;
pub(super) use product::{Exponent, Factor, Row};

use super::Style;
use crate::expr::{Constant, Expr, Func, Symbol};
use crate::number::Rat;

const OMEGA: Symbol = Symbol::of("omega");

/// The names that are taken for the main variable, the likeliest first.
const VARIABLES: [Symbol; 8] =
    [Symbol::T, Symbol::S, Symbol::F, Symbol::W, OMEGA, Symbol::N, Symbol::Z, Symbol::of("x")];

#[derive(Clone, Copy)]
pub(super) struct Layout {
    /// What terms and factors are ordered by.
    pub(super) variable: Symbol,
    pub(super) decimal: bool,
    pub(super) degrees: Option<u32>,
}

impl Layout {
    pub(super) fn new(formula: &Expr, style: &Style) -> Layout {
        Layout {
            variable: style.variable.unwrap_or(Symbol::T),
            decimal: style.decimal,
            degrees: style.degrees,
        }
        .focused(formula)
    }

    /// The layout of a formula that stands alone, and so may have a main variable of its own.
    fn focused(self, formula: &Expr) -> Layout {
        if formula.has(self.variable) {
            return self;
        }
        let guess = VARIABLES.into_iter().find(|&name| formula.has(name));
        Layout { variable: guess.unwrap_or(self.variable), ..self }
    }

    /// The layout of argument number `i` of a call.
    pub(super) fn within(self, func: Func, args: &[Expr], i: usize) -> Layout {
        let own = func.variable_slot().and_then(|slot| args.get(slot)?.as_sym());
        match (own, args.get(i)) {
            (Some(variable), Some(body)) if i == 0 || func == Func::RootSum => {
                // A sum over an index is still a signal in the outer variable.
                let indexed = func == Func::Sum || func == Func::RootSum && i == 2;
                if indexed && body.has(self.variable) { self } else { Layout { variable, ..self } }
            }
            (_, Some(side)) if func.is_relation() || func == Func::List => self.focused(side),
            _ => self,
        }
    }

    /// Whether a formula holds a time or a frequency.
    pub(super) fn is_continuous(formula: &Expr) -> bool {
        [Symbol::T, Symbol::F, Symbol::W, OMEGA].into_iter().any(|name| formula.has(name))
    }

    pub(super) fn is_sequence(self) -> bool {
        self.variable == Symbol::N
    }

    /// Whether a number is written as digits and nothing else.
    pub(super) fn is_digits(self, value: &Rat) -> bool {
        let short = !self.decimal || *value < Rat::from(1_000_000);
        value.is_integer() && !value.is_negative() && short
    }

    pub(super) fn is_frequency(self) -> bool {
        [Symbol::F, Symbol::W, OMEGA].contains(&self.variable)
    }
}

/// How tightly a condition holds together: 0 for `or`, 1 for `and`, 2 for a relation.
pub(super) fn logical_rank(formula: &Expr) -> Option<u8> {
    match formula.as_call()?.0 {
        Func::Or => Some(0),
        Func::And => Some(1),
        func => func.is_relation().then_some(2),
    }
}

/// The second relation of a pair that reads as one, such as `0 <= t and t < 1`.
pub(super) fn chained(pair: &[Expr]) -> Option<(Func, &[Expr])> {
    let [first, second] = pair else { return None };
    let ((lower, left), (upper, right)) = (first.as_call()?, second.as_call()?);
    let rises = |func| matches!(func, Func::Less | Func::LessEq);
    let plain = right.iter().all(|side| logical_rank(side).is_none());
    (rises(lower) && rises(upper) && left.last() == right.first() && plain)
        .then_some((upper, right))
}

/// Whether a list is a matrix: rows of one length, none of them empty.
pub(crate) fn is_matrix(rows: &[Expr]) -> bool {
    let length = |row: &Expr| row.args_of(Func::List).map_or(0, <[Expr]>::len);
    rows.first().is_some_and(|first| {
        length(first) > 0 && rows.iter().all(|row| length(row) == length(first))
    })
}

/// A constant in the plain notation, SymPy, MATLAB, LaTeX and Unicode.
pub(super) fn spellings(constant: Constant) -> [&'static str; 5] {
    match constant {
        Constant::J => ["j", "I", "1i", "j", "j"],
        Constant::Pi => ["pi", "pi", "pi", r"\pi", "π"],
        Constant::EulerGamma => {
            ["euler_gamma", "EulerGamma", "eulergamma", r"\gamma_{\mathrm{E}}", "γ"]
        }
        Constant::Infinity => ["inf", "oo", "Inf", r"\infty", "∞"],
        Constant::True => ["true", "true", "symtrue", r"\text{true}", "true"],
        Constant::False => ["false", "false", "symfalse", r"\text{false}", "false"],
    }
}
