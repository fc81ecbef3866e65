//! Checks of what is said about a system: by the numerical roots of its polynomials, its values on
//! the axis, and the signal that it stands for, once that has been held against its transform.

use num_complex::Complex64;

use super::laplace::short;
use super::samples::Values;
use super::verdict::{Tally, Verdict, plain};
use super::{Check, RegionClaim};
use crate::error::{Error, Result};
use crate::expr::{Expr, Facts, Func, Symbol, estimate, exactly, is_rational, roots_of, scales};
use crate::number::Rat;
use crate::problem::{Answer, Context, Options, Problem, Value};
use crate::roots::Root;
use crate::systems::transfer::transfer_function;
use crate::systems::{characteristic, domain};

/// A finding that is a number or an exact formula.
fn finding(answer: &Answer, key: &str) -> Option<Expr> {
    match answer.exact_detail(key)? {
        Value::Formula(x) if !x.has_infinity() => Some(x.clone()),
        Value::Number(x) => exactly((*x).into()),
        _ => None,
    }
}

/// Holds each claimed formula against a given one, with the variable of `check` at a point.
pub(super) fn compare(check: Check, claims: &[(&str, [Expr; 3])]) -> Verdict {
    let formulas: Vec<Expr> = claims.iter().flat_map(|(_, x)| x.clone()).collect();
    check.each_case(&formulas, &|values| {
        let mut tally = Tally::default();
        for (what, claim) in claims {
            let [claimed, given, point] = claim.each_ref().map(|x| x.subs_all(values));
            let sides =
                |_| Some([&claimed, &given].map(|x| plain(estimate(x, check.time, &point))));
            tally.probe(&format!("in its {what}"), &sides);
        }
        tally.verdict(claims.len(), "the system")
    })
}

/// The roots of a polynomial, each as often as it occurs.
pub(super) fn roots(polynomial: &Expr, cx: &Context) -> Result<Vec<Root>> {
    let open = || Error::unknown(text!("the roots of `{}` could not be found", polynomial));
    let roots = roots_of(&polynomial.as_polynomial(cx.frequency)?.ok_or_else(open)?, 60)?;
    Ok(roots.into_iter().flat_map(|root| vec![root.clone(); root.multiplicity()]).collect())
}

/// How many roots have modes that decay, that last, and that grow.
fn count(polynomial: &Expr, cx: &Context) -> Result<[u64; 3]> {
    let mut counts = [0; 3];
    for root in roots(polynomial, cx)? {
        let (re, im) = (root.re_exact(), root.im_exact());
        let gap = cx.plane().pick(re.clone(), re.pow(2) + im.pow(2) - Rat::one());
        let side = if gap.abs() <= root.radius_exact() * Rat::from(3) { 0 } else { gap.signum() };
        counts[(1 + side) as usize] += 1;
    }
    Ok(counts)
}

fn same(what: &str, claimed: u64, counted: u64) -> Verdict {
    let differs =
        || Verdict::differs(format!("in {what}"), (claimed as f64).into(), (counted as f64).into());
    if claimed == counted { Verdict::Agrees } else { differs() }
}

/// Whether `polynomial` is stable just where `condition` holds: in each case, and to either side of
/// each border between two.
fn stable_where(condition: &Expr, polynomial: &Expr, cx: &Context) -> Verdict {
    let beside = |values: &Values, scale: Expr| {
        let values: Values = values.iter().map(|(name, x)| (*name, x * &scale)).collect();
        let claimed = Facts::default().truth(&condition.subs_all(&values));
        let claimed = claimed.ok_or_else(|| Error::unknown("the condition has no value"))?;
        let [_, lasting, growing] = count(&polynomial.subs_all(&values), cx)?;
        Ok(same("its stability", claimed.into(), (lasting + growing == 0).into()))
    };
    Check::of(cx).each_case(&[condition.clone(), polynomial.clone()], &|values| {
        Verdict::all([9999, 10_001].map(|k| Verdict::of(beside(values, Expr::ratio(k, 10_000)))))
    })
}

pub(crate) fn check_routh(answer: &Answer, inputs: &[Expr], cx: &Context) -> Result<Verdict> {
    let (coefficients, cx) = &characteristic(&inputs[0], cx)?;
    let polynomial = Expr::polynomial(coefficients.clone(), &cx.s());
    let Some(right) = answer.exact.as_count() else {
        return Ok(stable_where(&answer.exact, &polynomial, cx));
    };
    let counts = count(&polynomial, cx)?;
    let stated = |(key, counted)| match answer.detail(key) {
        Some(Value::Count(claimed)) => same(&format!("the count `{key}`"), *claimed, counted),
        _ => Verdict::cannot("a count is missing"),
    };
    let stated = ["left", "axis", "right"].into_iter().zip(counts).map(stated);
    Ok(same("the number of unstable roots", right.into(), counts[2]).and(|| Verdict::all(stated)))
}

