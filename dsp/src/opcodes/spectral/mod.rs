//! Streaming spectra, transforms and convolution.

family! {
}
