//! The cards of independent and controlled sources.

use super::builder::Builder;
use super::cards::{Card, Fields};
use super::values::symbol;
use crate::circuit::network::{Form, GROUND, Kind, Source, key};
use crate::circuit::waveform::{Shape, Waveform};
use crate::error::{Error, Result};
use crate::expr::{Expr, Symbol};

/// The words of SPICE for sources that have no linear model here.
const OTHERS: [&str; 9] =
    ["sffm", "am", "trnoise", "trrandom", "distof1", "distof2", "poly", "table", "freq"];

/// The keyword that a word starts with, and what its brackets hold.
fn split_call(word: &str) -> (String, Option<&str>) {
    match word.split_once('(').and_then(|(name, rest)| Some((name, rest.strip_suffix(')')?))) {
        Some((name, inside)) => (key(name), Some(inside)),
        None => (key(word), None),
    }
}

fn is_keyword(word: &str) -> bool {
    let name = split_call(word).0;
    name == "dc" || name == "ac" || Shape::named(&name).is_some() || OTHERS.contains(&&*name)
}

/// Whether `sin(2*t)` or `exp(-t)` is the function, as it has a single argument.
fn is_function(word: &str) -> bool {
    let is_single = |inside| Fields::of(inside).is_ok_and(|x| x.words.len() == 1);
    matches!(split_call(word), (name, Some(inside)) if ["sin", "exp"].contains(&&*name) && is_single(inside))
}

fn refuse_others(word: &str) -> Result<()> {
    let name = split_call(word).0;
    if OTHERS.contains(&&*name) {
        return Err(Error::input(format!("a source with `{}` is not read", name.to_uppercase()))
            .help("write a linear formula in braces, or use PULSE, SIN, EXP or PWL"));
    }
    Ok(())
}

impl Builder {
    pub(super) fn independent(
        &mut self,
        is_voltage: bool,
        card: &Card,
        fields: &mut Fields,
    ) -> Result<Source> {
        for name in ["dc", "ac"] {
            let value = fields.take(name);
            fields.words.extend(value.into_iter().flat_map(|value| [name.to_owned(), value]));
        }
        let (mut source, mut level) = (Source { is_voltage, ..Source::default() }, None);
        for group in fields.words.chunk_by(|_, next| !is_keyword(next) || is_function(next)) {
            refuse_others(&group[0])?;
            let (name, inside) = split_call(&group[0]);
            match (name.as_str(), &group[1..]) {
                ("dc", []) => {}
                ("dc", [value]) if level.is_none() => level = Some(value),
                ("ac", rest) if rest.len() < 3 && source.ac.is_none() => {
                    let size = self.values.constant(rest.first().map_or("1", |x| x))?;
                    let degrees = self.values.constant(rest.get(1).map_or("0", |x| x))?;
                    source.ac = Some(size * (Expr::j() * Expr::pi() * degrees / 180).exp());
                }
                (_, [])
                    if level.is_none() && (!is_keyword(&group[0]) || is_function(&group[0])) =>
                {
                    level = Some(&group[0]);
                }
                (_, rest) if Shape::named(&name).is_some() && source.waveform.is_none() => {
                    source.waveform = Some(self.waveform(&name, inside, rest)?);
                }
                _ => {
                    return Err(card.misshapen("node node DC 5").help(
                        "a source has `DC value`, `AC size`, one waveform, or a formula in braces",
                    ));
                }
            }
        }
        let formula = match level {
            _ if source.waveform.is_some() => return Ok(source),
            Some(word) => self.values.free_of(word, &[Symbol::S])?,
            None if source.ac.is_some() => return Ok(source),
            None => self.values.named(symbol(&card.name.replace('§', ""))?)?,
        };
        Ok(Source { waveform: Some(Waveform::of(formula)), ..source })
    }

    /// Its values stand `inside` the brackets of its keyword, or else in the words after it.
    fn waveform(&mut self, name: &str, inside: Option<&str>, after: &[String]) -> Result<Waveform> {
        let (shape, counts, form) =
            Shape::named(name).ok_or_else(|| Error::input("a waveform is expected"))?;
        let mut words = Vec::new();
        for word in inside.into_iter().chain(after.iter().map(String::as_str)) {
            let inner =
                Fields::of(split_call(word).1.filter(|_| word.starts_with('(')).unwrap_or(word))?;
            if let Some((setting, _)) = inner.settings.first() {
                return Err(Error::input(format!("`{setting}=` is not read in a waveform")));
            }
            words.extend(inner.words);
        }
        let in_pairs = matches!(shape, Shape::Lines | Shape::Exponential);
        if !counts.contains(&words.len()) || in_pairs && words.len() % 2 == 1 {
            let message = format!("`{}` cannot take {} values", name.to_uppercase(), words.len());
            return Err(Error::input(message).help(format!("write `{form}`")));
        }
        let mut values: Vec<Expr> = Vec::new();
        for (place, word) in words.iter().enumerate() {
            let mut value = self.values.constant(word)?;
            if shape == Shape::Lines && place > 0 && place % 2 == 0 && word.starts_with('+') {
                self.values
                    .note("a time with a `+` counts from the one before, as in LTspice".into());
                value = value + &values[place - 2];
            }
            values.push(value);
        }
        if shape == Shape::Pulse && values.get(5).is_some_and(Expr::is_zero) {
            self.values.note("the width of the pulse is 0; leave it out for one that stays".into());
        } else if shape == Shape::Sine && values[2].is_zero() {
            return Err(Error::input("a sine needs a frequency other than 0"));
        }
        Ok(Waveform { shape, values })
    }

