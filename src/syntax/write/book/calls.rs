//! Functions as a book sets them: orders as subscripts, primes, bars, and lists.

use super::{Book, Edge, Fence, Medium, Name, Part, Seam, Shape};
use crate::expr::{Class, Expr, Func, Symbol, to_digits};
use crate::syntax::write::layout::Layout;

/// The most nodes that read well in an exponent; a longer one is written in `exp(..)`.
const LONGEST_EXPONENT: usize = 40;

/// Whether a power is written on the name, as in sin²(t).
pub(super) fn takes_power(func: Func) -> bool {
    func.is_circular() || func.is_hyperbolic() || matches!(func, Func::Log | Func::Sinc)
}

/// Whether an italic letter with this order and argument can only be the special function.
/// K₁(s + 2) is more often a gain, and Y₁(s) a transform.
fn is_unmistakable(func: Func, order: &Expr, x: &Expr) -> bool {
    if func == Func::BesselJ {
        return order.as_rat().is_some() || order.as_sym().is_some();
    }
    let usual = order.as_count().is_some() || order.as_sym() == Some(Symbol::N);
    usual && !x.is_sum() && x.as_sym().is_none_or(|name| name == Symbol::T)
}

pub(super) fn edge(func: Func) -> Edge {
    use Func::*;
    match func {
        Exp => Edge::Exponential,
        Abs | Floor | Ceil => Edge::Letter,
        List | Piecewise => Edge::Bracket,
        Gamma | Digamma | UpperGamma | LowerGamma | Step | Delta | Kronecker | At => Edge::Lettered,
        Zeta => Edge::Lettered,
        _ if func.has_letter() || func.is_transform() => Edge::Lettered,
        _ => Edge::Named,
    }
}

impl<M: Medium> Book<M> {
    pub(super) fn call(&mut self, func: Func, args: &[Expr]) {
        let drawn =
            !func.is_pointwise() && func.class() != Class::Filter && self.operator(func, args)
                || self.function(func, args);
        if !drawn {
            self.medium.head(func);
            let unwritten = usize::from(func == Func::Periodic);
            self.list(Fence::Round, func, args, args.len() - unwritten);
        }
    }

    /// The constant part of an angle in degrees, if they are wanted and it has them.
    fn degrees(&self, phase: &Expr) -> Option<Expr> {
        let (digits, degrees) = (self.layout.degrees?, phase * 180 / Expr::pi());
        if degrees.as_rat().is_none() && digits > 1 && phase.as_rat().is_some() {
            // The last digit of the radians does not fix one of the degrees.
            return to_digits(&degrees, digits - 1).ok().map(Expr::complex);
        }
        degrees
            .as_rat()
            .is_some_and(|x| !x.is_zero() && (x.is_integer() || digits > 0))
            .then_some(degrees)
    }

    /// `angle`, and then `degrees` with their sign.
    fn in_degrees(&mut self, angle: &Expr, degrees: &Expr) {
        let is_negative = degrees.looks_negative();
        if !angle.is_zero() {
            self.formula(angle);
            self.put(if is_negative { [" - ", " − "] } else { [" + ", " + "] });
        }
        self.formula(&if angle.is_zero() { degrees.clone() } else { degrees.abs() });
        self.put([r"^{\circ}", "°"]);
    }

