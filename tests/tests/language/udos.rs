use crate::{assert_has, printed_by, prints, run};

const ONE_PERIOD: &str = "i1 0 0.01";

#[test]
fn optional_arguments_have_their_defaults() {
    let orchestra = r#"opcode Show, 0, opjOPVJ
        i1, i2, i3, k1, k2, k3, k4 xin
        prints "R %g %g %g %g %g %g %g\n", i1, i2, i3, k1, k2, k3, k4
      endop
      instr 1
        Show
        Show 7, 8
      endin"#;
    assert_eq!(prints(orchestra, ONE_PERIOD), "0 1 -1 0 1 0.5 -1 | 7 8 -1 0 1 0.5 -1");
}

#[test]
fn arguments_are_copies_and_variables_are_local() {
    let orchestra = r#"opcode Spoil, ik[]S, ik[]S
        iValue, kList[], Stext xin
        iValue += 1
        kList[0] = kList[0] + 1
        Stext strcpyk "a!"
        goto end
      end:
        xout iValue, kList, Stext
      endop
      instr 1
        iValue = 1
        kList[] fillarray 5
        Stext = "a"
        iNew, kNew[], Snew Spoil iValue, kList, Stext
        printks "R %d %d %s %d %d %s\n", 0, iValue, kList[0], Stext, iNew, kNew[0], Snew
      end:
      endin"#;
    assert_eq!(prints(orchestra, "i1 0 0.02"), "1 5 a 2 6 a! | 1 5 a 2 6 a!");
}

#[test]
fn outputs_can_swap_their_own_inputs() {
    let orchestra = r#"opcode Swap, aakk, aakk
        a1, a2, k1, k2 xin
        xout a2, a1, k2, k1
      endop
      instr 1
        a1, a2, k1, k2 init 1, 2, 3, 4
        a1, a2, k1, k2 Swap a1, a2, k1, k2
        printks "R %d %d %d %d\n", 0, k(a1), k(a2), k1, k2
      endin"#;
    assert_eq!(prints(orchestra, "i1 0 0.02"), "2 1 4 3 | 1 2 3 4");
}

#[test]
fn two_hundred_and_fifty_six_arguments() {
    let list = |item: &dyn Fn(usize) -> String| (0..256).map(item).collect::<Vec<_>>().join(", ");
    let (types, names, values) =
        ("i".repeat(256), list(&|n| format!("i{n}")), list(&|n| n.to_string()));
    let orchestra = format!(
        "opcode Pass, {types}, {types}\n{names} xin\nxout {names}\nendop\ninstr 1\n{names} Pass {values}\nprints \"R %d %d\\n\", i1, i255\nendin"
    );
    assert_eq!(prints(&orchestra, ONE_PERIOD), "1 255");
}

#[test]
fn recursion_fifty_thousand_deep() {
    let orchestra = r#"opcode Count, k, i
        iLeft xin
        kBelow init 0
        if iLeft > 1 then
          kBelow Count iLeft - 1
        endif
        xout kBelow + 1
      endop
      instr 1
        printks "R %d\n", 0, Count(50000)
      endin"#;
    assert_eq!(prints(orchestra, ONE_PERIOD), "50000");
}

#[test]
fn recursion_at_init_can_branch() {
    let orchestra = "opcode Fib, i, i\niN xin\nxout iN < 2 ? iN : Fib(iN - 1) + Fib(iN - 2)\nendop\ninstr 1\nprints \"R %d\\n\", Fib(15)\nendin";
    assert_eq!(prints(orchestra, ONE_PERIOD), "610");
}

const COUNTER: &str =
    "opcode Ticks, k, k\nkStep xin\nkSum init 0\nkSum += kStep\nkStep = 1000\nxout kSum\nendop\n";

#[test]
fn a_trailing_argument_sets_the_local_ksmps() {
    let body = "instr 1\nprintks \"R %d %d %d %d %d\\n\", 0, Ticks(1), Ticks(1, 0), Ticks(1, 2), Ticks(1, 1), Ticks(1, p4)\nendin";
    let rendering = run(&(COUNTER.to_owned() + body), "i1 0 0.02 5");
    assert_eq!(printed_by(&rendering), "1 1 5 10 2 | 2 2 10 20 4");
    assert_has(&rendering.diagnostics, &["sets its local ksmps"]);
}

#[test]
fn a_local_ksmps_must_divide_the_callers() {
    for ksmps in ["3", "20", "-1", "2.5", "p4"] {
        let rendering = run(
            &format!("{COUNTER}instr 1\nkSum Ticks 1, {ksmps}\nprints \"R on\\n\"\nendin"),
            "i1 0 0.01 4",
        );
        assert_has(&rendering.diagnostics, &["does not divide", "test.orc:13:"]);
        assert_eq!(printed_by(&rendering), "");
    }
}

