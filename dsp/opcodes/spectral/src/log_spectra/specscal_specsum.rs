//! `specaddm`, `specdiff`, `spechist`, `specfilt`, `specscal` and `specsum`, which work on each band of
//! a `w` spectrum.

use endop_runtime::prelude::*;

use super::constant_q::{BandWatcher, FrameRamp, reset_bands};

declare! {
    /// The first of two spectra that were analysed alike. The manual adds `igain` times the second, but Csound 6.18 adds nothing.
    ///
    /// ```csound
    /// instr 1
    ///   setksmps 1
    ///   wVoice spectrum diskin2:a("voice.wav"), 0.01, 7, 12
    ///   wOnsets specdiff wVoice
    ///   wNew specaddm wVoice, wOnsets, 4
    ///   aOut poscil specsum(wNew, 1) / 8, 330
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Specaddm => ["wres = specaddm(wfirst, wsecond, igain=1)"];
    /// How much each band has risen since the last frame, or 0 where it has fallen. This finds onsets.
    ///
    /// ```csound
    /// instr 1
    ///   setksmps 1
    ///   wVoice spectrum diskin2:a("voice.wav"), 0.01, 7, 12
    ///   wNew specdiff wVoice
    ///   aOut poscil specsum(wNew, 1), 660
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Specdiff => ["wres = specdiff(wsig)"];
    /// The sum of all frames so far.
    ///
    /// ```csound
    /// instr 1
    ///   setksmps 1
    ///   wVoice spectrum diskin2:a("voice.wav"), 0.01, 7, 12
    ///   wNew spechist wVoice
    ///   aOut poscil 0.2, 220 + 10 * specsum(wNew, 1)
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Spechist => ["wres = spechist(wsig)"];
    /// Lets each band persist, and adds each new frame to what is left. Table `ifn`, spread over the bands, holds the times
    /// in which they halve.
    ///
    /// ```csound
    /// giTimes ftgen 0, 0, 16, -7, 0.1, 16, 0.01
    /// instr 1
    ///   setksmps 1
    ///   wVoice spectrum diskin2:a("voice.wav"), 0.01, 7, 12
    ///   wNew specfilt wVoice, giTimes
    ///   aOut poscil specsum(wNew, 1) / 40, 220
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Specfilt => ["wres = specfilt(wsig, ifn)"];
    /// Takes table `ifloorfn` from the bands, down to 0, and then multiplies them by table `igainfn`. Both are spread over the
    /// bands when the note starts. An `ifloorfn` of 0 means none.
    ///
    /// ```csound
    /// giBright ftgen 0, 0, 16, -7, 0, 16, 1
    /// instr 1
    ///   setksmps 1
    ///   wVoice spectrum diskin2:a("voice.wav"), 0.01, 7, 12
    ///   wNew specscal wVoice, giBright, 0
    ///   aOut poscil specsum(wNew, 1), 440
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Specscal => ["wres = specscal(wsig, igainfn, ifloorfn)"];
    /// The sum of a spectrum's bands. With `ismooth` it moves to each new sum over the time of a frame.
    ///
    /// ```csound
    /// instr 1
    ///   setksmps 1
    ///   wVoice spectrum diskin2:a("voice.wav"), 0.01, 7, 12
    ///   aOut vco2 specsum(wVoice, 1) / 8, 110
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Specsum => ["ksum = specsum(wsig, ismooth=0)"];
}

/// Makes a frame for each frame of an input, with two numbers of its own for each band.
#[derive(Default)]
struct BandMapper {
    watcher: BandWatcher,
    own: Buffer<[f64; 2]>,
}

impl BandMapper {
    fn start(&mut self, out: &mut Spectrum, input: &Spectrum, cx: &Context) -> Outcome {
        self.own.reset(cx.pool(), input.bands.len())?;
        self.watcher.watch(input)?;
        reset_bands(out, input.band_layout, cx.pool())
    }

    /// Sets one of each band's numbers from a table that is spread over the bands.
    fn sample_table(
        &mut self,
        which: usize,
        number: f64,
        tables: Tables,
        cx: &mut Context,
    ) -> Outcome {
        let (table, bands) = (tables.get(number, cx)?, self.own.len());
        let table = table.read()?;
        for (band, own) in self.own.iter_mut().enumerate() {
            own[which] = table.points()[(band * table.len()).saturating_sub(1) / bands];
        }
        Ok(())
    }

