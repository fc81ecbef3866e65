//! The calls of other programs that are whole problems, and the plain words that name one.

use crate::syntax::Origin::{self, Maple, Mathematica, Matlab, Sympy};

/// One way to write a call.
pub(super) struct Form {
    pub(super) names: &'static str,
    /// `None` where several programs share it. Mathematica's calls have square brackets.
    pub(super) origin: Option<Origin>,
    pub(super) command: &'static str,
    /// What each argument is: `$` for a formula, the name of an option, `span` for `(t, lo, hi)`,
    /// `lag` for the variable of a convolution, or `'word'` for that word. `*` makes the whole call
    /// the formula, and `equations` takes any number of equations, conditions and names.
    pub(super) arguments: &'static str,
    /// The inputs of the command, parted by `;`, with `$0`, `$1`, ... for the formulas. All the
    /// formulas in turn if it is empty.
    pub(super) inputs: &'static str,
    /// The options that the program's conventions come to.
    pub(super) options: &'static str,
}

macro_rules! forms {
    ($($origin:expr, $names:literal ($arguments:literal) => $command:literal $options:literal $inputs:literal;)*) => {
        &[$(Form { names: $names, origin: $origin, command: $command, arguments: $arguments, inputs: $inputs, options: $options }),*]
    };
}

const MATLAB: Option<Origin> = Some(Matlab);
const SYMPY: Option<Origin> = Some(Sympy);
const WOLFRAM: Option<Origin> = Some(Mathematica);
const MAPLE: Option<Origin> = Some(Maple);
const SHARED: Option<Origin> = None;

pub(super) static FORMS: &[Form] = forms! {
    MATLAB, "laplace" ("$") => "laplace" "" "";
    MATLAB, "laplace" ("$ to") => "laplace" "" "";
    SHARED, "laplace" ("$ from to") => "laplace" "" "";
    SYMPY, "laplace_transform LaplaceTransform" ("$ from to") => "laplace" "" "";
    WOLFRAM, "LaplaceTransform" ("$ from to") => "laplace" "" "";
    WOLFRAM, "BilateralLaplaceTransform" ("$ from to") => "laplace" "two-sided=true" "";

    MATLAB, "ilaplace" ("$") => "ilaplace" "" "";
    MATLAB, "ilaplace" ("$ to") => "ilaplace" "" "";
    SHARED, "ilaplace ilt" ("$ from to") => "ilaplace" "" "";
    MAPLE, "invlaplace" ("$ from to") => "ilaplace" "" "";
    SYMPY, "inverse_laplace_transform InverseLaplaceTransform" ("$ from to") => "ilaplace" "" "";
    SYMPY, "inverse_laplace_transform InverseLaplaceTransform" ("$ from to 'None'") => "ilaplace" "" "";
    WOLFRAM, "InverseLaplaceTransform" ("$ from to") => "ilaplace" "" "";

    MATLAB, "fourier" ("$") => "fourier" "convention=omega" "";
    MATLAB, "fourier" ("$ to") => "fourier" "convention=omega" "";
    SHARED, "fourier" ("$ from to") => "fourier" "convention=omega" "";
    SYMPY, "fourier_transform FourierTransform" ("$ from to") => "fourier" "convention=hertz" "";
    WOLFRAM, "FourierTransform" ("$ from to") => "fourier" "" "";

    MATLAB, "ifourier" ("$") => "ifourier" "convention=omega to=x" "";
    MATLAB, "ifourier" ("$ to") => "ifourier" "convention=omega" "";
    MATLAB, "ifourier" ("$ from to") => "ifourier" "convention=omega" "";
    MAPLE, "invfourier" ("$ from to") => "ifourier" "convention=omega" "";
    SYMPY, "inverse_fourier_transform InverseFourierTransform" ("$ from to") => "ifourier" "convention=hertz" "";
    WOLFRAM, "InverseFourierTransform" ("$ from to") => "ifourier" "" "";

    MATLAB, "ztrans" ("$") => "ztransform" "" "";
    MATLAB, "ztrans" ("$ to") => "ztransform" "" "";
    SHARED, "ztrans z_transform" ("$ from to") => "ztransform" "" "";
    WOLFRAM, "ZTransform" ("$ from to") => "ztransform" "" "";
    WOLFRAM, "BilateralZTransform" ("$ from to") => "ztransform" "two-sided=true" "";

    MATLAB, "iztrans" ("$") => "iztransform" "" "";
    MATLAB, "iztrans" ("$ to") => "iztransform" "" "";
    MATLAB, "iztrans" ("$ from to") => "iztransform" "" "";
    MAPLE, "invztrans" ("$ from to") => "iztransform" "" "";
    WOLFRAM, "InverseZTransform" ("$ from to") => "iztransform" "" "";
    SHARED, "residuez" ("$ $") => "iztransform" "" "filt($0, $1)";

    SYMPY, "fourier_series" ("$") => "series" "" "periodic($0, -pi, pi)";
    SYMPY, "fourier_series" ("$ span") => "series" "" "periodic($0, $1, $2)";
    WOLFRAM, "FourierCoefficient" ("$ from to") => "series" "" "periodic($0, -pi, pi)";
    WOLFRAM, "FourierSeries FourierTrigSeries" ("$ from terms") => "series" "" "periodic($0, -pi, pi)";
    WOLFRAM, "Convolve" ("$ $ lag from") => "convolve" "two-sided=true" "";

    SHARED, "dsolve desolve ode2 rsolve solve_rec" ("equations") => "ode" "" "";
    WOLFRAM, "DSolve DSolveValue RSolve RSolveValue" ("equations") => "ode" "" "";

    SHARED, "residue" ("$ $") => "apart" "" "tf($0, $1)";
    SHARED, "partfrac apart" ("$") => "apart" "" "";
    SHARED, "partfrac apart" ("$ from") => "apart" "" "";
    MAPLE, "convert" ("$ 'parfrac'") => "apart" "" "";
    MAPLE, "convert" ("$ 'parfrac' from") => "apart" "" "";
    WOLFRAM, "Apart" ("$") => "apart" "" "";
    WOLFRAM, "Apart" ("$ from") => "apart" "" "";
    SHARED, "factor" ("$") => "factor" "" "";
    WOLFRAM, "Factor" ("$") => "factor" "" "";
    SHARED, "simplify ratsimp" ("$") => "simplify" "" "";
    WOLFRAM, "Simplify FullSimplify" ("$") => "simplify" "" "";
    SHARED, "roots nroots allroots" ("$") => "roots" "" "";

    SHARED, "tf zpk filt TransferFunction feedback" ("*") => "system" "" "";
    SHARED, "ss StateSpace" ("$ $ $ $") => "state" "" "";
    SHARED, "ss StateSpace" ("$ $ $ $ dt") => "state" "" "";
    SHARED, "pole poles zero zeros damp pzmap dcgain isstable" ("$") => "system" "" "";
    SHARED, "margin allmargin stability_margins bode bode_plot bodeplot" ("$") => "bode" "" "";
    SHARED, "margin bode" ("$ $") => "bode" "" "tf($0, $1)";
    SHARED, "step stepinfo step_response step_info" ("$") => "response" "" "";
    SHARED, "impulse impulse_response" ("$") => "response" "impulse=true" "";
    SHARED, "c2d sample_system" ("$ period") => "discretise" "method=zoh" "";
    SHARED, "c2d sample_system" ("$ period method") => "discretise" "" "";
};