pub(crate) fn check_description(answer: &Answer, inputs: &[Expr], cx: &Context) -> Result<Verdict> {
    let (h, s) = (transfer_function(&inputs[0], cx)?, cx.frequency);
    let condition = match (answer.detail("stability"), finding(answer, "stable_if")) {
        // In decimals its bounds are rounded from the start.
        (Some(kind), condition) if *kind == "conditionally stable".into() => {
            condition.filter(|_| !answer.in_decimals)
        }
        (Some(Value::Text(kind)), _) => Some(Expr::truth(kind == "stable")),
        _ => return Ok(Verdict::cannot("there is no numerical check for this kind of answer")),
    };
    let undelayed = h.replace(&mut |x| x.arg_of(Func::Exp).map(|_| x.subs(s, &Expr::zero())));
    let (above, below) = undelayed.together()?.as_quotient();
    let check = Check { time: s, two_sided: true, ..Check::of(cx) };
    let mut verdicts = vec![check.equal(&answer.exact, &h)];
    verdicts.extend(condition.map(|x| stable_where(&x, &below, cx)));
    if let Some(gain) = finding(answer, "dc_gain") {
        verdicts.push(compare(check, &[("DC gain", [gain, h.clone(), cx.plane().rest().into()])]));
    }
    for (key, polynomial) in [("poles", below), ("zeros", above)] {
        if let Some(Value::List(rows)) =
            answer.exact_detail(key).filter(|_| !answer.in_decimals || answer.digits > 5)
        {
            let listed = |values: &Values| Verdict::of(lists(key, rows, &polynomial, values, cx));
            verdicts.push(check.each_case(std::slice::from_ref(&h), &listed));
        }
    }
    Ok(Verdict::all(verdicts))
}

/// Whether the `rows` of a table are the roots of `polynomial`, to the six digits of the shortest.
fn lists(
    key: &str,
    rows: &[Value],
    polynomial: &Expr,
    values: &Values,
    cx: &Context,
) -> Result<Verdict> {
    let in_floats =
        |x: &Expr| Ok(roots(x, cx)?.iter().map(|x| Complex64::new(x.re(), x.im())).collect());
    let mut claimed = Vec::new();
    for row in rows {
        let (root, count): (Expr, _) =
            match row.fields().iter().map(|x| x.value()).collect::<Vec<_>>()[..] {
                [Value::Formula(x), Value::Count(count)] => (x.subs_all(values), *count),
                [Value::Text(x), Value::Count(count)] => (x.parse()?, *count),
                _ => return Ok(Verdict::cannot(format!("the {key} are given case by case"))),
            };
        let found: Vec<Complex64> = match root.args_of(Func::Equal) {
            Some([left, right]) => in_floats(&(left - right))?,
            _ => vec![(&root).try_into()?],
        };
        claimed.extend(found.repeat(count as usize));
    }
    let mut left: Vec<Complex64> = in_floats(&polynomial.subs_all(values))?;
    let number = same(&format!("the number of {key}"), claimed.len() as u64, left.len() as u64);
    for z in claimed {
        let distance = |&i: &usize| (left[i] - z).norm();
        let nearest = (0..left.len()).min_by(|i, k| distance(i).total_cmp(&distance(k)));
        let nearest = nearest.map(|i| left.swap_remove(i));
        if let Some(nearest) = nearest.filter(|x| (x - z).norm() > 1e-5 * x.norm() + 1e-40) {
            return Ok(number.and(|| Verdict::differs(format!("in its {key}"), z, nearest)));
        }
    }
    Ok(number)
}

pub(crate) fn check_bode(answer: &Answer, inputs: &[Expr], cx: &Context) -> Result<Verdict> {
    let (system, w) = (transfer_function(&inputs[0], cx)?, answer.variable.unwrap_or(Symbol::W));
    let (rates, find) = (scales(&system, cx.frequency), |key| finding(answer, key));
    let [unit, turn] = cx
        .problem
        .rate
        .as_ref()
        .map_or([Expr::one(), Expr::one()], |rate| [rate / (2 * Expr::pi()), 2 * Expr::pi()]);
    let h = system.subs(cx.frequency, &cx.plane().on_axis(&(Expr::sym(w) / &unit)));
    let (turned, delay) =
        (|x: Expr| (Expr::j() * x).exp(), -Func::Im.of(&(h.derivative(w) / &h)) / turn);
    let points =
        cx.plane().pick([0.37 / rates.fastest(), 1.13, 1.9 / rates.slowest()], [0.37, 1.13, 2.3]);
    let mut claims = Vec::new();
    for at in points.into_iter().filter_map(|x| Some(exactly(short(x, x).into())? * &unit)) {
        claims.push(("magnitude", [answer.exact.clone(), h.abs(), at.clone()]));
        claims.extend(find("phase").map(|x| ("phase", [turned(x), &h / h.abs(), at.clone()])));
        claims.extend(find("group_delay").map(|x| ("group delay", [x, delay.clone(), at])));
    }
    if let Some(at) = find("gain_crossover") {
        let margin = find("phase_margin").map(|x| -turned(x * Expr::pi() / 180));
        claims.extend(margin.map(|x| ("phase margin", [x, &h / h.abs(), at.clone()])));
        // The gain may be steep there, so 1 has to lie between those at two neighbouring doubles.
        let [a, b] = [-1, 1]
            .map(|side| h.abs().subs(w, &(Expr::sym(w) * (1 + side * Expr::int(2).powi(-44)))));
        let nearest = Func::Max
            .of2(&Func::Min.of2(&a, &b), &Func::Min.of2(&Func::Max.of2(&a, &b), &1.into()));
        claims.push(("gain crossover", [Expr::one(), nearest, at]));
    }
    if let Some((margin, at)) = find("gain_margin").zip(find("phase_crossover")) {
        claims.push(("gain margin", [-margin.recip(), h, at]));
    }
    let values = compare(Check { time: w, ..Check::of(cx) }, &claims);
    let crossovers = || Verdict::of(crosses(answer, &system, cx));
    Ok(values.and(crossovers).and(|| Verdict::of(closes(answer, &system, cx))))
}

