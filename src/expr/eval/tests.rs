//! Values against closed forms and independently computed digits.

use std::cmp::Ordering;

use super::*;
use crate::expr::Expr;

#[test]
fn signs_of_constants_are_sure_or_withheld() {
    let (one, pi) = (Expr::one(), Expr::pi());
    assert_eq!(constant_sign(&(&pi - 3)), Some(Ordering::Greater));
    let near = (&pi * Expr::int(163).sqrt()).exp() - 262_537_412_640_768_744;
    assert_eq!(constant_sign(&near), Some(Ordering::Less));
    assert_eq!(constant_sign(&(one.sin().powi(2) + one.cos().powi(2) - 1)), None);
    assert_eq!(constant_sign(&(pi + Expr::j())), None);
}
