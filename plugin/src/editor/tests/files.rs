use std::fs;
use std::path::Path;

use egui::Key;

use super::rig::{Rig, csd};
use crate::parameters::ClockChoice;

fn steady(level: f32) -> String {
    csd(&format!("instr 1\n  out a({level})\nendin\nalwayson 1"), "")
}

fn choose(rig: &mut Rig, command: &str, path: &Path) {
    rig.click("File");
    rig.click_containing(command);
    rig.shortcut(Key::A);
    rig.ui.event(egui::Event::Text(path.display().to_string()));
    rig.type_text("\n");
    rig.settle();
}

#[test]
fn opening_and_saving_lose_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let (path, piece) = (folder.path().join("a.csd"), csd("instr 1\nendin", "i 1 0 25"));
    let text = format!("Notes\n{piece}<bsbPanel>\n\t<x>1</x>\n</bsbPanel>").replace('\n', "\r\n");
    fs::write(&path, &text).unwrap();
    let mut rig = Rig::new(&steady(0.25));
    choose(&mut rig, "Open…", &path);
    assert_eq!(rig.session.parameters.clock.value(), ClockChoice::ScoreTempo);
    assert_eq!(rig.level(), 0.0);

    rig.select("25");
    rig.type_text("36");
    assert!(rig.shows("a.csd (not saved)"));
    rig.shortcut(Key::S);
    assert_eq!(fs::read_to_string(&path).unwrap(), text.replace("25", "36"));
    assert!(!rig.shows("not saved"));

    // The earlier text must not be taken for this file's.
    rig.shortcut(Key::Z);
    rig.shortcut(Key::Z);
    assert_eq!(rig.saved(), steady(0.25));
    rig.shortcut(Key::S);
    assert!(rig.shows("Save a piece"));
}

#[test]
fn an_orchestra_and_its_score_stay_two_files() {
    let folder = tempfile::tempdir().unwrap();
    let [orchestra, score] = ["a.orc", "a.sco"].map(|name| folder.path().join(name));
    fs::write(&orchestra, "instr 1\nendin\n").unwrap();
    fs::write(&score, "i 1 0 25\n").unwrap();
    let mut rig = Rig::new(&steady(0.25));
    choose(&mut rig, "Open…", &score);
    rig.select("25");
    rig.type_text("36");
    rig.shortcut(Key::S);
    assert_eq!(fs::read_to_string(&orchestra).unwrap(), "instr 1\nendin\n");
    assert_eq!(fs::read_to_string(&score).unwrap(), "i 1 0 36\n");

    rig.click("Options");
    rig.click("Add the section");
    rig.type_text("-d");
    rig.shortcut(Key::S);
    assert!(rig.shows("Save it as a .csd"));
}

#[test]
fn no_file_is_replaced_unasked() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.csd");
    fs::write(&path, "theirs").unwrap();
    let mut rig = Rig::new(&steady(0.25));
    choose(&mut rig, "Save as…", &folder.path().join("a"));
    assert!(rig.shows("exists already"));
    rig.click("Replace");
    assert_eq!(fs::read_to_string(&path).unwrap(), steady(0.25));

    fs::write(&path, "theirs again").unwrap();
    rig.shortcut(Key::S);
    assert!(rig.shows("changed outside Endop"));
    rig.click("Cancel");
    assert_eq!(fs::read_to_string(&path).unwrap(), "theirs again");
}

#[test]
fn a_missing_file_is_named_and_changes_nothing() {
    let (folder, mut rig) = (tempfile::tempdir().unwrap(), Rig::new(&steady(0.25)));
    choose(&mut rig, "Open…", &folder.path().join("absent.csd"));
    assert!(rig.shows("Cannot read") && rig.shows("absent.csd"));
    assert_eq!(rig.saved(), steady(0.25));
}

#[test]
fn a_watched_file_plays_when_saved_even_with_the_window_closed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.csd");
    fs::write(&path, steady(0.5)).unwrap();
    let mut rig = Rig::new(&steady(0.25));
    choose(&mut rig, "Open…", &path);
    rig.click("File");
    rig.click("Watch this file");
    rig.select("0.5");
    rig.type_text("0.75");

    let bench = rig.close_window();
    fs::write(&path, steady(0.125)).unwrap();
    rig.wait_until(|rig| rig.level() == 0.125);
    rig.open_window(bench);
    assert_eq!(rig.bench().buffer.text(), steady(0.125));
    rig.shortcut(Key::Z);
    assert_eq!(rig.saved(), steady(0.75), "what was typed is not lost");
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
    let mut rig =
        Rig::new(&csd(&format!("{table}\ninstr 1\n  out a(table:i(1, 1))\nendin\nalwayson 1"), ""));
    assert!(rig.shows("cannot find the file"));
    choose(&mut rig, "Locate a sound file…", &path);
    assert_eq!(rig.level(), 0.25);
    assert!(rig.session.save().contains("sound_folders"));
}
