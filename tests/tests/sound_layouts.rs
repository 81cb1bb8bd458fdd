//! Sound and MIDI files as other programs lay them out.

use std::path::Path;

use endop_lang::midi_file::MidiFile;
use endop_lang::piece::Piece;
use endop_tests::rendering::{Rendering, Way, render};
use endop_tests::{csound, examples, tests_folder};

/// Each fixture holds this much of `0.5 sin(2π 440 t + 1)`, and minus half of it in every second channel.
const FRAMES: usize = 4800;

fn piece_text(path: &Path, rate_hz: u32, statements: &str) -> String {
    format!(
        "<CsoundSynthesizer>\n<CsInstruments>\nsr = {rate_hz}\nksmps = 10\nnchnls = 2\n0dbfs = 1
         instr 1\nSname = {path:?}\n{statements}\nendin\n</CsInstruments>
         <CsScore>\ni 1 0 0.5\n</CsScore>\n</CsoundSynthesizer>\n"
    )
}

fn play(path: &Path, rate_hz: u32, statements: &str) -> Rendering {
    let piece = Piece::from_csd("a.csd", &piece_text(path, rate_hz, statements));
    let rendering = render(piece, Way::USUAL).unwrap();
    assert!(!rendering.has_errors, "{path:?}: {}", rendering.diagnostics);
    rendering
}

#[test]
fn every_layout_is_read_by_every_reader() {
    let readers = [
        "aAll[] diskin2 Sname\nout aAll[0], aAll[min(1, lenarray(aAll) - 1)]",
        "aAll[] diskin Sname\nout aAll[0], aAll[min(1, lenarray(aAll) - 1)]",
        "iFirst ftgen 0, 0, 0, -1, Sname, 0, 0, 1
         iSecond ftgen 0, 0, 0, -1, Sname, 0, 0, min(2, filenchnls(Sname))
         aFrame line 0.5, 1, sr + 0.5
         out table:a(aFrame, iFirst), table:a(aFrame, iSecond)",
    ];
    let paths: Vec<_> = tests_folder().join("fixtures/sounds").read_dir().unwrap().collect();
    assert_eq!(paths.len(), 15);
    for path in paths.into_iter().map(|entry| entry.unwrap().path()) {
        let about = "prints \"%g %g %g\", filelen(Sname), filesr(Sname), filenchnls(Sname)";
        let printed = play(&path, 48_000, about).printed;
        let channels = printed.strip_prefix("0.1 48000 ").unwrap_or_else(|| panic!("{path:?}"));
        let gains = [0.5, if channels == "1" { 0.5 } else { -0.25 }];
        let sine = |frame| (std::f64::consts::TAU * 440.0 * frame as f64 / 48_000.0 + 1.0).sin();
        let mut wanted: Vec<Vec<f64>> =
            gains.map(|gain| (0..FRAMES).map(|frame| gain * sine(frame)).collect()).into();
        if path.ends_with("OGG-OPUS.ogg") {
            // It is lossy, so it does not hold the sine itself.
            let text = piece_text(&path, 48_000, readers[0]);
            wanted = csound::reference_of(text.as_bytes(), tests_folder()).unwrap().audio.channels;
        }
        for reader in readers {
            for (samples, wanted) in play(&path, 48_000, reader).audio.channels.iter().zip(&wanted)
            {
                let errors = (0..FRAMES).map(|frame| (samples[frame] - wanted[frame]).abs());
                let error = errors.fold(0.0, f64::max);
                assert!(error < 1e-4, "{path:?} is off by {error} with\n{reader}");
            }
        }
    }
}

#[test]
fn a_large_cover_picture_does_not_change_an_mp3() {
    let plain = examples::unpack().unwrap().join("beats.mp3");
    let mut picture = b"\0image/jpeg\0\x03\0".to_vec();
    // Bytes that would pass for the start of a frame.
    picture.extend([0xFF, 0xFB, 0x90, 0x64].repeat(1 << 20));
    let frame = [b"APIC", &(picture.len() as u32).to_be_bytes()[..], &[0, 0], &picture].concat();
    let size = [21, 14, 7, 0].map(|shift| (frame.len() >> shift) as u8 & 0x7F);
    let folder = tempfile::tempdir().unwrap();
    let covered = folder.path().join("covered.mp3");
    let sound = std::fs::read(&plain).unwrap();
    std::fs::write(&covered, [b"ID3\x03\0\0", &size[..], &frame, &sound].concat()).unwrap();

    let [plain, covered] =
        [plain, covered].map(|path| play(&path, 44_100, "aAll[] diskin2 Sname\nout aAll[0]").audio);
    assert!(plain.channels[0].iter().any(|sample| sample.abs() > 0.1));
    assert!(covered.has_same_bits(&plain));
}

#[test]
fn running_status_carries_on_after_a_meta_event() {
    let bytes = std::fs::read(tests_folder().join("fixtures/running-status-after-meta.mid"));
    let events = MidiFile::parse(&bytes.unwrap()).unwrap().at_samples(2.0, 1);
    let struck =
        events.iter().filter(|(_, [status, _, velocity])| *status == 0x90 && *velocity > 0);
    let struck: Vec<_> = struck.map(|(half_seconds, [_, key, _])| (*half_seconds, *key)).collect();
    assert_eq!(struck, [(0, 60), (1, 62), (2, 64)]);
}
