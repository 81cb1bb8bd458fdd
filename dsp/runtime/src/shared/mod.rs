//! What the notes of a performance share, and what is known about each note.

mod audio_bus;
mod channels;
mod console;
mod exports;
mod instruments;
mod midi;
mod midi_channel;
mod midi_note;
mod midi_ports;
mod note;
mod plots;
mod requests;
mod schedule;
mod state;
mod strings;
mod tables;
mod zak;

pub use audio_bus::AudioBus;
pub use channels::{Channel, ChannelDeclaration, ChannelKind, ChannelStore, Curve};
pub use console::{Message, MessageKind, MessageLog};
pub use exports::Export;
pub use instruments::{InstrumentLabel, InstrumentList, NoteCounts};
pub use midi::MidiState;
pub use midi_channel::MidiChannel;
pub use midi_note::{Expression, MidiNote, NoteAddress, NoteControls};
pub use midi_ports::{HeldKey, MidiInput, MidiOutput};
pub(crate) use note::Cleanup;
pub use note::{Cleanups, End, Fade, Note, Origin, STANDING_SECONDS, Waiting};
pub use plots::{Plot, PlotKind, PlotView, Plots, WINDOW_BITS};
pub use requests::{EngineRequest, NoteFilter, WhichNotes};
pub use schedule::{EventQueue, ScheduledEvent};
pub use state::{RunSettings, SAMPLE_TOLERANCE, SharedState, whole_samples};
pub use strings::NumberedStrings;
pub use tables::TableStore;
pub use zak::ZakSpace;
