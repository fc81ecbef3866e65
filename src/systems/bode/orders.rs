//! The magnitude of a filter prototype whose order is a symbol.

use crate::error::Result;
use crate::expr::{Expr, Func, Signs, Symbol};
use crate::problem::{Answer, Context};
use crate::text::Setting;

/// `None` unless `h` is a constant times such a prototype.
pub(super) fn answer(h: &Expr, w: Symbol, cx: &Context) -> Result<Option<Answer>> {
    let (prototype, scale) =
        h.partition_factors(|x| x.is_call(&[Func::Butter, Func::Cheby1, Func::Cheby2]));
    let (func, args) = some!(prototype.as_call().filter(|_| !scale.has(cx.frequency)));
    let (order, edge) =
        (&args[0], args.get(*func.arity().start()).cloned().unwrap_or_else(Expr::one));
    args.iter().for_each(|x| cx.require(x, Signs::POSITIVE));
    let ratio = Expr::sym(w) / &edge;
    let level = || Expr::int(10).pow(&(&args[1] / 10)) - 1;
    let square = match func {
        Func::Butter => ratio.pow(&(2 * order)),
        Func::Cheby1 => level() * Func::ChebyT.of2(order, &ratio).powi(2),
        _ => level() / Func::ChebyT.of2(order, &ratio.recip()).powi(2),
    };
    let magnitude = cx.facts.modulus(&scale)? / (1 + square).sqrt();
    cx.note(text!("the phase is found once the order has a value, from {}", Setting::Let));
    let answer = Answer::new(magnitude, w);
    Ok(Some(if func == Func::Butter {
        answer.with("bandwidth", "Bandwidth (-3 dB)", edge)
    } else {
        answer
    }))
}
