//! The code in the manual.

use endop_lang::piece::Piece;

use crate::diagnostics_of;

#[test]
fn every_sample_in_the_manual_compiles() {
    let mut count = 0;
    for page in endop_tests::tests_folder().with_file_name("docs").read_dir().unwrap() {
        let text =
            String::from_utf8_lossy(&std::fs::read(page.unwrap().path()).unwrap()).into_owned();
        for sample in text.split("```csound-").skip(1) {
            let (kind, code) = sample.split_once("```").unwrap().0.split_once('\n').unwrap();
            let (orchestra, score) =
                if kind == "score" { ("instr 1\nendin", code) } else { (code, "") };
            let mut piece =
                Piece::from_parts(Some(("sample.orc", orchestra)), Some(("sample.sco", score)));
            endop_dsp::check(&mut piece, &|| false);
            assert!(!piece.has_errors(), "{}", diagnostics_of(&piece));
            count += 1;
        }
    }
    assert!(count >= 5);
}
