//! `vbap`, `vbapg` and `vbapz`, and their forms that move by themselves.

use endop_runtime::opcode::Bind;
use endop_runtime::prelude::*;
use endop_runtime::shared::ZakSpace;

use super::layout::{SpeakerLayout, SpeakerLayouts};
use super::movement::Movement;
use crate::outputs::{channel_count, each_channel, scale_into};

declare! {
    /// Pans `asig` among the speakers of layout `ilayout` from `vbaplsinit`, at `kazimuth` and `kelevation` degrees.
    ///
    /// With a `kspread` of 0 only the two or three nearest speakers sound, and at 100 all do. In three dimensions
    /// a spread sound's gains are near Csound's but not the same, since Csound's lean to one side.
    ///
    /// ```csound
    /// vbaplsinit 2, 4, 45, -45, 135, -135
    /// instr 1
    ///   aSpeakers[] init 4
    ///   aSpeakers vbap vco2(0.3, 220), line:k(0, p3, 360), 0, 20
    ///   out aSpeakers[0] + 0.5 * aSpeakers[2], aSpeakers[1] + 0.5 * aSpeakers[3]
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Vbap<Steered> => [
        "aspeakers... = vbap|vbap4|vbap8|vbap16(asig, kazimuth, kelevation=0, kspread=0, ilayout=0)",
        "aspeakers[] = vbap(asig, kazimuth, kelevation=0, kspread=0, ilayout=0)",
    ];
    /// The gains that `vbap` gives the speakers, for the same arguments.
    ///
    /// ```csound
    /// vbaplsinit 2, 2, 45, -45
    /// instr 1
    ///   kLeft, kRight vbapg line:k(45, p3, -45)
    ///   out vco2(0.3, 220) * kLeft, vco2(0.3, 221) * kRight
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Vbapg<Steered> => [
        "kgains... = vbapg(kazimuth, kelevation=0, kspread=0, ilayout=0)",
        "kgains[] = vbapg(kazimuth, kelevation=0, kspread=0, ilayout=0)",
    ];
    /// `vbap` into `icount` audio slots of the zak space, from `ifirst` on.
    opcode Vbapz<Steered> => ["vbapz(icount, ifirst, asig, kazimuth, kelevation=0, kspread=0, ilayout=0)"];
    /// `vbap` in layout 0, along a path that takes `iseconds` and then starts again.
    ///
    /// `ipath` has `ivalues` values. They are directions, which the sound passes at even times by the shortest way. If
    /// `ivalues` is negative, they are a first direction and then speeds in degrees a second, and the elevation bounces
    /// between 0 and 90. In three dimensions each is an azimuth and an elevation. `ispread` is as for `vbap`.
    ///
    /// ```csound
    /// vbaplsinit 2, 2, 45, -45
    /// instr 1
    ///   aLeft, aRight vbapmove vco2(0.3, 220), p3, 0, 3, 45, -45, 0
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Vbap<Movement> => [
        "aspeakers... = vbapmove|vbap4move|vbap8move(asig, iseconds, ispread, ivalues, ipath...)",
        "aspeakers[] = vbapmove(asig, iseconds, ispread, ivalues, ipath...)",
    ];
    /// The gains that `vbapmove` gives the speakers, for the same arguments.
    ///
    /// ```csound
    /// vbaplsinit 2, 2, 45, -45
    /// instr 1
    ///   kLeft, kRight vbapgmove p3, 0, -2, 45, -90
    ///   out vco2(0.3, 220) * kLeft, vco2(0.3, 221) * kRight
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Vbapg<Movement> => [
        "kgains... = vbapgmove(iseconds, ispread, ivalues, ipath...)",
        "kgains[] = vbapgmove(iseconds, ispread, ivalues, ipath...)",
    ];
    /// `vbapmove` into `icount` audio slots of the zak space, from `ifirst` on.
    opcode Vbapz<Movement> => ["vbapzmove(icount, ifirst, asig, iseconds, ispread, ivalues, ipath...)"];
}

/// What decides a sound's direction.
trait Steering: Default + 'static {
    type Controls<'a>: Bind<'a> + Copy;
    const MOST_DIFFUSE: f64;

    fn layout_number(controls: Self::Controls<'_>) -> f64;

    fn begin(
        &mut self,
        _controls: Self::Controls<'_>,
        _dimensions: usize,
        _cx: &Context,
    ) -> Outcome {
        Ok(())
    }

    /// The next azimuth, elevation and spread.
    fn aim(&mut self, controls: Self::Controls<'_>, cx: &Context) -> [f64; 3];
}

#[derive(Default)]
struct Steered;

impl Steering for Steered {
    type Controls<'a> = ([f64; 3], f64);
    const MOST_DIFFUSE: f64 = 20.0;

    fn layout_number((_, number): Self::Controls<'_>) -> f64 {
        number
    }

    fn aim(&mut self, (aim, _): Self::Controls<'_>, _: &Context) -> [f64; 3] {
        aim
    }
}

impl Steering for Movement {
    type Controls<'a> = ([f64; 3], Rest<'a>);
    const MOST_DIFFUSE: f64 = 10.0;

    fn layout_number(_: Self::Controls<'_>) -> f64 {
        0.0
    }

    fn begin(
        &mut self,
        ([seconds, _, count], path): Self::Controls<'_>,
        dimensions: usize,
        cx: &Context,
    ) -> Outcome {
        self.start(seconds, count, path, dimensions, cx)
    }

    fn aim(&mut self, ([_, spread, _], _): Self::Controls<'_>, cx: &Context) -> [f64; 3] {
        let [azimuth, elevation] = self.advance(cx.control_rate_hz());
        [azimuth, elevation, spread]
    }
}

