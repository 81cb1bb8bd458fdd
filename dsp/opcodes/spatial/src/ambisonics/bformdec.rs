//! `bformdec1` and `bformdec`: B-format into speakers' signals.

use std::f64::consts::FRAC_1_SQRT_2;

use arrayvec::ArrayVec;
use endop_runtime::prelude::*;

use super::harmonics::{MAX_CHANNELS, harmonics, old_harmonics, order_of};
use crate::outputs::{channel_count, each_channel};

declare! {
    /// Decodes the 4, 9 or 16 `achannels` of ambisonic B-format for a set of speakers.
    ///
    /// `isetup` is 1 for left and right; 2 for a square, anticlockwise from the front left; 3 for left, right, centre,
    /// back left and back right; 4 for a ring of eight, anticlockwise from 22.5 degrees; or 5 for a cube, with the lower
    /// and the upper speaker at each corner of the square. Only 3 and 4 use more than the first order.
    ///
    /// ```csound
    /// instr 1
    ///   aField[] init 4
    ///   aSpeakers[] init 4
    ///   aField bformenc1 vco2(0.4, 220), line:k(90, p3, -90), 0
    ///   aSpeakers bformdec1 2, aField
    ///   out aSpeakers[0], aSpeakers[3]
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Bformdec<false> => [
        "aspeakers... = bformdec1(isetup, achannels...)", "aspeakers[] = bformdec1(isetup, achannels[])",
    ];
    /// An older `bformdec1`, for the `achannels` of `bformenc`. It is louder, and less even.
    ///
    /// With an `isetup` of 1 or 3 the right speaker of each pair comes first, and the front ones are at 30 degrees. The
    /// cube's speakers are level with the listener and 30 degrees above.
    ///
    /// ```csound
    /// instr 1
    ///   aW, aX, aY, aZ, aR, aS, aT, aU, aV bformenc vco2(0.2, 220), oscili:k(90, 1), 0, 1, 1, 1
    ///   aRight, aLeft bformdec 1, aW, aX, aY, aZ
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Bformdec<true> => ["aspeakers... = bformdec(isetup, achannels...)"];
}

/// For each speaker, its share of each channel.
pub type DecodingMatrix = ArrayVec<[f64; MAX_CHANNELS], 20>;

pub const SQUARE: [f64; 4] = [45.0, 135.0, 225.0, 315.0];

pub fn ring_of_eight() -> impl Iterator<Item = f64> {
    (0..8).map(|speaker| 22.5 + 45.0 * f64::from(speaker))
}

/// A row from the shares of W, then X and Y, U and V, and P and Q.
pub fn level_row(shares: &[f64]) -> [f64; MAX_CHANNELS] {
    let mut row = [0.0; MAX_CHANNELS];
    [0, 1, 2, 7, 8, 14, 15]
        .into_iter()
        .zip(shares)
        .for_each(|(channel, share)| row[channel] = *share);
    row
}

/// In-phase decoders, in which no speaker ever sounds against the others. Csound's have five figures.
fn in_phase(setup: usize, order: usize) -> DecodingMatrix {
    let facing = |azimuth: f64, weights: [f64; 4]| {
        let gains = harmonics(azimuth, 0.0);
        let level =
            [1, 2, 7, 8, 14, 15].map(|channel| gains[channel] * weights[usize::isqrt(channel)]);
        level_row(&[weights[0], level[0], level[1], level[2], level[3], level[4], level[5]])
    };
    match setup {
        1 => [0.5, -0.5].map(|side| level_row(&[FRAC_1_SQRT_2, 0.0, side])).into_iter().collect(),
        2 => SQUARE
            .map(|azimuth| facing(azimuth, [0.353_55, 0.249_99, 0.0, 0.0]))
            .into_iter()
            .collect(),
        3 => [
            [0.405, 0.32, 0.31, 0.085, 0.125],
            [0.405, 0.32, -0.31, 0.085, -0.125],
            [0.085, 0.04, 0.0, 0.045, 0.0],
            [0.635, -0.335, 0.28, -0.08, 0.08],
            [0.635, -0.335, -0.28, -0.08, -0.08],
        ]
        .iter()
        .map(|shares| level_row(shares))
        .collect(),
        4 => {
            let weights = match order {
                1 => [0.176_77, 0.124_985, 0.0, 0.0],
                2 => [0.176_77, 0.172_163, 0.048_324, 0.0],
                _ => [0.176_777, 0.187_5, 0.075, 0.012_5],
            };
            let mut rows: DecodingMatrix =
                ring_of_eight().map(|azimuth| facing(azimuth, weights)).collect();
            // Csound has P and Q changed over at the back left and the front right.
            for row in rows.chunks_mut(2).skip(1).step_by(2).flatten() {
                (row[14], row[15]) = (-row[15], -row[14]);
            }
            rows
        }
        _ => SQUARE
            .into_iter()
            .flat_map(|azimuth| {
                [-0.072_16, 0.072_16].map(|up| {
                    let mut row = facing(azimuth, [0.176_77, 0.102_05, 0.0, 0.0]);
                    row[3] = up;
                    row
                })
            })
            .collect(),
    }
}

