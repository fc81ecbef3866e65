//! MathML, converted from our own LaTeX.

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};

/// A `<math>` element, as a block or within a line of text. LaTeX that cannot be converted is
/// shown as text.
pub(crate) fn mathml(latex: &str, block: bool) -> String {
    let config = MathCoreConfig { xml_namespace: true, ..MathCoreConfig::default() };
    let display = if block { MathDisplay::Block } else { MathDisplay::Inline };
    let converter = LatexToMathML::new(config).ok();
    match converter.and_then(|converter| converter.convert_with_local_state(latex, display).ok()) {
        Some(converted) => converted.mathml,
        None => {
            let text = latex.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
            format!("<math><mtext>{text}</mtext></math>")
        }
    }
}
