//! Light opcodes become machine code, which gives the bits of their Rust kernels.
//!
//! The interpreter keeps every opcode as a call, so its agreement with machine code is that proof.

use endop_dsp::coverage;
use endop_lang::piece::Piece;
use endop_tests::patches::random_patch;
use endop_tests::rendering::{Way, open, render, render_every_way};
use endop_tests::{failures, target_folder};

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
    // From these periods on, wide vectors are worth the call.
    calls.retain(|&name| !matches!((name, ksmps), ("oscili", 8..) | ("out", 64..)));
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
    for (ksmps, notes) in [(1, 1), (5, 1), (10, 1), (64, 1), (64, 9)] {
        assert_inlined(ksmps, statements, notes);
    }
}

/// `ENDOP_PATCHES` asks for more.
#[test]
fn random_patches_give_the_same_bits_on_both_back_ends() {
    let count = std::env::var("ENDOP_PATCHES").map_or(300, |count| count.parse().unwrap());
    let folder = target_folder().join("random-patches");
    std::fs::create_dir_all(&folder).unwrap();
    let write = |seed: u64| {
        let path = folder.join(format!("{seed}.csd"));
        std::fs::write(&path, random_patch(seed)).unwrap();
        path
    };
    let failed = failures(&(0..count).map(write).collect::<Vec<_>>(), |path| {
        let (machine_code, interpreted) =
            (render(open(path)?, Way::USUAL)?, render(open(path)?, Way::OTHERS[0])?);
        anyhow::ensure!(!machine_code.has_errors, "{}", machine_code.diagnostics);
        anyhow::ensure!(machine_code.audio.has_same_bits(&interpreted.audio), "the samples differ");
        Ok(())
    });
    assert!(failed.is_empty(), "{}", failed.join("\n"));
}
