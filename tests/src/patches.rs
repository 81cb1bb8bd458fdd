//! Random patches of the opcodes that the compiler inlines, for comparing machine code with the
//! interpreter, which calls their Rust.

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

/// `A` and `K` stand for any signal and control, `X` for either, and `C` for a control or a constant.
const AUDIO_STATEMENTS: &[&str] = &[
    "A oscili X, 200 + 90 * X, giWave",
    "A oscil 0.5, 310 + C, giOdd",
    "A poscil X, 150 + 40 * X",
    "A oscil3 C, 90, giWave",
    "A foscili 0.5, 100, 1, 1.5, C, giWave",
    "A buzz 0.4, 80 + C, 5, giWave",
    "A vco2 0.5, 120 + 30 * C",
    "A vco2 0.5, 120, 2, 0.5 + 0.2 * sin(C)",
    "A phasor 70 + 20 * X",
    "A tablei A, giWave, 1, 0, 1",
    "A table A, giOdd, 1",
    "A linseg 0, 0.013, 1, 0.021, 0.2, 0.01, 0.6",
    "A expseg 0.1, 0.02, 1, 0.03, 0.2",
    "A line 0.9, p3, 0.1",
    "A linen A, 0.01, p3, 0.02",
    "A madsr 0.01, 0.01, 0.5, 0.01",
    "A transeg 0, 0.03, 2, 1, 0.03, -2, 0",
    "A rand 0.5",
    "A randi 0.5, 300",
    "A tone A, 500 + 100 * sin(C)",
    "A atone A, 100",
    "A butterlp A, 700 + 100 * sin(C)",
    "A butterbp A, 600, 300",
    "A reson A, 500, 200 + 50 * sin(C), 1",
    "A pareq A, 400, 1.5, 0.7",
    "A zdf_2pole A, 800 + 100 * sin(X), 1",
    "A moogladder A, 900, 0.3",
    "A dcblock A",
    "A dcblock2 A, 8",
    "A follow2 A, 0.002, 0.02",
    "A balance A, A",
    "A delay A, 0.011",
    "A delay1 A",
    "A comb A, 0.02, 0.0093",
    "A vdelay3 A, 4 + sin(X), 9",
    "aEnd delayr 0.02\nA deltapi 0.012 + 0.002 * sin(C)\ndelayw A",
    "aEnd delayr 0.02\nA deltapi 0.009 + 0.015 * sin(9 * X)\ndelayw A",
    "aEnd delayr 0.02\nA deltap3 0.009 + 0.015 * sin(9 * X)\ndelayw A",
    "aEnd delayr 0.02\nA deltap 0.009 + 0.015 * sin(9 * C)\ndelayw A",
    "aEnd delayr 0.02\nA deltapn 60 + 90 * sin(9 * X)\ndelayw A",
    "A rspline X, 0.5, 20, 300",
    "A jspline X, 5, 60",
    "A reverb A * 0.1, 0.05",
    "A, A pan2 A, 0.5 + 0.4 * sin(C)",
    "A interp K",
    "A upsamp K",
    "A limit A * 2, -0.8, 0.8",
    "A ntrpol A, A, 0.3",
    "A = (A + X) * 0.5",
    "A = A * C - abs(A) * 0.2",
    "A = tanh(A * 2)",
    "A = A / (1 + abs(A))",
    "A = gaBus * 0.5",
    "gaBus += A * 0.1",
    "A zar 1",
    "zawm A * 0.1, 1",
    "A chnget \"bus\"",
    "chnmix A * 0.1, \"bus\"",
    "A Smooth A, 0.5 + 0.3 * sin(C)",
    "A, K Bend A, C",
    "A Chain A, 3",
    "outs A * 0.1, A * 0.1",
];

const CONTROL_STATEMENTS: &[&str] = &[
    "K oscili 0.9, 13, giWave",
    "K lfo 0.8, 17",
    "K linseg 0.1, 0.02, 0.9, 0.03, -0.4",
    "K expon 1, p3, 0.1",
    "K linenr 0.7, 0.01, 0.01, 0.1",
    "K portk K, 0.004",
    "K randomi -1, 1, 60",
    "K rspline C, 1, 20, 200",
    "K jspline C, 20, 200",
    "K tab 50 + 50 * sin(K), giOdd",
    "tabw sin(K), 0.5 + 0.5 * sin(C), giWave, 1",
    "K metro 90",
    "K changed K",
    "K rms A",
    "K downsamp A",
    "K tablei K, giWave, 1, 0, 1",
    "K chnget \"level\"",
    "chnset K, \"level\"",
    "tablew sin(K), 3, giWave",
    "K = sin(K + C) * semitone(C)",
    "K = (K > C ? K : -0.3)",
    "K = kList[1] * 0.5",
    "kList[1] = sin(K)",
    "K = gkShared",
    "gkShared = cos(K)",
];

