//! `hrtfer`: the first of Csound's opcodes for headphones.

use std::sync::Arc;

use endop_runtime::prelude::*;
use endop_units::fft::prepare;

use super::convolution::{Convolver, EarFilter};
use super::head::{Aim, Measurement};
use super::hrtf_files::{
    COMPACT_SAMPLES, CompactResponses, MEASUREMENTS, RING_DIRECTIONS, ring_start,
};

declare! {
    /// An older `hrtfmove` for 44100 Hz, which jumps to the measurement nearest `kazimuth` and `kelevation`.
    ///
    /// `Sfile` is "HRTFcompact". Endop does not come with it: copy it beside the piece from the examples of Csound's
    /// manual, which Debian has in `csound-doc`. As in Csound, the output is about 200 times softer than the input,
    /// and has gaps unless ksmps is 1.
    opcode Hrtfer => ["aleft, aright = hrtfer(asig, kazimuth, kelevation, Sfile)"];
}

const RING_SAMPLES: usize = 2 * COMPACT_SAMPLES;

#[derive(Default)]
struct Hrtfer {
    responses: Option<Arc<CompactResponses>>,
    convolver: Convolver,
    filters: [EarFilter; 2],
    measurement: Option<Measurement>,
    block: Buffer<f64>,
    /// Two blocks of results, of which `waiting` samples from `oldest` on have not been played.
    results: [Buffer<f64>; 2],
    oldest: usize,
    waiting: usize,
    /// The last period's output, which shows through where there is nothing new.
    played: [Buffer<f64>; 2],
}

fn nearest([azimuth, elevation]: Aim) -> Measurement {
    let ring = ((elevation.trunc().clamp(-40.0, 90.0) + 45.0) / 10.0) as usize;
    let degrees = azimuth.trunc().rem_euclid(360.0);
    let step = degrees.min(360.0 - degrees) * RING_DIRECTIONS[ring] as f64 / 360.0;
    // Above the lowest ring, Csound starts from the ring above.
    let first = if ring == 0 { 0 } else { ring_start(ring + 1) };
    Measurement {
        index: (first + (step + 0.5) as usize).min(MEASUREMENTS - 1),
        is_mirrored: degrees > 180.0,
    }
}

impl Hrtfer {
    fn filter_block(&mut self, measurement: Measurement) {
        let Some(responses) = &self.responses else { return };
        let has_moved = self.measurement.replace(measurement) != Some(measurement);
        let place = (self.oldest + self.waiting) % RING_SAMPLES;
        self.convolver.take_block(&self.block);
        for (ear, (filter, results)) in self.filters.iter_mut().zip(&mut self.results).enumerate() {
            if has_moved {
                let frames = &responses.0[measurement.index * COMPACT_SAMPLES..];
                for (sample, frame) in self.convolver.short.samples.iter_mut().zip(frames) {
                    *sample = frame[ear ^ usize::from(measurement.is_mirrored)].into();
                }
                filter.set_from_samples(&mut self.convolver, 1.0 / (32_768 * RING_SAMPLES) as f64);
            }
            results[place..][..COMPACT_SAMPLES].copy_from_slice(filter.apply(&mut self.convolver));
        }
        self.block.clear();
        self.waiting += COMPACT_SAMPLES;
    }

    /// Moves waiting results to the period from `first` on, and says how many.
    fn play(&mut self, first: usize, wanted: usize) -> usize {
        let count = wanted.min(self.waiting);
        // Csound loses all but a period's first sample when it runs dry or goes round its ring.
        let is_whole = wanted < self.waiting && self.oldest + count < RING_SAMPLES;
        for (played, results) in self.played.iter_mut().zip(&self.results) {
            let played = &mut played[first..][..count];
            if is_whole {
                played.copy_from_slice(&results[self.oldest..][..count]);
            } else {
                played.fill(0.0);
                played
                    .iter_mut()
                    .take(usize::from(first == 0))
                    .for_each(|sample| *sample = results[self.oldest]);
            }
        }
        (self.oldest, self.waiting) = ((self.oldest + count) % RING_SAMPLES, self.waiting - count);
        count
    }
}

impl Opcode for Hrtfer {
    type Args<'a> = ([Out<'a>; 2], &'a [f64], Aim, &'a str, Files);
    const COST: Cost<Self> = Cost::PerSample(|_| 45);

    fn prepare(_: &[Option<f64>]) {
        prepare(None);
    }

    fn init(&mut self, (.., name, files): Self::Args<'_>, cx: &mut Context) -> Outcome {
        (self.responses, self.measurement, self.oldest, self.waiting) = (None, None, 0, 0);
        let (responses, pool) = (files.fetch(Key::Name(name), [0; 4], cx)?, cx.pool());
        self.convolver.reset(pool, COMPACT_SAMPLES)?;
        self.block.clear();
        self.block.reserve(pool, COMPACT_SAMPLES)?;
        for ear in 0..2 {
            self.filters[ear].reset(pool, COMPACT_SAMPLES)?;
            self.results[ear].reset(pool, RING_SAMPLES)?;
            self.played[ear].reset(pool, cx.ksmps())?;
        }
        self.responses = Some(responses);
        Ok(())
    }

    fn perform(&mut self, (mut outs, input, aim, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.responses.as_ref().ok_or_else(Fault::uninitialised)?;
        let (mut unread, mut written) = (input, 0);
        while !unread.is_empty() {
            let (run, rest) = unread.split_at(unread.len().min(COMPACT_SAMPLES - self.block.len()));
            self.block.extend_from_slice(cx.pool(), run)?;
            if self.block.len() == COMPACT_SAMPLES {
                self.filter_block(nearest(aim));
            }
            written += self.play(written, input.len() - written);
            unread = rest;
        }
        outs.iter_mut()
            .zip(&self.played)
            .for_each(|(out, played)| out.copy_from_slice(&played[..input.len()]));
        Ok(())
    }
}
