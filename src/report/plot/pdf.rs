//! A picture for LaTeX, with no package: the lines as operators of PDF, and the text set by TeX.

use super::figure::{Ink, Point, Sign};
use super::frame::{DASHES, Picture, TEXT_COLOUR, TINT_OPACITY, cross, head};
use super::shapes::{Anchor, CURVE_WIDTH, Shape};

/// The points of PDF in a pixel, so that two panels stand side by side.
const SCALE: f64 = 0.56;

/// A `picture` environment; `set` makes TeX of a text.
pub(super) fn environment(picture: &Picture, set: fn(&str) -> String) -> String {
    let [width, height] = picture.size;
    let (mut lines, mut texts) = (String::new(), String::new());
    // A tint is opaque here, so it goes under all else.
    let (tints, others): (Vec<_>, Vec<_>) =
        picture.shapes.iter().partition(|x| matches!(x, Shape::Tint(_)));
    for shape in tints.into_iter().chain(others) {
        let Shape::Text { at: [x, y], text, anchor, size } = shape else {
            lines += &(operators(shape) + "\n");
            continue;
        };
        let font = if *size > 13.5 { r"\footnotesize" } else { r"\scriptsize" };
        let placed = |side: &str| format!(r"\makebox(0,0){side}{{{font} {}}}", set(text));
        let label = match anchor {
            Anchor::Start => placed("[l]"),
            Anchor::Middle => placed(""),
            Anchor::End => placed("[r]"),
            Anchor::Upright => {
                format!(r"\pdfliteral{{q 0 1 -1 0 0 0 cm}}{}\pdfliteral{{Q}}", placed(""))
            }
        };
        texts += &format!("\\put({x:.1},{:.1}){{{label}}}\n", height - y);
    }
    format!(
        "{{\\setlength{{\\unitlength}}{{{SCALE}bp}}\\begin{{picture}}({width:.0},{height:.0})\n\
         \\put(0,{height:.1}){{\\pdfliteral{{q {SCALE} 0 0 -{SCALE} 0 0 cm 1 j\n{lines}Q}}}}\n\
         {texts}\\end{{picture}}}}"
    )
}

/// The operators that choose an ink, faded towards the white of the paper.
fn colour(ink: Ink, strength: f64) -> String {
    let (own, opacity) = ink.paint();
    let part = |x: u8| format!("{:.2}", 1.0 - strength * opacity * (1.0 - f64::from(x) / 255.0));
    let parts = own.unwrap_or(TEXT_COLOUR).map(part).join(" ");
    format!("{parts} RG {parts} rg")
}

fn path(points: &[Point]) -> String {
    let operator = |i: usize| {
        if i == 0 {
            "m "
        } else if i.is_multiple_of(8) {
            "l\n"
        } else {
            "l "
        }
    };
    points.iter().enumerate().map(|(i, [x, y])| format!("{x:.1} {y:.1} {}", operator(i))).collect()
}

fn circle([x, y]: Point, radius: f64) -> Vec<Point> {
    let corner = |k: u8| (f64::from(k) * std::f64::consts::TAU / 16.0).sin_cos();
    (0..16).map(corner).map(|(sin, cos)| [x + radius * cos, y + radius * sin]).collect()
}

fn operators(shape: &Shape) -> String {
    let stroked = |ink, width: f64, path: String| format!("{} {width} w {path}", colour(ink, 1.0));
    match *shape {
        Shape::Line { ref points, ink, width, dashed } => {
            let dashes =
                if dashed { format!("{} {}", DASHES[0], DASHES[1]) } else { String::new() };
            format!("[{dashes}] 0 d {}S", stroked(ink, width, path(points)))
        }
        Shape::Tint(ref corners) => {
            format!("{} {}f", colour(Ink::Series(0), TINT_OPACITY), path(corners))
        }
        Shape::Head { tip, up, ink } => format!("{} {}f", colour(ink, 1.0), path(&head(tip, up))),
        Shape::Spot { at, sign: Sign::Pole, ink } => {
            format!("[] 0 d {}S", stroked(ink, CURVE_WIDTH, cross(at).map(|x| path(&x)).concat()))
        }
        Shape::Spot { at, sign, ink } => {
            let end = if sign == Sign::Dot { "f" } else { "s" };
            format!("[] 0 d {}{end}", stroked(ink, CURVE_WIDTH, path(&circle(at, sign.radius()))))
        }
        Shape::Text { .. } => String::new(),
    }
}
