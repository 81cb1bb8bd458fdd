use std::sync::atomic::Ordering::Relaxed;

use egui::{Key, Role, vec2};
use egui_kittest::kittest::Queryable;

use super::rig::Gesture::{Begin, End, Set};
use super::rig::{Rig, csd};

fn with_knob() -> Rig {
    let orchestra =
        "chn_k \"Depth\", 1, 2, 0.5, 0, 2\ninstr 1\nout a(chnget:k(\"Depth\"))\nendin\nalwayson 1";
    Rig::new(&csd(orchestra, ""))
}

#[test]
fn a_knob_reaches_the_host_and_the_sound() {
    let mut rig = with_knob();
    let knob = rig.centre_of(Role::Slider, "Depth");
    // 50 points are a quarter of the travel.
    rig.drag(knob, vec2(0.0, -50.0));
    assert_eq!(rig.gestures("Slot 1"), [Begin, Set(0.5), End]);
    assert_eq!(rig.level(), 1.0);

    rig.ui.run_steps(40);
    rig.click_at(knob);
    rig.click_at(knob);
    assert_eq!(rig.gestures("Slot 1"), [Begin, Set(0.25), End]);

    rig.click("0.5");
    rig.type_text("1.5\n");
    assert_eq!(rig.gestures("Slot 1"), [Begin, Set(0.75), End]);
    assert_eq!(rig.level(), 1.5);
    rig.ui.run_steps(2);
    rig.click("Meters, clipped");
    assert!(!rig.shows("clipped"));

    rig.click("1.5");
    rig.type_text("loud\n");
    assert_eq!(rig.gestures("Slot 1"), []);
}

#[test]
fn closing_the_window_ends_a_gesture_and_all_watching() {
    let mut rig = with_knob();
    let knob = rig.centre_of(Role::Slider, "Depth");
    rig.button(knob, true);
    rig.ui.hover_at(knob + vec2(0.0, 25.0));
    rig.ui.step();
    rig.close_window();
    assert_eq!(rig.gestures("Slot 1"), [Begin, Set(0.125), End]);
    assert_eq!(rig.level(), 0.25);
    assert_eq!(rig.session.link.taps.scope_samples.load(Relaxed), 0);
}

#[test]
fn switches_menus_clock_and_loop_reach_the_host() {
    let controls = "<Cabbage>\ncheckbox channel(\"Wide\")\ncombobox channel(\"Wave\") items(\"Sine\", \"Saw\", \"Pulse\")\n</Cabbage>\n";
    let mut rig = Rig::new(&(controls.to_owned() + &csd("", "")));
    rig.click_at(rig.centre_of(Role::CheckBox, "Wide"));
    assert_eq!(rig.gestures("Slot 1"), [Begin, Set(1.0), End]);
    for (menu, item, parameter, position) in [
        ("Wave", "Saw", "Slot 2", 0.5),
        ("Clock", "Free", "Clock", 1.0),
        ("Loop", "64 beats", "Loop", 0.25),
    ] {
        rig.click_at(rig.centre_of(Role::ComboBox, menu));
        rig.ui.run_steps(3);
        rig.click(item);
        assert_eq!(rig.gestures(parameter), [Begin, Set(position), End]);
    }
}

#[test]
fn the_keyboard_plays_by_pointer_and_by_letter() {
    let mut rig = Rig::new(&csd("instr 1\nout a(notnum() / 100)\nendin", ""));
    let keys = rig.ui.get_by_label("Keyboard").rect();
    rig.ui.key_down(Key::S);
    rig.ui.step();
    assert_eq!(rig.level(), 0.0, "the letters are the host's at first");
    rig.ui.key_up(Key::S);

    rig.button(keys.left_bottom() + vec2(4.0, -4.0), true);
    assert_eq!(rig.level(), 0.24, "C1");
    rig.button(keys.center(), false);
    assert_eq!(rig.level(), 0.0);
    rig.ui.key_down(Key::S);
    rig.ui.step();
    assert_eq!(rig.level(), 0.62, "D4");
    rig.close_window();
    assert_eq!(rig.level(), 0.0);
}

#[test]
fn preview_plays_the_score_and_notes_can_be_stopped() {
    let mut rig = Rig::new(&csd("instr 1\nout a(0.5)\nendin", "i 1 0 100"));
    assert_eq!(rig.level(), 0.0);
    rig.click_containing("Play");
    assert_eq!(rig.level(), 0.5);
    rig.ui.step();
    assert!(rig.shows("Voices 1"));
    rig.click("Stop all notes");
    assert_eq!(rig.level(), 0.0);
}

#[test]
fn tables_and_displays_are_plotted() {
    let orchestra = "instr 1\naTone poscil 0.5, 440\ndisplay aTone, 0.01\nendin\nalwayson 1";
    let mut rig = Rig::new(&csd(orchestra, "f 7 0 512 10 1"));
    rig.click("Plots");
    rig.wait_until(|rig| {
        rig.play(0.02);
        rig.shows("Table 7, 512 points") && rig.shows("aTone, instr 1")
    });
}

#[test]
fn an_idle_window_asks_for_no_frames() {
    let mut rig = Rig::new(&csd("", "f 0 1"));
    rig.click("Code");
    rig.ui.remove_cursor();
    rig.ui.run_steps(100);
    let viewport = rig.ui.output().viewport_output.values().next().unwrap();
    assert_eq!(viewport.repaint_delay, std::time::Duration::MAX);
}
