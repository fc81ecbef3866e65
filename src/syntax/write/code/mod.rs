//! The notations that are one line of ASCII with explicit operators. They share their arithmetic
//! and differ in their names and calls.

mod matlab;
mod plain;
mod sympy;

use std::fmt::Write;
use std::marker::PhantomData;

pub(super) use matlab::Matlab;
pub(super) use plain::Plain;
pub(super) use sympy::Sympy;

use super::layout::{Exponent, Factor, Layout, Number, Row, logical_rank, spellings};
use crate::expr::{Constant, Expr, Func, Kind, Symbol};
use crate::number::Rat;

pub(super) trait Dialect: Sized {
    /// Its place among the [`spellings`].
    const SPELLING: usize;
    const POWER: &str;
    const UNDEFINED: &str;
    /// What stands before, between and after the two parts of a fraction that stands alone.
    const FRACTION: [&str; 3] = ["", "/", ""];

    fn symbol(code: &mut Code<Self>, name: Symbol);
    fn call(code: &mut Code<Self>, func: Func, args: &[Expr]);
    fn unknown(code: &mut Code<Self>, name: Symbol, order: u32, argument: &Expr);

    fn number(out: &mut String, number: &Number) {
        if let Some(decade) = number.write(out) {
            write!(out, "e{decade}").unwrap_or_default();
        }
    }
}

pub(super) struct Code<'a, D> {
    out: &'a mut String,
    layout: Layout,
    dialect: PhantomData<D>,
}

pub(super) fn write<D: Dialect>(out: &mut String, formula: &Expr, layout: Layout) {
    Code::<D> { out, layout, dialect: PhantomData }.formula(formula);
}

/// Whether the size of a number is written with no operator.
fn is_whole<D: Dialect>(number: &Rat) -> bool {
    number.is_integer() || !D::FRACTION[0].is_empty()
}

