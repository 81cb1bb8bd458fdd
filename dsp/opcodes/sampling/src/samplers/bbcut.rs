//! `bbcutm` and `bbcuts`: cutting up a beat as it plays, by Nick Collins's procedure for breakbeats.

use std::f64::consts::E;

use endop_runtime::prelude::*;
use endop_units::random::Lehmer;

declare! {
    /// Cuts `asig` into blocks and repeats some of them at random, as in drum and bass.
    ///
    /// The tempo is `ibps` beats a second. A bar has `ibeats` beats and is divided into `iunits` units, of
    /// which a block lasts an odd number. The blocks fill phrases of up to `ibars` bars, and each is
    /// repeated up to `irepeats` times. With the chance `istutter`, from 0 to 1, the end of a phrase becomes
    /// a roll of `ispeed` cuts to the unit. A nonzero `ifade` mutes the start of each cut and fades its end.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav", 1, 0, 1
    ///   aCut bbcutm aVoice * 0.5, 4, 16, 4, 2, 2, 2, 0.5
    ///   out aCut, aCut
    /// endin
    /// schedule 1, 0, 3
    /// ```
    opcode Bbcut<1> => ["ares = bbcutm(asig, ibps, iunits, ibeats, ibars, irepeats, ispeed=1, istutter=0, ifade=1)"];
    /// `bbcutm` for two channels, which are cut alike.
    opcode Bbcut<2> => [
        "aleft, aright = bbcuts(asigleft, asigright, ibps, iunits, ibeats, ibars, irepeats, ispeed=1, istutter=0, ifade=1)",
    ];
}

const LONGEST_FADE_SAMPLES: i64 = 64;
const MAX_COUNT: f64 = 1_048_576.0;

arguments!(
    #[derive(Clone, Copy)]
    struct CutSettings {
        beats_hz: f64,
        units: f64,
        beats: f64,
        bars: f64,
        repeats: f64,
        stutter_speed: f64,
        stutter_chance: f64,
        fades: f64,
    }
);

fn whole(count: f64) -> i64 {
    count.clamp(0.0, MAX_COUNT).round() as i64
}

fn draw(generator: &mut Lehmer) -> f64 {
    (f64::from(generator.step()) - 1.0) / 2_147_483_645.0
}

/// The ends come up half as often as the numbers between.
fn draw_whole(generator: &mut Lehmer, first: i64, last: i64) -> i64 {
    first + (draw(generator) * (last - first) as f64).round() as i64
}

/// A block of the input, and how often it is played.
#[derive(Clone, Copy, Default)]
struct BeatCut {
    /// With fewer than 2 units in a bar it can be negative, as in Csound, and then lasts one sample.
    samples: i64,
    plays: i64,
    plays_done: i64,
    position: i64,
}

#[derive(Default)]
struct CutPlanner {
    unit_samples: i64,
    units_left: i64,
    fade_samples: i64,
}

impl CutPlanner {
    fn next(&mut self, settings: CutSettings, generator: &mut Lehmer) -> BeatCut {
        let half_bar = whole(settings.units) / 2;
        if self.units_left <= 0 {
            self.units_left =
                draw_whole(generator, 1, whole(settings.bars)) * whole(settings.units);
        }
        let left = self.units_left;
        let (samples, plays) = if draw(generator) < settings.stutter_chance && left < half_bar {
            let speed = whole(settings.stutter_speed).max(1);
            self.units_left = 0;
            ((self.unit_samples as f64 / speed as f64).round() as i64, left * speed)
        } else {
            let longest_odd = |units: i64| (units - 1) | 1;
            let units = 2 * draw_whole(generator, 0, (longest_odd(half_bar) - 1) / 2) + 1;
            let units = units.min(longest_odd(left));
            let plays = draw_whole(generator, 1, whole(settings.repeats) + 1);
            let (units, plays) = match units * plays <= left {
                true => (units, plays),
                false if left / units > 1 => (units, left / units),
                false => (left, 1),
            };
            self.units_left -= units * plays;
            (units.saturating_mul(self.unit_samples), plays)
        };
        // A short cut shortens the fade, and as in Csound a long one does not bring it back.
        if settings.fades != 0.0 && samples < 4 * LONGEST_FADE_SAMPLES {
            self.fade_samples = samples / 4;
        }
        BeatCut { samples, plays, ..BeatCut::default() }
    }

    #[inline(always)]
    fn gain(&self, cut: BeatCut) -> f64 {
        let left = cut.samples - cut.position;
        if left <= self.fade_samples && left != 0 {
            (left as f64 / self.fade_samples as f64).exp_m1() / (E - 1.0)
        } else {
            (cut.position >= self.fade_samples).into()
        }
    }
}

#[derive(Default)]
struct Bbcut<const CHANNELS: usize> {
    planner: CutPlanner,
    cut: BeatCut,
    /// The block's frames, after their fades.
    block: Buffer<f64>,
    generator: Shared<Lehmer>,
}

impl<const CHANNELS: usize> Opcode for Bbcut<CHANNELS> {
    type Args<'a> = ([Out<'a>; CHANNELS], [&'a [f64]; CHANNELS], CutSettings, Random);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., settings, random): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (bar_samples, units) =
            (cx.sample_rate_hz() / settings.beats_hz * settings.beats, whole(settings.units));
        require!(units > 0, "a bar needs at least one unit");
        require!(
            bar_samples > 0.0 && bar_samples < u32::MAX.into(),
            "{} beats at {} a second make no usable bar",
            settings.beats,
            settings.beats_hz
        );
        let unit_samples = (bar_samples / units as f64).round() as i64;
        // Only a block of up to half a bar is ever repeated.
        let frames = (unit_samples * (units / 2).max(1)) as usize + 1;
        self.block.reset_to_zeros(cx.pool(), frames * CHANNELS)?;
        let fade_samples = if settings.fades != 0.0 { LONGEST_FADE_SAMPLES } else { 0 };
        self.planner = CutPlanner { unit_samples, units_left: 0, fade_samples };
        (self.cut, self.generator) = (BeatCut::default(), random.get(cx)?);
        Ok(())
    }

    fn perform(
        &mut self,
        (mut outs, inputs, settings, _): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let (mut generator, mut cut) = (self.generator.write()?, self.cut);
        let block = self.block.as_chunks_mut::<CHANNELS>().0;
        for sample in 0..inputs[0].len() {
            if cut.plays_done >= cut.plays {
                cut = self.planner.next(settings, &mut generator);
            }
            let kept = block.get_mut(cut.position as usize);
            let frame = if cut.plays_done == 0 {
                let gain = self.planner.gain(cut);
                let frame = inputs.map(|input| input[sample] * gain);
                kept.into_iter().for_each(|kept| *kept = frame);
                frame
            } else {
                kept.map_or([0.0; CHANNELS], |kept| *kept)
            };
            outs.iter_mut().zip(frame).for_each(|(out, value)| out[sample] = value);
            cut.position += 1;
            if cut.position >= cut.samples {
                (cut.position, cut.plays_done) = (0, cut.plays_done + 1);
            }
        }
        self.cut = cut;
        Ok(())
    }
}
