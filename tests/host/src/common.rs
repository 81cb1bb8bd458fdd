//! What the two hosts share.

use serde_json::{Value, json};

pub const MAX_BLOCK_SAMPLES: usize = 4096;

/// A message and the sample of its block at which it comes.
pub type Midi = (usize, [u8; 3]);

/// A state that holds nothing but this patch.
pub fn state_of(patch: &Value) -> Value {
    json!({ "version": "", "params": {}, "fields": { "patch": patch.to_string() } })
}

/// The index of a parameter by the name that it has with no patch.
pub(crate) fn parameter_index(name: &str) -> anyhow::Result<usize> {
    let fixed = ["Gain", "Clock", "Loop", "Stop all notes", "Edited"];
    let slot = || Some(fixed.len() - 1 + name.strip_prefix("Slot ")?.parse::<usize>().ok()?);
    let index = fixed.iter().position(|own| *own == name).or_else(slot);
    index.ok_or_else(|| anyhow::anyhow!("there is no parameter `{name}`"))
}
