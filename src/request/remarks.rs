//! What an inverse takes from behind the `#` of a line that the forward transform printed.

use super::command::Command;
use super::split::split_outside_brackets;
use crate::expr::Expr;
use crate::problem::{Convention, Options, Region};
use crate::report::screen::TWO_SIDED;
use crate::text::Text;

/// The options that `comment` calls for, unless the request has decided, and a note on them.
pub(super) fn adopt(
    command: &Command,
    comment: &str,
    options: &Options,
) -> Option<(Options, Text)> {
    if command.has_own("roc") && options.region.is_none() {
        return with_region(comment, options);
    }
    let is_open = command.operation.starts_in_frequency()
        && command.has_own("convention")
        && options.convention.is_none();
    let note = "the convention is taken from behind the `#`";
    // The other two conventions are told apart by their variables.
    (is_open && comment.contains("unitary"))
        .then(|| (options.clone().convention(Convention::Unitary), note.into()))
}

/// A transform as `--latex` prints it: the formula, and its region and conditions as a comment.
pub(super) fn split_latex<'a>(text: &'a str, options: &Options) -> Option<(&'a str, String)> {
    let (formula, remarks) = text.split_once(r" \qquad ")?;
    let remarks = remarks.replace(r"\operatorname{Re}", "Re").replace(r"\text{all }", "all");
    let remarks = remarks.replace(r" \quad ", " ");
    region(split_outside_brackets(&remarks, &[","]).first()?, options)?;
    Some((formula, remarks))
}

fn with_region(comment: &str, options: &Options) -> Option<(Options, Text)> {
    let marked = options.two_sided || comment.contains(TWO_SIDED);
    if !marked && !comment.contains('<') {
        return None;
    }
    let remarks = split_outside_brackets(comment.split(';').next()?, &[","]);
    let (stated, conditions) = remarks.split_first()?;
    let region = region(stated, options).filter(|region| marked || region.upper().is_some())?;
    let assume = |options: Options, fact: &&str| options.clone().assume(fact).unwrap_or(options);
    let options = conditions.iter().fold(options.clone().region(region), assume);
    Some((options, text!("the two-sided inverse for {}", stated)))
}

/// Reads `a < Re(s) < b`, `|z| > a`, `all s` and the like.
fn region(text: &str, options: &Options) -> Option<Region> {
    let is_measure = |side: &str| {
        let inside = side.strip_prefix("Re(").and_then(|rest| rest.strip_suffix(')'));
        let inside = inside.or_else(|| side.strip_prefix('|')?.strip_suffix('|'));
        inside.is_some_and(|name| name.chars().all(char::is_alphanumeric))
    };
    let bound = |side: &str| -> Option<Expr> { options.parse(side).ok() };
    if text.strip_prefix("all ").is_some_and(|name| !name.contains(' ')) {
        return Some(Region::default());
    }
    let mut sides = split_outside_brackets(text, &["<", ">"]);
    if text.contains('>') {
        sides.reverse();
    }
    match sides[..] {
        [lower, middle, upper] if is_measure(middle) => {
            Some(Region::new(Some(bound(lower)?), Some(bound(upper)?)))
        }
        [lower, last] if is_measure(last) => Some(Region::new(Some(bound(lower)?), None)),
        [first, upper] if is_measure(first) => Some(Region::new(None, Some(bound(upper)?))),
        _ => None,
    }
}
