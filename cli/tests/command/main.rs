//! The command, as people and scripts call it.

mod overwriting;

use std::fs;
use std::io::{Read, Write};
use std::path::Path;
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

const ORCHESTRA: &str = "sr = 1000\nksmps = 10\nnchnls = 2\n0dbfs = 4\ninstr 1\naLevel = p4\nouts aLevel, -aLevel\nendin\n";

fn csd(options: &str, orchestra: &str, score: &str) -> String {
    format!(
        "<CsOptions>\n{options}\n</CsOptions>\n<CsInstruments>\n{orchestra}</CsInstruments>\n<CsScore>\n{score}\n</CsScore>\n"
    )
}

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

fn endop_with_input(folder: impl AsRef<Path>, arguments: &str, input: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_endop"));
    command
        .args(arguments.split_whitespace())
        .current_dir(&folder)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

/// The exit code, and all that it has printed.
fn endop(folder: impl AsRef<Path>, arguments: &str) -> (i32, String) {
    let output = endop_with_input(folder, arguments, "");
    (
        output.status.code().unwrap(),
        String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned(),
    )
}

fn samples<S: hound::Sample>(folder: &TempDir, name: &str) -> Vec<S> {
    hound::WavReader::open(folder.path().join(name))
        .unwrap()
        .into_samples()
        .map(Result::unwrap)
        .collect()
}

#[test]
fn render_names_its_file_after_the_piece_and_sums_up() {
    let folder =
        folder_with(&[("a.CSD", &csd("-odac -+rtmidi=null -d", ORCHESTRA, "i 1 0 0.5 2"))]);
    let (code, printed) = endop(&folder, "render a.CSD");
    assert!(
        code == 0
            && printed.contains("0.500 s, peak -6.0 dBFS")
            && printed.contains("times real time"),
        "{printed}"
    );
    assert_eq!(samples::<f32>(&folder, "a.wav"), [0.5, -0.5].repeat(500));
}

#[test]
fn flags_overrule_the_piece() {
    let folder = folder_with(&[("a.orc", ORCHESTRA), ("a.sco", "i 1 0.001 z 2")]);
    assert_eq!(endop(&folder, "render a.orc a.sco -o b.wav --format s16 --duration 0.002 --sample-rate 2000 --ksmps 4 --sample-accurate --backend interp --block 3").0, 0);
    assert_eq!(samples::<i16>(&folder, "b.wav"), [0, 0, 0, 0, 16_384, -16_384, 16_384, -16_384]);
}

#[test]
fn csounds_own_flags_work() {
    let folder = folder_with(&[("a.csd", &csd("-o own.wav -s", ORCHESTRA, "i 1 0 1 $LEVEL"))]);
    assert_eq!(
        endop(&folder, "-dm0 -W3 -o out.wav -t 120 -r 100 -k 50 --smacro:LEVEL=1 a.csd").0,
        0
    );
    assert_eq!(samples::<i32>(&folder, "out.wav"), [1 << 21, -1 << 21].repeat(50));
    assert_eq!(endop(&folder, "--smacro:LEVEL=1 a.csd").0, 0);
    assert_eq!(samples::<i16>(&folder, "own.wav").len(), 2000);
}

#[test]
fn a_midi_file_plays_from_either_flag() {
    let orchestra =
        "sr = 1000\nksmps = 10\n0dbfs = 128\ninstr 1\naKey = notnum()\nout aKey\nendin\n";
    // The same bytes as `a.mid`.
    let embedded =
        "<CsFileB filename=c.mid>\nTVRoZAAAAAYAAAABAfRNVHJrAAAADAOQQEAEgEAADf8vAA==\n</CsFileB>\n";
    let folder = folder_with(&[
        ("a.csd", &csd("", orchestra, "")),
        ("b.csd", &csd("-F a.mid", orchestra, "")),
        ("c.csd", &(embedded.to_owned() + &csd("-F c.mid", orchestra, ""))),
    ]);
    // 500 ticks a beat at 120 BPM: a tick is a sample.
    fs::write(folder.path().join("a.mid"), b"MThd\0\0\0\x06\0\0\0\x01\x01\xF4MTrk\0\0\0\x0C\x03\x90\x40\x40\x04\x80\x40\0\x0D\xFF\x2F\0").unwrap();
    for (arguments, name) in [
        ("render a.csd --midi a.mid --sample-accurate", "a.wav"),
        ("render b.csd --sample-accurate", "b.wav"),
        ("render c.csd --sample-accurate", "c.wav"),
    ] {
        assert_eq!(endop(&folder, arguments).0, 0);
        assert_eq!(
            samples::<f32>(&folder, name)[..9],
            [0.0, 0.0, 0.0, 0.5, 0.5, 0.5, 0.5, 0.0, 0.0]
        );
    }
}

#[test]
fn a_piece_can_come_and_go_through_pipes() {
    let output = endop_with_input(
        folder_with(&[]),
        "render - -o - --format f64",
        &csd("", ORCHESTRA, "i 1 0 0.01 1"),
    );
    assert_eq!(output.stdout[44..], [0.25f64, -0.25].map(f64::to_le_bytes).concat().repeat(10));
    assert_eq!(
        endop_with_input(folder_with(&[]), "score -", "t 0 120\n{ 2 N\ni 1 $N 1\n}").stdout,
        b"i 1 0 0.5\ni 1 0.5 0.5\ne\n"
    );
}

#[test]
fn faults_exit_with_1_and_leave_an_earlier_file_alone() {
    let folder = folder_with(&[
        ("a.wav", "earlier"),
        ("a.csd", &csd("", "instr 1\nout oscil:a(1, 1, 9)\nendin\n", "i 1 0 1")),
        ("b.csd", &csd("", "i1 = nope\n", "")),
    ]);
    for (arguments, place) in [
        ("render a.csd", "a.csd:6:"),
        ("render b.csd -o a.wav", "b.csd:5:6"),
        ("check a.csd b.csd", "b.csd:5:6"),
    ] {
        let (code, printed) = endop(&folder, arguments);
        assert!(code == 1 && printed.contains(place), "{printed}");
    }
    assert_eq!(fs::read_to_string(folder.path().join("a.wav")).unwrap(), "earlier");
    let found: serde_json::Value =
        serde_json::from_slice(&endop_with_input(&folder, "check --json b.csd", "").stdout)
            .unwrap();
    assert_eq!(
        (&found[0]["file"], &found[0]["line"], &found[0]["column"], &found[0]["severity"]),
        (&"b.csd".into(), &5.into(), &6.into(), &"error".into())
    );
}

#[test]
fn wrong_calls_exit_with_2() {
    for arguments in [
        "",
        "render",
        "render missing.csd",
        "render a.csd --format mp3",
        "render a.csd --block 0",
        "dance",
    ] {
        assert_eq!(endop(folder_with(&[("a.csd", "")]), arguments).0, 2, "{arguments}");
    }
}

#[test]
fn a_piece_names_its_output_only_inside_the_allowed_folders() {
    let outer = folder_with(&[]);
    let inner = outer.path().join("inner");
    fs::create_dir(&inner).unwrap();
    fs::write(inner.join("a.csd"), csd("-o ../out.wav", ORCHESTRA, "i 1 0 0.01 1")).unwrap();
    assert_eq!(
        (endop(&inner, "render a.csd").0, outer.path().join("out.wav").exists()),
        (1, false)
    );
    assert_eq!(
        (endop(&inner, "render a.csd --allow-write ..").0, outer.path().join("out.wav").exists()),
        (0, true)
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let (code, printed) = endop(
        folder_with(&[("a.csd", &csd("", ORCHESTRA, "i 1 0 1 1"))]),
        "render a.csd -o /dev/full",
    );
    assert!(code == 1 && printed.contains("cannot write"), "{printed}");
}

#[test]
fn printing_shows_macros_and_cannot_steer_the_terminal() {
    let folder = folder_with(&[(
        "a.csd",
        &csd("", "#define VOLUME #5#\nprints \"a\\033[2Jb%d\\n\", $VOLUME\n", ""),
    )]);
    let (_, printed) = endop(&folder, "render a.csd");
    assert!(
        printed.contains("Macro definition for VOLUME\n") && printed.contains("a[2Jb5\n"),
        "{printed}"
    );
}

#[test]
fn opcodes_lists_and_explains() {
    let folder = folder_with(&[]);
    assert!(endop(&folder, "opcodes").1.lines().any(|name| name == "moogladder"));
    assert!(endop(&folder, "opcodes tone").1.contains("ares tone asig, xcutoff, iskip=0"));
    assert!(endop(&folder, "opcodes moogladdr").1.contains("did you mean `moogladder`?"));
}

#[cfg(unix)]
fn start_endless_render(folder: &TempDir, output: &str) -> std::process::Child {
    let orchestra = ORCHESTRA.replace("endin", "prints \"started\\n\"\nendin");
    fs::write(folder.path().join("a.csd"), csd("", &orchestra, "i 1 0 z 2")).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_endop"));
    command.args(["render", "a.csd", "-o", output]).current_dir(folder);
    command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

#[cfg(unix)]
#[test]
fn an_interrupted_render_is_playable_and_leaves_an_earlier_file_alone() {
    let folder = folder_with(&[("a.wav", "earlier")]);
    let mut child = start_endless_render(&folder, "a.wav");
    child.stderr.as_mut().unwrap().read_exact(&mut [0; 8]).unwrap();
    let interrupt = format!("kill -INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &interrupt]).status().unwrap().success());
    assert_eq!(child.wait_with_output().unwrap().status.code(), Some(1));
    assert_eq!(fs::read_to_string(folder.path().join("a.wav")).unwrap(), "earlier");
    let played = samples::<f32>(&folder, "a.partial.wav");
    assert!(!played.is_empty() && played.chunks(2).all(|frame| frame == [0.5, -0.5]));
}

#[cfg(unix)]
#[test]
fn a_closed_pipe_ends_a_render_without_an_error() {
    let folder = folder_with(&[]);
    let mut child = start_endless_render(&folder, "-");
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && !String::from_utf8_lossy(&output.stderr).contains("error"));
}

#[cfg(unix)]
#[test]
fn csound_can_use_it_as_its_score_preprocessor() {
    let orchestra = "instr 1\nprints \"R %g at %g\\n\", p4, p2\nendin\n";
    let score = "F 1 0 4 -2 5 6 7 8\n{ 2 N\ni 1 $N 0.1 [1 T ($N + 1)]\n}";
    let tag = format!("<CsScore bin=\"{} score\">", env!("CARGO_BIN_EXE_endop"));
    let piece =
        format!("<CsoundSynthesizer>\n{}</CsoundSynthesizer>", csd("-n -d -m0", orchestra, score));
    let folder = folder_with(&[("a.csd", &piece.replace("<CsScore>", &tag))]);
    let output = Command::new("csound").arg("a.csd").current_dir(&folder).output().unwrap();
    let printed = String::from_utf8_lossy(&output.stderr);
    assert!(printed.contains("R 6 at 0") && printed.contains("R 7 at 1"), "{printed}");
}

#[test]
fn it_explains_itself() {
    let folder = folder_with(&[]);
    assert!(endop(&folder, "--help").1.contains("endop render piece.csd"));
    assert_eq!(endop(&folder, "--version"), (0, format!("endop {}\n", env!("CARGO_PKG_VERSION"))));
    assert!(endop(&folder, "completions bash").1.contains("--sample-accurate"));
}

#[test]
fn check_takes_a_library_of_opcodes_alone() {
    let library = "opcode Twice, k, k\nkIn xin\nxout kIn * 2\nendop\n";
    for name in ["twice.udo", "twice.orc", "twice.INC"] {
        assert_eq!(
            endop(folder_with(&[(name, library)]), &format!("check {name}")),
            (0, "".into())
        );
        let folder = folder_with(&[(name, &library.replace("kIn * 2", "kOther"))]);
        let (code, printed) = endop(folder, &format!("check {name}"));
        assert!(code == 1 && printed.contains(&format!("{name}:3:6")), "{printed}");
    }
}

#[test]
fn a_flag_that_is_not_honoured_gets_a_warning() {
    let folder = folder_with(&[("a.csd", &csd("--dither", ORCHESTRA, "i 1 0 0.01 1"))]);
    let (code, printed) = endop(&folder, "-x part a.csd");
    assert_eq!(code, 0);
    assert!(printed.contains("not honour `--dither`") && printed.contains("not honour `-x`"));
}

#[test]
fn the_limiter_agrees_with_csounds_wav_file() {
    let ramp = ORCHESTRA.replace("aLevel = p4", "aLevel line -p4, p3, p4");
    for flag in ["--limiter", "--limiter=0.8", "--limiter=1", "--limiter=0", "--limiter=1.5"] {
        let piece = csd(flag, &ramp, "i 1 0 1 6");
        let piece = format!("<CsoundSynthesizer>\n{piece}</CsoundSynthesizer>\n");
        let folder = folder_with(&[("a.csd", &piece)]);
        let mut csound = Command::new("csound");
        csound.args(["-d", "-W", "-f", "-o", "theirs.wav", "a.csd"]).current_dir(&folder);
        assert!(csound.stdin(Stdio::null()).output().unwrap().status.success());
        assert_eq!(endop(&folder, "render a.csd").0, 0);
        let [own, theirs] = ["a.wav", "theirs.wav"].map(|name| samples::<f32>(&folder, name));
        assert_eq!([own.len(), theirs.len()], [2000; 2]);
        assert!(own.iter().zip(theirs).all(|(own, theirs)| (own - theirs).abs() < 2e-7), "{flag}");
    }
}

#[test]
fn an_init_only_run_performs_nothing_and_writes_no_file() {
    let orchestra = "instr 1\nprints \"init %g\\n\", p2\nprintks \"performed\", 1\nendin\n";
    let folder = folder_with(&[("a.csd", &csd("", orchestra, "i 1 0 0.2\ni 1 0.5 0.1"))]);
    let (code, printed) = endop(&folder, "-I -o a.wav a.csd");
    assert!(code == 0 && printed.starts_with("init 0\ninit 0.5\n"), "{printed}");
    assert!(!printed.contains("performed") && !folder.path().join("a.wav").exists());
}
