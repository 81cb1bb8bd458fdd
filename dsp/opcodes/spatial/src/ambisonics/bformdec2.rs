//! `bformdec2`: a decoder with two bands and near-field compensation, after Heller, Lee and Benjamin,
//! "Is my decoder ambisonic?" (2008).

use std::f64::consts::PI;

use endop_runtime::prelude::*;
use endop_units::fft::{Complex, prepare};
use endop_units::filters::{direct_form_one, normalised};

use super::bformdec::{DecodingMatrix, level_row, mix};
use super::harmonics::{MAX_CHANNELS, order_of};
use super::two_band_decoders::{high_band_gains, speakers, velocity_decoder};
use crate::binaural::convolution::{BlockStream, Convolver, EarFilter, add_to};
use crate::binaural::head::{Head, MAX_BINS};

declare! {
    /// Decodes ambisonic B-format with one decoder for the lows and another for the highs, split at `isplit` Hz (400 if 0).
    ///
    /// `isetup` is from 1 to 5 as for `bformdec1`, 6 for a hexagon from 30 degrees, or 21 or 31 for headphones through a ring or a
    /// sphere of speakers. Those two need `Sleft` and `Sright` as `hrtfstat` does.
    /// It makes up for speakers that are `imetres` away (1 at least, or not at all if -1). An `imix` of 0, 1 or 2 gives the two
    /// bands the same energy, mean level or pressure.
    ///
    /// As in Csound, only W, X and Y are decoded unless the setup is 31. An `idecoder` of 1 or 2 gives every speaker the plain sum of the
    /// channels' lows or highs, so leave it at 0.
    ///
    /// ```csound
    /// instr 1
    ///   aField[] init 4
    ///   aSpeakers[] init 4
    ///   aField bformenc1 vco2(0.3, 220), line:k(90, p3, -90), 0
    ///   aSpeakers bformdec2 2, aField, 0, 2
    ///   out aSpeakers[0], aSpeakers[3]
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Bformdec2 => [
        "aspeakers[] = bformdec2(isetup, achannels[], idecoder=0, imetres=0, isplit=0, imix=0, Sleft?, Sright?)",
    ];
}

const SOUND_METRES_PER_SECOND: f64 = 343.2;
/// So small a head is Csound's choice.
const HEAD_RADIUS_CM: f64 = 1.0;
const UNCHANGED: [f64; 5] = [1.0, 0.0, 0.0, 0.0, 0.0];

/// High-pass filters from the Bessel polynomial of a channel's order. `warped` is the corner in half radians a sample.
fn near_field(order: usize, warped: f64) -> [[f64; 5]; 2] {
    let first =
        |root: f64| normalised([1.0, -1.0, 0.0], [1.0 + root * warped, root * warped - 1.0, 0.0]);
    let second = |sum: f64, product: f64| {
        let (width, square) = (sum * warped, product * warped * warped);
        // Csound's second integrator is a sample ahead of the bilinear transform's.
        normalised(
            [1.0, -2.0, 1.0],
            [1.0 + width + square, 6.0 * square - 2.0, 1.0 - width - 3.0 * square],
        )
    };
    match order {
        0 => [UNCHANGED; 2],
        1 => [first(1.0), UNCHANGED],
        2 => [second(3.0, 3.0), UNCHANGED],
        _ => [second(3.677_815, 6.459_433), first(2.322_185)],
    }
}

/// A channel that some speaker needs.
#[derive(Default)]
struct DecodedChannel {
    index: usize,
    /// The two bands' sum, and the near-field filters.
    sections: [[f64; 5]; 3],
    states: [[f64; 4]; 3],
    samples: Buffer<f64>,
    /// For headphones: the sum of its ways through all the speakers.
    stream: BlockStream,
    ears: [EarFilter; 2],
}

arguments!(
    struct Bformdec2Arguments<'a> {
        outs: SignalsOut<'a>,
        setup: f64,
        inputs: Signals<'a>,
        settings: [f64; 4],
        names: [Option<&'a str>; 2],
        files: Files,
    }
);

#[derive(Default)]
struct Bformdec2 {
    /// Its columns are those of `channels`.
    matrix: DecodingMatrix,
    channels: Buffer<DecodedChannel>,
    has_headphones: bool,
    convolver: Convolver,
    heard: [Buffer<f64>; 2],
}

impl Bformdec2 {
    fn put_on_headphones(&mut self, setup: usize, head: &Head, cx: &Context) -> Outcome {
        let (samples, pool, speakers) = (head.samples(), cx.pool(), speakers(setup));
        self.convolver.reset(pool, samples)?;
        self.heard.iter_mut().try_for_each(|heard| heard.reset(pool, cx.ksmps()))?;
        for (column, channel) in self.channels.iter_mut().enumerate() {
            channel.stream.reset(pool, samples)?;
            for (ear, filter) in channel.ears.iter_mut().enumerate() {
                let (sums, mut spectrum) =
                    (&mut self.convolver.short.bins, [Complex::ZERO; MAX_BINS]);
                sums.fill(Complex::ZERO);
                for (row, &[azimuth, elevation]) in self.matrix.iter().zip(&speakers) {
                    head.spherical_spectrum(
                        ear,
                        [-azimuth, elevation],
                        HEAD_RADIUS_CM,
                        &mut spectrum,
                    );
                    sums.iter_mut().zip(spectrum).for_each(|(sum, bin)| *sum += bin * row[column]);
                }
                filter.reset(pool, samples)?;
                filter.set_from_bins(&mut self.convolver, head.gain(), true);
            }
        }
        self.has_headphones = true;
        Ok(())
    }
}

