//! A diagram as a figure: the columns of its drawing, with circles and smooth edges.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    CELL, Curve, Figure, FigureEdge, FigureRow, LineStyle, Shape, Vector, Vertex, text_width,
};
use crate::bdd::Branch;
use crate::layout::{
    Charset, Detail, Drawing, LayoutGraph, Moment, NodeLabel, Options, Place, Point, Route,
};
use crate::text::printable;

const RADIUS: f64 = 16.0;
const HALF_SQUARE: f64 = 12.0;
const HALF_TEXT_HEIGHT: f64 = 10.0;
const ARROW: f64 = 18.0;
/// From one row to the next. A gap that holds very wide edges grows up to the second.
const PITCH: (f64, f64) = (64.0, 200.0);
/// How far from the vertical an edge may leave or meet a node, in radians.
const STEEPEST: f64 = 0.95;
/// How far the two edges of a redundant node bow apart.
const BOW: f64 = 0.5;

struct FigureBuilder<'a> {
    figure: Figure,
    drawing: &'a Drawing,
    /// Each row's height in the drawing, and in the figure.
    rows: Vec<(usize, f64)>,
    vertex_at: FxHashMap<Point, usize>,
}

impl Figure {
    /// Panels side by side as they stand at `moment`.
    pub(crate) fn diagram(panels: &[LayoutGraph], options: Options, moment: Moment) -> Figure {
        let options = Options { detail: Detail::Full, charset: Charset::Unicode, ..options };
        let drawing = &Drawing::new(panels, options);
        let mut builder = FigureBuilder {
            figure: Figure::default(),
            drawing,
            rows: row_heights(drawing),
            vertex_at: FxHashMap::default(),
        };
        builder.add_rows(panels);
        let nodes = panels.iter().enumerate().flat_map(|(panel, diagram)| {
            diagram
                .nodes
                .iter()
                .filter_map(move |node| Some(((panel, node.id), node.text.as_deref()?)))
        });
        let texts: FxHashMap<_, _> = nodes.collect();
        for label in drawing.labels(moment) {
            builder.add_node(label, texts.get(&(label.key.panel, label.key.id)).copied());
        }
        for label in drawing.labels(moment) {
            builder.add_roots(label, moment);
        }
        builder.add_titles(panels, moment);
        builder.add_edges(moment);
        builder.add_margin();
        builder.figure
    }
}

fn row_heights(drawing: &Drawing) -> Vec<(usize, f64)> {
    let mut ys: Vec<usize> = drawing.rows().iter().map(|row| row.y).collect();
    ys.push(drawing.height() - 1);
    ys.dedup();
    let mut widest = vec![0; ys.len()];
    for route in drawing.routes(Moment::END) {
        let [from, to] = route.ends;
        let [first, last] = [from.y, to.y].map(|y| ys.partition_point(|&above| above < y));
        widest[first] = widest[first].max(from.x.abs_diff(route.trunk.unwrap_or(to.x)));
        widest[last - 1] = widest[last - 1].max(to.x.abs_diff(route.trunk.unwrap_or(from.x)));
    }
    let mut next = 0.0;
    let heights = widest.into_iter().map(|cells| {
        let y = next;
        next += (32.0 + cells as f64 * CELL / 4.0).clamp(PITCH.0, PITCH.1);
        y
    });
    ys.into_iter().zip(heights).collect()
}

