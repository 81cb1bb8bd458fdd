//! `mincer` and `pvstanal`: reading a table at any speed and pitch, by comparing two windows a hop
//! apart. After Puckette, "Phase-locked vocoder" (1995).

use std::f64::consts::TAU;

use endop_runtime::prelude::*;
use endop_runtime::values::Bin;
use endop_units::approximations::{atan2, round};
use endop_units::fft::{self, Complex, RealFft};

use crate::stream::{self, FrameTimer};
use crate::windows;

declare! {
    /// Plays table `ktable` at the place `atime` seconds, `kpitch` times as high, with an output for each of its channels.
    /// A nonzero `klock` ties the phases of neighbouring bins, which sounds less reverberant.
    /// `ifftsize` is 2048 and `ioverlaps` is 4 unless they are given.
    opcode Mincer<1> => ["ares = mincer(atime, kamp, kpitch, ktable, klock, ifftsize=0, ioverlaps=0)"];
    /// The same for a stereo table.
    opcode Mincer<2> => ["aleft, aright = mincer(atime, kamp, kpitch, ktable, klock, ifftsize=0, ioverlaps=0)"];
    /// A stream for each channel of table `ktable`, read from `istart` seconds at `kspeed` and `kpitch` times as high.
    /// While `kdetect` is on, a rise of over `kthreshold` dB is not slowed down. With `kwrap` 0 it falls silent at the table's end.
    /// `ifftsize` is 2048 and `ihop` 512 unless they are given.
    opcode Pvstanal => [
        "fres... = pvstanal(kspeed, kamp, kpitch, ktable, kdetect=1, kwrap=1, istart=0, ifftsize=0, ihop=0, kthreshold=1)",
    ];
}

const DEFAULT_FFT_SIZE: f64 = 2048.0;
const DEFAULT_HOP: f64 = 512.0;

fn fft_size(argument: f64) -> f64 {
    if argument > 0.0 { argument } else { DEFAULT_FFT_SIZE }
}

/// One channel of a table, as a cycle.
#[derive(Clone, Copy)]
struct SampleSource<'a> {
    points: &'a [f64],
    channel: usize,
    channels: usize,
    frames: f64,
    /// The table's sample rate over the orchestra's.
    rate_ratio: f64,
    /// Whether the last frame leads to the guard point, or stands still.
    reads_guard: bool,
}

impl<'a> SampleSource<'a> {
    fn new(table: &'a Table, channel: usize, outputs: usize, rate_hz: f64) -> Outcome<Self> {
        let channels = table.recording.channels;
        require!(
            channels == outputs && table.len() >= channels,
            "the table has {channels} channels, and each needs one output"
        );
        let rate_ratio = table.recording.sample_rate_hz.map_or(1.0, |own_hz| own_hz / rate_hz);
        Ok(Self {
            points: table.points(),
            channel,
            channels,
            frames: (table.len() / channels) as f64,
            rate_ratio,
            reads_guard: false,
        })
    }

    /// The sample at a place, and the one after it.
    #[inline(always)]
    fn pair(self, place: f64) -> [f64; 2] {
        let (len, mut point) = (
            self.points.len() - 1,
            place as i32 as isize * self.channels as isize + self.channel as isize,
        );
        // As in Csound, it goes round by the table's length, which may not be whole frames.
        if point as usize >= len {
            point = point.rem_euclid(len as isize);
        }
        let (here, next) = (point as usize, point as usize + self.channels);
        let next = if self.reads_guard || next < len { next } else { here };
        [here, next].map(|point| self.points.get(point).copied().unwrap_or(0.0))
    }
}

/// The spectra of a window of a table and of the window a hop before it.
#[derive(Default)]
struct WindowPair {
    window: Buffer<f64>,
    current: RealFft,
    earlier: RealFft,
}

impl WindowPair {
    fn reset(&mut self, pool: &Pool, fft_size: usize) -> Outcome {
        windows::hann(&mut self.window, pool, fft_size)?;
        self.current.reset(pool, fft_size)?;
        self.earlier.reset(pool, fft_size)
    }

