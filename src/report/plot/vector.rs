//! A picture as SVG. Text, axes and grid take the current colour, and so follow a dark page.

use super::figure::{Ink, Point, Sign};
use super::frame::{BASELINE, DASHES, Picture, TEXT_COLOUR, TINT_OPACITY, cross, head};
use super::shapes::{Anchor, CURVE_WIDTH, Shape};

/// Text as it may stand in an element or a quoted attribute of HTML or XML.
pub(in crate::report) fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            _ => out.push(if c.is_control() { ' ' } else { c }),
        }
    }
    out
}

/// A file of its own, on white.
pub(super) fn file(picture: &Picture) -> String {
    let ([width, height], colour) = (picture.size, hex(TEXT_COLOUR));
    let attributes = format!(
        r#" xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" color="{colour}""#
    );
    svg(picture, &attributes, "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n")
}

/// An element of a page.
pub(super) fn element(picture: &Picture) -> String {
    svg(picture, "", "")
}

fn svg(picture: &Picture, attributes: &str, background: &str) -> String {
    let ([width, height], title) = (picture.size, escaped(&picture.description));
    let shapes: String = picture.shapes.iter().map(|x| shape(x) + "\n").collect();
    format!(
        "<svg{attributes} viewBox=\"0 0 {width} {height}\" role=\"img\" fill=\"none\" \
         stroke-linejoin=\"round\" font-family=\"DejaVu Sans, Verdana, sans-serif\">\n\
         <title>{title}</title>\n{background}{shapes}</svg>\n"
    )
}

fn hex([red, green, blue]: [u8; 3]) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// The attributes that put an ink on the `stroke` or the `fill`.
fn painted(property: &str, ink: Ink) -> String {
    let (colour, opacity) = ink.paint();
    let faded = if opacity < 1.0 { format!(r#" opacity="{opacity}""#) } else { String::new() };
    format!(r#"{property}="{}"{faded}"#, colour.map_or("currentColor".to_owned(), hex))
}

fn path(points: &[Point]) -> String {
    let pairs: Vec<String> = points.iter().map(|[x, y]| format!("{x:.1},{y:.1}")).collect();
    format!("M{}", pairs.join(" "))
}

fn shape(shape: &Shape) -> String {
    let stroke = |ink, width| format!(r#"{} stroke-width="{width}""#, painted("stroke", ink));
    match *shape {
        Shape::Line { ref points, ink, width, dashed } => {
            let dashes = format!(r#" stroke-dasharray="{} {}""#, DASHES[0], DASHES[1]);
            let dashes = if dashed { &dashes } else { "" };
            format!(r#"<path d="{}" {}{dashes}/>"#, path(points), stroke(ink, width))
        }
        Shape::Tint(ref corners) => {
            let fill = painted("fill", Ink::Series(0));
            format!(r#"<path d="{}Z" {fill} opacity="{TINT_OPACITY}"/>"#, path(corners))
        }
        Shape::Head { tip, up, ink } => {
            format!(r#"<path d="{}Z" {}/>"#, path(&head(tip, up)), painted("fill", ink))
        }
        Shape::Spot { at, sign: Sign::Pole, ink } => {
            let strokes = cross(at).map(|line| path(&line)).concat();
            format!(r#"<path d="{strokes}" {}/>"#, stroke(ink, CURVE_WIDTH))
        }
        Shape::Spot { at: [x, y], sign, ink } => {
            let paint =
                if sign == Sign::Dot { painted("fill", ink) } else { stroke(ink, CURVE_WIDTH) };
            format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{}" {paint}/>"#, sign.radius())
        }
        Shape::Text { at: [x, y], ref text, anchor, size } => {
            let placing = match anchor {
                Anchor::Start => String::new(),
                Anchor::Middle => r#" text-anchor="middle""#.to_owned(),
                Anchor::End => r#" text-anchor="end""#.to_owned(),
                Anchor::Upright => {
                    format!(r#" text-anchor="middle" transform="rotate(-90 {x:.1} {y:.1})""#)
                }
            };
            let (y, fill, text) = (y + BASELINE * size, painted("fill", Ink::Text), escaped(text));
            format!(
                r#"<text x="{x:.1}" y="{y:.1}" font-size="{size}"{placing} {fill}>{text}</text>"#
            )
        }
    }
}
