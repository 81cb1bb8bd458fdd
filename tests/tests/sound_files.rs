//! What `fout` and its kin write, and where they may.

use std::path::Path;
use std::process::{Command, Stdio};

use endop_dsp::{Block, Engine, MessageKind, Mode, Settings};
use endop_lang::piece::Piece;

/// Plays up to a second with `$DIR` as the folder, of which only `allowed` may be written, and
/// gives the first channel and the errors and warnings.
fn play(folder: &Path, mode: Mode, instruments: &str, score: &str) -> (Vec<f64>, String) {
    let orchestra = format!("sr = 48000\nksmps = 16\n0dbfs = 2\n{instruments}")
        .replace("$DIR", &folder.display().to_string().replace('\\', "/"));
    let mut piece = Piece::from_parts(Some(("test.orc", &orchestra)), Some(("test.sco", score)));
    let mut settings = Settings::default();
    (settings.mode, settings.writable_folders) = (mode, vec![folder.join("allowed")]);
    std::fs::create_dir_all(&settings.writable_folders[0]).unwrap();
    let mut engine = Engine::new(mode);
    engine.install(endop_dsp::build(&mut piece, &settings, &|| false).unwrap());

    let (mut samples, mut problems) = (vec![0.0; 48_000], String::new());
    let allocations = assert_no_alloc::violation_count();
    assert_no_alloc::assert_no_alloc(|| engine.process(Block::new(&mut [&mut samples])));
    assert_eq!(assert_no_alloc::violation_count(), allocations);
    engine.take_messages(|message| {
        if message.kind != MessageKind::Print {
            problems += message.text;
        }
    });
    (samples.split_off(engine.latency_samples()), problems)
}

#[test]
fn a_file_holds_every_sample_even_if_its_note_is_cut_off() {
    let folder = tempfile::tempdir().unwrap();
    let instruments = "instr 1 \n aramp line 0, 1, 1 \n fout \"$DIR/allowed/ramp.wav\", 16, aramp, -aramp \n endin";
    assert_eq!(play(folder.path(), Mode::Offline, instruments, "i1 0 5").1, "");

    let mut file = hound::WavReader::open(folder.path().join("allowed/ramp.wav")).unwrap();
    assert_eq!((file.spec().channels, file.spec().sample_rate), (2, 48_000));
    assert!(file.duration().abs_diff(48_000) <= 16);
    for (index, sample) in file.samples::<f32>().enumerate() {
        let level = (index / 2) as f32 / 48_000.0 / 2.0;
        assert!((sample.unwrap() - if index % 2 == 0 { level } else { -level }).abs() < 1e-6);
    }
}

#[test]
fn a_later_note_reads_back_each_format() {
    for (format, raw_format, level) in [
        (17, 0, 0.25),
        (21, 0, 0.25),
        (14, 0, 0.25),
        (15, 0, 0.25),
        (19, 0, 0.25),
        (24, 0, 0.25),
        (26, 0, 0.25),
        (28, 0, 0.25),
        (44, 0, 0.25),
        (45, 0, 0.25),
        (46, 0, 0.25),
        (0, -7, 0.5),
        (39, -10, 0.5),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let instruments = format!(
            "instr 1 \n asignals[] init 1 \n asignals[0] = 0.5 \n fout \"$DIR/allowed/take\", {format}, asignals \n endin
             instr 2 \n asignal diskin2 \"$DIR/allowed/take\", 1, 0, 0, {raw_format} \n out asignal \n endin"
        );
        let (samples, problems) =
            play(folder.path(), Mode::Offline, &instruments, "i1 0 0.1 \n i2 0.25 0.5");
        assert_eq!(problems, "");
        assert_eq!(samples[12_000..16_800], [level; 4800], "format {format}");
        assert_eq!(samples[16_800], 0.0, "format {format}");
    }
}

