//! Two windows of a sound, a hop apart, whose phases tell the frequency in each bin.

use endop_runtime::prelude::*;
use endop_units::fft::RealFft;

use crate::windows;

const DEFAULT_FFT_SIZE: f64 = 2048.0;

pub fn fft_size(argument: f64) -> f64 {
    if argument > 0.0 { argument } else { DEFAULT_FFT_SIZE }
}

/// One channel of a table, as a cycle.
#[derive(Clone, Copy)]
pub struct SampleSource<'a> {
    pub points: &'a [f64],
    pub channel: usize,
    pub channels: usize,
    pub frames: f64,
    /// The table's sample rate over the orchestra's.
    pub rate_ratio: f64,
    /// Whether the last frame leads to the guard point, or stands still.
    pub reads_guard: bool,
}

impl<'a> SampleSource<'a> {
    pub fn new(table: &'a Table, channel: usize, outputs: usize, rate_hz: f64) -> Outcome<Self> {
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
    pub fn pair(self, place: f64) -> [f64; 2] {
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
pub struct WindowPair {
    pub window: Buffer<f64>,
    pub current: RealFft,
    pub earlier: RealFft,
}

impl WindowPair {
    pub fn reset(&mut self, pool: &Pool, fft_size: usize) -> Outcome {
        windows::hann(&mut self.window, pool, fft_size)?;
        self.current.reset(pool, fft_size)?;
        self.earlier.reset(pool, fft_size)
    }

    /// Fills both with samples. As in Csound, the earlier takes its fractions from the current.
    #[inline(always)]
    pub fn read(
        &mut self,
        pair: impl Fn(f64) -> [f64; 2],
        mut place: f64,
        step: f64,
        distance: f64,
    ) {
        let samples = self.current.samples.iter_mut().zip(self.earlier.samples.iter_mut());
        for ((current, earlier), point) in samples.zip(self.window.iter()) {
            let fraction = place - f64::from(place as i32);
            [*current, *earlier] = [place, place - distance].map(|place| {
                let [here, next] = pair(place);
                (here + (next - here) * fraction) * point
            });
            place += step;
        }
    }

    /// How much louder the window a hop later is than the one just read, whose places `later` is given.
    /// `more_power` is added to the one just read.
    #[inline(always)]
    pub fn rise_db(
        &self,
        later: impl Fn(f64) -> f64,
        mut place: f64,
        step: f64,
        more_power: f64,
    ) -> f64 {
        let mut sign = 1.0;
        // For each window: its energy, its end bins, which do not count, and the real part of bin 1,
        // which Csound counts by half.
        let mut sums = [[0.0; 4]; 2];
        for (sample, point) in self.current.samples.iter().zip(self.window.iter()) {
            let later = later(place) * point;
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
        let len = self.window.len() as f64;
        let powers = sums.map(|[energy, lowest, highest, first]| {
            len * energy - lowest * lowest - highest * highest - first * first
        });
        20.0 * (powers[1] / (powers[0] + more_power)).log10()
    }

    pub fn transform(&mut self) {
        self.current.forward();
        self.earlier.forward();
    }
}
