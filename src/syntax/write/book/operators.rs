//! Operators as a book sets them: conditions, cases, matrices, sums, integrals and transforms.

use super::{Book, Fence, Glyph, Medium, Part, Seam, Shape};
use crate::expr::{Expr, Func};
use crate::syntax::write::layout::{chained, is_matrix, logical_rank};

const SUM: Glyph = [r"\sum", "Σ"];
const EQUALS: Glyph = ["=", "="];
const SPACE: Glyph = [" ", " "];
const D: Glyph = ["d", "d"];

/// Whether a formula would take in a factor that was written after it.
pub(super) fn is_open(formula: &Expr) -> bool {
    use Func::*;
    formula.as_call().is_some_and(|(func, _)| {
        matches!(func, Piecewise | Conv | Diff | Sum | Integral | RootSum | Limit | Derivative)
    })
}

fn infix_sign(func: Func) -> Glyph {
    match func {
        Func::Less => [" < ", " < "],
        Func::LessEq => [r" \le ", " ≤ "],
        Func::Greater => [" > ", " > "],
        Func::GreaterEq => [r" \ge ", " ≥ "],
        Func::Equal => [" = ", " = "],
        Func::Unequal => [r" \ne ", " ≠ "],
        Func::And => [r" \text{ and } ", " and "],
        _ => [r" \text{ or } ", " or "],
    }
}

impl<M: Medium> Book<M> {
    /// Writes an operator in its own form, if it has one and the medium can draw it.
    pub(super) fn operator(&mut self, func: Func, args: &[Expr]) -> bool {
        match (func, args) {
            (Func::Piecewise, _) => self.cases(args),
            (Func::List, _) => self.matrix(args),
            _ if func.is_condition() => self.infix(func, args),
            (Func::Conv, [x, y, _]) => {
                self.fenced_if(x.is_sum() || x.factors().iter().any(is_open), x);
                self.medium.joint(Seam::Term);
                self.put([r" \ast ", " ∗ "]);
                self.fenced_if(is_loose(y), y);
            }
            (Func::Sum | Func::Integral | Func::Limit, _) => return self.ranging(func, args),
            (Func::RootSum, _) => self.root_sum(args),
            (Func::Diff | Func::Derivative, [_, variable, order]) => {
                self.differential(variable, order);
                self.body(func, args, 0);
            }
            (Func::At, [body, variable, point]) => {
                M::fence(self, Fence::Evaluated, &|book| match book.runs_on(body) {
                    true => book.list(Fence::Square, func, args, 1),
                    false => book.argument(func, args, 0),
                });
                self.lowered(&|book| book.pair(variable, EQUALS, point));
            }
            (_, [_, _, point]) if func.is_transform() => {
                self.medium.head(func);
                self.list(Fence::Curly, func, args, 1);
                if point.as_sym().is_none() {
                    self.fenced_if(true, point);
                }
            }
            _ => return false,
        }
        true
    }

    /// Whether a formula is written with a `+` or a `/` outside all brackets.
    fn runs_on(&self, formula: &Expr) -> bool {
        formula.is_sum() || self.flat && !self.layout.product(formula).below.is_empty()
    }

    fn pair(&mut self, left: &Expr, sign: Glyph, right: &Expr) {
        self.formula(left);
        self.put(sign);
        self.formula(right);
    }

    fn infix(&mut self, func: Func, args: &[Expr]) {
        if let Some((relation, sides)) = chained(args).filter(|_| func == Func::And) {
            self.argument(func, args, 0);
            self.put(infix_sign(relation));
            return self.argument(relation, sides, 1);
        }
        for (i, side) in args.iter().enumerate() {
            if i > 0 {
                self.medium.joint(Seam::Term);
                self.put(infix_sign(func));
            }
            // A book does not count on `and` binding more tightly than `or`.
            if logical_rank(side).is_some_and(|rank| rank < 2 || func.is_relation()) {
                M::fence(self, Fence::Round, &|book| book.argument(func, args, i));
            } else {
                self.argument(func, args, i);
            }
        }
    }

