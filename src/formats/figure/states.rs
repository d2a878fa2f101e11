//! The state graph of a small transition system.

use super::{Accent, Curve, Figure, FigureEdge, LineStyle, Shape, Vector, Vertex, text_width};
use crate::explain::{StateMark, StateMarks};
use crate::layout::place_states_freely;
use crate::system::StateGraph;
use crate::text::{clipped, printable};

const HALF_HEIGHT: f64 = 16.0;
/// The space between the outlines of two neighbouring states.
const GAP: Vector = Vector { x: 64.0, y: 60.0 };
/// How far an arrow bows to its side, for each pixel of its length.
const BOW: f64 = 0.22;
/// The length of the arrow to an initial state, and of the handles of a step to the same state.
const ENTRY: f64 = 24.0;
const LOOP: f64 = 42.0;
const LONGEST_CAPTION: usize = 60;

impl Figure {
    /// `names` are the variables' names. The caption says which of them the bits of a state are.
    pub(crate) fn states(
        graph: &StateGraph,
        marks: Option<&StateMarks>,
        names: &[String],
    ) -> Figure {
        let successors = graph.successors();
        let half =
            Vector::new((text_width(&graph.bits(0)) / 2.0 + 10.0).max(HALF_HEIGHT), HALF_HEIGHT);
        let pitch = half * 2.0 + GAP;
        let mut figure = Figure::default();
        let places = place_states_freely(&successors);
        for (index, place) in places.iter().enumerate() {
            let centre = Vector::new(place.x as f64 * pitch.x, place.y as f64 * pitch.y);
            let accent = marks.map_or(Accent::Plain, |it| accent(it.marks[index]));
            figure
                .vertices
                .push(Vertex { accent, ..vertex(Shape::Round, graph.bits(index), centre, half) });
        }
        for (from, targets) in successors.iter().enumerate() {
            for &to in targets {
                let (a, b) = (places[from], places[to]);
                let is_beside = a.x.abs_diff(b.x).max(a.y.abs_diff(b.y)) == 1;
                figure.add_step(from, to, is_beside && !successors[to].contains(&from));
            }
        }
        for initial in (0..places.len()).filter(|&index| graph.states[index].is_initial) {
            figure.add_entry(initial);
        }
        let vars = graph.space.state_vars.iter().map(|var| names[var.index()].as_str());
        let caption =
            printable(&clipped(&vars.collect::<Vec<_>>().join(" "), LONGEST_CAPTION)).into_owned();
        let (least, most) = figure.bounds();
        let centre = Vector::new(least.x.midpoint(most.x), most.y + HALF_HEIGHT);
        let half = Vector::new(text_width(&caption) / 2.0, 8.0);
        figure.vertices.push(vertex(Shape::Text, caption, centre, half));
        figure
    }

    fn add_step(&mut self, from: usize, to: usize, is_straight: bool) {
        let (source, target) = (&self.vertices[from], &self.vertices[to]);
        let curve = if from == to {
            let controls = [Vector::new(0.35, -1.0), Vector::new(1.0, -0.35)];
            let controls = controls.map(|way| outline(source, source.centre + way) + way * LOOP);
            Curve {
                start: outline(source, controls[0]),
                controls,
                end: outline(source, controls[1]),
            }
        } else {
            let along = target.centre - source.centre;
            let aside = Vector::new(along.y, -along.x) * if is_straight { 0.0 } else { BOW };
            let controls = [0.3, 0.7].map(|share| source.centre + along * share + aside);
            Curve {
                start: outline(source, controls[0]),
                controls,
                end: outline(target, controls[1]),
            }
        };
        self.add_arrow(from, to, curve);
    }

    /// The arrow from nowhere that marks an initial state.
    fn add_entry(&mut self, state: usize) {
        let (target, way) = (&self.vertices[state], Vector::new(-0.8, -0.6));
        let end = outline(target, target.centre + way);
        let start = end + way * ENTRY;
        self.vertices.push(vertex(Shape::Text, String::new(), start, Vector::default()));
        self.add_arrow(self.vertices.len() - 1, state, Curve::straight(start, end));
    }

    fn add_arrow(&mut self, from: usize, to: usize, curve: Curve) {
        // In two halves, so that the figure's bounds take in its bow.
        let (stroke, curves) = (LineStyle::Arrow, halves(curve).into());
        let accent = Accent::Plain;
        self.lines.push(FigureEdge { from, to, stroke, complemented: false, curves, accent });
    }
}

fn accent(mark: StateMark) -> Accent {
    match mark {
        StateMark::Outside => Accent::Plain,
        StateMark::Member => Accent::Current,
        StateMark::Added => Accent::New,
        StateMark::Removed => Accent::Removed,
        StateMark::Current => Accent::Reused,
    }
}

fn vertex(shape: Shape, text: String, centre: Vector, half: Vector) -> Vertex {
    let (name, aside, accent) = (text.clone(), String::new(), Accent::Plain);
    Vertex { shape, text, name, aside, centre, half, row: None, accent }
}

/// Where the line from a state's centre towards `point` meets its outline.
fn outline(state: &Vertex, point: Vector) -> Vector {
    let way = point - state.centre;
    state.centre + way * (way.x / state.half.x).hypot(way.y / state.half.y).recip()
}

/// De Casteljau's division of a curve at its middle.
fn halves(curve: Curve) -> [Curve; 2] {
    let between = |a: Vector, b: Vector| (a + b) * 0.5;
    let Curve { start, controls: [first, second], end } = curve;
    let (early, inner, late) =
        (between(start, first), between(first, second), between(second, end));
    let middle = curve.at(0.5);
    [
        Curve { start, controls: [early, between(early, inner)], end: middle },
        Curve { start: middle, controls: [between(inner, late), late], end },
    ]
}
