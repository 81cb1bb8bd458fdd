//! `pvsgendy`: random changes to each bin.

use endop_runtime::prelude::*;
use endop_units::random::GnuRandom;

use crate::stream::FrameWatcher;

declare! {
    /// Moves each bin's frequency at random. The lowest bin moves within a range of `khz`, and higher ones less and less.
    /// As in Csound, amplitudes move within a range of `kamp` only in a sliding stream.
    ///
    /// ```csound
    /// instr 1
    ///   fVoice pvsanal diskin2:a("voice.wav"), 1024, 256, 1024, 1
    ///   fNew pvsgendy fVoice, 0, 3000
    ///   aOut pvsynth fNew
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvsgendy => ["fres = pvsgendy(fsig, kamp, khz)"];
}

#[derive(Default)]
struct Pvsgendy {
    watcher: FrameWatcher,
    generator: Shared<GnuRandom>,
}

impl Opcode for Pvsgendy {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, [f64; 2], Random);
    const COST: Cost<Self> = Cost::PerElement(4);

    fn init(&mut self, (out, input, _, generator): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.generator = generator.get(cx)?;
        self.watcher.start(out, input, cx)
    }

    fn perform(
        &mut self,
        (out, input, [amp_range, hz_range], _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (mut generator, slides) = (self.generator.write()?, input.analysis().is_sliding());
        self.watcher.map(out, input, cx, |_, out, frame| {
            // Csound leaves the top bin empty.
            for (number, (out, bin)) in out.iter_mut().zip(&frame[..frame.len() - 1]).enumerate() {
                let amp = if slides { amp_range * (generator.unit() - 0.5) } else { 0.0 };
                let narrowing = if slides { number + 1 } else { 2 * number + 1 };
                let hz = hz_range * (generator.unit() - 0.5) / narrowing as f64;
                (out.amp, out.hz) =
                    ((f64::from(bin.amp) + amp) as f32, (f64::from(bin.hz) + hz) as f32);
            }
        })
    }
}
