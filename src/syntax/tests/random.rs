//! Seeded random formulas that hold every function.

use proptest::prelude::*;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::expr::{Class, Constant, Expr, Func, Symbol};

const NAMES: [&str; 14] =
    ["t", "t", "t", "s", "a", "b", "T", "K", "w", "n", "omega_0", "w_n", "zeta", "lambda"];

pub(super) struct Formulas {
    rng: TestRng,
    funcs: Vec<Func>,
}

impl Formulas {
    pub(super) fn new(seed: u8, wanted: impl Fn(Func) -> bool) -> Formulas {
        // Conditions and lists are no numbers, so they are made only where they belong.
        let numeric = |func: &Func| !(func.is_condition() || func.class() == Class::List);
        let funcs = Func::ALL.iter().copied().filter(numeric).filter(|&f| wanted(f)).collect();
        Formulas { rng: TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]), funcs }
    }

    pub(super) fn below(&mut self, bound: usize) -> usize {
        self.rng.next_u32() as usize % bound
    }

    pub(super) fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    fn number(&mut self) -> Expr {
        Expr::ratio(self.pick(&[-3, -2, -1, -1, 1, 2, 3, 12]), self.pick(&[1, 1, 1, 2, 2, 3, 8]))
    }

    fn leaf(&mut self) -> Expr {
        match self.below(12) {
            0..3 => self.number(),
            3 => Expr::constant(self.pick(&[Constant::J, Constant::Pi, Constant::EulerGamma])),
            _ => Symbol::of(self.pick(&NAMES)).into(),
        }
    }

    /// A formula that has a value, with at most `depth` levels of operations.
    pub(super) fn formula(&mut self, depth: usize) -> Expr {
        let Some(lower) = depth.checked_sub(1) else { return self.leaf() };
        let count = 2 + self.below(2);
        let formula = match self.below(12) {
            0 => self.leaf(),
            1..4 => Expr::sum((0..count).map(|_| self.formula(lower))),
            4..6 => Expr::product((0..count).map(|_| self.formula(lower))),
            6 => self.formula(lower) / self.formula(lower),
            7 => self.formula(lower).pow(&self.number()),
            8 if count == 2 => self.formula(lower).exp(),
            8 => self.formula(lower).pow(&self.formula(lower.min(1))),
            9 if count == 2 => {
                let (name, order) = (self.pick(&["x", "y", "X"]), self.pick(&[0, 0, 1, 2, 4]));
                Expr::apply(Symbol::of(name), order, self.formula(lower))
            }
            _ => {
                let func = self.below(self.funcs.len());
                self.call(self.funcs[func], lower)
            }
        };
        if formula.is_invalid() { self.leaf() } else { formula }
    }

    /// One call of each function, on arguments of `depth` levels.
    pub(super) fn calls(&mut self, depth: usize) -> Vec<Expr> {
        let calls = self.funcs.clone().into_iter().map(|func| self.call(func, depth));
        calls.filter(|call| !call.is_invalid()).collect()
    }

    fn call(&mut self, func: Func, depth: usize) -> Expr {
        let [t, k, r] = ["t", "k", "r"].map(|name| Expr::sym(Symbol::of(name)));
        let (x, y) = (self.formula(depth), self.formula(depth.min(1)));
        let args = match func {
            Func::Piecewise => vec![x, self.condition(2), y, self.condition(1), self.leaf()],
            Func::Periodic => vec![x + &t, Symbol::of("T").into(), t],
            Func::Conv => vec![x + &t, y * &t, t],
            Func::Diff | Func::Derivative => vec![x, t, Expr::int(self.pick(&[1, 2]))],
            Func::Delta => vec![x, Expr::int(self.pick(&[0, 1, 2, 5]))],
            Func::Sum => vec![x * &k, k, y, Expr::infinity()],
            Func::Integral => vec![x + &k, k, -Expr::infinity(), y],
            Func::RootSum => vec![r.powi(3) - &r + self.leaf(), r.clone(), x * r],
            Func::Hyper => vec![Expr::list([]), Expr::list([y, self.leaf()]), x],
            Func::MeijerG => return Expr::meijer([&[y], &[], &[self.leaf(), k], &[r]], &x),
            _ if func.variable_slot().is_some() => vec![x, t, y],
            _ if func.arity().contains(&2) => vec![y, x],
            _ => vec![x; *func.arity().start()],
        };
        Expr::call(func, args)
    }

    fn condition(&mut self, depth: usize) -> Expr {
        use Func::*;
        if depth > 0 && self.below(2) == 0 {
            return self
                .pick(&[And, Or])
                .of2(&self.condition(depth - 1), &self.condition(depth - 1));
        }
        let relation = self.pick(&[Less, Less, LessEq, Greater, GreaterEq, Equal, Unequal]);
        relation.of2(&self.formula(depth.min(1)), &self.leaf())
    }
}
