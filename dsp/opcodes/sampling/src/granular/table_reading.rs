//! What the granular opcodes share: random numbers, and wrapping and reading positions in a table.

use endop_runtime::values::Table;
use endop_units::random::Lehmer;

/// From 0 to 1, both included.
pub fn draw(generator: &mut Lehmer) -> f64 {
    (f64::from(generator.step()) - 1.0) / 2_147_483_645.0
}

/// Between two points, at a position in points. It is held within the table.
#[inline(always)]
pub fn between(table: &Table, position: f64) -> f64 {
    let points = table.points();
    let index = (position as i32).max(0) as usize;
    match points.get(index..index + 2) {
        Some(&[here, next]) => here + (next - here) * (position - index as f64).max(0.0),
        _ => points[table.len()],
    }
}

/// A position brought round into `0..len`.
#[inline(always)]
pub fn wrapped(position: f64, len: f64) -> f64 {
    if (0.0..len).contains(&position) { position } else { position.rem_euclid(len) }
}
