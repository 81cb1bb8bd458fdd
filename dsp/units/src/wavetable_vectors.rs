//! Wavetable lookup, four samples at a time. All of it belongs in code that is compiled for wide vectors.

use crate::lanes::{IntLanes, Lanes, Pack};
use crate::wavetable::{Cycle, Interpolation, Phase, Points, split_wrapping};
use crate::wide::{Four, Fusing, change_by_fours, combine_by_fours, four};

/// A cycle whose length is a power of two, read in four lanes.
#[derive(Clone, Copy)]
struct FourReaders<'a> {
    cycle: Cycle<'a>,
    fusing: Fusing,
}

impl Points<Pack<4>> for FourReaders<'_> {
    #[inline(always)]
    fn count(self) -> Pack<4, u64> {
        self.cycle.count().into()
    }

    #[inline(always)]
    fn pair(self, indices: Pack<4, u64>) -> [Pack<4>; 2] {
        // SAFETY: an index is held below the length.
        unsafe { self.pair_inside(indices.at_most(self.cycle.count() - 1)) }
    }
}

/// The same for a first index that is known to be inside, which is all that a straight line needs.
#[derive(Clone, Copy)]
struct InsideReaders<'a>(FourReaders<'a>);

impl Points<Pack<4>> for InsideReaders<'_> {
    #[inline(always)]
    fn count(self) -> Pack<4, u64> {
        self.0.count()
    }

    #[inline(always)]
    fn pair(self, indices: Pack<4, u64>) -> [Pack<4>; 2] {
        // SAFETY: a masked index is below the length. The optimiser drops a mask that repeats another.
        unsafe { self.0.pair_inside(indices.and(self.0.cycle.count() - 1)) }
    }
}

impl<'a> FourReaders<'a> {
    #[inline(always)]
    fn new(cycle: Cycle<'a>, fusing: Fusing) -> Option<Self> {
        (cycle.len() >= 2 && cycle.len() & (cycle.len() - 1) == 0).then_some(Self { cycle, fusing })
    }

    /// # Safety
    /// Each index is below the cycle's length.
    #[inline(always)]
    unsafe fn pair_inside(self, indices: Pack<4, u64>) -> [Pack<4>; 2] {
        let pairs = four!(|lane| self.cycle.points.as_ptr().wrapping_add(indices.0[lane] as usize));
        #[cfg(target_arch = "x86_64")]
        if self.fusing.is_present() {
            // SAFETY: a cycle has one point more than its length, and `fusing` vouches for AVX.
            let [here, next] = unsafe { load_pairs(pairs) };
            return [Pack(here), Pack(next)];
        }
        // SAFETY: a cycle has one point more than its length.
        let pairs = four!(|lane| unsafe { pairs[lane].cast::<[f64; 2]>().read() });
        [Pack(four!(|lane| pairs[lane][0])), Pack(four!(|lane| pairs[lane][1]))]
    }

    /// An index goes round.
    #[inline(always)]
    fn read<I: Interpolation>(self, indices: Pack<4, u64>, fractions: Pack<4>) -> Pack<4> {
        match I::READS_NEIGHBOURS {
            true => I::interpolate(self, indices.and(self.cycle.count() - 1), fractions),
            false => I::interpolate(InsideReaders(self), indices, fractions),
        }
    }

    /// Unlike [`Cycle::at`], it looks at only 52 bits past the index. The same phases come twice: as
    /// numbers for the indices, and as a vector.
    #[inline(always)]
    fn at<I: Interpolation>(self, phases: [Phase; 4], together: Pack<4, u64>) -> Pack<4> {
        let index_bits = self.cycle.len().trailing_zeros();
        // The bits below the index, as the mantissa of a number from 1 to 2.
        let mantissas = together.shift_left(index_bits).shift_right(12).or(1f64.to_bits());
        self.read::<I>(
            Pack(four!(|lane| phases[lane].0 >> (64 - index_bits))),
            Pack::from_bits(mantissas) - 1.0,
        )
    }
}

