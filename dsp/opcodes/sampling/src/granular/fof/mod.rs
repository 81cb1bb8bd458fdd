//! `fof`, `fof2` and `fog`: formant wave functions, after Rodet, Potard and Barrière, "The CHANT
//! project" (1984).

mod burst;

use std::f64::consts::PI;

use endop_runtime::prelude::*;
use endop_units::wavetable::{COARSE_CYCLE, Cycle};

use self::burst::{CYCLE, FofBurst};

declare! {
    /// A formant: `xfundamental` bursts a second of table `iwave` at `xformant` Hz. Each lasts `kduration` seconds, dies away
    /// at a rate that gives a bandwidth of `kband` Hz, and has table `ishape` as its rise and fall. `koctaves` fades out every
    /// other burst. At most `ioverlaps` sound at once, and none outlasts `itotal` seconds. `iphase` is the fundamental's.
    /// A nonzero `ifollow` lets sounding bursts follow `xformant`, and a nonzero `iskip` carries on from the last note.
    opcode Fof => [
        "ares = fof(xamp, xfundamental, xformant, koctaves, kband, krise, kduration, kfall, ioverlaps, iwave, ishape, itotal, iphase=0, ifollow=0, iskip=0)",
    ];
    /// `fof` with bursts that start `kphase` of the way through `iwave` and glide by `kglide` octaves.
    /// The first `kphase` is also the fundamental's phase.
    opcode Fof2 => [
        "ares = fof2(xamp, xfundamental, xformant, koctaves, kband, krise, kduration, kfall, ioverlaps, iwave, ishape, itotal, kphase, kglide, iskip=0)",
    ];
    /// `fof` on a recording: each grain starts at `aposition`, from 0 to 1, in table `iwave` and plays at `xspeed` times its speed.
    opcode Fog => [
        "ares = fog(xamp, xdensity, xspeed, aposition, koctaves, kband, krise, kduration, kfall, ioverlaps, iwave, ishape, itotal, iphase=0, ifollow=0, iskip=0)",
    ];
}

arguments!(
    struct FofDrive<'a> {
        out: Out<'a>,
        amp: Signal<'a>,
        fundamental_hz: Signal<'a>,
        pitch: Signal<'a>,
    }
);

arguments!(
    struct FofContour {
        octaves: f64,
        band_hz: f64,
        rise_seconds: f64,
        seconds: f64,
        fall_seconds: f64,
        overlaps: f64,
        wave: f64,
        shape: f64,
        total_seconds: f64,
    }
);

/// What sets the three opcodes apart.
struct FofVariant<'a> {
    is_recording: bool,
    follows_pitch: bool,
    /// Where in the wave a burst starts, by the sample of the period.
    start_cycles: &'a dyn Fn(usize) -> f64,
    glide_octaves: f64,
}

#[derive(Default)]
struct Fof {
    bursts: Buffer<FofBurst>,
    wave: TableRef,
    shape: TableRef,
    overlaps: usize,
    phase: i32,
    count: u64,
    left_samples: usize,
}

impl Fof {
    fn start(
        &mut self,
        contour: &FofContour,
        phase: f64,
        skips: f64,
        tables: Tables,
        cx: &mut Context,
    ) -> Outcome {
        let carries_on = skips != 0.0 && self.wave.is_set();
        (self.wave, self.shape) = (tables.get(contour.wave, cx)?, tables.get(contour.shape, cx)?);
        self.left_samples = (contour.total_seconds * cx.sample_rate_hz()) as usize;
        if !carries_on {
            require!(contour.overlaps >= 1.0, "there must be room for at least one overlap");
            self.bursts.clear();
            self.phase = if phase == 0.0 {
                CYCLE
            } else {
                (phase * COARSE_CYCLE) as i64 as i32 & (CYCLE - 1)
            };
            (self.overlaps, self.count) = (contour.overlaps as usize, 0);
        }
        Ok(())
    }

    /// The gain of the next burst, which is 0 if a lower octave leaves it out.
    fn octave_gain(&mut self, octaves: f64) -> f64 {
        let (count, whole) = (self.count, (octaves as u32).min(62));
        self.count += u64::from(octaves > 0.0);
        match count.trailing_zeros() {
            zeros if zeros < whole => 0.0,
            zeros if zeros == whole && octaves > 0.0 => 1.0 - octaves.fract(),
            _ => 1.0,
        }
    }