impl FigureBuilder<'_> {
    fn row(&self, y: usize) -> usize {
        self.rows.partition_point(|&(above, _)| above < y)
    }

    fn add_rows(&mut self, panels: &[LayoutGraph]) {
        let names = self.drawing.rows().iter().map(|row| {
            let name = panels.iter().find_map(|panel| panel.rows.get(&row.level));
            printable(name.map_or("", String::as_str)).into_owned()
        });
        let mut names: Vec<String> = names.collect();
        names.resize(self.rows.len(), String::new());
        self.figure.rows = names.into_iter().map(|name| FigureRow { name, margin: None }).collect();
    }

    /// Names the rows at the left, if the nodes do not name their variables.
    fn add_margin(&mut self) {
        if self.drawing.names_variables() {
            return;
        }
        let widest = self.figure.rows.iter().map(|row| text_width(&row.name)).fold(0.0, f64::max);
        let x = self.figure.bounds().0.x - widest;
        for (row, &(_, y)) in self.figure.rows.iter_mut().zip(&self.rows) {
            row.margin = Some(Vector::new(x, y));
        }
    }

    fn add_node(&mut self, label: &NodeLabel, custom: Option<&str>) {
        let row = self.row(label.area.y);
        let id = label.key.id.to_string();
        let variable = self.figure.rows[row].name.clone();
        let (text, name, mut aside) = match (custom, label.place) {
            (Some(text), _) => (printable(text).into_owned(), None, String::new()),
            (None, Place::Terminal(value)) => (u8::from(value).to_string(), None, String::new()),
            (None, Place::Row(_)) if self.drawing.names_variables() => (variable, None, id),
            (None, Place::Row(_)) => (id, Some(variable), String::new()),
        };
        aside.push_str(Charset::Unicode.more(label.more));
        let (shape, least) = match label.place {
            Place::Row(_) => (Shape::Round, RADIUS),
            Place::Terminal(_) => (Shape::Square, HALF_SQUARE),
        };
        self.vertex_at.insert(label.centre(), self.figure.vertices.len());
        self.figure.vertices.push(Vertex {
            shape,
            half: Vector::new(least.max(text_width(&text) / 2.0 + 2.5), least),
            name: name.unwrap_or_else(|| text.clone()),
            text,
            aside,
            centre: Vector::new(label.centre().x as f64 * CELL, self.rows[row].1),
            row: Some(row),
        });
    }

    fn add_text(&mut self, text: String, name: String, centre: Vector) -> usize {
        let half = Vector::new(text_width(&text) / 2.0, HALF_TEXT_HEIGHT);
        let aside = String::new();
        self.figure.vertices.push(Vertex {
            shape: Shape::Text,
            text,
            name,
            aside,
            centre,
            half,
            row: None,
        });
        self.figure.vertices.len() - 1
    }

    /// Names stand to the left as in the drawing, which has left room there, or above the top row.
    fn add_roots(&mut self, label: &NodeLabel, moment: Moment) {
        let to = self.vertex_at[&label.centre()];
        let Vertex { centre, half, row, .. } = self.figure.vertices[to];
        let groups = [false, true]
            .map(|complemented| Some((label.root_names(complemented, moment)?, complemented)));
        let count = groups.iter().flatten().count();
        for (at, (text, complemented)) in groups.into_iter().flatten().enumerate() {
            let (tip, tail, middle);
            if row == Some(0) && count == 1 && self.drawing.titles().is_empty() {
                tip = centre - Vector::new(0.0, half.y);
                tail = tip - Vector::new(0.0, ARROW + 4.0);
                middle = tail - Vector::new(0.0, HALF_TEXT_HEIGHT + 2.0);
            } else {
                let drop = (at as f64 - (count - 1) as f64 / 2.0) * 2.0 * HALF_TEXT_HEIGHT;
                tip = centre + Vector::new(-half.x, drop / 3.0);
                tail = centre + Vector::new(-half.x - ARROW - 4.0 * f64::from(complemented), drop);
                middle = tail - Vector::new(text_width(&text) / 2.0 + 3.0, 0.0);
            }
            let roots = label.roots.iter().filter(|root| root.complemented == complemented);
            let names: Vec<_> = roots
                .filter(|root| root.life.contains(&moment.step))
                .map(|root| printable(&root.name))
                .collect();
            let from = self.add_text(text, names.join(", "), middle);
            let curves = vec![Curve::straight(tail, tip)];
            self.figure.lines.push(FigureEdge {
                from,
                to,
                stroke: LineStyle::Arrow,
                complemented,
                curves,
            });
        }
    }

    fn add_titles(&mut self, panels: &[LayoutGraph], moment: Moment) {
        for title in self.drawing.titles() {
            let x = (title.x + crate::text::width(&title.text) / 2) as f64 * CELL;
            let name = printable(panels[title.panel].title.as_deref().unwrap_or_default());
            let from =
                self.add_text(title.text.clone(), name.into_owned(), Vector::new(x, -2.2 * RADIUS));
            let top = self.drawing.labels(moment).find(|label| label.key.panel == title.panel);
            if let Some(to) = top.map(|label| self.vertex_at[&label.centre()]) {
                let line = FigureEdge {
                    from,
                    to,
                    stroke: LineStyle::Tether,
                    complemented: false,
                    curves: Vec::new(),
                };
                self.figure.lines.push(line);
            }
        }
    }

    fn add_edges(&mut self, moment: Moment) {
        let mut routes: Vec<&Route> = self.drawing.routes(moment).collect();
        routes.sort_by_key(|route| (route.ends[0].y, route.ends[0].x, route.key.branch));
        // Dashes drawn over dashes would look solid, so only the first edge draws a trunk.
        let mut drawn_trunks = FxHashSet::default();
        for siblings in routes.chunk_by(|a, b| a.ends[0] == b.ends[0]) {
            let are_twins = matches!(siblings, [a, b] if a.ends == b.ends);
            for route in siblings {
                let [from, to] = route.ends.map(|end| self.vertex_at[&end]);
                let (stroke, bow) = match route.key.branch {
                    Branch::Low => (LineStyle::Dashed, -BOW),
                    Branch::High => (LineStyle::Solid, BOW),
                };
                let (source, target) = (&self.figure.vertices[from], &self.figure.vertices[to]);
                let curves = match route.trunk {
                    None => vec![direct(source, target, if are_twins { bow } else { 0.0 })],
                    Some(column) => {
                        let [first, last] = route.ends.map(|end| self.row(end.y));
                        let point =
                            |row: usize| Vector::new(column as f64 * CELL, self.rows[row].1);
                        let mut curves =
                            along_trunk(source, point(first + 1), point(last - 1), target);
                        if !drawn_trunks.insert((to, route.key.branch)) {
                            curves.truncate(1);
                        }
                        curves
                    }
                };
                let complemented = route.complemented;
                self.figure.lines.push(FigureEdge { from, to, stroke, complemented, curves });
            }
        }
    }
}

