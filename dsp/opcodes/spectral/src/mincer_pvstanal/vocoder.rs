//! Sound from pairs of windows, with phases that carry on from frame to frame.

use endop_runtime::prelude::*;
use endop_units::fft::Complex;

use super::window_pair::{WindowPair, fft_size};

const DEFAULT_OVERLAPS: usize = 4;

#[inline(always)]
fn direction(value: Complex) -> Complex {
    value * (1.0 / (value.norm_sqr().sqrt() + 1e-20))
}

#[derive(Default)]
struct VocoderChannel {
    /// The last frame that was played.
    last: Buffer<Complex>,
    /// From the hop that is playing on.
    sums: Buffer<f64>,
}

impl VocoderChannel {
    /// Gives the current window the phases that carry on from the last frame, and adds it.
    fn add_frame(&mut self, pair: &mut WindowPair, locks: bool, hop_samples: usize, gain: f64) {
        let (values, turns, last) =
            (&mut pair.current.bins[..], &mut pair.earlier.bins[..], &mut self.last[..]);
        // Csound's packed spectra lend the highest bin to the lowest as its imaginary part.
        let top = values.len() - 1;
        (values[0].im, turns[0].im) = (values[top].re, turns[top].re);
        wide(
            #[inline(always)]
            || {
                turns
                    .iter_mut()
                    .zip(last.iter())
                    .for_each(|(turn, &last)| *turn = direction(last) * turn.conj());
                last.copy_from_slice(turns);
                if locks {
                    last[1..]
                        .iter_mut()
                        .zip(turns.windows(3))
                        .for_each(|(sum, around)| *sum += around[0] + around[2]);
                    (last[0], last[top]) = (
                        (turns[0].re + turns[1].re).into(),
                        (turns[top].re + turns[top - 1].re).into(),
                    );
                }
                for (value, last) in values.iter_mut().zip(last.iter_mut()) {
                    let turn = *last + 1e-15;
                    *value *= turn * (1.0 / (turn.norm_sqr().sqrt() + f64::MIN_POSITIVE));
                    *last = *value;
                }
            },
        );
        pair.current.inverse();
        let len = self.sums.len();
        self.sums.copy_within(hop_samples.., 0);
        self.sums[len - hop_samples..].fill(0.0);
        for ((sum, sample), point) in
            self.sums.iter_mut().zip(pair.current.samples.iter()).zip(pair.window.iter())
        {
            *sum += sample * point * gain;
        }
    }
}

#[derive(Default)]
pub struct LockedVocoder {
    pub pair: WindowPair,
    channels: [VocoderChannel; 2],
    pub hop_samples: usize,
    played: usize,
    gain: f64,
}

impl LockedVocoder {
    pub fn reset(&mut self, pool: &Pool, channels: usize, size: f64, overlaps: f64) -> Outcome {
        self.hop_samples = 0;
        let size = 1 << (fft_size(size) as usize).max(1).ilog2();
        let overlaps = if overlaps >= 1.0 { overlaps as usize } else { DEFAULT_OVERLAPS };
        require!(overlaps <= size, "there are more overlaps than samples in the FFT");
        self.pair.reset(pool, size)?;
        for channel in &mut self.channels[..channels] {
            // As in Csound, a note starts from the phases with which the last one ended.
            channel.last.resize(pool, size / 2 + 1)?;
            channel.sums.reset(pool, size)?;
        }
        (self.hop_samples, self.played) = (size / overlaps, size / overlaps);
        self.gain = 8.0 * self.hop_samples as f64 / (3.0 * (size as f64).powi(2));
        Ok(())
    }

    /// Makes the level grow with the number of overlaps.
    pub fn level_for_default_overlaps(&mut self) {
        self.gain = 8.0 / (3 * DEFAULT_OVERLAPS * self.pair.window.len()) as f64;
    }

    pub fn steps_per_sample(&self) -> usize {
        8 * self.channels[0].sums.len() / self.hop_samples.max(1)
    }

    /// That of the highest bin in a channel's last frame, which Csound counts with the next frame in
    /// looking for onsets.
    pub fn last_top_power(&self, channel: usize) -> f64 {
        self.channels[channel].last.last().map_or(0.0, Complex::norm_sqr)
    }

    /// Adds the windows that have just been read to a channel's sound.
    pub fn add_frame(&mut self, channel: usize, locks: bool) {
        self.pair.transform();
        self.channels[channel].add_frame(&mut self.pair, locks, self.hop_samples, self.gain);
    }

    /// Each hop, `next_frame` is told the sample's index and must add a frame to each channel.
    #[inline(always)]
    pub fn play(
        &mut self,
        outs: &mut [Out],
        amp: f64,
        mut next_frame: impl FnMut(&mut Self, usize) -> Outcome,
    ) -> Outcome {
        let (hop_samples, samples, mut done) = (self.hop_samples, outs[0].len(), 0);
        if hop_samples == 0 {
            return Err(Fault::uninitialised());
        }
        while done < samples {
            if self.played == hop_samples {
                next_frame(self, done)?;
                self.played = 0;
            }
            let count = (samples - done).min(hop_samples - self.played);
            for (out, channel) in outs.iter_mut().zip(&self.channels) {
                out[done..][..count]
                    .iter_mut()
                    .zip(&channel.sums[self.played..])
                    .for_each(|(out, sum)| *out = sum * amp);
            }
            (done, self.played) = (done + count, self.played + count);
        }
        Ok(())
    }
}
