//! What a record says of a function, and the macros in which records are written.
//!
//! No field has a default. `docs/functions.md` explains each, and `tests.rs` samples every claim.

use std::ops::RangeInclusive;

use crate::expr::{Expr, Signs};
use crate::number::Rat;
use crate::numeric::Ball;

pub(super) struct Record {
    pub(super) class: Class,
    pub(super) arity: RangeInclusive<usize>,
    pub(super) parameters: &'static [(&'static str, Parameter)],
    pub(super) parity: Parity,
    /// The plain name, then the others that are read.
    pub(super) names: &'static [&'static str],
    /// The heads in LaTeX, SymPy and MATLAB. In code, one with `$0` is a form for the whole call.
    pub(super) heads: [&'static str; 3],
    /// `None` for an operator, of which nothing of this kind is known.
    pub(super) claims: Option<Claims>,
}

/// The mathematics of a function. Each claim is about the last argument, the others being fixed.
pub(crate) struct Claims {
    pub(crate) real: Real,
    /// From the signs of the arguments: those of the value where it is real, and elsewhere.
    pub(crate) sign: fn(&[Signs]) -> Option<[Signs; 2]>,
    pub(crate) singular: fn(&[Expr]) -> Option<Singular>,
    pub(crate) zero: fn(&[Expr]) -> Option<NearZero<'_>>,
    /// Towards minus and plus infinity, for real arguments.
    pub(crate) ends: fn(&[Expr]) -> Option<[End; 2]>,
    /// A value that is always written in place of the call.
    pub(crate) exact: fn(&[Expr]) -> Option<Expr>,
    pub(crate) derivative: fn(&[Expr]) -> Option<Expr>,
}

/// What kind of thing a call stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Exponential,
    Logarithm,
    Circular,
    Hyperbolic,
    InverseCircular,
    InverseHyperbolic,
    /// `abs`, `floor`, `re` and the like, which have no complex derivative.
    Nonanalytic,
    Gamma,
    /// Integrals of elementary functions, such as `erf` and `Si`.
    IntegralFunction,
    Bessel,
    Orthogonal,
    /// The other named functions of the handbooks.
    Higher,
    /// The series pFq, and what is made of them in general.
    Hypergeometric,
    Sinc,
    /// Steps, pulses and impulses.
    Signal,
    Cases,
    Relation,
    Connective,
    List,
    /// An operation on a whole signal, such as an integral.
    Operator,
    /// What only the equations of a worked solution are written with.
    Unevaluated,
    Transform,
    /// A transfer function, which is written out before any other work.
    Filter,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Parity {
    Even,
    Odd,
    Neither,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Parameter {
    Number,
    /// A first argument that is written as a subscript.
    Order,
    /// A row of numbers, of any length.
    List,
    /// Two such rows.
    Lists,
    Optional,
    /// Any number of further arguments.
    Many,
}

/// What an evaluator is given for a parameter.
pub(crate) enum Argument<M> {
    Number(Ball<M>),
    List(Vec<Ball<M>>),
    Lists([Vec<Ball<M>>; 2]),
}

/// Where a function is sure to be real. Except for `Always`, all its arguments have to be real.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Real {
    Always,
    Reals,
    Above(i64),
    AtLeast(i64),
    /// From -1 to 1.
    Unit,
    /// Above this bound, or anywhere if the order is whole.
    WholeOrAbove(i64),
    /// Wherever it is entire, or the formula of its cut is positive.
    OffCut,
    Unclaimed,
}

/// Where a function is not analytic.
pub(crate) enum Singular {
    Entire,
    /// At the zeros of this formula.
    Poles(Expr),
    /// Where this formula is 0, -1, -2 and so on.
    PolesDownFrom(Expr),
    /// Where this formula is negative, with branch points at its zeros.
    Cut(Expr),
    /// Anywhere, for all that is known.
    Anywhere,
}

pub(crate) enum NearZero<'a> {
    /// The derivatives give the series.
    Taylor,
    /// A head, and the terms from number 0 on, each at least one power above the one before.
    Series(Expr, Box<dyn Fn(i64) -> Expr + 'a>),
    /// The first term, and the power by which the error is smaller.
    Leading(Expr, Rat),
    NoSeries,
}

/// The modulus of a function at a large argument `x`, up to constants and logarithms.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum End {
    /// It is this power of `|x|`.
    Power(Expr),
    /// It is at most this power of `|x|`, and may vanish again and again.
    Within(Expr),
    /// A polynomial, if this degree is a whole number from 0 up; otherwise unknown.
    Degree(Expr),
    /// The exponential of the first, which outgrows every logarithm, times a power of `|x|`.
    Rises(Expr, Expr),
    /// The same with an exponent that falls.
    Falls(Expr, Expr),
    /// It has poles at even intervals, and no trend.
    Repeats,
    Unknown,
}

