//! The text of a formula with its Unicode spelt out in ASCII, and the way back to the original.

use std::borrow::Cow;
use std::ops::Range;

use crate::error::{Error, Result};

/// Parts a spelt-out glyph from the letters beside it without counting as a space.
pub(super) const JOINT: char = '\u{1f}';

const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "o", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi", "chi",
    "psi", "omega",
];
const CAPITAL_GREEK: [&str; 25] = [
    "A", "B", "Gamma", "Delta", "E", "Z", "H", "Theta", "I", "K", "Lambda", "M", "N", "Xi", "O",
    "Pi", "P", "Theta", "Sigma", "T", "Upsilon", "Phi", "X", "Psi", "Omega",
];

const RAISED: [&str; 2] = [
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᐟ˙ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴾᴿᵀᵂᵅᵝᵞᵟᶿ",
    "0123456789+-()/.abcdefghijklmnoprstuvwxyzABDEGHIJKLMNPRTWαβγδθ",
];
const LOWERED: [&str; 2] = ["₀₁₂₃₄₅₆₇₈₉₊₋₌ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", "0123456789+-=aehijklmnoprstuvx"];

pub(super) struct Source<'a> {
    original: &'a str,
    text: Cow<'a, str>,
    /// For each byte of `text`, where its character starts in `original`; empty if they are one.
    origins: Vec<usize>,
    is_latex: bool,
}

impl<'a> Source<'a> {
    pub(super) fn new(original: &'a str) -> Result<Self> {
        let is_latex =
            original.contains('\\') || original.starts_with('$') || original.contains("{,}");
        if original.is_ascii() {
            return Ok(Source { original, text: original.into(), origins: Vec::new(), is_latex });
        }
        let (mut text, mut origins) = (String::new(), Vec::new());
        let mut open_script = None;
        for (at, glyph) in original.char_indices() {
            let next = original[at + glyph.len_utf8()..].chars().next();
            let raised_point = open_script == Some('^')
                && matches!(glyph, '.' | '·' | '⋅')
                && next.and_then(|next| lookup(RAISED, next)).is_some_and(|c| c.is_ascii_digit());
            let script = if raised_point { Some(('^', '.')) } else { script(glyph) };
            let mark = script.map(|(mark, _)| mark);
            if mark != open_script {
                if open_script.is_some() {
                    text.push('}');
                    origins.extend(origins.last().copied());
                }
                text.extend(mark.into_iter().flat_map(|mark| [mark, '{']));
                open_script = mark;
            }
            if !spell(unstyled(script.map_or(glyph, |(_, plain)| plain)), next, &mut text) {
                return Err(stray(glyph).at(at..at + glyph.len_utf8()));
            }
            origins.resize(text.len(), at);
        }
        if open_script.is_some() {
            text.push('}');
            origins.extend(origins.last().copied());
        }
        Ok(Source { original, text: text.into(), origins, is_latex })
    }

    pub(super) fn is_latex(&self) -> bool {
        self.is_latex
    }

    /// ASCII only. The spans of tokens are bytes of this.
    pub(super) fn text(&self) -> &str {
        &self.text
    }

    /// The bytes of the original text that `span` was spelt from.
    pub(super) fn locate(&self, span: Range<usize>) -> Range<usize> {
        if let Cow::Borrowed(_) = self.text {
            return span;
        }
        let origin = |at: usize| self.origins.get(at).copied().unwrap_or(self.original.len());
        if span.is_empty() {
            return origin(span.start)..origin(span.start);
        }
        let last = origin(span.end - 1);
        origin(span.start)..last + self.original[last..].chars().next().map_or(0, char::len_utf8)
    }

    pub(super) fn slice(&self, span: Range<usize>) -> &'a str {
        self.original.get(self.locate(span)).unwrap_or_default()
    }

    /// What the user wrote there, cut to a length that suits a message.
    pub(super) fn quote(&self, span: Range<usize>) -> Cow<'a, str> {
        let whole = self.slice(span);
        match whole.char_indices().nth(48) {
            Some((cut, _)) => format!("{}...", &whole[..cut]).into(),
            None => whole.into(),
        }
    }

    /// Whether the word there was set as a Greek letter or a command, not spelt out.
    pub(super) fn is_glyph(&self, span: Range<usize>) -> bool {
        self.slice(span).starts_with(|c: char| c == '\\' || !unstyled(c).is_ascii())
    }
}

/// The error for a character that means nothing in a formula.
pub(super) fn stray(glyph: char) -> Error {
    let error = Error::input(if glyph.is_control() {
        format!("the control character U+{:04X} cannot stand in a formula", glyph as u32)
    } else {
        format!("`{glyph}` cannot stand in a formula")
    });
    match glyph {
        '±' | '∓' => error.help("give the formula once with `+` and once with `-`"),
        '%' => error.help("write `mod(x, m)` for a remainder, or `#` before a comment"),
        '≈' => error.help("write `=`"),
        '…' | '⋯' => error.help("write a series as `sum(body, n, 0, inf)`"),
        '\u{fffd}' | '\u{e000}'..='\u{f8ff}' => {
            error.help("a character was lost in copying; type it again")
        }
        _ if glyph.is_alphabetic() => error.help("names are made of Latin and Greek letters"),
        _ => error,
    }
}

