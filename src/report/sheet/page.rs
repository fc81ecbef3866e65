//! A sheet as one HTML page. Browsers do not break MathML, so a formula is cut into pieces that
//! fit a phone and flow like words.

use super::outline::{Chain, Part, Table};
use super::prose::{Math, Prose, Run};
use crate::report::plot::{self, escaped};
use crate::syntax::mathml;
use crate::transform::Answer;

/// The widest piece, in points of 10-point type; a fraction or a matrix may be up to `WHOLE` wide
/// before it is taken apart, and scrolls where that is too much.
const PIECE: f64 = 215.0;
const WHOLE: f64 = 440.0;

const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
"#;

pub(super) fn document<'a>(
    title: &str,
    problems: impl Iterator<Item = (Vec<Part>, Option<&'a Answer>)>,
) -> String {
    let (title, style) = (escaped(title), include_str!("page.css"));
    let mut out = format!(
        "{HEAD}<title>{title}</title>\n<style>\n{style}</style>\n</head>\n<body>\n<h1>{title}</h1>\n"
    );
    for (parts, answer) in problems {
        out.extend(["<section>\n", &fragment(&parts)]);
        if let Some((panels, caption)) = answer.and_then(plot::illustration) {
            let caption =
                caption.map(|text| format!("<figcaption>{}</figcaption>", escaped(&text)));
            out.extend([
                "<figure>\n",
                &panels.concat(),
                &caption.unwrap_or_default(),
                "</figure>\n",
            ]);
        }
        out.push_str("</section>\n");
    }
    out + "</body>\n</html>\n"
}

pub(super) fn fragment(parts: &[Part]) -> String {
    parts.iter().map(|x| part(x) + "\n").collect()
}

fn part(part: &Part) -> String {
    let chains = |chains: &[Chain]| chains.iter().map(chain).collect::<Vec<_>>().join("\n");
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
            format!(r#"<p class="note"><i>{kind}.</i> {}</p>"#, prose(words))
        }
        Part::Failure(reason) => {
            format!(r#"<p class="failure"><b>Not solved.</b> {}</p>"#, prose(reason))
        }
    }
}

/// The narrow lines, unless they cut through something that reads better whole.
fn pieces(math: &Math) -> Vec<String> {
    let (narrow, whole) = (math.lines(PIECE), math.whole());
    let keeps = |shape: &str| {
        narrow.iter().map(|line| line.matches(shape).count()).sum::<usize>()
            == whole.matches(shape).count()
    };
    if [r"\frac", r"\begin", r"\sqrt", "^"].into_iter().all(keeps) {
        narrow
    } else {
        math.lines(WHOLE)
    }
}

fn in_display_style(latex: &str) -> String {
    mathml(&format!(r"\displaystyle {latex}"), false)
}

fn prose(prose: &Prose) -> String {
    let run = |run: &Run| match run {
        Run::Words(words) => escaped(words),
        Run::Typed(text) => format!("<code>{}</code>", escaped(text)),
        Run::Math(math) => pieces(math).iter().map(|piece| in_display_style(piece)).collect(),
    };
    prose.iter().map(run).collect()
}

/// The sides after the first stand in a box of their own, so that they wrap below their first sign.
fn chain(chain: &Chain) -> String {
    let side = |sign: &str, math: &Math| {
        let piece = |(i, piece): (usize, &String)| match i {
            0 if !sign.is_empty() => in_display_style(&format!("{{}} {sign} {piece}")),
            _ => in_display_style(piece),
        };
        format!("<span>{}</span>", pieces(math).iter().enumerate().map(piece).collect::<String>())
    };
    let rest: String = chain.rest.iter().map(|(sign, math)| side(sign, math)).collect();
    format!(
        r#"<div class="chain">{}<span class="rest">{rest}</span></div>"#,
        side("", &chain.first)
    )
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
