//! What a plot shows, in the coordinates of its data.

pub(super) type Point = [f64; 2];

/// A colour, by its use.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Ink {
    /// That of the curve with this number.
    Series(usize),
    Text,
    Guide,
    Grid,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sign {
    Dot,
    Pole,
    Zero,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Mark {
    /// A point that is not finite breaks the curve.
    Curve {
        points: Vec<Point>,
        ink: Ink,
        dashed: bool,
    },
    /// An impulse: an arrow from the axis up to its tip.
    Arrow {
        tip: Point,
        label: String,
        ink: Ink,
    },
    Stem {
        tip: Point,
        ink: Ink,
    },
    Spot {
        at: Point,
        sign: Sign,
        label: String,
        ink: Ink,
    },
    /// A polygon, which may reach beyond the panel.
    Shade(Vec<Point>),
}

impl Mark {
    pub(super) fn curve(points: Vec<Point>, ink: Ink) -> Mark {
        Mark::Curve { points, ink, dashed: false }
    }

    pub(super) fn guide(points: impl Into<Vec<Point>>) -> Mark {
        Mark::Curve { points: points.into(), ink: Ink::Guide, dashed: true }
    }

    pub(super) fn dot(at: Point, label: impl Into<String>) -> Mark {
        Mark::Spot { at, sign: Sign::Dot, label: label.into(), ink: Ink::Series(1) }
    }
}

/// How an axis is divided.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Scale {
    Linear,
    Whole,
    /// The coordinate is the common logarithm of what the ticks say.
    Decades,
    Degrees,
    Radians,
}

#[derive(Clone, Debug)]
pub(super) struct Axis {
    pub(super) label: String,
    pub(super) range: [f64; 2],
    pub(super) scale: Scale,
}

impl Axis {
    pub(super) fn new(label: impl Into<String>, range: [f64; 2], scale: Scale) -> Axis {
        Axis { label: label.into(), range, scale }
    }

    pub(super) fn span(&self) -> f64 {
        self.range[1] - self.range[0]
    }

    /// The place of a value, from 0 at the start of the axis to 1 at its end.
    pub(super) fn share(&self, value: f64) -> f64 {
        (value - self.range[0]) / self.span()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Panel {
    pub(super) title: String,
    pub(super) x: Axis,
    pub(super) y: Axis,
    pub(super) marks: Vec<Mark>,
    /// The names of the curves in their inks, and remarks without one.
    pub(super) key: Vec<(Option<Ink>, String)>,
    /// Whether a unit must be as long on one axis as on the other.
    pub(super) is_plane: bool,
}

impl Panel {
    pub(super) fn new(title: impl Into<String>, x: Axis, y: Axis) -> Panel {
        Panel { title: title.into(), x, y, marks: Vec::new(), key: Vec::new(), is_plane: false }
    }

    /// The axes for a drawing area of this width and height.
    pub(super) fn axes(&self, size: Point) -> [Axis; 2] {
        let mut axes = [self.x.clone(), self.y.clone()];
        let unit = (self.x.span() / size[0]).max(self.y.span() / size[1]);
        for (axis, length) in axes.iter_mut().zip(size).filter(|_| self.is_plane) {
            let middle = axis.range[0].midpoint(axis.range[1]);
            axis.range = [middle - unit * length / 2.0, middle + unit * length / 2.0];
        }
        axes
    }

    /// The key in rows of at most `room` characters, where a sample of ink counts as four.
    pub(super) fn key_rows(&self, room: usize) -> Vec<Vec<&(Option<Ink>, String)>> {
        let (mut rows, mut used): (Vec<Vec<_>>, _) = (Vec::new(), 0);
        for entry in &self.key {
            let width = entry.1.chars().count() + if entry.0.is_some() { 4 } else { 0 };
            match rows.last_mut().filter(|_| used + width <= room) {
                Some(row) => row.push(entry),
                None => (used, _) = (0, rows.push(vec![entry])),
            }
            used += width + 3;
        }
        rows
    }
}

/// The least and the greatest of the finite values.
pub(super) fn extent(values: impl IntoIterator<Item = f64>) -> Option<[f64; 2]> {
    let finite = values.into_iter().filter(|value| value.is_finite());
    finite.map(|x| [x, x]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
}

/// A range with `share` of its length added at each end; one of no length gets some.
pub(super) fn padded([low, high]: [f64; 2], share: f64) -> [f64; 2] {
    let [low, high] = [low, high].map(|end| end.clamp(-1e300, 1e300));
    let margin = if high - low > 1e-300 { (high - low) * share } else { low.abs().max(1.0) };
    [low - margin, high + margin]
}
