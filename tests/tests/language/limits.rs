//! A note that asks for too much is refused without a call of the system allocator.

use endop_lang::piece::Piece;
use endop_tests::rendering::{Way, render};

use crate::{HEADER, assert_has};

fn assert_refused(orchestra: &str, fragment: &str) {
    let piece = Piece::from_parts(
        Some(("test.orc", &(HEADER.to_owned() + orchestra))),
        Some(("test.sco", "i1 0 0.02")),
    );
    let rendering = render(piece, Way::USUAL).unwrap();
    assert!(rendering.has_errors && rendering.allocations == 0);
    assert_has(&rendering.diagnostics, &["test.orc:", "limit", fragment]);
}

fn in_note(statements: &str) -> String {
    format!("instr 1\n{statements}\nendin")
}

#[test]
fn sizes() {
    assert_refused(&in_note("kList[] init 1e6, 1e6"), "array");
    assert_refused(&in_note("iTable ftgen 0, 0, 1e12, 10, 1"), "table");
    assert_refused(&in_note("aOut delay a(0), 1e9"), "delay");
    assert_refused(
        &in_note("Sx = \"x\"\nwhile 1 == 1 do\nSx sprintf \"%s%s\", Sx, Sx\nod"),
        "string",
    );
}

#[test]
fn endless_work() {
    assert_refused(&in_note("while 1 == 1 do\nod"), "loop");
    assert_refused(&in_note("again:\nkgoto again"), "loop");
    assert_refused("opcode Deep, 0, 0\nDeep\nendop\ninstr 1\nDeep\nendin", "deeper");
    assert_refused(&in_note("schedule 1, 0, 0"), "events");
    assert_refused(&in_note("schedule 1, 0, 1"), "sounding");
}
