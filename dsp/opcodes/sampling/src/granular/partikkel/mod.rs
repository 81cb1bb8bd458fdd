//! `partikkel`: every kind of time-domain granular synthesis in one opcode. After Roads, "Microsound".

mod grain;
mod links;
mod masks;
mod trainlet;

use arrayvec::ArrayVec;
use endop_runtime::opcode::Declaration;
use endop_runtime::prelude::*;
use endop_units::random::Lehmer;

use grain::{GrainEnvelope, GrainTables, GrainWave, Particle, PitchSweep};
use links::{ClockLink, ClockLinks};
use masks::{MaskTables, MaskValues};
use trainlet::Trainlet;

declare! {
    /// A granular synthesiser in which each grain can have its own level, pitch, channel and mix of four
    /// waves and a pulse train. It has up to 8 outputs.
    ///
    /// Timing: a clock starts `xrate` grains a second, each `kms` milliseconds long. `async` is added to
    /// the clock's phase, so a pulse of 1 starts a grain at once. Each grain is delayed by `kscatter`
    /// periods times a value from table `iscatter`, which is read at random, or in order if `kscatter` is
    /// negative. `kmute` is the chance that a grain is left out. Above `imaxgrains` the oldest are cut off.
    ///
    /// Envelope: `ksustain` is the part of a grain that is held, and `kbalance` is the attack's share of
    /// the rest. Tables `iattack` and `idecay` give their shapes. Table `ishape` shapes the whole grain
    /// again, by the amount `kshape`. `kamp` is the level.
    ///
    /// Waves: tables `kwave1` to `kwave4` are read from the places `astart1` to `astart4`, between 0 and 1,
    /// and are gone through `khz` times `kkey1` to `kkey4` times a second. The pitch glides in each grain:
    /// `ksweep` is how much of the way it has gone at the middle. `afm` modulates the pitch in proportion,
    /// under the envelope in table `kfmshape`. The pulse train has `kpartials` harmonics of `ktrainhz`, each
    /// `kchroma` times as strong as the one below, and needs a cosine in table `icosine`.
    ///
    /// Masks: these tables hold a first and a last step, and then the steps, of which each grain takes the
    /// next. `igains` holds levels, `isweepfrom` and `isweepto` pitch ratios, `ifmdepths` depths of
    /// modulation, and `ichannels` outputs counted from 0, with fractions between two. A step of `imixes`
    /// has five levels, for the waves and the pulse train. Table `ipanlaws` holds 8 rising curves, one for
    /// the way from each output to the next.
    ///
    /// Any table but the cosine may be -1 for none. `iid` is a number by which `partikkelsync`,
    /// `partikkelget` and `partikkelset` find this opcode. Csound takes the random choices from the time
    /// of day. Here they are the same in each render.
    ///
    /// ```csound
    /// giVoice ftgen 0, 0, 0, 1, "voice.wav", 0, 0, 0
    /// giCosine ftgen 0, 0, 8193, 9, 1, 1, 90
    /// giRise ftgen 0, 0, 8193, 19, 0.5, 0.5, 270, 0.5
    /// giFall ftgen 0, 0, 8193, 19, 0.5, 0.5, 90, 0.5
    /// giSides ftgen 0, 0, 8, -2, 0, 2, 0, 0.5, 1
    /// instr 1
    ///   aNone init 0
    ///   aPlace = line:a(0, p3, 0.8)
    ///   kOwnPitch = sr / ftlen(giVoice)
    ///   aLeft, aRight partikkel 47, 0, -1, aNone, 0, -1, giRise, giFall, 0, 0.5, 70, 0.2, -1,
    ///     kOwnPitch, 0.5, -1, -1, aNone, -1, -1, giCosine, 100, 1, 1, giSides, 0,
    ///     giVoice, giVoice, giVoice, giVoice, -1, aPlace, aPlace, aPlace, aPlace, 0.5, 1, 1.25, 1.5, 100
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Partikkel => [
        "aout... = partikkel(xrate, kscatter, iscatter, async, kshape, ishape, iattack, idecay, ksustain, kbalance, kms, kamp, igains, khz, ksweep, isweepfrom, isweepto, afm, ifmdepths, kfmshape, icosine, ktrainhz, kpartials, kchroma, ichannels, kmute, kwave1, kwave2, kwave3, kwave4, imixes, astart1, astart2, astart3, astart4, kkey1, kkey2, kkey3, kkey4, imaxgrains, iid=0, ipanlaws=-1)",
    ];
}

pub(super) const LINK_OPCODES: &[Declaration] = links::OPCODES;

const MAX_OUTPUTS: usize = 8;
const MAX_GRAINS: usize = 1 << 14;
const MAX_DELAY_SECONDS: f64 = 10.0;
/// Csound starts grains between samples only while the clock is faster than this, in cycles a sample.
const SLOWEST_EXACT_STEP: f64 = 0.0032;

