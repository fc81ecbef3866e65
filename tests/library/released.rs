//! The API that has been released stays: this file stops compiling if any of it changes. Lines may
//! be added, and none may change.

#![allow(clippy::type_complexity, reason = "the signatures are written out in full")]

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Add, Div, Mul, Neg, Range, Sub};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use heaviside::*;

/// Each of the items has the type.
macro_rules! typed {
    ($($($item:path),+ => $type:ty;)*) => {$($(const _: $type = $item;)+)*};
}

/// Each of the types has the traits.
macro_rules! implement {
    ($($($type:ty),+ => [$($bounds:tt)*];)*) => {$(const _: () = {
        const fn holds<T: $($bounds)*>() {}
        $(holds::<$type>();)+
    };)*};
}

type Pair = (f64, f64);

typed! {
    laplace, ilaplace, fourier, ifourier, ztransform, iztransform, series, hilbert, energy, simplify,
    factor, apart, system, step_response, limits, routh, bode, realise => fn(&Expr) -> Result<Answer>;
    convolve, response => fn(&Expr, &Expr) -> Result<Answer>;
    discretise => fn(&Expr, &Expr, Discretisation) -> Result<Answer>;
    ode => fn(&[Expr]) -> Result<Answer>;
    state => fn(&StateSpace) -> Result<Answer>;
    parse_equations => fn(&[&str]) -> Result<Vec<Expr>>;
    roots => fn(&Expr) -> Result<Vec<Root>>;
    polynomial_roots => fn(&[f64], &[f64], u32) -> Result<Vec<Root>>;
    root_near => fn(&[f64], &[f64], Pair) -> Result<Pair>;

    Options::new => fn() -> Options;
    Options::from, Options::to, Options::assume => fn(Options, &str) -> Result<Options>;
    Options::value => fn(Options, &str, &Expr) -> Result<Options>;
    Options::digits => fn(Options, u32) -> Options;
    Options::steps, Options::two_sided, Options::complex => fn(Options, bool) -> Options;
    Options::region => fn(Options, Region) -> Options;
    Options::convention => fn(Options, Convention) -> Options;
    Options::parse => fn(&Options, &str) -> Result<Expr>;
    Options::parse_equations => fn(&Options, &[&str]) -> Result<Vec<Expr>>;
    Options::laplace, Options::ilaplace, Options::fourier, Options::ifourier, Options::spectrum,
    Options::ztransform, Options::iztransform, Options::series, Options::hilbert, Options::energy,
    Options::simplify, Options::factor, Options::apart, Options::system, Options::step_response,
    Options::impulse_response, Options::limits, Options::routh, Options::bode, Options::realise
        => fn(&Options, &Expr) -> Result<Answer>;
    Options::convolve, Options::response => fn(&Options, &Expr, &Expr) -> Result<Answer>;
    Options::partial_sum => fn(&Options, &Expr, u32) -> Result<Answer>;
    Options::band_energy => fn(&Options, &Expr, &Expr, &Expr) -> Result<Answer>;
    Options::discretise => fn(&Options, &Expr, &Expr, Discretisation) -> Result<Answer>;
    Options::ode => fn(&Options, &[Expr]) -> Result<Answer>;
    Options::ode_for => fn(&Options, &[Expr], &str) -> Result<Answer>;
    Options::state => fn(&Options, &StateSpace) -> Result<Answer>;
    Options::roots => fn(&Options, &Expr) -> Result<Vec<Root>>;

    Answer::formula, Answer::exact => fn(&Answer) -> &Expr;
    Answer::variable => fn(&Answer) -> Option<&str>;
    Answer::region => fn(&Answer) -> Option<&Region>;
    Answer::conditions => fn(&Answer) -> &[Condition];
    Answer::notes => fn(&Answer) -> &[String];
    Answer::steps => fn(&Answer) -> &[Step];
    Answer::details => fn(&Answer) -> &[Detail];
    Answer::detail => for<'a> fn(&'a Answer, &str) -> Option<&'a Value>;
    Answer::format => fn(&Answer, Format) -> String;
    Answer::format_decimal => fn(&Answer, Format) -> Option<String>;
    Answer::check => fn(&Answer) -> Verdict;
    Condition::format => fn(&Condition, Format) -> String;
    Detail::key, Detail::label => fn(&Detail) -> &str;
    Detail::value => fn(&Detail) -> &Value;
    Step::title => fn(&Step) -> String;
    Step::equations => fn(&Step) -> &[Equation];
    Equation::sides => fn(&Equation) -> &[Expr];
    Equation::is_definition => fn(&Equation) -> bool;
    Region::new => fn(Option<Expr>, Option<Expr>) -> Region;
    Region::lower, Region::upper => fn(&Region) -> Option<&Expr>;

    Expr::pow => fn(&Expr, &Expr) -> Expr;
    Expr::format => fn(&Expr, Format) -> String;
    Expr::latex => fn(&Expr) -> String;
    Evaluator::new => fn(&Expr, &str) -> Result<Evaluator>;
    Evaluator::value => fn(&Evaluator, f64) -> f64;
    Evaluator::values => fn(&Evaluator, &[f64]) -> Vec<f64>;
    Evaluator::complex_value => fn(&Evaluator, Pair) -> Pair;
    Evaluator::complex_values => fn(&Evaluator, &[Pair]) -> Vec<Pair>;
    Root::re, Root::im, Root::radius => fn(&Root) -> f64;
    Root::multiplicity => fn(&Root) -> usize;
    Root::re_text, Root::im_text, Root::radius_text => fn(&Root) -> String;
    StateSpace::new => fn(&Expr) -> StateSpace;
    StateSpace::b, StateSpace::c, StateSpace::d, StateSpace::initial_state, StateSpace::input
        => fn(StateSpace, &Expr) -> StateSpace;
    Limits::with => fn(Limits, Limit, u64) -> Limits;
    Limits::get => fn(&Limits, Limit) -> u64;
    Limits::apply => fn(&Limits, Box<dyn FnOnce() -> String>) -> String;

    Value::Formula => fn(Expr) -> Value;
    Value::Number => fn(f64) -> Value;
    Value::Count => fn(u64) -> Value;
    Value::Flag => fn(bool) -> Value;
    Value::Text => fn(String) -> Value;
    Value::List => fn(Vec<Value>) -> Value;
    Value::Record => fn(Vec<Detail>) -> Value;
    Verdict::Agrees => Verdict;
}

