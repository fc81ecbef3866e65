//! The result with its region and conditions.

use super::pen::{Pen, beside, put};
use crate::problem::{Answer, Output};
use crate::report::findings;
use crate::syntax::{Block, Format, Style, mathml, write_into};

/// Marks a transform whose region alone may not show that it is two-sided.
pub(crate) const TWO_SIDED: &str = "two-sided";

pub(super) fn write(out: &mut String, answer: &Answer, pen: &Pen) {
    match pen.format {
        Format::Pretty => return pretty(out, Block::default(), answer, pen),
        Format::Latex => out.push_str(&latex(answer)),
        Format::MathMl => out.push_str(&mathml(&latex(answer), true)),
        format => code(out, answer, format),
    }
    out.push('\n');
}

/// The decimal form that stands beside an exact result.
fn decimal(answer: &Answer, format: Format) -> Option<String> {
    answer.decimal_beside().and_then(|_| answer.format_decimal(format))
}

/// One line, with everything but the formula in a comment.
fn code(out: &mut String, answer: &Answer, format: Format) {
    write_into(out, answer.formula(), format, &answer.style());
    let mut opening = Some(if format == Format::Matlab { "  % " } else { "  # " });
    let mut add = |separator, text: &str| out.extend([opening.take().unwrap_or(separator), text]);
    answer.provisos(Format::Plain).for_each(|remark| add(", ", &remark));
    if answer.problem.two_sided && answer.problem.operation.output == Output::Transform {
        add("; ", TWO_SIDED);
    }
    if let Some(decimal) = decimal(answer, format) {
        add("; ", &format!("in decimals: {decimal}"));
    }
    findings::remarks(answer).for_each(|note| add("; ", &super::printable(&note)));
}

pub(super) fn latex(answer: &Answer) -> String {
    let mut text = answer.format(Format::Latex);
    if let Some(decimal) = decimal(answer, Format::Latex) {
        text.extend([r" \approx ", &decimal]);
    }
    for (i, remark) in answer.provisos(Format::Latex).enumerate() {
        text.extend([if i == 0 { r" \qquad " } else { r", \quad " }, &remark]);
    }
    text
}

fn remarks(answer: &Answer, pen: &Pen) -> Block {
    pen.paragraph(&answer.provisos(Format::Pretty).collect::<Vec<_>>().join(", "))
}

/// The region and the conditions alone.
pub(super) fn provisos(out: &mut String, answer: &Answer, pen: &Pen) {
    Some(remarks(answer, pen)).filter(|x| x.width() > 0).inspect(|x| put(out, x, 0));
}

/// The result in two dimensions, to the right of `lead`.
pub(super) fn pretty(out: &mut String, lead: Block, answer: &Answer, pen: &Pen) {
    let mut formula = lead;
    formula.append(&pen.indented(formula.width()).block(answer.formula()));
    let remarks = remarks(answer, pen);
    let decimal = answer.decimal_beside();
    let level = decimal.is_none() && formula.width() + 4 + remarks.width() <= pen.width();
    if level {
        formula.append(&beside("    ", &remarks));
    }
    put(out, &formula, 0);
    if let Some(decimal) = decimal {
        let pen = Pen { style: Style { decimal: true, ..pen.style }, ..*pen }.indented(2);
        out.push('\n');
        put(out, &beside("≈ ", &pen.block(decimal)), 0);
    }
    if !level && remarks.width() > 0 {
        out.push('\n');
        put(out, &remarks, 0);
    }
}