const DEFINITIONS: &str = r#"nchnls = 2
0dbfs = 1
zakinit 2, 2
seed 1
gaBus init 0
gkShared init 0.3
giWave ftgen 1, 0, 256, 10, 1, 0.5
giOdd ftgen 2, 0, -100, 10, 1
chn_a "bus", 3
opcode Smooth, a, ak
  setksmps 1
  aIn, kPole xin
  aLast init 0
  aLast = aIn * (1 - kPole) + aLast * kPole
  xout aLast
endop
opcode Bend, ak, ak
  setksmps 1
  aIn, kAmount xin
  kNow downsamp aIn + gaBus
  kOld init 0
  kBent = sin(kNow * cos(kAmount) + kOld * 0.5)
  kOld = kNow
  xout a(kBent), kOld
endop
opcode Chain, a, ai
  aIn, iCount xin
  if iCount > 1 then
    aIn Chain aIn, iCount - 1
  endif
  xout Smooth(aIn, 0.1 * iCount)
endop
instr 2
  outs gaBus, zar:a(1)
  gaBus = 0
  zacl 0, 2
  chnclear "bus"
endin
instr 3
  iTable ftgen 1, 0, 256, 10, 0.3, 0, 1
endin
"#;

/// Notes that overlap, start inside a period, tie, take a used frame, and outlive their table.
const SCORE: &str = "i 1 0 0.06\ni 1 0.0113 0.05\ni 1.1 0.02 -1\ni 1.1 0.05 0.04\ni 1 0.07 0.05\n\
    i 1 0.071 0.04\ni 1 0.072 0.04\ni 1 0.073 0.04\ni 2 0 0.15\ni 3 0.04 0\n";

struct PatchWriter(Xoshiro256PlusPlus);

impl PatchWriter {
    fn fill_in(&mut self, pattern: &str) -> String {
        let mut text = String::new();
        for part in pattern.split_inclusive(|letter: char| !letter.is_alphanumeric()) {
            let word = part.trim_end_matches(|letter: char| !letter.is_alphanumeric());
            let (number, heads) = (self.0.random_range(0..5), self.0.random_bool(0.5));
            text += &match (word, heads) {
                ("A", _) | ("X", true) => format!("a{number}"),
                ("K" | "X", _) | ("C", true) => format!("k{number}"),
                ("C", false) => format!("0.{number}"),
                _ => word.to_owned(),
            };
            text += &part[word.len()..];
        }
        text + "\n"
    }

    fn statements(&mut self, most: usize, depth: usize) -> String {
        (0..self.0.random_range(1..=most)).map(|_| self.statement(depth)).collect()
    }

    fn statement(&mut self, depth: usize) -> String {
        let choice = self.0.random_range(0..if depth == 0 { 16 } else { 20 });
        let patterns = if choice < 12 { AUDIO_STATEMENTS } else { CONTROL_STATEMENTS };
        let pattern = patterns.choose(&mut self.0).copied().unwrap_or_default();
        match choice {
            // The same opcode twice may run as twins.
            0..4 => self.fill_in(pattern) + &self.fill_in(pattern),
            4..16 => self.fill_in(pattern),
            16 | 17 => {
                let [then, otherwise] = [3, 3].map(|most| self.statements(most, depth - 1));
                self.fill_in("if K > C then") + &then + "else\n" + &otherwise + "endif\n"
            }
            18 => format!(
                "kPass{depth} = 0\nwhile kPass{depth} < 2 do\n{}kPass{depth} += 1\nod\n",
                self.statements(3, depth - 1)
            ),
            _ => {
                let (label, body) = (self.0.random::<u32>(), self.statements(3, 0));
                format!(
                    "if metro(45) == 1 then\nreinit again{label}\nendif\nagain{label}:\n{body}rireturn\n"
                )
            }
        }
    }
}

/// A `.csd` text.
pub fn random_patch(seed: u64) -> String {
    let mut writer = PatchWriter(Xoshiro256PlusPlus::seed_from_u64(seed));
    let ksmps = [1, 2, 5, 10, 16, 32, 33, 64].choose(&mut writer.0).copied().unwrap_or(1);
    let options = if writer.0.random_bool(0.5) { "--sample-accurate" } else { "" };
    let sources: String = (0..5)
        .map(|number| {
            format!(
                "a{number} oscili 0.5, {}\nk{number} oscili 0.9, {}\n",
                170 + 60 * number,
                9 + 4 * number
            )
        })
        .collect();
    format!(
        "<CsoundSynthesizer>\n<CsOptions>\n{options}\n</CsOptions>\n<CsInstruments>\n\
         sr = 8000\nksmps = {ksmps}\n{DEFINITIONS}instr 1\nkList[] init 3\n{sources}{}\
         outs a0 + a1 + a2 + k0 + k1, a3 + a4 + k2 + k3 + k4\nendin\n</CsInstruments>\n\
         <CsScore>\n{SCORE}</CsScore>\n</CsoundSynthesizer>\n",
        writer.statements(24, 2)
    )
}
