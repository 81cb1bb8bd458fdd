//! Reading a cycle of points at a phase.

use crate::wide::{four, keep_turns_apart, wide};

/// A place in a cycle, which wraps round by itself. One cycle is 2^64.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Phase(pub u64);

const TWO_TO_THE_64: f64 = 18_446_744_073_709_551_616.0;
/// The classic oscillators count in 2^28ths of a cycle.
const COARSE_BITS: u32 = 28;
pub const COARSE_CYCLE: f64 = (1u64 << COARSE_BITS) as f64;

/// The nearest whole number modulo 2^32, for values within 2^51. It needs no instruction that an
/// old processor lacks, and runs as vectors.
#[inline(always)]
pub fn round_wrapping(value: f64) -> i32 {
    (value + 6_755_399_441_055_744.0).to_bits() as i32
}

/// The part past the whole number below. Inside a cycle, the next sample waits for no rounding.
#[inline(always)]
pub fn within_cycle(cycles: f64) -> f64 {
    #[cold]
    #[inline(never)]
    fn far(cycles: f64) -> f64 {
        cycles - cycles.floor()
    }
    if cycles.to_bits() < 1f64.to_bits() { cycles } else { far(cycles) }
}

impl Phase {
    #[inline(always)]
    pub fn of_cycles(cycles: f64) -> Self {
        let fraction = cycles - f64::from(round_wrapping(cycles));
        Self(((fraction * (TWO_TO_THE_64 / 2.0)) as i64 as u64) << 1)
    }

    #[inline(always)]
    pub fn of_coarse_steps(steps: i32) -> Self {
        Self((steps as u64) << (64 - COARSE_BITS))
    }

    /// Cut down to a whole number of coarse steps.
    #[inline(always)]
    pub fn truncated(cycles: f64) -> Self {
        Self::of_coarse_steps((cycles * COARSE_CYCLE) as i64 as i32)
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
        // Euclid's algorithm gives the counts of steps that come ever nearer.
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

    /// Gives the phase before the step.
    #[inline(always)]
    pub fn advance(&mut self, step: Self) -> Self {
        std::mem::replace(self, Self(self.0.wrapping_add(step.0)))
    }
}

/// The points of a cycle, and one more to interpolate towards.
#[derive(Clone, Copy)]
pub struct Cycle<'a> {
    points: &'a [f64],
    len: usize,
}

