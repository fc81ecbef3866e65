//! A problem in plain words: `inverse laplace of 1/(s+1)`.

use super::table::PHRASES;

/// The rest of `text`, if it starts with these words in any letter case.
fn after<'a>(text: &'a str, words: &str) -> Option<&'a str> {
    let rest =
        text.get(words.len()..).filter(|_| text[..words.len()].eq_ignore_ascii_case(words))?;
    let is_joined = rest.get(..10).is_some_and(|x| x.eq_ignore_ascii_case("-transform"));
    let ends = rest.starts_with([' ', ':']) || is_joined;
    ends.then(|| rest[1..].trim_start())
}

fn past<'a>(text: &'a str, choices: &[&str]) -> &'a str {
    choices.iter().find_map(|words| after(text, words)).unwrap_or(text)
}

/// The command that a sentence asks for, its options, and the formula.
pub(super) fn read(text: &str) -> Option<(&'static str, &'static str, &str)> {
    let text = past(past(text.trim(), &["find", "compute", "calculate", "what is"]), &["the"]);
    let found =
        |&(phrase, command, options)| Some((phrase, command, options, after(text, phrase)?));
    let (phrase, command, options, rest) = PHRASES.iter().find_map(found)?;
    let formula = past(past(rest, &["transform"]), &["of", "for"]);
    // `z (z + 1)` is a formula.
    let is_sentence = phrase.len() > 1 || formula.len() < rest.len();
    (is_sentence && !formula.is_empty()).then(|| (command, options, formula.trim_end_matches('?')))
}
