//! Several statements of a program: declarations, assignments, and what is computed from them.

use super::call::{Call, is_name, unquoted};
use super::table::lists;
use crate::error::Result;
use crate::expr::Symbol;
use crate::limits::Limit;
use crate::request::split::split_outside_brackets;

/// The first words of statements that only set a program up.
const PREAMBLES: &str = "import from clear clc close pkg restart with load init_printing";

struct Definition<'a> {
    name: &'a str,
    /// The `t` of `f(t) = ...`.
    parameter: Option<&'a str>,
    text: String,
    is_used: bool,
}

#[derive(Default)]
pub(super) struct Script<'a> {
    /// With the definitions put in.
    pub(super) statements: Vec<String>,
    /// The names that were declared.
    pub(super) names: Vec<Symbol>,
    /// The `x` of `syms y(x)`.
    pub(super) variable: Option<&'a str>,
    /// Values of `assume` and `let`.
    pub(super) options: Vec<(&'static str, String)>,
    /// Whether it has a declaration or an assignment.
    pub(super) is_code: bool,
    definitions: Vec<Definition<'a>>,
}

/// The statements of some texts, without prompts, comments and end marks.
pub(super) fn statements<'a>(texts: &[&'a str]) -> Vec<&'a str> {
    let lines = texts.iter().flat_map(|text| text.lines());
    let code = lines.flat_map(|line| line.split('#').next()?.split("% ").next());
    let all = code.flat_map(|code| {
        // A colon ends a statement of Maple, and is an assignment of Maxima.
        let is_maple = ["with(", "restart", "assume("].iter().any(|x| code.starts_with(x))
            || code.contains(":=") && !code.contains("):=");
        split_outside_brackets(code, &[";", "$ ", ": "][..2 + usize::from(is_maple)])
    });
    let bare =
        |text: &'a str| text.trim_start_matches(['>', ' ']).trim_end_matches(['$', ':', ' ']);
    all.map(bare).filter(|text| !text.is_empty()).collect()
}

/// The two sides of `name = text`, Maple's `name := text`, or Maxima's `name: text`.
pub(super) fn assignment(statement: &str) -> Option<(&str, &str)> {
    let (left, right) = statement.split_at(statement.find(['=', ':'])?);
    let right = right.strip_prefix(":=").unwrap_or(&right[1..]);
    let left = left.trim();
    let outputs = left.trim_matches(['[', ']']).split(',').map(str::trim);
    let is_function = Call::of(left).is_some_and(|call| is_name(call.all_arguments()[0]));
    let is_target = is_function || outputs.into_iter().all(|x| is_name(x) || lists("~ _", x));
    (is_target && !right.starts_with('=') && left != "inttrans").then(|| (left, right.trim()))
}

/// Whether a statement only sets a program up, or declares names.
#[cfg(feature = "cli")]
pub(crate) fn is_declaration(statement: &str) -> bool {
    let all = statements(&[statement]);
    !all.is_empty() && all.into_iter().all(|text| Script::default().declare(text))
}

