//! `sfplay`, `sfinstr` and their mono and cubic kin: playing a key of a SoundFont.

use std::sync::Arc;

use endop_runtime::prelude::*;
use endop_units::wavetable::lagrange;

use super::font::{SampleZone, SoundFont};
use super::sfload::FontLibrary;
use super::zones::{FontPart, KeyPress};

declare! {
    /// Plays the samples that a SoundFont's preset has for `ikey` and `ivelocity`. `ipreset` is a number from
    /// `sfpreset` or `sfpassign`.
    ///
    /// The velocity only picks samples. They reach up to about 10000, so `xamp` is small where `0dbfs` is 1.
    /// `xpitch` is a ratio to the key's own pitch, or with a nonzero `ihz` the pitch in Hz. The first `iskip`
    /// frames are left out. With an `ienvelope` of 1 the font's attack, decay and sustain are applied, and with
    /// 2 the decay is exponential. As in Csound, a sample with no sustain level of its own then fades to nothing.
    ///
    /// ```csound
    /// sfpassign 0, sfload("tiny.sf2"), 0
    /// instr 1
    ///   kVibrato = 1 + oscili:k(0.005, 5)
    ///   aLeft, aRight sfplay 100, p4, linen:k(1 / 32768, 0.01, p3, 0.3), kVibrato, 1
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 1.5, 55
    /// schedule 1, 0.3, 1.2, 62
    /// schedule 1, 0.6, 0.9, 71
    /// ```
    opcode Sfplay<2, false> => ["aleft, aright = sfplay(ivelocity, ikey, xamp, xpitch, ipreset, ihz=0, iskip=0, ienvelope=0)"];
    /// Like `sfplay`, with cubic interpolation, which keeps low notes cleaner.
    opcode Sfplay<2, true> => ["aleft, aright = sfplay3(ivelocity, ikey, xamp, xpitch, ipreset, ihz=0, iskip=0, ienvelope=0)"];
    /// `sfplay` in mono, with no panning. As in Csound, its envelope runs ksmps times too fast.
    opcode Sfplay<1, false> => ["ares = sfplaym(ivelocity, ikey, xamp, xpitch, ipreset, ihz=0, iskip=0, ienvelope=0)"];
    /// `sfplay3` in mono, with no panning.
    opcode Sfplay<1, true> => ["ares = sfplay3m(ivelocity, ikey, xamp, xpitch, ipreset, ihz=0, iskip=0, ienvelope=0)"];
    /// Like `sfplay`, for one of the instruments of which presets are made. `ifont` is from `sfload`, and
    /// `iinstrument` is a number that `sfilist` prints.
    ///
    /// ```csound
    /// giFont sfload "tiny.sf2"
    /// instr 1
    ///   aLeft, aRight sfinstr 100, 60, expon:k(1 / 16384, p3, 0.01 / 16384), p4, 0, giFont, 1
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 1, 200
    /// schedule 1, 0.25, 1, 350
    /// ```
    opcode Sfinstr<2, false> => [
        "aleft, aright = sfinstr(ivelocity, ikey, xamp, xpitch, iinstrument, ifont, ihz=0, iskip=0, ienvelope=0)",
    ];
    /// Like `sfinstr`, with cubic interpolation.
    opcode Sfinstr<2, true> => [
        "aleft, aright = sfinstr3(ivelocity, ikey, xamp, xpitch, iinstrument, ifont, ihz=0, iskip=0, ienvelope=0)",
    ];
    /// `sfinstr` in mono, with no panning.
    opcode Sfinstr<1, false> => ["ares = sfinstrm(ivelocity, ikey, xamp, xpitch, iinstrument, ifont, ihz=0, iskip=0, ienvelope=0)"];
    /// `sfinstr3` in mono, with no panning.
    opcode Sfinstr<1, true> => ["ares = sfinstr3m(ivelocity, ikey, xamp, xpitch, iinstrument, ifont, ihz=0, iskip=0, ienvelope=0)"];
}

