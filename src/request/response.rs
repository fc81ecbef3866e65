//! One problem from its texts to all that is asked for it.

use std::borrow::Cow;
use std::sync::Arc;

use super::command::{Query, Reads, Tabulated};
use super::commands::{self, table};
use super::failure::{Failure, Outcome, guarded};
use super::options::{Found, Request};
use super::quantities::is_operand;
use super::values::{Estimates, Layout, Points, Spill, Values, response_table, write_bins};
use super::variable::{self, Finding};
use crate::check::{Verdict, sequences::check_bins};
use crate::error::Error;
use crate::expr::{Expr, Symbol};
use crate::limits::{Limit, Limits};
use crate::marking::Judgement;
use crate::number::Rat;
use crate::problem::Answer;
use crate::report::json::{self, Line};
use crate::report::screen::{self, Screen};
use crate::report::{findings, plot};
use crate::roots::{self, LEAST_DIGITS, Root};
use crate::signal::sequence::are_sequences;
use crate::syntax::{Format, read_row};
use crate::text::{Setting, Text};
use crate::transform::discrete::analyser::{Analyser, Bins};

/// What a [`Request`] gives for one problem.
#[derive(Debug)]
pub struct Response {
    body: Body,
    /// As they were read.
    inputs: Vec<Expr>,
    /// Those that belong to no answer.
    notes: Vec<Text>,
    points: Option<Arc<Points>>,
    values: Option<Values>,
    verdict: Option<Verdict>,
    judgement: Option<Judgement>,
    pub(crate) picture: Option<Vec<u8>>,
    view: Screen,
    limits: Limits,
}

#[derive(Debug)]
enum Body {
    Answer(Box<Answer>),
    /// There are numerical values alone, for this reason.
    Values(Failure),
    /// With the row of coefficients, if they were given so.
    Roots(Vec<Root>, Option<String>),
    Pairs(Vec<table::Row>),
    /// The spectrum of a file, to at most these digits, and whether it is an inverse.
    Bins(Bins, Option<u32>, bool),
}

impl Request {
    /// Answers one problem: a formula, or the equations, signals or matrices that belong together.
    /// Input with decimals is answered in decimals, and where there is no closed form, the values
    /// that `at` asks for are computed numerically.
    pub fn respond(&self, inputs: &[&str]) -> Result<Response, Failure> {
        let outcome = self.limits.apply(|| {
            guarded(|| match self.command.reads {
                Reads::Words => {
                    Ok(self.response(Body::Pairs(table::search(inputs, self.options(false))?)))
                }
                Reads::Netlist => self.reply_to_netlist(inputs),
                Reads::Name => {
                    let (options, name) = (Cow::Borrowed(self.options(false)), &inputs.join(" "));
                    self.answer(Query {
                        inputs: Vec::new(),
                        notes: self.notes.clone(),
                        options,
                        given: &self.given,
                        netlist: None,
                        name,
                    })
                }
                _ if self.given.has("column") && inputs.len() == 1 => {
                    self.reply_to_file(inputs[0], self.given.text("column").unwrap_or_default())
                }
                _ if self.command.has_own("column")
                    && inputs.iter().any(|x| x.ends_with(".csv")) =>
                {
                    let mend = format!("name it, as with {}", (self.wording)("column", Some("2")));
                    Err(Error::input("the samples are one column of the file").help(mend).into())
                }
                _ => match self.pasted(inputs)? {
                    Some((request, texts)) => {
                        request.reply(&Vec::from_iter(texts.iter().map(|x| &**x)))
                    }
                    None => self.reply(inputs),
                },
            })
        });
        let mut response = outcome.map_err(|failure| failure.worded(self.wording))?;
        let notes = match &mut response.body {
            Body::Answer(answer) => &mut answer.notes,
            _ => &mut response.notes,
        };
        notes.iter_mut().for_each(|note| note.reword(self.wording));
        Ok(response)
    }

