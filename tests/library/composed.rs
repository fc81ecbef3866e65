//! Problems drawn from the grammar, with any function inside any operator. They are held against
//! the check, and against laws that need no oracle.
//!
//! `HEAVISIDE_SEEDS=0..2000 cargo test --release --test library composed -- --nocapture` runs more
//! than the usual few seeds, each of which gives one problem for each transform.

use std::collections::BTreeMap;

use heaviside::{Answer, Convention, Error, Evaluator, Expr, Limit, Limits, Options, Verdict};

use crate::draw::Draw;
use crate::never_wrong::seeds;
use crate::parse;

/// `x` is the variable, and each `#` a positive number or a parameter.
const SIGNALS: &str = "x;x^2;exp(-#*x);exp(-#*x);exp(#*x);sin(#*x);cos(#*x + #);u(x - #);u(# - x);u(x);\
    u(x + #);rect(x/#);tri(x - #);abs(x - #);sgn(x - #);exp(-#*abs(x));sqrt(abs(x));u(x)/sqrt(x);\
    log(abs(x));1/(x^2 + #);1/(abs(x) + #);erf(#*x);besselj(0, #*x);sinc(#*x);floor(x);mod(x, #);\
    delta(x - #);delta(x, 1);comb(x);exp(-#*x^2);tanh(x);atan(x/#);Si(x);sech(x);1/(1 + exp(-x));#;\
    exp(j*#*x);sgn(sin(x));1/x";
const TRANSFORMS: &str = "x;1/x;1/x;1/(x + #);1/(x + #);1/(x - #);1/(x^2 + #);1/(x^2 + #*x + #);\
    exp(-#*x);1/sqrt(x + #);1/sqrt(x^2 + #);sqrt(x);1/(sqrt(x) + #);exp(-#*sqrt(x));log(1 + #/x);\
    atan(#/x);1/(1 - exp(-x));1/(x + exp(-x));tanh(x);exp(-#/x);log(x);1/sqrt(# - x);x^(-#);#;\
    1/(x^2 + (# - 2)^2);1/cosh(x)";
const SEQUENCES: &str = "x;x^2;(1/#)^x;(-1/2)^x;#^x;sin(#*x);cos(pi*x/3 + #);u(x - 2);u(3 - x);u(x);\
    kronecker(x - 1);1/(abs(x) + 1);u(x)/abs(x)!;binomial(x, 2);abs(x - 2);floor(x/2);mod(x, 3);\
    (1/2)^abs(x);cosh(x);(-1)^x;#;sgn(x - 1)";
const SERIES: &str = "x;1/x;1/(x - #);x/(x + #);1/(x^2 + #);x/(x^2 - #*x + #);1/(x^2 + (# - 2)^2);\
    x/(x^2 - 2*x*sin(#) + 1);exp(#/x);log(1 + #/x);sqrt(x/(x - #));1/(x^3 - #);#";
const LAWS: [&str; 4] = ["(@) + (@)", "(@)*(@)", "(@)*(@)", "(@) - (@)"];
const OPERATORS: [&str; 10] = [
    "(@)^2",
    "abs(@)",
    "max(@, 0)",
    "diff(@, x)",
    "diff((@)*(@), x)",
    "integral(@, x, 0, x)",
    "integral(@, x, 1, x)",
    "conv(@, @, x)",
    "subs(@, x, x - 1)",
    "subs(@, x, -2*x)",
];

fn formula(draw: &mut Draw, atoms: &str, operators: bool, depth: u32) -> String {
    let template = match draw.between(0, 5) {
        _ if depth == 0 => draw.pick(&Vec::from_iter(atoms.split(';'))),
        0 => "@",
        1 if operators => draw.pick(&OPERATORS),
        _ => draw.pick(&LAWS),
    };
    let part = |sign: char| match sign {
        '@' => {
            let lower = draw.between(0, i64::from(depth) - 1) as u32;
            formula(draw, atoms, operators, lower)
        }
        '#' => draw.pick(&["1", "1", "2", "2", "3", "(1/2)", "(3/2)", "a"]).to_owned(),
        _ => sign.to_string(),
    };
    template.chars().map(part).collect()
}

type Solver = fn(&Options, &Expr) -> heaviside::Result<Answer>;

struct Kind {
    command: &'static str,
    atoms: &'static str,
    variable: &'static str,
    options: fn() -> Options,
    there: Solver,
    back: Option<Solver>,
}

#[rustfmt::skip]
const KINDS: [Kind; 9] = [
    Kind { command: "laplace", atoms: SIGNALS, variable: "t", options: Options::new, there: Options::laplace, back: Some(Options::ilaplace) },
    Kind { command: "laplace --two-sided", atoms: SIGNALS, variable: "t", options: || Options::new().two_sided(true), there: Options::laplace, back: None },
    Kind { command: "ilaplace", atoms: TRANSFORMS, variable: "s", options: Options::new, there: Options::ilaplace, back: None },
    Kind { command: "ilaplace --digits 6", atoms: TRANSFORMS, variable: "s", options: || Options::new().digits(6), there: Options::ilaplace, back: None },
    Kind { command: "fourier", atoms: SIGNALS, variable: "t", options: Options::new, there: Options::fourier, back: Some(Options::ifourier) },
    Kind { command: "ifourier --convention omega", atoms: SIGNALS, variable: "w", options: || Options::new().convention(Convention::Omega), there: Options::ifourier, back: Some(Options::fourier) },
    Kind { command: "ztransform", atoms: SEQUENCES, variable: "n", options: Options::new, there: Options::ztransform, back: Some(Options::iztransform) },
    Kind { command: "ztransform --two-sided", atoms: SEQUENCES, variable: "n", options: || Options::new().two_sided(true), there: Options::ztransform, back: None },
    Kind { command: "iztransform", atoms: SERIES, variable: "z", options: Options::new, there: Options::iztransform, back: None },
];

