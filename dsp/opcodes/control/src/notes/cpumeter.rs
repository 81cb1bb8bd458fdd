//! `cpumeter`: how busy the machine's processors are.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use endop_runtime::files::{Folders, Load};
use endop_runtime::prelude::*;

/// The whole machine, and then the first processors.
const METERS: usize = 9;
const STATISTICS_FILE: &str = "/proc/stat";
/// Linux counts in hundredths of a second, so a shorter time says little.
const SAMPLING_INTERVAL: Duration = Duration::from_millis(100);

declare! {
    /// How busy the whole machine has been, in percent, and then each of its first eight processors.
    ///
    /// The figures are renewed every `iseconds` of the piece, but at most ten times in a real second. The first
    /// are for all the time since the machine has started. On any system but Linux they are 0.
    ///
    /// ```csound
    /// instr 1
    ///   kLoad cpumeter 0.1
    ///   kLevel = kLoad <= 100 ? 0.2 : 0
    ///   out oscili(kLevel, 220), oscili(kLevel, 330)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Cpumeter => ["ktotal, kprocessors... = cpumeter(iseconds)"];
}

/// For each meter, the busy ticks in the upper half and all ticks in the lower. Both wrap around.
#[derive(Default)]
struct TickCounts {
    meters: [AtomicU64; METERS],
    is_closed: AtomicBool,
}

/// For each meter, its busy ticks and all its ticks since the machine has started.
fn ticks_in(statistics: &str) -> [(u64, u64); METERS] {
    let mut lines = statistics.lines().take_while(|line| line.starts_with("cpu"));
    std::array::from_fn(|_| {
        // The fourth number is the idle time, and those after the eighth are counted twice.
        let numbers = lines.next().unwrap_or_default().split_whitespace().skip(1).take(8);
        let ticks = numbers.map(|number| number.parse().unwrap_or(0u64));
        let all = ticks.clone().fold(0, u64::saturating_add);
        (all - ticks.clone().nth(3).unwrap_or(0), all)
    })
}

fn packed((busy, all): (u64, u64)) -> u64 {
    busy << 32 | u64::from(all as u32)
}

impl TickCounts {
    fn sample(&self) -> [(u64, u64); METERS] {
        let ticks = ticks_in(&std::fs::read_to_string(STATISTICS_FILE).unwrap_or_default());
        for (meter, own) in self.meters.iter().zip(ticks) {
            meter.store(packed(own), Ordering::Relaxed);
        }
        ticks
    }
}

/// A thread that reads the system's statistics, which the audio thread may not. It ends with the patch.
struct LoadMonitor {
    counts: Arc<TickCounts>,
    /// Since the machine has started.
    first_percents: [f64; METERS],
    thread: Option<JoinHandle<()>>,
}

impl Load for LoadMonitor {
    fn load(_: &str, _: [u32; 4], _: &Folders) -> Result<Self, String> {
        let counts = Arc::new(TickCounts::default());
        let first_percents =
            counts.sample().map(|(busy, all)| 100.0 * busy as f64 / all.max(1) as f64);
        let own = Arc::clone(&counts);
        let thread = thread::Builder::new().name("endop cpumeter".into()).spawn(move || {
            while !own.is_closed.load(Ordering::Acquire) {
                thread::park_timeout(SAMPLING_INTERVAL);
                own.sample();
            }
        });
        let thread = thread.map_err(|error| format!("cannot start a thread: {error}"))?;
        Ok(Self { counts, first_percents, thread: Some(thread) })
    }
}

impl Drop for LoadMonitor {
    fn drop(&mut self) {
        self.counts.is_closed.store(true, Ordering::Release);
        if let Some(thread) = self.thread.take() {
            thread.thread().unpark();
            let _ = thread.join();
        }
    }
}

/// Nothing if no time has been counted between the two.
fn busy_percent(earlier: u64, later: u64) -> Option<f64> {
    let ticks = |shift: u32| ((later >> shift) as u32).wrapping_sub((earlier >> shift) as u32);
    (ticks(0) > 0).then(|| (100.0 * f64::from(ticks(32)) / f64::from(ticks(0))).min(100.0))
}

#[derive(Default)]
struct Cpumeter {
    monitor: Option<Arc<LoadMonitor>>,
    earlier: [u64; METERS],
    percents: [f64; METERS],
    periods_left: f64,
}

impl Opcode for Cpumeter {
    type Args<'a> = (Out<'a>, Outs<'a>, f64, Files);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, more, seconds, files): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(more.len() < METERS, "there are more than {METERS} outputs");
        let monitor = files.fetch::<LoadMonitor>(Key::Name(STATISTICS_FILE), [0; 4], cx)?;
        *self = Self {
            earlier: monitor.counts.meters.each_ref().map(|meter| meter.load(Ordering::Relaxed)),
            percents: monitor.first_percents,
            monitor: Some(monitor),
            periods_left: seconds * cx.control_rate_hz(),
        };
        Ok(())
    }

    fn perform(&mut self, (total, more, seconds, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let meters = &self.monitor.as_ref().ok_or_else(Fault::uninitialised)?.counts.meters;
        self.periods_left -= 1.0;
        if self.periods_left <= 0.0 {
            self.periods_left = seconds * cx.control_rate_hz();
            for ((meter, earlier), percent) in
                meters.iter().zip(&mut self.earlier).zip(&mut self.percents)
            {
                let later = meter.load(Ordering::Relaxed);
                *percent =
                    busy_percent(std::mem::replace(earlier, later), later).unwrap_or(*percent);
            }
        }
        let outs = std::iter::once(total).chain(more);
        outs.zip(self.percents).for_each(|(mut out, percent)| out.set(percent));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_load_is_the_share_of_the_new_ticks_that_is_not_idle() {
        let read = |statistics: &str| ticks_in(statistics).map(packed);
        let earlier = read("cpu  10 0 10 100 0 0 0 0 5 0\ncpu0 4294967290 0 0 50 0 0 0 0\nintr 7");
        let later = read("cpu  30 0 20 160 10 0 0 0 9 0\ncpu0 4294967300 0 0 60 0 0 0 0\nintr 9");
        let percents = [0, 1, 2].map(|meter| busy_percent(earlier[meter], later[meter]));
        assert_eq!(percents, [Some(40.0), Some(50.0), None]);
    }
}
