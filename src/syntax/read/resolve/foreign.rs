//! Functions, constants and methods whose meaning is that of the program they were copied from.

use super::conventions::Call;
use super::{Mode, Resolver};
use crate::error::Result;
use crate::expr::{Constant, Expr, Func, Symbol};
use crate::syntax::read::Origin;
use crate::syntax::read::token::Tok;
use crate::syntax::read::vocabulary::{self, Callee};

impl Resolver<'_> {
    pub(super) fn origin(&self) -> Option<Origin> {
        let shown = || match self.survey.has_square_call {
            true => Some(Origin::Mathematica),
            false => Origin::of(self.source.text()),
        };
        *self.origin.get_or_init(|| self.hints.origin.or_else(shown))
    }

    /// The program of the module that is named before the token at `at`.
    fn module(&self, at: usize) -> Option<Origin> {
        Origin::of_module(self.source.text().get(..self.tokens[at].start)?)
    }

    /// Whether the `E` at `at` is Euler's number.
    pub(super) fn is_euler(&self, at: usize) -> bool {
        let origin = self.module(at).or(self.origin());
        matches!(origin, Some(Origin::Sympy | Origin::Python | Origin::Mathematica))
            && !self.is_given(Symbol::of("E"))
    }

    /// A step in a sequence has a sample at its jump, which each program chooses for itself.
    pub(super) fn step(&mut self, call: &Call, x: &Expr, stated: Option<&Expr>) -> Expr {
        let variable = self.survey.variable;
        let is_index = self.hints.sequence || variable == Symbol::N;
        let (usual, owners) = match &*call.word.to_ascii_lowercase() {
            _ if !is_index || !x.has(variable) => return x.step(),
            "heaviside" if self.origin() == Some(Origin::Maple) => return x.step(),
            "heaviside" => (Expr::ratio(1, 2), "MATLAB and SymPy"),
            "hstep" => (Expr::ratio(1, 2), "Maxima"),
            "unit_step" => (Expr::zero(), "Maxima"),
            _ => return x.step(),
        };
        if stated.is_none() {
            let reading = format!("a step that is {usual} at its jump, as in {owners}");
            self.note(call.from..self.at, &format!("{reading}; `u` is 1 there"));
        }
        x.step() + (stated.unwrap_or(&usual) - 1) * Func::Kronecker.of(x)
    }

    /// SymPy's and Mathematica's `sinc` is sin(x)/x; MATLAB's, NumPy's and ours has a π.
    pub(super) fn sinc(&mut self, call: &Call, x: &Expr) -> Expr {
        let has_pi = x.factors().iter().any(|factor| factor.is_const(Constant::Pi));
        let owner = match (self.module(call.from), self.origin()) {
            _ if call.is_mathematica() => Some("Mathematica"),
            (Some(Origin::Python), _) => return Func::Sinc.of(x),
            (Some(Origin::Sympy), _) | (_, Some(Origin::Sympy)) => Some("SymPy"),
            (_, Some(Origin::Python)) => has_pi.then_some("SymPy"),
            _ => None,
        };
        if let Some(owner) = owner {
            self.note(call.from..self.at, &format!("{owner}'s sin(x)/x"));
            return Func::Sinc.of(&(x / Expr::pi()));
        } else if has_pi || self.origin() == Some(Origin::Python) {
            self.notes.add(format_args!("`sinc(x)` is sin(pi*x)/(pi*x); sin(x)/x is `Sa(x)`"));
        }
        Func::Sinc.of(x)
    }

    /// `cbrt` and `nthroot` of a negative quantity are negative; SymPy's `cbrt` is a power.
    pub(super) fn real_root(&self, call: &Call) -> Option<Expr> {
        let (x, degree) = match (&*call.word.to_ascii_lowercase(), &call.args[..]) {
            ("cbrt", [x]) if self.origin() == Some(Origin::Sympy) => {
                return Some(x.pow(&Expr::ratio(1, 3)));
            }
            ("cbrt" | "cuberoot", [x]) => (x, 3),
            ("nthroot" | "surd" | "real_root", [x, degree]) => (x, degree.as_int()?),
            _ => return None,
        };
        let is_complex = x.has_j() || x.has(Symbol::S) || x.has(Symbol::Z);
        let is_signed = x.has_calls()
            || x.any(&|part| part.looks_negative() && part.as_rat().is_none())
            || x.terms().iter().any(Expr::looks_negative)
            || self.hints.two_sided && x.has(self.survey.variable);
        let is_real = degree % 2 == 1 && is_signed && !is_complex && x.as_rat().is_none();
        is_real.then(|| Func::Sgn.of(x) * x.abs().pow(&Expr::ratio(1, degree)))
    }

    /// MATLAB's `root(p, x)`, which is not the x-th root of p.
    pub(super) fn names_roots(&self, call: &Call) -> bool {
        let [polynomial, name, ..] = &call.args[..] else { return false };
        let is_sum = polynomial.terms().len() > 1 && !self.source.is_latex();
        call.word == "root" && is_sum && name.as_sym().is_some_and(|name| polynomial.has(name))
    }

    /// `subs(x, t, 0)`, `subs(x, 0)`, and Maxima's `at(x, t = 0)`. What cannot be put in is left
    /// standing, as the steps of a solution write it.
    pub(super) fn substituted(&self, args: &[Expr]) -> Option<Expr> {
        let (x, name, value) = match args {
            [x, name, value] => (x, name.as_sym()?, value),
            [x, value] => match value.args_of(Func::Equal) {
                Some([name, value]) => (x, name.as_sym()?, value),
                _ => (x, self.variable_of(x), value),
            },
            _ => return None,
        };
        if let Some([variable, period]) = value.args_of(Func::Mod)
            && variable.as_sym() == Some(name)
        {
            return Some(Expr::call(Func::Periodic, vec![x.clone(), period.clone(), name.into()]));
        }
        let value = Some(x.subs(name, value))
            .filter(|x| !x.is_invalid())
            .unwrap_or_else(|| Func::At.over(x, name, value.clone()));
        Some(value)
    }

    /// `x.diff(t)` is `diff(x, t)`; the token of the method has been passed.
    pub(super) fn method(&mut self, x: Expr, word: &str) -> Result<Expr> {
        let from = self.at - 1;
        let is_empty = self.inside(self.at).is_empty();
        let Some(callee) = vocabulary::function(word).filter(|x| matches!(x, Callee::Known(_)))
        else {
            // The others only give the same formula in another form.
            return self.bracketed(Mode::default(), |_| Ok(x));
        };
        let mut args = vec![x];
        if is_empty {
            self.at += 2;
        } else {
            args.extend(self.arguments(callee)?);
        }
        self.meaning(Call { callee, word, square: false, args, from })
    }

    /// The named arguments at the end of a `tf` or a `zpk`, as its delay and its sampling time.
    pub(super) fn properties(&mut self) -> Result<[Expr; 2]> {
        let (mut delay, mut period) = (Expr::zero(), Expr::zero());
        while let Tok::Text(name) = self.peek() {
            let from = self.at;
            self.at += 1;
            let name = name.to_ascii_lowercase();
            let is_delay = matches!(&*name, "inputdelay" | "outputdelay" | "iodelay");
            if !(is_delay || matches!(&*name, "ts" | "dt")) || !self.eat(Tok::Comma) {
                let message = format!("the property `{}` is not read", self.quote(from..from + 1));
                let mend = "`InputDelay`, `OutputDelay`, `IODelay` and `Ts` are, each with a value";
                return Err(self.fault(from..from + 1, message).help(mend));
            }
            let value = self.sum().and_then(|value| self.quantity(value, from))?;
            (delay, period) = if is_delay { (delay + value, period) } else { (delay, value) };
            self.eat(Tok::Comma);
        }
        Ok([delay, period])
    }
}
