use std::fs;
use std::path::Path;

use egui::Key;

use super::harness::{EditorHarness, csd};
use crate::parameters::ClockChoice;

fn steady(level: f32) -> String {
    csd(&format!("instr 1\n  out a({level})\nendin\nalwayson 1"), "")
}

fn choose(harness: &mut EditorHarness, command: &str, path: &Path) {
    harness.click("File");
    harness.click_containing(command);
    harness.shortcut(Key::A);
    harness.ui.event(egui::Event::Text(path.display().to_string()));
    harness.type_text("\n");
    harness.settle();
}

#[test]
fn opening_and_saving_lose_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let (path, piece) = (folder.path().join("a.csd"), csd("instr 1\nendin", "i 1 0 25"));
    let text = format!("Notes\n{piece}<bsbPanel>\n\t<x>1</x>\n</bsbPanel>").replace('\n', "\r\n");
    fs::write(&path, &text).unwrap();
    let mut harness = EditorHarness::new(&steady(0.25));
    choose(&mut harness, "Open…", &path);
    assert_eq!(harness.session.parameters.clock.value(), ClockChoice::ScoreTempo);
    assert_eq!(harness.level(), 0.0);

    harness.select("25");
    harness.type_text("36");
    assert!(harness.shows("a.csd (not saved)"));
    harness.shortcut(Key::S);
    assert_eq!(fs::read_to_string(&path).unwrap(), text.replace("25", "36"));
    assert!(!harness.shows("not saved"));

    // The earlier text must not be taken for this file's.
    harness.shortcut(Key::Z);
    harness.shortcut(Key::Z);
    assert_eq!(harness.saved(), steady(0.25));
    harness.shortcut(Key::S);
    assert!(harness.shows("Save a piece"));
}

#[test]
fn an_orchestra_and_its_score_stay_two_files() {
    let folder = tempfile::tempdir().unwrap();
    let [orchestra, score] = ["a.orc", "a.sco"].map(|name| folder.path().join(name));
    fs::write(&orchestra, "instr 1\nendin\n").unwrap();
    fs::write(&score, "i 1 0 25\n").unwrap();
    let mut harness = EditorHarness::new(&steady(0.25));
    choose(&mut harness, "Open…", &score);
    harness.select("25");
    harness.type_text("36");
    harness.shortcut(Key::S);
    assert_eq!(fs::read_to_string(&orchestra).unwrap(), "instr 1\nendin\n");
    assert_eq!(fs::read_to_string(&score).unwrap(), "i 1 0 36\n");

    harness.click("Options");
    harness.click("Add the section");
    harness.type_text("-d");
    harness.shortcut(Key::S);
    assert!(harness.shows("Save it as a .csd"));
}

#[test]
fn no_file_is_replaced_unasked() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.csd");
    fs::write(&path, "theirs").unwrap();
    let mut harness = EditorHarness::new(&steady(0.25));
    choose(&mut harness, "Save as…", &folder.path().join("a"));
    assert!(harness.shows("exists already"));
    harness.click("Replace");
    assert_eq!(fs::read_to_string(&path).unwrap(), steady(0.25));

    fs::write(&path, "theirs again").unwrap();
    harness.shortcut(Key::S);
    assert!(harness.shows("changed outside Endop"));
    harness.click("Cancel");
    assert_eq!(fs::read_to_string(&path).unwrap(), "theirs again");
}

#[test]
fn a_missing_file_is_named_and_changes_nothing() {
    let (folder, mut harness) = (tempfile::tempdir().unwrap(), EditorHarness::new(&steady(0.25)));
    choose(&mut harness, "Open…", &folder.path().join("absent.csd"));
    assert!(harness.shows("Cannot read") && harness.shows("absent.csd"));
    assert_eq!(harness.saved(), steady(0.25));
}

#[test]
fn a_watched_file_plays_when_saved_even_with_the_window_closed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.csd");
    fs::write(&path, steady(0.5)).unwrap();
    let mut harness = EditorHarness::new(&steady(0.25));
    choose(&mut harness, "Open…", &path);
    harness.click("File");
    harness.click("Watch this file");
    harness.select("0.5");
    harness.type_text("0.75");

    let editor = harness.close_window();
    fs::write(&path, steady(0.125)).unwrap();
    harness.wait_until(|harness| harness.level() == 0.125);
    harness.open_window(editor);
    assert_eq!(harness.editor().buffer.text(), steady(0.125));
    harness.shortcut(Key::Z);
    assert_eq!(harness.saved(), steady(0.75), "what was typed is not lost");
}

#[test]
fn a_missing_sound_can_be_located() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("steady.wav");
    let format = hound::WavSpec {
        channels: 1,
        sample_rate: 48_000,
        bits_per_sample: 32,
        sample_format: hound::SampleFormat::Float,
    };
    let mut sound = hound::WavWriter::create(&path, format).unwrap();
    (0..16).for_each(|_| sound.write_sample(0.25_f32).unwrap());
    sound.finalize().unwrap();
    let table = r#"gi1 ftgen 1, 0, 16, -1, "C:/gone/steady.wav", 0, 0, 0"#;
    let mut harness = EditorHarness::new(&csd(
        &format!("{table}\ninstr 1\n  out a(table:i(1, 1))\nendin\nalwayson 1"),
        "",
    ));
    assert!(harness.shows("cannot find the file"));
    choose(&mut harness, "Locate a sound file…", &path);
    assert_eq!(harness.level(), 0.25);
    assert!(harness.session.save().contains("sound_folders"));
}
