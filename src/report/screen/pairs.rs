//! A row of the table of transform pairs.

use super::pen::{Pen, Screen, beside, put};
use super::result;
use crate::expr::Expr;
use crate::problem::Answer;
use crate::syntax::{Block, Format, Style, mathml};

/// Writes the pair called `name` of a signal and its `transform`.
pub(crate) fn pair(out: &mut String, name: &str, signal: &Expr, transform: &Answer, view: &Screen) {
    let pen = Pen::new(view, transform.style());
    let own = Pen::new(view, Style { variable: Some(transform.problem.time), ..Style::default() });
    let latex = || {
        let name = name.replace(|c: char| r"\{}$&#^_%~".contains(c), " ");
        let [left, right] = [signal.latex(), result::latex(transform)];
        format!(r"\text{{{name}:}} \quad {left} \quad \longleftrightarrow \quad {right}")
    };
    match view.format {
        Format::Pretty => {
            out.extend(["\n", &pen.dim(name), "\n"]);
            let mut lead = beside("  ", &own.indented(2).block(signal));
            if lead.width() + pen.block(transform.formula()).width() + 7 > pen.width() {
                put(out, &std::mem::take(&mut lead), 0);
                out.push('\n');
            }
            lead.append(&Block::text("   ↔   "));
            result::pretty(out, lead, transform, &pen);
        }
        Format::Latex => out.extend([&latex(), "\n"]),
        Format::MathMl => out.extend([&mathml(&latex(), true), "\n"]),
        _ => {
            out.extend([name, ": ", &own.inline(signal), "  <->  "]);
            result::write(out, transform, &pen);
        }
    }
}
