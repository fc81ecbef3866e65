//! What is asked of a circuit.

use pest::iterators::Pair;

use super::grammar::{Rule, parse};
use super::network::{Form, GROUND, Network, Node, Probe};
use crate::error::{Error, Result};
use crate::expr::{Expr, Symbol};

/// A voltage between two nodes, or the current of an element.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Signal {
    Voltage([Node; 2]),
    Current(usize),
}

/// The two descriptions of a one-port, and the four of a two-port.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Model {
    Thevenin,
    Norton,
    Z,
    Y,
    H,
    Abcd,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Quantity {
    /// Every node voltage and every current, in time.
    All,
    InTime(Signal),
    Transform(Signal),
    Ratio(Signal, Signal),
    Impedance([Node; 2]),
    Ports(Model, Vec<[Node; 2]>),
    State,
}

const FORMS: &str = "ask for `v(a)`, `v(a,b)` or `i(R1)` in time, `V(a)` or `I(R1)` in s, `V(out)/V(in)`, \
    `Z(a,b)`, `thevenin(a,b)`, `norton(a,b)`, `zparams(in,out)`, `yparams`, `hparams`, `abcd` or `state`";

impl From<Probe> for Signal {
    fn from(probe: Probe) -> Signal {
        match probe {
            Probe::Voltage(node) => Signal::Voltage([node, GROUND]),
            Probe::Current(element) => Signal::Current(element),
        }
    }
}

impl Signal {
    pub(super) fn form(self) -> Form {
        match self {
            Signal::Voltage(nodes) => Form::voltage(nodes),
            Signal::Current(element) => Form::current(element),
        }
    }

    fn read(name: &str, places: &[&str], network: &Network) -> Result<Option<Signal>> {
        Ok(match (name, places) {
            ("v" | "V", [_] | [_, _]) => Some(Signal::Voltage(port(places, network)?)),
            ("i" | "I", [element]) => Some(Signal::Current(network.element(element)?)),
            _ => None,
        })
    }

    /// As a function of `at`, with a capital where that is the transform variable.
    pub(super) fn name(self, network: &Network, at: Symbol, capital: bool) -> Expr {
        let letter = |both: &'static str| if capital { &both[1..] } else { &both[..1] };
        let node = |node: Node| match node {
            GROUND => Expr::zero(),
            _ => function(letter("vV"), &label(&network.nodes, node), at),
        };
        match self {
            Signal::Voltage([plus, minus]) => node(plus) - node(minus),
            Signal::Current(k) => function(letter("iI"), &network.label(k), at),
        }
    }
}

pub(super) fn function(letter: &str, subscript: &str, at: Symbol) -> Expr {
    Expr::apply(Symbol::of(&format!("{letter}_{subscript}")), 0, at.into())
}

impl Network {
    /// The subscript for an element.
    pub(super) fn label(&self, element: usize) -> String {
        label(&Vec::from_iter(self.elements.iter().map(|x| &x.name)), element)
    }
}

/// The letters and digits of one of some names, and its number if they alone would not tell it.
fn label(names: &[impl AsRef<str>], place: usize) -> String {
    fn plain(name: &str) -> impl Iterator<Item = char> {
        name.chars().filter(char::is_ascii_alphanumeric).take(Symbol::LONGEST - 8)
    }
    let own = || plain(names[place].as_ref());
    let is_alone = names.iter().filter(|x| plain(x.as_ref()).eq(own())).count() == 1;
    let own = String::from_iter(own());
    if is_alone && !own.is_empty() { own } else { format!("{own}n{place}") }
}

fn port(places: &[&str], network: &Network) -> Result<[Node; 2]> {
    Ok([network.node(places[0])?, places.get(1).map_or(Ok(GROUND), |name| network.node(name))?])
}

impl Quantity {
    /// The quantity, and whether it has a minus sign. No text asks for all.
    pub(super) fn read(text: &str, network: &Network) -> Result<(Quantity, bool)> {
        if text.trim().is_empty() {
            return Ok((Quantity::All, false));
        }
        let unknown = || Error::input(format!("`{text}` is no quantity of a circuit")).help(FORMS);
        let pairs = Vec::from_iter(parse(Rule::quantity, text)?.ok_or_else(unknown)?);
        let is_negated = pairs.iter().any(|pair| pair.as_rule() == Rule::minus);
        fn words<'a>(pair: &Pair<'a, Rule>) -> Vec<&'a str> {
            pair.clone().into_inner().map(|word| word.as_str()).collect()
        }
        let readings =
            Vec::from_iter(pairs.iter().filter(|x| x.as_rule() == Rule::reading).map(words));
        let signal = |words: &[&str]| Signal::read(words[0], &words[1..], network);
        let is_capital = |words: &[&str]| words[0].starts_with(char::is_uppercase);
        let quantity = match &readings[..] {
            [above, below] if !is_capital(above) || !is_capital(below) => {
                return Err(unknown()
                    .help("a transfer function is a ratio of transforms, as `V(out)/V(in)`"));
            }
            [above, below] => {
                signal(above)?.zip(signal(below)?).map(|(a, b)| Quantity::Ratio(a, b))
            }
            [only] => match signal(only)? {
                Some(signal) if is_capital(only) => Some(Quantity::Transform(signal)),
                Some(signal) => Some(Quantity::InTime(signal)),
                None => Quantity::model(&only[0].to_lowercase(), &only[1..], network)?,
            },
            _ => None,
        };
        let takes_sign = |x: &Quantity| {
            matches!(x, Quantity::InTime(_) | Quantity::Transform(_) | Quantity::Ratio(..))
        };
        Ok((quantity.filter(|x| !is_negated || takes_sign(x)).ok_or_else(unknown)?, is_negated))
    }

    fn model(name: &str, places: &[&str], network: &Network) -> Result<Option<Quantity>> {
        let (model, count) = match name {
            "state" if places.is_empty() => return Ok(Some(Quantity::State)),
            "z" if (1..3).contains(&places.len()) => {
                return Ok(Some(Quantity::Impedance(port(places, network)?)));
            }
            "thevenin" => (Model::Thevenin, 1),
            "norton" => (Model::Norton, 1),
            "zparams" => (Model::Z, 2),
            "yparams" => (Model::Y, 2),
            "hparams" => (Model::H, 2),
            "abcd" => (Model::Abcd, 2),
            _ => return Ok(None),
        };
        some!([count, 2 * count].contains(&places.len()).then_some(()));
        let ports = places.chunks(places.len() / count).map(|nodes| port(nodes, network));
        Ok(Some(Quantity::Ports(model, ports.collect::<Result<_>>()?)))
    }

    pub(super) fn is_in_time(&self) -> bool {
        matches!(self, Quantity::All | Quantity::InTime(_))
    }
}
