//! The time of each block through the plugin, and what an idle instance holds.

use std::path::Path;
use std::time::Instant;

use anyhow::Result;
use endop_host::Plugin;

const SAMPLE_RATE_HZ: usize = 48_000;
const BLOCK_SAMPLES: usize = 64;
const SECONDS: usize = 9;
const PLAYS: usize = 5;
const IDLE_INSTANCES: usize = 8;

fn resident_megabytes() -> Option<f64> {
    let pages: f64 =
        std::fs::read_to_string("/proc/self/statm").ok()?.split(' ').nth(1)?.parse().ok()?;
    Some(pages * 4096.0 / 1e6)
}

fn measure_idle(bundle: &Path) -> Result<()> {
    let (mut instances, mut sizes) = (Vec::new(), vec![resident_megabytes()]);
    for _ in 0..IDLE_INSTANCES {
        let mut plugin = Plugin::load(bundle)?;
        plugin.activate(SAMPLE_RATE_HZ as f64)?;
        plugin.run(SAMPLE_RATE_HZ / 10, BLOCK_SAMPLES)?;
        instances.push(plugin);
        sizes.push(resident_megabytes());
    }
    if let [Some(none), Some(one), .., Some(all)] = sizes[..] {
        println!(
            "idle: {:.1} MB resident for the first instance, {:.1} MB for each further one",
            one - none,
            (all - one) / (IDLE_INSTANCES - 1) as f64
        );
    }
    Ok(())
}

/// Plays `subtractive`, and swaps its program halfway. Gives the microseconds of each block.
fn play(bundle: &Path) -> Result<Vec<f64>> {
    let piece = std::fs::read_to_string(endop_tests::tests_folder().join("bench/subtractive.csd"))?;
    let mut plugin = Plugin::load(bundle)?;
    plugin.load_patch(&piece)?;
    plugin.activate(SAMPLE_RATE_HZ as f64)?;
    (plugin.transport.tempo_bpm, plugin.transport.is_playing) = (60.0, true);
    // The host's own recording must not fault pages in while a block is timed.
    plugin.output = [(); 2].map(|()| vec![1.0; SECONDS * SAMPLE_RATE_HZ]);
    plugin.output.iter_mut().for_each(Vec::clear);
    let (blocks, mut microseconds) = (SECONDS * SAMPLE_RATE_HZ / BLOCK_SAMPLES, Vec::new());
    for block in 0..blocks {
        if block == blocks / 2 {
            plugin.load_patch(&piece.replace("aSaws, kSweep", "aSaws, kSweep * 0.9"))?;
        }
        let start = Instant::now();
        plugin.process(BLOCK_SAMPLES, &[])?;
        microseconds.push(start.elapsed().as_secs_f64() * 1e6);
    }
    Ok(microseconds)
}

fn report(what: &str, mut microseconds: Vec<f64>) {
    let blocks = microseconds.len();
    let mean = microseconds.iter().sum::<f64>() / blocks as f64;
    microseconds.sort_by(f64::total_cmp);
    let (high, worst) = (microseconds[blocks * 999 / 1000], microseconds[blocks - 1]);
    println!(
        "{what:14} mean {mean:.0} µs, 99.9th percentile {high:.0} µs ({:.1} times the mean), worst {worst:.0} µs",
        high / mean
    );
}

/// A block does the same work in each play, so its least time leaves out the machine's interruptions.
pub fn measure(bundle: &Path) -> Result<()> {
    measure_idle(bundle)?;
    println!("a block lasts {:.0} µs", 1e6 * BLOCK_SAMPLES as f64 / SAMPLE_RATE_HZ as f64);
    let mut least = play(bundle)?;
    report("one play:", least.clone());
    for _ in 1..PLAYS {
        let microseconds = play(bundle)?;
        least.iter_mut().zip(&microseconds).for_each(|(least, own)| *least = own.min(*least));
        report("one play:", microseconds);
    }
    report("least of each:", least);
    Ok(())
}