    /// Reads the problem, and reads it again if that shows an option to mean something else.
    fn reply(&self, texts: &[&str]) -> Outcome<Response> {
        if let (Reads::Polynomial, [text]) = (self.command.reads, texts)
            && let Some(row) = read_row(text)
        {
            return self.roots_of_row(row, text);
        }
        let mut query = self.query(texts)?;
        if let Some(found) = self.with_parameters(&query)? {
            return self.with(&[], found)?.reply(texts);
        }
        if self.command.takes_sequences
            && are_sequences(&Vec::from_iter(&query.inputs), &query.options)
        {
            return match self.found.sequences {
                true => self.answer(query),
                false => {
                    self.with(&[], Found { sequences: true, ..self.found.clone() })?.reply(texts)
                }
            };
        }
        let is_continuous =
            self.command.takes_sequences && self.command.variable == Some(Symbol::T);
        if let Some(index) =
            query.options.from.filter(|x| is_continuous && [Symbol::N, Symbol::K].contains(x))
        {
            query.notes.push(text!(
                "`{}` is continuous here; a sequence is written in `n`, with no {}",
                index,
                Setting::From
            ));
        }
        let (options, named) = (&query.options, &self.hints.names);
        let input = self.given.formula("input");
        let refusal = input.and_then(|x| variable::refuse_other_time(x, options.to, named));
        match refusal.map_or_else(|| variable::find(self.command, &query, named), Finding::Refusal)
        {
            Finding::Settled(note) => query.notes.extend(note),
            Finding::Variable(name, note) => {
                let mut found = self.found.clone();
                found.notes.push(note);
                return self.with(&[("from", name.to_string())], found)?.reply(texts);
            }
            // The command may know better what is wrong with an input in the variable of its answer.
            Finding::Refusal(error) => {
                let own = (self.command.solve)(&query).err();
                return Err(own
                    .filter(|x| matches!(x, Error::Input { .. }))
                    .unwrap_or(error)
                    .into());
            }
        }
        if self.command.reads == Reads::Polynomial { self.roots(query) } else { self.answer(query) }
    }

    /// What is found, if a letter that was read as an SI prefix is a parameter of the problem.
    /// An infinite value that would be calculated with is refused.
    fn with_parameters(&self, query: &Query) -> Outcome<Option<Found>> {
        let formulas = || query.inputs.iter().chain(self.given.formulas.iter().map(|(_, x)| x));
        for (name, _) in query.options.values.iter().filter(|(_, x)| x.has_infinity()) {
            if formulas().any(|x| is_operand(x, *name)) {
                let message = text!("`{}` cannot be infinite where it is calculated with", name);
                return Err(Error::input(message)
                    .help("no limit is taken: give it a number")
                    .into());
            }
        }
        let is_parameter =
            |&&x: &&Symbol| self.hints.variable != Some(x) && formulas().any(|f| f.has(x));
        let parameters: Vec<Symbol> = self.prefixes.iter().filter(is_parameter).copied().collect();
        Ok((!parameters.is_empty()).then(|| Found { parameters, ..self.found.clone() }))
    }

    fn response(&self, body: Body) -> Response {
        let (inputs, notes, view, limits) = (Vec::new(), Vec::new(), self.view, self.limits);
        let (points, values) = (self.points.clone(), None);
        let (verdict, judgement, picture) = (None, None, None);
        Response { body, inputs, notes, points, values, verdict, judgement, picture, view, limits }
    }

