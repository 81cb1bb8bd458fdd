use crate::{assert_has, score, score_error, values};

const STRAIGHT: &str =
    "#define Slide(count 'at'a'b) # ( ($a) + (($b)-($a))*(($at))/(($count)-1) ) #\n";

#[test]
fn loops_count_from_zero_nest_and_overlap() {
    let unclosed = format!(
        "{STRAIGHT}{{ 3 nn\n i1 [$nn/2] .5 [$Slide(3' $nn ' 100' 40)]\n {{ 2 bb\n  i2 [$nn/2+$bb/10] .1 [(1+$nn)*$Slide(2 ' $bb' 8' 2)]\n"
    );
    assert_has(&score_error(&unclosed), &["no `}`", "test.sco:2:1", "test.sco:4:2"]);
    let expected = "i 1 0 0.5 100 | i 2 0 0.1 8 | i 2 0.1 0.1 2 | i 1 0.5 0.5 70 | i 2 0.5 0.1 16 | i 2 0.6 0.1 4 | \
                    i 1 1 0.5 40 | i 2 1 0.1 24 | i 2 1.1 0.1 6";
    assert_eq!(score(&(unclosed + "}\n}")), expected);
}

#[test]
fn a_count_can_be_an_expression_or_zero() {
    assert_eq!(
        values("#define N #2#\n{ [$N + 1] I\n{ $I J\ni1 + 1 [10 * $I + $J]\n}\n}"),
        [10.0, 20.0, 21.0]
    );
}

#[test]
fn a_misnamed_parameter_is_an_error_in_the_body() {
    let text = "#define Curve(stepcount ' at ' a' b) # ( ($a) *(((($b)/($a))^(1/(($steps)-1)))^($at)) ) #\n{ 4 N\ni1 $N 1 [$Curve(4' $N' 10' 80)]\n}";
    assert_has(&score_error(text), &["no macro `steps`", "test.sco:1:67", "test.sco:3:10"]);
    assert_eq!(values(&text.replace("stepcount", "steps")), [10.0, 20.0, 40.0, 80.0]);
}

#[test]
fn curves_for_repeats_start_from_one() {
    let curve = "#define Curve1(n' at' a' b) # ( ($a) *(((($b)/($a))^(1/(($n)-1)))^($at-1)) ) #\nr 3 N\ni1 0 1 [$Curve1(3' $N' 1' 9)]";
    assert_eq!(values(curve), [1.0, 3.0, 9.0]);
    let line = "#define Slide1(n'at'a'b) # ( ($a) + (($b)-($a))*(($at-1))/(($n)-1) ) #\nr 3 N\ni1 0 1 [$Slide1(3'$N'1'9)]\ns";
    assert_eq!(values(line), [1.0, 5.0, 9.0]);
}

#[test]
fn round_brackets_are_exponential_ramps() {
    assert_eq!(values("i1 0 1 1\ni1 1 1 (\ni1 2 1 )\ni1 3 1 27"), [1.0, 3.0, 9.0, 27.0]);
}

#[test]
fn a_repeat_ends_at_the_next_repeat() {
    assert_eq!(
        score("r2\ni1 0 1\nr2\ni2 0 1\ne\ni3 0 1"),
        "i 1 0 1 | s | i 1 0 1 | s | i 2 0 1 | s | i 2 0 1"
    );
}

#[test]
fn a_repeat_of_no_passes_ends_at_the_next_repeat_too() {
    assert_eq!(score("r0\ni1 0 1\nr2\ni2 0 1\ns\ni3 0 1"), "i 2 0 1 | s | i 2 0 1 | s | i 3 0 1");
}
