//! The MIDI note that started this note, and which instrument a channel plays.

use crate::opcode::prelude::*;
use crate::opcodes::maths::conversions::hz_of_key;

declare! {
    /// The MIDI note's number. Like the others of its family, it takes 0 for a note that is not from MIDI.
    opcode KeyNumber => ["ires = notnum()"];
    /// The MIDI note's pitch in Hz.
    opcode KeyHz => ["ires = cpsmidi()"];
    /// The MIDI note's channel, from 1.
    opcode Channel => ["ires = midichn()"];
    /// The MIDI note's velocity, from `ilow` at 0 to `ihigh` at 127.
    opcode Velocity => ["ires = veloc(ilow=0, ihigh=127)"];
    /// The MIDI note's velocity over 128, through table `ifn` if there is one, times `iscale`.
    opcode Amplitude => ["ires = ampmidi(iscale, ifn=0)"] touches READS_TABLES;
    /// Makes a MIDI channel, or all if it is 0, play an instrument, or none if that is 0. At first channel n plays
    /// instrument n, or else the first. `ireset` also resets the channel's controllers.
    opcode Assign => ["massign(ichannel, Tinstrument, ireset=1) @i"] touches WRITES_NOTES;
}

fn key(cx: &Context) -> f64 {
    cx.note.midi.map_or(0.0, |midi| midi.key.into())
}

fn velocity(cx: &Context) -> f64 {
    cx.note.midi.map_or(0.0, |midi| midi.velocity.into())
}

stateless! {
    fn KeyNumber(mut out: Out<'a>, cx) {
        out.set(key(cx));
    }

    fn KeyHz(mut out: Out<'a>, cx) {
        out.set(hz_of_key(key(cx), cx.header()));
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
        let channel = (channel + 0.5) as usize;
        require!(channel <= 16, "a MIDI channel is from 1 to 16, or 0 for all");
        let assigned = match instrument {
            Key::Number(..0.5) => None,
            _ => Some(cx.world.find_instrument(instrument).ok_or_else(|| fault!("there is no instrument {instrument}"))?.0),
        };
        let channels = if channel == 0 { 0..16 } else { channel - 1..channel };
        cx.world.midi.assignments[channels.clone()].fill(assigned);
        if resets != 0.0 {
            cx.world.midi.channels[channels].fill(Default::default());
        }
    }
}
