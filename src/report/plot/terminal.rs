//! Panels in Braille patterns, which have two by four dots in a character.

use super::figure::{Ink, Panel, Point, Sign};
use super::shapes::{Anchor, Area, Shape};
use super::ticks::ticks;

const CELL: Point = [2.0, 4.0];
/// The bit of each dot in a pattern, by row and column.
const DOTS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
/// The rows of a panel that are not its drawing: the title, the axis, its numbers and a gap.
const AROUND: usize = 4;
/// The least rows between two ticks.
const TICK_ROWS: f64 = 1.6;

pub(super) fn draw(panels: &[Panel], columns: usize, rows: usize, colour: bool) -> String {
    let columns = columns.clamp(30, 120);
    let height =
        (rows.saturating_sub(3) / panels.len().max(1)).saturating_sub(AROUND).clamp(10, 18);
    // A circle needs more rows than a curve.
    let height = |panel: &Panel| if panel.is_plane { height.max(13) } else { height };
    let size = |panel: &Panel, margin: usize| {
        [CELL[0] * (columns - margin - 2) as f64 - 1.0, CELL[1] * height(panel) as f64 - 1.0]
    };
    let labels =
        panels.iter().flat_map(|x| ticks(&x.axes(size(x, 5))[1], height(x) as f64 / TICK_ROWS));
    let margin = labels.map(|(_, label)| label.chars().count()).max().unwrap_or(0).clamp(4, 14) + 1;
    let drawn = panels.iter().map(|panel| {
        let size = size(panel, margin);
        let area = Area { corner: [0.0; 2], size, axes: panel.axes(size), letter: CELL };
        let mut canvas = Canvas::new(columns - margin - 2, height(panel), colour);
        area.shapes(panel).iter().for_each(|shape| canvas.draw(shape));
        heading(panel, columns, colour) + &canvas.framed(&area, margin)
    });
    drawn.collect::<Vec<_>>().join("\n")
}

fn painted(text: &str, ink: Ink, colour: bool) -> String {
    let code = match ink {
        Ink::Series(number) if colour => [36, 33, 32, 35, 31][number % 5],
        Ink::Guide | Ink::Grid if colour => 2,
        _ => return text.to_owned(),
    };
    format!("\x1b[{code}m{text}\x1b[0m")
}

/// Without colour, dots set the first curve apart from the others.
fn is_dotted(ink: Ink, colour: bool) -> bool {
    ink == Ink::Guide || !colour && ink != Ink::Series(0)
}

fn heading(panel: &Panel, columns: usize, colour: bool) -> String {
    let mut out = panel.title.clone();
    if panel.y.label != "value" && !out.to_lowercase().contains(&panel.y.label) {
        out.extend([": ", &panel.y.label]);
        if panel.is_plane {
            out.extend([" against ", &panel.x.label]);
        }
    }
    out = if colour { format!("\x1b[1m{out}\x1b[0m\n") } else { out + "\n" };
    let entry = |(ink, words): &(Option<Ink>, String)| match *ink {
        Some(ink) => {
            let sample = if is_dotted(ink, colour) { "⠂⠂⠂" } else { "⠒⠒⠒" };
            format!("{} {words}", painted(sample, ink, colour))
        }
        None => words.clone(),
    };
    for row in panel.key_rows(columns) {
        out.extend([&row.into_iter().map(entry).collect::<Vec<_>>().join("   "), "\n"]);
    }
    out
}

#[derive(Clone, Copy)]
struct Cell {
    dots: u8,
    /// A character that hides the dots.
    letter: Option<char>,
    ink: Ink,
    is_tinted: bool,
}

struct Canvas {
    rows: Vec<Vec<Cell>>,
    colour: bool,
}

/// The column and the row of the character that holds a pixel.
fn place(pixel: Point) -> [usize; 2] {
    [0, 1].map(|i| (pixel[i].round() / CELL[i]) as usize)
}

impl Canvas {
    fn new(columns: usize, rows: usize, colour: bool) -> Canvas {
        let empty = Cell { dots: 0, letter: None, ink: Ink::Guide, is_tinted: false };
        Canvas { rows: vec![vec![empty; columns]; rows], colour }
    }

    fn cell(&mut self, [column, row]: [usize; 2]) -> Option<&mut Cell> {
        self.rows.get_mut(row)?.get_mut(column)
    }

    fn write(&mut self, place: [usize; 2], letter: char, ink: Ink) {
        if let Some(cell) = self.cell(place) {
            (cell.letter, cell.ink) = (Some(letter), ink);
        }
    }

