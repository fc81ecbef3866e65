//! The plain notation, which reads back to the tree that it was written from.

use super::{Code, Dialect};
use crate::expr::{Constant, Expr, Func, Symbol};
use crate::syntax::write::layout::chained;

pub(in crate::syntax::write) struct Plain;

impl Dialect for Plain {
    const POWER: &str = "^";
    const UNDEFINED: &str = "undefined";

    fn constant(constant: Constant) -> &'static str {
        match constant {
            Constant::J => "j",
            Constant::Pi => "pi",
            Constant::EulerGamma => "euler_gamma",
            Constant::Infinity => "inf",
            Constant::True => "true",
            Constant::False => "false",
        }
    }

    fn symbol(code: &mut Code<Self>, name: Symbol) {
        code.put(name.name());
    }

    fn call(code: &mut Code<Self>, func: Func, args: &[Expr]) {
        if let Some((relation, sides)) = chained(args).filter(|_| func == Func::And) {
            code.argument(func, args, 0);
            code.out.extend([" ", relation.name(), " "]);
            return code.argument(relation, sides, 1);
        }
        if func.is_condition() {
            return code.infix(func, args, func.name());
        }
        let unwritten = usize::from(matches!(func, Func::Periodic | Func::Conv));
        let [name, open, close] =
            if func == Func::List { ["", "[", "]"] } else { [func.name(), "(", ")"] };
        code.put(name);
        code.put(open);
        code.arguments(func, args, args.len() - unwritten);
        code.put(close);
    }

    fn unknown(code: &mut Code<Self>, name: Symbol, order: u32, argument: &Expr) {
        code.put(name.name());
        code.out.extend((0..order).map(|_| '\''));
        code.function("", [argument]);
    }
}
