//! A sheet as one HTML page. Browsers do not break MathML, so a formula is cut into pieces that
//! fit a phone and flow like words.

use super::parts::{Chain, Part, Table};
use super::prose::{Math, Prose, Run};
use crate::expr::{Expr, Func};
use crate::problem::Answer;
use crate::report::plot::{self, Plot, escaped};
use crate::syntax::mathml;

/// The widths that pieces are cut to, in points of 10-point type. The wider ones keep a fraction or
/// a matrix whole, which then scrolls on a small screen.
const PIECES: [f64; 3] = [140.0, 200.0, 300.0];
const WHOLE: f64 = 400.0;

const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
"#;

pub(super) fn document<'a>(
    title: &str,
    problems: impl Iterator<Item = (Vec<Part>, Option<(&'a Answer, Plot)>)>,
) -> String {
    let (title, style) = (escaped(title), include_str!("page.css"));
    let mut out = format!(
        "{HEAD}<title>{title}</title>\n<style>\n{style}</style>\n</head>\n<body>\n<h1>{title}</h1>\n"
    );
    for (parts, answer) in problems {
        out.extend(["<section>\n", &fragment(&parts)]);
        if let Some((panels, caption)) =
            answer.and_then(|(x, plot)| plot::illustration(x, plot, None))
        {
            let panels = panels.concat();
            let caption =
                caption.iter().map(|x| format!("<figcaption>{}</figcaption>", escaped(x)));
            out += &format!("<figure>\n{panels}{}</figure>\n", caption.collect::<String>());
        }
        out.push_str("</section>\n");
    }
    out + "</body>\n</html>\n"
}

pub(super) fn fragment(parts: &[Part]) -> String {
    parts.iter().map(|x| part(x) + "\n").collect()
}

fn part(part: &Part) -> String {
    let chains = |chains: &[Chain]| {
        let all = chains.iter().flat_map(|x| x.by_entries(WHOLE));
        all.map(|x| chain(&x)).collect::<Vec<_>>().join("\n")
    };
    match part {
        Part::Problem(name) => format!("<h2>{}</h2>", escaped(name)),
        Part::Section(name) => format!("<h3>{name}</h3>"),
        Part::Case(title) => format!("<h4>{}</h4>", prose(title)),
        Part::Step(number, title) => {
            format!(r#"<p class="step"><b>{number}. </b><span>{}</span></p>"#, prose(title))
        }
        Part::Paragraph(words) => format!("<p>{}</p>", prose(words)),
        Part::Labelled(label, value) => format!("<p><b>{}:</b> {}</p>", prose(label), prose(value)),
        Part::Display(all) => format!(r#"<div class="display">{}</div>"#, chains(all)),
        Part::Result(all) => format!(r#"<div class="display result">{}</div>"#, chains(all)),
        Part::Table(rows) => format!(r#"<div class="display">{}</div>"#, table(rows)),
        Part::Note(kind, words) => {
            format!(r#"<p class="note"><i>{}.</i> {}</p>"#, prose(kind), prose(words))
        }
        Part::Failure(reason) => {
            format!(r#"<p class="failure"><b>Not solved.</b> {}</p>"#, prose(reason))
        }
    }
}

/// The narrowest lines that cut through nothing that reads better whole.
fn pieces(math: &Math) -> Vec<String> {
    let whole = math.whole();
    let keeps_shapes = |lines: &Vec<String>| {
        let text = lines.concat();
        let shapes = [r"\frac", r"\begin", "{cases}", r"\sqrt", "^", r"\backslash"];
        shapes.iter().all(|shape| text.matches(shape).count() == whole.matches(shape).count())
    };
    let mut attempts = PIECES.iter().map(|&room| math.lines(room));
    let lines = attempts.find(keeps_shapes).unwrap_or_else(|| math.lines(WHOLE));
    // Most pieces end up on one line, where a cross between factors would be too loud.
    lines.iter().map(|line| line.replace(r"{} \times ", r"{} \cdot ")).collect()
}

fn in_display_style(lead: &str, latex: &str) -> String {
    mathml(&format!(r"\displaystyle {lead}{latex}"), false)
}

fn prose(prose: &Prose) -> String {
    let run = |run: &Run| match run {
        Run::Words(words) => escaped(words),
        Run::Typed(text) => format!("<code>{}</code>", escaped(text)),
        Run::Math(math) => pieces(math).iter().map(|piece| in_display_style("", piece)).collect(),
    };
    prose.iter().map(run).collect()
}

/// The sides after the first stand in a box of their own, so that they wrap below their first sign.
fn chain(chain: &Chain) -> String {
    let rest = chain.rest.iter().map(|(sign, math)| side(&format!("{{}} {sign} "), math));
    let (first, rest) = (side("", &chain.first), rest.collect::<String>());
    format!(r#"<div class="chain">{first}<span class="rest">{rest}</span></div>"#)
}

/// A formula behind some LaTeX. Its cases are rows of their own, so that each can wrap.
fn side(lead: &str, math: &Math) -> String {
    let Math::Formula(formula, style) = math else { return in_display_style(lead, &math.whole()) };
    let Some(cases) = formula.args_of(Func::Piecewise) else {
        let set = |(i, x): (usize, &String)| in_display_style(if i > 0 { "" } else { lead }, x);
        let pieces: String = pieces(math).iter().enumerate().map(set).collect();
        return format!("<span>{pieces}</span>");
    };
    let part = |lead, x: &Expr| side(lead, &Math::Formula(x.clone(), *style));
    let row = |case: &[Expr]| {
        let otherwise = || in_display_style("", r"\text{otherwise}");
        let condition = case.get(1).map_or_else(otherwise, |x| part(r"\text{if }", x));
        format!("<span>{}{condition}</span>", part("", &case[0]))
    };
    let (lead, rows) = (in_display_style(lead, "{}"), cases.chunks(2).map(row).collect::<String>());
    format!(r#"<span class="split">{lead}<span class="cases">{rows}</span></span>"#)
}

fn table(table: &Table) -> String {
    let mut out = "<table>\n".to_owned();
    if !table.heads.is_empty() {
        let heads = table.heads.iter().map(|head| format!("<th>{}</th>", prose(head)));
        out.extend(["<thead><tr>", &heads.collect::<String>(), "</tr></thead>\n"]);
    }
    let cell = |(i, cell): (usize, &Prose)| match i {
        0 if table.heads.is_empty() => format!(r#"<th scope="row">{}</th>"#, prose(cell)),
        _ => format!("<td>{}</td>", prose(cell)),
    };
    for row in &table.rows {
        out.extend(["<tr>", &row.iter().enumerate().map(cell).collect::<String>(), "</tr>\n"]);
    }
    out + "</table>"
}