    /// Fills both with samples. As in Csound, the earlier takes its fractions from the current.
    fn read(&mut self, source: SampleSource, mut place: f64, step: f64, distance: f64) {
        let samples = self.current.samples.iter_mut().zip(self.earlier.samples.iter_mut());
        for ((current, earlier), point) in samples.zip(self.window.iter()) {
            let fraction = place - f64::from(place as i32);
            [*current, *earlier] = [place, place - distance].map(|place| {
                let [here, next] = source.pair(place);
                (here + (next - here) * fraction) * point
            });
            place += step;
        }
    }

    fn transform(&mut self) {
        self.current.forward();
        self.earlier.forward();
    }
}

#[inline(always)]
fn direction(value: Complex) -> Complex {
    value * (1.0 / (value.norm_sqr().sqrt() + 1e-20))
}

#[derive(Default)]
struct MincerChannel {
    /// The last frame that was played.
    last: Buffer<Complex>,
    /// From the hop that is playing on.
    sums: Buffer<f64>,
}

#[derive(Default)]
struct Mincer<const CHANNELS: usize> {
    pair: WindowPair,
    channels: [MincerChannel; 2],
    hop_samples: usize,
    played: usize,
}

impl MincerChannel {
    /// Gives the current window the phases that carry on from the last frame, and adds it.
    fn add_frame(&mut self, pair: &mut WindowPair, locks: bool, hop_samples: usize) {
        let (values, turns, last) =
            (&mut pair.current.bins[..], &mut pair.earlier.bins[..], &mut self.last[..]);
        // Csound's packed spectra lend the highest bin to the lowest as its imaginary part.
        let top = values.len() - 1;
        (values[0].im, turns[0].im) = (values[top].re, turns[top].re);
        wide(
            #[inline(always)]
            || {
                turns
                    .iter_mut()
                    .zip(last.iter())
                    .for_each(|(turn, &last)| *turn = direction(last) * turn.conj());
                last.copy_from_slice(turns);
                if locks {
                    last[1..]
                        .iter_mut()
                        .zip(turns.windows(3))
                        .for_each(|(sum, around)| *sum += around[0] + around[2]);
                    (last[0], last[top]) = (
                        (turns[0].re + turns[1].re).into(),
                        (turns[top].re + turns[top - 1].re).into(),
                    );
                }
                for (value, last) in values.iter_mut().zip(last.iter_mut()) {
                    let turn = *last + 1e-15;
                    *value *= turn * (1.0 / (turn.norm_sqr().sqrt() + f64::MIN_POSITIVE));
                    *last = *value;
                }
            },
        );
        pair.current.inverse();
        let len = self.sums.len();
        self.sums.copy_within(hop_samples.., 0);
        self.sums[len - hop_samples..].fill(0.0);
        let gain = 8.0 * hop_samples as f64 / (3.0 * (len as f64).powi(2));
        for ((sum, sample), point) in
            self.sums.iter_mut().zip(pair.current.samples.iter()).zip(pair.window.iter())
        {
            *sum += sample * point * gain;
        }
    }
}

