//! The opcodes for analysis files: what `pvsfwrite` writes is read back, and the others get odd arguments
//! beside a good file, which `odd_arguments.rs` cannot give them.

use std::path::Path;

use endop_dsp::{Block, Engine, MessageKind, Mode, Settings};
use endop_lang::piece::Piece;
use endop_tests::rendering::{Way, render};
use endop_tests::{in_parallel, tests_folder};

/// A sine wave on the centre of bin 4, and a product of what the end of its analysis holds.
const INSTRUMENTS: &str = r#"sr = 48000
ksmps = 16
0dbfs = 2
instr 1
  fSine pvsanal poscil(0.5, 750), 256, 64, 256, 1
  pvsfwrite fSine, "$FILE"
endin
instr 2
  kHz, kAmp pvread filelen("$FILE"), "$FILE", 4
  out a(kAmp / 0.5 * kHz / 750 * filelen("$FILE") * 0dbfs)
endin
"#;

/// Plays a second, and gives its last sample.
fn play(folder: &Path, score: &str) -> f64 {
    let file = folder.join("sine.pvx").display().to_string().replace('\\', "/");
    let orchestra = INSTRUMENTS.replace("$FILE", &file);
    let mut piece = Piece::from_parts(Some(("test.orc", &orchestra)), Some(("test.sco", score)));
    let mut settings = Settings::default();
    settings.writable_folders = vec![folder.to_owned()];
    let mut engine = Engine::new(Mode::Offline);
    engine.install(endop_dsp::build(&mut piece, &settings, &|| false).unwrap());
    let (mut samples, allocations) = (vec![0.0; 48_000], assert_no_alloc::violation_count());
    assert_no_alloc::assert_no_alloc(|| engine.process(Block::new(&mut [&mut samples])));
    assert_eq!(assert_no_alloc::violation_count(), allocations);
    engine.take_messages(|message| assert!(message.kind == MessageKind::Print, "{}", message.text));
    samples[47_999]
}

#[test]
fn an_analysis_holds_every_frame_even_if_its_note_is_cut_off() {
    let folder = tempfile::tempdir().unwrap();
    let after_its_note = play(folder.path(), "i 1 0 0.6\ni 2 0.6 5");
    assert!((after_its_note - 0.6).abs() < 0.003, "{after_its_note}");
    play(folder.path(), "i 1 0 5");
    let after_its_patch = play(folder.path(), "i 2 0 5");
    assert!((after_its_patch - 1.0).abs() < 0.003, "{after_its_patch}");
}

