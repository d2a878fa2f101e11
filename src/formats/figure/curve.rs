//! Points and cubic Bézier curves, with `y` growing downwards.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Vector {
    pub x: f64,
    pub y: f64,
}

impl Vector {
    pub(super) fn new(x: f64, y: f64) -> Vector {
        Vector { x, y }
    }

    /// The unit vector at `angle` radians to the right of straight down.
    pub(super) fn slanted(angle: f64) -> Vector {
        Vector::new(angle.sin(), angle.cos())
    }

    /// The inverse of [`Vector::slanted`].
    pub(super) fn slant(self) -> f64 {
        self.x.atan2(self.y)
    }

    pub(super) fn min(self, other: Vector) -> Vector {
        Vector::new(self.x.min(other.x), self.y.min(other.y))
    }

    pub(super) fn max(self, other: Vector) -> Vector {
        Vector::new(self.x.max(other.x), self.y.max(other.y))
    }
}

impl Add for Vector {
    type Output = Vector;

    fn add(self, other: Vector) -> Vector {
        Vector::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Vector {
    type Output = Vector;

    fn sub(self, other: Vector) -> Vector {
        self + other * -1.0
    }
}

impl Mul<f64> for Vector {
    type Output = Vector;

    fn mul(self, factor: f64) -> Vector {
        Vector::new(self.x * factor, self.y * factor)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Curve {
    pub start: Vector,
    pub controls: [Vector; 2],
    pub end: Vector,
}

impl Curve {
    pub(super) fn straight(start: Vector, end: Vector) -> Curve {
        let third = (end - start) * (1.0 / 3.0);
        Curve { start, controls: [start + third, end - third], end }
    }

    /// Leaves and arrives at the given slants. It never turns upwards, so it stays between rows.
    pub(super) fn descending(start: Vector, leaving: f64, end: Vector, arriving: f64) -> Curve {
        // An upright end, where it joins a straight stretch, takes longer to turn.
        let drop = |slant: f64| if slant == 0.0 { 0.62 } else { 0.36 } * (end.y - start.y);
        let handle = |slant: f64| Vector::slanted(slant) * (drop(slant) / slant.cos());
        Curve { start, controls: [start + handle(leaving), end - handle(arriving)], end }
    }

    pub(super) fn relative_to(self, origin: Vector) -> Curve {
        let controls = self.controls.map(|control| control - origin);
        Curve { start: self.start - origin, controls, end: self.end - origin }
    }

    /// The point a fraction `t` of the way along.
    pub(super) fn at(&self, t: f64) -> Vector {
        let s = 1.0 - t;
        self.start * s.powi(3)
            + self.controls[0] * (3.0 * s * s * t)
            + self.controls[1] * (3.0 * s * t * t)
            + self.end * t.powi(3)
    }
}
