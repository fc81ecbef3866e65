//! Inputs that are not what they seem: calls of other programs, formulas in another variable, and
//! values with SI prefixes.

use heaviside::{Failure, Request, Response, Verdict, simplify};

use crate::parse;

/// The request that `command option=value ...` spells.
pub fn request(head: &str) -> Result<Request, Failure> {
    let options = Vec::from_iter(head.split(' ').filter_map(|word| word.split_once('=')));
    Request::new(head.split(' ').next().unwrap(), &options)
}

/// Each line is `command option=value ;; input && input ;; expected`. That is a formula, which may
/// be followed by `# words of a note`, or else `! words of the refusal`.
pub fn check(table: &str) {
    for line in table.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let [head, inputs, expected] = line.split(" ;; ").collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let request = request(head).unwrap();
        match (request.respond(&Vec::from_iter(inputs.split(" && "))), expected.strip_prefix("! "))
        {
            (Err(failure), Some(cause)) => {
                assert!(failure.to_string().contains(cause), "{failure}")
            }
            (Ok(response), None) => {
                let (formula, note) = expected.split_once(" # ").unwrap_or((expected, ""));
                let difference =
                    parse(&format!("{} - ({formula})", response.answer().unwrap().formula()));
                let shown = response.text().unwrap();
                assert_eq!(simplify(&difference).unwrap().to_string(), "0", "{line}: {shown}");
                assert!(shown.contains(note), "{line}: {shown}");
            }
            (outcome, _) => panic!("{line}: {:?}", outcome.and_then(|response| response.text())),
        }
    }
}

/// As in [`check`], where the formula may be a row or a matrix, and must pass its own check too.
pub fn assert_checked(line: &str, response: Result<Response, Failure>, expected: &str) {
    match (response, expected.strip_prefix("! ")) {
        (Err(failure), Some(cause)) => {
            assert!(failure.to_string().contains(cause), "{line}: {failure}")
        }
        (Ok(response), None) => {
            let (formula, note) = expected.split_once(" # ").unwrap_or((expected, ""));
            let (answer, shown) = (response.answer().unwrap(), response.text().unwrap());
            let entries = |x: &str| parse(&x.replace(['[', ']'], "").replace(", ", ")*q + ("));
            let difference = match formula.starts_with('[') {
                true => {
                    entries(&format!("(({}))", answer.formula()))
                        - entries(&format!("(({formula}))"))
                }
                false => answer.formula() - parse(formula),
            };
            assert_eq!(simplify(&difference).unwrap().exact().to_string(), "0", "{line}: {shown}");
            assert!(shown.contains(note), "{line}: {shown}");
            assert_eq!(answer.check(), Verdict::Agrees, "{line}");
        }
        (outcome, _) => panic!("{line}: {:?}", outcome.and_then(|response| response.text())),
    }
}

#[test]
fn a_transform_is_taken_in_the_variables_and_conventions_of_its_call() {
    check(
        r"
        laplace ;; syms t s; f = t*exp(-4*t); F = laplace(f) ;; 1/(s + 4)^2
        laplace ;; sp.laplace_transform(sp.cos(5*x), x, p, noconds=True) ;; p/(p^2 + 25)
        laplace ;; with(inttrans): laplace(t^3, t, s); ;; 6/s^4
        ilaplace ;; InverseLaplaceTransform[1/(q + 7), q, y] ;; exp(-7*y)
        ilaplace ;; ilt(1/(s^2 + 1), s, t)$ ;; sin(t)
        fourier ;; fourier(exp(-t)*heaviside(t)) ;; 1/(1 + j*w)
        fourier ;; fourier_transform(exp(-x)*Heaviside(x), x, k) ;; 1/(1 + j*2*pi*k)
        fourier ;; FourierTransform[Exp[-t] UnitStep[t], t, w] ;; 1/(sqrt(2*pi)*(1 - j*w))
        fourier ;; FourierTransform[DiracDelta[t - 1], t, w, FourierParameters -> {1, -1}] ;; exp(-j*w)
        ifourier ;; InverseFourierTransform[Exp[I w], w, t] ;; sqrt(2*pi)*delta(t - 1)
        ztransform ;; ZTransform[5^k, k, q] ;; q/(q - 5)
        iztransform ;; residuez([2], [1 -5]) ;; 2*5^n
        apart ;; b = [1 2]; a = [1 3 2 0]; [r, p, k] = residue(b, a) ;; 1/s - 1/(s + 1)
        state ;; ct.ss([[0, 1], [-2, -3]], [[0], [1]], [[1, 0]], [[0]]) ;; 1/((s + 1)*(s + 2))
        response ;; step(ss(-4, 1, 4, 0)) ;; 1 - exp(-4*t)
        bode ;; s = tf('s'); G = 10/s; margin(G) ;; 10/w
        discretise ;; c2d(tf(1, [1 0]), 2) ;; 2/(z - 1)
        discretise ;; c2d(tf(1, [1 0]), 2, 'tustin') ;; (z + 1)/(z - 1)
        ilaplace ;; the inverse Laplace transform of 1/s^2 ;; t
    ",
    );
}

