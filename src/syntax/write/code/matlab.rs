//! MATLAB with its Symbolic Math Toolbox, to be run once the names are declared with `syms`.

use super::Code;
use crate::expr::{Expr, Func};
use crate::syntax::write::layout::is_matrix;

/// Keywords, and the functions that a variable named for a Greek letter would hide.
const RESERVED: &str = "break case catch classdef continue else elseif end for function global if \
    otherwise parfor persistent return spmd switch try while gamma psi";

const CONVOLUTION: [&str; 5] = [
    "symsum(",
    "int(",
    "subs($0, $2, sym('?'))*subs($1, $2, $2 - sym('?')), sym('?'), ",
    "-Inf, Inf)",
    "0, $2)",
];

pub(super) fn is_reserved(name: &str) -> bool {
    name.len() > 1 && RESERVED.split(' ').any(|word| word == name)
}

pub(super) fn call(code: &mut Code, func: Func, args: &[Expr]) {
    let head = match (func, args) {
        (Func::Conv, _) => return code.convolution(args, CONVOLUTION),
        (Func::Piecewise, _) => return code.cases(args, ["piecewise(", "$1, $0, ", "$0)"]),
        (Func::MeijerG, [a, b, x]) => {
            let parts = [a.children(), b.children(), std::slice::from_ref(x)].concat();
            return code.call(func.matlab(), func, &parts);
        }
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
