//! What a program may see of a formula, and do with it.

use num_complex::Complex64;
use num_rational::BigRational;

use super::{Constant, Expr, Fault, Kind, Symbol, exactly, to_digits};
use crate::error::{Error, Result};
use crate::limits;
use crate::number::Rat;

/// The top of a formula, with names as the plain notation has them. A difference is a sum, and a
/// quotient a product with a negative power.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum View<'a> {
    /// An exact number.
    Number(BigRational),
    /// `pi`, `j`, `euler_gamma`, `inf`, `true` or `false`.
    Constant(&'a str),
    /// A variable or a parameter.
    Symbol(&'a str),
    /// Two or more terms.
    Sum(&'a [Expr]),
    /// Two or more factors.
    Product(&'a [Expr]),
    /// A base and its exponent.
    Power(&'a Expr, &'a Expr),
    /// A known function or operator, and its arguments.
    Call(&'a str, &'a [Expr]),
    /// An unknown function, the order of its derivative, and its argument.
    Unknown(&'a str, u32, &'a Expr),
    /// No value, as after a division by zero. Any call that it is given to says why.
    Invalid,
}

impl Expr {
    /// The top of this formula.
    ///
    /// ```
    /// use heaviside::{Expr, View};
    /// let x: Expr = "sin(2t)".parse()?;
    /// assert_eq!(x.view(), View::Call("sin", &["2t".parse()?]));
    /// assert_eq!((&x / 0).view(), View::Invalid);
    /// # Ok::<(), heaviside::Error>(())
    /// ```
    pub fn view(&self) -> View<'_> {
        match self.kind() {
            Kind::Num(x) => {
                View::Number(BigRational::new_raw(x.numer().to_bigint(), x.denom().to_bigint()))
            }
            Kind::Const(constant) => View::Constant(match constant {
                Constant::J => "j",
                Constant::Pi => "pi",
                Constant::EulerGamma => "euler_gamma",
                Constant::Infinity => "inf",
                Constant::True => "true",
                Constant::False => "false",
            }),
            Kind::Sym(name) => View::Symbol(name.name()),
            Kind::Add(terms) => View::Sum(terms),
            Kind::Mul(factors) => View::Product(factors),
            Kind::Pow([base, exponent]) => View::Power(base, exponent),
            Kind::Call(func, arguments) => View::Call(func.name(), arguments),
            Kind::Apply(name, order, argument) => View::Unknown(name.name(), *order, argument),
            Kind::Invalid(_) => View::Invalid,
        }
    }

    /// The names of the variables and parameters, in order; not those that a sum or an integral
    /// binds.
    pub fn free_symbols(&self) -> Vec<String> {
        self.symbols().iter().map(|name| name.name().to_owned()).collect()
    }

    /// This formula with `value` for the symbol `name`; it fails where that has no value.
    ///
    /// ```
    /// let x: heaviside::Expr = "a t^3".parse()?;
    /// assert_eq!(x.free_symbols(), ["a", "t"]);
    /// assert_eq!(x.differentiate("t")?.substitute("a", &2.into())?, "6 t^2".parse()?);
    /// # Ok::<(), heaviside::Error>(())
    /// ```
    pub fn substitute(&self, name: &str, value: &Expr) -> Result<Expr> {
        limits::metered(|| self.subs(symbol(name)?, value).checked())
    }

    /// The derivative, in which a jump gives an impulse.
    pub fn differentiate(&self, variable: &str) -> Result<Expr> {
        limits::metered(|| self.derivative(symbol(variable)?).checked())
    }
}

fn symbol(name: &str) -> Result<Symbol> {
    Symbol::new(name).ok_or_else(|| Error::input(text!("`{}` is not the name of a symbol", name)))
}

impl From<BigRational> for Expr {
    fn from(number: BigRational) -> Expr {
        let (above, below) = number.into_raw();
        Rat::new(above.into(), below.into()).map_or(Expr::invalid(Fault::DivisionByZero), Expr::num)
    }
}

/// Fails unless the formula is a rational number as it stands.
impl TryFrom<&Expr> for BigRational {
    type Error = Error;

    fn try_from(x: &Expr) -> Result<BigRational> {
        match x.clone().checked()?.view() {
            View::Number(number) => Ok(number),
            _ => Err(Error::input(text!("`{}` is not a rational number", x))),
        }
    }
}

/// The exact value of the two floats, which must be finite: 0.1 is not 1/10.
impl TryFrom<Complex64> for Expr {
    type Error = Error;

    fn try_from(z: Complex64) -> Result<Expr> {
        exactly(z).ok_or_else(|| Error::input("a number in a formula must be finite"))
    }
}

/// The value of a formula that holds no symbol, however much its terms cancel.
impl TryFrom<&Expr> for Complex64 {
    type Error = Error;

    fn try_from(x: &Expr) -> Result<Complex64> {
        to_digits(x, 20).map(|(re, im)| Complex64::new(re.to_f64(), im.to_f64()))
    }
}
