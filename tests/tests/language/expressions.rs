use crate::{assert_has, score, score_error, value, values};

#[test]
fn each_operator() {
    let cases = [
        ("110 + 220", 330.0),
        ("330 - 55", 275.0),
        ("44 * 10", 440.0),
        ("1100 / 2", 550.0),
        ("5 ^ 4", 625.0),
        ("5660 % 1000", 660.0),
        ("110 & 220", 76.0),
        ("110 | 220", 254.0),
        ("110 # 220", 178.0),
        ("2.6 | 0", 3.0),
        ("-3 + +5", 2.0),
        ("@5", 8.0),
        ("@8", 16.0),
        ("@@5", 9.0),
        ("1e3 / .5", 2000.0),
    ];
    cases
        .into_iter()
        .for_each(|(expression, expected)| assert_eq!(value(expression), expected, "{expression}"));
}

#[test]
fn precedence() {
    let cases = [
        ("8 / 2 * 3", 12.0),
        ("4 + 3 - 2 + 1", 6.0),
        ("4 + 3 * 2 + 1", 11.0),
        ("(4 + 3)*(2 + 1)", 21.0),
        ("2 * 2 & 3", 4.0),
        ("3 & 2 * 2", 0.0),
        ("4 | 3 * 3", 13.0),
        ("3*4|1", 15.0),
        ("1 | 2 & 2", 2.0),
        ("2^2*3", 12.0),
        ("2^3^2", 512.0),
        ("-2^2", 4.0),
        ("2 * [1 + 2]", 6.0),
    ];
    cases
        .into_iter()
        .for_each(|(expression, expected)| assert_eq!(value(expression), expected, "{expression}"));
}

#[test]
fn the_tilde_draws_csounds_sequence() {
    let sequence =
        std::iter::successors(Some(15_937u64), |x| Some(x * 742_938_285 % 0x7FFF_FFFF)).skip(1);
    let units: Vec<_> = sequence.map(|x| (x - 1) as f64 / 2_147_483_645.0).take(4).collect();
    let drawn = values("i1 0 1 [~]\ni1 + . [~ * 4 + 1]\ni1 + . [˜ * 95 + 5]\ni1 + . [10 R 0]");
    for (drawn, expected) in
        drawn.iter().zip([units[0], units[1] * 4.0 + 1.0, units[2] * 95.0 + 5.0, units[3] * 10.0])
    {
        assert!((drawn - expected).abs() < 1e-9, "{drawn} is not {expected}");
    }
}

#[test]
fn r_reseeds_unless_its_seed_is_zero() {
    let macros = "#define Seed(s) # (1 R ($s)) #\n#define Between(lo'hi) # ( ($lo) + ((($hi)-($lo)) R 0) ) #\n";
    let draw = |seed: i32| {
        values(&format!("{macros}i1 0 1 [$Seed({seed})]\n{{ 50 N\ni1 + 1 [$Between(3'7)]\n}}"))
    };
    assert_eq!(draw(5), draw(5));
    assert!((draw(5)[0] - 0.729_788).abs() < 1e-6);
    assert_ne!(draw(5), draw(6));
    assert_ne!(draw(-1), draw(-1));
    assert!(draw(9)[1..].iter().all(|value| (3.0..7.0).contains(value)));
}

#[test]
fn a_repeat_counts_from_one() {
    let expected = "i 1 0 0.3 | i 1 0.3 0.533333333333 | s | i 1 0 0.6 | i 1 0.6 0.866666666667 | s | i 1 0 0.9 | i 1 0.9 1.2";
    assert_eq!(score("r3 PASS i1 0 [0.3*$PASS.] i1 + [($PASS./3)+0.2] e"), expected);
}

#[test]
fn t_reads_a_table_that_f_has_made() {
    let text = "#define At(t'n) # (($t) T ($n)) #\nF 1 9 4 -2 10 20 30 40\ni1 0 1 [$At(1' 2.9)]\ni1 1 1 [2 * 1 T 0 + 1]\nF 2 0 4 10 1\ni1 2 1 [2 T 1]";
    assert_eq!(values(text), [30.0, 21.0, 1.0]);
    assert_eq!(
        crate::prints(
            "instr 1\nprints \"R %d\\n\", table(1, 7)\nendin",
            "i1 0 0\ns\nF 7 5 2 -2 3 4"
        ),
        "4"
    );
}

#[test]
fn errors_have_their_place() {
    assert_has(&score_error("i1 0 1 [1 / (2 - 2)]"), &["division by zero", "test.sco:1:11"]);
    assert_has(&score_error("i1 0 1 [3 T 0]\nF 3 0 2 -2 1 2"), &["table 3", "test.sco:1:11"]);
    assert_has(&score_error("F 3 0 2 -2 1 2\ni1 0 1 [3 T 2]"), &["no index 2", "test.sco:2:11"]);
    assert_has(&score_error("i1 0 1 [1 +]\ni1 1 1 [(1]"), &["test.sco:1:12", "test.sco:2:11"]);
}