impl<const CHANNELS: usize> Opcode for Mincer<CHANNELS> {
    type Args<'a> = ([Out<'a>; CHANNELS], &'a [f64], [f64; 6], Tables);
    const COST: Cost<Self> =
        Cost::PerSample(|own| 4 * CHANNELS * own.channels[0].sums.len() / own.hop_samples.max(1));

    fn prepare(_: &[Option<f64>]) {
        fft::prepare(None);
    }

    fn init(&mut self, (.., [.., size, overlaps], _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.hop_samples = 0;
        let (size, overlaps) = (
            1 << (fft_size(size) as usize).max(1).ilog2(),
            if overlaps >= 1.0 { overlaps as usize } else { 4 },
        );
        require!(overlaps <= size, "there are more overlaps than samples in the FFT");
        self.pair.reset(cx.pool(), size)?;
        for channel in &mut self.channels[..CHANNELS] {
            // As in Csound, a note starts from the phases with which the last one ended.
            channel.last.resize(cx.pool(), size / 2 + 1)?;
            channel.sums.reset(cx.pool(), size)?;
        }
        (self.hop_samples, self.played) = (size / overlaps, size / overlaps);
        Ok(())
    }

    fn perform(
        &mut self,
        (mut outs, seconds, [amp, pitch, table, locks, ..], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (hop_samples, mut done) = (self.hop_samples, 0);
        if hop_samples == 0 {
            return Err(Fault::uninitialised());
        }
        while done < seconds.len() {
            if self.played == hop_samples {
                let (table, rate_hz) = (tables.get(table, cx)?, cx.sample_rate_hz());
                let table = table.read()?;
                for (number, channel) in self.channels[..CHANNELS].iter_mut().enumerate() {
                    let source = SampleSource::new(&table, number, CHANNELS, rate_hz)?;
                    let hops =
                        (seconds[done] * rate_hz * source.rate_ratio / hop_samples as f64).trunc();
                    let place =
                        source.frames - (-hops * hop_samples as f64).rem_euclid(source.frames);
                    let step = pitch * source.rate_ratio;
                    self.pair.read(source, place, step, hop_samples as f64 * step);
                    self.pair.transform();
                    channel.add_frame(&mut self.pair, locks != 0.0, hop_samples);
                }
                self.played = 0;
            }
            let count = (seconds.len() - done).min(hop_samples - self.played);
            for (out, channel) in outs.iter_mut().zip(&self.channels) {
                out[done..][..count]
                    .iter_mut()
                    .zip(&channel.sums[self.played..])
                    .for_each(|(out, sum)| *out = sum * amp);
            }
            (done, self.played) = (done + count, self.played + count);
        }
        Ok(())
    }
}

arguments!(
    struct PvstanalArgs<'a> {
        outs: Outs<'a, &'a mut Spectrum>,
        speed: f64,
        amp: f64,
        pitch: f64,
        table: f64,
        detects: f64,
        wraps: f64,
        start_seconds: f64,
        size: f64,
        hop: f64,
        threshold_db: f64,
        tables: Tables,
    }
);

#[derive(Default)]
struct Pvstanal {
    pair: WindowPair,
    timers: Buffer<FrameTimer>,
    place: f64,
    /// How many hops in a row have not been slowed down.
    onset_hops: f64,
}

impl Pvstanal {
    /// How much louder the window a hop later is than the one just read.
    fn rise_db(&self, source: SampleSource, step: f64, distance: f64) -> f64 {
        let (mut place, mut sign) = (self.place, 1.0);
        // For each window: its energy, its end bins, which do not count, and the real part of bin 1,
        // which Csound counts by half.
        let mut sums = [[0.0; 4]; 2];
        for (sample, point) in self.pair.current.samples.iter().zip(self.pair.window.iter()) {
            let later = source.pair(place + distance)[0] * point;
            for (sums, sample) in sums.iter_mut().zip([*sample, later]) {
                *sums = [
                    sums[0] + sample * sample,
                    sums[1] + sample,
                    sums[2] + sample * sign,
                    sums[3] + sample * (1.0 - 2.0 * point),
                ];
            }
            (place, sign) = (place + step, -sign);
        }
        let len = self.pair.window.len() as f64;
        let powers = sums.map(|[energy, lowest, highest, first]| {
            len * energy - lowest * lowest - highest * highest - first * first
        });
        20.0 * (powers[1] / powers[0]).log10()
    }

