use egui::{Event, Key, Modifiers, Role};

use super::harness::{EditorHarness, Gesture, csd};
use crate::editor::text::SectionView;

fn steady() -> String {
    csd("instr 1\n  out a(0.25)\nendin\nalwayson 1", "")
}

#[test]
fn typing_is_indented_saved_and_told_to_the_host() {
    let mut harness = EditorHarness::new(&csd("", ""));
    harness.click("Code");
    harness.type_text("instr 2\nif p4 > 0 then\nprint p4\nendif\nendin\n");
    let typed = "instr 2\n  if p4 > 0 then\n    print p4\n  endif\nendin\n";
    assert_eq!(harness.saved(), csd(typed, ""));
    assert_eq!(harness.gestures("Edited")[..3], [Gesture::Begin, Gesture::Set(1.0), Gesture::End]);
}

#[test]
fn pasted_line_ends_are_made_plain() {
    let mut harness = EditorHarness::new(&csd("", ""));
    harness.click("Score");
    harness.ui.event(Event::Text("f 0 1\r\n;\u{a0}é".into()));
    harness.ui.run_steps(2);
    assert_eq!(harness.saved(), csd("", "f 0 1\n; é"));
}

#[test]
fn only_compiling_changes_the_sound() {
    let mut harness = EditorHarness::new(&steady());
    assert!(harness.shows("You hear this text"));
    harness.select("0.25");
    harness.type_text("0.5");
    assert!(harness.shows("Edited: you hear the last good build"));
    assert_eq!(harness.level(), 0.25);
    harness.compile();
    assert_eq!(harness.saved(), steady().replace("0.25", "0.5"));
    assert!(harness.shows("You hear this text"));
    assert_eq!(harness.level(), 0.5);
}

#[test]
fn an_error_is_listed_reached_and_recovered_from() {
    let mut harness = EditorHarness::new(&steady());
    harness.select("0.25");
    harness.type_text("kMissing");
    harness.settle();
    assert!(harness.shows("Problems (1)"), "it is found without compiling");
    harness.click("Compile");
    harness.settle();
    assert!(harness.shows("Failed: you hear the last good build"));
    assert_eq!(harness.level(), 0.25);

    harness.click("Score");
    harness.click_containing("Error, line 5");
    assert_eq!(harness.editor().buffer.selected(), "kMissing");
    harness.type_text("0.125");
    harness.compile();
    assert!(harness.shows("You hear this text") && !harness.shows("Problems ("));
    assert_eq!(harness.level(), 0.125);
}

#[test]
fn an_error_in_playing_keeps_to_its_line_as_the_text_moves() {
    let orchestra = "instr 1\n  iList[] init 2\n  print iList[p4]\nendin";
    let mut harness = EditorHarness::new(&csd(orchestra, "i 1 0 1 7"));
    harness.click_containing("Play");
    harness.play(0.1);
    harness.wait_until(|harness| harness.shows("Problems (1)"));
    harness.select("instr 1");
    harness.type_text("\n\ninstr 1");
    harness.click("Problems (1)");
    harness.click_containing("Error while playing, line 8");
    assert_eq!(harness.caret_line(), "  print iList[p4]");
}

#[test]
fn the_console_shows_printing() {
    let mut harness = EditorHarness::new(&csd(
        "instr 1\n  prints \"six sevens: %d\\n\", 6 * 7\nendin",
        "i 1 0 1",
    ));
    harness.click("Console");
    harness.click_containing("Play");
    harness.play(0.1);
    harness.wait_until(|harness| harness.shows("six sevens: 42"));
    harness.click("Clear");
    assert!(!harness.shows("six sevens"));
}

const NAMES: &str = "#define DEPTH #3#\ngkShared init 0\n; Halves a signal.\nopcode Soften, a, ak\n  aIn, kAmount xin\n  xout aIn\nendop\ninstr 1\n  kWobble = 1\n  ;HERE\nendin";

#[test]
fn completion_knows_opcodes_udos_variables_and_macros() {
    let mut harness = EditorHarness::new(&csd(NAMES, ""));
    harness.select(";HERE");
    harness.type_text("aOut Sof");
    assert!(harness.shows("Halves a signal."));
    harness.type_text("\t moogla\t(kWo\t, gkSh\t, $D\t");
    assert_eq!(harness.caret_line(), "  aOut Soften moogladder(kWobble, gkShared, $DEPTH");
    harness.type_text(", kAm");
    assert!(!harness.shows("kAmount"), "that belongs to the UDO");
}

