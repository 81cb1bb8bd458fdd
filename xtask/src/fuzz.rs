//! Runs a target of `fuzz/` under `cargo fuzz`, from seeds cut out of the tests and the examples,
//! or those that a reader's piece lists.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use clap::{Args, Subcommand};

use crate::shell::{self, cargo, cargo_command, files_below, target};

const MOST_TEXT_BYTES: usize = 4096;
const WORDS: &str = "#define #undef #include #includestr #ifdef #ifndef #else #end $ {{ }} /* */ [ ] @@ \
    np pp ^+ instr endin opcode endop xin xout setksmps then elseif endif while until do od goto \
    1e308 -1e308 1e-320 2147483648 4294967296 0.0001 -1 p3 ksmps [] :a( :k( <Cabbage> </Cabbage> \
    rslider combobox range( channel( items( last_compiled includes knobs window sound_folders";

#[derive(Subcommand)]
pub enum Target {
    /// The macro processor and the parser
    Macros(TimeLimit),
    /// The score's expansion
    Score(TimeLimit),
    /// A whole piece, compiled and played
    Orchestra(TimeLimit),
    /// The plugin's saved state
    State(TimeLimit),
    /// A file's reader, through the piece fuzz/readers/NAME.csd
    Reader {
        name: String,
        #[command(flatten)]
        limit: TimeLimit,
    },
}

#[derive(Args)]
pub struct TimeLimit {
    #[arg(default_value_t = 900)]
    seconds: u32,
}

fn section<'a>(piece: &'a str, name: &str) -> &'a str {
    let rest = piece.split_once(&format!("<{name}>")).map_or("", |(_, rest)| rest);
    rest.split("</Cs").next().unwrap_or_default()
}

fn saved_state(piece: &str) -> String {
    serde_json::json!({
        "format": 1, "csd": piece, "includes": {"a.inc": "giA = 1"}, "knobs": {"level": 7},
        "path": "songs/a.csd", "window": [1000.0, 700.0],
    })
    .to_string()
}

fn seeds_from_pieces(cut: fn(&str) -> String) -> Result<Vec<Vec<u8>>> {
    let paths =
        [files_below(Path::new("tests"), "csd")?, files_below(Path::new("examples"), "csd")?];
    paths.concat().iter().map(|path| Ok(cut(&fs::read_to_string(path)?).into_bytes())).collect()
}

fn seeds_of_reader(name: &str) -> Result<Vec<Vec<u8>>> {
    let path = format!("fuzz/readers/{name}.csd");
    let piece = fs::read_to_string(&path).with_context(|| format!("cannot read {path}"))?;
    let names = piece.lines().next().and_then(|line| line.strip_prefix("; seeds:"));
    let names = names.with_context(|| format!("{path} must start with `; seeds: PATH...`"))?;
    let read = |name| fs::read(name).with_context(|| format!("cannot read {name}"));
    names.split_whitespace().map(read).collect()
}

fn dictionary(folder: &Path) -> Result<PathBuf> {
    let reference = fs::read_to_string("docs/opcodes.md")?;
    let opcodes = reference.lines().filter_map(|line| line.strip_prefix("## "));
    let words = opcodes.filter(|name| !name.contains(' ')).chain(WORDS.split_whitespace());
    let path = folder.join("dictionary");
    fs::write(&path, words.map(|word| format!("\"{word}\"\n")).collect::<String>())?;
    Ok(path)
}

pub fn run(kind: &Target) -> Result<()> {
    let (binary, TimeLimit { seconds }, seeds) = match kind {
        Target::Macros(limit) => {
            ("macros", limit, seeds_from_pieces(|piece| section(piece, "CsInstruments").into())?)
        }
        Target::Score(limit) => {
            ("score", limit, seeds_from_pieces(|piece| section(piece, "CsScore").into())?)
        }
        Target::Orchestra(limit) => ("orchestra", limit, seeds_from_pieces(str::to_owned)?),
        Target::State(limit) => ("state", limit, seeds_from_pieces(saved_state)?),
        Target::Reader { name, limit } => ("reader", limit, seeds_of_reader(name)?),
    };
    if !Command::new("cargo-fuzz")
        .arg("--version")
        .output()
        .is_ok_and(|output| output.status.success())
    {
        cargo(&["install", "--locked", "cargo-fuzz"])?;
    }
    let reader = if let Target::Reader { name, .. } = kind { Some(name) } else { None };
    let mut folder = target().join("fuzz").join(binary);
    folder.extend(reader);
    let [corpus, findings] = ["corpus", "findings"].map(|name| folder.join(name));
    [&corpus, &findings].into_iter().try_for_each(fs::create_dir_all)?;
    for (number, seed) in seeds.iter().enumerate() {
        fs::write(corpus.join(format!("seed-{number}")), seed)?;
    }
    let mut command = cargo_command();
    command.args("fuzz run --sanitizer none --codegen-units 16 --features fuzzing".split(' '));
    command.arg(binary).arg(corpus).arg("--");
    // It goes on after a finding, which it leaves in that folder.
    let flags = "-fork=1 -ignore_crashes=1 -ignore_timeouts=1 -ignore_ooms=1 -timeout=20 -rss_limit_mb=4096";
    command.args(flags.split(' ')).arg(format!("-max_total_time={seconds}"));
    command.arg(format!("-artifact_prefix={}/", findings.display()));
    match reader {
        Some(name) => {
            let longest = seeds.iter().map(Vec::len).fold(MOST_TEXT_BYTES, usize::max);
            command.env("ENDOP_READER", name).arg(format!("-max_len={longest}"))
        }
        None => command.args([
            format!("-max_len={MOST_TEXT_BYTES}"),
            format!("-dict={}", dictionary(&folder)?.display()),
        ]),
    };
    shell::run(&mut command)
}
