//! The state graph of a small transition system.

use super::{Accent, Curve, Figure, FigureEdge, LineStyle, Shape, Vector, Vertex, text_width};
use crate::explain::{StateMark, StateMarks};
use crate::layout::place_states_freely;
use crate::system::StateGraph;
use crate::text::{clipped, printable};

const HALF_HEIGHT: f64 = 16.0;
/// The space between the outlines of two neighbouring states.
const GAP: Vector = Vector { x: 64.0, y: 60.0 };
/// How far each end of an arrow may bow to its left, for each pixel of its length.
const BOWS: [f64; 13] =
    [0.0, 0.1, -0.1, 0.16, -0.16, 0.22, -0.22, 0.3, -0.3, 0.4, -0.4, 0.55, -0.55];
/// An arrow keeps this far from the other states, since one that passed behind would seem to end there.
const CLEARANCE: f64 = 7.0;
/// The points of a curve that are checked for that.
const SAMPLES: usize = 48;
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
                figure.add_step(from, to, successors[to].contains(&from));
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

    fn add_step(&mut self, from: usize, to: usize, is_mutual: bool) {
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
            // The two arrows between a pair of states each keep to their own left.
            let bows = || BOWS.into_iter().filter(|&bow| !is_mutual || bow > 0.0);
            let cost = |&[first, second]: &[f64; 2]| {
                let intrusion = self.intrusion(bowed(source, target, [first, second]), [from, to]);
                100.0 * intrusion + first.abs() + second.abs() + (first - second).abs()
            };
            let pairs = bows().flat_map(|first| bows().map(move |second| [first, second]));
            let best = pairs.map(|pair| (cost(&pair), pair)).min_by(|a, b| a.0.total_cmp(&b.0));
            bowed(source, target, best.expect("there are bows to choose from").1)
        };
        self.add_arrow(from, to, curve);
    }

    /// How far `curve` reaches into the room round the states other than its `ends`.
    fn intrusion(&self, curve: Curve, ends: [usize; 2]) -> f64 {
        let depth = |point: Vector, state: &Vertex| {
            let (way, room) =
                (point - state.centre, state.half + Vector::new(CLEARANCE, CLEARANCE));
            let is_near = way.x.abs() < room.x && way.y.abs() < room.y;
            if is_near { (1.0 - (way.x / room.x).hypot(way.y / room.y)).max(0.0) } else { 0.0 }
        };
        let at_point = |point: Vector| -> f64 {
            let others = self.vertices.iter().enumerate().filter(|(at, _)| !ends.contains(at));
            others.map(|(_, state)| depth(point, state)).sum()
        };
        (1..SAMPLES).map(|at| at_point(curve.at(at as f64 / SAMPLES as f64))).sum()
    }

    /// The arrow from nowhere that marks an initial state. It comes from where no other arrow is.
    fn add_entry(&mut self, state: usize) {
        let target = &self.vertices[state];
        let freedom = |way: &Vector| {
            let middle = outline(target, target.centre + *way) + *way * (ENTRY / 2.0);
            let curves = self.lines.iter().flat_map(|line| &line.curves);
            let points = curves.flat_map(|curve| (0..=16).map(|at| curve.at(f64::from(at) / 16.0)));
            points.map(|at| (at.x - middle.x).hypot(at.y - middle.y)).fold(ENTRY / 2.0, f64::min)
        };
        // Of equals the last is taken, which is the upper left.
        let ways = [
            (1.0, 0.0),
            (0.0, 1.0),
            (0.8, 0.6),
            (-0.8, 0.6),
            (0.8, -0.6),
            (-1.0, 0.0),
            (0.0, -1.0),
            (-0.8, -0.6),
        ];
        let ways = ways.into_iter().map(|(x, y)| Vector::new(x, y));
        let way = ways.max_by(|a, b| freedom(a).total_cmp(&freedom(b))).unwrap_or_default();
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

fn bowed(source: &Vertex, target: &Vertex, [first, second]: [f64; 2]) -> Curve {
    let along = target.centre - source.centre;
    let left = Vector::new(along.y, -along.x);
    let controls = [along * 0.3 + left * first, along * 0.7 + left * second];
    let controls = controls.map(|way| source.centre + way);
    Curve { start: outline(source, controls[0]), controls, end: outline(target, controls[1]) }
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

#[cfg(test)]
mod tests {
    use crate::limits::Limits;
    use crate::script::eval_tests::{manager_for, script};

    use super::*;

    #[test]
    fn no_arrow_passes_behind_a_state() {
        for relation in [
            "(a' <-> b) & (b' <-> c) & (c' <-> d)",
            "(a' <-> !d) & (b' <-> a ^ c) & (c' <-> b | d') ",
            "(a' ^ a) & (b' <-> b ^ a) & (d' <-> c ^ d)",
        ] {
            let script = script(&format!("state a b c d\ninit = !a&!b&!c&!d\ntrans = {relation}"));
            let line = script.last_subject().unwrap().line();
            let graph = script.state_graph(line, &manager_for(&script, Limits::default())).unwrap();
            let figure = Figure::states(&graph, None, &script.program.variables);
            for line in &figure.lines {
                let points =
                    line.curves.iter().flat_map(|it| (0..50).map(|at| it.at(f64::from(at) / 50.0)));
                for point in points {
                    let is_behind = |&index: &usize| {
                        let Vertex { centre, half, .. } = figure.vertices[index];
                        ((point.x - centre.x) / half.x).hypot((point.y - centre.y) / half.y) < 0.98
                    };
                    assert_eq!((0..graph.states.len()).find(is_behind), None, "{relation}");
                }
            }
        }
    }
}
