//! The plain notation, which reads back to the tree that it was written from.

use super::{Code, Dialect};
use crate::expr::{Expr, Func, Symbol};
use crate::syntax::write::layout::chained;

pub(in crate::syntax::write) struct Plain;

impl Dialect for Plain {
    const SPELLING: usize = 0;
    const POWER: &str = "^";
    const UNDEFINED: &str = "undefined";

    fn symbol(code: &mut Code<Self>, name: Symbol) {
        code.put(name.name());
    }

    fn call(code: &mut Code<Self>, func: Func, args: &[Expr]) {
        if let Some((relation, sides)) = chained(args).filter(|_| func == Func::And) {
            code.argument(func, args, 0);
            code.out.extend([" ", relation.name(), " "]);
            return code.argument(relation, sides, 1);
        }
        match func {
            _ if func.is_condition() => code.infix(func, args, func.name()),
            Func::Periodic => code.enclosed(["periodic(", ")"], func, args, 2),
            Func::Conv => code.enclosed(["conv(", ")"], func, args, 2),
            _ => code.call(func.name(), func, args),
        }
    }

    fn unknown(code: &mut Code<Self>, name: Symbol, order: u32, argument: &Expr) {
        code.put(name.name());
        code.out.extend((0..order).map(|_| '\''));
        code.function("", argument);
    }
}
