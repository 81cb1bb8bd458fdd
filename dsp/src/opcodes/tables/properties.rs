//! What a table can tell about itself.

use crate::opcode::prelude::*;

declare! {
    /// The number of points in a table, without its guard point.
    opcode Length => ["ires = ftlen|tableng(ifn)", "kres = tableng(kfn)"] touches READS_TABLES;
    /// The number of sample frames that GEN01 read into a table.
    opcode Frames => ["ires = nsamp(ifn)"] touches READS_TABLES;
    /// The sample rate of the sound in a table, or the orchestra's if it is not from a file.
    opcode SampleRate => ["ires = ftsr(ifn)"] touches READS_TABLES;
    /// The number of channels that are interleaved in a table.
    opcode Channels => ["ires = ftchnls(ifn)"] touches READS_TABLES;
    /// The pitch in Hz that a table's sound file says it was recorded at, or middle C.
    opcode BasePitch => ["ires = ftcps(ifn)"] touches READS_TABLES;
    /// 1 if there is a table with this number, and otherwise 0.
    opcode Exists => ["ires = ftexists(ifn)", "kres = ftexists(kfn)"] touches READS_TABLES;
}

stateless! {
    fn Length((mut out, number): (Out<'a>, f64), cx) {
        out.set(cx.table(number)?.read()?.len() as f64);
    }

    fn Frames((mut out, number): (Out<'a>, f64), cx) {
        out.set(cx.table(number)?.read()?.recording.frames as f64);
    }

    fn SampleRate((mut out, number): (Out<'a>, f64), cx) {
        out.set(cx.table(number)?.read()?.recording.sample_rate_hz.unwrap_or(cx.sample_rate_hz()));
    }

    fn Channels((mut out, number): (Out<'a>, f64), cx) {
        out.set(cx.table(number)?.read()?.recording.channels as f64);
    }

    fn BasePitch((mut out, number): (Out<'a>, f64), cx) {
        out.set(cx.table(number)?.read()?.recording.base_hz);
    }

    fn Exists((mut out, number): (Out<'a>, f64), cx) {
        out.set(cx.table(number).is_ok().into());
    }
}
