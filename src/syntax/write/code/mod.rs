//! The notations that are one line of ASCII with explicit operators. They share their arithmetic
//! and differ in their names and calls.

mod matlab;
mod plain;
mod sympy;

use std::fmt::Write;

use super::layout::{Exponent, Factor, Layout, Number, Row, logical_rank, spellings};
use crate::expr::{Constant, Expr, Func, Kind, Symbol};

/// The most digits that a double is sure to keep.
const EXACT_DIGITS: usize = 15;

/// In the order of the [`spellings`].
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    Plain,
    Sympy,
    Matlab,
}

use Dialect::{Matlab, Plain, Sympy};

struct Code<'a> {
    out: &'a mut String,
    layout: Layout,
    dialect: Dialect,
    /// Inside a constant that MATLAB would work out in doubles, unless a number of it is symbolic.
    symbolic: bool,
}

pub(super) fn write(out: &mut String, formula: &Expr, layout: Layout, dialect: Dialect) {
    Code { out, layout, dialect, symbolic: false }.formula(formula);
}

impl Code<'_> {
    fn put(&mut self, text: &str) {
        self.out.push_str(text);
    }

    fn under(&mut self, layout: Layout) -> Code<'_> {
        Code { out: self.out, layout, dialect: self.dialect, symbolic: self.symbolic }
    }

    /// Writes a call or a root, whose numbers are made symbolic if it is a `constant`.
    fn exactly(&mut self, constant: bool, write: impl FnOnce(&mut Self)) {
        let symbolic = constant && self.dialect == Matlab && !self.layout.decimal;
        let outer = std::mem::replace(&mut self.symbolic, symbolic);
        write(self);
        self.symbolic = outer;
    }

    fn literal(&mut self, text: &str) {
        self.out.extend(if self.symbolic { ["sym(", text, ")"] } else { ["", text, ""] });
    }

    fn formula(&mut self, formula: &Expr) {
        match (formula.kind(), self.dialect) {
            (Kind::Const(constant), dialect) => {
                self.literal(spellings(*constant)[dialect as usize])
            }
            (Kind::Sym(name), _) => self.name("Symbol", name.name()),
            (Kind::Call(func, args), Plain) => plain::call(self, *func, args),
            (Kind::Call(func, args), Sympy) => sympy::call(self, *func, args),
            (Kind::Call(func, args), Matlab) => {
                let is_number = formula.is_constant() && *func != Func::List;
                self.exactly(is_number, |code| matlab::call(code, *func, args));
            }
            (Kind::Apply(name, order, argument), _) => self.unknown(name.name(), *order, argument),
            (Kind::Invalid(_), dialect) => self.put(["undefined", "nan", "NaN"][dialect as usize]),
            _ => self.sum(formula, false),
        }
    }

    /// SymPy is given a name that is taken through its `class`.
    fn name(&mut self, class: &str, name: &str) {
        match self.dialect {
            Sympy if !sympy::is_free(name) => self.out.extend([class, "('", name, "')"]),
            Matlab if matlab::is_reserved(name) => self.out.extend([name, "_"]),
            _ => self.put(name),
        }
    }

    fn number(&mut self, number: &Number) {
        let start = self.out.len();
        let decade = number.write(self.out);
        let long = self.out.len() - start > EXACT_DIGITS;
        if let Some(decade) = decade {
            write!(self.out, "e{decade}").unwrap_or_default();
        }
        if long && self.dialect == Matlab {
            self.out.insert_str(start, "sym('");
            self.put("')");
        } else if self.symbolic {
            self.out.insert_str(start, "sym(");
            self.put(")");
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
                _ if self.dialect == Sympy && term.as_rat().is_some() => ["Rational(", ", ", ")"],
                1 => ["", "/", ""],
                _ => ["", "/(", ")"],
            };
            self.put(open);
            self.row(&product.above);
            self.put(line);
            // One symbolic number makes the quotient symbolic.
            let symbolic = std::mem::take(&mut self.symbolic);
            self.row(&product.below);
            self.symbolic = symbolic;
            self.put(close);
        }
    }

    fn row(&mut self, row: &Row) {
        if row.is_empty() {
            return self.literal("1");
        }
        if row.j {
            self.out.extend([spellings(Constant::J)[self.dialect as usize], "*"]);
        }
        if let Some(number) = &row.number {
            self.number(number);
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
            Exponent::Half => self.exactly(base.is_constant(), |code| code.function("sqrt", base)),
            Exponent::Other(power, negated) => {
                let is_number = base.is_constant() && power.is_constant();
                self.exactly(is_number, |code| code.operand(base));
                let is_sympy = self.dialect == Sympy;
                self.put(if is_sympy { "**" } else { "^" });
                let mut raised = self.under(self.layout.raised(power));
                raised.symbolic = false;
                match power.as_rat() {
                    // SymPy's fractions are calls, which need no brackets.
                    Some(n) if n.is_negative() == negated && (n.is_integer() || is_sympy) => {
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

    /// A derivative has primes, or is `subs(diff(y(t), t, n), t, x)` under the dialect's names.
    fn unknown(&mut self, name: &str, order: u32, argument: &Expr) {
        if order == 0 || self.dialect == Plain {
            self.name("Function", name);
            self.out.extend((0..order).map(|_| '\''));
            return self.function("", argument);
        }
        let [subs, diff] =
            if self.dialect == Sympy { ["Subs(", "Derivative("] } else { ["subs(", "diff("] };
        let direct = argument.as_sym().is_some();
        let variable = Expr::sym(argument.as_sym().unwrap_or(Symbol::T));
        self.out.extend([if direct { "" } else { subs }, diff]);
        self.name("Function", name);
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