    #[inline(always)]
    fn play(
        &mut self,
        drive: FofDrive,
        contour: &FofContour,
        variant: FofVariant,
        cx: &mut Context,
    ) -> Outcome {
        let FofDrive { fundamental_hz, pitch, .. } = drive;
        let steps_per_hz = COARSE_CYCLE / cx.sample_rate_hz();
        let fundamental_step = |hz: f64| (hz * steps_per_hz) as i64 as i32;
        let steady_step = fundamental_hz.constant().map(fundamental_step);
        let pitch_steps = if variant.is_recording {
            COARSE_CYCLE / self.wave.read()?.len() as f64
        } else {
            steps_per_hz
        };
        let step_at = |index| (pitch.at(index) * pitch_steps) as i64 as i32;
        for index in 0..drive.out.len() {
            if self.phase & CYCLE != 0 {
                self.phase &= CYCLE - 1;
                self.begin_burst(&drive, index, step_at(index), contour, &variant, cx)?;
            }
            let step = steady_step.unwrap_or_else(|| fundamental_step(fundamental_hz.at(index)));
            self.phase = self.phase.wrapping_add(step);
        }
        let mut out = drive.out;
        self.left_samples = self.left_samples.saturating_sub(out.len());
        out.generate(|_| 0.0);
        if self.bursts.is_empty() && self.wave.is_set() {
            return Ok(());
        }
        let (wave, shape) = (self.wave.read()?, self.shape.read()?);
        let (wave, shape) = (Cycle::new(wave.points()), Cycle::new(shape.points()));
        let mut has_ended = false;
        for burst in self.bursts.iter_mut() {
            if variant.follows_pitch {
                burst.add_to(&mut out, wave, shape, |_, index| step_at(index));
            } else if burst.glide_step == 0.0 {
                burst.add_steadily_to(&mut out, wave, shape);
            } else {
                burst.add_to(&mut out, wave, shape, |burst, _| {
                    burst.age_samples += 1.0;
                    (f64::from(burst.step) + burst.glide_step * (burst.age_samples - 1.0)) as i32
                });
            }
            has_ended |= burst.left_samples == 0;
        }
        if has_ended {
            self.bursts.extract(|burst| burst.left_samples == 0, drop);
        }
        Ok(())
    }

    /// Out of line, or the optimiser works out its exponentials in every period.
    #[inline(never)]
    fn begin_burst(
        &mut self,
        FofDrive { amp, fundamental_hz, pitch, .. }: &FofDrive,
        index: usize,
        step: i32,
        contour: &FofContour,
        variant: &FofVariant,
        cx: &Context,
    ) -> Outcome {
        let (rate_hz, steps_per_hz) = (cx.sample_rate_hz(), COARSE_CYCLE / cx.sample_rate_hz());
        let samples = (contour.seconds * rate_hz) as usize;
        let gain = if samples <= self.left_samples.saturating_sub(index) {
            self.octave_gain(contour.octaves)
        } else {
            0.0
        };
        if gain == 0.0 {
            return Ok(());
        }
        // The burst began a part of a sample ago, and its wave is that far on.
        let (pitch, hz) = (pitch.at(index), fundamental_hz.at(index));
        let late_steps = if hz == 0.0 { 0.0 } else { f64::from(self.phase) * pitch / hz };
        let late_steps =
            (late_steps / if variant.is_recording { steps_per_hz } else { 1.0 }).trunc();
        // Csound counts the rise from that phase once it has gone round the cycle.
        let wrapped = late_steps.rem_euclid(COARSE_CYCLE);
        let rise_steps = match pitch < 0.0 && wrapped != 0.0 {
            _ if variant.is_recording && pitch < 0.0 => wrapped,
            _ if variant.is_recording => late_steps,
            true => COARSE_CYCLE - wrapped,
            false => wrapped,
        };
        let late_seconds =
            rise_steps / pitch / if variant.is_recording { rate_hz } else { COARSE_CYCLE };
        let mut burst = shaped_burst(contour, late_seconds.abs(), rate_hz);
        (burst.delay_samples, burst.left_samples, burst.step) = (index, samples, step);
        burst.phase =
            (late_steps + ((variant.start_cycles)(index) * COARSE_CYCLE).trunc()) as i64 as i32;
        burst.glide_step =
            f64::from(burst.step) * (variant.glide_octaves.exp2() - 1.0) / samples.max(1) as f64;
        burst.amp *= gain * amp.at(index);
        self.admit(burst, cx)
    }

