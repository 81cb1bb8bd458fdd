//! Light opcodes become machine code, which gives the bits of their Rust kernels.
//!
//! The interpreter keeps every opcode as a call, so its agreement with machine code is that proof.

use endop_dsp::coverage;
use endop_lang::piece::Piece;
use endop_tests::patches::random_patch;
use endop_tests::rendering::{Way, open, render, render_every_way};
use endop_tests::{failures, target_folder};

const LIVE: Way = Way { is_live: true, ..Way::USUAL };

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

/// The second note's signal is NaN for one sample, which falls on each place in a period.
#[test]
fn live_a_note_that_is_not_finite_ends_before_it_is_heard_or_sent_on() {
    for ksmps in [1, 2, 5, 16] {
        for bad_sample in 100..100 + ksmps {
            let orchestra = format!(
                "sr = 8192\nksmps = {ksmps}\nnchnls = 2\n0dbfs = 1\ngaSend init 0\n\
                 instr 1\naAge line 0, 1, sr\naSignal = 0.25 + 0 / (aAge - p4)\n\
                 outs a(0), aSignal\ngaSend += aSignal\nendin\n\
                 instr 2\nouts gaSend, a(0)\ngaSend = 0\nendin\n"
            );
            let score = format!("i 1 0 1 -1\ni 1 0 1 {bad_sample}\ni 2 0 1\n");
            let piece = Piece::from_parts(Some(("t.orc", &orchestra)), Some(("t.sco", &score)));
            let rendering = render(piece, LIVE).unwrap();
            assert!(rendering.diagnostics.contains("NaN or infinite"), "{}", rendering.diagnostics);
            let both_until = bad_sample / ksmps * ksmps;
            let expected = (0..200).map(|sample| if sample < both_until { 0.5 } else { 0.25 });
            for channel in &rendering.audio.channels {
                assert_eq!(channel[..200], Vec::from_iter(expected.clone()), "ksmps = {ksmps}");
            }
        }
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
        // In blocks of one sample, no periods are run in a row.
        let plainly_live = Way { block_samples: 1, is_live: true, ..Way::OTHERS[0] };
        for (way, plain_way) in [(Way::USUAL, Way::OTHERS[0]), (LIVE, plainly_live)] {
            let (fast, plain) = (render(open(path)?, way)?, render(open(path)?, plain_way)?);
            anyhow::ensure!(way.is_live || !fast.has_errors, "{}", fast.diagnostics);
            anyhow::ensure!(fast.diagnostics == plain.diagnostics, "{way:?}: {}", fast.diagnostics);
            anyhow::ensure!(fast.audio.has_same_bits(&plain.audio), "{way:?}: the samples differ");
        }
        Ok(())
    });
    assert!(failed.is_empty(), "{}", failed.join("\n"));
}