#[test]
fn local_ksmps_nests_and_changes_kr() {
    let orchestra = r#"ksmps = 12
      opcode Inner, a, a
        setksmps ksmps / 2
        aIn xin
        prints "R %d %.1f\n", ksmps, kr
        kCount init 0
        kCount += 1
        xout aIn + 100 * kCount
      endop
      opcode Outer, a, ai
        aIn, iKsmps xin
        setksmps iKsmps
        xout Inner(aIn)
      endop
      instr 1
        aRamp line 0, 1, 1000
        aFixed Outer aRamp, 4
        aChosen Outer aRamp, p4
        printks "R %d %d %d | %d %d %d\n", 0, aFixed[0], aFixed[3], aFixed[11], aChosen[0], aChosen[3], aChosen[11]
      endin"#;
    assert_eq!(prints(orchestra, "i1 0 0.012 6"), "2 500.0 | 3 333.3 | 100 203 611 | 100 203 411");
}

#[test]
fn global_audio_and_audio_arrays_are_sliced_under_local_ksmps() {
    let orchestra = r#"gaBus init 0
      gaPair[] init 2
      opcode Double, a[], a[]
        aIn[] xin
        setksmps p4
        gaBus = gaBus * 2 + aIn[0]
        gaPair[1] = tone(gaBus, 500) * 0 + gaBus
        xout aIn * 2
      endop
      instr 1
        gaBus line 0, 1, 1000
        aList[] init 1
        aList[0] = gaBus
        aList Double aList
        aFirst = aList[0]
        aSecond = gaPair[1]
        printks "R %d %d %d\n", 0, gaBus[7], aFirst[7], aSecond[9]
      endin"#;
    for ksmps in ["p4", "1", "5"] {
        assert_eq!(
            prints(&orchestra.replace("p4", ksmps), "i1 0 0.01 2"),
            "21 14 27",
            "setksmps {ksmps}"
        );
    }
}

#[test]
fn skipping_xin_and_xout_counts_only_at_init() {
    let orchestra = r#"opcode Skip, k, k
        JUMP past_in
        kIn xin
      past_in:
        kOut = kIn + 1
        xout kOut
      endop
      opcode SkipOut, k, k
        kIn xin
        JUMP past_out
        xout kIn
      past_out:
      endop
      instr 1
        printks "R %d %d\n", 0, Skip(5), SkipOut(5)
      endin"#;
    assert_eq!(prints(&orchestra.replace("JUMP", "kgoto"), ONE_PERIOD), "6 5");
    assert_eq!(prints(&orchestra.replace("JUMP", "igoto"), ONE_PERIOD), "1 0");
}

#[test]
fn length_release_and_extra_time_are_the_callers() {
    let orchestra = r#"opcode Stretch, k, 0
        p3 = 0.02
        p4 = 99
        xtratim 0.01
        xout release()
      endop
      opcode Stop, 0, 0
        ihold
        if timeinstk() == 3 then
          turnoff
        endif
      endop
      instr 1
        kReleased Stretch
        printks "R %g %g %d\n", 0, p3, p4, kReleased
      endin
      instr 2
        Stop
        printks "R held\n", 0
      endin"#;
    assert_eq!(
        prints(orchestra, "i1 0 5 7\ni2 1 0.01\ne 2"),
        "0.02 7 0 | 0.02 7 0 | 0.02 7 1 | held | held"
    );
}

#[test]
fn reinit_inside_an_opcode_stays_inside() {
    let orchestra = r#"opcode Again, k, k
        kIn xin
        if kIn == 2 then
          reinit top
        endif
      top:
        iSeen = i(kIn)
        xout iSeen
      endop
      instr 1
        printks "R %d\n", 0, Again(timeinstk())
        prints "R once\n"
      endin"#;
    assert_eq!(prints(orchestra, "i1 0 0.03"), "once | 0 | 2 | 2");
}

#[test]
fn redefining_warns_and_another_signature_overloads() {
    let orchestra = "opcode F, i, i\niX xin\nxout 1\nendop\nopcode F, i, S\nSx xin\nxout 2\nendop\nopcode F, i, i\niX xin\nxout 3\nendop\n\
                     instr 1\nprints \"R %d %d\\n\", F(0), F(\"\")\nendin";
    let rendering = run(orchestra, ONE_PERIOD);
    assert_eq!(printed_by(&rendering), "3 2");
    assert_eq!(rendering.diagnostics.matches("is redefined").count(), 1);
}

#[test]
fn wrong_definitions_are_errors() {
    let error = |orchestra: &str| run(orchestra, "").diagnostics;
    assert_has(&error("opcode instr, 0, 0\nendop"), &["cannot be redefined"]);
    assert_has(&error("opcode F, o, 0\nendop"), &["`o` is not an output type"]);
    assert_has(&error("opcode F, 0, k\naIn xin\nendop"), &["has (a), but the opcode declares (k)"]);
    assert_has(
        &error("opcode F, k, 0\nxout 1\nxout 2\nendop"),
        &["only one `xout`", "test.orc:7:1"],
    );
    assert_has(&error("instr 1\nLater\nendin\nopcode Later, 0, 0\nendop"), &["no opcode `Later`"]);
    assert_has(&run("opcode F, 0, 0\nendop", "i \"F\" 0 1").diagnostics, &["no instrument \"F\""]);
}
