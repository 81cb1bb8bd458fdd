//! What an opcode can ask of its note and of the engine.

use std::fmt;
use std::ops::Range;

use endop_lang::source::Span;

use super::{Clock, Operand, Site, Touches};
use crate::engine::{LastAct, Note, World};
use crate::fault::Outcome;
use crate::header::Header;
use crate::memory::{Pool, Shared};
use crate::runtime::{Fields, RunError, Voice, spend};
use crate::values::{Kind, TableRef};

pub struct Context<'a> {
    /// An opcode that reaches past the methods below declares what it [`Touches`] there.
    pub world: &'a mut World,
    pub note: &'a mut Note,
    pub fields: &'a Fields,
    pub(super) site: &'a Site,
    pub(super) clock: &'a Clock,
    pub(super) budget_steps: &'a mut i64,
    pub(super) in_init_pass: bool,
    pub(super) in_reinit_pass: bool,
}

impl<'a> Context<'a> {
    pub fn header(&self) -> &Header {
        &self.world.header
    }

    pub fn sample_rate_hz(&self) -> f64 {
        self.world.header.sample_rate_hz
    }

    /// The local ksmps.
    pub fn ksmps(&self) -> usize {
        self.clock.ksmps
    }

    /// The local control rate.
    pub fn control_rate_hz(&self) -> f64 {
        self.sample_rate_hz() / self.ksmps() as f64
    }

    /// How often the first output gets a new value: the sample rate for audio, else the control rate.
    pub fn output_rate_hz(&self) -> f64 {
        match self.site.outputs.first() {
            Some(output) if output.ty.kind == Kind::Audio => self.sample_rate_hz(),
            _ => self.control_rate_hz(),
        }
    }

    pub fn zero_dbfs(&self) -> f64 {
        self.world.header.zero_dbfs
    }

    /// The samples of the local period that audio arguments hold.
    pub fn sounding(&self) -> Range<usize> {
        self.clock.start..self.clock.end
    }

    /// The same samples, counted in the orchestra's period: the slice of a shared audio bus to use.
    pub fn sounding_in_bus(&self) -> Range<usize> {
        self.clock.position + self.clock.start..self.clock.position + self.clock.end
    }

    /// The time of the local period's first sample, since the performance began.
    pub fn now_samples(&self) -> u64 {
        self.world.now_samples + self.clock.position as u64
    }

    /// The time as Csound's clocks tell it: while a note performs, its period is over already.
    pub fn clock_samples(&self) -> u64 {
        self.now_samples()
            + if self.in_init_pass && !self.in_reinit_pass { 0 } else { self.ksmps() as u64 }
    }

    /// Makes the note's extra time at least this long, in whole control periods.
    pub fn extend_release(&mut self, seconds: f64) {
        let periods = (seconds * self.control_rate_hz() + 0.5) as u64;
        self.note.extend_release(periods.saturating_mul(self.ksmps() as u64));
    }

    /// Has `act` called once, when the note is over, release and all. The last to be added comes first.
    pub fn at_note_end(&mut self, act: fn(&mut World, [f64; 3]), arguments: [f64; 3]) -> Outcome {
        self.note.last_acts.push(&self.world.pool, LastAct { act, arguments })
    }

    /// Whether this is an init or reinit pass.
    pub fn in_init_pass(&self) -> bool {
        self.in_init_pass
    }

    pub fn in_reinit_pass(&self) -> bool {
        self.in_reinit_pass
    }

    /// Charges long work to the pass's budget, so that an endless loop around it still ends soon.
    pub fn spend(&mut self, steps: usize) {
        spend(self.budget_steps, steps);
    }

    /// Runs the current pass of another voice, out of this pass's budget.
    pub fn run_inside(&mut self, voice: &mut Voice) -> Result<(), RunError> {
        let runner = self.world.runner.clone();
        runner.run_inside(voice, self.world, self.in_init_pass, self.budget_steps)
    }

    pub fn first_output(&self) -> Option<Operand> {
        self.site.outputs.first().copied()
    }

    pub fn pool(&self) -> &Pool {
        &self.world.pool
    }

    /// The name by which the opcode was called.
    pub fn name(&self) -> &'static str {
        self.site.name
    }

    pub fn span(&self) -> Span {
        self.site.span
    }

    /// The inputs as written. Only an opcode that touches `CONSOLE` has them.
    pub fn input_names(&self) -> &'a [Box<str>] {
        &self.site.input_names
    }

    /// The table with this number; -1 is the built-in sine.
    pub fn table(&mut self, number: f64) -> Outcome<TableRef> {
        self.expect_touches(Touches::READS_TABLES | Touches::WRITES_TABLES);
        self.world.tables.get(&self.world.pool, number)
    }

    /// The orchestra's one value of type `T`, for state that a family of opcodes shares.
    pub fn shared<T: Default + 'static>(&mut self) -> Outcome<Shared<T>> {
        self.world.shared.get(&self.world.pool)
    }

    pub fn print(&mut self, text: fmt::Arguments) {
        self.expect_touches(Touches::CONSOLE);
        self.world.console.print(text);
    }

    /// A warning at the opcode's place.
    pub fn warn(&mut self, message: fmt::Arguments) {
        self.world.console.warn(self.site.span, message);
    }

    fn expect_touches(&self, any_of: Touches) {
        debug_assert!(
            self.site.touches.intersects(any_of),
            "`{}` must declare {any_of:?}",
            self.site.name
        );
    }
}