    pub(super) fn answer(&self, query: Query) -> Outcome<Response> {
        let mut answer = match (self.command.solve)(&query) {
            Err(error) if query.netlist.is_some() => {
                return Err(Failure::in_lines(error, query.netlist.map_or("", |x| x.text)));
            }
            Err(error @ (Error::Unknown { .. } | Error::Limit { limit: Limit::Work, .. }))
                if !query.inputs.is_empty() =>
            {
                return self.numerically(query, error.into());
            }
            outcome => Box::new(outcome?),
        };
        let (Query { inputs, notes, options, .. }, command) = (query, self.command);
        if let Some(form) = self.given.text("form") {
            *answer = answer.in_form(form.parse()?)?;
        }
        answer.notes.splice(0..0, notes);
        let is_plain = self.given.has("amplitude");
        let values =
            self.points.as_ref().map(|at| Values::of(at, command.values, &mut answer, is_plain));
        let values = values.transpose()?;
        let draw = |medium| plot::draw(&answer, commands::of(&answer).plot, medium);
        let picture = self.plot.map(draw).transpose()?;
        if command.values == Tabulated::FrequencyResponse && values.is_none() && picture.is_none() {
            answer.details.extend(response_table(&answer, is_plain));
        }
        let verdict = self.given.has("check").then(|| answer.check());
        answer.verdicts.extend(verdict.as_ref().map(|x| ("check", x.to_string().into())));
        let judge = |own| self.in_option("answer", own, answer.judge_under(own, &options));
        let judgement = self.given.text("answer").map(judge).transpose()?;
        if let Some(judgement) = &judgement {
            answer.notes.extend(judgement.notes.iter().cloned());
            answer.verdicts.push(("answer", judgement.text()));
        }
        // A bare row would not say which entry is which.
        let is_bare = command.reads == Reads::Netlist && !answer.solutions(true).is_empty();
        let view = Screen { details: self.view.details || is_bare, ..self.view };
        Ok(Response {
            inputs,
            values,
            verdict,
            judgement,
            picture,
            view,
            ..self.response(Body::Answer(answer))
        })
    }

    /// The way on where no closed form was found.
    fn numerically(&self, query: Query, refusal: Failure) -> Outcome<Response> {
        let Query { inputs, mut notes, options, .. } = query;
        let offer = |at: Text, but: Text| {
            let way = text!("`{}` computes its values numerically{}", at, but);
            let mend = refusal.help.iter().fold(way, |way, mend| text!("{}; {}", **mend, way));
            Err(refusal.clone().help(mend))
        };
        let values = match (options.numerically(self.command.operation, &inputs[0]), &self.points) {
            _ if self.given.has("answer") => return Err(refusal),
            (Ok(found), Some(at)) => Estimates::of(&found, at)?,
            (Ok(_), None) => return offer(Setting::At.with("1,2,3"), Text::default()),
            (Err(Error::Unknown { .. }), _) => return Err(refusal),
            (Err(error), _) => {
                let obstacle = text!(", but {}", Failure::from(error).sentence());
                return offer(text!("{}", Setting::At), obstacle);
            }
        };
        notes.push(text!("{}; the values are computed numerically", refusal.message));
        notes.extend(values.gap());
        let response = self.response(Body::Values(refusal.worded(self.wording)));
        Ok(Response { inputs, notes, values: Some(Values::Estimates(values)), ..response })
    }

    fn reply_to_file(&self, path: &str, column: &str) -> Outcome<Response> {
        let samples = super::column::read(path.as_ref(), column)?;
        let is_table =
            matches!(self.view.format, Format::Plain | Format::Pretty) && !self.is_for_sheet;
        if !is_table
            || ["at", "steps", "exact", "answer", "form"]
                .into_iter()
                .any(|name| self.given.has(name))
        {
            return self.reply(&[&super::column::as_row(&samples)?]);
        }
        let is_inverse = self.command.operation.starts_in_frequency();
        let analyser =
            Analyser::new(self.options(false), &commands::choices(&self.given)?, is_inverse)?;
        let windowed =
            self.given.has("check").then(|| analyser.windowed(samples.clone())).transpose()?;
        let bins = analyser.run(samples)?;
        let verdict = windowed.map(|windowed| check_bins(&bins, &windowed, &analyser));
        let notes =
            self.notes.iter().cloned().chain(verdict.iter().map(|x| format!("check: {x}").into()));
        let picture = self.plot.map(|medium| plot::draw_bins(&bins, medium)).transpose()?;
        let body = Body::Bins(bins, self.given.count("digits"), is_inverse);
        Ok(Response { picture, notes: notes.collect(), verdict, ..self.response(body) })
    }

