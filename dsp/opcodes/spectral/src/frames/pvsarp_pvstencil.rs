//! `pvsarp`, `pvstencil` and `pvslock`, which pick out some bins of each frame.

use endop_runtime::prelude::*;
use endop_runtime::values::Bin;

use crate::stream::{self, FrameWatcher};

declare! {
    /// Multiplies one bin by `kgain` and all the others by `1 - kdepth`. `kplace` picks the bin, from 0 for the lowest to
    /// just under 1 for the highest.
    ///
    /// ```csound
    /// instr 1
    ///   fVoice pvsanal diskin2:a("voice.wav"), 1024, 256, 1024, 1
    ///   fNew pvsarp fVoice, line(0.005, p3, 0.06), 0.9, 4
    ///   aOut pvsynth fNew
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvsarp => ["fres = pvsarp(fsig, kplace, kdepth, kgain)"];
    /// Multiplies by `kgain` each bin that is no stronger than `klevel` times its point in table `ifn`, as for taking out noise.
    /// The signs of `kgain` and `klevel` do not count. As in Csound, the table's negative points are set to 0, and in a
    /// sliding stream `kgain` also multiplies every frequency.
    ///
    /// ```csound
    /// giFloor ftgen 0, 0, 512, -7, 0.02, 512, 0.002
    /// instr 1
    ///   fVoice pvsanal diskin2:a("voice.wav"), 1024, 256, 1024, 1
    ///   fNew pvstencil fVoice, 0.1, 1, giFloor
    ///   aOut pvsynth fNew
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvstencil => ["fres = pvstencil(fsig, kgain, klevel, ifn)"];
    /// While `klock` is not 0, gives the frequency of each peak to the two bins on either side of it, where theirs is within
    /// 1% of it. That keeps the bins of one partial in step.
    ///
    /// ```csound
    /// instr 1
    ///   fVoice pvsanal diskin2:a("voice.wav"), 1024, 256, 1024, 1
    ///   fNew pvslock fVoice, 1
    ///   aOut pvsynth fNew
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvslock => ["fres = pvslock(fsig, klock)"];
}

fn scaled(bin: Bin, gain: f64) -> Bin {
    Bin { amp: (f64::from(bin.amp) * gain) as f32, ..bin }
}

#[derive(Default)]
struct Pvsarp(FrameWatcher);

impl Opcode for Pvsarp {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, [f64; 3]);

    fn init(&mut self, (out, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(out, input, cx)
    }

    fn perform(
        &mut self,
        (out, input, [place, depth, gain]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let others_gain = 1.0 - depth.clamp(0.0, 1.0);
        self.0.map(out, input, cx, |_, out, frame| {
            out.iter_mut().zip(frame).for_each(|(out, &bin)| *out = scaled(bin, others_gain));
            let number = (place * frame.len() as f64) as usize;
            if let Some((out, &bin)) = out.get_mut(number).zip(frame.get(number)) {
                *out = scaled(bin, gain);
            }
        })
    }
}

#[derive(Default)]
struct Pvstencil {
    watcher: FrameWatcher,
    table: TableRef,
}

impl Opcode for Pvstencil {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, [f64; 3], TablesMut);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(
        &mut self,
        (out, input, [.., table], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.watcher = FrameWatcher::default();
        let (bins, table) = (stream::format_of(input)?.bins(), tables.get(table, cx)?);
        require!(
            table.read()?.points().len() >= bins,
            "the table needs a point for each of the {bins} bins"
        );
        if table.read()?.points().iter().any(|&point| point < 0.0) {
            table.write()?.points_mut().iter_mut().for_each(|point| *point = point.max(0.0));
        }
        self.table = table.into();
        self.watcher.start(out, input, cx)
    }

    fn perform(
        &mut self,
        (out, input, [gain, level, _], _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let table = self.table.read()?;
        let hz_gain = if input.analysis().is_sliding() { gain.abs() as f32 } else { 1.0 };
        self.watcher.map(out, input, cx, |_, out, frame| {
            for ((out, &bin), point) in out.iter_mut().zip(frame).zip(table.points()) {
                let passes = f64::from(bin.amp) > point * level.abs();
                *out = scaled(bin, if passes { 1.0 } else { gain.abs() });
                out.hz *= hz_gain;
            }
        })
    }
}

#[derive(Default)]
struct Pvslock(FrameWatcher);

impl Opcode for Pvslock {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, f64);

    fn init(&mut self, (out, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(out, input, cx)
    }

    fn perform(&mut self, (out, input, locks): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.map(out, input, cx, |_, out, frame| {
            out.copy_from_slice(frame);
            if locks == 0.0 {
                return;
            }
            for (first, bins) in frame.windows(5).enumerate() {
                let peak = out[first + 2];
                if peak.amp > bins[0].amp.max(bins[1].amp).max(bins[3].amp).max(bins[4].amp) {
                    for bin in &mut out[first..first + 5] {
                        if (bin.hz - peak.hz).abs() < 0.01 * peak.hz {
                            bin.hz = peak.hz;
                        }
                    }
                }
            }
        })
    }
}
