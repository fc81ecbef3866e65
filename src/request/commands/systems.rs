//! Equations, transfer functions, stability, frequency response and state space.

use super::sequences::RATE;
use crate::check::{discretise, solutions, systems};
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol};
use crate::problem::{Answer, Operation, Options};
use crate::report::plot::one;
use crate::report::sheet::Statement;
use crate::request::command::{Command, Query, Reads, Tabulated};
use crate::request::flags::{Flag, Takes};
use crate::systems::{Discretisation, StateSpace, is_matrix};

const FOR: Flag =
    Flag::new("for", Takes::Text, "NAME", "The unknown to solve for, or the output of a system");
const INPUT: Flag = Flag::new("input", Takes::Signal, "SIGNAL", "The input of the system");
const STEP: Flag =
    Flag::new("step", Takes::Switch(&["input"]), "", "The input is a unit step (the default)");
const IMPULSE: Flag =
    Flag::new("impulse", Takes::Switch(&["step", "input"]), "", "The input is a unit impulse");
const INITIAL: Flag =
    Flag::new("initial", Takes::Formula, "STATE", "The initial state, such as '[1; 0]'");
const PERIOD: Flag = Flag::new("period", Takes::Quantity, "T", "The sampling period; T by default");
const METHOD: Flag = Flag::new(
    "method",
    Takes::Choice(&["bilinear", "impulse", "step", "tustin", "zoh", "matched"]),
    "METHOD",
    "bilinear or tustin (the default), impulse, step or zoh, or matched",
);
const PREWARP: Flag = Flag::new(
    "prewarp",
    Takes::Quantity,
    "W",
    "The frequency in rad/s that the bilinear map keeps",
);
const B: Flag = Flag::new("b", Takes::Formula, "B", "The B of a state model, whose A is the input");
const AMPLITUDE: Flag =
    Flag::switch("amplitude", "Give the magnitude in tables as it is, not in decibels");

/// Whether the first input is a signal or a sequence, where a transform is usual.
fn is_signal(answer: &Answer) -> bool {
    answer.problem.inputs.first().is_some_and(|x| answer.problem.has_for_signal(x))
}

/// The name of the system that is given.
fn system(answer: &Answer) -> &'static [&'static str] {
    if is_signal(answer) { &["@h(@t)"] } else { &["@H(@s)"] }
}

pub(super) const ODE: Command = Command {
    operation: Operation::ODE,
    help: ["[EQUATION]... [CONDITION]...", "Solve linear differential or difference equations"],
    examples: &[
        r#""y'' + 3y' + 2y = u(t)" "y(0) = 1" "y'(0) = 0""#,
        r#"--for y "x' = y" "y' = -x" "x(0) = 1" "y(0) = 0""#,
        "'y[n] - y[n-1]/2 = 1' 'y[-1] = 0'",
        "'E = R - H Y' 'Y = G E'",
    ],
    flags: &[FOR],
    reads: Reads::Equations,
    solve: |q| q.options.ode(&q.inputs),
    check: |c| match c.answer.problem.operation {
        Operation::ALGEBRA => c.examined(solutions::check_algebra),
        _ => c.examined(solutions::check_ode),
    },
    title: "Linear equations with initial values",
    statement: |a| match a.problem.operation {
        Operation::ALGEBRA => Statement::new("solve", &[], r"\text{solution}"),
        _ => Statement::new("solve", &[], "@u(@t)"),
    },
    plot: |p| match p.answer.problem.operation {
        Operation::ALGEBRA => {
            vec![p.map(p.answer.formula_of("transfer").unwrap_or(p.result), false)]
        }
        _ => vec![one(|| p.solutions())],
    },
    ..Command::BARE
};

