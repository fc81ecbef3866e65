//! A user's own answer is accepted in any equal form, and faulted whenever it is spoiled.

use heaviside::{Answer, Expr, Form, Format, Options, View};

use crate::draw::Draw;
use crate::meaning::request;
use crate::never_wrong::seeds;
use crate::parse;

fn signal(draw: &mut Draw, shapes: &[&str]) -> String {
    draw.several(1, 3, " + ", |draw| {
        let shape = draw.pick(shapes).replace('#', &draw.between(1, 4).to_string());
        format!("{}*{shape}", draw.between(1, 9))
    })
}

/// A command and its input.
fn problem(draw: &mut Draw, kind: u64) -> (&'static str, String) {
    let whole = |draw: &mut Draw| draw.between(1, 5).to_string();
    let causal = ["exp(-#*t)", "t*exp(-#*t)", "sin(#*t)", "u(t - #)", "exp(-a*t)*cos(#*t)", "t^#"];
    match kind {
        0 => (
            "ilaplace",
            format!("{}/({})", draw.polynomial("s", 1), draw.denominator("s", 2, whole)),
        ),
        1 => (
            "ilaplace",
            signal(draw, &["exp(-#*s)/(s + #)", "exp(-s)/s^2", "s/(s + #)", "1/(s^2 + a^2)"]),
        ),
        2 => ("laplace", signal(draw, &causal)),
        3 => (
            "fourier",
            signal(draw, &["rect(t/#)", "exp(-#*t)*u(t)", "cos(2*pi*#*t)", "exp(-#*abs(t))"]),
        ),
        4 => (
            "iztransform",
            signal(draw, &["z/(z - 1/#)", "1/(z + #)", "z/(z - 1)^2", "z/(z^2 + #^2)"]),
        ),
        _ => (
            "series",
            format!("periodic({}, 2)", signal(draw, &["t", "u(t - 1)", "t^2", "exp(-t)"])),
        ),
    }
}

/// Texts that are equal to the answer, or to six digits.
fn rewritten(answer: &Answer, decimals: &Answer) -> Vec<String> {
    let forms = [
        Form::Intervals,
        Form::Steps,
        Form::Polar,
        Form::Exponentials,
        Form::Fraction,
        Form::Partial,
    ];
    // A form of a series is the series itself, in time, and no longer its coefficients.
    let forms = forms.iter().flat_map(|&x| answer.in_form(x));
    let forms = forms.filter(|x| x.variable() == answer.variable());
    let mut texts = Vec::from_iter(forms.map(|x| x.format(Format::Plain)));
    texts.extend([Format::Latex, Format::Sympy].map(|format| answer.format(format)));
    texts.push(format!("({})*(cos(1)^2 + sin(1)^2)", answer.exact()));
    texts.push(decimals.format(Format::Plain));
    texts
}

/// Formulas that are not.
fn spoiled(x: &Expr, variable: &str, draw: &mut Draw) -> Vec<Expr> {
    let mut all =
        vec![-x, x * 2, x * parse("1 + 1/7^4"), x + parse(&format!("1/(7 + {variable}^2)"))];
    if let View::Sum(terms) = x.view() {
        all.push(x - &terms[draw.between(0, terms.len() as i64 - 1) as usize]);
    }
    all
}

#[test]
fn right_answers_are_told_from_wrong_ones() {
    let mut judged = 0;
    for (seed, kind) in seeds().flat_map(|seed| (0..6).map(move |kind| (seed, kind))) {
        let draw = &mut Draw::seeded(seed << 8 | kind);
        let (command, input) = problem(draw, kind);
        let solve = |head: &str| {
            request(head).unwrap().respond(&[&input]).unwrap().answer().unwrap().clone()
        };
        let (answer, decimals) = (solve(command), solve(&format!("{command} digits=6")));
        let judge = |own: &str| answer.judge(own).unwrap_or_else(|error| panic!("{own}: {error}"));
        for own in rewritten(&answer, &decimals) {
            let judgement = judge(&own);
            assert!(
                ["equal", "agrees"].contains(&judgement.kind()),
                "{command} {input}: {own} {judgement}"
            );
        }
        for own in spoiled(answer.exact(), answer.variable().unwrap(), draw) {
            assert_eq!(judge(&own.to_string()).kind(), "differs", "{command} {input}: {own}");
            judged += 1;
        }
    }
    assert!(judged > 20);
}

#[test]
fn a_common_slip_is_named() {
    let slips = [
        ("ilaplace", "1/(s + 2)", "-exp(-2t)", Some("sign")),
        ("ilaplace", "1/(s^2 + 9)", "sin(3t)", Some("factor")),
        ("ilaplace", "exp(-3s)/s^2", "t - 3", Some("step")),
        ("ilaplace", "s/(s + 4)", "-4exp(-4t)", Some("impulse")),
        ("ilaplace", "1/(s (s + 1)^2)", "1 - exp(-t) - 2t exp(-t)", Some("coefficient")),
        ("fourier", "exp(-t) u(t)", "1/(1 + j f)", Some("hertz")),
        ("ilaplace", "1/(s + 2)", "t^2 + cos(t)", None),
        ("series", "periodic(t, 1)", "j/(2 pi n)", None),
        ("laplace", "exp(-t)", "1/(s + 1), Re(s) > 1", None),
    ];
    for (command, input, own, slip) in slips {
        let response = request(command).unwrap().respond(&[input]).unwrap();
        let judgement = response.answer().unwrap().judge(own).unwrap();
        assert_eq!((judgement.kind(), judgement.slip()), ("differs", slip), "{own}: {judgement}");
    }
}

#[test]
fn a_decimal_counts_to_the_digits_that_were_typed() {
    let answer = heaviside::ilaplace(&parse("1/(s^2 + 3)")).unwrap();
    let kinds =
        ["sin(sqrt(3) t)/sqrt(3)", "0.58 sin(1.7t)", "0.5774 sin(1.732t)", "0.5784 sin(1.732t)"];
    let kinds = kinds.map(|own| answer.judge(own).unwrap().kind());
    assert_eq!(kinds, ["equal", "agrees", "agrees", "differs"]);
    let method = heaviside::Discretisation::Bilinear;
    let sampled = Options::new().discretise(&parse("1/(s + 1)"), &parse("1/10"), method).unwrap();
    assert_eq!(sampled.judge("0.0476(z + 1)/(z - 0.905)").unwrap().kind(), "agrees");
}
