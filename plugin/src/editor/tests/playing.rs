use std::sync::atomic::Ordering::Relaxed;

use egui::{Key, Role, vec2};
use egui_kittest::kittest::Queryable;

use super::harness::Gesture::{Begin, End, Set};
use super::harness::{EditorHarness, csd};

fn with_knob() -> EditorHarness {
    let orchestra =
        "chn_k \"Depth\", 1, 2, 0.5, 0, 2\ninstr 1\nout a(chnget:k(\"Depth\"))\nendin\nalwayson 1";
    EditorHarness::new(&csd(orchestra, ""))
}

#[test]
fn a_knob_reaches_the_host_and_the_sound() {
    let mut harness = with_knob();
    let knob = harness.centre_of(Role::Slider, "Depth");
    // 50 points are a quarter of the travel.
    harness.drag(knob, vec2(0.0, -50.0));
    assert_eq!(harness.gestures("Slot 1"), [Begin, Set(0.5), End]);
    assert_eq!(harness.level(), 1.0);

    harness.ui.run_steps(40);
    harness.click_at(knob);
    harness.click_at(knob);
    assert_eq!(harness.gestures("Slot 1"), [Begin, Set(0.25), End]);

    harness.click("0.5");
    harness.type_text("1.5\n");
    assert_eq!(harness.gestures("Slot 1"), [Begin, Set(0.75), End]);
    assert_eq!(harness.level(), 1.5);
    harness.ui.run_steps(2);
    harness.click("Meters, clipped");
    assert!(!harness.shows("clipped"));

    harness.click("1.5");
    harness.type_text("loud\n");
    assert_eq!(harness.gestures("Slot 1"), []);
}

#[test]
fn closing_the_window_ends_a_gesture_and_all_watching() {
    let mut harness = with_knob();
    let knob = harness.centre_of(Role::Slider, "Depth");
    harness.button(knob, true);
    harness.ui.hover_at(knob + vec2(0.0, 25.0));
    harness.ui.step();
    harness.close_window();
    assert_eq!(harness.gestures("Slot 1"), [Begin, Set(0.125), End]);
    assert_eq!(harness.level(), 0.25);
    assert_eq!(harness.session.link.taps.scope_samples.load(Relaxed), 0);
}

#[test]
fn switches_menus_clock_and_loop_reach_the_host() {
    let controls = "<Cabbage>\ncheckbox channel(\"Wide\")\ncombobox channel(\"Wave\") items(\"Sine\", \"Saw\", \"Pulse\")\n</Cabbage>\n";
    let mut harness = EditorHarness::new(&(controls.to_owned() + &csd("", "")));
    harness.click_at(harness.centre_of(Role::CheckBox, "Wide"));
    assert_eq!(harness.gestures("Slot 1"), [Begin, Set(1.0), End]);
    for (menu, item, parameter, position) in [
        ("Wave", "Saw", "Slot 2", 0.5),
        ("Clock", "Free", "Clock", 1.0),
        ("Loop", "64 beats", "Loop", 0.25),
    ] {
        harness.click_at(harness.centre_of(Role::ComboBox, menu));
        harness.ui.run_steps(3);
        harness.click(item);
        assert_eq!(harness.gestures(parameter), [Begin, Set(position), End]);
    }
}

#[test]
fn the_keyboard_plays_by_pointer_and_by_letter() {
    let mut harness = EditorHarness::new(&csd("instr 1\nout a(notnum() / 100)\nendin", ""));
    let keys = harness.ui.get_by_label("Keyboard").rect();
    harness.ui.key_down(Key::S);
    harness.ui.step();
    assert_eq!(harness.level(), 0.0, "the letters are the host's at first");
    harness.ui.key_up(Key::S);

    harness.button(keys.left_bottom() + vec2(4.0, -4.0), true);
    assert_eq!(harness.level(), 0.24, "C1");
    harness.button(keys.center(), false);
    assert_eq!(harness.level(), 0.0);
    harness.ui.key_down(Key::S);
    harness.ui.step();
    assert_eq!(harness.level(), 0.62, "D4");
    harness.close_window();
    assert_eq!(harness.level(), 0.0);
}

#[test]
fn preview_plays_the_score_and_notes_can_be_stopped() {
    let mut harness = EditorHarness::new(&csd("instr 1\nout a(0.5)\nendin", "i 1 0 100"));
    assert_eq!(harness.level(), 0.0);
    harness.click_containing("Play");
    assert_eq!(harness.level(), 0.5);
    harness.ui.step();
    assert!(harness.shows("Voices 1"));
    harness.click("Stop all notes");
    assert_eq!(harness.level(), 0.0);
}

#[test]
fn tables_and_displays_are_plotted() {
    let orchestra = "instr 1\naTone poscil 0.5, 440\ndisplay aTone, 0.01\nendin\nalwayson 1";
    let mut harness = EditorHarness::new(&csd(orchestra, "f 7 0 512 10 1"));
    harness.click("Plots");
    harness.wait_until(|harness| {
        harness.play(0.02);
        harness.shows("Table 7, 512 points") && harness.shows("aTone, instr 1")
    });
}

#[test]
fn an_idle_window_asks_for_no_frames() {
    let mut harness = EditorHarness::new(&csd("", "f 0 1"));
    harness.click("Code");
    harness.ui.remove_cursor();
    harness.ui.run_steps(100);
    let viewport = harness.ui.output().viewport_output.values().next().unwrap();
    assert_eq!(viewport.repaint_delay, std::time::Duration::MAX);
}
