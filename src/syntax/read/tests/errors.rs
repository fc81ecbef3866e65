//! Bad input: where the message points, what it suggests, and the bounds on hostile text.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::error::Error;
use crate::limits::Limit;

#[test]
fn an_error_points_at_its_cause_and_says_how_to_mend_it() {
    let cases = [
        ("2sine(t)", "sine", "`sin`"),
        ("ω₀² + cso(t)", "cso", "`cos`"),
        ("heavyside(t-1)", "heavyside", "`heaviside`"),
        ("foo(t)", "foo", "not a known function"),
        ("cos(omga t)", "omga", "`omega`"),
        ("MathieuC[t]", "MathieuC", "not a known function"),
        ("exp2(t)", "exp2", "not a known function"),
        ("sin(t).rewrite(t)", "rewrite", "method"),
        ("sin(t)[0]", "[0]", "index"),
        ("root(x^3 + x + 1, x)", "root(x^3 + x + 1, x)", "rootsum"),
        ("Homework 3", "Homework", "word"),
        ("Problem set: Laplace transforms", "Problem", "word"),
        ("ECE 210", "ECE", "word"),
        ("Laplace transforms", "Laplace", "word"),
        ("Vin/(s+1)", "Vin", "`V_in`"),
        ("3e2t + e2t", "e2t", "`e^(2t)`"),
        ("e(-2t)", "e(-2t)", "`e^(-2t)`"),
        ("  π[(t+1]", "(", "closed by `]`"),
        ("t+1)", ")", "closes nothing"),
        ("|t+1", "|", "never closed"),
        ("2 +* t", "*", "come before"),
        ("t −", "−", "follow"),
        ("sin()", "()", "empty"),
        ("2 sin", "sin", "argument"),
        ("besselj(t)", "besselj(t)", "besselj(order, x)"),
        ("sin(t, 2)", "sin(t, 2)", "takes 1 argument"),
        ("sum(t, 2, 0, 1)", "sum(t, 2, 0, 1)", "a name"),
        ("delta(t, 1/2)", "delta(t, 1/2)", "whole number"),
        ("piecewise(t, 1)", "piecewise(t, 1)", "condition"),
        ("t + 1/(π − π)", "(π − π)", "division by zero"),
        ("t + log(0)", "log(0)", "not defined"),
        ("s+12,500", "12,500", "thousands"),
        ("1 000 t", "1 000", "side by side"),
        ("t, 2t", ",", "one formula"),
        ("t ± 1", "±", "once with"),
        ("t @ 1", "@", "cannot stand"),
        ("[1 2; 3]", "[1 2; 3]", "same number"),
        ("d^2y/dt", "d^2y/dt", "orders"),
        (r"\frac{1}{s+1", "{", "never closed"),
        (r"\left(t+1", r"\left(", r"\right"),
        (r"\farc{1}{s}", r"\farc", r"`\frac`"),
        (r"\int_0^t y", r"\int_0^t", "differential"),
    ];
    let wrong: Vec<_> = cases
        .into_iter()
        .map(|(text, place, hint)| (text, place, hint, text.parse::<Expr>()))
        .filter(|(text, place, hint, outcome)| match outcome {
            Err(error @ Error::Input { span: Some(span), .. }) => {
                &text[span.clone()] != *place || !error.to_string().contains(hint)
            }
            _ => true,
        })
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

fn on_a_small_stack(texts: Vec<String>) -> Vec<crate::Result<Expr>> {
    let work = move || texts.iter().map(|text| text.parse()).collect();
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap()
}

#[test]
fn nesting_is_bounded_before_the_stack_is() {
    let nests = [
        ("(", ")"),
        ("[1+", "]"),
        ("sin(", ")"),
        ("sin ", ""),
        ("t^", ""),
        ("e^-", ""),
        ("√", ""),
        ("|1+", "|"),
        ("x(", ")"),
        ("1/s(1+", ")"),
        ("d/dt ", ""),
        ("piecewise(1,t<", ")"),
        ("sin 2(", ")"),
        ("[", "]"),
        ("J_{1+", "}(t)"),
        ("sum(", ",n,0,1)"),
        (r"\frac{1}{1+", "}"),
        (r"\sqrt{1+", "}"),
        (r"\left(", r"\right)"),
        (r"\sum_{n=0}^1 ", ""),
        (r"\int_0^t ", " dt"),
        (r"\begin{cases}1&t<", r"\end{cases}"),
        ("(1,t<1 or t>", ")"),
    ];
    let nested = |depth: usize| {
        nests.map(|(a, b)| format!("{}t{}", a.repeat(depth), b.repeat(depth))).to_vec()
    };
    for (nest, outcome) in nests.iter().zip(on_a_small_stack(nested(1000))) {
        assert!(
            matches!(outcome, Err(Error::Limit { limit: Limit::Depth, .. })),
            "{nest:?} {outcome:?}"
        );
    }
    assert_eq!(on_a_small_stack(nested(100))[0], Ok(Symbol::T.into()));
}

#[test]
fn long_input_is_read_or_refused_without_recursion() {
    let texts = [
        "-".repeat(20_000) + "t",
        "t+".repeat(9_999) + "t",
        "t".to_owned() + &"!".repeat(20_000),
        "|".repeat(20_001),
        " ".repeat((1 << 20) + 1),
    ];
    let t = Expr::from(Symbol::T);
    let outcomes = on_a_small_stack(texts.to_vec());
    assert_eq!(outcomes[..2], [Ok(t.clone()), Ok(10_000 * t)]);
    assert!(matches!(
        outcomes[2..],
        [
            Err(Error::Input { .. }),
            Err(Error::Limit { limit: Limit::Depth, .. }),
            Err(Error::Limit { limit: Limit::Input, .. })
        ]
    ));
    assert!(matches!("9^9^9^9".parse::<Expr>(), Err(Error::Limit { limit: Limit::Digits, .. })));
}

const SCRAPS: &[&str] = &[
    "t",
    "s",
    "y",
    "u",
    "d",
    "dt",
    "e",
    "E",
    "J",
    "x10",
    "n",
    "0",
    "1",
    "2.5",
    ".",
    " ",
    "+",
    "-",
    "*",
    "/",
    "^",
    "_",
    "(",
    ")",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "|",
    ",",
    ";",
    "'",
    "=",
    "<",
    "!",
    "&",
    "#",
    "%",
    "sin",
    "delta",
    "sum",
    "tf",
    "diff",
    "conv",
    "piecewise",
    "mod",
    "if",
    "(t)",
    "(t,1)",
    "[1 2]",
    "_{n=0}",
    "ω",
    "²",
    "₀",
    "√",
    "∫",
    "\u{200b}",
    "\\",
    r"\frac",
    r"\left",
    r"\right",
    r"\sqrt",
    r"\dot",
    r"\begin{cases}",
    r"\end{cases}",
    "$",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 4000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_gives_a_formula_or_a_place_in_it(scraps in prop::collection::vec(prop::sample::select(SCRAPS), 0..9), equation: bool) {
        let text = scraps.concat();
        match read(&text, &Hints { equation, ..Hints::default() }) {
            Ok(reading) => prop_assert!(!reading.formula.is_invalid()),
            Err(Error::Input { span: Some(span), .. }) => prop_assert!(text.get(span).is_some(), "{text}"),
            Err(error) => prop_assert!(error.to_string().contains("no formula") || matches!(error, Error::Limit { .. }), "{text}: {error}"),
        }
    }
}
