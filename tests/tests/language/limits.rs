//! What asks for too much is refused, and a note without a call of the system allocator.

use endop_lang::piece::Piece;
use endop_tests::rendering::{Way, render};

use crate::{HEADER, assert_has, printed_by, prints, run, score_error};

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

/// A pass has 1,000 million steps, and a number that is filled, copied or computed takes at least one.
#[test]
fn an_endless_loop_pays_for_the_size_of_its_work() {
    let setup = "gkPasses init 0\ngiPasses = 0\ngkBig[] init 2e6\n\
        opcode Deep, 0, k[]i\nkList[], iDepth xin\nif iDepth > 0 then\nDeep kList, iDepth - 1\nendif\nendop\n\
        instr 2\nprints \"R %d\\n\", max(giPasses, i(gkPasses))\nendin\n";
    for (counter, work, numbers) in [
        ("giPasses", "aOut delay a(0), 2000", 2_000_000),
        ("gkPasses", "kCopy[] = gkBig", 2_000_000),
        ("gkPasses", "kSum[] = gkBig + 1", 2_000_000),
        ("gkPasses", "kRoots[] = sqrt(gkBig)", 2_000_000),
        ("gkPasses", "clear gkBig", 2_000_000),
        ("gkPasses", "Deep gkBig, 1", 2_000_000),
        ("gkPasses", "aOut tonex a(0), 10, 4000", 40_000),
    ] {
        let orchestra = HEADER.to_owned()
            + setup
            + &in_note(&format!("while {counter} < 1e9 do\n{counter} += 1\n{work}\nod"));
        let piece = Piece::from_parts(
            Some(("test.orc", &orchestra)),
            Some(("test.sco", "i1 0 0.01\ni2 1 0")),
        );
        let rendering = render(piece, Way::USUAL).unwrap();
        assert_has(&rendering.diagnostics, &["this loop"]);
        let passes: u64 = printed_by(&rendering).parse().unwrap();
        assert!((1..=1_000_000_000 / numbers + 1).contains(&passes), "{work}: {passes} passes");
    }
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
