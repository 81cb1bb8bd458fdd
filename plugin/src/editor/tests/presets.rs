use endop_dsp::{Block, Engine, MessageKind, MidiEvent, Mode, Settings};
use endop_lang::piece::Piece;

use super::harness::{EditorHarness, RATE_HZ};
use crate::editor::files::{BLANK, PRESETS};

/// The channels of a patch in which nothing goes wrong.
fn render(text: &str, mode: Mode, midi: &[MidiEvent], seconds: usize) -> [Vec<f64>; 2] {
    let (mut piece, mut settings) = (Piece::from_csd("preset", text), Settings::default());
    settings.mode = mode;
    let patch = endop_dsp::build(&mut piece, &settings, &|| false);
    assert_eq!(piece.diagnostics, []);
    let (mut engine, mut channels) =
        (Engine::new(Mode::Offline), [(); 2].map(|()| vec![0.0; seconds * RATE_HZ]));
    engine.install(patch.unwrap());
    let mut outputs = channels.each_mut().map(Vec::as_mut_slice);
    let mut block = Block::new(&mut outputs);
    block.midi = midi;
    engine.process(block);
    engine
        .take_messages(|message| assert_eq!(message.kind, MessageKind::Print, "{}", message.text));
    channels
}

fn level_db(channels: &[Vec<f64>; 2]) -> f64 {
    let samples = channels.concat();
    10.0 * (samples.iter().map(|sample| sample * sample).sum::<f64>() / samples.len() as f64)
        .log10()
}

#[test]
fn every_preset_plays_its_phrase_at_one_level() {
    for preset in &PRESETS {
        let channels = render(preset.text, Mode::Offline, &[], 4);
        let level = level_db(&channels);
        assert!((-23.0..=-19.0).contains(&level), "{} is at {level:.1} dBFS", preset.name);
        assert!(channels.concat().iter().all(|sample| sample.abs() < 0.9), "{} peaks", preset.name);
    }
}

#[test]
fn every_preset_answers_a_key() {
    for text in PRESETS.iter().map(|preset| preset.text).chain([BLANK]) {
        let key = MidiEvent { offset_samples: 0, bytes: [0x90, 60, 100] };
        let level = level_db(&render(text, Mode::Live, &[key], 1));
        assert!((-42.0..-12.0).contains(&level), "{level:.1} dBFS from\n{text}");
    }
}

#[test]
fn the_presets_are_the_examples() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../examples")).unwrap();
    let paths = folder.map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension().is_some_and(|extension| extension == "csd")) {
        let text = std::fs::read_to_string(&path).unwrap();
        assert!(PRESETS.iter().any(|preset| preset.text == text), "{path:?} is not in the menu");
    }
}

#[test]
fn a_preset_brings_its_own_knob_values_and_can_be_undone() {
    let mut harness = EditorHarness::new(PRESETS[0].text);
    harness.click("Presets");
    harness.click_containing("Slow Tide");
    harness.settle();
    let parameters = &harness.session.parameters;
    let knobs = parameters.knobs();
    let shared = knobs.iter().find(|knob| knob.channel == "Space").unwrap();
    assert_eq!(shared.value(parameters.slots[shared.slot].value()), 0.6);
    assert_eq!(knobs[0].channel, "Cutoff", "the order is that of the declarations");
    assert_eq!(parameters.loop_beats.value(), 32);
    harness.shortcut(egui::Key::Z);
    assert_eq!(harness.saved(), PRESETS[0].text);
}
