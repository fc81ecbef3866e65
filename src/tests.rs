//! Every equation that a worked solution shows is true.
//!
//! The names that a solution defines are put in, each unevaluated transform is replaced by a
//! formula that its defining integral has confirmed, and the sides are compared numerically.

#[allow(dead_code, reason = "the library's own tests use the rest")]
#[path = "../tests/library/draw.rs"]
mod draw;
#[path = "../tests/library/problems.rs"]
mod problems;

use crate::check::Check;
use crate::expr::{Assumption, Expr, Facts, Func, Kind, Signs};
use crate::problem::{Condition, Problem};
use crate::{Answer, Options, Result, Step, Verdict};

/// The steps of one case, with what they may rely on.
struct Passage<'a> {
    problem: &'a Problem,
    assumptions: Vec<Assumption>,
    steps: &'a [Step],
}

impl Passage<'_> {
    fn facts(&self) -> Result<Facts> {
        Problem { assumptions: self.assumptions.clone(), ..self.problem.clone() }.facts()
    }

    /// `x` with the latest definition, as seen from step number `at`, put in for each name.
    fn defined(&self, x: &Expr, at: usize) -> Expr {
        let in_reach = self.steps[..=at].iter().rev().chain(&self.steps[at..]);
        let definitions: Vec<_> =
            in_reach.flat_map(Step::equations).filter(|x| x.defines).collect();
        let meaning = |part: &Expr| {
            definitions.iter().find_map(|definition| {
                match (definition.sides[0].kind(), part.kind(), definition.sides.last()?) {
                    (.., value) if definition.sides[0] == *part => Some(value.clone()),
                    (Kind::Apply(name, 0, variable), Kind::Apply(same, order, point), value)
                        if name == same =>
                    {
                        let variable = variable.as_sym()?;
                        Some(value.nth_derivative(variable, *order).subs(variable, point))
                    }
                    _ => None,
                }
            })
        };
        (0..4).fold(x.clone(), |x, _| x.replace(&mut |part| meaning(part)))
    }

    /// `x` with its operators carried out; `None` where one cannot be.
    fn carried_out(&self, x: &Expr) -> Option<Expr> {
        let carry_out = &mut |part: Expr| {
            let Some((func, [body, variable, point])) = part.as_call() else { return Ok(part) };
            let Some(variable) = variable.as_sym() else { return Ok(part) };
            let mut options =
                Options::new().from(variable.name())?.convention(self.problem.convention);
            options.assumptions = self.assumptions.clone();
            let backwards = matches!(func, Func::InverseLaplace | Func::InverseZ);
            (options.two_sided, options.region) =
                (self.problem.two_sided, self.problem.region.clone().filter(|_| backwards));
            let answer = match func {
                Func::Derivative => return Ok(Func::Diff.over(body, variable, point.clone())),
                Func::Laplace => options.laplace(body)?,
                Func::InverseLaplace => options.ilaplace(body)?,
                Func::Fourier => options.fourier(body)?,
                Func::InverseFourier => options.ifourier(body)?,
                Func::Z => options.ztransform(body)?,
                Func::InverseZ => options.iztransform(body)?,
                _ => return Ok(part),
            };
            assert!(!answer.check().is_mismatch(), "{part} is not {answer}");
            Ok(answer.variable.map_or(answer.exact.clone(), |own| answer.exact.subs(own, point)))
        };
        x.transform(carry_out).ok()
    }

    fn compare(&self, left: &Expr, right: &Expr) -> Result<Verdict> {
        let Problem { time, frequency, operation, two_sided, .. } = *self.problem;
        let facts = self.facts()?;
        if left == right {
            return Ok(Verdict::Agrees);
        }
        if !left.has(frequency) && !right.has(frequency) {
            let two_sided = two_sided || operation.is_fourier();
            return Ok(Check { facts: &facts, time, frequency, two_sided }.equal(left, right));
        }
        if operation.is_fourier() {
            return Ok(Check { facts: &facts, time: frequency, frequency: time, two_sided: true }
                .equal(left, right));
        }
        // Right of the branch points that the problems have.
        let moved = |x: &Expr| x.subs(frequency, &(Expr::sym(frequency) + 9));
        let facts = facts.with_variable(frequency, Signs::POSITIVE);
        Ok(Check { facts: &facts, time: frequency, frequency: time, two_sided: false }
            .equal(&moved(left), &moved(right)))
    }
}

#[derive(Debug, Default)]
struct Count {
    confirmed: usize,
    open: usize,
    untrue: Vec<String>,
}

