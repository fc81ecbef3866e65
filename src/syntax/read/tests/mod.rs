//! Each spelling is held against the same formula in explicit notation, and that against trees.

mod errors;
mod foreign;
mod typed;

use super::{Hints, Reading, read, read_row};
use crate::expr::{Class, Expr, Func, Symbol};
use crate::number::Rat;

fn reading(text: &str, hints: &Hints) -> Reading {
    read(text, hints).unwrap_or_else(|error| panic!("`{text}`: {error}"))
}

fn in_variable(name: &str) -> Hints {
    Hints { variable: Some(Symbol::of(name)), ..Hints::default() }
}

fn equations(variable: &str) -> Hints {
    Hints { equation: true, ..in_variable(variable) }
}

/// Each line is `spelling ==> explicit`, or `spelling ~~> explicit` where a note is due.
fn check_with(hints: &Hints, table: &str) {
    let mut faults = Vec::new();
    for line in table.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let noted = line.contains(" ~~> ");
        let (text, explicit) = line.split_once(if noted { " ~~> " } else { " ==> " }).unwrap();
        let due = read(explicit, &Hints { equation: true, ..Hints::default() }).map(|x| x.formula);
        match (read(text, hints), due) {
            (Ok(got), Ok(due)) if got.formula == due && got.notes.is_empty() != noted => {}
            (got, due) => {
                faults.push(format!("{line}\n  {:?}\n  {due:?}", got.map(|x| (x.formula, x.notes))))
            }
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

fn check(table: &str) {
    check_with(&Hints::default(), table);
}

#[test]
fn explicit_notation_builds_the_tree_that_it_spells() {
    let [t, s, a, r] = ["t", "s", "a", "r"].map(|name| Expr::from(Symbol::of(name)));
    let y = |order, x: Expr| Expr::apply(Symbol::of("y"), order, x);
    let cases = [
        (
            "exp(-3*t)*(cos(2*t) + 5*sin(2*t)/2)",
            (-3 * &t).exp() * ((2 * &t).cos() + 5 * (2 * &t).sin() / 2),
        ),
        ("-(a + t)", -(&a + &t)),
        ("2*(s + 1)/(3*s)", Expr::product([Expr::ratio(2, 3), &s + 1, s.recip()])),
        ("-t^2", -t.powi(2)),
        ("2^3^2", 512.into()),
        ("a/s/t - 1 - 2", &a / (&s * &t) - 3),
        ("s^-2*a", &a / s.powi(2)),
        ("1.5e-7*t", Expr::ratio(15, 100_000_000) * &t),
        ("w_n*C0*omega_0", Expr::product(["w_n", "C0", "omega_0"].map(|x| Symbol::of(x).into()))),
        ("j*pi*e", Expr::j() * Expr::pi() * Expr::one().exp()),
        ("delta(t - 1, 2) + u(t)", (&t - 1).delta(2) + t.step()),
        ("y''(t - 1) + y(0)", y(2, &t - 1) + y(0, 0.into())),
        ("periodic(t, a)", Expr::call(Func::Periodic, vec![t.clone(), a.clone(), t.clone()])),
        (
            "rootsum(r^5 + r + 1, r, r*t)",
            Expr::call(Func::RootSum, vec![r.powi(5) + &r + 1, r.clone(), &r * &t]),
        ),
        (
            "piecewise(t, t < 1, a)",
            Expr::call(Func::Piecewise, vec![t.clone(), Func::Less.of2(&t, &1.into()), a.clone()]),
        ),
        ("derivative(t^2, t, 1)", Func::Derivative.over(&t.powi(2), Symbol::T, 1)),
        ("laplace(t, t, s)", Func::Laplace.over(&t, Symbol::T, Symbol::S)),
        ("list(1, a)", Expr::list([1.into(), a.clone()])),
    ];
    for (text, tree) in cases {
        let got = reading(text, &Hints::default());
        assert_eq!((got.formula, got.notes), (tree, Vec::new()), "{text}");
    }
}

#[test]
fn every_function_reads_by_its_own_name() {
    let args = ["a", "t", "b", "c"].map(Symbol::of);
    for &func in Func::ALL.iter().filter(|&&func| {
        !(matches!(func, Func::Diff | Func::At)
            || func.is_condition()
            || func.takes_list(0)
            || func.class() == Class::Cases)
    }) {
        let args = &args[..(*func.arity().start()).max(1)];
        let text = format!(
            "{}({})",
            func.name(),
            args.iter().map(Symbol::name).collect::<Vec<_>>().join(", ")
        );
        let due = Expr::call(func, args.iter().map(|&x| x.into()).collect());
        assert_eq!(text.parse(), Ok(due), "{text}");
    }
}

#[test]
fn labels_comments_and_decimals_are_reported() {
    let read = |text| reading(text, &Hints::default());
    let labelled = read("H(s) = 1/(s + 2);  # Re(s) > -2");
    assert_eq!(labelled.formula, read("1/(s+2)").formula);
    assert_eq!(labelled.comment.as_deref(), Some("Re(s) > -2"));
    assert_eq!(read("1/(s+2), Re(s) > -2").region.unwrap().bounds, [Some((-2).into()), None]);
    for text in ["0.5t", "1e3", "s+0,5", "e^(0.5t)", "2*^-3", "t^0.5 + 1.", "2^(0.5t)"] {
        assert!(read(text).decimals || text == "2*^-3", "{text}");
    }
    for text in ["t/2", "t^0.5", "s^(-1.5)", "1./s", "2e^t", "2.^t"] {
        assert!(!read(text).decimals, "{text}");
    }
}

#[test]
fn the_fast_path_for_rows_agrees_with_the_grammar() {
    for text in ["[1 10 -17 2.5]", " [1, -2e3,+3 , .5]; ", "[1\t99999999999999999999999]"] {
        let row: Vec<Rat> = read_row(text).unwrap();
        assert_eq!(text.parse(), Ok(Expr::list(row.into_iter().map(Expr::from))), "{text}");
    }
    for text in ["[1 - 2]", "[1 2j]", "[1; 2]", "[]", "[1,,2]", "1 2", "[1 2", "[1 é]", "[1 \0 2]"]
    {
        assert_eq!(read_row(text), None, "{text}");
    }
}