/// An exponential decay aims this far above the sustain level, which may be 0.
const DECAY_FLOOR: f64 = 0.0001;

arguments!(
    #[derive(Clone, Copy)]
    struct FontNote<'a> {
        velocity: f64,
        key: f64,
        amp: Signal<'a>,
        pitch: Signal<'a>,
    }
);

arguments!(
    #[derive(Clone, Copy)]
    struct FontNoteOptions {
        is_in_hz: f64,
        skipped_frames: f64,
        envelope: f64,
    }
);

/// As in Csound, each stage takes whole steps, so the attack may overshoot.
#[derive(Clone, Copy)]
struct ZoneEnvelope {
    level: f64,
    steps_done: f64,
    attack_steps: f64,
    decay_steps: f64,
    /// A step of the decay multiplies by the first and adds the second.
    decay: [f64; 2],
    sustain: f64,
}

impl ZoneEnvelope {
    fn new(zone: &SampleZone, is_exponential: bool, rate_hz: f64) -> Self {
        let (attack_steps, decay_steps) =
            (zone.attack_seconds * rate_hz, zone.decay_seconds * rate_hz);
        let decay = match is_exponential {
            true => [(zone.sustain + DECAY_FLOOR).powf(1.0 / decay_steps), 0.0],
            false => [1.0, (zone.sustain - 1.0) / decay_steps],
        };
        let level = if attack_steps > 0.0 { 0.0 } else { 1.0 };
        Self { level, steps_done: 0.0, attack_steps, decay_steps, decay, sustain: zone.sustain }
    }

    fn step(&mut self) -> f64 {
        self.level = if self.steps_done < self.attack_steps {
            self.level + 1.0 / self.attack_steps
        } else if self.steps_done < self.attack_steps + self.decay_steps {
            self.level * self.decay[0] + self.decay[1]
        } else {
            self.sustain
        };
        self.steps_done += 1.0;
        self.level
    }
}

/// One sample that is playing. Its places count from `origin`, which keeps them precise in a large font.
struct FontVoice<const CHANNELS: usize> {
    origin: i64,
    position: f64,
    end: f64,
    looped: Option<[f64; 2]>,
    step_frames: f64,
    gains: [f64; CHANNELS],
    envelope: Option<ZoneEnvelope>,
}

impl<const CHANNELS: usize> FontVoice<CHANNELS> {
    #[inline(always)]
    fn add_to<const IS_CUBIC: bool>(
        &mut self,
        outs: &mut [Out; CHANNELS],
        font: &SoundFont,
        pitch: Signal,
        mut level: impl FnMut() -> f64,
    ) {
        let (mut position, samples) = (self.position, outs[0].len());
        let [loop_start, loop_end] = self.looped.unwrap_or([f64::INFINITY; 2]);
        let end = if self.looped.is_some() { f64::INFINITY } else { self.end };
        let mut outs = outs.each_mut().map(|out| &mut out[..samples]);
        for sample in 0..samples {
            if !(0.0..=end).contains(&position) {
                break;
            }
            // As in Csound, the cubic reads nothing before the sample's start.
            let frame = (position as u32).max(IS_CUBIC.into());
            let (index, fraction) = (self.origin + i64::from(frame), position - f64::from(frame));
            let value = if IS_CUBIC {
                lagrange(font.points(index - 1), fraction)
            } else {
                let [here, next] = font.points(index);
                here + (next - here) * fraction
            } * level();
            outs.iter_mut().zip(self.gains).for_each(|(out, gain)| out[sample] += value * gain);
            position += self.step_frames * pitch.at(sample);
            if position >= loop_end {
                position = loop_start + (position - loop_start) % (loop_end - loop_start);
            }
        }
        self.position = position;
    }
}

#[derive(Default)]
struct FontPlayer<const CHANNELS: usize> {
    font: Option<Arc<SoundFont>>,
    voices: Buffer<FontVoice<CHANNELS>>,
}