impl Vertex {
    /// The point of its outline in `direction` from its centre.
    fn rim(&self, direction: Vector) -> Vector {
        let (across, down) = (direction.x / self.half.x, direction.y / self.half.y);
        let reach = if self.shape == Shape::Round {
            across.hypot(down)
        } else {
            across.abs().max(down.abs())
        };
        self.centre + direction * reach.recip()
    }

    /// Keeps an edge off the sides, where the neighbours and the small print are.
    fn limit(&self, slant: f64) -> f64 {
        let most = if self.shape == Shape::Round { STEEPEST } else { 0.75 * STEEPEST };
        slant.clamp(-most, most)
    }
}

fn direct(source: &Vertex, target: &Vertex, bow: f64) -> Curve {
    let slant = (target.centre - source.centre).slant();
    let (leaving, arriving) = (source.limit(slant + bow), target.limit(slant - bow));
    let (start, end) =
        (source.rim(Vector::slanted(leaving)), target.rim(Vector::slanted(arriving) * -1.0));
    Curve::descending(start, leaving, end, arriving)
}

/// Out to the top of a trunk, down it, and in to the target.
fn along_trunk(source: &Vertex, top: Vector, bottom: Vector, target: &Vertex) -> Vec<Curve> {
    let leaving = source.limit(1.5 * (top - source.centre).slant());
    let arriving = target.limit(1.5 * (target.centre - bottom).slant());
    let (start, end) =
        (source.rim(Vector::slanted(leaving)), target.rim(Vector::slanted(arriving) * -1.0));
    let mut curves = vec![Curve::descending(start, leaving, top, 0.0)];
    curves.extend((top != bottom).then(|| Curve::straight(top, bottom)));
    curves.push(Curve::descending(bottom, 0.0, end, arriving));
    curves
}
