//! `st2ms`, `ms2st` and `pan`: mid and side, and a square of four speakers.

use endop_runtime::prelude::*;

declare! {
    /// The sum and the difference of a stereo pair.
    opcode St2ms => ["amid, aside = st2ms(aleft, aright)"];
    /// A stereo pair from mid and side. A `kwidth` of 0 is mid alone, 1 is side alone, and 0.5 undoes `st2ms`.
    opcode Ms2st => ["aleft, aright = ms2st(amid, aside, kwidth)"];
    /// Places a signal in a square of speakers: `kx` runs to the right and `ky` to the front, across the length of a table
    /// that gives the gain as the sound nears a side. `iunit` makes the square 1 wide, and `icentred` puts 0 in its middle.
    opcode Pan => [
        "afront_left, afront_right, arear_left, arear_right = pan(asig, kx, ky, itable, iunit=0, icentred=0)",
    ];
}

fn sum_and_difference(
    [mut sum, mut difference]: [Out; 2],
    [x, y]: [&[f64]; 2],
    x_gain: f64,
    y_gain: f64,
) {
    for ((sum, difference), (x, y)) in
        sum.iter_mut().zip(difference.iter_mut()).zip(x.iter().zip(y))
    {
        (*sum, *difference) = (x * x_gain + y * y_gain, x * x_gain - y * y_gain);
    }
}

#[derive(Default)]
struct St2ms;

impl Opcode for St2ms {
    type Args<'a> = ([Out<'a>; 2], [&'a [f64]; 2]);

    fn perform(&mut self, (outs, inputs): Self::Args<'_>, _: &mut Context) -> Outcome {
        sum_and_difference(outs, inputs, 1.0, 1.0);
        Ok(())
    }
}

#[derive(Default)]
struct Ms2st;

impl Opcode for Ms2st {
    type Args<'a> = ([Out<'a>; 2], [&'a [f64]; 2], f64);

    fn perform(&mut self, (outs, inputs, width): Self::Args<'_>, _: &mut Context) -> Outcome {
        sum_and_difference(outs, inputs, 1.0 - width, width);
        Ok(())
    }
}

#[derive(Default)]
struct Pan(TableRef);

impl Opcode for Pan {
    type Args<'a> = ([Out<'a>; 4], &'a [f64], [f64; 2], [f64; 3], Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., [table, ..], tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0 = tables.get(table, cx)?;
        Ok(())
    }

    fn perform(
        &mut self,
        (outs, input, position, [_, unit, centred], _): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let table = self.0.read()?;
        let (len, half) = (table.len(), 0.5 * table.len() as f64);
        let [x, y] = position.map(|at| {
            at * if unit == 0.0 { 1.0 } else { len as f64 }
                - if centred == 0.0 { half } else { 0.0 }
        });
        // A place outside the square moves in to its edge, along the line to the centre.
        let shrink = (half / x.abs().max(y.abs())).min(1.0);
        let [x, y] = [x, y].map(|at| ((at * shrink + half + 0.5) as usize).min(len));
        let [left, right, front, rear] =
            [len - x, x, y, len - y].map(|index| table.points()[index]);
        for (mut out, gain) in
            outs.into_iter().zip([left * front, right * front, left * rear, right * rear])
        {
            out.iter_mut().zip(input).for_each(|(out, sample)| *out = gain * sample);
        }
        Ok(())
    }
}
