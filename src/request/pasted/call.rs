//! A text that is one call, taken apart into its name, its arguments and its keywords.

use super::table::{FORMS, Form, WRAPPERS, lists};
use crate::request::split::{closer, split_outside_brackets};
use crate::syntax::Origin;

/// What may follow a call and leaves its result as it is.
const TAILS: [&str; 7] =
    [".doit()", ".simplify()", ".expand()", ".rhs", "[0]", "//Simplify", "//FullSimplify"];

pub(super) struct Call<'a> {
    /// From its name to its closing bracket.
    pub(super) text: &'a str,
    pub(super) name: &'a str,
    pub(super) module: Option<Origin>,
    square: bool,
    inside: &'a str,
}

pub(super) fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || c == '_')
}

pub(super) fn unquoted(text: &str) -> &str {
    let inside = |mark| text.strip_prefix(mark)?.strip_suffix(mark);
    ['\'', '"'].into_iter().find_map(inside).unwrap_or(text)
}

/// The entries of `[a, b]`, `{a, b}` or `(a, b)`, if the text is one such bracket.
pub(super) fn entries(text: &str) -> Option<Vec<&str>> {
    let inside = text.get(1..closer(text).filter(|end| end + 1 == text.len())?)?;
    Some(split_outside_brackets(inside, &[","]))
}

impl<'a> Call<'a> {
    pub(super) fn of(text: &'a str) -> Option<Call<'a>> {
        // Maple writes `inttrans[laplace](...)` and `inttrans:-laplace(...)`.
        let text = text.strip_prefix("inttrans").map_or(text, |x| x.trim_start_matches([':', '-']));
        let indexed = text.strip_prefix('[').and_then(|rest| rest.split_once("]("));
        let open = match indexed {
            Some((name, _)) => name.len() + 2,
            None => text.find(|c: char| !c.is_ascii_alphanumeric() && !"_.".contains(c))?,
        };
        let head = text[..open].trim_matches(['[', ']']);
        let name = head.rsplit('.').next().filter(|name| is_name(name))?;
        let bracket = text[open..].trim_start();
        let end = closer(bracket).filter(|_| bracket.starts_with(['(', '[']))?;
        let mut tail = bracket[end + 1..].trim_start();
        while !tail.is_empty() {
            let packed = tail.strip_prefix("// ").map(|rest| format!("//{rest}"));
            let known =
                TAILS.iter().find(|x| packed.as_deref().unwrap_or(tail).starts_with(**x))?;
            tail = tail[known.len() + usize::from(packed.is_some())..].trim_start();
        }
        let module = &head[..head.len() - name.len()];
        let is_module = |word: &str| word.len() != 1;
        let text = &text[module.len()..text.len() - bracket.len() + end + 1];
        let (square, inside) = (bracket.starts_with('['), bracket[1..end].trim());
        let call = Call { text, name, module: Origin::of_module(module), square, inside };
        module.split('.').all(is_module).then_some(call)
    }

    /// The call that is a whole problem, inside any that only print it.
    pub(super) fn problem(text: &'a str) -> Option<Call<'a>> {
        let mut call = Call::of(text)?;
        for _ in 0..4 {
            let is_solved = |inner: &Call| inner.forms().any(|form| form.arguments != "*");
            match lists(WRAPPERS, call.name).then(|| Call::of(call.inside)).flatten() {
                Some(inner) if is_solved(&inner) || lists(WRAPPERS, inner.name) => call = inner,
                _ => break,
            }
        }
        // `step(t - 1)` and `impulse(n)` are signals.
        let mut words = call.inside.split(|c: char| !c.is_alphabetic());
        let is_signal = lists("step impulse", call.name) && words.any(|x| lists("t n", x));
        (call.forms().next().is_some() && !is_signal).then_some(call)
    }

    pub(super) fn forms(&self) -> impl Iterator<Item = &'static Form> {
        let fits = |form: &&Form| (form.origin == Some(Origin::Mathematica)) == self.square;
        FORMS.iter().filter(fits).filter(|form| lists(form.names, self.name))
    }

    pub(super) fn all_arguments(&self) -> Vec<&'a str> {
        split_outside_brackets(self.inside, &[","])
    }

    /// The arguments in their places, and those with a keyword: `noconds=True`, `a -> b`.
    pub(super) fn arguments(&self) -> (Vec<&'a str>, Vec<(&'a str, &'a str)>) {
        let (mut placed, mut named) = (Vec::new(), Vec::new());
        for argument in self.all_arguments() {
            let pair = argument.split_once(if self.square { "->" } else { "=" });
            match pair.map(|(key, value)| (key.trim(), value.trim())) {
                Some((key, value)) if is_name(key) && key.len() > 1 && !value.starts_with('=') => {
                    named.push((key, value));
                }
                _ => placed.push(argument),
            }
        }
        (placed, named)
    }
}
