//! Random pieces at the edges of the language: odd arguments, ties, `reinit`, strings, arrays and score
//! statements. Csound plays each without an error, and none touches a ruling in which Endop differs.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

/// A name in angle brackets stands for one of its rule's alternatives.
const RULES: [(&str, &[&str]); 27] = [
    ("time", &["0.001", "0.004", "0.01", "0.025", "0.0333", "0.1", "abs(p3)", "abs(p3) / 2", "2"]),
    ("time0", &["<time>", "<time>", "0"]),
    ("level", &["0", "1", "-1", "0.5", "0.25", "-0.3", "p5"]),
    ("gain", &["1", "0.5", "0.001", "3"]),
    ("hz", &["0", "1", "-55", "p4", "p4 * 1.5", "441", "sr / 2", "sr * 0.7", "kr", "33.3"]),
    ("khz", &["<hz>", "<hz>", "p4 + kx * 50"]),
    ("xhz", &["<khz>", "<khz>", "p4 + ax * 50"]),
    ("cutoff", &["1", "20", "p4", "sr / 4", "sr * 0.45", "300 + abs(kx) * 100"]),
    ("phase", &["0", "0.25", "0.999", "1", "-1", "1.5"]),
    ("table", &["1", "2", "3"]),
    ("index", &["0", "1", "3", "7", "8", "-1", "2.5", "kx * 9", "100"]),
    ("rate", &["k", "a"]),
    ("skip", &["0", "0", "tival()"]),
    (
        "envelope",
        &[
            "linseg:<rate>(<level>, <time>, <level>, <time0>, <level>, <time0>, <level>)",
            "linsegr:<rate>(<level>, <time>, <level>, <time>, <level>)",
            "expseg:<rate>(<gain>, <time>, <gain>, 2, <gain>)",
            "expsegr:<rate>(<gain>, <time>, <gain>, <time>, <gain>)",
            "line:<rate>(<level>, <time>, <level>)",
            "expon:<rate>(<gain>, 2, <gain>)",
            "linen:<rate>(<level>, <time0>, <time>, <time>)",
            "linenr:k(<level>, <time0>, <time>, 0.01)",
            "transeg:<rate>(<level>, <time>, <level>, <level>, <time>, 3, <level>)",
            "madsr:<rate>(<time>, <time0>, 0.5, <time>, <time0>)",
            "adsr:<rate>(<time>, <time0>, 0.5, <time0>)",
            "cosseg:<rate>(<level>, <time>, <level>, <time>, <level>)",
        ],
    ),
    (
        "source",
        &[
            "oscil:a(<level>, <xhz>, <table>, <phase>)",
            "oscili:a(<level>, <xhz>, <table>, <phase>)",
            "oscil3:a(<level>, <xhz>, <table>, <phase>)",
            "poscil:a(<level>, <xhz>, 1, <phase>)",
            "foscili(<level>, <khz>, 1, 2, <gain>, 1, <phase>)",
            "buzz(<level>, <khz>, <gain>, 1, <phase>)",
            "rand:a(<level>, 0.3)",
            "randh:a(<level>, <khz>, 0.7)",
            "randi:a(<level>, abs(<khz>), 0.2)",
            "mpulse(<level>, <time>)",
            "tablei:a(ax * 5, <table>, 0, <level>, 1)",
            "table:a(ax * 40.3, <table>)",
        ],
    ),
    (
        "effect",
        &[
            "tone(ax, <cutoff>, <skip>)",
            "atone(ax, <cutoff>, <skip>)",
            "butterlp(ax, <cutoff>, <skip>)",
            "butterhp(ax, <cutoff>, <skip>)",
            "reson(ax, <cutoff>, <cutoff>, 1, <skip>)",
            "delay(ax, <time>)",
            "delay1(ax, <skip>)",
            "comb(ax, <time>, 0.004)",
            "vdelay(ax, a(<gain>), 5)",
            "dcblock(ax)",
            "limit(ax, <level>, <level>)",
            "mirror(ax * 3, -0.4, 0.35)",
            "balance(ax, a(<level>))",
        ],
    ),
    (
        "control",
        &[
            "port(kx, <time>, <level>)",
            "portk(kx, <time0>)",
            "metro(abs(<hz>), 0.5)",
            "changed(int(kx * 3))",
            "trigger(kx, 0.21, <mode>)",
            "oscil:k(<level>, <hz>, <table>, <phase>)",
            "table:k(<index> + kx * 0, <table>, 0, 0, 1)",
            "tablei:k(<index> + kx * 0, <table>)",
            "rms(ax)",
            "max_k(ax, metro(70), 1)",
            "samphold:k(kx, metro(40))",
            "release()",
            "timeinsts()",
            "round(kx * 2.5) + frac(kx * 3.3) + floor(kx) + ceil(kx)",
            "(timeinsts() * 71.3 - 1.01) % <gain>",
        ],
    ),
    ("mode", &["0", "1", "2"]),
    ("word", &["\"\"", "\"a\"", "\"tone\"", "\"One two\"", "\" x \"", "Sx"]),
    ("place", &["0", "1", "2", "-1", "9"]),
    (
        "text",
        &[
            "Sy strcat <word>, \"-\"\nSx strsub Sy, 0, 12",
            "Sx strsub <word>, <place>, <place>",
            "prints \"R %s\\n\", strupper(\"One two\")",
            "Sy sprintf \"%s|%d|%5.2f\", <word>, <level> * 9, <level>\nSx = Sy",
            "prints \"R %d %d %d\\n\", strlen(<word>), strindex(<word>, \"o\"), strchar(<word>, <place>)",
            "prints \"R %d\\n\", strcmp(<word>, <word>) == 0 ? 1 : 0",
            "Sk sprintfk \"%s%d\", <word>, timeinstk()",
            "Sk strsubk Sk, <place>, <place>",
        ],
    ),
    (
        "array",
        &[
            "kRow[int(abs(kx) * 3.9) % 4] = <level>",
            "kRow = kRow * <level> + 0.1",
            "kRow = kRow - kOther",
            "kOther = kRow",
            "kx maxarray kOther",
            "kx = tanh(sumarray(kRow))",
            "kx = lenarray(kRow) / 5 + kOther[<mode>]",
            "iRow[<mode>] = <level>",
            "kOther = iRow",
            "kOther fillarray <level>, <level>, 2, 3",
        ],
    ),
    (
        "statement",
        &[
            "ax = limit(ax * 0.5 + <envelope>, -3, 3)",
            "ax = limit(ax * 0.5 + <envelope> * <source>, -3, 3)",
            "ax = limit(ax * 0.5 + <source>, -3, 3)",
            "ax = limit(<effect>, -3, 3)",
            "kx = limit(kx * 0.3 + <control>, -3, 3)",
            "kx = k(ax)",
            "<text>",
            "<array>",
            "xtratim <time0> / 8",
            "ix = ix + <level>",
        ],
    ),
    ("statements", &["<statement>", "<statement>\n<statement>", "<statement>\n<statements>"]),
    (
        "part",
        &[
            "<statements>",
            "<statements>",
            "tigoto past#\n<statements>\npast#:",
            "if tival() == 1 igoto past#\n<statements>\npast#:",
            "if timeinstk() % 7 == 3 then\nreinit again#\nendif\nagain#:\n<statements>\nrireturn",
            "again#:\ntimout 0, 0.03, on#\nreinit again#\non#:\n<statements>\nrireturn",
            "if timeinstk() % 3 == 1 then\n<statements>\nendif",
            "if timeinstk() == 11 then\nturnoff\nendif",
        ],
    ),
    (
        "fields",
        &["220 0.5", "<", "310.5 <", ". .", "", "np5 0.7", "[110 * 3] pp5", "97 0.3 !", "~ 0.2"],
    ),
    (
        "line",
        &[
            "i 1 @ 0.05 <fields>",
            "i 2 @ 0.0725 <fields>",
            "i 1 @ 0.021 130 0.3\ni 1 + 0.03 <fields>\ni . + . 150",
            "i 2 @ 0.04 180 0.9\ni 2 ^+0.0125 0.06 <fields>",
            "i 1.# @ -0.1 200 0.6\ni 1.# ^+0.03 -0.1 250 0.4\ni 1.# ^+0.0425 0.05 300 0.8",
            "i 2.# @ -1 170 0.5\ni -2.# ^+0.055 0",
            "{ 3 N\ni 1 [@ + $N * 0.02] 0.015 [100 + $N * 40] 0.5\n}",
            "f 3 @ 16 -7 -1 16 1",
            "q 2 @ <mode>",
            "b 0.01",
            "v 1.25",
        ],
    ),
];

