//! `spat3dt`: a room's late echoes as an impulse response.

use endop_runtime::prelude::*;

use super::images::{Microphones, Room};
use crate::geometry::Vector;

declare! {
    /// Writes the echoes that `spat3di` leaves out into table `iresponse`, to convolve a sound with.
    ///
    /// They are those with more reflections than the first value of table `iroom`, up to its second. The table gets
    /// the four outputs of `spat3di` in turn, for as long as it has room, and is cleared first unless `iadd` is set.
    /// Each echo fades out over `iseconds`; 0.005 is usually enough. The rest is as for `spat3di`.
    ///
    /// ```csound
    /// giRoom ftgen 0, 0, 64, -2, -1, 6, -1, -1, -1, 7, \
    ///   1, 3, 0.05, 0.8, 4000, 0.6, 0.7, 2,  1, 1.5, 0.05, 0.6, 3000, 0.4, 0.7, 2, \
    ///   1, 6, 0.05, 0.8, 5000, 0.7, 0.7, 2,  1, 4, 0.05, 0.8, 5000, 0.7, 0.7, 2, \
    ///   1, 5, 0.05, 0.8, 5000, 0.7, 0.7, 2,  1, 3.5, 0.05, 0.8, 5000, 0.7, 0.7, 2
    /// giResponse ftgen 0, 0, 32768, -2, 0
    /// spat3dt giResponse, -1, 2, 0, 1, giRoom, 1, 0.002
    /// instr 1
    ///   aW, aX, aY, aZ ftconv butterbp(mpulse(8, 0.25), 1200, 600), giResponse, 512
    ///   out aW + 0.707 * aY, aW - 0.707 * aY
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Spat3dt => ["spat3dt(iresponse, ix, iy, iz, idistance, iroom, imode, iseconds, iadd=0) @i"];
}

/// Of all the echoes together.
const MAX_SAMPLES: usize = 1 << 29;
/// What an echo costs besides its samples.
const IMAGE_SAMPLES: usize = 16;

#[derive(Default)]
struct Spat3dt {
    computed_samples: usize,
}

impl Opcode for Spat3dt {
    type Args<'a> = (f64, Vector, [f64; 5], TablesMut, Tables);
    const COST: Cost<Self> = Cost::PerCall(|own| 2 * own.computed_samples);

    fn perform(
        &mut self,
        (number, source, [metres, room, mode, seconds, add], writable, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (room, table) = (Room::read(room, tables, cx)?, writable.get(number, cx)?);
        let microphones = Microphones::new(mode, metres, &room, cx.sample_rate_hz());
        let mut table = table.write()?;
        let points = table.len();
        let frames: &mut [[f64; 4]] = table.points_mut()[..points].as_chunks_mut().0;
        let len = ((room.echo_seconds(seconds) * cx.sample_rate_hz()).round() as usize)
            .min(frames.len())
            .max(2);
        let most = MAX_SAMPLES / (len + IMAGE_SAMPLES);
        // Counting first leaves the table whole if there are too many.
        let images = room.each_image(room.late_reflections, most, |_| Ok(()))?;
        let mut rows = Buffer::<f64>::new();
        rows.reset(cx.pool(), (room.late_reflections as usize + 1) * len)?;
        rows[0] = 1.0;
        let per_sample = 1.0 / len as f64;
        self.computed_samples = images * (len + IMAGE_SAMPLES) + points / 4;
        if add == 0.0 {
            frames.fill([0.0; 4]);
        }
        room.each_image(room.late_reflections, most, |image| {
            let samples = room.reflect(&image, &mut [0.0; 4], &mut rows, len);
            let is_late = image.reflections as f64 > room.early_reflections;
            for microphone in (0..microphones.count()).filter(|_| is_late) {
                let arrival = microphones.arrival(microphone, &image, source);
                let reached = frames.iter_mut().skip((arrival.delay_samples + 0.5) as usize);
                for ((frame, &sample), index) in reached.zip(samples).zip(0..i32::MAX) {
                    let faded = sample * (1.0 - (f64::from(index) * per_sample).powi(2));
                    *frame = (Pack(*frame) + Pack(arrival.gains) * faded).0;
                }
            }
            Ok(())
        })
        .map(drop)
    }
}
