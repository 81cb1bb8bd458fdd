//! Plays a piece through the real plugin.

use anyhow::{Result, ensure};
use endop_host::Plugin;

use crate::{bundle, shell};

const PIECE: &str = include_str!("../../examples/first-light.csd");
const SAMPLE_RATE_HZ: u32 = 48_000;
const TEMPO_BPM: f64 = 110.0;
const SECONDS: usize = 12;

pub fn run() -> Result<()> {
    let folder = bundle::plugins()?;
    // SAFETY: there is no other thread yet.
    unsafe { std::env::set_var("ENDOP_LOG", "1") };
    let mut plugin = Plugin::load(&folder.join("Endop.clap"))?;
    plugin.load_patch(PIECE)?;
    plugin.activate(SAMPLE_RATE_HZ.into())?;
    (plugin.transport.tempo_bpm, plugin.transport.is_playing) = (TEMPO_BPM, true);
    plugin.run(SECONDS * SAMPLE_RATE_HZ as usize, 512)?;

    let path = shell::root().join("demo.wav");
    let format = hound::WavSpec {
        channels: 2,
        sample_rate: SAMPLE_RATE_HZ,
        bits_per_sample: 32,
        sample_format: hound::SampleFormat::Float,
    };
    let mut file = hound::WavWriter::create(&path, format)?;
    let [left, right] = &plugin.output;
    left.iter()
        .zip(right)
        .flat_map(<[_; 2]>::from)
        .try_for_each(|&sample| file.write_sample(sample))?;
    file.finalize()?;
    let peak = left.iter().chain(right).fold(0.0, |peak, sample| sample.abs().max(peak));
    ensure!(peak > 0.0, "the plugin has played nothing");

    println!(
        "Played {SECONDS} s through the CLAP plugin at {TEMPO_BPM} BPM, with a peak of {:.1} dBFS.",
        20.0 * peak.log10()
    );
    println!("  sound  {}", path.display());
    println!("  CLAP   {}", folder.join("Endop.clap").display());
    println!("  VST3   {}", folder.join("Endop.vst3").display());
    Ok(())
}
