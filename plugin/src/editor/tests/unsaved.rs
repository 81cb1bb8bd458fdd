use std::fs;
use std::path::Path;

use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

use super::harness::{EditorHarness, csd};
use crate::news::News;

fn edited() -> EditorHarness {
    let mut harness = EditorHarness::new(&csd("instr 1\nendin", "i 1 0 25"));
    harness.select("25");
    harness.type_text("36");
    harness
}

fn copies(folder: &Path) -> Vec<String> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let copies = paths.filter(|path| path.extension().is_some_and(|end| end == "json"));
    copies.filter_map(|path| fs::read_to_string(path).ok()).collect()
}

#[test]
fn an_edit_marks_the_project_and_opening_the_window_does_not() {
    let mut harness = EditorHarness::new(&csd("chn_k \"level\", 1, 2, 0.5, 0, 1", "i 1 0 25"));
    harness.session.news().take();
    let editor = harness.close_window();
    harness.open_window(editor);
    assert_eq!(
        (harness.session.news().take(), harness.gestures("Slot 1")),
        (News::empty(), vec![])
    );
    harness.select("25");
    harness.type_text("36");
    assert_eq!(harness.session.news().take(), News::EDITED);
}

#[test]
fn no_shortcut_closes_the_window() {
    let mut harness = edited();
    harness.ui.key_press_modifiers(Modifiers::COMMAND, Key::Q);
    assert!(!harness.closes());
}

#[test]
fn quitting_over_an_unsaved_text_asks_first() {
    for (answer, closes) in
        [("Keep editing", false), ("Quit without saving", true), ("Save", false)]
    {
        let mut harness = edited();
        assert!(harness.session.state().is_unsaved);
        harness.session.state().is_quitting = true;
        harness.ui.run_steps(4);
        harness.ui.get_by_label(answer).click();
        assert_eq!(harness.closes(), closes, "{answer}");
        assert_eq!(harness.session.state().is_unsaved, !closes);
        if answer == "Save" {
            let folder = tempfile::tempdir().unwrap();
            harness.shortcut(Key::A);
            harness.ui.event(egui::Event::Text(folder.path().join("a.csd").display().to_string()));
            harness.ui.run_steps(3);
            harness.ui.key_press(Key::Enter);
            assert!(harness.closes());
            assert!(fs::read_to_string(folder.path().join("a.csd")).unwrap().contains("i 1 0 36"));
        }
    }
}

#[test]
fn a_copy_is_offered_only_after_a_crash() {
    let (folder, left_behind) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let mut first = edited();
    first.editor().guard_text(folder.path().to_owned());
    first.wait_until(|_| copies(folder.path()).iter().any(|copy| copy.contains("i 1 0 36")));
    let mut second = EditorHarness::new("");
    second.editor().guard_text(folder.path().to_owned());
    second.ui.run_steps(4);
    assert!(!second.shows("Recover"));

    // What a crash leaves is the same files, with no lock on them.
    for entry in fs::read_dir(folder.path()).unwrap().flatten() {
        fs::copy(entry.path(), left_behind.path().join(entry.file_name())).unwrap();
    }
    let text = first.saved();
    drop(first);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);

    second.editor().guard_text(left_behind.path().to_owned());
    second.ui.run_steps(4);
    second.click("Recover");
    assert_eq!(second.saved(), text);
    drop(second);
    assert_eq!(fs::read_dir(left_behind.path()).unwrap().count(), 0);
}
