//! The MIDI note that started this note, and which instrument a channel plays.

use crate::engine::MidiChannel;
use crate::opcode::prelude::*;

declare! {
    /// The MIDI note's number. Like the others of its family, it takes 0 for a note that is not from MIDI.
    opcode KeyNumber => ["ires = notnum()"];
    /// The MIDI note's channel, from 1.
    opcode Channel => ["ires = midichn()"];
    /// The MIDI note's velocity, from `ilow` at 0 to `ihigh` at 127.
    opcode Velocity => ["ires = veloc(ilow=0, ihigh=127)"];
    /// The MIDI note's velocity over 128, through table `ifn` if there is one, times `iscale`.
    opcode Amplitude => ["ires = ampmidi(iscale, ifn=0)"] touches READS_TABLES;
    /// Makes a MIDI channel, or all if it is 0, play an instrument, or none if that is 0. At first channel n plays
    /// instrument n, or else the first. `ireset` also resets the channel's controllers.
    opcode Assign => ["massign(ichannel, Tinstrument, ireset=1) @i"] touches WRITES_NOTES;
    /// Makes a change to a program, or to any if it is 0, switch a MIDI channel, or any if it is 0, to an instrument.
    /// With instrument 0 the change is ignored. At first program n, counted from 1, switches to instrument n.
    opcode AssignProgram => ["pgmassign(iprogram, Tinstrument, ichannel=0) @i"] touches WRITES_NOTES;
    /// A velocity as an amplitude, on a square law that spans `idecibels` from 1 to 127. The root mean square of
    /// a sine at velocity 127 is `ifull`, or `0dbfs` if that is 0.
    opcode SquareLaw => ["ires = ampmidid(ivelocity, idecibels, ifull=0)", "kres = ampmidid(kvelocity, idecibels, ifull=0)"];
}

/// The root mean square of a sine, to the digits that Csound uses.
const SINE_LEVEL: f64 = 0.707;

/// The channel of the MIDI note, if this is one.
pub(super) fn channel<'a>(cx: &'a Context) -> Option<&'a MidiChannel> {
    cx.note.midi.map(|midi| &cx.world.midi.channels[usize::from(midi.channel)])
}

pub(super) fn channel_index(number: f64) -> Outcome<usize> {
    require!((1.0..17.0).contains(&number), "a MIDI channel is from 1 to 16, not {number}");
    Ok(number as usize - 1)
}

/// The number of a controller or of a key.
pub(super) fn seven_bits(number: f64, what: &str) -> Outcome<usize> {
    require!(number > -1.0 && number < 128.0, "a {what} is from 0 to 127, not {number}");
    Ok(number as usize)
}

/// The nearest that a message can carry.
pub(super) fn seven_bit_value(value: f64) -> u8 {
    (value as u8).min(127)
}

/// The indices that a number from 1 means, which are all for 0.
fn one_or_all(number: f64, count: usize, what: &str) -> Outcome<std::ops::Range<usize>> {
    match (number + 0.5) as usize {
        0 => Ok(0..count),
        whole if whole <= count => Ok(whole - 1..whole),
        _ => Err(fault!("a MIDI {what} is from 1 to {count}, or 0 for all")),
    }
}

pub(super) fn key(cx: &Context) -> f64 {
    cx.note.midi.map_or(0.0, |midi| midi.key.into())
}

pub(super) fn velocity(cx: &Context) -> f64 {
    cx.note.midi.map_or(0.0, |midi| midi.velocity.into())
}

stateless! {
    fn KeyNumber(mut out: Out<'a>, cx) {
        out.set(key(cx));
    }

    fn Channel(mut out: Out<'a>, cx) {
        out.set(cx.note.midi.map_or(0.0, |midi| f64::from(midi.channel) + 1.0));
    }

    fn Velocity((mut out, low, high): (Out<'a>, f64, f64), cx) {
        out.set(low + velocity(cx) * (high - low) / 127.0);
    }

    fn Amplitude((mut out, scale, table): (Out<'a>, f64, f64), cx) {
        let mut level = velocity(cx) / 128.0;
        if table > 0.0 {
            let table = cx.table(table)?;
            let table = table.read()?;
            level = table.points()[(level * table.len() as f64) as usize];
        }
        out.set(level * scale);
    }

    fn Assign((channel, instrument, resets): (f64, Key<'a>, f64), cx) {
        let channels = one_or_all(channel, 16, "channel")?;
        let assigned = match instrument {
            Key::Number(..0.5) => None,
            _ => Some(cx.world.find_instrument(instrument).ok_or_else(|| fault!("there is no instrument {instrument}"))?.0),
        };
        cx.world.midi.assignments[channels.clone()].fill(assigned);
        if resets != 0.0 {
            cx.world.midi.channels[channels].iter_mut().for_each(MidiChannel::reset_controllers);
        }
    }

    fn AssignProgram((program, instrument, channel): (f64, Key<'a>, f64), cx) {
        let found = cx.world.find_instrument(instrument).filter(|_| !matches!(instrument, Key::Number(..0.5)));
        let (programs, channels) = (one_or_all(program, 128, "program")?, one_or_all(channel, 16, "channel")?);
        cx.world.midi.programs[channels].iter_mut().for_each(|own| own[programs.clone()].fill(found.map(|(rank, _)| rank as u32)));
    }

    fn SquareLaw((mut out, velocity, decibels, full): (Out<'a>, f64, f64, f64), cx) {
        // R. Dannenberg, "The Interpretation of MIDI Velocity", ICMC 2006.
        let offset = 127.0 / (126.0 * 10.0f64.powf(decibels / 40.0)) - 1.0 / 126.0;
        let root = (1.0 - offset) / 127.0 * velocity + offset;
        out.set(root * root / SINE_LEVEL * if full == 0.0 { cx.zero_dbfs() } else { full });
    }
}
