use egui::{Event, Key, Modifiers};
use proptest::prelude::*;

use super::harness::{EditorHarness, csd};
use crate::editor::files::FileOrigin;
use crate::editor::text::assist::{self, OpenCall};
use crate::editor::text::highlight::{Highlighter, TokenClass};
use crate::editor::text::symbols::Symbols;
use crate::editor::text::{CaretMotion, SectionView, TextBuffer};

fn orchestra(text: &str) -> TextBuffer {
    TextBuffer::new(&format!("<CsInstruments>\n{text}\n</CsInstruments>"), FileOrigin::default())
}

fn classes(highlighter: &mut Highlighter, buffer: &TextBuffer, line: usize) -> Vec<TokenClass> {
    let spans = highlighter.spans(buffer, &Symbols::default(), buffer.line(line));
    spans.into_iter().map(|(_, class)| class).collect()
}

#[test]
fn rates_are_told_apart() {
    use TokenClass::*;
    let buffer = orchestra("gaMix oscili kAmp iHz p4 Sname fSig $M 1 then ; note");
    let expected = [
        AudioRate,
        Opcode,
        ControlRate,
        InitRate,
        InitRate,
        Text,
        Spectrum,
        Macro,
        Number,
        Keyword,
        Comment,
    ];
    assert_eq!(classes(&mut Highlighter::default(), &buffer, 1), expected);
}

#[test]
fn a_comment_opened_far_above_colours_what_is_seen() {
    let (mut buffer, mut highlighter) =
        (orchestra(&"kLevel\n".repeat(2000)), Highlighter::default());
    assert_eq!(classes(&mut highlighter, &buffer, 1900), [TokenClass::ControlRate]);
    buffer.changed_from = None;
    buffer.place_caret(buffer.line(700).start);
    buffer.insert("/*");
    highlighter.forget_from(buffer.changed_from.unwrap());
    assert_eq!(classes(&mut highlighter, &buffer, 1900), [TokenClass::Comment]);
    assert_eq!(classes(&mut highlighter, &buffer, 699), [TokenClass::ControlRate]);
}

#[test]
fn brackets_in_strings_are_not_partners() {
    let mut buffer = orchestra("f(\")\", (1))");
    let start = buffer.window().start;
    for (caret, pair) in [(1, [1, 10]), (11, [10, 1])] {
        buffer.place_caret(start + caret);
        let found = Highlighter::default().brackets(&buffer, &Symbols::default());
        assert_eq!(found, Some(pair.map(|at| start + at)));
    }
}

#[test]
fn a_comment_toggles_back_to_what_it_was() {
    let mut buffer = orchestra("  one\n\n    ; two");
    buffer.select(0, usize::MAX);
    buffer.toggle_comment();
    assert_eq!(buffer.selected(), "  ; one\n\n  ;   ; two");
    buffer.toggle_comment();
    assert_eq!(buffer.selected(), "  one\n\n    ; two");
}

#[test]
fn the_argument_being_typed_is_known() {
    for (line, expected) in [
        ("aL, aR pan2 aIn, ", Some(("pan2", 1))),
        ("aOut oscili (1 + 2), limit:k(kX, 0, ", Some(("limit", 2))),
        ("aOut oscili limit(kX, 0, 1), kList[2], ", Some(("oscili", 2))),
        ("aOut = tone(aIn, 100) + ", None),
        ("aOut tone aIn ; a, b", None),
    ] {
        let call = assist::open_call(line, &Symbols::default());
        assert_eq!(call.map(|call| (call.name, call.argument)), expected, "{line}");
    }
    let form = "ares line istart, itime, inext...";
    let shown = |argument| {
        assist::argument_in(form, &OpenCall { name: "line", argument }).map(|at| &form[at])
    };
    assert_eq!([0, 1, 5].map(shown), ["istart", "itime", "inext..."].map(Some));
}

const FRAGMENTS: [&str; 22] = [
    "\n",
    " ",
    "\t",
    "é",
    "\u{2003}",
    "\r\n",
    "/*",
    "{{",
    "\"",
    "(",
    ")",
    "$",
    ";",
    "instr 1",
    "endin",
    "opcode X, ",
    "#define A(",
    "kx",
    "<CsScore>",
    "</CsInstruments>",
    "</CsScore>",
    "{ 2 ",
];

proptest! {
    #[test]
    fn any_edits_can_be_undone_and_redone(steps in prop::collection::vec((0..12u8, 0..400usize), 0..60)) {
        let first = csd("instr 1\n\tout é\nendin", "").replace("<CsScore>\n", "<CsScore>");
        let (mut buffer, mut highlighter) = (TextBuffer::new(&first, FileOrigin::default()), Highlighter::default());
        for (kind, number) in steps {
            match kind {
                0 => buffer.show(SectionView::ALL[number % 4]),
                1 => buffer.select(number % 120, number / 3),
                2 => buffer.delete([CaretMotion::Left, CaretMotion::WordRight, CaretMotion::WordLeft][number % 3]),
                3 => buffer.break_line(),
                4 => [TextBuffer::toggle_comment, TextBuffer::indent, TextBuffer::outdent, TextBuffer::duplicate_lines][number % 4](&mut buffer),
                5 => buffer.undo(),
                6 => buffer.place_caret(buffer.destination(CaretMotion::Lines(number as isize % 5 - 2, number % 9))),
                _ => buffer.insert(FRAGMENTS[number % FRAGMENTS.len()]),
            }
            prop_assert_eq!(buffer.line_count(), buffer.text().split('\n').count());
            let (mut symbols, caret) = (Symbols::default(), buffer.selection().caret);
            symbols.read(buffer.text(), SectionView::ALL[number % 2]);
            highlighter.forget_from(0);
            highlighter.brackets(&buffer, &symbols);
            assist::open_call(buffer.text(), &symbols);
            assist::name_at(&buffer, caret);
        }
        let (last, mut count) = (buffer.text().to_owned(), 0);
        while buffer.can_undo() {
            buffer.undo();
            count += 1;
        }
        prop_assert_eq!(buffer.text(), first);
        (0..count).for_each(|_| buffer.redo());
        prop_assert_eq!(buffer.text(), last);
    }
}

#[test]
fn no_typing_breaks_the_window() {
    use Key::*;
    const KEYS: [Key; 19] = [
        ArrowUp, ArrowDown, ArrowLeft, Home, End, PageDown, Backspace, Delete, Tab, Space, Z, Y, K,
        D, A, Num1, Num2, Num3, Num4,
    ];
    let (mut harness, mut seed) = (EditorHarness::new(&csd("", "")), 1u64);
    harness.click("Code");
    for _ in 0..600 {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        let number = (seed >> 33) as usize;
        match [Modifiers::NONE, Modifiers::SHIFT, Modifiers::CTRL | Modifiers::COMMAND]
            .get(number % 6)
        {
            Some(modifiers) => {
                harness.ui.key_press_modifiers(*modifiers, KEYS[number / 6 % KEYS.len()])
            }
            None => harness.ui.event(Event::Text(FRAGMENTS[number / 6 % FRAGMENTS.len()].into())),
        }
        harness.ui.step();
    }
    harness.ui.run_steps(200);
    assert_eq!(harness.saved(), harness.editor().buffer.text());
}
