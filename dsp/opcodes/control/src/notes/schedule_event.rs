//! `schedule`, `event`, `turnon` and `alwayson`: score events that the orchestra makes.

use endop_lang::score::{EventKind, Field};
use endop_runtime::prelude::*;
use endop_runtime::shared::{Origin, STANDING_SECONDS};

declare! {
    /// Makes a score event in every period in which it runs: "i", "f", "q", "d" or "e", and then its
    /// p-fields. The time counts from now.
    opcode EventOpcode => ["event(Skind, Ufields...)"];
    /// Makes a score event at init, as `event` does.
    opcode EventOpcode => ["event_i(Skind, Tfields...) @i"];
    /// Starts a note `idelay` seconds from now.
    opcode ScheduleOpcode => [
        "schedule(Tinstrument, idelay, iseconds, Ufields...) @i", "schedule(ifields[]) @i",
        "schedulek(Uinstrument, kdelay, kseconds, Ufields...)", "schedulek(kfields[])",
    ];
    /// Starts a held note `idelay` seconds from now.
    opcode Turnon => ["turnon(Tinstrument, idelay=0) @i"];
    /// Starts a note that never ends, with p-fields from p4 on.
    opcode Alwayson => ["alwayson(Tinstrument, Tfields...) @i"];
}

/// `None` stands for `e`, the end of the performance.
pub(super) fn event_kind(letter: &str) -> Outcome<Option<EventKind>> {
    match letter {
        "i" => Ok(Some(EventKind::Note)),
        "f" => Ok(Some(EventKind::Table)),
        "q" => Ok(Some(EventKind::Mute)),
        "d" => Ok(Some(EventKind::NoteOff)),
        "a" => Ok(Some(EventKind::Skip)),
        "e" => Ok(None),
        _ => {
            Err(fault!("an event is \"i\", \"f\", \"q\", \"d\", \"a\" or \"e\", not \"{letter}\""))
        }
    }
}

/// Whether a p1 ends a held note.
pub(super) fn is_negative(p1: Field<&str>) -> bool {
    match p1 {
        Field::Number(number) => number < 0.0,
        Field::Text(name) => name.starts_with('-'),
    }
}

pub(super) fn add_event<'a>(
    kind: Option<EventKind>,
    fields: impl Iterator<Item = Field<&'a str>> + Clone,
    schedule: Schedule,
    cx: &mut Context,
) -> Outcome {
    add_event_from(first_sample_for_events(cx), kind, fields, schedule, cx)
}

/// In performance it is too late to start a note in the current period, so time counts from its end.
pub(super) fn first_sample_for_events(cx: &Context) -> u64 {
    match cx.in_init_pass() && !cx.in_reinit_pass() {
        true => cx.note.start_samples.max(cx.period_start_samples()),
        false => cx.now_samples() + (cx.header().ksmps + cx.sounding().start) as u64,
    }
}

/// The same for events that are given as text. Csound reads those once in a period, before it starts
/// MIDI notes and scheduled ones.
pub(super) fn first_sample_for_lines(cx: &Context) -> u64 {
    let is_from_score = cx.note.midi.is_none() && cx.note.handle == 0;
    match cx.in_init_pass() && !is_from_score && !cx.is_sample_accurate() {
        true => cx.period_start_samples() + cx.header().ksmps as u64,
        false => first_sample_for_events(cx),
    }
}

/// An event whose time has passed starts with the next period, and still ends at its time.
pub(super) fn add_event_from<'a>(
    from_samples: u64,
    kind: Option<EventKind>,
    fields: impl Iterator<Item = Field<&'a str>> + Clone,
    schedule: Schedule,
    cx: &mut Context,
) -> Outcome {
    let number = |index: usize| {
        if let Some(Field::Number(number)) = fields.clone().nth(index) { number } else { 0.0 }
    };
    let ends_note = kind == Some(EventKind::Note) && fields.clone().next().is_some_and(is_negative);
    let kind = if ends_note { Some(EventKind::NoteOff) } else { kind };
    let seconds = from_samples as f64 / cx.sample_rate_hz() + number(1).max(0.0);
    let is_header = cx.note.serial == 0;
    let lasts = !(0.0..STANDING_SECONDS).contains(&number(2));
    let origin = match cx.note.origin {
        Origin::Standing if !is_header && !lasts => Origin::Free,
        origin => origin,
    };
    schedule.add(seconds, kind, origin, fields, cx)
}

/// The start of the first period that has not been performed yet.
pub(super) fn next_period_samples(cx: &Context) -> u64 {
    let is_starting = cx.in_init_pass() && !cx.in_reinit_pass();
    cx.period_start_samples() + if is_starting { 0 } else { cx.header().ksmps as u64 }
}

#[derive(Default)]
struct EventOpcode;

impl Opcode for EventOpcode {
    type Args<'a> = (&'a str, Rest<'a, Key<'a>>, Schedule);

    fn perform(&mut self, (kind, fields, schedule): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let kind = event_kind(kind)?;
        require!(kind.is_none() || fields.len() >= 3, "an event needs at least three p-fields");
        add_event(kind, fields.iter().map(Field::from), schedule, cx)
    }
}

#[derive(Default)]
struct ScheduleOpcode;

impl Opcode for ScheduleOpcode {
    type Args<'a> = (Rest<'a, Any<'a>>, Schedule);

    fn perform(&mut self, (fields, schedule): Self::Args<'_>, cx: &mut Context) -> Outcome {
        match fields.get(0) {
            Some(Any::Numbers(fields)) => {
                require!(fields.len() >= 3, "an event needs at least three p-fields");
                add_event(
                    Some(EventKind::Note),
                    fields.iter().copied().map(Field::Number),
                    schedule,
                    cx,
                )?;
            }
            _ => add_event(
                Some(EventKind::Note),
                fields.iter().map(|field| field.as_field()),
                schedule,
                cx,
            )?,
        }
        Ok(())
    }
}

#[derive(Default)]
struct Turnon;

impl Opcode for Turnon {
    type Args<'a> = (Key<'a>, f64, Schedule);

    fn perform(
        &mut self,
        (instrument, delay, schedule): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        cx.expect_instrument(instrument)?;
        add_event(
            Some(EventKind::Note),
            [instrument.into(), Field::Number(delay), Field::Number(-1.0)].into_iter(),
            schedule,
            cx,
        )
    }
}

#[derive(Default)]
struct Alwayson;

impl Opcode for Alwayson {
    type Args<'a> = (Key<'a>, Rest<'a, Key<'a>>, Schedule);

    fn perform(
        &mut self,
        (instrument, fields, schedule): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let head = [instrument, Key::Number(0.0), Key::Number(-1.0)];
        let origin = std::mem::replace(&mut cx.note.origin, Origin::Standing);
        let scheduled = add_event(
            Some(EventKind::Note),
            head.into_iter().chain(fields.iter()).map(Field::from),
            schedule,
            cx,
        );
        cx.note.origin = origin;
        scheduled
    }
}
