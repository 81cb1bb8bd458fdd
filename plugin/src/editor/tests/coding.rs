use egui::{Event, Key, Modifiers, Role};

use super::rig::{Gesture, Rig, csd};
use crate::editor::text::View;

fn steady() -> String {
    csd("instr 1\n  out a(0.25)\nendin\nalwayson 1", "")
}

#[test]
fn typing_is_indented_saved_and_told_to_the_host() {
    let mut rig = Rig::new(&csd("", ""));
    rig.click("Code");
    rig.type_text("instr 2\nif p4 > 0 then\nprint p4\nendif\nendin\n");
    let typed = "instr 2\n  if p4 > 0 then\n    print p4\n  endif\nendin\n";
    assert_eq!(rig.saved(), csd(typed, ""));
    assert_eq!(rig.gestures("Edited")[..3], [Gesture::Begin, Gesture::Set(1.0), Gesture::End]);
}

#[test]
fn pasted_line_ends_are_made_plain() {
    let mut rig = Rig::new(&csd("", ""));
    rig.click("Score");
    rig.ui.event(Event::Text("f 0 1\r\n;\u{a0}é".into()));
    rig.ui.run_steps(2);
    assert_eq!(rig.saved(), csd("", "f 0 1\n; é"));
}

#[test]
fn only_compiling_changes_the_sound() {
    let mut rig = Rig::new(&steady());
    assert!(rig.shows("You hear this text"));
    rig.select("0.25");
    rig.type_text("0.5");
    assert!(rig.shows("Edited: you hear the last good build"));
    assert_eq!(rig.level(), 0.25);
    rig.compile();
    assert_eq!(rig.saved(), steady().replace("0.25", "0.5"));
    assert!(rig.shows("You hear this text"));
    assert_eq!(rig.level(), 0.5);
}

#[test]
fn an_error_is_listed_reached_and_recovered_from() {
    let mut rig = Rig::new(&steady());
    rig.select("0.25");
    rig.type_text("kMissing");
    rig.settle();
    assert!(rig.shows("Problems (1)"), "it is found without compiling");
    rig.click("Compile");
    rig.settle();
    assert!(rig.shows("Failed: you hear the last good build"));
    assert_eq!(rig.level(), 0.25);

    rig.click("Score");
    rig.click_containing("Error, line 5");
    assert_eq!(rig.bench().buffer.selected(), "kMissing");
    rig.type_text("0.125");
    rig.compile();
    assert!(rig.shows("You hear this text") && !rig.shows("Problems ("));
    assert_eq!(rig.level(), 0.125);
}

#[test]
fn an_error_in_playing_keeps_to_its_line_as_the_text_moves() {
    let orchestra = "instr 1\n  iList[] init 2\n  print iList[p4]\nendin";
    let mut rig = Rig::new(&csd(orchestra, "i 1 0 1 7"));
    rig.click_containing("Play");
    rig.play(0.1);
    rig.wait_until(|rig| rig.shows("Problems (1)"));
    rig.select("instr 1");
    rig.type_text("\n\ninstr 1");
    rig.click("Problems (1)");
    rig.click_containing("Error while playing, line 8");
    assert_eq!(rig.caret_line(), "  print iList[p4]");
}

#[test]
fn the_console_shows_printing() {
    let mut rig =
        Rig::new(&csd("instr 1\n  prints \"six sevens: %d\\n\", 6 * 7\nendin", "i 1 0 1"));
    rig.click("Console");
    rig.click_containing("Play");
    rig.play(0.1);
    rig.wait_until(|rig| rig.shows("six sevens: 42"));
    rig.click("Clear");
    assert!(!rig.shows("six sevens"));
}

const NAMES: &str = "#define DEPTH #3#\ngkShared init 0\n; Halves a signal.\nopcode Soften, a, ak\n  aIn, kAmount xin\n  xout aIn\nendop\ninstr 1\n  kWobble = 1\n  ;HERE\nendin";

#[test]
fn completion_knows_opcodes_udos_variables_and_macros() {
    let mut rig = Rig::new(&csd(NAMES, ""));
    rig.select(";HERE");
    rig.type_text("aOut Sof");
    assert!(rig.shows("Halves a signal."));
    rig.type_text("\t moogla\t(kWo\t, gkSh\t, $D\t");
    assert_eq!(rig.caret_line(), "  aOut Soften moogladder(kWobble, gkShared, $DEPTH");
    rig.type_text(", kAm");
    assert!(!rig.shows("kAmount"), "that belongs to the UDO");
}

