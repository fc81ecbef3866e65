//! A sheet in LaTeX. No line can be overfull: text is set ragged with breaks in long words, and
//! every formula and table is measured before it is placed.

mod display;
mod escape;

use super::parts::{Part, Table};
use super::prose::{Prose, Run};
use crate::problem::Answer;
use crate::report::plot::{self, Plot};
use crate::syntax::latex_width;

/// The width of the text, in points of the 10-point type that formulas are measured in.
const SHEET: f64 = 415.0;
/// The same for the text of a plain `article`, where a fragment is likely to go.
const ARTICLE: f64 = 325.0;
/// The indent of steps and displays.
const INDENT: f64 = 22.0;
/// The rows of a table that stay on one page.
const TABLE_ROWS: usize = 12;

/// The text fits on both A4 and letter paper.
const PREAMBLE: &str = r"\documentclass[11pt,a4paper,fleqn]{article}
\usepackage{amsmath}
\setlength{\textwidth}{460pt}
\setlength{\oddsidemargin}{-3pt}
\setlength{\textheight}{680pt}
\setlength{\topmargin}{-42pt}
\setlength{\mathindent}{2em}
\setlength{\parskip}{4pt plus 2pt}
\setlength{\lineskip}{4pt}
\setlength{\lineskiplimit}{2pt}
\setlength{\fboxsep}{6pt}
\allowdisplaybreaks[1]
\raggedbottom
\ifdefined\pdfextension\providecommand{\pdfliteral}{\pdfextension literal}\fi
\providecommand{\pdfliteral}[1]{\special{pdf:literal #1}}
\begin{document}
\raggedright
\setlength{\abovedisplayskip}{6pt plus 2pt}
\setlength{\belowdisplayskip}{6pt plus 2pt}
";

pub(super) fn document<'a>(
    title: &str,
    problems: impl Iterator<Item = (Vec<Part>, Option<(&'a Answer, Plot)>)>,
) -> String {
    let figure = |(answer, plot)| {
        let (panels, caption) = plot::illustration(answer, plot, Some(escape::words))?;
        let caption =
            caption.map(|x| format!("\\nopagebreak{{\\small {}\\par}}\n", escape::words(&x)));
        Some(format!("\n\\medskip\n{}\\par\n{}", panels.join("\n"), caption.unwrap_or_default()))
    };
    let each = problems
        .map(|(parts, answer)| body(&parts, SHEET) + &answer.and_then(figure).unwrap_or_default());
    let (title, body) = (escape::words(title), each.collect::<String>());
    format!("{PREAMBLE}\n{{\\LARGE\\bfseries {title}\\par}}\n{body}\n\\end{{document}}\n")
}

pub(super) fn fragment(parts: &[Part]) -> String {
    format!("\\begingroup\\raggedright\n{}\\par\\endgroup\n", body(parts, ARTICLE))
}

/// The parts in a text that is `room` points wide.
fn body(parts: &[Part], room: f64) -> String {
    parts.iter().map(|x| part(x, room).trim_end().to_owned() + "\n").collect()
}

fn part(part: &Part, room: f64) -> String {
    let prose = |words| prose(words, room);
    match part {
        Part::Problem(name) => format!("\n\\section*{{{}}}", escape::words(name)),
        Part::Section(name) => format!("\n\\subsubsection*{{{name}}}"),
        Part::Case(title) => format!("\n\\medskip\\textit{{{}}}\\par\\nopagebreak", prose(title)),
        Part::Step(number, title) => {
            let label = format!(r"\hangindent=2em\makebox[2em][l]{{{number}.}}");
            format!("\n{label}{}", prose(title))
        }
        Part::Paragraph(words) => format!("\n{}", prose(words)),
        Part::Labelled(label, value) => {
            format!("\n\\hangindent=2em\\textbf{{{}:}} {}", prose(label), prose(value))
        }
        Part::Display(chains) => display::plain(chains, room - INDENT),
        Part::Result(chains) => display::boxed(chains, room - INDENT),
        Part::Table(rows) => table(rows, room),
        Part::Note(kind, words) => {
            format!("\n{{\\small\\textit{{{}.}} {}\\par}}", prose(kind), prose(words))
        }
        Part::Failure(reason) => format!("\n\\textbf{{Not solved.}} {}", prose(reason)),
    }
}

fn prose(prose: &Prose, room: f64) -> String {
    let run = |run: &Run| match run {
        Run::Words(words) => escape::words(words),
        Run::Typed(text) => escape::typed(text),
        Run::Math(math) => {
            // Room is left for the indent, and for brackets and stops that cling to the formula.
            let lines = math.lines(room - 3.0 * INDENT);
            let set = |line: &String| match line.contains(r"\frac") || line.contains(r"\sum") {
                true => format!(r"$\displaystyle {line}$"),
                false => format!("${line}$"),
            };
            lines.iter().map(set).collect::<Vec<_>>().join("\\allowbreak\n")
        }
    };
    prose.iter().map(run).collect()
}

/// A `tabular` for every few rows, so that pages can break, all with the same columns.
fn table(table: &Table, room: f64) -> String {
    let mut widths: Vec<f64> = Vec::new();
    for row in table.rows.iter().chain([&table.heads]) {
        widths.resize(widths.len().max(row.len()), 0.0);
        widths.iter_mut().zip(row).for_each(|(most, cell)| *most = most.max(width(cell)));
    }
    let is_tall = |run: &Run| matches!(run, Run::Math(x) if x.whole().contains(r"\begin"));
    if widths.iter().map(|width| width + 12.0).sum::<f64>() > room - INDENT
        || table.rows.iter().flatten().flatten().any(is_tall)
    {
        let line = |line| format!("\n\\hangindent=2em\\quad {}\n", prose(&line, room));
        return table.as_lines().map(line).collect();
    }
    let column = |width: &f64| match table.rows.len() > TABLE_ROWS {
        true => format!("p{{{:.1}em}}", width / 10.0 + 0.1),
        false => "l".to_owned(),
    };
    let mut columns: Vec<String> = widths.iter().map(column).collect();
    if table.heads.is_empty() && !columns.is_empty() {
        columns.insert(1, "|".to_owned());
    }
    let row = |cells: &Vec<Prose>| {
        let cells = cells.iter().map(|cell| prose(cell, room)).collect::<Vec<_>>().join(" & ");
        let is_tall = cells.contains(r"\displaystyle");
        let strut = if is_tall { r"\rule[-2.8ex]{0pt}{7ex}" } else { r"\rule[-1.2ex]{0pt}{4ex}" };
        format!("{strut}{cells} \\\\\n")
    };
    let mut out = "\\par\\nopagebreak".to_owned();
    for (i, rows) in table.rows.chunks(TABLE_ROWS).enumerate() {
        if i > 0 {
            out.push_str(r"\par\nointerlineskip\vspace{-\parskip}");
        }
        out.extend(["\n\\hspace*{2em}\\begin{tabular}{", &columns.concat(), "}\n"]);
        if i == 0 && !table.heads.is_empty() {
            out.extend([&row(&table.heads), "\\hline\n"]);
        }
        out.extend(rows.iter().map(row));
        out.push_str("\\end{tabular}\n");
    }
    out
}

/// An upper estimate of the width of a cell.
fn width(cell: &Prose) -> f64 {
    let letter = |c: char| if c.is_ascii_lowercase() || c == ' ' { 5.4 } else { 8.0 };
    let run = |run: &Run| match run {
        Run::Words(text) | Run::Typed(text) if !text.is_ascii() => f64::INFINITY,
        Run::Words(text) | Run::Typed(text) => text.chars().map(letter).sum::<f64>() + 3.0,
        Run::Math(math) => latex_width(&math.whole()),
    };
    cell.iter().map(run).sum()
}
