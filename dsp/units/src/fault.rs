//! Why a pass over a note ended early. Making a fault allocates nothing.

use std::fmt::{self, Write};

use arrayvec::ArrayString;

pub type Outcome<T = ()> = Result<T, Fault>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultKind {
    /// A fault in the piece. It ends the note.
    Error,
    /// The pool had no room. It ends the note.
    OutOfMemory,
    /// No fault at all: the note has turned itself off and skips the rest of this pass.
    Stop,
    /// A file or memory is still on its way. The init pass goes on when it has arrived.
    NotReady,
    /// Endop's own code panicked. It ends the program.
    Panic,
}

#[derive(Clone, Debug)]
pub struct Fault {
    pub kind: FaultKind,
    message: ArrayString<200>,
}

impl Fault {
    /// A message too long for the fault is cut short.
    #[cold]
    pub fn new(kind: FaultKind, message: fmt::Arguments) -> Self {
        let mut fault = Self::silent(kind);
        let _ = Truncating(&mut fault.message).write_fmt(message);
        fault
    }

    pub fn silent(kind: FaultKind) -> Self {
        Self { kind, message: ArrayString::new() }
    }

    #[cold]
    pub fn uninitialised() -> Self {
        fault!("not initialised: the init pass skipped this line")
    }

    #[cold]
    pub fn not_ready() -> Self {
        Self::new(FaultKind::NotReady, format_args!("a file or memory has not come in time"))
    }

    pub fn message(&self) -> &str {
        &self.message
    }
}

struct Truncating<'a, const BYTES: usize>(&'a mut ArrayString<BYTES>);

impl<const BYTES: usize> Write for Truncating<'_, BYTES> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|letter| self.0.try_push(letter)).map_err(|_| fmt::Error)
    }
}

/// A [`FaultKind::Error`] with a formatted message. The engine adds the opcode's name and place.
#[macro_export]
macro_rules! fault {
    ($($message:tt)*) => {
        $crate::fault::Fault::new($crate::fault::FaultKind::Error, format_args!($($message)*))
    };
}

/// Returns a [`fault!`] unless the condition holds.
#[macro_export]
macro_rules! require {
    ($condition:expr, $($message:tt)*) => {
        match $condition {
            true => {}
            false => return Err($crate::fault::fault!($($message)*)),
        }
    };
}

pub use {fault, require};
