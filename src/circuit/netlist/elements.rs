//! The card of each kind of element.

use super::builder::Builder;
use super::cards::{Card, Fields};
use super::values::symbol;
use crate::circuit::network::{Kind, Node, Store, key};
use crate::error::{Error, Result};
use crate::expr::{Expr, Symbol};

/// What a schematic says of a part, and that changes nothing at the nominal temperature.
const RATINGS: [&str; 12] =
    ["tol", "pwr", "v", "irms", "ipk", "mfg", "pn", "type", "tc", "tc1", "tc2", "noisy"];

/// Why an element with this letter is not read.
fn unsupported(letter: char) -> &'static str {
    match letter {
        'd' => "is a diode, which is not linear",
        'q' | 'm' | 'j' | 'z' => "is a transistor, which is not linear",
        's' | 'w' => "is a switch that a signal controls, which is not linear",
        't' | 'o' | 'y' | 'p' => "is a transmission line, which is not lumped",
        _ => "is no kind of element that is known",
    }
}

impl Builder {
    /// Adds the element on a card that is no subcircuit and no coupling.
    pub(super) fn element(&mut self, card: &Card) -> Result<()> {
        let (letter, mut fields) =
            (card.keyword().chars().next().unwrap_or_default(), card.fields()?);
        let is_timed = fields.words.get(2).is_some_and(|x| ["open", "close"].contains(&&*key(x)));
        let is_known = "rlcviefghb".contains(letter) || letter == 'z' && fields.words.len() < 4;
        if !(is_known || letter == 's' && is_timed) {
            let mend = match letter {
                's' | 'w' => "a switch that acts at t = 0 is `SW1 a b open 0` or `SW1 a b close 0`",
                'd' | 'q' | 'm' | 'j' | 'z' => "put its small-signal model in its place",
                _ => "the elements are R, L, C, Z, K, V, I, B, E, F, G, H, SW and X",
            };
            return Err(Error::input(format!("`{}` {}", card.name, unsupported(letter))).help(mend));
        }
        let [plus, minus, ..] = &fields.words[..] else {
            return Err(card.misshapen("node node ..."));
        };
        let mut nodes = [self.node(plus), self.node(minus)];
        fields.words.drain(..2);
        self.slot(&card.name, &card.place);
        let kind = match letter {
            'r' | 'z' | 'l' | 'c' => self.passive(letter, card, &mut fields)?,
            'v' | 'i' => Kind::Source(self.independent(letter == 'v', card, &mut fields)?),
            's' => switch(
                card,
                &fields.words,
                self.values.constant(fields.words.get(1).map_or("0", |x| x))?,
            )?,
            _ => self.controlled(letter, card, &mut fields)?,
        };
        if "lcv".contains(letter) {
            self.parasitics(card, &mut fields, &mut nodes)?;
        }
        self.add(&card.name, nodes, kind, &card.place);
        match fields.settings.iter().find(|(name, _)| !RATINGS.contains(&&*key(name))) {
            Some((name, _)) => {
                Err(Error::input(format!("`{name}=` is not read for `{}`", card.name)))
            }
            None => Ok(()),
        }
    }

    /// The value that a card gives, or else its name.
    pub(super) fn value(&mut self, word: Option<&String>, card: &Card) -> Result<Expr> {
        match word {
            Some(word) if self.models.contains(&key(word)) => {
                Err(Error::input(format!("the model `{word}` is not read")).help("give a value"))
            }
            Some(word) => self.values.free_of(word, &[Symbol::T]),
            None => self.values.named(symbol(&card.name.replace('§', ""))?),
        }
    }

    fn passive(&mut self, letter: char, card: &Card, fields: &mut Fields) -> Result<Kind> {
        fields.words.retain(|word| key(word) != "noiseless");
        let named = fields.take(&letter.to_string());
        fields.words.extend(named);
        if fields.words.len() > 1 {
            return Err(card
                .misshapen("node node value")
                .help("put a formula in braces, as `{2 * R}`, and write `4.7k` with a point"));
        }
        let value = self.value(fields.words.first(), card)?;
        let mut setting = |name| fields.take(name).map(|x| self.values.constant(&x)).transpose();
        let count = setting("m")?.unwrap_or(Expr::one());
        let mut store = |value: Expr| match value.has(Symbol::S) {
            true => Err(Error::input("a capacitance or an inductance cannot vary with `s`")
                .help("write an impedance, as `Z1 a b {1/(s*C)}`")),
            false => Ok(Store { value: value.checked()?, initial: setting("ic")? }),
        };
        Ok(match letter {
            'c' => Kind::Capacitor(store(value * count)?),
            'l' => Kind::Inductor(store(value / count)?, Vec::new()),
            _ => Kind::Impedance((value / count).checked()?),
        })
    }

    /// Adds LTspice's `Rser=` and the like as elements of their own. Those in series move `nodes`.
    fn parasitics(
        &mut self,
        card: &Card,
        fields: &mut Fields,
        nodes: &mut [Node; 2],
    ) -> Result<()> {
        for name in ["Rpar", "Cpar", "Rser", "Lser"] {
            let value = fields.take(name).map(|x| self.values.constant(&x)).transpose()?;
            let Some(value) = value.filter(|x| !x.is_zero()) else { continue };
            let (own, mut ends) = (format!("{}.{name}", card.name), *nodes);
            if name.ends_with("ser") {
                nodes[1] = self.node(&own);
                ends[0] = nodes[1];
                self.plates.push((nodes[1], ends[1]));
            }
            let kind = match &name[..1] {
                "R" => Kind::Impedance(value),
                "C" => Kind::Capacitor(Store { value, initial: None }),
                _ => Kind::Inductor(Store { value, initial: None }, Vec::new()),
            };
            self.add(&own, ends, kind, &card.place);
        }
        Ok(())
    }

    /// The coils on a `K` card, and their coefficient.
    pub(super) fn coupling(&mut self, card: &Card) -> Result<(Vec<usize>, Expr)> {
        let Fields { mut words, settings } = card.fields()?;
        let value = words.pop_if(|last| !key(last).starts_with('l'));
        if words.len() < 2 || !settings.is_empty() {
            return Err(card.misshapen("L1 L2 coefficient"));
        }
        let k = self.value(value.as_ref(), card)?;
        if k.has(Symbol::S) || k.approximate_real().is_some_and(|k| k.abs() > 1.0 + 1e-12) {
            return Err(Error::input(text!(
                "a coupling lies between -1 and 1, and `{}` does not",
                k
            )));
        }
        Ok((words.iter().map(|name| self.slot(name, &card.place)).collect(), k))
    }
}

fn switch(card: &Card, words: &[String], time: Expr) -> Result<Kind> {
    if words.len() > 2 {
        return Err(card.misshapen("node node open 0"));
    } else if !time.is_zero() {
        return Err(Error::input("a switch can only act at t = 0")
            .help("solve up to its time, and give that state with `IC=`"));
    }
    Ok(Kind::Switch { closes: key(&words[0]) == "close" })
}
