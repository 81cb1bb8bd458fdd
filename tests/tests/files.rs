//! Sound files as the engine reads them: as its input, and for notes in a live patch.

use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use endop_dsp::{Block, Engine, MessageKind, MidiEvent, Mode, Settings};
use endop_lang::piece::Piece;
use endop_tests::rendering::{render_every_way, results};

const HEADER: &str = "sr = 1000 \n ksmps = 10 \n nchnls = 2 \n 0dbfs = 4";
const FRAMES: usize = 25;

fn frame(index: usize) -> [f64; 2] {
    [(index + 1) as f64 / 64.0, -0.25]
}

fn write_sound(path: &Path) -> Result<()> {
    let format = hound::WavSpec {
        channels: 2,
        sample_rate: 1000,
        bits_per_sample: 16,
        sample_format: hound::SampleFormat::Int,
    };
    let mut file = hound::WavWriter::create(path, format)?;
    (0..FRAMES)
        .flat_map(frame)
        .try_for_each(|sample| file.write_sample((sample * 32_768.0) as i16))?;
    Ok(file.finalize()?)
}

fn piece(folder: &Path, options: &str, orchestra: &str, score: &str) -> Piece {
    let text = format!(
        "<CsOptions>\n{options}\n</CsOptions>\n<CsInstruments>\n{HEADER}\n{orchestra}\n</CsInstruments>\n<CsScore>\n{score}\n</CsScore>"
    );
    let mut piece = Piece::from_csd("piece.csd", &text);
    piece.includes.folders.push(folder.to_owned());
    piece
}

#[test]
fn the_input_file_is_heard_and_then_silence() -> Result<()> {
    let folder = tempfile::tempdir()?;
    write_sound(&folder.path().join("ramp.wav"))?;
    let orchestra = "instr 1 \n aleft, aright ins \n outs aleft, aright \n prints \"R %s\\n\", strget(12) \n endin";
    let rendering = render_every_way(|| {
        Ok(piece(folder.path(), "-i ramp.wav --strset12=twelve", orchestra, "i 1 0 0.04"))
    })?;
    for (channel, samples) in rendering.audio.channels.iter().enumerate() {
        let wanted: Vec<_> =
            (0..40).map(|index| if index < FRAMES { frame(index)[channel] } else { 0.0 }).collect();
        assert_eq!(*samples, wanted);
    }
    assert_eq!(results(&rendering.printed), ["R twelve"]);
    Ok(())
}

#[test]
fn a_missing_file_can_be_listed() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let mut piece = piece(folder.path(), "-i lost.wav", "", "");
    assert!(endop_dsp::build(&mut piece, &Settings::default(), &|| false).is_none());
    let missing: Vec<_> = piece
        .diagnostics
        .iter()
        .filter_map(|diagnostic| endop_dsp::missing_file(&diagnostic.message))
        .collect();
    assert_eq!(missing, ["lost.wav"]);
    Ok(())
}

/// Holds a key in a live engine until it sounds or fails. Gives the left channel, and the errors.
fn play_live(orchestra: &str) -> Result<(Vec<f64>, String)> {
    let folder = tempfile::tempdir()?;
    write_sound(&folder.path().join("key60.wav"))?;
    let mut settings = Settings::default();
    settings.mode = Mode::Live;
    let patch =
        endop_dsp::build(&mut piece(folder.path(), "", orchestra, ""), &settings, &|| false);
    let mut engine = Engine::new(Mode::Live);
    engine.install(patch.context("the piece has errors")?);
    let (mut heard, mut errors, started) = (Vec::new(), String::new(), Instant::now());
    let (key, allocations) = (
        [MidiEvent { offset_samples: 0, bytes: [0x90, 60, 100] }],
        assert_no_alloc::violation_count(),
    );
    // The time limit only keeps a fault from hanging the test.
    while heard.iter().all(|&sample| sample == 0.0)
        && errors.is_empty()
        && started.elapsed() < Duration::from_secs(60)
    {
        let (mut left, mut right) = ([0.0; 10], [0.0; 10]);
        let mut outputs = [&mut left[..], &mut right[..]];
        let mut block = Block::new(&mut outputs);
        block.midi = if heard.is_empty() { &key } else { &[] };
        assert_no_alloc::assert_no_alloc(|| engine.process(block));
        engine.take_messages(|message| {
            errors += if message.kind == MessageKind::Error { message.text } else { "" }
        });
        heard.extend(left);
        std::thread::sleep(Duration::from_millis(1));
    }
    assert_eq!(assert_no_alloc::violation_count(), allocations);
    Ok((heard, errors))
}

fn first_period() -> Vec<f64> {
    (0..10).map(|index| frame(index)[0]).collect()
}

#[test]
fn a_file_that_the_orchestra_names_is_ready_for_the_first_note() -> Result<()> {
    let (heard, errors) =
        play_live("instr 1 \n aleft, aright soundin \"key60.wav\" \n outs aleft, aright \n endin")?;
    assert_eq!((heard, &*errors), ([vec![0.0; 10], first_period()].concat(), ""));
    Ok(())
}

#[test]
fn a_note_waits_for_a_file_whose_name_it_builds() -> Result<()> {
    let (heard, errors) = play_live(
        "instr 1 \n aleft, aright soundin sprintf(\"key%d.wav\", notnum()) \n outs aleft, aright \n endin",
    )?;
    assert_eq!((&heard[heard.len() - 10..], &*errors), (&first_period()[..], ""));
    Ok(())
}

#[test]
fn a_note_that_has_waited_names_the_file_that_is_missing() -> Result<()> {
    let (_, errors) =
        play_live("instr 1 \n aleft, aright soundin sprintf(\"lost%d.wav\", notnum()) \n endin")?;
    assert_eq!(endop_dsp::missing_file(&errors), Some("lost60.wav"));
    Ok(())
}

#[test]
fn a_piece_writes_only_offline_and_below_the_allowed_folders() -> Result<()> {
    let root = tempfile::tempdir()?;
    let allowed = root.path().join("allowed");
    std::fs::create_dir(&allowed)?;
    let writes = |mode: Mode, name: &str| -> Result<bool> {
        let (path, mut settings) = (allowed.join(name), Settings::default());
        (settings.mode, settings.writable_folders) = (mode, vec![allowed.clone()]);
        let orchestra = format!(
            "instr 1 \n fout {{{{{}}}}}, 14, upsamp(1) \n endin \n schedule 1, 0, 0.02",
            path.display()
        );
        let patch =
            endop_dsp::build(&mut piece(&allowed, "", &orchestra, "f 0 0.05"), &settings, &|| {
                false
            });
        let mut engine = Engine::new(mode);
        engine.install(patch.context("the piece has errors")?);
        engine.process(Block::new(&mut [&mut [0.0; 100]]));
        drop(engine);
        Ok(path.exists())
    };
    assert!(writes(Mode::Offline, "inside.wav")?);
    assert!(!writes(Mode::Offline, "../outside.wav")?);
    assert!(!writes(Mode::Live, "live.wav")?);
    Ok(())
}
