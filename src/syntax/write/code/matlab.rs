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
        (Ramp, _) => "max($0, 0)",
        (Delta, [_, _]) => "dirac($1, $0)",
        (Comb, _) => "symsum(dirac($0 - sym('?')), sym('?'), -Inf, Inf)",
        (LowerGamma, [order, _]) if order.size() <= 16 => "(gamma($0) - igamma($0, $1))",
        (LowerGamma, _) => "feval(@(a, x) gamma(a) - igamma(a, x), $0, $1)",
        (Periodic, _) => "subs($0, $2, mod($2, $1))",
        (RootSum, _) => "sum(subs($2, $1, root($0, $1)))",
        _ => return None,
    })
}

fn name(func: Func) -> &'static str {
    use Func::*;
    match func {
        Re => "real",
        Im => "imag",
        Arg => "angle",
        Binomial => "nchoosek",
        Digamma => "psi",
        UpperGamma => "igamma",
        Ei => "ei",
        Si => "sinint",
        Ci => "cosint",
        Shi => "sinhint",
        Chi => "coshint",
        Laguerre => "laguerreL",
        Hermite => "hermiteH",
        Legendre => "legendreP",
        ChebyT => "chebyshevT",
        Sgn => "sign",
        Rect => "rectangularPulse",
        Tri => "triangularPulse",
        Step => "heaviside",
        Delta => "dirac",
        Kronecker => "kroneckerDelta",
        Unequal => "~=",
        And => "&",
        Or => "|",
        Derivative => "diff",
        Sum => "symsum",
        Integral => "int",
        Z => "ztrans",
        InverseZ => "iztrans",
        _ => func.name(),
    }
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
            Func::Max | Func::Min if args.len() > 2 => [name(func), "([", "])"],
            _ if func.is_condition() => {
                return code.infix(func, args, name(func));
            }
            _ => match template(code, func, args) {
                Some(form) => return code.template(form, func, args),
                None => [name(func), "(", ")"],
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
