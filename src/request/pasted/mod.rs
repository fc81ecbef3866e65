//! Problems that come as a call of another program, as some lines of one, or in plain words.
//!
//! They are taken apart as text, into the inputs and the options of one of our commands. The reader
//! of formulas does the rest.

mod call;
mod equations;
mod script;
mod sentence;
mod table;
mod translation;

#[cfg(feature = "cli")]
pub(crate) use script::is_declaration;

use super::command::Reads;
use super::failure::Outcome;
use super::options::Request;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::problem::Options;
use crate::systems::StateSpace;
use crate::text::Text;
use call::{Call, is_name};
use script::{Script, assignment, statements};
use table::lists;
use translation::Translation;

/// The command that a text asks for: by a call, in plain words, or as an equation.
#[cfg(feature = "cli")]
pub(crate) fn command_for(text: &str) -> Option<&'static super::Command> {
    use super::commands::named;
    if let Some((command, ..)) = sentence::read(text) {
        return named(command);
    }
    let all = statements(&[text]);
    if let Some(call) = last_call(&all) {
        return named(call.forms().next()?.command);
    }
    let script = Script::of(&all, &names_an_equation).ok()?;
    let texts = equations_of(&script);
    let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
    let formulas = crate::systems::read_equations(&texts, &Default::default()).ok()?.formulas;
    // `H(s) = ...` only names a formula.
    let relates = |x: &Expr| {
        let uses = x.unknowns();
        x.has_func(crate::expr::Func::Equal)
            && uses.iter().any(|use_| use_.1 > 0 || *use_ != uses[0])
    };
    named("ode").filter(|_| formulas.iter().any(relates))
}

/// The last call that is a whole problem, be it assigned to a name or not.
fn last_call<'a>(statements: &[&'a str]) -> Option<Call<'a>> {
    let call = |text: &&'a str| Call::problem(assignment(text).map_or(text, |(_, right)| right));
    statements.iter().rev().find_map(call)
}

/// Among equations, `a = b` is an assignment only if `b` is one itself, or a derivative as in
/// `Dy = diff(y, t)`.
fn names_an_equation(left: &str, right: &str) -> bool {
    let is_derivative = left.starts_with('D') && right.starts_with("diff(");
    let is_relation = ["==", "Eq("].iter().any(|mark| right.contains(mark))
        || right.contains('=') && right.contains("diff(");
    is_name(left) && (is_derivative || is_relation || equations::is_collection(right))
}

/// The equations of a script with no call; one that has a name counts though nothing uses it.
fn equations_of(script: &Script) -> Vec<String> {
    let named = script
        .unused()
        .map(|(_, text)| text)
        .filter(|text| !text.starts_with("diff(") || text.contains('='));
    let mut all = Vec::new();
    for text in named.chain(script.statements.iter().map(String::as_str)) {
        if equations::is_collection(text) || text.starts_with("atvalue") {
            equations::gather(text, &mut all);
        } else {
            all.push(text.to_owned());
        }
    }
    all
}

impl Request {
    /// The request and the inputs that `texts` stand for; `None` if they are plain inputs.
    pub(super) fn pasted(&self, texts: &[&str]) -> Outcome<Option<(Request, Vec<String>)>> {
        let Some(mut translation) = self.translation(texts)? else { return Ok(None) };
        let mut found = self.found.clone();
        let mut options = Vec::new();
        for (name, value) in translation.options {
            let is_list = matches!(name, "assume" | "let");
            match self.given.text(name) {
                _ if !self.command.all_flags().any(|flag| flag.name == name) => {}
                Some(own) if !is_list && own != value => {
                    let option = (self.wording)(name, Some(own));
                    found.notes.push(format!("`{option}` overrides the call's `{value}`").into());
                }
                _ => options.push((name, value)),
            }
        }
        found.notes.extend(translation.notes.iter().map(Text::from));
        found.origin = translation.origin;
        found.names.append(&mut translation.names);
        Ok(Some((self.with(&options, found)?, translation.inputs)))
    }

    fn translation(&self, texts: &[&str]) -> Result<Option<Translation>> {
        let Some((first, others)) = texts.split_first() else { return Ok(None) };
        if let Some((command, options, formula)) = sentence::read(first) {
            self.expect(command, &first[..first.len() - formula.len()])?;
            let inputs = [&[formula], others].concat().into_iter().map(String::from).collect();
            let options = translation::options(options).collect();
            return Ok(Some(Translation { inputs, options, ..Translation::default() }));
        }
        let is_plain =
            |text: &&str| !text.contains([';', '=', ':', '\n']) && Call::of(text).is_none();
        if texts.iter().all(is_plain) {
            return Ok(None);
        }
        let all = statements(texts);
        match last_call(&all) {
            Some(_) if self.command.reads != Reads::Formulas || self.is_asked(&all) => {
                self.called(&all)
            }
            _ if self.command.reads == Reads::Formulas => Ok(None),
            _ => self.uncalled(&all),
        }
    }

