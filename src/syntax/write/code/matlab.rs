//! MATLAB with its Symbolic Math Toolbox, to be run once the names are declared with `syms`.

use std::fmt::Write;

use super::{Code, Dialect};
use crate::expr::{Expr, Func, Symbol};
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

impl Dialect for Matlab {
    const SPELLING: usize = 2;
    const POWER: &str = "^";
    const UNDEFINED: &str = "NaN";

    fn symbol(code: &mut Code<Self>, name: Symbol) {
        code.out.extend([name.name(), if RESERVED.contains(&name.name()) { "_" } else { "" }]);
    }

    fn call(code: &mut Code<Self>, func: Func, args: &[Expr]) {
        let head = match (func, args) {
            (Func::Conv, _) => return code.convolution(args, CONVOLUTION),
            (Func::Piecewise, _) => return code.cases(args, ["piecewise(", "$1, $0, ", "$0)"]),
            (Func::List, rows) if is_matrix(rows) => {
                for (i, row) in rows.iter().map(Expr::children).enumerate() {
                    code.enclosed([if i > 0 { "; " } else { "[" }, ""], func, row, row.len());
                }
                return code.put("]");
            }
            (Func::Max | Func::Min, [_, _, _, ..]) => {
                code.put(func.matlab());
                return code.enclosed(["([", "])"], func, args, args.len());
            }
            _ if func.is_condition() => return code.infix(func, args, func.matlab()),
            // `heaviside(0)` is 1/2, which would be a wrong sample.
            (Func::Step, _) if code.layout.is_sequence() => "piecewise($0 >= 0, 1, 0)",
            (Func::Delta, [_, _]) => "dirac($1, $0)",
            (Func::LowerGamma, [order, _]) if order.size() <= 16 => "(gamma($0) - igamma($0, $1))",
            _ => func.matlab(),
        };
        code.call(head, func, args);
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
