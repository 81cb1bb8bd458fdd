//! `adsyn`: the partials in a file from `hetro`, in the same whole numbers as Csound plays them.

use std::f64::consts::TAU;
use std::sync::LazyLock;

use endop_runtime::files::{Folders, Load};
use endop_runtime::prelude::*;

use crate::reading::{HeldFile, numbers_in_text, parse_file};

declare! {
    /// Plays a file from Csound's `hetro`, which has an envelope of amplitude and one of frequency for each partial.
    ///
    /// `kgain` scales the amplitudes, `kratio` the frequencies, and `kspeed` how fast the envelopes run. A partial stops at the end
    /// of its amplitudes. A number stands for the file `adsyn.N`.
    ///
    /// ```csound
    /// instr 1
    ///   outs adsyn(1, 1, 0.7, "voice.het"), adsyn(1, 1.5, 0.7, "voice.het")
    /// endin
    /// schedule 1, 0, 0.7
    /// ```
    opcode Adsyn => ["ares = adsyn(kgain, kratio, kspeed, Tfile)"];
}

const AMPLITUDES_MARK: i16 = -1;
const FREQUENCIES_MARK: i16 = -2;
const END_MARK: i16 = i16::MAX;
const TICKS_PER_MILLISECOND: i64 = 1024;
const SINE_POINTS: usize = 1 << 15;

static SINE: LazyLock<Vec<i16>> = LazyLock::new(|| {
    let point = |index| (32_767.0 * (TAU * index as f64 / SINE_POINTS as f64).sin()) as i16;
    (0..SINE_POINTS).map(point).collect()
});

/// At least one pair of milliseconds and a value.
type HetroTrack = Vec<[i16; 2]>;

/// The amplitudes and the frequencies of each partial.
struct HetroFile(Vec<[HetroTrack; 2]>);

impl HetroFile {
    fn parse(bytes: &[u8]) -> Result<Self, &'static str> {
        let words: Vec<i16> = match bytes.strip_prefix(b"HETRO") {
            Some(text) => numbers_in_text(text)?.iter().map(|&number| number as i16).collect(),
            None => bytes.as_chunks().0.iter().copied().map(i16::from_le_bytes).collect(),
        };
        // All but the oldest files start with their number of partials.
        let mut rest = match &words[..] {
            [count, rest @ ..] if *count >= 0 => rest,
            all => all,
        };
        let (mut amplitudes, mut frequencies) = (Vec::new(), Vec::new());
        while let [mark, body @ ..] = rest {
            let points = body.as_chunks().0.iter().take_while(|[time, _]| *time != END_MARK);
            let track: HetroTrack = points.copied().collect();
            rest = body.get(2 * track.len() + 1..).unwrap_or_default();
            match *mark {
                _ if track.is_empty() => return Err("a track has no point"),
                AMPLITUDES_MARK => amplitudes.push(track),
                FREQUENCIES_MARK => frequencies.push(track),
                _ => return Err("a track starts with neither -1 nor -2; `hetro` makes such files"),
            }
        }
        if amplitudes.is_empty() || amplitudes.len() != frequencies.len() {
            return Err("it needs a track of frequencies for each of amplitudes");
        }
        Ok(Self(amplitudes.into_iter().zip(frequencies).map(Into::into).collect()))
    }
}

impl Load for HetroFile {
    fn load(name: &str, _: [u32; 4], folders: &Folders) -> Result<Self, String> {
        parse_file(name, "a file of partials", folders, Self::parse)
    }
}

#[derive(Clone, Copy, Default)]
struct TrackFollower {
    value: i64,
    /// The index of the last point whose time has come.
    passed: usize,
}

impl TrackFollower {
    /// Takes an even share of the way to the next point, or says that there is none.
    fn advance(&mut self, track: &HetroTrack, now_ticks: i64, period_ticks: i64) -> bool {
        while let Some(&[time, target]) = track.get(self.passed + 1) {
            let ticks_left = i64::from(time) * TICKS_PER_MILLISECOND - now_ticks;
            if ticks_left > 0 {
                if period_ticks > 0 {
                    let periods = (ticks_left + period_ticks - 1) / period_ticks;
                    self.value += (i64::from(target) - self.value) / periods;
                }
                return true;
            }
            self.passed += 1;
        }
        false
    }
}

#[derive(Clone, Copy, Default)]
struct HetroPartial {
    amp: TrackFollower,
    hz: TrackFollower,
    phase: usize,
    is_over: bool,
}

#[derive(Default)]
struct Adsyn {
    file: HeldFile<HetroFile>,
    partials: Buffer<HetroPartial>,
    now_ticks: i64,
}

impl Opcode for Adsyn {
    type Args<'a> = (Out<'a>, [f64; 3], Key<'a>, Files);
    const COST: Cost<Self> = Cost::PerSample(|own| 2 * own.partials.len());

    fn prepare(_: &[Option<f64>]) {
        LazyLock::force(&SINE);
    }

    fn init(&mut self, (.., name, files): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.partials.clear();
        (self.file, self.now_ticks) = (HeldFile::open(name, "adsyn", files, cx)?, 0);
        let start = |track: &HetroTrack| TrackFollower { value: track[0][1].into(), passed: 0 };
        self.file.get()?.0.iter().try_for_each(|[amplitudes, frequencies]| {
            let (amp, hz) = (start(amplitudes), start(frequencies));
            self.partials.push(cx.pool(), HetroPartial { amp, hz, ..HetroPartial::default() })
        })
    }

    fn perform(
        &mut self,
        (mut out, [gain, ratio, speed], ..): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let ticks_per_second = (1000 * TICKS_PER_MILLISECOND) as f64;
        let period_ticks = i64::from((speed * ticks_per_second / cx.control_rate_hz()) as i32);
        let steps_per_hz = ratio * SINE_POINTS as f64 / cx.sample_rate_hz();
        let (scale, sine) = (gain * cx.zero_dbfs() / f64::from(i32::MAX), &SINE[..SINE_POINTS]);
        out.set(0.0);
        let partials = self.partials.iter_mut().zip(&self.file.get()?.0);
        for (partial, [amplitudes, frequencies]) in partials.filter(|(own, _)| !own.is_over) {
            let step = (partial.hz.value as f64 * steps_per_hz) as isize;
            let (amp, mut phase) = (partial.amp.value as f64 * scale, partial.phase);
            // A silent partial keeps its phase.
            if partial.amp.value != 0 {
                for sum in out.iter_mut() {
                    *sum += amp * f64::from(sine[phase % SINE_POINTS]);
                    phase = phase.wrapping_add_signed(step);
                }
            }
            partial.phase = phase;
            partial.hz.advance(frequencies, self.now_ticks, period_ticks);
            partial.is_over = !partial.amp.advance(amplitudes, self.now_ticks, period_ticks);
        }
        self.now_ticks += period_ticks;
        Ok(())
    }
}