pub(super) const fn arity(parameters: &[(&str, Parameter)]) -> RangeInclusive<usize> {
    let count = parameters.len();
    match parameters {
        [.., (_, Parameter::Optional)] => count - 1..=count,
        [.., (_, Parameter::Many)] => count - 1..=usize::MAX,
        _ => count..=count,
    }
}

/// The records of one file. In each claim the parameters stand for formulas, in `sign` for their
/// signs, and in `value` for balls.
macro_rules! family {
    ($family:ident: $($id:ident($($p:ident $(: $kind:ident)?),*) $class:ident $parity:ident
        [$name:literal $($alias:literal)*] latex: $latex:tt, sympy: $sympy:tt, matlab: $matlab:tt,
        real: $real:expr, sign: $sign:expr, singular: $singular:expr, zero: $zero:expr,
        ends: $ends:expr, exact: $exact:expr, derivative: $derivative:expr, value: $value:expr;)*
    ) => {
        family!(@list $family: $($id {
            const PARAMETERS: &[(&str, Parameter)] = &[$((stringify!($p), family!(@kind $($kind)?))),*];
            Record {
                class: Class::$class, arity: record::arity(PARAMETERS), parameters: PARAMETERS,
                parity: Parity::$parity, names: &[$name $(, $alias)*],
                heads: family!(@heads $name $latex $sympy $matlab),
                claims: Some(Claims {
                    real: $real,
                    sign: family!(@claim [$($p $($kind)?),*] Some($sign)),
                    singular: family!(@claim [$($p $($kind)?),*] Some($singular)),
                    zero: family!(@claim [$($p $($kind)?),*] Some($zero)),
                    ends: family!(@claim [$($p $($kind)?),*] Some($ends)),
                    exact: family!(@claim [$($p $($kind)?),*] $exact),
                    derivative: family!(@claim [$($p $($kind)?),*] $derivative),
                }),
            }
        })*);

        #[allow(unused_variables)]
        pub(super) fn value<M: Midpoint>(func: Func, args: &[Argument<M>]) -> Option<Ball<M>> {
            match (func, args) {
                $((Func::$id, [$(family!(@ball $p $($kind)?)),*]) => Option::from($value),)*
                _ => None,
            }
        }
    };
    (@list $family:ident: $($id:ident $record:block)*) => {
        #[allow(unused_variables)]
        pub(super) static RECORDS: &[Record] = &[$($record),*];
        pub(super) const FIRST: Func = [$(Func::$id),*][0];
        macro_rules! $family { ($rest:tt $done:tt) => { gather!($rest $done $family [$($id)*]); } }
    };
    (@claim [$($p:ident $($kind:ident)?),*] $claim:expr) => {
        |args| if let [$(family!(@name $p $($kind)?)),*] = args { $claim } else { None }
    };
    (@kind) => { Parameter::Number };
    (@kind $kind:ident) => { Parameter::$kind };
    (@name $p:ident $(Order)? $(List)? $(Lists)?) => { $p };
    (@name $p:ident $rest:ident) => { $p @ .. };
    (@ball $p:ident $(Order)?) => { Argument::Number($p) };
    (@ball $p:ident List) => { Argument::List($p) };
    (@ball $p:ident Lists) => { Argument::Lists($p) };
    (@ball $p:ident $rest:ident) => { $p @ .. };
    (@heads $name:literal $latex:tt $sympy:tt $matlab:tt) => {[
        family!(@or $latex concat!(r"\operatorname{", $name, "}")),
        family!(@or $sympy $name),
        family!(@or $matlab $name),
    ]};
    (@or _ $plain:expr) => { $plain };
    (@or $own:literal $plain:expr) => { $own };
}

/// Makes [`Func`](super::Func) of the records of the families, by calling the macro of each in turn.
macro_rules! gather {
    ([$next:ident $($rest:ident)*] [$($done:tt)*] $($new:tt)*) => {
        $next!([$($rest)*] [$($done)* $($new)*]);
    };
    ([] [$($done:tt)*] $($new:tt)*) => { gather!(@all $($done)* $($new)*); };
    (@all $($family:ident [$($id:ident)*])*) => {
        /// A known function or operator.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Func { $($($id,)*)* }

        static RECORDS: &[&Record] =
            &[$($(&$family::RECORDS[Func::$id as usize - $family::FIRST as usize],)*)*];

        impl Func {
            pub(crate) const ALL: &[Func] = &[$($(Func::$id,)*)*];

            /// The numerical value; `None` for an operator, or for arguments of the wrong shape.
            pub(super) fn value<M: Midpoint>(self, args: &[Argument<M>]) -> Option<Ball<M>> {
                match self { $($(Func::$id)|* => $family::value(self, args),)* }
            }
        }
    };
}
