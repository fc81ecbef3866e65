//! Python for SymPy, to be run after `from sympy import *` or given to `sympify`.

use super::Code;
use crate::expr::{Class, Expr, Func};
use crate::syntax::write::layout::is_matrix;

const CONVOLUTION: [&str; 5] = [
    "Sum(",
    "Integral(",
    "S($0).subs($2, Symbol('?'))*S($1).subs($2, $2 - Symbol('?')), (Symbol('?'), ",
    "-oo, oo))",
    "0, $2))",
];

/// Whether a name is sure to mean nothing yet to Python or to SymPy.
pub(super) fn is_free(name: &str) -> bool {
    const GREEK: [&str; 12] = [
        "alpha", "delta", "epsilon", "theta", "kappa", "mu", "nu", "rho", "sigma", "tau", "phi",
        "omega",
    ];
    match name.as_bytes() {
        [letter] => !b"EINOQSeij".contains(letter),
        b"E1" => false,
        [_, b'_' | b'0'..=b'9', ..] => true,
        _ => GREEK.iter().any(|letter| name.split('_').next() == Some(letter)),
    }
}

pub(super) fn call(code: &mut Code, func: Func, args: &[Expr]) {
    match (func, args) {
        // SymPy's sinc(x) is sin(x)/x. Its `S` changes nothing, and tells our reader whose it is.
        (Func::Sinc, [x]) => match Expr::pi() * x {
            angle if angle.is_invalid() => code.template("sinc(S(pi*#0))", func, args),
            angle => code.template("sinc(S($0))", func, &[angle]),
        },
        (Func::Conv, _) => code.convolution(args, CONVOLUTION),
        (Func::Piecewise, _) => code.cases(args, ["Piecewise(", "($0, $1), ", "($0, True))"]),
        _ if func.is_relation() && !matches!(func, Func::Equal | Func::Unequal) => {
            code.infix(func, args, func.name());
        }
        (Func::MeijerG, [a, b, x]) => {
            let parts = [a.children(), b.children(), std::slice::from_ref(x)].concat();
            code.template("meijerg([$0, $1], [$2, $3], $4)", func, &parts);
        }
        (Func::List, _) if is_matrix(args) => {
            code.enclosed(["Matrix([", "])"], func, args, args.len())
        }
        _ if matches!(func, Func::Z | Func::InverseZ) || func.class() == Class::Filter => {
            code.call(&format!("Function('{}')", func.name()), func, args);
        }
        _ => code.call(func.sympy(), func, args),
    }
}
