//! `inz` and `outz`: the audio input and output through the zak space.

use endop_runtime::prelude::*;
use endop_runtime::shared::ZakSpace;

declare! {
    /// Reads the channels of the audio input into the zak space's audio slots, from slot `kfirst` on.
    opcode Inz => ["inz(kfirst)"];
    /// Adds `nchnls` of the zak space's audio slots, from slot `kfirst` on, to the output.
    ///
    /// ```csound
    /// zakinit 4, 1
    /// instr 1
    ///   zaw oscili(0.2, 220), 1
    ///   zaw oscili(0.2, 330), 2
    ///   outz 1
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Outz => ["outz(kfirst)"];
}

#[derive(Default)]
struct Inz(Shared<ZakSpace>);

impl Opcode for Inz {
    type Args<'a> = (f64, Writes<ZakSpace>, AudioIn);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, zak, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0 = zak.get(cx)?;
        self.0.read()?.expect_made()
    }

    fn perform(&mut self, (first, _, input): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let mut space = self.0.write()?;
        for channel in 0..cx.header().input_channels {
            input.read(channel, space.slot_mut(true, first.trunc() + channel as f64, cx)?, cx);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Outz(ReadOnly<ZakSpace>);

impl Opcode for Outz {
    type Args<'a> = (f64, Reads<ZakSpace>, AudioOut);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, zak, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0 = zak.get(cx)?;
        self.0.read()?.expect_made()
    }

    fn perform(&mut self, (first, _, output): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let space = self.0.read()?;
        (0..cx.header().output_channels).try_for_each(|channel| {
            output.add(channel, space.slot(true, first.trunc() + channel as f64, cx)?, cx)
        })
    }
}
