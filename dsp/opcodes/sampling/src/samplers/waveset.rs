//! `waveset`: stretching a sound by repeating its cycles.

use endop_runtime::prelude::*;

declare! {
    /// Plays each cycle of `asig` `krepeats` times, which makes it that much longer, and rough. A cycle ends
    /// at every second zero crossing.
    ///
    /// The input waits its turn in a store of `isamples` samples, by default half as long as the note.
    /// While the store is full, the input is skipped.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   aSlow waveset aVoice, 4
    ///   out aSlow * 0.5, aSlow * 0.5
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Waveset => ["ares = waveset(asig, krepeats, isamples=0)"];
}

/// The store of a note that has no length.
const HELD_NOTE_SECONDS: f64 = 1.0;

#[derive(Clone, Copy, Default)]
struct CycleReader {
    position: usize,
    cycle_start: usize,
    repeats_done: u32,
    has_crossed: bool,
    last_nonzero: f64,
}

#[derive(Default)]
struct Waveset {
    store: Buffer<f64>,
    written: usize,
    is_full: bool,
    reader: CycleReader,
}

impl Opcode for Waveset {
    type Args<'a> = (Out<'a>, &'a [f64], f64, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., samples): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let samples =
            if samples == 0.0 { cx.fields.get(3) * cx.sample_rate_hz() / 2.0 } else { samples };
        let samples =
            if samples >= 1.0 { samples } else { HELD_NOTE_SECONDS * cx.sample_rate_hz() };
        self.store.reset_to_zeros(cx.pool(), (samples as usize).saturating_add(1))?;
        (self.written, self.is_full) = (0, false);
        self.reader = CycleReader { last_nonzero: 1.0, ..CycleReader::default() };
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, input, repeats, _): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let (store, mut reader) = (&mut self.store[..], self.reader);
        if store.is_empty() {
            return Err(Fault::uninitialised());
        }
        let len = store.len();
        let after = |index: usize| if index + 1 == len { 0 } else { index + 1 };
        for &sample in input {
            if self.is_full {
                break;
            }
            store[self.written] = sample;
            // As in Csound, it overlooks a cycle that starts on the store's first sample.
            self.is_full = self.written + 1 == reader.cycle_start;
            self.written = after(self.written);
        }
        out.generate(|_| {
            let sample = store[reader.position];
            reader.position = after(reader.position);
            if sample * reader.last_nonzero < 0.0 {
                if reader.has_crossed {
                    reader.repeats_done += 1;
                    if reader.repeats_done >= repeats as u32 {
                        (reader.cycle_start, reader.repeats_done) = (reader.position, 0);
                        self.is_full = false;
                    }
                    reader.position = reader.cycle_start;
                }
                reader.has_crossed = !reader.has_crossed;
            }
            if sample != 0.0 {
                reader.last_nonzero = sample;
            }
            sample
        });
        self.reader = reader;
        Ok(())
    }
}