#[test]
fn samples_of_one_byte_are_those_of_csound() {
    let a_law = [0x29, 0x2C, 0x20, 0x27, 0x39, 0x30, 0x09, 0x19, 0xD5, 0x99, 0x89, 0xB0];
    let mu_law = [0x03, 0x06, 0x0A, 0x0D, 0x12, 0x1A, 0x22, 0x32, 0xFF, 0xB2, 0xA2, 0x9A];
    let unsigned = [0x0C, 0x1B, 0x29, 0x38, 0x46, 0x54, 0x63, 0x71, 0x80, 0x8E, 0x9C, 0xAB];
    let signed = unsigned.map(|byte| byte ^ 0x80);
    for (format, wanted) in
        [(3, mu_law), (12, a_law), (17, unsigned), (21, signed), (22, a_law), (23, mu_law)]
    {
        let folder = tempfile::tempdir().unwrap();
        let instruments = format!(
            "instr 1 \n aramp line -1, 16 / sr, 1 \n fout \"$DIR/allowed/take\", {format}, aramp * 1.8 \n endin
             instr 2 \n out diskin2:a(\"$DIR/allowed/take\") \n endin"
        );
        let (samples, problems) =
            play(folder.path(), Mode::Offline, &instruments, "i1 0 [16 / 48000] \n i2 0.25 0.5");
        assert_eq!(problems, "");
        let file = std::fs::read(folder.path().join("allowed/take")).unwrap();
        assert_eq!(file[file.len() - 16..][..12], wanted, "format {format}");
        assert!((samples[12_000] + 0.9).abs() < 0.02, "format {format} is read back wrongly");
    }
}

#[test]
fn nothing_is_written_outside_the_allowed_folders() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("allowed")).unwrap();
    let mut names = vec!["outside.wav", "allowed/../outside.wav"];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(folder.path(), folder.path().join("allowed/up")).unwrap();
        std::os::unix::fs::symlink("../outside.wav", folder.path().join("allowed/link.wav"))
            .unwrap();
        names.extend(["allowed/up/outside.wav", "allowed/link.wav"]);
    }
    for name in names {
        let instruments = format!("instr 1 \n fout \"$DIR/{name}\", 14, a(1) \n endin");
        assert!(
            play(folder.path(), Mode::Offline, &instruments, "i1 0 0.1")
                .1
                .contains("may not write"),
            "{name}"
        );
        assert!(!folder.path().join("outside.wav").exists(), "{name}");
    }
}

#[test]
fn a_live_patch_writes_nothing_and_still_sounds() {
    let folder = tempfile::tempdir().unwrap();
    let instruments =
        "instr 1 \n fout \"$DIR/allowed/take.wav\", 14, a(1) \n out a(1) \n endin \n alwayson 1";
    let (samples, problems) = play(folder.path(), Mode::Live, instruments, "");
    assert!(problems.contains("no file can be written"), "{problems}");
    assert_eq!(samples[24_000], 0.5);
    assert!(!folder.path().join("allowed/take.wav").exists());
}

#[test]
fn a_file_starts_as_its_format_asks() {
    for (format, opening) in
        [(-1, b"RIFF"), (2, b"RIFF"), (20, b"FORM"), (43, b"\x64\xA3\x03\0"), (50, b"OggS")]
    {
        let folder = tempfile::tempdir().unwrap();
        let instruments = format!(
            "instr 1 \n fout \"$DIR/allowed/take.aif\", {format}, oscili:a(1, 440), a(0) \n endin
             instr 2 \n aLeft, aRight diskin2 \"$DIR/allowed/take.aif\" \n out aLeft - oscili:a(1, 440) \n endin"
        );
        let (error, problems) =
            play(folder.path(), Mode::Offline, &instruments, "i1 0 0.25 \n i2 0.5 0.25");
        assert_eq!(problems, "");
        assert!(
            std::fs::read(folder.path().join("allowed/take.aif")).unwrap().starts_with(opening)
        );
        assert!(error[26_000..34_000].iter().all(|error| error.abs() < 0.03), "format {format}");
    }
}

#[test]
fn tables_are_saved_as_csound_saves_them() {
    let folder = tempfile::tempdir().unwrap();
    let instruments = r#"
        i1 ftgen 1, 0, 4, -2, 1, 2.5, -3, 1 / 3
        i2 ftgen 2, 0, -3, 2, 1, 2, 4
        instr 1
          ftsave "$DIR/allowed/tables.txt", 1, 1, 2
          ftsavek "$DIR/allowed/tables.bin", timeinstk() == 2 ? 1 : 0, 0, 1
          iDone ftaudio 2, "$DIR/allowed/table.wav", 16, 1
        endin
        instr 2
          ftload "$DIR/allowed/tables.bin", 0, 3
          aLevel = table:i(3, 3)
          out aLevel
        endin"#;
    let (samples, problems) =
        play(folder.path(), Mode::Offline, instruments, "i1 0 0.1 \n i2 0.2 1");
    assert_eq!((problems.as_str(), samples[20_000]), ("", 1.0 / 3.0 / 2.0));
    let of_csound = include_str!("../opcodes/files/tables.txt").replace("44100.", "48000.");
    assert_eq!(
        std::fs::read_to_string(folder.path().join("allowed/tables.txt")).unwrap(),
        of_csound
    );
    let binary = std::fs::read(folder.path().join("allowed/tables.bin")).unwrap();
    let of_csound = include_bytes!("../opcodes/files/tables.bin");
    assert_eq!((&binary[..76], &binary[16_088..]), (&of_csound[..76], &of_csound[16_088..16_128]));
    let sound = hound::WavReader::open(folder.path().join("allowed/table.wav")).unwrap();
    assert_eq!(sound.into_samples().map(Result::unwrap).collect::<Vec<f32>>(), [0.5, 1.0]);
}

