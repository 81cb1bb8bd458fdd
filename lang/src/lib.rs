//! Reads Csound text into syntax trees and score events. It knows nothing of audio.

pub mod diagnostics;
pub mod orchestra;
pub mod source;