    fn cases(&mut self, args: &[Expr]) {
        let cell = |book: &mut Self, row: usize, column: usize| match args.get(2 * row + column) {
            Some(entry) => {
                if column == 1 {
                    book.put([r"\text{if } ", "if "]);
                }
                book.formula(entry);
            }
            None => book.put([r"\text{otherwise}", "otherwise"]),
        };
        let rows = args.len().div_ceil(2);
        if M::set(self, Shape::Cases(rows, &cell)) {
            return;
        }
        M::fence(self, Fence::Curly, &|book| {
            for row in 0..rows {
                if row > 0 {
                    book.put(["; ", "; "]);
                    book.medium.joint(Seam::Row);
                }
                cell(book, row, 0);
                book.medium.joint(Seam::Term);
                book.put([r"\quad ", " "]);
                cell(book, row, 1);
            }
        });
    }

    fn matrix(&mut self, rows: &[Expr]) {
        let columns = rows.first().map_or(0, |row| row.children().len());
        let cell = |book: &mut Self, row: usize, column: usize| {
            book.argument(Func::List, rows[row].children(), column);
        };
        if !(is_matrix(rows) && M::set(self, Shape::Matrix(rows.len(), columns, &cell))) {
            self.list(Fence::Square, Func::List, rows, rows.len());
        }
    }

    /// A sum, an integral or a limit.
    fn ranging(&mut self, func: Func, args: &[Expr]) -> bool {
        let [_, variable, start, rest @ ..] = args else { return false };
        let below = |book: &mut Self| match func {
            Func::Sum => book.pair(variable, EQUALS, start),
            Func::Limit => book.pair(variable, [r" \to ", "→"], start),
            _ => book.formula(start),
        };
        let above = |book: &mut Self| book.argument(func, args, 3);
        let sign = match func {
            Func::Sum => SUM,
            Func::Limit => [r"\lim", "lim"],
            _ => [r"\int", "∫"],
        };
        let above = (!rest.is_empty()).then_some(&above as Part<M>);
        if !M::set(self, Shape::Operator(sign, &below, above)) {
            return false;
        }
        self.body(func, args, 0);
        if func == Func::Integral {
            self.put([r"\,d", " d"]);
            self.formula(variable);
        }
        true
    }

    fn root_sum(&mut self, args: &[Expr]) {
        let root = |book: &mut Self| book.argument(Func::RootSum, args, 1);
        let equation = |book: &mut Self| {
            book.argument(Func::RootSum, args, 0);
            book.put([" = 0", " = 0"]);
        };
        let below = |book: &mut Self| {
            root(book);
            book.put([r":\,", ": "]);
            equation(book);
        };
        if M::set(self, Shape::Operator(SUM, &below, None)) {
            return self.body(Func::RootSum, args, 2);
        }
        if !M::set(self, Shape::Operator(SUM, &root, None)) {
            self.put(SUM);
        }
        M::fence(self, Fence::Square, &|book| {
            book.argument(Func::RootSum, args, 2);
            book.medium.joint(Seam::Row);
            book.put([r"\quad\text{where } ", " where "]);
            equation(book);
        });
    }

    fn differential(&mut self, variable: &Expr, order: &Expr) {
        let power = |book: &mut Self| {
            if !order.is_one() {
                book.raised(&|book| book.formula(order));
            }
        };
        let above = |book: &mut Self| {
            book.put(D);
            power(book);
        };
        let below = |book: &mut Self| {
            book.put(D);
            book.formula(variable);
            power(book);
        };
        if !M::set(self, Shape::Fraction(&above, &below)) {
            above(self);
            self.put(["/", "/"]);
            below(self);
        }
    }

    /// What an operator acts on, which is argument number `i`.
    fn body(&mut self, func: Func, args: &[Expr], i: usize) {
        let Some(body) = args.get(i) else { return };
        let derivative = matches!(func, Func::Diff | Func::Derivative);
        let unclear = derivative && (body.factors().len() > 1 || self.runs_on(body))
            || func == Func::Integral && body.factors().iter().any(is_open);
        self.put(SPACE);
        if is_loose(body) || unclear {
            let fence = if derivative { Fence::Square } else { Fence::Round };
            M::fence(self, fence, &|book| book.argument(func, args, i));
        } else {
            self.argument(func, args, i);
        }
    }
}

/// Whether a formula needs brackets after an operator.
fn is_loose(formula: &Expr) -> bool {
    formula.is_sum()
        || formula.looks_negative()
        || formula.args_of(Func::Conv).is_some()
        || logical_rank(formula).is_some()
}
