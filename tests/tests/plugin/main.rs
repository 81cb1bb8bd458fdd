//! The bundled CLAP, through a host.

mod midi;
mod playing;
mod released_state;
mod state;
mod transport;

/// The samples that are not silent.
fn onsets(samples: &[f32]) -> Vec<usize> {
    samples
        .iter()
        .enumerate()
        .filter(|(_, sample)| **sample != 0.0)
        .map(|(index, _)| index)
        .collect()
}
