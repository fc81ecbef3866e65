//! The arithmetic operators, on formulas, references to them and whole numbers.

use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::expr::Expr;

fn add(a: &Expr, b: &Expr) -> Expr {
    match (a.as_rat(), b.as_rat()) {
        (Some(a), Some(b)) => Expr::num(a + b),
        _ => Expr::sum([a.clone(), b.clone()]),
    }
}

fn sub(a: &Expr, b: &Expr) -> Expr {
    if b.is_zero() { a.clone() } else { add(a, &b.negated()) }
}

fn mul(a: &Expr, b: &Expr) -> Expr {
    match (a.as_rat(), b.as_rat()) {
        (Some(a), Some(b)) => Expr::num(a * b),
        _ if a.is_one() => b.clone(),
        _ if b.is_one() => a.clone(),
        _ => Expr::product([a.clone(), b.clone()]),
    }
}

fn div(a: &Expr, b: &Expr) -> Expr {
    mul(a, &b.recip())
}

macro_rules! operator {
    ($trait:ident $method:ident) => {
        operator!($trait $method (a: Expr, b: Expr) &a, &b);
        operator!($trait $method (a: Expr, b: &Expr) &a, b);
        operator!($trait $method (a: &Expr, b: Expr) a, &b);
        operator!($trait $method (a: &Expr, b: &Expr) a, b);
        operator!($trait $method (a: Expr, b: i64) &a, &b.into());
        operator!($trait $method (a: &Expr, b: i64) a, &b.into());
        operator!($trait $method (a: i64, b: Expr) &a.into(), &b);
        operator!($trait $method (a: i64, b: &Expr) &a.into(), b);
    };
    ($trait:ident $method:ident ($a:ident: $left:ty, $b:ident: $right:ty) $x:expr, $y:expr) => {
        impl $trait<$right> for $left {
            type Output = Expr;

            fn $method(self, $b: $right) -> Expr {
                let $a = self;
                $method($x, $y)
            }
        }
    };
}

operator!(Add add);
operator!(Sub sub);
operator!(Mul mul);
operator!(Div div);

impl Neg for &Expr {
    type Output = Expr;

    fn neg(self) -> Expr {
        if self.is_invalid() {
            self.clone()
        } else {
            Expr::with_coefficient(-self.coefficient(), self.body())
        }
    }
}

impl Neg for Expr {
    type Output = Expr;

    fn neg(self) -> Expr {
        -&self
    }
}
