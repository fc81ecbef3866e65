//! LaTeX that needs nothing beyond amsmath, written straight into one string.

mod narrow;
mod width;

use std::fmt::Write;

pub(super) use narrow::lines;
pub(crate) use width::width;

use super::book::{Book, Cell, Fence, Gap, Glyph, Joint, Medium, Name, Part, Seam, Shape};
use super::greek;
use super::layout::{Layout, Number};
use crate::expr::{Expr, Func};

/// The most columns that `bmatrix` takes.
const MATRIX_COLUMNS: usize = 10;

#[derive(Default)]
pub(super) struct Latex {
    out: String,
    /// Where the last command or bare subscript ended; a letter must not follow it directly.
    sticky: Option<usize>,
    /// Whether the innermost bracket holds something taller than a line.
    tall: bool,
    /// The width of a line in points, while a formula is being broken.
    room: Option<f64>,
    /// The places in `out` where it may be broken.
    joints: Vec<(usize, Joint)>,
    depth: usize,
    /// Whether these lines go inside a fraction or a brace, where no more are stacked.
    inner: bool,
}

pub(super) fn write(out: &mut String, formula: &Expr, layout: Layout) {
    let medium = Latex { out: std::mem::take(out), ..Latex::default() };
    let mut book = Book { medium, layout, flat: false };
    book.formula(formula);
    *out = book.medium.out;
}

fn delimiters(fence: Fence) -> [&'static str; 2] {
    match fence {
        Fence::Round => ["(", ")"],
        Fence::Square => ["[", "]"],
        Fence::Curly => [r"\{", r"\}"],
        Fence::Bars => [r"\lvert", r"\rvert"],
        Fence::Floor => [r"\lfloor", r"\rfloor"],
        Fence::Ceiling => [r"\lceil", r"\rceil"],
        Fence::Evaluated => [".", "|"],
    }
}

impl Latex {
    /// Whether `next` would be read as part of a command, a subscript or a word, such as `abs`.
    fn would_fuse(&self, next: u8) -> bool {
        match *self.out.as_bytes() {
            _ if self.sticky == Some(self.out.len()) => next.is_ascii_alphanumeric(),
            [.., before, last] if before.is_ascii_alphabetic() && last.is_ascii_alphabetic() => {
                next.is_ascii_alphabetic()
            }
            [.., last] => matches!(&[last, next], b"ln" | b"mu" | b"nu" | b"re" | b"or"),
            [] => false,
        }
    }

    fn push(&mut self, text: &str) {
        let bytes = text.as_bytes();
        if bytes.first().is_some_and(|&next| self.would_fuse(next)) {
            self.out.push(' ');
        }
        self.out.push_str(text);
        if let [b'\\', b'a'..=b'z' | b'A'..=b'Z', .., b'a'..=b'z'] = bytes {
            self.sticky = Some(self.out.len());
        }
    }

    /// A stem or a subscript; a word is set in `font`.
    fn word(&mut self, word: &str, font: &str) {
        if word.len() == 1 || word.bytes().all(|b| b.is_ascii_digit()) {
            self.push(if word == "_" { r"\_" } else { word });
        } else if greek(word).is_some() {
            self.out.extend(["\\", word]);
            self.sticky = Some(self.out.len());
        } else {
            self.out.extend([font, "{", &word.replace('_', r"\_"), "}"]);
        }
    }
}

impl Medium for Latex {
    fn put(&mut self, [latex, _]: Glyph) {
        self.joint(Seam::Tight);
        self.push(latex);
    }

    fn name(&mut self, name: &Name) {
        self.joint(Seam::Tight);
        self.word(name.stem, r"\mathit");
        match name.subscript.as_bytes() {
            [] => {}
            [single] if single.is_ascii_alphanumeric() => {
                self.out.extend(["_", name.subscript]);
                self.sticky = Some(self.out.len());
            }
            _ => {
                self.out.push_str("_{");
                self.word(name.subscript, r"\mathrm");
                self.out.push('}');
            }
        }
    }

    fn head(&mut self, func: Func) {
        use Func::*;
        if matches!(func, Binomial | Sum | Integral | Limit) {
            self.upright_head(func);
        } else {
            self.joint(Seam::Tight);
            self.push(func.latex());
        }
    }

    fn upright_head(&mut self, func: Func) {
        self.joint(Seam::Tight);
        let name = if func.has_order() { func.latex() } else { func.name() };
        self.out.extend([r"\operatorname{", name, "}"]);
    }

