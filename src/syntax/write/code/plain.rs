//! The plain notation, which reads back to the tree that it was written from.

use super::Code;
use crate::expr::{Expr, Func};
use crate::syntax::write::layout::chained;

pub(super) fn call(code: &mut Code, func: Func, args: &[Expr]) {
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
