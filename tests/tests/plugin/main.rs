//! The bundled plugin, through a host.

mod bouncing;
mod lives;
mod midi;
mod notes;
mod playing;
mod projects;
#[cfg(target_os = "linux")]
mod real_time;
mod released_state;
mod state;
mod transport;
mod vst3;
mod waiting;

/// The samples that are not silent.
fn onsets(samples: &[f32]) -> Vec<usize> {
    samples
        .iter()
        .enumerate()
        .filter(|(_, sample)| **sample != 0.0)
        .map(|(index, _)| index)
        .collect()
}
