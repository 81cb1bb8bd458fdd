//! Single MIDI messages, in and out.

use super::notes::seven_bit_value;
use crate::opcode::prelude::*;

declare! {
    /// The next MIDI message that has come since this note began, one in each period. `kstatus` is its kind, such
    /// as 144 for a note-on, or 0 if none is waiting. The channel counts from 1.
    opcode Receive => ["kstatus, kchannel, kdata1, kdata2 = midiin()"] touches READS_NOTES;
    /// Sends a MIDI message, given as by `midiin`, unless the status is 0.
    opcode Send => ["midiout(kstatus, kchannel, kdata1, kdata2)", "midiout_i(istatus, ichannel, idata1, idata2) @i"] touches OTHER;
    /// Sends a note-on, or a note-off. Nothing ends a note that `noteon` has begun but a `noteoff`.
    opcode SendKey => ["noteon|noteoff(ichannel, ikey, ivelocity) @i"] touches OTHER;
    /// Sends a controller, at init or whenever it changes. `kmin` and `kmax` are the values that stand for 0 and 127.
    opcode SendScaled<0xB0> => ["outic(ichannel, icontroller, ivalue, imin, imax) @i", "outkc(kchannel, kcontroller, kvalue, kmin, kmax)"] touches OTHER;
    /// Sends the pressure on a key, as `outkc` sends a controller.
    opcode SendScaled<0xA0> => ["outipat(ichannel, ikey, ivalue, imin, imax) @i", "outkpat(kchannel, kkey, kvalue, kmin, kmax)"] touches OTHER;
    /// Sends a program change, as `outkc` sends a controller.
    opcode SendScaled<0xC0> => ["outipc(ichannel, ivalue, imin, imax) @i", "outkpc(kchannel, kvalue, kmin, kmax)"] touches OTHER;
    /// Sends a channel's pressure, as `outkc` sends a controller.
    opcode SendScaled<0xD0> => ["outiat(ichannel, ivalue, imin, imax) @i", "outkat(kchannel, kvalue, kmin, kmax)"] touches OTHER;
    /// Sends a pitch bend, at init or whenever it changes. `kmin` and `kmax` are the values for the wheel's two ends.
    opcode SendScaled<0xE0> => ["outipb(ichannel, ivalue, imin, imax) @i", "outkpb(kchannel, kvalue, kmin, kmax)"] touches OTHER;
}

/// From 0. As in Csound, channel 17 is channel 1 again.
pub(super) fn output_channel(number: f64) -> u8 {
    (number as i64).wrapping_sub(1) as u8 & 0x0F
}

/// When what the opcode sends is due.
pub(super) fn sending_samples(cx: &Context) -> u64 {
    cx.now_samples().max(cx.note.start_samples)
}

fn send(bytes: [u8; 3], cx: &mut Context) {
    let sample = sending_samples(cx);
    cx.world.midi.send(sample, bytes);
}

#[derive(Default)]
struct Receive {
    taken: Option<usize>,
}

impl Opcode for Receive {
    type Args<'a> = [Out<'a>; 4];

    fn init(&mut self, _: Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.taken = Some(cx.world.midi.input.count);
        Ok(())
    }

    fn perform(&mut self, mut outs: Self::Args<'_>, cx: &mut Context) -> Outcome {
        let input = &cx.world.midi.input;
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
    type Args<'a> = (f64, Rest<'a>);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.last = None;
        Ok(())
    }

    fn perform(&mut self, (channel, inputs): Self::Args<'_>, cx: &mut Context) -> Outcome {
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
            send(bytes, cx);
        }
        Ok(())
    }
}

stateless! {
    fn Send([status, channel, first, second]: [f64; 4], cx) {
        let [first, second] = [first, second].map(|value| value as i64 as u8 & 0x7F);
        match status as i64 as u8 {
            0 => {}
            system @ 0xF0.. => send([system, first, second], cx),
            status => send([status & 0xF0 | 0x80 | output_channel(channel), first, second], cx),
        }
    }

    fn SendKey([channel, key, velocity]: [f64; 3], cx) {
        let status = if cx.name() == "noteon" { 0x90 } else { 0x80 };
        send([status | output_channel(channel), seven_bit_value(key), seven_bit_value(velocity)], cx);
    }
}
