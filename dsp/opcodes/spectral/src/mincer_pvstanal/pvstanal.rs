//! `pvstanal`: a spectral stream from a table, at any speed and pitch.

use std::f64::consts::TAU;

use endop_runtime::prelude::*;
use endop_runtime::values::Bin;
use endop_units::approximations::{atan2, round};
use endop_units::fft;

use super::window_pair::{SampleSource, WindowPair, fft_size};
use crate::stream::{self, FrameTimer};

const DEFAULT_HOP: f64 = 512.0;

arguments!(
    pub struct PvstanalArgs<'a> {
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
pub struct Pvstanal {
    pair: WindowPair,
    timers: Buffer<FrameTimer>,
    place: f64,
    /// How many hops in a row have not been slowed down.
    onset_hops: f64,
}

impl Pvstanal {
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
            self.pair.read(|place| source.pair(place), self.place, step, distance);
            is_onset = args.detects != 0.0
                && (0.0..1.0).contains(&args.speed)
                && self.pair.rise_db(
                    |place| source.pair(place + distance)[0],
                    self.place,
                    step,
                    0.0,
                ) > args.threshold_db;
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
