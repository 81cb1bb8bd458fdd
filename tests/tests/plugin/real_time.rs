//! What the kernel counts for the audio thread in live playing.

use std::path::Path;
use std::time::Duration;

use anyhow::Result;
use endop_host::{Processor, ThreadUsage, state_of};
use endop_tests::bundle::plugin;
use endop_tests::pieces_in;
use serde_json::json;

const BLOCK_SAMPLES: usize = 480;
const BLOCKS_PER_SECOND: usize = 100;
const SECONDS: usize = 9;

/// After a second of waiting, the song plays under chords of eight keys, with a jump and a reset in it.
fn play(processor: &mut Processor) -> Result<ThreadUsage> {
    for block in 0..SECONDS * BLOCKS_PER_SECOND {
        let (second, within) = (block / BLOCKS_PER_SECOND, block % BLOCKS_PER_SECOND);
        match (second, within) {
            (1, 0) => {
                (processor.usage, processor.transport.is_playing) =
                    (Some(ThreadUsage::default()), true)
            }
            (6, 0) => processor.transport.locate(1.0),
            (7, 0) => processor.reset(),
            _ => {}
        }
        let status =
            [(10, 0x90), (70, 0x80)].into_iter().find(|(own, _)| *own == within && second > 0);
        let chord = status.into_iter().flat_map(|(_, status)| {
            (0..8).map(move |key| (key, [status, (40 + 5 * key + second) as u8, 90]))
        });
        processor.process(BLOCK_SAMPLES, &chord.collect::<Vec<_>>())?;
        // The other threads get their turn, as between a host's blocks.
        std::thread::sleep(Duration::from_millis(1));
    }
    anyhow::ensure!(processor.output[0].iter().any(|&sample| sample != 0.0), "it is silent");
    Ok(processor.usage.unwrap_or_default())
}

fn usage_of(path: &Path) -> Result<ThreadUsage> {
    let mut plugin = plugin()?;
    plugin.restore(&state_of(
        &json!({ "format": 1, "csd": std::fs::read_to_string(path)?, "path": path }),
    ))?;
    plugin.activate(48_000.0)?;
    let processor: &mut Processor = &mut plugin;
    std::thread::scope(|scope| scope.spawn(|| play(processor)).join().unwrap())
}

#[test]
fn the_audio_thread_takes_no_page_fault_and_never_waits() -> Result<()> {
    let pieces = [pieces_in("../examples", &[]), pieces_in("plugin_pieces", &[])].concat();
    assert!(pieces.len() >= 18);
    let mut failures = Vec::new();
    for path in pieces {
        // The kernel itself moves a page now and then. What the plugin causes comes back every time.
        let mut usage = usage_of(&path)?;
        if usage != ThreadUsage::default() {
            eprintln!("{}: {usage:?}", path.display());
            usage = usage_of(&path)?;
        }
        failures.extend((usage != ThreadUsage::default()).then_some((path, usage)));
    }
    assert_eq!(failures, []);
    Ok(())
}
