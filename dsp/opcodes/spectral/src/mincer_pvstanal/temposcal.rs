//! `temposcal`, `filescal` and `mp3scal`: a vocoder that moves through a recording by itself.

use std::sync::Arc;

use endop_runtime::prelude::*;
use endop_runtime::sound_files::{PaddedMp3, Sound};
use endop_units::fft;

use super::file_ring::FileRing;
use super::vocoder::LockedVocoder;
use super::window_pair::SampleSource;

arguments!(
    #[derive(Clone, Copy)]
    pub struct StretchControls {
        speed: f64,
        amp: f64,
        pitch: f64,
    }
);

arguments!(
    #[derive(Clone, Copy)]
    pub struct StretchOptions {
        locks: f64,
        size: f64,
        overlaps: f64,
        detects: f64,
        start_seconds: f64,
        threshold_db: f64,
    }
);

/// A place in a recording, which keeps its own pace through onsets.
#[derive(Clone, Copy, Default)]
struct StretchPlace {
    frames: f64,
    is_at_onset: bool,
    /// How many hops in a row have not been slowed down.
    onset_hops: f64,
}

impl StretchPlace {
    fn start(vocoder: &LockedVocoder, seconds: f64, cx: &Context) -> Self {
        let frames = seconds * cx.sample_rate_hz() + vocoder.hop_samples as f64;
        Self { frames, is_at_onset: true, onset_hops: 0.0 }
    }

    fn advance(&mut self, hop: f64, rate_ratio: f64, speed: f64, options: StretchOptions) {
        let hop_frames = hop * rate_ratio;
        if options.detects == 0.0 || !(0.0..1.0).contains(&speed) {
            self.frames += hop_frames * speed;
        } else if std::mem::take(&mut self.is_at_onset) {
            // As in Csound, this takes no account of the sound's own rate.
            self.frames += hop;
            self.onset_hops += 1.0;
        } else {
            self.frames += hop_frames * (speed / (1.0 + std::mem::take(&mut self.onset_hops)));
        }
    }

    /// `pair` gives the sample at a place and the one after it.
    #[inline(always)]
    fn add_frame(
        &mut self,
        (vocoder, channel): (&mut LockedVocoder, usize),
        pair: impl Fn(f64) -> [f64; 2],
        step: f64,
        options: StretchOptions,
    ) {
        let hop = vocoder.hop_samples as f64;
        vocoder.pair.read(&pair, self.frames, step, hop * step);
        let later = |place: f64| {
            let [here, next] = pair(place + hop);
            here + (next - here) * (place - f64::from(place as i32))
        };
        // An onset in either channel counts, and waits until the speed is low enough for it to matter.
        self.is_at_onset = self.is_at_onset
            || options.detects != 0.0
                && vocoder.pair.rise_db(later, self.frames, step, vocoder.last_top_power(channel))
                    > options.threshold_db;
        vocoder.add_frame(channel, options.locks != 0.0);
    }
}

#[derive(Default)]
pub struct Temposcal<const CHANNELS: usize> {
    vocoder: LockedVocoder,
    place: StretchPlace,
}

