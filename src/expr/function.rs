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

/// The derivative in the last argument `x`, given the first argument `n` and `x`.
type Slope = fn(&Expr, &Expr) -> Expr;

struct Entry {
    name: &'static str,
    arity: RangeInclusive<usize>,
    parity: Parity,
    latex: &'static str,
    slope: Option<Slope>,
}

macro_rules! functions {
    ($($(#[$doc:meta])* $id:ident $name:literal $arity:expr, $parity:ident $latex:literal $(=> $slope:expr)?;)*) => {
        /// A known function or operator. Those with an order take it first.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum Func { $($(#[$doc])* $id),* }

        impl Func {
            pub(crate) const ALL: &[Func] = &[$(Func::$id),*];
        }

        static ENTRIES: &[Entry] = &[$(Entry {
            name: $name, arity: $arity, parity: Parity::$parity, latex: $latex, slope: functions!(@slope $($slope)?),
        }),*];
    };
    (@slope) => { None };
    (@slope $slope:expr) => { Some($slope) };
}

const ANY: usize = usize::MAX;

functions! {
    Exp "exp" 1..=1, Neither r"\exp" => |_, x| x.exp();
    Log "log" 1..=1, Neither r"\ln" => |_, x| x.recip();
    Cos "cos" 1..=1, Even r"\cos" => |_, x| -x.sin();
    Sin "sin" 1..=1, Odd r"\sin" => |_, x| x.cos();
    Tan "tan" 1..=1, Odd r"\tan" => |_, x| Func::Sec.of(x).powi(2);
    Cot "cot" 1..=1, Odd r"\cot" => |_, x| -Func::Csc.of(x).powi(2);
    Sec "sec" 1..=1, Even r"\sec" => |_, x| Func::Sec.of(x) * Func::Tan.of(x);
    Csc "csc" 1..=1, Odd r"\csc" => |_, x| -Func::Csc.of(x) * Func::Cot.of(x);
    Cosh "cosh" 1..=1, Even r"\cosh" => |_, x| Func::Sinh.of(x);
    Sinh "sinh" 1..=1, Odd r"\sinh" => |_, x| Func::Cosh.of(x);
    Tanh "tanh" 1..=1, Odd r"\tanh" => |_, x| Func::Sech.of(x).powi(2);
    Coth "coth" 1..=1, Odd r"\coth" => |_, x| -Func::Csch.of(x).powi(2);
    Sech "sech" 1..=1, Even r"\operatorname{sech}" => |_, x| -Func::Sech.of(x) * Func::Tanh.of(x);
    Csch "csch" 1..=1, Odd r"\operatorname{csch}" => |_, x| -Func::Csch.of(x) * Func::Coth.of(x);
    Asin "asin" 1..=1, Odd r"\arcsin" => |_, x| (1 - x.powi(2)).sqrt().recip();
    Acos "acos" 1..=1, Neither r"\arccos" => |_, x| -(1 - x.powi(2)).sqrt().recip();
    Atan "atan" 1..=1, Odd r"\arctan" => |_, x| (1 + x.powi(2)).recip();
    Acot "acot" 1..=1, Odd r"\operatorname{arccot}" => |_, x| -(1 + x.powi(2)).recip();
    Asinh "asinh" 1..=1, Odd r"\operatorname{arsinh}" => |_, x| (1 + x.powi(2)).sqrt().recip();
    Acosh "acosh" 1..=1, Neither r"\operatorname{arcosh}" => |_, x| ((x - 1).sqrt() * (x + 1).sqrt()).recip();
    Atanh "atanh" 1..=1, Odd r"\operatorname{artanh}" => |_, x| (1 - x.powi(2)).recip();
    Acoth "acoth" 1..=1, Odd r"\operatorname{arcoth}" => |_, x| (1 - x.powi(2)).recip();
    /// `(y, x)`.
    Atan2 "atan2" 2..=2, Neither r"\operatorname{atan2}";
    Abs "abs" 1..=1, Even r"\operatorname{abs}" => |_, x| Func::Sgn.of(x);
    Floor "floor" 1..=1, Neither r"\operatorname{floor}" => |_, x| Func::Comb.of(x);
    Ceil "ceil" 1..=1, Neither r"\operatorname{ceil}" => |_, x| Func::Comb.of(x);
    /// `(x, m)`, with the sign of `m`.
    Mod "mod" 2..=2, Neither r"\operatorname{mod}";
    Max "max" 1..=ANY, Neither r"\max";
    Min "min" 1..=ANY, Neither r"\min";
    Re "re" 1..=1, Odd r"\operatorname{Re}";
    Im "im" 1..=1, Odd r"\operatorname{Im}";
    Arg "arg" 1..=1, Neither r"\arg";
    Conj "conj" 1..=1, Odd r"\operatorname{conj}";

    Gamma "gamma" 1..=1, Neither r"\Gamma" => |_, x| Func::Gamma.of(x) * Func::Digamma.of(x);
    Factorial "factorial" 1..=1, Neither r"\operatorname{factorial}"
        => |_, x| Func::Factorial.of(x) * Func::Digamma.of(&(x + 1));
    Binomial "binomial" 2..=2, Neither r"\binom";
    Digamma "digamma" 1..=1, Neither r"\psi";
    UpperGamma "uppergamma" 2..=2, Neither r"\Gamma" => |a, x| -x.pow(&(a - 1)) * (-x).exp();
    LowerGamma "lowergamma" 2..=2, Neither r"\gamma" => |a, x| x.pow(&(a - 1)) * (-x).exp();
    Erf "erf" 1..=1, Odd r"\operatorname{erf}" => |_, x| 2 * (-x.powi(2)).exp() / Expr::pi().sqrt();
    Erfc "erfc" 1..=1, Neither r"\operatorname{erfc}" => |_, x| -2 * (-x.powi(2)).exp() / Expr::pi().sqrt();
    Erfi "erfi" 1..=1, Odd r"\operatorname{erfi}" => |_, x| 2 * x.powi(2).exp() / Expr::pi().sqrt();
    Ei "Ei" 1..=1, Neither r"\operatorname{Ei}" => |_, x| x.exp() / x;
    Si "Si" 1..=1, Odd r"\operatorname{Si}" => |_, x| x.sin() / x;
    Ci "Ci" 1..=1, Neither r"\operatorname{Ci}" => |_, x| x.cos() / x;
    Shi "Shi" 1..=1, Odd r"\operatorname{Shi}" => |_, x| Func::Sinh.of(x) / x;
    Chi "Chi" 1..=1, Neither r"\operatorname{Chi}" => |_, x| Func::Cosh.of(x) / x;
    FresnelS "fresnels" 1..=1, Odd r"\operatorname{S}" => |_, x| (Expr::pi() * x.powi(2) / 2).sin();
    FresnelC "fresnelc" 1..=1, Odd r"\operatorname{C}" => |_, x| (Expr::pi() * x.powi(2) / 2).cos();
    Expint "expint" 2..=2, Neither "E" => |n, x| -Func::Expint.of2(&(n - 1), x);
    BesselJ "besselj" 2..=2, Neither "J" => |n, x| n * Func::BesselJ.of2(n, x) / x - Func::BesselJ.of2(&(n + 1), x);
    BesselY "bessely" 2..=2, Neither "Y" => |n, x| n * Func::BesselY.of2(n, x) / x - Func::BesselY.of2(&(n + 1), x);
    BesselI "besseli" 2..=2, Neither "I" => |n, x| n * Func::BesselI.of2(n, x) / x + Func::BesselI.of2(&(n + 1), x);
    BesselK "besselk" 2..=2, Neither "K" => |n, x| n * Func::BesselK.of2(n, x) / x - Func::BesselK.of2(&(n + 1), x);
    Laguerre "laguerre" 2..=2, Neither "L"
        => |n, x| n * (Func::Laguerre.of2(n, x) - Func::Laguerre.of2(&(n - 1), x)) / x;
    Hermite "hermite" 2..=2, Neither "H" => |n, x| 2 * n * Func::Hermite.of2(&(n - 1), x);
    Legendre "legendre" 2..=2, Neither "P"
        => |n, x| n * (x * Func::Legendre.of2(n, x) - Func::Legendre.of2(&(n - 1), x)) / (x.powi(2) - 1);
    ChebyT "chebyt" 2..=2, Neither "T"
        => |n, x| n * (x * Func::ChebyT.of2(n, x) - Func::ChebyT.of2(&(n - 1), x)) / (x.powi(2) - 1);

    Sinc "sinc" 1..=1, Even r"\operatorname{sinc}" => |_, x| ((Expr::pi() * x).cos() - Func::Sinc.of(x)) / x;
    Sgn "sgn" 1..=1, Odd r"\operatorname{sgn}" => |_, x| 2 * x.delta(0);
    Ramp "ramp" 1..=1, Neither r"\operatorname{ramp}" => |_, x| x.step();
    Rect "rect" 1..=1, Even r"\operatorname{rect}"
        => |_, x| (x + Expr::ratio(1, 2)).delta(0) - (x - Expr::ratio(1, 2)).delta(0);
    Tri "tri" 1..=1, Even r"\operatorname{tri}" => |_, x| (x + 1).step() - 2 * x.step() + (x - 1).step();
    /// 1 at 0.
    Step "u" 1..=1, Neither "u" => |_, x| x.delta(0);
    /// `(x)`, or `(x, n)` with `n` not 0 for a derivative.
    Delta "delta" 1..=2, Neither r"\delta";
    Comb "comb" 1..=1, Even r"\operatorname{comb}";
    Kronecker "kronecker" 1..=1, Even r"\delta";

    /// `(value, condition, ..., otherwise)`; the last is always there.
    Piecewise "piecewise" 1..=ANY, Neither r"\operatorname{piecewise}";
    Less "<" 2..=2, Neither "<";
    LessEq "<=" 2..=2, Neither r"\le";
    Greater ">" 2..=2, Neither ">";
    GreaterEq ">=" 2..=2, Neither r"\ge";
    Equal "==" 2..=2, Neither "=";
    Unequal "!=" 2..=2, Neither r"\ne";
    And "and" 0..=ANY, Neither r"\text{ and }";
    Or "or" 0..=ANY, Neither r"\text{ or }";
    /// A row of formulas; a matrix is a list of rows.
    List "list" 0..=ANY, Neither "";

    /// `(p, T, variable)`; the notation leaves the variable out.
    Periodic "periodic" 3..=3, Neither r"\operatorname{periodic}";
    /// `(x, y, variable)`; the notation leaves the variable out.
    Conv "conv" 3..=3, Neither "*";
    /// `(x, variable, order)`; it stays only where the derivative has no formula.
    Diff "diff" 3..=3, Neither "d";
    /// `(body, index, lower, upper)`.
    Sum "sum" 4..=4, Neither r"\sum";
    /// `(body, variable, lower, upper)`.
    Integral "integral" 4..=4, Neither r"\int";
    /// `(polynomial, root, body)`.
    RootSum "rootsum" 3..=3, Neither r"\sum";

    /// `(body, variable, point)`, left unevaluated, as are all down to `InverseZ`: they are
    /// what the equations of a worked solution are written with.
    At "subs" 3..=3, Neither "|";
    Limit "limit" 3..=3, Neither r"\lim";
    /// `(x, variable, order)`.
    Derivative "derivative" 3..=3, Neither "d";
    /// `(body, its variable, the point at which the transform is taken)`.
    Laplace "laplace" 3..=3, Neither r"\mathcal{L}";
    InverseLaplace "ilaplace" 3..=3, Neither r"\mathcal{L}^{-1}";
    Fourier "fourier" 3..=3, Neither r"\mathcal{F}";
    InverseFourier "ifourier" 3..=3, Neither r"\mathcal{F}^{-1}";
    Z "ztransform" 3..=3, Neither r"\mathcal{Z}";
    InverseZ "iztransform" 3..=3, Neither r"\mathcal{Z}^{-1}";

    /// This and all below stand for transfer functions, and are written out before any other work.
    Feedback "feedback" 1..=3, Neither r"\operatorname{feedback}";
    Butter "butter" 1..=2, Neither r"\operatorname{butter}";
    Cheby1 "cheby1" 2..=3, Neither r"\operatorname{cheby1}";
    Cheby2 "cheby2" 2..=3, Neither r"\operatorname{cheby2}";
    Ellip "ellip" 3..=4, Neither r"\operatorname{ellip}";
    BesselFilter "besself" 1..=2, Neither r"\operatorname{besself}";
    LowPass "lowpass" 2..=2, Neither r"\operatorname{lowpass}";
    HighPass "highpass" 2..=2, Neither r"\operatorname{highpass}";
    BandPass "bandpass" 3..=3, Neither r"\operatorname{bandpass}";
    BandStop "bandstop" 3..=3, Neither r"\operatorname{bandstop}";
}

// The top three bits of a node's contents are marks.
const _: () = assert!(Func::ALL.len() <= 125);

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

    pub(super) fn slope(self) -> Option<Slope> {
        self.entry().slope
    }

    pub(crate) const fn bit(self) -> u128 {
        1 << self as u32
    }

    /// Whether the first argument is an order, written as a subscript.
    pub(crate) fn has_order(self) -> bool {
        (Func::Expint..=Func::ChebyT).contains(&self)
    }

    pub(crate) fn is_relation(self) -> bool {
        (Func::Less..=Func::Unequal).contains(&self)
    }

    pub(crate) fn is_transform(self) -> bool {
        (Func::Laplace..=Func::InverseZ).contains(&self)
    }

    /// The argument that has to be a symbol.
    pub(crate) fn variable_slot(self) -> Option<usize> {
        match self {
            Func::Periodic | Func::Conv => Some(2),
            _ => (Func::Diff..=Func::InverseZ).contains(&self).then_some(1),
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
