//! `pvsfwrite`, whose files are read back.

use std::path::Path;

use endop_dsp::{Block, Engine, MessageKind, Mode, Settings};
use endop_lang::piece::Piece;
// The allocation guard comes with this crate.
use endop_tests as _;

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
