//! No output replaces a file that the run reads, or any orchestra or score.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs;

use tempfile::TempDir;

use crate::{ORCHESTRA, csd, endop, folder_with};

const SCORE: &str = "i 1 0 0.01 1";
const ONE_NOTE: &[u8] =
    b"MThd\0\0\0\x06\0\0\0\x01\x01\xF4MTrk\0\0\0\x0C\x03\x90\x40\x40\x04\x80\x40\0\x0D\xFF\x2F\0";

/// With a sound, a MIDI file and numbers, none of which looks like Csound text.
fn folder_of_inputs(piece: &str) -> TempDir {
    let folder = folder_with(&[
        ("piece.csd", piece),
        ("p.orc", ORCHESTRA),
        ("p.sco", SCORE),
        ("other.csd", &csd("", ORCHESTRA, SCORE)),
        ("old song", ORCHESTRA),
        ("level.txt", "giLevel = 1\n"),
        ("numbers.txt", "1 2 3 4\n"),
    ]);
    fs::write(folder.path().join("notes.mid"), ONE_NOTE).unwrap();
    fs::create_dir(folder.path().join("below")).unwrap();
    assert_eq!(endop(&folder, "render other.csd -o sound.wav").0, 0);
    folder
}

fn contents(folder: &TempDir) -> BTreeMap<OsString, Option<Vec<u8>>> {
    let entries = fs::read_dir(folder).unwrap().map(Result::unwrap);
    entries.map(|entry| (entry.file_name(), fs::read(entry.path()).ok())).collect()
}

fn assert_refused(folder: &TempDir, arguments: &str) {
    let before = contents(folder);
    let (code, printed) = endop(folder, arguments);
    assert!(code == 2 && printed.contains("no output may replace"), "{arguments}: {printed}");
    assert!(contents(folder) == before, "{arguments} has changed the folder");
}

#[test]
fn the_command_line_cannot_name_a_source_as_the_output() {
    let folder = folder_of_inputs(&csd("", ORCHESTRA, SCORE));
    for arguments in [
        "score p.orc p.sco",
        "score p.sco p.sco",
        "score piece.csd piece.csd",
        "score piece.csd other.csd",
        "render piece.csd -o piece.csd",
        "render piece.csd -o ./below/../piece.csd",
        "render piece.csd -o other.csd",
        "render p.orc p.sco -o p.sco",
        "render piece.csd --midi notes.mid -o notes.mid",
        "-o p.orc p.orc p.sco",
        "--output=p.sco p.orc p.sco",
        "-F notes.mid -o notes.mid piece.csd",
        "-i sound.wav -o sound.wav piece.csd",
    ] {
        assert_refused(&folder, arguments);
    }
}

#[cfg(unix)]
#[test]
fn nor_through_a_link() {
    let folder = folder_of_inputs(&csd("-F notes.mid", ORCHESTRA, SCORE));
    let at = |name: &str| folder.path().join(name);
    std::os::unix::fs::symlink(".", at("here")).unwrap();
    for input in ["piece.csd", "notes.mid"] {
        std::os::unix::fs::symlink(input, at("soft.wav")).unwrap();
        fs::hard_link(at(input), at("hard.wav")).unwrap();
        for output in ["soft.wav", "hard.wav", &format!("here/{input}")] {
            assert_refused(&folder, &format!("render piece.csd -o {output}"));
        }
        ["soft.wav", "hard.wav"].iter().for_each(|link| fs::remove_file(at(link)).unwrap());
    }
}

#[test]
fn the_output_cannot_be_a_file_that_the_orchestra_reads() {
    for (statement, input) in [
        ("#include \"level.txt\"", "level.txt"),
        ("aSound, aOther diskin2 \"sound.wav\"", "sound.wav"),
        ("aSound, aOther diskin2 strcat(\"sound\", \".wav\")", "sound.wav"),
        ("iTable ftgen 0, 0, 0, 1, \"sound.wav\", 0, 0, 0", "sound.wav"),
        ("iTable ftgen 0, 0, 0, -23, \"numbers.txt\"", "numbers.txt"),
    ] {
        let orchestra = ORCHESTRA.replace("endin", &format!("{statement}\nendin"));
        let folder = folder_of_inputs(&csd("", &orchestra, SCORE));
        assert_refused(&folder, &format!("render piece.csd -o {input}"));
        let folder = folder_of_inputs(&csd(&format!("-o {input}"), &orchestra, SCORE));
        assert_refused(&folder, "render piece.csd");
    }
}

#[test]
fn a_piece_cannot_write_over_a_source_itself() {
    for name in ["piece.csd", "p.sco", "old song"] {
        let folder = folder_of_inputs(&csd(&format!("-o \"{name}\""), ORCHESTRA, SCORE));
        assert_refused(&folder, "render piece.csd");
        let orchestra = ORCHESTRA.replace("endin", &format!("fout \"{name}\", 14, aLevel\nendin"));
        assert_refused(&folder_of_inputs(&csd("", &orchestra, SCORE)), "-n piece.csd");
    }
    let copying = "aLeft, aRight diskin2 \"sound.wav\"\nfout \"sound.wav\", 14, aLeft\nendin";
    let piece = csd("", &ORCHESTRA.replace("endin", copying), SCORE);
    assert_refused(&folder_of_inputs(&piece), "-n piece.csd");
}

#[test]
fn an_earlier_render_is_replaced() {
    let folder = folder_of_inputs(&csd("", ORCHESTRA, "i 1 0 0.02 2"));
    assert_eq!(endop(&folder, "render piece.csd -o sound.wav").0, 0);
    assert_eq!(crate::samples::<f32>(&folder, "sound.wav"), [0.5, -0.5].repeat(20));
}