/// How a value between two points is found.
pub trait Interpolation: Default + 'static {
    /// Whether it follows the curve that the points lie on.
    const IS_SMOOTH: bool = true;

    fn read(cycle: Cycle, index: usize, fraction: f64) -> f64;

    /// Four at once, where the length is a power of two and an index goes round.
    #[inline(always)]
    fn read_four(cycle: Cycle, indices: [usize; 4], fractions: [f64; 4]) -> [f64; 4] {
        four!(|lane| Self::read(cycle, indices[lane] & (cycle.len - 1), fractions[lane]))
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
    pub fn len(self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn at<I: Interpolation>(self, phase: Phase) -> f64 {
        let position = u128::from(phase.0) * self.len as u128;
        let fraction = (position as u64 >> 11) as i64 as f64 * (2048.0 / TWO_TO_THE_64);
        I::read(self, (position >> 64) as usize, fraction)
    }

    /// Reads on from `phase` in equal steps, and scales what it reads.
    #[inline(always)]
    pub fn fill<I: Interpolation>(
        self,
        mut out: &mut [f64],
        phase: &mut Phase,
        step: Phase,
        gain: f64,
    ) {
        if let [only] = out {
            return *only = self.at::<I>(phase.advance(step)) * gain;
        }
        if out.len() >= 8 && self.len.is_power_of_two() && (2..1 << 30).contains(&self.len) {
            let (fours, first);
            ((fours, out), first) = (out.as_chunks_mut(), *phase);
            *phase = wide(
                #[inline(always)]
                || Self::new(self.points).fill_fours::<I>(fours, first, step, gain),
            );
        }
        let mut running = *phase;
        out.fill_with(|| self.at::<I>(running.advance(step)) * gain);
        *phase = running;
    }

    #[inline(always)]
    fn fill_fours<I: Interpolation>(
        self,
        fours: &mut [[f64; 4]],
        phase: Phase,
        step: Phase,
        gain: f64,
    ) -> Phase {
        let index_bits = self.len.trailing_zeros();
        let mut phases = four!(|lane| phase.0.wrapping_add(step.0.wrapping_mul(lane as u64)));
        for out in fours {
            let indices = four!(|lane| phases[lane].wrapping_shr(64 - index_bits) as usize);
            // The bits below the index, as the mantissa of a number from 1 to 2.
            let fractions = four!(|lane| f64::from_bits(
                phases[lane] << index_bits >> 12 | 1f64.to_bits()
            ) - 1.0);
            let samples = I::read_four(self, indices, fractions);
            *out = four!(|lane| samples[lane] * gain);
            phases = four!(|lane| phases[lane].wrapping_add(step.0.wrapping_mul(4)));
            keep_turns_apart();
        }
        Phase(phases[0])
    }

    /// Reads at `(position + offset) * scale` points, going round, where the length is a power of two.
    pub fn read_round<I: Interpolation>(
        self,
        out: &mut [[f64; 4]],
        positions: &[[f64; 4]],
        offset: f64,
        scale: f64,
    ) {
        wide(
            #[inline(always)]
            || {
                let cycle = Self::new(self.points);
                for (out, positions) in out.iter_mut().zip(positions) {
                    let positions = four!(|lane| (positions[lane] + offset) * scale);
                    let wholes = four!(|lane| positions[lane].floor());
                    let indices = four!(|lane| round_wrapping(wholes[lane]) as usize);
                    *out =
                        I::read_four(cycle, indices, four!(|lane| positions[lane] - wholes[lane]));
                    keep_turns_apart();
                }
            },
        )
    }

    /// The point at an index and the one after it. An index past the end gives the last.
    #[inline(always)]
    fn pair(self, index: usize) -> [f64; 2] {
        let index = index.min(self.points.len() - 2);
        [self.points[index], self.points[index + 1]]
    }
}

#[derive(Default)]
pub struct Truncated;

impl Interpolation for Truncated {
    const IS_SMOOTH: bool = false;

    #[inline(always)]
    fn read(cycle: Cycle, index: usize, _: f64) -> f64 {
        cycle.pair(index)[0]
    }
}

#[derive(Default)]
pub struct Linear;

impl Interpolation for Linear {
    #[inline(always)]
    fn read(cycle: Cycle, index: usize, fraction: f64) -> f64 {
        let [here, next] = cycle.pair(index);
        here + (next - here) * fraction
    }

    /// All the loads come first, so that the arithmetic becomes one vector's.
    #[inline(always)]
    fn read_four(cycle: Cycle, indices: [usize; 4], fractions: [f64; 4]) -> [f64; 4] {
        let mask = cycle.len - 1;
        let first = cycle.points.as_ptr();
        let pairs = four!(|lane| {
            // SAFETY: a masked index is below `len`, and a cycle has one point more than that.
            unsafe { first.add(indices[lane] & mask).cast::<[f64; 2]>().read() }
        });
        let (here, next) = (four!(|lane| pairs[lane][0]), four!(|lane| pairs[lane][1]));
        four!(|lane| here[lane] + (next[lane] - here[lane]) * fractions[lane])
    }
}

#[derive(Default)]
pub struct Cubic;

impl Interpolation for Cubic {
    #[inline(always)]
    fn read(cycle: Cycle, index: usize, fraction: f64) -> f64 {
        let [here, next] = cycle.pair(index);
        let before = cycle.pair(index.wrapping_sub(1))[0];
        let after = cycle.pair(if index + 1 < cycle.len { index + 1 } else { 0 })[1];
        lagrange([before, here, next, after], fraction)
    }
}

/// The cubic through four evenly spaced points, `fraction` of the way from the second to the third.
#[inline(always)]
pub fn lagrange([before, here, next, after]: [f64; 4], fraction: f64) -> f64 {
    let outer = (fraction * fraction - 1.0) * (1.0 / 6.0);
    let middle = (fraction + 1.0) * 0.5;
    let weighted = (middle - 1.0 - outer) * before
        + (3.0 * outer - fraction) * here
        + (middle - 3.0 * outer) * next
        + outer * after;
    weighted * fraction + here
}
