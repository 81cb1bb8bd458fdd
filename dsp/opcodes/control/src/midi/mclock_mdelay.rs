//! `mclock`, `mrtmsg` and `mdelay`: MIDI's clock, and messages that are sent later.

use endop_runtime::prelude::*;

use super::midiin_midiout::output_channel;
use super::veloc_massign::seven_bit_value;

declare! {
    /// Sends MIDI's clock message `ihz` times a second, and at most once in a period. A beat has 24. VST3 cannot carry them.
    ///
    /// ```csound
    /// instr 1
    ///   iBpm = 120
    ///   mrtmsg 1
    ///   mclock iBpm / 60 * 24
    ///   outall oscili(port(metrobpm(iBpm, 0, 0.1) / 4, 0.002), 880)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Mclock => ["mclock(ihz)"];
    /// Sends a MIDI real-time message: start for 1, continue for 2, stop for 0, reset for -1 and active sensing for -2. VST3 cannot carry them.
    opcode Mrtmsg => ["mrtmsg(ikind) @i"];
    /// Sends a note-on or a note-off, given as by `midiin`, `kseconds` later, if this note lasts that long.
    ///
    /// A change of `kseconds` also moves those that are waiting, of which there can be 1024. As in Csound, it ignores any other message.
    ///
    /// ```csound
    /// massign 0, 0
    /// instr 1
    ///   kStatus, kChannel, kKey, kVelocity midiin
    ///   mdelay kStatus, kChannel, kKey + 12, kVelocity / 2, 0.3
    ///   outall oscili(0.1, 110)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Mdelay => ["mdelay(kstatus, kchannel, kkey, kvelocity, kseconds)"];
}

const CLOCK: u8 = 0xF8;
const MOST_WAITING: usize = 1024;

#[derive(Default)]
struct Mclock {
    periods: u64,
    ticks: u64,
}

impl Opcode for Mclock {
    type Args<'a> = (f64, MidiOut);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        *self = Self::default();
        Ok(())
    }

    fn perform(&mut self, (hz, midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.periods += 1;
        if self.periods as f64 * hz > self.ticks as f64 * cx.control_rate_hz() {
            self.ticks += 1;
            midi.send([CLOCK, 0, 0], cx);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Mrtmsg;

impl Opcode for Mrtmsg {
    type Args<'a> = (f64, MidiOut);

    fn perform(&mut self, (kind, midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let status = match kind as i64 {
            1 => 0xFA,
            2 => 0xFB,
            0 => 0xFC,
            -1 => 0xFF,
            -2 => 0xFE,
            _ => return Err(fault!("the kind of message is from -2 to 2, not {kind}")),
        };
        midi.send([status, 0, 0], cx);
        Ok(())
    }
}

/// The messages that are waiting, oldest first, each after the sample at which it came.
#[derive(Default)]
struct Mdelay(Buffer<(u64, [u8; 3])>);

impl Opcode for Mdelay {
    type Args<'a> = ([f64; 5], MidiOut);
    const COST: Cost<Self> = Cost::PerCall(|own| own.0.len() / 4);

    fn init(&mut self, _: Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.clear();
        self.0.reserve(cx.pool(), MOST_WAITING)
    }

    fn perform(
        &mut self,
        ([status, channel, key, velocity, seconds], midi): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let now = cx.now_samples();
        if matches!(status as u8, 0x80 | 0x90) && self.0.len() < MOST_WAITING {
            let bytes = [
                status as u8 | output_channel(channel),
                seven_bit_value(key),
                seven_bit_value(velocity),
            ];
            self.0.push(cx.pool(), (now, bytes))?;
        }
        if let Some(&(came, bytes)) = self.0.first()
            && now.saturating_sub(came) as f64 / cx.sample_rate_hz() >= seconds
        {
            self.0.remove(0);
            midi.send(bytes, cx);
        }
        Ok(())
    }
}