/// Whether two formulas have other values at some positive points, with 7/5 for the parameter.
fn differ(formulas: [&Expr; 2], variable: &str) -> bool {
    let points = match variable {
        "n" => [1.0, 2.0, 5.0],
        "s" | "z" => [7.13, 9.71, 12.37],
        _ => [0.437, 1.291, 3.713],
    };
    let values = formulas.map(|x| {
        let evaluator = Evaluator::new(&x.substitute("a", &parse("7/5")).ok()?, variable).ok()?;
        Some(points.map(|point| evaluator.complex_value((point, 0.0))))
    });
    let [Some(first), Some(second)] = values else { return false };
    let is_far = |(x, y): ((f64, f64), (f64, f64))| {
        (x.0 - y.0).hypot(x.1 - y.1) > 1e-6 * (x.0.hypot(x.1) + 1e-6)
    };
    first.into_iter().zip(second).any(is_far)
}

/// Whether a signal is moderate at 0, at its switches, and far out: it then has a transform.
fn is_tame(x: &Expr, kind: &Kind) -> bool {
    let known = x.substitute("a", &parse("7/5")).and_then(|x| Evaluator::new(&x, kind.variable));
    let Ok(evaluator) = known else { return false };
    let size = |t: f64| Some(evaluator.complex_value((t, 0.0))).map_or(0.0, |z| z.0.hypot(z.1));
    let is_causal = kind.command == "laplace";
    let sides = if is_causal { &[1.0][..] } else { &[1.0, -1.0] };
    let bound = if is_causal { 1e250 } else { 1e20 };
    let marks = (0..40).map(|k| f64::from(k) / 10.0).chain([0.25, 0.75]);
    let near = marks.flat_map(|mark| [mark + 1e-9, (mark - 1e-9).abs()]).map(|t| (t, 1e7));
    let mut all = near.chain([(40.3, bound), (if is_causal { 41.7 } else { 400.3 }, bound)]);
    all.all(|(t, bound)| sides.iter().all(|side| size(side * t) < bound))
}

/// Whether values at a few points may miss how a signal grows.
fn has_gaps(x: &Expr) -> bool {
    ["conv", "comb", "sgn(sin", "max("].iter().any(|part| x.to_string().contains(part))
}

/// The outcome of one problem, and why if it is `wrong`.
fn trial(kind: &Kind, input: &Expr) -> (&'static str, String) {
    let options = (kind.options)();
    let answer = match (kind.there)(&options, input) {
        Ok(answer) => answer,
        Err(error @ Error::Diverges { .. }) => {
            // No values show whether a two-sided Laplace integral converges.
            let is_judged = kind.atoms == SIGNALS && !kind.command.contains("two-sided");
            let is_wrong = is_judged && !has_gaps(input) && is_tame(input, kind);
            return (if is_wrong { "wrong" } else { "no transform" }, error.to_string());
        }
        Err(_) => return ("refused", String::new()),
    };
    let verdict = answer.check();
    if let Verdict::Differs { .. } = verdict {
        return ("wrong", format!("{answer}: {verdict}"));
    }
    let holds = |answer: &Answer| answer.conditions().iter().all(|x| x.to_string() == "a > 0");
    let is_plain =
        !["conv", "comb"].iter().any(|x| input.to_string().contains(x)) && holds(&answer);
    let back = kind.back.filter(|_| is_plain).and_then(|back| back(&options, answer.exact()).ok());
    if let Some(back) = back.filter(|x| holds(x) && differ([x.exact(), input], kind.variable)) {
        return ("wrong", format!("{answer} comes back as {back}"));
    }
    if is_plain && input.free_symbols().contains(&"a".into()) {
        let early = (kind.there)(&options.value("a", &parse("7/5")).unwrap(), input);
        let variable = answer.variable().unwrap();
        if let Some(early) = early.ok().filter(|x| differ([x.exact(), answer.exact()], variable)) {
            return ("wrong", format!("{answer}, but for a = 7/5 it is {early}"));
        }
    }
    (if verdict == Verdict::Agrees { "confirmed" } else { "cannot check" }, String::new())
}

fn none_is_wrong(kinds: &[Kind]) {
    let mut outcomes = BTreeMap::<_, u64>::new();
    for (seed, kind) in seeds().flat_map(|seed| kinds.iter().map(move |kind| (seed, kind))) {
        let mut draw = Draw::seeded(seed << 8 | kind.command.len() as u64);
        let text = formula(&mut draw, kind.atoms, kind.atoms == SIGNALS, 2);
        // The variable is the only `x` that is no part of a name.
        let text = text.replace("ex", "EX").replace("ax", "AX").replace('x', kind.variable);
        let Ok(input) = text.replace("EX", "ex").replace("AX", "ax").parse() else { continue };
        let (outcome, why) =
            Limits::default().with(Limit::Work, WORK).apply(|| trial(kind, &input));
        if outcome == "wrong" {
            println!("wrong: {} '{input}'  # {why}", kind.command);
        }
        *outcomes.entry(outcome).or_default() += 1;
    }
    println!("{outcomes:?}");
    assert_eq!(outcomes.get("wrong"), None);
    assert!(4 * outcomes["confirmed"] > outcomes.values().sum());
}

/// A long search mostly ends in a refusal, which shows nothing.
const WORK: u64 = 3_000_000;

#[test]
fn laplace_transforms() {
    none_is_wrong(&KINDS[..4]);
}

#[test]
fn z_transforms() {
    none_is_wrong(&KINDS[6..]);
}

#[test]
fn fourier_transforms() {
    none_is_wrong(&KINDS[4..6]);
}