impl<D: Dialect> Code<'_, D> {
    fn put(&mut self, text: &str) {
        self.out.push_str(text);
    }

    fn under(&mut self, layout: Layout) -> Code<'_, D> {
        Code { out: self.out, layout, dialect: PhantomData }
    }

    fn formula(&mut self, formula: &Expr) {
        match formula.kind() {
            Kind::Const(constant) => self.put(spellings(*constant)[D::SPELLING]),
            Kind::Sym(name) => D::symbol(self, *name),
            Kind::Call(func, args) => D::call(self, *func, args),
            Kind::Apply(name, order, argument) => D::unknown(self, *name, *order, argument),
            Kind::Invalid(_) => self.put(D::UNDEFINED),
            _ => self.sum(formula, false),
        }
    }

    fn sum(&mut self, formula: &Expr, negated: bool) {
        for (i, term) in self.layout.terms(formula).iter().enumerate() {
            let product = self.layout.product(term);
            self.put(match (i, product.negative != negated) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            });
            if product.below.is_empty() {
                self.row(&product.above);
                continue;
            }
            let [open, line, close] = match product.below.len() {
                _ if term.as_rat().is_some() => D::FRACTION,
                1 => ["", "/", ""],
                _ => ["", "/(", ")"],
            };
            self.put(open);
            self.row(&product.above);
            self.put(line);
            self.row(&product.below);
            self.put(close);
        }
    }

    fn row(&mut self, row: &Row) {
        if row.is_empty() {
            return self.put("1");
        }
        if row.j {
            self.out.extend([spellings(Constant::J)[D::SPELLING], "*"]);
        }
        if let Some(number) = &row.number {
            D::number(self.out, number);
        }
        for (i, factor) in row.factors.iter().enumerate() {
            if i > 0 || row.number.is_some() {
                self.put("*");
            }
            self.factor(factor);
        }
    }

    fn factor(&mut self, &Factor { base, exponent }: &Factor) {
        match exponent {
            Exponent::One => self.operand(base),
            Exponent::Half => self.function("sqrt", base),
            Exponent::Other(power, negated) => {
                self.operand(base);
                self.put(D::POWER);
                let mut raised = self.under(self.layout.raised(power));
                match power.as_rat() {
                    Some(number) if number.is_negative() == negated && is_whole::<D>(number) => {
                        raised.sum(power, negated);
                    }
                    _ if !negated && power.children().is_empty() => raised.operand(power),
                    _ => raised.bracketed(|code| code.sum(power, negated)),
                }
            }
        }
    }

    /// A formula in a form that holds together beside any operator.
    fn operand(&mut self, formula: &Expr) {
        let bare = match formula.kind() {
            Kind::Num(value) => value.is_integer() && !value.is_negative(),
            Kind::Add(_) | Kind::Mul(_) | Kind::Pow(_) => false,
            _ => logical_rank(formula).is_none(),
        };
        if bare { self.formula(formula) } else { self.bracketed(|code| code.formula(formula)) }
    }

    fn bracketed(&mut self, inside: impl FnOnce(&mut Self)) {
        self.put("(");
        inside(self);
        self.put(")");
    }

    fn function(&mut self, name: &str, argument: &Expr) {
        self.put(name);
        self.bracketed(|code| code.formula(argument));
    }

    fn argument(&mut self, func: Func, args: &[Expr], i: usize) {
        if let Some(argument) = args.get(i) {
            self.under(self.layout.within(func, args, i)).formula(argument);
        }
    }

    /// Arguments with commas between, and something before and after them.
    fn enclosed(&mut self, [open, close]: [&str; 2], func: Func, args: &[Expr], count: usize) {
        self.put(open);
        for i in 0..count {
            self.put(if i > 0 { ", " } else { "" });
            self.argument(func, args, i);
        }
        self.put(close);
    }

    /// A list, or a call by the `head` that its record gives, which may be a template.
    fn call(&mut self, head: &str, func: Func, args: &[Expr]) {
        if func == Func::List {
            self.enclosed(["[", "]"], func, args, args.len());
        } else if head.contains('$') {
            self.template(head, func, args);
        } else {
            self.put(head);
            self.enclosed(["(", ")"], func, args, args.len());
        }
    }

    fn cases(&mut self, args: &[Expr], [open, case, last]: [&str; 3]) {
        self.put(open);
        for pair in args.chunks(2) {
            self.template(if pair.len() == 2 { case } else { last }, Func::Piecewise, pair);
        }
    }

    /// Writes `form` with argument number n for `$n`, the same as an operand for `#n`, and a name
    /// that does not occur in the arguments for `?`.
    fn template(&mut self, form: &str, func: Func, args: &[Expr]) {
        let mut signs = form.chars();
        while let Some(sign) = signs.next() {
            if sign == '?' {
                let taken = |name| args.iter().any(|x| x.has(name));
                self.put(Symbol::fresh(&["k", "m"], taken).name());
            } else if let '$' | '#' = sign {
                let i = signs.next().and_then(|digit| digit.to_digit(10)).unwrap_or(0) as usize;
                match args.get(i) {
                    Some(operand) if sign == '#' => self.operand(operand),
                    _ => self.argument(func, args, i),
                }
            } else {
                self.out.push(sign);
            }
        }
    }

    /// A convolution written out, as a sum or an integral: over the whole line for a spectrum, and
    /// from 0 otherwise.
    fn convolution(&mut self, args: &[Expr], [sum, integral, body, whole, causal]: [&str; 5]) {
        let own = self.layout.within(Func::Conv, args, 0);
        self.put(if own.is_sequence() { sum } else { integral });
        self.template(body, Func::Conv, args);
        self.template(if own.is_frequency() { whole } else { causal }, Func::Conv, args);
    }

    /// The derivative of an unknown function, for a language that has
    /// `subs(diff(y(t), t, n), t, x)` under some names.
    fn differentiated(
        &mut self,
        head: impl Fn(&mut Self),
        order: u32,
        argument: &Expr,
        [subs, diff]: [&str; 2],
    ) {
        if order == 0 {
            head(self);
            return self.function("", argument);
        }
        let direct = argument.as_sym().is_some();
        let variable = Expr::sym(argument.as_sym().unwrap_or(Symbol::T));
        self.out.extend([if direct { "" } else { subs }, diff]);
        head(self);
        let form = if direct { "($0), $0, $1)" } else { "($0), $0, $1), $0, $2)" };
        self.template(form, Func::List, &[variable, i64::from(order).into(), argument.clone()]);
    }

    /// A relation or a connective, with `sign` between its arguments.
    fn infix(&mut self, func: Func, args: &[Expr], sign: &str) {
        let own = if func.is_relation() { 2 } else { u8::from(func == Func::And) };
        for (i, side) in args.iter().enumerate() {
            if i > 0 {
                self.out.extend([" ", sign, " "]);
            }
            if logical_rank(side).is_some_and(|rank| rank <= own) {
                self.bracketed(|code| code.argument(func, args, i));
            } else {
                self.argument(func, args, i);
            }
        }
    }
}
