//! Exact integers and rationals that stay in machine words while they fit, and long floats.

/// Defines every owned and borrowed form of an operator by its form on references.
macro_rules! operator {
    ($type:ty, neg, |$a:ident| $body:expr) => {
        impl std::ops::Neg for &$type {
            type Output = $type;
            fn neg(self) -> $type {
                let $a = self;
                $body
            }
        }
        impl std::ops::Neg for $type {
            type Output = $type;
            fn neg(self) -> $type {
                -&self
            }
        }
    };
    ($type:ty, add, $($rule:tt)*) => { operator!($type: Add add, AddAssign add_assign, $($rule)*); };
    ($type:ty, sub, $($rule:tt)*) => { operator!($type: Sub sub, SubAssign sub_assign, $($rule)*); };
    ($type:ty, mul, $($rule:tt)*) => { operator!($type: Mul mul, MulAssign mul_assign, $($rule)*); };
    ($type:ty, div, $($rule:tt)*) => { operator!($type: Div div, DivAssign div_assign, $($rule)*); };
    ($type:ty: $trait:ident $method:ident, $assign_trait:ident $assign:ident,
        |$a:ident, $b:ident| $body:expr) => {
        impl std::ops::$trait for &$type {
            type Output = $type;
            #[inline]
            fn $method(self, $b: &$type) -> $type {
                let $a = self;
                $body
            }
        }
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

/// Derives what follows for an ordered number from its `zero`, `signum`, `cmp` and `Display`.
macro_rules! ordered_number {
    ($type:ty) => {
        impl $type {
            pub(crate) fn is_negative(&self) -> bool {
                self.signum() < 0
            }

            pub(crate) fn is_positive(&self) -> bool {
                self.signum() > 0
            }

            #[inline]
            pub(crate) fn abs(&self) -> $type {
                if self.is_negative() { -self } else { self.clone() }
            }
        }

        impl Default for $type {
            fn default() -> $type {
                <$type>::zero()
            }
        }

        impl PartialOrd for $type {
            fn partial_cmp(&self, other: &$type) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        impl fmt::Debug for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, f)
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
pub(crate) use int::Int;
pub(crate) use operator;
pub(crate) use primes::is_prime;
pub(crate) use rat::Rat;

/// `None` for the exponent 0.
pub(crate) fn power_by_squaring<T: Clone>(
    base: &T,
    exponent: impl Into<u64>,
    times: impl Fn(&T, &T) -> T,
) -> Option<T> {
    let exponent = exponent.into();
    let bits = (0..exponent.checked_ilog2()?).rev();
    Some(bits.fold(base.clone(), |power, bit| {
        let square = times(&power, &power);
        if exponent >> bit & 1 == 1 { times(&square, base) } else { square }
    }))
}

/// `2^power`: zero below the normal floats and infinite above them.
#[inline]
pub(crate) fn power_of_two(power: i64) -> f64 {
    f64::from_bits(((power.clamp(-1023, 1024) + 1023) as u64) << 52)
}
