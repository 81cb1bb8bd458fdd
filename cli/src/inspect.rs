//! The commands that play nothing: `score`, `check` and `opcodes`.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use endop_dsp::reference;
use endop_lang::diagnostics::{Diagnostic, Severity};
use endop_lang::piece::Piece;
use serde_json::{Value, json};

use crate::failure::Failure;
use crate::pieces::{self, has_extension};
use crate::terminal;

pub fn score(file: &Path, output: Option<&Path>) -> Result<(), Failure> {
    let mut piece = pieces::open(&[file.to_owned()], true)?;
    let score = endop_dsp::expand_score(&mut piece);
    let text = output.map(|_| score.to_string()).unwrap_or_default();
    let is_there_already = |path: &&Path| {
        path.metadata().is_ok_and(|about| about.is_file() && about.len() == text.len() as u64)
            && std::fs::read(path).is_ok_and(|bytes| bytes == text.as_bytes())
    };
    let changed = output.filter(|path| !is_there_already(path));
    changed
        .into_iter()
        .try_for_each(|path| pieces::expect_replaceable(path, &[file.to_owned()], &piece))?;
    pieces::report(&piece, Severity::Warning)?;
    match (output, changed) {
        (_, Some(path)) => save(path, &text)
            .map_err(|error| Failure::Work(format!("cannot write `{}`: {error}", path.display()))),
        (Some(_), None) => Ok(()),
        (None, _) => terminal::print(score),
    }
}

fn save(path: &Path, text: &str) -> std::io::Result<()> {
    if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
        return std::fs::write(path, text);
    }
    let (file, path) = crate::sound_file::temporary_file_for(path)?;
    std::fs::write(&file, text)?;
    Ok(file.persist(path).map(drop)?)
}

pub fn check(files: &[PathBuf], as_json: bool) -> Result<(), Failure> {
    let (mut found, mut has_errors) = (Vec::new(), false);
    for paths in files.chunk_by(|one, next| has_extension(one, "orc") && has_extension(next, "sco"))
    {
        let mut piece = pieces::open(paths, false)?;
        endop_dsp::check(&mut piece, &|| false);
        has_errors |= piece.has_errors();
        if as_json {
            found.extend(
                piece.diagnostics.iter().map(|diagnostic| to_json(&piece, diagnostic, &paths[0])),
            );
        } else {
            piece.diagnostics.iter().for_each(|diagnostic| terminal::show(&piece, diagnostic));
        }
    }
    if as_json {
        terminal::print(format_args!("{:#}\n", Value::Array(found)))?;
    }
    if has_errors { Err(Failure::Piece) } else { Ok(()) }
}

fn to_json(piece: &Piece, diagnostic: &Diagnostic, path: &Path) -> Value {
    let place = piece.sources.locate(diagnostic.span);
    json!({
        "file": place.as_ref().map_or_else(|| path.display().to_string(), |place| place.file.to_owned()),
        "line": place.as_ref().map(|place| place.line),
        "column": place.as_ref().map(|place| place.column),
        "severity": format!("{:?}", diagnostic.severity).to_lowercase(),
        "message": diagnostic.message,
        "help": diagnostic.help,
        "rendered": piece.sources.render(diagnostic, false),
    })
}

pub fn opcodes(name: Option<&str>, as_markdown: bool) -> Result<(), Failure> {
    let Some(name) = name else {
        return terminal::print(if as_markdown {
            reference::markdown()
        } else {
            reference::names().join("\n") + "\n"
        });
    };
    let mut text = String::new();
    for entry in reference::entries(name) {
        let _ = writeln!(text, "{}\n\n    {}\n", entry.forms.join("\n"), entry.description);
        text.extend(entry.details.iter().map(|paragraph| format!("    {paragraph}\n\n")));
        if let Some(example) = entry.example {
            text.extend(example.lines().map(|line| format!("        {line}\n")));
            text.push('\n');
        }
    }
    if text.is_empty() {
        let error = Diagnostic::error(Default::default(), format!("Endop has no opcode `{name}`"));
        let error = error.with_suggestion(name, reference::names());
        return Err(Failure::Work(
            [error.message].into_iter().chain(error.help).collect::<Vec<_>>().join("; "),
        ));
    }
    terminal::print(format_args!("{}\n", text.trim_end()))
}
