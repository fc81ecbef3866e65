//! Exact integers and rationals that stay in machine words while they fit, and long floats.

/// Derives every owned and borrowed form of an operator from its form on two references;
/// for a type alone, of the three operators of a ring.
macro_rules! forward_operator {
    ($type:ty) => {
        forward_operator!($type, Add add, AddAssign add_assign);
        forward_operator!($type, Sub sub, SubAssign sub_assign);
        forward_operator!($type, Mul mul, MulAssign mul_assign);
    };
    ($type:ty, $trait:ident $method:ident, $assign_trait:ident $assign:ident) => {
        impl std::ops::$trait for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                std::ops::$trait::$method(&self, &other)
            }
        }
        impl std::ops::$trait<&$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: &$type) -> $type {
                std::ops::$trait::$method(&self, other)
            }
        }
        impl std::ops::$trait<$type> for &$type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                std::ops::$trait::$method(self, &other)
            }
        }
        impl std::ops::$assign_trait<&$type> for $type {
            #[inline]
            fn $assign(&mut self, other: &$type) {
                *self = std::ops::$trait::$method(&*self, other);
            }
        }
        impl std::ops::$assign_trait for $type {
            #[inline]
            fn $assign(&mut self, other: $type) {
                *self = std::ops::$trait::$method(&*self, &other);
            }
        }
    };
}

mod decimal;
mod float;
mod int;
mod primes;
mod rat;
#[cfg(test)]
mod tests;

pub(crate) use float::*;
pub(crate) use forward_operator;
pub(crate) use int::Int;
pub(crate) use primes::is_prime;
pub(crate) use rat::Rat;
