//! Turns the visible part of a drawing into glyphs, each with what it stands for.

use std::ops::Range;

use unicode_width::UnicodeWidthChar;

use super::drawing::Point;
use super::glyphs::{Arms, DOWN, LEFT, RIGHT, UP};
use super::{Area, Drawing, EdgeKey, Moment, NodeKey, Route, labels};
use crate::text::width;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning<'a> {
    Label(NodeKey),
    /// The names of the roots that point at a node, and their arrow.
    Roots(NodeKey),
    /// The mark on a node that has neighbours left out.
    More(NodeKey),
    /// The title of a panel.
    Title(usize),
    /// Exactly the edges that run through the cell. At a crossing, those of the vertical.
    Edges(&'a [EdgeKey]),
}

/// One character, in the drawing's coordinates. A wide one is reported for its first cell alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cell<'a> {
    pub x: usize,
    pub y: usize,
    pub glyph: &'a str,
    pub meaning: Meaning<'a>,
}

/// One edge's part in one cell.
#[derive(Clone, Copy)]
struct EdgeInCell {
    route: usize,
    arms: Arms,
    /// The previous stroke in the same cell.
    previous: Option<u32>,
}

/// The strokes in each cell of a viewport.
struct Canvas {
    view: Area,
    latest: Vec<Option<u32>>,
    strokes: Vec<EdgeInCell>,
}

impl Area {
    fn columns(&self) -> Range<usize> {
        self.x..self.x + self.width
    }

    fn rows(&self) -> Range<usize> {
        self.y..self.y + self.height
    }
}

impl Canvas {
    fn add(&mut self, route: usize, columns: Range<usize>, rows: Range<usize>, arms: Arms) {
        let clip = |a: Range<usize>, b: Range<usize>| a.start.max(b.start)..a.end.min(b.end);
        let columns = clip(columns, self.view.columns());
        if columns.is_empty() {
            return;
        }
        for y in clip(rows, self.view.rows()) {
            for x in columns.clone() {
                let cell = &mut self.latest[(y - self.view.y) * self.view.width + x - self.view.x];
                let previous = cell.replace(self.strokes.len() as u32);
                self.strokes.push(EdgeInCell { route, arms, previous });
            }
        }
    }

    fn add_route(&mut self, index: usize, route: &Route) {
        let towards = |from: Point, to: Point| match (to.x.cmp(&from.x), to.y > from.y) {
            (std::cmp::Ordering::Less, _) => LEFT,
            (std::cmp::Ordering::Greater, _) => RIGHT,
            (_, true) => DOWN,
            (_, false) => UP,
        };
        for (&a, &b) in route.points.iter().zip(&route.points[1..]) {
            if a.x == b.x {
                self.add(index, a.x..a.x + 1, a.y + 1..b.y, UP | DOWN);
            } else {
                self.add(index, a.x.min(b.x) + 1..a.x.max(b.x), a.y..a.y + 1, LEFT | RIGHT);
            }
        }
        for corner in route.points.windows(3) {
            let at = corner[1];
            let arms = towards(at, corner[0]) | towards(at, corner[2]);
            self.add(index, at.x..at.x + 1, at.y..at.y + 1, arms);
        }
    }

    /// The strokes that show in a cell. Lines join only where one of them turns. Otherwise they
    /// cross, and the horizontal passes behind.
    fn in_front(&self, latest: u32) -> impl Iterator<Item = EdgeInCell> {
        let stroke = |at: u32| self.strokes[at as usize];
        let all =
            std::iter::successors(Some(stroke(latest)), move |later| later.previous.map(stroke));
        let is_straight = |arms: Arms| arms == UP | DOWN || arms == LEFT | RIGHT;
        let is_crossing = all.clone().all(|stroke| is_straight(stroke.arms))
            && all.clone().any(|stroke| stroke.arms == UP | DOWN);
        all.filter(move |stroke| !is_crossing || stroke.arms == UP | DOWN)
    }
}

