//! `nreverb` and `reverb2`: low-pass combs in parallel and all-passes after them, after Moorer,
//! "About this reverberation business" (1979).

use endop_runtime::prelude::*;
use endop_units::delay_line::{DelayLine, MAX_DELAY_SAMPLES};
use endop_units::memo::Memo;

declare! {
    /// A reverberator with a tail of about `kseconds`, whose treble dies sooner as `kdamping` goes
    /// from 0 to 1. `icombtable` can replace its combs: it holds `icombs` loop times, in seconds or
    /// as negative numbers of samples, and then as many gains. So can `iallpasstable` its all-passes.
    opcode Nreverb => [
        "ares = nreverb|reverb2(asig, kseconds, kdamping, iskip=0, icombs=0, icombtable=-1, iallpasses=0, iallpasstable=-1)",
    ];
}

/// The rate at which the loops have the lengths below.
const DESIGN_RATE_HZ: f64 = 25_641.0;
/// Each loop's length in samples, and its share of the reverberation time.
const COMBS: &[(f64, f64)] = &[
    (1433.0, 0.822),
    (1601.0, 0.802),
    (1867.0, 0.773),
    (2053.0, 0.753),
    (2251.0, 0.753),
    (2399.0, 0.753),
];
const ALL_PASSES: &[(f64, f64)] =
    &[(347.0, 0.7), (113.0, 0.7), (37.0, 0.7), (59.0, 0.7), (43.0, 0.7)];

#[derive(Default)]
struct DampedLoop {
    line: DelayLine,
    decay_share: f64,
    gain: f64,
    damped: f64,
}

/// Loops of prime lengths share no echoes.
fn odd_prime_from(samples: f64) -> f64 {
    let is_prime = |number: &usize| {
        (3..)
            .step_by(2)
            .take_while(|odd| odd * odd <= *number)
            .all(|odd| !number.is_multiple_of(odd))
    };
    ((samples as usize | 1)..MAX_DELAY_SAMPLES)
        .step_by(2)
        .find(is_prime)
        .map_or(samples, |prime| prime as f64)
}

fn make_loops(
    loops: &mut Buffer<DampedLoop>,
    [count, table]: [f64; 2],
    built_in: &[(f64, f64)],
    tables: Tables,
    cx: &mut Context,
) -> Outcome {
    let table = if count >= 1.0 { Some(tables.get(table, cx)?) } else { None };
    let mut add = |time: f64, decay_share: f64| {
        let mut line = DelayLine::default();
        line.reset(
            cx.pool(),
            if time < 0.0 { -time } else { odd_prime_from(time * cx.sample_rate_hz()) },
        )?;
        loops.push(cx.pool(), DampedLoop { line, decay_share, ..DampedLoop::default() })
    };
    let Some(table) = table else {
        return built_in
            .iter()
            .try_for_each(|&(samples, share)| add(samples / DESIGN_RATE_HZ, share));
    };
    let (table, count) = (table.read()?, count as usize);
    require!(
        count <= table.len() / 2,
        "the table is too short for {count} times and as many gains"
    );
    let (times, shares) = table.points().split_at(count);
    times.iter().zip(shares).try_for_each(|(&time, &share)| add(time, share))
}

#[derive(Default)]
struct Nreverb {
    combs: Buffer<DampedLoop>,
    all_passes: Buffer<DampedLoop>,
    gains: Memo<2, ()>,
}

impl Opcode for Nreverb {
    type Args<'a> = (Out<'a>, &'a [f64], f64, f64, f64, [f64; 2], [f64; 2], Tables);
    const COST: Cost<Self> = Cost::PerSample(|own| 2 * (own.combs.len() + own.all_passes.len()));

    fn init(
        &mut self,
        (.., skip, combs, all_passes, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if skip != 0.0 && !self.all_passes.is_empty() {
            return Ok(());
        }
        *self = Self::default();
        make_loops(&mut self.combs, combs, COMBS, tables, cx)?;
        make_loops(&mut self.all_passes, all_passes, ALL_PASSES, tables, cx)
    }

    fn perform(
        &mut self,
        (mut out, input, seconds, damping, ..): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.gains.get([seconds, damping], |_| {
            let decay_samples = if seconds > 0.0 { seconds } else { 0.01 } * cx.sample_rate_hz();
            for each in self.combs.iter_mut().chain(self.all_passes.iter_mut()) {
                each.gain =
                    0.001f64.powf(each.line.len() as f64 / (each.decay_share * decay_samples));
                // Csound empties the filters at each change, which darkens a tail whose time moves.
                each.damped = 0.0;
            }
        });
        let damping = damping.clamp(0.0, 1.0);
        let (out, combs, all_passes) = (&mut *out, &mut *self.combs, &mut *self.all_passes);
        wide(
            #[inline(always)]
            move || {
                out.fill(0.0);
                // A comb waits for its own last sample, so three take no longer than one.
                let (threes, others) = combs.as_chunks_mut::<3>();
                for three in threes {
                    add_combs(three, damping, input, out);
                }
                for comb in others {
                    add_combs(std::array::from_mut(comb), damping, input, out);
                }
                for &mut DampedLoop { ref mut line, gain, .. } in all_passes {
                    line.advance(
                        input.len(),
                        #[inline(always)]
                        |done, run| {
                            for (stored, out) in run.iter_mut().zip(&mut out[done..]) {
                                let delayed = std::mem::replace(stored, *stored * gain + *out);
                                *out = delayed - gain * *stored;
                            }
                        },
                    );
                }
            },
        );
        Ok(())
    }
}

#[inline(always)]
fn add_combs<const COUNT: usize>(
    combs: &mut [DampedLoop; COUNT],
    damping: f64,
    mut input: &[f64],
    mut out: &mut [f64],
) {
    let gains = combs.each_ref().map(|comb| comb.gain * (1.0 - damping));
    let mut damped = combs.each_ref().map(|comb| comb.damped);
    // Each turn goes as far as the first line that wraps round.
    while let count @ 1.. =
        combs.iter().map(|comb| comb.line.until_wrap()).fold(out.len(), usize::min)
    {
        let runs = combs.each_mut().map(|comb| comb.line.take(count));
        let (sums, inputs);
        ((sums, out), (inputs, input)) = (out.split_at_mut(count), input.split_at(count));
        for (index, (sum, input)) in sums.iter_mut().zip(inputs).enumerate() {
            for comb in 0..COUNT {
                let stored = &mut runs[comb][index];
                *sum += *stored;
                damped[comb] = *stored + damped[comb] * damping;
                *stored = input + damped[comb] * gains[comb];
            }
        }
    }
    combs.iter_mut().zip(damped).for_each(|(comb, damped)| comb.damped = damped);
}