impl<const CHANNELS: usize> Opcode for Temposcal<CHANNELS> {
    type Args<'a> = ([Out<'a>; CHANNELS], StretchControls, f64, StretchOptions, Tables);
    const COST: Cost<Self> = Cost::PerSample(|own| own.vocoder.steps_per_sample());

    fn prepare(_: &[Option<f64>]) {
        fft::prepare(None);
    }

    fn init(&mut self, (.., options, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.vocoder.reset(cx.pool(), CHANNELS, options.size, options.overlaps)?;
        self.place = StretchPlace::start(&self.vocoder, options.start_seconds, cx);
        Ok(())
    }

    fn perform(
        &mut self,
        (mut outs, controls, table, options, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.vocoder.play(&mut outs, controls.amp, |vocoder, _| {
            let (table, place) = (tables.get(table, cx)?, &mut self.place);
            let table = table.read()?;
            let first = SampleSource::new(&table, 0, CHANNELS, cx.sample_rate_hz())?;
            place.advance(vocoder.hop_samples as f64, first.rate_ratio, controls.speed, options);
            if !(0.0..=first.frames).contains(&place.frames) {
                place.frames = place.frames.rem_euclid(first.frames);
            }
            for channel in 0..CHANNELS {
                let (source, step) =
                    (SampleSource { channel, ..first }, controls.pitch * first.rate_ratio);
                place.add_frame((vocoder, channel), |place| source.pair(place), step, options);
            }
            Ok(())
        })
    }
}

/// How many windows fill half of the ring.
const RING_HALF_WINDOWS: usize = 10;

#[derive(Default)]
pub struct Filescal<const CHANNELS: usize> {
    vocoder: LockedVocoder,
    sound: Option<Arc<Sound>>,
    /// It counts from the ring's start.
    place: StretchPlace,
    ring: FileRing,
}

impl<const CHANNELS: usize> Opcode for Filescal<CHANNELS> {
    type Args<'a> = ([Out<'a>; CHANNELS], StretchControls, Key<'a>, StretchOptions, Files);
    const COST: Cost<Self> = Cost::PerSample(|own| own.vocoder.steps_per_sample());

    fn prepare(_: &[Option<f64>]) {
        fft::prepare(None);
    }

    fn init(&mut self, (.., file, options, files): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let sound = files.sound(file, [0; 4], cx)?;
        let channels = sound.channels;
        require!(channels == CHANNELS, "{file} has {channels} channels, and each needs one output");
        self.vocoder.reset(cx.pool(), CHANNELS, options.size, options.overlaps)?;
        self.vocoder.level_for_default_overlaps();
        self.place = StretchPlace::start(&self.vocoder, options.start_seconds.max(0.0), cx);
        let half_frames = RING_HALF_WINDOWS * self.vocoder.pair.window.len() / CHANNELS;
        (self.sound, self.ring) = (Some(sound), FileRing::new(half_frames));
        Ok(())
    }

    fn perform(
        &mut self,
        (mut outs, controls, _, options, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let sound = self.sound.as_deref().ok_or_else(Fault::uninitialised)?;
        let (ratio, place) = (sound.sample_rate_hz / cx.sample_rate_hz(), &mut self.place);
        self.vocoder.play(&mut outs, controls.amp * cx.zero_dbfs(), |vocoder, _| {
            place.advance(vocoder.hop_samples as f64, ratio, controls.speed.max(0.0), options);
            self.ring.follow(&mut place.frames);
            for channel in 0..CHANNELS {
                let pair = |place: f64| {
                    self.ring.frames(place).map(|frame| {
                        sound.samples.get(frame * CHANNELS + channel).map_or(0.0, |&own| own.into())
                    })
                };
                place.add_frame((vocoder, channel), pair, controls.pitch * ratio, options);
            }
            Ok(())
        })
    }
}

arguments!(
    pub struct Mp3scalArgs<'a> {
        outs: [Out<'a>; 2],
        seconds: Out<'a>,
        file: Key<'a>,
        speed: f64,
        pitch: f64,
        amp: f64,
        skip_seconds: f64,
        size: f64,
        overlaps: f64,
        locks: f64,
        interpolates: f64,
        files: Files,
    }
);

#[derive(Default)]
pub struct Mp3scal {
    vocoder: LockedVocoder,
    file: Option<Arc<PaddedMp3>>,
    place_frames: f64,
    seconds: f64,
    /// That of the last frame.
    speed: f64,
}

impl Opcode for Mp3scal {
    type Args<'a> = Mp3scalArgs<'a>;
    const COST: Cost<Self> = Cost::PerSample(|own| own.vocoder.steps_per_sample());

    fn prepare(_: &[Option<f64>]) {
        fft::prepare(None);
    }

    fn init(&mut self, args: Mp3scalArgs, cx: &mut Context) -> Outcome {
        let file = args.files.fetch::<PaddedMp3>(args.file, [0; 4], cx)?;
        self.vocoder.reset(cx.pool(), 2, args.size, args.overlaps)?;
        // As in Csound, the skip counts at the orchestra's rate.
        let skipped_frames = (args.skip_seconds * cx.sample_rate_hz()).trunc().max(0.0);
        self.place_frames = skipped_frames + self.vocoder.hop_samples as f64;
        (self.seconds, self.file) = (skipped_frames / file.0.sample_rate_hz, Some(file));
        Ok(())
    }

    fn perform(&mut self, mut args: Mp3scalArgs, cx: &mut Context) -> Outcome {
        let sound = &self.file.as_deref().ok_or_else(Fault::uninitialised)?.0;
        let (ratio, speed) = (sound.sample_rate_hz / cx.sample_rate_hz(), args.speed.max(0.0));
        let (step, interpolates) = (args.pitch * ratio, args.interpolates != 0.0);
        self.vocoder.play(&mut args.outs, args.amp * cx.zero_dbfs() / 32_768.0, |vocoder, _| {
            let hop = vocoder.hop_samples as f64;
            (self.place_frames, self.speed) = (self.place_frames + hop * speed * ratio, speed);
            for channel in 0..2 {
                let own_channel = channel.min(sound.channels - 1);
                let pair = |place: f64| {
                    let here = place as i32 as u32 as usize;
                    [here, here + usize::from(interpolates)].map(|frame| {
                        let sample = sound.samples.get(frame * sound.channels + own_channel);
                        sample.map_or(0.0, |&sample| PaddedMp3::in_16_bits(sample).into())
                    })
                };
                vocoder.pair.read(pair, self.place_frames, step, hop * step);
                vocoder.add_frame(channel, args.locks != 0.0);
            }
            Ok(())
        })?;
        self.seconds += self.speed / cx.control_rate_hz();
        args.seconds.set(self.seconds);
        Ok(())
    }
}
