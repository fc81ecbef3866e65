//! The reader of rule files. A file is cut into entries at once; an entry is parsed when needed.

use std::sync::OnceLock;

use pest::Parser;
use pest::iterators::Pair;

use super::Conditions;
use crate::error::{Error, Result};
use crate::expr::{Constant, Expr, Func, FuncSet, Symbol};
use crate::limits::Limits;
use crate::number::Rat;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/rules.pest"]
struct Grammar;

/// A value that is built on first use. A failure, such as a spent budget, is not kept.
pub(crate) struct Lazy<T>(OnceLock<T>);

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Lazy(OnceLock::new())
    }
}

impl<T> Lazy<T> {
    pub(crate) fn get(&self, build: impl FnOnce() -> Result<T>) -> Result<&T> {
        if let Some(value) = self.0.get() {
            return Ok(value);
        }
        let value = Limits::default().apply(build)?;
        Ok(self.0.get_or_init(|| value))
    }
}

/// The text of one entry.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Source {
    /// What the `family:` line of the file says.
    pub(crate) family: &'static str,
    pub(crate) name: &'static str,
    text: &'static str,
}

impl Source {
    /// The entries of a file, each of which opens with `[name]` at the start of a line.
    pub(crate) fn all(file: &'static str) -> Vec<Source> {
        let family = header(file, "family:");
        let brackets = file.match_indices('[').map(|(at, _)| at);
        let starts: Vec<usize> = brackets.filter(|&at| file[..at].ends_with('\n')).collect();
        let ends = starts.iter().skip(1).copied().chain([file.len()]);
        let source = |(&start, end): (&usize, usize)| {
            let text = &file[start..end];
            let name = text[1..].split(']').next().unwrap_or("");
            Source { family, name, text }
        };
        starts.iter().zip(ends).map(source).collect()
    }

    /// The functions in the field `key` whose arguments hold `variable`, or all its functions.
    /// The text is only scanned, so that an index costs no parsing.
    pub(crate) fn functions(&self, key: &str, variable: Option<Symbol>) -> FuncSet {
        let lines = self.text.lines().skip_while(|line| !line.starts_with(key));
        let lines = lines.enumerate().take_while(|(i, line)| *i == 0 || line.starts_with(' '));
        let (mut open, mut found) = (Vec::new(), FuncSet::EMPTY);
        for piece in lines.flat_map(|(_, line)| line.split_inclusive(ends_a_name)) {
            let name = piece.trim_end_matches(ends_a_name);
            if piece.ends_with('(') {
                open.push(if name.is_empty() { None } else { Func::named(name) });
            } else if variable.is_none_or(|variable| variable.name() == name) {
                found = open.iter().flatten().fold(found, |all, &func| all | func);
            }
            if piece.ends_with(')') {
                open.pop();
            }
        }
        found
    }

    /// Whether the field `for` has this word, by a scan again.
    pub(super) fn is_for(&self, purpose: &str) -> bool {
        let purposes = self.text.lines().filter_map(|line| line.strip_prefix("for:"));
        purposes.flat_map(|line| line.split(',')).any(|word| word.trim() == purpose)
    }

    pub(crate) fn parse(&self) -> Result<Entry> {
        let faulty = |error: String| Error::input(text!("in the rule `{}`: {}", self.name, error));
        let parts = Grammar::parse(Rule::entry, self.text).map_err(|e| faulty(e.to_string()))?;
        let mut entry = Entry { name: self.name, ..Entry::default() };
        for field in parts.filter(|part| part.as_rule() == Rule::field) {
            let mut inner = field.into_inner();
            let key = inner.next().map_or("", |key| key.as_str());
            for part in inner {
                entry.add(key, part).map_err(|e| faulty(e.to_string()))?;
            }
        }
        Ok(entry)
    }
}

