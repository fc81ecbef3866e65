//! The network as it grows, and the names of nodes and elements within a subcircuit.

use std::collections::{HashMap, HashSet};

use super::cards::Card;
use super::values::Values;
use crate::circuit::network::{Element, GROUND, Kind, Node, Place, key};
use crate::error::{Error, Result};
use crate::limits::Limit;

/// One use of a subcircuit; the netlist itself is that with no prefix.
#[derive(Clone, Default)]
pub(super) struct Instance {
    /// Such as `X1.X2.`.
    pub(super) prefix: String,
    pub(super) pins: HashMap<String, Node>,
}

#[derive(Default)]
pub(super) struct Builder {
    pub(super) values: Values,
    pub(super) instance: Instance,
    pub(super) globals: HashSet<String>,
    pub(super) models: HashSet<String>,
    /// Those other than the ground, which come after it.
    pub(super) nodes: Vec<String>,
    numbers: HashMap<String, Node>,
    /// An element has its place from its first mention, which is kept until it is defined.
    elements: Vec<std::result::Result<Element, (String, Place)>>,
    slots: HashMap<String, usize>,
    /// The line of each card that has a name.
    lines: HashMap<String, usize>,
    /// Each node within a capacitor, and the terminal that it is at one voltage with at rest.
    pub(super) plates: Vec<(Node, Node)>,
}

impl Builder {
    pub(super) fn node(&mut self, name: &str) -> Node {
        let own = key(name);
        let is_global = self.globals.contains(&own) || own.starts_with("$g_");
        if let Some(&node) = self.instance.pins.get(&own).or((own == "0").then_some(&GROUND)) {
            return node;
        }
        let name = format!("{}{name}", if is_global { "" } else { &self.instance.prefix });
        *self.numbers.entry(key(&name)).or_insert_with(|| {
            self.nodes.push(name);
            self.nodes.len()
        })
    }

    pub(super) fn has_node(&self, name: &str) -> bool {
        key(name) == "0" || self.numbers.contains_key(&key(name))
    }

    pub(super) fn full_name(&self, name: &str) -> String {
        format!("{}{}", self.instance.prefix, name.replace('§', ""))
    }

    /// Counts a card, and refuses its name if another has it.
    pub(super) fn claim(&mut self, card: &Card) -> Result<()> {
        Limit::Elements.check(self.lines.len() as u64 + 1)?;
        match self.lines.insert(key(&self.full_name(&card.name)), card.place.line) {
            Some(line) => {
                Err(Error::input(format!("line {line} has the name `{}` already", card.name))
                    .help("names ignore case; give each element one of its own"))
            }
            None => Ok(()),
        }
    }

    /// The number of an element, which may be defined later.
    pub(super) fn slot(&mut self, name: &str, place: &Place) -> usize {
        *self.slots.entry(key(&self.full_name(name))).or_insert_with(|| {
            self.elements.push(Err((name.to_owned(), place.clone())));
            self.elements.len() - 1
        })
    }

    pub(super) fn add(&mut self, name: &str, nodes: [Node; 2], kind: Kind, place: &Place) {
        let slot = self.slot(name, place);
        self.elements[slot] =
            Ok(Element { name: self.full_name(name), nodes, kind, place: place.clone() });
    }

    /// Fails if one was mentioned and never defined.
    pub(super) fn take_elements(&mut self) -> Result<Vec<Element>> {
        let missing = |(name, place): (String, Place)| {
            place.locate(Error::input(format!("there is no element `{name}` with a current")))
        };
        self.elements.drain(..).map(|element| element.map_err(missing)).collect()
    }
}
