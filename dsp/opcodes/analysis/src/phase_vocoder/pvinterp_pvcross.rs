//! `pvbufread`, `pvinterp` and `pvcross`: blends of two phase vocoder files.

use endop_runtime::prelude::*;

use super::frames::{BinValue, FramePointer};
use super::pvoc::PvocArgs;
use super::resynthesis::{self, FrameSynthesiser};
use crate::latest::Latest;
use crate::reading::between;

declare! {
    /// Reads a mono file from Csound's `pvanal` at the time `kseconds`, for a later `pvinterp` or `pvcross`.
    ///
    /// ```csound
    /// instr 1
    ///   pvbufread line(0.2, p3, 0), "voice.pvx"
    ///   aCrossed pvcross 0.1, 1, "voice.pvx", 1, 0
    ///   outs aCrossed, aCrossed
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvbufread => ["pvbufread(kseconds, Tfile)"];
    /// Like `pvoc`, but each bin lies between this file's and that of the latest `pvbufread`, which has the same FFT size.
    ///
    /// `khzscale1` and `kampscale1` first scale the frequencies and amplitudes from `pvbufread`, and `khzscale2` and `kampscale2` this
    /// file's. `khzmix` and `kampmix` go from this file alone at 0 to the other alone at 1. As in Csound, later lines see what
    /// `pvbufread` has read as it is scaled here.
    ///
    /// ```csound
    /// instr 1
    ///   kMix line 0, p3, 1
    ///   pvbufread 0.18, "voice.pvx"
    ///   aMorph pvinterp 0.06, 1, "voice.pvx", 1, 1, 1, 1, kMix, kMix
    ///   outs aMorph, aMorph
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvinterp => [
        "ares = pvinterp(kseconds, kratio, Tfile, khzscale1, khzscale2, kampscale1, kampscale2, khzmix, kampmix)",
    ];
    /// Like `pvoc`, with this file's frequencies and a sum of amplitudes: those from the latest `pvbufread` times `kampscale1`, and
    /// this file's times `kampscale2`. The two have the same FFT size. With `ikeepformants` it is silent past the file's end, as in Csound.
    ///
    /// ```csound
    /// instr 1
    ///   pvbufread line(0, p3, 0.2), "voice.pvx"
    ///   aMonotone pvcross 0.1, 0.75, "voice.pvx", 0.8, 0.2, 1
    ///   outs aMonotone, aMonotone
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvcross => ["ares = pvcross(kseconds, kratio, Tfile, kampscale1, kampscale2, ikeepformants=0)"];
}

#[derive(Default)]
struct BufferedFrame(Buffer<BinValue>);

#[derive(Default)]
struct Pvbufread {
    pointer: FramePointer,
    frame: Shared<BufferedFrame>,
}

impl Opcode for Pvbufread {
    type Args<'a> = (f64, Key<'a>, Files, Writes<Latest<BufferedFrame>>);
    const COST: Cost<Self> = Cost::PerCall(|own| 4 * own.pointer.bins());

    fn init(&mut self, (_, name, files, latest): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.pointer.open(name, files, cx)?;
        let mut frame = BufferedFrame::default();
        frame.0.reset(cx.pool(), self.pointer.bins())?;
        self.frame = Latest::publish(frame, latest, cx)?;
        Ok(())
    }

    fn perform(&mut self, (seconds, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.pointer.read(&mut self.frame.write()?.0, seconds, cx)
    }
}

#[derive(Default)]
struct FrameBlender {
    synthesiser: FrameSynthesiser,
    other: Shared<BufferedFrame>,
}

impl FrameBlender {
    fn open(
        &mut self,
        args: PvocArgs,
        latest: Writes<Latest<BufferedFrame>>,
        cx: &mut Context,
    ) -> Outcome {
        self.other = Latest::follow_to_change("pvbufread", latest, cx)?;
        self.synthesiser.open(args.file, args.files, cx)?;
        require!(
            self.other.read()?.0.len() == self.synthesiser.frame.len(),
            "{} and the file of `pvbufread` differ in FFT size",
            args.file
        );
        Ok(())
    }

    /// `blend` gets the file's own bin, and the other.
    fn read(
        &mut self,
        seconds: f64,
        cx: &Context,
        blend: impl Fn(BinValue, BinValue) -> BinValue,
    ) -> Outcome {
        self.synthesiser.read(seconds, cx)?;
        for (own, other) in self.synthesiser.frame.iter_mut().zip(&*self.other.read()?.0) {
            *own = blend(*own, *other);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Pvinterp(FrameBlender);

impl Opcode for Pvinterp {
    type Args<'a> = (PvocArgs<'a>, [f64; 6], Writes<Latest<BufferedFrame>>);
    const COST: Cost<Self> = Cost::PerCall(|own| own.0.synthesiser.steps());

    fn prepare(_: &[Option<f64>]) {
        resynthesis::prepare();
    }

    fn init(&mut self, (args, _, latest): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.open(args, latest, cx)
    }

    fn perform(&mut self, (mut args, scales, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let [other_hz, own_hz, other_amp, own_amp, hz_mix, amp_mix] = scales;
        for other in self.0.other.write()?.0.iter_mut() {
            *other = BinValue { amp: other.amp * other_amp, hz: other.hz * other_hz };
        }
        self.0.read(args.seconds, cx, |own, other| BinValue {
            amp: between(own.amp * own_amp, other.amp, amp_mix),
            hz: between(own.hz * own_hz, other.hz, hz_mix),
        })?;
        self.0.synthesiser.play(&mut args.out, args.ratio, cx)
    }
}

#[derive(Default)]
struct Pvcross(FrameBlender);

impl Opcode for Pvcross {
    type Args<'a> = (PvocArgs<'a>, [f64; 3], Writes<Latest<BufferedFrame>>);
    const COST: Cost<Self> = Cost::PerCall(|own| own.0.synthesiser.steps());

    fn prepare(_: &[Option<f64>]) {
        resynthesis::prepare();
    }

    fn init(&mut self, (args, _, latest): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.open(args, latest, cx)
    }

    fn perform(&mut self, (mut args, settings, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let [other_amp, own_amp, keeps_formants] = settings;
        self.0.read(args.seconds, cx, |own, other| BinValue {
            amp: own.amp * own_amp + other.amp * other_amp,
            ..own
        })?;
        if keeps_formants > 0.0 {
            let synthesiser = &mut self.0.synthesiser;
            synthesiser.keep_formants(args.ratio);
            if synthesiser.pointer.is_past_end(args.seconds, cx)? {
                synthesiser.frame.iter_mut().for_each(|bin| bin.amp = 0.0);
            }
        }
        self.0.synthesiser.play(&mut args.out, args.ratio, cx)
    }
}
