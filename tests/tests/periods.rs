//! The opcodes' cases again, under a local ksmps and with notes that start inside a period.
//!
//! A case lists the channels that cannot agree, on a line of one of these kinds:
//! - `; follows the orchestra's control rate: 1 3`, for opcodes that ignore a local one in Csound too.
//! - `; differs with exact starts: 1 3`, for opcodes that Csound runs for the whole period, or whose
//!   signals it reads from the period's start. `all` says that Csound fails.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use endop_lang::piece::Piece;
use endop_tests::rendering::{Audio, Way, render, render_every_way};
use endop_tests::{comparison, csound, failures, pieces_in};

/// Their cases are about time, printing or the order of notes, which a period's length changes.
const NOT_ABOUT_SOUND: [&str; 7] =
    ["arrays", "channels", "language", "midi", "notes", "printing", "strings"];

fn cases() -> Vec<PathBuf> {
    let is_about_sound = |path: &PathBuf| {
        !NOT_ABOUT_SOUND.iter().any(|family| path.parent().is_some_and(|own| own.ends_with(family)))
    };
    pieces_in("opcodes", &[]).into_iter().filter(is_about_sound).collect()
}

struct Case {
    text: String,
    folder: PathBuf,
    sample_rate_hz: f64,
    ksmps: usize,
}

impl Case {
    fn open(path: &Path) -> Result<Self> {
        let (text, folder) = (std::fs::read_to_string(path)?, path.with_file_name(""));
        let (header, _) =
            endop_dsp::check(&mut Piece::from_csd("", &text), &|| false).context("no header")?;
        Ok(Self { text, folder, sample_rate_hz: header.sample_rate_hz, ksmps: header.ksmps })
    }

    /// The text with `first_line` atop each instrument, and its notes' starts and lengths rounded
    /// to whole steps and then made longer.
    fn rewritten(&self, first_line: &str, step_samples: usize, extra_samples: f64) -> String {
        let moved = |word: &str, least_steps: f64| {
            let step = step_samples as f64;
            let steps = word.parse::<f64>().ok().filter(|&seconds| seconds >= 0.0)?
                * self.sample_rate_hz
                / step;
            Some((steps.round().max(least_steps) * step + extra_samples) / self.sample_rate_hz)
        };
        let note = |line: &str| {
            let words: Vec<_> = line.strip_prefix('i')?.split_whitespace().collect();
            let [p1, p2, p3, rest @ ..] = &words[..] else { return None };
            p1.parse::<f64>().ok()?;
            Some(format!("i {p1} {} {} {}\n", moved(p2, 0.0)?, moved(p3, 1.0)?, rest.join(" ")))
        };
        let rewrite = |line: &str| match line.starts_with("instr ") {
            true => format!("{line}\n{first_line}\n"),
            false => note(line).unwrap_or_else(|| format!("{line}\n")),
        };
        self.text.lines().map(rewrite).collect()
    }

    /// The rest of the line that starts so, or nothing.
    fn stated(&self, start: &str) -> &str {
        self.text.lines().find_map(|line| line.strip_prefix(start)).unwrap_or_default()
    }

    fn piece(&self, text: &str) -> Piece {
        let mut piece = Piece::from_csd("case.csd", text);
        piece.includes.folders.push(self.folder.clone());
        piece
    }
}

fn differing_channels(ours: &Audio, reference: &Audio) -> String {
    let only = |audio: &Audio, index: usize| Audio {
        channels: vec![audio.channels[index].clone()],
        ..*audio
    };
    let differs = |&index: &usize| {
        comparison::expect_match(&only(ours, index), &only(reference, index)).is_err()
    };
    let differing = (0..reference.channels.len()).filter(differs);
    differing.map(|index| (index + 1).to_string()).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_local_ksmps_sounds_as_the_same_global_one() {
    let failed = failures(&cases(), |path| {
        let case = Case::open(path)?;
        let global = render(case.piece(&case.rewritten("", 2 * case.ksmps, 0.0)), Way::USUAL)?;
        let mut local =
            case.piece(&case.rewritten(&format!("setksmps {}", case.ksmps), 2 * case.ksmps, 0.0));
        local.options.ksmps = Some(2 * case.ksmps);
        let local = render(local, Way::USUAL)?;
        ensure!(!local.has_errors && local.allocations == 0, "{}", local.diagnostics);
        let listed = case.stated("; follows the orchestra's control rate: ");
        let channels = differing_channels(&local.audio, &global.audio);
        ensure!(channels == listed, "the channels that differ are {channels}");
        Ok(())
    });
    assert!(failed.is_empty(), "{}", failed.join("\n"));
}

#[test]
fn notes_inside_a_period_sound_as_in_csound() {
    let failed = failures(&cases(), |path| {
        let case = Case::open(path)?;
        // Csound misplaces the first `outch` of a period, so that one is silent.
        let text = case.rewritten("outch 1, a(0)", case.ksmps, (case.ksmps / 3) as f64 + 0.25);
        let options = "<CsOptions>\n--sample-accurate\n";
        let text = match text.contains("<CsOptions>") {
            true => text.replace("<CsOptions>", options),
            false => {
                text.replace("<CsInstruments>", &format!("{options}</CsOptions>\n<CsInstruments>"))
            }
        };
        let ours = render_every_way(|| Ok(case.piece(&text)))?;
        ensure!(!ours.has_errors, "{}", ours.diagnostics);
        let listed = case.stated("; differs with exact starts: ");
        if listed == "all" || text.contains("; compare spectrum") {
            return Ok(());
        }
        let reference = csound::reference_of(text.as_bytes(), &case.folder)?;
        let channels = differing_channels(&ours.audio, &reference.audio);
        ensure!(channels == listed, "the channels that differ are {channels}");
        Ok(())
    });
    assert!(failed.is_empty(), "{}", failed.join("\n"));
}

/// Whatever the blocks, and so however many periods run in a row.
#[test]
fn live_each_period_sees_the_transport_at_its_own_start() -> Result<()> {
    let orchestra = "sr = 8000\nksmps = 5\nnchnls = 1\n0dbfs = 1\n\
        instr 1\naTime = chnget:k(\"TIME_IN_SAMPLES\")\nout aTime\nendin\n";
    let period_start = |sample: usize| if sample < 2000 { (sample / 5 * 5) as f64 } else { 0.0 };
    for block_samples in [1, 37, 512] {
        let piece = Piece::from_parts(Some(("t.orc", orchestra)), Some(("t.sco", "i 1 0 0.25\n")));
        let audio = render(piece, Way { block_samples, is_live: true, ..Way::USUAL })?.audio;
        assert_eq!(audio.channels[0][..3000], Vec::from_iter((0..3000).map(period_start)));
    }
    Ok(())
}
