//! The dot cards, and subcircuits written out where they are used.

use std::collections::HashMap;

use super::builder::{Builder, Instance};
use super::cards::{Card, Fields};
use super::values::{Definition, Scope};
use crate::circuit::network::{Place, key};
use crate::error::{Error, Result};
use crate::expr::{Expr, Symbol};
use crate::limits::{self, Limit};
use crate::text::Setting;

/// The cards that say what to simulate or to show, and leave the circuit as it is.
const ANALYSES: &str = ".ac .dc .op .tf .pz .noise .disto .sens .four .fourier .sp .net .meas .measure \
    .print .plot .probe .save .width .wave .option .options .opt .temp .nodeset .backanno .title .csparam .model \
    .global .param .params";

/// The netlist, or the body of a subcircuit.
#[derive(Default)]
pub(super) struct Block<'a> {
    header: Option<&'a Card>,
    cards: Vec<&'a Card>,
    subcircuits: HashMap<String, Block<'a>>,
}

impl<'a> Block<'a> {
    pub(super) fn of(cards: &'a [Card]) -> Result<Block<'a>> {
        let (mut outer, mut block) = (Vec::new(), Block::default());
        for card in cards {
            let fault = |cause: &str| card.place.locate(Error::input(cause));
            match card.keyword().as_str() {
                ".subckt" => {
                    let name = card.fields()?.words.first().map(|name| key(name));
                    let name = name.ok_or_else(|| fault("this `.subckt` has no name"))?;
                    let inner = Block { header: Some(card), ..Block::default() };
                    outer.push((std::mem::replace(&mut block, inner), name));
                    Limit::Depth.check(4 * outer.len() as u64)?;
                }
                ".ends" => {
                    let (parent, name) =
                        outer.pop().ok_or_else(|| fault("this `.ends` has no `.subckt`"))?;
                    let inner = std::mem::replace(&mut block, parent);
                    if block.subcircuits.insert(name, inner).is_some() {
                        return Err(fault("two subcircuits have one name"));
                    }
                }
                _ => block.cards.push(card),
            }
        }
        match block.header {
            Some(card) => Err(card.place.locate(Error::input("this `.subckt` has no `.ends`"))),
            None => Ok(block),
        }
    }
}

/// One value of an `.ic` card.
pub(super) struct Initial {
    pub(super) is_voltage: bool,
    pub(super) name: String,
    pub(super) value: Expr,
    pub(super) place: Place,
}

#[derive(Default)]
pub(super) struct Expansion<'a> {
    pub(super) builder: Builder,
    pub(super) couplings: Vec<(Vec<usize>, Expr, Place)>,
    pub(super) initial: Vec<Initial>,
    pub(super) is_settled: bool,
    /// The blocks that are being written out, the netlist first.
    open: Vec<&'a Block<'a>>,
}

impl<'a> Expansion<'a> {
    /// Writes out a block, with the `given` values for the parameters that it defines.
    pub(super) fn expand(&mut self, block: &'a Block<'a>, given: &[(Symbol, Expr)]) -> Result<()> {
        Limit::Depth.check(4 * self.open.len() as u64)?;
        let mut scope = self.definitions(block)?;
        for (name, value) in given {
            let known = scope.get_mut(&key(name.name()));
            known.into_iter().for_each(|x| *x = Definition::Known(value.clone()));
        }
        self.builder.values.scopes.push(scope);
        self.open.push(block);
        for card in &block.cards {
            self.card(card).map_err(|error| card.place.locate(error))?;
        }
        self.open.pop();
        // The notes ask which names the netlist itself defines.
        self.builder.values.scopes.truncate(self.open.len().max(1));
        Ok(())
    }

    /// The parameters of a block. Its models and global nodes are made known too.
    fn definitions(&mut self, block: &Block) -> Result<Scope> {
        let mut scope = Scope::new();
        for card in block.header.iter().chain(&block.cards) {
            limits::spend(10)?;
            match card.keyword().as_str() {
                ".global" => {
                    self.builder.globals.extend(card.fields()?.words.iter().map(|x| key(x)))
                }
                ".model" => {
                    self.builder.models.extend(card.fields()?.words.first().map(|x| key(x)))
                }
                keyword @ (".param" | ".params" | ".subckt") => {
                    let Fields { words, mut settings } = card.fields()?;
                    match &words[..] {
                        _ if keyword == ".subckt" => {}
                        [] => {}
                        // LTspice allows a blank in place of the `=`.
                        [name, value] if settings.is_empty() => {
                            settings.push((name.clone(), value.clone()))
                        }
                        _ => return Err(card.place.locate(card.misshapen("name={formula}"))),
                    }
                    let written = |(name, text): (String, String)| {
                        (key(&name), Definition::Written(text, card.place.clone()))
                    };
                    scope.extend(settings.into_iter().map(written));
                }
                _ => {}
            }
        }
        Ok(scope)
    }

