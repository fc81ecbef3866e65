//! The marks of a panel as shapes in pixels, cut to its drawing area, with labels that do not
//! overlap.

use super::figure::{Axis, Ink, Mark, Panel, Point, Sign};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
    /// Centred, and read from below.
    Upright,
}

#[derive(Clone, Debug)]
pub(super) enum Shape {
    Line {
        points: Vec<Point>,
        ink: Ink,
        width: f64,
        dashed: bool,
    },
    /// A region, tinted lightly.
    Tint(Vec<Point>),
    /// The head of an arrow that points up or down.
    Head {
        tip: Point,
        up: bool,
        ink: Ink,
    },
    Spot {
        at: Point,
        sign: Sign,
        ink: Ink,
    },
    /// The point is at half the height of the letters.
    Text {
        at: Point,
        text: String,
        anchor: Anchor,
        size: f64,
    },
}

impl Shape {
    pub(super) fn rule(points: impl Into<Vec<Point>>, ink: Ink) -> Shape {
        Shape::Line { points: points.into(), ink, width: 1.0, dashed: false }
    }
}

pub(super) const CURVE_WIDTH: f64 = 1.8;
pub(super) const LABEL_SIZE: f64 = 12.0;

/// A drawing area, in pixels that count from the top left.
pub(super) struct Area {
    pub(super) corner: Point,
    pub(super) size: Point,
    pub(super) axes: [Axis; 2],
    /// The width and the height of a character.
    pub(super) letter: Point,
}

impl Area {
    fn shares(&self, point: Point) -> Point {
        [0, 1].map(|i| self.axes[i].share(point[i]).clamp(-1e9, 1e9))
    }

    fn pixel_at(&self, shares: Point) -> Point {
        let [x, y] = shares.map(|share| share.clamp(0.0, 1.0));
        [self.corner[0] + x * self.size[0], self.corner[1] + (1.0 - y) * self.size[1]]
    }

    /// The pixel of a point, or the nearest one inside.
    pub(super) fn pixel(&self, point: Point) -> Point {
        self.pixel_at(self.shares(point))
    }

    fn holds(&self, point: Point) -> bool {
        self.shares(point).iter().all(|share| (-1e-9..=1.0 + 1e-9).contains(share))
    }

    /// The two axes through the origin, and the marks.
    pub(super) fn shapes(&self, panel: &Panel) -> Vec<Shape> {
        let (mut shapes, mut labels) = (Vec::new(), Labels { area: self, placed: Vec::new() });
        let [x, y] = [0, 1].map(|i| self.axes[i].range);
        let zero = [[[x[0], 0.0], [x[1], 0.0]], [[0.0, y[0]], [0.0, y[1]]]];
        for axis in zero.iter().take(if panel.is_plane { 2 } else { 1 }) {
            shapes.extend(self.clipped(axis).into_iter().map(|line| Shape::rule(line, Ink::Guide)));
        }
        for mark in &panel.marks {
            self.draw(mark, &mut shapes, &mut labels);
        }
        shapes.extend(labels.placed.into_iter().map(|(_, text)| text));
        shapes
    }

    fn draw(&self, mark: &Mark, shapes: &mut Vec<Shape>, labels: &mut Labels) {
        let upright = |tip: Point, ink, width| {
            let points = vec![self.pixel([tip[0], 0.0]), self.pixel(tip)];
            Shape::Line { points, ink, width, dashed: false }
        };
        match *mark {
            Mark::Curve { ref points, ink, dashed } => {
                let width = if dashed { 1.1 } else { CURVE_WIDTH };
                let line = |points| Shape::Line { points: thinned(points), ink, width, dashed };
                shapes.extend(self.clipped(points).into_iter().map(line));
            }
            Mark::Arrow { tip, ref label, ink } => {
                let (top, up) = (self.pixel(tip), tip[1] >= 0.0);
                shapes.extend([upright(tip, ink, CURVE_WIDTH), Shape::Head { tip: top, up, ink }]);
                labels.place(label, top, up);
            }
            Mark::Stem { tip, ink } if tip[1].is_finite() => {
                shapes.push(upright(tip, ink, 1.2));
                let dot = Shape::Spot { at: self.pixel(tip), sign: Sign::Dot, ink };
                shapes.extend(self.holds(tip).then_some(dot));
            }
            Mark::Spot { at, sign, ref label, ink } if self.holds(at) => {
                shapes.push(Shape::Spot { at: self.pixel(at), sign, ink });
                labels.place(label, self.pixel(at), true);
            }
            Mark::Shade(ref corners) => {
                shapes.push(Shape::Tint(corners.iter().map(|&x| self.pixel(x)).collect()));
            }
            Mark::Stem { .. } | Mark::Spot { .. } => {}
        }
    }

