//! `tradsyn`, `sinsyn` and `resyn`: an oscillator for each track.

use std::f64::consts::TAU;

use endop_runtime::prelude::*;
use endop_runtime::values::Track;

use super::track_stream::{format_of_tracks, living};

declare! {
    /// Plays a stream of tracks with oscillators that glide in amplitude and frequency from frame to frame.
    ///
    /// `kgain` scales the amplitudes and `kpitch` the frequencies. Only the first `kmaxtracks` tracks play. Table `ifn` holds
    /// the wave. A track is left out for a hop that it begins at or below `ifloor` times `0dbfs`; -1 means 0.00002.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   fFreqs, fPhases pvsifd aVoice, 1024, 256, 1
    ///   fTracks partials fFreqs, fPhases, 0.02, 1, 3, 100
    ///   outs tradsyn(fTracks, 2, 0.75, 100, -1), tradsyn(fTracks, 2, 1.5, 10, -1)
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode TrackSynth<GLIDING> => ["ares = tradsyn(ftracks, kgain, kpitch, kmaxtracks, ifn, ifloor=-1)"];
    /// Like `tradsyn`, but each oscillator starts at the phase of its track.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   fFreqs, fPhases pvsifd aVoice, 1024, 256, 1
    ///   fTracks partials fFreqs, fPhases, 0.02, 1, 3, 100
    ///   aOut resyn fTracks, 2, line(1, p3, 2), 100, -1
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode TrackSynth<STARTING_IN_PHASE> => ["ares = resyn(ftracks, kgain, kpitch, kmaxtracks, ifn, ifloor=-1)"];
    /// Like `tradsyn`, but each oscillator meets the phase of its track at every frame, so the pitch cannot change.
    /// With a cosine in `ifn`, it keeps the shape of the analysed wave.
    ///
    /// ```csound
    /// giCosine ftgen 0, 0, 4096, 9, 1, 1, 90
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   fFreqs, fPhases pvsifd aVoice, 1024, 256, 1
    ///   fTracks partials fFreqs, fPhases, 0.02, 1, 3, 100
    ///   aOut sinsyn fTracks, 2, 100, giCosine
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode TrackSynth<STAYING_IN_PHASE> => ["ares = sinsyn(ftracks, kgain, kmaxtracks, ifn, ifloor=-1)"];
}

const GLIDING: u8 = 0;
const STARTING_IN_PHASE: u8 = 1;
const STAYING_IN_PHASE: u8 = 2;
const DEFAULT_FLOOR: f64 = 2e-5;

/// A track at the edge of a hop.
#[derive(Clone, Copy, Default)]
struct PartialState {
    amp: f64,
    cycles_per_sample: f64,
    phase_cycles: f64,
    id: f32,
}

/// Adds an oscillator whose amplitude is a line and whose phase is a cubic, both in samples.
fn add_oscillator(sums: &mut [f64], table: &Table, amps: [f64; 2], cubic: [f64; 4]) {
    let (points, len) = (table.points(), table.len());
    let (here, next) = (&points[..len], &points[1..=len]);
    let amp_step = (amps[1] - amps[0]) / sums.len() as f64;
    wide(
        #[inline(always)]
        || {
            // The phases are worked out in vectors, ahead of the reads that cannot be.
            for (run, sums) in sums.chunks_mut(RUN_SAMPLES).enumerate() {
                let start = (run * RUN_SAMPLES) as f64;
                let (mut positions, mut gains) = ([0.0; RUN_SAMPLES], [0.0; RUN_SAMPLES]);
                for (offset, (position, gain)) in positions.iter_mut().zip(&mut gains).enumerate() {
                    let time = start + f64::from(offset as i32);
                    let cycles = cubic[0] + time * (cubic[1] + time * (cubic[2] + time * cubic[3]));
                    (*position, *gain) =
                        ((cycles - cycles.floor()) * len as f64, amps[0] + time * amp_step);
                }
                for ((sum, position), gain) in sums.iter_mut().zip(positions).zip(gains) {
                    let index = (position.floor_to_int() as usize).min(len - 1);
                    let fraction = position - f64::from(index as i32);
                    *sum += gain * (here[index] + fraction * (next[index] - here[index]));
                }
            }
        },
    );
}

const RUN_SAMPLES: usize = 32;

#[derive(Default)]
struct TrackSynth<const MODE: u8> {
    table: TableRef,
    floor_amp: f64,
    /// The hop that is playing.
    sums: Buffer<f64>,
    played: usize,
    sounding: Buffer<PartialState>,
    earlier: Buffer<PartialState>,
}

