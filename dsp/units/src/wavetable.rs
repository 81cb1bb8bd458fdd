//! Wavetable lookup: a fixed-point phase, and interpolation between a cycle's points.

use crate::approximations::ROUNDER;
use crate::lanes::{IntLanes, Lanes};
use crate::member::{Member, member};

/// A place in a cycle, which wraps round by itself. One cycle is 2^64.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(transparent)]
pub struct Phase<I = u64>(pub I);

/// From this many samples on, a steady oscillator runs in vectors.
pub const FEWEST_WIDE_SAMPLES: usize = 8;

const TWO_TO_THE_64: f64 = 18_446_744_073_709_551_616.0;
/// The classic oscillators count in 2^28ths of a cycle.
const COARSE_BITS: u32 = 28;
pub const COARSE_CYCLE: f64 = (1u64 << COARSE_BITS) as f64;

/// The nearest whole number modulo 2^32, for values within 2^51. It needs no instruction that an
/// old processor lacks, and vectorises.
#[inline(always)]
pub fn round_wrapping(value: f64) -> i32 {
    round_to_32_bits(value) as i32
}

/// [`round_wrapping`] in lanes, as signed integers.
#[inline(always)]
pub fn round_to_32_bits<V: Lanes>(value: V) -> V::Int {
    (value + ROUNDER).to_bits().sign_extended(32)
}

/// A number of coarse steps as Csound's 32-bit conversion leaves it: 0 if it does not fit.
#[inline(always)]
pub fn within_32_bits<V: Lanes>(steps: V) -> V {
    V::select(steps.abs().less(2_147_483_648.0), steps, 0.0)
}

/// The whole number below a position, in the lowest 32 bits, and how far past it the position is.
#[inline(always)]
pub fn split_wrapping<V: Lanes>(position: V) -> (V::Int, V) {
    let whole = position.floor();
    ((whole + ROUNDER).to_bits(), position - whole)
}

impl<I: IntLanes> Phase<I> {
    #[inline(always)]
    pub fn of_cycles<V: Lanes<Int = I>>(cycles: V) -> Self {
        let fraction = cycles - V::from_int(round_to_32_bits(cycles));
        Self((fraction * (TWO_TO_THE_64 / 2.0)).to_int().shift_left(1))
    }

    /// From a number of coarse steps, cut down to a whole one.
    #[inline(always)]
    pub fn of_truncated_steps<V: Lanes<Int = I>>(steps: V) -> Self {
        Self(steps.to_int().shift_left(64 - COARSE_BITS))
    }

    /// The same for numbers within 2^51, in instructions that vectors have.
    #[inline(always)]
    pub fn of_truncated_steps_in_vectors<V: Lanes<Int = I>>(steps: V) -> Self {
        Self::of_rounded_steps(steps.map(f64::trunc))
    }

    /// From a number of coarse steps, to the nearest whole one.
    #[inline(always)]
    pub fn of_rounded_steps<V: Lanes<Int = I>>(steps: V) -> Self {
        Self((steps + ROUNDER).to_bits().shift_left(64 - COARSE_BITS))
    }

    /// Gives the phase before the step.
    #[inline(always)]
    pub fn advance(&mut self, step: Self) -> Self {
        std::mem::replace(self, Self(self.0.wrapping_add(step.0)))
    }
}

impl Phase {
    #[inline(always)]
    pub fn of_coarse_steps(steps: i32) -> Self {
        Self((steps as u64) << (64 - COARSE_BITS))
    }

    /// Cut down to a whole number of coarse steps.
    #[inline(always)]
    pub fn truncated(cycles: f64) -> Self {
        Self::of_truncated_steps(cycles * COARSE_CYCLE)
    }

    /// To the nearest 2^31st of a cycle.
    #[inline(always)]
    pub fn rounded(cycles: f64) -> Self {
        Self((round_wrapping(cycles * 2_147_483_648.0) as u64) << 33)
    }

    /// From -0.5 to 0.5.
    #[inline(always)]
    pub fn cycles(self) -> f64 {
        self.0 as i64 as f64 / TWO_TO_THE_64
    }

    #[inline(always)]
    pub fn times(self, count: usize) -> Self {
        Self(self.0.wrapping_mul(count as u64))
    }

    /// Whether steps of this size come back to their start, but for rounding, within `most_steps`.
    pub fn recurs_within(self, most_steps: u64) -> bool {
        let size = (self.0 as i64).unsigned_abs();
        let rounding = (size >> 50) + 4;
        // Euclid's algorithm gives the numbers of steps that land ever nearer to the start.
        let (mut misses, mut counts) = ((u64::MAX, size), (0, 1));
        while counts.1 <= most_steps {
            if misses.1 <= counts.1.saturating_mul(rounding) {
                return true;
            }
            let count = (misses.0 / misses.1).saturating_mul(counts.1).saturating_add(counts.0);
            (misses, counts) = ((misses.1, misses.0 % misses.1), (counts.1, count));
        }
        false
    }
}

