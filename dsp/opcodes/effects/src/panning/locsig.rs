//! `locsig` and `locsend`: direction and distance among two or four speakers, with a reverb send.

use endop_runtime::prelude::*;

declare! {
    /// Places a signal among speakers at 0, 90, 180 and 270 degrees, softer by `kdistance` (1 or more).
    /// `ksend` is the share that the `locsend` after it gets.
    opcode Locsig => [
        "a1, a2 = locsig(asig, kdegrees, kdistance, ksend)", "a1, a2, a3, a4 = locsig(asig, kdegrees, kdistance, ksend)",
    ];
    /// What the `locsig` before it sends to a reverb, for as many speakers. It falls more slowly with distance
    /// than the direct sound, and gathers in that sound's direction.
    opcode Locsend => ["a1, a2 = locsend()", "a1, a2, a3, a4 = locsend()"];
}

/// What a `locsig` leaves for its `locsend`.
#[derive(Default)]
struct ReverbSend {
    samples: Buffer<f64>,
    gains: [f64; 4],
    speakers: usize,
}

/// That of the `locsig` that was initialised last.
#[derive(Default)]
struct LatestSend(Shared<ReverbSend>);

impl FamilyState for LatestSend {}

fn spread(outs: Outs, samples: &[f64], gains: [f64; 4]) {
    for (mut out, gain) in outs.zip(gains) {
        out.iter_mut().zip(samples).for_each(|(out, sample)| *out = gain * sample);
    }
}

#[derive(Default)]
struct Locsig {
    feed: Shared<ReverbSend>,
    degrees: f64,
    shares: [f64; 4],
}

impl Opcode for Locsig {
    type Args<'a> = (Outs<'a>, &'a [f64], [f64; 3], Writes<LatestSend>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (outs, .., latest): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if !self.feed.is_set() {
            self.feed = Shared::new(
                cx.pool(),
                ReverbSend { speakers: outs.len(), ..ReverbSend::default() },
            )?;
        }
        self.degrees = f64::NAN;
        self.feed.write()?.samples.reset(cx.pool(), cx.ksmps())?;
        latest.get(cx)?.write()?.0 = self.feed.clone();
        Ok(())
    }

    fn perform(
        &mut self,
        (outs, input, [degrees, distance, send], _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if degrees != self.degrees {
            let (sine, cosine) = degrees.to_radians().sin_cos();
            (self.degrees, self.shares) =
                (degrees, [cosine, sine, -cosine, -sine].map(|share| share.max(0.0)));
        }
        let nearness = 1.0 / distance;
        spread(outs, input, self.shares.map(|share| share * nearness));
        let mut feed = self.feed.write()?;
        feed.gains =
            self.shares.map(|share| send * nearness.sqrt() * (nearness + share * (1.0 - nearness)));
        feed.samples.assign(cx.pool(), input)
    }
}

#[derive(Default)]
struct Locsend(Shared<ReverbSend>);

impl Opcode for Locsend {
    type Args<'a> = (Outs<'a>, Reads<LatestSend>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (outs, latest): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0 = latest.get(cx)?.read()?.0.clone();
        require!(self.0.is_set(), "a `locsig` must come before it");
        let speakers = self.0.read()?.speakers;
        require!(speakers == outs.len(), "it needs {speakers} outputs, as its `locsig` has");
        Ok(())
    }

    fn perform(&mut self, (outs, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        let feed = self.0.read()?;
        spread(outs, &feed.samples, feed.gains);
        Ok(())
    }
}
