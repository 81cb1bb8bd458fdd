//! Starting, ending and asking about notes and time.

mod clockon_rtclock;
mod compilestr_evalstr;
mod cpumeter;
mod date;
mod elapsedtime_lastcycle;
mod nstance_remove;
mod p_fields;
mod readscratch;
mod rewindscore_tempo;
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
    compilestr_evalstr::OPCODES,
    nstance_remove::OPCODES,
    rewindscore_tempo::OPCODES,
    elapsedtime_lastcycle::OPCODES,
    clockon_rtclock::OPCODES,
    cpumeter::OPCODES,
    readscratch::OPCODES,
];
