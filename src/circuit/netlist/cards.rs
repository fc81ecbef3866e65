//! A file as its cards, each in fields, with the files that it includes.

use std::io::Read;
use std::path::Path;

use crate::circuit::grammar::{Rule, parse};
use crate::circuit::network::Place;
use crate::error::{Error, Result};
use crate::limits::Limit;
use crate::syntax::{decode, line_ends};
use crate::text::{Setting, Text};

/// A line with its continuations.
#[derive(Clone, Debug)]
pub(super) struct Card {
    /// The first word, as it is spelt.
    pub(super) name: String,
    rest: String,
    pub(super) place: Place,
}

/// What follows the name on a card.
#[derive(Debug, Default)]
pub(super) struct Fields {
    pub(super) words: Vec<String>,
    /// Each `name=value`.
    pub(super) settings: Vec<(String, String)>,
}

impl Fields {
    pub(super) fn of(text: &str) -> Result<Fields> {
        let stray = || Error::input("a bracket is not closed, or an `=` lacks one of its sides");
        let (mut fields, mut is_open) = (Fields::default(), false);
        let is_operator = |sign: char| "+-*/^".contains(sign);
        for field in parse(Rule::fields, text)?.ok_or_else(stray)? {
            let (rule, word) = (field.as_rule(), field.as_str());
            let mut sides = field.into_inner().map(|side| side.as_str().to_owned());
            match (rule, fields.settings.last_mut().filter(|_| is_open)) {
                (Rule::setting, _) => {
                    fields.settings.extend(sides.next().zip(sides.next()));
                    is_open = true;
                }
                // A formula may have blanks around its operators.
                (Rule::word, Some((_, value)))
                    if value.ends_with(is_operator) || word.starts_with(is_operator) =>
                {
                    value.extend([" ", word]);
                }
                (Rule::word, _) => {
                    fields.words.push(word.to_owned());
                    is_open = false;
                }
                _ => {}
            }
        }
        Ok(fields)
    }

    /// Takes out the setting with this name, which is given in lower case.
    pub(super) fn take(&mut self, name: &str) -> Option<String> {
        let place = self.settings.iter().position(|(key, _)| key.eq_ignore_ascii_case(name))?;
        Some(self.settings.remove(place).1)
    }
}

impl Card {
    fn new(text: &str, place: Place) -> Card {
        let (name, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        Card { name: name.to_owned(), rest: rest.to_owned(), place }
    }

    /// The name in lower case.
    pub(super) fn keyword(&self) -> String {
        self.name.to_lowercase()
    }

    pub(super) fn fields(&self) -> Result<Fields> {
        Fields::of(&self.rest).map_err(|error| self.place.locate(error))
    }

    /// The refusal of fields that are not in this `form`.
    pub(super) fn misshapen(&self, form: &str) -> Error {
        Error::input(format!("`{}` has too few or too many fields", self.name))
            .help(format!("write `{} {form}`", self.name))
    }

    pub(super) fn has_word(&self, word: &str) -> bool {
        self.rest.split_whitespace().any(|own| own.eq_ignore_ascii_case(word))
    }
}

#[derive(Debug)]
pub(super) struct Deck {
    pub(super) title: Card,
    pub(super) cards: Vec<Card>,
    pub(super) notes: Vec<Text>,
    /// The first `.include` that was not allowed.
    pub(super) unread: Option<Card>,
    /// The bytes of all its files.
    length: u64,
}

impl Deck {
    /// Files are opened only if a `folder` is given, and only in that.
    pub(super) fn read(text: &str, folder: Option<&Path>) -> Result<Deck> {
        let start = text.find(['\n', '\r']).unwrap_or(text.len());
        let first = text[..start].trim_start_matches('\u{feff}').trim();
        let title = Card::new(first, Place { line: 1, file: None, span: 0..start });
        let mut deck =
            Deck { title, cards: Vec::new(), notes: Vec::new(), unread: None, length: 0 };
        let own = deck.cards_of(text, start)?;
        deck.add(own, folder, 0)?;
        Ok(deck)
    }