    fn card(&mut self, card: &Card) -> Result<()> {
        let keyword = card.keyword();
        match keyword.as_str() {
            ".tran" => self.is_settled = !card.has_word("uic") && !card.has_word("startup"),
            ".ic" => self.initial_values(card)?,
            ".step" => self.builder.values.note(card.place.before("`.step` is passed over".into())),
            _ if ANALYSES.split(' ').any(|known| known == keyword) => {}
            ".control" => return Err(Error::input("this `.control` has no `.endc`")),
            _ if keyword.starts_with('.') => {
                return Err(Error::input(format!("the card `{}` is not read", card.name)));
            }
            _ => {
                self.builder.claim(card)?;
                if keyword.starts_with('x') {
                    self.instance(card)?;
                } else if keyword.starts_with('k') {
                    let (coils, k) = self.builder.coupling(card)?;
                    self.couplings.push((coils, k, card.place.clone()));
                } else {
                    self.builder.element(card)?;
                }
            }
        }
        Ok(())
    }

    fn initial_values(&mut self, card: &Card) -> Result<()> {
        let (Fields { words, settings }, form) = (card.fields()?, "v(node)=value i(coil)=value");
        if !words.is_empty() {
            return Err(card.misshapen(form));
        }
        for (target, value) in settings {
            let call = target.strip_suffix(')').and_then(|x| x.split_once('('));
            let (letter, name) = call
                .filter(|(x, _)| ["v", "i"].contains(&&*key(x)))
                .ok_or_else(|| card.misshapen(form))?;
            let (is_voltage, builder) = (key(letter) == "v", &mut self.builder);
            let pin = builder.instance.pins.get(&key(name.trim())).filter(|_| is_voltage);
            let name = match pin {
                Some(pin) => pin.checked_sub(1).map_or("0".into(), |k| builder.nodes[k].clone()),
                None => builder.full_name(name.trim()),
            };
            let value = builder.values.constant(&value)?;
            self.initial.push(Initial { is_voltage, name, value, place: card.place.clone() });
        }
        Ok(())
    }

    fn instance(&mut self, card: &Card) -> Result<()> {
        let without_mark = |card: &Card| {
            let mut fields = card.fields()?;
            fields.words.retain(|word| key(word) != "params:");
            Ok::<_, Error>(fields)
        };
        let Fields { mut words, settings } = without_mark(card)?;
        let name = words.pop().ok_or_else(|| card.misshapen("node ... subcircuit"))?;
        let block = self.open.iter().rev().find_map(|block| block.subcircuits.get(&key(&name)));
        let (block, header) = block.and_then(|block| Some((block, block.header?))).ok_or_else(|| {
            Error::input(format!("the model `{name}` is not known")).help(text!(
                "define it with `.subckt`, or let its file be opened with {}; an ideal op-amp is `E1 out 0 opamp in+ in-`",
                Setting::Include
            ))
        })?;
        let pins = &without_mark(header)?.words[1..];
        if self.open.iter().any(|open| std::ptr::eq(*open, block)) {
            return Err(Error::input(format!(
                "the subcircuit `{name}` is recursive: it contains itself"
            )));
        } else if pins.len() != words.len() {
            return Err(Error::input(format!(
                "`{name}` has {} pins, not {}",
                pins.len(),
                words.len()
            )));
        }
        let (known, mut given) = (self.definitions(block)?, Vec::new());
        for (parameter, value) in &settings {
            let symbol = Symbol::new(parameter).filter(|_| known.contains_key(&key(parameter)));
            let symbol = symbol
                .ok_or_else(|| Error::input(format!("`{name}` has no parameter `{parameter}`")))?;
            given.push((symbol, self.builder.values.formula(value)?));
        }
        let builder = &mut self.builder;
        let pins: HashMap<_, _> =
            pins.iter().zip(&words).map(|(pin, node)| (key(pin), builder.node(node))).collect();
        if pins.len() < words.len() || pins.contains_key("0") {
            return Err(header
                .place
                .locate(Error::input("each pin needs a name of its own, other than 0")));
        }
        let inner = Instance { prefix: builder.full_name(&card.name) + ".", pins };
        let outer = std::mem::replace(&mut builder.instance, inner);
        self.expand(block, &given)?;
        self.builder.instance = outer;
        Ok(())
    }
}
