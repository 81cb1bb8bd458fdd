//! What it means for two renders to match.

use std::f64::consts::TAU;

use anyhow::{Result, bail, ensure};

use crate::rendering::Audio;

pub const MATCH_DB: f64 = -80.0;
const LENGTH_TOLERANCE_SECONDS: f64 = 0.1;
/// How far a sound that cannot match sample for sample may be off, in all and in each audible band.
const LEVEL_TOLERANCE_DB: f64 = 1.5;
const BAND_TOLERANCE_DB: f64 = 4.0;

fn expect_same_shape(ours: &Audio, reference: &Audio) -> Result<()> {
    let shape = |audio: &Audio| (audio.channels.len(), audio.sample_rate_hz.round());
    ensure!(
        shape(ours) == shape(reference),
        "the channels and rate are {:?}, not {:?}",
        shape(ours),
        shape(reference)
    );
    let [own, wanted] =
        [ours, reference].map(|audio| audio.frames() as f64 / reference.sample_rate_hz);
    ensure!(
        (own - wanted).abs() <= LENGTH_TOLERANCE_SECONDS,
        "it lasts {own:.3} s, not {wanted:.3} s"
    );
    Ok(())
}

/// The power of the difference over that of the reference.
fn difference_db<'a>(pairs: impl Iterator<Item = (&'a f64, &'a f64)>) -> f64 {
    let (difference, power) = pairs.fold((0.0, 0.0), |(difference, power), (own, wanted)| {
        (difference + (own - wanted).powi(2), power + wanted * wanted)
    });
    if difference == 0.0 { f64::NEG_INFINITY } else { 10.0 * f64::log10(difference / power) }
}

/// Gives the difference in dB, over all channels together.
pub fn expect_match(ours: &Audio, reference: &Audio) -> Result<f64> {
    expect_same_shape(ours, reference)?;
    let db = difference_db(
        ours.channels
            .iter()
            .zip(&reference.channels)
            .flat_map(|(own, wanted)| own.iter().zip(wanted)),
    );
    ensure!(db <= MATCH_DB, "the difference is {db:.1} dB");
    Ok(db)
}

pub fn expect_each_channel_to_match(ours: &Audio, reference: &Audio) -> Result<()> {
    expect_same_shape(ours, reference)?;
    for (index, (own, wanted)) in ours.channels.iter().zip(&reference.channels).enumerate() {
        let db = difference_db(own.iter().zip(wanted));
        if db > MATCH_DB || db.is_nan() {
            let peak = wanted.iter().fold(0.0, |peak, sample| sample.abs().max(peak));
            let at = own
                .iter()
                .zip(wanted)
                .take_while(|(own, wanted)| (*own - *wanted).abs() <= 1e-5 * peak)
                .count();
            let [own, wanted] =
                [own, wanted].map(|samples| samples.iter().skip(at).take(3).collect::<Vec<_>>());
            bail!(
                "channel {} differs by {db:.1} dB; from sample {at} it has {own:?}, not {wanted:?}",
                index + 1
            );
        }
    }
    Ok(())
}

/// The power in bands a third of an octave wide, from 40 Hz up.
fn band_powers(samples: &[f64], sample_rate_hz: f64) -> Vec<f64> {
    let centres = (0..)
        .map(|band| 40.0 * (f64::from(band) / 3.0).exp2())
        .take_while(|hz| *hz < 0.42 * sample_rate_hz);
    let power = |centre_hz: f64| {
        let (sine, cosine) = (TAU * centre_hz / sample_rate_hz).sin_cos();
        let width = sine / (2.0 * 4.3);
        let mut states = [[0.0; 2]; 2];
        let mut filter = |input: f64| {
            states.iter_mut().fold(input, |input, [last, before]| {
                let inner =
                    (input + 2.0 * cosine * *last - (1.0 - width) * *before) / (1.0 + width);
                let output = width * (inner - *before);
                (*last, *before) = (inner, *last);
                output
            })
        };
        samples.iter().map(|&sample| filter(sample).powi(2)).sum()
    };
    centres.map(power).collect()
}

/// For what cannot match sample for sample: the same level, and the same power in every band
/// within 30 dB of the strongest, which also fixes the pitch.
pub fn expect_same_spectrum(ours: &Audio, reference: &Audio) -> Result<()> {
    expect_same_shape(ours, reference)?;
    let db =
        |own: f64, wanted: f64| if own == wanted { 0.0 } else { 10.0 * (own / wanted).log10() };
    for (index, (own, wanted)) in ours.channels.iter().zip(&reference.channels).enumerate() {
        let [own_power, wanted_power] =
            [own, wanted].map(|samples| samples.iter().map(|sample| sample * sample).sum());
        let level_db = db(own_power, wanted_power);
        ensure!(
            level_db.abs() <= LEVEL_TOLERANCE_DB,
            "channel {} is off by {level_db:.1} dB",
            index + 1
        );
        let [own, wanted] =
            [own, wanted].map(|samples| band_powers(samples, reference.sample_rate_hz));
        let audible = wanted.iter().copied().fold(0.0, f64::max) / 1000.0;
        for (band, (&own, &wanted)) in own
            .iter()
            .zip(&wanted)
            .enumerate()
            .filter(|(_, (own, wanted))| own.max(**wanted) > audible)
        {
            ensure!(
                db(own, wanted).abs() <= BAND_TOLERANCE_DB,
                "channel {} is off by {:.1} dB in band {band}",
                index + 1,
                db(own, wanted)
            );
        }
    }
    Ok(())
}