struct Expander {
    random: Xoshiro256PlusPlus,
    /// What `#` stands for, so that labels and held notes are told apart.
    serial: usize,
}

impl Expander {
    fn expand(&mut self, mut text: &str) -> String {
        let mut expanded = String::new();
        while let Some((before, after)) = text.split_once('<') {
            let (name, rest) = after.split_once('>').unwrap_or_default();
            expanded += before;
            if let Some((_, choices)) = RULES.iter().find(|(own, _)| *own == name) {
                let choice = choices[self.random.random_range(0..choices.len())];
                expanded += &self.expand(choice);
                text = rest;
            } else {
                expanded.push('<');
                text = after;
            }
        }
        expanded + text
    }

    fn numbered(&mut self, rule: &str) -> String {
        self.serial += 1;
        self.expand(rule).replace('#', &format!("{:02}1", self.serial)) + "\n"
    }

    fn instrument(&mut self, number: usize) -> String {
        let parts: String = (0..3).map(|_| self.numbered("<part>")).collect();
        format!(
            "instr {number}\nix = p5\nkx init 0.2\nax = 0.1\nSx = \"start\"\nSk = \"each\"\n\
             iRow[] fillarray 1, 2, 3, 4\nkRow[] fillarray 0.4, 0.3, 0.2, 0.1\nkOther[] init 4\n{parts}\
             prints \"R %g at %.4f for %.4f: %.3f %.3f %.3f [%s]\\n\", p1, times:i(), p3, p4 + 1e-7, p5 + 1e-7, ix + 1e-7, Sx\n\
             printf \"R [%s]\\n\", timeinstk() == 4 ? 1 : 0, Sk\n\
             outs ax, a(kx + kRow[1] + 0.01)\nendin\n"
        )
    }

