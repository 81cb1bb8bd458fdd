//! Events that the orchestra makes.

use endop_lang::score::{EventKind, Field};

use crate::engine::{Origin, STANDING_SECONDS};
use crate::opcode::prelude::*;

declare! {
    /// Makes a score event in every period in which it runs: "i", "f", "q", "d" or "e", and then its
    /// p-fields. The time counts from now.
    opcode Event => ["event(Skind, Ufields...)"] touches WRITES_NOTES;
    /// Makes a score event at init, as `event` does.
    opcode Event => ["event_i(Skind, Tfields...) @i"] touches WRITES_NOTES;
    /// Starts a note `idelay` seconds from now.
    opcode Schedule => [
        "schedule(Tinstrument, idelay, iseconds, Ufields...) @i", "schedule(ifields[]) @i",
        "schedulek(Uinstrument, kdelay, kseconds, Ufields...)", "schedulek(kfields[])",
    ] touches WRITES_NOTES;
    /// Starts a held note `idelay` seconds from now.
    opcode TurnOn => ["turnon(Tinstrument, idelay=0) @i"] touches WRITES_NOTES;
    /// Starts a note that never ends, with p-fields from p4 on.
    opcode AlwaysOn => ["alwayson(Tinstrument, Tfields...) @i"] touches WRITES_NOTES;
}

/// Nothing stands for `e`, the end of the performance.
pub(super) fn event_kind(letter: &str) -> Outcome<Option<EventKind>> {
    match letter {
        "i" => Ok(Some(EventKind::Note)),
        "f" => Ok(Some(EventKind::Table)),
        "q" => Ok(Some(EventKind::Mute)),
        "d" => Ok(Some(EventKind::NoteOff)),
        "e" => Ok(None),
        _ => Err(fault!("an event is \"i\", \"f\", \"q\", \"d\" or \"e\", not \"{letter}\"")),
    }
}

/// Whether a p1 ends a held note.
pub(super) fn is_negative(p1: Field<&str>) -> bool {
    match p1 {
        Field::Number(number) => number < 0.0,
        Field::Text(name) => name.starts_with('-'),
    }
}

pub(super) fn schedule<'a>(
    kind: Option<EventKind>,
    fields: impl Iterator<Item = Field<&'a str>> + Clone,
    cx: &mut Context,
) -> Outcome {
    // The period that is being performed is past changing, so time counts from its end.
    let from_samples = match cx.in_init_pass() && !cx.in_reinit_pass() {
        true => cx.note.start_samples.max(cx.world.now_samples),
        false => cx.now_samples() + (cx.header().ksmps + cx.sounding().start) as u64,
    };
    schedule_from(from_samples, kind, fields, cx)
}

/// An event whose time has passed starts with the next period, and still ends at its time.
pub(super) fn schedule_from<'a>(
    from_samples: u64,
    kind: Option<EventKind>,
    fields: impl Iterator<Item = Field<&'a str>> + Clone,
    cx: &mut Context,
) -> Outcome {
    let number = |index: usize| {
        if let Some(Field::Number(number)) = fields.clone().nth(index) { number } else { 0.0 }
    };
    let ends_note = kind == Some(EventKind::Note) && fields.clone().next().is_some_and(is_negative);
    let kind = if ends_note { Some(EventKind::NoteOff) } else { kind };
    let seconds = cx.world.seconds_at(from_samples) + number(1).max(0.0);
    let is_header = cx.note.serial == 0;
    let lasts = !(0.0..STANDING_SECONDS).contains(&number(2));
    let origin = match cx.note.origin {
        Origin::Standing if !is_header && !lasts => Origin::Free,
        origin => origin,
    };
    let (when, source, world) =
        ((cx.world.sample_at(seconds), seconds), (origin, cx.span()), &mut *cx.world);
    world.schedule.add(&world.pool, when, kind, source, fields)
}

stateless! {
    fn Event((kind, fields): (&'a str, Rest<'a, Key<'a>>), cx) {
        let kind = event_kind(kind)?;
        require!(kind.is_none() || fields.len() >= 3, "an event needs at least three p-fields");
        schedule(kind, fields.iter().map(Field::from), cx)?;
    }

    fn Schedule(fields: Rest<'a, Any<'a>>, cx) {
        match fields.get(0) {
            Some(Any::Numbers(fields)) => {
                require!(fields.len() >= 3, "an event needs at least three p-fields");
                schedule(Some(EventKind::Note), fields.iter().copied().map(Field::Number), cx)?;
            }
            _ => schedule(Some(EventKind::Note), fields.iter().map(|field| field.as_field()), cx)?,
        }
    }

    fn TurnOn((instrument, delay): (Key<'a>, f64), cx) {
        super::others::find(instrument, cx)?;
        schedule(Some(EventKind::Note), [instrument.into(), Field::Number(delay), Field::Number(-1.0)].into_iter(), cx)?;
    }

    fn AlwaysOn((instrument, fields): (Key<'a>, Rest<'a, Key<'a>>), cx) {
        let head = [instrument, Key::Number(0.0), Key::Number(-1.0)];
        let origin = std::mem::replace(&mut cx.note.origin, Origin::Standing);
        let scheduled = schedule(Some(EventKind::Note), head.into_iter().chain(fields.iter()).map(Field::from), cx);
        cx.note.origin = origin;
        scheduled?;
    }
}
