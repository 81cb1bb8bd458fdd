//! `pvsadsyn`: an oscillator for each bin.

use std::f64::consts::{FRAC_PI_2, PI};

use endop_runtime::prelude::*;
use endop_runtime::values::Bin;
use endop_units::approximations::sin;

use crate::stream::{self, FrameWatcher};

declare! {
    /// Plays `icount` bins of a stream with an oscillator each: bin `ifirst`, and then every `istep`th.
    /// `kratio` multiplies their frequencies, and one above half the sample rate fades out. `iinit` is reserved, as in Csound.
    ///
    /// ```csound
    /// instr 1
    ///   fVoice pvsanal diskin2:a("voice.wav"), 1024, 256, 1024, 1
    ///   outs pvsadsyn(fVoice, 60, 0.75), pvsadsyn(fVoice, 30, 1.5, 2, 2)
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvsadsyn => ["ares = pvsadsyn(fsig, icount, kratio, ifirst=0, istep=1, iinit=0)"];
}

const BANK_LANES: usize = 16;

/// Oscillators in the coupled form, which keep their frequency for a hop while their amplitude ramps.
#[derive(Clone, Copy, Default)]
struct CoupledOscillators {
    cosines: [f64; BANK_LANES],
    sines: [f64; BANK_LANES],
    amps: [f64; BANK_LANES],
}

impl CoupledOscillators {
    #[inline(always)]
    fn add_to(&mut self, sums: &mut [f64], bins: [Bin; BANK_LANES], half_radians_per_hz: f64) {
        let Self { mut cosines, mut sines, mut amps } = *self;
        let couplings = bins.map(|bin| 2.0 * sin((f64::from(bin.hz) * half_radians_per_hz).abs()));
        let is_heard = |bin: Bin| (f64::from(bin.hz) * half_radians_per_hz).abs() <= FRAC_PI_2;
        self.amps = bins.map(|bin| if is_heard(bin) { bin.amp.into() } else { 0.0 });
        let steps: [f64; BANK_LANES] =
            std::array::from_fn(|lane| (self.amps[lane] - amps[lane]) / sums.len() as f64);
        for sum in sums {
            let mut parts = [0.0; 4];
            for lane in 0..BANK_LANES {
                cosines[lane] -= couplings[lane] * sines[lane];
                sines[lane] = (sines[lane] + couplings[lane] * cosines[lane]).clamp(-1.0, 1.0);
                parts[lane % 4] += amps[lane] * sines[lane];
                amps[lane] += steps[lane];
            }
            *sum += (parts[0] + parts[2]) + (parts[1] + parts[3]);
        }
        (self.cosines, self.sines) = (cosines, sines);
    }
}

#[derive(Default)]
struct Pvsadsyn {
    watcher: FrameWatcher,
    banks: Buffer<CoupledOscillators>,
    sums: Buffer<f64>,
    played: usize,
}

impl Opcode for Pvsadsyn {
    type Args<'a> = (Out<'a>, &'a Spectrum, [f64; 5]);
    const COST: Cost<Self> = Cost::PerSample(|own| own.banks.len() * BANK_LANES / 2);

    fn init(
        &mut self,
        (_, input, [count, _, first, step, _]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.watcher = FrameWatcher::default();
        stream::require_hopping(input)?;
        let bins = input.analysis().bins();
        require!((1.0..=bins as f64).contains(&count), "the count is from 1 to the {bins} bins");
        require!((0.0..=bins as f64).contains(&first), "the first bin is not among the {bins}");
        require!(step >= 1.0, "the step is at least 1");
        self.banks.reset(cx.pool(), (count as usize).div_ceil(BANK_LANES))?;
        self.banks.iter_mut().for_each(|bank| bank.cosines = [1.0; BANK_LANES]);
        self.sums.reset(cx.pool(), input.analysis().hop_samples)?;
        self.played = 0;
        self.watcher.watch(input)
    }

    fn perform(
        &mut self,
        (mut out, input, [count, ratio, first, step, _]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.watcher.require_same_format(input)?;
        let mut out = &mut out[..];
        while !out.is_empty() {
            if self.played == self.sums.len() {
                let bins = input.bins().iter().skip(first as usize);
                let mut bins = bins.step_by((step as usize).max(1)).take(count as usize).copied();
                let half_radians_per_hz = ratio * PI / cx.sample_rate_hz();
                let sums = &mut self.sums[..];
                sums.fill(0.0);
                for bank in self.banks.iter_mut() {
                    let bins = std::array::from_fn(|_| bins.next().unwrap_or_default());
                    wide(
                        #[inline(always)]
                        || bank.add_to(sums, bins, half_radians_per_hz),
                    );
                }
                self.played = 0;
            }
            let (run, rest) = out.split_at_mut(out.len().min(self.sums.len() - self.played));
            run.copy_from_slice(&self.sums[self.played..][..run.len()]);
            (self.played, out) = (self.played + run.len(), rest);
        }
        Ok(())
    }
}