    /// The stretches of a curve that lie inside.
    fn clipped(&self, points: &[Point]) -> Vec<Vec<Point>> {
        let (mut lines, mut joined): (Vec<Vec<Point>>, _) = (Vec::new(), false);
        for pair in points.windows(2) {
            let (a, b) = (self.shares(pair[0]), self.shares(pair[1]));
            let is_finite = pair.as_flattened().iter().all(|x| x.is_finite());
            let Some([enter, leave]) = crossing(a, b).filter(|_| is_finite) else {
                joined = false;
                continue;
            };
            let along = |share: f64| self.pixel_at([0, 1].map(|i| a[i] + share * (b[i] - a[i])));
            match lines.last_mut().filter(|_| joined) {
                Some(line) => line.push(along(leave)),
                None => lines.push(vec![along(enter), along(leave)]),
            }
            joined = leave == 1.0;
        }
        lines
    }
}

/// How far along a segment it enters and leaves the unit square, by Liang and Barsky's method.
fn crossing(a: Point, b: Point) -> Option<[f64; 2]> {
    let (mut enter, mut leave) = (0.0f64, 1.0f64);
    for (from, to) in a.into_iter().zip(b) {
        if from == to {
            (0.0..=1.0).contains(&from).then_some(())?;
            continue;
        }
        let [near, far] = [0.0, 1.0].map(|side| (side - from) / (to - from));
        (enter, leave) = (enter.max(near.min(far)), leave.min(near.max(far)));
    }
    (enter <= leave).then_some([enter, leave])
}

/// A line that looks the same with fewer points: the ends and the extremes within each column of
/// pixels, less those that lie straight between their neighbours.
fn thinned(points: Vec<Point>) -> Vec<Point> {
    let mut kept: Vec<Point> = Vec::new();
    for column in points.chunk_by(|a, b| a[0].floor() == b[0].floor()) {
        let by_height = |&a: &usize, &b: &usize| column[a][1].total_cmp(&column[b][1]);
        let low = (0..column.len()).min_by(by_height).unwrap_or(0);
        let high = (0..column.len()).max_by(by_height).unwrap_or(0);
        let mut chosen = vec![0, low.min(high), low.max(high), column.len() - 1];
        chosen.dedup();
        for next in chosen.into_iter().map(|i| column[i]) {
            if let [.., a, b] = kept[..] {
                let (u, v) = ([b[0] - a[0], b[1] - a[1]], [next[0] - b[0], next[1] - b[1]]);
                // Twice the area of the triangle that is lost, in square pixels.
                if (u[0] * v[1] - u[1] * v[0]).abs() < 0.05 && u[0] * v[0] + u[1] * v[1] >= 0.0 {
                    kept.pop();
                }
            }
            kept.push(next);
        }
    }
    kept
}

struct Labels<'a> {
    area: &'a Area,
    /// Each with its centre and its width.
    placed: Vec<((Point, f64), Shape)>,
}

impl Labels<'_> {
    /// Puts a label at the first free corner of a point; with none free it is left out.
    fn place(&mut self, text: &str, at: Point, above: bool) {
        let Area { corner, size, letter, .. } = *self.area;
        let width = text.chars().count() as f64 * letter[0];
        let across = width / 2.0 + 0.9 * letter[0];
        let rise = if above { -0.6 } else { 0.6 } * letter[1];
        let corners = [[across, rise], [across, -rise], [-across, rise], [-across, -rise]];
        let is_free = |centre: &Point| {
            let clear = |((other, breadth), _): &((Point, f64), Shape)| {
                (other[0] - centre[0]).abs() > (width + breadth + letter[0]) / 2.0
                    || (other[1] - centre[1]).abs() >= letter[1]
            };
            let reach = [width / 2.0, letter[1] / 3.0];
            let inside =
                |i: usize| (reach[i]..=size[i] - reach[i]).contains(&(centre[i] - corner[i]));
            inside(0) && inside(1) && self.placed.iter().all(clear)
        };
        let free = corners.into_iter().map(|[x, y]| [at[0] + x, at[1] + y]).find(is_free);
        if let Some(centre) = free.filter(|_| !text.is_empty()) {
            let (anchor, shift) =
                if centre[0] > at[0] { (Anchor::Start, -0.5) } else { (Anchor::End, 0.5) };
            let (at, text) = ([centre[0] + shift * width, centre[1]], text.to_owned());
            let label = Shape::Text { at, text, anchor, size: LABEL_SIZE };
            self.placed.push(((centre, width), label));
        }
    }
}