    /// Whether the call among several inputs is the problem, and not just one of them.
    fn is_asked(&self, all: &[&str]) -> bool {
        let is_own = |call: Call| call.forms().any(|form| form.command == self.command.name());
        all.len() == 1 || last_call(all).is_some_and(is_own)
    }

    /// Refuses a problem that belongs to another command.
    fn expect(&self, command: &str, asked: &str) -> Result<()> {
        if command == self.command.name() {
            return Ok(());
        }
        let message = format!("`{}` asks for `{command}`, not `{:?}`", asked.trim(), self.command);
        Err(Error::input(message)
            .help(format!("give it to `{command}`, or give the formula alone")))
    }

    fn called(&self, all: &[&str]) -> Result<Option<Translation>> {
        let script = Script::of(all, &|_, _| true)?;
        let mut rest: Vec<&str> = script.statements.iter().map(String::as_str).collect();
        let Some(at) = rest.iter().rposition(|text| Call::problem(text).is_some()) else {
            // The call is a part of the last formula.
            return self.uncalled(all);
        };
        let call = some!(Call::problem(rest.remove(at)));
        let mut translation = Translation::of(&call)?;
        if translation.command == "state" && self.command.name() != "state" {
            translation = Translation { inputs: vec![call.text.into()], ..Translation::default() };
        } else if translation.is_formula && translation.command != self.command.name() {
            translation.options.clear();
        } else if self.command.name() == "simplify"
            && all.len() == 1
            && translation.command != "simplify"
        {
            // The reader leaves a transform standing.
            return Ok(None);
        } else {
            self.expect(translation.command, call.name)?;
        }
        for text in rest {
            if translation.command != "ode" {
                let error = Error::input(format!("`{text}` is no part of the problem"));
                return Err(error.help("give one problem at a time"));
            }
            equations::gather(text, &mut translation.inputs);
        }
        for input in &mut translation.inputs {
            self.refuse_undefined(input, &translation.options)?;
            *input = self.transfer_function(input)?.unwrap_or_else(|| input.clone());
        }
        Ok(Some(translation.within(&script, true)))
    }

    fn uncalled(&self, all: &[&str]) -> Result<Option<Translation>> {
        let has_derivative = |text: &&str| text.contains(['\'', '′']) || text.contains("diff(");
        let reads = self.command.reads;
        if reads == Reads::Equations || reads == Reads::System && all.iter().any(has_derivative) {
            let script = Script::of(all, &names_an_equation)?;
            let is_code =
                |text: &&str| equations::is_collection(text) || text.starts_with("atvalue");
            if !script.is_code && !all.iter().any(is_code) {
                return Ok(None);
            }
            let translation =
                Translation { command: "ode", inputs: equations_of(&script), ..Default::default() };
            return Ok(Some(translation.within(&script, false)));
        }
        // One statement is a formula with its name in front, and several may be its cases.
        let script = Script::of(all, &|left, _| is_name(left) || all.len() > 1)?;
        if all.len() < 2 || script.statements.len() != 1 {
            return Ok(None);
        }
        let translation = Translation { inputs: script.statements.clone(), ..Default::default() };
        Ok(Some(translation.within(&script, true)))
    }

    /// `laplace(f)` speaks of an `f` that was defined on another line.
    fn refuse_undefined(&self, input: &str, options: &[(&str, String)]) -> Result<()> {
        let is_known = self.hints.definitions.iter().any(|(name, _)| name.name() == input)
            || options.iter().any(|(option, name)| *option == "from" && name == input);
        let is_usual = lists("f F g G h H x X y Y", input) || input.len() > 2 && is_name(input);
        if is_usual && !is_known && input.parse::<Expr>().map_or(true, |x| !x.is_constant()) {
            let error = Error::input(format!("`{input}` is not defined in this problem"));
            return Err(
                error.help(format!("put its formula there, or `{input} = ...;` before the call"))
            );
        }
        Ok(())
    }

    /// The transfer function of `ss(A, B, C, D)`; `None` for any other text.
    fn transfer_function(&self, text: &str) -> Result<Option<String>> {
        let call = some!(Call::of(text).filter(|call| lists("ss StateSpace", call.name)));
        let Translation { inputs, options, .. } = Translation::of(&call)?;
        let matrices =
            inputs.iter().map(|x| self.options(false).parse(x)).collect::<Result<Vec<_>>>()?;
        let [a, b, c, d] = some!(matrices.first_chunk());
        let model = StateSpace::new(a).b(b).c(c).d(d);
        let time = options.first().map_or("t", |(_, name)| name);
        let answer = Options::new().from(time)?.state(&model)?;
        Ok(answer.formula_of("transfer").map(ToString::to_string))
    }
}