/// Each speaker takes what a sound in its direction would put in.
fn old_projection(setup: usize) -> DecodingMatrix {
    let level = |&azimuth: &f64| old_harmonics(azimuth, 0.0);
    match setup {
        1 => [330.0, 30.0].iter().map(level).collect(),
        2 => SQUARE.iter().map(level).collect(),
        3 => [330.0, 30.0, 0.0, 250.0, 110.0].iter().map(level).collect(),
        4 => ring_of_eight().map(|azimuth| level(&azimuth)).collect(),
        _ => SQUARE
            .iter()
            .flat_map(|&azimuth| [0.0, 30.0].map(|up| old_harmonics(azimuth, up)))
            .collect(),
    }
}

/// Sets `out` to the sum of the channels, each times its share.
#[inline(always)]
pub fn mix<'a>(out: &mut [f64], shares: &[f64], channels: impl Iterator<Item = &'a [f64]>) {
    out.fill(0.0);
    for (channel, &share) in channels.zip(shares).filter(|(_, share)| share.abs() > 1e-12) {
        out.iter_mut().zip(channel).for_each(|(out, sample)| *out += share * sample);
    }
}

/// One more than B-format can have is enough to refuse them.
fn channels<'a>(inputs: Rest<'a, Any<'a>>) -> ArrayVec<&'a [f64], { MAX_CHANNELS + 1 }> {
    let mut channels = ArrayVec::new();
    for input in inputs.iter() {
        let room = channels.remaining_capacity();
        match input {
            Any::Audio(samples) if room > 0 => channels.push(samples),
            Any::Signals(signals) => channels.extend(signals.iter().take(room)),
            _ => {}
        }
    }
    channels
}

#[derive(Default)]
struct Bformdec<const IS_OLD: bool>(DecodingMatrix);

impl<const IS_OLD: bool> Opcode for Bformdec<IS_OLD> {
    type Args<'a> = (Outs<'a, AnyOut<'a>>, f64, Rest<'a, Any<'a>>);
    const COST: Cost<Self> = Cost::PerSample(|own| 2 * own.0.len());

    fn init(&mut self, (outs, setup, inputs): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!((1.0..6.0).contains(&setup), "the setup is from 1 to 5, not {setup}");
        let order = order_of(channels(inputs).len())?;
        self.0 =
            if IS_OLD { old_projection(setup as usize) } else { in_phase(setup as usize, order) };
        let (speakers, outputs) = (self.0.len(), channel_count(outs, self.0.len(), cx)?);
        require!(
            speakers == outputs,
            "setup {setup} has {speakers} speakers, but there are {outputs} outputs"
        );
        Ok(())
    }

    fn perform(&mut self, (outs, _, inputs): Self::Args<'_>, _: &mut Context) -> Outcome {
        let channels = channels(inputs);
        each_channel(outs, |speaker, out| {
            mix(out, self.0.get(speaker).map_or(&[], |row| row), channels.iter().copied())
        });
        Ok(())
    }
}
