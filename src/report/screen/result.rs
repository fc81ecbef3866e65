//! The result with its region and conditions.

use super::pen::{Pen, beside, put};
use crate::problem::{Answer, Operation};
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

/// The region, then the conditions.
fn remarks(answer: &Answer, format: Format) -> impl Iterator<Item = String> {
    let region = answer.region().map(|_| {
        answer.region_text(format).unwrap_or_else(|| {
            let all = if format == Format::Latex { r"\text{all } " } else { "all " };
            all.to_owned() + &crate::expr::Expr::from(answer.problem.frequency).format(format)
        })
    });
    region.into_iter().chain(answer.conditions().iter().map(move |c| c.format(format)))
}

/// The decimal form that stands beside an exact result.
fn decimal(answer: &Answer, format: Format) -> Option<String> {
    (!answer.in_decimals).then(|| answer.format_decimal(format))?
}

/// One line, with everything but the formula in a comment.
fn code(out: &mut String, answer: &Answer, format: Format) {
    write_into(out, answer.formula(), format, &answer.style());
    let mut opening = Some(if format == Format::Matlab { "  % " } else { "  # " });
    let mut add = |separator, text: &str| out.extend([opening.take().unwrap_or(separator), text]);
    remarks(answer, Format::Plain).for_each(|remark| add(", ", &remark));
    if answer.problem.two_sided
        && matches!(answer.problem.operation, Operation::Laplace | Operation::Z)
    {
        add("; ", TWO_SIDED);
    }
    if let Some(decimal) = decimal(answer, format) {
        add("; ", &format!("in decimals: {decimal}"));
    }
    answer.notes().iter().for_each(|note| add("; ", note));
}

pub(super) fn latex(answer: &Answer) -> String {
    let mut text = answer.format(Format::Latex);
    if let Some(decimal) = decimal(answer, Format::Latex) {
        text.extend([r" \approx ", &decimal]);
    }
    for (i, remark) in remarks(answer, Format::Latex).enumerate() {
        text.extend([if i == 0 { r" \qquad " } else { r", \quad " }, &remark]);
    }
    text
}

/// The result in two dimensions, to the right of `lead`.
pub(super) fn pretty(out: &mut String, lead: Block, answer: &Answer, pen: &Pen) {
    let mut formula = lead;
    formula.append(&pen.indented(formula.width()).block(answer.formula()));
    let remarks = pen.paragraph(&remarks(answer, Format::Pretty).collect::<Vec<_>>().join(", "));
    let decimal = answer.decimal.as_ref().filter(|_| !answer.in_decimals);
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
