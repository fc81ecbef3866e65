//! Inputs past the limits end in an error that names the limit, on a thread with a small stack.

use heaviside::{
    Answer, Error, Expr, Limit, Limits, Result, fourier, ilaplace, laplace, simplify, ztransform,
};

fn on_a_small_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        std::thread::Builder::new()
            .stack_size(2 << 20)
            .spawn_scoped(scope, work)
            .unwrap()
            .join()
            .unwrap()
    })
}

type Operation = fn(&Expr) -> Result<Answer>;

/// The limit that a problem passes, under a small budget of work so that the test is quick.
fn limit_passed(operation: Operation, text: &str) -> Option<Limit> {
    let limits = Limits::default().with(Limit::Work, 300_000);
    match on_a_small_stack(|| limits.apply(|| operation(&text.parse()?))) {
        Err(Error::Limit { limit, .. }) => Some(limit),
        _ => None,
    }
}

#[test]
fn each_limit_is_named() {
    let cases: [(Operation, String, Limit); 9] = [
        (laplace, "t+".repeat(600_000) + "t", Limit::Input),
        (laplace, "(".repeat(50_000), Limit::Depth),
        (laplace, r"\frac{1}{".repeat(500) + "t" + &"}".repeat(500), Limit::Depth),
        (laplace, "sum(t^k, k, 0, 10^12)".into(), Limit::Size),
        (ilaplace, "1/(s^123456789 + 2)".into(), Limit::Degree),
        (laplace, "delta(t, 10^9)".into(), Limit::Degree),
        (laplace, "t*7^7^7^7".into(), Limit::Digits),
        (laplace, "t*factorial(10^8)".into(), Limit::Digits),
        (laplace, "(a + b + c + sin(t))^300".into(), Limit::Work),
    ];
    for (operation, text, limit) in cases {
        assert_eq!(limit_passed(operation, &text), Some(limit), "for {text:.60}");
    }
}

#[test]
fn what_explodes_when_multiplied_out_is_stopped() {
    let product = |factor: fn(u32) -> String| (0..40).map(factor).collect::<Vec<_>>().join("*");
    let cases: [(Operation, String); 7] = [
        (laplace, product(|k| format!("sin({}*t)", 1u64 << k))),
        (laplace, product(|k| format!("(t + a_{k})"))),
        (laplace, "diff(exp(sin(t)), t, 400)".into()),
        (ilaplace, format!("1/({} + 1)", product(|k| format!("(s + a_{k})")))),
        (ztransform, "n^9000".into()),
        (fourier, "cos(t)^9000".into()),
        (fourier, "t^9000*exp(-t^2)".into()),
    ];
    for (operation, text) in cases {
        assert!(limit_passed(operation, &text).is_some(), "for {text:.60}");
    }
}

#[test]
fn formulas_at_the_depth_limit_fit_the_stack() {
    for (open, close) in
        [("sin(", ")"), ("1/(1+", ")"), ("abs(1-", ")"), ("exp(-", ")"), ("sqrt(2+", ")")]
    {
        for (operation, variable) in
            [(laplace as Operation, "t"), (ilaplace, "s"), (fourier, "t"), (simplify, "t")]
        {
            let nested = |depth: usize| open.repeat(depth) + variable + &close.repeat(depth);
            let deepest =
                (1..=100).rev().map(nested).find(|text| text.parse::<Expr>().is_ok()).unwrap();
            let levels = (deepest.len() - variable.len()) / (open.len() + close.len());
            assert!(levels >= 24, "only {levels} levels of `{open}` are read");
            // An overflow of the stack would end the whole run.
            let passed = limit_passed(operation, &deepest);
            assert!(
                matches!(passed, None | Some(Limit::Depth | Limit::Work)),
                "{passed:?} for {deepest:.60}"
            );
            assert_eq!(limit_passed(operation, &nested(101)), Some(Limit::Depth), "for `{open}`");
        }
    }
}

#[test]
fn operators_stop_a_formula_that_grows_too_deep() {
    let outcome = on_a_small_stack(|| {
        let s: Expr = "s".parse().unwrap();
        ilaplace(&(0..100_000).fold(s.clone(), |x, _| 1 / (&s + x)))
    });
    assert!(matches!(outcome, Err(Error::Limit { limit: Limit::Depth, .. })));
}

#[test]
fn the_public_types_cross_threads() {
    fn shared<T: Send + Sync>(value: T) -> T {
        value
    }
    let (options, formula) =
        (shared(heaviside::Options::new()), shared("1/s^2".parse::<Expr>().unwrap()));
    assert_eq!(shared(on_a_small_stack(|| options.ilaplace(&formula))).unwrap().to_string(), "t");
}