impl Opcode for Bformdec2 {
    type Args<'a> = Bformdec2Arguments<'a>;
    const COST: Cost<Self> =
        Cost::PerSample(|own| own.channels.len() * if own.has_headphones { 40 } else { 10 });

    fn prepare(_: &[Option<f64>]) {
        prepare(None);
    }

    fn init(&mut self, mut args: Self::Args<'_>, cx: &mut Context) -> Outcome {
        let ([decoder, metres, split_hz, blend], setup) = (args.settings, args.setup as usize);
        let (order, rate_hz) = (order_of(args.inputs.iter().len())?, cx.sample_rate_hz());
        let highest_order = match setup {
            1 | 2 | 5 => 1,
            3 | 6 => 2,
            4 | 21 | 31 => 3,
            _ => return Err(fault!("the setup is from 1 to 6, 21 or 31, not {}", args.setup)),
        };
        require!(
            order <= highest_order,
            "setup {setup} takes B-format up to order {highest_order}"
        );
        let mut matrix = velocity_decoder(setup, order);
        let highs = high_band_gains(setup, order, matrix.len(), blend);
        if setup != 1 && (decoder == 1.0 || decoder == 2.0) {
            let mut row = level_row(&[1.0; 7][..2 * order + 1]);
            row[3] = if matches!(setup, 5 | 31) { 1.0 } else { 0.0 };
            matrix.fill(row);
        }
        let warped = (PI * if split_hz == 0.0 { 400.0 } else { split_hz } / rate_hz).tan();
        let near = SOUND_METRES_PER_SECOND
            / (2.0 * rate_hz * if metres.trunc() == 0.0 { 1.0 } else { metres });
        (self.has_headphones, self.matrix) = (false, matrix.clone());
        self.channels.clear();
        for index in
            (0..MAX_CHANNELS).filter(|&index| matrix.iter().any(|row| row[index].abs() > 1e-9))
        {
            let [low, high] = match decoder {
                1.0 => [warped * warped, 0.0],
                2.0 => [0.0, 1.0],
                _ => [warped * warped, -highs[index.isqrt()]],
            };
            let poles =
                [(warped + 1.0).powi(2), 2.0 * (warped * warped - 1.0), (warped - 1.0).powi(2)];
            let bands = normalised([low + high, 2.0 * (low - high), low + high], poles);
            let [first, second] =
                near_field(if metres.trunc() == -1.0 { 0 } else { index.isqrt() }, near);
            let sections = if setup == 1 { [UNCHANGED; 3] } else { [bands, first, second] };
            self.matrix
                .iter_mut()
                .zip(&matrix)
                .for_each(|(own, row)| own[self.channels.len()] = row[index]);
            let mut channel = DecodedChannel { index, sections, ..DecodedChannel::default() };
            channel.samples.reset(cx.pool(), cx.ksmps())?;
            self.channels.push(cx.pool(), channel)?;
        }
        if setup > 20 {
            let [Some(left), Some(right)] = args.names else {
                return Err(fault!("setup {setup} needs the names of two files of HRTFs"));
            };
            let head = Head::load([left, right], 0.0, args.files, cx)?;
            self.put_on_headphones(setup, &head, cx)?;
        }
        args.outs.reshape(cx.pool(), &Shape::flat(if setup > 20 { 2 } else { matrix.len() }))
    }

    fn perform(&mut self, mut args: Self::Args<'_>, cx: &mut Context) -> Outcome {
        let len = cx.sounding().len();
        for channel in self.channels.iter_mut() {
            let (input, mut states) =
                (args.inputs.iter().nth(channel.index).unwrap_or_default(), channel.states);
            for (sample, &input) in channel.samples.iter_mut().zip(input) {
                *sample = (states.iter_mut().zip(&channel.sections))
                    .fold(input, |signal, (state, section)| {
                        direct_form_one(state, section, signal)
                    });
            }
            channel.states = states;
        }
        if !self.has_headphones {
            for (out, row) in args.outs.iter_mut().zip(&self.matrix) {
                mix(out, row, self.channels.iter().map(|channel| &*channel.samples));
            }
            return Ok(());
        }
        args.outs.iter_mut().for_each(|out| out.fill(0.0));
        for channel in self.channels.iter_mut() {
            let heard = self.heard.each_mut().map(|heard| &mut **heard);
            channel.stream.run(heard, &channel.samples[..len], |block, outs| {
                self.convolver.take_block(block);
                for (out, filter) in outs.into_iter().zip(&mut channel.ears) {
                    add_to(out, filter.apply(&mut self.convolver));
                }
            });
            args.outs.iter_mut().zip(&self.heard).for_each(|(out, heard)| add_to(out, heard));
        }
        Ok(())
    }
}
