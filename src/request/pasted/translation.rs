//! A call of another program as the inputs and the options of one of our commands.

use super::call::{Call, entries, unquoted};
use super::equations;
use super::script::Script;
use super::table::{FOURIER_PARAMETERS, Form, IDLE_KEYWORDS, lists};
use crate::error::{Error, Result};
use crate::expr::Symbol;
use crate::syntax::Origin;

#[derive(Default)]
pub(super) struct Translation {
    pub(super) command: &'static str,
    pub(super) inputs: Vec<String>,
    pub(super) options: Vec<(&'static str, String)>,
    pub(super) notes: Vec<String>,
    pub(super) origin: Option<Origin>,
    /// The names that were declared.
    pub(super) names: Vec<Symbol>,
    /// Whether the call stands for its one input, which any command may then take.
    pub(super) is_formula: bool,
}

/// Options as the table writes them.
pub(super) fn options(text: &'static str) -> impl Iterator<Item = (&'static str, String)> {
    text.split(' ').filter_map(|pair| pair.split_once('=')).map(|(name, x)| (name, x.to_owned()))
}

impl Translation {
    pub(super) fn of(call: &Call) -> Result<Translation> {
        let (mut placed, mut named) = call.arguments();
        // Python may name the arguments that have a place too.
        placed
            .extend(named.extract_if(.., |(key, _)| lists("Ts dt limits func", key)).map(|x| x.1));
        let takes = |form: &&Form| {
            lists("* equations", form.arguments)
                || form.arguments.split(' ').count() == placed.len()
        };
        let form = call.forms().find(takes).ok_or_else(|| miscounted(call, placed.len()))?;
        let mut own = Translation {
            command: form.command,
            options: options(form.options).collect(),
            origin: call.module.or(form.origin),
            is_formula: form.arguments == "*"
                || form.inputs.starts_with("filt")
                || lists("apart factor simplify", form.command),
            ..Translation::default()
        };
        match form.arguments {
            "*" => return Ok(Translation { inputs: vec![call.text.to_owned()], ..own }),
            "equations" => own.options = equations::sort(&placed, &mut own.inputs),
            roles => {
                roles.split(' ').zip(&placed).try_for_each(|(role, x)| own.take(role, x, call))?
            }
        }
        if !form.inputs.is_empty() {
            let filled = form.inputs.split('$').enumerate().map(|(i, piece)| match i {
                0 => piece.to_owned(),
                _ => own.inputs[usize::from(piece.as_bytes()[0] - b'0')].clone() + &piece[1..],
            });
            own.inputs = vec![filled.collect()];
        }
        if let (Some(lag), [.., variable]) = (own.remove("lag"), &placed[..]) {
            own.inputs.iter_mut().for_each(|x| *x = format!("subs({x}, {lag}, {variable})"));
        }
        if own.origin == Some(Origin::Mathematica) && lists("fourier ifourier", form.command) {
            let stated = named.extract_if(.., |(key, _)| *key == "FourierParameters").last();
            own.take_kernel(stated.map_or(FOURIER_PARAMETERS[0].0, |x| x.1), placed[1])?;
        }
        named.into_iter().try_for_each(|(key, value)| own.take_keyword(key, value, call))?;
        Ok(own)
    }

    /// With what the declarations of its script say, and notes on definitions that go `unused`.
    pub(super) fn within(mut self, script: &Script, unused: bool) -> Translation {
        let is_open = self.command == "ode" && self.options.iter().all(|x| x.0 != "from");
        self.options.extend(script.variable.filter(|_| is_open).map(|x| ("from", x.to_owned())));
        self.options.extend(script.options.iter().cloned());
        let idle = script.unused().filter(|_| unused);
        self.notes.extend(idle.map(|(name, _)| format!("`{name}` is defined, but not used")));
        Translation { names: script.names.clone(), ..self }
    }

    fn remove(&mut self, option: &str) -> Option<String> {
        self.options.extract_if(.., |(name, _)| *name == option).last().map(|(_, value)| value)
    }

    fn take(&mut self, role: &'static str, argument: &str, call: &Call) -> Result<()> {
        match (role, entries(argument).as_deref()) {
            ("$", _) => self.inputs.push(argument.to_owned()),
            ("span", Some([variable, start, end])) => {
                self.options.push(("from", (*variable).to_owned()));
                self.inputs.extend([start, end].map(|x| (*x).to_owned()));
            }
            // A sampling time makes the state a sequence.
            ("dt", _) => self.options.extend((argument != "0").then(|| ("from", "n".into()))),
            _ if unquoted(role) != role && unquoted(role) == unquoted(argument) => {}
            _ if unquoted(role) != role || role == "span" => {
                let message = format!("the argument `{argument}` of `{}` is not read", call.name);
                return Err(Error::input(message).help(usage(call)));
            }
            _ => self.options.push((role, unquoted(argument).to_owned())),
        }
        Ok(())
    }

    /// With the other sign in its exponent, a transform is ours of the mirror image.
    fn take_kernel(&mut self, parameters: &str, variable: &str) -> Result<()> {
        let packed = parameters.replace([' ', '*'], "");
        let Some((_, convention, mirrors)) = FOURIER_PARAMETERS.iter().find(|x| x.0 == packed)
        else {
            let known = FOURIER_PARAMETERS.map(|x| x.0).join(", ");
            let error = Error::input(format!("the `FourierParameters` {parameters} are not read"));
            return Err(error.help(format!("these are: {known}")));
        };
        self.options.push(("convention", (*convention).to_owned()));
        if *mirrors {
            self.inputs[0] = format!("subs({}, {variable}, -{variable})", self.inputs[0]);
            let note = "Mathematica's kernel has the other sign, so the input is mirrored";
            self.notes.push(note.into());
        }
        Ok(())
    }

    fn take_keyword(&mut self, key: &str, value: &str, call: &Call) -> Result<()> {
        let pair = format!("{key}={}", unquoted(value));
        match key {
            _ if lists(IDLE_KEYWORDS, key) || lists(IDLE_KEYWORDS, &pair) => {}
            "ics" | "init" if self.command == "ode" => equations::gather(value, &mut self.inputs),
            "method" if self.command == "discretise" => {
                self.remove("method");
                self.options.push(("method", unquoted(value).to_owned()));
            }
            "Assumptions" => {
                let facts = entries(value).unwrap_or(vec![value]);
                self.options.extend(facts.into_iter().map(|fact| ("assume", fact.to_owned())));
            }
            _ => {
                let message = format!("the keyword `{key}` of `{}` is not read", call.name);
                return Err(
                    Error::input(message).help("leave it out, if the problem stays the same")
                );
            }
        }
        Ok(())
    }
}

fn miscounted(call: &Call, count: usize) -> Error {
    let arguments = if count == 1 { "1 argument".into() } else { format!("{count} arguments") };
    Error::input(format!("`{}` is not read with {arguments}", call.name)).help(usage(call))
}

fn usage(call: &Call) -> String {
    let written = |form: &Form| {
        let roles = form.arguments.replace('$', "formula").replace(' ', ", ");
        format!("`{}({})`", call.name, roles.replace("span", "(t, lo, hi)"))
    };
    format!("write {}", call.forms().map(written).collect::<Vec<_>>().join(" or "))
}