#[test]
fn enter_completes_only_after_a_choice() {
    let mut rig = Rig::new(&csd(NAMES, ""));
    rig.select(";HERE");
    rig.type_text("kWo\nkWo");
    rig.press(Modifiers::NONE, Key::ArrowDown);
    rig.type_text("\n");
    assert!(rig.saved().contains("  kWo\n  kWobble\nendin"));
}

#[test]
fn signatures_follow_typing_and_the_reference_follows_the_pointer() {
    let mut rig = Rig::new(&csd(NAMES, ""));
    rig.select(";HERE");
    rig.type_text("aOut Soften a(0), ");
    assert!(rig.shows("a Soften aIn, kAmount"));

    let mut rig = Rig::new("<CsInstruments>\nturnoff\n</CsInstruments>");
    let code = egui_kittest::kittest::Queryable::get_by_label(&rig.ui, "Code").rect();
    rig.ui.hover_at(code.min + egui::vec2(80.0, 15.0));
    let reference = endop_dsp::reference::entries("turnoff").remove(0).description;
    rig.wait_until(|rig| rig.shows(&reference[..12]));
}

#[test]
fn undo_survives_closing_the_window_and_finds_its_view() {
    let mut rig = Rig::new(&steady());
    rig.select("0.25");
    rig.type_text("0.75");
    let bench = rig.close_window();
    rig.open_window(bench);
    rig.click("Score");
    rig.shortcut(Key::Z);
    assert_eq!((rig.saved(), rig.bench().buffer.view()), (steady(), View::Orchestra));
    rig.shortcut(Key::Y);
    assert_eq!(rig.saved(), steady().replace("0.25", "0.75"));
}

#[test]
fn replacing_keeps_to_the_view_and_to_whole_words() {
    let mut rig = Rig::new(&csd("; saw Saw seesaw", "; saw"));
    rig.shortcut(Key::F);
    rig.type_text("saw");
    assert!(rig.shows("1 of 3"));
    rig.type_text("\n");
    assert!(rig.shows("2 of 3"));
    rig.click("Word");
    rig.click_at(rig.centre_of(Role::TextInput, "Replace with"));
    rig.type_text("sine");
    rig.click("Replace all");
    assert_eq!(rig.saved(), csd("; sine sine seesaw", "; saw"));
}

#[test]
fn a_missing_section_can_be_added() {
    let mut rig = Rig::new(&steady());
    rig.click("Options");
    rig.click("Add the section");
    rig.type_text("--ksmps=4");
    let options = "<CsOptions>\n--ksmps=4\n</CsOptions>\n<CsInstruments>";
    assert_eq!(rig.saved(), steady().replace("<CsInstruments>", options));
}

#[test]
fn a_project_that_replaces_the_text_can_be_undone() {
    let mut rig = Rig::new(&steady());
    rig.session.restore(&serde_json::json!({"format": 1, "csd": csd("; other", "")}).to_string());
    rig.settle();
    assert_eq!(rig.bench().buffer.text(), csd("; other", ""));
    rig.shortcut(Key::Z);
    assert_eq!(rig.saved(), steady());
}

#[test]
fn looking_at_unreadable_state_leaves_it_as_it_came() {
    let (mut rig, newer) = (Rig::new(&steady()), r#"{"format": 9, "csd": "later"}"#);
    rig.session.restore(newer);
    rig.settle();
    rig.click("Whole file");
    rig.compile();
    assert!(rig.shows("the saved patch cannot be read"));
    assert_eq!(rig.session.save(), newer);
}

#[test]
fn keys_that_arrive_together_keep_their_order() {
    let mut rig = Rig::new(&csd("", ""));
    rig.click("Code");
    let shortcut = |key| Event::Key {
        key,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers: Modifiers::COMMAND,
    };
    let text = |text: &str| Event::Text(text.into());
    rig.ui.input_mut().events.extend([
        text("; one"),
        shortcut(Key::Num2),
        text("; two"),
        shortcut(Key::F),
        text("two"),
    ]);
    rig.ui.run_steps(12);
    assert_eq!(rig.saved(), csd("; one", "; two"));
    assert!(rig.shows("1 of 1"));
}
