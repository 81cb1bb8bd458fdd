//! `dconv` and `tvconv`: convolution with a response that changes all the time.

use endop_runtime::prelude::*;
use endop_units::fft;

use super::partitioned::{MAX_PARTITION, PartitionedConvolver};
use crate::dot_product::dot_product;

declare! {
    /// Convolves with the first `isize` points of table `ifn`, directly and without delay. The table may change while it plays.
    /// The work grows with the size; `ftconv` is for long responses.
    ///
    /// ```csound
    /// giSmooth ftgen 0, 0, 64, -20, 2, 0.03
    /// instr 1
    ///   aOut dconv vco2(0.4, 110), 64, giSmooth
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Dconv => ["ares = dconv(asig, isize, ifn)"];
    /// Convolves two signals: each `isize` samples of `aresponse` in turn are the impulse response.
    ///
    /// While `xrunsig` or `xrunresponse` is 0 or less, that signal's last `isize` samples repeat. With an `ipartition` of 1 the
    /// convolution is direct. Otherwise both sizes are rounded to the nearest power of two, the output is a partition late,
    /// and, as in Csound, it is divided by `0dbfs`.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   aOut tvconv vco2(0.01, 110), aVoice, 1, 1, 128, 1024
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Tvconv => ["ares = tvconv(asig, aresponse, xrunsig, xrunresponse, ipartition, isize)"];
}

/// The latest samples, newest first. They are kept twice over so that they are always one slice.
#[derive(Default)]
struct DirectConvolver {
    history: Buffer<f64>,
    newest: usize,
}

impl DirectConvolver {
    fn reset(&mut self, pool: &Pool, len: usize) -> Outcome {
        self.newest = 0;
        self.history.reset(pool, 2 * len)
    }

    /// Without a new sample, the oldest comes round again.
    #[inline(always)]
    fn next(&mut self, sample: Option<f64>, response: &[f64]) -> f64 {
        let len = self.history.len() / 2;
        self.newest = self.newest.checked_sub(1).unwrap_or(len - 1);
        if let Some(sample) = sample {
            (self.history[self.newest], self.history[self.newest + len]) = (sample, sample);
        }
        dot_product(&self.history[self.newest..][..len], &response[..len])
    }
}

#[derive(Default)]
struct Dconv {
    convolver: DirectConvolver,
    table: TableRef,
}

impl Opcode for Dconv {
    type Args<'a> = (Out<'a>, &'a [f64], [f64; 2], Tables);
    const COST: Cost<Self> = Cost::PerSample(|own| own.convolver.history.len() / 8);

    fn init(&mut self, (_, _, [size, table], tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.convolver.history.clear();
        require!(size >= 1.0, "the size is at least 1");
        self.table = tables.get(table, cx)?;
        self.convolver.reset(cx.pool(), self.table.read()?.len().min(size as usize))
    }

    fn perform(&mut self, (mut out, input, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        if self.convolver.history.is_empty() {
            return Err(Fault::uninitialised());
        }
        let table = self.table.read()?;
        wide(
            #[inline(always)]
            || {
                for (out, &sample) in out.iter_mut().zip(input) {
                    *out = self.convolver.next(Some(sample), table.points());
                }
            },
        );
        Ok(())
    }
}

fn nearest_power_of_two(size: f64) -> usize {
    let above = (size as u32 as usize).next_power_of_two();
    if size.trunc() < 0.75 * above as f64 { (above / 2).max(1) } else { above }
}

#[derive(Default)]
struct Tvconv {
    direct: DirectConvolver,
    partitioned: PartitionedConvolver,
    /// Rings of the two inputs. The first is empty for direct convolution.
    signal: Buffer<f64>,
    response: Buffer<f64>,
    position: usize,
}

impl Opcode for Tvconv {
    type Args<'a> = (Out<'a>, [&'a [f64]; 2], [Signal<'a>; 2], [f64; 2]);
    const COST: Cost<Self> = Cost::PerSample(|own| match own.signal.is_empty() {
        true => own.response.len() / 4,
        false => 2 * own.partitioned.steps_per_sample(),
    });

    fn prepare(constants: &[Option<f64>]) {
        fft::prepare(constants[4].map(|partition| 2 * nearest_power_of_two(partition)));
    }

    fn init(&mut self, (.., [partition, size]): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.response.clear();
        self.signal.clear();
        let sizes = 1.0..=MAX_PARTITION as f64;
        require!(
            sizes.contains(&partition) && sizes.contains(&size),
            "the partition and the size are from 1 to {MAX_PARTITION}"
        );
        // Csound takes the smaller for the partition.
        let (partition, size) = (partition.min(size), partition.max(size));
        self.position = 0;
        if partition < 2.0 {
            self.direct.reset(cx.pool(), size as usize)?;
            return self.response.reset(cx.pool(), size as usize);
        }
        let (partition, size) = (nearest_power_of_two(partition), nearest_power_of_two(size));
        self.partitioned.reset(cx.pool(), partition, size / partition, 1)?;
        self.signal.reset(cx.pool(), size)?;
        self.response.reset(cx.pool(), size)
    }

    fn perform(
        &mut self,
        (mut out, [signal, response], [runs_signal, runs_response], _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (size, gain) = (self.response.len(), 1.0 / cx.zero_dbfs());
        if size == 0 {
            return Err(Fault::uninitialised());
        }
        if self.signal.is_empty() {
            wide(
                #[inline(always)]
                || {
                    for (index, out) in out.iter_mut().enumerate() {
                        if runs_response.at(index) > 0.0 {
                            self.response[self.position] = response[index];
                        }
                        let sample = (runs_signal.at(index) > 0.0).then_some(signal[index]);
                        *out = self.direct.next(sample, &self.response);
                        self.position =
                            if self.position + 1 == size { 0 } else { self.position + 1 };
                    }
                },
            );
            return Ok(());
        }
        let (partition, mut done) = (self.partitioned.partition()?, 0);
        while done < out.len() {
            let count = (out.len() - done).min(partition - self.partitioned.filled());
            let places = self.position..self.position + count;
            for (place, index) in places.clone().zip(done..) {
                if runs_signal.at(index) > 0.0 {
                    self.signal[place] = signal[index];
                }
                if runs_response.at(index) > 0.0 {
                    self.response[place] = gain * response[index];
                }
            }
            out[done..][..count].copy_from_slice(&self.partitioned.ready(0)[..count]);
            if self.partitioned.take(&self.signal[places.clone()]) {
                let number = places.start / partition;
                let samples = &self.response[number * partition..];
                self.partitioned.set_response(0, number, |offset| samples[offset]);
                self.partitioned.convolve();
            }
            (self.position, done) = (places.end % size, done + count);
        }
        Ok(())
    }
}
