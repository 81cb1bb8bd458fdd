//! Pieces on disk: a `.csd`, an `.orc` with its `.sco`, or a library of opcodes.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::{fs, io};

use endop_lang::piece::sections;
use endop_lang::source::{decode, normalise};

pub const EXTENSIONS: [&str; 5] = ["csd", "orc", "sco", "udo", "inc"];
const MAX_FILE_BYTES: u64 = 64 << 20;

pub struct LoadedFile {
    /// As a `.csd`, with `\n` for line ends.
    pub text: String,
    pub has_crlf: bool,
}

pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// The orchestra's file and the score's, if the path names one of a pair.
fn pair(path: &Path) -> Option<[PathBuf; 2]> {
    let is_capital = path.extension()?.to_string_lossy().starts_with(char::is_uppercase);
    let names = if is_capital { ["ORC", "SCO"] } else { ["orc", "sco"] };
    let own = ["orc", "sco"].iter().position(|name| *name == extension(path))?;
    let mut paths = names.map(|name| path.with_extension(name));
    path.clone_into(&mut paths[own]);
    Some(paths)
}

fn is_library(path: &Path) -> bool {
    ["udo", "inc"].contains(&extension(path).as_str())
}

pub fn files_of(path: &Path) -> Vec<PathBuf> {
    pair(path).map_or_else(|| vec![path.to_owned()], Vec::from)
}

fn wrap(orchestra: &str, score: &str) -> String {
    let [orchestra, score] = [orchestra, score].map(|text| text.strip_suffix('\n').unwrap_or(text));
    format!(
        "<CsoundSynthesizer>\n<CsInstruments>\n{orchestra}\n</CsInstruments>\n\
         <CsScore>\n{score}\n</CsScore>\n</CsoundSynthesizer>\n"
    )
}

/// The orchestra and the score, unless the text holds more than those.
fn unwrap(text: &str) -> Option<[&str; 2]> {
    let (all, mut rest) = (sections(text), text.to_owned());
    let mut found =
        ["CsInstruments", "CsScore"].map(|name| all.iter().rfind(|own| own.name == name));
    let parts = found.map(|section| section.map_or("", |section| &text[section.content.clone()]));
    found.sort_by_key(|section| section.map(|section| std::cmp::Reverse(section.tag.start)));
    found.iter().flatten().for_each(|section| rest.replace_range(section.content.clone(), ""));
    for name in ["CsoundSynthesizer", "CsInstruments", "CsScore", "CsOptions"] {
        rest = rest.replace(&format!("<{name}>"), "").replace(&format!("</{name}>"), "");
    }
    rest.trim().is_empty().then(|| parts.map(|part| part.strip_prefix('\n').unwrap_or(part)))
}

fn read_text(path: &Path) -> Result<String, String> {
    let read = || match fs::metadata(path)? {
        about if !about.is_file() => Err(io::Error::other("it is not a file")),
        about if about.len() > MAX_FILE_BYTES => Err(io::Error::other("it is larger than 64 MB")),
        _ => fs::read(path),
    };
    read()
        .map(|bytes| decode(&bytes))
        .map_err(|error| format!("Cannot read {}: {error}", path.display()))
}

pub fn read(path: &Path) -> Result<LoadedFile, String> {
    let or_empty = |part: &PathBuf| {
        if part == path || part.exists() { read_text(part) } else { Ok(String::new()) }
    };
    let parts = files_of(path).iter().map(or_empty).collect::<Result<Vec<_>, _>>()?;
    let text = match &parts[..] {
        [orchestra, score] => wrap(&normalise(orchestra), &normalise(score)),
        [library] if is_library(path) => wrap(&normalise(library), ""),
        _ => normalise(&parts[0]).into_owned(),
    };
    Ok(LoadedFile { text, has_crlf: parts.iter().any(|part| part.contains("\r\n")) })
}

/// Never leaves half a file: the new text is written beside the old, and then takes its place.
fn write_text(path: &Path, text: &str) -> io::Result<()> {
    // The file that a link points to is changed, and the link stays.
    let Ok(path) = fs::canonicalize(path) else { return fs::write(path, text) };
    let about = fs::metadata(&path)?;
    if !about.is_file() || about.permissions().readonly() {
        return Err(io::Error::other("it is not a file that can be changed"));
    }
    let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
    file.write_all(text.as_bytes())?;
    file.as_file().set_permissions(about.permissions())?;
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|failure| failure.error)
}

pub fn write(path: &Path, text: &str, has_crlf: bool) -> Result<(), String> {
    let refusal = "An .orc and a .sco cannot hold the options and other text of this piece. Save it as a .csd.";
    let parts = match unwrap(text) {
        Some([orchestra, score]) if is_library(path) && score.trim().is_empty() => vec![orchestra],
        _ if is_library(path) => {
            return Err("A library holds only orchestra code. Save this piece as a .csd.".into());
        }
        parts if pair(path).is_some() => parts.ok_or(refusal)?.to_vec(),
        _ => vec![text],
    };
    for (file, text) in files_of(path).iter().zip(parts) {
        if file == path || file.exists() || !text.trim().is_empty() {
            let text = if has_crlf { text.replace('\n', "\r\n") } else { text.to_owned() };
            write_text(file, &text)
                .map_err(|error| format!("Cannot write {}: {error}", file.display()))?;
        }
    }
    Ok(())
}
