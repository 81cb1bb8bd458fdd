//! Random well-typed orchestras, for the compiler. Every value stays bounded.

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IteratorRandom;
use rand::{RngExt, SeedableRng};

const KSMPS: usize = 12;

struct Writer {
    random: Xoshiro256PlusPlus,
    text: String,
    /// The ksmps that each opcode so far sets, if any.
    udos: Vec<Option<usize>>,
    /// Of the body in hand.
    ksmps: usize,
    labels: usize,
}

impl Writer {
    fn line(&mut self, line: String) {
        self.text += &(line + "\n");
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.random.random_range(0..choices.len())]
    }

    fn variable(&mut self, rate: char) -> String {
        format!("{rate}{}", self.random.random_range(0..3))
    }

    fn expression(&mut self, rate: char, depth: usize) -> String {
        let slower = match rate {
            'a' => self.pick(&["a", "k", "i"]),
            'k' => self.pick(&["k", "k", "i"]),
            _ => "i",
        };
        let slower = slower.chars().next().unwrap_or(rate);
        let choice = self.random.random_range(0..if depth == 0 { 3 } else { 10 });
        let mut inner = |rate| self.expression(rate, depth.saturating_sub(1));
        match (choice, rate) {
            (0, 'i') => format!("{:.2}", self.random.random::<f64>() + 0.1),
            (0, 'k') => format!("kArray[{}]", self.random.random_range(0..4)),
            (1, 'k') => "gkShared".to_owned(),
            (0..=2, _) => self.variable(rate),
            (3, _) => format!("({} + {})", inner(rate), inner(slower)),
            (4, _) => format!("({} - {})", inner(slower), inner(rate)),
            (5, _) => format!("({} * {})", inner(rate), inner(slower)),
            (6, _) => format!("({} / (1.5 + abs({})))", inner(rate), inner(slower)),
            (7, _) => format!("sin({})", inner(rate)),
            (8, _) => format!("max({}, {})", inner(rate), inner(rate)),
            (_, 'a') => format!("-abs({})", inner(rate)),
            _ => format!(
                "({} > {} + 0.01 ? {} : {})",
                inner(rate),
                inner(slower),
                inner(rate),
                inner(rate)
            ),
        }
    }

    fn statement(&mut self, depth: usize) {
        let [i, k, a] = ['i', 'k', 'a'].map(|rate| (self.variable(rate), self.expression(rate, 2)));
        let callable: Vec<_> = (0..self.udos.len())
            .filter(|&udo| self.udos[udo].is_none_or(|ksmps| self.ksmps.is_multiple_of(ksmps)))
            .collect();
        match self.random.random_range(0..if depth == 0 { 9 } else { 13 }) {
            0 => self.line(format!("{} = sin({})", i.0, i.1)),
            1 => self.line(format!("{} = 0.6 * sin({})", k.0, k.1)),
            2 => self.line(format!("{} = 0.6 * sin({})", a.0, a.1)),
            3 => self.line(format!("kArray[2 + 1.9 * sin({})] = 0.5 * sin({})", k.0, k.1)),
            4 => self.line(format!("{} tone {}, 100 + 50 * sin({})", a.0, a.0, k.1)),
            5 => {
                self.line(format!("{} = 0.5 * {}[ksmps - 1]\n{}[0] = sin({})", k.0, a.0, a.0, k.1))
            }
            6 => self.line(format!("gkShared = 0.5 * sin({})", k.1)),
            7 | 8 => {
                let (other, times) = (self.variable('a'), self.random.random_range(1..4));
                if let Some(udo) = callable.into_iter().choose(&mut self.random) {
                    self.line(format!("{}, {} Udo{udo} {other}, sin({}), {times}", a.0, k.0, k.1));
                }
            }
            9 | 10 => {
                let condition = if self.random.random_bool(0.5) { k.1 } else { i.1 };
                self.line(format!("if {condition} > 0.21 then"));
                self.block(depth - 1);
                self.line("else".to_owned());
                self.block(depth - 1);
                self.line("endif".to_owned());
            }
            11 => {
                self.line(format!("kPass{depth} = 0\nwhile kPass{depth} < 3 do"));
                self.block(depth - 1);
                self.line(format!("kPass{depth} += 1\nod"));
            }
            _ => {
                self.labels += 1;
                let label = self.labels;
                self.line(format!("if {} > 0.13 kgoto past{label}", k.1));
                self.block(depth - 1);
                self.line(format!("past{label}:"));
            }
        }
    }

    fn block(&mut self, depth: usize) {
        (0..self.random.random_range(1..5)).for_each(|_| self.statement(depth));
    }

    fn body(&mut self) {
        self.line("i0, i1, i2 init 0.3, -0.7, 0.9\nk1, k2 init 0.2, -0.4\na1, a2 init 0.1, -0.3\nkArray[] fillarray 0.1, 0.2, 0.3, 0.4".to_owned());
        (0..2).for_each(|_| self.block(2));
    }

    fn udo(&mut self) {
        let (number, ksmps) = (
            self.udos.len(),
            [None, None, Some(1), Some(2), Some(6)][self.random.random_range(0..5)],
        );
        self.ksmps = ksmps.unwrap_or(1);
        self.line(format!("opcode Udo{number}, ak, aki"));
        ksmps.into_iter().for_each(|ksmps| self.line(format!("setksmps {ksmps}")));
        self.line("a0, k0, iTimes xin".to_owned());
        if self.random.random_bool(0.5) {
            self.line(format!("if iTimes > 1 then\na0, k0 Udo{number} a0, k0, iTimes - 1\nendif"));
        }
        self.body();
        let result = self.expression('a', 1);
        self.line(format!("xout 0.5 * sin({result}) + 0.3 * a0, 0.5 * (k0 + k1)\nendop"));
        self.udos.push(ksmps);
    }
}

/// A `.csd` text.
pub fn random_program(seed: u64) -> String {
    let mut writer = Writer {
        random: Xoshiro256PlusPlus::seed_from_u64(seed),
        text: String::new(),
        udos: Vec::new(),
        ksmps: KSMPS,
        labels: 0,
    };
    writer.line(format!("<CsoundSynthesizer>\n<CsInstruments>\nsr = 1200\nksmps = {KSMPS}\nnchnls = 2\n0dbfs = 1\ngkShared init 0.25"));
    (0..3).for_each(|_| writer.udo());
    writer.ksmps = KSMPS;
    writer.line("instr 1\na0 poscil 0.8, p4\nk0 poscil 0.7, p4 / 9".to_owned());
    writer.body();
    writer.line(
        "outs a0 + a1 + a2, upsamp(k0 + k1 + k2 + kArray[1])\nendin\n</CsInstruments>".to_owned(),
    );
    writer.text + "<CsScore>\ni 1 0 0.1 71\ni 1 0.03 0.1 113\n</CsScore>\n</CsoundSynthesizer>\n"
}