    fn draw(&mut self, shape: &Shape) {
        match *shape {
            Shape::Line { ref points, ink, dashed, .. } => self.line(points, ink, dashed),
            Shape::Tint(ref corners) => self.tint(corners),
            Shape::Head { tip, up, ink } => self.write(place(tip), if up { '▲' } else { '▼' }, ink),
            Shape::Spot { at, sign, ink } => {
                let taken = self.cell(place(at)).and_then(|cell| cell.letter);
                let letter = match (sign, taken) {
                    (Sign::Dot, _) => '●',
                    (Sign::Pole, Some('○' | '⊗')) | (Sign::Zero, Some('×' | '⊗')) => '⊗',
                    (Sign::Pole, _) => '×',
                    (Sign::Zero, _) => '○',
                };
                self.write(place(at), letter, ink);
            }
            Shape::Text { at, ref text, anchor, .. } => {
                let ([column, row], length) = (place(at), text.chars().count());
                let start = column.saturating_sub(if anchor == Anchor::End { length } else { 0 });
                for (letter, column) in text.chars().zip(start..) {
                    if self.cell([column, row]).is_some_and(|cell| cell.letter.is_none()) {
                        self.write([column, row], letter, Ink::Text);
                    }
                }
            }
        }
    }

    /// Axes and dashed lines have every second and every third dot, so that curves stand out.
    fn line(&mut self, points: &[Point], ink: Ink, dashed: bool) {
        let every = if dashed { 3 } else { 1 + usize::from(is_dotted(ink, self.colour)) };
        let (mut last, mut count) = (None, 0);
        for pair in points.windows(2) {
            let steps = (pair[1][0] - pair[0][0]).abs().max((pair[1][1] - pair[0][1]).abs()).ceil();
            for step in 0..=steps as usize {
                let share = step as f64 / steps.max(1.0);
                let dot = [0, 1].map(|i| (pair[0][i] + share * (pair[1][i] - pair[0][i])).round());
                if last.replace(dot) == Some(dot) {
                    continue;
                }
                if let Some(cell) = self.cell(place(dot)).filter(|_| count % every == 0) {
                    cell.dots |= DOTS[dot[1] as usize % 4][dot[0] as usize % 2];
                    cell.ink = if ink == Ink::Guide { cell.ink } else { ink };
                }
                count += 1;
            }
        }
    }

    /// Tints the characters whose middles have an odd number of edges to their left.
    fn tint(&mut self, corners: &[Point]) {
        for (row, cells) in self.rows.iter_mut().enumerate() {
            let y = row as f64 * CELL[1] + 1.5;
            let edges = corners.iter().zip(corners.iter().cycle().skip(1));
            let crossings: Vec<f64> = (edges.filter(|(a, b)| (a[1] > y) != (b[1] > y)))
                .map(|(a, b)| a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]))
                .collect();
            for (column, cell) in cells.iter_mut().enumerate() {
                let x = column as f64 * CELL[0] + 0.5;
                cell.is_tinted |= crossings.iter().filter(|&&edge| edge < x).count() % 2 == 1;
            }
        }
    }

    fn row(&self, cells: &[Cell]) -> String {
        let letter = |cell: &Cell| match (cell.letter, cell.dots) {
            (Some(letter), _) => letter,
            (None, 0) if cell.is_tinted => '░',
            (None, 0) => ' ',
            (None, dots) => char::from_u32(0x2800 + u32::from(dots)).unwrap_or(' '),
        };
        let run = |run: &[Cell]| {
            painted(&run.iter().map(letter).collect::<String>(), run[0].ink, self.colour)
        };
        cells.chunk_by(|a, b| a.ink == b.ink).map(run).collect()
    }

    /// The drawing with its axes, whose numbers take `margin` columns on the left.
    fn framed(&self, area: &Area, margin: usize) -> String {
        let mut beside = vec![String::new(); self.rows.len()];
        for (value, label) in ticks(&area.axes[1], self.rows.len() as f64 / TICK_ROWS) {
            if let Some(slot) = beside.get_mut(place(area.pixel([0.0, value]))[1]) {
                *slot = label;
            }
        }
        let mut out = String::new();
        for (label, cells) in beside.iter().zip(&self.rows) {
            let edge = if label.is_empty() { '│' } else { '┤' };
            out.extend([format!("{label:>margin$}{edge}{}", self.row(cells)).trim_end(), "\n"]);
        }
        out + &self.bottom(area, margin)
    }

    /// The axis with its name at the end, and the row of its numbers.
    fn bottom(&self, area: &Area, margin: usize) -> String {
        let width = self.rows.first().map_or(0, Vec::len);
        let (mut axis, mut numbers, mut used) = (vec!['─'; width], String::new(), 0);
        for (value, label) in ticks(&area.axes[0], width as f64 / 8.0) {
            let (column, length) = (place(area.pixel([value, 0.0]))[0], label.chars().count());
            let start = (margin + 1 + column).saturating_sub(length / 2);
            let start = start.min((margin + 2 + width).saturating_sub(length));
            if let Some(tick) = axis.get_mut(column).filter(|_| length > 0 && start > used) {
                *tick = '┬';
                numbers.extend([" ".repeat(start - used), label]);
                used = start + length;
            }
        }
        let (axis, name) = (String::from_iter(axis), format!("{:^width$}", area.axes[0].label));
        format!("{0:margin$}└{axis}\n{numbers}\n{0:margin$} {1}\n", "", name.trim_end())
    }
}
