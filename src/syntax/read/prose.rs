//! Runs of letters that are more likely a word, a misspelling or one name than a product.

use super::token::{Bracket, Tok, Token, kind_at};
use super::vocabulary::{self, GREEK, function_names, nearest};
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
        if self.pieces.len() < 2 || !plain || self.pieces.iter().any(is_given) {
            return Ok(());
        }
        let letters: String = self.pieces.iter().filter_map(letter).collect();
        let (stem, subscript) = head.split_at(1);
        if stem != stem.to_lowercase()
            && ["in", "out", "max", "min", "ref", "rms"].contains(&subscript)
        {
            return Err(Error::input(format!("`{head}` would be read as a product of letters"))
                .help(format!("write `{stem}_{subscript}` for one name")));
        }
        let refuse = |fault: &str, mend: &str| {
            let mend = self.suggestion().unwrap_or(mend.into());
            Err(Error::input(format!("`{}` {fault}", self.shown())).help(mend))
        };
        if self.is_unknown_call(head, &letters) {
            let mend = "name an unknown function with one letter, or write a product with `*`";
            return refuse("is not a known function", mend);
        } else if self.is_prose(head, &letters) {
            let mend =
                "put `#` before a title or a remark, or `*` between the letters of a product";
            return refuse("reads as a word, not as a formula", mend);
        }
        if let Some(at) = likely_subscript(&letters) {
            let (stem, subscript) = (&letters[at..=at], &letters[at + 1..at + 2]);
            let mend = format_args!("write `{stem}_{subscript}` for one name");
            notes.add(format_args!("`{stem}{subscript}` is read as {stem}*{subscript}; {mend}"));
        }
        Ok(())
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
