//! The table of transform pairs, searched for words.

use crate::error::{Error, Result};
use crate::expr::{Assumption, Expr, Signs};
use crate::problem::{Answer, Condition, Input, Operation, Options, Output};
use crate::report::json::{self, Line};
use crate::report::screen::{self, Screen};
use crate::request::command::{Command, Reads};
use crate::syntax::Format;
use crate::transform::fourier::{FOURIER, SERIES};
use crate::transform::table::{LAPLACE, Pair, Side, Table};
use crate::transform::z;

pub(super) const TABLE: Command = Command {
    operation: Operation::new("table", Input::Any, Output::Judgement),
    help: ["[WORD]...", "The table of transform pairs, or the rows that hold some words"],
    examples: &["bessel", "--latex fourier gaussian"],
    reads: Reads::Words,
    ..Command::BARE
};

struct Transform {
    /// The words that pick it beside the name of its operation.
    names: &'static [&'static str],
    title: &'static str,
    operation: Operation,
    table: &'static Table,
}

#[rustfmt::skip]
static TRANSFORMS: [Transform; 4] = [
    Transform { names: &["ilaplace"], title: "Laplace transform", operation: Operation::LAPLACE, table: &LAPLACE },
    Transform { names: &["ifourier"], title: "Fourier transform, convention omega", operation: Operation::FOURIER, table: &FOURIER },
    Transform { names: &[], title: "Complex coefficients", operation: Operation::SERIES, table: &SERIES },
    Transform { names: &["iztransform", "z", "z-transform"], title: "z-transform", operation: Operation::Z, table: &z::TABLE },
];

/// A pair, with its transform as the answer to its signal.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    /// The titles of its transform and of its family.
    group: [&'static str; 2],
    name: &'static str,
    signal: Expr,
    answer: Answer,
}

pub(crate) fn search(words: &[&str], options: &Options) -> Result<Vec<Row>> {
    let search = words.join(" ").trim_start().to_lowercase();
    let picks = |word: &&str| TRANSFORMS.iter().any(|transform| transform.is_called(word));
    let (picked, words): (Vec<&str>, Vec<&str>) = search.split_whitespace().partition(picks);
    let wanted = |t: &&Transform| picked.is_empty() || picked.iter().any(|word| t.is_called(word));
    let mut rows = Vec::new();
    for transform in TRANSFORMS.iter().filter(wanted) {
        let pairs = transform.table.pairs()?.into_iter().filter(|pair| holds(pair, &words));
        // A pair that the given values make undefined is left out.
        rows.extend(pairs.flat_map(|pair| transform.row(pair, options)));
    }
    if rows.is_empty() {
        return Err(Error::input(format!("no pair in the table holds `{search}`"))
            .help("search for a name or a function, such as `sine` or `erfc`"));
    }
    Ok(rows)
}

/// One object a line.
pub(crate) fn write_json(out: &mut String, rows: &[Row]) {
    for (i, Row { group, name, signal, answer }) in rows.iter().enumerate() {
        let operation = answer.problem.operation;
        let mut head = vec![("transform", operation.name.to_owned())];
        head.extend((operation == Operation::FOURIER).then(|| ("convention", "omega".into())));
        head.extend([("family", group[1].into()), ("name", (*name).into())]);
        let inputs = std::slice::from_ref(signal);
        out.push_str(if i > 0 { "\n" } else { "" });
        *out += &json::string(&Line { further: [&head, &[]], inputs, answer: Ok(answer) });
    }
}

pub(crate) fn write_text(out: &mut String, rows: &[Row], view: &Screen) {
    for (i, family) in rows.chunk_by(|a, b| a.group == b.group).enumerate() {
        out.push_str(if view.format == Format::Pretty && i > 0 { "\n" } else { "" });
        screen::heading(out, &family[0].group.join(": "), view);
        family.iter().for_each(|row| screen::pair(out, row.name, &row.signal, &row.answer, view));
    }
}

fn holds(pair: &Pair, words: &[&str]) -> bool {
    let Pair { name, family, signal, transform, .. } = pair;
    let text = format!("{name} {family} {signal} {transform}").to_lowercase();
    words.iter().all(|word| text.contains(word))
}

impl Transform {
    fn is_called(&self, word: &str) -> bool {
        self.operation.name == word || self.names.contains(&word)
    }

    fn row(&self, pair: &Pair, options: &Options) -> Result<Row> {
        let given = |x: &Expr| x.subs_all(&options.values).checked();
        let [time, frequency] =
            [Side::Signal, Side::Transform].map(|side| self.table.variable(side));
        let (mut conditions, all) = (Vec::new(), &pair.conditions);
        for relation in &all.relations {
            let open = Some(given(relation)?).filter(|x| x.as_truth() != Some(true));
            conditions.extend(open.map(Assumption::Holds));
        }
        conditions.extend(all.integers.iter().map(|&name| Assumption::Integer(name)));
        conditions.extend(all.complex.iter().map(|&name| Assumption::Ranges(name, Signs::ANY)));
        let answer = Answer {
            problem: Options::new().problem(self.operation, &[], (time, frequency)),
            region: pair.region.as_ref().map(|region| region.try_map(given)).transpose()?,
            conditions: conditions.into_iter().map(Condition).collect(),
            ..Answer::new(given(&pair.transform)?, frequency)
        };
        let (group, signal) = ([self.title, pair.family], given(&pair.signal)?);
        Ok(Row { group, name: pair.name, signal, answer })
    }
}
