//! What is written reads back to the same tree.

use super::dialects::DIALECTS;
use super::random::Formulas;
use super::{Format, Style, write};
use crate::expr::{Expr, Func, Symbol};

/// Holds random formulas, and a call of each function, against what is read from their text.
fn assert_reads_back(formulas: Formulas, written: impl Fn(&Expr, &Style) -> String) {
    assert_reads_as(formulas, written, Expr::clone);
}

fn assert_reads_as(
    mut formulas: Formulas,
    written: impl Fn(&Expr, &Style) -> String,
    expected: impl Fn(&Expr) -> Expr,
) {
    let mut all = formulas.calls(1);
    all.extend((0..1000).map(|i| formulas.formula(1 + i % 4)));
    let mut failures = Vec::new();
    for (i, formula) in all.iter().enumerate() {
        let text = written(formula, &Style { decimal: i % 3 == 0, ..Style::default() });
        match text.parse::<Expr>() {
            Ok(read) if read == expected(formula) => {}
            Ok(read) => failures.push(format!("{text}\n   was {formula:?}\n  read {read:?}")),
            Err(error) => failures.push(format!("{text}\n  {error}")),
        }
    }
    failures.sort_by_key(String::len);
    let shortest = failures[..failures.len().min(20)].join("\n");
    assert!(failures.is_empty(), "{} failures, the shortest:\n{shortest}", failures.len());
}

/// The operators of a worked solution are for reading by people.
fn is_notation(func: Func) -> bool {
    !func.is_unevaluated()
}

#[test]
fn plain_reads_back() {
    assert_reads_back(Formulas::new(1, is_notation), |x, style| write(x, Format::Plain, style));
}

#[test]
fn latex_reads_back() {
    let written = |x: &Expr, style: &Style| format!("${}$", write(x, Format::Latex, style));
    assert_reads_back(Formulas::new(2, is_notation), written);
}

/// The formula with each function replaced by its definition, where a program lacks that function.
fn defined(formula: &Expr, lacking: &[(Func, &str)]) -> Expr {
    formula.replace(&mut |part| {
        let (func, args) = part.as_call()?;
        let definition = super::parsed(lacking.iter().find(|row| row.0 == func)?.1);
        let names = ["p", "q"].map(Symbol::of).into_iter();
        let values = Vec::from_iter(names.zip(args.iter().map(|x| defined(x, lacking))));
        Some(definition.subs_all(&values))
    })
}

const RAMP: (Func, &str) = (Func::Ramp, "max(p, 0)");
const COMB: (Func, &str) = (Func::Comb, "sum(delta(p - k), k, -inf, inf)");

/// What SymPy or MATLAB has no name for, and is given as its definition.
const SPELLED_OUT: [Func; 10] = {
    use Func::*;
    [Dawson, StruveH, StruveL, Ber, Bei, Ker, Kei, Pcfd, MittagLeffler, HyperU]
};

#[test]
fn sympy_reads_back() {
    let rect = (Func::Rect, "piecewise(1, abs(p) < 1/2, 0)");
    let lacking = [RAMP, COMB, rect, (Func::Tri, "max(1 - abs(p), 0)")];
    // A convolution is written as its integral, over a variable of its own.
    let formulas = Formulas::new(3, |func| {
        is_notation(func) && func != Func::Conv && !SPELLED_OUT.contains(&func)
    });
    assert_reads_as(formulas, |x, style| write(x, Format::Sympy, style), |x| defined(x, &lacking));
}

#[test]
fn matlab_reads_back() {
    let lacking = [RAMP, COMB, (Func::LowerGamma, "gamma(p) - uppergamma(p, q)")];
    // Its vector of roots is not read.
    let is_read = |func| {
        is_notation(func)
            && !matches!(func, Func::Conv | Func::RootSum)
            && !SPELLED_OUT.contains(&func)
    };
    let written = |x: &Expr, style: &Style| write(x, Format::Matlab, style);
    assert_reads_as(Formulas::new(4, is_read), written, |x| defined(x, &lacking));
}

#[test]
fn mathematica_maple_maxima_and_numpy_are_read() {
    for (seed, dialect) in (5..).zip(&DIALECTS) {
        let formulas = Formulas::new(seed, |func| dialect.name_of(func).is_some());
        assert_reads_back(formulas, |x, _| dialect.written(x));
    }
}
