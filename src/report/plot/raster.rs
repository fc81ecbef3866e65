//! A picture as PNG, lettered in an embedded font.

use tiny_skia::{
    Color, FillRule, LineJoin, Paint, Path, PathBuilder, Pixmap, Stroke, StrokeDash, Transform,
};
use ttf_parser::{Face, OutlineBuilder};

use super::figure::{Ink, Point, Sign};
use super::frame::{BASELINE, DASHES, Picture, TEXT_COLOUR, TINT_OPACITY, cross, head};
use super::shapes::{Anchor, CURVE_WIDTH, Shape};
use crate::error::{Error, Result};

/// The pixels of the file along one of the picture, so that it is sharp on dense screens and paper.
const DENSITY: f32 = 2.0;

pub(super) fn png(picture: &Picture) -> Result<Vec<u8>> {
    let encoded = || {
        let [width, height] = picture.size.map(|length| (length as f32 * DENSITY) as u32);
        let face = Face::parse(dejavu::sans::regular(), 0).ok()?;
        let mut canvas = Canvas { pixmap: Pixmap::new(width, height)?, face };
        canvas.pixmap.fill(Color::WHITE);
        for shape in &picture.shapes {
            canvas.draw(shape);
        }
        canvas.pixmap.encode_png().ok()
    };
    encoded().ok_or_else(|| Error::input("the plot cannot be made a PNG").help("write an SVG"))
}

struct Canvas {
    pixmap: Pixmap,
    face: Face<'static>,
}

fn paint(ink: Ink, opacity: f64) -> Paint<'static> {
    let (colour, own) = ink.paint();
    let ([red, green, blue], mut paint) = (colour.unwrap_or(TEXT_COLOUR), Paint::default());
    paint.set_color_rgba8(red, green, blue, (255.0 * own * opacity) as u8);
    paint
}

fn polyline(points: &[Point]) -> Option<Path> {
    let (mut path, first) = (PathBuilder::new(), points.first()?);
    path.move_to(first[0] as f32, first[1] as f32);
    points[1..].iter().for_each(|&[x, y]| path.line_to(x as f32, y as f32));
    path.finish()
}

impl Canvas {
    /// `None` for a shape with nothing to show.
    fn draw(&mut self, shape: &Shape) -> Option<()> {
        match *shape {
            Shape::Line { ref points, ink, width, dashed } => {
                self.stroke(&polyline(points)?, ink, width, dashed);
            }
            Shape::Tint(ref corners) => {
                self.fill(&polyline(corners)?, Ink::Series(0), TINT_OPACITY)
            }
            Shape::Head { tip, up, ink } => self.fill(&polyline(&head(tip, up))?, ink, 1.0),
            Shape::Spot { at, sign: Sign::Pole, ink } => {
                for line in cross(at) {
                    self.stroke(&polyline(&line)?, ink, CURVE_WIDTH, false);
                }
            }
            Shape::Spot { at: [x, y], sign, ink } => {
                let circle = PathBuilder::from_circle(x as f32, y as f32, sign.radius() as f32)?;
                match sign {
                    Sign::Dot => self.fill(&circle, ink, 1.0),
                    _ => self.stroke(&circle, ink, CURVE_WIDTH, false),
                }
            }
            Shape::Text { at, ref text, anchor, size } => {
                self.fill(&self.lettering(text, at, anchor, size as f32)?, Ink::Text, 1.0);
            }
        }
        Some(())
    }

    fn fill(&mut self, path: &Path, ink: Ink, opacity: f64) {
        let scale = Transform::from_scale(DENSITY, DENSITY);
        self.pixmap.fill_path(path, &paint(ink, opacity), FillRule::Winding, scale, None);
    }

    fn stroke(&mut self, path: &Path, ink: Ink, width: f64, dashed: bool) {
        let dash = dashed.then(|| StrokeDash::new(DASHES.into(), 0.0)).flatten();
        let stroke =
            Stroke { width: width as f32, line_join: LineJoin::Round, dash, ..Stroke::default() };
        let scale = Transform::from_scale(DENSITY, DENSITY);
        self.pixmap.stroke_path(path, &paint(ink, 1.0), &stroke, scale, None);
    }

    fn lettering(&self, text: &str, [x, y]: Point, anchor: Anchor, size: f32) -> Option<Path> {
        let mut line = Lettering { path: PathBuilder::new(), advance: 0.0 };
        for glyph in text.chars().filter_map(|c| self.face.glyph_index(c)) {
            self.face.outline_glyph(glyph, &mut line);
            line.advance += f32::from(self.face.glyph_hor_advance(glyph).unwrap_or(0));
        }
        let unit = size / f32::from(self.face.units_per_em());
        let (share, turn) = match anchor {
            Anchor::Start => (0.0, 0.0),
            Anchor::Middle => (0.5, 0.0),
            Anchor::End => (1.0, 0.0),
            Anchor::Upright => (0.5, -90.0),
        };
        let placing = Transform::from_scale(unit, -unit)
            .post_translate(-share * line.advance * unit, BASELINE as f32 * size)
            .post_rotate(turn)
            .post_translate(x as f32, y as f32);
        line.path.finish()?.transform(placing)
    }
}

/// The outlines of a line of letters, in the units of the font.
struct Lettering {
    path: PathBuilder,
    advance: f32,
}

impl OutlineBuilder for Lettering {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.advance + x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.advance + x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.quad_to(self.advance + x1, y1, self.advance + x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.path.cubic_to(self.advance + x1, y1, self.advance + x2, y2, self.advance + x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