    fn describe(&self, frame: &mut [Bin], amp: f64, hop_samples: usize, rate_hz: f64) {
        let (size, hop, top) = (self.pair.window.len() as f64, hop_samples as f64, frame.len() - 1);
        let (values, earlier) = (&self.pair.current.bins[..top], &self.pair.earlier.bins[..top]);
        // Csound holds these in single precision, which tunes each bin slightly.
        let (bin_radians, bin_hz) = ((TAU * hop / size) as f32, (rate_hz / size) as f32);
        let hz_per_radian = f64::from((rate_hz / (hop * TAU)) as f32);
        wide(
            #[inline(always)]
            || {
                for (number, ((bin, value), earlier)) in
                    frame.iter_mut().zip(values).zip(earlier).enumerate()
                {
                    let number = number as i32 as f32;
                    let deviation = atan2(value.im, value.re)
                        - atan2(earlier.im, earlier.re)
                        - f64::from(number * bin_radians);
                    let hz = (deviation - round(deviation * (1.0 / TAU)) * TAU) * hz_per_radian
                        + f64::from(number * bin_hz);
                    *bin = Bin {
                        amp: (value.norm_sqr().sqrt() * (4.0 * amp / size)) as f32,
                        hz: hz as f32,
                    };
                }
            },
        );
        (frame[0], frame[top]) = Default::default();
    }
}

impl Opcode for Pvstanal {
    type Args<'a> = PvstanalArgs<'a>;
    const COST: Cost<Self> = Cost::PerElement(1);

    fn prepare(constants: &[Option<f64>]) {
        fft::prepare(constants[7].map(|size| size as usize));
    }

    fn init(&mut self, args: PvstanalArgs, cx: &mut Context) -> Outcome {
        let size = fft_size(args.size);
        let analysis =
            stream::hopping(size, if args.hop > 0.0 { args.hop } else { DEFAULT_HOP }, size, 1.0)?;
        self.timers.clear();
        self.pair.reset(cx.pool(), analysis.fft_size)?;
        self.timers.reset(cx.pool(), args.outs.len())?;
        (self.place, self.onset_hops) = (args.start_seconds * cx.sample_rate_hz(), 0.0);
        self.timers
            .iter_mut()
            .zip(args.outs)
            .try_for_each(|(timer, out)| timer.start(out, analysis, cx))
    }

    fn perform(&mut self, args: PvstanalArgs, cx: &mut Context) -> Outcome {
        let (channels, rate_hz) = (args.outs.len(), cx.sample_rate_hz());
        let (mut full_advance, mut is_onset) = (None, false);
        for (channel, out) in args.outs.enumerate() {
            let timer = self.timers.get_mut(channel).ok_or_else(Fault::uninitialised)?;
            let (hop_samples, Some(frame)) = (timer.analysis.hop_samples, timer.due(out, cx)?)
            else {
                continue;
            };
            let table = args.tables.get(args.table, cx)?;
            let table = table.read()?;
            let source = SampleSource {
                reads_guard: true,
                ..SampleSource::new(&table, channel, channels, rate_hz)?
            };
            if args.wraps == 0.0 && self.place >= source.frames {
                frame.fill(Bin::default());
                continue;
            }
            if channel == 0 {
                self.place = self.place.rem_euclid(source.frames);
                self.place +=
                    if self.place < hop_samples as f64 { hop_samples as f64 } else { 0.0 };
            }
            // Single precision decides which point Csound takes where a place is almost whole.
            let step = (args.pitch * source.rate_ratio) as f32;
            let (step, distance) = (f64::from(step), f64::from(step * hop_samples as f32));
            self.pair.read(source, self.place, step, distance);
            is_onset = args.detects != 0.0
                && (0.0..1.0).contains(&args.speed)
                && self.rise_db(source, step, distance) > args.threshold_db;
            self.pair.transform();
            self.describe(frame, args.amp, hop_samples, rate_hz);
            full_advance = Some(hop_samples as f64 * source.rate_ratio);
        }
        if let Some(advance) = full_advance {
            self.place +=
                if is_onset { advance } else { advance * args.speed / (1.0 + self.onset_hops) };
            self.onset_hops = if is_onset { self.onset_hops + 1.0 } else { 0.0 };
        }
        Ok(())
    }
}
