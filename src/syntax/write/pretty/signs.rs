//! The Unicode characters for scripts, tall brackets and the names of functions.

use super::Block;
use crate::expr::Func;
use crate::syntax::write::book::Fence;

/// Characters and their small forms.
pub(super) type Script = [&'static str; 2];

pub(super) const RAISED: Script =
    ["0123456789+−=()abcdefghijklmnoprstuvwxyzT", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵀ"];
pub(super) const LOWERED: Script =
    ["0123456789+−=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"];

/// A text in small characters with no spaces, if there is one for each of its own.
pub(super) fn small(text: &str, [plain, small]: Script) -> Option<String> {
    let shrunk = |c| plain.chars().zip(small.chars()).find(|pair| pair.0 == c).map(|pair| pair.1);
    text.chars().filter(|&c| c != ' ').map(shrunk).collect()
}

/// A whole number as an exponent.
pub(crate) fn superscript(whole: i64) -> String {
    small(&whole.to_string().replace('-', "−"), RAISED).unwrap_or_default()
}

pub(super) fn head(func: Func) -> &'static str {
    use Func::*;
    match func {
        Log => "ln",
        Re => "Re",
        Im => "Im",
        Gamma | UpperGamma => "Γ",
        LowerGamma => "γ",
        Digamma => "ψ",
        Zeta => "ζ",
        Beta => "B",
        AiryAi => "Ai",
        AiryBi => "Bi",
        Delta | Kronecker => "δ",
        Laplace => "ℒ",
        InverseLaplace => "ℒ⁻¹",
        Fourier => "ℱ",
        InverseFourier => "ℱ⁻¹",
        Z => "𝒵",
        InverseZ => "𝒵⁻¹",
        _ if func.has_order() => func.latex(),
        _ => func.name(),
    }
}

/// A bracket on one line, then its top, its stem, its middle and its bottom.
type Bracket = [&'static str; 5];

pub(super) fn brackets(fence: Fence) -> [Bracket; 2] {
    const BAR: Bracket = ["|", "│", "│", "│", "│"];
    match fence {
        Fence::Round => [["(", "⎛", "⎜", "⎜", "⎝"], [")", "⎞", "⎟", "⎟", "⎠"]],
        Fence::Square => [["[", "⎡", "⎢", "⎢", "⎣"], ["]", "⎤", "⎥", "⎥", "⎦"]],
        Fence::Curly => [["{", "⎧", "⎪", "⎨", "⎩"], ["}", "⎫", "⎪", "⎬", "⎭"]],
        Fence::Floor => [["⌊", "⎢", "⎢", "⎢", "⎣"], ["⌋", "⎥", "⎥", "⎥", "⎦"]],
        Fence::Ceiling => [["⌈", "⎡", "⎢", "⎢", "⎢"], ["⌉", "⎤", "⎥", "⎥", "⎥"]],
        Fence::Bars => [BAR, BAR],
        Fence::Evaluated => [[""; 5], BAR],
    }
}

/// A bracket as tall as `inside`.
pub(super) fn stretched([single, top, stem, middle, bottom]: Bracket, inside: &Block) -> Block {
    // A line of text with exponents above it needs no tall bracket.
    if inside.height() == 2 && inside.rise() == 1 {
        return Block::text(single);
    }
    let last = inside.height() - 1;
    inside.side(|line| match line {
        _ if last == 0 => single,
        0 => top,
        _ if line == last => bottom,
        _ if line == last / 2 => middle,
        _ => stem,
    })
}

pub(super) fn fenced(fence: Fence, inside: &Block) -> Block {
    let [open, close] = brackets(fence);
    let mut block = stretched(open, inside);
    block.append(inside);
    block.append(&stretched(close, inside));
    block
}
