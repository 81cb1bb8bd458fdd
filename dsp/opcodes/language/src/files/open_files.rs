//! The data files that a performance has open. One that is read is loaded whole. What is written gathers in the
//! pool, and the file worker writes it a batch at a time.

use std::sync::Arc;

use endop_runtime::files::{FileCache, Folders, Load};
use endop_runtime::opcode::handles::OpenFiles;
use endop_runtime::prelude::*;
use endop_runtime::sound_files::destination::OutputFile;

const MAX_READ_BYTES: u64 = 1 << 27;
const BATCH_BYTES: usize = 1 << 15;

pub struct DataFileContents(Vec<u8>);

impl Load for DataFileContents {
    fn load(name: &str, _: [u32; 4], folders: &Folders) -> Result<Self, String> {
        folders.read(name, MAX_READ_BYTES).map(Self)
    }
}

/// A place in a file that is being read.
#[derive(Default)]
pub struct DataCursor {
    /// The cache keeps it too, so it is never freed here.
    contents: Option<Arc<DataFileContents>>,
    pub position: usize,
}

impl DataCursor {
    pub fn open(name: &str, files: Files, cx: &mut Context) -> Outcome<Self> {
        Ok(Self { contents: Some(files.fetch(Key::Name(name), [0; 4], cx)?), position: 0 })
    }

    pub fn rest(&self) -> &[u8] {
        self.contents.as_ref().map_or(&[], |contents| &contents.0[self.position..])
    }

    pub fn take(&mut self, count: usize) -> &[u8] {
        let (start, count) = (self.position, count.min(self.rest().len()));
        self.position += count;
        self.contents.as_ref().map_or(&[], |contents| &contents.0[start..][..count])
    }

    pub fn take_while(&mut self, goes_on: impl Fn(u8) -> bool) -> &[u8] {
        self.take(self.rest().iter().take_while(|&&byte| goes_on(byte)).count())
    }

    pub fn take_bytes<const COUNT: usize>(&mut self) -> Option<[u8; COUNT]> {
        self.take(COUNT).try_into().ok()
    }
}

/// A name as it is, a number's string from `strset`, or else the stem and the number.
pub fn file_name(file: Key, stem: &str, cx: &Context) -> Outcome<Text> {
    match file {
        Key::Number(number) if cx.numbered_string(number).is_none() => {
            let mut name = Text::default();
            name.push_fmt(cx.pool(), format_args!("{stem}.{}", number.round() as i32))?;
            Ok(name)
        }
        Key::Number(number) => Text::new(cx.pool(), cx.numbered_string(number).unwrap_or_default()),
        Key::Name(name) => Text::new(cx.pool(), name),
    }
}

enum DataAccess {
    Reading(DataCursor),
    /// There is no destination where no file may be written.
    Writing {
        destination: Option<Arc<OutputFile>>,
        pending: Buffer<u8>,
    },
}

struct DataFile {
    name: Text,
    access: DataAccess,
    /// The sounding notes that hold it open.
    users: usize,
    /// It is from `fiopen`, and stays open until `ficlose`.
    is_kept: bool,
}

impl DataFile {
    fn flush(&mut self, cache: &mut FileCache) -> Outcome {
        let DataAccess::Writing { destination: Some(destination), pending } = &mut self.access
        else {
            return Ok(());
        };
        let bytes = &pending[..];
        let written = cache.wait_for(|| destination.write_bytes(bytes, false));
        pending.clear();
        cache.forget_all_but::<OutputFile>(&self.name);
        written?
    }
}

impl Drop for DataFile {
    /// Only one that goes with its patch, off the audio thread, has anything left to write.
    fn drop(&mut self) {
        if let DataAccess::Writing { destination: Some(destination), pending } = &self.access
            && !pending.is_empty()
        {
            let _cannot_be_reported = destination.write_bytes(pending, false);
        }
    }
}

/// A file's handle is its place in the list.
#[derive(Default)]
pub struct DataFiles(Buffer<Option<DataFile>>);

impl FamilyState for DataFiles {}

impl OpenFiles for DataFiles {
    const OPCODE: &str = "closing a file";

    fn release(&mut self, handle: usize, cache: &mut FileCache) -> Outcome {
        self.file(handle)?.users -= 1;
        self.close_if_unused(handle, cache)
    }
}

impl DataFiles {
    fn file(&mut self, handle: usize) -> Outcome<&mut DataFile> {
        let file = self.0.get_mut(handle).and_then(Option::as_mut);
        file.ok_or_else(|| fault!("there is no open file {handle}"))
    }

