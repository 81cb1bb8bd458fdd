//! `granule`: voices that each play a grain and a gap in turn.

use endop_runtime::prelude::*;
use endop_units::random::Short;
use endop_units::wavetable::round_wrapping;

declare! {
    /// `ivoices` streams of grains from the `ilength` seconds of table `isound` that begin at `istart`, without its samples below
    /// `ithreshold`. They move through it at `ispeed`, and jump by up to `ijump` seconds. `idirection` is 1, -1 or 0 for random.
    /// The voices share the first `ipitches` of the four pitch ratios, or at 0 pick theirs within an octave. `kgap` and `ksize` are seconds;
    /// their spreads, `iattack` and `idecay` are per cent. Table `ishape`, unless 0, shapes the attack and the decay.
    /// As in Csound, `xamp` is read once a period.
    opcode Granule => [
        "ares = granule(xamp, ivoices, ispeed, idirection, ithreshold, isound, ipitches, istart, ijump, ilength, kgap, igapspread, ksize, isizespread, iattack, idecay, iseed=0.5, ipitch1=1, ipitch2=1, ipitch3=1, ipitch4=1, ishape=0)",
    ];
}

const MAX_VOICES: usize = 128;

arguments!(
    struct GranuleArgs<'a> {
        amp: Signal<'a>,
        voices: f64,
        speed: f64,
        direction: f64,
        threshold: f64,
        sound: f64,
        pitch_count: f64,
        start_seconds: f64,
        jump_seconds: f64,
        seconds: f64,
        gap_seconds: f64,
        gap_spread: f64,
        size_seconds: f64,
        size_spread: f64,
        attack: f64,
        decay: f64,
        seed: f64,
        pitches: [f64; 4],
        shape: f64,
    }
);

#[derive(Clone, Copy, Default)]
struct GranuleVoice {
    /// From the start of the region.
    start: f64,
    direction: f64,
    pitch: f64,
    gap: f64,
    /// In the recording's samples, so it grows with the pitch.
    size: f64,
    travelled: f64,
    /// How much of the current period it has played.
    played: usize,
    /// Whether its grain and gap have ended there.
    is_due: bool,
}

/// What the voices read.
struct GranuleSource<'a> {
    /// From the start of the region on.
    samples: &'a [f64],
    region_samples: usize,
    shape: Option<&'a Table>,
    /// In per cent.
    attack: f64,
    decay: f64,
}

/// Draws a voice's settings. A setting with no spread draws nothing.
struct GranuleRandom<'a> {
    generator: &'a mut Short,
    args: &'a GranuleArgs<'a>,
    rate_hz: f64,
}

impl GranuleRandom<'_> {
    fn bipolar(&mut self) -> f64 {
        f64::from(self.generator.step()) / 32_768.0
    }

    fn spread(&mut self, setting: f64, samples: f64) -> f64 {
        if setting == 0.0 { 0.0 } else { (samples * self.bipolar()).trunc() }
    }

    fn jump(&mut self, voice: &mut GranuleVoice) {
        voice.start = (voice.start
            + self.spread(self.args.jump_seconds, (self.args.jump_seconds * self.rate_hz).trunc()))
        .max(0.0);
    }

    fn direction(&mut self, voice: &mut GranuleVoice) {
        voice.direction =
            if self.args.direction == 0.0 { self.bipolar() } else { self.args.direction }.signum();
    }

    fn pitch(&mut self, voice: &mut GranuleVoice) {
        if self.args.pitch_count < 1.0 {
            let drawn = self.bipolar();
            voice.pitch = 1.0 + if drawn < 0.0 { drawn / 2.0 } else { drawn };
        }
    }

    fn samples(&mut self, seconds: f64, pitch: f64, spread_percent: f64) -> f64 {
        let samples = (seconds * self.rate_hz * pitch).trunc();
        samples + self.spread(spread_percent, samples * spread_percent / 100.0)
    }

    fn gap(&mut self, voice: &mut GranuleVoice) {
        voice.gap = self.samples(self.args.gap_seconds, 1.0, self.args.gap_spread);
    }

    fn size(&mut self, voice: &mut GranuleVoice) {
        voice.size = self.samples(self.args.size_seconds, voice.pitch, self.args.size_spread);
    }
}

impl GranuleVoice {
    fn begin(&mut self, region_samples: usize) {
        (self.start, self.travelled) = (self.start % region_samples as f64, 0.0);
    }

    /// Adds to the rest of the period, or to as much of it as the grain and its gap last.
    fn play(&mut self, source: &GranuleSource, out: &mut [f64]) {
        // With the newer instruction sets, `floor` is one instruction.
        wide(
            #[inline(always)]
            move || self.play_inlined(source, out),
        )
    }

