//! `ftlen`, `nsamp`, `ftsr`, `ftchnls`, `ftcps` and `ftexists`: the properties of a table.

use endop_runtime::prelude::*;

declare! {
    /// The number of points in a table, without its guard point.
    opcode Ftlen => ["ires = ftlen|tableng(ifn)", "kres = tableng(kfn)"];
    /// The number of sample frames that GEN01 read into a table.
    opcode Nsamp => ["ires = nsamp(ifn)"];
    /// The sample rate of the sound in a table, or the orchestra's if it is not from a file.
    opcode Ftsr => ["ires = ftsr(ifn)"];
    /// The number of channels that are interleaved in a table.
    opcode Ftchnls => ["ires = ftchnls(ifn)"];
    /// The pitch in Hz that a table's sound file says it was recorded at, or middle C.
    opcode Ftcps => ["ires = ftcps(ifn)"];
    /// 1 if there is a table with this number, and otherwise 0.
    opcode Ftexists => ["ires = ftexists(ifn)", "kres = ftexists(kfn)"];
}

#[derive(Default)]
struct Ftlen;

impl Opcode for Ftlen {
    type Args<'a> = (Out<'a>, f64, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (mut out, number, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(tables.get(number, cx)?.read()?.len() as f64);
        Ok(())
    }
}

#[derive(Default)]
struct Nsamp;

impl Opcode for Nsamp {
    type Args<'a> = (Out<'a>, f64, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (mut out, number, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(tables.get(number, cx)?.read()?.recording.frames as f64);
        Ok(())
    }
}

#[derive(Default)]
struct Ftsr;

impl Opcode for Ftsr {
    type Args<'a> = (Out<'a>, f64, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (mut out, number, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(
            tables.get(number, cx)?.read()?.recording.sample_rate_hz.unwrap_or(cx.sample_rate_hz()),
        );
        Ok(())
    }
}

#[derive(Default)]
struct Ftchnls;

impl Opcode for Ftchnls {
    type Args<'a> = (Out<'a>, f64, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (mut out, number, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(tables.get(number, cx)?.read()?.recording.channels as f64);
        Ok(())
    }
}

#[derive(Default)]
struct Ftcps;

impl Opcode for Ftcps {
    type Args<'a> = (Out<'a>, f64, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (mut out, number, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(tables.get(number, cx)?.read()?.recording.base_hz);
        Ok(())
    }
}

#[derive(Default)]
struct Ftexists;

impl Opcode for Ftexists {
    type Args<'a> = (Out<'a>, f64, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (mut out, number, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(tables.get(number, cx).is_ok().into());
        Ok(())
    }
}
