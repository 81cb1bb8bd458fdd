//! What a host has yet to be told, which only its main thread may do.

use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{PoisonError, RwLock};

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct News: u8 {
        /// The slots' names, defaults and ways of showing a value.
        const KNOBS = 1;
        const VALUES = 1 << 1;
        const LATENCY = 1 << 2;
        /// The project needs saving.
        const EDITED = 1 << 3;
    }
}

type CallMainThread = Box<dyn Fn() + Send + Sync>;

/// Not for the audio thread.
#[derive(Default)]
pub struct NewsQueue {
    untold: AtomicU8,
    call_main_thread: RwLock<Option<CallMainThread>>,
}

impl NewsQueue {
    /// The host may call back at once, so hold no lock of the session.
    pub fn add(&self, news: News) {
        if !news.is_empty() {
            self.untold.fetch_or(news.bits(), SeqCst);
            let call = self.call_main_thread.read().unwrap_or_else(PoisonError::into_inner);
            call.iter().for_each(|call| call());
        }
    }

    pub fn take(&self) -> News {
        News::from_bits_retain(self.untold.swap(0, SeqCst))
    }

    /// `call` has the main thread come for the news. Taking it away waits for any call that is under way.
    pub fn connect(&self, call: Option<CallMainThread>) {
        *self.call_main_thread.write().unwrap_or_else(PoisonError::into_inner) = call;
    }
}
