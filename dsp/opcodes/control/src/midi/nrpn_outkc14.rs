//! `outkc14`, `outic14` and `nrpn`: values of 14 bits sent to MIDI out.

use endop_runtime::prelude::*;

use super::midiin_midiout::output_channel;
use super::veloc_massign::seven_bit_value;

declare! {
    /// Sends a value of 14 bits as the two controllers `kcoarse` and `kfine`, at init or whenever it, the channel or `kcoarse` changes.
    /// `kmin` and `kmax` are the values that stand for 0 and 16383.
    opcode Outkc14 => ["outic14(ichannel, icoarse, ifine, ivalue, imin, imax) @i", "outkc14(kchannel, kcoarse, kfine, kvalue, kmin, kmax)"];
    /// Sets the unregistered parameter `knumber`, from 0 to 16383, to `kvalue`, from -8192 to 8191, whenever an input changes.
    ///
    /// ```csound
    /// instr 1
    ///   kSweep oscili 1, 0.5
    ///   nrpn 1, 300, kSweep * 8000
    ///   outkc14 1, 1, 33, kSweep, -1, 1
    ///   outall oscili(0.2, 220 + 20 * kSweep)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Nrpn => ["nrpn(kchannel, knumber, kvalue)"];
}

const CONTROLLER: u8 = 0xB0;
const HIGHEST: u16 = 16_383;

/// The coarse and the fine half of the nearest value that 14 bits can carry.
fn halves(value: f64) -> [u8; 2] {
    let value = (value as u16).min(HIGHEST);
    [(value >> 7) as u8, value as u8 & 0x7F]
}

#[derive(Default)]
struct Outkc14 {
    last: Option<[u8; 4]>,
}

impl Opcode for Outkc14 {
    type Args<'a> = ([f64; 3], [f64; 3], MidiOut);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.last = None;
        Ok(())
    }

    fn perform(
        &mut self,
        ([channel, coarse, fine], [value, minimum, maximum], midi): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (status, coarse) = (CONTROLLER | output_channel(channel), seven_bit_value(coarse));
        let [high, low] = halves((value - minimum) * f64::from(HIGHEST) / (maximum - minimum));
        if self.last.replace([status, coarse, high, low]) != self.last {
            midi.send([status, coarse, high], cx);
            midi.send([status, seven_bit_value(fine), low], cx);
        }
        Ok(())
    }
}

/// The channel, the parameter and the value that were sent last. As in Csound, they begin as zeros.
#[derive(Default)]
struct Nrpn([i64; 3]);

impl Opcode for Nrpn {
    type Args<'a> = ([f64; 3], MidiOut);

    fn perform(
        &mut self,
        ([channel, number, value], midi): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        const NUMBER_AND_DATA_ENTRY: [u8; 4] = [99, 98, 6, 38];
        let (channel, value) = (output_channel(channel), value.trunc());
        if std::mem::replace(&mut self.0, [channel.into(), number as i64, value as i64]) != self.0 {
            let bytes = halves(number).into_iter().chain(halves(value + 8192.0));
            for (controller, byte) in NUMBER_AND_DATA_ENTRY.into_iter().zip(bytes) {
                midi.send([CONTROLLER | channel, controller, byte], cx);
            }
        }
        Ok(())
    }
}
