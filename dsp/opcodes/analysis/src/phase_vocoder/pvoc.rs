//! `pvoc` and `vpvoc`: a phase vocoder's file at any speed and pitch.

use endop_runtime::prelude::*;

use super::resynthesis::{self, FrameSynthesiser};
use super::tableseg::BinGains;
use crate::latest::Latest;
use crate::reading::optional_table;

declare! {
    /// Plays a mono file from Csound's `pvanal` at the time `kseconds`, transposed by the factor `kratio`. A number stands for the file `pvoc.N`.
    ///
    /// `ikeepformants` above 0 leaves the spectral envelope where it is. `iextract` is 1 to keep only the bins whose frequency moves
    /// by more than `ilimithz` from frame to frame, or 2 those that move less. `igatefn` is a table of gains, read by each bin's
    /// amplitude from none to the file's largest. A frame is transformed in every control period, so a low ksmps is costly,
    /// and `2 * ksmps * kratio` must fit in the FFT size.
    ///
    /// ```csound
    /// instr 1
    ///   kSeconds line 0, p3, 0.2
    ///   outs pvoc(kSeconds, 1, "voice.pvx"), pvoc(kSeconds, 1.5, "voice.pvx", 1)
    /// endin
    /// schedule 1, 0, 0.6
    /// ```
    opcode Pvoc => [
        "ares = pvoc(kseconds, kratio, Tfile, ikeepformants=0, iextract=0, ilimithz=0, igatefn=0)",
    ];
    /// Like `pvoc`, with a gain for each bin: the points of table `ifn`, or if that is 0 of the latest `tableseg` or `tablexseg`.
    ///
    /// `ikeepformants` works as in `pvoc`, where Csound 6.18 falls silent.
    ///
    /// ```csound
    /// giLows ftgen 0, 0, 128, -7, 1, 6, 0
    /// instr 1
    ///   aMuffled vpvoc line(0, p3, 0.2), 1, "voice.pvx", 0, giLows
    ///   outs aMuffled, aMuffled
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Vpvoc => ["ares = vpvoc(kseconds, kratio, Tfile, ikeepformants=0, ifn=0)"];
}

arguments!(
    pub(super) struct PvocArgs<'a> {
        pub out: Out<'a>,
        pub seconds: f64,
        pub ratio: f64,
        pub file: Key<'a>,
        pub files: Files,
    }
);

#[derive(Default)]
struct Pvoc(FrameSynthesiser);

impl Opcode for Pvoc {
    type Args<'a> = (PvocArgs<'a>, f64, [f64; 3], Tables);
    const COST: Cost<Self> = Cost::PerCall(|own| own.0.steps());

    fn prepare(_: &[Option<f64>]) {
        resynthesis::prepare();
    }

    fn init(&mut self, (args, _, shaping, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.open(args.file, args.files, cx)?;
        self.0.pointer.shape(shaping, tables, cx)
    }

    fn perform(
        &mut self,
        (mut args, keeps_formants, ..): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.0.read(args.seconds, cx)?;
        if keeps_formants > 0.0 {
            self.0.keep_formants(args.ratio);
        }
        self.0.play_scaling_late(&mut args.out, args.ratio, cx)
    }
}

#[derive(Default)]
struct Vpvoc {
    synthesiser: FrameSynthesiser,
    table: TableRef,
    segments: ReadOnly<BinGains>,
}

impl Vpvoc {
    fn scale(synthesiser: &mut FrameSynthesiser, gains: &[f64]) {
        let gains = gains.iter().chain(std::iter::repeat(&0.0));
        synthesiser.frame.iter_mut().zip(gains).for_each(|(bin, gain)| bin.amp *= gain);
    }
}

impl Opcode for Vpvoc {
    type Args<'a> = (PvocArgs<'a>, f64, f64, Tables, Reads<Latest<BinGains>>);
    const COST: Cost<Self> = Cost::PerCall(|own| own.synthesiser.steps());

    fn prepare(_: &[Option<f64>]) {
        resynthesis::prepare();
    }

    fn init(
        &mut self,
        (args, _, table, tables, latest): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.table = optional_table(table, tables, cx)?;
        if !self.table.is_set() {
            self.segments = Latest::follow("tableseg", latest, cx)?;
        }
        self.synthesiser.open(args.file, args.files, cx)
    }

    fn perform(
        &mut self,
        (mut args, keeps_formants, ..): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.synthesiser.read(args.seconds, cx)?;
        match self.table.read_if_set()? {
            Some(table) => Self::scale(&mut self.synthesiser, table.points()),
            None => Self::scale(&mut self.synthesiser, &self.segments.read()?.0),
        }
        if keeps_formants > 0.0 {
            self.synthesiser.keep_formants(args.ratio);
        }
        self.synthesiser.play(&mut args.out, args.ratio, cx)
    }
}
