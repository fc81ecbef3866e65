//! Values and formulas, with the parameters that `.param` and a subcircuit define.

use std::collections::HashMap;

use pest::iterators::Pair;

use super::names::Names;
use super::numbers::Number;
use crate::circuit::grammar::{Rule, parse};
use crate::circuit::network::Place;
use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol};
use crate::limits::{self, Limit};
use crate::syntax::{Format, Hints, Style, greek, read, write};
use crate::text::Text;

#[derive(Clone)]
pub(super) enum Definition {
    Known(Expr),
    Written(String, Place),
    /// It is being worked out.
    Open,
}

/// The parameters of the netlist or of one use of a subcircuit, by their names in lower case.
pub(super) type Scope = HashMap<String, Definition>;

/// A voltage or a current in a formula: the symbol that stands for it, whether it is a voltage, and
/// its nodes or its element.
pub(super) type Sensor = (Symbol, bool, Vec<String>);

#[derive(Default)]
pub(super) struct Values {
    /// From the outermost to that of the card in hand.
    pub(super) scopes: Vec<Scope>,
    pub(super) names: Names,
    pub(super) has_decimals: bool,
    /// Each with the names that must all be parameters for it to be due.
    notes: Vec<(Text, Vec<String>)>,
    depth: u64,
}

fn is_variable(name: &str) -> bool {
    name == "t" || name == "s"
}

impl Values {
    pub(super) fn note(&mut self, note: Text) {
        self.notes.push((note, Vec::new()));
    }

    /// The notes that are due, now that all names are known.
    pub(super) fn notes(&self) -> impl Iterator<Item = Text> {
        let is_name = |x: &String| {
            is_variable(x) || self.names.find(x).is_some() || self.defining(x).is_some()
        };
        self.notes
            .iter()
            .filter(move |(_, names)| names.iter().all(is_name))
            .map(|(x, _)| x.clone())
    }

    /// The innermost scope that has the name.
    fn defining(&self, name: &str) -> Option<usize> {
        self.scopes.iter().rposition(|scope| scope.contains_key(&name.to_lowercase()))
    }

    /// What a name stands for: a variable, its definition, or else itself.
    pub(super) fn named(&mut self, name: Symbol) -> Result<Expr> {
        let key = name.name().to_lowercase();
        let Some(level) = self.defining(&key).filter(|_| !is_variable(name.name())) else {
            return Ok(match key.as_str() {
                _ if is_variable(name.name()) => name.into(),
                "time" => Symbol::T.into(),
                "pi" => Expr::pi(),
                "inf" | "infinity" | "nan" => {
                    return Err(Error::input(format!("`{name}` is no value"))
                        .help("leave out an element that is open"));
                }
                _ if name.name() == "j" => {
                    return Err(Error::input("a value cannot be complex")
                        .help("write an impedance in `s`, as in `{R + s*L}`"));
                }
                _ => self.names.symbol(name).into(),
            });
        };
        let value = match self.scopes[level].insert(key.clone(), Definition::Open) {
            Some(Definition::Known(value)) => value,
            Some(Definition::Written(text, place)) => {
                self.depth += 1;
                Limit::Depth.check(2 * self.depth)?;
                let inner = self.scopes.split_off(level + 1);
                let value = self.formula(&text).map_err(|error| place.locate(error))?;
                self.scopes.extend(inner);
                self.depth -= 1;
                value
            }
            _ => return Err(Error::input(format!("`{name}` is defined by itself"))),
        };
        self.scopes[level].insert(key, Definition::Known(value.clone()));
        Ok(value)
    }

    /// A number, a name or a formula that holds no voltage or current.
    pub(super) fn formula(&mut self, text: &str) -> Result<Expr> {
        match self.sensing(text)? {
            (formula, sensors) if sensors.is_empty() => Ok(formula),
            _ => Err(Error::input(format!(
                "`{text}` depends on a voltage or a current, which is not linear here"
            ))),
        }
    }

    /// As [`Values::formula`], for one that cannot vary with these variables.
    pub(super) fn free_of(&mut self, text: &str, variables: &[Symbol]) -> Result<Expr> {
        let value = self.formula(text)?;
        match variables.iter().find(|name| value.has(**name)) {
            Some(name) => Err(Error::input(text!("`{}` cannot vary with `{}` here", text, name))
                .help(
                    "only a source is a formula in `t`, and only an impedance or a gain one in `s`",
                )),
            None => Ok(value),
        }
    }

    pub(super) fn constant(&mut self, text: &str) -> Result<Expr> {
        self.free_of(text, &[Symbol::T, Symbol::S])
    }

    /// A formula, and the voltages and currents in it.
    pub(super) fn sensing(&mut self, field: &str) -> Result<(Expr, Vec<Sensor>)> {
        limits::spend(field.len() as u64)?;
        let unquoted = field.trim_matches(['\'', '"']);
        let text = &unquoted.replace('{', "(").replace('}', ")");
        let unread = || Error::input(format!("`{field}` has a bracket that is not closed"));
        let pieces = parse(Rule::formula, text)?.ok_or_else(unread)?;
        let pieces = Vec::from_iter(pieces.filter(|piece| piece.as_rule() != Rule::EOI));
        if let [only] = &pieces[..] {
            let (start, end) = (only.as_span().start(), only.as_span().end());
            let sign = ["", "+", "-"].iter().position(|sign| *sign == &text[..start]);
            let value = match only.as_rule() {
                _ if sign.is_none() || end < text.len() || unquoted != field => None,
                Rule::number => self.number(only, None)?,
                Rule::name => Some(self.named(symbol(only.as_str())?)?),
                _ => None,
            };
            if let Some(value) = value {
                return Ok((if sign == Some(2) { -value } else { value }, Vec::new()));
            }
        }
        self.composed(text, &pieces).map_err(|error| match error {
            Error::Input { span: None, .. } => {
                error.reworded(|cause| text!("in `{}`, {}", field, cause))
            }
            other => other,
        })
    }

