//! A result in another of its equal forms.

mod switches;
mod waves;

use std::str::FromStr;

pub(crate) use switches::by_intervals;
pub(super) use waves::one_cosine;

use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol, to_digits};
use crate::problem::{Answer, Context, Output, USUAL_DIGITS};
use crate::rational::{Plane, Rational, delayed_terms};
use crate::signal::Support;
use crate::syntax::{Format, Style, write};

/// One of the equal ways to write a result, for [`Answer::in_form`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// One formula for each interval.
    Intervals,
    /// A sum of steps and ramps.
    Steps,
    /// Amplitudes and phases.
    Polar,
    /// Sines and cosines.
    Sinusoids,
    /// Exponentials alone.
    Exponentials,
    /// One fraction.
    Fraction,
    /// Partial fractions.
    Partial,
    /// A state model with a diagonal A.
    Diagonal,
    /// A state model with A in Jordan's form.
    Jordan,
}

impl Form {
    #[rustfmt::skip]
    pub(crate) const NAMES: [&str; 9] = [
        "intervals", "steps", "polar", "sinusoids", "exponentials", "fraction", "partial", "diagonal",
        "jordan",
    ];

    fn title(self) -> &'static str {
        match self {
            Form::Intervals => "Write it interval by interval",
            Form::Steps => "Write it with steps and ramps",
            Form::Polar => "Write it with amplitudes and phases",
            Form::Sinusoids => "Write it with sines and cosines",
            Form::Exponentials => "Write it with exponentials",
            Form::Fraction => "Write it as one fraction",
            _ => "Write it in partial fractions",
        }
    }
}

/// Reads the name of a form, in small letters.
impl FromStr for Form {
    type Err = Error;

    fn from_str(name: &str) -> Result<Form> {
        use Form::*;
        let all =
            [Intervals, Steps, Polar, Sinusoids, Exponentials, Fraction, Partial, Diagonal, Jordan];
        let found = Form::NAMES.into_iter().zip(all).find(|(known, _)| *known == name);
        found.map(|(_, form)| form).ok_or_else(|| {
            Error::input(format!("there is no form `{name}`"))
                .help(format!("use one of {}", Form::NAMES.join(", ")))
        })
    }
}

/// The findings that are parts of the result, or its like.
#[rustfmt::skip]
const PARTS: [&str; 9] = [
    "transient", "steady_state", "zero_input", "zero_state", "solutions", "state", "output",
    "transition", "reconstruction",
];

pub(crate) fn reformed(answer: &Answer, form: Form) -> Result<Answer> {
    if matches!(form, Form::Diagonal | Form::Jordan) {
        return Err(Error::input("the diagonal and Jordan forms are those of `state`"));
    }
    let variable = answer.variable.unwrap_or(answer.problem.frequency);
    let revised = answer.revised(form == Form::Polar, &|mut answer, cx| {
        let source = answer.decimal.take();
        let found = in_form(source.as_ref().unwrap_or(&answer.exact), form, variable, cx)?;
        if source.is_some() {
            answer.decimal = Some(found);
        } else {
            cx.show(form.title(), || [answer.exact.clone(), found.clone()]);
            answer.exact = found;
        }
        for detail in answer.details.iter_mut().filter(|detail| PARTS.contains(&detail.key)) {
            detail.value.change_formulas(&mut |x| in_form(x, form, variable, cx))?;
        }
        Ok(answer)
    })?;
    match form == Form::Polar
        && answer.exact.is_constant()
        && answer.exact.has_j()
        && !answer.exact.has_func(Func::List)
    {
        true => as_phasor(revised),
        false => Ok(revised),
    }
}

