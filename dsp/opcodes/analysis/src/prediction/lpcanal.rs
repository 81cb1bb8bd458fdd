//! `lpcanal` and `lpcfilter`: linear prediction of a signal or a table while it plays.

use endop_runtime::prelude::*;
use endop_units::fft;

use super::allpole::PoleMemory;
use super::analyser::{Predictor, RecentFrame};

declare! {
    /// Fits a filter of `iorder` poles to frames of `isize` samples, for `allpole` to play.
    ///
    /// A signal is analysed every `khop` samples, and table `ifn` in each period from sample `koffset` on, but only while `kenable`
    /// is not 0. `iwindow` is a table of `isize` points, or a multiple of that, by which each frame is multiplied. The outputs are the
    /// coefficients, the frame's level, the share of that level which is not predicted, and the pitch, which is `-sr` in silence.
    /// The filter's input is meant to be scaled by `krms * kerror`.
    ///
    /// ```csound
    /// giVoice ftgen 0, 0, 0, 1, "voice.wav", 0, 0, 1
    /// giWindow ftgen 0, 0, 1024, 20, 2
    /// instr 1
    ///   kCoefs[], kRms, kError, kHz lpcanal line(0, p3, 12000), 1, giVoice, 1024, 16, giWindow
    ///   aSlow allpole buzz(4, 110, 40, -1) * kRms * kError, kCoefs
    ///   outs aSlow, aSlow
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Lpcanal => [
        "kcoefs[], krms, kerror, khz = lpcanal(koffset, kenable, ifn, isize, iorder, iwindow=0)",
        "kcoefs[], krms, kerror, khz = lpcanal(asource, kenable, khop, isize, iorder, iwindow=0)",
        "icoefs[], irms, ierror, ihz = lpcanal(ioffset, ienable, ifn, isize, iorder, iwindow=0)",
    ];
    /// Gives `asig` the formants and the level of another sound: `lpcanal` and `allpole` in one.
    ///
    /// The sound is a signal that is analysed every `khop` samples, or table `ifn` from sample `koffset` on. A `kenable` of 0 freezes
    /// the filter. `isize` is the samples in a frame, `iorder` the number of poles, and `iwindow` a table that tapers each frame.
    ///
    /// ```csound
    /// giWindow ftgen 0, 0, 1024, 20, 2
    /// instr 1
    ///   aChord = vco2(0.5, 110) + vco2(0.5, 165)
    ///   aVoice diskin2 "voice.wav"
    ///   aTalking lpcfilter aChord, aVoice, 1, 256, 1024, 16, giWindow
    ///   outs aTalking, aTalking
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Lpcfilter => [
        "ares = lpcfilter(asig, koffset, kenable, ifn, isize, iorder, iwindow=0)",
        "ares = lpcfilter(asig, asource, kenable, khop, isize, iorder, iwindow=0)",
    ];
}

arguments!(
    struct PredictionArgs<'a> {
        /// A signal, or an offset into the table.
        source: Signal<'a>,
        enable: f64,
        hop_or_table: f64,
        settings: [f64; 3],
        tables: Tables,
    }
);

#[derive(Default)]
struct Lpcanal {
    predictor: Predictor,
    recent: RecentFrame,
    table: TableRef,
    /// Found when it is first asked for after an analysis.
    period_samples: Option<f64>,
}

impl Lpcanal {
    fn start(&mut self, args: &PredictionArgs, cx: &mut Context) -> Outcome {
        self.period_samples = None;
        self.predictor.reset(args.settings, args.tables, cx)?;
        if args.source.is_audio() {
            return self.recent.reset(cx.pool(), &self.predictor);
        }
        self.table = args.tables.get(args.hop_or_table, cx)?;
        Ok(())
    }

    /// Analyses what is due, and calls `play` for each run of the period in which the filter stays the same.
    fn follow(
        &mut self,
        args: &PredictionArgs,
        samples: usize,
        mut play: impl FnMut(&Predictor, std::ops::Range<usize>),
    ) -> Outcome {
        let (predictor, is_enabled) = (&mut self.predictor, args.enable != 0.0);
        predictor.steps = 0;
        match args.source.samples() {
            Some(signal) => {
                let mut done = 0;
                while done < signal.len() {
                    let analyse = |frame: [&[f64]; 2]| match is_enabled {
                        true => predictor.analyse(frame),
                        false => Ok(()),
                    };
                    let run = self.recent.advance(&signal[done..], args.hop_or_table, analyse)?;
                    play(predictor, done..done + run);
                    done += run;
                }
            }
            None => {
                if is_enabled {
                    predictor.analyse_table(&self.table, args.source.at(0))?;
                }
                play(predictor, 0..samples);
            }
        }
        Ok(())
    }
}

impl Opcode for Lpcanal {
    type Args<'a> = (&'a mut Array, [Out<'a>; 3], PredictionArgs<'a>);
    const COST: Cost<Self> = Cost::PerCall(|own| own.predictor.steps);

    fn prepare(_: &[Option<f64>]) {
        fft::prepare(None);
    }

    fn init(&mut self, (coefficients, _, args): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.start(&args, cx)?;
        coefficients.resize(cx.pool(), self.predictor.coefficients.len())
    }

    fn perform(&mut self, (coefficients, outs, args): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.follow(&args, 0, |_, _| {})?;
        let (predictor, [mut rms, mut error, mut hz]) = (&self.predictor, outs);
        self.period_samples.take_if(|_| predictor.steps > 0);
        let period = self.period_samples.get_or_insert_with(|| predictor.pitch_period_samples());
        coefficients.resize(cx.pool(), predictor.coefficients.len())?;
        coefficients.copy_from_slice(&predictor.coefficients);
        rms.set(predictor.rms);
        error.set(predictor.error);
        hz.set(cx.sample_rate_hz() / *period);
        Ok(())
    }
}

#[derive(Default)]
struct Lpcfilter {
    analysis: Lpcanal,
    memory: PoleMemory,
    steps: usize,
}

impl Opcode for Lpcfilter {
    type Args<'a> = (Out<'a>, &'a [f64], PredictionArgs<'a>);
    const COST: Cost<Self> = Cost::PerCall(|own| own.steps);

    fn prepare(_: &[Option<f64>]) {
        fft::prepare(None);
    }

    fn init(&mut self, (.., args): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.analysis.start(&args, cx)?;
        let Lpcanal { predictor, table, .. } = &mut self.analysis;
        if !args.source.is_audio() {
            predictor.analyse_table(table, 0.0)?;
        }
        self.steps = predictor.steps;
        self.memory.reset(cx.pool(), predictor.coefficients.len())
    }

    fn perform(&mut self, (mut out, input, args): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.analysis.follow(&args, input.len(), |predictor, run| {
            let (out, input) = (&mut out[run.clone()], &input[run]);
            self.memory.filter(out, input, predictor.gain(), &predictor.coefficients);
        })?;
        self.steps = self.analysis.predictor.steps + input.len() * self.memory.order() / 2;
        Ok(())
    }
}
