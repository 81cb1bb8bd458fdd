//! The plugin's CLAP and VST3 entry points, in front of the framework's.
//!
//! They take over activation, the audio thread, and what the host is told. The framework's own versions of
//! those lose events, read missing buffers, and lock. Everything else is passed through.

mod clap;
mod vst3;

use std::cell::Cell;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, TryLockError};

use nice_plug::prelude::ParamPtr;

use crate::audio::{self, AudioProcessor, HostChannel};
use crate::session::Session;

/// The first patch is built for this rate, so that its knobs are known before any host asks.
const FIRST_RATE_HZ: f64 = 48_000.0;

/// What the two formats have in common.
struct Instance {
    session: Arc<Session>,
    /// Made at the first activation. No two calls that use it overlap in a host that keeps the rules, so
    /// the audio thread only ever tries the lock.
    audio: Mutex<Option<AudioProcessor>>,
    /// By the host's id for each.
    parameters: Vec<(u32, ParamPtr)>,
    needs_reset: AtomicBool,
    is_bouncing: AtomicBool,
}

impl Instance {
    /// `id_of` gives the id for a parameter's index.
    fn new(session: Arc<Session>, id_of: impl Fn(usize) -> u32) -> Self {
        session.prepare(FIRST_RATE_HZ);
        session.news().take();
        let listed = session.parameters.list().into_iter().enumerate();
        let mut parameters: Vec<_> =
            listed.map(|(index, (_, parameter, _))| (id_of(index), parameter)).collect();
        parameters.sort_by_key(|(id, _)| *id);
        Self {
            session,
            audio: Mutex::default(),
            parameters,
            needs_reset: false.into(),
            is_bouncing: false.into(),
        }
    }

    fn lock_audio(&self) -> MutexGuard<'_, Option<AudioProcessor>> {
        self.audio.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn activate(&self, rate_hz: f64) -> bool {
        let is_usable = rate_hz > 0.0 && rate_hz.is_finite();
        if is_usable {
            let session = &self.session;
            self.lock_audio()
                .get_or_insert_with(|| AudioProcessor::new(session))
                .activate(session, rate_hz);
        }
        is_usable
    }

    fn deactivate(&self) {
        self.lock_audio().iter_mut().for_each(AudioProcessor::deactivate);
    }

    fn latency_samples(&self) -> u32 {
        self.session.state().latency_samples
    }

    /// Any thread may ask. It is done before the next block.
    fn reset(&self) {
        self.needs_reset.store(true, SeqCst);
        self.session.link.is_busy.store(false, SeqCst);
    }

    /// A bounce starts afresh, even if no block has been played live since the last.
    fn set_bouncing(&self, is_bouncing: bool) {
        if !self.is_bouncing.swap(is_bouncing, SeqCst) && is_bouncing {
            self.reset();
        }
    }

    /// Says whether the work could be done.
    fn on_audio_thread(&self, work: impl FnOnce(&mut AudioProcessor)) -> bool {
        let mut locked = match self.audio.try_lock() {
            Ok(locked) => locked,
            Err(TryLockError::Poisoned(poisoned)) => poisoned.into_inner(),
            Err(TryLockError::WouldBlock) => return false,
        };
        let mut is_done = false;
        audio::guard(|| {
            let Some(audio) = &mut *locked else { return };
            if self.needs_reset.swap(false, SeqCst) {
                audio.reset();
            }
            audio.set_bouncing(self.is_bouncing.load(SeqCst));
            work(audio);
            is_done = true;
        });
        is_done
    }

    fn parameter(&self, id: u32) -> Option<ParamPtr> {
        let index = self.parameters.binary_search_by_key(&id, |(id, _)| *id).ok()?;
        Some(self.parameters[index].1)
    }

    /// `position` is from 0 to 1.
    fn set_parameter(&self, id: u32, position: f64) {
        if let Some(parameter) = self.parameter(id).filter(|_| position.is_finite()) {
            // SAFETY: the session holds the parameter, which keeps its value in atomics.
            unsafe { parameter._internal_set_normalized_value(position.clamp(0.0, 1.0) as f32) };
        }
    }
}

/// The first two channels of a bus, where the host has given them.
///
/// # Safety
/// `channels` is null or has `count` pointers, each of which is null or has `len` samples for all of `'a`.
unsafe fn stereo<'a>(channels: *const *mut f32, count: usize, len: usize) -> [HostChannel<'a>; 2] {
    std::array::from_fn(|index| {
        // SAFETY: the caller's promise.
        unsafe {
            let start = (!channels.is_null() && index < count).then(|| *channels.add(index))?;
            (!start.is_null()).then(|| std::slice::from_raw_parts(start.cast::<Cell<f32>>(), len))
        }
    })
}

/// A share from 0 to 1 as a MIDI value.
fn seven_bits(share: f64) -> u8 {
    (share * 127.0).round().min(127.0) as u8
}

/// A host's number for a channel or a key, unless it stands for all.
fn numbered(number: i16, count: u8) -> Option<u8> {
    u8::try_from(number).ok().filter(|&number| number < count)
}
