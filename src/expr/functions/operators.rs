//! Calls that are no functions of numbers: conditions, lists, operators, transforms and filters.
//!
//! A row gives the parameters as a user writes them, the number of arguments in the tree, the
//! class, the names that are read, and the heads in LaTeX, SymPy and MATLAB.

use super::words::*;

macro_rules! rows {
    ($($id:ident($($p:literal),*) $arity:expr, $class:ident [$name:literal $($alias:literal)*]
        $latex:tt $sympy:tt $matlab:tt;)*
    ) => {
        family!(@list operators: $($id { Record {
            class: Class::$class, arity: $arity, parameters: &[$(($p, Parameter::Number)),*],
            parity: Parity::Neither, names: &[$name $(, $alias)*],
            heads: family!(@heads $name $latex $sympy $matlab), claims: None,
        } })*);
    };
}

const MANY: usize = usize::MAX;

rows! {
    // The last value is always there.
    Piecewise("value", "condition", "...", "otherwise") 1..=MANY, Cases ["piecewise"] _ "Piecewise" _;
    Less("x", "y") 2..=2, Relation ["<"] "<" _ _;
    LessEq("x", "y") 2..=2, Relation ["<="] r"\le" _ _;
    Greater("x", "y") 2..=2, Relation [">"] ">" _ _;
    GreaterEq("x", "y") 2..=2, Relation [">="] r"\ge" _ _;
    Equal("x", "y") 2..=2, Relation ["==" "Eq"] "=" "Eq" _;
    Unequal("x", "y") 2..=2, Relation ["!=" "Ne"] r"\ne" "Ne" "~=";
    And("x") 0..=MANY, Connective ["and"] r"\text{ and }" "And" "&";
    Or("x") 0..=MANY, Connective ["or"] r"\text{ or }" "Or" "|";
    // A matrix is a list of rows.
    List("x") 0..=MANY, List ["list"] "" _ _;

    // In the tree these two have their variable as a third argument.
    Periodic("shape", "period") 3..=3, Operator ["periodic"] _ "#0.subs($2, Mod($2, $1))"
        "subs($0, $2, mod($2, $1))";
    Conv("x", "y") 3..=3, Operator ["conv" "convolve"] "*" _ _;
    // It stays only where the derivative has no formula.
    Diff("x", "t", "order") 3..=3, Operator ["diff"] "d" "Derivative($0, ($1, $2))" _;
    Sum("body", "n", "first", "last") 4..=4, Operator ["sum" "symsum" "summation"] r"\sum"
        "Sum($0, ($1, $2, $3))" "symsum";
    Integral("body", "tau", "lower", "upper") 4..=4, Operator ["integral" "int" "integrate"] r"\int"
        "Integral($0, ($1, $2, $3))" "int";
    RootSum("polynomial", "r", "body") 3..=3, Operator ["rootsum"] r"\sum"
        "RootSum($0, Lambda($1, $2), $1)" "sum(subs($2, $1, root($0, $1)))";

    At("x", "variable", "point") 3..=3, Unevaluated ["subs"] "|" "Subs" _;
    Limit("x", "variable", "point") 3..=3, Unevaluated ["limit" "lim"] r"\lim" "Limit" _;
    Derivative("x", "t", "order") 3..=3, Unevaluated ["derivative"] "d" "Derivative($0, ($1, $2))" "diff";
    Laplace("x", "variable", "new variable") 3..=3, Transform
        ["laplace" "laplacetransform" "laplace_transform"] r"\mathcal{L}" "LaplaceTransform" _;
    InverseLaplace("x", "variable", "new variable") 3..=3, Transform
        ["ilaplace" "inverselaplacetransform" "inverse_laplace_transform" "ilt"] r"\mathcal{L}^{-1}"
        "InverseLaplaceTransform($0, $1, $2, None)" _;
    Fourier("x", "variable", "new variable") 3..=3, Transform ["fourier" "fouriertransform"] r"\mathcal{F}"
        "FourierTransform" _;
    InverseFourier("x", "variable", "new variable") 3..=3, Transform
        ["ifourier" "inversefouriertransform"] r"\mathcal{F}^{-1}"
        "InverseFourierTransform" _;
    Z("x", "variable", "new variable") 3..=3, Transform ["ztransform" "ztrans"] r"\mathcal{Z}" _ "ztrans";
    InverseZ("x", "variable", "new variable") 3..=3, Transform
        ["iztransform" "iztrans" "inverseztransform"] r"\mathcal{Z}^{-1}" _ "iztrans";

    Feedback("G", "H") 1..=3, Filter ["feedback"] _ _ _;
    Butter("order") 1..=2, Filter ["butter"] _ _ _;
    Cheby1("order", "ripple") 2..=3, Filter ["cheby1"] _ _ _;
    Cheby2("order", "loss") 2..=3, Filter ["cheby2"] _ _ _;
    Ellip("order", "ripple", "loss") 3..=4, Filter ["ellip"] _ _ _;
    BesselFilter("order") 1..=2, Filter ["besself" "bessel"] _ _ _;
    LowPass("H", "cutoff") 2..=2, Filter ["lowpass" "lp2lp"] _ _ _;
    HighPass("H", "cutoff") 2..=2, Filter ["highpass" "lp2hp"] _ _ _;
    BandPass("H", "centre", "width") 3..=3, Filter ["bandpass" "lp2bp"] _ _ _;
    BandStop("H", "centre", "width") 3..=3, Filter ["bandstop" "lp2bs"] _ _ _;
}

/// What has a value among these is worked out from formulas, by the walk over the tree.
pub(super) fn value<M>(_: Func, _: &[Argument<M>]) -> Option<Ball<M>> {
    None
}
