//! `heaviside table`: the transform pairs that hold some words.

use super::failure::{Failure, Kind, Outcome};
use super::output::Printer;
use super::request::Request;
use crate::error::Result;
use crate::expr::{Assumption, Expr, Signs};
use crate::problem::{Answer, Condition, Operation, Options};
use crate::report::screen::{self, Json};
use crate::syntax::Format;
use crate::transform::fourier::{FOURIER, SERIES};
use crate::transform::table::{LAPLACE, Pair, Side, Table};
use crate::transform::z;

struct Transform {
    /// The words that pick it; the first is its key in JSON.
    names: &'static [&'static str],
    title: &'static str,
    operation: Operation,
    table: &'static Table,
}

static TRANSFORMS: [Transform; 4] = [
    Transform {
        names: &["laplace", "ilaplace"],
        title: "Laplace transform",
        operation: Operation::Laplace,
        table: &LAPLACE,
    },
    Transform {
        names: &["fourier", "ifourier"],
        title: "Fourier transform, convention omega",
        operation: Operation::Fourier,
        table: &FOURIER,
    },
    Transform {
        names: &["series"],
        title: "Complex coefficients",
        operation: Operation::Series,
        table: &SERIES,
    },
    Transform {
        names: &["ztransform", "iztransform", "z", "z-transform"],
        title: "z-transform",
        operation: Operation::Z,
        table: &z::TABLE,
    },
];

pub(super) fn print(request: &Request, arguments: &[String], printer: &mut Printer) -> Outcome<()> {
    let search = arguments.join(" ").to_lowercase();
    let picks = |word: &&str| TRANSFORMS.iter().any(|transform| transform.names.contains(word));
    let (picked, words): (Vec<&str>, Vec<&str>) = search.split_whitespace().partition(picks);
    let wanted =
        |t: &&Transform| picked.is_empty() || picked.iter().any(|word| t.names.contains(word));
    let mut out = String::new();
    for transform in TRANSFORMS.iter().filter(wanted) {
        let mut family = None;
        for pair in transform.table.pairs()?.into_iter().filter(|pair| holds(pair, &words)) {
            // A pair that the given values make undefined is left out.
            let Ok((signal, answer)) = transform.as_answer(pair, request.options(false)) else {
                continue;
            };
            if request.json {
                Json::line(&mut out, |json| {
                    json.key("transform").text(transform.names[0]);
                    if transform.operation == Operation::Fourier {
                        json.key("convention").text("omega");
                    }
                    json.key("family").text(pair.family);
                    json.key("name").text(pair.name);
                    json.answer(&[signal], &answer);
                });
                continue;
            }
            if family.replace(pair.family) != Some(pair.family) {
                out.push_str(if request.view.format == Format::Pretty && !out.is_empty() {
                    "\n"
                } else {
                    ""
                });
                screen::heading(
                    &mut out,
                    &format!("{}: {}", transform.title, pair.family),
                    &request.view,
                );
            }
            screen::pair(&mut out, pair.name, &signal, &answer, &request.view);
        }
    }
    if out.is_empty() {
        return Err(Failure::new(Kind::Input, format!("no pair in the table holds `{search}`"))
            .help("search for a name or a function, such as `sine` or `erfc`"));
    }
    printer.say(&out);
    Ok(())
}

fn holds(pair: &Pair, words: &[&str]) -> bool {
    let Pair { name, family, signal, transform, .. } = pair;
    let text = format!("{name} {family} {signal} {transform}").to_lowercase();
    words.iter().all(|word| text.contains(word))
}

impl Transform {
    /// The signal of a pair, and its transform as the answer to it.
    fn as_answer(&self, pair: &Pair, options: &Options) -> Result<(Expr, Answer)> {
        let given = |x: &Expr| x.subs_all(&options.values).checked();
        let [time, frequency] =
            [Side::Signal, Side::Transform].map(|side| self.table.variable(side));
        let mut conditions =
            pair.conditions.relations.iter().map(given).collect::<Result<Vec<_>>>()?;
        conditions.retain(|relation| relation.as_truth() != Some(true));
        let conditions = (conditions.into_iter().map(Assumption::Holds))
            .chain(pair.conditions.integers.iter().map(|&name| Assumption::Integer(name)))
            .chain(
                pair.conditions.complex.iter().map(|&name| Assumption::Ranges(name, Signs::ANY)),
            );
        let answer = Answer {
            problem: Options::new().problem(self.operation, &[], (time, frequency)),
            region: pair.region.as_ref().map(|region| region.try_map(given)).transpose()?,
            conditions: conditions.map(Condition).collect(),
            ..Answer::new(given(&pair.transform)?, frequency)
        };
        Ok((given(&pair.signal)?, answer))
    }
}