#[derive(Default)]
struct VectorPanner<S> {
    steering: S,
    layout: Shared<SpeakerLayout>,
    aimed_at: [f64; 3],
    gains: Buffer<f64>,
    /// Those of the period before.
    last_gains: Buffer<f64>,
    steps: usize,
}

impl<S: Steering> VectorPanner<S> {
    /// `channels` turns the number of speakers into that of the outputs.
    fn start(
        &mut self,
        controls: S::Controls<'_>,
        layouts: Reads<SpeakerLayouts>,
        cx: &mut Context,
        channels: impl FnOnce(usize, &Context) -> Outcome<usize>,
    ) -> Outcome {
        self.layout = Shared::default();
        let layout = layouts.get(cx)?.read()?.get(S::layout_number(controls))?;
        let SpeakerLayout { dimensions, speakers, .. } = *layout.read()?;
        let channels = channels(speakers, cx)?;
        self.steering.begin(controls, dimensions, cx)?;
        self.gains.reset(cx.pool(), channels)?;
        self.last_gains.reset(cx.pool(), channels)?;
        (self.layout, self.aimed_at) = (layout, [f64::NAN; 3]);
        self.follow(controls, cx)
    }

    fn follow(&mut self, controls: S::Controls<'_>, cx: &Context) -> Outcome {
        let (layout, aim) = (self.layout.read()?, self.steering.aim(controls, cx));
        self.last_gains.copy_from_slice(&self.gains);
        self.steps = self.gains.len() * cx.ksmps() / 2;
        if std::mem::replace(&mut self.aimed_at, aim) != aim {
            layout.pan(aim, S::MOST_DIFFUSE, &mut self.gains);
            self.steps += layout.sets.len() * if aim[2] > 0.0 { 100 } else { 6 };
        }
        Ok(())
    }

    /// One speaker's signal, whose gain moves evenly through the period.
    #[inline(always)]
    fn write(&self, channel: usize, input: &[f64], out: &mut [f64]) {
        let [from, to] =
            [&self.last_gains, &self.gains].map(|gains| gains.get(channel).copied().unwrap_or(0.0));
        if from == to {
            return scale_into(out, input, to);
        }
        let step = (to - from) / input.len() as f64;
        for ((out, sample), count) in out.iter_mut().zip(input).zip(1..i32::MAX) {
            *out = sample * (from + step * f64::from(count));
        }
    }
}

#[derive(Default)]
struct Vbap<S>(VectorPanner<S>);

impl<S: Steering> Opcode for Vbap<S> {
    type Args<'a> = (Outs<'a, AnyOut<'a>>, &'a [f64], S::Controls<'a>, Reads<SpeakerLayouts>);
    const COST: Cost<Self> = Cost::PerCall(|own| own.0.steps);

    fn init(&mut self, (outs, _, controls, layouts): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(controls, layouts, cx, |speakers, cx| channel_count(outs, speakers, cx))
    }

    fn perform(&mut self, (outs, input, controls, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.follow(controls, cx)?;
        each_channel(outs, |channel, out| self.0.write(channel, input, out));
        Ok(())
    }
}

#[derive(Default)]
struct Vbapg<S>(VectorPanner<S>);

impl<S: Steering> Opcode for Vbapg<S> {
    type Args<'a> = (Outs<'a, AnyOut<'a>>, S::Controls<'a>, Reads<SpeakerLayouts>);
    const COST: Cost<Self> = Cost::PerCall(|own| own.0.steps);

    fn init(&mut self, (outs, controls, layouts): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(controls, layouts, cx, |speakers, cx| channel_count(outs, speakers, cx))
    }

    fn perform(&mut self, (outs, controls, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.follow(controls, cx)?;
        each_channel(outs, |channel, out| {
            out.fill(self.0.gains.get(channel).copied().unwrap_or(0.0))
        });
        Ok(())
    }
}

#[derive(Default)]
struct Vbapz<S> {
    panner: VectorPanner<S>,
    space: Shared<ZakSpace>,
}

impl<S: Steering> Opcode for Vbapz<S> {
    type Args<'a> = (f64, f64, &'a [f64], S::Controls<'a>, Reads<SpeakerLayouts>, Writes<ZakSpace>);
    const COST: Cost<Self> = Cost::PerCall(|own| own.panner.steps);

    fn init(
        &mut self,
        (count, first, _, controls, layouts, zak): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.space = zak.get(cx)?;
        let space = self.space.read()?;
        space.expect_made()?;
        require!(count >= 1.0, "there must be a channel to write");
        space.locate(true, first, cx)?;
        space.locate(true, first.trunc() + count.trunc() - 1.0, cx)?;
        self.panner.start(controls, layouts, cx, |_, _| Ok(count as usize))
    }

    fn perform(
        &mut self,
        (_, first, input, controls, ..): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.panner.follow(controls, cx)?;
        let mut space = self.space.write()?;
        for channel in 0..self.panner.gains.len() {
            self.panner.write(channel, input, space.slot_mut(true, first + channel as f64, cx)?);
        }
        Ok(())
    }
}
