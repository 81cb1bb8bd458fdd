//! `notnum`, `veloc`, `ampmidi`, `massign`, `pgmassign` and the like: the MIDI note that started
//! this note, and which instrument a channel plays.

use endop_runtime::prelude::*;
use endop_runtime::shared::MidiChannel;
use endop_units::memo::Memo;

declare! {
    /// The MIDI note's number. Like the others of its family, it takes 0 for a note that is not from MIDI.
    opcode Notnum => ["ires = notnum()"];
    /// The MIDI note's channel, from 1.
    opcode Midichn => ["ires = midichn()"];
    /// The MIDI note's velocity, from `ilow` at 0 to `ihigh` at 127.
    opcode Veloc => ["ires = veloc(ilow=0, ihigh=127)"];
    /// The MIDI note's velocity over 128, through table `ifn` if there is one, times `iscale`.
    opcode Ampmidi => ["ires = ampmidi(iscale, ifn=0)"];
    /// Makes a MIDI channel, or all if it is 0, play an instrument, or none if that is 0. At first channel n plays
    /// instrument n, or else the first. `ireset` also resets the channel's controllers.
    opcode Massign => ["massign(ichannel, Tinstrument, ireset=1) @i"];
    /// Makes a change to a program, or to any if it is 0, switch a MIDI channel, or any if it is 0, to an instrument.
    /// With instrument 0 the change is ignored. At first program n, counted from 1, switches to instrument n.
    opcode Pgmassign => ["pgmassign(iprogram, Tinstrument, ichannel=0) @i"];
    /// A velocity as an amplitude, on a square law that spans `idecibels` from 1 to 127. The root mean square of
    /// a sine at velocity 127 is `ifull`, or `0dbfs` if that is 0.
    opcode Ampmidid => ["ires = ampmidid(ivelocity, idecibels, ifull=0)", "kres = ampmidid(kvelocity, idecibels, ifull=0)"];
    /// A velocity from 0 to 127 as a gain from `1 - krange` to 1, on a curve that is a straight line if `kexponent` is 1 and sags above that.
    ///
    /// ```csound
    /// instr 1
    ///   outall oscili(expon:a(0.4 * ampmidicurve:i(p4, 0.9, 2), p3, 0.001), 440)
    /// endin
    /// schedule 1, 0, 0.5, 40
    /// schedule 1, 0.5, 0.5, 120
    /// ```
    opcode Ampmidicurve => ["ires = ampmidicurve(ivelocity, irange, iexponent)", "kres = ampmidicurve(kvelocity, krange, kexponent)"];
    /// The program of MIDI channel `ichannel`, or of the MIDI note's own if that is 0. It counts from 1, and is 0 until one is chosen.
    opcode Midipgm => ["ires = midipgm(ichannel=0)"];
}

/// The root mean square of a sine, to the digits that Csound uses.
const SINE_LEVEL: f64 = 0.707;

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

#[derive(Default)]
struct Notnum;

impl Opcode for Notnum {
    type Args<'a> = Out<'a>;

    fn perform(&mut self, mut out: Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(key(cx));
        Ok(())
    }
}

#[derive(Default)]
struct Midichn;

impl Opcode for Midichn {
    type Args<'a> = Out<'a>;

    fn perform(&mut self, mut out: Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(cx.note.midi.map_or(0.0, |midi| f64::from(midi.channel) + 1.0));
        Ok(())
    }
}

#[derive(Default)]
struct Veloc;

impl Opcode for Veloc {
    type Args<'a> = (Out<'a>, f64, f64);

    fn perform(&mut self, (mut out, low, high): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(low + velocity(cx) * (1.0 / 127.0) * (high - low));
        Ok(())
    }
}

#[derive(Default)]
struct Ampmidi;

impl Opcode for Ampmidi {
    type Args<'a> = (Out<'a>, f64, f64, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(
        &mut self,
        (mut out, scale, table, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let mut level = velocity(cx) / 128.0;
        if table > 0.0 {
            let table = tables.get(table, cx)?;
            let table = table.read()?;
            level = table.points()[(level * table.len() as f64) as usize];
        }
        out.set(level * scale);
        Ok(())
    }
}

#[derive(Default)]
struct Massign;

impl Opcode for Massign {
    type Args<'a> = (f64, Key<'a>, f64, MidiSetup);

    fn perform(
        &mut self,
        (channel, instrument, resets, midi): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let channels = one_or_all(channel, 16, "channel")?;
        let assigned = match instrument {
            Key::Number(..0.5) => None,
            _ => Some(cx.expect_instrument(instrument)?.0),
        };
        midi.assignments(cx)[channels.clone()].fill(assigned);
        if resets != 0.0 {
            midi.channels(cx)[channels].iter_mut().for_each(MidiChannel::reset_controllers);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Pgmassign;

impl Opcode for Pgmassign {
    type Args<'a> = (f64, Key<'a>, f64, MidiSetup);

    fn perform(
        &mut self,
        (program, instrument, channel, midi): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let found =
            cx.find_instrument(instrument).filter(|_| !matches!(instrument, Key::Number(..0.5)));
        let (programs, channels) =
            (one_or_all(program, 128, "program")?, one_or_all(channel, 16, "channel")?);
        midi.programs(cx)[channels]
            .iter_mut()
            .for_each(|own| own[programs.clone()].fill(found.map(|(index, _)| index as u32)));
        Ok(())
    }
}

#[derive(Default)]
struct Ampmidid;

impl Opcode for Ampmidid {
    type Args<'a> = (Out<'a>, f64, f64, f64);

    fn perform(
        &mut self,
        (mut out, velocity, decibels, full): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        // R. Dannenberg, "The Interpretation of MIDI Velocity", ICMC 2006.
        let offset = 127.0 / (126.0 * 10.0f64.powf(decibels / 40.0)) - 1.0 / 126.0;
        let root = (1.0 - offset) / 127.0 * velocity + offset;
        out.set(root * root / SINE_LEVEL * if full == 0.0 { cx.zero_dbfs() } else { full });
        Ok(())
    }
}

#[derive(Default)]
struct Ampmidicurve(Memo<2, f64>);

impl Opcode for Ampmidicurve {
    type Args<'a> = (Out<'a>, [f64; 3]);

    fn perform(
        &mut self,
        (mut out, [velocity, range, exponent]): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let curve = self.0.get([velocity, exponent], |_| (velocity / 127.0).powf(exponent));
        out.set(range * curve + 1.0 - range);
        Ok(())
    }
}

#[derive(Default)]
struct Midipgm;

impl Opcode for Midipgm {
    type Args<'a> = (Out<'a>, f64, MidiIn);

    fn perform(&mut self, (mut out, channel, midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let controls = match channel < 1.0 {
            true => midi.own_channel(cx),
            false => Some(midi.channel(channel_index(channel)?, cx)),
        };
        let program = controls.and_then(|controls| controls.channel.program);
        out.set(program.map_or(0.0, |program| f64::from(program) + 1.0));
        Ok(())
    }
}
