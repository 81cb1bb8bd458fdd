//! `liveconv`, after Brandtsegg, Saue and Lazzarini, "Live convolution with time-varying filters" (2018).

use endop_runtime::prelude::*;
use endop_units::fft;

use super::partitioned::{MAX_PARTITION, PartitionedConvolver};

declare! {
    /// Convolves with an impulse response that can be replaced, or even recorded, while it plays.
    ///
    /// The response starts silent. When `kupdate` is 1 it is loaded from table `ifn`, one point for each sample that passes,
    /// beginning with the next partition; -1 empties it in the same way. The output is late by `ipartition` samples, a power of
    /// two. A `kclear` other than 0 forgets the input so far.
    ///
    /// ```csound
    /// giRoom ftgen 0, 0, 8192, -2, 0
    /// instr 1
    ///   tablew diskin2:a("voice.wav", 1, 0.1), line:a(0, 1, sr), giRoom
    ///   aOut liveconv mpulse(0.5, 0.07), giRoom, 256, (timeinstk() == 1 ? 1 : 0), 0
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Liveconv => ["ares = liveconv(asig, ifn, ipartition, kupdate, kclear)"];
}

#[derive(Clone, Copy, Default, PartialEq)]
enum ResponseChange {
    #[default]
    None,
    Load,
    Empty,
}

#[derive(Default)]
struct Liveconv {
    convolver: PartitionedConvolver,
    table: TableRef,
    /// What begins with the next partition.
    asked: ResponseChange,
    /// What is happening to each partition of the response. Each change moves on by one with every partition of input.
    changes: Buffer<ResponseChange>,
    /// The points that have been read so far.
    staged: Buffer<f64>,
}

impl Opcode for Liveconv {
    type Args<'a> = (Out<'a>, &'a [f64], [f64; 4], Tables);
    const COST: Cost<Self> = Cost::PerSample(|own| 2 * own.convolver.steps_per_sample());

    fn prepare(constants: &[Option<f64>]) {
        fft::prepare(constants[2].map(|partition| (2.0 * partition) as usize));
    }

    fn init(
        &mut self,
        (_, _, [table, partition, ..], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let partition = partition.round() as usize;
        require!(
            partition.is_power_of_two() && (4..=MAX_PARTITION).contains(&partition),
            "the partition is a power of two from 4 to {MAX_PARTITION}"
        );
        self.table = tables.get(table, cx)?;
        let count = self.table.read()?.len().div_ceil(partition);
        self.asked = ResponseChange::None;
        self.changes.reset(cx.pool(), count)?;
        self.staged.reset(cx.pool(), count * partition)?;
        self.convolver.reset(cx.pool(), partition, count, 1)
    }

    fn perform(
        &mut self,
        (mut out, input, [_, _, update, clear], _): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let (partition, table) = (self.convolver.partition()?, self.table.read()?);
        let points = &table.points()[..table.len()];
        self.asked = match update.round() {
            1.0 => ResponseChange::Load,
            -1.0 => ResponseChange::Empty,
            _ => self.asked,
        };
        if clear.round() != 0.0 {
            self.convolver.silence();
        }
        let mut done = 0;
        while done < input.len() {
            let filled = self.convolver.filled();
            if filled == 0 && self.changes[0] == ResponseChange::None {
                self.changes[0] = std::mem::take(&mut self.asked);
            }
            let count = (input.len() - done).min(partition - filled);
            let changing = || {
                self.changes
                    .iter()
                    .enumerate()
                    .filter(|(_, change)| **change != ResponseChange::None)
            };
            for (number, &change) in changing() {
                let start = number * partition + filled;
                for (index, staged) in self.staged.iter_mut().enumerate().skip(start).take(count) {
                    let point = points.get(index).filter(|_| change == ResponseChange::Load);
                    *staged = point.copied().unwrap_or(0.0);
                }
            }
            out[done..][..count].copy_from_slice(&self.convolver.ready(0)[..count]);
            if self.convolver.take(&input[done..][..count]) {
                for (number, _) in changing() {
                    let staged = &self.staged[number * partition..];
                    self.convolver.set_response(0, number, |offset| staged[offset]);
                }
                self.convolver.convolve();
                self.changes.rotate_right(1);
                self.changes[0] = ResponseChange::None;
            }
            done += count;
        }
        Ok(())
    }
}
