//! `tempest`: the beat of a control signal.

use endop_runtime::prelude::*;
use endop_runtime::shared::PlotView;
use endop_units::filters::pole;

use crate::dot_product::dot_product;

declare! {
    /// Follows the tempo of the pulses in `ksig`, in beats a minute, starting near `itempo`. It gives 0 until it has found a beat.
    ///
    /// The input gets `ifeedback` of the pulse that is expected, is smoothed at `icutoffhz`, and counts as far as it rises above
    /// `ithreshold` and above earlier pulses, which halve in `imaskseconds`. It is remembered every `iseconds` for `imemoryseconds`,
    /// and table `ifn` weights it from new to old. A beat lasts at least `iminseconds`. `itweak` above or below 1 leans the result fast or slow. If `ishowseconds`
    /// is not 0, the editor shows the memory that often. It finds Csound's tempo within a few percent, but can find it some beats sooner.
    ///
    /// ```csound
    /// ; compare spectrum
    /// giFade ftgen 0, 0, 128, 7, 1, 128, 0
    /// instr 1
    ///   kPulse = (timeinsts() % 0.9 < 0.04 ? 1000 : 0)
    ///   kTempo tempest kPulse, 0.02, 0.1, 3, 2, 30, 0.005, 0, 66, giFade
    ///   aOut poscil (timeinsts() > 3 ? 0.2 : 0), 4 * kTempo
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 4
    /// ```
    opcode Tempest => [
        "ktempo = tempest(ksig, iseconds, iminseconds, imemoryseconds, icutoffhz, ithreshold, imaskseconds, ifeedback, itempo, ifn, ishowseconds=0, itweak=1)",
    ];
}

const MAX_MEMORY_POINTS: usize = 1 << 14;
/// A beat is looked for within this ratio of the last.
const SEARCH_RATIO: f64 = 1.15;
/// The time in which the tempo goes most of the way to a new one.
const SETTLING_SECONDS: f64 = 0.5;

#[derive(Default)]
struct Tempest {
    /// The onsets, newest first.
    memory: Buffer<f64>,
    weights: Buffer<f64>,
    weighted: Buffer<f64>,
    periods_per_point: usize,
    periods_left: usize,
    point_seconds: f64,
    smoothing_pole: f64,
    smoothed: f64,
    mask: f64,
    beat_points: f64,
    has_beat: bool,
    undrawn_seconds: f64,
}

impl Tempest {
    /// The delay near the last beat at which the memory correlates best with itself.
    fn find_beat(&mut self, shortest_points: f64) -> Option<f64> {
        for ((out, point), weight) in
            self.weighted.iter_mut().zip(self.memory.iter()).zip(self.weights.iter())
        {
            *out = point * weight;
        }
        let at = |delay: usize| {
            let earlier = self.memory.get(delay..).unwrap_or_default();
            dot_product(&self.weighted[..earlier.len()], earlier)
        };
        let first =
            ((self.beat_points / SEARCH_RATIO).max(shortest_points).round() as usize).max(1);
        let last = ((self.beat_points * SEARCH_RATIO).round() as usize).min(self.memory.len());
        let (delay, best) = (first..=last)
            .map(|delay| (delay, at(delay)))
            .max_by(|one, other| one.1.total_cmp(&other.1))?;
        let [before, after] = [at(delay - 1), at(delay + 1)];
        let is_peak = best > before.min(after) && best >= before.max(after);
        is_peak.then(|| delay as f64 + 0.5 * (after - before) / (2.0 * best - before - after))
    }
}

impl Opcode for Tempest {
    type Args<'a> = (Out<'a>, [f64; 12], Tables, Console);
    const COST: Cost<Self> = Cost::PerCall(|own| {
        let has_worked = own.periods_left == own.periods_per_point;
        usize::from(has_worked) * own.memory.len() * own.memory.len() / 8
    });

    fn init(
        &mut self,
        (_, [_, seconds, _, memory_seconds, cutoff_hz, .., tempo, table, _, _], tables, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.memory.clear();
        self.periods_per_point = (seconds * cx.control_rate_hz() + 0.001) as usize;
        require!(
            self.periods_per_point > 0,
            "the time between analyses is shorter than a control period"
        );
        self.point_seconds = self.periods_per_point as f64 / cx.control_rate_hz();
        let len = (memory_seconds / self.point_seconds) as usize;
        require!(
            (4..=MAX_MEMORY_POINTS).contains(&len),
            "the memory holds from 4 to {MAX_MEMORY_POINTS} analyses"
        );
        require!(tempo > 0.0, "the starting tempo must be above 0");
        let table = tables.get(table, cx)?;
        let table = table.read()?;
        self.weights.reset(cx.pool(), len)?;
        for (index, weight) in self.weights.iter_mut().enumerate() {
            *weight = table.points()[index * table.len() / len];
        }
        self.smoothing_pole = pole(cutoff_hz, cx.control_rate_hz());
        (self.smoothed, self.mask, self.undrawn_seconds) = (0.0, 0.0, 0.0);
        (self.beat_points, self.has_beat) = (60.0 / tempo / self.point_seconds, false);
        self.periods_left = self.periods_per_point;
        self.weighted.reset(cx.pool(), len)?;
        self.memory.reset(cx.pool(), len)
    }

    fn perform(
        &mut self,
        (mut out, numbers, _, console): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let [
            input,
            _,
            min_seconds,
            _,
            _,
            threshold,
            mask_seconds,
            feedback,
            ..,
            show_seconds,
            tweak,
        ] = numbers;
        if self.memory.is_empty() {
            return Err(Fault::uninitialised());
        }
        let expected = self.memory.get((self.beat_points as usize).saturating_sub(1));
        let input = input + feedback * expected.filter(|_| self.has_beat).unwrap_or(&0.0);
        self.smoothed = input + self.smoothing_pole * (self.smoothed - input);
        self.periods_left -= 1;
        if self.periods_left == 0 {
            self.periods_left = self.periods_per_point;
            let above = (self.smoothed - threshold).max(0.0);
            self.mask *= (-self.point_seconds / mask_seconds.max(f64::MIN_POSITIVE)).exp2();
            self.memory.rotate_right(1);
            self.memory[0] = (above - self.mask).max(0.0);
            self.mask = self.mask.max(above);
            if let Some(beat_points) = self.find_beat(min_seconds / self.point_seconds) {
                let share = (self.point_seconds / SETTLING_SECONDS).min(1.0);
                self.beat_points += share * (beat_points - self.beat_points);
                self.has_beat = true;
            }
            self.undrawn_seconds += self.point_seconds;
            if show_seconds > 0.0 && self.undrawn_seconds >= show_seconds {
                self.undrawn_seconds = 0.0;
                let seconds = self.memory.len() as f64 * self.point_seconds;
                console.draw(&PlotView::Wave { seconds }, [&self.memory, &[]], cx)?;
            }
        }
        // Csound applies the tweak each time that it averages the tempo with a new one, which settles here.
        let scale = tweak / (2.0 - tweak).max(0.5);
        out.set(if self.has_beat {
            scale * 60.0 / (self.beat_points * self.point_seconds)
        } else {
            0.0
        });
        Ok(())
    }
}
