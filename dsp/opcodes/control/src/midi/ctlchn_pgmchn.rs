//! `ctlchn` and `pgmchn`: watching for controllers and program changes. Csound's manual has neither.

use endop_runtime::prelude::*;

declare! {
    /// Looks at one incoming MIDI message in each period, as `midiin` does. For a controller, it gives the channel, the
    /// controller's number and 1, and otherwise -1, -1 and 0.
    ///
    /// Unless `icontroller` is 0, it sees only that controller. As in Csound, an `ichannel` above 1 hides every message.
    opcode MessageWatch<0xB0> => ["kchannel, kcontroller, kfound = ctlchn(ichannel=0, icontroller=0)"];
    /// Like `ctlchn`, for program changes. As in Csound, the first result is one more than the channel.
    opcode MessageWatch<0xC0> => ["kchannel, kfound = pgmchn(ichannel=0)"];
}

#[derive(Default)]
struct MessageWatch<const STATUS: u8> {
    taken: Option<usize>,
}

impl<const STATUS: u8> Opcode for MessageWatch<STATUS> {
    type Args<'a> = (Out<'a>, Out<'a>, Option<Out<'a>>, f64, Option<f64>, MidiIn);

    fn init(&mut self, (.., midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.taken = Some(midi.messages(cx).count);
        Ok(())
    }

    fn perform(
        &mut self,
        (mut first, mut second, third, channel, controller, midi): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (input, wanted) = (midi.messages(cx), controller.map_or(0, |number| number as u8));
        let found =
            input.next(self.taken.get_or_insert(input.count)).filter(|&[status, number, _]| {
                status & 0xF0 == STATUS && channel < 2.0 && (wanted == 0 || wanted == number)
            });
        let extra = 1 + u8::from(third.is_none());
        first.set(found.map_or(-1.0, |[status, ..]| ((status & 0x0F) + extra).into()));
        second.set(found.map_or(-1.0, |[_, number, _]| number.into()));
        third.unwrap_or(second).set(found.is_some().into());
        Ok(())
    }
}
