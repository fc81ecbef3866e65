//! One problem from its texts to all that is asked for it.

use super::command::{Question, Reads, Tabulated};
use super::commands::{self, table};
use super::failure::{Failure, Outcome, guarded};
use super::options::Request;
use super::values::{Layout, Sink, Values, response_table};
use crate::check::Verdict;
use crate::error::Error;
use crate::expr::Expr;
use crate::limits::{Limit, Limits};
use crate::problem::Answer;
use crate::report::json::{self, Line};
use crate::report::screen::{self, View};
use crate::report::{findings, plot};
use crate::roots::{self, LEAST_DIGITS, Root};
use crate::syntax::{Format, read_row};
use crate::text::{Setting, Text};

/// What a [`Request`] gives for one problem.
#[derive(Debug)]
pub struct Response {
    body: Body,
    /// As they were read.
    inputs: Vec<Expr>,
    /// Those that belong to no answer.
    notes: Vec<Text>,
    values: Option<Values>,
    verdict: Option<Verdict>,
    pub(crate) picture: Option<Vec<u8>>,
    view: View,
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
                Reads::Polynomial => self.roots(inputs),
                _ => self.answer(self.question(inputs)?),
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

    fn response(&self, body: Body) -> Response {
        let (inputs, notes, view, limits) = (Vec::new(), Vec::new(), self.view, self.limits);
        Response { body, inputs, notes, values: None, verdict: None, picture: None, view, limits }
    }

    fn answer(&self, question: Question) -> Outcome<Response> {
        let mut answer = match (self.command.solve)(&question) {
            Err(error @ (Error::Unknown { .. } | Error::Limit { limit: Limit::Work, .. })) => {
                return self.numerically(question, error.into());
            }
            outcome => Box::new(outcome?),
        };
        let (Question { inputs, notes, .. }, command) = (question, self.command);
        answer.notes.splice(0..0, notes);
        let tabulate = |at| Values::of(at, self.given.count("digits"), command.values, &mut answer);
        let values = self.points.as_ref().map(tabulate).transpose()?;
        let draw = |medium| plot::draw(&answer, commands::of(&answer).plot, medium);
        let picture = self.plot.map(draw).transpose()?;
        if command.values == Tabulated::FrequencyResponse && values.is_none() && picture.is_none() {
            answer.details.extend(response_table(&answer));
        }
        let verdict = self.given.has("check").then(|| answer.check());
        answer.verdict = verdict.as_ref().map(|verdict| verdict.to_string().into());
        Ok(Response { inputs, values, verdict, picture, ..self.response(Body::Answer(answer)) })
    }

    /// The way on where no closed form was found.
    fn numerically(&self, question: Question, refusal: Failure) -> Outcome<Response> {
        let Question { inputs, mut notes, options, .. } = question;
        let offer = |at: Text, but: Text| {
            let way = text!("`{}` computes its values numerically{}", at, but);
            let mend = refusal.help.iter().fold(way, |way, mend| text!("{}; {}", **mend, way));
            Err(refusal.clone().help(mend))
        };
        let values = match (options.numerically(self.command.operation, &inputs[0]), &self.points) {
            (Ok(found), Some(at)) => Values::estimated(at, self.given.count("digits"), &found)?,
            (Ok(_), None) => return offer(Setting::At.with("1,2,3"), Text::default()),
            (Err(Error::Unknown { .. }), _) => return Err(refusal),
            (Err(error), _) => {
                let obstacle = text!(", but {}", Failure::from(error).sentence());
                return offer(text!("{}", Setting::At), obstacle);
            }
        };
        notes.push(text!("{}; the values are computed numerically", refusal.message));
        notes.extend(values.gap());
        let body = Body::Values(refusal.worded(self.wording));
        Ok(Response { inputs, notes, values: Some(values), ..self.response(body) })
    }

