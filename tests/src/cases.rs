//! The two kinds of render test.
//!
//! A piece in `cases/` ends with what it must do: its `; expect` lines are all that it prints that
//! starts with `R `, and its diagnostics contain each `; error` or `; warning` line.
//!
//! A piece in `opcodes/` must sound and print as it does in Csound, each channel by itself. With the
//! line `; compare spectrum` it need only match in level, pitch and spectrum.

use std::path::Path;

use anyhow::{Result, ensure};

use crate::rendering::{open, render_every_way, results};
use crate::{comparison, csound};

pub fn check_expectations(path: &Path) -> Result<()> {
    let (text, rendering) = (std::fs::read_to_string(path)?, render_every_way(|| open(path))?);
    let stated =
        |prefix: &'static str| text.lines().filter_map(move |line| line.strip_prefix(prefix));
    let (expected, diagnostics) = (stated("; expect ").collect::<Vec<_>>(), &rendering.diagnostics);
    ensure!(!expected.is_empty() || stated("; error ").count() > 0, "the case expects nothing");
    for fragment in stated("; error ").chain(stated("; warning ")) {
        ensure!(diagnostics.contains(fragment), "`{fragment}` is not in:\n{diagnostics}");
    }
    ensure!(
        rendering.has_errors == (stated("; error ").count() > 0),
        "the errors are not as expected:\n{diagnostics}"
    );
    ensure!(
        results(&rendering.printed) == expected,
        "it prints {:#?}",
        results(&rendering.printed)
    );
    Ok(())
}

pub fn check_against_csound(path: &Path) -> Result<()> {
    let (ours, reference) = (render_every_way(|| open(path))?, csound::reference(path)?);
    ensure!(!ours.has_errors, "{}", ours.diagnostics);
    let (own, wanted) = (results(&ours.printed), results(&reference.printed));
    let first_difference = own.iter().zip(&wanted).find(|(own, wanted)| own != wanted);
    ensure!(
        own == wanted,
        "it prints {} lines and Csound {}; the first that differ: {first_difference:?}",
        own.len(),
        wanted.len()
    );
    let sounds = reference.audio.channels.iter().flatten().any(|sample| *sample != 0.0);
    ensure!(sounds || !wanted.is_empty(), "the piece neither sounds nor prints");
    if std::fs::read_to_string(path)?.lines().any(|line| line.starts_with("; compare spectrum")) {
        comparison::expect_same_spectrum(&ours.audio, &reference.audio)
    } else {
        comparison::expect_each_channel_to_match(&ours.audio, &reference.audio)
    }
}
