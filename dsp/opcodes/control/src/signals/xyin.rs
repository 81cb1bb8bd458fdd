//! `xyin`, which Csound 6 compiles and then refuses to start.

use endop_runtime::prelude::*;

declare! {
    /// Once gave the place of the mouse in a window. As in Csound 6, a note that reaches it ends with an error,
    /// while the rest of the piece plays. Declare two controls with `chn_k` instead.
    opcode Xyin => ["kx, ky = xyin(iperiod, ixlow, ixhigh, iylow, iyhigh, ixstart=0, iystart=0)"];
}

#[derive(Default)]
struct Xyin;

impl Opcode for Xyin {
    type Args<'a> = ([Out<'a>; 2], Rest<'a>);

    fn init(&mut self, arguments: Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.perform(arguments, cx)
    }

    fn perform(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        Err(fault!(
            "it was withdrawn in Csound 6; declare two controls with `chn_k`, and read them with `chnget`"
        ))
    }
}
