//! The known functions and operators, with all that is known of each: names, arity, parity,
//! LaTeX and derivative. Exact values are in `build::values`, numerical ones in `eval`.

use std::ops::{Range, RangeInclusive};

use super::{Expr, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Parity {
    Even,
    Odd,
    Neither,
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

/// The derivative in the last argument `x`, given the first argument `n` and `x`.
type Derivative = fn(&Expr, &Expr) -> Expr;

struct Entry {
    class: Class,
    name: &'static str,
    arity: RangeInclusive<usize>,
    parity: Parity,
    latex: &'static str,
    derivative: Option<Derivative>,
}

macro_rules! functions {
    ($($(#[$doc:meta])* $id:ident $class:ident $name:literal $arity:expr, $parity:ident $latex:literal $(=> $derivative:expr)?;)*) => {
        /// A known function or operator. Those with an order take it first.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Func { $($(#[$doc])* $id),* }

        impl Func {
            pub(crate) const ALL: &[Func] = &[$(Func::$id),*];
        }

        static ENTRIES: &[Entry] = &[$(Entry {
            class: Class::$class, name: $name, arity: $arity, parity: Parity::$parity, latex: $latex, derivative: functions!(@derivative $($derivative)?),
        }),*];
    };
    (@derivative) => { None };
    (@derivative $derivative:expr) => { Some($derivative) };
}

const ANY: usize = usize::MAX;

functions! {
    Exp Exponential "exp" 1..=1, Neither r"\exp" => |_, x| x.exp();
    Log Logarithm "log" 1..=1, Neither r"\ln" => |_, x| x.recip();
    Cos Circular "cos" 1..=1, Even r"\cos" => |_, x| -x.sin();
    Sin Circular "sin" 1..=1, Odd r"\sin" => |_, x| x.cos();
    Tan Circular "tan" 1..=1, Odd r"\tan" => |_, x| Func::Sec.of(x).powi(2);
    Cot Circular "cot" 1..=1, Odd r"\cot" => |_, x| -Func::Csc.of(x).powi(2);
    Sec Circular "sec" 1..=1, Even r"\sec" => |_, x| Func::Sec.of(x) * Func::Tan.of(x);
    Csc Circular "csc" 1..=1, Odd r"\csc" => |_, x| -Func::Csc.of(x) * Func::Cot.of(x);
    Cosh Hyperbolic "cosh" 1..=1, Even r"\cosh" => |_, x| Func::Sinh.of(x);
    Sinh Hyperbolic "sinh" 1..=1, Odd r"\sinh" => |_, x| Func::Cosh.of(x);
    Tanh Hyperbolic "tanh" 1..=1, Odd r"\tanh" => |_, x| Func::Sech.of(x).powi(2);
    Coth Hyperbolic "coth" 1..=1, Odd r"\coth" => |_, x| -Func::Csch.of(x).powi(2);
    Sech Hyperbolic "sech" 1..=1, Even r"\operatorname{sech}" => |_, x| -Func::Sech.of(x) * Func::Tanh.of(x);
    Csch Hyperbolic "csch" 1..=1, Odd r"\operatorname{csch}" => |_, x| -Func::Csch.of(x) * Func::Coth.of(x);
    Asin InverseCircular "asin" 1..=1, Odd r"\arcsin" => |_, x| (1 - x.powi(2)).sqrt().recip();
    Acos InverseCircular "acos" 1..=1, Neither r"\arccos" => |_, x| -(1 - x.powi(2)).sqrt().recip();
    Atan InverseCircular "atan" 1..=1, Odd r"\arctan" => |_, x| (1 + x.powi(2)).recip();
    Acot InverseCircular "acot" 1..=1, Odd r"\operatorname{arccot}" => |_, x| -(1 + x.powi(2)).recip();
    Asinh InverseHyperbolic "asinh" 1..=1, Odd r"\operatorname{arsinh}" => |_, x| (1 + x.powi(2)).sqrt().recip();
    Acosh InverseHyperbolic "acosh" 1..=1, Neither r"\operatorname{arcosh}" => |_, x| ((x - 1).sqrt() * (x + 1).sqrt()).recip();
    Atanh InverseHyperbolic "atanh" 1..=1, Odd r"\operatorname{artanh}" => |_, x| (1 - x.powi(2)).recip();
    Acoth InverseHyperbolic "acoth" 1..=1, Odd r"\operatorname{arcoth}" => |_, x| (1 - x.powi(2)).recip();
    /// `(y, x)`.
    Atan2 Nonanalytic "atan2" 2..=2, Neither r"\operatorname{atan2}";
    Abs Nonanalytic "abs" 1..=1, Even r"\operatorname{abs}" => |_, x| Func::Sgn.of(x);
    Floor Nonanalytic "floor" 1..=1, Neither r"\operatorname{floor}" => |_, x| Func::Comb.of(x);
    Ceil Nonanalytic "ceil" 1..=1, Neither r"\operatorname{ceil}" => |_, x| Func::Comb.of(x);
    /// `(x, m)`, with the sign of `m`.
    Mod Nonanalytic "mod" 2..=2, Neither r"\operatorname{mod}";
    Max Nonanalytic "max" 1..=ANY, Neither r"\max";
    Min Nonanalytic "min" 1..=ANY, Neither r"\min";
    Re Nonanalytic "re" 1..=1, Odd r"\operatorname{Re}";
    Im Nonanalytic "im" 1..=1, Odd r"\operatorname{Im}";
    Arg Nonanalytic "arg" 1..=1, Neither r"\arg";
    Conj Nonanalytic "conj" 1..=1, Odd r"\operatorname{conj}";

    Gamma Gamma "gamma" 1..=1, Neither r"\Gamma" => |_, x| Func::Gamma.of(x) * Func::Digamma.of(x);
    Factorial Gamma "factorial" 1..=1, Neither r"\operatorname{factorial}"
        => |_, x| Func::Factorial.of(x) * Func::Digamma.of(&(x + 1));
    Binomial Gamma "binomial" 2..=2, Neither r"\binom";
    Digamma Gamma "digamma" 1..=1, Neither r"\psi";
    UpperGamma IntegralFunction "uppergamma" 2..=2, Neither r"\Gamma" => |a, x| -x.pow(&(a - 1)) * (-x).exp();
    LowerGamma IntegralFunction "lowergamma" 2..=2, Neither r"\gamma" => |a, x| x.pow(&(a - 1)) * (-x).exp();
    Erf IntegralFunction "erf" 1..=1, Odd r"\operatorname{erf}" => |_, x| 2 * (-x.powi(2)).exp() / Expr::pi().sqrt();
    Erfc IntegralFunction "erfc" 1..=1, Neither r"\operatorname{erfc}" => |_, x| -2 * (-x.powi(2)).exp() / Expr::pi().sqrt();
    Erfi IntegralFunction "erfi" 1..=1, Odd r"\operatorname{erfi}" => |_, x| 2 * x.powi(2).exp() / Expr::pi().sqrt();
    Ei IntegralFunction "Ei" 1..=1, Neither r"\operatorname{Ei}" => |_, x| x.exp() / x;
    Si IntegralFunction "Si" 1..=1, Odd r"\operatorname{Si}" => |_, x| x.sin() / x;
    Ci IntegralFunction "Ci" 1..=1, Neither r"\operatorname{Ci}" => |_, x| x.cos() / x;
    Shi IntegralFunction "Shi" 1..=1, Odd r"\operatorname{Shi}" => |_, x| Func::Sinh.of(x) / x;
    Chi IntegralFunction "Chi" 1..=1, Neither r"\operatorname{Chi}" => |_, x| Func::Cosh.of(x) / x;
    FresnelS IntegralFunction "fresnels" 1..=1, Odd r"\operatorname{S}" => |_, x| (Expr::pi() * x.powi(2) / 2).sin();
    FresnelC IntegralFunction "fresnelc" 1..=1, Odd r"\operatorname{C}" => |_, x| (Expr::pi() * x.powi(2) / 2).cos();
    Expint IntegralFunction "expint" 2..=2, Neither "E" => |n, x| -Func::Expint.of2(&(n - 1), x);
    BesselJ Bessel "besselj" 2..=2, Neither "J" => |n, x| n * Func::BesselJ.of2(n, x) / x - Func::BesselJ.of2(&(n + 1), x);
    BesselY Bessel "bessely" 2..=2, Neither "Y" => |n, x| n * Func::BesselY.of2(n, x) / x - Func::BesselY.of2(&(n + 1), x);
    BesselI Bessel "besseli" 2..=2, Neither "I" => |n, x| n * Func::BesselI.of2(n, x) / x + Func::BesselI.of2(&(n + 1), x);
    BesselK Bessel "besselk" 2..=2, Neither "K" => |n, x| n * Func::BesselK.of2(n, x) / x - Func::BesselK.of2(&(n + 1), x);
    Laguerre Orthogonal "laguerre" 2..=2, Neither "L"
        => |n, x| n * (Func::Laguerre.of2(n, x) - Func::Laguerre.of2(&(n - 1), x)) / x;
    Hermite Orthogonal "hermite" 2..=2, Neither "H" => |n, x| 2 * n * Func::Hermite.of2(&(n - 1), x);
    Legendre Orthogonal "legendre" 2..=2, Neither "P"
        => |n, x| n * (x * Func::Legendre.of2(n, x) - Func::Legendre.of2(&(n - 1), x)) / (x.powi(2) - 1);
    ChebyT Orthogonal "chebyt" 2..=2, Neither "T"
        => |n, x| n * (x * Func::ChebyT.of2(n, x) - Func::ChebyT.of2(&(n - 1), x)) / (x.powi(2) - 1);

    Sinc Sinc "sinc" 1..=1, Even r"\operatorname{sinc}" => |_, x| ((Expr::pi() * x).cos() - Func::Sinc.of(x)) / x;
    Sgn Signal "sgn" 1..=1, Odd r"\operatorname{sgn}" => |_, x| 2 * x.delta(0);
    Ramp Signal "ramp" 1..=1, Neither r"\operatorname{ramp}" => |_, x| x.step();
    Rect Signal "rect" 1..=1, Even r"\operatorname{rect}"
        => |_, x| (x + Expr::ratio(1, 2)).delta(0) - (x - Expr::ratio(1, 2)).delta(0);
    Tri Signal "tri" 1..=1, Even r"\operatorname{tri}" => |_, x| (x + 1).step() - 2 * x.step() + (x - 1).step();
    /// 1 at 0.
    Step Signal "u" 1..=1, Neither "u" => |_, x| x.delta(0);
    /// `(x)`, or `(x, n)` with `n` not 0 for a derivative.
    Delta Signal "delta" 1..=2, Neither r"\delta";
    Comb Signal "comb" 1..=1, Even r"\operatorname{comb}";
    Kronecker Signal "kronecker" 1..=1, Even r"\delta";

    /// `(value, condition, ..., otherwise)`; the last is always there.
    Piecewise Cases "piecewise" 1..=ANY, Neither r"\operatorname{piecewise}";
    Less Relation "<" 2..=2, Neither "<";
    LessEq Relation "<=" 2..=2, Neither r"\le";
    Greater Relation ">" 2..=2, Neither ">";
    GreaterEq Relation ">=" 2..=2, Neither r"\ge";
    Equal Relation "==" 2..=2, Neither "=";
    Unequal Relation "!=" 2..=2, Neither r"\ne";
    And Connective "and" 0..=ANY, Neither r"\text{ and }";
    Or Connective "or" 0..=ANY, Neither r"\text{ or }";
    /// A row of formulas; a matrix is a list of rows.
    List List "list" 0..=ANY, Neither "";

    /// `(p, T, variable)`; the notation leaves the variable out.
    Periodic Operator "periodic" 3..=3, Neither r"\operatorname{periodic}";
    /// `(x, y, variable)`; the notation leaves the variable out.
    Conv Operator "conv" 3..=3, Neither "*";
    /// `(x, variable, order)`; it stays only where the derivative has no formula.
    Diff Operator "diff" 3..=3, Neither "d";
    /// `(body, index, lower, upper)`.
    Sum Operator "sum" 4..=4, Neither r"\sum";
    /// `(body, variable, lower, upper)`.
    Integral Operator "integral" 4..=4, Neither r"\int";
    /// `(polynomial, root, body)`.
    RootSum Operator "rootsum" 3..=3, Neither r"\sum";

    /// `(body, variable, point)`, left unevaluated, as are all down to `InverseZ`: they are
    /// what the equations of a worked solution are written with.
    At Unevaluated "subs" 3..=3, Neither "|";
    Limit Unevaluated "limit" 3..=3, Neither r"\lim";
    /// `(x, variable, order)`.
    Derivative Unevaluated "derivative" 3..=3, Neither "d";
    /// `(body, its variable, the point at which the transform is taken)`.
    Laplace Transform "laplace" 3..=3, Neither r"\mathcal{L}";
    InverseLaplace Transform "ilaplace" 3..=3, Neither r"\mathcal{L}^{-1}";
    Fourier Transform "fourier" 3..=3, Neither r"\mathcal{F}";
    InverseFourier Transform "ifourier" 3..=3, Neither r"\mathcal{F}^{-1}";
    Z Transform "ztransform" 3..=3, Neither r"\mathcal{Z}";
    InverseZ Transform "iztransform" 3..=3, Neither r"\mathcal{Z}^{-1}";

    /// This and all below stand for transfer functions, and are written out before any other work.
    Feedback Filter "feedback" 1..=3, Neither r"\operatorname{feedback}";
    Butter Filter "butter" 1..=2, Neither r"\operatorname{butter}";
    Cheby1 Filter "cheby1" 2..=3, Neither r"\operatorname{cheby1}";
    Cheby2 Filter "cheby2" 2..=3, Neither r"\operatorname{cheby2}";
    Ellip Filter "ellip" 3..=4, Neither r"\operatorname{ellip}";
    BesselFilter Filter "besself" 1..=2, Neither r"\operatorname{besself}";
    LowPass Filter "lowpass" 2..=2, Neither r"\operatorname{lowpass}";
    HighPass Filter "highpass" 2..=2, Neither r"\operatorname{highpass}";
    BandPass Filter "bandpass" 3..=3, Neither r"\operatorname{bandpass}";
    BandStop Filter "bandstop" 3..=3, Neither r"\operatorname{bandstop}";
}

impl Func {
    fn entry(self) -> &'static Entry {
        &ENTRIES[self as usize]
    }

    /// The name in the plain notation.
    pub(crate) fn name(self) -> &'static str {
        self.entry().name
    }

    pub(crate) fn named(name: &str) -> Option<Func> {
        Func::ALL.iter().copied().find(|func| func.name() == name)
    }

    pub(crate) fn arity(self) -> RangeInclusive<usize> {
        self.entry().arity.clone()
    }

    pub(crate) fn parity(self) -> Parity {
        self.entry().parity
    }

    /// The head in LaTeX, without arguments or order.
    pub(crate) fn latex(self) -> &'static str {
        self.entry().latex
    }

    pub(super) fn derivative(self) -> Option<Derivative> {
        self.entry().derivative
    }

    pub(crate) fn class(self) -> Class {
        ENTRIES[self as usize].class
    }

    /// Whether a call is a number wherever its arguments are numbers, or else an impulse.
    pub(crate) fn is_pointwise(self) -> bool {
        use Class::*;
        match self.class() {
            Exponential | Logarithm | Circular | Hyperbolic | InverseCircular
            | InverseHyperbolic | Nonanalytic | Gamma | IntegralFunction | Bessel | Orthogonal
            | Sinc | Signal => true,
            Cases | Relation | Connective | List | Operator | Unevaluated | Transform | Filter => {
                false
            }
        }
    }

    /// Whether this is pointwise, and no step, pulse or impulse.
    pub(crate) fn is_ordinary(self) -> bool {
        self.is_pointwise() && self.class() != Class::Signal
    }

    /// Whether this is pointwise, or a choice among cases.
    pub(crate) fn is_pointwise_or_cases(self) -> bool {
        self.is_pointwise() || self == Func::Piecewise
    }

    pub(crate) fn is_elementary(self) -> bool {
        use Class::*;
        matches!(
            self.class(),
            Exponential | Logarithm | Circular | Hyperbolic | InverseCircular | InverseHyperbolic
        )
    }

    pub(crate) fn is_circular(self) -> bool {
        self.class() == Class::Circular
    }

    pub(crate) fn is_hyperbolic(self) -> bool {
        self.class() == Class::Hyperbolic
    }

    /// Whether a call is true or false.
    pub(crate) fn is_condition(self) -> bool {
        matches!(self.class(), Class::Relation | Class::Connective)
    }

    /// Whether a call only stands in the equations of a worked solution.
    pub(crate) fn is_unevaluated(self) -> bool {
        matches!(self.class(), Class::Unevaluated | Class::Transform)
    }

    /// The place in the canonical order of formulas, which has no other meaning.
    pub(crate) fn sort_key(self) -> usize {
        self as usize
    }

    /// Whether the first argument is an order, written as a subscript.
    pub(crate) fn has_order(self) -> bool {
        self == Func::Expint || matches!(self.class(), Class::Bessel | Class::Orthogonal)
    }

    pub(crate) fn is_relation(self) -> bool {
        self.class() == Class::Relation
    }

    pub(crate) fn is_transform(self) -> bool {
        self.class() == Class::Transform
    }

    /// The argument that has to be a symbol.
    pub(crate) fn variable_slot(self) -> Option<usize> {
        match self {
            Func::Periodic | Func::Conv => Some(2),
            _ => (self.class() == Class::Operator || self.is_unevaluated()).then_some(1),
        }
    }

    /// The symbol that a call binds, and the arguments in which it is bound.
    pub(super) fn binding(self, args: &[Expr]) -> Option<(Symbol, Range<usize>)> {
        let scope = match self {
            Func::RootSum => 0..3,
            Func::Sum | Func::Integral | Func::At | Func::Limit => 0..2,
            _ if self.is_transform() => 0..2,
            _ => return None,
        };
        Some((args.get(1)?.as_sym()?, scope))
    }

    pub(crate) fn of(self, x: &Expr) -> Expr {
        Expr::call(self, vec![x.clone()])
    }

    pub(crate) fn of2(self, first: &Expr, second: &Expr) -> Expr {
        Expr::call(self, vec![first.clone(), second.clone()])
    }

    /// An operator on `(body, variable, point)`, such as `At` or `Laplace`.
    pub(crate) fn over(self, body: &Expr, variable: Symbol, point: impl Into<Expr>) -> Expr {
        Expr::call(self, vec![body.clone(), variable.into(), point.into()])
    }
}
