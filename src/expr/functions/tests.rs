//! Every claim of every record, sampled against the function's own evaluator.

use std::f64::consts::{LN_2, TAU};

use num_complex::Complex64;

use super::*;
use crate::expr::{Facts, Signs, approximate, constant_sign};
use crate::numeric::Wide;

fn read(text: &str) -> Expr {
    text.parse().unwrap()
}

/// A function with its parameters fixed, and what is claimed of it.
struct Trial<'a> {
    func: Func,
    claims: &'a Claims,
    fixed: Vec<Expr>,
}

/// For each sample that could be taken, whether it bears the claim out.
type Samples = Vec<bool>;

fn near(a: Complex64, b: Complex64, tolerance: f64) -> bool {
    (a - b).norm() <= tolerance * (1.0 + a.norm())
}

fn at(formula: &Expr, x: Complex64) -> Option<Complex64> {
    approximate(formula, &[(Symbol::T, x)])
}

impl Trial<'_> {
    fn args(&self, x: Expr) -> Vec<Expr> {
        [&self.fixed[..], &[x]].concat()
    }

    fn general(&self) -> Vec<Expr> {
        self.args(Symbol::T.into())
    }

    /// From the evaluator alone, with no exact value put in; `None` if it has few digits.
    fn ball(&self, x: Complex64) -> Option<Ball<Wide>> {
        let ball = |x: &Expr| Ball::exact(approximate(x, &[]).unwrap(), Wide::BITS);
        let argument = |x: &Expr| match x.args_of(Func::List) {
            Some([a, b]) if a.is_call(&[Func::List]) => {
                Argument::Lists([a, b].map(|row| row.children().iter().map(ball).collect()))
            }
            Some(items) => Argument::List(items.iter().map(ball).collect()),
            None => Argument::Number(ball(x)),
        };
        let last = Argument::Number(Ball::exact(x, Wide::BITS));
        let value =
            self.func.value(&self.fixed.iter().map(argument).chain([last]).collect::<Vec<_>>());
        value.filter(|x| {
            x.is_known() && (x.radius() <= x.size() * 1e-9 || x.bound().to_f64() < 1e-12)
        })
    }

    fn value(&self, x: Complex64) -> Option<Complex64> {
        self.ball(x).map(|x| x.to_complex())
    }

    fn at_points(&self, test: impl Fn(Expr, Complex64) -> Option<bool>) -> Samples {
        let points = "-7/2 -2 -5/4 -1 -3/4 -1/4 0 1/4 1/2 3/4 1 5/4 2 7/2 5 1/3+j/2 -4/3+j j/4-2";
        let sample = |x: Expr| test(x.clone(), approximate(&x, &[])?);
        points.split(' ').map(read).filter_map(sample).collect()
    }

    fn signs(&self) -> Samples {
        let facts = Facts::default();
        self.at_points(|x, point| {
            let claimed =
                facts.of_call(self.func, self.claims, &self.args(x), &|x| facts.possible_signs(x));
            let value = self.value(point)?;
            let found = match value.re.total_cmp(&0.0) {
                _ if value.im.abs() > 1e-9 => Signs::REAL.others(),
                _ if value.re == 0.0 => Signs::ZERO,
                _ if value.re.abs() < 1e-13 => return None,
                order => Signs::of(order),
            };
            Some(found.within(claimed))
        })
    }

    fn exact_values(&self) -> Samples {
        self.at_points(|x, point| match (self.claims.exact)(&self.args(x))? {
            exact if exact.is_invalid() => Some(self.value(point).is_none_or(|x| x.norm() > 1e12)),
            exact => Some(near(self.value(point)?, approximate(&exact, &[])?, 1e-8)),
        })
    }

    fn parity(&self, parity: Parity) -> Samples {
        let sign = if parity == Parity::Odd { -1.0 } else { 1.0 };
        self.at_points(|_, x| {
            // On a cut the two sides differ.
            let x = Some(x).filter(|x| parity != Parity::Neither && x.re != 0.0)?;
            let x = if self.is_analytic() { x + Complex64::I * 0.01 } else { x };
            Some(near(self.value(x)?, self.value(-x)? * sign, 1e-8))
        })
    }

    fn is_analytic(&self) -> bool {
        !matches!((self.claims.singular)(&self.general()), Some(Singular::Anywhere))
    }

    fn derivative(&self) -> Samples {
        let Some(derivative) = (self.claims.derivative)(&self.general()) else { return Vec::new() };
        self.at_points(|_, x| {
            let lift = if self.is_analytic() { 0.1 } else { -x.im };
            let x = x + Complex64::new(0.11, lift);
            let quotient = (self.value(x + 1e-4)? - self.value(x - 1e-4)?) / 2e-4;
            Some(near(quotient, at(&derivative, x)?, 1e-4))
        })
    }

    /// Cauchy's theorem, on circles that keep clear of what is claimed to be singular.
    fn singularities(&self) -> Samples {
        let singular = (self.claims.singular)(&self.general()).unwrap();
        let turns = || (0..32).map(|k| Complex64::cis(TAU * f64::from(k) / 32.0));
        let sample = |centre: Complex64| {
            let ring =
                |f: &Expr| turns().map(|w| at(f, centre + 0.5 * w)).collect::<Option<Vec<_>>>();
            let crossings = |ring: Vec<Complex64>| {
                (0..32).any(|k| (ring[k].arg() - ring[(k + 1) % 32].arg()).abs() > 2.0)
            };
            let clear = match &singular {
                Singular::Entire => true,
                Singular::Poles(f) => {
                    let ring = ring(f)?;
                    (0..32).map(|k| (ring[(k + 1) % 32] / ring[k]).arg()).sum::<f64>().abs() < 1.0
                }
                Singular::PolesDownFrom(f) => {
                    (0..9).all(|k| at(f, centre).is_some_and(|x| (x + f64::from(k)).norm() > 0.5))
                }
                Singular::Cut(f) => !crossings(ring(f)?),
                Singular::Anywhere => false,
            };
            clear.then_some(())?;
            let (mut mean, mut integral) = (Complex64::ZERO, Complex64::ZERO);
            for w in turns() {
                let value = self.value(centre + 0.3 * w)? / 32.0;
                (mean, integral) = (mean + value, integral + value * w);
            }
            Some(near(mean, self.value(centre)?, 1e-5) && near(mean, mean + integral, 1e-5))
        };
        let along = [-2.1, -0.95, 0.05, 1.05, 1.6].map(|re| Complex64::new(re, 0.02));
        let across = [0.6, 1.05, 1.6].map(|im| Complex64::new(0.03, im));
        along.into_iter().chain(across).filter_map(sample).collect()
    }

    fn series(&self) -> Samples {
        let (args, t) = (self.general(), Expr::sym(Symbol::T));
        let (series, x, tolerance) = match (self.claims.zero)(&args).unwrap() {
            NearZero::Taylor => {
                let call = Expr::call(self.func, args.clone());
                let term = |k: u32| {
                    let derivative =
                        call.nth_derivative(Symbol::T, k).subs(Symbol::T, &Expr::zero());
                    derivative * t.powi(k.into()) / Expr::factorial(k)
                };
                (Expr::sum((0..4).map(term)), 0.01, 1e-5)
            }
            NearZero::Series(head, term) => (head + Expr::sum((0..12).map(term)), 0.1, 1e-7),
            NearZero::Leading(term, reach) => (term, 1e-8, 10.0 * 1e-8f64.powf(reach.to_f64())),
            NearZero::NoSeries => return Vec::new(),
        };
        let sample = |x: Complex64| {
            let (value, sum) = (self.value(x)?, at(&series, x)?);
            Some((value - sum).norm() <= tolerance * value.norm())
        };
        Vec::from_iter(sample(x.into()))
    }

    /// The modulus over what is claimed of it must not drift between two large arguments.
    fn ends(&self) -> Samples {
        let sample = |(end, side): (End, f64)| {
            let (exponent, power, bound) = match end {
                End::Power(power) => (Expr::zero(), power, false),
                End::Degree(power) if power.as_count().is_some() => (Expr::zero(), power, false),
                End::Within(power) => (Expr::zero(), power, true),
                End::Rises(exponent, _) if at(&exponent, (50.0 * side).into())?.re < 0.0 => {
                    return Some(false);
                }
                End::Falls(exponent, _) if at(&exponent, (50.0 * side).into())?.re > 0.0 => {
                    return Some(false);
                }
                End::Rises(exponent, power) | End::Falls(exponent, power) => {
                    (exponent, power, false)
                }
                End::Repeats => (Expr::zero(), Expr::zero(), true),
                End::Degree(_) | End::Unknown => return None,
            };
            let excess = |x: f64| {
                let (size, point) = (self.ball((side * x).into())?.size(), (side * x).into());
                Some(size.log2() * LN_2 - at(&exponent, point)?.re - at(&power, point)?.re * x.ln())
            };
            // The median of a window passes over zeros and poles.
            let typical = |start: f64| {
                let window = (0..15).map(|k| excess(start + 0.43 * f64::from(k)));
                let mut window = window.collect::<Option<Vec<_>>>()?;
                window.sort_by(f64::total_cmp);
                Some(window[7].max(-1e3))
            };
            let drift = typical(400.1)? - typical(25.1)?;
            Some(drift < 0.9 && (bound || drift > -0.9))
        };
        (self.claims.ends)(&self.general())
            .unwrap()
            .into_iter()
            .zip([-1.0, 1.0])
            .filter_map(sample)
            .collect()
    }
}