    /// The cards from the byte `start` on.
    fn cards_of(&mut self, text: &str, start: usize) -> Result<Vec<Card>> {
        self.length += text.len() as u64;
        Limit::Input.check(self.length)?;
        let pairs = parse(Rule::cards, &text[start..])?
            .ok_or_else(|| Error::input("this is no netlist"))?;
        let (mut cards, mut line, mut counted) = (Vec::new(), 1, 0);
        for card in pairs.filter(|pair| pair.as_rule() == Rule::card) {
            let lines = Vec::from_iter(card.into_inner().map(|line| line.as_span()));
            let Some(first) = lines.first() else { continue };
            let from = start + first.start();
            line += line_ends(&text[counted..from]);
            counted = from;
            let span = from..from + first.as_str().trim_end().len();
            let whole = Vec::from_iter(lines.iter().map(|line| line.as_str())).join(" ");
            cards.push(Card::new(&whole, Place { line, file: None, span }));
        }
        Ok(cards)
    }

    fn add(&mut self, cards: Vec<Card>, folder: Option<&Path>, depth: u64) -> Result<()> {
        Limit::Depth.check(depth)?;
        let mut cards = cards.into_iter();
        while let Some(card) = cards.next() {
            match (card.keyword().as_str(), folder) {
                (".end", _) => {
                    let late = cards.find(|card| !card.name.starts_with('.'));
                    let note =
                        |card: Card| card.place.before("what follows `.end` is not read".into());
                    self.notes.extend(late.map(note));
                    break;
                }
                (".include" | ".inc" | ".lib", Some(folder)) => {
                    let inner = self.included(&card, folder).map_err(|x| card.place.locate(x))?;
                    self.add(inner, Some(folder), depth + 1)?;
                }
                (".include" | ".inc", None) => self.unread = self.unread.take().or(Some(card)),
                (".lib", None) => {
                    let note = text!("the library is not opened without {}", Setting::Include);
                    self.notes.push(card.place.before(note));
                }
                _ => self.cards.push(card),
            }
        }
        Ok(())
    }

    /// The cards of the file that `card` names, or of the section of it that `.lib` names.
    fn included(&mut self, card: &Card, folder: &Path) -> Result<Vec<Card>> {
        let words = card.fields()?.words;
        let (name, section) = match &words[..] {
            [name] => (name, None),
            [name, section] if card.keyword() == ".lib" => (name, Some(section)),
            _ => return Err(Error::input("one file is expected").help("put its name in quotes")),
        };
        let name = name.trim_matches(['"', '\'']);
        let bytes = read_within(folder, name).ok_or_else(|| {
            Error::input(format!(
                "the folder `{}` has no file `{name}` that can be read",
                folder.display()
            ))
        })?;
        let mut cards = self.cards_of(&decode(&bytes), 0)?;
        for Card { place, .. } in &mut cards {
            (place.file, place.span) = (Some(name.to_owned()), card.place.span.clone());
        }
        let Some(section) = section else { return Ok(cards) };
        let opens = |x: &Card| x.keyword() == ".lib" && x.rest.trim().eq_ignore_ascii_case(section);
        let missing = || Error::input(format!("`{name}` has no section `{section}`"));
        let first = cards.iter().position(opens).ok_or_else(missing)?;
        Ok(cards.drain(first + 1..).take_while(|x| x.keyword() != ".endl").collect())
    }
}

/// The bytes of a regular file, unless its name or a link leads out of the folder.
fn read_within(folder: &Path, name: &str) -> Option<Vec<u8>> {
    let folder = folder.canonicalize().ok()?;
    let path = folder.join(name).canonicalize().ok()?;
    (path.starts_with(&folder) && path.is_file()).then_some(())?;
    let (file, mut bytes) = (std::fs::File::open(path).ok()?, Vec::new());
    file.take(Limit::Input.value().saturating_mul(2).saturating_add(4))
        .read_to_end(&mut bytes)
        .ok()?;
    Some(bytes)
}
