//! Runs of letters to names, functions and numbers, by longest match from the left.

use super::source::Source;
use super::token::{Bracket, Tok, Token, kind_at, number_length};
use super::vocabulary::{self, Callee, GREEK, METHODS, SUBSCRIPTS};
use super::{Hints, Notes, prose};
use crate::error::{Error, Result};
use crate::expr::{Constant, Func, Symbol};
use crate::limits;

/// The tokens with every [`Tok::Word`] split, and subscripts joined to their names.
pub(super) fn split<'a>(
    raw: &[Token<'a>],
    source: &Source,
    hints: &Hints,
    notes: &mut Notes,
) -> Result<Vec<Token<'a>>> {
    let out = Vec::with_capacity(raw.len() + 4);
    let mut words = Words { raw, at: 0, out, source, hints, notes, has_b_sine: None };
    while let Some(&token) = raw.get(words.at) {
        words.at += 1;
        match token.kind {
            Tok::Word(word) => words.word(word, token)?,
            Tok::Underscore if words.join_subscript()? => {}
            Tok::Dot if words.method(token)? => {}
            _ => words.out.push(token),
        }
    }
    Ok(words.out)
}

struct Words<'a, 'r> {
    raw: &'r [Token<'a>],
    /// The token after the one in hand.
    at: usize,
    out: Vec<Token<'a>>,
    source: &'r Source<'r>,
    hints: &'r Hints,
    notes: &'r mut Notes,
    has_b_sine: Option<bool>,
}

fn count(text: &str, test: fn(&u8) -> bool) -> usize {
    text.bytes().take_while(test).count()
}

/// Words that mean something only when they stand alone.
fn keyword(word: &str) -> Option<Tok<'static>> {
    Some(match word {
        "and" | "And" | "AND" => Tok::And,
        "or" | "Or" | "OR" => Tok::Or,
        "if" | "If" | "for" | "For" | "when" | "else" | "otherwise" | "Otherwise" | "elsewhere" => {
            Tok::Case
        }
        "ROC" | "RoC" | "roc" => Tok::Case,
        "true" | "True" => Tok::Const(Constant::True),
        "false" | "False" => Tok::Const(Constant::False),
        "inf" | "Inf" | "INF" | "infty" | "infinity" | "Infinity" | "oo" => {
            Tok::Const(Constant::Infinity)
        }
        "euler_gamma" | "EulerGamma" | "eulergamma" | "%gamma" => Tok::Const(Constant::EulerGamma),
        "%pi" => Tok::Const(Constant::Pi),
        "%i" | "%j" => Tok::Const(Constant::J),
        "%e" => Tok::Name(Symbol::of("e")),
        "lamda" => Tok::Name(Symbol::of("lambda")),
        "deg" | "degree" | "degrees" | "Degree" => Tok::Degree,
        "star" => Tok::Convolve,
        _ => return None,
    })
}