/// The kinds of claim that fail for some parameters, and the number of samples that were taken.
fn faults(func: Func, claims: &Claims, parity: Parity) -> (Vec<String>, usize) {
    let leading = func.parameters().split_last().unwrap().1;
    let orders: &[&str] =
        if leading.is_empty() { &["0"] } else { &["0", "1", "2", "1/2", "-3/4", "-2"] };
    let (mut faults, mut count) = (Vec::new(), 0);
    for order in orders.iter().map(|text| read(text)) {
        let sample = |(k, (_, kind)): (usize, &(&str, Parameter))| match kind {
            Parameter::List => Expr::list([&order + k as i64 + Expr::ratio(1, 3)]),
            Parameter::Lists => {
                let rows = [&order / 8 + Expr::ratio(k as i64, 3), Expr::ratio(1, 5)];
                Expr::list([Expr::list(rows[..=k].to_vec()), Expr::list([])])
            }
            _ => &order + k as i64,
        };
        let trial = Trial { func, claims, fixed: leading.iter().enumerate().map(sample).collect() };
        for (kind, samples) in [
            ("sign", trial.signs()),
            ("exact", trial.exact_values()),
            ("parity", trial.parity(parity)),
            ("derivative", trial.derivative()),
            ("singular", trial.singularities()),
            ("zero", trial.series()),
            ("ends", trial.ends()),
        ] {
            count += samples.len();
            faults.extend(
                samples.contains(&false).then(|| format!("{kind} {func:?} {:?}", trial.fixed)),
            );
        }
    }
    (faults, count)
}

