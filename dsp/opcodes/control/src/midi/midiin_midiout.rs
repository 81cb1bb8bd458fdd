//! Single MIDI messages, in and out: `midiin`, `midiout`, `noteon`, `outkc` and the like.

use endop_runtime::prelude::*;

use super::veloc_massign::seven_bit_value;

declare! {
    /// The next MIDI message that has come since this note began, one in each period. `kstatus` is its kind, such
    /// as 144 for a note-on, or 0 if none is waiting. The channel counts from 1.
    opcode Midiin => ["kstatus, kchannel, kdata1, kdata2 = midiin()"];
    /// Sends a MIDI message, given as by `midiin`, unless the status is 0.
    opcode Midiout => ["midiout(kstatus, kchannel, kdata1, kdata2)", "midiout_i(istatus, ichannel, idata1, idata2) @i"];
    /// Sends a note-on, or a note-off. Nothing ends a note that `noteon` has begun but a `noteoff`.
    opcode Noteon => ["noteon|noteoff(ichannel, ikey, ivelocity) @i"];
    /// Sends a controller, at init or whenever it changes. `kmin` and `kmax` are the values that stand for 0 and 127.
    opcode SendScaled<0xB0> => ["outic(ichannel, icontroller, ivalue, imin, imax) @i", "outkc(kchannel, kcontroller, kvalue, kmin, kmax)"];
    /// Sends the pressure on a key, as `outkc` sends a controller.
    opcode SendScaled<0xA0> => ["outipat(ichannel, ikey, ivalue, imin, imax) @i", "outkpat(kchannel, kkey, kvalue, kmin, kmax)"];
    /// Sends a program change, as `outkc` sends a controller.
    opcode SendScaled<0xC0> => ["outipc(ichannel, ivalue, imin, imax) @i", "outkpc(kchannel, kvalue, kmin, kmax)"];
    /// Sends a channel's pressure, as `outkc` sends a controller.
    opcode SendScaled<0xD0> => ["outiat(ichannel, ivalue, imin, imax) @i", "outkat(kchannel, kvalue, kmin, kmax)"];
    /// Sends a pitch bend, at init or whenever it changes. `kmin` and `kmax` are the values for the wheel's two ends.
    opcode SendScaled<0xE0> => ["outipb(ichannel, ivalue, imin, imax) @i", "outkpb(kchannel, kvalue, kmin, kmax)"];
}

/// From 0. As in Csound, channel 17 is channel 1 again.
pub(super) fn output_channel(number: f64) -> u8 {
    (number as i64).wrapping_sub(1) as u8 & 0x0F
}

#[derive(Default)]
struct Midiin {
    taken: Option<usize>,
}

impl Opcode for Midiin {
    type Args<'a> = ([Out<'a>; 4], MidiIn);

    fn init(&mut self, (.., midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.taken = Some(midi.messages(cx).count);
        Ok(())
    }

    fn perform(&mut self, (mut outs, midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let input = midi.messages(cx);
        match input.next(self.taken.get_or_insert(input.count)) {
            Some([status, first, second]) => outs
                .iter_mut()
                .zip([status & 0xF0, (status & 0x0F) + 1, first, second])
                .for_each(|(out, value)| out.set(value.into())),
            None => outs[0].set(0.0),
        }
        Ok(())
    }
}

#[derive(Default)]
struct SendScaled<const STATUS: u8> {
    last: Option<[u8; 3]>,
}

impl<const STATUS: u8> Opcode for SendScaled<STATUS> {
    type Args<'a> = (f64, Rest<'a>, MidiOut);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.last = None;
        Ok(())
    }

    fn perform(&mut self, (channel, inputs, midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let [maximum, minimum, value, number] =
            std::array::from_fn(|back| inputs.iter().nth_back(back).unwrap_or(0.0));
        let (status, scaled) = (STATUS | output_channel(channel), |highest: f64| {
            (value - minimum) * highest / (maximum - minimum)
        });
        let bytes = match STATUS {
            0xA0 | 0xB0 => [status, seven_bit_value(number), seven_bit_value(scaled(127.0))],
            0xE0 => {
                let bend = (scaled(16_383.0) as u16).min(16_383);
                [status, bend as u8 & 0x7F, (bend >> 7) as u8]
            }
            _ => [status, seven_bit_value(scaled(127.0)), 0],
        };
        if self.last.replace(bytes) != Some(bytes) {
            midi.send(bytes, cx);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Midiout;

impl Opcode for Midiout {
    type Args<'a> = ([f64; 4], MidiOut);

    fn perform(
        &mut self,
        ([status, channel, first, second], midi): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let [first, second] = [first, second].map(|value| value as i64 as u8 & 0x7F);
        match status as i64 as u8 {
            0 => {}
            system @ 0xF0.. => midi.send([system, first, second], cx),
            status => {
                midi.send([status & 0xF0 | 0x80 | output_channel(channel), first, second], cx)
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct Noteon;

impl Opcode for Noteon {
    type Args<'a> = ([f64; 3], MidiOut);

    fn perform(
        &mut self,
        ([channel, key, velocity], midi): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let status = if cx.name() == "noteon" { 0x90 } else { 0x80 };
        midi.send(
            [status | output_channel(channel), seven_bit_value(key), seven_bit_value(velocity)],
            cx,
        );
        Ok(())
    }
}
