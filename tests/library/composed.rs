//! Problems drawn from the grammar, held against the check and against laws that need no oracle.
//!
//! `HEAVISIDE_SEEDS=0..2000 cargo test --release --test library composed -- --nocapture` runs more
//! than the usual few seeds, each of which gives one problem of each kind.

use std::collections::BTreeMap;

use heaviside::{Answer, Evaluator, Expr, Failure, Limit, Limits, Verdict, View};

use crate::draw::Draw;
use crate::grammar::*;
use crate::meaning::request;
use crate::never_wrong::seeds;
use crate::parse;

/// A long search mostly ends in a refusal, which shows nothing.
const WORK: u64 = 3_000_000;

struct Kind {
    /// With its options, as [`request`] takes them. An `@` stands for the last input.
    command: &'static str,
    inputs: &'static [Grammar],
    laws: &'static [Law],
}

#[derive(Clone, Copy)]
enum Law {
    /// This command undoes it.
    Back(&'static str),
    /// The terms of a sum may be taken one by one.
    Linear,
    /// A value for the parameter may be put in before or after.
    Values,
    /// This command gives the same, once the first formula is put for its variable and the result
    /// is multiplied by the second.
    Same(&'static str, &'static str, &'static str),
    /// This transform of the result is the product of those of the inputs.
    Product(&'static str),
}

use Law::*;

const fn kind(command: &'static str, inputs: &'static [Grammar], laws: &'static [Law]) -> Kind {
    Kind { command, inputs, laws }
}

#[rustfmt::skip]
const KINDS: [Kind; 32] = [
    kind("laplace", &[SIGNAL], &[Back("ilaplace"), Linear, Values]),
    kind("laplace two-sided=true", &[SIGNAL], &[Values]),
    kind("ilaplace", &[TRANSFORM], &[Linear, Values]),
    kind("ilaplace digits=6", &[TRANSFORM], &[]),
    kind("fourier", &[SIGNAL], &[Back("ifourier"), Linear, Values, Same("fourier convention=omega", "2*pi*f", "1")]),
    kind("ifourier convention=omega", &[SPECTRUM], &[Back("fourier convention=omega"), Values, Same("ifourier convention=unitary", "t", "1/sqrt(2*pi)")]),
    kind("ztransform", &[SEQUENCE], &[Back("iztransform"), Linear, Values]),
    kind("ztransform two-sided=true", &[SEQUENCE], &[Values]),
    kind("iztransform", &[Z_TRANSFORM], &[Linear, Values]),
    kind("convolve", &[PLAIN_SIGNAL, PLAIN_SIGNAL], &[Product("laplace"), Values]),
    kind("convolve two-sided=true", &[PLAIN_SIGNAL, PLAIN_SIGNAL], &[Product("fourier"), Values]),
    kind("series", &[WAVE], &[]),
    kind("hilbert", &[PLAIN_SIGNAL], &[Linear, Values]),
    kind("energy", &[PLAIN_SIGNAL], &[]),
    kind("system", &[SYSTEM], &[]),
    kind("system", &[SAMPLED_SYSTEM], &[]),
    kind("bode", &[SYSTEM], &[]),
    kind("bode", &[LOOP], &[]),
    kind("bode", &[SAMPLED_SYSTEM], &[]),
    kind("limits", &[SYSTEM], &[]),
    kind("discretise method=step period=1/10 digits=6", &[PLAIN_SYSTEM], &[]),
    kind("response input=@", &[PLAIN_SYSTEM, PLAIN_SIGNAL], &[Values]),
    kind("dtft", &[SEQUENCE], &[Back("idtft"), Linear, Values]),
    kind("dft length=6", &[SEQUENCE], &[Values]),
    kind("dft length=N", &[SEQUENCE], &[]),
    kind("convolve", &[SEQUENCE, SEQUENCE], &[Values]),
    kind("energy", &[SEQUENCE], &[]),
    kind("simplify", &[INTEGRAL], &[]),
    kind("simplify", &[SUM], &[]),
    kind("ilaplace form=polar", &[PLAIN_SYSTEM], &[]),
    kind("convolve form=intervals", &[PLAIN_SIGNAL, PLAIN_SIGNAL], &[]),
    kind("state form=jordan", &[PLAIN_SYSTEM], &[]),
];

fn ask(command: &str, inputs: &[&Expr]) -> Result<Answer, Failure> {
    let mut texts = Vec::from_iter(inputs.iter().map(|x| x.to_string()));
    let last = command.contains('@').then(|| texts.pop().unwrap().replace(' ', ""));
    let request = request(&command.replace('@', &last.unwrap_or_default()))?;
    let response = request.respond(&Vec::from_iter(texts.iter().map(String::as_str)))?;
    Ok(response.answer().unwrap().clone())
}

/// An answer that holds wherever the parameter is positive.
fn is_plain(answer: &Answer) -> bool {
    answer.conditions().iter().all(|x| x.to_string() == "a > 0")
}

fn plainly(command: &str, inputs: &[&Expr]) -> Option<Answer> {
    ask(command, inputs).ok().filter(is_plain)
}

/// With 7/5 for the parameter.
fn evaluator(x: &Expr, variable: &str) -> Option<Evaluator> {
    Evaluator::new(&x.substitute("a", &parse("7/5")).ok()?, variable).ok()
}

/// Whether two formulas have other values at some positive points.
fn differ(formulas: [&Expr; 2], variable: &str) -> bool {
    let points = match variable {
        "n" => [1.0, 2.0, 5.0],
        "s" | "z" => [7.13, 9.71, 12.37],
        _ => [0.437, 1.291, 3.713],
    };
    let [Some(first), Some(second)] = formulas.map(|x| evaluator(x, variable)) else {
        return false;
    };
    points.into_iter().any(|point| {
        let [x, y] = [&first, &second].map(|f| f.complex_value((point, 0.0)));
        (x.0 - y.0).hypot(x.1 - y.1) > 1e-6 * (x.0.hypot(x.1) + 1e-6)
    })
}

impl Law {
    /// Two formulas that it makes equal, and their variable; `None` if one is not found.
    fn sides(self, command: &str, inputs: &[&Expr], answer: &Answer) -> Option<[Expr; 3]> {
        let (result, variable) = (answer.exact().clone(), parse(answer.variable()?));
        let of = |command: &str, x: &Expr| Some(plainly(command, &[x])?.exact().clone());
        Some(match self {
            // Outside a transform, a convolution runs from 0.
            Back(_) if inputs[0].to_string().contains("conv") => return None,
            Back(inverse) => {
                let back = plainly(inverse, &[&result])?;
                [back.exact().clone(), inputs[0].clone(), parse(back.variable()?)]
            }
            Linear => {
                let View::Sum(terms) = inputs[0].view() else { return None };
                let sum =
                    terms.iter().try_fold(Expr::from(0), |sum, x| Some(sum + of(command, x)?));
                [sum?, result, variable]
            }
            Values if !result.free_symbols().contains(&"a".into()) => return None,
            Values => {
                let early = plainly(&format!("{command} let=a=7/5"), inputs)?;
                [early.exact().clone(), result, variable]
            }
            Same(other, argument, factor) => {
                let other = plainly(other, inputs)?;
                let moved = other.exact().substitute(other.variable()?, &parse(argument)).ok()?;
                [moved * parse(factor), result, variable]
            }
            // There the Fourier transform takes the mean, and a convolution the value after.
            Product("fourier") if answer.notes().iter().any(|x| x.contains("jump")) => return None,
            Product(transform) => {
                let whole = plainly(transform, &[&result])?;
                let product = of(transform, inputs[0])? * of(transform, inputs[1])?;
                [whole.exact().clone(), product, parse(whole.variable()?)]
            }
        })
    }
}

/// Whether a signal is moderate at 0, at its switches, and far out: it then has a transform.
fn is_tame(x: &Expr, kind: &Kind) -> bool {
    let known = evaluator(x, kind.inputs[0].variable);
    let Some(evaluator) = known else { return false };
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
fn trial(kind: &Kind, inputs: &[&Expr]) -> (&'static str, String) {
    let answer = match ask(kind.command, inputs) {
        Ok(answer) => answer,
        Err(failure) if failure.kind() == "defect" => return ("wrong", failure.to_string()),
        Err(failure) if failure.kind() == "diverges" => {
            // No values show whether a two-sided Laplace integral converges.
            let is_judged = kind.command == "laplace" || kind.command.contains("fourier");
            let is_wrong = is_judged && !has_gaps(inputs[0]) && is_tame(inputs[0], kind);
            return (if is_wrong { "wrong" } else { "no transform" }, failure.to_string());
        }
        Err(_) => return ("refused", String::new()),
    };
    let verdict = answer.check();
    if let Verdict::Differs { .. } = verdict {
        return ("wrong", format!("{answer}: {verdict}"));
    }
    for law in kind.laws.iter().filter(|_| is_plain(&answer)) {
        if let Some([left, right, variable]) = law.sides(kind.command, inputs, &answer)
            && differ([&left, &right], &variable.to_string())
        {
            return ("wrong", format!("{answer}, but {left} is not {right}"));
        }
    }
    (if verdict == Verdict::Agrees { "confirmed" } else { "cannot check" }, String::new())
}

fn none_is_wrong(kinds: std::ops::Range<usize>) {
    let mut outcomes = BTreeMap::<_, u64>::new();
    for (seed, number) in seeds().flat_map(|seed| kinds.clone().map(move |k| (seed, k))) {
        let (kind, mut draw) = (&KINDS[number], Draw::seeded(seed << 8 | number as u64));
        let inputs = kind.inputs.iter().map(|grammar| grammar.draw(&mut draw).parse());
        let Ok(inputs) = inputs.collect::<Result<Vec<Expr>, _>>() else { continue };
        let limits = Limits::default().with(Limit::Work, WORK);
        let (outcome, why) = limits.apply(|| trial(kind, &Vec::from_iter(&inputs)));
        if outcome == "wrong" {
            let quoted: String = inputs.iter().map(|x| format!(" '{x}'")).collect();
            println!("wrong: {}{quoted}  # {why}", kind.command);
        }
        *outcomes.entry(outcome).or_default() += 1;
    }
    println!("{outcomes:?}");
    assert_eq!(outcomes.get("wrong"), None);
    assert!(4 * outcomes["confirmed"] > outcomes.values().sum());
}

#[test]
fn laplace_transforms() {
    none_is_wrong(0..4);
}

#[test]
fn fourier_transforms() {
    none_is_wrong(4..6);
}

#[test]
fn z_transforms() {
    none_is_wrong(6..9);
}

#[test]
fn convolutions_series_and_energies() {
    none_is_wrong(9..14);
}

#[test]
fn systems() {
    none_is_wrong(14..22);
}

#[test]
fn sequences() {
    none_is_wrong(22..27);
}

#[test]
fn integrals_sums_and_forms() {
    none_is_wrong(27..KINDS.len());
}