    fn roots_of_row(&self, mut row: Vec<Rat>, text: &str) -> Outcome<Response> {
        row.reverse();
        let roots = roots::solve(&row, &[], self.given.count("digits").unwrap_or(LEAST_DIGITS))?;
        let response = self.response(Body::Roots(roots, Some(text.to_owned())));
        Ok(Response { notes: self.found.notes.clone(), ..response })
    }

    fn roots(&self, Query { inputs, notes, mut options, .. }: Query) -> Outcome<Response> {
        // Decimals in the input do not shorten the roots, and `exact` does not undo `digits`.
        options.to_mut().digits = self.given.count("digits");
        let body = Body::Roots(options.roots(&inputs[0])?, None);
        Ok(Response { inputs, notes, ..self.response(body) })
    }
}

impl Response {
    /// The formula with its steps, notes and findings; `None` for `roots` and `table`, and where
    /// there are only numerical values.
    pub fn answer(&self) -> Option<&Answer> {
        if let Body::Answer(answer) = &self.body { Some(answer) } else { None }
    }

    /// Why there is no formula, where there are only numerical values.
    pub fn refusal(&self) -> Option<&Failure> {
        if let Body::Values(refusal) = &self.body { Some(refusal) } else { None }
    }

    /// Whether a numerical transform has no value at one of its points; a note says which.
    pub fn has_gaps(&self) -> bool {
        matches!(&self.values, Some(Values::Estimates(values)) if values.gap().is_some())
    }

    /// What `roots` found.
    pub fn roots(&self) -> Option<&[Root]> {
        if let Body::Roots(roots, _) = &self.body { Some(roots) } else { None }
    }

    /// What the option `check` found.
    pub fn verdict(&self) -> Option<&Verdict> {
        self.verdict.as_ref()
    }

    /// What the option `answer` found.
    pub fn judgement(&self) -> Option<&Judgement> {
        self.judgement.as_ref()
    }

    /// The SVG that the option `plot` drew.
    pub fn plot(&self) -> Option<&str> {
        str::from_utf8(self.picture.as_ref()?).ok()
    }

    /// The values at the points of the option `at`, under a line of names; empty without it.
    pub fn csv(&self) -> Result<String, Failure> {
        self.collect(Some(Layout::Csv), &|_| ())
    }

    /// What the command prints into a pipe, in the notation of the option `format`.
    pub fn text(&self) -> Result<String, Failure> {
        self.collect(None, &|out| {
            self.write_text(out)
                .iter()
                .for_each(|note| screen::heading(out, &screen::inert(note), &self.view));
        })
    }

    /// What the command prints with `--json`: an object on one line, or for `table` one a row.
    pub fn json(&self) -> Result<String, Failure> {
        self.collect(Some(Layout::Json), &|out| self.write_json(None, out))
    }

    /// What `write` writes, and then the values.
    fn collect(&self, layout: Option<Layout>, write: &dyn Fn(&mut String)) -> Outcome<String> {
        let mut out = String::new();
        let all = || {
            write(&mut out);
            let note = self.write_values(layout, &mut out, &mut |_| true)?;
            note.filter(|_| layout.is_none()).inspect(|x| screen::heading(&mut out, x, &self.view));
            Ok(())
        };
        self.limits.apply(|| guarded(all)).map(|()| out)
    }

