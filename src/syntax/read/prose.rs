//! Runs of letters that are more likely a word, a misspelling or one name than a product.

use super::token::{Bracket, Tok, Token, closer, kind_at};
use super::vocabulary::{self, GREEK, SUBSCRIPTS, function_names, nearest};
use super::{Hints, Notes};
use crate::error::{Error, Result};

/// Words of headings and instructions that have nothing else to give them away.
const SHORT_WORDS: &[&str] = &[
    "hw", "exam", "set", "the", "lab", "part", "quiz", "unit", "find", "task", "math", "ans",
    "nan", "due", "use", "let", "see", "with", "using", "final", "fall", "all", "are", "yes", "of",
];

/// A run of letters, what it was split into, and the tokens after it.
pub(super) struct Run<'r, 'a> {
    pub word: &'a str,
    pub pieces: &'r [Token<'a>],
    pub after: &'r [Token<'a>],
}

impl Run<'_, '_> {
    /// Refuses a likely slip, and notes a product that could surprise.
    pub(super) fn check(&self, hints: &Hints, notes: &mut Notes) -> Result<()> {
        self.check_lost_exponent(hints, notes)?;
        let is_given = |piece: &Token| matches!(piece.kind, Tok::Name(name) if name.name().len() > 1 && hints.all_names().any(|x| x == name));
        let head = self.word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
        let plain = head.bytes().all(|b| b.is_ascii_alphabetic());
        if self.pieces.len() < 2 || self.pieces.iter().any(is_given) {
            return Ok(());
        }
        let letters: String = self.pieces.iter().filter_map(letter).collect();
        let refuse = |fault: &str, mend: &str| {
            let mend = self.suggestion().unwrap_or(mend.into());
            Err(Error::input(format!("`{}` {fault}", self.shown())).help(mend))
        };
        if self.names_a_function(hints) || plain && self.is_unknown_call(head, &letters) {
            let mend = "name an unknown function with one letter, or write a product with `*`";
            return refuse("is not a known function", mend);
        } else if !plain {
            self.note_product(hints, notes);
            return Ok(());
        }
        let (stem, subscript) = head.split_at(1);
        if stem != stem.to_lowercase()
            && ["in", "out", "max", "min", "ref", "rms"].contains(&subscript)
        {
            return Err(Error::input(format!("`{head}` would be read as a product of letters"))
                .help(format!("write `{stem}_{subscript}` for one name")));
        }
        if self.is_prose(head, &letters) {
            let mend =
                "put `#` before a title or a remark, or `*` between the letters of a product";
            return refuse("reads as a word, not as a formula", mend);
        }
        if let Some(at) = likely_subscript(&letters) {
            let (stem, subscript) = (&letters[at..=at], &letters[at + 1..at + 2]);
            let mend = format_args!("write `{stem}_{subscript}` for one name");
            notes.add(format_args!("`{stem}{subscript}` is read as {stem}*{subscript}; {mend}"));
        } else {
            self.note_product(hints, notes);
        }
        Ok(())
    }

    /// The bracket that follows with no space, and whether it holds arguments rather than a sum.
    fn bracket(&self) -> Option<(Bracket, bool)> {
        let [Token { kind: Tok::Open(bracket), spaced: false, .. }, inside @ ..] = self.after
        else {
            return None;
        };
        let end = closer(&self.after[..self.after.len().min(64)], 0).unwrap_or(1);
        let is_sum =
            inside[..end - 1].iter().skip(1).any(|x| matches!(x.kind, Tok::Plus | Tok::Minus));
        matches!(bracket, Bracket::Round | Bracket::Square).then_some((*bracket, !is_sum))
    }

    /// The longest stretch of single letters that are set as a word is, with at most one capital.
    /// The `u` of a step and the `e` of an exponential do not count.
    fn longest_word(&self) -> usize {
        let last = self.pieces.last().and_then(letter);
        let is_marked = last == Some('u') && self.bracket().is_some()
            || last == Some('e') && kind_at(self.after, 0) == Tok::Caret;
        let pieces = &self.pieces[..self.pieces.len() - usize::from(is_marked)];
        let stretches = pieces.iter().scan(0, |length, piece| {
            *length = match letter(piece) {
                Some('j') if *length == 0 && self.word.starts_with("jw") => 0,
                Some(letter) if letter.is_lowercase() => *length + 1,
                other => usize::from(other.is_some()),
            };
            Some(*length)
        });
        stretches.max().unwrap_or(0)
    }

