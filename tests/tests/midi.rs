//! MIDI in and out, against Csound. A piece in `midi/` lists the messages that it is played in
//! comments, each as `; midi MILLISECONDS BYTES`.

use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use endop_dsp::{Block, Engine, Mode, Settings};
use endop_lang::midi_file::MidiFile;
use endop_lang::piece::Piece;
use endop_tests::{cases, failures, pieces_in, rendering};

/// At the default tempo, this many ticks to the beat make a tick a millisecond.
const TICKS_PER_BEAT: u16 = 500;

fn midi_file(piece: &str) -> Result<Vec<u8>> {
    let (mut track, mut last_ms) = (Vec::new(), 0);
    for line in piece.lines().filter_map(|line| line.strip_prefix("; midi ")) {
        let mut words = line.split_whitespace();
        let ms: u16 = words.next().context("a message has a time")?.parse()?;
        let ticks = ms - std::mem::replace(&mut last_ms, ms);
        track.extend([0x80 | (ticks >> 7) as u8, ticks as u8 & 0x7F]);
        for byte in words {
            track.push(u8::from_str_radix(byte, 16)?);
        }
    }
    track.extend([0, 0xFF, 0x2F, 0]);
    let (division, length) = (TICKS_PER_BEAT.to_be_bytes(), (track.len() as u32).to_be_bytes());
    Ok([&b"MThd\0\0\0\x06\0\0\0\x01"[..], &division, b"MTrk", &length, &track].concat())
}

#[test]
fn midi_files_play_as_in_csound() {
    let pieces = pieces_in("midi", &[]);
    let failed = failures(&pieces, |path| {
        let (folder, text) = (tempfile::tempdir()?, std::fs::read_to_string(path)?);
        std::fs::write(folder.path().join("keys.mid"), midi_file(&text)?)?;
        std::fs::write(folder.path().join("piece.csd"), text)?;
        cases::check_against_csound(&folder.path().join("piece.csd"))
    });
    assert!(!pieces.is_empty() && failed.is_empty(), "{}", failed.join("\n"));
}

/// Each message with its sample.
fn sent_by_endop(mut piece: Piece) -> Result<Vec<(u64, [u8; 3])>> {
    let patch =
        endop_dsp::build(&mut piece, &Settings::default(), &|| false).context("it has errors")?;
    let mut engine = Engine::new(Mode::Offline);
    engine.install(patch);
    let (mut sent, mut samples, latency) = (Vec::new(), [0.0; 7], engine.latency_samples());
    for start in (0..).step_by(samples.len()) {
        let played = engine.process(Block::new(&mut [&mut samples]));
        engine.take_midi(samples.len(), |event| {
            sent.push(((start + event.offset_samples - latency) as u64, event.bytes))
        });
        if played < samples.len() {
            break;
        }
    }
    Ok(sent)
}

fn sent_by_csound(path: &Path, sample_rate_hz: f64, ksmps: usize) -> Result<Vec<(u64, [u8; 3])>> {
    let folder = tempfile::tempdir()?;
    let mut command = Command::new("timeout");
    command.args(["10", "csound", "-n", "-d", "--midioutfile=sent.mid"]).arg(path);
    let output = command.current_dir(&folder).stdin(Stdio::null()).output()?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let file = MidiFile::parse(&std::fs::read(folder.path().join("sent.mid"))?);
    Ok(file.map_err(anyhow::Error::msg)?.at_samples(sample_rate_hz, ksmps))
}

#[test]
fn an_orchestra_sends_what_it_sends_in_csound() -> Result<()> {
    let path = endop_tests::tests_folder().join("midi_out/messages.csd");
    let mut wanted = sent_by_csound(&path, 1000.0, 10)?;
    // Csound's `midion2` begins by ending a note that it has not played.
    wanted.retain(|(_, bytes)| *bytes != [0x80, 0, 0]);
    assert!(wanted.len() > 40);
    assert_eq!(sent_by_endop(rendering::open(&path)?)?, wanted);
    Ok(())
}

#[test]
fn streams_and_wide_values_are_sent_as_in_csound() -> Result<()> {
    let path = endop_tests::tests_folder().join("midi_out/streams.csd");
    let wanted = sent_by_csound(&path, 1000.0, 10)?;
    assert!(wanted.len() > 60);
    assert_eq!(sent_by_endop(rendering::open(&path)?)?, wanted);
    Ok(())
}

/// Csound leaves these out of its MIDI files, so the bytes are from the MIDI standard.
#[test]
fn the_clock_ticks_between_start_and_stop() -> Result<()> {
    let path = endop_tests::tests_folder().join("midi_out/clock.csd");
    let sent = sent_by_endop(rendering::open(&path)?)?;
    let sent: Vec<_> = sent.into_iter().map(|(sample, [status, ..])| (sample, status)).collect();
    let ticks = [0, 20, 50, 70].map(|sample| (sample, 0xF8));
    let after = [0xFC, 0xFB, 0xFF, 0xFE].map(|status| (100, status));
    assert_eq!(sent, [&[(0, 0xFA)][..], &ticks, &after].concat());
    Ok(())
}

/// The texts are those that Csound writes.
#[test]
fn settings_of_controllers_are_added_to_files() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let [saved, presets] = ["saved.txt", "presets.txt"].map(|name| folder.path().join(name));
    let orchestra = format!(
        "sr = 1000 \n ksmps = 10 \n instr 1 \n kSaved[] ctrlsave 2, 5, 7 \n ctrlprint kSaved, {{{{{}}}}}
        k1 ctrlpreset 3, kSaved \n k2 ctrlpreset 1, 4, 1, 2 \n ctrlprintpresets {{{{{}}}}} \n endin",
        saved.display(),
        presets.display()
    );
    let score = "i 1 0 0.01 \n i 1 0.02 0.01";
    let mut piece = Piece::from_parts(Some(("a.orc", &orchestra)), Some(("a.sco", score)));
    let mut settings = Settings::default();
    settings.writable_folders = vec![folder.path().to_owned()];
    let mut engine = Engine::new(Mode::Offline);
    engine.install(endop_dsp::build(&mut piece, &settings, &|| false).context("it has errors")?);
    engine.process(Block::new(&mut [&mut [0.0; 100]]));
    assert_eq!(std::fs::read_to_string(saved)?, "\n ctrlinit\t2, 5,0, 7,127\n\n".repeat(2));
    let lines = "\n kpre1 ctrlpreset\t1 , 4, 1, 2\n\n kpre3 ctrlpreset\t3 , 2, 5, 0, 7, 127\n\n\n";
    assert_eq!(std::fs::read_to_string(presets)?, lines.repeat(2));
    Ok(())
}

#[test]
fn a_note_that_is_cut_off_leaves_no_key_down() -> Result<()> {
    let orchestra =
        "sr = 1000 \n ksmps = 10 \n instr 1 \n noteondur 1, 60, 70, 9 \n midion 2, 61, 71 \n endin
        instr 2 \n turnoff2_i 1, 0, 0 \n endin";
    let piece = Piece::from_parts(
        Some(("cut.orc", orchestra)),
        Some(("cut.sco", "i 1 0 1 \n i 2 0.03 0.05")),
    );
    let sent: Vec<_> = sent_by_endop(piece)?.into_iter().map(|(_, bytes)| bytes).collect();
    assert_eq!(sent, [[0x90, 60, 70], [0x91, 61, 71], [0x80, 60, 70], [0x81, 61, 71]]);
    Ok(())
}