    fn section(&mut self) -> String {
        let tempo = ["", "", "t 0 90\n", "t 0 50 0.3 140\n"][self.random.random_range(0..4)];
        let mut text = format!("{tempo}i 1 0 0.02 100 0.1\ni 2 0 0.03 120 0.2\n");
        for step in 1..6 {
            // Multiples of half a period, never the same twice.
            let start = f64::from(step * 41 + self.random.random_range(0..8)) * 0.00125;
            text += &self.numbered("<line>").replace('@', &format!("{start:.5}"));
        }
        text + "i 1 0.4 0.01 400 1\ni 2 0.4 0.02 500 0.9\ns\n"
    }
}

/// A `.csd` text.
pub fn random_edge_piece(seed: u64) -> String {
    let mut writer = Expander { random: Xoshiro256PlusPlus::seed_from_u64(seed), serial: 0 };
    let instruments = writer.instrument(1) + &writer.instrument(2);
    let sections = writer.section() + &writer.section();
    format!(
        "<CsoundSynthesizer>\n<CsInstruments>\nsr = 4000\nksmps = 10\nnchnls = 2\n0dbfs = 1\n{instruments}\
         </CsInstruments>\n<CsScore>\nf 1 0 512 10 1\nf 2 0 8 -2 0.1 0.9 -0.4 0.3 0 1 -1 0.5\n\
         f 3 0 17 -7 0 16 1\n{sections}</CsScore>\n</CsoundSynthesizer>\n"
    )
}