    /// Writes a function that has a form of its own, if it has and the medium can draw it.
    fn function(&mut self, func: Func, args: &[Expr]) -> bool {
        if let (Func::Cos | Func::Sin, [angle], Some(_)) = (func, args, self.layout.degrees) {
            let (phase, rest) = angle.partition_terms(Expr::is_constant);
            if let Some(degrees) = self.degrees(&phase) {
                self.medium.head(func);
                M::fence(self, Fence::Round, &|book| book.in_degrees(&rest, &degrees));
                return true;
            }
        }
        match (func, args) {
            (Func::Exp, [x]) if x.is_one() => self.put(["e", "e"]),
            (Func::Exp, [x]) => {
                return x.size() <= LONGEST_EXPONENT
                    && !x.has_any(&[Func::Exp, Func::Piecewise, Func::List])
                    && M::set(self, Shape::Exponential(&|book| book.formula(x)));
            }
            (Func::Conj, [x]) => return M::set(self, Shape::Overline(&|book| book.formula(x))),
            (Func::Binomial, [n, k]) => {
                return M::set(self, Shape::Binomial(&|b| b.formula(n), &|b| b.formula(k)));
            }
            (Func::Abs, _) => self.list(Fence::Bars, func, args, 1),
            (Func::Floor, _) => self.list(Fence::Floor, func, args, 1),
            (Func::Ceil, _) => self.list(Fence::Ceiling, func, args, 1),
            (Func::Factorial, [x]) => {
                self.fenced_if(!self.is_atom(x), x);
                self.put(["!", "!"]);
            }
            (Func::Kronecker, [x]) if Layout::is_continuous(x) => {
                self.medium.upright_head(func);
                self.sampled(x, true);
            }
            (Func::Step | Func::Kronecker, [x]) => {
                self.medium.head(func);
                self.sampled(x, func == Func::Kronecker);
            }
            (Func::Delta, [x, order]) => {
                self.medium.head(func);
                self.primes(order.as_count(), &|book| book.formula(order));
                self.fenced_if(true, x);
            }
            (_, [order, x]) if func.has_order() => {
                if func.has_letter() && is_unmistakable(func, order, x) {
                    self.medium.head(func);
                } else {
                    self.medium.upright_head(func);
                }
                self.lowered(&|book| book.under(book.layout.raised(order), |b| b.formula(order)));
                self.fenced_if(true, x);
            }
            (Func::Hyp0F1 | Func::Hyp1F1 | Func::Hyp2F1, [upper @ .., lower, x]) => {
                let args = [Expr::list(upper.to_vec()), Expr::list([lower.clone()]), x.clone()];
                self.call(Func::Hyper, &args);
            }
            (Func::MeijerG, [a, b, x]) => {
                self.medium.head(func);
                M::fence(self, Fence::Round, &|book| {
                    for rows in [a, b] {
                        book.list(Fence::Square, Func::List, rows.children(), 2);
                        book.put([", ", ", "]);
                    }
                    book.formula(x);
                });
            }
            _ => return false,
        }
        true
    }

    pub(super) fn unknown(&mut self, name: Symbol, order: u32, argument: &Expr) {
        self.medium.name(&Name::of(&name));
        self.primes(Some(order), &|book| book.formula(&i64::from(order).into()));
        self.sampled(argument, false);
    }

    /// The argument of a signal, in square brackets if the signal is a sequence.
    fn sampled(&mut self, argument: &Expr, sequence: bool) {
        let square = sequence || self.layout.is_sequence();
        let fence = if square { Fence::Square } else { Fence::Round };
        M::fence(self, fence, &|book| book.formula(argument));
    }

    fn primes(&mut self, count: Option<u32>, order: Part<M>) {
        match count {
            Some(0) => {}
            Some(1) => self.put(["'", "′"]),
            Some(2) => self.put(["''", "″"]),
            Some(3) => self.put(["'''", "‴"]),
            _ => self.raised(&|book| M::fence(book, Fence::Round, order)),
        }
    }

    pub(super) fn lowered(&mut self, index: Part<M>) {
        if !M::set(self, Shape::Lowered(index)) {
            self.put([r"\_", "_"]);
            M::fence(self, Fence::Round, index);
        }
    }

    pub(super) fn argument(&mut self, func: Func, args: &[Expr], i: usize) {
        if let Some(argument) = args.get(i) {
            self.under(self.layout.within(func, args, i), |book| book.formula(argument));
        }
    }

    /// The first `count` arguments of a call, with commas between.
    pub(super) fn list(&mut self, fence: Fence, func: Func, args: &[Expr], count: usize) {
        M::fence(self, fence, &|book| {
            for i in 0..count {
                if i > 0 {
                    book.put([", ", ", "]);
                    let row = args[i].args_of(Func::List).is_some();
                    book.medium.joint(if row { Seam::Row } else { Seam::Term });
                }
                book.argument(func, args, i);
            }
        });
    }
}
