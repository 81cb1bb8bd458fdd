//! GEN30 to GEN34 and `padsynth`: tables made through their spectra.

use std::f64::consts::{FRAC_PI_2, TAU};

use endop_units::fault::{Outcome, require};
use endop_units::fft::{Complex, RealFft};
use endop_units::memory::Pool;
use endop_units::random::MinimalStandard;
use endop_units::wavetable::{Cycle, Interpolation, Linear};

use super::TableFill;
use crate::values::Table;

/// What a transform costs for each point, counted as terms of a sum.
const TRANSFORM_TERMS: usize = 16;

/// The harmonics of a table, scaled so that the inverse transform at any length gives its wave back.
pub fn analyse(pool: &Pool, table: &Table) -> Outcome<RealFft> {
    let (mut fft, len) = (RealFft::default(), table.len());
    fft.reset(pool, len)?;
    fft.samples.copy_from_slice(&table.points()[..len]);
    fft.forward();
    fft.bins.iter_mut().for_each(|bin| *bin /= len as f64);
    Ok(fft)
}

impl TableFill<'_> {
    fn harmonics_of(&mut self, number: f64) -> Outcome<RealFft> {
        analyse(self.pool, &*self.table(number)?.read()?)
    }

    /// Adds the wave whose bins `fill` sets.
    fn add_spectrum(&mut self, fill: impl FnOnce(&mut Self, &mut [Complex]) -> Outcome) -> Outcome {
        let mut fft = RealFft::default();
        fft.reset(self.pool, self.len())?;
        fill(self, &mut fft.bins)?;
        fft.inverse();
        self.points
            .iter_mut()
            .zip(fft.samples.iter().cycle())
            .for_each(|(point, sample)| *point += sample);
        Ok(())
    }
}

pub(super) fn band(mut fill: TableFill) -> Outcome {
    require!(fill.arguments.len() >= 3, "GEN30 needs a table and two harmonics");
    let (source, reference_hz) = (fill.harmonics_of(fill.arguments[0])?, fill.argument(3, 0.0));
    let scale = if reference_hz > 0.0 { fill.sample_rate_hz / reference_hz } else { 1.0 };
    let (lowest, highest, fades) =
        (fill.arguments[1], fill.arguments[2] * scale, fill.argument(4, 0.0) != 0.0);
    fill.add_spectrum(|_, bins| {
        for (harmonic, (bin, source)) in bins.iter_mut().zip(source.bins.iter()).enumerate() {
            let edges = [harmonic as f64 - lowest, highest - harmonic as f64];
            let gain = |inside: f64| {
                if fades { (inside + 1.0).clamp(0.0, 1.0) } else { f64::from(inside > -0.001) }
            };
            *bin = source * gain(edges[0]) * gain(edges[1]);
        }
        Ok(())
    })
}

/// Adds a wave at a whole multiple of its pitch. As in Csound, any lower one counts as 1.
fn add_transposed(bins: &mut [Complex], source: &[Complex], [partial, strength, phase]: [f64; 3]) {
    for (harmonic, (bin, source)) in
        bins.iter_mut().step_by((partial.round() as usize).max(1)).zip(source).enumerate()
    {
        *bin += source * Complex::from_polar(strength, TAU * phase * harmonic as f64);
    }
}

pub(super) fn partials_of_one(mut fill: TableFill) -> Outcome {
    let (source, partials) = (
        fill.harmonics_of(fill.argument(0, 0.0))?,
        fill.arguments[1.min(fill.arguments.len())..].as_chunks().0,
    );
    fill.expect_bounded(partials.len())?;
    let below_nyquist = &source.bins[..source.bins.len() - 1];
    fill.add_spectrum(|_, bins| {
        partials.iter().for_each(|&partial| add_transposed(bins, below_nyquist, partial));
        Ok(())
    })
}

pub(super) fn partials_of_many(mut fill: TableFill) -> Outcome {
    let (partials, len): (&[[f64; 4]], _) = (fill.arguments.as_chunks().0, fill.len() as f64);
    fill.expect_bounded(partials.len())?;
    for &[source, partial, strength, phase] in partials.iter().filter(|[source, ..]| *source < 0.0)
    {
        let source = fill.table(-source)?;
        let source = source.read()?;
        for (index, point) in fill.points.iter_mut().enumerate() {
            let position =
                (phase + partial * index as f64 / len).rem_euclid(1.0) * source.len() as f64;
            *point += strength
                * Linear::read(Cycle::new(source.points()), position as usize, position.fract());
        }
    }
    let mut transformed = partials.iter().filter(|[source, ..]| *source >= 0.0).peekable();
    if transformed.peek().is_none() {
        return Ok(());
    }
    fill.add_spectrum(|fill, bins| {
        let (mut analysed, mut source, mut work) = (None, RealFft::default(), 0);
        transformed.try_for_each(|&[number, partial, strength, phase]| {
            if analysed.replace(number) != Some(number) {
                source = fill.harmonics_of(number)?;
                work += source.samples.len() * TRANSFORM_TERMS;
                fill.expect_bounded(work / fill.len())?;
            }
            add_transposed(bins, &source.bins, [partial, strength, phase]);
            Ok(())
        })
    })
}

