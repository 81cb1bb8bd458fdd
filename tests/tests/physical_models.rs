//! Arguments of the physical models, against what their maths gives.

use endop_tests::rendering::{self, Way};

const RATE_HZ: f64 = 10_000.0;

/// One second of each expression.
fn play<const COUNT: usize>(expressions: [&str; COUNT]) -> [Vec<f64>; COUNT] {
    let (folder, outputs) = (tempfile::tempdir().unwrap(), expressions.join(", "));
    let text = format!(
        "<CsoundSynthesizer>\n<CsInstruments>\nsr = {RATE_HZ}\nksmps = 10\nnchnls = {COUNT}\n0dbfs = 1\n\
         instr 1\nout {outputs}\nendin\n</CsInstruments>\n<CsScore>\n\
         i 1 0 1\n</CsScore>\n</CsoundSynthesizer>\n"
    );
    let path = folder.path().join("piece.csd");
    std::fs::write(&path, text).unwrap();
    let rendered = rendering::render(rendering::open(&path).unwrap(), Way::USUAL).unwrap();
    rendered.audio.channels.try_into().unwrap()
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