arguments!(
    struct PartikkelInputs<'a> {
        rate_hz: Signal<'a>,
        scatter: f64,
        scatter_table: f64,
        sync: &'a [f64],
        shape_amount: f64,
        shape_table: f64,
        attack_table: f64,
        decay_table: f64,
        sustain: f64,
        balance: f64,
        duration_ms: f64,
        amp: f64,
        gain_mask: f64,
        hz: f64,
        sweep: f64,
        sweep_masks: [f64; 2],
        fm: &'a [f64],
        fm_mask: f64,
        fm_table: f64,
        cosine_table: f64,
        train_hz: f64,
        partials: f64,
        chroma: f64,
        channel_mask: f64,
        mute_chance: f64,
        wave_tables: [f64; 4],
        mix_mask: f64,
        starts: [&'a [f64]; 4],
        keys: [f64; 4],
        max_grains: f64,
        id: f64,
        pan_table: f64,
        tables: Tables,
    }
);

/// A negative number is no table.
fn optional_table(tables: Tables, number: f64, cx: &mut Context) -> Outcome<TableRef> {
    if number < 0.0 { Ok(TableRef::default()) } else { tables.get(number, cx) }
}

#[derive(Clone, Copy, Default)]
struct GrainClock {
    phase: f64,
    /// A sync input that stays at 1 starts only one grain.
    was_forced: bool,
    /// What was last added to the phase.
    step: f64,
}

impl GrainClock {
    /// Takes in the sync input, and says whether a grain starts.
    #[inline(always)]
    fn is_due(&mut self, sync: f64) -> bool {
        let is_forced = sync >= 1.0;
        if sync != 0.0 && !(is_forced && self.was_forced) {
            self.phase = (self.phase + sync).clamp(0.0, 1.0);
        }
        self.was_forced = is_forced;
        let is_due = self.phase >= 1.0;
        if is_due {
            self.phase = self.phase.fract();
        }
        is_due
    }

    /// How long ago a grain was due. One that the sync input has moved starts on the sample.
    fn lateness_samples(self, sync: f64) -> f64 {
        if sync == 0.0 && self.step > SLOWEST_EXACT_STEP { self.phase / self.step } else { 0.0 }
    }
}

#[derive(Default)]
struct Partikkel {
    /// The oldest first.
    grains: Buffer<Particle>,
    clock: GrainClock,
    masks: MaskTables,
    envelopes: [TableRef; 3],
    cosine: TableRef,
    scatter: TableRef,
    next_scatter: usize,
    pan_laws: TableRef,
    generator: Lehmer,
    link: Shared<ClockLink>,
    grains_played: usize,
}

impl Partikkel {
    /// In periods of the clock.
    fn next_delay(&mut self, scatter: f64) -> Outcome<f64> {
        let Some(table) = self.scatter.read_if_set()? else { return Ok(0.0) };
        let index = if scatter < 0.0 {
            let index = self.next_scatter % table.len();
            self.next_scatter = index + 1;
            index
        } else {
            (self.generator.unit() * table.len() as f64) as usize
        };
        Ok(table.points()[index] * scatter.abs())
    }

    /// The two outputs that a grain goes to, each with its gain.
    fn pan(&self, place: f64, outputs: usize) -> Outcome<[(usize, f64); 2]> {
        require!(
            (0.0..outputs as f64).contains(&place),
            "the channel mask holds {place}, but the {outputs} outputs count from 0"
        );
        let (first, share) = (place as usize, place.fract());
        let gains = self.pan_laws.read_if_set()?.map_or([1.0 - share, share], |laws| {
            let len = laws.len() / MAX_OUTPUTS;
            let (start, last) = (first * len, len.saturating_sub(1));
            let along = (share * last as f64) as usize;
            [laws.points()[start + last - along], laws.points()[start + along]]
        });
        Ok([(first, gains[0]), ((first + 1) % outputs, gains[1])])
    }