/// Lines that work as they are. Each number in braces is made odd in turn.
const CALLS: [&str; 15] = [
    r#"a1 convolve rand:a({1}), "voice.cv", {1}"#,
    r#"k1, k2, k3, k4 lpread {0.1}, "voice.lpc" | k5, k6 lpform {2} | lpslot {1} | lpinterp {0}, 0, {0.5} | a1 lpreson rand:a(1)"#,
    r#"k1, k2, k3, k4 lpread {0.1}, "voice-coefficients.lpc" | a1 lpfreson rand:a(1), {1.2}"#,
    r#"k1, k2, k3, k4 lpread 0.1, "voice.cv", {4}, {100} | a1 lpreson rand:a(1)"#,
    r#"a1 pvoc {0.1}, {1.2}, "voice.pvx", {1}, {1}, {10}, {1}"#,
    r#"tableseg {1}, {0.001}, {2}, {0.001}, 1 | a1 vpvoc {0.1}, {0.7}, "voice.pvx", 1, {0}"#,
    r#"pvbufread {0.1}, "voice.pvx" | a1 pvinterp 0, {1}, "voice.pvx", {1}, 1, {1}, 1, {0}, {1} | a2 pvcross {0}, {2}, "voice.pvx", {1}, 1, 1"#,
    r#"k1, k2 pvread {0.1}, "voice.pvx", {3} | a1 pvadd 0.1, {1}, "voice.pvx", {1}, {9}, {1}, {2}, 2, {9}, {2}"#,
    r#"f1 pvsfread {0.1}, "voice.pvx", {0} | f2 pvsdiskin "voice.pvx", {1}, {1}, {0}, {1}"#,
    r#"a1 adsyn {1}, {1}, {1}, "voice.het""#,
    r#"i1 ATSinfo "voice.ats", {1} | k1, k2 ATSread {0.1}, "voice.ats", {2} | k3 ATSreadnz 0.1, "voice.ats", {2}"#,
    r#"a1 ATSadd {0.1}, {1}, "voice.ats", {1}, {4}, {1}, {2}, {2} | a2 ATSaddnz 0.1, "voice.ats", {4}, {1}, {2}"#,
    r#"a1 ATSsinnoi {0.1}, {1}, {1}, {1}, "voice.ats", {4}, {1}, {2}"#,
    r#"ATSbufread {0.1}, {1}, "voice.ats", {9}, {1}, {1} | k1, k2 ATSpartialtap {1} | k3 ATSinterpread {500} | a1 ATScross 0.1, 1, "voice.ats", 1, {1}, {1}, 9"#,
    r#"i1 ftgen 0, 0, {128}, 43, "voice.pvx", {1} | i2 ftgen 0, 0, 64, 53, {1}, {3}, {2} | i3 ftgen 0, 0, 64, "wave", {2}, {1} | i4 ftgen 0, 0, 64, "farey", {5}, {1} | i5 ftgen 0, 0, 16, "quadbezier", {1}, {4}, {5}, {8}, 2"#,
];
const ODD_VALUES: [&str; 9] =
    ["0", "-1", "0.5", "3", "1e-30", "1e30", "-1e30", "exp(1000)", "exp(1000) - exp(1000)"];

/// A note for each odd value in each place. P-fields from 4 on index the values, which follow the usual ones.
fn odd_piece(call: &str) -> Piece {
    let parts: Vec<_> = call.split(['{', '}']).collect();
    let usual: Vec<_> = parts.iter().copied().skip(1).step_by(2).collect();
    let line = |(index, part): (usize, &&str)| match index % 2 {
        0 => part.replace('|', "\n"),
        _ => format!("giValues[p4 == {0} ? p5 : {0}]", index / 2),
    };
    let orchestra = format!(
        "sr = 4000\nksmps = 32\ngi1 ftgen 1, 0, 64, 10, 1\ngi2 ftgen 2, 0, 1, -2, 1\n\
         giValues[] fillarray {}, {}\ninstr 1\n{}\nprintks \"R %d\\n\", 9, p4\nendin",
        usual.join(", "),
        ODD_VALUES.join(", "),
        parts.iter().enumerate().map(line).collect::<String>()
    );
    let odd = usual.len()..usual.len() + ODD_VALUES.len();
    let fields = (0..usual.len()).flat_map(|place| odd.clone().map(move |value| (place, value)));
    let notes = fields.map(|(place, value)| format!("i 1 + 0.05 {place} {value}\n"));
    let score = format!("i 1 0 0.05 -1 0\n{}", notes.collect::<String>());
    let mut piece = Piece::from_parts(Some(("odd.orc", &orchestra)), Some(("odd.sco", &score)));
    piece.includes.folders.push(tests_folder().join("fixtures/example_files"));
    piece
}

#[test]
fn no_odd_argument_beside_a_good_file_panics_or_allocates() {
    in_parallel(&CALLS, |call| {
        let rendering = render(odd_piece(call), Way::USUAL).unwrap();
        assert!(rendering.printed.contains("R -1"), "{call}\n{}", rendering.diagnostics);
        assert!(!rendering.diagnostics.contains("internal error"), "{}", rendering.diagnostics);
        assert_eq!(rendering.allocations, 0, "{call}");
    });
}
