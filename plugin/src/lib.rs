//! Endop as a CLAP and VST3 plugin, and as a standalone program.
//!
//! A [`session::Session`] is the control side: the text, its builds and the console. The
//! [`audio::AudioProcessor`] is the audio side. They meet only in a [`link::Link`] of queues and
//! atomics. A host reaches both through [`entry`].

mod audio;
mod editor;
mod entry;
mod fonts;
mod knobs;
mod link;
mod news;
mod parameters;
mod plugin;
#[cfg(target_os = "linux")]
mod residence;
mod session;
#[cfg(feature = "standalone")]
pub mod standalone;

#[doc(hidden)]
pub use editor::benchmark::run as benchmark_editor;
#[doc(hidden)]
pub use session::reopen;

/// Debug builds prove that the audio thread never allocates: see [`audio::guard`].
#[cfg(debug_assertions)]
#[global_allocator]
static ALLOCATOR: assert_no_alloc::AllocDisabler = assert_no_alloc::AllocDisabler;
