//! The roots of a polynomial: a table on a terminal, a row in the other notations.

use std::fmt::Write;

use super::pen::{Pen, Screen, put, table};
use crate::expr::{Expr, Func};
use crate::roots::Root;
use crate::syntax::{Block, Format, Style};

/// In a row, each root stands as many times as it occurs.
pub(crate) fn roots(out: &mut String, roots: &[Root], view: &Screen) {
    let pen = Pen::new(view, Style { decimal: true, ..Style::default() });
    let repeated = roots.iter().flat_map(|root| std::iter::repeat_n(root, root.multiplicity()));
    match view.format {
        Format::Pretty if roots.is_empty() => out.push_str("no roots\n"),
        Format::Pretty => {
            let header = ["root", "multiplicity", "within"].map(|head| pen.dim(head));
            let row = |root: &Root| {
                [pen.inline(&formula(root)), root.multiplicity().to_string(), root.radius_text()]
            };
            let rows = [header].into_iter().chain(roots.iter().map(row));
            let rows = rows.map(|row| row.iter().map(|cell| Block::text(cell)).collect());
            put(out, &table(&rows.collect::<Vec<_>>()), 0);
        }
        Format::Plain => {
            out.push('[');
            for (i, root) in repeated.enumerate() {
                let _ = write!(out, "{}{root}", if i > 0 { ", " } else { "" });
            }
            out.push_str("]\n");
        }
        _ => out
            .extend([&pen.inline(&Expr::call(Func::List, repeated.map(formula).collect())), "\n"]),
    }
}

fn formula(root: &Root) -> Expr {
    let [re, im] = root.rounded_parts().map(Expr::from);
    re + Expr::j() * im
}
