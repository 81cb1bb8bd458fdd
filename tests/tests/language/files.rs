//! Files as people save them.

use endop_lang::piece::Piece;
use endop_lang::source::decode;
use endop_tests::rendering::{Way, open, render};

use crate::{assert_has, printed_by, run};

const PIECE: &str = "Hi, here is my <CsScore> and all:\n<CsoundSynthesizer>\n<CsScore>\ni1 0 0 7 ; é\n</CsScore>\n<Odd>\n</Odd>\n\
                     <CsInstruments>\ninstr 1\n\tprints \"R é %d\\n\", p4\nendin\n</CsInstruments>\n</CsoundSynthesizer>\nBye";

#[test]
fn encodings_and_line_ends() {
    let utf16 = |bytes: fn(u16) -> [u8; 2], mark: &str| {
        (mark.to_owned() + PIECE).encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let legacy = |text: &str, e_acute: u8| {
        text.chars()
            .map(|letter| if letter == 'é' { e_acute } else { letter as u8 })
            .collect::<Vec<_>>()
    };
    let variants = [
        PIECE.into(),
        format!("\u{feff}{PIECE}\u{1a}").into(),
        PIECE.replace('\n', "\r\n").into(),
        PIECE.replace("i1 0", "i1\u{a0}0").into(),
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        utf16(u16::to_le_bytes, ""),
        legacy(PIECE, 0xE9),
        legacy(&PIECE.replace('\n', "\r"), 0x8E),
    ];
    for (index, bytes) in variants.iter().enumerate() {
        assert_eq!(
            printed_by(&render(Piece::from_csd("a.csd", &decode(bytes)), Way::USUAL).unwrap()),
            "é 7",
            "variant {index}"
        );
    }
}

#[test]
fn includes_are_found_beside_the_file_that_includes_them() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("my pièces")).unwrap();
    let files = [
        ("my pièces/outer.udo", "#ifndef OUTER\n#define OUTER ##\n#include \"inner.udo\"\n#endif"),
        ("my pièces/inner.udo", "giX = 4\ngiY = iWrong"),
        (
            "a.csd",
            "<CsInstruments>\n#include \"my pièces\\outer.udo\"\n#include \"my pièces/outer.udo\"\n</CsInstruments>",
        ),
    ];
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let diagnostics =
        render(open(&folder.path().join("a.csd")).unwrap(), Way::USUAL).unwrap().diagnostics;
    assert_has(
        &diagnostics,
        &["inner.udo:2:7", "included from here", "outer.udo:3:1", "a.csd:2:1"],
    );
    assert_eq!(diagnostics.matches("error").count(), 1);
}

#[test]
fn characters_from_a_word_processor_are_named() {
    assert_has(
        &run("instr 1\nprints “hi”\ni1 = −1\ni2 = 0,5\nendin", "").diagnostics,
        &["curly quote", "typographic minus", "decimal comma"],
    );
    let warned = run("instr 1\nendin", "i1 0 1 −6").diagnostics;
    assert_has(&warned, &["warning", "typographic minus", "test.sco:1:8"]);
}