    /// The handle that a number is, or that of a name. A name is opened unless it is open already.
    pub fn open(
        &mut self,
        file: Key,
        writes: bool,
        files: Files,
        cx: &mut Context,
    ) -> Outcome<usize> {
        let fits = |file: &DataFile| matches!(file.access, DataAccess::Writing { .. }) == writes;
        let name = match file {
            Key::Name(name) => name,
            Key::Number(number) => {
                let handle = number as i64 as usize;
                require!(
                    self.file(handle).is_ok_and(|file| fits(file)),
                    "{number} is not the handle of a file that is open for {}",
                    if writes { "writing" } else { "reading" }
                );
                return Ok(handle);
            }
        };
        let is_same = |slot: &Option<DataFile>| {
            slot.as_ref().is_some_and(|own| *own.name == *name && fits(own))
        };
        if let Some(handle) = self.0.iter().position(is_same) {
            return Ok(handle);
        }
        let access = if writes {
            let destination = files.output(file, cx)?;
            if let Some(destination) = &destination {
                files.cache(cx).wait_for(|| destination.write_bytes(&[], true))??;
                files.cache(cx).forget_all_but::<OutputFile>(name);
            }
            DataAccess::Writing { destination, pending: Buffer::new() }
        } else {
            DataAccess::Reading(DataCursor::open(name, files, cx)?)
        };
        let handle = self.0.iter().position(Option::is_none).unwrap_or(self.0.len());
        if handle == self.0.len() {
            self.0.push(cx.pool(), None)?;
        }
        self.0[handle] =
            Some(DataFile { name: Text::new(cx.pool(), name)?, access, users: 0, is_kept: false });
        Ok(handle)
    }

    pub fn keep_open(&mut self, handle: usize) -> Outcome {
        self.file(handle).map(|file| file.is_kept = true)
    }

    /// The file is closed when the last note that holds it is over, unless it is kept open.
    pub fn hold_for_note(&mut self, handle: usize, files: Files, cx: &mut Context) -> Outcome {
        let file = self.file(handle)?;
        files.release_at_note_end::<Self>(handle, cx)?;
        file.users += 1;
        Ok(())
    }

    /// Says whether there was such a file. One that a note holds is written now, and closed after that note.
    pub fn close(&mut self, file: Key, cache: &mut FileCache) -> Outcome<bool> {
        let mut was_open = false;
        for handle in 0..self.0.len() {
            let Some(own) = &mut self.0[handle] else { continue };
            if file == Key::Name(&own.name) || file == Key::Number(handle as f64) {
                (own.is_kept, was_open) = (false, true);
                if own.users > 0 {
                    own.flush(cache)?;
                }
                self.close_if_unused(handle, cache)?;
            }
        }
        Ok(was_open)
    }

    fn close_if_unused(&mut self, handle: usize, cache: &mut FileCache) -> Outcome {
        let unused = self.0[handle].take_if(|file| file.users == 0 && !file.is_kept);
        unused.map_or(Ok(()), |mut file| file.flush(cache))
    }

    pub fn write(
        &mut self,
        handle: usize,
        bytes: &[u8],
        files: Files,
        cx: &mut Context,
    ) -> Outcome {
        let file = self.file(handle)?;
        let DataAccess::Writing { destination: Some(_), pending } = &mut file.access else {
            return Ok(());
        };
        pending.extend_from_slice(cx.pool(), bytes)?;
        if pending.len() >= BATCH_BYTES { file.flush(files.cache(cx)) } else { Ok(()) }
    }

    pub fn cursor(&mut self, handle: usize) -> Outcome<&mut DataCursor> {
        match &mut self.file(handle)?.access {
            DataAccess::Reading(cursor) => Ok(cursor),
            DataAccess::Writing { .. } => Err(fault!("the file is not open for reading")),
        }
    }
}

arguments!(
    #[derive(Clone, Copy)]
    pub struct DataFileAccess {
        pub list: Writes<DataFiles>,
        pub files: Files,
    }
);

/// A file that a note writes for as long as it sounds.
#[derive(Default)]
pub struct HeldDataFile {
    list: Shared<DataFiles>,
    handle: usize,
}

impl HeldDataFile {
    pub fn open(
        file: Key,
        DataFileAccess { list, files }: DataFileAccess,
        cx: &mut Context,
    ) -> Outcome<Self> {
        let list = list.get(cx)?;
        let handle = list.write()?.open(file, true, files, cx)?;
        list.write()?.hold_for_note(handle, files, cx)?;
        Ok(Self { list, handle })
    }

    pub fn write(&self, bytes: &[u8], access: DataFileAccess, cx: &mut Context) -> Outcome {
        self.list.write()?.write(self.handle, bytes, access.files, cx)
    }
}