impl<'a> Words<'a, '_> {
    fn ahead(&self, by: usize) -> Tok<'a> {
        kind_at(self.raw, self.at + by)
    }

    fn word(&mut self, word: &'a str, token: Token<'a>) -> Result<()> {
        if let Some(kind) = self.whole(word, token)? {
            self.out.push(token.with(kind));
            return Ok(());
        }
        let (first, mut at) = (self.out.len(), 0);
        while at < word.len() {
            limits::spend(20)?;
            let (kind, length) = self.piece(word, at, token)?;
            let mut piece = if at == 0 { token.with(kind) } else { token.then(kind) };
            if token.span().len() == word.len() {
                (piece.start, piece.end) = (token.start + at, token.start + at + length);
            }
            self.out.push(piece);
            at += length;
        }
        let run = prose::Run { word, pieces: &self.out[first..], after: &self.raw[self.at..] };
        run.check(self.hints, self.notes).map_err(|error| error.at(token.span()))
    }

    /// Takes the word after a dot as a method, unless the dot is the sign of a product.
    fn method(&mut self, dot: Token<'a>) -> Result<bool> {
        let [name @ Token { kind: Tok::Word(word), spaced: false, .. }, ..] = self.raw[self.at..]
        else {
            return Ok(false);
        };
        let open = self.raw.get(self.at + 1).filter(|open| !open.spaced).map(|open| open.kind);
        if dot.spaced {
            return Ok(false);
        } else if open != Some(Tok::Open(Bracket::Round)) {
            let follows_bracket = matches!(self.out.last().map(|x| x.kind), Some(Tok::Close(_)));
            if follows_bracket && open != Some(Tok::Caret) && !matches!(word, "t" | "s" | "n" | "z")
            {
                let word = self.source.quote(name.span());
                self.notes.add(format_args!("`.{word}` is read as a factor, not as an attribute"));
            }
            return Ok(false);
        } else if METHODS.contains(&word) {
            self.at += 1;
            self.out.push(name.with(Tok::Method(word)));
            return Ok(true);
        }
        let is_factor = match vocabulary::function(word) {
            Some(callee) => callee.is_ordinary() || callee.goes_bare(),
            None => {
                let is_within = |at| self.function_within(word, at).is_some();
                word.len() < 3 || word.ends_with('u') || (0..word.len().min(4)).any(is_within)
            }
        };
        if is_factor || GREEK.contains(&word) {
            return Ok(false);
        }
        let error =
            Error::input(format!("the method `{}` is not read", self.source.quote(name.span())));
        Err(error.at(name.span()).help(format!("these are: {}", METHODS.join(", "))))
    }

    /// The `L` of `L{t^2}` or `L^-1(1/s)` that opens a formula, and Mathematica's `D[y, t]`.
    fn operator_letter(&self, word: &'a str) -> Option<Tok<'a>> {
        let func = match word {
            "L" => Func::Laplace,
            "F" => Func::Fourier,
            "Z" => Func::Z,
            "D" if self.ahead(0) == Tok::Open(Bracket::Square) => {
                let has_comma = (1..32).any(|by| self.ahead(by) == Tok::Comma);
                return has_comma.then_some(Tok::Function(Callee::Known(Func::Diff), word));
            }
            _ => return None,
        };
        let opener = match [self.ahead(0), self.ahead(1), self.ahead(2), self.ahead(3)] {
            [Tok::Caret, Tok::Minus, Tok::Number("1"), _] => 3,
            [Tok::Caret, Tok::Open(_), Tok::Minus, Tok::Number("1")] => 5,
            _ => 0,
        };
        let encloses = match self.ahead(opener) {
            Tok::Open(Bracket::Curly) => true,
            Tok::Open(Bracket::Square) => opener > 0 || func == Func::Laplace,
            Tok::Open(Bracket::Round) => opener > 0,
            _ => false,
        };
        let whole = self.at == 1 && matches!(self.raw.last()?.kind, Tok::Close(_));
        (whole && encloses).then_some(Tok::Function(Callee::Known(func), word))
    }

    /// The meaning of a word that is not to be split.
    fn whole(&mut self, word: &'a str, token: Token) -> Result<Option<Tok<'a>>> {
        if word.len() == 1 {
            return Ok(self.operator_letter(word).or(Some(Tok::Name(Symbol::of(word)))));
        }
        if let Some(name) = self.hints.all_names().find(|name| name.name() == word) {
            return Ok(Some(Tok::Name(name)));
        }
        if let Some(kind) = keyword(word) {
            return Ok(Some(kind));
        }
        if word.starts_with('%') {
            return Err(Error::input(format!("`{word}` is not a known constant"))
                .at(token.span())
                .help("`%e`, `%pi`, `%i` and `%gamma` are; a comment begins with `#`"));
        }
        if GREEK.contains(&word) {
            return self.greek_function(word, token);
        }
        let called = matches!(self.ahead(0), Tok::Open(_));
        if word == "at" && called && self.has_two_arguments() {
            return Ok(Some(Tok::Function(Callee::Known(Func::At), word)));
        }
        let callee = some!(vocabulary::function(word));
        if self.is_amplitude_and_sinusoid(word) {
            return Ok(None);
        }
        let operand = matches!(self.ahead(0), Tok::Word(_) | Tok::Number(_));
        let is_function = callee.goes_bare()
            || called
            || word.len() > 2 && self.ahead(0) == Tok::Underscore
            || callee.is_ordinary() && (word.len() > 3 || word.len() == 3 && operand)
            || matches!(word, "int" | "integral") && operand
            || callee.inverse().is_some() && self.ahead(0) == Tok::Caret;
        Ok(is_function.then_some(Tok::Function(callee, word)))
    }

    /// `Acos(wt)` is no arc cosine, and nor is `acos(wt)` beside `bsin(wt)`.
    fn is_amplitude_and_sinusoid(&mut self, word: &str) -> bool {
        let (amplitude, rest) = word.split_at(1);
        if !matches!(rest, "sin" | "cos" | "sinh" | "cosh") || !amplitude.eq_ignore_ascii_case("a")
        {
            return false;
        }
        let is_b_sine = |token: &Token| matches!(token.kind, Tok::Word(w) if w.starts_with("bsin") || w.starts_with("bcos"));
        let product = amplitude == "A"
            || *self.has_b_sine.get_or_insert_with(|| self.raw.iter().any(is_b_sine));
        let terse = match [self.ahead(1), self.ahead(2)] {
            [Tok::Number(_), Tok::Word(_)] => true,
            [Tok::Word(argument), _] => argument.len() == 2 && argument.ends_with('t'),
            _ => false,
        };
        if product {
            self.notes
                .add(format_args!("`{word}` is read as {amplitude}*{rest}, not as arc{rest}"));
        } else if terse {
            self.notes.add(format_args!("`{word}` is read as arc{rest}, not as a*{rest}"));
        }
        product
    }

    /// Whether an argument follows, perhaps after the primes or the order of a derivative.
    fn call_follows(&self) -> bool {
        let opens = |by| matches!(self.ahead(by), Tok::Open(b) if b != Bracket::Fraction);
        let order = |by| self.ahead(by) == Tok::Open(Bracket::Round);
        match self.ahead(0) {
            Tok::Prime(_) => true,
            Tok::Caret => order(1) && opens(4) || opens(1) && order(2) && opens(6),
            _ => opens(0),
        }
    }

    /// A Greek name is a parameter unless it is called and is the name of a function too.
    fn greek_function(&mut self, word: &'a str, token: Token) -> Result<Option<Tok<'a>>> {
        let glyph = self.source.is_glyph(token.span());
        if word == "Sigma" && glyph && self.ahead(0) == Tok::Underscore {
            return Ok(Some(Tok::Function(Callee::Known(Func::Sum), word)));
        }
        if !self.call_follows() {
            return Ok(None);
        }
        let opens = matches!(self.ahead(0), Tok::Open(_));
        let func = match word {
            "Delta" if glyph => {
                let error = Error::input("`Δ(...)` means different things in different books");
                let mend =
                    "write `tri(x)` for the triangle, `delta(x)` for the impulse, or `Δ*(...)`";
                return Err(error.at(token.span()).help(mend));
            }
            "delta" | "Delta" => Func::Delta,
            "gamma" if glyph && !self.has_two_arguments() => return Ok(None),
            "gamma" | "Gamma" if opens => Func::Gamma,
            "beta" | "Beta" if opens && self.has_two_arguments() => Func::Beta,
            "zeta" | "Zeta" if opens && self.has_two_arguments() => Func::Zeta,
            "Pi" if glyph && opens => Func::Rect,
            "Lambda" if opens && !glyph && self.has_two_arguments() => Func::List,
            "Lambda" if opens => Func::Tri,
            "psi" if opens && !self.hints.equation => {
                self.notes.add(format_args!("`psi(...)` is read as the digamma function"));
                Func::Digamma
            }
            _ => return Ok(None),
        };
        Ok(Some(Tok::Function(Callee::Known(func), word)))
    }

    fn has_two_arguments(&self) -> bool {
        let mut depth = 0;
        for token in self.raw[self.at..].iter().take(64) {
            match token.kind {
                Tok::Open(_) => depth += 1,
                Tok::Close(_) if depth <= 1 => break,
                Tok::Close(_) => depth -= 1,
                Tok::Comma if depth == 1 => return true,
                _ => {}
            }
        }
        false
    }

    /// The token that starts at byte `at` of a run, and its length.
    fn piece(&mut self, word: &'a str, at: usize, token: Token) -> Result<(Tok<'a>, usize)> {
        let rest = &word[at..];
        match number_length(rest) {
            0 if rest.starts_with(['_', '.']) => {
                return Ok((Tok::sign(&rest[..1]).unwrap_or(Tok::Dot), 1));
            }
            0 => {}
            length => return Ok((Tok::Number(&rest[..length]), length)),
        }
        let given = self.given_name(rest);
        let stem = self.greek_stem(rest).max(self.double_stem(word, at, token)).max(1);
        if let Some((callee, length)) = self.function_within(word, at)
            && length > given
            && length >= stem
        {
            return Ok((Tok::Function(callee, &rest[..length]), length));
        }
        let subscripted = || match &rest[stem..] {
            "" => self.ahead(0) == Tok::Underscore,
            after => after.starts_with('_'),
        };
        if given < stem && rest[..stem].eq_ignore_ascii_case("pi") && !subscripted() {
            return Ok((Tok::Const(Constant::Pi), stem));
        }
        let length = given.max(self.with_subscript(rest, stem));
        Ok((self.name(&rest[..length]).map_err(|error| error.at(token.span()))?, length))
    }

    fn name(&self, text: &str) -> Result<Tok<'a>> {
        if text == "gamma_E" {
            return Ok(Tok::Const(Constant::EulerGamma));
        }
        let name = Symbol::new(text).ok_or_else(|| {
            Error::input("this name is too long")
                .help(format!("keep to {} characters", Symbol::LONGEST))
        })?;
        // `--let R1=2` reaches `R_1`, which is all that LaTeX can call it.
        let bare = |text: &'_ str| text.replace('_', "");
        let given = self.hints.names.contains(&name).then_some(name).or_else(|| {
            self.hints.names.iter().copied().find(|given| bare(given.name()) == bare(text))
        });
        Ok(Tok::Name(given.unwrap_or(name)))
    }

    /// The length of the longest name from the options that `rest` starts with.
    fn given_name(&self, rest: &str) -> usize {
        let length = |name: Symbol| {
            let after = rest.strip_prefix(name.name())?;
            let goes_on = after.starts_with(|c: char| c.is_ascii_digit() || c == '_');
            (!goes_on).then_some(rest.len() - after.len())
        };
        self.hints.all_names().filter_map(length).max().unwrap_or(0)
    }

    /// The length of a name of several Latin letters at byte `at` of a run: a gain of a PID
    /// controller, or capitals that end in `I`, as a bending stiffness does. Otherwise 0.
    fn double_stem(&self, word: &str, at: usize, token: Token) -> usize {
        let (rest, is_latex) = (&word[at..], self.source.is_latex());
        let (gain, after) = rest.split_at(rest.len().min(2));
        let ends = matches!(after, "" | "s" | "z") || !after.starts_with(char::is_lowercase);
        let is_differential = gain == "kd" && after.is_empty() && self.ahead(0) == Tok::Caret;
        let starts = !word[..at].ends_with(char::is_lowercase);
        // LaTeX sets the product of k and p in the same way.
        let is_gain = gain == "ki" || matches!(gain, "kp" | "kd") && !is_latex && !is_differential;
        if is_gain && ends && starts && !self.source.is_glyph(token.span()) {
            return 2;
        }
        let capitals = count(rest, u8::is_ascii_uppercase);
        let marked = matches!(self.ahead(0), Tok::Open(_) | Tok::Prime(_) | Tok::Underscore);
        let is_called = rest[capitals..].starts_with(|c: char| !c.is_alphabetic())
            || capitals == rest.len() && marked && !self.raw[self.at].spaced;
        let is_name = capitals > 1 && rest[..capitals].ends_with('I') && &rest[..capitals] != "PI";
        let is_free = !self.hints.all_names().any(|name| name.name() == "I");
        if is_name && is_free && !is_called { capitals } else { 0 }
    }

    fn greek_stem(&self, rest: &str) -> usize {
        // In `a^nu[n]` the `u` is the step.
        let step_of_n = rest == "nu"
            && matches!(self.ahead(0), Tok::Open(_))
            && self.ahead(1 + usize::from(self.ahead(1) == Tok::Minus)) == Tok::Word("n");
        let name = GREEK.iter().find(|name| rest.starts_with(**name));
        name.filter(|_| !step_of_n).map_or(0, |name| name.len())
    }

    /// The longest function that starts at byte `at` of a run, and the length of its name.
    fn function_within(&self, word: &str, at: usize) -> Option<(Callee, usize)> {
        let rest = &word[at..];
        if count(rest, u8::is_ascii_alphabetic) < 2 {
            return None;
        }
        let found = vocabulary::spellings().filter_map(|(name, callee)| {
            let spelt = rest.get(..name.len()).filter(|x| x.eq_ignore_ascii_case(name))?;
            let after = &rest[name.len()..];
            let fits = if callee.goes_bare() {
                let arc = spelt[..1].eq_ignore_ascii_case("a") && !name.starts_with("ar");
                let amplitude = arc && (spelt != name || self.has_b_sine == Some(true));
                let cased = spelt[1..] == name[1..] || !spelt.contains(char::is_lowercase);
                (spelt == name || name.len() > 2 && cased)
                    && !amplitude
                    && Func::named(name).is_some()
                    || spelt == name && (name == "ln" || name.starts_with("ar"))
                    || name == "sqrt"
            } else if after.is_empty() {
                let distinct = name.len() > 2 || spelt == name && word[..at].ends_with('t');
                let greek = GREEK.contains(&spelt) && spelt != "delta" && spelt != "Gamma";
                callee.is_ordinary() && at > 0 && distinct && !greek && self.call_follows()
            } else {
                at == 0 && after.starts_with('_') && name.len() > 2 && !GREEK.contains(&spelt)
            };
            fits.then_some((callee, name.len()))
        });
        found.reduce(|best, next| if next.1 > best.1 { next } else { best })
    }

    /// The length of the name whose letter or Greek name takes the first `stem` bytes of `rest`.
    fn with_subscript(&mut self, rest: &str, stem: usize) -> usize {
        let after = &rest[stem..];
        let digits = count(after, u8::is_ascii_digit);
        let multiplies = digits > 0
            && (after[digits..].starts_with('.')
                || match &rest[..stem] {
                    "j" => true,
                    "i" => digits < after.len() || matches!(self.ahead(0), Tok::Word("pi")),
                    _ => false,
                });
        if multiplies {
            return stem;
        }
        let mut length = stem + digits;
        while let Some(subscript) = rest[length..].strip_prefix('_') {
            length += 1 + match count(subscript, u8::is_ascii_digit) {
                0 => self.lettered_subscript(rest, length + 1),
                digits => digits,
            };
        }
        length
    }

    /// How much of the letters from byte `from` of `rest` is a subscript.
    fn lettered_subscript(&mut self, rest: &str, from: usize) -> usize {
        let text = &rest[from..];
        let all = count(text, u8::is_ascii_alphabetic);
        // The letter before the next underscore is the stem of the next name: `R_aC_b`.
        let letters = &text[..if all > 1 && text[all..].starts_with('_') { all - 1 } else { all }];
        let is_whole = |x: &str| x.len() <= 1 || SUBSCRIPTS.contains(&x) || GREEK.contains(&x);
        let is_variable = |x: &str| match self.hints.variable {
            Some(variable) => x == variable.name() || x == "t",
            None => x == "t" || x == "s",
        };
        let ends_run = letters.len() == text.len();
        let starts_factor = |cut: usize| {
            let tail = &letters[cut..];
            is_variable(tail)
                || tail.starts_with(char::is_uppercase) && letters.starts_with(char::is_lowercase)
                || ends_run && tail.ends_with('e') && tail.len() <= 2 && self.ahead(0) == Tok::Caret
                || ends_run && matches!(tail, "u" | "tu") && self.call_follows()
                || self.function_within(rest, from + cut).is_some()
                || tail.starts_with("omega")
        };
        let cut = (1..letters.len().min(8))
            .find(|&cut| !is_whole(letters) && is_whole(&letters[..cut]) && starts_factor(cut));
        let Some(cut) = cut else {
            return letters.len() + count(&text[letters.len()..], u8::is_ascii_digit);
        };
        let (stem, name, tail) = (&rest[..from], &rest[..from + cut], &letters[cut..]);
        if letters.len() <= 4
            && !tail.starts_with(['e', 'u'])
            && vocabulary::function(tail).is_none()
        {
            let mend = format_args!("write `{stem}{{{letters}}}` for one name");
            self.notes.add(format_args!("`{name}{tail}` is read as {name}*{tail}; {mend}"));
        }
        cut
    }

    /// Makes one name of `w_{n}`; false where the subscript is a formula or follows no name.
    fn join_subscript(&mut self) -> Result<bool> {
        let Some(&Token { kind: Tok::Name(stem), start, .. }) = self.out.last() else {
            return Ok(false);
        };
        let enclosed = usize::from(matches!(self.ahead(0), Tok::Open(_)));
        let (mut text, mut length) = (format!("{stem}_"), enclosed);
        while let Tok::Word(part) | Tok::Number(part) = self.ahead(length) {
            text.push_str(part);
            length += 1;
            if enclosed == 0 {
                break;
            }
        }
        let closed = enclosed == 0 || matches!(self.ahead(length), Tok::Close(_));
        if length == enclosed || !closed || text.contains('.') {
            return Ok(false);
        }
        self.at += length + enclosed;
        let end = self.raw[self.at - 1].end;
        let kind = self.name(&text).map_err(|error| error.at(start..end))?;
        if let Some(name) = self.out.last_mut() {
            (name.kind, name.end) = (kind, end);
        }
        Ok(true)
    }
}
