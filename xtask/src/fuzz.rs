//! Runs a target of `fuzz/` under `cargo fuzz`, from seeds cut out of the tests and the examples.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use clap::ValueEnum;

use crate::shell::{cargo, files_below, target};

const WORDS: &str = "#define #undef #include #includestr #ifdef #ifndef #else #end $ {{ }} /* */ [ ] @@ \
    np pp ^+ instr endin opcode endop xin xout setksmps then elseif endif while until do od goto \
    1e308 -1e308 1e-320 2147483648 4294967296 0.0001 -1 p3 ksmps [] :a( :k( <Cabbage> </Cabbage> \
    rslider combobox range( channel( items( last_compiled includes knobs window sound_folders";

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Target {
    Macros,
    Score,
    Orchestra,
    State,
}

fn section<'a>(piece: &'a str, name: &str) -> &'a str {
    let rest = piece.split_once(&format!("<{name}>")).map_or("", |(_, rest)| rest);
    rest.split("</Cs").next().unwrap_or_default()
}

fn seed(target: Target, piece: &str) -> String {
    match target {
        Target::Macros => section(piece, "CsInstruments").to_owned(),
        Target::Score => section(piece, "CsScore").to_owned(),
        Target::Orchestra => piece.to_owned(),
        Target::State => serde_json::json!({
            "format": 1, "csd": piece, "includes": {"a.inc": "giA = 1"}, "knobs": {"level": 7},
            "path": "songs/a.csd", "window": [1000.0, 700.0],
        })
        .to_string(),
    }
}

fn dictionary(folder: &Path) -> Result<PathBuf> {
    let reference = fs::read_to_string("docs/opcodes.md")?;
    let opcodes = reference.lines().filter_map(|line| line.strip_prefix("## "));
    let words = opcodes.filter(|name| !name.contains(' ')).chain(WORDS.split_whitespace());
    let path = folder.join("dictionary");
    fs::write(&path, words.map(|word| format!("\"{word}\"\n")).collect::<String>())?;
    Ok(path)
}

pub fn run(kind: Target, seconds: u32) -> Result<()> {
    if !Command::new("cargo-fuzz")
        .arg("--version")
        .output()
        .is_ok_and(|output| output.status.success())
    {
        cargo(&["install", "--locked", "cargo-fuzz"])?;
    }
    let name = format!("{kind:?}").to_lowercase();
    let folder = target().join("fuzz").join(&name);
    let [corpus, findings] = ["corpus", "findings"].map(|name| folder.join(name));
    [&corpus, &findings].into_iter().try_for_each(fs::create_dir_all)?;
    let paths =
        [files_below(Path::new("tests"), "csd")?, files_below(Path::new("examples"), "csd")?];
    for (number, path) in paths.concat().iter().enumerate() {
        fs::write(corpus.join(format!("seed-{number}")), seed(kind, &fs::read_to_string(path)?))?;
    }
    // It goes on after a finding, which it leaves in that folder.
    let flags = format!(
        "-fork=1 -ignore_crashes=1 -ignore_timeouts=1 -ignore_ooms=1 -timeout=20 -rss_limit_mb=4096 \
         -max_len=4096 -max_total_time={seconds}"
    );
    let [corpus, findings, dictionary] =
        [corpus, findings, dictionary(&folder)?].map(|path| path.display().to_string());
    let build = "fuzz run --sanitizer none --codegen-units 16 --features fuzzing";
    let places = [format!("-artifact_prefix={findings}/"), format!("-dict={dictionary}")];
    let arguments =
        build.split(' ').chain([&*name, &*corpus, "--"]).chain(flags.split_whitespace());
    cargo(&arguments.chain(places.iter().map(String::as_str)).collect::<Vec<_>>())
}
