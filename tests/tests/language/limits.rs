//! What asks for too much is refused, and a note without a call of the system allocator.

use endop_lang::piece::Piece;
use endop_tests::rendering::{Way, render};

use crate::{HEADER, assert_has, prints, run, score_error};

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

#[test]
fn a_kaiser_window_counts_the_terms_of_its_series() {
    assert_refused(&in_note("iTable ftgen 0, 0, 2^21, 20, 7, 1, 700"), "terms");
}

#[test]
fn operators_in_brackets_count_towards_the_depth() {
    let chain = "+1".repeat(1200);
    let printing = |value: String| in_note(&format!("prints \"R %d\\n\", {value}"));
    assert_eq!(prints(&printing(format!("(0{chain}) + (0{chain})")), "i1 0 0"), "2400");
    for deep in [format!("(0{chain}){chain}"), format!("1 * abs(0{chain}){chain}")] {
        assert_has(&run(&printing(deep), "").diagnostics, &["test.orc:6:", "2000 operators"]);
    }
}

#[test]
fn an_element_at_init_has_no_more_indices_than_an_array_has_dimensions() {
    let statements = format!("kList[] init 2\niFirst = i(kList{})", ", 0".repeat(20));
    assert_has(&run(&in_note(&statements), "").diagnostics, &["test.orc:7:", "16 dimensions"]);
}

#[test]
fn text_that_is_only_searched_counts_as_expanded() {
    let long_cuts = format!("$X{}", "_".repeat(20_000));
    let open_calls = "$X( ".repeat(20_000);
    let open_directives = "#undef\n".repeat(20_000);
    for orchestra in [long_cuts, open_calls, open_directives] {
        let mut piece = Piece::from_parts(Some(("test.orc", &orchestra)), None);
        endop_lang::orchestra::parse(&mut piece, &|_| false, &|| false);
        assert_has(&piece.diagnostics.last().unwrap().message, &["limit of 16 MB"]);
    }
}

#[test]
fn sections_and_marks() {
    assert_has(&score_error("{ 10001 N\nm verse$N\n}"), &["test.sco:2:1", "10000 marks"]);
    assert_has(&score_error("r 6000001\ns 1\n"), &["test.sco:2:", "6000000 sections"]);
}