impl Drawing {
    /// Calls `put` once for each cell within `view` that is not blank.
    pub(crate) fn paint(&self, view: Area, moment: Moment, mut put: impl FnMut(Cell)) {
        let width = view.width.min(self.width.saturating_sub(view.x));
        let height = view.height.min(self.height().saturating_sub(view.y));
        let view = Area { width, height, ..view };
        self.paint_edges(view, moment, &mut put);
        let mut write =
            |x, y, text: &str, meaning| write(view, Point { x, y }, text, meaning, &mut put);
        for title in &self.titles {
            write(title.x, 0, &title.text, Meaning::Title(title.panel));
        }
        let first = self.labels.partition_point(|label| label.area.y < view.y);
        let in_rows =
            self.labels[first..].iter().take_while(|label| label.area.y < view.rows().end);
        for label in in_rows.filter(|label| self.shows(label, moment)) {
            let (Area { x, y, width, .. }, charset) = (label.area, self.options.charset);
            write(x, y, &label.text, Meaning::Label(label.key));
            write(x + width, y, &charset.more(label.more), Meaning::More(label.key));
            if !label.roots.is_empty() {
                let tag = labels::tag(&label.roots, moment.step, self.options);
                write(x - 1 - crate::text::width(&tag), y, &tag, Meaning::Roots(label.key));
            }
        }
    }

    fn paint_edges(&self, view: Area, moment: Moment, put: &mut impl FnMut(Cell)) {
        let mut canvas =
            Canvas { view, latest: vec![None; view.width * view.height], strokes: Vec::new() };
        for (index, route) in self.routes.iter().enumerate() {
            if route.ends[0].y < view.rows().end && route.ends[1].y > view.y && route.shows(moment)
            {
                canvas.add_route(index, route);
            }
        }
        let mut edges = Vec::new();
        for (at, latest) in canvas.latest.iter().enumerate() {
            let Some(latest) = *latest else { continue };
            let (x, y) = (view.x + at % view.width, view.y + at / view.width);
            let (mut arms, mut front) = (0, 0);
            edges.clear();
            for stroke in canvas.in_front(latest) {
                (arms, front) = (arms | stroke.arms, stroke.route);
                edges.push(self.routes[front].key);
            }
            let front = &self.routes[front];
            let is_first = (x, y) == (front.points[0].x, front.points[0].y + 1);
            let glyph = if front.complemented && is_first {
                self.options.charset.complement()
            } else {
                self.options.charset.line(front.key.branch, arms)
            };
            put(Cell { x, y, glyph, meaning: Meaning::Edges(&edges) });
        }
    }

    /// The whole drawing with its margin, each line ended by a newline.
    pub(crate) fn text(&self, moment: Moment) -> String {
        const BAND: usize = 64;
        let (margin, height) = (self.margin_width(), self.height());
        let mut names = self.rows().iter().peekable();
        let mut text = String::new();
        // Painting a band at a time bounds the memory that a huge drawing takes.
        for top in (0..height).step_by(BAND) {
            let view = Area { x: 0, y: top, width: self.width, height: BAND.min(height - top) };
            let mut glyphs = String::new();
            let mut lines = vec![Vec::new(); view.height];
            self.paint(view, moment, |cell| {
                lines[cell.y - top]
                    .push((margin + cell.x, glyphs.len()..glyphs.len() + cell.glyph.len()));
                glyphs.push_str(cell.glyph);
            });
            for (y, mut line) in view.rows().zip(lines) {
                let name = names.next_if(|row| row.y == y).map_or("", |row| &row.name);
                text.push_str(name);
                let mut column = width(name);
                line.sort_by_key(|&(x, _)| x);
                for (x, glyph) in line {
                    text.extend(std::iter::repeat_n(' ', x.saturating_sub(column)));
                    column = x + width(&glyphs[glyph.clone()]);
                    text.push_str(&glyphs[glyph]);
                }
                text.push('\n');
            }
        }
        text
    }
}

/// Reports each character of `text` that lies wholly in view, with the marks that combine with it.
fn write(
    view: Area,
    Point { mut x, y }: Point,
    mut text: &str,
    meaning: Meaning,
    put: &mut impl FnMut(Cell),
) {
    while view.rows().contains(&y) && !text.is_empty() && x < view.columns().end {
        let starts_cell = |&(at, c): &(usize, char)| {
            at > 0 && c.width() != Some(0) && width(&text[..at + c.len_utf8()]) > width(&text[..at])
        };
        let end = text.char_indices().find(starts_cell).map_or(text.len(), |(at, _)| at);
        let (glyph, rest) = text.split_at(end);
        if x >= view.x && x + width(glyph) <= view.columns().end {
            put(Cell { x, y, glyph, meaning });
        }
        x += width(glyph);
        text = rest;
    }
}
