//! Light opcodes become machine code, which gives the bits of their Rust kernels.
//!
//! The interpreter keeps every opcode as a call, so its agreement with machine code is that proof.

use endop_dsp::coverage;
use endop_lang::piece::Piece;
use endop_tests::rendering::render_every_way;

fn piece(ksmps: usize, statements: &str, notes: usize) -> Piece {
    let orchestra = format!(
        "sr = 8000\nksmps = {ksmps}\nnchnls = 1\n0dbfs = 1\n\
         giWave ftgen 1, 0, 256, 10, 1, 0.5\ninstr 1\n{statements}\nendin\n"
    );
    let score: String = (0..notes)
        .map(|note| format!("i 1 {} 0.5 {}\n", 0.01 * note as f64, 200 + 30 * note))
        .collect();
    Piece::from_parts(Some(("test.orc", &orchestra)), Some(("test.sco", &score)))
}

#[track_caller]
fn assert_inlined(ksmps: usize, statements: &str, notes: usize) {
    let mut calls = coverage::left_as_calls(piece(ksmps, statements, notes)).unwrap();
    // In a long period, wide vectors are worth the call.
    calls.retain(|&name| name != "out" || ksmps < 64);
    assert_eq!(calls, [""; 0], "at a ksmps of {ksmps}:\n{statements}");
    let rendering = render_every_way(|| Ok(piece(ksmps, statements, notes))).unwrap();
    assert!(!rendering.has_errors, "{}", rendering.diagnostics);
    assert!(rendering.audio.channels[0].iter().any(|sample| sample.abs() > 0.01));
}

/// With nine notes and a long period, the filter also runs in lanes.
#[test]
fn an_envelope_an_oscillator_and_a_filter() {
    let statements = "aLevel linseg 0, 0.05, 0.1, 0.2, 0.02\n\
        aTone oscili aLevel, p4 + aLevel * 50, giWave\n\
        out tone(aTone, line:k(2000, p3, 300))";
    for (ksmps, notes) in [(1, 1), (10, 1), (64, 1), (64, 9)] {
        assert_inlined(ksmps, statements, notes);
    }
}
