//! What the signals of a problem are called, on its plots and on its sheet alike.

use crate::expr::{Expr, Kind, Symbol};
use crate::problem::Answer;

/// The letters of a signal, a second signal and a system, none of which the problem uses.
pub(crate) fn letters(answer: &Answer) -> [&'static str; 3] {
    let problem = &answer.problem;
    let mut used = vec![problem.time, problem.frequency];
    for formula in problem.inputs.iter().chain([&answer.exact]) {
        formula.visit(&mut |part| {
            if let Kind::Sym(name) | Kind::Apply(name, ..) = part.kind() {
                used.push(*name);
            }
        });
    }
    [problem.operation.letter, "y", "h"].map(|wish| {
        let is_free = |letter: &&str| used.iter().all(|x| !x.name().eq_ignore_ascii_case(letter));
        let letter = [wish, "g", "v", "q", "p", "m"].into_iter().find(is_free).unwrap_or(wish);
        used.push(Symbol::of(letter));
        letter
    })
}

/// The one function of the equations that the solution is not written with.
pub(crate) fn unknown(answer: &Answer) -> Option<Symbol> {
    let functions = |formula: &Expr, names: &mut Vec<Symbol>| {
        formula.visit(&mut |part| match part.kind() {
            Kind::Apply(name, _, at) if !at.is_constant() && !names.contains(name) => {
                names.push(*name);
            }
            _ => {}
        });
    };
    let (mut all, mut inputs) = (Vec::new(), Vec::new());
    answer.problem.inputs.iter().for_each(|equation| functions(equation, &mut all));
    functions(&answer.exact, &mut inputs);
    all.retain(|name| !inputs.contains(name));
    all.pop().filter(|_| all.is_empty())
}
