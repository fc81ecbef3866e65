//! The equations that the steps show are true of the solution, and the check finds a wrong one.

use super::laws::Time;
use super::linear::sparse;
use super::network::Form;
use super::quantity::function;
use super::steps::Equations;
use super::tableau::Bench;
use super::*;
use crate::Verdict;
use crate::expr::Expr;

const NETLISTS: [&str; 4] = [
    "V1 a 0 2 | R1 a b 3 | L1 b c 2 IC=1 | C1 0 c 5 IC=-2 | R2 b 0 1 | I1 c b t",
    "V1 a b 1 | R1 a 0 2 | L1 0 b 1 IC=3 | L2 c d 4 IC=1 | K1 L1 L2 0.25 | C1 d 0 1 | R2 c 0 7",
    "V1 a 0 1 | R1 a n 2 | C1 n o 1 IC=1 | E1 o 0 opamp 0 n | R2 o p 1 | G1 0 p a o 3 | E2 q p n o 2 | L1 q 0 1",
    "V1 a 0 1 | R1 a b 2 | SW1 b c close 0 | SW2 b 0 open 0 | C1 c 0 1 | F1 c 0 V1 2 | H1 d c R1 3 | R2 d 0 1",
];

fn read(cards: &str) -> Circuit {
    format!("title\n{}", cards.replace(" | ", "\n")).parse().unwrap()
}

#[test]
fn the_models_and_the_equations_of_nodes_and_loops_hold() {
    for circuit in NETLISTS.map(read) {
        let (network, options) = (&circuit.0.1.network, Options::new());
        let problem = options.problem(Operation::CIRCUIT, &[], (Symbol::T, Symbol::S));
        let test = options.examine(problem, |cx, _| {
            let bench = Bench { network, cx, method: sparse };
            let (drive, signals) = (bench.excitation()?.transforms(), network.signals());
            let equations = Equations::new(bench, &drive)?;
            let own = signals.iter().map(|x| (x.name(network, Symbol::S, true), x.form()));
            let loops = equations.tree().links.into_iter().zip(1..);
            let loops =
                loops.map(|(k, n)| (function("I", &format!("{n}"), Symbol::S), Form::current(k)));
            let drops = network.elements.iter().enumerate();
            let drops = drops.map(|(k, x)| {
                (function("U", &network.label(k), Symbol::S), Form::voltage(x.nodes))
            });
            let (names, forms): (Vec<_>, Vec<_>) = own.chain(loops).chain(drops).unzip();
            let gains = bench.solve(Time::After, &[drive], &forms)?.into_iter();
            let values = Vec::from_iter(names.into_iter().zip(gains.map(|x| x.unwrap().remove(0))));
            let all =
                [equations.models(), equations.by_nodes(&signals), equations.by_loops(&signals).1];
            for [left, right] in all.concat() {
                assert!(
                    cx.facts.is_zero(&(&left - &right).with_parts(&values))?,
                    "{left} = {right}"
                );
            }
            Ok(all.concat().len())
        });
        assert!(test.unwrap() > 2 * network.elements.len());
    }
}

#[test]
fn the_check_finds_a_wrong_answer() {
    for quantity in
        ["i(L1)", "V(c)", "V(c)/V(a)", "Z(b,c)", "thevenin(c)", "hparams(a,c)", "state", ""]
    {
        let answer = circuit(&read(NETLISTS[0]), quantity).unwrap();
        assert_eq!(answer.check(), Verdict::Agrees, "{quantity}");
        let larger =
            |x: &Expr| (!x.has_func(crate::expr::Func::List)).then(|| x * Expr::ratio(1001, 1000));
        let wrong = Answer { exact: answer.exact.replace(&mut |x| larger(x)), ..answer };
        assert!(wrong.check().is_mismatch(), "{quantity}");
    }
}