implement! {
    Answer, Condition, Convention, Detail, Discretisation, Equation, Error, Evaluator, Expr, Format,
    Limit, Limits, Options, Region, Root, StateSpace, Step, Value, Verdict
        => [Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static];
    Convention, Discretisation, Format, Limit => [Copy + Eq + Hash];
    Limits => [Copy + Eq];
    Condition, Error, Region => [Eq];
    Detail, Equation, Step, Value, Verdict => [PartialEq];
    Answer, Convention, Expr, Format, Limits, Options, Region => [Default];
    Answer, Condition, Expr, Format, Root, Verdict => [Display];
    Expr, Format, Region => [FromStr<Err = Error>];
    Error => [std::error::Error];
    Expr => [Ord + Hash + From<i64>];
    Value => [From<Expr> + From<f64> + From<u64> + From<bool> + From<String> + for<'a> From<&'a str>];
    Value => [From<Vec<Value>> + From<Vec<Detail>>];
    Expr, &Expr, i64 => [Operand<Expr> + for<'a> Operand<&'a Expr>];
    Expr, &Expr => [Operand<i64> + Neg<Output = Expr>];
}

trait Operand<R>:
    Add<R, Output = Expr> + Sub<R, Output = Expr> + Mul<R, Output = Expr> + Div<R, Output = Expr>
{
}

impl<L, R> Operand<R> for L where
    L: Add<R, Output = Expr>
        + Sub<R, Output = Expr>
        + Mul<R, Output = Expr>
        + Div<R, Output = Expr>
{
}

const _: fn(Result<(), u8>) -> std::result::Result<(), u8> = |result| result;

const _: fn(Verdict) -> Option<(String, Option<[Pair; 2]>)> = |verdict| match verdict {
    Verdict::Differs { place, claimed, computed, .. } => Some((place, Some([claimed, computed]))),
    Verdict::CannotCheck { reason, .. } => Some((reason, None)),
    _ => None,
};

#[test]
fn variants_keep_their_numbers() {
    use {Convention::*, Discretisation::*, Format::*, Limit::*};
    assert_eq!([Hertz, Omega, Unitary].map(|x| x as u8), [0, 1, 2]);
    assert_eq!([Bilinear, ImpulseInvariant, StepInvariant].map(|x| x as u8), [0, 1, 2]);
    assert_eq!([Plain, Pretty, Latex, MathMl, Sympy, Matlab].map(|x| x as u8), [0, 1, 2, 3, 4, 5]);
    assert_eq!([Input, Depth, Size, Degree, Digits, Work].map(|x| x as u8), [0, 1, 2, 3, 4, 5]);
}

#[test]
fn errors_keep_their_fields() {
    let refusal = |text: &str| text.parse().and_then(|x| laplace(&x)).unwrap_err();
    let Error::Input { message, span, help, .. } = refusal("1,000") else { panic!() };
    let fields: (String, Option<Range<usize>>, Option<String>) = (message, span, help);
    assert!(!fields.0.is_empty() && fields.1.is_some() && fields.2.is_some());
    let Error::Diverges { reason: proof, .. } = refusal("exp(t^2)") else { panic!() };
    let Error::Unknown { reason, .. } = refusal("exp(-t^3) atan(t)") else { panic!() };
    assert!([proof, reason].iter().all(|text: &String| text.contains("exp(")));
    let passed = Limits::default().with(Limit::Input, 2).apply(|| refusal("t + 1"));
    assert!(matches!(passed, Error::Limit { limit: Limit::Input, value: 2_u64, .. }));
}
