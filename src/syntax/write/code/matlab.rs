//! MATLAB with its Symbolic Math Toolbox, to be run once the names are declared with `syms`.

use std::fmt::Write;

use super::{Code, Dialect};
use crate::expr::{Constant, Expr, Func, Symbol};
use crate::syntax::write::layout::{Number, is_matrix};

pub(in crate::syntax::write) struct Matlab;

/// The most digits that a double is sure to keep.
const EXACT_DIGITS: usize = 15;

/// Keywords, and the functions that a variable named for a Greek letter would hide.
const RESERVED: [&str; 22] = [
    "break",
    "case",
    "catch",
    "classdef",
    "continue",
    "else",
    "elseif",
    "end",
    "for",
    "function",
    "global",
    "if",
    "otherwise",
    "parfor",
    "persistent",
    "return",
    "spmd",
    "switch",
    "try",
    "while",
    "gamma",
    "psi",
];

const CONVOLUTION: [&str; 5] = [
    "symsum(",
    "int(",
    "subs($0, $2, sym('?'))*subs($1, $2, $2 - sym('?')), sym('?'), ",
    "-Inf, Inf)",
    "0, $2)",
];

/// The form of a call that is not just its name and its arguments.
fn template(code: &Code<Matlab>, func: Func, args: &[Expr]) -> Option<&'static str> {
    use Func::*;
    Some(match (func, args) {
        // `heaviside(0)` is 1/2, which would be a wrong sample.
        (Step, _) if code.layout.is_sequence() => "piecewise($0 >= 0, 1, 0)",
        (Delta, [_, _]) => "dirac($1, $0)",
        (LowerGamma, [order, _]) if order.size() <= 16 => "(gamma($0) - igamma($0, $1))",
        _ => Some(func.matlab()).filter(|form| form.contains('$'))?,
    })
}

fn piecewise(code: &mut Code<Matlab>, args: &[Expr]) {
    code.put("piecewise(");
    for case in args.chunks(2) {
        code.template(if case.len() == 2 { "$1, $0, " } else { "$0)" }, Func::Piecewise, case);
    }
}

fn matrix(code: &mut Code<Matlab>, rows: &[Expr]) {
    for (i, row) in rows.iter().map(Expr::children).enumerate() {
        code.put(if i > 0 { "; " } else { "[" });
        code.arguments(Func::List, row, row.len());
    }
    code.put("]");
}

impl Dialect for Matlab {
    const POWER: &str = "^";
    const UNDEFINED: &str = "NaN";

    fn constant(constant: Constant) -> &'static str {
        match constant {
            Constant::J => "1i",
            Constant::Pi => "pi",
            Constant::EulerGamma => "eulergamma",
            Constant::Infinity => "Inf",
            Constant::True => "symtrue",
            Constant::False => "symfalse",
        }
    }

    fn symbol(code: &mut Code<Self>, name: Symbol) {
        code.out.extend([name.name(), if RESERVED.contains(&name.name()) { "_" } else { "" }]);
    }

    fn call(code: &mut Code<Self>, func: Func, args: &[Expr]) {
        let [name, open, close] = match func {
            Func::Conv => return code.convolution(args, CONVOLUTION),
            Func::Piecewise => return piecewise(code, args),
            Func::List if is_matrix(args) => return matrix(code, args),
            Func::List => ["", "[", "]"],
            Func::Max | Func::Min if args.len() > 2 => [func.matlab(), "([", "])"],
            _ if func.is_condition() => {
                return code.infix(func, args, func.matlab());
            }
            _ => match template(code, func, args) {
                Some(form) => return code.template(form, func, args),
                None => [func.matlab(), "(", ")"],
            },
        };
        code.out.extend([name, open]);
        code.arguments(func, args, args.len());
        code.put(close);
    }

    fn unknown(code: &mut Code<Self>, name: Symbol, order: u32, argument: &Expr) {
        code.differentiated(|code| Matlab::symbol(code, name), order, argument, ["subs(", "diff("]);
    }

    fn number(out: &mut String, number: &Number) {
        let start = out.len();
        let decade = number.write(out);
        let long = out.len() - start > EXACT_DIGITS;
        if let Some(decade) = decade {
            write!(out, "e{decade}").unwrap_or_default();
        }
        if long {
            out.insert_str(start, "sym('");
            out.push_str("')");
        }
    }
}
