//! The spelling of each notation.

use super::random::Formulas;
use super::{Format, Style, parsed};
use crate::expr::{Expr, Func, Symbol};
use crate::syntax::{Block, block, inline};

fn assert_written(format: Format, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(parsed(text).format(format), *expected);
    }
}

#[test]
fn latex_is_set_as_in_a_book() {
    assert_written(
        Format::Latex,
        &[
            ("1 - exp(-t)", "1 - e^{-t}"),
            ("1/(s + a)^2", r"\frac{1}{(s + a)^{2}}"),
            ("exp(-t/2)*(1 - 5*sin(t)^2/2)", r"e^{-t/2}\left(1 - \frac{5}{2}\sin^{2}(t)\right)"),
            ("delta(t, 4) + delta(t, 1)", r"\delta^{(4)}(t) + \delta'(t)"),
            ("besselj(0, omega_0*t)*u(t)", r"J_{0}(\omega_0 t)\,u(t)"),
            ("kronecker(n) + 2*3^n*u(n - 1)", r"\delta[n] + 2 \cdot 3^{n}\,u[n - 1]"),
            ("rootsum(r^3 + 2, r, exp(r*t))", r"\sum_{r:\,r^{3} + 2 = 0} e^{rt}"),
            (
                "piecewise(t, 0 <= t and t < 1, 0)",
                r"\begin{cases} t & \text{if } 0 \le t < 1 \\ 0 & \text{otherwise} \end{cases}",
            ),
        ],
    );
}

#[test]
fn the_operators_of_a_solution_have_their_signs() {
    let (x, s) = (parsed("1/(s + 3)"), Symbol::S);
    let cases = [
        (Func::At.over(&x, s, -2), r"\left.\frac{1}{s + 3}\right|_{s=-2}", "[1/(s + 3)]|ₛ₌₋₂"),
        (
            Func::Derivative.over(&x, s, 2),
            r"\frac{d^{2}}{ds^{2}} \frac{1}{s + 3}",
            "d²/ds² [1/(s + 3)]",
        ),
        (Func::Limit.over(&x, s, 0), r"\lim_{s \to 0} \frac{1}{s + 3}", "lim_(s→0) 1/(s + 3)"),
        (
            Func::Laplace.over(&parsed("t*exp(-t)"), Symbol::T, s),
            r"\mathcal{L}\{te^{-t}\}",
            "ℒ{t e⁻ᵗ}",
        ),
    ];
    for (formula, latex, unicode) in cases {
        assert_eq!(formula.latex(), latex);
        assert_eq!(inline(&formula, &Style::default()), unicode);
    }
}

#[test]
fn a_matrix_has_a_form_in_each_notation() {
    let matrix = Expr::list([["1/s", "0"], ["a", "2"]].map(|row| Expr::list(row.map(parsed))));
    let expected = [
        (Format::Plain, "[[1/s, 0], [a, 2]]"),
        (Format::Latex, r"\begin{bmatrix} \frac{1}{s} & 0 \\ a & 2 \end{bmatrix}"),
        (Format::Sympy, "Matrix([[1/s, 0], [a, 2]])"),
        (Format::Matlab, "[1/s, 0; a, 2]"),
        (Format::Pretty, "⎡1   ⎤\n⎢─  0⎥\n⎢s   ⎥\n⎢    ⎥\n⎣a  2⎦"),
    ];
    for (format, text) in expected {
        assert_eq!(matrix.format(format), text);
    }
}

#[test]
fn sympy_keeps_the_meaning() {
    assert_written(
        Format::Sympy,
        &[
            ("sinc(2*f)", "sinc(S(2*pi*f))"),
            ("t^(3/2)*u(t) + 1/3", "t**Rational(3, 2)*Heaviside(t, 1) + Rational(1, 3)"),
            ("j*exp(1)/lambda", "I*exp(1)/Symbol('lambda')"),
            ("piecewise(1, a == b or t < 1, 0)", "Piecewise((1, Or(Eq(a, b), t < 1)), (0, True))"),
            ("rootsum(r^3 + 2, r, exp(r*t))", "RootSum(r**3 + 2, Lambda(r, exp(r*t)), r)"),
            ("y'(0)", "Subs(Derivative(y(t), t, 1), t, 0)"),
        ],
    );
}

#[test]
fn matlab_keeps_the_meaning() {
    assert_written(
        Format::Matlab,
        &[
            ("delta(t, 2) + rect(t)*u(t)", "dirac(2, t) + rectangularPulse(t)*heaviside(t)"),
            ("u(n)", "piecewise(n >= 0, 1, 0)"),
            ("1/(gamma + j*w)", "1/(gamma_ + 1i*w)"),
            ("piecewise(1, a != b and t < 1, 0)", "piecewise(a ~= b & t < 1, 1, 0)"),
            ("sum(x^k, k, 0, inf)", "symsum(x^k, k, 0, Inf)"),
            ("12345678901234567*t", "sym('12345678901234567')*t"),
        ],
    );
}

#[test]
fn all_our_latex_becomes_mathml() {
    assert!(parsed("1/s").format(Format::MathMl).contains("<mfrac><mn>1</mn><mi>s</mi></mfrac>"));
    for call in Formulas::new(3, |_| true).calls(2) {
        assert!(call.format(Format::MathMl).starts_with("<math xmlns"), "{}", call.latex());
    }
}

#[test]
fn blocks_are_level_with_the_text_beside_them() {
    let mut line = Block::text("x = ");
    line.append(&block(&parsed("exp(-t)*(1/s + 1)^2"), &Style::default()));
    line.push(" = y");
    let expected = ["    ⎛    1⎞²  −t", "x = ⎜1 + ─⎟  e   = y", "    ⎝    s⎠"];
    assert_eq!(line.to_string(), expected.join("\n"));
}

#[test]
fn colour_moves_nothing() {
    let formula = parsed("exp(-3*t)*(cos(2*t) + 5*sin(2*t)/2)");
    let [plain, mut coloured] = [false, true]
        .map(|colour| block(&formula, &Style { colour, ..Style::default() }).to_string());
    assert_ne!(coloured, plain);
    for code in ["\x1b[34m", "\x1b[36m", "\x1b[39m"] {
        coloured = coloured.replace(code, "");
    }
    assert_eq!(coloured, plain);
}
