//! Text that asks for too much is refused with its place and the limit.

use endop_lang::piece::Piece;
use endop_tests::rendering::{Way, render};

use crate::{HEADER, assert_has, score_error};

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
fn text() {
    assert_refused("#define A #$A#\n$A", "nested deeper");
    let doubling: String =
        (0..40).map(|level| format!("#define M{} #$M{level} $M{level}#\n", level + 1)).collect();
    assert_refused(&format!("#define M0 ##\n{doubling}$M40"), "expands past");
    assert_refused(
        &in_note(&format!("i1 = {}1{}", "(".repeat(100_000), ")".repeat(100_000))),
        "nested deeper",
    );
    assert_refused(&in_note(&format!("i1 = {}1", "-".repeat(100_000))), "nested deeper");
    assert_refused(&in_note(&format!("i1 = p3{}", "+p3".repeat(100_000))), "operators");
    assert_refused(&in_note(&"if p3 > 0 then\n".repeat(1000)), "nested deeper");
}

#[test]
fn scores() {
    assert_has(&score_error("{ 1e12 N\n}"), &["test.sco:1:1", "limit of 10000000 passes"]);
    assert_has(&score_error(&"{ 1 N\n".repeat(1000)), &["nested deeper"]);
    assert_has(&score_error(&format!("i1 0 1 {}", "[".repeat(100_000))), &["nested deeper"]);
    assert_has(&score_error("F 1 0 1e12 10 1"), &["test.sco:1:1", "limit"]);
}

#[test]
fn sizes() {
    assert_refused("ksmps = 1e9", "`ksmps`");
    assert_refused("nchnls = 1e9", "`nchnls`");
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
