//! `space`, `spsend` and `spdist`: a place among four speakers, with a reverb send.

use std::f64::consts::SQRT_2;

use endop_runtime::prelude::*;
use endop_units::approximations::cos_sin_of_cycles;
use endop_units::memo::Memo;

use crate::outputs::scale_into;

declare! {
    /// Places `asig` among speakers at the front left, front right, back left and back right.
    ///
    /// `kx` goes to the right and `ky` to the front. The speakers are at -1 and 1, and farther than 1 the sound gets
    /// softer. If `ipath` is not 0 it is a table from GEN28, and the place is that at `kseconds` along it.
    /// `ksend` is the share that the `spsend` after it gets.
    ///
    /// ```csound
    /// instr 1
    ///   aLeft, aRight, aBackLeft, aBackRight space vco2(0.3, 220), 0, 0, 0, line:k(-3, p3, 3), 1
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Space => ["a1, a2, a3, a4 = space(asig, ipath, kseconds, ksend, kx, ky)"];
    /// What the `space` before it sends to a reverb, for the same four speakers.
    ///
    /// It falls more slowly with distance than the direct sound, and gathers in that sound's direction.
    ///
    /// ```csound
    /// instr 1
    ///   aLeft, aRight, a3, a4 space vco2(0.3, 220) * expon:a(1, p3, 0.01), 0, 0, 0.2, 1, line:k(1, p3, 6)
    ///   aSendLeft, aSendRight, a3, a4 spsend
    ///   out aLeft + reverb(aSendLeft, 2), aRight + reverb(aSendRight, 2)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Spsend => ["a1, a2, a3, a4 = spsend()"];
    /// The distance, 1 at least, by which `space` softens a sound.
    ///
    /// It is that of `kx` and `ky`, or of the place at `kseconds` along table `ipath` if that is not 0.
    ///
    /// ```csound
    /// instr 1
    ///   kX = line(-8, p3, 8)
    ///   aDuller = tone(vco2(0.5, 220), 8000 / spdist(0, 0, kX, 1))
    ///   aLeft, aRight, a3, a4 space aDuller, 0, 0, 0, kX, 1
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Spdist => ["kdistance = spdist(ipath, kseconds, kx, ky)"];
}

const PATH_PLACES_PER_SECOND: f64 = 100.0;

/// A table of x and y in turn, if there is one.
#[derive(Default)]
struct SpacePath(TableRef);

impl SpacePath {
    fn open(number: f64, tables: Tables, cx: &mut Context) -> Outcome<Self> {
        Ok(Self(if number > 0.0 { tables.get(number, cx)? } else { TableRef::default() }))
    }

    fn place(&self, seconds: f64, otherwise: [f64; 2]) -> Outcome<[f64; 2]> {
        let Some(table) = self.0.read_if_set()? else { return Ok(otherwise) };
        let places: &[[f64; 2]] = table.points()[..table.len().max(2)].as_chunks().0;
        let last = places.len() - 1;
        let position = (seconds * PATH_PLACES_PER_SECOND).max(0.0).min(last as f64);
        let [from, to] = [0, 1].map(|step| places[(position as usize + step).min(last)]);
        Ok([0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * position.fract()))
    }
}

fn distance([x, y]: [f64; 2]) -> f64 {
    (x * x + y * y).sqrt().max(1.0)
}

/// What a `space` leaves for its `spsend`.
#[derive(Default)]
struct SpaceSend {
    samples: Buffer<f64>,
    gains: [f64; 4],
}

/// That of the `space` that was initialised last.
#[derive(Default)]
struct LatestSpaceSend(Shared<SpaceSend>);

impl FamilyState for LatestSpaceSend {}

#[derive(Default)]
struct Space {
    path: SpacePath,
    feed: Shared<SpaceSend>,
    /// Those of the direct sound, and those of the send.
    gains: Memo<2, [[f64; 4]; 2]>,
}

fn speaker_gains(place: [f64; 2]) -> [[f64; 4]; 2] {
    let (nearness, reach) = (1.0 / distance(place), place[0].abs().max(place[1].abs()).max(1.0));
    let [[left, right], [back, front]] =
        place.map(|part| cos_sin_of_cycles((part / reach + 1.0) / 8.0));
    let shares =
        [left * front, right * front, left * back, right * back].map(|share| share * SQRT_2);
    [
        shares.map(|share| share * nearness),
        shares.map(|share| nearness.sqrt() * (nearness + share * (1.0 - nearness))),
    ]
}

impl Opcode for Space {
    type Args<'a> =
        ([Out<'a>; 4], &'a [f64], f64, f64, f64, [f64; 2], Tables, Writes<LatestSpaceSend>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(
        &mut self,
        (_, _, path, .., tables, latest): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.path = SpacePath::open(path, tables, cx)?;
        if !self.feed.is_set() {
            self.feed = Shared::new(cx.pool(), SpaceSend::default())?;
        }
        self.feed.write()?.samples.reset(cx.pool(), cx.ksmps())?;
        latest.get(cx)?.write()?.0 = self.feed.clone();
        Ok(())
    }

    fn perform(
        &mut self,
        (mut outs, input, _, seconds, send, place, ..): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let [direct, sent] = self.gains.get(self.path.place(seconds, place)?, speaker_gains);
        outs.iter_mut().zip(direct).for_each(|(out, gain)| scale_into(out, input, gain));
        let mut feed = self.feed.write()?;
        feed.gains = sent.map(|gain| gain * send);
        feed.samples.assign(cx.pool(), input)
    }
}

#[derive(Default)]
struct Spsend(Shared<SpaceSend>);

impl Opcode for Spsend {
    type Args<'a> = ([Out<'a>; 4], Reads<LatestSpaceSend>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, latest): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0 = latest.get(cx)?.read()?.0.clone();
        require!(self.0.is_set(), "a `space` must come before it");
        Ok(())
    }

    fn perform(&mut self, (mut outs, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        let feed = self.0.read()?;
        outs.iter_mut()
            .zip(feed.gains)
            .for_each(|(out, gain)| scale_into(out, &feed.samples, gain));
        Ok(())
    }
}

#[derive(Default)]
struct Spdist(SpacePath);

impl Opcode for Spdist {
    type Args<'a> = (Out<'a>, f64, f64, [f64; 2], Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, path, .., tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        SpacePath::open(path, tables, cx).map(|path| self.0 = path)
    }

    fn perform(
        &mut self,
        (mut out, _, seconds, place, _): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        out.set(distance(self.0.place(seconds, place)?));
        Ok(())
    }
}
