//! `lposcila`, `lposcilsa` and `lposcilsa2`: looped samples under an audio-rate envelope.

use endop_runtime::prelude::*;

use super::{Frames, recorded_rate_hz};

declare! {
    /// Plays the sound in table `ifn` from frame `ifirst` at `kspeed` times its own speed and the level `aamp`,
    /// and stays in the loop from frame `kstart` to frame `kend`.
    ///
    /// Unlike in `lposcil`, the loop's ends are whole frames, at least 2 apart, and a `kend` of 0 does not mean
    /// the table's end.
    ///
    /// ```csound
    /// giVoice ftgen 0, 0, 0, 1, "voice.wav", 0, 0, 0
    /// instr 1
    ///   aPluck = expon:a(0.6, p3, 0.01)
    ///   aLoop lposcila aPluck, 1.5, 0, line:k(12000, p3, 1000), giVoice
    ///   out aLoop, aLoop
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Lposcila<1, true> => ["ares = lposcila(aamp, kspeed, kstart, kend, ifn, ifirst=0)"];
    /// `lposcila` for a stereo table.
    opcode Lposcila<2, true> => ["aleft, aright = lposcilsa(aamp, kspeed, kstart, kend, ifn, ifirst=0)"];
    /// Like `lposcilsa`, with no interpolation: it moves by the whole part of `kspeed` frames for each sample,
    /// whatever the sound's own sample rate is.
    opcode Lposcila<2, false> => ["aleft, aright = lposcilsa2(aamp, kspeed, kstart, kend, ifn, ifirst=0)"];
}

const SHORTEST_LOOP_FRAMES: f64 = 2.0;

/// The loop's start and end.
fn bounds(start: f64, end: f64, frames: usize) -> (f64, f64) {
    let last = frames as f64 - 1.0;
    let start = start.trunc().min(last - SHORTEST_LOOP_FRAMES).max(0.0);
    (start, end.trunc().min(last).max(start + SHORTEST_LOOP_FRAMES))
}

#[inline(always)]
fn within(position: f64, (start, end): (f64, f64)) -> f64 {
    match (start..end).contains(&position) {
        true => position,
        false => start + (position - start).rem_euclid(end - start),
    }
}

#[derive(Default)]
struct Lposcila<const CHANNELS: usize, const INTERPOLATES: bool> {
    table: TableRef,
    position: f64,
}

impl<const CHANNELS: usize, const INTERPOLATES: bool> Opcode for Lposcila<CHANNELS, INTERPOLATES> {
    type Args<'a> = ([Out<'a>; CHANNELS], &'a [f64], [f64; 5], Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(
        &mut self,
        (.., [_, start, end, table, first], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.table = tables.get(table, cx)?;
        let bounds = bounds(start, end, self.table.read()?.len() / CHANNELS);
        let first = if INTERPOLATES { first } else { first.trunc() };
        self.position = if first < bounds.1 { first.max(0.0) } else { within(first, bounds) };
        Ok(())
    }

    fn perform(
        &mut self,
        (mut outs, amp, [speed, start, end, ..], _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let table = self.table.read()?;
        let frames = Frames::interleaved(&table, CHANNELS);
        let step = match INTERPOLATES {
            true => speed * recorded_rate_hz(&table, cx) / cx.sample_rate_hz(),
            false => speed.trunc(),
        };
        let (bounds, mut position) = (bounds(start, end, frames.len()), self.position);
        for (sample, amp) in amp.iter().enumerate() {
            for (channel, out) in outs.iter_mut().enumerate() {
                out[sample] = amp
                    * match INTERPOLATES {
                        true => frames.linear(position, channel),
                        false => frames.point(position as u32 as usize, channel),
                    };
            }
            position = within(position + step, bounds);
        }
        self.position = position;
        Ok(())
    }
}
