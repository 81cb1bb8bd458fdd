//! MIDI controllers and aftertouch: `ctrl7`, `midic7`, `initc7`, `aftouch` and the like.

use endop_runtime::prelude::*;
use endop_runtime::shared::NoteControls;
use endop_units::filters::pole;

use super::veloc_massign::{channel_index, seven_bits};

declare! {
    /// A controller of a MIDI channel, from `kmin` to `kmax`, through table `ifn` if there is one.
    /// At audio rate it is smoothed by a low-pass filter at `icutoff` Hz, or 5 if that is 0.
    opcode ScaledController<true, 1> => [
        "ires = ctrl7(ichannel, icontroller, imin, imax, ifn=0)", "kres = ctrl7(ichannel, icontroller, kmin, kmax, ifn=0)",
        "ares = ctrl7(ichannel, icontroller, kmin, kmax, ifn=0, icutoff=0)",
    ];
    /// Two controllers of a MIDI channel as one value of 14 bits, scaled as by `ctrl7`. The table is interpolated.
    opcode ScaledController<true, 2> => ["ires = ctrl14(ichannel, icoarse, ifine, imin, imax, ifn=0)", "kres = ctrl14(ichannel, icoarse, ifine, kmin, kmax, ifn=0)"];
    /// Three controllers of a MIDI channel as one value of 21 bits, scaled as by `ctrl14`.
    opcode ScaledController<true, 3> => [
        "ires = ctrl21(ichannel, icoarse, imiddle, ifine, imin, imax, ifn=0)", "kres = ctrl21(ichannel, icoarse, imiddle, ifine, kmin, kmax, ifn=0)",
    ];
    /// `ctrl7` on the MIDI note's channel.
    opcode ScaledController<false, 1> => ["ires = midic7(icontroller, imin, imax, ifn=0)", "kres = midic7(icontroller, kmin, kmax, ifn=0)"];
    /// `ctrl14` on the MIDI note's channel.
    opcode ScaledController<false, 2> => ["ires = midic14(icoarse, ifine, imin, imax, ifn=0)", "kres = midic14(icoarse, ifine, kmin, kmax, ifn=0)"];
    /// `ctrl21` on the MIDI note's channel.
    opcode ScaledController<false, 3> => ["ires = midic21(icoarse, imiddle, ifine, imin, imax, ifn=0)", "kres = midic21(icoarse, imiddle, ifine, kmin, kmax, ifn=0)"];
    /// A controller of the MIDI note's channel, from `ilow` to `ihigh`.
    opcode Midictrl => ["ires = midictrl(icontroller, ilow=0, ihigh=127)", "kres = midictrl(icontroller, ilow=0, ihigh=127)"];
    /// A controller of a MIDI channel, from `ilow` to `ihigh`.
    opcode Chanctrl => ["ires = chanctrl(ichannel, icontroller, ilow=0, ihigh=127)", "kres = chanctrl(ichannel, icontroller, ilow=0, ihigh=127)"];
    /// The pressure on the MIDI note's channel, from `ilow` to `ihigh`. It is at its highest until a message comes.
    opcode Aftouch => ["kres = aftouch(ilow=0, ihigh=127)"];
    /// The pressure on one key of the MIDI note's channel, from `ilow` to `ihigh`. It is at its highest until a message comes.
    opcode Polyaft => ["ires = polyaft(ikey, ilow=0, ihigh=127)", "kres = polyaft(ikey, ilow=0, ihigh=127)"];
    /// Sets one, two or three controllers of a MIDI channel so that they read as `ivalue`, from 0 to 1.
    opcode Initc7 => [
        "initc7(ichannel, icontroller, ivalue) @i", "initc14(ichannel, icoarse, ifine, ivalue) @i", "initc21(ichannel, icoarse, imiddle, ifine, ivalue) @i",
    ];
    /// Sets controllers of a MIDI channel: each one's number, and then its value from 0 to 127.
    opcode Ctrlinit => ["ctrlinit(ichannel, ipairs...) @i"];
}

const DEFAULT_CUTOFF_HZ: f64 = 5.0;

/// A value of 0 to 127 in another range. Each opcode rounds as it does in Csound, since pieces cut such values down
/// to whole numbers.
pub(super) fn rescale(value: f64, low: f64, high: f64) -> f64 {
    low + value * ((high - low) * (1.0 / 127.0))
}

pub(super) fn controller(channel: Option<NoteControls>, number: f64) -> Outcome<f64> {
    let number = seven_bits(number, "controller")?;
    Ok(channel.map_or(0.0, |channel| channel.controller(number)))
}

fn highest_value(controllers: usize) -> f64 {
    f64::from((1 << (7 * controllers)) - 1)
}

#[derive(Default)]
struct ScaledController<const HAS_CHANNEL: bool, const CONTROLLERS: usize> {
    channel: Option<usize>,
    numbers: [usize; 3],
    table: TableRef,
    feedback: f64,
    smoothed: f64,
}

impl<const HAS_CHANNEL: bool, const CONTROLLERS: usize> ScaledController<HAS_CHANNEL, CONTROLLERS> {
    /// The place of the minimum among the inputs.
    const RANGE: usize = HAS_CHANNEL as usize + CONTROLLERS;

    fn through_table(&self, share: f64) -> Outcome<f64> {
        let table = self.table.read()?;
        let position = share.clamp(0.0, 1.0) * table.len().saturating_sub(1) as f64;
        let point = |index: usize| table.points().get(index).copied().unwrap_or(0.0);
        let (low, high) = (point(position as usize), point(position as usize + 1));
        Ok(if CONTROLLERS == 1 { low } else { low + (high - low) * position.fract() })
    }
}