    fn roots(&self, texts: &[&str]) -> Outcome<Response> {
        let digits = self.given.count("digits");
        if let [text] = texts
            && let Some(mut row) = read_row(text)
        {
            row.reverse();
            let roots = roots::solve(&row, &[], digits.unwrap_or(LEAST_DIGITS))?;
            return Ok(self.response(Body::Roots(roots, Some((*text).to_owned()))));
        }
        let Question { inputs, notes, mut options, .. } = self.question(texts)?;
        // Decimals in the input do not shorten the roots, and `exact` does not undo `digits`.
        options.to_mut().digits = digits;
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
        self.values.as_ref().is_some_and(|values| values.gap().is_some())
    }

    /// What `roots` found.
    pub fn roots(&self) -> Option<&[Root]> {
        if let Body::Roots(roots, _) = &self.body { Some(roots) } else { None }
    }

    /// What the option `check` found.
    pub fn verdict(&self) -> Option<&Verdict> {
        self.verdict.as_ref()
    }

    /// The SVG that the option `plot` drew.
    pub fn plot(&self) -> Option<&str> {
        str::from_utf8(self.picture.as_ref()?).ok()
    }

    /// The values at the points of the option `at`, under a line of names; empty without it.
    pub fn csv(&self) -> Result<String, Failure> {
        self.collect(|out| self.write_values(Layout::Csv, out))
    }

    /// What the command prints into a pipe, in the notation of the option `format`.
    pub fn text(&self) -> Result<String, Failure> {
        self.collect(|out| self.write_text(out))
    }

    /// What the command prints with `--json`: an object on one line, or for `table` one a row.
    pub fn json(&self) -> Result<String, Failure> {
        self.collect(|out| self.write_json(None, out))
    }

    fn collect(&self, write: impl FnOnce(&mut String) -> Outcome<()>) -> Outcome<String> {
        let mut out = String::new();
        self.limits.apply(|| guarded(|| write(&mut out))).map(|()| out)
    }

    fn write_values(&self, layout: Layout, out: &mut dyn Sink) -> Outcome<()> {
        Ok(self.values.iter().try_for_each(|values| values.write(layout, out))?)
    }

    /// Into a pipe, values stand alone, so that they can be read as CSV.
    pub(crate) fn write_text(&self, out: &mut dyn Sink) -> Outcome<()> {
        let (view, has_values) = (&self.view, self.values.is_some());
        let mut asides: Vec<String> = self.notes.iter().map(Text::to_string).collect();
        match &self.body {
            Body::Answer(answer) => {
                let only_values =
                    has_values && view.format == Format::Plain && answer.steps.is_empty();
                if !only_values {
                    screen::answer(out.text(), answer, || commands::topic(answer), view);
                    out.text().push_str(if has_values { "\n" } else { "" });
                }
                if only_values || view.omits_notes(answer) {
                    asides.extend(findings::remarks(answer));
                }
            }
            Body::Roots(roots, _) => screen::roots(out.text(), roots, view),
            Body::Pairs(rows) => table::write_text(out.text(), rows, view),
            Body::Values(_) => {}
        }
        asides.iter().for_each(|note| out.aside(note, view));
        let layout = if view.format == Format::Pretty { Layout::Aligned } else { Layout::Csv };
        self.write_values(layout, out)
    }

    /// `label` is the number of the problem on a sheet.
    pub(crate) fn write_json(&self, label: Option<&str>, out: &mut dyn Sink) -> Outcome<()> {
        let (inputs, notes) = (&self.inputs, &self.notes);
        match &self.body {
            Body::Roots(roots, Some(row)) => json::roots(out.text(), row, roots, notes, label),
            Body::Roots(roots, _) => {
                json::roots(out.text(), &inputs[0].to_string(), roots, notes, label)
            }
            Body::Pairs(rows) => table::write_json(out.text(), rows),
            _ => {
                let (answer, last) = (self.answer().ok_or(&notes[..]), self.further(label));
                *out.text() += &json::string(&Line { further: [&[], &last], inputs, answer });
            }
        }
        if self.values.is_none() {
            return Ok(());
        }
        // The values may be too many to hold, so the object is opened again and they stream in.
        out.text().pop();
        let written = self.write_values(Layout::Json, out);
        out.text().push('}');
        written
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
        entries.extend(self.plot().map(|picture| ("plot", picture.into())));
        entries.extend(label.map(|label| ("label", label.into())));
        entries
    }
}
