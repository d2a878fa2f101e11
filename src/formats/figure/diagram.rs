//! A diagram as a figure: the columns of its drawing, with circles and smooth edges.

use rustc_hash::{FxHashMap, FxHashSet};

use super::edges::{along_trunk, direct};
use super::{
    Accent, CELL, Curve, Figure, FigureEdge, FigureRow, LineStyle, Shape, Vector, Vertex,
    text_width,
};
use crate::bdd::Branch;
use crate::layout::{
    Charset, Density, Detail, Drawing, EdgeKey, LayoutGraph, LayoutNode, MOST_NODES_SHARED, Moment,
    NodeKey, NodeLabel, Options, Place, Point, Route, Terminals,
};
use crate::text::printable;

const RADIUS: f64 = 16.0;
const HALF_SQUARE: f64 = 12.0;
const HALF_TEXT_HEIGHT: f64 = 10.0;
const ARROW: f64 = 18.0;
/// From one row to the next. A gap that holds very wide edges grows up to the second.
const PITCH: (f64, f64) = (64.0, 200.0);
/// How far the two edges of a redundant node bow apart.
const BOW: f64 = 0.5;

/// What a step adds to the figure of a drawing.
#[derive(Clone, Copy)]
pub(crate) struct Annotations<'a> {
    pub label_accent: &'a dyn Fn(&NodeLabel) -> Accent,
    pub edge_accent: &'a dyn Fn(EdgeKey) -> Accent,
    /// Small print for the room that the drawing has reserved beside a node.
    pub note: &'a dyn Fn(NodeKey) -> Option<String>,
    /// Whether nodes have their ids even if the drawing's options leave them out.
    pub needs_ids: bool,
}

impl Annotations<'_> {
    const NONE: Annotations<'static> = Annotations {
        label_accent: &|_| Accent::Plain,
        edge_accent: &|_| Accent::Plain,
        note: &|_| None,
        needs_ids: false,
    };
}

struct FigureBuilder<'a> {
    annotations: Annotations<'a>,
    figure: Figure,
    drawing: &'a Drawing,
    /// Each row's height in the drawing, and in the figure.
    rows: Vec<(usize, f64)>,
    vertex_at: FxHashMap<Point, usize>,
}

impl Figure {
    /// Panels side by side as they stand at `moment`.
    pub(crate) fn diagram(panels: &[LayoutGraph], options: Options, moment: Moment) -> Figure {
        Figure::of_drawing(&Figure::drawing(panels, options), panels, moment, Annotations::NONE)
    }

    /// The drawing that suits a figure. As in a textbook, a small diagram has one 0 and one 1 unless
    /// the options say otherwise.
    pub(crate) fn drawing(panels: &[LayoutGraph], options: Options) -> Drawing {
        let is_small = panels.iter().all(|panel| panel.nodes.len() <= MOST_NODES_SHARED);
        let terminals = match options.terminals {
            Terminals::Auto if is_small => Terminals::Shared,
            chosen => chosen,
        };
        let (detail, density, charset) = (Detail::Full, Density::Normal, Charset::Unicode);
        Drawing::new(
            panels,
            Options { terminals, detail, density, charset, is_for_figure: true, ..options },
        )
    }

    /// Any drawing of `panels`, with every node in the column that it has there.
    pub(crate) fn of_drawing(
        drawing: &Drawing,
        panels: &[LayoutGraph],
        moment: Moment,
        annotations: Annotations,
    ) -> Figure {
        let mut builder = FigureBuilder {
            annotations,
            figure: Figure::default(),
            drawing,
            rows: row_heights(drawing),
            vertex_at: FxHashMap::default(),
        };
        builder.add_rows(panels);
        let nodes = panels.iter().enumerate().flat_map(|(panel, diagram)| {
            diagram.nodes.iter().map(move |node| (NodeKey { panel, id: node.id }, node))
        });
        let nodes: FxHashMap<_, _> = nodes.collect();
        for label in drawing.labels(moment) {
            builder.add_node(label, nodes.get(&label.key).copied());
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

    fn add_node(&mut self, label: &NodeLabel, node: Option<&LayoutNode>) {
        let custom = node.and_then(|node| node.text.as_deref());
        let row = self.row(label.area.y);
        let id = (self.annotations.needs_ids || self.drawing.options().shows_ids)
            .then(|| node.map_or(label.key.id, LayoutNode::shown_id).to_string());
        let variable = self.figure.rows[row].name.clone();
        let name = match (custom, label.place, &id) {
            (Some(text), ..) => printable(text).into_owned(),
            (None, Place::Terminal(value), _) => u8::from(value).to_string(),
            (None, Place::Row(_), Some(id)) => format!("{variable}:{id}"),
            (None, Place::Row(_), None) => variable.clone(),
        };
        let (text, mut aside) = match (custom, label.place) {
            (Some(_), _) | (_, Place::Terminal(_)) => (name.clone(), String::new()),
            _ if self.drawing.names_variables() => (variable, id.unwrap_or_default()),
            _ => (id.unwrap_or_default(), String::new()),
        };
        aside.push_str(&Charset::Unicode.more(label.more));
        let note = (self.annotations.note)(label.key).map(|note| format!("  {}", printable(&note)));
        let name = name + note.as_deref().unwrap_or_default();
        let aside = (aside + note.as_deref().unwrap_or_default()).trim_start().to_owned();
        let (shape, least) = match label.place {
            Place::Row(_) => (Shape::Round, RADIUS),
            Place::Terminal(_) => (Shape::Square, HALF_SQUARE),
        };
        self.vertex_at.insert(label.centre(), self.figure.vertices.len());
        self.figure.vertices.push(Vertex {
            shape,
            half: Vector::new(least.max(text_width(&text) / 2.0 + 2.5), least),
            name,
            text,
            aside,
            centre: Vector::new(label.centre().x as f64 * CELL, self.rows[row].1),
            row: Some(row),
            accent: (self.annotations.label_accent)(label),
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
            accent: Accent::Plain,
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
                accent: Accent::Plain,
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
                    accent: Accent::Plain,
                };
                self.figure.lines.push(line);
            }
        }
    }

    fn add_edges(&mut self, moment: Moment) {
        let mut routes: Vec<&Route> = self.drawing.routes(moment).collect();
        routes.sort_by_key(|route| (route.ends[0].y, route.ends[0].x, route.key.branch));
        // Dashes drawn over dashes would look solid, so only the first edge of each accent draws a trunk.
        let mut drawn_trunks = FxHashSet::default();
        for siblings in routes.chunk_by(|a, b| a.ends[0] == b.ends[0]) {
            let are_twins = matches!(siblings, [a, b] if a.ends == b.ends);
            for route in siblings {
                let [from, to] = route.ends.map(|end| self.vertex_at[&end]);
                let accent = (self.annotations.edge_accent)(route.key);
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
                        if !drawn_trunks.insert((to, route.key.branch, accent)) {
                            curves.truncate(1);
                        }
                        curves
                    }
                };
                let complemented = route.complemented;
                self.figure.lines.push(FigureEdge {
                    from,
                    to,
                    stroke,
                    complemented,
                    curves,
                    accent,
                });
            }
        }
    }
}