impl<const HAS_CHANNEL: bool, const CONTROLLERS: usize> Opcode
    for ScaledController<HAS_CHANNEL, CONTROLLERS>
{
    type Args<'a> = (Out<'a>, Rest<'a>, Tables, MidiIn);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, inputs, tables, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let input = |index: usize| inputs.get(index).unwrap_or(0.0);
        self.channel = if HAS_CHANNEL {
            Some(channel_index(input(0))?)
        } else {
            cx.note.midi.map(|midi| midi.channel.into())
        };
        for index in 0..CONTROLLERS {
            self.numbers[index] =
                seven_bits(input(usize::from(HAS_CHANNEL) + index), "controller")?;
        }
        let (table, cutoff_hz) = (input(Self::RANGE + 2), input(Self::RANGE + 3));
        self.table = if table > 0.0 { tables.get(table, cx)? } else { TableRef::default() };
        let cutoff_hz = if cutoff_hz > 0.0 { cutoff_hz } else { DEFAULT_CUTOFF_HZ };
        (self.feedback, self.smoothed) = (pole(cutoff_hz, cx.control_rate_hz()), 0.0);
        Ok(())
    }

    fn perform(&mut self, (mut out, inputs, _, midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let read = |number: usize| {
            self.channel.map_or(0.0, |channel| midi.channel(channel, cx).controller(number))
        };
        let mut share =
            self.numbers[..CONTROLLERS].iter().fold(0.0, |sum, &number| sum * 128.0 + read(number))
                * (1.0 / highest_value(CONTROLLERS));
        if self.table.is_set() {
            share = self.through_table(share)?;
        }
        let [minimum, maximum] =
            [Self::RANGE, Self::RANGE + 1].map(|index| inputs.get(index).unwrap_or(0.0));
        let value = share * (maximum - minimum) + minimum;
        if !out.is_audio() {
            out.set(value);
            return Ok(());
        }
        let from = self.smoothed;
        self.smoothed = (1.0 - self.feedback) * value + self.feedback * from;
        let step = (self.smoothed - from) / cx.ksmps() as f64;
        out.generate(|index| from + step * (index + 1) as f64);
        Ok(())
    }
}

#[derive(Default)]
struct Midictrl;

impl Opcode for Midictrl {
    type Args<'a> = (Out<'a>, f64, f64, f64, MidiIn);

    fn perform(
        &mut self,
        (mut out, number, low, high, midi): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        out.set(rescale(controller(midi.own_channel(cx), number)?, low, high));
        Ok(())
    }
}

#[derive(Default)]
struct Chanctrl;

impl Opcode for Chanctrl {
    type Args<'a> = (Out<'a>, f64, [f64; 3], MidiIn);

    fn perform(
        &mut self,
        (mut out, channel, [number, low, high], midi): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        out.set(rescale(
            controller(Some(midi.channel(channel_index(channel)?, cx)), number)?,
            low,
            high,
        ));
        Ok(())
    }
}

#[derive(Default)]
struct Aftouch;

impl Opcode for Aftouch {
    type Args<'a> = (Out<'a>, f64, f64, MidiIn);

    fn perform(&mut self, (mut out, low, high, midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(rescale(midi.own_channel(cx).map_or(0.0, NoteControls::pressure), low, high));
        Ok(())
    }
}

#[derive(Default)]
struct Polyaft;

impl Opcode for Polyaft {
    type Args<'a> = (Out<'a>, f64, f64, f64, MidiIn);

    fn perform(
        &mut self,
        (mut out, key, low, high, midi): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let key = seven_bits(key, "key")?;
        out.set(rescale(
            midi.own_channel(cx).map_or(0.0, |channel| channel.key_pressure(key)),
            low,
            high,
        ));
        Ok(())
    }
}

#[derive(Default)]
struct Initc7;

impl Opcode for Initc7 {
    type Args<'a> = (f64, Rest<'a>, MidiSetup);

    fn perform(&mut self, (channel, inputs, midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (controllers, mut numbers) =
            (&mut midi.channels(cx)[channel_index(channel)?].controllers, inputs.iter().rev());
        let share = numbers.next().unwrap_or(0.0);
        require!((0.0..=1.0).contains(&share), "the value is from 0 to 1, not {share}");
        let (count, value) = (numbers.len(), share * highest_value(numbers.len()) + 0.5);
        for (place, number) in numbers.enumerate() {
            // Csound rounds the value for several controllers, but leaves the half in for one.
            controllers[seven_bits(number, "controller")?] =
                if count == 1 { value } else { f64::from(value as u32 >> (7 * place) & 127) };
        }
        Ok(())
    }
}

#[derive(Default)]
struct Ctrlinit;

impl Opcode for Ctrlinit {
    type Args<'a> = (f64, Rest<'a>, MidiSetup);

    fn perform(&mut self, (channel, pairs, midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(pairs.len().is_multiple_of(2), "each controller's number needs a value after it");
        let controllers = &mut midi.channels(cx)[channel_index(channel)?].controllers;
        for (number, value) in pairs.iter().step_by(2).zip(pairs.iter().skip(1).step_by(2)) {
            require!(
                (0.0..=127.0).contains(&value),
                "a controller's value is from 0 to 127, not {value}"
            );
            controllers[seven_bits(number, "controller")?] = value;
        }
        Ok(())
    }
}
