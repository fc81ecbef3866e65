use proptest::collection::vec;

use crate::systems::testing::{assert_details, parse, polynomial, seeded};
use crate::{Answer, StateSpace, Value, Verdict, realise, state};

fn with_a(a: &str) -> StateSpace {
    StateSpace::new(&parse(a))
}

#[test]
fn a_jordan_block_is_unstable_and_a_zero_matrix_is_not() {
    let answer = state(&with_a("[0 1; 0 0]")).unwrap();
    assert_details(&answer, &["transition: [[1, t], [0, 1]]", "stability: unstable"]);
    assert_details(&state(&with_a("[0 0; 0 0]")).unwrap(), &["stability: marginally stable"]);
}

#[test]
fn a_hidden_mode_fails_a_rank_test() {
    let system = with_a("[-1 0; 0 -2]").b(&parse("[1 0]")).c(&parse("[1 1]"));
    assert_details(
        &state(&system).unwrap(),
        &["transfer: 1/(s + 1)", "controllable: false", "observable: true"],
    );
}

#[test]
fn sizes_must_fit() {
    let square = || with_a("[0 1; 0 0]");
    for system in [
        with_a("[1 2 3]"),
        with_a("[t 0; 0 1]"),
        square().b(&parse("[1 2 3]")),
        square().input(&parse("t")),
    ] {
        assert!(state(&system).is_err(), "{system:?}");
    }
}

#[test]
fn answers_pass_their_check_and_a_wrong_one_fails() {
    let plant = || with_a("[0 1; -2 -3]").b(&parse("[0 1]")).c(&parse("[1 2]")).d(&parse("1"));
    let started = || plant().initial_state(&parse("[1 -1]"));
    for system in [
        with_a("[0 1; -k -c]"),
        plant(),
        started().input(&parse("sin(t)")),
        started().input(&parse("n")),
    ] {
        let answer = state(&system).unwrap();
        assert_eq!(answer.check(), Verdict::Agrees, "{answer}");
        let variable = answer.variable.unwrap();
        let wrong = answer.exact.subs(variable, &(2 * crate::Expr::sym(variable)));
        assert!(Answer { exact: wrong, ..answer }.check().is_mismatch(), "{system:?}");
    }
}

#[test]
fn a_realisation_has_its_transfer_function() {
    for (mut below, above) in seeded((vec(1..5i64, 2..4), vec(5..9i64, 1..4)), 12) {
        below.push(2);
        let h = polynomial(&above, "s") / polynomial(&below, "s");
        let blocks = realise(&h).unwrap();
        let block = |key| match blocks.detail(key) {
            Some(Value::Formula(x)) => x,
            other => panic!("{other:?}"),
        };
        let system = StateSpace::new(block("a")).b(block("b")).c(block("c")).d(block("d"));
        assert_eq!((state(&system).unwrap().exact - &h).together(), Ok(0.into()), "{h}");
    }
    assert!(realise(&parse("s^2/(s + 1)")).is_err());
}
