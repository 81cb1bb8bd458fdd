//! `allpole` and `apoleparams`: a filter given by its coefficients, and its resonances.

use std::f64::consts::{PI, TAU};

use endop_runtime::prelude::*;

use super::MAX_ORDER;
use super::roots::RootFinder;

declare! {
    /// A filter of poles alone: each output is the input less the earlier outputs, the latest first, times `kcoefs`.
    ///
    /// `lpcanal` and `pvscfs` make such coefficients. Nothing checks that they are stable.
    ///
    /// ```csound
    /// giWindow ftgen 0, 0, 512, 20, 2
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   kCoefs[], kRms, kError, kHz lpcanal aVoice, 1, 256, 512, 16, giWindow
    ///   aRobot allpole buzz(4, 80, 60, -1) * kRms * kError, kCoefs
    ///   outs aRobot, aRobot
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Allpole => ["ares = allpole(asig, kcoefs[])"];
    /// The resonances of the filter that `allpole` makes of `kcoefs`, as pairs of frequency and bandwidth in Hz, the lowest first.
    ///
    /// Poles at 0 Hz and at half the sample rate are left out, and zeros fill the rest of the array.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   kCoefs[], kRms, kError, kHz lpcanal aVoice, 1, 480, 1024, 8
    ///   kFormants[] apoleparams kCoefs
    ///   aWhistle oscili kRms, port(kFormants[0], 0.01)
    ///   outs aWhistle, aWhistle
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Apoleparams => ["kpairs[] = apoleparams(kcoefs[])"];
}

/// The earlier outputs of an all-pole filter.
#[derive(Default)]
pub(super) struct PoleMemory {
    /// Written twice over, so that they lie in one run from `latest` on.
    outputs: Buffer<f64>,
    latest: usize,
}

impl PoleMemory {
    pub fn reset(&mut self, pool: &Pool, order: usize) -> Outcome {
        self.latest = 0;
        self.outputs.reset(pool, 2 * order)
    }

    pub fn order(&self) -> usize {
        self.outputs.len() / 2
    }

    /// Coefficients beyond the memory's order are left out.
    pub fn filter(&mut self, out: &mut [f64], input: &[f64], gain: f64, coefficients: &[f64]) {
        let Self { outputs, latest } = self;
        let (order, outputs) = (outputs.len() / 2, &mut outputs[..]);
        let coefficients = &coefficients[..coefficients.len().min(order)];
        if order == 0 {
            return out.iter_mut().zip(input).for_each(|(out, sample)| *out = sample * gain);
        }
        // The newest few are read one by one, since a vector's load would wait for their stores.
        let (near, far) = coefficients.split_at(coefficients.len().min(4 + coefficients.len() % 4));
        let far = far.as_chunks::<4>().0;
        wide(
            #[inline(always)]
            move || {
                for (out, sample) in out.iter_mut().zip(input) {
                    let (recent, older) = outputs[*latest..].split_at(near.len());
                    let mut sums = Pack([0.0; 4]);
                    for (weights, four) in far.iter().zip(older.as_chunks().0).rev() {
                        sums += Pack(*weights) * Pack(*four);
                    }
                    let [a, b, c, d] = sums.0;
                    let terms = near.iter().zip(recent).rev();
                    *out = terms.fold(sample * gain - ((a + c) + (b + d)), |y, (k, x)| y - k * x);
                    *latest = latest.checked_sub(1).unwrap_or(order - 1);
                    (outputs[*latest], outputs[*latest + order]) = (*out, *out);
                }
            },
        )
    }
}

#[derive(Default)]
struct Allpole(PoleMemory);

impl Opcode for Allpole {
    type Args<'a> = (Out<'a>, &'a [f64], &'a Array);
    const COST: Cost<Self> = Cost::PerSample(|own| own.0.order() / 2);

    fn init(&mut self, (.., coefficients): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.reset(cx.pool(), coefficients.len())
    }

    fn perform(&mut self, (mut out, input, coefs): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.0.filter(&mut out, input, 1.0, coefs);
        Ok(())
    }
}

/// A pole that is nearer to the real axis is on it, but for rounding.
const LEAST_RADIANS: f64 = 1e-7;

#[derive(Default)]
struct Apoleparams {
    /// Those that `pairs` were worked out from.
    coefficients: Buffer<f64>,
    pairs: Buffer<[f64; 2]>,
    finder: RootFinder,
}

impl Opcode for Apoleparams {
    type Args<'a> = (&'a mut Array, &'a Array);
    const COST: Cost<Self> = Cost::PerCall(|own| own.finder.steps + own.coefficients.len());

    fn init(&mut self, (out, coefficients): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.coefficients.clear();
        self.finder.forget();
        out.resize(cx.pool(), coefficients.len())
    }

    fn perform(&mut self, (out, coefficients): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(coefficients.len() <= MAX_ORDER, "a filter has at most {MAX_ORDER} poles");
        self.finder.steps = 0;
        if *self.coefficients != **coefficients {
            self.pairs.clear();
            for pole in self.finder.find(cx.pool(), coefficients)? {
                let (radius, angle) = pole.to_polar();
                if angle > LEAST_RADIANS && angle < PI - LEAST_RADIANS {
                    let cycles = [angle / TAU, -radius.ln() / PI];
                    self.pairs.push(cx.pool(), cycles.map(|own| own * cx.sample_rate_hz()))?;
                }
            }
            self.pairs.sort_unstable_by(|first, second| first[0].total_cmp(&second[0]));
            self.coefficients.assign(cx.pool(), coefficients)?;
        }
        out.resize(cx.pool(), coefficients.len())?;
        let values = self.pairs.as_flattened().iter().chain(std::iter::repeat(&0.0));
        out.iter_mut().zip(values).for_each(|(out, value)| *out = *value);
        Ok(())
    }
}