/// Calls that only print or tidy the result of the call inside them.
pub(super) const WRAPPERS: &str =
    "simplify Simplify FullSimplify ratsimp expand Expand pretty pprint print disp display";

/// Keywords that steer another program's work or its printing, and leave the problem as it is.
pub(super) const IDLE_KEYWORDS: &str =
    "noconds simplify legacy_matrix hint doit GenerateConditions plot method=laplace";

/// Mathematica's `FourierParameters`, the first being its default: our convention, and whether the
/// exponent has the other sign.
#[rustfmt::skip]
pub(super) const FOURIER_PARAMETERS: [(&str, &str, bool); 6] = [
    ("{0,1}", "unitary", true), ("{0,-1}", "unitary", false),
    ("{1,1}", "omega", true), ("{1,-1}", "omega", false),
    ("{0,2Pi}", "hertz", true), ("{0,-2Pi}", "hertz", false),
];

/// A longer phrase comes before one that it starts with. "transform" may follow any.
#[rustfmt::skip]
pub(super) const PHRASES: &[(&str, &str, &str)] = &[
    ("inverse laplace", "ilaplace", ""), ("ilaplace", "ilaplace", ""), ("laplace", "laplace", ""),
    ("two-sided laplace", "laplace", "two-sided=true"), ("bilateral laplace", "laplace", "two-sided=true"),
    ("inverse fourier", "ifourier", ""), ("fourier series", "series", ""), ("fourier", "fourier", ""),
    ("inverse z", "iztransform", ""), ("inverse ztransform", "iztransform", ""), ("z", "ztransform", ""),
    ("hilbert", "hilbert", ""), ("energy", "energy", ""),
    ("partial fraction expansion", "apart", ""), ("partial fraction decomposition", "apart", ""),
    ("partial fractions", "apart", ""), ("roots", "roots", ""),
    ("step response", "response", ""), ("impulse response", "response", "impulse=true"),
    ("frequency response", "bode", ""), ("bode plot", "bode", ""),
    ("poles and zeros", "system", ""), ("poles", "system", ""), ("zeros", "system", ""), ("stability", "system", ""),
    ("final value", "limits", ""), ("solve", "ode", ""),
];

pub(super) fn lists(words: &str, word: &str) -> bool {
    words.split(' ').any(|listed| listed == word)
}
