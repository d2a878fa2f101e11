//! The curves of a diagram's edges.

use super::{Curve, Shape, Vector, Vertex};

/// How far from the vertical an edge may leave or meet a node, in radians.
const STEEPEST: f64 = 0.95;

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

/// From one row to the next, bowed to the right by `bow` radians.
pub(super) fn direct(source: &Vertex, target: &Vertex, bow: f64) -> Curve {
    let slant = (target.centre - source.centre).slant();
    let (leaving, arriving) = (source.limit(slant + bow), target.limit(slant - bow));
    let (start, end) =
        (source.rim(Vector::slanted(leaving)), target.rim(Vector::slanted(arriving) * -1.0));
    Curve::descending(start, leaving, end, arriving)
}

/// Out to the top of a trunk, down it, and in to the target.
pub(super) fn along_trunk(
    source: &Vertex,
    top: Vector,
    bottom: Vector,
    target: &Vertex,
) -> Vec<Curve> {
    let leaving = source.limit(1.5 * (top - source.centre).slant());
    let arriving = target.limit(1.5 * (target.centre - bottom).slant());
    let (start, end) =
        (source.rim(Vector::slanted(leaving)), target.rim(Vector::slanted(arriving) * -1.0));
    let mut curves = vec![Curve::descending(start, leaving, top, 0.0)];
    curves.extend((top != bottom).then(|| Curve::straight(top, bottom)));
    curves.push(Curve::descending(bottom, 0.0, end, arriving));
    curves
}
