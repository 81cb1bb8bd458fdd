//! `pvsdemix`, after Barry, Lawlor and Coyle, "Sound source separation: azimuth discrimination and
//! resynthesis" (2004).

use endop_runtime::prelude::*;
use endop_runtime::values::Bin;

use crate::stream::{self, FrameWatcher};

declare! {
    /// Takes out of a stereo mix the sounds that were panned to `kposition`, from -1 for the left to 1 for the right.
    ///
    /// Each side of the image is divided into `ipoints` places, and the bins that lie within `kwidth` of them around the
    /// position are kept.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   aBass vco2 0.2, 55
    ///   fLeft pvsanal aVoice + 0.3 * aBass, 1024, 256, 1024, 1
    ///   fRight pvsanal 0.5 * aVoice + aBass, 1024, 256, 1024, 1
    ///   fNew pvsdemix fLeft, fRight, -0.5, 20, 100
    ///   aOut pvsynth fNew
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvsdemix => ["fres = pvsdemix(fleft, fright, kposition, kwidth, ipoints)"];
}

#[derive(Default)]
struct Pvsdemix(FrameWatcher);

impl Opcode for Pvsdemix {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, &'a Spectrum, [f64; 3]);
    const COST: Cost<Self> = Cost::PerElement(4);

    fn init(
        &mut self,
        (out, left, right, [.., points]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        stream::require_hopping(left)?;
        stream::require_alike(left, right)?;
        require!(points >= 1.0, "there must be at least 1 point");
        self.0.start(out, left, cx)
    }

    fn perform(
        &mut self,
        (out, left, right, [position, width, points]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (points, position) = (points.trunc().max(1.0), position.clamp(-1.0, 1.0));
        let (centre, reach) = ((position.abs() * points).trunc(), width.min(points).max(1.0) / 2.0);
        // Places count from the middle outwards. Those before the middle go round to the edge.
        let (first, end) = ((centre - reach).trunc(), centre + reach);
        let is_kept = |place: f64| (place >= first && place < end) || place - points >= first;
        self.0.map(out, left, cx, |_, out, left| {
            let (near, far) =
                if position > 0.0 { (right.bins(), left) } else { (left, right.bins()) };
            for ((out, near), far) in out.iter_mut().zip(near).zip(far) {
                let (near_amp, far_amp) = (f64::from(near.amp), f64::from(far.amp));
                // What is left of the far side when the near one is taken from it at a place's gain.
                let left_over = |steps: f64| (far_amp - near_amp * steps / points).abs();
                let steps = (far_amp / near_amp * points + 0.5).floor().min(points).max(1.0);
                let depth = left_over(1.0).max(left_over(points)) - left_over(steps);
                *out =
                    Bin { amp: if is_kept(points - steps) { depth as f32 } else { 0.0 }, ..*near };
            }
        })
    }
}
