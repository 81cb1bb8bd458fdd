//! A project that release 0.1.0 saved. The fixture is that plugin's own output, and never changes.

use std::f64::consts::TAU;

use anyhow::Result;
use endop_host::Plugin;
use endop_tests::bundle::{heard, plugin};
use serde_json::Value;

const STATE: &str = include_str!("../../fixtures/state-saved-by-0.1.0.json");
const RATE_HZ: f64 = 48_000.0;
/// The saved clock follows the score's `t 0 240`, and not the host's 120.
const BEAT_SAMPLES: usize = 12_000;
const LOOP_SAMPLES: usize = 2 * BEAT_SAMPLES;
/// The score's start and length in beats, key and velocity.
const NOTES: [(f64, f64, f64, f64); 3] =
    [(0.0, 1.0, 69.0, 64.0), (1.0, 0.5, 76.0, 32.0), (1.25, 0.5, 57.0, 96.0)];
/// From the saved include file.
const A4_HZ: f64 = 432.0;
/// From the saved parameters, none of which is at its default.
const GAIN_DB: f64 = -6.0;
const CUTOFF_HZ: f64 = 750.0;
const LEVEL: f64 = 0.5;

fn reopened() -> Result<Plugin> {
    let mut plugin = plugin()?;
    plugin.restore(&serde_json::from_str(STATE)?)?;
    plugin.activate(RATE_HZ)?;
    Ok(plugin)
}

/// One pass of the loop: sines on the left, and each through `tone` on the right.
fn expected_loop() -> [Vec<f64>; 2] {
    let (mut left, mut right) = (vec![0.0; LOOP_SAMPLES], vec![0.0; LOOP_SAMPLES]);
    // `tone` is the one-pole low-pass that has half its power at the cutoff.
    let b = 2.0 - (TAU * CUTOFF_HZ / RATE_HZ).cos();
    let pole = b - (b * b - 1.0).sqrt();
    for (start_beats, beats, key, velocity) in NOTES {
        let [start, len] = [start_beats, beats].map(|beats| (beats * BEAT_SAMPLES as f64) as usize);
        let pitch_hz = A4_HZ * 2f64.powf((key - 69.0) / 12.0);
        let amplitude = 10f64.powf(GAIN_DB / 20.0) * LEVEL * velocity / 128.0;
        let mut filtered = 0.0;
        for age in 0..len {
            let sine = amplitude * (TAU * pitch_hz * age as f64 / RATE_HZ).sin();
            filtered = (1.0 - pole) * sine + pole * filtered;
            left[start + age] += sine;
            right[start + age] += filtered;
        }
    }
    [left, right]
}

#[test]
fn it_opens_whole() -> Result<()> {
    let (state, saved_again) = (serde_json::from_str::<Value>(STATE)?, reopened()?.save()?);
    for (id, value) in state["params"].as_object().unwrap() {
        assert_eq!(&saved_again["params"][id], value, "{id}");
    }
    let patch_of = |state: &Value| serde_json::from_str(state["fields"]["patch"].as_str().unwrap());
    let (patch, patch_again): (Value, Value) = (patch_of(&state)?, patch_of(&saved_again)?);
    for (key, value) in patch.as_object().unwrap() {
        assert_eq!(&patch_again[key], value, "{key}");
    }
    Ok(())
}

#[test]
fn it_sounds_as_its_text_and_its_parameters_say() -> Result<()> {
    let mut plugin = reopened()?;
    plugin.transport.is_playing = true;
    let latency_samples = plugin.latency_samples()?;
    plugin.run(3 * LOOP_SAMPLES + latency_samples, 512)?;
    for (channel, expected) in expected_loop().iter().enumerate() {
        let samples = heard(&mut plugin, channel)?;
        assert_eq!(samples.len(), 3 * LOOP_SAMPLES);
        for (at, (&sample, expected)) in samples.iter().zip(expected.iter().cycle()).enumerate() {
            assert!(
                (f64::from(sample) - expected).abs() < 1e-6,
                "sample {at} of channel {channel} is {sample}, not {expected}"
            );
        }
    }
    Ok(())
}
