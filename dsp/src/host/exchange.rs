//! Moves audio between the host's block and the orchestra's buses. `at` is a sample of the block.

use std::ops::Range;

use endop_runtime::shared::{Fade, SharedState};

/// As a share of full scale.
const QUIET_LEVEL: f64 = 1e-5;

#[inline(always)]
pub fn take_input(shared: &mut SharedState, inputs: &[&[f64]], at: usize, in_period: Range<usize>) {
    let zero_dbfs = shared.header.zero_dbfs;
    for (channel, input) in inputs.iter().enumerate() {
        let bus = shared.input.slice(channel, in_period.clone()).unwrap_or_default();
        let input = input.get(at..at + in_period.len()).unwrap_or_default();
        bus.iter_mut().zip(input).for_each(|(bus, input)| *bus = input * zero_dbfs);
    }
}

/// Keeps count of how long the output has been inaudible.
#[inline(always)]
pub fn count_quiet(
    quiet_samples: &mut u64,
    shared: &SharedState,
    in_period: Range<usize>,
    scale: f64,
) {
    let mut parts = shared.output.parts(in_period.clone());
    let is_quiet = parts.all(|part| part.iter().all(|sample| sample.abs() * scale < QUIET_LEVEL));
    *quiet_samples = if is_quiet { *quiet_samples + in_period.len() as u64 } else { 0 };
}

/// A mono orchestra goes to every output, and channels beyond the outputs are folded onto them.
#[inline(always)]
pub fn add_output(
    shared: &SharedState,
    in_period: Range<usize>,
    (scale, fade): (f64, Option<Fade>),
    outputs: &mut [&mut [f64]],
    at: usize,
) {
    let (channels, in_block) = (shared.header.output_channels, at..at + in_period.len());
    let add = |output: &mut [f64], part: &[f64]| match (fade, &mut output[in_block.clone()]) {
        (Some(fade), output) => fade.add(output, part, scale),
        (None, [output]) => *output += part[0] * scale,
        (None, output) => {
            output.iter_mut().zip(part).for_each(|(output, sample)| *output += sample * scale)
        }
    };
    let mut next = 0;
    for part in shared.output.parts(in_period) {
        match outputs.get_mut(next) {
            Some(output) if channels > 1 => add(output, part),
            _ => outputs.iter_mut().for_each(|output| add(output, part)),
        }
        next = if next + 1 < outputs.len() { next + 1 } else { 0 };
    }
}

/// The same for a whole period with no fade.
#[inline(always)]
pub fn add_whole_output(shared: &SharedState, scale: f64, outputs: &mut [&mut [f64]], at: usize) {
    match shared.header.output_channels {
        channels if channels == outputs.len() => shared.output.add_to(outputs, at, scale),
        1 => outputs.chunks_mut(1).for_each(|output| shared.output.add_to(output, at, scale)),
        _ => add_output(shared, 0..shared.header.ksmps, (scale, None), outputs, at),
    }
}
