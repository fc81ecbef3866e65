//! A user's own answer, held against the one that was found.

mod comparison;
mod digits;
mod domain;
mod slips;

use std::fmt;

use crate::error::{Error, Result};
use crate::expr::{Expr, Func, Symbol};
use crate::problem::{Answer, Context, Operation, Options};
use crate::signal::as_sequence;
use crate::syntax::{Hints, StatedRegion, read};
use crate::text::Text;
use comparison::{Comparison, Outcome};
use domain::Domain;

/// What [`Answer::judge`] found. It displays as a sentence that starts with its kind.
#[derive(Clone, Debug)]
pub struct Judgement {
    kind: &'static str,
    reason: Option<Text>,
    slip: Option<(&'static str, Text)>,
    /// What was noticed in reading the formula.
    pub(crate) notes: Vec<Text>,
}

impl Judgement {
    fn new(kind: &'static str, reason: Option<Text>) -> Judgement {
        Judgement { kind, reason, slip: None, notes: Vec::new() }
    }

    /// `equal` if that is proved, `agrees` if the values do to the digits that were typed,
    /// `differs`, or `cannot check`.
    pub fn kind(&self) -> &'static str {
        self.kind
    }

    /// The slip that explains the difference, if a common one does: `sign`, `factor`, `step`,
    /// `impulse`, `coefficient` or `hertz`.
    pub fn slip(&self) -> Option<&'static str> {
        self.slip.as_ref().map(|(name, _)| *name)
    }

    pub(crate) fn text(&self) -> Text {
        let kind = Text::from(self.kind);
        let stated = self.reason.iter().fold(kind, |kind, reason| text!("{} {}", kind, reason));
        self.slip.iter().fold(stated, |stated, (_, slip)| text!("{}; {}", stated, slip))
    }
}

impl fmt::Display for Judgement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text().fmt(f)
    }
}

impl Answer {
    /// Judges the formula `own` as an answer to the same problem. It is text, since its decimals
    /// count only to the digits that they are written with.
    ///
    /// ```
    /// let answer = heaviside::ilaplace(&"1/(s^2 + 2)".parse()?)?;
    /// assert_eq!(answer.judge("sqrt(2) sin(sqrt(2) t)/2")?.kind(), "equal");
    /// assert_eq!(answer.judge("0.707 sin(1.41 t)")?.kind(), "agrees");
    /// assert_eq!(answer.judge("sin(sqrt(2) t)/(-sqrt(2))")?.slip(), Some("sign"));
    /// # Ok::<(), heaviside::Error>(())
    /// ```
    pub fn judge(&self, own: &str) -> Result<Judgement> {
        self.judge_under(own, &Options::new())
    }

    /// With the names and the values of `options`.
    pub(crate) fn judge_under(&self, text: &str, options: &Options) -> Result<Judgement> {
        if self.problem.operation == Operation::CLASSIFY {
            return Err(Error::input("`classify` has no formula to judge an answer by"));
        }
        Options::new().examine(self.problem.clone(), |cx, _| {
            let domain = Domain::of(self, cx);
            let cx = &cx.with_facts(domain.facts(self, cx)?);
            let reader = Reader::new(self, &domain, options, cx);
            let (own, region, notes) = reader.read(text)?;
            let loosened = digits::loosened(text, &self.exact);
            let loosened = loosened.iter().map(|ends| ends.each_ref().map(|x| reader.read(x).ok()));
            let loosened = loosened.map(|ends| ends.into_iter().flatten().map(|x| x.0).collect());
            let judgement = judged([&own, &self.exact], loosened.collect(), &domain, cx)?;
            let region = region.filter(|_| judgement.kind != "differs");
            let wrong = region.map_or(Ok(None), |region| other_region(&region, self, cx))?;
            Ok(Judgement { notes, ..wrong.unwrap_or(judgement) })
        })
    }
}

struct Reader<'a> {
    hints: Hints,
    /// The names that the answer may hold.
    known: Vec<Symbol>,
    options: &'a Options,
    domain: &'a Domain,
}

