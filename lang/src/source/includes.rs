//! Finds the files that a piece includes.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::decode;
use crate::limits;

/// Where included files come from, and which were read. A file's name is its path as the piece
/// would write it, with `/` between folders.
#[derive(Clone, Debug, Default)]
pub struct Includes {
    /// Searched in order, and then the working directory.
    pub folders: Vec<PathBuf>,
    /// Copies by name, for files that are not on disk.
    pub saved: BTreeMap<String, String>,
    /// Whether a saved copy wins over a file on disk.
    pub prefers_saved: bool,
    /// Every file that has been included, by name.
    pub used: BTreeMap<String, String>,
}

impl Includes {
    /// Every place where an included file may have been found.
    pub fn paths(&self) -> impl Iterator<Item = PathBuf> {
        self.used.keys().flat_map(|name| self.candidates(name))
    }

    fn candidates(&self, name: &str) -> impl Iterator<Item = PathBuf> {
        self.folders.iter().map(move |folder| folder.join(name)).chain([PathBuf::from(name)])
    }

    /// The name and text of the file that `includer` calls `written`.
    pub(crate) fn read(
        &mut self,
        written: &str,
        includer: Option<&str>,
    ) -> Result<(String, &str), String> {
        let written = written.replace('\\', "/");
        let beside = includer
            .and_then(|name| name.rsplit_once('/'))
            .filter(|_| !Path::new(&written).is_absolute());
        let beside = beside.map(|(folder, _)| format!("{folder}/{written}"));
        for name in beside.into_iter().chain([written.clone()]) {
            let saved = self.saved.get(&name).cloned();
            let text = match saved {
                Some(text) if self.prefers_saved => Some(text),
                _ => self.read_from_disk(&name)?.or(saved),
            };
            if let Some(text) = text {
                return Ok((name.clone(), self.used.entry(name).insert_entry(text).into_mut()));
            }
        }
        Err(format!(
            "cannot find `{written}` beside the piece, on INCDIR or in the working directory"
        ))
    }

    fn read_from_disk(&self, name: &str) -> Result<Option<String>, String> {
        // Only plain files: a device or a pipe might never end.
        let Some(path) = self.candidates(name).find(|path| path.is_file()) else { return Ok(None) };
        let mut bytes = Vec::new();
        let read = std::fs::File::open(&path)
            .and_then(|file| file.take(limits::SOURCE_BYTES as u64).read_to_end(&mut bytes));
        read.map(|_| Some(decode(&bytes)))
            .map_err(|error| format!("cannot read `{}`: {error}", path.display()))
    }
}
