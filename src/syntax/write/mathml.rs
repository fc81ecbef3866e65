//! MathML, converted from our own LaTeX. The converter takes much stack for each level of nesting,
//! so a deep formula is converted in layers, from the inside out.

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};

/// The levels of groups, sized brackets and environments that are converted at once.
const LAYER: usize = 6;

/// A `<math>` element, as a block or within a line of text. If the converter refuses the LaTeX, it
/// holds an `<merror>` that says so.
pub(crate) fn mathml(latex: &str, block: bool) -> String {
    layered(&without_spacing(latex), block).unwrap_or_else(|| {
        "<math><merror><mtext>this formula cannot be set in MathML</mtext></merror></math>".into()
    })
}

/// Without the spacing of rows and columns and the empty brackets, which the converter does not
/// know.
fn without_spacing(latex: &str) -> String {
    let mut rows = latex.split(r"\\[");
    let first = rows.next().unwrap_or_default();
    let rest = rows.map(|row| row.split_once("ex]").map_or(row, |(_, row)| row));
    let joined = [first].into_iter().chain(rest).collect::<Vec<_>>().join(r"\\");
    ["@{}", r"\biggl.", r"\bigl."].iter().fold(joined, |latex, sign| latex.replace(sign, ""))
}

fn layered(mut rest: &str, block: bool) -> Option<String> {
    let (mut latex, mut layers) = (String::new(), Vec::new());
    // For each open group, where it starts and the levels within it.
    let mut open: Vec<(usize, usize)> = Vec::new();
    while let Some(sign) = token(rest) {
        let after = &rest[sign.len()..];
        let length = match sign {
            r"\right" => after.len() - after.trim_start().len() + token(after.trim_start())?.len(),
            r"\end" => after.find('}')? + 1,
            _ => 0,
        };
        open.extend(matches!(sign, "{" | r"\left" | r"\begin").then_some((latex.len(), 0)));
        latex.extend([sign, &after[..length]]);
        rest = &after[length..];
        if !matches!(sign, "}" | r"\right" | r"\end") {
            continue;
        }
        let (start, mut within) = open.pop()?;
        if let Some((_, levels)) = open.last_mut() {
            if within + 1 >= LAYER {
                let whole = convert(&latex.split_off(start), block, &layers)?;
                latex += &format!(r"{{\text{{@{}}}}}", layers.len());
                layers.push(whole.split_once('>')?.1.strip_suffix("</math>")?.to_owned());
                within = 0;
            }
            *levels = (within + 1).max(*levels);
        }
    }
    convert(&latex, block, &layers)
}

/// The first command or character.
fn token(latex: &str) -> Option<&str> {
    let name = latex.strip_prefix('\\').unwrap_or(latex);
    let letters = name.bytes().take_while(u8::is_ascii_alphabetic).count();
    let length = if name.len() < latex.len() { letters } else { 0 };
    Some(&latex[..latex.len() - name.len() + length.max(name.chars().next()?.len_utf8())])
}

/// Converts LaTeX in which `\text{@k}` stands for the kth of the `layers` within.
fn convert(latex: &str, block: bool, layers: &[String]) -> Option<String> {
    let config = MathCoreConfig { xml_namespace: true, ..MathCoreConfig::default() };
    let display = if block { MathDisplay::Block } else { MathDisplay::Inline };
    let converted =
        LatexToMathML::new(config).ok()?.convert_with_local_state(latex, display).ok()?;
    let mut pieces = converted.mathml.split("<mtext>@");
    let mut out = pieces.next()?.to_owned();
    for piece in pieces {
        let (number, rest) = piece.split_once("</mtext>")?;
        out.extend(["<mrow>", layers.get(number.parse::<usize>().ok()?)?, "</mrow>", rest]);
    }
    Some(out)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn layers_give_what_one_conversion_gives() {
        let wrap = |x: String, k| match k % 3 {
            0 => format!(r"\frac{{{k} + a}}{{{x}}}"),
            1 => format!(r"\left\{{ {x} \right\}}^{{2}}"),
            _ => format!(r"\begin{{bmatrix}} \sqrt{{{x}}} & \left( y \right) \end{{bmatrix}}"),
        };
        let latex = (0..12).fold("x".to_owned(), wrap);
        let ours = mathml(&latex, true);
        let thread = std::thread::Builder::new().stack_size(64 << 20);
        let whole = thread.spawn(move || convert(&latex, true, &[])).unwrap().join().unwrap();
        // A layer does not know that it stands in small type, and keeps the space around its signs.
        let ignored = ["<mrow>", "</mrow>", r#" lspace="0" rspace="0""#];
        let bare = |mathml: String| ignored.iter().fold(mathml, |x, sign| x.replace(sign, ""));
        assert_eq!(bare(ours), bare(whole.unwrap()));
    }

    #[test]
    fn what_cannot_be_converted_is_an_error() {
        assert!(mathml(r"\nonsense{x}", false).contains("<merror>"));
    }
}
