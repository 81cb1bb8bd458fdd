//! Runs a patch's header with the knobs as they are: for a project that opens, and ahead of a host's reset.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use endop_dsp::{Patch, PatchTemplate};
use endop_lang::diagnostics::Diagnostic;

use crate::knobs::Knob;
use crate::link::Controls;
use crate::parameters::Parameters;

pub fn channel_values(knobs: &[Knob], positions: &[f32]) -> Vec<(String, f64)> {
    knobs.iter().map(|knob| (knob.channel.clone(), knob.value(positions[knob.slot]))).collect()
}

/// Where the header fails with the knobs' values, it gets their defaults, and the error comes with the patch.
pub fn start_patch(
    template: &PatchTemplate,
    knobs: &Arc<[Knob]>,
    parameters: &Parameters,
) -> Option<(Patch, Controls, Option<Diagnostic>)> {
    let positions = parameters.slot_positions();
    let start =
        |channels: &[_]| catch_unwind(AssertUnwindSafe(|| Patch::new(template, channels))).ok();
    let (patch, error) = match start(&channel_values(knobs, &positions))? {
        Ok(patch) => (patch, None),
        Err(error) => (start(&[])?.ok()?, Some(error)),
    };
    let read = knobs.iter().filter(|knob| error.is_some() || patch.has_read_channel(&knob.channel));
    let read_by_header = read.map(|knob| (knob.slot, positions[knob.slot])).collect();
    Some((patch, Controls { knobs: Arc::clone(knobs), read_by_header }, error))
}
