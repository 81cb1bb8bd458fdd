//! Reading and writing sound files.

family! {
    playback,
    properties,
    recording,
}

use std::sync::Arc;

use crate::engine::Sound;
use crate::opcode::prelude::*;
use crate::opcodes::strings::NumberedTexts;

/// `options` are from [`Sound::options`].
fn fetch(file: Key, options: [u32; 4], cx: &mut Context) -> Outcome<Arc<Sound>> {
    let mut name = Text::default();
    NumberedTexts::resolve(&mut name, file, cx)?;
    cx.world.files.fetch(&name, options)
}
