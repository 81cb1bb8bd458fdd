//! `specptrk` and `pitch`: the pitch whose harmonics best fit a `w` spectrum.

use arrayvec::ArrayVec;
use endop_runtime::pitch::octave_of_hz;
use endop_runtime::prelude::*;
use endop_runtime::values::BandLayout;

use super::constant_q::{BandWatcher, ConstantQ, ConstantQSettings, FrameRamp};
use super::spectrum::draw_bands;

declare! {
    /// Follows the pitch of a `w` spectrum, in octaves, from `ilow` to `ihigh`, and gives the weighted sum of its harmonics.
    ///
    /// It looks for `iharmonics` of them, only odd ones with `iodd`, whose weights fall to `irolloff` in the first octave and on in
    /// a straight line. It starts at `istart` once the level passes `idecibels`, and gives zeros when that has fallen by 6 dB.
    /// The pitch moves by at most `kreach` octaves at a time, and a jump must be seen in `iconfirmations` frames for each
    /// octave. `ismooth` ramps between frames. If `ishowseconds` is not 0, the editor shows how well each pitch fits.
    /// Nothing waits for a picture, whatever `iwait` is. It follows the manual, and does not match Csound sample for sample.
    opcode Specptrk => [
        "koct, kamp = specptrk(wsig, kreach, ilow, ihigh, istart, idecibels, iharmonics, irolloff, iodd=0, iconfirmations=10, ismooth=0, ishowseconds=0, iwait=0)",
    ];
    /// Follows the pitch of a sound every `iseconds`, as `spectrum` and `specptrk` do together. As in Csound, `koct` is most of a
    /// band flat, and `kamp` and `idecibels` count from a full scale of 32768.
    ///
    /// Zeros ask for 12 `ibands` in an octave, an `istart` in the middle of the range, 6 `ioctaves`, an `iq` of 15 and
    /// 4 `iharmonics`. As in Csound, `irolloff` has no effect. Six octaves reach down to about a 170th of the sample rate. With `iskip`
    /// it carries on from the last note. It matches Csound in pitch and level, but not sample for sample.
    ///
    /// ```csound
    /// ; compare spectrum
    /// instr 1
    ///   kOct, kAmp pitch poscil(0.3, 440), 0.01, 8, 10, 40
    ///   aOut poscil kAmp / 50000, 1.5 * cpsoct(kOct)
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode PitchOfSignal => [
        "koct, kamp = pitch(asig, iseconds, ilow, ihigh, idecibels, ibands=10, iconfirmations=0, istart=0, ioctaves=0, iq=0, iharmonics=0, irolloff=-1, iskip=0)",
    ];
}

const MAX_HARMONICS: usize = 16;
const FULL_SCALE: f64 = 32768.0;
/// How far Csound's `pitch` reads low, how it scales the sum of the harmonics, and about how many of
/// the confirmations it waits for.
const PITCH_FLAT_BANDS: f64 = 0.75;
const PITCH_AMP_GAIN: f64 = 4.0;
const PITCH_CONFIRMATION_SHARE: f64 = 0.125;

struct TemplateSettings {
    range_octaves: [f64; 2],
    start_octave: f64,
    threshold_db: f64,
    harmonics: f64,
    rolloff: f64,
    is_odd: bool,
    confirmations: f64,
}

/// Slides a template of harmonics along the bands. Its pitches are in bands above the lowest.
#[derive(Default)]
struct TemplateTracker {
    /// Each harmonic's distance in bands, and its weight.
    template: ArrayVec<(usize, f64), MAX_HARMONICS>,
    /// How well each band fits as the fundamental.
    fits: Buffer<f64>,
    lowest_octave: f64,
    bands_per_octave: f64,
    range: [f64; 2],
    /// The fit at which it starts, and that at which it stops.
    thresholds: [f64; 2],
    confirmations_per_band: f64,
    is_following: bool,
    pitch: f64,
    /// For how many frames it has put off a jump.
    waited_frames: f64,
}

