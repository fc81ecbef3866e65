//! MathML, converted from our own LaTeX.

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};

/// The levels of nesting that are converted on the caller's stack.
const SHALLOW: usize = 6;
/// The bytes of stack that the converter may take for each level when it is not optimised.
const STACK_PER_LEVEL: usize = 256 << 10;

/// A `<math>` element, as a block or within a line of text. LaTeX that cannot be converted is
/// shown as text.
pub(crate) fn mathml(latex: &str, block: bool) -> String {
    let latex = &without_spacing(latex);
    let levels = nesting(latex);
    let converted = if levels <= SHALLOW {
        convert(latex, block)
    } else {
        let thread = std::thread::Builder::new().stack_size(levels * STACK_PER_LEVEL);
        std::thread::scope(|scope| {
            thread.spawn_scoped(scope, || convert(latex, block)).ok()?.join().ok()?
        })
    };
    converted.unwrap_or_else(|| {
        let text = latex.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        format!("<math><mtext>{text}</mtext></math>")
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

fn convert(latex: &str, block: bool) -> Option<String> {
    let config = MathCoreConfig { xml_namespace: true, ..MathCoreConfig::default() };
    let display = if block { MathDisplay::Block } else { MathDisplay::Inline };
    let converter = LatexToMathML::new(config).ok()?;
    Some(converter.convert_with_local_state(latex, display).ok()?.mathml)
}

/// The greatest depth of groups, sized brackets and environments.
fn nesting(latex: &str) -> usize {
    let (mut depth, mut deepest) = (0usize, 0);
    for (i, _) in latex.match_indices(['{', '}', '\\']) {
        let at = |signs: [&str; 3]| signs.iter().any(|sign| latex[i..].starts_with(sign));
        depth += usize::from(at(["{", r"\left", r"\begin"]));
        depth = depth.saturating_sub(usize::from(at(["}", r"\right", r"\end"])));
        deepest = deepest.max(depth);
    }
    deepest
}
