//! A sound file that a piece writes.

use std::fs::File;
use std::io::{self, Seek, Write};
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use endop_units::fault::{Outcome, fault};

use super::encoding::{Encoding, MAX_DATA_BYTES};
use crate::files::{Folders, Load};

#[derive(Clone, Copy)]
pub struct FileLayout {
    pub encoding: Encoding,
    pub has_header: bool,
    /// The value that becomes the file's full scale.
    pub full_scale: f64,
}

struct OpenFile {
    file: File,
    layout: FileLayout,
    data_bytes: u64,
}

impl OpenFile {
    fn write_header(&mut self) -> io::Result<()> {
        if !self.layout.has_header {
            return Ok(());
        }
        self.file.rewind()?;
        self.file.write_all(&self.layout.encoding.header(self.data_bytes as u32))
    }

    fn append(&mut self, samples: &[f64]) -> io::Result<()> {
        let interleaved = Encoding { channels: 1, ..self.layout.encoding };
        let scaled: Vec<_> = samples.iter().map(|sample| sample / self.layout.full_scale).collect();
        let mut bytes = vec![0; samples.len() * interleaved.sample_bytes()];
        if self.data_bytes + bytes.len() as u64 > MAX_DATA_BYTES {
            return Err(io::Error::other("a sound file holds at most 4 GB"));
        }
        interleaved.encode(&scaled, 0, &mut bytes);
        self.file.write_all(&bytes).map(|()| self.data_bytes += bytes.len() as u64)
    }

    fn finish(mut self) -> io::Result<()> {
        if self.layout.has_header && self.data_bytes % 2 == 1 {
            self.file.write_all(&[0])?;
        }
        self.write_header()
    }
}

/// A path that may be written. Its methods are not for the audio thread.
pub struct OutputFile {
    path: PathBuf,
    file: Mutex<Option<OpenFile>>,
}

impl Load for OutputFile {
    fn load(name: &str, _: [u32; 4], folders: &Folders) -> Result<Self, String> {
        Ok(Self { path: folders.writable(name)?, file: Mutex::new(None) })
    }
}

impl OutputFile {
    fn with_file(&self, work: impl FnOnce(&mut Option<OpenFile>) -> io::Result<()>) -> Outcome {
        work(&mut self.file.lock().unwrap_or_else(PoisonError::into_inner))
            .map_err(|error| fault!("cannot write \"{}\": {error}", self.path.display()))
    }

    pub fn open(&self, layout: FileLayout) -> Outcome {
        self.with_file(|file| {
            file.insert(OpenFile { file: File::create(&self.path)?, layout, data_bytes: 0 })
                .write_header()
        })
    }

    pub fn append(&self, interleaved: &[f64]) -> Outcome {
        self.with_file(|file| file.as_mut().map_or(Ok(()), |file| file.append(interleaved)))
    }

    pub fn close(&self) -> Outcome {
        self.with_file(|file| file.take().map_or(Ok(()), OpenFile::finish))
    }
}