    fn start_grain(
        &mut self,
        (sample, lateness_samples): (usize, f64),
        inputs: &PartikkelInputs,
        outputs: usize,
        cx: &mut Context,
    ) -> Outcome {
        let (rate_hz, grain_hz) = (cx.sample_rate_hz(), inputs.rate_hz.at(sample).abs());
        let MaskValues { gain, sweep_ratios, fm_depth, channel, mix } = self.masks.step()?;
        let (delay, amp) = (self.next_delay(inputs.scatter)?, inputs.amp * gain);
        let delay_seconds = if grain_hz > 0.0 { delay / grain_hz } else { 0.0 };
        let samples = rate_hz * inputs.duration_ms / 1000.0;
        let is_muted = self.generator.unit() < inputs.mute_chance;
        if !(samples >= 1.0 && delay_seconds >= 0.0) || amp == 0.0 || is_muted {
            return Ok(());
        }
        // A grain that is not delayed starts between two samples.
        let age_samples = if delay_seconds == 0.0 { lateness_samples } else { 0.0 };
        let sweep = PitchSweep::new(sweep_ratios, inputs.sweep, samples);
        let mut waves = ArrayVec::<GrainWave, 4>::new();
        for (number, level) in mix[..4].iter().enumerate().filter(|(_, level)| **level != 0.0) {
            let table = optional_table(inputs.tables, inputs.wave_tables[number], cx)?;
            let Some(len) = table.read_if_set()?.map(|table| table.len() as f64) else { continue };
            let step = inputs.hz * inputs.keys[number] / rate_hz * len;
            let start = inputs.starts[number][sample] * len;
            let position = (start + age_samples * step * sweep_ratios[0]).clamp(0.0, len);
            let number = inputs.wave_tables[number];
            GrainWave { table, number, position, step, gain: amp * level }.join(&mut waves);
        }
        let trainlet = (mix[4] != 0.0).then(|| {
            let step = inputs.train_hz / rate_hz;
            Trainlet::new(step, age_samples, inputs.partials, inputs.chroma, amp * mix[4])
        });
        let grain = Particle {
            delay_samples: sample + (delay_seconds.min(MAX_DELAY_SECONDS) * rate_hz) as usize,
            samples_left: ((samples - age_samples) as u32).saturating_add(1) as usize,
            envelope: GrainEnvelope::new(
                (age_samples, samples),
                inputs.sustain,
                inputs.balance,
                inputs.shape_amount,
            ),
            sweep,
            fm_depth,
            fm_shape: optional_table(inputs.tables, inputs.fm_table, cx)?,
            waves,
            trainlet,
            outputs: self.pan(channel, outputs)?,
        };
        if self.grains.len() >= (inputs.max_grains as usize).clamp(1, MAX_GRAINS) {
            self.grains.remove(0);
        }
        self.grains.push(cx.pool(), grain)
    }

    fn run_clock(&mut self, inputs: &PartikkelInputs, outputs: usize, cx: &mut Context) -> Outcome {
        let (mut clock, rate_hz) = (self.clock, cx.sample_rate_hz());
        let link = self.link.clone();
        let mut link = link.is_set().then(|| link.write()).transpose()?;
        let mut ticks = link.as_mut().map(|link| &mut link.ticks[cx.sounding_in_bus()]);
        let steady_step = inputs.rate_hz.constant().map(|hz| hz.abs() / rate_hz);
        for (sample, &sync) in inputs.sync.iter().enumerate() {
            let is_due = clock.is_due(sync);
            if is_due {
                self.start_grain((sample, clock.lateness_samples(sync)), inputs, outputs, cx)?;
            }
            if let Some(ticks) = &mut ticks {
                ticks[sample] = (is_due, clock.phase);
            }
            clock.step = steady_step.unwrap_or_else(|| inputs.rate_hz.at(sample).abs() / rate_hz);
            clock.phase += clock.step;
        }
        self.clock = clock;
        Ok(())
    }
}

impl Opcode for Partikkel {
    type Args<'a> = (Outs<'a>, PartikkelInputs<'a>, Writes<ClockLinks>);
    const COST: Cost<Self> = Cost::PerSample(|own| 20 * own.grains_played);

    fn init(&mut self, (outs, inputs, links): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!((1..=MAX_OUTPUTS).contains(&outs.len()), "there are 1 to {MAX_OUTPUTS} outputs");
        let mut table = |number| optional_table(inputs.tables, number, cx);
        self.envelopes =
            [table(inputs.attack_table)?, table(inputs.decay_table)?, table(inputs.shape_table)?];
        (self.scatter, self.pan_laws) = (table(inputs.scatter_table)?, table(inputs.pan_table)?);
        let masks = [
            table(inputs.gain_mask)?,
            table(inputs.sweep_masks[0])?,
            table(inputs.sweep_masks[1])?,
            table(inputs.fm_mask)?,
            table(inputs.channel_mask)?,
            table(inputs.mix_mask)?,
        ];
        self.masks = MaskTables::new(masks, cx.pool())?;
        self.cosine = inputs.tables.get(inputs.cosine_table, cx)?;
        let links = links.get(cx)?;
        let mut links = links.write()?;
        self.link = links.connect(inputs.id, &self.masks, cx)?;
        self.generator = links.new_generator();
        (self.clock, self.next_scatter) = (GrainClock { phase: 1.0, ..GrainClock::default() }, 0);
        self.grains.clear();
        Ok(())
    }

    fn perform(&mut self, (outs, inputs, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let mut outs: ArrayVec<Out, MAX_OUTPUTS> = outs.take(MAX_OUTPUTS).collect();
        outs.iter_mut().for_each(|out| out.fill(0.0));
        self.run_clock(&inputs, outs.len(), cx)?;
        self.grains_played = self.grains.len();
        if self.grains.is_empty() {
            return Ok(());
        }
        let [attack, decay, shape] = &self.envelopes;
        let (attack, decay) = (attack.read_if_set()?, decay.read_if_set()?);
        let (shape, cosine) = (shape.read_if_set()?, self.cosine.read()?);
        let tables = GrainTables::new([&attack, &decay, &shape].map(Option::as_deref), &cosine);
        let fm = inputs.fm.iter().any(|&sample| sample != 0.0).then_some(inputs.fm);
        for grain in self.grains.iter_mut() {
            grain.add_to(&mut outs, fm, &tables)?;
        }
        self.grains.extract(|grain| grain.samples_left == 0, drop);
        Ok(())
    }
}
