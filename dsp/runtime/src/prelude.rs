//! What a file of opcodes needs.

pub use endop_units::fault::{Fault, Outcome, fault, require};
pub use endop_units::lanes::{IntLanes, Lanes, Pack};
pub use endop_units::member::member;
pub use endop_units::memory::{Buffer, Pool, ReadOnly, Shared};
pub use endop_units::wide::{Four, change_by_fours, combine_by_fours, wide};

pub use crate::header::Header;
pub use crate::opcode::handles::{
    AudioIn, AudioOut, Channels, ChannelsMut, Console, FamilyState, Files, Generator, Instruments,
    InstrumentsMut, MidiIn, MidiOut, MidiSetup, OtherNotes, Random, Reads, Schedule, StringsMut,
    Tables, TablesMut, Writes,
};
pub use crate::opcode::tracing::{Object, TracedFloat, TracedInput, TracedInt, TracedMask, Tracer};
pub use crate::opcode::{
    Any, AnyOut, Context, Cost, Filter, InPlace, InPlaceRest, Kernel, KernelPeriod, KernelSignal,
    Opcode, Out, Outs, PureFunction, Rest, Signal, Signals, SignalsOut, arguments, declare,
    run_kernel,
};
pub use crate::values::{Array, Key, Shape, Spectrum, Table, TableMut, TableRef, Text, Value};