    /// Writes the pieces in the plain notation, and reads that.
    fn composed(&mut self, text: &str, pieces: &[Pair<Rule>]) -> Result<(Expr, Vec<Sensor>)> {
        let mut hints = Hints { variable: Some(Symbol::T), ..Hints::default() };
        let (mut plain, mut sensors, mut done) = (String::new(), Vec::new(), 0);
        for piece in pieces {
            let (span, word) = (piece.as_span(), piece.as_str());
            let is_call = text[span.end()..].trim_start().starts_with('(');
            plain += &text[std::mem::replace(&mut done, span.end())..span.start()];
            plain += &match piece.as_rule() {
                Rule::number => {
                    self.number(piece, Some(is_call))?.map_or(word.into(), |x| format!("({x})"))
                }
                Rule::probe => {
                    let mut words = piece.clone().into_inner().map(|x| x.as_str().to_owned());
                    let is_voltage = words.next().is_some_and(|x| x.eq_ignore_ascii_case("v"));
                    let name = Symbol::of(&format!("probe_{}", sensors.len()));
                    sensors.push((name, is_voltage, words.collect()));
                    hints.names.push(name);
                    format!("({name})")
                }
                _ if self.defining(word).is_none()
                    && (is_call || word == "e" || Func::named(word).is_some()) =>
                {
                    word.into()
                }
                _ => {
                    hints
                        .names
                        .extend(Some(symbol(word)?).filter(|_| !word.eq_ignore_ascii_case("pi")));
                    self.doubt_product(word, pieces.len());
                    format!("{word}{}", if is_call { "*" } else { "" })
                }
            };
        }
        let reading = read(&(plain + &text[done..]), &hints).map_err(Error::unplaced)?;
        if reading.formula.has_unknown()
            || reading.formula.has_j()
            || reading.formula.has_func(Func::List)
        {
            return Err(Error::input("only real formulas of known functions are read"));
        }
        self.has_decimals |= reading.decimals;
        reading.notes.into_iter().for_each(|note| self.note(note.into()));
        let mut names = reading.formula.symbols();
        names.retain(|name| sensors.iter().all(|(sensor, ..)| sensor != name));
        let values = names.into_iter().map(|name| Ok((name, self.named(name)?)));
        let values = values.collect::<Result<Vec<_>>>()?;
        Ok((reading.formula.subs_all(&values).checked()?, sensors))
    }

    /// A short name in a formula may have been meant as the product of its letters.
    fn doubt_product(&mut self, name: &str, pieces: usize) {
        let is_short =
            (2..4).contains(&name.len()) && name.bytes().all(|b| b.is_ascii_alphabetic());
        if is_short && self.defining(name).is_none() && greek(name).is_none() && name != "PI" {
            let letters = Vec::from_iter(name.chars().map(String::from));
            let note = format!("`{name}` is one name; the product is `{}`", letters.join("*"));
            let is_timed = name.ends_with('t') && name.len() == 2;
            let is_reactance =
                name.starts_with(['s', 'j']) || name.ends_with('s') && name.contains(['L', 'C']);
            let is_likely = pieces > 1 && (is_timed || is_reactance);
            self.notes.push((note.into(), if is_likely { Vec::new() } else { letters }));
        }
    }

    /// The value of a number with its letters, or `None` where they are a factor. Within a formula,
    /// it is known whether a bracket follows.
    fn number(&mut self, piece: &Pair<Rule>, before_bracket: Option<bool>) -> Result<Option<Expr>> {
        let mut parts = piece.clone().into_inner().map(|x| x.as_str());
        let (mantissa, suffix) =
            (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
        let number = Number::read(mantissa, suffix)?;
        let is_factor = before_bracket.is_some_and(|is_call| {
            is_variable(suffix) || is_call && suffix == "u" || !number.is_scaled || !number.is_plain
        });
        if is_factor {
            if number.is_plain && !["", "t", "s", "u"].contains(&suffix) {
                self.note(format!("`{mantissa}{suffix}` is read as a product").into());
            }
            return Ok(None);
        }
        self.has_decimals |= number.is_decimal;
        let value =
            write(&number.value, Format::Plain, &Style { decimal: true, ..Style::default() });
        let reading =
            |mend: &str| Text::from(format!("`{mantissa}{suffix}` is read as {value}; {mend}"));
        let product = reading(&format!("the product is `{{{mantissa}*{suffix}}}`"));
        match number.pitfall {
            Some(mend) => self.note(reading(mend)),
            None if !number.is_plain => self.note(product),
            // Seconds are a unit more often than `s` is a factor.
            None if !suffix.is_empty() && suffix != "s" => {
                self.notes.push((product, vec![suffix.into()]))
            }
            None => {}
        }
        Ok(Some(number.value))
    }
}

pub(super) fn symbol(name: &str) -> Result<Symbol> {
    Symbol::new(name).ok_or_else(|| {
        Error::input(format!("`{name}` cannot be the name of a parameter")).help(format!(
            "use a letter, and then up to {} letters and digits",
            Symbol::LONGEST - 1
        ))
    })
}
