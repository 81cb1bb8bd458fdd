//! `vbaplsinit`: where the speakers are.

use endop_runtime::prelude::*;

use super::layout::{SpeakerLayout, SpeakerLayouts, SpeakerSet};
use super::triangles::triangulate;
use crate::geometry::{Vector, direction};

declare! {
    /// Tells `vbap` and its kin where `icount` speakers are.
    ///
    /// If `idimensions` is 2, `iangles` are their azimuths in degrees, and sounds lie between neighbours that are
    /// less than 179 degrees apart. If it is 3, each speaker has an azimuth and an elevation. The hundredths of
    /// `idimensions` number the layout, so 2.01 makes layout 1.
    ///
    /// ```csound
    /// vbaplsinit 2, 2, 45, -45
    /// instr 1
    ///   aLeft, aRight vbap vco2(0.3, 220), oscili:k(45, 1)
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Vbaplsinit => [
        "vbaplsinit(idimensions, icount, iangles...) @i", "vbaplsinit(idimensions, icount, iangles[]) @i",
    ];
}

const MAX_SPEAKERS: usize = 256;
const WIDEST_PAIR_DEGREES: f64 = 179.0;

fn pair_up(directions: &[Vector], sets: &mut Buffer<SpeakerSet>, pool: &Pool) -> Outcome {
    let mut around = Buffer::new();
    for (speaker, [ahead, aside, _]) in directions.iter().enumerate() {
        // Adding 0 makes a negative zero positive.
        around.push(pool, ((aside + 0.0).atan2(*ahead).to_degrees(), speaker))?;
    }
    around.sort_unstable_by(|one, other| one.0.total_cmp(&other.0).then(other.1.cmp(&one.1)));
    for (&(from, first), &(to, second)) in around.iter().zip(around.iter().cycle().skip(1)) {
        if (0.06..WIDEST_PAIR_DEGREES).contains(&(to - from).rem_euclid(360.0)) {
            let corners = [directions[first], directions[second], [0.0, 0.0, 1.0]];
            sets.push(pool, SpeakerSet::new([first, second, 0], corners))?;
        }
    }
    Ok(())
}

#[derive(Default)]
struct Vbaplsinit {
    steps: usize,
}

impl Opcode for Vbaplsinit {
    type Args<'a> = (f64, f64, Rest<'a, Any<'a>>, Writes<SpeakerLayouts>);
    const COST: Cost<Self> = Cost::PerCall(|own| own.steps);

    fn perform(
        &mut self,
        (kind, count, angles, layouts): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        require!((2.0..4.0).contains(&kind), "there are 2 or 3 dimensions, not {kind}");
        let (dimensions, speakers) = (kind as usize, count as usize);
        require!(
            (dimensions..=MAX_SPEAKERS).contains(&speakers),
            "there are from {dimensions} to {MAX_SPEAKERS} speakers, not {count}"
        );
        let angle = |index: usize| match (angles.get(0), angles.get(index)) {
            (Some(Any::Numbers(array)), _) => array.get(index).copied().ok_or_else(|| {
                fault!("{speakers} speakers need {} angles", speakers * (dimensions - 1))
            }),
            (_, Some(Any::Number(degrees))) => Ok(degrees),
            _ => Ok(0.0),
        };
        let mut directions = Buffer::new();
        for speaker in 0..speakers {
            let towards = match dimensions {
                2 => direction(angle(speaker)?, 0.0),
                _ => direction(angle(2 * speaker)?, angle(2 * speaker + 1)?),
            };
            directions.push(cx.pool(), towards)?;
        }
        let mut sets = Buffer::new();
        match dimensions {
            2 => pair_up(&directions, &mut sets, cx.pool())?,
            _ => triangulate(&directions, &mut sets, cx.pool())?,
        }
        self.steps = 50 * speakers.pow(2 * dimensions as u32 - 3);
        require!(
            !sets.is_empty(),
            "no sound can lie between these speakers: they are in a line, or too far apart"
        );
        let layout = Shared::new(cx.pool(), SpeakerLayout { dimensions, speakers, sets })?;
        let (layouts, number) = (layouts.get(cx)?, (kind.fract() * 100.0).round() as usize);
        let layouts = &mut layouts.write()?.0;
        layouts.resize(cx.pool(), layouts.len().max(number + 1))?;
        layouts[number] = layout;
        Ok(())
    }
}
