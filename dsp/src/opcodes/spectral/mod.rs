//! Streaming spectra, transforms and convolution.

mod envelope;
mod sliding;
mod stream;
mod windows;

family! {
    access,
    amplitudes,
    analysis,
    history,
    shifting,
    stretching,
    synthesis,
    transforms,
}
