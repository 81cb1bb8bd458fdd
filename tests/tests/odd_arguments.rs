//! Drives every form of every opcode, from its declaration, with arguments that make no sense.

use std::cell::RefCell;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::panic::{self, AssertUnwindSafe};

use endop_dsp::reference;
use endop_lang::piece::Piece;
use endop_tests::rendering::{Way, render};
use endop_tests::{in_parallel, is_chosen};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

/// Indices into `giValues` below. 16 is a missing table, and 2 one of a single point.
const PLAIN: std::ops::Range<usize> = 0..5;
const ALL: std::ops::Range<usize> = 0..14;
const NOTES: usize = 60;
const HEADER: &str = r#"sr = 4000
ksmps = 8
nchnls = 2
0dbfs = 1
zakinit 4, 4
gi1 ftgen 1, 0, 64, 10, 1
gi2 ftgen 2, 0, 1, -2, 0
gi3 ftgen 64, 0, -50, -7, 1, 50, 9
giInfinity = exp(1000)
giValues[] fillarray 1, 1, 1, 64, 0.5, 2, 16, 0, -1, 1e-30, 1e30, -1e30, giInfinity, giInfinity - giInfinity
gSValues[] fillarray "a", "", "%d %s %n %", "é"
instr 1
endin
instr 1000
"#;

thread_local!(static PANIC: RefCell<Option<String>> = const { RefCell::new(None) });

/// The lines that make an argument from p-field `4 + position`, and how it is written in the call.
fn input(parameter: &str, position: usize) -> (String, String) {
    let (value, field) = (format!("giValues[p{}]", 4 + position), 4 + position);
    let letter = match parameter.trim_start_matches('&').chars().next() {
        Some('x' | 'U' | '*') => 'k',
        Some('T') => 'i',
        letter => letter.unwrap(),
    };
    let name = format!("{letter}In{position}");
    let lines = match (letter, parameter.contains("[]")) {
        ('l', _) => return (String::new(), "end".to_owned()),
        ('i' | 'k', true) => format!("{name}[] fillarray {value}, 1, {value}, 2"),
        (_, true) => format!("{name}[] init 1 + p{field} % 3"),
        ('S', _) => format!("{name} = gSValues[p{field} % 4]"),
        ('w', _) => format!("{name} spectrum rand:a(1) * {value}, 0.002, 2 + p{field} % 2, 3"),
        ('f', _) if parameter.starts_with("ftracks") => format!(
            "fA{position}, fB{position} pvsifd rand:a(1) * {value}, 32, 16, 1
            {name} partials fA{position}, fB{position}, 0, 1, 1, 1 + p{field}"
        ),
        ('f', _) if parameter == "ffreqs" || parameter == "fphases" => {
            format!("{name}, fB{position} pvsifd rand:a(1) * {value}, 32, 16, 1")
        }
        ('f', _) => {
            format!("{name} pvsanal rand:a(1) * {value}, 16 * (1 + p{field} % 2), 8, 32, 1")
        }
        _ => format!("{name} init {value}"),
    };
    (lines + "\n", name)
}

fn piece_for(name: &str, form: &str, random: &mut Xoshiro256PlusPlus) -> Piece {
    let words: Vec<_> = form.split([' ', ',']).filter(|word| !word.is_empty()).collect();
    let (outputs, inputs) = words.split_at(words.iter().position(|word| *word == name).unwrap());
    let repeats = |word: &&str| if word.ends_with("...") { 3 } else { 1 };
    let inputs = inputs[1..].iter().flat_map(|word| std::iter::repeat_n(*word, repeats(word)));
    let (lines, inputs): (String, Vec<_>) =
        inputs.enumerate().map(|(position, word)| input(word, position)).unzip();
    let output = |(position, word): (usize, &&str)| {
        format!(
            "{}Out{position}{}",
            &word[..1].replace('*', "k"),
            if word.contains("[]") { "[]" } else { "" }
        )
    };
    let outputs: Vec<_> = outputs.iter().enumerate().map(output).collect();
    let orchestra =
        format!("{HEADER}{lines}{} {name} {}\nend:\nendin", outputs.join(", "), inputs.join(", "));
    let note = |number: usize| {
        // One argument is odd, so that the checks of the others are passed.
        let odd = random.random_range(0..inputs.len().max(1));
        let field = |position| {
            format!(
                " {}",
                random.random_range(if position == odd || number.is_multiple_of(8) {
                    ALL
                } else {
                    PLAIN
                })
            )
        };
        format!(
            "i 1000 {} 0.02{}\n",
            number as f64 * 0.02,
            (0..inputs.len()).map(field).collect::<String>()
        )
    };
    let score = (0..NOTES).map(note).collect::<String>() + "e\n";
    Piece::from_parts(Some(("odd.orc", &orchestra)), Some(("odd.sco", &score)))
}

#[test]
fn no_opcode_panics_or_allocates() {
    // The engine catches a panic and plays on, so the hook is where it is seen.
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(|panic| {
        PANIC.set(Some(assert_no_alloc::permit_alloc(|| panic.to_string())))
    }));
    let forms_of = |name| {
        reference::entries(name)
            .into_iter()
            .flat_map(|entry| entry.forms)
            .map(move |form| (name, form))
    };
    let names = reference::names().into_iter().filter(|name| is_chosen(name));
    let forms: Vec<_> = names.flat_map(forms_of).collect();
    let outcomes = in_parallel(&forms, |(name, form)| {
        // From the form alone, so that a new opcode does not change what the others are given.
        let seed = BuildHasherDefault::<DefaultHasher>::default().hash_one(form);
        let run = || {
            render(piece_for(name, form, &mut Xoshiro256PlusPlus::seed_from_u64(seed)), Way::USUAL)
                .unwrap()
        };
        let rendering = panic::catch_unwind(AssertUnwindSafe(run)).unwrap_or_default();
        let failure =
            PANIC.take().or((rendering.allocations > 0).then(|| "it allocates".to_owned()));
        (rendering.audio.frames() > 0, failure.map(|failure| format!("{form}: {failure}")))
    });
    panic::set_hook(usual_hook);
    let failures: Vec<_> = outcomes.iter().filter_map(|(_, failure)| failure.as_deref()).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    let played = outcomes.iter().filter(|(has_played, _)| *has_played).count();
    assert!(
        played * 100 >= forms.len() * 95,
        "only {played} of {} forms compile as written here",
        forms.len()
    );
}
