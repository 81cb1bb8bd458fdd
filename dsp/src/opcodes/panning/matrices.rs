//! Mid and side, and a square of four speakers.

use crate::opcode::prelude::*;

declare! {
    /// The sum and the difference of a stereo pair.
    opcode ToMidAndSide => ["amid, aside = st2ms(aleft, aright)"];
    /// A stereo pair from mid and side. A `kwidth` of 0 is mid alone, 1 is side alone, and 0.5 undoes `st2ms`.
    opcode ToStereo => ["aleft, aright = ms2st(amid, aside, kwidth)"];
    /// Places a signal in a square of speakers: `kx` runs to the right and `ky` to the front, across the length of a table
    /// that gives the gain as the sound nears a side. `iunit` makes the square 1 wide, and `icentred` puts 0 in its middle.
    opcode Square => [
        "afront_left, afront_right, arear_left, arear_right = pan(asig, kx, ky, itable, iunit=0, icentred=0)",
    ] touches READS_TABLES;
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

stateless! {
    fn ToMidAndSide((outs, inputs): ([Out<'a>; 2], [&'a [f64]; 2]), _) {
        sum_and_difference(outs, inputs, 1.0, 1.0);
    }

    fn ToStereo((outs, inputs, width): ([Out<'a>; 2], [&'a [f64]; 2], f64), _) {
        sum_and_difference(outs, inputs, 1.0 - width, width);
    }
}

#[derive(Default)]
struct Square(TableRef);

impl Opcode for Square {
    type Args<'a> = ([Out<'a>; 4], &'a [f64], [f64; 2], [f64; 3]);

    fn init(&mut self, (.., [table, ..]): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0 = cx.table(table)?;
        Ok(())
    }

    fn perform(
        &mut self,
        (outs, input, position, [_, unit, centred]): Self::Args<'_>,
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
