//! `spectrum` and `specdisp`: making a `w` spectrum, and drawing one.

use endop_runtime::prelude::*;
use endop_runtime::shared::PlotView;
use endop_runtime::values::BandLayout;

use super::constant_q::{BandWatcher, ConstantQ, ConstantQSettings, reset_bands};

declare! {
    /// Analyses a signal every `iseconds` into `ibands` bands in each of `ioctaves` octaves, which end at about 3/8 of its rate.
    ///
    /// Each band is its frequency over `iq` wide. `ihann` picks Hann's window over Hamming's. `iscale` is 0 for magnitudes, 1 for
    /// decibels, 2 for squares and 3 for roots. `ishowseconds` and `ishowwindows` have no effect; `specdisp` draws the result.
    /// The lowest octave sets the delay, which doubles with each octave. As in Csound 6.18, it hears only the first sample
    /// of each period, so audio needs a ksmps of 1.
    ///
    /// ```csound
    /// instr 1
    ///   setksmps 1
    ///   wVoice spectrum diskin2:a("voice.wav"), 0.01, 7, 12
    ///   aOut poscil specsum(wVoice, 1) / 4, 330
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode SpectrumOfSignal => [
        "wres = spectrum(xsig, iseconds, ioctaves, ibands, iq=10, ihann=0, iscale=0, ishowseconds=0, ishowwindows=0)",
    ];
    /// Draws a `w` spectrum in the editor every `iseconds`. Nothing waits for a picture, whatever `iwait` is.
    ///
    /// ```csound
    /// instr 1
    ///   setksmps 1
    ///   wVoice spectrum diskin2:a("voice.wav"), 0.01, 7, 12
    ///   specdisp wVoice, 0.05
    ///   aVoice diskin2 "voice.wav"
    ///   outs aVoice, aVoice
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Specdisp => ["specdisp(wsig, iseconds, iwait=0)"];
}

const FLOOR_POWER: f64 = 0.001;
const DRAWN_POINTS: usize = 1024;

#[derive(Default)]
struct SpectrumOfSignal(ConstantQ);

impl Opcode for SpectrumOfSignal {
    type Args<'a> = (&'a mut Spectrum, Signal<'a>, [f64; 8]);
    const COST: Cost<Self> = Cost::PerCall(|own| own.0.steps());

    fn init(
        &mut self,
        (out, input, [frame_seconds, octaves, bands_per_octave, q, hann, scale, ..]): Self::Args<
            '_,
        >,
        cx: &mut Context,
    ) -> Outcome {
        require!((0.0..4.0).contains(&scale), "the scale is from 0 to 3");
        let (is_hann, is_audio) = (hann != 0.0, input.is_audio());
        let settings =
            ConstantQSettings { frame_seconds, octaves, bands_per_octave, q, is_hann, is_audio };
        self.0.reset(&settings, cx)?;
        self.0.layout.scale = scale as u8;
        reset_bands(out, self.0.layout, cx.pool())
    }

    fn perform(&mut self, (out, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let samples = if input.is_audio() { cx.ksmps() } else { 1 };
        // As in Csound, a control input goes unheard in a period that starts late.
        let (first, start) = (input.at(0), cx.sounding().start);
        if !self.0.listen((0..samples).map(|index| if index == start { first } else { 0.0 }))? {
            return Ok(());
        }
        if out.band_layout != self.0.layout {
            reset_bands(out, self.0.layout, cx.pool())?;
        }
        self.0.measure_powers(&mut out.bands);
        for band in out.bands.iter_mut() {
            *band = match self.0.layout.scale {
                0 => band.sqrt(),
                1 => 10.0 * band.max(FLOOR_POWER).log10(),
                2 => *band,
                _ => band.sqrt().sqrt(),
            };
        }
        out.frame_count += 1;
        Ok(())
    }
}

#[derive(Default)]
struct Specdisp {
    watcher: BandWatcher,
    points: Buffer<f64>,
    waited_periods: f64,
}

/// Draws bands on the editor's axis, which is even in frequency.
pub fn draw_bands(
    bands: &[f64],
    layout: BandLayout,
    points: &mut Buffer<f64>,
    console: Console,
    cx: &mut Context,
) -> Outcome {
    points.reset(cx.pool(), DRAWN_POINTS)?;
    let step_hz = layout.lowest_hz * (layout.octaves as f64).exp2() / DRAWN_POINTS as f64;
    let place = |band: usize| {
        let hz = layout.lowest_hz * (band as f64 / layout.bands_per_octave as f64).exp2();
        ((hz / step_hz) as usize).min(DRAWN_POINTS - 1)
    };
    for (number, &band) in bands.iter().enumerate() {
        let covered = &mut points[place(number)..place(number + 1).max(place(number) + 1)];
        covered.iter_mut().for_each(|point| *point = point.max(band));
    }
    console.draw(&PlotView::Amplitudes { step_hz }, [points, &[]], cx)
}

impl Opcode for Specdisp {
    type Args<'a> = (&'a Spectrum, [f64; 2], Console);
    const COST: Cost<Self> =
        Cost::PerCall(|own| usize::from(own.waited_periods == 0.0) * 4 * DRAWN_POINTS);

    fn init(&mut self, (input, [seconds, _], _): Self::Args<'_>, _: &mut Context) -> Outcome {
        require!(seconds > 0.0, "the time between pictures must be above 0");
        self.waited_periods = 0.0;
        self.watcher.watch(input)
    }

    fn perform(
        &mut self,
        (input, [seconds, _], console): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.waited_periods += 1.0;
        if !self.watcher.has_new_frame(input)?
            || self.waited_periods < seconds * cx.control_rate_hz()
        {
            return Ok(());
        }
        self.waited_periods = 0.0;
        draw_bands(&input.bands, self.watcher.layout, &mut self.points, console, cx)
    }
}