impl TemplateTracker {
    fn reset(&mut self, layout: BandLayout, settings: &TemplateSettings, cx: &Context) -> Outcome {
        self.fits.clear();
        let TemplateSettings { range_octaves: [low, high], harmonics, rolloff, .. } = *settings;
        require!(
            (1.0..=MAX_HARMONICS as f64).contains(&harmonics),
            "there are from 1 to {MAX_HARMONICS} harmonics"
        );
        let bands = layout.octaves * layout.bands_per_octave;
        self.bands_per_octave = layout.bands_per_octave as f64;
        self.lowest_octave = octave_of_hz(layout.lowest_hz, cx.header());
        let [low, high, start] = [low, high, settings.start_octave]
            .map(|octave| (octave - self.lowest_octave) * self.bands_per_octave);
        self.range = [low.max(0.0), high.min((bands - 1) as f64)];
        require!(
            self.range[0] < self.range[1],
            "the range of pitches is empty, or outside the spectrum"
        );
        self.template.clear();
        for number in (1..).step_by(1 + usize::from(settings.is_odd)).take(harmonics as usize) {
            let distance = (f64::from(number).log2() * self.bands_per_octave).round();
            let fall = if rolloff == 0.0 { 0.0 } else { (1.0 - rolloff) / self.bands_per_octave };
            self.template.push((distance as usize, (1.0 - fall * distance).max(0.0)));
        }
        let weights = self.template.iter().map(|(_, weight)| weight).sum::<f64>();
        self.thresholds = [settings.threshold_db, settings.threshold_db - 6.0].map(|db| {
            let amp = 10f64.powf(db / 20.0);
            weights * [amp, db, amp * amp, amp.sqrt()][usize::from(layout.scale)]
        });
        self.confirmations_per_band = settings.confirmations / self.bands_per_octave;
        (self.is_following, self.pitch, self.waited_frames) = (false, start, 0.0);
        self.fits.reset(cx.pool(), bands)
    }

    /// The best fit within `reach` bands of the last pitch, and its place between the bands.
    fn best_within(&self, reach: f64) -> Option<(f64, f64)> {
        let last = self.pitch.max(self.range[0]).min(self.range[1]);
        let first = (last - reach).max(self.range[0]).round() as usize;
        let end = (last + reach).min(self.range[1]).round() as usize;
        let band =
            (first..=end).max_by(|&one, &other| self.fits[one].total_cmp(&self.fits[other]))?;
        let fit = self.fits[band];
        let [below, above] =
            [band.wrapping_sub(1), band + 1].map(|at| *self.fits.get(at).unwrap_or(&fit));
        let bend = 2.0 * fit - below - above;
        let offset = if bend > 0.0 { (0.5 * (above - below) / bend).clamp(-0.5, 0.5) } else { 0.0 };
        let top = fit + 0.5 * offset * (above - below - offset * bend);
        Some((top, (band as f64 + offset).max(self.range[0]).min(self.range[1])))
    }

    /// The pitch in octaves and its fit, unless the sound is too soft.
    fn follow(&mut self, bands: &[f64], reach_octaves: f64) -> Option<[f64; 2]> {
        self.fits.fill(0.0);
        for &(distance, weight) in &self.template {
            let harmonics = bands.iter().skip(distance);
            self.fits.iter_mut().zip(harmonics).for_each(|(fit, band)| *fit += weight * band);
        }
        let best = self.best_within(reach_octaves.abs() * self.bands_per_octave);
        let was_following = std::mem::take(&mut self.is_following);
        let (fit, pitch) =
            best.filter(|&(fit, _)| fit >= self.thresholds[usize::from(was_following)])?;
        self.is_following = true;
        let needed = ((pitch - self.pitch).abs() * self.confirmations_per_band).floor();
        if was_following && self.waited_frames < needed {
            self.waited_frames += 1.0;
        } else {
            (self.pitch, self.waited_frames) = (pitch, 0.0);
        }
        Some([self.lowest_octave + self.pitch / self.bands_per_octave, fit])
    }
}

#[derive(Default)]
struct Specptrk {
    watcher: BandWatcher,
    tracker: TemplateTracker,
    ramps: [FrameRamp; 2],
    points: Buffer<f64>,
    undrawn_periods: f64,
}

