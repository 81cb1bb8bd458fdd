//! Vectors in space.

use endop_units::approximations::{cos, sin};

pub type Vector = [f64; 3];

/// The unit vector for angles in degrees: x is ahead, y at an azimuth of 90 and z above.
pub fn direction(azimuth: f64, elevation: f64) -> Vector {
    let [[ahead, aside], [level, up]] =
        [azimuth, elevation].map(f64::to_radians).map(|angle| [cos(angle), sin(angle)]);
    [ahead * level, aside * level, up]
}

#[inline(always)]
pub fn dot(one: Vector, other: Vector) -> f64 {
    one[0] * other[0] + one[1] * other[1] + one[2] * other[2]
}

pub fn cross([a, b, c]: Vector, [x, y, z]: Vector) -> Vector {
    [b * z - c * y, c * x - a * z, a * y - b * x]
}

#[inline(always)]
pub fn length(vector: Vector) -> f64 {
    dot(vector, vector).sqrt()
}

pub fn unit(vector: Vector) -> Vector {
    let scale = 1.0 / length(vector);
    vector.map(|part| part * scale)
}

/// The sum of two vectors, each times its weight.
pub fn blend((one, weight): (Vector, f64), (other, other_weight): (Vector, f64)) -> Vector {
    [0, 1, 2].map(|axis| one[axis] * weight + other[axis] * other_weight)
}
