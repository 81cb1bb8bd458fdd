//! `pvsgendy`: random changes to each bin.

use endop_runtime::prelude::*;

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

const LONG_LAG: usize = 31;
const SHORT_LAG: usize = 3;

/// The lagged Fibonacci generator that gives the unseeded `rand()` of GNU's C library.
struct LaggedFibonacci {
    words: [u32; LONG_LAG],
    oldest: usize,
}

impl Default for LaggedFibonacci {
    fn default() -> Self {
        let mut seed = 1;
        let words = std::array::from_fn(|_| {
            let word = seed as u32;
            seed = seed * 16_807 % i64::from(i32::MAX);
            word
        });
        let mut generator = Self { words, oldest: SHORT_LAG };
        (0..10 * LONG_LAG).for_each(|_| _ = generator.centred());
        generator
    }
}

impl FamilyState for LaggedFibonacci {}

impl LaggedFibonacci {
    /// From -0.5 to 0.5.
    fn centred(&mut self) -> f64 {
        let recent = self.words[(self.oldest + LONG_LAG - SHORT_LAG) % LONG_LAG];
        let word = self.words[self.oldest].wrapping_add(recent);
        (self.words[self.oldest], self.oldest) = (word, (self.oldest + 1) % LONG_LAG);
        f64::from(word >> 1) / f64::from(i32::MAX) - 0.5
    }
}

#[derive(Default)]
struct Pvsgendy {
    watcher: FrameWatcher,
    generator: Shared<LaggedFibonacci>,
}

impl Opcode for Pvsgendy {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, [f64; 2], Writes<LaggedFibonacci>);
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
                let amp = if slides { amp_range * generator.centred() } else { 0.0 };
                let narrowing = if slides { number + 1 } else { 2 * number + 1 };
                let hz = hz_range * generator.centred() / narrowing as f64;
                (out.amp, out.hz) =
                    ((f64::from(bin.amp) + amp) as f32, (f64::from(bin.hz) + hz) as f32);
            }
        })
    }
}
