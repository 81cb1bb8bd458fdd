//! What has no counterpart to compare with in `opcodes/language/`.

use endop_lang::piece::Piece;
use endop_tests::rendering::{Way, render};

use crate::{prints, run};

#[test]
fn the_header_fills_in_what_is_missing() {
    let cases = [
        ("", (44_100.0, 10)),
        ("kr = 441", (44_100.0, 100)),
        ("kr = 100\nksmps = 10", (1000.0, 10)),
        ("sr = 44100\nkr = 1000", (44_100.0, 44)),
        ("sr = 2 * 100\nksmps = 2.5", (200.0, 2)),
    ];
    for (text, expected) in cases {
        let (header, _) =
            endop_dsp::check(&mut Piece::from_parts(Some(("header.orc", text)), None), &|| false)
                .unwrap();
        assert_eq!(
            (header.sample_rate_hz, header.ksmps, header.zero_dbfs),
            (expected.0, expected.1, 32_768.0),
            "{text}"
        );
    }
}

#[test]
fn variables_can_be_named_like_opcodes() {
    assert_eq!(
        prints(
            "instr 1\nabs = 2\nfrac[] init 1\nint = 3\nactive upsamp int\nprintks \"R %d\\n\", 0, k(abs * active)\nendin",
            "i1 0 0.01"
        ),
        "6"
    );
}

#[test]
fn sample_accurate_notes_start_and_end_inside_a_period() {
    let orchestra = "sr = 1000\nksmps = 10\n0dbfs = 1\ngaBus init 0\nopcode Ramp, a, 0\nsetksmps p4\nxout line:a(1, 1, 1001)\nendop\n\
                     instr 1\ngaBus += Ramp()\nendin\ninstr 2\nout gaBus\nclear gaBus\nendin";
    for ksmps in ["p4", "1", "5", "10"] {
        let mut piece = Piece::from_parts(
            Some(("a.orc", &orchestra.replace("p4", ksmps))),
            Some(("a.sco", "i2 0 0.02\ni1 0.003 0.009 2\ni1 0.007 0.002 2")),
        );
        piece.options.is_sample_accurate = true;
        let samples = render(piece, Way::USUAL).unwrap().audio.channels.remove(0);
        assert_eq!(
            samples[..14],
            [0., 0., 0., 1., 2., 3., 4., 6., 8., 7., 8., 9., 0., 0.],
            "setksmps {ksmps}"
        );
    }
}

#[test]
fn notes_side_by_side_give_the_bits_of_notes_one_by_one() {
    let body = "aSound rand 0.5, p4\nif p4 > 0.3 then\naSound moogladder aSound, 100 + 200 * p4, 0.5\nendif\n\
                aSound butterlp aSound, line:k(50, p3, 400)\nout aSound * random:k(0.5, 1)";
    let score = |instrument: &str| {
        format!("{{ 23 N\ni {instrument} [$N / 100] [0.5 + $N % 5 / 20] [$N / 23]\n}}")
    };
    let separate: String =
        (1..=23).map(|number| format!("instr {number}\n{body}\nendin\n")).collect();
    let together = run(&format!("ksmps = 50\ninstr 1\n{body}\nendin"), &score("1"));
    assert!(
        together
            .audio
            .has_same_bits(&run(&format!("ksmps = 50\n{separate}"), &score("[$N + 1]")).audio)
    );
    assert!(together.audio.channels[0].iter().any(|sample| *sample != 0.0));
}
