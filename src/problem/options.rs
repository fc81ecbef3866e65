//! The one options builder.

use super::Region;
use crate::error::{Error, Result};
use crate::expr::{Assumption, Expr, Func, Signs, Symbol};
use crate::syntax::{Hints, read};

/// The kernel of the Fourier transform.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Convention {
    /// ∫ x(t) e^(−j2πft) dt.
    #[default]
    Hertz,
    /// ∫ x(t) e^(−jwt) dt.
    Omega,
    /// ∫ x(t) e^(−jwt) dt over √(2π).
    Unitary,
}

/// How a problem is to be solved. Each operation is a method.
///
/// ```
/// use heaviside::Options;
/// let options = Options::new().assume("k<0")?;
/// let answer = options.ilaplace(&"s/(s^2 + k)".parse()?)?;
/// assert_eq!(answer.formula().to_string(), "cosh(sqrt(-k)*t)");
/// # Ok::<(), heaviside::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) from: Option<Symbol>,
    pub(crate) to: Option<Symbol>,
    pub(crate) assumptions: Vec<Assumption>,
    pub(crate) values: Vec<(Symbol, Expr)>,
    pub(crate) digits: Option<u32>,
    pub(crate) steps: bool,
    pub(crate) two_sided: bool,
    pub(crate) region: Option<Region>,
    pub(crate) convention: Option<Convention>,
    pub(crate) complex: bool,
    pub(crate) loops: bool,
    pub(crate) residues: bool,
    pub(crate) output: Option<Symbol>,
    pub(crate) rate: Option<Expr>,
    /// Names that are read whole, not as products of their letters.
    pub(crate) names: Vec<Symbol>,
}

impl Options {
    /// The defaults: one-sided, exact, with positive parameters and no steps.
    pub fn new() -> Options {
        Options::default()
    }

    /// Names the variable of the input.
    pub fn from(mut self, variable: &str) -> Result<Options> {
        self.from = Some(self.name(variable)?);
        Ok(self)
    }

    /// Names the variable of the answer.
    pub fn to(mut self, variable: &str) -> Result<Options> {
        self.to = Some(self.name(variable)?);
        Ok(self)
    }

    /// States a fact about parameters: `zeta<1`, `0<a<b`, `k<0`, `n integer` or `a real`.
    pub fn assume(mut self, fact: &str) -> Result<Options> {
        let (names, kind) = fact.trim().rsplit_once([' ', ':']).unwrap_or(("", fact));
        let signs = match kind.to_lowercase().as_str() {
            "integer" | "integers" | "int" | "natural" => None,
            "real" | "reals" => Some(Signs::REAL),
            "complex" => Some(Signs::ANY),
            "positive" => Some(Signs::POSITIVE),
            "negative" => Some(Signs::NEGATIVE),
            "nonnegative" => Some(Signs::NONNEGATIVE),
            "nonzero" => Some(Signs::NONZERO.meet(Signs::REAL)),
            _ => return self.assume_relation(fact),
        };
        let filler = ["", "is", "are", "an", "and"];
        let mut names =
            names.split([',', ' ', ':']).filter(|word| !filler.contains(word)).peekable();
        if names.peek().is_none() {
            return Err(Error::input(text!("`{}` names no parameter", fact))
                .help(text!("write `a {}`", kind)));
        }
        for name in names {
            let name = self.name(name)?;
            let fact = signs.map_or(Assumption::Integer(name), |x| Assumption::Ranges(name, x));
            self.assumptions.push(fact);
        }
        Ok(self)
    }

    fn assume_relation(mut self, fact: &str) -> Result<Options> {
        // `Vin>0` says something only of a name; of a product of positive letters it says nothing.
        if let Some((name, "0")) =
            fact.split_once('>').map(|(name, bound)| (name.trim(), bound.trim()))
        {
            self.names.extend(Symbol::new(name));
        }
        let condition = read(fact, &Hints { equation: true, ..self.hints(None) })?.formula;
        if let Some([name, value]) = condition.args_of(Func::Equal) {
            let compound = || Error::input("an equality must have a single name on its left");
            return self.value(name.as_sym().ok_or_else(compound)?.name(), value);
        }
        self.assumptions.push(Assumption::Holds(condition));
        Ok(self)
    }

    /// Gives a parameter a value, which is put in before anything is computed.
    pub fn value(mut self, parameter: &str, value: &Expr) -> Result<Options> {
        let name = self.name(parameter)?;
        let value = value.subs_all(&self.values).checked()?;
        self.values.retain(|(known, _)| *known != name);
        self.values.iter_mut().for_each(|(_, earlier)| *earlier = earlier.subs(name, &value));
        self.values.push((name, value));
        Ok(self)
    }

    /// Answers in decimals with this many significant digits, and more where terms cancel.
    pub fn digits(mut self, digits: u32) -> Options {
        self.digits = Some(digits.max(1));
        self
    }

    /// Records the worked solution, for [`Answer::steps`](crate::Answer::steps).
    pub fn steps(mut self, wanted: bool) -> Options {
        self.steps = wanted;
        self
    }

    /// Takes the integral or the sum over the whole line.
    pub fn two_sided(mut self, wanted: bool) -> Options {
        self.two_sided = wanted;
        self
    }

    /// Takes the two-sided inverse in this region of convergence.
    pub fn region(mut self, region: Region) -> Options {
        self.region = Some(region);
        self
    }

    /// Chooses the kernel of the Fourier transform.
    pub fn convention(mut self, convention: Convention) -> Options {
        self.convention = Some(convention);
        self
    }

    /// Makes [`Options::factor`] and [`Options::apart`] split quadratics into complex factors.
    pub fn complex(mut self, wanted: bool) -> Options {
        self.complex = wanted;
        self
    }

    /// Makes the steps of [`Options::circuit`] show the loop equations, not those of the nodes.
    pub fn loops(mut self, wanted: bool) -> Options {
        self.loops = wanted;
        self
    }

    /// Makes the steps of an inverse Laplace or z-transform go by residues, not by the table.
    pub fn residues(mut self, wanted: bool) -> Options {
        self.residues = wanted;
        self
    }

    /// Names the output of a system that is given by several equations.
    pub fn output(mut self, function: &str) -> Result<Options> {
        self.output = Some(self.function_name(function)?);
        Ok(self)
    }

    /// The name in `y`, `y(t)` or `y[n]`.
    pub(crate) fn function_name(&self, text: &str) -> Result<Symbol> {
        let name = text.split(['(', '[']).next().unwrap_or(text);
        Symbol::new(name.trim()).map_or_else(|| self.clone().name(name), Ok)
    }

    /// Reads a formula, in which a name given in these options is not split into its letters.
    pub fn parse(&self, text: &str) -> Result<Expr> {
        Ok(read(text, &self.hints(self.from))?.formula)
    }

    /// What the reader should know for an input in `variable`.
    pub(crate) fn hints(&self, variable: Option<Symbol>) -> Hints {
        Hints { variable, names: self.names.clone(), ..Hints::default() }
    }

    /// The symbol that `text` spells, which from now on is read whole.
    pub(crate) fn name(&mut self, text: &str) -> Result<Symbol> {
        let text = text.trim();
        let name = Symbol::new(text).or_else(|| text.parse::<Expr>().ok()?.as_sym());
        let name = name.filter(|name| !["pi", "j", "inf", "euler_gamma"].contains(&name.name()));
        let name = name.ok_or_else(|| {
            Error::input(text!("`{}` cannot be the name of a variable or a parameter", text))
        })?;
        self.names.push(name);
        Ok(name)
    }
}
