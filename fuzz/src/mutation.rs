//! Changes a piece by whole words and lines, so that more of what the fuzzer tries compiles and plays.

use endop_lang::orchestra::lexer::{TokenKind, tokens};
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IteratorRandom;
use rand::{RngExt, SeedableRng};

const NUMBERS: [&str; 24] = [
    "0",
    "1",
    "-1",
    "2",
    "3",
    "7",
    "0.5",
    "-0.5",
    "0.0001",
    "1e-300",
    "65537",
    "-100000",
    "1e7",
    "2147483648",
    "-2147483649",
    "4294967296",
    "1e19",
    "-1e19",
    "1e300",
    "-1e300",
    "exp(999)",
    "log(-1)",
    "sr",
    "ksmps",
];
const LINES: [&str; 16] = [
    "setksmps 1",
    "setksmps 2",
    "ksmps = 1",
    "ksmps = 7",
    "sr = 100",
    "sr = 768000",
    "igoto here",
    "kgoto here",
    "tigoto here",
    "reinit here",
    "here:",
    "rireturn",
    "xtratim 0.01",
    "turnoff",
    "p3 = 0.002",
    "schedule p1, 0.002, 0.003",
];

pub fn mutate(text: &str, seed: u64) -> String {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let words =
        |kind| tokens(text).filter(move |token| token.kind == kind).map(|token| token.bytes);
    let lines: Vec<_> = text.split_inclusive('\n').collect();
    let line_start =
        lines[..random.random_range(0..=lines.len())].iter().map(|line| line.len()).sum();
    let (place, new) = match random.random_range(0..8) {
        0..4 => (
            words(TokenKind::Number).choose(&mut random),
            NUMBERS.into_iter().choose(&mut random).map(str::to_owned),
        ),
        4 | 5 => {
            let names: Vec<_> = words(TokenKind::Name).collect();
            let old = names.iter().choose(&mut random).cloned();
            // Mostly one with the same first letter, which is the same type.
            let first = old
                .clone()
                .filter(|_| random.random_range(0..4) > 0)
                .map_or("", |old| &text[old][..1]);
            let alike =
                names.into_iter().map(|name| &text[name]).filter(|name| name.starts_with(first));
            (old, alike.choose(&mut random).map(str::to_owned))
        }
        6 => {
            (Some(line_start..line_start), lines.into_iter().choose(&mut random).map(str::to_owned))
        }
        _ => (
            Some(line_start..line_start),
            LINES.into_iter().choose(&mut random).map(|line| format!("{line}\n")),
        ),
    };
    let mut mutated = text.to_owned();
    if let Some((place, new)) = place.zip(new) {
        mutated.replace_range(place, &new);
    }
    mutated
}
