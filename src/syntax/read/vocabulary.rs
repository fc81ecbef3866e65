//! The names that mean something: functions in the spellings of books and programs, and Greek.

use std::ops::RangeInclusive;

use crate::expr::{Expr, Func, Parameter};

/// What a function's name stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Callee {
    Known(Func),
    /// A row of [`DERIVED`].
    Derived(u8),
    /// MATLAB's `tf`.
    Coefficients,
    /// MATLAB's `zpk`.
    ZerosAndPoles,
    /// A function of a matrix, which its name tells.
    Matrix,
}

/// A function that is written out in terms of others as it is read.
pub(super) struct Derived {
    /// The first is the one that messages suggest.
    names: &'static [&'static str],
    arity: RangeInclusive<usize>,
    pub build: fn(&[Expr]) -> Expr,
}

macro_rules! derived {
    ($($($name:literal)+, $arity:expr => $build:expr;)*) => {
        &[$(Derived { names: &[$($name),+], arity: $arity, build: $build }),*]
    };
}

pub(super) const SQRT: Callee = Callee::Derived(0);

pub(super) static DERIVED: &[Derived] = derived! {
    "sqrt", 1..=1 => |x| x[0].sqrt();
    "cbrt" "cuberoot", 1..=1 => |x| root(&x[0], &3.into());
    "nthroot" "root" "surd" "real_root", 2..=2 => |x| root(&x[0], &x[1]);
    "pow" "power", 2..=2 => |x| if x[0] == Expr::one().exp() { x[1].exp() } else { x[0].pow(&x[1]) };
    "rational", 2..=2 => |x| &x[0] / &x[1];
    "log10" "lg", 1..=1 => |x| x[0].log() / Expr::int(10).log();
    "log2", 1..=1 => |x| x[0].log() / Expr::int(2).log();
    "asec" "arcsec", 1..=1 => |x| Func::Acos.of(&x[0].recip());
    "acsc" "arccsc", 1..=1 => |x| Func::Asin.of(&x[0].recip());
    "asech" "arcsech" "arsech", 1..=1 => |x| Func::Acosh.of(&x[0].recip());
    "acsch" "arccsch" "arcsch", 1..=1 => |x| Func::Asinh.of(&x[0].recip());
    "sind", 1..=1 => |x| (&x[0] * Expr::pi() / 180).sin();
    "cosd", 1..=1 => |x| (&x[0] * Expr::pi() / 180).cos();
    "cis", 1..=1 => |x| (&x[0] * Expr::j()).exp();
    "Sa", 1..=1 => |x| Func::Sinc.of(&(&x[0] / Expr::pi()));
    "frac" "fractionalpart", 1..=1 => |x| &x[0] - Func::Floor.of(&x[0]);
    "expintegral_e1", 1..=1 => |x| Func::Expint.of2(&Expr::one(), &x[0]);
    "rectpuls", 1..=2 => |x| Func::Rect.of(&(&x[0] / width(x)));
    "tripuls", 1..=2 => |x| Func::Tri.of(&(2 * &x[0] / width(x)));
    "fix" "trunc" "integerpart", 1..=1 => |x| Func::Sgn.of(&x[0]) * Func::Floor.of(&x[0].abs());
    "log1p", 1..=1 => |x| (&x[0] + 1).log();
    "expm1", 1..=1 => |x| x[0].exp() - 1;
    "sinpi", 1..=1 => |x| (&x[0] * Expr::pi()).sin();
    "cospi", 1..=1 => |x| (&x[0] * Expr::pi()).cos();
    "hypot", 2..=2 => |x| (x[0].powi(2) + x[1].powi(2)).sqrt();
    "erfcx", 1..=1 => |x| x[0].powi(2).exp() * Func::Erfc.of(&x[0]);
    "matrix" "sym" "sympify" "integer" "simplify" "expand" "factor", 1..=1 => |x| x[0].clone();
};

fn width(args: &[Expr]) -> Expr {
    args.get(1).cloned().unwrap_or_else(Expr::one)
}

/// An odd root of a negative number is the real one.
fn root(x: &Expr, degree: &Expr) -> Expr {
    let odd = degree.as_int().is_some_and(|n| n % 2 == 1);
    if odd && x.as_rat().is_some() && x.looks_negative() {
        -(-x).pow(&degree.recip())
    } else {
        x.pow(&degree.recip())
    }
}

pub(super) const GREEK: &[&str] = &[
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi",
    "omega", "Alpha", "Beta", "Gamma", "Delta", "Zeta", "Theta", "Lambda", "Xi", "Pi", "PI",
    "Sigma", "Tau", "Upsilon", "Phi", "Psi", "Omega",
];

/// SymPy's methods that are read. Those that are no function leave the value as it is.
pub(super) const METHODS: &[&str] =
    &["diff", "integrate", "subs", "conjugate", "doit", "simplify", "expand", "factor", "together"];

/// Subscripts of several letters that are kept whole.
pub(super) const SUBSCRIPTS: &[&str] = &[
    "in", "out", "max", "min", "ref", "load", "eq", "init", "avg", "rms", "ss", "dc", "th", "tot",
    "total", "ext", "on", "off", "cut", "sat", "set", "crit", "peak", "res", "loss", "gs", "int",
];