    /// Whether this is another program's function: `AiryAi[t]`, `hyp1f1(a, b, t)`, `my_func(t)`.
    fn names_a_function(&self, hints: &Hints) -> bool {
        let Some((bracket, has_arguments)) = self.bracket() else { return false };
        let (word, longest) = (self.word, self.longest_word());
        if let Some(Token { kind: Tok::Function(..), .. }) = self.pieces.last() {
            return longest > 3;
        } else if word.ends_with('u') && longest < 4 {
            return false;
        }
        let is_unknown = word.ends_with(['f', 'g', 'h', 'i', 'q', 'v', 'x', 'y']);
        let after_function = self.pieces.iter().any(|x| matches!(x.kind, Tok::Function(..)));
        // `exp2(t)`, but not `log_2(t)` or `cos2pi(50t)`.
        let is_numbered = word.contains(|c: char| c.is_ascii_digit())
            && !word.contains('_')
            && !GREEK.iter().chain(&["pi"]).any(|x| word.contains(x));
        let is_capitalised = word.starts_with(char::is_uppercase);
        has_arguments && (longest > 3 || longest == 3 && !is_unknown && !hints.equation)
            || has_arguments && after_function && is_numbered
            || has_arguments && self.has_long_subscript()
            || bracket == Bracket::Square && is_capitalised && longest > 2
            || matches!(word, "Ai" | "Bi") && has_arguments && !hints.equation
    }

    /// Whether small letters stand before a subscript that is a word itself, as in `my_func`.
    fn has_long_subscript(&self) -> bool {
        let Some((stem, subscript)) = self.word.split_once('_') else { return false };
        let is_small = |text: &str| text.bytes().all(|b| b.is_ascii_lowercase());
        let is_greek = |x: &&str| stem.ends_with(x) || subscript == *x;
        let is_known = SUBSCRIPTS.contains(&subscript) || GREEK.iter().any(is_greek);
        let is_word =
            subscript.len() > 2 && subscript.bytes().take(3).all(|b| b.is_ascii_alphabetic());
        stem.len() > 1 && is_small(stem) && is_word && !is_known
    }

    /// Notes a product whose letters might be one name, or the name of a function.
    fn note_product(&self, hints: &Hints, notes: &mut Notes) {
        let (longest, last) = (self.longest_word(), self.pieces.last().and_then(letter));
        let is_called = self.bracket().is_some_and(|(_, has_arguments)| has_arguments);
        let letters = self.pieces.iter().filter_map(letter).count();
        // The names of the shortest Greek letters occur in many words.
        let is_short = |x: &Token| matches!(x.kind, Tok::Name(x) if ["mu", "nu", "xi", "eta"].contains(&x.name()));
        let is_greek_by_chance = self.pieces.iter().any(is_short)
            || self.word.find("pi").is_some_and(|at| at > 1 && !self.word.starts_with('j'));
        let is_long = self.word.len() > 4 && self.word.bytes().all(|b| b.is_ascii_alphabetic());
        let is_doubtful = match last {
            _ if is_greek_by_chance && is_long && self.pieces.len() > 2 && last.is_some() => true,
            _ if longest > 2 || self.has_long_subscript() => true,
            Some(last) => is_called && last != 'u' && self.word.len() > 2 && !hints.equation,
            // `myexp(t)`, but not `atcos(t)`.
            None => {
                self.bracket().is_some() && letters > 1 && !self.word[..2].contains(['t', 'n', 's'])
            }
        };
        if is_doubtful {
            notes.add(format_args!("`{}` is read as a product, not as one name", self.shown()));
        }
    }

    fn shown(&self) -> &str {
        &self.word[..self.word.len().min(40)]
    }

    /// Text copied from a PDF loses its superscripts: `s2 + 4`, `e2t`.
    fn check_lost_exponent(&self, hints: &Hints, notes: &mut Notes) -> Result<()> {
        for piece in self.pieces {
            let Tok::Name(name) = piece.kind else { continue };
            let (stem, digits) = name.name().split_at(1);
            if digits.is_empty() || !digits.bytes().all(|b| b.is_ascii_digit()) {
                continue;
            }
            if stem == "e" && self.word.ends_with(['t', 's']) {
                let exponent = self.shown().split_once('e').map_or("", |(_, rest)| rest);
                return Err(Error::input(format!("`{}` lacks a `^`", self.shown()))
                    .help(format!("did you mean `e^({exponent})`?")));
            }
            if hints.variable.is_some_and(|x| x.name() == stem) && digits > "1" {
                let mend = format_args!("write `{stem}^{digits}` for a power");
                notes.add(format_args!("`{name}` is read as one name; {mend}"));
            }
        }
        Ok(())
    }

