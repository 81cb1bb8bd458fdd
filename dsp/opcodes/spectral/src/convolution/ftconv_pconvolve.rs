//! `ftconv` and `pconvolve`: convolution with a response from a table or a file.

use arrayvec::ArrayVec;
use endop_runtime::prelude::*;
use endop_units::fft;

use super::partitioned::{MAX_PARTITION, PartitionedConvolver};

declare! {
    /// Convolves with the impulse response in a table that interleaves a channel for each output. The output is late by
    /// `ipartition` samples, a power of two. The response starts `iskip` frames in and is `ilength` frames long, rounded up
    /// to partitions, or all that is left if that is 0. A nonzero `ikeep` carries on from the last note.
    opcode Ftconv => ["ares... = ftconv(asig, ifn, ipartition, iskip=0, ilength=0, ikeep=0)"];
    /// Convolves with the impulse response in a sound file: with each of its channels, or only with `ichannel` if that is not 0.
    ///
    /// `ipartition` is rounded up to a power of two, and 0 means 256. Larger ones take less work. The output is late by
    /// a partition and ksmps if ksmps is the smaller, not at all if ksmps is a multiple of the partition, and otherwise by ksmps.
    ///
    /// ```csound
    /// instr 1
    ///   aClicks mpulse 0.4, 0.17
    ///   aOut pconvolve aClicks, "voice.wav", 1024
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pconvolve => ["ares... = pconvolve(asig, Tfile, ipartition=0, ichannel=0)"];
}

const MAX_CHANNELS: usize = 8;
/// The size of Csound's output buffer, unless a flag changes that.
const DEFAULT_PARTITION: usize = 256;

fn count_channels(outs: &Outs) -> Outcome<usize> {
    require!(outs.len() > 0, "there must be an output for each channel of the response");
    require!(outs.len() <= MAX_CHANNELS, "there are at most {MAX_CHANNELS} outputs");
    Ok(outs.len())
}

#[derive(Default)]
struct Ftconv(PartitionedConvolver);

impl Opcode for Ftconv {
    type Args<'a> = (Outs<'a>, &'a [f64], [f64; 5], Tables);
    const COST: Cost<Self> = Cost::PerSample(|own| own.0.steps_per_sample());

    fn prepare(constants: &[Option<f64>]) {
        fft::prepare(constants[2].map(|partition| (2.0 * partition) as usize));
    }

    fn init(
        &mut self,
        (outs, _, [table, partition, skip, length, keeps], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (channels, partition, skip) =
            (count_channels(&outs)?, partition.round() as usize, skip.round() as i32 as isize);
        require!(
            partition.is_power_of_two() && (4..=MAX_PARTITION).contains(&partition),
            "the partition is a power of two from 4 to {MAX_PARTITION}"
        );
        let table = tables.get(table, cx)?;
        let table = table.read()?;
        let points = &table.points()[..table.len()];
        let left = (points.len() / channels).saturating_add_signed(-skip);
        let frames = if length >= 0.5 { left.min(length.round() as usize) } else { left };
        require!(frames > 0, "the impulse response is empty");
        let count = frames.div_ceil(partition);
        if keeps != 0.0 && self.0.has_shape(partition, count, channels) {
            return Ok(());
        }
        self.0.reset(cx.pool(), partition, count, channels)?;
        for channel in 0..channels {
            for number in 0..count {
                self.0.set_response(channel, number, |offset| {
                    let frame = (number * partition + offset).checked_add_signed(skip);
                    *frame.and_then(|frame| points.get(frame * channels + channel)).unwrap_or(&0.0)
                });
            }
        }
        Ok(())
    }

    fn perform(&mut self, (outs, input, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.0.partition()?;
        self.0.run(input, &mut outs.collect::<ArrayVec<_, MAX_CHANNELS>>());
        Ok(())
    }
}

#[derive(Default)]
struct Pconvolve {
    convolver: PartitionedConvolver,
    /// The input, after the samples that it is held back by to be as late as in Csound.
    queue: Buffer<f64>,
    /// `None` where each period is whole partitions, which are convolved as they come.
    held_samples: Option<usize>,
}

fn partition_for(asked: f64) -> usize {
    if asked >= 1.0 { (asked as u32 as usize).next_power_of_two() } else { DEFAULT_PARTITION }
}

impl Opcode for Pconvolve {
    type Args<'a> = (Outs<'a>, &'a [f64], Key<'a>, [f64; 2], Files);
    const COST: Cost<Self> = Cost::PerSample(|own| own.convolver.steps_per_sample());

    fn prepare(constants: &[Option<f64>]) {
        fft::prepare(constants.get(2).copied().flatten().map(|asked| 2 * partition_for(asked)));
    }

    fn init(
        &mut self,
        (outs, _, file, [partition, channel], files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (outputs, partition) = (count_channels(&outs)?, partition_for(partition));
        require!(partition <= MAX_PARTITION, "the partition is at most {MAX_PARTITION} samples");
        let sound = files.sound(file, [0; 4], cx)?;
        let channels = match channel as usize {
            0 => 0..sound.channels,
            one => one - 1..one,
        };
        require!(channels.end <= sound.channels, "{file} has no channel {channel}");
        require!(
            channels.len() == outputs,
            "there must be an output for each of the response's {} channels",
            channels.len()
        );
        require!(sound.frames() > 0, "the impulse response is empty");
        let ksmps = cx.ksmps();
        self.held_samples = (!ksmps.is_multiple_of(partition))
            .then(|| ksmps.checked_sub(partition).unwrap_or(ksmps));
        self.queue.reset(cx.pool(), 2 * ksmps)?;
        let count = sound.frames().div_ceil(partition);
        self.convolver.reset(cx.pool(), partition, count, outputs)?;
        for (output, channel) in channels.enumerate() {
            for number in 0..count {
                self.convolver.set_response(output, number, |offset| {
                    let index = (number * partition + offset) * sound.channels + channel;
                    sound.samples.get(index).map_or(0.0, |&sample| sample.into())
                });
            }
        }
        Ok(())
    }

    fn perform(&mut self, (outs, input, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let partition = self.convolver.partition()?;
        let mut outs: ArrayVec<_, MAX_CHANNELS> = outs.collect();
        if let Some(held) = self.held_samples {
            self.queue[held..][..input.len()].copy_from_slice(input);
            self.convolver.run(&self.queue[..input.len()], &mut outs);
            self.queue.copy_within(input.len()..input.len() + held, 0);
            return Ok(());
        }
        let (period, sounding) = (&mut self.queue[..cx.ksmps()], cx.sounding());
        period.fill(0.0);
        period[sounding.clone()].copy_from_slice(input);
        for (number, samples) in period.chunks_exact(partition).enumerate() {
            self.convolver.take(samples);
            self.convolver.convolve();
            let start = number * partition;
            for (channel, out) in outs.iter_mut().enumerate() {
                let ready = self.convolver.ready(channel).iter();
                let out = out.iter_mut().skip(start.saturating_sub(sounding.start));
                out.zip(ready.skip(sounding.start.saturating_sub(start)))
                    .for_each(|(out, sample)| *out = *sample);
            }
        }
        Ok(())
    }
}