    #[inline(always)]
    fn play_inlined(&mut self, source: &GranuleSource, out: &mut [f64]) {
        let &GranuleSource { samples, region_samples, shape, .. } = source;
        let [attack, decay] = [source.attack, source.decay]
            .map(|percent| f64::from((self.size * percent * 0.01) as i32));
        let (per_attack, per_decay) = (1.0 / attack, 1.0 / decay);
        let read = |place: usize| samples.get(place).copied().unwrap_or(0.0);
        let mut own = Self { is_due: false, ..*self };
        let (start, is_backward) = (self.start as isize, self.direction < 0.0);
        let (end, period_samples) = (own.size + own.gap, out.len());
        for out in &mut out[own.played..] {
            let whole = own.travelled.floor();
            let steps = round_wrapping(whole);
            if whole < own.size - 1.0 {
                let level = match (own.size - whole, shape) {
                    (left, Some(shape)) => {
                        let level =
                            if whole < attack { whole / attack } else { (left / decay).min(1.0) };
                        shape.points()
                            [((level * shape.len() as f64) as usize).clamp(1, shape.len()) - 1]
                    }
                    _ if whole < attack => whole * per_attack,
                    (left, _) if left < decay => left * per_decay,
                    _ => 1.0,
                };
                // Either way, the wrap is judged by the lower of the two points.
                let lower = start.wrapping_add(if is_backward { !steps } else { steps } as isize);
                let lower = match lower as usize {
                    inside if inside < region_samples => inside,
                    _ => lower.rem_euclid(region_samples as isize) as usize,
                };
                let (here, next) = (
                    read(lower + usize::from(is_backward)),
                    read(lower + usize::from(!is_backward)),
                );
                *out += (here + (next - here) * (own.travelled - whole)) * level;
                own.travelled += own.pitch;
            } else {
                let silence = ((end - whole).ceil() as usize).clamp(1, period_samples - own.played);
                (own.travelled, own.played) = (whole + silence as f64, own.played + silence);
                own.is_due = own.travelled >= end;
                break;
            }
            own.played += 1;
            own.is_due = own.travelled >= end;
            if own.is_due {
                break;
            }
        }
        *self = own;
    }
}

#[derive(Default)]
struct Granule {
    voices: Buffer<GranuleVoice>,
    sound: TableRef,
    /// What passes a threshold, if there is one.
    loud_samples: Buffer<f64>,
    shape: TableRef,
    region: std::ops::Range<usize>,
    generator: Short,
}

impl Opcode for Granule {
    type Args<'a> = (Out<'a>, GranuleArgs<'a>, Tables);
    const COST: Cost<Self> = Cost::PerSample(|own| 4 * own.voices.len());

    fn init(&mut self, (_, args, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (rate_hz, percent) = (cx.sample_rate_hz(), 0.0..=100.0);
        require!(
            (1.0..=MAX_VOICES as f64).contains(&args.voices),
            "there are from 1 to {MAX_VOICES} voices"
        );
        require!(args.speed > 0.0, "the speed must be above 0");
        require!([-1.0, 0.0, 1.0].contains(&args.direction), "the direction is -1, 0 or 1");
        require!((0.0..=4.0).contains(&args.pitch_count), "there are from 0 to 4 pitches");
        require!(
            args.pitches[..args.pitch_count as usize].iter().all(|&pitch| pitch > 0.0),
            "a pitch must be above 0"
        );
        require!(
            percent.contains(&args.gap_spread) && percent.contains(&args.size_spread),
            "a spread is from 0 to 100 per cent"
        );
        require!(
            args.attack >= 0.0 && args.decay >= 0.0 && args.attack + args.decay <= 100.0,
            "the attack and the decay add up to at most 100 per cent"
        );
        self.voices.clear();
        self.loud_samples.clear();
        self.sound = tables.get(args.sound, cx)?;
        self.shape =
            if args.shape > 0.0 { tables.get(args.shape, cx)? } else { TableRef::default() };
        let sound = self.sound.read()?;
        let mut len = sound.len();
        if args.threshold > 0.0 {
            self.loud_samples.assign(cx.pool(), &sound.points()[..len])?;
            self.loud_samples.extract(|sample| sample.abs() < args.threshold, drop);
            len = self.loud_samples.len();
        }
        let start = (args.start_seconds * rate_hz) as usize;
        self.region = start..start.saturating_add((args.seconds * rate_hz) as usize).min(len);
        require!(
            args.start_seconds >= 0.0 && !self.region.is_empty(),
            "the part to play is empty or outside the table"
        );

        self.generator = Short((args.seed * 32_768.0) as i32 as i16);
        self.voices.reset(cx.pool(), args.voices as usize)?;
        for (number, voice) in self.voices.iter_mut().enumerate() {
            voice.pitch = args.pitches[number % (args.pitch_count as usize).max(1)];
        }
        let mut random = GranuleRandom { generator: &mut self.generator, args: &args, rate_hz };
        for draw in [
            GranuleRandom::gap,
            GranuleRandom::direction,
            GranuleRandom::pitch,
            GranuleRandom::size,
            GranuleRandom::jump,
        ] {
            self.voices.iter_mut().for_each(|voice| draw(&mut random, voice));
        }
        self.voices.iter_mut().for_each(|voice| voice.begin(self.region.len()));
        Ok(())
    }

    fn perform(&mut self, (mut out, args, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (sound, shape) = (self.sound.read()?, self.shape.read_if_set()?);
        let samples =
            if self.loud_samples.is_empty() { sound.points() } else { &self.loud_samples };
        if self.voices.is_empty() {
            return Err(Fault::uninitialised());
        }
        let source = GranuleSource {
            samples: &samples[self.region.start..],
            region_samples: self.region.len(),
            shape: shape.as_deref(),
            attack: args.attack,
            decay: args.decay,
        };
        let out = &mut *out;
        out.fill(0.0);
        for voice in self.voices.iter_mut() {
            voice.played = 0;
            voice.play(&source, out);
        }
        // The voices draw their next grains in order of time.
        let mut random = GranuleRandom {
            generator: &mut self.generator,
            args: &args,
            rate_hz: cx.sample_rate_hz(),
        };
        while let Some(voice) =
            self.voices.iter_mut().filter(|voice| voice.is_due).min_by_key(|voice| voice.played)
        {
            voice.start += (voice.size / voice.pitch * args.speed).trunc();
            for draw in [
                GranuleRandom::jump,
                GranuleRandom::direction,
                GranuleRandom::pitch,
                GranuleRandom::gap,
                GranuleRandom::size,
            ] {
                draw(&mut random, voice);
            }
            voice.begin(source.region_samples);
            voice.play(&source, out);
        }
        out.iter_mut().for_each(|sample| *sample *= args.amp.at(0));
        Ok(())
    }
}