/// Whether the gain crossovers of a loop of numbers are all that its roots on the axis show.
fn crosses(answer: &Answer, h: &Expr, cx: &Context) -> Result<Verdict> {
    let (s, plane) = (cx.frequency, cx.plane());
    if answer.detail("closed_loop_stable").is_none() || !is_rational(h, s) {
        return Ok(Verdict::Agrees);
    }
    let excess = (h * h.subs(s, &plane.pick(-cx.s(), cx.s().recip())) - 1).together()?;
    let is_on_axis = |x: &Root| {
        let gap = plane.pick(x.re(), x.re().hypot(x.im()) - 1.0);
        x.im() > x.radius() && gap.abs() <= plane.pick(x.radius(), 1e-15)
    };
    let mut all = if excess.is_zero() { Vec::new() } else { roots(&excess.as_quotient().0, cx)? };
    all.dedup_by(|a, b| (a.re(), a.im()) == (b.re(), b.im()));
    let claimed = match answer.detail("gain_crossovers") {
        Some(Value::List(rows)) => rows.len() as u64,
        _ => answer.detail("gain_crossover").is_some().into(),
    };
    Ok(same(
        "the number of gain crossovers",
        claimed,
        all.into_iter().filter(is_on_axis).count() as u64,
    ))
}

/// Whether a loop of numbers is stable as stated, and keeps its count of unstable poles at all gains
/// within its margin.
fn closes(answer: &Answer, h: &Expr, cx: &Context) -> Result<Verdict> {
    let stated = answer.detail("closed_loop_stable").filter(|_| is_rational(h, cx.frequency));
    let Some(&Value::Flag(is_stable)) = stated else { return Ok(Verdict::Agrees) };
    let (above, below) = h.together()?.as_quotient();
    let poles =
        |gain: f64| count(&(&below + &above * exactly(gain.into()).unwrap_or_default()), cx);
    let [_, lasting, growing] = poles(1.0)?;
    let mut verdicts =
        vec![same("its stability", is_stable.into(), (lasting + growing == 0).into())];
    let margin = match answer.exact_detail("gain_margin") {
        Some(Value::Number(margin)) => margin.ln().abs(),
        _ => 50.0,
    };
    // Poles on the edge have no margin, and those of an even function stay there or leave at once.
    let mirrored = h.subs(cx.frequency, &cx.plane().pick(-cx.s(), cx.s().recip()));
    if lasting == 0 && margin > 1e-6 && !cx.facts.are_equal(h, &mirrored)? {
        for share in [0.999, 0.5, 0.1, -0.1, -0.5, -0.999] {
            verdicts.push(same("its gain margin", growing, poles((share * margin).exp())?[2]));
        }
    }
    Ok(Verdict::all(verdicts))
}

/// The signal with the transform `x`, and the verdict of the defining integral or sum on that.
pub(super) fn signal_of(x: &Expr, cx: &Context) -> Result<(Expr, Verdict)> {
    let problem = Problem { inputs: vec![x.clone()], ..cx.problem.clone() };
    let invert = |cx: &Context, x: &[Expr]| Ok(Answer::new(domain::inverse(&x[0], cx)?, cx.time));
    let signal = Options::new().solve(problem, invert)?.exact;
    let verdict = Check::of(cx).transform(cx.plane(), &signal, x, RegionClaim::Unstated);
    Ok((signal, verdict))
}

pub(crate) fn check_limits(answer: &Answer, inputs: &[Expr], cx: &Context) -> Result<Verdict> {
    let (signal, verdict) = signal_of(&transfer_function(&inputs[0], cx)?, cx)?;
    let late = (1e12 / scales(&signal, cx.time).slowest().min(1.0)).log2().ceil();
    // A limit of 0 is never reached to five digits.
    let floor = Expr::int(answer.exact.is_zero().into());
    let at =
        |k: i64| [&answer.exact + &floor, &signal + &floor, Expr::int(2).powi(late as i64) + k];
    let mut claims = vec![("final value", at(0)), ("final value", at(1))];
    let initial = finding(answer, "initial_value");
    claims.extend(initial.map(|x| ("initial value", [x, signal.clone(), Expr::zero()])));
    Ok(verdict.and(|| compare(Check::of(cx), &claims)))
}