/// Hands over each partial that a table lists: its number, its strength and its phase in radians.
fn for_each_listed(
    fill: &mut TableFill,
    mut take: impl FnMut(&mut TableFill, usize, [f64; 3]) -> Outcome,
) -> Outcome {
    require!(fill.arguments.len() >= 3, "a table, a number of partials and a scale are needed");
    let (list, len) = (fill.table(fill.arguments[0])?, fill.len() as f64);
    let (list, count, scale) =
        (list.read()?, fill.arguments[1].round() as usize, fill.arguments[2]);
    let per_unit = match fill.argument(3, 0.0) {
        0.0 => 1.0,
        rate_hz @ 0.0.. => len / rate_hz,
        factor => len / (-factor * fill.sample_rate_hz),
    };
    let partials = list.points()[..list.len()].as_chunks().0;
    partials.iter().take(count).try_for_each(|&[strength, partial, phase]| {
        take(fill, count.min(partials.len()), [partial * per_unit, strength * scale, TAU * phase])
    })
}

pub(super) fn listed_harmonics(mut fill: TableFill) -> Outcome {
    fill.add_spectrum(|fill, bins| {
        for_each_listed(fill, |fill, _, [partial, strength, phase]| {
            let (harmonic, value) = (
                partial.round().abs() as usize,
                Complex::from_polar(strength / 2.0, phase - FRAC_PI_2),
            );
            // The bins at the two ends have no mirror image to supply the other half.
            let share =
                if harmonic == 0 || harmonic.saturating_mul(2) == fill.len() { 2.0 } else { 1.0 };
            if let Some(bin) = bins.get_mut(harmonic) {
                *bin += share * if partial < 0.0 { value.conj() } else { value };
            }
            Ok(())
        })
    })
}

pub(super) fn listed_partials(mut fill: TableFill) -> Outcome {
    for_each_listed(&mut fill, |fill, count, [partial, strength, phase]| {
        fill.expect_bounded(count)?;
        if partial.abs() <= fill.len() as f64 / 2.0 {
            let (mut value, turn) = (
                Complex::from_polar(strength, phase),
                Complex::cis(TAU * partial / fill.len() as f64),
            );
            for point in fill.points.iter_mut() {
                *point += value.im;
                value *= turn;
            }
        }
        Ok(())
    })
}

/// Paul Nasca's PADsynth: each partial is a band of sine waves with random phases.
pub(super) fn padsynth(mut fill: TableFill) -> Outcome {
    let (settings, strengths) = fill.arguments.split_at(6.min(fill.arguments.len()));
    require!(!strengths.is_empty(), "padsynth needs six settings and a partial's strength");
    let [base_hz, cents, widening, stretch, profile, sharpness] =
        std::array::from_fn(|index| settings[index]);
    require!((1.0..4.0).contains(&profile), "the profiles of padsynth are 1, 2 and 3");
    require!(
        base_hz > 0.0 && cents > 0.0 && stretch > 0.0 && sharpness > 0.0,
        "the pitch, bandwidth, stretch and sharpness must be above zero"
    );
    fill.expect_bounded(strengths.len())?;
    let base_bins = base_hz * fill.len() as f64 / fill.sample_rate_hz;
    // How many half widths it takes to fall to nothing.
    let reach = if profile < 2.0 { 7.0 } else { 40.0 } / sharpness.sqrt();
    fill.add_spectrum(|_, bins| {
        for (index, strength) in strengths.iter().enumerate() {
            let ratio = (index + 1) as f64 * stretch;
            let (centre, width) = (
                base_bins * ratio,
                ((cents / 1200.0).exp2() - 1.0) * base_bins * ratio.powf(widening) / 2.0,
            );
            let [first, last] = [-reach, reach].map(|side| (centre + side * width) as usize);
            for (number, bin) in
                bins.iter_mut().enumerate().take(last.saturating_add(2)).skip(first)
            {
                let distance = (number as f64 - centre).abs() / width * sharpness.sqrt();
                bin.re += strength / width
                    * match profile as u8 {
                        1 => (-distance * distance).exp(),
                        2 => f64::from(distance <= 1.0),
                        _ => (-distance).exp(),
                    };
            }
        }
        let mut random = MinimalStandard(1);
        for bin in bins {
            let mut unit = || f64::from(random.step() - 1) / 2_147_483_646.0;
            let (fine, coarse) = (unit(), unit());
            if bin.re != 0.0 {
                *bin = Complex::from_polar(bin.re, TAU * (coarse + fine / 2_147_483_646.0));
            }
        }
        Ok(())
    })
}
