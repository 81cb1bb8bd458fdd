//! `sndloop`: a loop that is recorded from a signal.

use endop_runtime::prelude::*;

declare! {
    /// When `kon` reaches 1, records `asig` for `iseconds` and a crossfade of `ifade` seconds more, and
    /// then loops it at `kspeed`, which can be negative. While it is off or recording, `asig` passes through.
    opcode Sndloop => ["ares, krecording = sndloop(asig, kspeed, kon, iseconds, ifade)"];
}

const MAX_LOOP_SECONDS: f64 = 600.0;

#[derive(Clone, Copy, Default, PartialEq)]
enum SndloopStage {
    #[default]
    Off,
    /// With the number of samples so far.
    Recording(usize),
    Playing,
}

#[derive(Default)]
struct Sndloop {
    samples: Buffer<f64>,
    fade_samples: usize,
    stage: SndloopStage,
    /// It carries over from one recording to the next.
    position: f64,
}

impl Sndloop {
    /// What comes after the loop's length fades out over its start.
    fn record(&mut self, index: usize, value: f64) {
        let faded_in = |index: usize| (index as f64 / self.fade_samples as f64).min(1.0);
        match index.checked_sub(self.samples.len()) {
            None => self.samples[index] = value * faded_in(index),
            Some(index) => self.samples[index] += value * (1.0 - faded_in(index)),
        }
    }
}

impl Opcode for Sndloop {
    type Args<'a> = (Out<'a>, Out<'a>, &'a [f64], f64, f64, (f64, f64));
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., (seconds, fade)): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let len = (seconds * cx.sample_rate_hz()) as usize;
        require!(seconds <= MAX_LOOP_SECONDS, "a loop lasts at most {MAX_LOOP_SECONDS} seconds");
        (self.fade_samples, self.stage) =
            ((fade * cx.sample_rate_hz()) as usize, SndloopStage::Off);
        require!(self.fade_samples <= len, "the crossfade cannot be longer than the loop");
        self.samples.reset(cx.pool(), len)
    }

    fn perform(
        &mut self,
        (mut out, mut is_recording, input, speed, on, ..): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let len = self.samples.len();
        // While it is off it needs no length, as when its controls have not been read yet.
        require!(len > 0 || on < 1.0, "the loop is shorter than one sample");
        self.stage = match self.stage {
            SndloopStage::Off if on >= 1.0 => SndloopStage::Recording(0),
            _ if on < 1.0 => SndloopStage::Off,
            stage => stage,
        };
        for (out, &input) in out.iter_mut().zip(input) {
            (*out, self.stage) = match self.stage {
                SndloopStage::Off => (input, SndloopStage::Off),
                SndloopStage::Recording(index) => {
                    self.record(index, input);
                    let is_full = index + 1 == len + self.fade_samples;
                    (
                        input,
                        if is_full {
                            SndloopStage::Playing
                        } else {
                            SndloopStage::Recording(index + 1)
                        },
                    )
                }
                SndloopStage::Playing => {
                    let (position, next) = (self.position, self.position + speed);
                    self.position = if (0.0..len as f64).contains(&next) {
                        next
                    } else {
                        next.rem_euclid(len as f64)
                    };
                    (self.samples[(position as usize).min(len - 1)], SndloopStage::Playing)
                }
            };
        }
        is_recording.set(matches!(self.stage, SndloopStage::Recording(_)).into());
        Ok(())
    }
}
