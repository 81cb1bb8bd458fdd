//! What every opcode may know: its own note, the time, and what cannot change while notes perform.
//! Anything else takes a [handle](super::handles).

use std::fmt;
use std::ops::Range;

use endop_lang::options::MidiRoute;
use endop_lang::source::Span;
use endop_units::fault::{Outcome, fault};
use endop_units::memory::Pool;

use super::CallSite;
use crate::header::Header;
use crate::ir::ScalarKernel;
use crate::machine::spend;
use crate::shared::{Cleanup, InstrumentLabel, Note, SharedState};
use crate::storage::PeriodClock;
use crate::values::{Key, Kind, PFields, Text};

pub struct Context<'a> {
    pub(crate) shared: &'a mut SharedState,
    pub note: &'a mut Note,
    pub fields: &'a PFields,
    pub(crate) site: &'a CallSite,
    pub(crate) clock: &'a PeriodClock,
    pub(crate) budget_steps: &'a mut i64,
    pub(crate) in_init_pass: bool,
    pub(crate) in_reinit_pass: bool,
}

impl Context<'_> {
    #[inline]
    pub fn header(&self) -> &Header {
        &self.shared.header
    }

    #[inline]
    pub fn sample_rate_hz(&self) -> f64 {
        self.shared.header.sample_rate_hz
    }

    /// The local ksmps.
    #[inline]
    pub fn ksmps(&self) -> usize {
        self.clock.ksmps
    }

    /// The local control rate.
    #[inline]
    pub fn control_rate_hz(&self) -> f64 {
        self.sample_rate_hz() / self.ksmps() as f64
    }

    /// How often the first output gets a new value: the sample rate for audio, else the control rate.
    #[inline]
    pub fn output_rate_hz(&self) -> f64 {
        match self.site.outputs.first() {
            Some(output) if output.ty.kind == Kind::Audio => self.sample_rate_hz(),
            _ => self.control_rate_hz(),
        }
    }

    #[inline]
    pub fn zero_dbfs(&self) -> f64 {
        self.shared.header.zero_dbfs
    }

    /// The samples of the local period that audio arguments hold.
    #[inline]
    pub fn sounding(&self) -> Range<usize> {
        self.clock.start..self.clock.end
    }

    /// The same samples, counted in the orchestra's period: the slice of a shared audio bus to use.
    #[inline]
    pub fn sounding_in_bus(&self) -> Range<usize> {
        self.clock.position + self.clock.start..self.clock.position + self.clock.end
    }

    /// The time of the local period's first sample, since the performance began.
    #[inline]
    pub fn now_samples(&self) -> u64 {
        self.shared.now_samples + self.clock.position as u64
    }

    /// The time as Csound's clocks tell it: while a note performs, the end of the current period.
    #[inline]
    pub fn clock_samples(&self) -> u64 {
        self.now_samples()
            + if self.in_init_pass && !self.in_reinit_pass { 0 } else { self.ksmps() as u64 }
    }

    /// When `rewindscore` last set the clocks back to 0.
    #[inline]
    pub fn rewound_at_samples(&self) -> u64 {
        self.shared.rewound_at_samples
    }

    /// The real time since the performance was set up.
    pub fn real_seconds(&self) -> f64 {
        self.shared.made_at.elapsed().as_secs_f64()
    }

    /// Makes the note's extra time at least this long, in whole control periods.
    #[inline]
    pub fn extend_release(&mut self, seconds: f64) {
        let periods = (seconds * self.control_rate_hz() + 0.5) as u64;
        self.note.extend_release(periods.saturating_mul(self.ksmps() as u64));
    }

    /// Whether this is an init or reinit pass.
    #[inline]
    pub fn in_init_pass(&self) -> bool {
        self.in_init_pass
    }

    #[inline]
    pub fn in_reinit_pass(&self) -> bool {
        self.in_reinit_pass
    }

    #[inline]
    pub fn pool(&self) -> &Pool {
        &self.shared.pool
    }

    /// The name by which the opcode was called.
    #[inline]
    pub fn name(&self) -> &'static str {
        self.site.name
    }

    #[inline]
    pub fn span(&self) -> Span {
        self.site.span
    }

    /// The start of the orchestra's period, whatever the local ksmps is.
    #[inline]
    pub fn period_start_samples(&self) -> u64 {
        self.shared.now_samples
    }

    /// Whether a host is waiting for the sound.
    #[inline]
    pub fn is_live(&self) -> bool {
        self.shared.is_live
    }

    /// Whether events fall on their own samples, and not on the edges of periods.
    #[inline]
    pub fn is_sample_accurate(&self) -> bool {
        self.shared.is_sample_accurate
    }

    /// The index of the instrument that a p1 means, and that p1 as a positive number.
    pub fn find_instrument(&self, p1: Key) -> Option<(usize, f64)> {
        self.shared.find_instrument(p1)
    }

    /// The same, or a fault.
    pub fn expect_instrument(&self, p1: Key) -> Outcome<(usize, f64)> {
        self.find_instrument(p1).ok_or_else(|| fault!("there is no instrument {p1}"))
    }

    pub fn instrument(&self, index: usize) -> &InstrumentLabel {
        &self.shared.instruments.0[index]
    }

    /// Those of the event that started the note, also inside `subinstr`.
    pub fn event_fields(&self) -> &PFields {
        self.shared.calling_fields.as_ref().unwrap_or(self.fields)
    }

    /// What goes into a MIDI note's p-fields, each with the number of its p-field.
    pub fn midi_routes(&self) -> &[(MidiRoute, usize)] {
        &self.shared.midi.routes
    }

    /// The built-in function of one number that has this name.
    pub fn function_named(&self, name: &str) -> Option<ScalarKernel> {
        (self.shared.find_function)(name)
    }

    /// The string that `strset` gave this number.
    pub fn numbered_string(&self, number: f64) -> Option<&str> {
        self.shared.strings.get(number)
    }

    /// Sets `out` to a name as it is, to a number's string, or else to the file name `soundin.N`.
    pub fn resolve_name(&self, out: &mut Text, key: Key) -> Outcome {
        self.shared.strings.resolve(out, key, self.pool())
    }

    #[inline]
    pub(crate) fn spend(&mut self, steps: usize) {
        spend(self.budget_steps, steps);
    }

    /// Charges for a table or a sound of this many points, unless the opcode has stated another cost.
    #[inline]
    pub(super) fn spend_on_points(&mut self, points: usize) {
        if self.site.entry_points.spends_on_tables {
            self.spend(points / 2);
        }
    }

    /// Has `run` called once, when the note is over, release and all.
    pub(crate) fn at_note_end(&mut self, run: fn(&mut SharedState, u64), argument: u64) -> Outcome {
        self.note.cleanups.0.push(&self.shared.pool, Cleanup { run, argument })
    }

    /// A warning at the opcode's place.
    #[inline]
    pub fn warn(&mut self, message: fmt::Arguments) {
        self.shared.console.warn(self.site.span, message);
    }
}