impl Count {
    fn add(&mut self, answer: &Answer, name: &dyn std::fmt::Display) {
        assert!(!answer.steps.is_empty(), "{name} has no steps");
        let mut assumptions = answer.problem.assumptions.clone();
        assumptions.extend(
            answer.conditions.iter().filter_map(Condition::as_relation).map(Assumption::Holds),
        );
        let mut cases: Vec<Assumption> = Vec::new();
        for steps in answer.steps.chunk_by(|_, next| next.as_case().is_none()) {
            cases.extend(
                steps[0]
                    .as_case()
                    .filter(|case| case.args_of(Func::Equal).is_none())
                    .cloned()
                    .map(Assumption::Holds),
            );
            // A heading ends the earlier cases that it contradicts.
            let passage = |cases: &[Assumption]| Passage {
                problem: &answer.problem,
                assumptions: [&assumptions[..], cases].concat(),
                steps,
            };
            while cases.len() > 1 && passage(&cases).facts().is_err() {
                cases.remove(cases.len() - 2);
            }
            let borderline =
                steps[0].as_case().is_some_and(|case| case.args_of(Func::Equal).is_some());
            self.add_passage(&passage(if borderline { &[] } else { &cases }), name);
        }
    }

    fn add_passage(&mut self, passage: &Passage, name: &dyn std::fmt::Display) {
        for (at, step) in passage.steps.iter().enumerate() {
            for pair in step.equations.iter().flat_map(|equation| equation.sides.windows(2)) {
                let [left, right] =
                    [0, 1].map(|side| passage.carried_out(&passage.defined(&pair[side], at)));
                match left.zip(right).and_then(|(left, right)| passage.compare(&left, &right).ok())
                {
                    Some(Verdict::Agrees) => self.confirmed += 1,
                    Some(verdict @ Verdict::Differs { .. }) => {
                        self.untrue.push(format!(
                            "{name}: {}: {} = {}: {verdict}",
                            step.title(),
                            pair[0],
                            pair[1]
                        ));
                    }
                    verdict => {
                        println!("open: {name}: {} = {}: {verdict:?}", pair[0], pair[1]);
                        self.open += 1;
                    }
                }
            }
        }
    }

    fn assert_all_true(&self) {
        assert!(self.untrue.is_empty(), "{}", self.untrue.join("\n"));
        assert!(self.confirmed > 9 * self.open, "too few equations could be checked: {self:?}");
    }
}

fn equations_of_kinds_are_true(kinds: impl Iterator<Item = &'static str>) {
    let mut count = Count::default();
    let seeds = std::env::var("HEAVISIDE_STEP_SEEDS").map_or(5, |text| text.parse().unwrap());
    for problem in kinds.flat_map(|kind| (0..seeds).map(move |seed| problems::problem(kind, seed)))
    {
        if let Ok(answer) = problem.solve(true) {
            assert_eq!(
                answer.exact,
                problem.solve(false).unwrap().exact,
                "steps change the answer to {problem}"
            );
            count.add(&answer, &problem);
        }
    }
    count.assert_all_true();
}

#[test]
fn the_steps_of_laplace_transforms_are_true() {
    equations_of_kinds_are_true(problems::KINDS.into_iter().take(7));
}

#[test]
fn the_steps_of_fourier_and_z_transforms_are_true() {
    equations_of_kinds_are_true(problems::KINDS.into_iter().skip(7));
}

#[test]
fn the_steps_of_fractions_equations_and_responses_are_true() -> Result<()> {
    let (options, mut count) = (Options::new().steps(true), Count::default());
    for text in ["(s^5+1)/((2s+1)^2 (s^2+s+1))", "(s+3)/(s (s^2+4)^2)", "1/((s+a)^3 (s^3+2s+1))"] {
        count.add(&options.apart(&text.parse()?)?, &text);
    }
    for text in [
        "y'' + 2y' + 5y = sin(t), y(0) = 1, y'(0) = 0",
        "x' = -x + y, y' = -2y + u(t-1), x(0) = 2, y(0) = 0",
        "y[n] - y[n-1]/2 = 1, y[-1] = 4",
    ] {
        count.add(&options.ode(&options.parse_equations(&[text])?)?, &text);
    }
    count.add(
        &options.response(&"(s+1)/(s^2+4s+8)".parse()?, &"t exp(-t)".parse()?)?,
        &"a response",
    );
    count.assert_all_true();
    Ok(())
}

#[test]
fn a_false_step_is_caught() -> Result<()> {
    let mut answer = Options::new().steps(true).ilaplace(&"1/(s^2+3s+2)".parse()?)?;
    let residue =
        answer.steps.iter_mut().flat_map(|step| &mut step.equations).find(|x| x.defines).unwrap();
    *residue.sides.last_mut().unwrap() = Expr::int(7);
    let mut count = Count::default();
    count.add(&answer, &"a wrong residue");
    assert!(!count.untrue.is_empty());
    Ok(())
}
