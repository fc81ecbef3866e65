//! Panels laid out one below another in pixels, with titles, keys, grids and labelled axes.

use super::figure::{Ink, Panel, Point, Sign};
use super::shapes::{Anchor, Area, CURVE_WIDTH, LABEL_SIZE, Shape};
use super::ticks::ticks;

/// The width and the height of a character of a label.
const LETTER: Point = [6.8, 15.0];
/// The pixels to the right of a drawing area, and below it.
const RIGHT: f64 = 20.0;
const BELOW: f64 = 42.0;
/// The least pixels between two ticks, across and up.
const TICK_GAP: Point = [46.0, 27.0];

pub(super) const TINT_OPACITY: f64 = 0.16;
/// The lengths of a dash and of the gap behind it.
pub(super) const DASHES: [f32; 2] = [5.0, 4.0];
/// How far the baseline lies below the middle of the letters, in units of their size.
pub(super) const BASELINE: f64 = 0.35;
pub(super) const TEXT_COLOUR: [u8; 3] = [0x1b, 0x1f, 0x24];
/// Colours that can be told apart on white and on black, also without red-green vision.
const PALETTE: [[u8; 3]; 5] = [
    [0x2b, 0x7b, 0xd6],
    [0xe0, 0x6c, 0x12],
    [0x1a, 0x9e, 0x77],
    [0xb8, 0x5c, 0xc0],
    [0x99, 0x85, 0x1e],
];

impl Ink {
    /// The colour, unless it is that of the text, and the opacity.
    pub(super) fn paint(self) -> (Option<[u8; 3]>, f64) {
        match self {
            Ink::Series(number) => (Some(PALETTE[number % PALETTE.len()]), 1.0),
            Ink::Text => (None, 1.0),
            Ink::Guide => (None, 0.55),
            Ink::Grid => (None, 0.1),
        }
    }
}

impl Sign {
    pub(super) fn radius(self) -> f64 {
        if self == Sign::Dot { 2.8 } else { 4.6 }
    }
}

/// The two strokes of the sign of a pole.
pub(super) fn cross([x, y]: Point) -> [[Point; 2]; 2] {
    let r = Sign::Pole.radius();
    [[[x - r, y - r], [x + r, y + r]], [[x - r, y + r], [x + r, y - r]]]
}

/// The corners of the head of an arrow.
pub(super) fn head([x, y]: Point, up: bool) -> [Point; 3] {
    let back = if up { 1.0 } else { -1.0 };
    [[x, y - 2.0 * back], [x - 4.5, y + 9.0 * back], [x + 4.5, y + 9.0 * back]]
}

pub(super) struct Picture {
    pub(super) size: Point,
    /// The titles of the panels, for those who cannot see them.
    pub(super) description: String,
    pub(super) shapes: Vec<Shape>,
}

impl Picture {
    pub(super) fn of(panels: &[Panel], [width, height]: Point) -> Picture {
        let titles: Vec<&str> = panels.iter().map(|panel| &*panel.title).collect();
        let mut picture =
            Picture { size: [width, 0.0], description: titles.join("; "), shapes: Vec::new() };
        let height = height * if panels.len() == 1 && width > 2.0 * height { 1.3 } else { 1.0 };
        let inner = height - BELOW - 28.0;
        // All panels have one left margin, so that equal axes stand one above the other.
        let up = |panel: &Panel| ticks(&panel.axes([width - 80.0, inner])[1], inner / TICK_GAP[1]);
        let lengths = panels.iter().flat_map(up).map(|(_, label)| label.chars().count());
        let left = 32.0 + lengths.fold(3, usize::max) as f64 * LETTER[0];
        panels.iter().for_each(|panel| picture.add(panel, left, inner));
        picture
    }

    fn text(&mut self, at: Point, text: &str, anchor: Anchor, size: f64) {
        if !text.is_empty() {
            self.shapes.push(Shape::Text { at, text: text.to_owned(), anchor, size });
        }
    }

    fn add(&mut self, panel: &Panel, left: f64, height: f64) {
        let size = [self.size[0] - left - RIGHT, height];
        self.text([left, self.size[1] + 14.0], &panel.title, Anchor::Start, 14.0);
        self.size[1] += 28.0;
        self.key(panel, left);
        let area =
            Area { corner: [left, self.size[1]], size, axes: panel.axes(size), letter: LETTER };
        self.axes(&area);
        self.shapes.extend(area.shapes(panel));
        self.size[1] += height + BELOW;
    }

    fn key(&mut self, panel: &Panel, left: f64) {
        for row in panel.key_rows(((self.size[0] - left) / LETTER[0]) as usize) {
            let (mut x, y) = (left, self.size[1] + 5.0);
            for (ink, words) in row {
                if let Some(ink) = *ink {
                    let (points, dashed) = (vec![[x, y], [x + 20.0, y]], ink == Ink::Guide);
                    self.shapes.push(Shape::Line { points, ink, width: CURVE_WIDTH, dashed });
                    x += 4.0 * LETTER[0];
                }
                self.text([x, y], words, Anchor::Start, LABEL_SIZE);
                x += (words.chars().count() + 2) as f64 * LETTER[0];
            }
            self.size[1] += 17.0;
        }
    }

    fn axes(&mut self, area: &Area) {
        let ([left, top], [across, up]) = (area.corner, &area.axes);
        let (right, bottom) = (left + area.size[0], top + area.size[1]);
        let mut marked = ticks(across, area.size[0] / TICK_GAP[0]);
        let longest = marked.iter().map(|(_, label)| label.chars().count()).max().unwrap_or(0);
        if longest > 4 {
            marked = ticks(across, area.size[0] / ((longest + 3) as f64 * LETTER[0]));
        }
        for (value, label) in marked {
            let x = area.pixel([value, 0.0])[0];
            self.shapes.push(Shape::rule([[x, top], [x, bottom]], Ink::Grid));
            self.text([x, bottom + 12.0], &label, Anchor::Middle, LABEL_SIZE);
        }
        for (value, label) in ticks(up, area.size[1] / TICK_GAP[1]) {
            let y = area.pixel([0.0, value])[1];
            self.shapes.push(Shape::rule([[left, y], [right, y]], Ink::Grid));
            self.text([left - 6.0, y], &label, Anchor::End, LABEL_SIZE);
        }
        let border = [[left, top], [right, top], [right, bottom], [left, bottom], [left, top]];
        self.shapes.push(Shape::rule(border, Ink::Guide));
        self.text([left.midpoint(right), bottom + 29.0], &across.label, Anchor::Middle, 13.0);
        self.text([11.0, top.midpoint(bottom)], &up.label, Anchor::Upright, 13.0);
    }
}
