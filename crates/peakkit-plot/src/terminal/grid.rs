//! A screen of characters, each of which can hold two by four Braille dots.

use unicode_width::UnicodeWidthChar;

use crate::{Ink, scale::Point};

#[derive(Clone, Copy, Default, PartialEq)]
enum Content {
    #[default]
    Empty,
    Dots(u8),
    Letter(char),
    /// The right half of a wide letter.
    Covered,
}

#[derive(Clone, Copy, Default)]
struct Cell {
    content: Content,
    ink: Ink,
}

pub(crate) struct Grid {
    columns: usize,
    cells: Vec<Cell>,
}

pub(super) fn letter_width(c: char) -> usize {
    c.width().unwrap_or(0)
}

pub(super) fn width(text: &str) -> usize {
    text.chars().map(letter_width).sum()
}

impl Grid {
    pub(super) fn new(columns: usize, rows: usize) -> Self {
        Self { columns, cells: vec![Cell::default(); columns * rows] }
    }

    fn cell(&mut self, column: usize, row: usize) -> Option<&mut Cell> {
        self.cells.chunks_mut(self.columns).nth(row)?.get_mut(column)
    }

    /// Writes as much of `text` as fits in the row.
    pub(super) fn write(&mut self, mut column: usize, row: usize, text: &str, ink: Ink) {
        for c in text.chars().filter(|&c| letter_width(c) > 0) {
            if column + letter_width(c) > self.columns {
                return;
            }
            for content in [Content::Letter(c), Content::Covered].into_iter().take(letter_width(c))
            {
                if let Some(cell) = self.cell(column, row) {
                    *cell = Cell { content, ink };
                }
                column += 1;
            }
        }
    }

    /// Whether `count` cells from `column` on exist and hold nothing.
    pub(super) fn is_free(&self, column: usize, row: usize, count: usize) -> bool {
        let line = self.cells.chunks(self.columns).nth(row);
        let cells = line.and_then(|line| line.get(column..column + count));
        cells.is_some_and(|cells| cells.iter().all(|cell| cell.content == Content::Empty))
    }

    /// Sets the dot nearest to `point`, which counts dots from the top left corner.
    pub(super) fn dot(&mut self, point: Point, ink: Ink) {
        const BITS: [[u8; 4]; 2] = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];
        let (x, y) = (point.x.round() as usize, point.y.round() as usize);
        let Some(cell) = self.cell(x / 2, y / 4) else { return };
        let before = match cell.content {
            Content::Empty => 0,
            Content::Dots(dots) => dots,
            Content::Letter(_) | Content::Covered => return,
        };
        *cell = Cell { content: Content::Dots(before | BITS[x % 2][y % 4]), ink };
    }

    /// Sets every `stride`-th dot from `a` to `b`.
    pub(super) fn line(&mut self, a: Point, b: Point, stride: usize, ink: Ink) {
        let steps = (b.x - a.x).abs().max((b.y - a.y).abs()).ceil().max(1.0);
        for step in (0..=steps as usize).step_by(stride) {
            let part = step as f64 / steps;
            self.dot(Point { x: a.x + part * (b.x - a.x), y: a.y + part * (b.y - a.y) }, ink);
        }
    }

    pub(crate) fn plain(&self) -> String {
        self.text(|_| String::new())
    }

    pub(crate) fn coloured(&self) -> String {
        self.text(|ink| format!("\x1b[{}m", ink.ansi()))
    }

    fn text(&self, select: impl Fn(Ink) -> String) -> String {
        let mut text = String::new();
        for line in self.cells.chunks(self.columns) {
            let used = line.iter().rposition(|cell| cell.content != Content::Empty);
            let mut ink = Ink::Black;
            for cell in &line[..used.map_or(0, |last| last + 1)] {
                if cell.content != Content::Empty && cell.ink != ink {
                    ink = cell.ink;
                    text += &select(ink);
                }
                text.extend(match cell.content {
                    Content::Empty => Some(' '),
                    Content::Dots(dots) => char::from_u32(0x2800 + u32::from(dots)),
                    Content::Letter(c) => Some(c),
                    Content::Covered => None,
                });
            }
            if ink != Ink::Black {
                text += &select(Ink::Black);
            }
            text.push('\n');
        }
        text
    }
}