    fn admit(&mut self, burst: FofBurst, cx: &Context) -> Outcome {
        let overlaps = |other: &&FofBurst| {
            other.left_samples.saturating_add(other.delay_samples) > burst.delay_samples
        };
        require!(
            self.bursts.len() < self.overlaps
                || self.bursts.iter().filter(overlaps).count() < self.overlaps,
            "more than {} bursts overlap; raise `ioverlaps`",
            self.overlaps
        );
        self.bursts.push(cx.pool(), burst)
    }
}

/// A burst whose level is 1 at the end of its rise.
fn shaped_burst(contour: &FofContour, late_seconds: f64, rate_hz: f64) -> FofBurst {
    let step_over = |seconds: f64| ((COARSE_CYCLE / rate_hz / seconds) as i32).clamp(1, CYCLE);
    let decay = (-PI * contour.band_hz / rate_hz).exp();
    let mut burst = FofBurst {
        amp: 1.0,
        decay,
        rise_phase: CYCLE,
        fall_phase: CYCLE - 1,
        ..FofBurst::default()
    };
    if contour.rise_seconds >= 1.0 / rate_hz {
        burst.rise_phase = ((late_seconds / contour.rise_seconds * COARSE_CYCLE) as i32).min(CYCLE);
        burst.rise_step = step_over(contour.rise_seconds);
        burst.amp = decay.powi(-(CYCLE / burst.rise_step));
    }
    (burst.fall_samples, burst.fall_step) =
        ((contour.fall_seconds * rate_hz) as usize, step_over(contour.fall_seconds));
    burst
}

impl Opcode for Fof {
    type Args<'a> = (FofDrive<'a>, FofContour, [f64; 3], Tables);
    const COST: Cost<Self> = Cost::PerSample(|own| own.bursts.len());

    fn init(
        &mut self,
        (_, contour, [phase, _, skips], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.start(&contour, phase, skips, tables, cx)
    }

    fn perform(
        &mut self,
        (drive, contour, [_, follows, _], _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let variant = FofVariant {
            is_recording: false,
            follows_pitch: follows != 0.0,
            start_cycles: &|_| 0.0,
            glide_octaves: 0.0,
        };
        self.play(drive, &contour, variant, cx)
    }
}

#[derive(Default)]
struct Fof2(Fof);

impl Opcode for Fof2 {
    type Args<'a> = (FofDrive<'a>, FofContour, [f64; 3], Tables);
    const COST: Cost<Self> = Cost::PerSample(|own| own.0.bursts.len());

    fn init(
        &mut self,
        (_, contour, [phase, _, skips], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.0.start(&contour, phase, skips, tables, cx)
    }

    fn perform(
        &mut self,
        (drive, contour, [phase, glide_octaves, _], _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let variant = FofVariant {
            is_recording: false,
            follows_pitch: false,
            start_cycles: &|_| phase,
            glide_octaves,
        };
        self.0.play(drive, &contour, variant, cx)
    }
}

#[derive(Default)]
struct Fog {
    bursts: Fof,
    last_position: f64,
}

impl Opcode for Fog {
    type Args<'a> = (FofDrive<'a>, &'a [f64], FofContour, [f64; 3], Tables);
    const COST: Cost<Self> = Cost::PerSample(|own| own.bursts.bursts.len());

    fn init(
        &mut self,
        (.., contour, [phase, _, skips], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.last_position = if skips == 0.0 { 0.0 } else { self.last_position };
        self.bursts.start(&contour, phase, skips, tables, cx)
    }

    fn perform(
        &mut self,
        (drive, positions, contour, [_, follows, _], _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        // A grain starts at the position of the sample before it.
        let before = self.last_position;
        self.last_position = positions.last().copied().unwrap_or(before);
        let start_cycles =
            &|index: usize| index.checked_sub(1).map_or(before, |index| positions[index]);
        let variant = FofVariant {
            is_recording: true,
            follows_pitch: follows != 0.0,
            start_cycles,
            glide_octaves: 0.0,
        };
        self.bursts.play(drive, &contour, variant, cx)
    }
}