/// What the line with `key` says before the first entry of a file.
pub(crate) fn header(file: &'static str, key: &str) -> &'static str {
    let mut lines = file.lines().take_while(|line| !line.starts_with('['));
    lines.find_map(|line| line.strip_prefix(key)).map_or("", str::trim)
}

fn ends_a_name(letter: char) -> bool {
    !letter.is_ascii_alphanumeric() && letter != '_'
}

/// The fields of one entry.
#[derive(Default)]
pub(crate) struct Entry {
    name: &'static str,
    /// Each with the key of its field. A range is its two ends.
    formulas: Vec<(&'static str, Expr)>,
    conditions: Conditions,
}

impl Entry {
    fn add(&mut self, key: &'static str, item: Pair<Rule>) -> Result<()> {
        let (mut inner, conditions) = (item.into_inner(), &mut self.conditions);
        let first = inner.next().map_or(Ok(Expr::zero()), formula)?.checked()?;
        match (inner.next(), first.as_sym()) {
            (None, _) if key == "if" => conditions.relations.push(first),
            (None, _) => self.formulas.push((key, first)),
            (Some(kind), Some(name)) if kind.as_str() == "integer" => {
                conditions.integers.push(name)
            }
            (Some(kind), Some(name)) if kind.as_str() == "complex" => conditions.complex.push(name),
            (Some(waiver), _) if waiver.as_rule() == Rule::waiver => {
                conditions.relations.push(first.clone());
                conditions.waivers.push((first, Symbol::of(waiver.into_inner().as_str())));
            }
            (Some(upper), _) => self.formulas.extend([(key, first), (key, formula(upper)?)]),
        }
        Ok(())
    }

    /// The formulas of a field, which may be missing.
    fn formulas<'a>(&'a self, key: &'a str) -> impl Iterator<Item = &'a Expr> {
        self.formulas.iter().filter(move |(known, _)| *known == key).map(|(_, x)| x)
    }

    pub(crate) fn formula(&self, key: &str) -> Result<Expr> {
        let missing = || Error::input(text!("the rule `{}` has no `{}`", self.name, key));
        self.formulas(key).next().cloned().ok_or_else(missing)
    }

    /// The ends of `lower..upper`, with `None` for an infinite one.
    pub(crate) fn range(&self, key: &str) -> Option<[Option<Expr>; 2]> {
        let mut ends = self.formulas(key).map(|end| (!end.has_infinity()).then(|| end.clone()));
        Some([ends.next()?, ends.next()?])
    }

    /// The values of `a = 2, b = 3`.
    pub(crate) fn values(&self, key: &str) -> Vec<(Symbol, Expr)> {
        let value = |x: &Expr| match x.args_of(Func::Equal)? {
            [name, value] => Some((name.as_sym()?, value.clone())),
            _ => None,
        };
        self.formulas(key).filter_map(value).collect()
    }

    /// The field `if`.
    pub(crate) fn conditions(&self) -> Conditions {
        self.conditions.clone()
    }
}

fn formula(part: Pair<Rule>) -> Result<Expr> {
    let rule = part.as_rule();
    if rule == Rule::number {
        return Ok(Rat::from_decimal(part.as_str())?.into());
    }
    let (mut word, mut parts) = ("", Vec::new());
    for inner in part.into_inner() {
        match inner.as_rule() {
            Rule::name | Rule::comparison => word = inner.as_str(),
            _ => parts.push(formula(inner)?),
        }
    }
    Ok(match (rule, &parts[..]) {
        (Rule::call, _) => named(word, parts)?,
        (Rule::list, _) => Expr::list(parts),
        (Rule::negative, [x]) => -x,
        (Rule::divisor, [x]) => x.recip(),
        (_, [only]) => only.clone(),
        (Rule::relation, [a, b]) => Func::named(word).unwrap_or(Func::Equal).of2(a, b),
        (Rule::power, [base, exponent]) => base.pow(exponent),
        (Rule::sum, _) => Expr::sum(parts),
        _ => Expr::product(parts),
    })
}

fn named(name: &str, args: Vec<Expr>) -> Result<Expr> {
    Ok(match (name, &args[..]) {
        ("pi", []) => Expr::pi(),
        ("j", []) => Expr::j(),
        ("inf", []) => Expr::infinity(),
        ("euler_gamma", []) => Expr::constant(Constant::EulerGamma),
        (_, []) => Symbol::of(name).into(),
        ("sqrt", [x]) => x.sqrt(),
        _ => {
            let unknown = || Error::input(text!("`{}` is no function", name));
            Expr::call(Func::named(name).ok_or_else(unknown)?, args)
        }
    })
}
