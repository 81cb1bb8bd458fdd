//! `clfilt`: Butterworth and Chebyshev filters of high order, as chains of second-order sections.

use std::f64::consts::PI;

use endop_runtime::prelude::*;
use endop_units::filters::{direct_form_one, normalised};
use endop_units::memo::Memo;

use super::tonex_resony::{ChainStage, STAGE_STEPS, run_in_series};

declare! {
    /// A low-pass filter, or high-pass if `ihigh` is 1, with an even number of poles up to 80.
    /// `ikind` is 0 for Butterworth, 1 for Chebyshev with `irippledb` of ripple in the pass band, or
    /// 2 for Chebyshev with a stop band at `istopdb` that begins at `kcutoff` Hz.
    opcode Clfilt => ["ares = clfilt(asig, kcutoff, ihigh, ipoles, ikind=0, irippledb=1, istopdb=1, iskip=0)"];
}

const MAX_POLES: f64 = 80.0;

/// A section of the analogue low-pass filter at one radian a second, lowest power of `s` first.
#[derive(Default)]
struct AnaloguePrototype {
    zeros: [f64; 3],
    poles: [f64; 3],
}

impl AnaloguePrototype {
    /// `angle` is that of the Butterworth pole, from the imaginary axis.
    fn new(kind: u8, angle: f64, poles: f64, ripple_db: f64, stop_db: f64) -> Self {
        let excess = |db: f64| (10f64.powf(db / 10.0) - 1.0).sqrt();
        let (sin, cos) = angle.sin_cos();
        let on_ellipse = |squash: f64| {
            let (real, imaginary) = (sin * squash.sinh(), cos * squash.cosh());
            (2.0 * real, real * real + imaginary * imaginary)
        };
        match kind {
            0 => Self { zeros: [1.0, 0.0, 0.0], poles: [1.0, 2.0 * sin, 1.0] },
            1 => {
                let (damping, square) = on_ellipse(excess(ripple_db).recip().asinh() / poles);
                let share_of_dip = 10f64.powf(-ripple_db / (10.0 * poles));
                Self { zeros: [square * share_of_dip, 0.0, 0.0], poles: [square, damping, 1.0] }
            }
            _ => {
                let (damping, square) = on_ellipse(excess(stop_db).asinh() / poles);
                Self { zeros: [1.0, 0.0, cos * cos], poles: [1.0, damping, square] }
            }
        }
    }

    /// The bilinear transform, with `warped` the tangent of half the cutoff's angle.
    fn digital(&self, warped: f64, is_high_pass: bool) -> [f64; 5] {
        let transform = |[low, middle, high]: [f64; 3]| {
            let (low, high) = if is_high_pass { (high, low) } else { (low, high) };
            let (low, middle) = (low * warped * warped, middle * warped);
            [low + middle + high, 2.0 * (low - high), low - middle + high]
        };
        normalised(transform(self.zeros), transform(self.poles))
    }
}

#[derive(Default)]
struct Clfilt {
    prototypes: Buffer<AnaloguePrototype>,
    stages: Buffer<ChainStage<5, 4>>,
    design: Memo<1, ()>,
}

impl Opcode for Clfilt {
    type Args<'a> = (Out<'a>, &'a [f64], f64, f64, [f64; 5]);
    const COST: Cost<Self> = Cost::PerSample(|own| STAGE_STEPS * own.stages.len());

    fn init(
        &mut self,
        (.., high, [poles, kind, ripple_db, stop_db, skip]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        require!(
            high == 0.0 || high == 1.0,
            "the type is 0 for low-pass or 1 for high-pass, not {high}"
        );
        require!([0.0, 1.0, 2.0].contains(&kind), "the kind is 0, 1 or 2, not {kind}");
        require!(
            (1.0..=MAX_POLES).contains(&poles),
            "the number of poles is from 2 to {MAX_POLES}, not {poles}"
        );
        let ripple_db = if ripple_db == 0.0 { 1.0 } else { ripple_db.abs() };
        let stop_db = if stop_db == 0.0 || stop_db == 1.0 { 60.0 } else { stop_db.abs() };
        let sections = (poles as usize).div_ceil(2);
        let poles = 2.0 * sections as f64;
        self.prototypes.clear();
        for section in 0..sections {
            let angle = PI * (section as f64 + 0.5) / poles;
            self.prototypes.push(
                cx.pool(),
                AnaloguePrototype::new(kind as u8, angle, poles, ripple_db, stop_db),
            )?;
        }
        if skip == 0.0 {
            self.stages.clear();
        }
        self.design = Memo::default();
        self.stages.resize(cx.pool(), sections)
    }

    fn perform(
        &mut self,
        (mut out, input, cutoff_hz, high, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let stages = &mut *self.stages;
        self.design.get([cutoff_hz], |_| {
            let warped = (PI * cutoff_hz / cx.sample_rate_hz()).tan();
            for (stage, prototype) in stages.iter_mut().zip(self.prototypes.iter()) {
                stage.coefficients = prototype.digital(warped, high != 0.0);
            }
        });
        out.copy_from_slice(input);
        run_in_series(stages, &mut out, direct_form_one);
        Ok(())
    }
}
