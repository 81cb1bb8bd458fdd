//! Keeps a copy of a text that is in no file, for after a crash.
//!
//! Each copy has a lock file beside it. The system lets go of that however the program ends, so a copy whose
//! lock is free has been left behind.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use endop_lang::diagnostics::Severity;
use etcetera::BaseStrategy;
use tempfile::NamedTempFile;

use super::disk;
use crate::editor::poller::Poller;
use crate::session::{Document, Session};

const INTERVAL: Duration = Duration::from_secs(1);

pub fn users_folder() -> Option<PathBuf> {
    Some(
        etcetera::base_strategy::choose_native_strategy()
            .ok()?
            .data_dir()
            .join("Endop")
            .join("recovery"),
    )
}

/// No other instance writes or offers the copy while this is kept.
pub struct RecoveryFile {
    path: PathBuf,
    _lock: File,
}

impl RecoveryFile {
    fn create(folder: &Path) -> io::Result<Self> {
        fs::create_dir_all(folder)?;
        let (lock, path) = tempfile::Builder::new()
            .prefix("patch-")
            .suffix(".lock")
            .tempfile_in(folder)?
            .keep()?;
        lock.lock()?;
        Ok(Self { path: path.with_extension("json"), _lock: lock })
    }

    /// The latest copy that has been left behind, and that differs from its file.
    pub fn find_abandoned(folder: &Path) -> Option<(Self, Document)> {
        let paths = fs::read_dir(folder).ok()?.flatten().map(|entry| entry.path());
        let mut paths: Vec<_> =
            paths.filter(|path| path.extension().is_some_and(|end| end == "json")).collect();
        paths.sort_by_cached_key(|path| path.metadata().and_then(|about| about.modified()).ok());
        paths.into_iter().rev().find_map(|path| {
            let lock =
                File::options().append(true).create(true).open(path.with_extension("lock")).ok()?;
            lock.try_lock().ok()?;
            let document = Document::parse(&fs::read_to_string(&path).ok()?).ok()?;
            let (file, saved) = (
                Self { path, _lock: lock },
                document.path.as_deref().and_then(|path| disk::read(path).ok()),
            );
            if saved.is_some_and(|saved| saved.text == document.csd) {
                file.remove();
                return None;
            }
            Some((file, document))
        })
    }

    fn write(&self, json: &str) -> io::Result<()> {
        let mut file = NamedTempFile::new_in(self.path.parent().unwrap_or(&self.path))?;
        file.write_all(json.as_bytes())?;
        file.as_file().sync_all()?;
        Ok(file.persist(&self.path).map(drop)?)
    }

    pub fn remove(self) {
        // What cannot be removed is only offered again.
        let _ = [self.path.clone(), self.path.with_extension("lock")].map(fs::remove_file);
    }
}

/// A session's copy, which goes when the session ends in the usual way.
#[derive(Default)]
struct OwnCopy(Option<RecoveryFile>);

impl OwnCopy {
    fn write(&mut self, folder: &Path, json: &str) -> io::Result<()> {
        match &self.0 {
            Some(file) => file.write(json),
            None => self.0.insert(RecoveryFile::create(folder)?).write(json),
        }
    }
}

impl Drop for OwnCopy {
    fn drop(&mut self) {
        self.0.take().into_iter().for_each(RecoveryFile::remove);
    }
}

pub fn keep_copies(session: &Arc<Session>, folder: PathBuf) -> Poller {
    let (session, mut copy) = (Arc::clone(session), OwnCopy::default());
    let (mut written, mut has_warned) = (None::<String>, false);
    Poller::start("endop recovery", INTERVAL, move |_| {
        let state = session.state();
        if !state.is_unsaved {
            drop(state);
            (copy, written) = (OwnCopy::default(), None);
        } else if written.as_ref() != Some(&state.document.csd) {
            let document = state.document.clone();
            drop(state);
            if let Err(error) = copy.write(&folder, &document.to_json())
                && !std::mem::replace(&mut has_warned, true)
            {
                let message =
                    format!("no recovery copy can be kept in {}: {error}", folder.display());
                session.state().console.say(Severity::Warning, &message);
            }
            written = Some(document.csd);
        }
    })
}
