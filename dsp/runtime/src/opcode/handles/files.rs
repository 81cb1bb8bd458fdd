//! The handle on files.

use std::sync::Arc;

use endop_lang::source::Span;
use endop_units::fault::Outcome;

use super::Handle;
use crate::files::{FileCache, Load};
use crate::opcode::{Context, Touches};
use crate::shared::SharedState;
use crate::sound_files::Sound;
use crate::sound_files::destination::{OutputFile, RenderFormat};
use crate::values::{Key, Text};

pub type Files = Handle<{ Touches::FILES.bits() }>;

/// The files that the notes of a performance have open for writing, each known by its index.
pub trait OpenFiles: Default + 'static {
    /// The opcode that a warning names.
    const OPCODE: &str;

    /// One note has finished with the file.
    fn release(&mut self, index: usize, files: &mut FileCache) -> Outcome;
}

impl Files {
    /// What the file worker loads from the file with this name or number.
    pub fn fetch<T: Load>(self, file: Key, options: [u32; 4], cx: &mut Context) -> Outcome<Arc<T>> {
        let mut name = Text::default();
        cx.resolve_name(&mut name, file)?;
        cx.shared.files.fetch(&name, options)
    }

    /// `options` are from [`Sound::options`].
    pub fn sound(self, file: Key, options: [u32; 4], cx: &mut Context) -> Outcome<Arc<Sound>> {
        let sound = self.fetch::<Sound>(file, options, cx)?;
        cx.spend_on_points(sound.samples.len());
        Ok(sound)
    }

    pub fn render_format(self, cx: &Context) -> RenderFormat {
        cx.shared.render_format
    }

    /// Nothing, after a warning, where no file may be written.
    pub fn output(self, file: Key, cx: &mut Context) -> Outcome<Option<Arc<OutputFile>>> {
        if !cx.shared.files.may_write() {
            cx.warn(format_args!("no file can be written here, so {file} is left out"));
            return Ok(None);
        }
        self.fetch(file, [0; 4], cx).map(Some)
    }

    /// For writing files.
    pub fn cache<'a>(self, cx: &'a mut Context) -> &'a mut FileCache {
        &mut cx.shared.files
    }

    pub fn release_at_note_end<T: OpenFiles>(self, index: usize, cx: &mut Context) -> Outcome {
        cx.at_note_end(release::<T>, index as u64)
    }
}

fn release<T: OpenFiles>(shared: &mut SharedState, index: u64) {
    let open = shared.by_type.get::<T>(&shared.pool);
    if let Err(fault) =
        open.and_then(|open| open.write()?.release(index as usize, &mut shared.files))
    {
        shared.console.warn(Span::default(), format_args!("{}: {}", T::OPCODE, fault.message()));
    }
}