impl<const CHANNELS: usize> FontPlayer<CHANNELS> {
    fn start(
        &mut self,
        source: (Arc<SoundFont>, FontPart),
        FontNote { velocity, key, .. }: FontNote,
        options: FontNoteOptions,
        cx: &Context,
    ) -> Outcome {
        let press = KeyPress { key, velocity, is_in_hz: options.is_in_hz != 0.0 };
        press.choose(&source, &mut self.voices, cx, |chosen| {
            let (zone, origin) = (chosen.zone, chosen.zone.earliest_place());
            let side = |channel: usize| if CHANNELS == 1 { 1.0 } else { chosen.sides[channel] };
            FontVoice {
                origin: origin as i64,
                position: zone.played[0] - origin + options.skipped_frames,
                end: zone.played[1] - origin,
                looped: zone.looped.map(|ends| ends.map(|place| place - origin)),
                step_frames: chosen.step_frames,
                gains: std::array::from_fn(|channel| chosen.gain * side(channel)),
                envelope: (options.envelope > 0.0)
                    .then(|| ZoneEnvelope::new(zone, options.envelope > 1.0, cx.control_rate_hz())),
            }
        })?;
        self.font = Some(source.0);
        Ok(())
    }

    #[inline(always)]
    fn play<const IS_CUBIC: bool>(
        &mut self,
        mut outs: [Out; CHANNELS],
        FontNote { amp, pitch, .. }: FontNote,
        steps_envelope_each_sample: bool,
    ) -> Outcome {
        let font = self.font.as_deref().ok_or_else(Fault::uninitialised)?;
        outs.iter_mut().for_each(|out| out.fill(0.0));
        for voice in self.voices.iter_mut() {
            let mut envelope = voice.envelope;
            match &mut envelope {
                Some(envelope) if steps_envelope_each_sample => {
                    voice.add_to::<IS_CUBIC>(&mut outs, font, pitch, || envelope.step())
                }
                envelope => {
                    let level = envelope.as_mut().map_or(1.0, ZoneEnvelope::step);
                    voice.add_to::<IS_CUBIC>(&mut outs, font, pitch, || level)
                }
            }
            voice.envelope = envelope;
        }
        for out in &mut outs {
            match amp.samples() {
                Some(amps) => out.iter_mut().zip(amps).for_each(|(out, amp)| *out *= amp),
                None => out.iter_mut().for_each(|out| *out *= amp.at(0)),
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct Sfplay<const CHANNELS: usize, const IS_CUBIC: bool>(FontPlayer<CHANNELS>);

impl<const CHANNELS: usize, const IS_CUBIC: bool> Opcode for Sfplay<CHANNELS, IS_CUBIC> {
    type Args<'a> = ([Out<'a>; CHANNELS], FontNote<'a>, f64, FontNoteOptions, Reads<FontLibrary>);
    const COST: Cost<Self> = Cost::PerSample(|own| 4 * own.0.voices.len());

    fn init(
        &mut self,
        (_, note, preset, options, library): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let source = library.get(cx)?.read()?.preset(preset)?;
        self.0.start(source, note, options, cx)
    }

    fn perform(&mut self, (outs, note, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.0.play::<IS_CUBIC>(outs, note, CHANNELS == 1 && !IS_CUBIC)
    }
}

#[derive(Default)]
struct Sfinstr<const CHANNELS: usize, const IS_CUBIC: bool>(FontPlayer<CHANNELS>);

impl<const CHANNELS: usize, const IS_CUBIC: bool> Opcode for Sfinstr<CHANNELS, IS_CUBIC> {
    type Args<'a> =
        ([Out<'a>; CHANNELS], FontNote<'a>, [f64; 2], FontNoteOptions, Reads<FontLibrary>);
    const COST: Cost<Self> = Cost::PerSample(|own| 4 * own.0.voices.len());

    fn init(
        &mut self,
        (_, note, [instrument, font], options, library): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let source = library.get(cx)?.read()?.instrument(font, instrument)?;
        self.0.start(source, note, options, cx)
    }

    fn perform(&mut self, (outs, note, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.0.play::<IS_CUBIC>(outs, note, false)
    }
}
