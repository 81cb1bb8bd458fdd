//! A piece past each limit of `docs/limits.md`, which the command must refuse in little memory.

use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};

/// Of address space, which is more than what is ever touched.
const MEMORY_CAP_KILOBYTES: u64 = 2 << 20;
const HEADER: &str = "sr = 1000\nksmps = 10\n";
const NOTE: &str = "i 1 0 0.02";

pub struct Excess {
    pub name: &'static str,
    /// The orchestra after its header, and the score.
    text: fn() -> [String; 2],
    /// What the error says.
    fragment: &'static str,
}

fn orchestra(text: &str) -> [String; 2] {
    [text.to_owned(), NOTE.to_owned()]
}

fn in_note(statements: &str) -> [String; 2] {
    orchestra(&format!("instr 1\n{statements}\nendin"))
}

fn score(text: &str) -> [String; 2] {
    ["instr 1\nendin".to_owned(), text.to_owned()]
}

/// A macro call that makes `text` 2^40 times.
fn doubling(text: &str) -> String {
    let define = |level| format!("#define M{} #$M{level} $M{level}#\n", level + 1);
    format!("#define M0 #{text}#\n{}$M40", (0..40).map(define).collect::<String>())
}

fn numbered(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

macro_rules! excesses {
    ($($name:literal: $text:expr => $fragment:literal;)+) => {
        &[$(Excess { name: $name, text: || $text, fragment: $fragment }),+]
    };
}

pub const EXCESSES: &[Excess] = excesses! {
    "size of a file": orchestra(&"; comment\n".repeat(27_000_000)) => "256 MB of text";
    "depth of macros": orchestra("#define A #$A#\n$A") => "limit of 500";
    "depth of includes": orchestra("#include \"test.orc\"\n") => "limit of 500";
    "arguments of a macro": orchestra(&format!("#define A(a{}) ##", numbered(1000, |n| format!("'a{n}")))) => "limit of 1000";
    "expanded orchestra": orchestra(&doubling("i1 = 1\n")) => "limit of 16 MB";
    "expanded score": score(&doubling("")) => "limit of 300 MB";
    "brackets": in_note(&format!("i1 = {}1", "(".repeat(100_000))) => "limit of 200";
    "signs": in_note(&format!("i1 = {}1", "-".repeat(100_000))) => "limit of 200";
    "blocks": in_note(&"if p3 > 0 then\n".repeat(1000)) => "limit of 200";
    "brackets in a score": score(&format!("i1 0 1 {}", "[".repeat(100_000))) => "limit of 200";
    "depth of score loops": score(&"{ 1 N\n".repeat(1000)) => "limit of 200";
    "depth of an expression": in_note(&format!("i1 = p3{}", "+p3".repeat(100_000))) => "limit of 2000";
    "passes of a score loop": score("{ 1e12 N\n}") => "limit of 10000000";
    "score events": score("{ 9000000 N\ni1 0 1\n}") => "6000000 events";
    "score fields": score(&format!("{{ 1000000 N\ni1 0 1{}\n}}", " 0".repeat(60))) => "32000000 p-fields";
    "score sections": score("r 6000001\ns 1\n") => "6000000 sections";
    "names in a score": score("{ 10001 N\nm verse$N\n}") => "10000 marks";
    "sr": orchestra("sr = 1e9") => "`sr`";
    "ksmps": orchestra("ksmps = 1e9") => "`ksmps`";
    "nchnls": orchestra("nchnls = 1e9") => "`nchnls`";
    "instrument number": orchestra("instr 2000000\nendin") => "limit of 1000000";
    "p-field number": in_note("i1 = p200000") => "limit of 100000";
    "arguments of an opcode": orchestra(&format!("opcode Many, 0, {}\nendop", "k".repeat(300))) => "limit of 256";
    "recursion": orchestra("opcode Deep, 0, 0\nDeep\nendop\ninstr 1\nDeep\nendin") => "limit of 100000";
    "table": in_note("iTable ftgen 0, 0, 1e12, 10, 1") => "134217728 points";
    "table in a score": score("F 1 0 1e12 10 1") => "134217728 points";
    "work on a table": in_note(&format!("iTable ftgen 0, 0, 2^24, 10{}", ", 1".repeat(100))) => "536870912";
    "array": in_note("kList[] init 1e6, 1e6") => "134217728 values";
    "dimensions": in_note(&format!("kList[] init 1{}", ", 1".repeat(20))) => "16 dimensions";
    "delay": in_note("aOut delay a(0), 1e9") => "134217728 samples";
    "string": in_note("Sx = \"x\"\nwhile 1 == 1 do\nSx sprintf \"%s%s\", Sx, Sx\nod") => "16777216 bytes";
    "variables": orchestra(&format!("ksmps = 2^20\ninstr 1\n{}endin", numbered(200, |n| format!("a{n} = 0\n")))) => "1024 MB";
    "all memory": in_note(&"aOut delay a(0), 4000\n".repeat(60)) => "1536 MB";
    "events waiting": in_note("while 1 == 1 do\nschedule 1, 9, 1\nod") => "2000000 events";
    "voices": in_note("schedule 1, 0, 1") => "200000 are sounding";
    "events in a period": in_note("schedule 1, 0, 0") => "1000000 events";
    "loop at init": in_note("while 1 == 1 do\nod") => "this loop";
    "loop in a period": in_note("again:\nkgoto again") => "this loop";
    "loop over large values": in_note("while 1 == 1 do\naOut delay a(0), 4000\nod") => "this loop";
    "files": in_note("iCount = 0\nwhile 1 == 1 do\niCount += 1 + filevalid(sprintf(\"none%d\", iCount))\nod") => "16384 files";
};

impl Excess {
    /// Gives the time that the command took to exit with 1, naming the place and the limit.
    pub fn expect_refusal(&self, endop: &Path) -> Result<Duration> {
        let (folder, [orchestra, score]) = (tempfile::tempdir()?, (self.text)());
        std::fs::write(folder.path().join("test.orc"), HEADER.to_owned() + &orchestra)?;
        std::fs::write(folder.path().join("test.sco"), score)?;
        let script =
            format!("ulimit -v {MEMORY_CAP_KILOBYTES} && exec \"$0\" render test.orc test.sco");
        let started = Instant::now();
        let output =
            Command::new("sh").args(["-c", &script]).arg(endop).current_dir(&folder).output()?;
        let (elapsed, said) = (started.elapsed(), String::from_utf8_lossy(&output.stderr));
        let has_place =
            ["test.orc:", "test.sco:", "`test.orc`"].iter().any(|place| said.contains(place));
        ensure!(
            output.status.code() == Some(1)
                && has_place
                && said.contains("limit")
                && said.contains(self.fragment),
            "{}: {}, after\n{said:.600}",
            self.name,
            output.status
        );
        Ok(elapsed)
    }
}