/// Every name of a function, the commonest first.
pub(super) fn spellings() -> impl Iterator<Item = (&'static str, Callee)> {
    let known = Func::ALL.iter().filter(|&&func| func != Func::Step && !func.is_condition());
    let known = known.map(|&func| (func.name(), Callee::Known(func)));
    let derived = DERIVED.iter().zip(0..);
    let derived =
        derived.flat_map(|(row, i)| row.names.iter().map(move |&x| (x, Callee::Derived(i))));
    let aliases = Func::ALL
        .iter()
        .flat_map(|&func| func.aliases().iter().map(move |&name| (name, Callee::Known(func))));
    let rows = ["tf", "filt", "TransferFunction"].map(|name| (name, Callee::Coefficients));
    let matrices = ["det", "inv", "transpose", "trace", "eye"].map(|name| (name, Callee::Matrix));
    known
        .chain(derived)
        .chain(aliases)
        .chain(rows)
        .chain(matrices)
        .chain([("zpk", Callee::ZerosAndPoles)])
}

/// The function of this name. Letter case counts only in names of two letters, so that `sI(s)`
/// stays a product.
pub(super) fn function(word: &str) -> Option<Callee> {
    let same =
        |name: &str| if word.len() > 2 { name.eq_ignore_ascii_case(word) } else { name == word };
    spellings().find_map(|(name, callee)| same(name).then_some(callee))
}

/// The name among `names` that `word` is most likely a misspelling of.
pub(super) fn nearest<'n>(word: &str, names: &[&'n str]) -> Option<&'n str> {
    let allowed = match word.len() {
        3..6 => 1,
        6..30 => 2,
        _ => return None,
    };
    let word = word.to_ascii_lowercase();
    let scored = names.iter().filter(|name| name.len() > 2).map(|&name| {
        let lower = name.to_ascii_lowercase();
        (strsim::osa_distance(&word, &lower), !word.starts_with(&lower), name)
    });
    let best = scored.min_by_key(|&(distance, unlike_start, _)| (distance, unlike_start));
    best.filter(|&(distance, ..)| distance <= allowed).map(|(.., name)| name)
}

pub(super) fn function_names() -> Vec<&'static str> {
    spellings().map(|(name, _)| name).collect()
}

impl Callee {
    /// How many arguments it may be written with, in any spelling.
    pub(super) fn arity(self) -> RangeInclusive<usize> {
        match self {
            Callee::Derived(row) => DERIVED[usize::from(row)].arity.clone(),
            Callee::Matrix => 1..=1,
            Callee::Coefficients => 2..=3,
            Callee::ZerosAndPoles => 3..=4,
            Callee::Known(Func::Log | Func::Atan | Func::Gamma | Func::Expint) => 1..=2,
            Callee::Known(Func::Step | Func::Kronecker | Func::Polygamma | Func::AiryAi) => 1..=2,
            Callee::Known(Func::Periodic | Func::Conv | Func::Derivative | Func::At) => 2..=3,
            Callee::Known(func) if func == Func::Diff || func.is_transform() => 1..=3,
            Callee::Known(func) => func.arity(),
        }
    }

    /// Whether books write it without brackets, so that it is looked for inside runs of letters.
    pub(super) fn goes_bare(self) -> bool {
        use Func::{Erf, Erfc, Erfi, Sgn, Sinc};
        self == SQRT
            || matches!(self, Callee::Known(func)
                if func.is_elementary() || [Erf, Erfc, Erfi, Sgn, Sinc].contains(&func))
    }

    /// Whether it is a function of one quantity, as against an operator or a constructor.
    pub(super) fn is_ordinary(self) -> bool {
        matches!(self, Callee::Known(func) if func.is_pointwise())
    }

    /// The function that `^-1` after its name stands for.
    pub(super) fn inverse(self) -> Option<Callee> {
        match self {
            Callee::Known(Func::Laplace) => Some(Callee::Known(Func::InverseLaplace)),
            Callee::Known(Func::Fourier) => Some(Callee::Known(Func::InverseFourier)),
            Callee::Known(Func::Z) => Some(Callee::Known(Func::InverseZ)),
            Callee::Known(func) if func.is_circular() || func.is_hyperbolic() => {
                function(&format!("a{}", func.name()))
            }
            _ => None,
        }
    }

    /// Its arguments, as a message shows them.
    pub(super) fn usage(self) -> String {
        let shown = |&(name, kind): &(&str, Parameter)| match kind {
            Parameter::Number | Parameter::Many => Some(name.to_string()),
            Parameter::Order => Some("order".into()),
            Parameter::List => Some(format!("[{name} ...]")),
            Parameter::Lists => Some(format!("[[{name} ...] [{name} ...]]")),
            Parameter::Optional => None,
        };
        match self {
            Callee::Known(func) => {
                func.parameters().iter().filter_map(shown).collect::<Vec<_>>().join(", ")
            }
            Callee::Matrix => "[1 2; 3 4]".into(),
            Callee::Coefficients => "[1 8], [1 6 13]".into(),
            Callee::ZerosAndPoles => "[zeros], [poles], gain".into(),
            Callee::Derived(_) => if *self.arity().start() == 1 { "x" } else { "x, n" }.into(),
        }
    }
}
