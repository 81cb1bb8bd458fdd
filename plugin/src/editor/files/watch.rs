//! Follows a file that another editor saves. It goes on while the window is closed.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use endop_lang::diagnostics::Severity;

use super::disk;
use crate::editor::poller::Poller;
use crate::session::Session;

pub struct FileWatcher {
    pub path: PathBuf,
    _thread: Poller,
}

fn stamps(path: &Path) -> Vec<Option<(SystemTime, u64)>> {
    let stamp = |file: &PathBuf| {
        file.metadata().and_then(|about| Ok((about.modified()?, about.len()))).ok()
    };
    disk::files_of(path).iter().map(stamp).collect()
}

impl FileWatcher {
    pub fn start(session: &Arc<Session>, path: &Path) -> Self {
        let (session, watched) = (Arc::clone(session), path.to_owned());
        let (mut seen, mut loaded) = (stamps(path), stamps(path));
        let thread = Poller::start("endop watch", Duration::from_millis(150), move |_| {
            let now = stamps(&watched);
            // A file that is still changing may be half written.
            if std::mem::replace(&mut seen, now.clone()) != now || now == loaded {
                return;
            }
            loaded = now;
            match disk::read(&watched) {
                _ if session.state().document.path.as_ref() != Some(&watched) => {}
                Ok(file) => {
                    session.edit(&file.text);
                    session.compile();
                }
                Err(reason) => session.state().console.say(Severity::Warning, &reason),
            }
        });
        Self { path: path.to_owned(), _thread: thread }
    }
}