impl Opcode for Specptrk {
    type Args<'a> = (Out<'a>, Out<'a>, &'a Spectrum, [f64; 12], Console);
    const COST: Cost<Self> = Cost::PerCall(|own| own.tracker.fits.len());

    fn init(&mut self, (_, _, input, numbers, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let [_, low, high, start_octave, threshold_db, harmonics, rolloff, odd, confirmations, ..] =
            numbers;
        let settings = TemplateSettings {
            range_octaves: [low, high],
            start_octave,
            threshold_db,
            harmonics,
            rolloff,
            is_odd: odd != 0.0,
            confirmations,
        };
        (self.ramps, self.undrawn_periods) = Default::default();
        self.watcher.watch(input)?;
        self.tracker.reset(input.band_layout, &settings, cx)
    }

    fn perform(
        &mut self,
        (mut octave, mut amp, input, [reach, .., smooths, show_seconds, _], console): Self::Args<
            '_,
        >,
        cx: &mut Context,
    ) -> Outcome {
        self.undrawn_periods += 1.0;
        if self.watcher.has_new_frame(input)? && !self.tracker.fits.is_empty() {
            let was_following = self.tracker.is_following;
            let found = self.tracker.follow(&input.bands, reach);
            let ramps = smooths != 0.0 && was_following && found.is_some();
            for (ramp, target) in self.ramps.iter_mut().zip(found.unwrap_or_default()) {
                ramp.head_for(target, ramps.then_some(input.band_layout.periods_per_frame));
            }
            if show_seconds > 0.0 && self.undrawn_periods >= show_seconds * cx.control_rate_hz() {
                self.undrawn_periods = 0.0;
                draw_bands(&self.tracker.fits, input.band_layout, &mut self.points, console, cx)?;
            }
        }
        octave.set(self.ramps[0].advance());
        amp.set(self.ramps[1].advance());
        Ok(())
    }
}

#[derive(Default)]
struct PitchOfSignal {
    transform: ConstantQ,
    bands: Buffer<f64>,
    tracker: TemplateTracker,
    found: [f64; 2],
}

impl Opcode for PitchOfSignal {
    type Args<'a> = (Out<'a>, Out<'a>, &'a [f64], [f64; 12]);
    const COST: Cost<Self> = Cost::PerCall(|own| own.transform.steps());

    fn init(&mut self, (.., numbers): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let [frame_seconds, low, high, threshold_db, bands, confirmations, rest @ ..] = numbers;
        let [start, octaves, q, harmonics, _, skips] = rest;
        if skips != 0.0 && !self.tracker.fits.is_empty() {
            return Ok(());
        }
        self.tracker.fits.clear();
        let or = |asked: f64, default: f64| if asked > 0.0 { asked } else { default };
        let transform = ConstantQSettings {
            frame_seconds,
            octaves: or(octaves, 6.0),
            bands_per_octave: or(bands, 12.0),
            q: or(q, 15.0),
            is_hann: false,
            is_audio: true,
        };
        self.transform.reset(&transform, cx)?;
        let template = TemplateSettings {
            range_octaves: [low, high],
            start_octave: or(start, (low + high) / 2.0),
            threshold_db,
            harmonics: or(harmonics, 4.0),
            rolloff: 1.0,
            is_odd: false,
            confirmations: confirmations * PITCH_CONFIRMATION_SHARE,
        };
        let layout = self.transform.layout;
        self.found = [0.0; 2];
        self.bands.reset(cx.pool(), layout.octaves * layout.bands_per_octave)?;
        self.tracker.reset(layout, &template, cx)
    }

    fn perform(
        &mut self,
        (mut octave, mut amp, input, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if self.tracker.fits.is_empty() {
            return Err(Fault::uninitialised());
        }
        let gain = FULL_SCALE / cx.zero_dbfs();
        if self.transform.listen(input.iter().map(|sample| gain * sample))? {
            self.transform.measure_powers(&mut self.bands);
            self.bands.iter_mut().for_each(|band| *band = band.sqrt());
            let found = self.tracker.follow(&self.bands, f64::INFINITY);
            self.found = found.map_or([0.0; 2], |[octave, fit]| {
                let flat = PITCH_FLAT_BANDS / self.tracker.bands_per_octave;
                [octave - flat, PITCH_AMP_GAIN * fit]
            });
        }
        octave.set(self.found[0]);
        amp.set(self.found[1]);
        Ok(())
    }
}
