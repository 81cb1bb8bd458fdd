//! How a model starts and stops.

use endop_runtime::prelude::*;

/// Rises in a straight line to 1, falls to a level and stays there until it is released.
#[derive(Clone, Copy, Default)]
pub struct ModelEnvelope {
    level: f64,
    /// 0 while it stays.
    step: f64,
    decay_step: f64,
    floor: f64,
}

impl ModelEnvelope {
    pub fn new(attack_step: f64, decay_step: f64, sustain: f64) -> Self {
        Self { level: 0.0, step: attack_step.max(0.0), decay_step, floor: sustain }
    }

    /// Each time is that of a move across the whole range.
    pub fn timed([attack_seconds, decay_seconds, sustain]: [f64; 3], cx: &Context) -> Self {
        let step = |seconds: f64| 1.0 / cx.sample_rate_hz() / seconds;
        Self::new(step(attack_seconds), step(decay_seconds), sustain)
    }

    pub fn full() -> Self {
        Self { level: 1.0, ..Self::default() }
    }

    pub fn is_steady(&self) -> bool {
        self.step == 0.0
    }

    /// Rises again from where it is.
    pub fn resume(&mut self, attack_step: f64, sustain: f64) {
        (self.step, self.floor) = (attack_step.max(0.0), sustain);
    }

    pub fn set_decay(&mut self, step: f64) {
        self.decay_step = step;
        if self.step < 0.0 {
            self.step = -step;
        }
    }

    pub fn release(&mut self, step: f64) {
        (self.step, self.floor) = (-step.abs(), 0.0);
    }

    #[inline(always)]
    pub fn tick(&mut self) -> f64 {
        self.level += self.step;
        if self.step > 0.0 && self.level >= 1.0 {
            (self.level, self.step) = (1.0, -self.decay_step);
        } else if self.step < 0.0 && self.level <= self.floor {
            (self.level, self.step) = (self.floor, 0.0);
        }
        self.level
    }
}

/// Counts control periods to the moment at which the player stops, shortly before the note's end.
#[derive(Clone, Copy, Default)]
pub struct Countdown(u64);

impl Countdown {
    /// As in Csound, a held note never stops, and nor does one shorter than `seconds`; a change of p3 does not count.
    pub fn before_end(seconds: f64, cx: &Context) -> Self {
        let rate_hz = cx.control_rate_hz();
        Self::of_note((cx.note.given_seconds * rate_hz).trunc() - (seconds * rate_hz).trunc(), cx)
    }

    pub fn of_note(periods: f64, cx: &Context) -> Self {
        Self(if cx.note.given_seconds > 0.0 { periods as u64 } else { 0 })
    }

    /// True in one period at most.
    pub fn is_due(&mut self, cx: &Context) -> bool {
        let is_due = self.0 == 1 || (self.0 > 0 && cx.note.is_releasing);
        self.0 = if is_due { 0 } else { self.0.saturating_sub(1) };
        is_due
    }

    /// Lets the note ring on for the whole control periods in this time.
    pub fn ring_on(seconds: f64, cx: &mut Context) {
        cx.extend_release((seconds * cx.control_rate_hz()).trunc() / cx.control_rate_hz());
    }
}
