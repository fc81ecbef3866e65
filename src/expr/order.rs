//! The structural order that sums and products are sorted by. The order of printing is the
//! writers'.

use std::cmp::Ordering;

use super::{Expr, Kind};

fn rank(kind: &Kind) -> u8 {
    match kind {
        Kind::Num(_) => 0,
        Kind::Const(_) => 1,
        Kind::Sym(_) => 2,
        Kind::Pow(_) => 3,
        Kind::Mul(_) => 4,
        Kind::Add(_) => 5,
        Kind::Call(..) => 6,
        Kind::Apply(..) => 7,
        Kind::Invalid(_) => 8,
    }
}

/// An order by structure, for sorting and for maps. It does not compare values.
impl Ord for Expr {
    fn cmp(&self, other: &Expr) -> Ordering {
        if self.is(other) {
            return Ordering::Equal;
        }
        let tops = match (self.kind(), other.kind()) {
            (Kind::Num(a), Kind::Num(b)) => a.cmp(b),
            (Kind::Const(a), Kind::Const(b)) => a.cmp(b),
            (Kind::Sym(a), Kind::Sym(b)) => a.cmp(b),
            (Kind::Call(a, _), Kind::Call(b, _)) => a.sort_key().cmp(&b.sort_key()),
            (Kind::Apply(a, m, _), Kind::Apply(b, n, _)) => (a, m).cmp(&(b, n)),
            (a, b) => rank(a).cmp(&rank(b)),
        };
        tops.then_with(|| self.children().cmp(other.children()))
    }
}

impl PartialOrd for Expr {
    fn partial_cmp(&self, other: &Expr) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