    fn number(&mut self, number: &Number) -> bool {
        self.joint(Seam::Tight);
        if self.sticky == Some(self.out.len()) {
            self.out.push(' ');
        }
        let start = self.out.len();
        let decade = number.write(&mut self.out);
        self.part_digits(start);
        if let Some(decade) = decade {
            if &self.out[start..] == "1" {
                self.out.truncate(start);
            } else {
                self.out.push_str(r" \times ");
            }
            write!(self.out, "10^{{{decade}}}").unwrap_or_default();
        }
        decade.is_some()
    }

    fn gap(&mut self, gap: Gap) {
        self.joint(Seam::Factor);
        match gap {
            Gap::None | Gap::Space => {}
            Gap::Thin => self.out.push_str(r"\,"),
            Gap::Dot => self.out.push_str(r" \cdot "),
        }
    }

    fn joint(&mut self, seam: Seam) {
        let place = self.out.len();
        if self.room.is_some() && self.joints.last().is_none_or(|&(last, _)| last < place) {
            self.joints.push((place, Joint { seam, depth: self.depth }));
        }
    }

    fn fence(book: &mut Book<Self>, fence: Fence, inside: Part<Self>) {
        match book.medium.room {
            Some(room) => narrow::fence(book, fence, inside, room),
            None => whole_fence(book, fence, inside),
        }
    }

    fn set(book: &mut Book<Self>, shape: Shape<Self>) -> bool {
        match book.medium.room {
            Some(room) => return narrow::set(book, &shape, room),
            None => whole_shape(book, &shape),
        }
        true
    }
}

fn whole_fence(book: &mut Book<Latex>, fence: Fence, inside: Part<Latex>) {
    let [open, close] = delimiters(fence);
    let start = book.medium.out.len();
    let outer = std::mem::replace(&mut book.medium.tall, fence == Fence::Evaluated);
    book.medium.push(open);
    inside(book);
    let latex = &mut book.medium;
    if latex.tall {
        latex.out.insert_str(start, r"\left");
        latex.out.push_str(r"\right");
    }
    latex.sticky = None;
    latex.push(close);
    latex.tall |= outer;
}

fn group(book: &mut Book<Latex>, command: &str, part: Part<Latex>) {
    book.medium.push(command);
    part(book);
    book.medium.out.push('}');
}

/// A subscript or an exponent, which does not make a bracket grow.
fn script(book: &mut Book<Latex>, opening: &str, part: Part<Latex>) {
    let tall = book.medium.tall;
    group(book, opening, &|book| book.flattened(part));
    book.medium.tall = tall;
}

fn whole_shape(book: &mut Book<Latex>, shape: &Shape<Latex>) {
    match *shape {
        Shape::Root(part) => return group(book, r"\sqrt{", part),
        Shape::Overline(part) => return group(book, r"\overline{", part),
        Shape::Raised(part) => return script(book, "^{", part),
        Shape::Lowered(part) => return script(book, "_{", part),
        Shape::Exponential(part) => return script(book, "e^{", part),
        Shape::Fraction(above, below) | Shape::Binomial(above, below) => {
            let fraction = matches!(shape, Shape::Fraction(..));
            group(book, if fraction { r"\frac{" } else { r"\binom{" }, above);
            group(book, "{", below);
        }
        Shape::Operator([sign, _], below, above) => {
            book.medium.push(sign);
            script(book, "_{", below);
            if let Some(above) = above {
                script(book, "^{", above);
            }
        }
        Shape::Cases(rows, cell) => table(book, "cases", "", [rows, 2], cell),
        Shape::Matrix(rows, columns, cell) if columns <= MATRIX_COLUMNS => {
            table(book, "bmatrix", "", [rows, columns], cell);
        }
        Shape::Matrix(rows, columns, cell) => {
            book.medium.push(r"\left[");
            table(book, "array", &format!("{{{}}}", "c".repeat(columns)), [rows, columns], cell);
            book.medium.push(r"\right]");
        }
    }
    book.medium.tall = true;
}

fn table(book: &mut Book<Latex>, name: &str, options: &str, size: [usize; 2], cell: Cell<Latex>) {
    book.medium.out.extend([r"\begin{", name, "}", options, " "]);
    for row in 0..size[0] {
        for column in 0..size[1] {
            if row + column > 0 {
                book.medium.out.push_str(if column > 0 { " & " } else { r" \\ " });
            }
            cell(book, row, column);
        }
    }
    book.medium.out.extend([r" \end{", name, "}"]);
}
