//! Endop as a CLAP and VST3 plugin, and as a standalone program.
//!
//! A [`session::Session`] is the control side: the text, its builds and the console. The
//! [`audio::AudioProcessor`] is the audio side. They meet only in a [`link::Link`] of queues and
//! atomics.

mod audio;
#[cfg(feature = "standalone")]
mod command_line;
mod editor;
mod knobs;
mod link;
mod midi;
mod parameters;
mod plugin;
mod session;
#[cfg(feature = "standalone")]
pub mod standalone;
mod transport;

#[doc(hidden)]
pub use editor::benchmark::run as benchmark_editor;
use nice_plug::prelude::{nice_export_clap, nice_export_vst3};
#[doc(hidden)]
pub use session::reopen;

/// Debug builds prove that the audio thread never allocates: see [`audio::AudioProcessor::process`].
#[cfg(debug_assertions)]
#[global_allocator]
static ALLOCATOR: assert_no_alloc::AllocDisabler = assert_no_alloc::AllocDisabler;

nice_export_clap!(plugin::Endop);
nice_export_vst3!(plugin::Endop);