/// A complex number in polar form keeps that in decimals, and has its angle in degrees in a note.
fn as_phasor(mut answer: Answer) -> Result<Answer> {
    let digits = if answer.in_decimals { answer.digits } else { USUAL_DIGITS };
    let rounded = |x: Expr| to_digits(&x, digits).map(Expr::complex);
    let (modulus, angle) = (rounded(answer.exact.abs())?, Func::Arg.of(&answer.exact));
    let shown = [modulus.clone(), rounded(&angle * 180 / Expr::pi())?];
    let [size, degrees] =
        shown.map(|x| write(&x, Format::Plain, &Style { decimal: true, ..Style::default() }));
    answer.notes.push(format!("as a phasor: {size} at {degrees} degrees").into());
    if answer.in_decimals {
        answer.decimal = Some(modulus * (Expr::j() * rounded(angle)?).exp());
    }
    Ok(answer)
}

fn in_form(x: &Expr, form: Form, v: Symbol, cx: &Context) -> Result<Expr> {
    let is_case = |condition: &Expr| !condition.has(v);
    match x.as_call() {
        Some((Func::List, _)) => return x.try_map(|entry| in_form(entry, form, v, cx)),
        Some((Func::Piecewise, args)) if args.iter().skip(1).step_by(2).all(is_case) => {
            let each = args.chunks(2).map(|case| {
                let mut facts = cx.facts.clone();
                let is_possible = case.get(1).is_some_and(|x| facts.add(x).is_ok());
                let cx = if is_possible { &cx.with_facts(facts) } else { cx };
                Ok([&[in_form(&case[0], form, v, cx)?], &case[1..]].concat())
            });
            return Ok(Expr::call(Func::Piecewise, each.collect::<Result<Vec<_>>>()?.concat()));
        }
        Some((func, _)) if func.is_condition() => return Ok(x.clone()),
        _ if x.as_unknown().is_some() => return Ok(x.clone()),
        _ => {}
    }
    let starts = matches!(cx.problem.operation.output, Output::Signal | Output::Solution);
    let support = if starts && !cx.problem.two_sided { Support::Causal } else { Support::Whole };
    let is_real = cx.facts.is_real(&v.into()) || !x.has(v);
    let work = |cx: &Context| {
        let cx = &cx.quiet();
        match form {
            Form::Intervals => by_intervals(x, support, cx),
            Form::Steps => switches::by_steps(x, support, cx),
            Form::Polar => waves::polar(x, cx),
            Form::Sinusoids => waves::in_sinusoids(x, cx),
            _ => waves::in_exponentials(x, cx),
        }
    };
    let other = cx.fresh(&["p", "q"], x);
    match form {
        Form::Fraction => {
            let one = x.together()?;
            Ok(cx.facts.tidy(&one.clone().or_shorter(one.factored()?)))
        }
        Form::Partial => partial_fractions(x, v, cx),
        Form::Exponentials if !is_real => cx.continuous(v, other, work),
        _ if !is_real => {
            Err(Error::input(text!("this form is for a real variable, not for `{}`", v))
                .help("a transform has the forms `fraction`, `partial` and `exponentials`"))
        }
        _ if cx.facts.is_integer(&v.into()) => cx.sampled(v, other, work),
        _ => cx.continuous(v, other, work),
    }
}

/// Those of a spectrum are in `j*w`, and each of a z-transform keeps the `z` that its pair has.
fn partial_fractions(x: &Expr, v: Symbol, cx: &Context) -> Result<Expr> {
    let is_spectrum = x.has_j() && cx.facts.is_real(&v.into());
    let turn = if is_spectrum {
        Expr::j() * if v == Symbol::F { 2 * Expr::pi() } else { Expr::one() }
    } else {
        Expr::one()
    };
    let x = x.subs(v, &(Expr::sym(v) / &turn));
    let cx = &cx.between(cx.fresh(&["t", "tau"], &x), v).quiet();
    let unit = if cx.problem.discrete && v == Symbol::Z { cx.s() } else { Expr::one() };
    let each = delayed_terms(&x, v, &cx.facts)?.into_iter().map(|(delay, part)| {
        let part = part / &unit;
        let fractions = Rational::required(&part, cx)?.partial_fractions(&part, cx)?.0;
        Ok(fractions.times_each(&unit) * Plane::S.delay(&delay, cx))
    });
    Ok(Expr::try_sum(each)?.subs(v, &(turn * Expr::sym(v))))
}
