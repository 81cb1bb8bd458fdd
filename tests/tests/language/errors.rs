use crate::{assert_has, printed_by, run};

fn errors(orchestra: &str) -> String {
    let rendering = run(orchestra, "i1 0 0.01");
    assert!(rendering.has_errors);
    rendering.diagnostics
}

#[test]
fn one_run_reports_everything_with_places_and_suggestions() {
    let orchestra = "instr 1\n  kLevel = 1\n  aOut oscilli kLevel, 440\n  aOut = kLevl * (2 +\n  kgoto ende\nend:\n  aOut tone 1, 2\n  out aOut * kLevl\nendin";
    let rendering = run(orchestra, "i1 0 [1/0]");
    let expected = [
        "test.orc:7:8",
        "did you mean `oscili`?",
        "test.orc:8:",
        "test.orc:9:9",
        "did you mean `end`?",
        "test.orc:11:8",
        "ares tone asig, xcutoff, iskip=0",
        "test.orc:12:14",
        "did you mean `kLevel`?",
        "  out aOut * kLevl",
        "test.sco:1:8",
    ];
    assert_has(&rendering.diagnostics, &expected);
}

#[test]
fn an_error_in_a_macro_shows_the_calls_that_led_there() {
    let orchestra =
        "#define INNER #kNothing#\n#define OUTER #1 + $INNER#\ninstr 1\nkX = $OUTER\nendin";
    assert_has(
        &errors(orchestra),
        &["test.orc:5:16", "in this macro call", "test.orc:6:20", "test.orc:8:6"],
    );
}

#[test]
fn unclosed_blocks_point_at_their_start() {
    assert_has(
        &errors("instr 1\nif p3 > 0 then\nwhile p3 > 9 do\nendin\ninstr 2"),
        &["no `od`", "no `endif`", "test.orc:6:1", "no `endin`"],
    );
}

#[test]
fn rates_that_do_not_fit() {
    assert_has(
        &errors("instr 1\nk1 init 1\ni1 = k1\na1 = 0\nif a1 > 0 then\nendif\nendin"),
        &["type k cannot be given to type i", "types a and i"],
    );
}

#[test]
fn an_opcode_that_endop_lacks_says_why() {
    assert_has(
        &errors("instr 1\ni1 system_i 1, \"ls\"\nendin"),
        &["a Csound opcode that Endop lacks", "cannot start programs"],
    );
}

#[test]
fn a_run_time_error_ends_only_its_note() {
    let orchestra = r#"instr 1
        kList[] init 2
        aTone oscili 1, 10, p4
        kList[timeinstk() * p5] = 1
        printks "R %d\n", 0, p6
      endin"#;
    let rendering = run(orchestra, "i1 0 0.03 7 0 1\ni1 0 0.03 -1 1 2\ni1 0 0.03 -1 0 3");
    assert_has(
        &rendering.diagnostics,
        &["table 7 does not exist", "test.orc:7:9", "index 2 is out of range", "test.orc:8:9"],
    );
    assert_eq!(printed_by(&rendering), "2 | 3 | 3 | 3");
}

#[test]
fn every_index_is_checked() {
    for statement in [
        "kX = kGrid[0][3]",
        "kX = kGrid[-1][0]",
        "kX = kGrid[0]",
        "kX = aSig[10]",
        "aSig[-1] = 0",
        "kGrid[1e30][0] = 1",
        "SX = SList[2]",
    ] {
        let orchestra = format!(
            "instr 1\nkGrid[][] init 2, 3\nSList[] init 2\naSig init 0\n{statement}\nendin"
        );
        assert_has(&errors(&orchestra), &["test.orc:9:"]);
    }
}

#[test]
fn a_disagreement_shows_both_ends() {
    let udo = "opcode Fine, a, a\nsetksmps 7\naIn xin\nxout aIn\nendop\n";
    for (orchestra, lines) in [
        (format!("{udo}instr 1\nout Fine(a(1))\nendin"), ["out Fine(a(1))", "setksmps 7"]),
        (
            format!("{}instr 1\nout Fine(a(1))\nendin", udo.replace('7', "p3 * 7")),
            ["out Fine(a(1))", "setksmps p3 * 7"],
        ),
        (format!("{udo}instr 1\nkOut Fine 1\nendin"), ["kOut Fine 1", "opcode Fine, a, a"]),
        (udo.replace("aIn xin", "aIn, kMore xin"), ["aIn, kMore xin", "opcode Fine, a, a"]),
        ("instr 1, 2\nendin\ninstr 3, 2\nendin".to_owned(), ["instr 3, 2", "instr 1, 2"]),
        ("#define SUM(a'b) #$a + $b#\ni1 = $SUM(1)".to_owned(), ["i1 = $SUM(1)", "#define SUM"]),
    ] {
        assert_has(&run(&orchestra, "i 1 0 1").diagnostics, &lines);
    }
}

#[test]
fn a_built_in_macro_does_not_move_the_places_before_it() {
    assert_has(
        &run("instr 1\n\niBad = nope\niPi = $M_PI\nendin", "").diagnostics,
        &["iBad = nope"],
    );
}
