//! Where a piece's files are looked for, and where it may write.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::EmbeddedFiles;
use super::safeguard::Safeguard;
use super::worker::LoadedFiles;

const MISSING: &str = "cannot find the file \"";

#[derive(Clone, Debug, Default)]
pub struct Folders {
    /// These come before any file on disk.
    pub embedded: Arc<EmbeddedFiles>,
    /// Searched in order, after the working directory.
    pub searched: Vec<PathBuf>,
    /// Files may be written anywhere below these.
    pub writable: Vec<PathBuf>,
    pub safeguard: Arc<Safeguard>,
    /// Only for a piece that writes no files.
    pub loaded: Option<Arc<LoadedFiles>>,
}

impl Folders {
    pub fn read(&self, name: &str, most_bytes: u64) -> Result<Vec<u8>, String> {
        if let Some(bytes) = self.embedded.bytes(name).filter(|own| own.len() as u64 <= most_bytes)
        {
            return Ok(bytes.to_vec());
        }
        let (path, failure) =
            (self.find(name)?, |error| format!("cannot read \"{name}\": {error}"));
        if path.metadata().map_err(failure)?.len() > most_bytes {
            return Err(format!("\"{name}\" is larger than the limit of {most_bytes} bytes"));
        }
        std::fs::read(path).map_err(failure)
    }

    /// Only plain files are found: a device or a pipe might never end.
    pub fn find(&self, name: &str) -> Result<PathBuf, String> {
        if let Some(unpacked) = self.embedded.path(name) {
            return unpacked;
        }
        let name_with_slashes = name.replace('\\', "/");
        let written = Path::new(&name_with_slashes);
        // A piece from another machine names folders that are not here, but its files may lie beside it.
        let bare = written.file_name().map(Path::new).filter(|bare| *bare != written);
        let in_folders = |path| self.searched.iter().map(move |folder| folder.join(path));
        let path = std::iter::once(written.to_owned())
            .chain(std::iter::once(written).chain(bare).flat_map(in_folders))
            .find(|path| path.is_file())
            .ok_or_else(|| format!("{MISSING}{name}\""))?;
        self.safeguard.before_reading(&path).map(|()| path)
    }

    pub fn writable(&self, name: &str) -> Result<PathBuf, String> {
        let path = writable_path(Path::new(name), &self.writable).ok_or_else(|| {
            format!("the piece may not write \"{name}\"; allow its folder with --allow-write")
        })?;
        self.safeguard.before_writing(&path).map(|()| path)
    }
}

/// Where a plain file of this name would be, if that is below one of the folders once links and
/// `..` are followed.
pub fn writable_path(path: &Path, folders: &[PathBuf]) -> Option<PathBuf> {
    let real = match path.symlink_metadata() {
        Ok(_) => path.canonicalize().ok().filter(|real| real.is_file())?,
        Err(_) => Path::new(".").join(path.parent()?).canonicalize().ok()?.join(path.file_name()?),
    };
    let mut allowed = folders.iter().filter_map(|folder| folder.canonicalize().ok());
    allowed.any(|folder| real.starts_with(folder)).then_some(real)
}

/// The name of the file that a diagnostic or a message says is missing, if that is what it says.
pub fn missing_file(message: &str) -> Option<&str> {
    message.split_once(MISSING)?.1.split_once('"').map(|(name, _)| name)
}
