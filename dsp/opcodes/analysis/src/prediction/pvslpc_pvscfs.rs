//! `pvslpc` and `pvscfs`: from linear prediction to a spectral stream, and back.

use endop_runtime::prelude::*;
use endop_runtime::values::{Analysis, Bin};
use endop_units::fft::{self, Complex, MAX_FFT_POINTS, RealFft};

use super::MAX_ORDER;
use super::analyser::{Predictor, RecentFrame};
use super::roots::RootFinder;

declare! {
    /// A stream of the signal's spectral envelope, as a filter of `iorder` poles follows it.
    ///
    /// Frames have `isize` samples, a power of two, come every `ihop` samples, and are multiplied by the table `iwindow`.
    /// The frequencies only stand in for real ones: they are spread evenly, with a bin on each harmonic of the pitch.
    ///
    /// ```csound
    /// giWindow ftgen 0, 0, 1024, 20, 2
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   fVoice pvslpc aVoice, 1024, 256, 20, giWindow
    ///   fSaw pvsanal vco2(0.5, 98), 1024, 256, 1024, 1
    ///   fTalking pvsfilter fSaw, fVoice, 1
    ///   aTalking pvsynth fTalking
    ///   outs aTalking, aTalking
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvslpc => ["fres = pvslpc(asource, isize, ihop, iorder, iwindow=0)"];
    /// Coefficients for `allpole` that follow a stream's amplitudes, by way of their cepstrum.
    ///
    /// `iorder` is the number of poles. The filter's input is meant to be scaled by `krms * kerror`. A pole that is unstable stays
    /// so if `imode` is 0, is reflected into the unit circle if it is 1, and is put on the circle if it is 2. As in Csound, modes
    /// 1 and 2 first put `kerror` squared ahead of the coefficients, which brightens the filter.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   fVoice pvsanal aVoice, 1024, 256, 1024, 1
    ///   kCoefs[], kRms, kError pvscfs fVoice, 12
    ///   aWhisper allpole rand(4) * kRms * kError, kCoefs
    ///   outs aWhisper, aWhisper
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvscfs => ["kcoefs[], krms, kerror = pvscfs(fsig, iorder, imode=1)"];
}

const HANN_WINDOW: i32 = 1;

#[derive(Default)]
struct Pvslpc {
    analysis: Analysis,
    predictor: Predictor,
    recent: RecentFrame,
    fft: RealFft,
}

/// Sets the amplitudes to the filter's gains, and the frequencies from the pitch up.
fn draw_envelope(frame: &mut [Bin], predictor: &Predictor, fft: &mut RealFft, sample_rate_hz: f64) {
    let polynomial = std::iter::once(&1.0).chain(&*predictor.coefficients);
    fft.samples.fill(0.0);
    fft.samples.iter_mut().zip(polynomial).for_each(|(sample, value)| *sample = *value);
    fft.forward();
    for (bin, value) in frame.iter_mut().zip(&*fft.bins) {
        bin.amp = (predictor.gain() / value.norm_sqr().sqrt()) as f32;
    }
    let period = predictor.pitch_period_samples();
    let pitch_bin = (fft.samples.len() as f64 / period) as usize;
    if let Some(below) = pitch_bin.checked_sub(1) {
        let spacing_hz = sample_rate_hz / period / pitch_bin as f64;
        for (number, bin) in frame.iter_mut().enumerate().skip(below) {
            // The bin below the pitch is a step too low, as in Csound.
            bin.hz = ((number as f64 - f64::from(number == below)) * spacing_hz) as f32;
        }
    }
}

impl Opcode for Pvslpc {
    type Args<'a> = (&'a mut Spectrum, &'a [f64], [f64; 4], Tables);
    const COST: Cost<Self> = Cost::PerCall(|own| 2 * own.predictor.steps);

    fn prepare(_: &[Option<f64>]) {
        fft::prepare(None);
    }