#[test]
fn data_files_hold_the_bytes_that_csound_writes() {
    let instruments = r#"
        giScore fiopen "$DIR/allowed/score.txt", 0
        giBinary fiopen "$DIR/allowed/binary", 2
        instr 1
          fouti giScore, 0, 0, 1.5, -2
          fouti giScore, 0, p4, p4
          foutir giScore, 0, p4, p4, 3
          fouti giBinary, 1, 0, p4, 1 / 3
          fprints "$DIR/allowed/kept.txt", "%d%t%s%n", p4 * 1.3, "word"
          kCount init 0
          kCount += 1.6
          fprintks "$DIR/allowed/afresh.txt", "%d: %.2f\n", p4, kCount
          dumpk kCount * 9, "$DIR/allowed/bytes", 1, 0
          dumpk2 kCount, -kCount, "$DIR/allowed/shorts", 4, 0.001
          dumpk -kCount * 1e6, "$DIR/allowed/longs", 5, 0.0009
          dumpk kCount, "$DIR/allowed/floats", 6, 0
          dumpk3 kCount, -kCount, 7, "$DIR/allowed/whole.txt", 7, 0
          dumpk4 kCount, -kCount, 1 / 3, 1e6, "$DIR/allowed/decimal.txt", 8, 0
          foutk "$DIR/allowed/k0", 0, kCount, -kCount
          foutk "$DIR/allowed/k1", 1, kCount * 1001, -kCount
          foutk "$DIR/allowed/k5", 5, kCount * 1001
          foutk "$DIR/allowed/k8", 8, kCount * 1001
          foutk "$DIR/allowed/k9", 9, kCount
          aCount = -kCount
          fout "$DIR/allowed/a34", 34, aCount
        endin"#;
    let score = "i1 0.1 0.01 1 \n i1.5 0.2 0.01 2 \n i1 0.3 0.02 2 \n i1 0.4 0.01 3 \n i1 0.5 0.01 2 \n f0 0.6";
    let (ours, theirs) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    assert_eq!(play(ours.path(), Mode::Offline, instruments, score).1, "");

    let orchestra = format!(
        "sr = 48000\nksmps = 16\n0dbfs = 2\n{}\n",
        instruments.replace("$DIR/allowed/", "")
    );
    std::fs::write(theirs.path().join("test.orc"), orchestra).unwrap();
    std::fs::write(theirs.path().join("test.sco"), format!("{score}\n")).unwrap();
    let mut csound = Command::new("csound");
    csound.args(["-d", "-n", "test.orc", "test.sco"]).current_dir(&theirs).stdin(Stdio::null());
    assert!(csound.output().unwrap().status.success());

    let written: Vec<_> = ours.path().join("allowed").read_dir().unwrap().flatten().collect();
    assert_eq!(written.len(), 16);
    for file in written {
        let [own, wanted] = [file.path(), theirs.path().join(file.file_name())]
            .map(|path| std::fs::read(path).unwrap().escape_ascii().to_string());
        assert_eq!(own, wanted, "{:?}", file.file_name());
    }
}

#[test]
fn a_data_file_is_read_anew_each_time_it_has_been_closed() {
    let instruments = r#"
        instr 1
          fprints "$DIR/allowed/level.txt", "%f\n", p4
          ficlose "$DIR/allowed/level.txt"
          kLevel readk "$DIR/allowed/level.txt", 8, 1
          iLevels[] fillarray "$DIR/allowed/level.txt"
          out a(kLevel + iLevels[0])
        endin"#;
    let folder = tempfile::tempdir().unwrap();
    let (samples, problems) =
        play(folder.path(), Mode::Offline, instruments, "i1 0 0.1 0.25 \n i1 0.2 0.1 0.75");
    assert_eq!((samples[2400], samples[12_000], &*problems), (0.25, 0.75, ""));
}

#[test]
fn soundout_writes_samples_as_they_are() {
    let instruments = r#"
        instr 1
          aLevel = 300
          soundout aLevel, "$DIR/allowed/mono", 4
          soundouts aLevel, -aLevel, "$DIR/allowed/stereo", 6
        endin"#;
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(play(folder.path(), Mode::Offline, instruments, "i1 0 0.01").1, "");
    let read = |name| std::fs::read(folder.path().join("allowed").join(name)).unwrap();
    assert_eq!(read("mono"), 300i16.to_le_bytes().repeat(480));
    assert_eq!(read("stereo"), [300f32, -300.0].map(f32::to_le_bytes).concat().repeat(480));
}

#[test]
fn data_files_are_written_only_where_that_is_allowed() {
    for line in [
        r#"fprints "$DIR/outside", "text""#,
        r#"iHandle fiopen "$DIR/allowed/../outside", 0"#,
        r#"dumpk 1, "$DIR/outside", 8, 0"#,
        r#"foutk "$DIR/outside", 0, 1"#,
    ] {
        let (folder, instruments) =
            (tempfile::tempdir().unwrap(), format!("instr 1 \n {line} \n endin"));
        let (_, problems) = play(folder.path(), Mode::Offline, &instruments, "i1 0 0.01");
        assert!(problems.contains("may not write"), "{line}: {problems}");
        assert!(!folder.path().join("outside").exists());
    }
}
