//! Plays a piece as the plugin's engine does, so that it can be timed beside a render.

use std::path::Path;

use anyhow::{Context, Result};
use endop_dsp::{Block, Clock, Engine, Mode, Settings, Transport};
use endop_tests::rendering;

/// A common size in a DAW.
const BLOCK_SAMPLES: usize = 256;

/// Follows a running transport to the score's end, in stereo and with an input.
pub fn play(path: &Path) -> Result<()> {
    let mut settings = Settings::default();
    settings.mode = Mode::Live;
    let patch = endop_dsp::build(&mut rendering::open(path)?, &settings, &|| false);
    let patch = patch.context("the piece does not compile")?;
    let (rate_hz, seconds) = (patch.header().sample_rate_hz, patch.score().length().seconds.0);
    let mut engine = Engine::new(Mode::Live);
    engine.install(patch);
    let mut transport = Transport::default();
    (transport.is_playing, transport.clock) = (true, Clock::ScoreTempo);
    let [silence, mut left, mut right] = [[0.0; BLOCK_SAMPLES]; 3];
    for start in (0..(seconds * rate_hz) as usize).step_by(BLOCK_SAMPLES) {
        let (inputs, mut outputs) = ([&silence[..]; 2], [&mut left[..], &mut right[..]]);
        let mut block = Block::new(&mut outputs);
        (block.inputs, block.transport) = (&inputs, transport.after(start as f64 / rate_hz));
        engine.process(block);
        engine.take_messages(|_| {});
    }
    Ok(())
}