pub(super) const SYSTEM: Command = Command {
    operation: Operation::SYSTEM,
    help: ["[H]...", "The poles, zeros and stability of a transfer function"],
    examples: &["'(s+2)/(s^2+2s+5)'", "'feedback(10/(s (s+2)), 1)'", r#""y'' + 3y' + 2y = x""#],
    reads: Reads::System,
    takes_either_side: true,
    takes_sequences: true,
    flags: &[FOR],
    solve: |q| q.by(Options::system),
    reform: Answer::model_in_form,
    is_report: |_| true,
    check: |c| match c.answer.detail("a") {
        Some(_) => c.examined(solutions::check_model),
        None => c.examined(systems::check_description),
    },
    title: "Transfer functions",
    // A realisation, which `state` gives, is an answer of this kind too.
    statement: |a| match a.detail("a") {
        Some(_) => Statement::new(
            "find a state-space realisation of",
            &["@H(@s)"],
            r"\begin{bmatrix} A & B \\ C & D \end{bmatrix}",
        ),
        None => Statement::new("describe the system", system(a), "@H(@s)"),
    },
    plot: |p| vec![p.map(if p.answer.detail("a").is_some() { p.input } else { p.result }, false)],
    ..Command::BARE
};

pub(super) const RESPONSE: Command = Command {
    operation: Operation::RESPONSE,
    help: ["[H]...", "The output of a system at rest"],
    examples: &["'1/(s^2+s+1)'", "--impulse 'butter(3)'", "--input '5 cos(2t)' '1/(s+1)'"],
    flags: &[INPUT, STEP, IMPULSE, FOR],
    takes_sequences: true,
    reads: Reads::System,
    takes_either_side: true,
    solve: |q| match q.given.formula("input") {
        Some(input) => q.options.response(&q.inputs[0], input),
        None if q.given.has("impulse") => q.by(Options::impulse_response),
        None => q.by(Options::step_response),
    },
    check: |c| match c.answer.formula_of("input_spectrum") {
        Some(spectrum) => {
            let pair = |x: &Expr, spectrum: &Expr| {
                c.check.fourier(x, spectrum, c.answer.problem.convention)
            };
            pair(&c.answer.problem.inputs[1], spectrum)
                .and(|| pair(c.result, &(c.input * spectrum)).reversed())
        }
        None => c.examined(solutions::check_response),
    },
    title: "Responses of systems",
    statement: |a| {
        let task = "find the response from rest for this system and input:";
        let given = if is_signal(a) { &["@h(@t)", "@x(@t)"] } else { &["@H(@s)", "@x(@t)"] };
        Statement::new(task, given, "@y(@t)")
    },
    plot: |p| vec![one(|| p.response())],
    ..Command::BARE
};

pub(super) const CLASSIFY: Command = Command {
    operation: Operation::CLASSIFY,
    help: ["[EQUATION]...", "Whether a system is linear, time-invariant, causal and memoryless"],
    examples: &["'y(t) = t x(t)'", "'y[n] = x[n] x[n-1]'", r#""y' + t y = x""#],
    flags: &[FOR],
    reads: Reads::System,
    solve: |q| q.by(Options::classify),
    is_report: |_| true,
    title: "Properties of systems",
    statement: |_| Statement {
        sign: Some(":"),
        ..Statement::new("classify the system", &[], r"\text{system}")
    },
    ..Command::BARE
};

pub(super) const LIMITS: Command = Command {
    operation: Operation::LIMITS,
    help: ["[TRANSFORM]...", "The initial and final values of a signal, from its transform"],
    examples: &["'(2s+3)/(s (s+1))'"],
    takes_sequences: true,
    solve: |q| q.by(Options::limits),
    is_report: |_| true,
    check: |c| c.examined(systems::check_limits),
    title: "Initial and final values",
    statement: |a| {
        if is_signal(a) {
            return Statement::new(
                "find the initial and final values of",
                &["@x(@t)"],
                r"@x(\infty)",
            );
        }
        let task = "find the initial and final values of the signal with the transform";
        Statement::new(task, &["@X(@s)"], r"@x(\infty)")
    },
    plot: |p| vec![one(|| p.limits())],
    ..Command::BARE
};

pub(super) const ROUTH: Command = Command {
    operation: Operation::ROUTH,
    help: ["[POLYNOMIAL]...", "The Routh array, and the gains that are stable"],
    examples: &["'s^4+2s^3+3s^2+4s+5'", "'s^3+3s^2+3s+1+K'"],
    solve: |q| q.by(Options::routh),
    is_report: |_| true,
    check: |c| c.examined(systems::check_routh),
    title: "Routh's stability test",
    statement: |a| {
        let (result, sign) = match (a.formula().as_truth(), a.formula().as_count()) {
            (Some(true), _) => (r"\text{always stable}", None),
            (Some(false), _) => (r"\text{never stable}", None),
            (_, None) => (r"\text{stable}", Some(r"\Longleftrightarrow")),
            _ if a.problem.discrete => (r"\text{roots outside the unit circle}", Some("=")),
            _ => (r"\text{roots in the right half-plane}", Some("=")),
        };
        Statement { sign, ..Statement::new("apply Routh's test to", &[], result) }
    },
    plot: |p| vec![p.roots("Roots", "polynomial")],
    ..Command::BARE
};

pub(super) const BODE: Command = Command {
    operation: Operation::BODE,
    help: ["[H]...", "The frequency response, its bandwidth and its margins"],
    examples: &[
        "'10/(s (s+1)(s+5))'",
        "--at 0.1,1,10 'butter(4)'",
        "--rate 8k --amplitude '[1 2 1]'",
    ],
    flags: &[RATE, AMPLITUDE, FOR],
    reads: Reads::System,
    takes_either_side: true,
    takes_sequences: true,
    solve: |q| q.by(Options::bode),
    is_report: |_| true,
    values: Tabulated::FrequencyResponse,
    check: |c| c.examined(systems::check_bode),
    title: "Frequency response",
    statement: |a| {
        let [sampled, usual] = [r"\lvert @H(e^{j @v}) \rvert", r"\lvert @H(j @v) \rvert"];
        let gain = if a.problem.discrete { sampled } else { usual };
        let gain = if a.problem.rate.is_some() { r"\lvert @H(@v) \rvert" } else { gain };
        Statement::new("find the frequency response of", system(a), gain)
    },
    plot: |p| vec![p.bode()],
    ..Command::BARE
};

pub(super) const STATE: Command = Command {
    operation: Operation::STATE,
    help: [
        "[A [B [C [D]]]]",
        "Solve a state-space model, or build one from equations or a transfer function",
    ],
    examples: &[
        "'[0 1; -2 -3]' '[0; 1]' '[1 0]'",
        "--initial '[1; 0]' --input 'u(t)' '[0 1; -2 -3]' '[0; 1]'",
        "'(s+3)/(s^2+3s+2)'",
        r#"--form diagonal "y'' + 3y' + 2y = x""#,
    ],
    flags: &[INPUT, INITIAL, FOR],
    reads: Reads::Formulas,
    solve: state,
    reform: Answer::model_in_form,
    is_report: |_| true,
    check: |c| match c.answer.detail("a") {
        Some(_) => c.examined(solutions::check_model),
        None => c.examined(solutions::check_state),
    },
    title: "State space",
    statement: |a| {
        let names =
            [("output", r"\mathbf{y}(@t)"), ("state", r"\mathbf{x}(@t)"), ("transfer", "@H(@s)")];
        let found = names.into_iter().find_map(|(key, name)| a.detail(key).map(|_| name));
        let result = found.unwrap_or(if a.problem.discrete { "A^{@v}" } else { "e^{A @v}" });
        let result = if a.detail("a").is_some() { r"\text{modal form}" } else { result };
        let given = &["A", "B", "C", "D", r"\mathbf{x}(0)", r"\mathbf{u}(@t)"];
        Statement::new("solve the system in state space with", given, result)
    },
    plot: |p| vec![one(|| p.motion()), p.roots("Eigenvalues", "characteristic")],
    ..Command::BARE
};

fn state(q: &Query) -> Result<Answer> {
    let [initial, input] = ["initial", "input"].map(|name| q.given.formula(name));
    let variables = [q.options.from, Some(Symbol::S), Some(Symbol::Z)];
    let is_transfer_function = variables.into_iter().flatten().any(|name| q.inputs[0].has(name));
    if q.inputs[0].has_func(Func::Equal) && q.inputs[0].has_unknown() {
        return q.options.state_of(&Expr::list(q.inputs.clone()), [initial, input]);
    } else if q.inputs.len() == 1 && is_transfer_function && initial.or(input).is_none() {
        return q.by(Options::realise);
    } else if q.inputs.len() > 4 {
        return Err(q.miscounted("`state` takes at most four matrices"));
    }
    let setters = [StateSpace::b, StateSpace::c, StateSpace::d, StateSpace::initial_state];
    let setters = setters.into_iter().chain([StateSpace::input as fn(_, &_) -> _]);
    let given = [q.inputs.get(1), q.inputs.get(2), q.inputs.get(3), initial, input];
    let set = |model, (set, value): (_, Option<_>)| value.into_iter().fold(model, set);
    q.options.state(&setters.zip(given).fold(StateSpace::new(&q.inputs[0]), set))
}

pub(super) const DISCRETISE: Command = Command {
    operation: Operation::DISCRETISE,
    help: ["[H]...", "Turn H(s) into H(z)"],
    examples: &[
        "--period 1/10 '1/(s+1)'",
        "--period T --method step '1/(s+a)'",
        "--period 1/8000 --prewarp '2 pi 1000' 'butter(2, 2 pi 1000)'",
        "--b '[0; 1]' '[0 1; 0 0]'",
    ],
    aliases: &["discretize", "c2d"],
    flags: &[PERIOD, METHOD, PREWARP, B, FOR],
    reads: Reads::System,
    takes_either_side: true,
    variable: Some(Symbol::S),
    solve: |q| {
        let method = match q.given.text("method") {
            Some("impulse") => Discretisation::ImpulseInvariant,
            Some("step" | "zoh") => Discretisation::StepInvariant,
            Some("matched") => Discretisation::Matched,
            None if is_matrix(&q.inputs[0]) => Discretisation::StepInvariant,
            _ => Discretisation::Bilinear,
        };
        let further = match ["prewarp", "b"].map(|name| q.given.formula(name)) {
            [Some(_), _] if method != Discretisation::Bilinear => {
                return Err(Error::input("only the bilinear map is prewarped"));
            }
            [_, Some(_)] if !is_matrix(&q.inputs[0]) => {
                return Err(Error::input("a B belongs to a state model, whose A is the input"));
            }
            [prewarp, b] => b.or(prewarp).cloned().unwrap_or_default(),
        };
        let usual = Expr::from(Symbol::of("T"));
        q.options.discretise_with(
            &q.inputs[0],
            q.given.formula("period").unwrap_or(&usual),
            method,
            &further,
        )
    },
    is_report: |given| given.has("b"),
    check: |c| c.examined(discretise::check_sampling),
    title: "Sampled systems",
    statement: |a| {
        if a.detail("a").is_some() {
            return Statement::new(
                "sample the state model with",
                &["A", r"\text{sampling period}"],
                "A_d",
            );
        }
        let given = &["@H(@s)", r"\text{sampling period}"];
        Statement::new("find the sampled equivalent of", given, "@H_d(@v)")
    },
    plot: |p| vec![p.map(p.result, true)],
    ..Command::BARE
};
