//! The equations and conditions of other programs' solvers, as one text each.

use super::call::{Call, entries, is_name, unquoted};
use crate::request::split::split_outside_brackets;

fn is_relation(text: &str) -> bool {
    text.contains('=') || text.contains("Eq(")
}

/// Whether `text` is a list of equations or a dictionary of conditions.
pub(super) fn is_collection(text: &str) -> bool {
    let is_entry = |entry: &&str| is_relation(entry) || entry.contains(':');
    !text.starts_with('(') && entries(text).is_some_and(|all| all.iter().all(is_entry))
}

/// Adds the equations that `text` holds, in lists and dictionaries too.
pub(super) fn gather(text: &str, all: &mut Vec<String>) {
    let mut waiting = vec![text];
    while let Some(text) = waiting.pop().map(unquoted) {
        let listed = entries(text).filter(|all| all.len() > 1 || !text.starts_with('('));
        let stated = Call::of(text).filter(|call| call.name == "atvalue");
        if let Some(listed) = listed {
            waiting.extend(listed.into_iter().rev().filter(|entry| !entry.is_empty()));
        } else if let Some([x, point, value]) = stated.map(|call| call.all_arguments()).as_deref() {
            all.push(format!("subs({x}, {point}) = {value}"));
        } else {
            all.push(split_outside_brackets(text, &[":"]).join(" = "));
        }
    }
}

/// Sorts the arguments of a solver into its equations, and the options `for` and `from`.
pub(super) fn sort(arguments: &[&str], all: &mut Vec<String>) -> Vec<(&'static str, String)> {
    let (mut options, mut has_unknown) = (Vec::new(), false);
    for (i, &argument) in arguments.iter().enumerate() {
        let unknowns = entries(argument).unwrap_or(vec![unquoted(argument)]);
        let is_unknown = |x: &&str| {
            is_name(x) || Call::of(x).is_some_and(|call| is_name(call.all_arguments()[0]))
        };
        if i == 0 || is_relation(argument) || !unknowns.iter().all(is_unknown) {
            gather(argument, all);
            continue;
        }
        let is_variable = has_unknown || unquoted(argument) != argument;
        match Call::of(unknowns[0]) {
            Some(call) => {
                options.push(("for", call.name.to_owned()));
                options.push(("from", call.all_arguments()[0].to_owned()));
            }
            None => {
                options.push((if is_variable { "from" } else { "for" }, unknowns[0].to_owned()))
            }
        }
        has_unknown = true;
    }
    options
}