/// The first and the second points of four pairs. Left to itself, the optimiser takes twice the shuffles.
///
/// # Safety
/// Each points to two numbers.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx")]
#[inline]
unsafe fn load_pairs(pairs: [*const f64; 4]) -> [Four; 2] {
    use std::arch::x86_64::{__m256d, _mm256_loadu2_m128d, _mm256_unpackhi_pd, _mm256_unpacklo_pd};
    // SAFETY: the caller's promise. The assembly is empty, and only hides where its operands came from.
    unsafe {
        let mut even = _mm256_loadu2_m128d(pairs[2], pairs[0]);
        let mut odd = _mm256_loadu2_m128d(pairs[3], pairs[1]);
        std::arch::asm!("/* {0} {1} */", inout(ymm_reg) even, inout(ymm_reg) odd, options(pure, nomem, nostack, preserves_flags));
        std::mem::transmute::<[__m256d; 2], _>([
            _mm256_unpacklo_pd(even, odd),
            _mm256_unpackhi_pd(even, odd),
        ])
    }
}

impl Cycle<'_> {
    /// Reads on from `phase` in equal steps. `mix` gets what `out` holds and what has been read.
    #[inline(always)]
    pub fn play<I: Interpolation>(
        self,
        out: &mut [Four],
        [mut phase, step]: [Phase; 2],
        fusing: Fusing,
        mut mix: impl FnMut(Pack<4>, Pack<4>) -> Pack<4>,
    ) {
        let Some(readers) = FourReaders::new(self, fusing) else {
            return change_by_fours(
                out,
                #[inline(always)]
                |own| mix(own, Pack(four!(|_lane| self.at::<I>(phase.advance(step))))),
            );
        };
        let mut together = Pack(four!(|lane| phase.0.wrapping_add(step.times(lane).0)));
        change_by_fours(
            out,
            #[inline(always)]
            |own| {
                let read = readers.at::<I>(four!(|_lane| phase.advance(step)), together);
                together = together.wrapping_add(step.times(4).0);
                mix(own, read)
            },
        );
    }

    /// Reads on from `phase` by the steps whose bits `out` holds, and scales what it reads. Gives the
    /// phase after so many `samples`.
    #[inline(always)]
    pub fn sweep<I: Interpolation>(
        self,
        out: &mut [Four],
        samples: usize,
        mut phase: Phase,
        gain: f64,
        fusing: Fusing,
    ) -> Phase {
        let padding = out.as_flattened_mut().get_mut(samples..).unwrap_or_default();
        let surplus =
            padding.iter().take(3).fold(0, |sum: u64, step| sum.wrapping_add(step.to_bits()));
        let readers = FourReaders::new(self, fusing);
        match readers {
            Some(readers) => change_by_fours(
                out,
                #[inline(always)]
                |steps| {
                    let phases = four!(|lane| phase.advance(Phase(steps.0[lane].to_bits())));
                    readers.at::<I>(phases, Pack(four!(|lane| phases[lane].0))) * gain
                },
            ),
            None => change_by_fours(
                out,
                #[inline(always)]
                |steps| {
                    let phases = four!(|lane| phase.advance(Phase(steps.0[lane].to_bits())));
                    Pack(four!(|lane| self.at::<I>(phases[lane]) * gain))
                },
            ),
        }
        Phase(phase.0.wrapping_sub(surplus))
    }

    /// Reads at `(index + offset) * scale` points, going round. It does nothing, and gives `None`,
    /// unless the length is a power of two.
    #[inline(always)]
    pub fn read_round<I: Interpolation>(
        self,
        out: &mut [Four],
        indices: &[Four],
        [offset, scale]: [f64; 2],
        fusing: Fusing,
    ) -> Option<()> {
        let readers = FourReaders::new(self, fusing)?;
        combine_by_fours(
            out,
            indices,
            #[inline(always)]
            |_, indices| {
                let (wholes, fractions) = split_wrapping((indices + offset) * scale);
                readers.read::<I>(wholes, fractions)
            },
        );
        Some(())
    }
}
