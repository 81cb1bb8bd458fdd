//! The files that a piece carries in its own text.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tempfile::TempPath;

/// One that is needed as a path is unpacked into a temporary file, which goes with the piece. It is
/// not for the audio thread.
#[derive(Debug, Default)]
pub struct EmbeddedFiles(Mutex<BTreeMap<String, EmbeddedFile>>);

#[derive(Debug)]
struct EmbeddedFile {
    bytes: Arc<[u8]>,
    unpacked: Option<TempPath>,
}

impl EmbeddedFiles {
    fn files(&self) -> MutexGuard<'_, BTreeMap<String, EmbeddedFile>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A name that is known keeps its file.
    pub fn add(&self, more: &BTreeMap<String, Arc<[u8]>>) {
        let mut files = self.files();
        for (name, bytes) in more {
            let file = EmbeddedFile { bytes: Arc::clone(bytes), unpacked: None };
            files.entry(name.clone()).or_insert(file);
        }
    }

    pub(super) fn bytes(&self, name: &str) -> Option<Arc<[u8]>> {
        self.files().get(name.trim_start_matches("./")).map(|file| Arc::clone(&file.bytes))
    }

    pub(super) fn path(&self, name: &str) -> Option<Result<PathBuf, String>> {
        let mut files = self.files();
        let unpacked = files.get_mut(name.trim_start_matches("./"))?.unpack(name);
        Some(unpacked.map_err(|error| format!("cannot unpack \"{name}\": {error}")))
    }
}

impl EmbeddedFile {
    fn unpack(&mut self, name: &str) -> std::io::Result<PathBuf> {
        if let Some(path) = &self.unpacked {
            return Ok(path.to_path_buf());
        }
        // A decoder may go by the extension. Nothing else of the name is trusted.
        let extension = Path::new(name).extension().and_then(|own| own.to_str()).unwrap_or("");
        let letters = extension.chars().filter(char::is_ascii_alphanumeric).take(8);
        let suffix: String = ['.'].into_iter().chain(letters).collect();
        let mut file = tempfile::Builder::new().prefix("endop-").suffix(&suffix).tempfile()?;
        file.write_all(&self.bytes)?;
        Ok(self.unpacked.insert(file.into_temp_path()).to_path_buf())
    }
}