impl<'a> Script<'a> {
    /// `assigns` tells from its two sides whether `a = b` is an assignment or an equation.
    pub(super) fn of(all: &[&'a str], assigns: &dyn Fn(&str, &str) -> bool) -> Result<Script<'a>> {
        let mut script = Script::default();
        for (i, &statement) in all.iter().enumerate() {
            let sides = assignment(statement).filter(|(left, right)| assigns(left, right));
            if script.declare(statement) {
                script.is_code = true;
            } else if let Some(fact) = Call::of(statement).filter(|call| call.name == "assume") {
                let fact = fact.all_arguments().into_iter().map(unquoted).collect::<Vec<_>>();
                let joint = if fact.last().is_some_and(|x| is_name(x)) { " " } else { "," };
                script.options.push(("assume", fact.join(joint)));
                script.is_code = true;
            } else if let Some((left, right)) = sides {
                let text = script.written_out(right)?;
                script.is_code = true;
                script.define(left, text, i + 1 == all.len());
            } else {
                let text = script.written_out(statement)?;
                script.statements.push(text);
            }
        }
        Ok(script)
    }

    fn declare(&mut self, statement: &'a str) -> bool {
        let first = statement.split([' ', '(']).next().unwrap_or_default();
        let (words, kind): (Vec<&str>, _) = if first == "syms" {
            let kind = statement.rsplit(' ').next().filter(|x| lists("real positive integer", x));
            (statement.split(' ').skip(1).filter(|word| Some(*word) != kind).collect(), kind)
        } else if let Some((left, right)) = assignment(statement)
            && let Some(call) = Call::of(right)
            && lists("symbols Symbol Function var", call.name)
        {
            let is_set = |kind: &&str| right.replace(' ', "").contains(&format!("{kind}=True"));
            let kind = ["positive", "negative", "integer", "real"].into_iter().find(is_set);
            (left.split(',').map(str::trim).collect(), kind)
        } else {
            return lists(PREAMBLES, first);
        };
        for word in words.into_iter().filter(|word| !word.is_empty()) {
            let (name, variable) = word.split_once('(').unwrap_or((word, ""));
            self.variable = self.variable.or(variable.strip_suffix(')'));
            // The letters `u`, `e` and so on mean a parameter once they are declared.
            self.names.extend(Symbol::new(name));
            let is_parameter = !lists("t s n z w f x", name) && variable.is_empty();
            let fact = kind.filter(|_| is_parameter).map(|kind| format!("{name} {kind}"));
            self.options.extend(fact.map(|fact| ("assume", fact)));
        }
        true
    }

    fn define(&mut self, left: &'a str, text: String, is_last: bool) {
        if is_last {
            return self.statements.push(text);
        }
        let (name, parameter) = match Call::of(left) {
            Some(call) => (call.name, Some(call.all_arguments()[0])),
            None => (left, None),
        };
        // A number is put into runs of letters too, as into the `at` of `exp(-at)`.
        let is_number = text.parse::<f64>().is_ok() && is_name(name);
        self.options.extend(is_number.then(|| ("let", format!("{name}={text}"))));
        self.definitions.push(Definition { name, parameter, text, is_used: is_number });
    }

    /// The definitions that no statement uses: their names and their texts.
    pub(super) fn unused(&self) -> impl Iterator<Item = (&str, &str)> {
        self.definitions.iter().filter(|x| !x.is_used).map(|x| (x.name, x.text.as_str()))
    }

    /// `text` with each name that has been defined replaced by its definition.
    fn written_out(&mut self, mut text: &str) -> Result<String> {
        let mut out = String::new();
        let in_name = |c: char| c.is_alphanumeric() || c == '_';
        while let Some(start) = text.find(char::is_alphabetic) {
            let (word, rest) = text[start..]
                .split_at(text[start..].find(|c| !in_name(c)).unwrap_or(text.len() - start));
            out.push_str(&text[..start]);
            text = rest;
            let is_keyword =
                rest.starts_with('=') && !rest.starts_with("==") && out.trim_end().ends_with(',');
            let is_quoted = out.ends_with(['\'', '"']) && rest.starts_with(['\'', '"']);
            let is_own = is_keyword || is_quoted || out.ends_with('.') && rest.starts_with('(');
            let found = self.definitions.iter_mut().rfind(|x| x.name == word && !is_own);
            let Some(definition) = found else {
                out.push_str(word);
                continue;
            };
            definition.is_used = true;
            let (body, parameter) = (&definition.text, definition.parameter);
            let is_whole = out.trim_end().chars().last().is_none_or(|c| "([{,=".contains(c))
                && rest.trim_start().chars().next().is_none_or(|c| ")]},".contains(c));
            if rest.starts_with('(') && (parameter.is_some() || body.starts_with("diff(")) {
                // The bracket that follows closes this call.
                let name = parameter.map_or(String::new(), |name| format!("{name}, "));
                out += &format!("subs({body}, {name}");
                text = &rest[1..];
            } else {
                out.extend(if is_whole { ["", body, ""] } else { ["(", body, ")"] });
            }
            Limit::Input.check(out.len() as u64)?;
        }
        Ok(out + text)
    }
}
