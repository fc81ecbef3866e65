//! What the signals of a problem are called, on its plots and on its sheet alike.

use crate::expr::{Expr, Symbol};
use crate::problem::Answer;

/// The letters of a signal, a second signal and a system, none of which the problem uses.
pub(crate) fn letters(answer: &Answer) -> [&'static str; 3] {
    let problem = &answer.problem;
    let mut used = vec![problem.time, problem.frequency];
    for formula in problem.inputs.iter().chain([&answer.exact]) {
        formula.visit(&mut |part| used.extend(part.as_sym().or(part.as_unknown().map(|x| x.0))));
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
    let varying = |(name, _, at): (Symbol, u32, &Expr)| (!at.is_constant()).then_some(name);
    let inputs: Vec<Symbol> = answer.exact.unknowns().into_iter().filter_map(varying).collect();
    let all = answer.problem.inputs.iter().flat_map(Expr::unknowns).filter_map(varying);
    let mut others = all.filter(|name| !inputs.contains(name));
    others.next().filter(|&first| others.all(|name| name == first))
}
