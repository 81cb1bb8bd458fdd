//! The standard score. The expected statements are those of Csound's sorter.

use crate::{assert_has, diagnostics_of, read_score, score, values};

#[test]
fn carrying() {
    let expected = "i 1 0 1 5 6 | i 2 0 2 7 | i 1 1 1 5 6 | i 1 2 1 5 6 | i 1 3 1 5 ! | i 2 3 2 7 | i 2 4 2 3 | i 1 9 1 5";
    assert_eq!(
        score("i1 0 1 5 6\ni2 0 2 7\ni1 + .\ni1\ni2 ^+1\ni . ^+1 . 3\ni1 . . . !\ni1 9"),
        expected
    );
    assert_eq!(
        score("i1 0 1 5\nC 0\ni1 1\nC 1\ni1 2 1 6\ni1 3"),
        "i 1 0 1 5 | i 1 1 1 ! | i 1 2 1 6 | i 1 3 1 6"
    );
    assert_eq!(score("i1 0 -2\ni1 + z"), "i 1 0 -2 | i 1 2 800000000000");
}

#[test]
fn the_clock_base_and_warp_last_for_a_section() {
    let expected = "i 1 10 1 | i 1 11 1 | f 1 12 8 10 1 | i 2 12 2 | i 2 14 2 | s | i 1 1 1";
    assert_eq!(
        score("b 10\ni1 0 1\ni1 + 1\nv 2\ni2 1 1\ni2 + 1\nf1 1 8 10 1\ns\ni1 1 1"),
        expected
    );
}

#[test]
fn tempo_ramps_and_references() {
    let text = "t 0 60 4 120\ni1 0 1 1 np4\ni1 1 1 < pp4\ni1 2 -1 > np2\ni1 4 1 5 pp3\ne 8";
    assert_eq!(
        score(text),
        "i 1 0 0.9375 1 2.25 | i 1 0.9375 0.8125 2.25 1 | i 1 1.75 -0.6875 3.33333333333 4 | i 1 3 0.5 5 -1 | f 0 5"
    );
}

#[test]
fn a_random_ramp_stays_between_its_ends() {
    assert!((values("i1 0 1 1\ni1 1 1 ~\ni1 2 1 2")[1] - 1.526_245).abs() < 1e-6);
}

#[test]
fn sorting() {
    let expected = "q 1 0 1 | i -1 0 0 | d 3 0 0 | f 1 0 8 10 1 2 | i 1.2 0 1 | i 1.1 0 1 | i 1 0 2 | i 2 0 1 | i \"x\" 0 1 \"a b\" | a 0 0 1";
    assert_eq!(
        score(
            "i2 0 1\ni1 0 2\ni1.2 0 1\ni1.1 0 1\ni-1 0 0\nq1 0 1\nf1 0 8 10\n 1 2\na0 0 1\nd3 0 0\ni\"x\" 0 1 \"a b\""
        ),
        expected
    );
}

#[test]
fn seeding_skipping_and_marks() {
    assert!((values("y 5\ni1 0 1 [~]")[0] - 0.729_788).abs() < 1e-6);
    assert_eq!(score("i1 0 1\nx\ni2 0 1\ns\ni3 0 1"), "i 1 0 1 | s | i 3 0 1");
    assert_eq!(
        score("m verse\ni1 0 1\ns\ni2 0 1\ns\nn verse\ni3 0 1"),
        "i 1 0 1 | s | i 2 0 1 | s | i 1 0 1 | s | i 3 0 1"
    );
}

#[test]
fn stray_text_is_skipped_with_a_warning() {
    let (expanded, piece) =
        read_score("i1 0 1 5\nhello there\nc a remark\ni1 1 1 7 foo 8\ni1 2 1,5");
    assert_eq!(expanded, "i 1 0 1 5 | i 1 1 1 7 | i 1 2 1 7");
    assert!(!piece.has_errors());
    assert_has(&diagnostics_of(&piece), &["test.sco:2:1", "test.sco:4:10", "decimal points"]);
}

#[test]
fn the_expanded_score_reads_back_as_itself() {
    let expanded =
        score("t 0 90\ni1 0 1 5 6\ni1 + . . !\ni \"a\" 1 1 \"b\\\"c\"\ns 9\nf1 0 8 10 1");
    assert_eq!(score(&expanded.replace(" | ", "\n")), expanded);
}
