//! Handles: an opcode's only access to the state that notes share.
//!
//! A handle stands among an opcode's arguments, takes no operand and has no size. Nothing else can
//! make one, so what the opcode [`Touches`] follows from its type. Its methods borrow the
//! [`Context`](super::Context), which keeps two handles from reaching the same memory at once.

mod audio;
mod channels;
mod console;
mod family;
mod files;
mod midi;
mod notes;
mod tables;

pub use audio::{AudioIn, AudioOut};
pub use channels::{Channels, ChannelsMut, JoinedByNotes};
pub use console::Console;
pub use family::{FamilyState, Generator, Random, Reads, StringsMut, Writes};
pub use files::{Files, OpenFiles};
pub use midi::{MidiIn, MidiOut, MidiSetup};
pub use notes::{Instruments, InstrumentsMut, OtherNotes, Schedule};
pub use tables::{Tables, TablesMut};

use super::{Bind, Binder, Touches, TypeMatcher};

/// A handle that gives access to what these bits of [`Touches`] stand for.
#[derive(Clone, Copy)]
pub struct Handle<const BITS: u32>(());

impl<const BITS: u32> Bind<'_> for Handle<BITS> {
    const TOUCHES: Touches = Touches::from_bits_retain(BITS);

    fn check(_: &mut TypeMatcher) -> bool {
        true
    }

    #[inline(always)]
    unsafe fn bind(_: &mut Binder) -> Self {
        Self(())
    }
}
