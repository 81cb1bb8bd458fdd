//! Divides the sphere of speakers into triangles that do not overlap, after Pulkki and Lokki, "Creating
//! auditory displays with multiple loudspeakers using VBAP" (1998).

use endop_runtime::prelude::*;

use super::layout::SpeakerSet;
use crate::geometry::{Vector, cross, dot};

/// A triangle with less volume than this for each radian of its sides is too thin.
const LEAST_FATNESS: f64 = 0.01;

/// Whether two arcs cross, away from their ends.
fn arcs_cross([a, b]: [Vector; 2], [c, d]: [Vector; 2]) -> bool {
    const MARGIN: f64 = 1e-6;
    let (first, second) = (cross(a, b), cross(c, d));
    let sides = [-dot(first, c), dot(first, d), dot(second, a), -dot(second, b)];
    sides.iter().all(|&side| side > MARGIN) || sides.iter().all(|&side| side < -MARGIN)
}

pub fn triangulate(directions: &[Vector], sets: &mut Buffer<SpeakerSet>, pool: &Pool) -> Outcome {
    let count = directions.len();
    let (mut angles, mut joined) = (Buffer::<f64>::new(), Buffer::<bool>::new());
    angles.reset(pool, count * count)?;
    joined.reset(pool, count * count)?;
    let ends = |side: usize| [directions[side / count], directions[side % count]];
    for (side, angle) in angles.iter_mut().enumerate() {
        let [from, to] = ends(side);
        *angle = dot(from, to).clamp(-1.0, 1.0).acos();
    }
    let sides_of = |[a, b, c]: [usize; 3]| [a * count + b, a * count + c, b * count + c];
    let candidates = (0..count)
        .flat_map(|a| (a + 1..count).flat_map(move |b| (b + 1..count).map(move |c| [a, b, c])))
        .filter(|&corners| {
            let [a, b, c] = corners.map(|corner| directions[corner]);
            let around: f64 = sides_of(corners).map(|side| angles[side]).iter().sum();
            dot(cross(a, b), c).abs() > LEAST_FATNESS * around.max(1e-5)
        });
    candidates.clone().flat_map(sides_of).for_each(|side| joined[side] = true);

    // Of two sides that cross, the shorter stays, and of two alike the later.
    let mut sides = Buffer::new();
    (0..joined.len()).filter(|&side| joined[side]).try_for_each(|side| sides.push(pool, side))?;
    sides.sort_unstable_by_key(|&side| ((angles[side] * 1e7).round() as u64, usize::MAX - side));
    for (rank, &side) in sides.iter().enumerate() {
        if joined[side] {
            for &other in &sides[rank + 1..] {
                joined[other] = joined[other] && !arcs_cross(ends(side), ends(other));
            }
        }
    }
    for corners in candidates.filter(|&corners| sides_of(corners).iter().all(|&side| joined[side]))
    {
        let set = SpeakerSet::new(corners, corners.map(|corner| directions[corner]));
        let mut others = (0..count).filter(|speaker| !corners.contains(speaker));
        if !others.any(|speaker| set.gains(directions[speaker]).iter().all(|&gain| gain >= -0.001))
        {
            sets.push(pool, set)?;
        }
    }
    Ok(())
}
