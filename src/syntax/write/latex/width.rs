//! An upper estimate of the width of our own LaTeX, in points of 10-point Computer Modern set in
//! display style, by one pass over the text.

/// The widths of the italic letters with their italic corrections, in tenths of a point.
const LOWER: [u8; 26] = [
    53, 43, 44, 53, 47, 60, 52, 58, 35, 47, 56, 32, 88, 61, 49, 51, 49, 48, 47, 37, 58, 53, 75, 58,
    53, 51,
];
const UPPER: [u8; 26] = [
    75, 81, 79, 86, 80, 79, 79, 92, 52, 66, 93, 69, 108, 92, 80, 79, 80, 77, 68, 73, 80, 81, 109,
    91, 81, 76,
];

/// The size of a script; a script of a script is counted as no smaller.
const SCRIPT: f64 = 0.84;
/// A binary sign or a relation with the space around it.
const BINARY: f64 = 12.3;
const RELATION: f64 = 13.4;
/// The space between two columns.
const COLUMN: f64 = 10.0;
/// The most rows of a table that fit on a page. A taller one counts as wider than any line, so that
/// it is taken apart too.
const MOST_ROWS: usize = 20;
const TOO_WIDE: f64 = 1e6;

pub(crate) fn width(latex: &str) -> f64 {
    let mut scanner = Scanner { rest: latex.as_bytes(), script: false };
    let mut total = 0.0;
    while !scanner.rest.is_empty() {
        total += scanner.run();
        scanner.next();
    }
    total
}

struct Scanner<'a> {
    rest: &'a [u8],
    /// TeX puts no space around signs in a script.
    script: bool,
}

impl<'a> Scanner<'a> {
    fn next(&mut self) -> Option<u8> {
        self.rest.split_off_first().copied()
    }

    fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text.as_bytes()).map(|rest| self.rest = rest).is_some()
    }

    fn take_while(&mut self, test: impl Fn(&u8) -> bool) -> &'a [u8] {
        let (taken, rest) = self.rest.split_at(self.rest.iter().take_while(|b| test(b)).count());
        self.rest = rest;
        taken
    }

    /// Everything up to the end of the group, cell or row.
    fn run(&mut self) -> f64 {
        let mut total = 0.0;
        while !matches!(self.rest, [] | [b'}' | b'&', ..] | [b'\\', b'\\', ..])
            && !self.rest.starts_with(br"\end")
        {
            total += self.atom();
        }
        total
    }

    fn atom(&mut self) -> f64 {
        let Some(byte) = self.next() else { return 0.0 };
        match byte {
            b'{' => (self.run(), self.next()).0,
            b'^' | b'_' => self.scripted(),
            b'\\' => self.command(),
            b'a'..=b'z' => f64::from(LOWER[usize::from(byte - b'a')]) / 10.0,
            b'A'..=b'Z' => f64::from(UPPER[usize::from(byte - b'A')]) / 10.0,
            b'+' | b'-' => self.spaced(BINARY),
            b'=' | b'<' | b'>' | b':' => self.spaced(RELATION),
            b' ' => 0.0,
            b'(' | b')' | b'[' | b']' | b'|' | b'.' | b'!' | b'\'' => 3.9,
            _ => 5.01,
        }
    }

    fn spaced(&self, width: f64) -> f64 {
        if self.script { 7.8 } else { width }
    }

    fn scripted(&mut self) -> f64 {
        let outer = std::mem::replace(&mut self.script, true);
        let width = self.atom();
        self.script = outer;
        0.7 + if outer { width } else { SCRIPT * width }
    }

    fn command(&mut self) -> f64 {
        let name = self.take_while(u8::is_ascii_alphabetic);
        match name {
            b"" => self.next().map_or(0.0, |sign| if sign == b',' { 1.7 } else { 5.0 }),
            b"frac" => self.atom().max(self.atom()) + 5.8,
            b"binom" => self.atom().max(self.atom()) + 22.0,
            b"sqrt" => self.atom() + 10.6,
            b"text" | b"operatorname" => {
                // Upright letters are at most a sixth wider than italic ones.
                let spaces = self.rest.iter().take_while(|&&b| b != b'}').filter(|&&b| b == b' ');
                3.4 * (1 + spaces.count()) as f64 + 1.17 * self.atom()
            }
            b"mathrm" | b"mathit" | b"mathcal" => 1.2 * self.atom(),
            b"overline" | b"displaystyle" => 0.0,
            b"sum" | b"lim" => {
                let mut limit = |sign| if self.eat(sign) { self.scripted() } else { 0.0 };
                limit("_").max(limit("^")).max(14.5) + 3.4
            }
            b"begin" => {
                // A table is set in full size even in a script.
                let script = std::mem::take(&mut self.script);
                let width = self.table();
                self.script = script;
                if script { width / SCRIPT } else { width }
            }
            b"left" | b"right" | b"biggl" | b"biggr" => 6.8,
            b"bigl" | b"bigr" => 2.0,
            b"cdot" | b"times" | b"ast" | b"mathbin" => self.spaced(BINARY),
            b"le" | b"ge" | b"ne" => self.spaced(RELATION),
            b"int" | b"to" => 15.6,
            b"quad" | b"infty" | b"surd" => 10.0,
            b"exp" | b"max" | b"min" => 22.0,
            b"ln" | b"sin" | b"cos" | b"tan" | b"cot" | b"sec" | b"csc" | b"arg" => 17.9,
            b"sinh" | b"cosh" | b"tanh" | b"coth" => 23.4,
            b"arcsin" | b"arccos" | b"arctan" => 31.3,
            [b'A'..=b'Z', ..] => 8.4,
            _ => 6.9,
        }
    }

    fn table(&mut self) -> f64 {
        let array = self.rest.starts_with(b"{array}");
        let gathered = self.rest.starts_with(b"{gathered}");
        self.atom();
        if array {
            self.atom();
        }
        let (mut columns, mut column, mut rows) = (vec![0.0_f64], 0, 1);
        loop {
            columns[column] = columns[column].max(self.run());
            if self.eat("&") {
                column += 1;
                columns.resize(columns.len().max(column + 1), 0.0);
            } else if self.eat(r"\\") {
                if self.eat("[") {
                    self.take_while(|&b| b != b' ');
                }
                (column, rows) = (0, rows + 1);
            } else {
                break;
            }
        }
        if self.eat(r"\end") {
            self.atom();
        }
        if rows > MOST_ROWS {
            return TOO_WIDE;
        }
        let frame = if array || gathered { 0.0 } else { 17.0 };
        columns.iter().sum::<f64>() + COLUMN * (columns.len() - usize::from(!array)) as f64 + frame
    }
}

#[cfg(test)]
mod tests {
    use super::width;

    #[test]
    fn estimates_lie_a_little_above_what_pdflatex_measures() {
        for (latex, measured) in [
            (r"e^{-3t}\left(\cos(2t) + \frac{5}{2}\sin(2t)\right)", 114.54),
            (r"\frac{1}{LCs^{2} + RCs + 1}", 75.91),
            (r"\sum_{r:\,r^{3} + r + 1 = 0} \operatorname{erfc}(\sqrt{\omega_0 r})", 94.85),
            (
                r"t^{\begin{cases} 1 & \text{if } a \le b \\ 0 & \text{otherwise} \end{cases}}",
                68.62,
            ),
            (r"\begin{bmatrix} \frac{1}{s} & 0 \\ \Gamma(a) & 2 \end{bmatrix}", 44.87),
        ] {
            assert!((1.0..1.4).contains(&(width(latex) / measured)), "{latex}: {}", width(latex));
        }
    }
}