    /// `make` gets the band's input and its own numbers.
    fn map(
        &mut self,
        out: &mut Spectrum,
        input: &Spectrum,
        cx: &Context,
        make: impl Fn(f64, &mut [f64; 2]) -> f64,
    ) -> Outcome {
        if self.watcher.has_new_frame(input)? {
            if out.band_layout != input.band_layout {
                reset_bands(out, input.band_layout, cx.pool())?;
            }
            let bands = out.bands.iter_mut().zip(input.bands.iter()).zip(self.own.iter_mut());
            bands.for_each(|((out, &band), own)| *out = make(band, own));
            out.frame_count += 1;
        }
        Ok(())
    }
}

/// A call is charged a step for this many bands, since most periods have no frame.
const BANDS_PER_STEP: usize = 16;

#[derive(Default)]
struct Specaddm(BandMapper);

impl Opcode for Specaddm {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, &'a Spectrum, f64);
    const COST: Cost<Self> = Cost::PerCall(|own| own.0.own.len() / BANDS_PER_STEP);

    fn init(&mut self, (out, first, second, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(
            first.band_layout == second.band_layout,
            "the two spectra were not analysed alike"
        );
        self.0.start(out, first, cx)
    }

    fn perform(&mut self, (out, first, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.map(out, first, cx, |band, _| band)
    }
}

#[derive(Default)]
struct Specdiff(BandMapper);

impl Opcode for Specdiff {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum);
    const COST: Cost<Self> = Cost::PerCall(|own| own.0.own.len() / BANDS_PER_STEP);

    fn init(&mut self, (out, input): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(out, input, cx)
    }

    fn perform(&mut self, (out, input): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0
            .map(out, input, cx, |band, [last, _]| (band - std::mem::replace(last, band)).max(0.0))
    }
}

#[derive(Default)]
struct Spechist(BandMapper);

impl Opcode for Spechist {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum);
    const COST: Cost<Self> = Cost::PerCall(|own| own.0.own.len() / BANDS_PER_STEP);

    fn init(&mut self, (out, input): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(out, input, cx)
    }

    fn perform(&mut self, (out, input): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.map(out, input, cx, |band, [sum, _]| {
            *sum += band;
            *sum
        })
    }
}

#[derive(Default)]
struct Specfilt(BandMapper);

impl Opcode for Specfilt {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, f64, Tables);
    const COST: Cost<Self> = Cost::PerCall(|own| own.0.own.len() / BANDS_PER_STEP);

    fn init(&mut self, (out, input, table, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(out, input, cx)?;
        self.0.sample_table(0, table, tables, cx)?;
        let frame_seconds = input.band_layout.periods_per_frame as f64 / cx.control_rate_hz();
        for [decay, _] in self.0.own.iter_mut() {
            require!(*decay > 0.0, "each time in the table must be above 0");
            *decay = (-frame_seconds / *decay).exp2();
        }
        Ok(())
    }

    fn perform(&mut self, (out, input, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.map(out, input, cx, |band, [decay, held]| {
            std::mem::replace(held, *held * *decay + band)
        })
    }
}

#[derive(Default)]
struct Specscal(BandMapper);

impl Opcode for Specscal {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, [f64; 2], Tables);
    const COST: Cost<Self> = Cost::PerCall(|own| own.0.own.len() / BANDS_PER_STEP);

    fn init(
        &mut self,
        (out, input, [gains, floors], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.0.start(out, input, cx)?;
        self.0.sample_table(0, gains, tables, cx)?;
        if floors == 0.0 { Ok(()) } else { self.0.sample_table(1, floors, tables, cx) }
    }

    fn perform(
        &mut self,
        (out, input, [_, floors], _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.0.map(out, input, cx, |band, &mut [gain, floor]| {
            gain * if floors == 0.0 { band } else { (band - floor).max(0.0) }
        })
    }
}

#[derive(Default)]
struct Specsum {
    watcher: BandWatcher,
    sum: FrameRamp,
}

impl Opcode for Specsum {
    type Args<'a> = (Out<'a>, &'a Spectrum, f64);

    fn init(&mut self, (_, input, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.sum = FrameRamp::default();
        self.watcher.watch(input)
    }

    fn perform(&mut self, (mut out, input, smooths): Self::Args<'_>, _: &mut Context) -> Outcome {
        if self.watcher.has_new_frame(input)? {
            let periods = (smooths != 0.0).then_some(input.band_layout.periods_per_frame);
            self.sum.head_for(input.bands.iter().sum(), periods);
        }
        out.set(self.sum.advance());
        Ok(())
    }
}