    fn init(
        &mut self,
        (out, _, [size, hop, order, window], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.analysis = Analysis::default();
        self.predictor.reset([size, order, window], tables, cx)?;
        let fft_size = self.predictor.frame_samples()?;
        require!(fft_size.is_power_of_two(), "the size must be a power of two");
        require!(
            (1.0..=MAX_FFT_POINTS as f64).contains(&hop),
            "the hop is from 1 to {MAX_FFT_POINTS} samples"
        );
        let analysis = Analysis {
            fft_size,
            hop_samples: hop as usize,
            window_samples: fft_size,
            window_type: HANN_WINDOW,
            ..Analysis::default()
        };
        self.recent.reset(cx.pool(), &self.predictor)?;
        self.fft.reset(cx.pool(), fft_size)?;
        out.reset(cx.pool(), analysis)?;
        (self.analysis, out.frame_count) = (analysis, 0);
        Ok(())
    }

    fn perform(&mut self, (out, mut input, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if self.analysis.fft_size == 0 {
            return Err(Fault::uninitialised());
        }
        self.predictor.steps = 0;
        while !input.is_empty() {
            let run = self.recent.advance(input, self.analysis.hop_samples as f64, |frame| {
                self.predictor.analyse(frame)?;
                draw_envelope(out.bins_mut(), &self.predictor, &mut self.fft, cx.sample_rate_hz());
                out.frame_count += 1;
                Ok(())
            })?;
            input = &input[run..];
        }
        Ok(())
    }
}

#[derive(Default)]
struct Pvscfs {
    seen_count: u64,
    fft: RealFft,
    coefficients: Buffer<f64>,
    rms: f64,
    error: f64,
    finder: RootFinder,
    polynomial: Buffer<Complex>,
    steps: usize,
}

impl Pvscfs {
    /// Expands the exponential of the cepstrum's negative as a power series.
    fn fit(&mut self, frame: &[Bin]) {
        let scale = 1.0 / self.fft.samples.len() as f64;
        // Csound leaves the last bin out.
        self.fft.bins.fill(Complex::ZERO);
        for (log, bin) in self.fft.bins.iter_mut().zip(&frame[..frame.len() - 1]) {
            *log = (f64::from(bin.amp.abs().max(f32::MIN_POSITIVE)).ln() * scale).into();
        }
        self.fft.inverse();
        let cepstrum = &self.fft.samples[..];
        for lag in 1..=self.coefficients.len() {
            let term = |at: usize| at as f64 * cepstrum[at] * self.coefficients[lag - at - 1];
            self.coefficients[lag - 1] =
                -cepstrum[lag] - (1..lag).map(term).sum::<f64>() / lag as f64;
        }
        self.error = (cepstrum[0] / 2.0).exp();
        self.steps += 10 * cepstrum.len() + self.coefficients.len().pow(2);
    }

    /// Divides out each root beyond the unit circle, and multiplies in what takes its place.
    fn stabilise(&mut self, reflects: bool, pool: &Pool) -> Outcome {
        self.coefficients.rotate_right(1);
        self.coefficients[0] = self.error * self.error;
        let (order, polynomial) = (self.coefficients.len(), &mut self.polynomial[..]);
        polynomial[0] = Complex::ONE;
        polynomial[1..].iter_mut().zip(&*self.coefficients).for_each(|(to, own)| *to = own.into());
        let roots = self.finder.find(pool, &self.coefficients)?;
        for &root in roots.iter().filter(|root| root.norm_sqr() > 1.0) {
            let moved = root / if reflects { root.norm_sqr() } else { root.norm() };
            // From the lowest power up, which keeps rounding small for a large root.
            let (inverse, mut quotient) = (root.inv(), Complex::ZERO);
            for power in (1..=order).rev() {
                let next = (quotient - polynomial[power]) * inverse;
                (polynomial[power], quotient) = (quotient - moved * next, next);
            }
        }
        self.coefficients.iter_mut().zip(&polynomial[1..]).for_each(|(to, own)| *to = own.re);
        self.steps += self.finder.steps;
        Ok(())
    }
}

impl Opcode for Pvscfs {
    type Args<'a> = (&'a mut Array, [Out<'a>; 2], &'a Spectrum, f64, f64);
    const COST: Cost<Self> = Cost::PerCall(|own| own.steps);

    fn prepare(_: &[Option<f64>]) {
        fft::prepare(None);
    }

    fn init(&mut self, (out, _, input, order, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.coefficients.clear();
        require!(
            !input.bins().is_empty() && !input.analysis().is_sliding(),
            "this needs a stream whose hop is over 10 and at least ksmps"
        );
        let (size, order) = (input.analysis().fft_size, order as usize);
        require!(
            (1..size.min(MAX_ORDER + 1)).contains(&order),
            "the order is from 1 to {MAX_ORDER}, and below the FFT size"
        );
        (self.seen_count, self.rms, self.error) = (0, 0.0, 0.0);
        self.finder.forget();
        self.fft.reset(cx.pool(), size)?;
        self.polynomial.reset(cx.pool(), order + 1)?;
        self.coefficients.reset(cx.pool(), order)?;
        out.resize(cx.pool(), order)
    }

    fn perform(
        &mut self,
        (out, [mut rms, mut error], input, _, mode): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if self.coefficients.is_empty() {
            return Err(Fault::uninitialised());
        }
        let frame = input.bins();
        require!(
            frame.len() == self.fft.bins.len(),
            "the spectrum changed its format during the note"
        );
        self.steps = self.coefficients.len();
        if std::mem::replace(&mut self.seen_count, input.frame_count) != input.frame_count {
            self.rms = frame.iter().map(|bin| f64::from(bin.amp)).sum::<f64>() / 8f64.sqrt();
            if self.rms > 0.0 {
                self.fit(frame);
                if mode as i32 != 0 {
                    self.stabilise(mode as i32 == 1, cx.pool())?;
                }
            }
        }
        out.resize(cx.pool(), self.coefficients.len())?;
        out.copy_from_slice(&self.coefficients);
        rms.set(self.rms);
        error.set(self.error);
        Ok(())
    }
}
