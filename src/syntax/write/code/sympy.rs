//! Python for SymPy, to be run after `from sympy import *` or given to `sympify`.

use super::{Code, Dialect};
use crate::expr::Class;
use crate::expr::{Constant, Expr, Func, Symbol};
use crate::syntax::write::layout::is_matrix;

pub(in crate::syntax::write) struct Sympy;

const CONVOLUTION: [&str; 5] = [
    "Sum(",
    "Integral(",
    "S($0).subs($2, Symbol('?'))*S($1).subs($2, $2 - Symbol('?')), (Symbol('?'), ",
    "-oo, oo))",
    "0, $2))",
];

/// Whether a name is sure to mean nothing yet to Python or to SymPy.
fn is_free(name: &str) -> bool {
    const GREEK: [&str; 12] = [
        "alpha", "delta", "epsilon", "theta", "kappa", "mu", "nu", "rho", "sigma", "tau", "phi",
        "omega",
    ];
    match name.as_bytes() {
        [letter] => !b"EINOQS".contains(letter),
        b"E1" => false,
        [_, b'_' | b'0'..=b'9', ..] => true,
        _ => GREEK.iter().any(|letter| name.split('_').next() == Some(letter)),
    }
}

/// Writes a name, through `class` if it is taken.
fn declared(code: &mut Code<Sympy>, class: &str, name: Symbol) {
    if is_free(name.name()) {
        code.put(name.name());
    } else {
        code.out.extend([class, "('", name.name(), "')"]);
    }
}

/// SymPy's sinc(x) is sin(x)/x.
fn sinc(code: &mut Code<Sympy>, x: &Expr) {
    match Expr::pi() * x {
        angle if angle.is_invalid() => {
            code.template("sinc(pi*#0)", Func::Sinc, std::slice::from_ref(x))
        }
        angle => code.function("sinc", [&angle]),
    }
}

fn piecewise(code: &mut Code<Sympy>, args: &[Expr]) {
    code.put("Piecewise(");
    for case in args.chunks(2) {
        let form = if case.len() == 2 { "($0, $1), " } else { "($0, True))" };
        code.template(form, Func::Piecewise, case);
    }
}

impl Dialect for Sympy {
    const POWER: &str = "**";
    const UNDEFINED: &str = "nan";
    const FRACTION: [&str; 3] = ["Rational(", ", ", ")"];

    fn constant(constant: Constant) -> &'static str {
        match constant {
            Constant::J => "I",
            Constant::Pi => "pi",
            Constant::EulerGamma => "EulerGamma",
            Constant::Infinity => "oo",
            Constant::True => "true",
            Constant::False => "false",
        }
    }

    fn symbol(code: &mut Code<Self>, name: Symbol) {
        declared(code, "Symbol", name);
    }

    fn call(code: &mut Code<Self>, func: Func, args: &[Expr]) {
        let [name, open, close] = match (func, args) {
            (Func::Exp, [x]) if x.is_one() => return code.put("E"),
            (Func::Sinc, [x]) => return sinc(code, x),
            (Func::Conv, _) => return code.convolution(args, CONVOLUTION),
            (Func::Piecewise, _) => return piecewise(code, args),
            _ if func.is_relation() && !matches!(func, Func::Equal | Func::Unequal) => {
                return code.infix(func, args, func.name());
            }
            (Func::List, _) if is_matrix(args) => ["Matrix", "([", "])"],
            (Func::List, _) => ["", "[", "]"],
            _ if matches!(func, Func::Z | Func::InverseZ) || func.class() == Class::Filter => {
                code.out.extend(["Function('", func.name(), "')"]);
                ["", "(", ")"]
            }
            _ if func.sympy().contains('$') => return code.template(func.sympy(), func, args),
            _ => [func.sympy(), "(", ")"],
        };
        code.out.extend([name, open]);
        code.arguments(func, args, args.len());
        code.put(close);
    }

    fn unknown(code: &mut Code<Self>, name: Symbol, order: u32, argument: &Expr) {
        let head = |code: &mut Code<Self>| declared(code, "Function", name);
        code.differentiated(head, order, argument, ["Subs(", "Derivative("]);
    }
}
