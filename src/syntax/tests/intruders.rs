//! What the reader does not know, put into formulas that it reads, is refused or noted.

use super::random::Formulas;
use super::{Format, Style, write};
use crate::syntax::{Hints, read};

const CONSONANTS: &[u8] = b"bcdfghklmnprstvwz";
const VOWELS: &[u8] = b"aeiou";

/// Letters that can be spoken, and are no name that the reader knows.
fn word(formulas: &mut Formulas) -> String {
    let letter = |i: usize| char::from(formulas.pick([CONSONANTS, VOWELS][i % 2]));
    let letters: String = (0..8).map(letter).collect();
    let word = &letters[..5 + formulas.below(4)];
    match formulas.below(4) {
        0 => word[..1].to_uppercase() + &word[1..],
        1 => word[..1].to_uppercase() + &word[1..3] + &word[3..4].to_uppercase() + &word[4..],
        _ => word.to_owned(),
    }
}

#[test]
fn unknown_words_methods_and_indices_are_refused_or_noted() {
    #[rustfmt::skip]
    let intrusions = [
        "@(#)", "@[#]", "2*@(#) + 1", "@(#, 2)", "(#)*@(t)", "@1(#)", "my_@(#)", "np.@(#)", "(#)*@",
        "(#) @", "(#).@()", "(#).@(t)", "(#).@", "sin(#).@(t, 2) + 1", "(#)[0]", "(#)[-1]",
        "(#)[[1]]", "cos(#)[2]*t", "sin(#, @=True)", "exp(#, @=2)", "(#) + @(t - 1)", "@'(t) + #",
    ];
    let mut formulas = Formulas::new(9, |func| !func.is_unevaluated());
    let (mut silent, mut tried) = (Vec::new(), 0);
    for i in 0..4000 {
        let format = [Format::Plain, Format::Sympy, Format::Matlab][i % 3];
        let valid = write(&formulas.formula(i % 3), format, &Style::default());
        if read(&valid, &Hints::default()).is_ok_and(|reading| reading.notes.is_empty()) {
            let word = word(&mut formulas);
            // Such a word is a product of names, which needs no note.
            if word.starts_with("pi") && word.ends_with("nu") {
                continue;
            }
            let text = formulas.pick(&intrusions).replace('@', &word).replace('#', &valid);
            let reading = read(&text, &Hints::default());
            silent.extend(reading.is_ok_and(|reading| reading.notes.is_empty()).then_some(text));
            tried += 1;
        }
    }
    silent.sort_by_key(String::len);
    assert!(tried > 3000, "{tried}");
    assert!(silent.is_empty(), "{} of them: {:#?}", silent.len(), &silent[..silent.len().min(40)]);
}
