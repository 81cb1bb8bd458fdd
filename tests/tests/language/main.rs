//! The language: the defining documents' statements and examples, restated, and the rest of it.

mod errors;
mod expressions;
mod files;
mod limits;
mod loops;
mod macros;
mod manual;
mod options;
mod orchestra;
mod properties;
mod statements;
mod udos;

use endop_lang::piece::Piece;
use endop_tests::rendering::{Rendering, render_every_way, results};

const HEADER: &str = "sr = 1000\nksmps = 10\nnchnls = 1\n0dbfs = 1\n";

fn diagnostics_of(piece: &Piece) -> String {
    piece
        .diagnostics
        .iter()
        .map(|diagnostic| piece.sources.render(diagnostic, false) + "\n")
        .collect()
}

fn read_score(text: &str) -> (String, Piece) {
    let mut piece = Piece::from_parts(None, Some(("test.sco", text)));
    let score = endop_dsp::expand_score(&mut piece).to_string();
    (score.trim_end_matches("e\n").trim_end().replace('\n', " | "), piece)
}

/// The expanded score, with ` | ` between its statements.
fn score(text: &str) -> String {
    let (score, piece) = read_score(text);
    assert!(!piece.has_errors(), "{}", diagnostics_of(&piece));
    score
}

fn score_error(text: &str) -> String {
    let (_, piece) = read_score(text);
    assert!(piece.has_errors(), "`{text}` has no error");
    diagnostics_of(&piece)
}

/// The value of a score expression.
fn value(expression: &str) -> f64 {
    values(&format!("i 1 0 1 [{expression}]"))[0]
}

/// The p4 of each note.
fn values(text: &str) -> Vec<f64> {
    let statements = score(text);
    statements
        .split(" | ")
        .filter(|statement| statement.starts_with('i'))
        .map(|note| note.split(' ').nth(4).unwrap().parse().unwrap())
        .collect()
}

/// The orchestra's own lines count from 5.
fn run(orchestra: &str, score: &str) -> Rendering {
    let orchestra = HEADER.to_owned() + orchestra;
    render_every_way(|| {
        Ok(Piece::from_parts(Some(("test.orc", &orchestra)), Some(("test.sco", score))))
    })
    .unwrap()
}

/// What is printed after each `R `, with ` | ` between the lines.
fn printed_by(rendering: &Rendering) -> String {
    results(&rendering.printed).iter().map(|line| &line[2..]).collect::<Vec<_>>().join(" | ")
}

fn prints(orchestra: &str, score: &str) -> String {
    let rendering = run(orchestra, score);
    assert!(!rendering.has_errors, "{}", rendering.diagnostics);
    printed_by(&rendering)
}

#[track_caller]
fn assert_has(text: &str, fragments: &[&str]) {
    for fragment in fragments {
        assert!(text.contains(fragment), "`{fragment}` is not in:\n{text}");
    }
}