    /// An `E`, `F`, `G`, `H` or `B` source, or an op-amp.
    pub(super) fn controlled(
        &mut self,
        letter: char,
        card: &Card,
        fields: &mut Fields,
    ) -> Result<Kind> {
        let is_voltage = "eh".contains(letter)
            || letter == 'b' && fields.settings.iter().any(|(x, _)| key(x) == "v");
        let mut formula =
            ["value", "v", "i", "vol", "cur"].into_iter().find_map(|x| fields.take(x));
        let mut filter = fields.take("laplace");
        match fields.words.first().map(|word| key(word)).as_deref() {
            // PSpice writes `LAPLACE {V(in)} = {1/(1 + s)}` and `VALUE {2*V(in)}`.
            Some("laplace") => (formula, filter) = fields.settings.pop().unzip(),
            Some("value") if fields.words.len() == 2 => formula = fields.words.pop(),
            _ => fields.words.first().map_or(Ok(()), |word| refuse_others(word))?,
        }
        let is_keyword =
            |word: &mut String| formula.is_some() && ["laplace", "value"].contains(&&*key(word));
        fields.words.pop_if(is_keyword);
        let filter = filter.map(|text| self.values.free_of(&text, &[Symbol::T])).transpose()?;
        let (control, gain) = match (letter, formula, &fields.words[..]) {
            (_, Some(formula), []) => {
                let (control, own) = self.linear(&formula, card)?;
                if filter.is_some() && !own.is_zero() {
                    return Err(Error::input("`Laplace=` takes voltages and currents alone"));
                }
                let waveform = (!own.is_zero() || control.0.is_empty()).then(|| Waveform::of(own));
                let control = control.times(&filter.unwrap_or(Expr::one()));
                return Ok(Kind::Source(Source { is_voltage, waveform, ac: None, control }));
            }
            ('e', None, [word, plus, minus]) if key(word) == "opamp" && filter.is_none() => {
                return Ok(Kind::OpAmp([self.node(plus), self.node(minus)]));
            }
            ('e' | 'g', None, [plus, minus, gain @ ..]) => {
                (Form::voltage([self.node(plus), self.node(minus)]), gain)
            }
            ('f' | 'h', None, [name, gain @ ..]) => {
                (Form::current(self.slot(name, &card.place)), gain)
            }
            ('e' | 'g', ..) => return Err(card.misshapen("node node in+ in- gain")),
            ('f' | 'h', ..) => return Err(card.misshapen("node node source gain")),
            _ => return Err(card.misshapen("node node V=formula")),
        };
        let gain = match (filter, gain) {
            (Some(filter), []) => filter,
            (None, [] | [_]) => self.value(gain.first(), card)?,
            _ => return Err(card.misshapen("node node control gain")),
        };
        Ok(Kind::Source(Source { is_voltage, control: control.times(&gain), ..Source::default() }))
    }

    /// A formula as its multiples of voltages and currents, and the rest.
    fn linear(&mut self, text: &str, card: &Card) -> Result<(Form, Expr)> {
        let ((mut rest, sensors), mut control) = (self.values.sensing(text)?, Form::default());
        let nonlinear = || Error::input(format!("`{text}` is not linear with constant gains"));
        for (name, is_voltage, places) in &sensors {
            let sensed = match (is_voltage, &places[..]) {
                (true, [node]) => Form::voltage([self.node(node), GROUND]),
                (true, [plus, minus]) => Form::voltage([self.node(plus), self.node(minus)]),
                (false, [element]) => Form::current(self.slot(element, &card.place)),
                _ => return Err(Error::input("write `V(a)`, `V(a,b)` or `I(element)`")),
            };
            let (gain, others) = rest.expand_in(*name)?.as_line(*name).ok_or_else(nonlinear)?;
            if gain.has(Symbol::T) || sensors.iter().any(|(other, ..)| gain.has(*other)) {
                return Err(nonlinear());
            }
            (control, rest) = (control.less(&sensed, &-gain), others);
        }
        if rest.has(Symbol::S) {
            return Err(Error::input("only the gain of a voltage or a current can vary with `s`"));
        }
        Ok((control, rest))
    }
}
