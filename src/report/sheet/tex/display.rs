//! Chains of equations, aligned at their signs where there is room and broken where there is none.

use crate::report::sheet::parts::Chain;
use crate::syntax::latex_width;

/// The points that a sign takes with its spaces, and those of the indent of a continued line.
const SIGN: f64 = 16.0;
const LONG_SIGN: f64 = 28.0;
const QUAD: f64 = 12.0;
/// The points that the frame of a box takes.
const FRAME: f64 = 14.0;
/// The most rows in a box, which no page break can part.
const BOXED_ROWS: usize = 12;
/// The most rows in one environment, all of which TeX holds in its memory.
const BLOCK_ROWS: usize = 50;

pub(super) fn plain(chains: &[Chain], room: f64) -> String {
    aligned(&rows(chains, room))
}

/// In a box, or between two rules if that would be too tall.
pub(super) fn boxed(chains: &[Chain], room: f64) -> String {
    let rows = rows(chains, room - FRAME);
    let body = rows.join(" \\\\\n");
    match &rows[..] {
        // A matrix has marks of its own.
        [only] if only.matches('&').count() == 1 => {
            format!("\\[\n\\boxed{{{}}}\n\\]", only.replacen('&', "", 1))
        }
        _ if body.matches(r"\\").count() < BOXED_ROWS => {
            format!("\\[\n\\boxed{{\\begin{{aligned}}\n{body}\n\\end{{aligned}}}}\n\\]")
        }
        _ => format!("\\noindent\\hrulefill\n{}\n\\hrulefill\\null", aligned(&rows)),
    }
}

fn aligned(rows: &[String]) -> String {
    let block =
        |rows: &[String]| format!("\\begin{{align*}}\n{}\n\\end{{align*}}", rows.join(" \\\\\n"));
    rows.chunks(BLOCK_ROWS).map(block).collect::<Vec<_>>().join("\n")
}

fn sign_width(sign: &str) -> f64 {
    if sign.starts_with(r"\Long") { LONG_SIGN } else { SIGN }
}

/// The width of all sides but the first, on one line.
fn tail_width(chain: &Chain) -> f64 {
    chain.rest.iter().map(|(sign, side)| sign_width(sign) + latex_width(&side.whole())).sum()
}

/// Rows with one `&` each.
fn rows(chains: &[Chain], room: f64) -> Vec<String> {
    let chains: Vec<Chain> = chains.iter().flat_map(|chain| chain.by_entries(room)).collect();
    let firsts = chains.iter().map(|chain| latex_width(&chain.first.whole()));
    let (narrowest, widest) = firsts.fold((room, 0.0f64), |(a, b), x| (a.min(x), b.max(x)));
    let sides = || chains.iter().flat_map(|chain| &chain.rest);
    let all_fit = sides().all(|(_, side)| widest + SIGN + latex_width(&side.whole()) <= room);
    let at_signs = chains.iter().all(|chain| !chain.rest.is_empty())
        && widest - narrowest < 0.15 * room
        && (widest < 0.2 * room || all_fit && widest < 0.6 * room);
    let mut rows = Vec::new();
    for chain in &chains {
        let first = chain.first.whole();
        if at_signs {
            let mut tail = tail(chain, room - widest, "&").into_iter();
            rows.extend(tail.next().map(|row| format!("{first} {row}")));
            rows.extend(tail);
        } else if latex_width(&first) + tail_width(chain) <= room {
            rows.push(format!("& {first} {}", tail(chain, room, "").concat()));
        } else {
            let lines = chain.first.lines(room - QUAD).into_iter().enumerate();
            let lead = |i| if i == 0 { "&" } else { r"&\quad" };
            rows.extend(lines.map(|(i, line)| format!("{} {line}", lead(i))));
            rows.extend(tail(chain, room - QUAD, r"&\quad "));
        }
    }
    rows
}

/// All sides but the first: in one row if they fit, or else each from a row of its own.
fn tail(chain: &Chain, room: f64, lead: &str) -> Vec<String> {
    if !chain.rest.is_empty() && tail_width(chain) <= room {
        let sides = chain.rest.iter().map(|(sign, side)| format!("{sign} {}", side.whole()));
        return vec![format!("{lead}{}", sides.collect::<Vec<_>>().join(" "))];
    }
    let mut rows = Vec::new();
    for &(sign, ref side) in &chain.rest {
        let lines = side.lines(room - sign_width(sign)).into_iter().enumerate();
        let opening = |i| if i == 0 { sign } else { r"\quad" };
        rows.extend(lines.map(|(i, line)| format!("{lead}{} {line}", opening(i))));
    }
    rows
}
