//! `bformenc1` and `bformenc`: a sound into B-format.

use endop_runtime::prelude::*;
use endop_units::memo::Memo;

use super::harmonics::{MAX_CHANNELS, harmonics, old_harmonics, order_of};
use crate::outputs::{channel_count, each_channel, scale_into};

declare! {
    /// `asig` in ambisonic B-format, coming from `kazimuth` degrees to the left and `kelevation` above.
    ///
    /// With 4, 9 or 16 outputs it is of the first, second or third order. They are W, X Y Z, R S T U V and K to Q,
    /// with the weights of Furse and Malham. Sounds can be mixed in this form, and decoded together.
    ///
    /// ```csound
    /// instr 1
    ///   aW, aX, aY, aZ bformenc1 vco2(0.3, 220), line:k(0, p3, 360), 0
    ///   aLeft, aRight bformdec1 1, aW, aX, aY, aZ
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Bformenc<false> => [
        "achannels... = bformenc1(asig, kazimuth, kelevation)", "achannels[] = bformenc1(asig, kazimuth, kelevation)",
    ];
    /// An older `bformenc1`, with a gain for each order from `kgain0` to `kgain3`.
    ///
    /// Its third order does not follow the standard, and suits only `bformdec`. As in Csound, with four outputs W takes up
    /// `asig` only once a period.
    ///
    /// ```csound
    /// instr 1
    ///   aW, aX, aY, aZ, aR, aS, aT, aU, aV bformenc vco2(0.2, 220), line:k(0, p3, 360), 0, 1, 0.7, 0.2
    ///   aRight, aLeft bformdec 1, aW, aX, aY, aZ, aR, aS, aT, aU, aV
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Bformenc<true> => [
        "achannels... = bformenc(asig, kazimuth, kelevation, kgain0=1, kgain1=1, kgain2=1, kgain3=1)",
    ];
}

#[derive(Default)]
struct Bformenc<const IS_OLD: bool>(Memo<2, [f64; MAX_CHANNELS]>);

impl<const IS_OLD: bool> Opcode for Bformenc<IS_OLD> {
    type Args<'a> = (Outs<'a, AnyOut<'a>>, &'a [f64], [f64; 2], Rest<'a>);

    fn init(&mut self, (outs, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        order_of(channel_count(outs, 4, cx)?).map(drop)
    }

    fn perform(
        &mut self,
        (outs, input, angles, order_gains): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let encode = if IS_OLD { old_harmonics } else { harmonics };
        let gains = self.0.get(angles, |[azimuth, elevation]| encode(azimuth, elevation));
        let holds_w = IS_OLD && outs.len() == 4;
        each_channel(outs, |channel, out| {
            let order_gain = order_gains.get(channel.isqrt()).unwrap_or(1.0);
            scale_into(out, input, gains.get(channel).map_or(0.0, |gain| gain * order_gain));
            if let (true, 0, [first, rest @ ..]) = (holds_w, channel, out) {
                rest.fill(*first);
            }
        });
        Ok(())
    }
}
