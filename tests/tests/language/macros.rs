use crate::{assert_has, prints, score, score_error, values};

#[test]
fn a_macro_can_stand_for_a_statement_and_its_instrument() {
    assert_eq!(
        score("#define Horn #i3#\n#define Drum #i4#\n$Horn. 0 8 500 220\n$Drum. 2 1"),
        "i 3 0 8 500 220 | i 4 2 1"
    );
}

#[test]
fn macros_supply_runs_of_fields() {
    let text = "#define DRY # 0.5 2 70#\n#define WET # 0.9 12 1.00#\ni1 0 1 7.00 $DRY\ni1 1 1 7.02 $WET\ni1 2 1 7.04 $DRY";
    assert_eq!(score(text), "i 1 0 1 7 0.5 2 70 | i 1 1 1 7.02 0.9 12 1 | i 1 2 1 7.04 0.5 2 70");
}

#[test]
fn an_argument_goes_where_its_parameter_is_called() {
    assert_eq!(
        score("#define MID(X) # 1.5 $X 9#\ni1 0 1 $MID(2.0)\ni1 + 1 $MID(3.0)"),
        "i 1 0 1 1.5 2 9 | i 1 1 1 1.5 3 9"
    );
}

#[test]
fn a_period_ends_a_name_and_spaces_count() {
    assert_eq!(
        score("#define N #4#\n#define SPACED #4 #\ni1 0 1 $N.5 $SPACED.5 $N..5"),
        "i 1 0 1 45 4 5 4.5"
    );
}

#[test]
fn case_matters_and_undef_removes() {
    assert_eq!(values("#define a #1#\n#define A #2#\ni1 0 1 $a\ni1 1 1 $A"), [1.0, 2.0]);
    assert_has(
        &score_error("#define LEVEL #1#\n#undef LEVEL\ni1 0 1 $LEVEL"),
        &["no macro `LEVEL`", "test.sco:3:8"],
    );
}

#[test]
fn a_body_can_span_lines_and_call_other_macros() {
    let notes = "#define  PAIR( one ' two ) #\ni1 $one 1 $two\n#\n#define TWICE(at#pitch) #\n$PAIR($at ' [2*$pitch])\n$PAIR( [$at+1] ' $pitch )\n# ; done\n";
    assert_eq!(score(&format!("{notes}$TWICE( 4' 50 )")), "i 1 4 1 100 | i 1 5 1 50");
}

#[test]
fn commas_between_arguments_are_an_error_at_the_call() {
    let text = "#define TRIO(a ' b ' c) # i1 $a $b $c #\n#define OUTER(x ' y) #\n  $TRIO( $x,$y,3 )\n#\n$OUTER(1' 5)";
    assert_has(
        &score_error(text),
        &["takes 3 arguments, but is given 1", "test.sco:3:3", "test.sco:5:1", "not by commas"],
    );
    assert_eq!(score(&text.replace(',', "'")), "i 1 1 5 3");
}

#[test]
fn parameters_are_local_and_calls_nest_in_arguments() {
    let text = "#define x #100#\n#define ADD(x'y) #($x + $y)#\n#define SWAP(y'x) #$ADD($x * 10 ' $y)#\ni1 0 1 [$SWAP(1'2) + $x + $ADD($ADD(1'2)'[4#1])]";
    assert_eq!(values(text), [129.0]);
}

#[test]
fn two_hundred_arguments() {
    let list = |item: &dyn Fn(usize) -> String, between| {
        (1..=200).map(item).collect::<Vec<_>>().join(between)
    };
    let (names, calls) = (list(&|n| format!("a{n}"), "'"), list(&|n| format!("$a{n}"), "+"));
    assert_eq!(
        values(&format!(
            "#define SUM({names}) #{calls}#\ni1 0 1 [$SUM({})]",
            list(&|n| n.to_string(), "'")
        )),
        [20_100.0]
    );
}

#[test]
fn comments_in_and_around_definitions() {
    assert_eq!(values("#define XOR #6 \\# 3#\ni1 0 1 [$XOR]"), [5.0]);
    assert_eq!(
        score(
            "#define NOTES #i1 0 1 ; first\ni1 1 1 ; second#\n/* #define NOTES #i9 0 1# */\n$NOTES 7"
        ),
        "i 1 0 1 | i 1 1 1 7"
    );
}

#[test]
fn the_longest_name_wins_and_otherwise_an_underscore_ends_it() {
    let orchestra = "#define V #a#\n#define V_x #b#\ninstr 1\ni$V_y = 1\ni$V_x_y = 2\nprints \"R %d %d\\n\", ia_y, ib_y\nendin";
    assert_eq!(prints(orchestra, "i1 0 0"), "1 2");
}

#[test]
fn the_orchestra_has_its_own_macros_and_built_in_ones() {
    let orchestra = "#define N #5#\n#define SHOW(x) #prints \"R $N %.5f\\n\", $x#\ninstr 1\n$SHOW($M_PI + p4)\n$SHOW($M_SQRT2)\nendin";
    assert_eq!(prints(orchestra, "#define N #10#\ni1 0 0 $N"), "5 13.14159 | 5 1.41421");
}

#[test]
fn conditionals_nest() {
    let text = "#define A ##\n#ifdef A\n#ifndef B\ni1 0 1\n#else\ni2 0 1\n#end\n#else\n#ifdef A\ni3 0 1\n#endif\ni4 0 1\n#endif";
    assert_eq!(score(text), "i 1 0 1");
}