#[test]
fn a_divergent_integral_is_not_left_standing() {
    check(
        r"
        simplify ;; integral(1/t, t, 0, 1) ;; ! diverges at t = 0
        simplify ;; 2*integral(1/sqrt(t + 1), t, 0, inf) ;; ! diverges at t = inf
        simplify ;; integral(1/(t^2 + 1), t, 0, inf) ;; integral(1/(t^2 + 1), t, 0, inf)
    ",
    );
}

#[test]
fn a_solver_gives_its_equations_and_conditions() {
    check(
        r"
        ode ;; syms y(x); Dy = diff(y, x); ode = diff(y, x, 2) == -y; c = [y(0) == 1, Dy(0) == 0]; dsolve(ode, c) ;; cos(x)
        ode ;; dsolve('D2y + y = 0', 'y(0) = 0', 'Dy(0) = 1', 'x') ;; sin(x)
        ode ;; dsolve(Eq(y(t).diff(t, 2), 2), y(t), ics={y(0): 3, y(t).diff(t).subs(t, 0): 1}) ;; t^2 + t + 3
        ode ;; dsolve({diff(y(t), t$2) = 0, y(0) = 1, D(y)(0) = 5}, y(t), method=laplace) ;; 1 + 5*t
        ode ;; DSolve[{x'[t] == y[t], y'[t] == -x[t], x[0] == 1, y[0] == 0}, y[t], t] ;; -sin(t)
        ode ;; atvalue(y(t), t = 0, 4); desolve('diff(y(t), t) = y(t), y(t)); ;; 4*exp(t)
        ode ;; rsolve(y(n + 1) - 3*y(n), y(n), {y(0): 2}) ;; 2*3^n
        system ;; J w' = K i ;; K/(J*s) # as a current
    ",
    );
}

#[test]
fn a_call_that_is_not_understood_whole_is_refused() {
    check(
        r"
        ilaplace ;; LaplaceTransform[t, t, s] ;; ! asks for `laplace`
        laplace ;; laplace(f) ;; ! not defined
        laplace ;; laplace_transform(t, t, s, plane=1) ;; ! keyword `plane`
        laplace ;; laplace(t, t, s, 2) ;; ! 4 arguments
        fourier ;; FourierTransform[1, t, w, FourierParameters -> {-1, 1}] ;; ! are not read
        discretise ;; c2d(tf(1, [1 1]), 1, 'foh') ;; ! `foh`
        system ;; tf(1, [1 1], 'Variable', 'z^-1') ;; ! `Variable`
    ",
    );
}

#[test]
fn a_formula_without_the_usual_variable_is_not_simply_a_constant() {
    check(
        r"
        laplace ;; sin(2y) ;; 2/(s^2 + 4) # `y` is taken as the variable
        ilaplace ;; 1/(p + 3) ;; exp(-3*t) # `p` is taken as the variable
        ilaplace ;; 1/(S + 3) ;; exp(-3*t) # `S` is taken as the variable
        ztransform ;; 3^k ;; z/(z - 3) # `k` is taken as the variable
        laplace ;; 2x ;; 2*x/s # `x` is taken as a constant
        laplace ;; cos(theta) ;; cos(theta)/s # `theta` is taken as a constant
        laplace from=t ;; sin(x) ;; sin(x)/s
        laplace ;; exp(-x y) ;; ! `x` or `y`
        laplace ;; 2^n ;; ! a sequence
        ilaplace ;; 1/(1 + j w) ;; ! a frequency response
        laplace ;; u(t + 1) ;; 1/s # two-sided
    ",
    );
}

#[test]
fn a_value_may_have_an_si_prefix() {
    check(
        r"
        simplify let=R=4k7,C=100n exact=true ;; R C ;; 47/100000 # `4k7` is read as 4700
        simplify let=R=2M,L=3m exact=true ;; R L ;; 6000
        simplify let=T=5ms exact=true ;; T ;; 1/200
        simplify let=R=10k ;; R/k ;; 10 # a multiple of `k`
        simplify let=a=10k ;; a ;; 10*k
        simplify let=K=inf ;; K/(K + 1) ;; ! cannot be infinite
    ",
    );
}
