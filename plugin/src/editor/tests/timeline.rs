use egui::{
    Event, Modifiers, MouseWheelSource, MouseWheelUnit, Pos2, Role, TouchPhase, pos2, vec2,
};
use egui_kittest::kittest::Queryable;

use super::harness::{EditorHarness, csd};
use crate::editor::text::SectionView;

const INSTRUMENTS: &str = "instr 1\nendin\ninstr 2\nendin";
const SCORE: &str = "#define HIT(AT) #i 2 $AT 1 99#\n{ 4 N\n  i 1 [$N * 2] 2 [60 + $N]\n}\n$HIT(3)";

/// A point by its share of the notes' width and height.
fn point(harness: &EditorHarness, x: f32, y: f32) -> Pos2 {
    let rect = harness.ui.get_by_label("Notes").rect();
    pos2(egui::lerp(rect.x_range(), x), egui::lerp(rect.top() + 18.0..=rect.bottom(), y))
}

#[test]
fn a_click_finds_the_line_through_loops_and_macros() {
    let mut harness = EditorHarness::new(&csd(INSTRUMENTS, SCORE));
    harness.click_at(point(&harness, 5.0 / 8.0, 0.25));
    assert!(harness.shows("p1 1   p2 4   p3 2   p4 62"));
    assert_eq!(harness.editor().buffer.view(), SectionView::Score);
    assert_eq!(harness.caret_line(), "  i 1 [$N * 2] 2 [60 + $N]");

    harness.click_at(point(&harness, 3.5 / 8.0, 0.75));
    assert!(harness.shows("p1 2   p2 3   p3 1   p4 99"));
    assert_eq!(harness.caret_line(), "$HIT(3)");
    harness.click_containing("In the macro at line 10");
    assert!(harness.caret_line().starts_with("#define HIT"));
}

#[test]
fn it_follows_typing_and_can_be_read_as_text() {
    let mut harness = EditorHarness::new(&csd(INSTRUMENTS, SCORE));
    assert!(harness.shows("5 notes"));
    harness.select("4 N");
    harness.type_text("9 N");
    harness.settle();
    assert!(harness.shows("10 notes"));
    harness.click("Events");
    harness.click("i 2 3 1 99");
    assert_eq!(harness.caret_line(), "$HIT(3)");
}

#[test]
fn a_pitch_field_sets_the_height() {
    let mut harness =
        EditorHarness::new(&csd(INSTRUMENTS, "i 1 0 1 110\ni 1 0 1 220\ni 1 0 1 440"));
    harness.click_at(harness.centre_of(Role::ComboBox, "Pitch"));
    harness.ui.run_steps(3);
    harness.click("Pitch: p4");
    for (y, fields) in [(0.05, "p4 440"), (0.5, "p4 220"), (0.95, "p4 110")] {
        harness.click_at(point(&harness, 0.5, y));
        assert!(harness.shows(fields), "{fields}");
    }
}

#[test]
fn the_wheel_zooms_about_the_pointer_and_a_drag_scrolls() {
    let mut harness = EditorHarness::new(&csd(INSTRUMENTS, "{ 8 N\ni 1 $N 1\n}"));
    harness.ui.hover_at(point(&harness, 0.001, 0.5));
    // 200 points of the wheel zoom by e, so this halves the view.
    harness.ui.event(Event::MouseWheel {
        unit: MouseWheelUnit::Point,
        delta: vec2(0.0, 200.0 * 2f32.ln()),
        modifiers: Modifiers::NONE,
        phase: TouchPhase::Move,
        source: MouseWheelSource::Unknown,
    });
    harness.ui.run_steps(40);
    let (left, right) = (point(&harness, 0.375, 0.5), point(&harness, 0.875, 0.5));
    harness.click_at(right);
    assert!(harness.shows("p2 3 "));
    harness.drag(right, left - right);
    harness.click_at(right);
    assert!(harness.shows("p2 5 "));
}
