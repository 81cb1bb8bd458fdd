//! Seeded random text.

use endop_lang::piece::Piece;
use endop_tests::edge_pieces::random_edge_piece;
use endop_tests::programs::random_program;
use endop_tests::{cases, failures, pieces_in};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::{diagnostics_of, values};

/// `ENDOP_PROGRAMS` asks for more than the usual number. They stay under `target/`, to be looked at.
fn assert_as_in_csound(name: &str, usual_count: u64, generate: fn(u64) -> String) {
    let count = std::env::var("ENDOP_PROGRAMS").map_or(usual_count, |count| count.parse().unwrap());
    let folder = endop_tests::target_folder().join(name);
    std::fs::create_dir_all(&folder).unwrap();
    let write = |seed: u64| {
        let path = folder.join(format!("{seed}.csd"));
        std::fs::write(&path, generate(seed)).unwrap();
        path
    };
    let failed = failures(&(0..count).map(write).collect::<Vec<_>>(), cases::check_against_csound);
    assert!(failed.is_empty(), "{} failed:\n{}", failed.len(), failed.join("\n"));
}

#[test]
fn random_programs_sound_as_in_csound_on_both_back_ends() {
    assert_as_in_csound("random-programs", 60, random_program);
}

#[test]
fn random_pieces_at_the_edges_sound_and_print_as_in_csound() {
    assert_as_in_csound("random-edge-pieces", 150, random_edge_piece);
}

#[test]
fn nested_loops_and_macros_agree_with_plain_arithmetic() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for _ in 0..100 {
        let levels: Vec<_> = (0..random.random_range(1..5))
            .map(|_| (random.random_range(0..4), random.random_range(1..9)))
            .collect();
        let (mut text, mut sum, mut expected) =
            ("#define MIX(a'b'c) #($a * $b + $c)#\n".to_owned(), "0".to_owned(), vec![0.0]);
        for (level, &(count, weight)) in levels.iter().enumerate() {
            text += &format!("{{ {count} L{level}\n");
            sum = format!("$MIX({sum}' {weight}' $L{level})");
            expected = expected
                .iter()
                .flat_map(|outer| (0..count).map(move |pass| outer * weight as f64 + pass as f64))
                .collect();
        }
        text += &format!("i1 + 1 [{sum}]\n{}i1 + 1 -1", "}\n".repeat(levels.len()));
        assert_eq!(values(&text), [expected, vec![-1.0]].concat(), "{text}");
    }
}

#[test]
fn mangled_pieces_never_panic() {
    const SCRAPS: [&str; 24] = [
        "\n", "(", ")", "[", "]", "{", "}", "#", "$", "\"", "'", "\\", "/*", "{{", ",", ":", "=",
        "é", "-", "endif", "xout", "np4", "0", " k",
    ];
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
    for path in pieces_in("cases", &[]).iter().chain(&pieces_in("opcodes/language", &[])) {
        let original = std::fs::read_to_string(path).unwrap();
        for _ in 0..150 {
            let mut text = original.clone();
            for _ in 0..random.random_range(1..4) {
                let start = text.floor_char_boundary(random.random_range(0..text.len()));
                text.replace_range(
                    start..text.floor_char_boundary(start + random.random_range(0..6)),
                    SCRAPS[random.random_range(0..SCRAPS.len())],
                );
            }
            let mut piece = Piece::from_csd("a.csd", &text);
            let mut settings = endop_dsp::Settings::default();
            settings.backend = endop_dsp::Backend::Interpreter;
            endop_dsp::build(&mut piece, &settings, &|| false);
            assert!(!diagnostics_of(&piece).contains("internal error"), "{text}");
        }
    }
}