    /// Adds the values to the text or the JSON before them, by default as suits the notation.
    /// Gives back the note that has to follow them.
    pub(crate) fn write_values(
        &self,
        layout: Option<Layout>,
        out: &mut String,
        spill: Spill,
    ) -> Outcome<Option<&'static str>> {
        if self.values.is_none() && !matches!(self.body, Body::Bins(..)) {
            return Ok(None);
        }
        let usual = if self.view.format == Format::Pretty { Layout::Aligned } else { Layout::Csv };
        if layout == Some(Layout::Json) {
            // The values may be too many to hold, so the object is opened again and they stream in.
            out.replace_range(out.len() - 1.., ",\"values\":[");
        }
        let written = match (&self.body, self.points.as_ref().zip(self.values.as_ref())) {
            (Body::Bins(bins, digits, is_inverse), _) => {
                write_bins(bins, (*digits, *is_inverse), layout.unwrap_or(usual), out, spill);
                Ok(None)
            }
            (_, Some((points, values))) => {
                points.write(values, layout.unwrap_or(usual), out, spill)
            }
            _ => Ok(None),
        };
        out.push_str(if layout == Some(Layout::Json) { "]}" } else { "" });
        Ok(written?)
    }

    /// Gives back the notes that the text has no place for. Into a pipe, values stand alone, so
    /// that they can be read as CSV.
    pub(crate) fn write_text(&self, out: &mut String) -> Vec<String> {
        let (view, has_values) = (&self.view, self.values.is_some());
        match &self.body {
            Body::Answer(x) if has_values && view.format == Format::Plain && x.steps.is_empty() => {
                return findings::remarks(x).collect();
            }
            Body::Answer(answer) => {
                screen::answer(out, answer, commands::topic, view);
                out.push_str(if has_values { "\n" } else { "" });
                if view.omits_notes(answer) {
                    return findings::remarks(answer).collect();
                }
            }
            Body::Roots(roots, _) => screen::roots(out, roots, view),
            Body::Pairs(rows) => table::write_text(out, rows, view),
            Body::Values(_) | Body::Bins(..) => {}
        }
        self.notes.iter().map(Text::to_string).collect()
    }

    /// `label` is the number of the problem on a sheet.
    pub(crate) fn write_json(&self, label: Option<&str>, out: &mut String) {
        let (inputs, notes) = (&self.inputs, &self.notes[..]);
        match &self.body {
            // The fast way for the roots of many polynomials.
            Body::Roots(roots, row) => {
                let input =
                    row.as_ref().map_or_else(|| json::string(&inputs[0].to_string()), json::string);
                out.extend(["{\"input\":", &input, ",\"roots\":["]);
                for (i, root) in roots.iter().enumerate() {
                    out.push_str(if i > 0 { "," } else { "" });
                    root.write_json(out);
                }
                let notes = (!notes.is_empty()).then(|| json::string(notes));
                out.extend(["],\"notes\":", notes.as_deref().unwrap_or("[]")]);
                label.iter().for_each(|label| out.extend([",\"label\":", &json::string(*label)]));
                out.push('}');
            }
            Body::Pairs(rows) => table::write_json(out, rows),
            _ => {
                let (answer, last) = (self.answer().ok_or(notes), self.further(label));
                *out += &json::string(&Line { further: [&[], &last], inputs, answer });
            }
        }
    }

    fn further(&self, label: Option<&str>) -> Vec<(&'static str, String)> {
        let (mut entries, format) = (Vec::new(), self.view.format);
        // The other notations are under the usual keys.
        if matches!(format, Format::MathMl | Format::Sympy | Format::Matlab) {
            entries.extend(self.answer().map(|answer| (format.name(), answer.format(format))));
        }
        if let Some(verdict) = &self.verdict {
            let word = match verdict {
                Verdict::Agrees => "agrees",
                Verdict::Differs { .. } => "differs",
                Verdict::CannotCheck { .. } => "cannot check",
            };
            entries.push(("check", word.into()));
            entries.extend((word != "agrees").then(|| ("check_reason", verdict.to_string())));
        }
        if let Some(judgement) = &self.judgement {
            entries.push(("answer", judgement.kind().into()));
            entries.extend(
                (judgement.kind() != "equal").then(|| ("answer_reason", judgement.to_string())),
            );
            entries.extend(judgement.slip().map(|slip| ("slip", slip.into())));
        }
        entries.extend(self.plot().map(|picture| ("plot", picture.into())));
        entries.extend(label.map(|label| ("label", label.into())));
        entries
    }
}