#[test]
fn every_claim_holds_of_the_values() {
    let mut all = Vec::new();
    // An impulse has no values.
    for &func in Func::ALL.iter().filter(|func| !matches!(func, Func::Delta | Func::Comb)) {
        let Some(claims) = func.claims() else { continue };
        let (faults, count) = faults(func, claims, func.parity());
        assert!(count >= 15, "{func:?} has only {count} samples");
        all.extend(faults);
    }
    assert!(all.is_empty(), "{}", all.join("\n"));
}

#[test]
fn a_spoiled_claim_is_caught() {
    use Func::*;
    let of = |func: Func| func.claims().unwrap();
    for (kind, func, spoiled) in [
        ("sign", ChebyT, Claims { real: Real::Reals, ..*of(ChebyT) }),
        ("sign", Ci, Claims { sign: of(Exp).sign, ..*of(Ci) }),
        ("exact", Erf, Claims { exact: of(Erfc).exact, ..*of(Erf) }),
        ("derivative", Si, Claims { derivative: of(Shi).derivative, ..*of(Si) }),
        ("singular", Tanh, Claims { singular: of(Tan).singular, ..*of(Tanh) }),
        ("singular", Atan, Claims { singular: of(Atanh).singular, ..*of(Atan) }),
        ("zero", Chi, Claims { zero: of(Ci).zero, ..*of(Chi) }),
        ("ends", Erfi, Claims { ends: of(Erf).ends, ..*of(Erfi) }),
        ("ends", Shi, Claims { ends: of(Sinh).ends, ..*of(Shi) }),
    ] {
        let (faults, _) = faults(func, &spoiled, func.parity());
        assert!(
            !faults.is_empty() && faults.iter().all(|x| x.starts_with(kind)),
            "{func:?}: {faults:?}"
        );
    }
    assert_eq!(faults(Sin, of(Sin), Parity::Even).0, ["parity Sin []"]);
}

#[test]
fn a_function_is_real_only_where_its_record_says_so() {
    let facts = Facts::default();
    // cos(acos(-2)/2) is j/sqrt(2).
    assert!(!facts.is_real(&read("chebyt(1/2, -2)")) && !facts.is_real(&read("legendre(a, -2)")));
    assert!(facts.is_real(&read("chebyt(3, -2)")) && facts.is_real(&read("chebyt(1/2, a)")));
    let energy = crate::energy(&read("chebyt(1/2, -2)*exp(-t)*u(t)")).unwrap();
    assert!(near(approximate(energy.formula(), &[]).unwrap(), 0.25.into(), 1e-12));
}

#[test]
fn a_quadrature_proves_no_sign() {
    // The narrow peak, which quadrature misses, has the area 181280.5.
    let hidden = read("integral(-1 + 10^9*exp(-10^16*(x - 777/1000)^4), x, 0, 1)");
    assert_eq!(constant_sign(&hidden), None);
    assert!(Signs::POSITIVE.within(Facts::default().possible_signs(&hidden)));
    assert!(Facts::default().is_positive(&read("integral(exp(-x^3), x, 0, 1)")));
}

#[test]
fn higher_functions_have_the_values_of_an_independent_program() {
    let mut faults = Vec::new();
    for line in include_str!("values.txt").lines().skip(1) {
        let [call, re, im] = [0, 1, 2].map(|k| read(line.split(' ').nth(k).unwrap()));
        let due = re + Expr::j() * im;
        let long =
            crate::expr::to_digits(&call, 25).map(|found| (Expr::complex(found) - &due) / &due);
        let error = long
            .and_then(|x| crate::expr::to_digits(&x, 3))
            .map(|(a, b)| a.to_f64().hypot(b.to_f64()));
        // Doubles may lose digits, but have to say so.
        let short = crate::numeric::Estimate::from(&crate::expr::wide_value(
            &call,
            Symbol::T,
            Complex64::ZERO,
        ));
        let due = approximate(&due, &[]).unwrap();
        let is_honest = (short.value - due).norm() <= short.error + 1e-15 * due.norm();
        faults.extend(
            (!error.clone().is_ok_and(|x| x < 1e-23) || !is_honest)
                .then(|| format!("{line}: {error:?} {short:?}")),
        );
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