fn lookup([from, to]: [&str; 2], glyph: char) -> Option<char> {
    from.chars().zip(to.chars()).find(|&(c, _)| c == glyph).map(|(_, plain)| plain)
}

/// `^` or `_`, and the ordinary form, of a raised or lowered character.
fn script(glyph: char) -> Option<(char, char)> {
    if glyph.is_ascii() {
        return None;
    }
    lookup(RAISED, glyph).map(|c| ('^', c)).or_else(|| lookup(LOWERED, glyph).map(|c| ('_', c)))
}

/// The plain form of the bold, italic and full-width characters that PDFs and editors paste.
fn unstyled(glyph: char) -> char {
    let code = glyph as u32;
    let plain =
        match code {
            0..0x80 => code,
            0xff01..=0xff5e => code - 0xfee0,
            0x1d400..=0x1d6a3 => match (code - 0x1d400) % 52 {
                capital @ ..26 => 'A' as u32 + capital,
                small => 'a' as u32 + small - 26,
            },
            0x1d6a8..=0x1d7c9 => match (code - 0x1d6a8) % 58 {
                capital @ ..25 => 'Α' as u32 + capital,
                25 => code,
                small @ ..51 => 'α' as u32 + small - 26,
                variant => ['d', 'ε', 'θ', 'κ', 'φ', 'ρ', 'π'][variant as usize - 51] as u32,
            },
            0x1d7ce..=0x1d7ff => '0' as u32 + (code - 0x1d7ce) % 10,
            _ => lookup(["ℎℯⅇⅈⅉⅆ∂ℓℒℱℋµ\u{2126}∆ϵϑϕϖϱ∏", "heeijddlLFHμΩΔεθφπρΠ"], glyph)
                .unwrap_or(glyph) as u32,
        };
    char::from_u32(plain).unwrap_or(glyph)
}

fn name_of(glyph: char) -> Option<&'static str> {
    Some(match glyph {
        'α'..='ω' => GREEK[glyph as usize - 'α' as usize],
        'Α'..='Ω' => CAPITAL_GREEK[glyph as usize - 'Α' as usize],
        '√' => "sqrt",
        '∛' => "cbrt",
        '∞' => "inf",
        '∫' => "integral",
        '∑' => "sum",
        '∠' => "/_",
        '∥' => "||",
        '°' | 'º' | '˚' => "deg",
        'ℜ' => "Re",
        'ℑ' => "Im",
        'Ш' => "comb",
        '⊛' | '⋆' | '⊗' | '∗' => "star",
        _ => return None,
    })
}

fn sign_of(glyph: char) -> Option<&'static str> {
    Some(match glyph {
        '−' | '‐'..='―' | '﹣' => "-",
        '×' | '·' | '⋅' | '∙' | '•' | '✕' | '⨯' => "*",
        '÷' | '⁄' | '∕' => "/",
        'ˆ' => "^",
        '′' | '’' | '‘' | '´' | 'ʹ' | '\u{307}' => "'",
        '″' | '”' | '“' | '\u{308}' => "''",
        '‴' | '\u{20db}' => "'''",
        '⁗' => "''''",
        'ẋ' => "x'",
        'ẏ' => "y'",
        'ż' => "z'",
        'ẍ' => "x''",
        'ÿ' => "y''",
        '≤' | '⩽' | '≦' => "<=",
        '≥' | '⩾' | '≧' => ">=",
        '≠' => "!=",
        '≔' | '≜' | '≡' => "=",
        '∧' => " and ",
        '∨' => " or ",
        '∈' => " in ",
        '∣' | '│' => "|",
        '⌊' => "\u{1f}floor(",
        '⌈' => "\u{1f}ceil(",
        '〖' | '⟮' => "(",
        '⌋' | '⌉' | '〗' | '⟯' => ")",
        '½' => "(1/2)",
        '⅓' => "(1/3)",
        '⅔' => "(2/3)",
        '¼' => "(1/4)",
        '¾' => "(3/4)",
        '⅕' => "(1/5)",
        '⅙' => "(1/6)",
        '⅛' => "(1/8)",
        'ﬂ' => "fl",
        'ﬁ' => "fi",
        'ﬀ' => "ff",
        '\u{2061}'..='\u{2063}' => "\u{1f}",
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' => "",
        '\u{2060}' | '\u{feff}' | '\u{fe0f}' => "",
        _ if glyph.is_whitespace() => " ",
        _ => return None,
    })
}

/// Appends the ASCII for `glyph`; false if it has none.
fn spell(glyph: char, next: Option<char>, text: &mut String) -> bool {
    if glyph.is_ascii() {
        text.push(glyph);
    } else if glyph == '∗' && (next == Some('∗') || text.ends_with('*')) {
        text.push('*');
    } else if let Some(name) = name_of(glyph) {
        if !text.ends_with('_') {
            text.push(JOINT);
        }
        text.push_str(name);
        let subscript = next.is_some_and(|c| c == '_' || unstyled(c).is_ascii_digit());
        if !(subscript && glyph.is_alphabetic()) {
            text.push(JOINT);
        }
    } else if let Some(sign) = sign_of(glyph) {
        text.push_str(sign);
    } else {
        return false;
    }
    true
}