impl<'a> Reader<'a> {
    fn new(answer: &Answer, domain: &'a Domain, options: &'a Options, cx: &Context) -> Reader<'a> {
        let given = cx.problem.inputs.iter().flat_map(Expr::symbols);
        let parameters = given.filter(|&name| cx.facts.only_parameters(&name.into()));
        let known =
            Vec::from_iter(parameters.chain(answer.exact.symbols()).chain([domain.variable]));
        let mut hints = options.hints(Some(domain.variable));
        hints.names.extend(known.iter().filter(|name| name.name().len() > 1));
        hints.functions.extend(answer.exact.unknowns().into_iter().map(|(name, ..)| name));
        (hints.sequence, hints.two_sided) = (domain.is_whole, true);
        Reader { hints, known, options, domain }
    }

    fn read(&self, text: &str) -> Result<(Expr, Option<StatedRegion>, Vec<Text>)> {
        let (reading, v) = (read(text, &self.hints)?, self.domain.variable);
        let mut notes = Vec::from_iter(reading.notes.into_iter().map(Text::from));
        let mut own = reading.formula.subs_all(&self.options.values).checked()?;
        for name in own.symbols().into_iter().filter(|name| !self.known.contains(name)) {
            let turn = 2 * Expr::pi();
            let value = match (v.name(), name.name()) {
                ("w" | "omega", "w" | "omega" | "Omega") => v.into(),
                ("f", "w" | "omega") => turn * Expr::sym(v),
                ("w" | "omega", "f") => Expr::sym(v) / turn,
                _ => {
                    let message = text!("your answer holds `{}`, and the result cannot", name);
                    return Err(Error::input(message).help(text!("write it in `{}`", v)));
                }
            };
            notes.push(text!("in your answer, `{}` is read as {}", name, value));
            own = own.subs(name, &value);
        }
        if self.domain.is_whole && !own.has_func(Func::List) {
            own = as_sequence(&own, v)?;
        }
        Ok((own, reading.region, notes))
    }
}

/// The entries of a row or a matrix in turn; a condition is 1 where it holds.
fn entries(x: &Expr) -> Vec<Expr> {
    match x.as_call() {
        Some((Func::List, items)) => items.iter().flat_map(entries).collect(),
        _ if domain::is_condition(x) => {
            vec![Expr::call(Func::Piecewise, vec![Expr::one(), x.clone()])]
        }
        _ => vec![x.clone()],
    }
}

/// `loosened` has the formula again for each typed decimal, with that at the ends of its range.
fn judged(
    pair: [&Expr; 2],
    loosened: Vec<Vec<Expr>>,
    domain: &Domain,
    cx: &Context,
) -> Result<Judgement> {
    let [own, right] = pair.map(entries);
    if own.len() != right.len() {
        let reason = text!("in its size: it has {} entries, not {}", own.len(), right.len());
        return Ok(Judgement::new("differs", Some(reason)));
    }
    let mut judgement = Judgement::new("equal", None);
    for (i, (own, right)) in own.iter().zip(&right).enumerate() {
        if cx.unconditional(|| Ok(domain.vanishes(&(own - right), cx)?.then_some(())))?.is_some() {
            continue;
        }
        let entry = |ends: &Vec<Expr>| {
            Vec::from_iter(ends.iter().flat_map(|x| entries(x).into_iter().nth(i)))
        };
        let comparison =
            Comparison::new([own, right], &Vec::from_iter(loosened.iter().map(entry)), domain, cx);
        match comparison.of(own, right) {
            Outcome::Differs(place) => {
                let is_row = pair[1].has_func(Func::List);
                let reason = if is_row { text!("in entry {}, {}", i + 1, place) } else { place };
                let slip = cx.optional(|| slips::find([own, right], &comparison, cx))?;
                let slip = slip.filter(|_| !is_row && !domain::is_condition(pair[1]));
                return Ok(Judgement { slip, ..Judgement::new("differs", Some(reason)) });
            }
            Outcome::Unsure => {
                let reason = "it: the values could not be computed at enough points";
                judgement = Judgement::new("cannot check", Some(reason.into()));
            }
            Outcome::Agrees if judgement.kind == "equal" => {
                let reason =
                    if loosened.is_empty() { "numerically" } else { "to the digits typed" };
                judgement = Judgement::new("agrees", Some(reason.into()));
            }
            Outcome::Agrees => {}
        }
    }
    Ok(judgement)
}

/// The judgement on a region of convergence that is not the answer's, to three digits.
fn other_region(stated: &StatedRegion, answer: &Answer, cx: &Context) -> Result<Option<Judgement>> {
    let region = some!(answer.region());
    let usual = region.is_ring().then(Expr::zero);
    let sides = [
        [stated.bounds[0].as_ref().or(usual.as_ref()), region.lower().or(usual.as_ref())],
        [stated.bounds[1].as_ref(), region.upper()],
    ];
    for side in sides {
        let is_same = match side {
            [Some(own), Some(right)] => {
                let values = own.approximate_real().zip(right.approximate_real());
                values.is_some_and(|(own, right)| (own - right).abs() <= 5e-3 * right.abs())
                    || cx.facts.are_equal(own, right)?
            }
            [own, right] => own == right,
        };
        if !is_same {
            return Ok(Some(Judgement::new(
                "differs",
                Some("in its region of convergence".into()),
            )));
        }
    }
    Ok(None)
}
