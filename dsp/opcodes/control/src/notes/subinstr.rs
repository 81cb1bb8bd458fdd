//! `subinstr` and `subinstrinit`: an instrument that is played as an opcode.

use endop_lang::score::Field;
use endop_runtime::prelude::*;
use endop_runtime::runner::{InnerNote, Subinstruments};

declare! {
    /// Plays another instrument inside this note, with p-fields from p4 on, and gives what it sends to the output.
    /// The two share their start, length and release. `subinstrinit` runs only its init pass.
    opcode Subinstr => ["achannels... = subinstr(Tinstrument, Ufields...)", "subinstrinit(Tinstrument, Ufields...) @i"];
}

#[derive(Default)]
struct Subinstr(Option<InnerNote>);

impl Opcode for Subinstr {
    type Args<'a> = (Outs<'a>, Key<'a>, Rest<'a, Key<'a>>, Subinstruments);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(
        &mut self,
        (outs, instrument, more, subinstruments): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (index, p1) = cx.expect_instrument(instrument)?;
        require!(outs.len() <= cx.header().output_channels, "there are more outputs than nchnls");
        require!(
            outs.len() == 0 || cx.ksmps() == cx.header().ksmps,
            "an instrument cannot be played under a local ksmps"
        );
        let inner = match self.0.take() {
            Some(inner) if inner.is_of(index) => inner,
            _ => subinstruments.new_note(index, cx)?,
        };
        let head = [p1, cx.fields.get(2), cx.fields.get(3)].map(Field::Number);
        subinstruments.init(
            self.0.insert(inner),
            head.into_iter().chain(more.iter().map(Field::from)),
            cx,
        )
    }

    fn perform(&mut self, (outs, .., subinstruments): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if cx.in_init_pass() {
            return Ok(());
        }
        let inner = self.0.as_mut().ok_or_else(Fault::uninitialised)?;
        subinstruments.perform(inner, cx)?;
        outs.zip(inner.channels())
            .for_each(|(mut out, samples)| out.copy_from_slice(&samples[cx.sounding_in_bus()]));
        Ok(())
    }
}
