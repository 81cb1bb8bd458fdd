//! A thread that does one job again and again, for as long as it is kept.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::thread::{self, JoinHandle};
use std::time::Duration;

pub struct Poller {
    is_stopping: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
}

impl Poller {
    /// A long job should end early once its flag is set.
    pub fn start(
        name: &str,
        pause: Duration,
        mut job: impl FnMut(&AtomicBool) + Send + 'static,
    ) -> Self {
        let is_stopping = Arc::new(AtomicBool::new(false));
        let flag = Arc::clone(&is_stopping);
        let work = move || {
            while !flag.load(Relaxed) {
                job(&flag);
                thread::park_timeout(pause);
            }
        };
        Self { is_stopping, thread: thread::Builder::new().name(name.into()).spawn(work).ok() }
    }
}

impl Drop for Poller {
    fn drop(&mut self) {
        self.is_stopping.store(true, Relaxed);
        if let Some(thread) = self.thread.take() {
            thread.thread().unpark();
            // The host may unload the plugin's code next.
            let _ = thread.join();
        }
    }
}