impl<const MODE: u8> TrackSynth<MODE> {
    /// Plays a hop of one partial, and gives the phase at which it ends.
    fn play(sums: &mut [f64], table: &Table, from: PartialState, to: PartialState) -> f64 {
        let (hop, amps) = (sums.len() as f64, [from.amp, to.amp]);
        let (start, speed) = (from.phase_cycles, from.cycles_per_sample);
        let rise = to.cycles_per_sample - speed;
        let (glide, advance) = (0.5 * rise / hop, (speed + 0.5 * rise) * hop);
        match MODE {
            GLIDING => {
                add_oscillator(sums, table, amps, [start + speed, speed + glide, glide, 0.0]);
                (start + advance - 0.5 * rise).fract()
            }
            STARTING_IN_PHASE => {
                add_oscillator(sums, table, amps, [start, speed, glide, 0.0]);
                (start + advance).fract()
            }
            _ => {
                // The smoothest cubic that meets the phase, after McAulay and Quatieri (1986).
                let miss = to.phase_cycles - start - advance;
                let miss = miss - miss.round();
                let bend = [glide + 3.0 * miss / (hop * hop), -2.0 * miss / (hop * hop * hop)];
                add_oscillator(sums, table, amps, [start, speed, bend[0], bend[1]]);
                to.phase_cycles
            }
        }
    }

    fn synthesise(&mut self, tracks: &[Track], [gain, pitch]: [f64; 2], cx: &Context) -> Outcome {
        let (table, hop) = (self.table.read()?, self.sums.len() as f64);
        let (sums, cycles_per_hz) = (&mut self.sums[..], pitch / cx.sample_rate_hz());
        sums.fill(0.0);
        std::mem::swap(&mut self.sounding, &mut self.earlier);
        self.sounding.clear();
        let mut earlier = self.earlier.iter();
        // Csound's `resyn` moves a silent partial by as much as the last sounding one left its track.
        let mut drift_cycles = 0.0;
        for track in tracks {
            let mut to = PartialState {
                amp: gain * f64::from(track.amp),
                cycles_per_sample: cycles_per_hz * f64::from(track.hz),
                phase_cycles: f64::from(track.phase_radians) / TAU,
                id: track.id,
            };
            // Tracks keep their order, so those before this one have ended. As in Csound, any that
            // ended after the frame's last track stop without a fade.
            let from = loop {
                match earlier.next() {
                    Some(&from) if from.id == to.id => break from,
                    Some(&from) if from.amp > self.floor_amp => {
                        let phase_cycles = from.phase_cycles + from.cycles_per_sample * hop;
                        let silent = PartialState { amp: 0.0, phase_cycles, ..from };
                        Self::play(sums, &table, from, silent);
                        drift_cycles = 0.0;
                    }
                    Some(_) => {}
                    None => {
                        let back = to.cycles_per_sample * hop;
                        let phase_cycles = match MODE {
                            GLIDING => -back / table.len() as f64,
                            _ => to.phase_cycles - back,
                        };
                        break PartialState { amp: 0.0, phase_cycles, ..to };
                    }
                }
            };
            if from.amp > self.floor_amp {
                let end_cycles = Self::play(sums, &table, from, to);
                (drift_cycles, to.phase_cycles) = (end_cycles - to.phase_cycles, end_cycles);
            } else if MODE == GLIDING {
                to.phase_cycles = from.phase_cycles;
            } else {
                to.phase_cycles += drift_cycles;
            }
            self.sounding.push(cx.pool(), to)?;
        }
        Ok(())
    }

    /// The gain, pitch, number of tracks, table and floor.
    fn arguments(rest: Rest) -> [f64; 5] {
        if MODE == STAYING_IN_PHASE {
            let [gain, max_tracks, table, floor] = rest.first();
            [gain, 1.0, max_tracks, table, floor]
        } else {
            rest.first()
        }
    }
}

impl<const MODE: u8> Opcode for TrackSynth<MODE> {
    type Args<'a> = (Out<'a>, &'a Spectrum, Rest<'a>, Tables);
    const COST: Cost<Self> = Cost::PerSample(|own| 2 * own.earlier.len());

    fn init(&mut self, (_, input, rest, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let [.., table, floor] = Self::arguments(rest);
        self.sums.clear();
        let analysis = format_of_tracks(input)?;
        self.table = tables.get(table, cx)?;
        self.floor_amp = match floor {
            -1.0 => DEFAULT_FLOOR * cx.zero_dbfs(),
            _ if MODE == STAYING_IN_PHASE => floor.max(0.0) * cx.zero_dbfs(),
            _ => floor * cx.zero_dbfs(),
        };
        for partials in [&mut self.sounding, &mut self.earlier] {
            partials.clear();
            partials.reserve(cx.pool(), analysis.bins())?;
        }
        self.played = 0;
        self.sums.reset(cx.pool(), analysis.hop_samples)
    }

    fn perform(&mut self, (mut out, input, rest, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if self.sums.is_empty() {
            return Err(Fault::uninitialised());
        }
        let mut out = &mut out[..];
        while !out.is_empty() {
            let (run, left) = out.split_at_mut(out.len().min(self.sums.len() - self.played));
            run.copy_from_slice(&self.sums[self.played..][..run.len()]);
            (self.played, out) = (self.played + run.len(), left);
            if self.played == self.sums.len() {
                let [gain, pitch, max_tracks, ..] = Self::arguments(rest);
                let tracks = living(&input.tracks);
                self.played = 0;
                self.synthesise(
                    &tracks[..tracks.len().min(max_tracks as usize)],
                    [gain, pitch],
                    cx,
                )?;
            }
        }
        Ok(())
    }
}
