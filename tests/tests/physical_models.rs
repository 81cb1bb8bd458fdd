//! Arguments of the physical models, against what their maths gives.

use std::f64::consts::TAU;

use endop_tests::rendering::{self, Way};

const RATE_HZ: f64 = 10_000.0;

/// One second of each expression. Table 1 is a ramp, 2 is all ones and 3 is silence.
fn play<const COUNT: usize>(expressions: [&str; COUNT]) -> [Vec<f64>; COUNT] {
    let (folder, outputs) = (tempfile::tempdir().unwrap(), expressions.join(", "));
    let text = format!(
        "<CsoundSynthesizer>\n<CsInstruments>\nsr = {RATE_HZ}\nksmps = 10\nnchnls = {COUNT}\n0dbfs = 1\n\
         instr 1\nout {outputs}\nendin\n</CsInstruments>\n<CsScore>\n\
         f 1 0 257 -7 0 256 1\nf 2 0 257 -7 1 256 1\nf 3 0 257 -7 0 256 0\ni 1 0 1\n</CsScore>\n</CsoundSynthesizer>\n"
    );
    let path = folder.path().join("piece.csd");
    std::fs::write(&path, text).unwrap();
    let rendered = rendering::render(rendering::open(&path).unwrap(), Way::USUAL).unwrap();
    rendered.audio.channels.try_into().unwrap()
}

fn power(samples: &[f64]) -> f64 {
    samples.iter().map(|sample| sample * sample).sum()
}

#[test]
fn the_clarinet_ignores_its_stiffness_and_a_slow_attack() {
    // At 1 Hz nothing comes back for half a second, so the bore plays back what the reed let in.
    let [sound] = play(["wgclar(1, 1, -0.2, 0.4, 0.1, 0, 0, 0)"]);
    for index in [5100, 7000, 9500] {
        let mouth = 0.85;
        let expected = 1.001 * mouth * (0.3 - 0.3 * mouth);
        assert!((sound[index] - expected).abs() < 1e-6, "{} is not {expected}", sound[index]);
    }
}

#[test]
fn the_singer_has_a_vibrato() {
    let [ramp, level] = play([
        "fmvoice(0, 100, 50, 0, 0.5, 5, 1, 3, 3, 3, -1)",
        "fmvoice(0, 100, 50, 0, 0.5, 5, 2, 3, 3, 3, -1)",
    ]);
    // Half a cycle of the vibrato has run, beside ten whole cycles of the note.
    let gained_cycles = 100.0 * 0.05 * 2.0 / (TAU * 5.0);
    assert!((ramp[999] / level[999] - gained_cycles).abs() < 1e-4);
}

#[test]
fn the_vibraphone_is_damped_by_60_db() {
    let [damped, free] = play([
        "vibes(1, 200, 0.5, 0.3, 1, 0, 0, 1, 0.5)",
        "vibes(1, 200, 0.5, 0.3, 1, 0, 0, 1, 0)",
    ]);
    assert_eq!(damped[..4900], free[..4900]);
    let loss_db = 10.0 * (power(&free[9900..]) / power(&damped[9900..])).log10();
    assert!((loss_db - 60.0).abs() < 2.0, "{loss_db} dB");
}
