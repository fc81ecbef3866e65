//! What an answer offers by way of its command: the check, the worked solution, plots and sheets.

use super::commands;
use crate::analysis::Form;
use crate::check::Verdict;
use crate::error::Result;
use crate::problem::Answer;
use crate::report::json::{self, Line};
use crate::report::plot::{self, Medium};
use crate::report::screen::{self, Screen};
use crate::report::sheet::{self, Entry};
use crate::syntax::Format;

impl Answer {
    /// Holds the exact answer against the integral or sum that defines it, or puts it back into
    /// its equations, by numerical methods that share nothing with the rules. Parameters get sample
    /// values, one set for each case. The whole check has the budget of work of one problem.
    ///
    /// ```
    /// let answer = heaviside::laplace(&"t*exp(-a*t)".parse()?)?;
    /// assert_eq!(answer.check(), heaviside::Verdict::Agrees);
    /// # Ok::<(), heaviside::Error>(())
    /// ```
    pub fn check(&self) -> Verdict {
        let verdict = crate::limits::metered(|| Ok(self.judged_by(commands::of(self).check)));
        verdict.unwrap_or_else(|error| Verdict::cannot(error.to_string()))
    }

    /// This answer with its result, and the parts of that among its findings, in another form.
    ///
    /// ```
    /// let answer = heaviside::ilaplace(&"(s + 1)/(s^2 + 1)".parse()?)?;
    /// assert_eq!(answer.in_form(heaviside::Form::Polar)?.to_string(), "sqrt(2)*cos(t - pi/4)");
    /// # Ok::<(), heaviside::Error>(())
    /// ```
    pub fn in_form(&self, form: Form) -> Result<Answer> {
        (commands::of(self).reform)(self, form)
    }

    /// The steps if they were recorded, the result, the findings and the notes. In LaTeX and
    /// MathML they are a part for the body of a document.
    pub fn worked(&self, format: Format) -> String {
        let (mut out, view) =
            (String::new(), Screen { format, details: true, ..Screen::default() });
        screen::answer(&mut out, self, commands::topic, &view);
        out
    }

    /// The object that the commands print, with the values of parameters put into its `input`.
    pub fn json(&self) -> String {
        json::string(&Line::of(self))
    }

    /// The plots of this answer as one SVG file. Every parameter needs a value.
    pub fn svg(&self) -> Result<String> {
        let bytes = plot::draw(self, commands::of(self).plot, Medium::Svg)?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }
}

fn entries(answers: &[Answer]) -> Vec<Entry> {
    let entry = |x: &Answer| Entry::of(x.clone());
    answers.iter().map(entry).collect()
}

/// A document for pdflatex, with each problem restated, solved and plotted.
pub fn latex_sheet(answers: &[Answer]) -> String {
    sheet::latex(&entries(answers), commands::topic)
}

/// A web page that stands alone, with each problem restated, solved and plotted.
pub fn html_sheet(answers: &[Answer]) -> String {
    sheet::html(&entries(answers), commands::topic)
}
