//! The render tests, and the manual's examples.

use std::collections::BTreeSet;

use endop_dsp::{coverage, reference};
use endop_lang::orchestra::lexer::{TokenKind, tokens};
use endop_tests::{cases, examples, failures, is_chosen, pieces_in, rendering, tests_folder};

fn assert_none(failures: &[String]) {
    assert!(failures.is_empty(), "{} failed:\n{}", failures.len(), failures.join("\n"));
}

fn playable_examples() -> Vec<std::path::PathBuf> {
    let folder = examples::unpack().unwrap();
    examples::listed()
        .map(|(name, _)| folder.join(name))
        .chain(examples::of_csoundqt().unwrap())
        .filter(|path| is_chosen(&path.to_string_lossy()))
        .collect()
}

#[test]
fn cases_do_what_they_state() {
    assert_none(&failures(&pieces_in("cases", &[]), cases::check_expectations));
}

#[test]
fn opcodes_sound_and_print_as_in_csound() {
    assert_none(&failures(&pieces_in("opcodes", &[]), cases::check_against_csound));
}

fn opcode_cases() -> Vec<std::path::PathBuf> {
    ["opcodes", "cases", "midi", "midi_out"].map(|folder| pieces_in(folder, &[])).concat()
}

#[test]
fn every_opcode_is_used_by_a_case() {
    let mut unused: BTreeSet<_> = reference::names().into_iter().collect();
    for path in opcode_cases() {
        let text = std::fs::read_to_string(path).unwrap();
        for token in tokens(&text).filter(|token| token.kind == TokenKind::Name) {
            unused.remove(&text[token.bytes]);
        }
    }
    assert_eq!(unused, BTreeSet::new());
}

#[test]
fn every_form_rate_and_optional_argument_has_a_case() {
    let pieces = opcode_cases().into_iter().map(|path| rendering::open(&path).unwrap());
    assert_none(&Vec::from_iter(coverage::untried(pieces)));
}

#[test]
fn every_opcode_is_built_unless_it_is_refused() {
    let missing: Vec<_> = examples::opcode_tiers()
        .filter(|&(name, tier)| tier != "never" && !reference::is_opcode(name))
        .collect();
    assert_eq!(missing, []);
}

#[test]
fn the_opcode_reference_is_up_to_date() {
    let page =
        std::fs::read_to_string(tests_folder().with_file_name("docs").join("opcodes.md")).unwrap();
    assert!(page == reference::markdown(), "run `endop opcodes --markdown > docs/opcodes.md`");
}

#[test]
fn the_examples_in_the_reference_sound_as_in_csound() {
    let folder = tempfile::tempdir().unwrap();
    for file in std::fs::read_dir(tests_folder().join("fixtures/example_files")).unwrap().flatten()
    {
        std::fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
    }
    let mut paths = Vec::new();
    for name in reference::names().into_iter().filter(|name| is_chosen(name)) {
        let examples = reference::entries(name).into_iter().filter_map(|entry| entry.example);
        for (index, example) in examples.enumerate() {
            let (path, header) =
                (folder.path().join(format!("{name}-{index}.csd")), reference::EXAMPLE_HEADER);
            let text = format!(
                "<CsoundSynthesizer>\n<CsInstruments>\n{header}{example}</CsInstruments>\n\
                 <CsScore>\nf 0 4\n</CsScore>\n</CsoundSynthesizer>\n"
            );
            std::fs::write(&path, text).unwrap();
            paths.push(path);
        }
    }
    assert!(!paths.is_empty());
    assert_none(&failures(&paths, cases::check_against_csound));
}

#[test]
fn examples_match_csound_unless_their_miss_is_explained() {
    let misses = examples::known_misses();
    assert_none(&failures(&playable_examples(), |path| {
        match (
            examples::compare(path),
            misses.contains_key(&*path.file_name().unwrap().to_string_lossy()),
        ) {
            (Ok(_), true) => anyhow::bail!("it matches now: take it out of parity/misses.tsv"),
            (Err(error), false) => Err(error),
            _ => Ok(()),
        }
    }));
}

#[test]
fn examples_give_the_same_bits_every_way_and_never_allocate() {
    assert_none(&failures(&playable_examples(), examples::check_invariance));
}
