//! Starting, ending and asking about notes and time.

mod date;
mod p_fields;
mod schedkwhen;
mod schedule_event;
mod scoreline;
mod subinstr;
mod turnoff2_maxalloc;
mod turnoff_release_time;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    p_fields::OPCODES,
    turnoff_release_time::OPCODES,
    scoreline::OPCODES,
    turnoff2_maxalloc::OPCODES,
    schedule_event::OPCODES,
    subinstr::OPCODES,
    schedkwhen::OPCODES,
    date::OPCODES,
];
