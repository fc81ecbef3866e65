//! From the cards of a SPICE netlist to its network.

mod builder;
mod cards;
mod elements;
mod names;
mod numbers;
mod sources;
mod subcircuits;
mod values;

use std::path::Path;

pub(super) use names::Names;

use super::network::{Element, Kind, Network, Source, key};
use super::waveform::Waveform;
use crate::error::{Error, Result};
use crate::expr::{Expr, Symbol};
use crate::problem::drop_repeats;
use crate::text::{Setting, Text};
use builder::Builder;
use cards::{Card, Deck};
use subcircuits::{Block, Expansion, Initial};

/// More notes on the reading than these would not be read.
const MOST_NOTES: usize = 12;

/// The cards of a netlist.
#[derive(Debug)]
pub(super) struct Netlist(Deck);

/// A network, and what was noticed in reading it.
#[derive(Debug)]
pub(super) struct Reading {
    pub(super) network: Network,
    pub(super) names: Names,
    pub(super) notes: Vec<Text>,
    pub(super) has_decimals: bool,
    /// The note that the title looks like a card, which explains many a fault too.
    pub(super) title: Option<Text>,
}

impl Netlist {
    /// Files are included only if a `folder` is given, and only from that.
    pub(super) fn read(text: &str, folder: Option<&Path>) -> Result<Netlist> {
        Deck::read(text, folder).map(Netlist)
    }

    /// The network, with the `given` values in place of those of `.param` cards and of elements.
    pub(super) fn reading(&self, given: &[(Symbol, Expr)]) -> Result<Reading> {
        let Netlist(deck) = self;
        let (block, mut expansion) = (Block::of(&deck.cards)?, Expansion::default());
        expansion.expand(&block, given)?;
        let Expansion { mut builder, couplings, initial, is_settled, .. } = expansion;
        if let Some(card) = &deck.unread {
            let error = Error::input("the included file may hold a part of the circuit");
            return Err(card.place.locate(
                error.help(text!("{} lets it be opened", Setting::Include.with("FOLDER"))),
            ));
        }
        let title = looks_like_card(&deck.title, &builder).then(|| {
            Text::from(format!(
                "line 1, with `{}`, is the title and no part of the circuit",
                deck.title.name
            ))
        });
        let mut elements = builder.take_elements()?;
        if elements.is_empty() {
            return Err(Error::input("the netlist has no elements")
                .help("line 1 is its title; then comes one element a line, as `R1 in out 1k`"));
        }
        for (coils, k, place) in couplings {
            couple(&mut elements, &coils, &k).map_err(|error| place.locate(error))?;
        }
        let nodes = ["0".to_owned()].into_iter().chain(builder.nodes.drain(..)).collect();
        let mut network = Network { nodes, elements, initial: Vec::new(), is_settled };
        for Initial { is_voltage, name, value, place } in initial {
            set_initial(&mut network, is_voltage, &name, value)
                .map_err(|error| place.locate(error))?;
        }
        for &(plate, terminal) in &builder.plates {
            let given = network.initial.iter().find(|(node, _)| *node == terminal);
            network.initial.extend(given.map(|(_, voltage)| (plate, voltage.clone())));
        }
        let mut notes = Vec::from_iter(title.iter().chain(&deck.notes).cloned());
        notes.extend(builder.values.notes().take(100 * MOST_NOTES));
        drop_repeats(&mut notes);
        notes.truncate(MOST_NOTES);
        let (names, has_decimals) = (builder.values.names, builder.values.has_decimals);
        for (name, value) in given.iter().filter(|(name, _)| names.find(name.name()).is_none()) {
            let named = network.elements.iter_mut().find(|x| key(&x.name) == key(name.name()));
            named.map_or(Ok(()), |element| set_value(element, value))?;
        }
        Ok(Reading { network, names, notes, has_decimals, title })
    }
}

/// Whether a title is a dot card, or has the letter of an element and a node of the circuit.
fn looks_like_card(title: &Card, builder: &Builder) -> bool {
    let words = title.fields().unwrap_or_default().words;
    let is_element =
        title.keyword().starts_with(|c| "rlczviefghbsx".contains(c)) && words.len() > 1;
    is_element && words[..2].iter().any(|word| builder.has_node(word))
        || title.keyword().starts_with('.') && title.keyword() != ".title"
        || title.keyword().starts_with('k')
            && words.iter().take(2).filter(|x| key(x).starts_with('l')).count() == 2
}

fn couple(elements: &mut [Element], coils: &[usize], k: &Expr) -> Result<()> {
    for (i, &coil) in coils.iter().enumerate() {
        let Element { name, kind, .. } = &mut elements[coil];
        let Kind::Inductor(_, coupled) = kind else {
            return Err(Error::input(format!("`{name}` is no inductor")));
        };
        for (_, &other) in coils.iter().enumerate().filter(|(place, _)| *place != i) {
            if other == coil || coupled.iter().any(|(known, _)| *known == other) {
                return Err(Error::input(format!(
                    "`{name}` is coupled twice to one coil, or to itself"
                )));
            }
            coupled.push((other, k.clone()));
        }
    }
    Ok(())
}

fn set_initial(network: &mut Network, is_voltage: bool, name: &str, value: Expr) -> Result<()> {
    if is_voltage {
        let node = network.node(name)?;
        network.initial.retain(|(known, _)| *known != node);
        network.initial.push((node, value));
        return Ok(());
    }
    let coil = network.element(name)?;
    let Kind::Inductor(store, _) = &mut network.elements[coil].kind else {
        return Err(Error::input(format!("`{name}` is no inductor, so it has no initial current")));
    };
    store.initial.get_or_insert(value);
    Ok(())
}

fn set_value(element: &mut Element, value: &Expr) -> Result<()> {
    match &mut element.kind {
        Kind::Impedance(own) => own.clone_from(value),
        Kind::Capacitor(store) | Kind::Inductor(store, _) => store.value.clone_from(value),
        Kind::Source(Source { waveform, control, .. }) if control.0.is_empty() => {
            *waveform = Some(Waveform::of(value.clone()));
        }
        _ => {
            return Err(Error::input(format!("`{}` has no single value to replace", element.name))
                .help("write a name for its gain in the netlist, and give that a value"));
        }
    }
    Ok(())
}