    fn suggestion(&self) -> Option<String> {
        let meant = match self.word.to_ascii_lowercase().as_str() {
            "cosine" => "cos",
            "tangent" => "tan",
            "exponential" => "exp",
            "square" => {
                return Some("a square wave is `sgn(sin(t))`, and a square root `sqrt(x)`".into());
            }
            "sawtooth" => return Some("a sawtooth is `periodic(t, T)`".into()),
            "pulse" => "rect",
            "sqr" => "sqrt",
            _ => nearest(self.word, &[function_names(), GREEK.into()].concat())?,
        };
        Some(if meant.eq_ignore_ascii_case(self.word) {
            format!("`{meant}` takes its arguments in brackets")
        } else {
            format!("did you mean `{meant}`?")
        })
    }

    /// Whether this stands before a bracket as only the name of a function would.
    fn is_unknown_call(&self, head: &str, letters: &str) -> bool {
        let called = self.after.first().is_some_and(|next| {
            !next.spaced && matches!(next.kind, Tok::Open(Bracket::Round | Bracket::Square))
        });
        let Some(last) = self.pieces.last().and_then(letter).filter(|_| called) else {
            return false;
        };
        if head.len() < 3 || head.len() < self.word.len() || head[1..].contains(char::is_uppercase)
        {
            return last == 'e' && head.len() > 2;
        }
        if matches!(self.pieces[0].kind, Tok::Function(..)) {
            // `sinw(t-1)` and `costu(t)` are sound; `sine(t)` and `coss(t)` are not.
            return !"wabku".contains(last);
        }
        let all_letters = letters.len() == head.len() && !head.starts_with('j');
        let misspelt = || nearest(head, &function_names()).is_some();
        all_letters && last != 'u' && (!"stznxyf".contains(last) || misspelt())
    }

    fn is_prose(&self, head: &str, letters: &str) -> bool {
        let lower = head.to_ascii_lowercase();
        let raised = kind_at(self.after, 0) == Tok::Caret;
        let spelt_e = letters.strip_suffix('e').filter(|_| raised).unwrap_or(letters).contains('e');
        let has_vowel =
            letters.trim_end_matches('u').contains(['a', 'i', 'u', 'A', 'E', 'I', 'O', 'U']);
        let one_case =
            !head[1..].contains(char::is_uppercase) || !head.contains(char::is_lowercase);
        let algebraic =
            lower.starts_with(['j', 'i']) && lower.contains('w') || lower.starts_with("ab");
        let numbered = matches!(self.after, [Token { kind: Tok::Number(_), .. }, rest @ ..]
            if matches!(kind_at(rest, 0), Tok::End | Tok::Colon | Tok::Dot));
        SHORT_WORDS.contains(&lower.as_str()) && !raised
            || lower == "in"
                && self.after.first().is_some_and(|next| {
                    next.spaced && matches!(next.kind, Tok::Open(_) | Tok::Word(_))
                })
            || head.len() >= 3
                && letters.contains('o')
                && !letters.contains("wo")
                && !letters.contains("fo")
            || head.len() >= 4 && spelt_e
            || letters.len() >= 5 && has_vowel && one_case && !algebraic && !raised
            || numbered && head.starts_with(char::is_uppercase)
            || head.len() > 3 && letters.len() > 2 && vocabulary::function(head).is_some()
    }
}

/// The letter of a name that is one letter, with or without digits.
fn letter(piece: &Token) -> Option<char> {
    let Tok::Name(name) = piece.kind else { return None };
    let mut rest = name.name().chars();
    rest.next().filter(|_| rest.all(|c| c.is_ascii_digit()))
}

/// Where two letters look like a name with a subscript: `Ts`, `Kp`, `wn`.
fn likely_subscript(letters: &str) -> Option<usize> {
    letters.as_bytes().windows(2).position(|pair| match *pair {
        [b'T' | b'V', b's'] | [b'K' | b'T', b'i'] | [b'K', b'v'] => true,
        [b'L' | b'R' | b'C', b'd'] => letters.ends_with('d'),
        [b'w' | b'f', second] => b"ncdo".contains(&second),
        [first, b's'] => first.is_ascii_uppercase() && letters.len() == 2,
        [first, second] => {
            first.is_ascii_uppercase()
                && second.is_ascii_lowercase()
                && !b"teuvixyz".contains(&second)
        }
        _ => false,
    })
}