#[test]
fn enter_completes_only_after_a_choice() {
    let mut harness = EditorHarness::new(&csd(NAMES, ""));
    harness.select(";HERE");
    harness.type_text("kWo\nkWo");
    harness.press(Modifiers::NONE, Key::ArrowDown);
    harness.type_text("\n");
    assert!(harness.saved().contains("  kWo\n  kWobble\nendin"));
}

#[test]
fn signatures_follow_typing_and_the_reference_follows_the_pointer() {
    let mut harness = EditorHarness::new(&csd(NAMES, ""));
    harness.select(";HERE");
    harness.type_text("aOut Soften a(0), ");
    assert!(harness.shows("a Soften aIn, kAmount"));

    let mut harness = EditorHarness::new("<CsInstruments>\nturnoff\n</CsInstruments>");
    let code = egui_kittest::kittest::Queryable::get_by_label(&harness.ui, "Code").rect();
    harness.ui.hover_at(code.min + egui::vec2(80.0, 15.0));
    let reference = endop_dsp::reference::entries("turnoff").remove(0).description;
    harness.wait_until(|harness| harness.shows(&reference[..12]));
}

#[test]
fn undo_survives_closing_the_window_and_finds_its_view() {
    let mut harness = EditorHarness::new(&steady());
    harness.select("0.25");
    harness.type_text("0.75");
    let editor = harness.close_window();
    harness.open_window(editor);
    harness.click("Score");
    harness.shortcut(Key::Z);
    assert_eq!(
        (harness.saved(), harness.editor().buffer.view()),
        (steady(), SectionView::Orchestra)
    );
    harness.shortcut(Key::Y);
    assert_eq!(harness.saved(), steady().replace("0.25", "0.75"));
}

#[test]
fn replacing_keeps_to_the_view_and_to_whole_words() {
    let mut harness = EditorHarness::new(&csd("; saw Saw seesaw", "; saw"));
    harness.shortcut(Key::F);
    harness.type_text("saw");
    assert!(harness.shows("1 of 3"));
    harness.type_text("\n");
    assert!(harness.shows("2 of 3"));
    harness.click("Word");
    harness.click_at(harness.centre_of(Role::TextInput, "Replace with"));
    harness.type_text("sine");
    harness.click("Replace all");
    assert_eq!(harness.saved(), csd("; sine sine seesaw", "; saw"));
}

#[test]
fn a_missing_section_can_be_added() {
    let mut harness = EditorHarness::new(&steady());
    harness.click("Options");
    harness.click("Add the section");
    harness.type_text("--ksmps=4");
    let options = "<CsOptions>\n--ksmps=4\n</CsOptions>\n<CsInstruments>";
    assert_eq!(harness.saved(), steady().replace("<CsInstruments>", options));
}

#[test]
fn a_project_that_replaces_the_text_can_be_undone() {
    let mut harness = EditorHarness::new(&steady());
    harness
        .session
        .restore(&serde_json::json!({"format": 1, "csd": csd("; other", "")}).to_string());
    harness.settle();
    assert_eq!(harness.editor().buffer.text(), csd("; other", ""));
    harness.shortcut(Key::Z);
    assert_eq!(harness.saved(), steady());
}

#[test]
fn looking_at_unreadable_state_leaves_it_as_it_came() {
    let (mut harness, newer) = (EditorHarness::new(&steady()), r#"{"format": 9, "csd": "later"}"#);
    harness.session.restore(newer);
    harness.settle();
    harness.click("Whole file");
    harness.compile();
    assert!(harness.shows("the saved patch cannot be read"));
    assert_eq!(harness.session.save(), newer);
}

#[test]
fn keys_that_arrive_together_keep_their_order() {
    let mut harness = EditorHarness::new(&csd("", ""));
    harness.click("Code");
    let shortcut = |key| Event::Key {
        key,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers: Modifiers::COMMAND,
    };
    let text = |text: &str| Event::Text(text.into());
    harness.ui.input_mut().events.extend([
        text("; one"),
        shortcut(Key::Num2),
        text("; two"),
        shortcut(Key::F),
        text("two"),
    ]);
    harness.ui.run_steps(12);
    assert_eq!(harness.saved(), csd("; one", "; two"));
    assert!(harness.shows("1 of 1"));
}