/// The points of a cycle, and one more to interpolate towards.
#[derive(Clone, Copy)]
pub struct Cycle<'a> {
    pub(crate) points: &'a [f64],
    len: usize,
}

/// The points of a cycle as some kind of [`Lanes`] reads them.
pub trait Points<V: Lanes>: Copy {
    /// Without the guard point.
    fn count(self) -> V::Int;

    /// The point at an index and the one after it. An index past the end gives the last.
    fn pair(self, index: V::Int) -> [V; 2];

    #[inline(always)]
    fn at_phase<I: Interpolation>(self, phase: Phase<V::Int>) -> V {
        let (index, fraction) = locate(phase, self.count());
        I::interpolate(self, index, fraction)
    }
}

impl Points<f64> for Cycle<'_> {
    #[inline(always)]
    fn count(self) -> u64 {
        self.len as u64
    }

    #[inline(always)]
    fn pair(self, index: u64) -> [f64; 2] {
        let index = (index as usize).min(self.points.len() - 2);
        [self.points[index], self.points[index + 1]]
    }

    #[inline(always)]
    fn at_phase<I: Interpolation>(self, phase: Phase) -> f64 {
        let (index, fraction) = locate(phase, self.count());
        // SAFETY: the upper half of a product is below each factor, and there is a point more than `len`.
        unsafe { std::hint::assert_unchecked((index as usize) < self.points.len() - 1) };
        I::interpolate(self, index, fraction)
    }
}

/// The point that a phase has passed, and by how much.
#[inline(always)]
fn locate<V: Lanes>(phase: Phase<V::Int>, count: V::Int) -> (V::Int, V) {
    let past_point = phase.0.wrapping_mul(count).shift_right(11);
    (phase.0.high_mul(count), V::from_int(past_point) * (2048.0 / TWO_TO_THE_64))
}

/// A cycle that lasts as long as the process, or none, in a form that machine code can read.
#[derive(Clone, Copy, Default)]
pub struct StaticCycle {
    start: usize,
    /// With the guard point.
    count: usize,
}

impl StaticCycle {
    pub const START: Member<Self, usize> = member!(Self, start);
    pub const COUNT: Member<Self, usize> = member!(Self, count);

    pub fn new(points: &'static [f64]) -> Self {
        Self { start: points.as_ptr().expose_provenance(), count: points.len() }
    }
}

/// How a value between two points is found.
pub trait Interpolation: Default + 'static {
    /// Whether it follows the curve that the points lie on.
    const IS_SMOOTH: bool = true;
    /// Whether it looks at more than the point at the index and the one after it.
    const READS_NEIGHBOURS: bool = false;

    fn interpolate<V: Lanes>(points: impl Points<V>, index: V::Int, fraction: V) -> V;

    #[inline(always)]
    fn read(cycle: Cycle, index: usize, fraction: f64) -> f64 {
        Self::interpolate(cycle, index as u64, fraction)
    }
}

impl<'a> Cycle<'a> {
    /// `points` has at least two.
    #[inline(always)]
    pub fn new(points: &'a [f64]) -> Self {
        assert!(points.len() >= 2);
        Self { points, len: points.len() - 1 }
    }

    #[inline(always)]
    #[expect(clippy::len_without_is_empty, reason = "a cycle always has a point")]
    pub fn len(self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn at<I: Interpolation>(self, phase: Phase) -> f64 {
        self.at_phase::<I>(phase)
    }
}

#[derive(Default)]
pub struct Truncated;

impl Interpolation for Truncated {
    const IS_SMOOTH: bool = false;

    #[inline(always)]
    fn interpolate<V: Lanes>(points: impl Points<V>, index: V::Int, _: V) -> V {
        points.pair(index)[0]
    }
}

#[derive(Default)]
pub struct Linear;

impl Interpolation for Linear {
    #[inline(always)]
    fn interpolate<V: Lanes>(points: impl Points<V>, index: V::Int, fraction: V) -> V {
        let [here, next] = points.pair(index);
        here + (next - here) * fraction
    }
}

#[derive(Default)]
pub struct Cubic;

impl Interpolation for Cubic {
    const READS_NEIGHBOURS: bool = true;

    #[inline(always)]
    fn interpolate<V: Lanes>(points: impl Points<V>, index: V::Int, fraction: V) -> V {
        let ([here, next], later) = (points.pair(index), index.wrapping_add(1u64));
        let before = points.pair(index.wrapping_sub(1u64))[0];
        let after = points.pair(V::Int::select(later.below(points.count()), later, 0u64))[1];
        lagrange([before, here, next, after], fraction)
    }
}

/// The cubic through four evenly spaced points, `fraction` of the way from the second to the third.
#[inline(always)]
pub fn lagrange<V: Lanes>([before, here, next, after]: [V; 4], fraction: V) -> V {
    let outer = (fraction * fraction - 1.0) * (1.0 / 6.0);
    let middle = (fraction + 1.0) * 0.5;
    let weighted = (middle - 1.0 - outer) * before
        + (outer * 3.0 - fraction) * here
        + (middle - outer * 3.0) * next
        + outer * after;
    weighted * fraction + here
}
