//! Writes a sound file as a stream.

use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use endop_dsp::encoding::{Encoding, MAX_DATA_BYTES};
use tempfile::NamedTempFile;

enum Sink {
    /// It takes the path's place only when it is complete, so an earlier file is safe until then.
    File(BufWriter<NamedTempFile>, PathBuf),
    /// A pipe or a device, whose header cannot tell its length.
    Stream(Box<dyn Write>),
}

pub struct SoundFile {
    sink: Sink,
    encoding: Encoding,
    data_bytes: u64,
    block: Vec<u8>,
}

/// A new file, and the real path whose place it can take once it is complete.
pub fn temporary_file_for(path: &Path) -> io::Result<(NamedTempFile, PathBuf)> {
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    Ok((builder.prefix(".endop-").tempfile_in(crate::pieces::folder_of(&path))?, path))
}

impl SoundFile {
    pub fn create(path: &Path, encoding: Encoding) -> io::Result<Self> {
        let sink = if path == Path::new("-") {
            Sink::Stream(Box::new(BufWriter::new(io::stdout())))
        } else if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
            Sink::Stream(Box::new(BufWriter::new(std::fs::File::create(path)?)))
        } else {
            let (file, path) = temporary_file_for(path)?;
            Sink::File(BufWriter::new(file), path)
        };
        let mut file =
            Self { sink, encoding, data_bytes: 0, block: encoding.header(MAX_DATA_BYTES as u32) };
        file.write_block().map(|()| file)
    }

    fn write_block(&mut self) -> io::Result<()> {
        match &mut self.sink {
            Sink::File(file, _) => file.write_all(&self.block),
            Sink::Stream(stream) => stream.write_all(&self.block),
        }
    }

    /// One slice for each channel.
    pub fn write(&mut self, channels: &[&[f64]]) -> io::Result<()> {
        self.block.resize(
            channels.iter().map(|samples| samples.len()).sum::<usize>()
                * self.encoding.sample_bytes(),
            0,
        );
        self.data_bytes += self.block.len() as u64;
        if self.data_bytes > MAX_DATA_BYTES && matches!(self.sink, Sink::File(..)) {
            return Err(io::Error::other(
                "a sound file holds at most 4 GB; give --duration for a piece that does not end",
            ));
        }
        channels
            .iter()
            .enumerate()
            .for_each(|(channel, samples)| self.encoding.encode(samples, channel, &mut self.block));
        self.write_block()
    }

    /// With `keeps_earlier`, a file that is at the path already stays, and this one goes beside it.
    /// Gives the path that was written.
    pub fn finish(self, keeps_earlier: bool) -> io::Result<Option<PathBuf>> {
        let (mut file, mut path) = match self.sink {
            Sink::Stream(mut stream) => return stream.flush().map(|()| None),
            Sink::File(file, path) => (file.into_inner()?, path),
        };
        file.write_all(&[0][..self.data_bytes as usize % 2])?;
        file.rewind()?;
        file.write_all(&self.encoding.header(self.data_bytes as u32))?;
        let (wanted, extension) =
            (path.clone(), if self.encoding.is_aiff { "aiff" } else { "wav" });
        let mut numbers =
            std::iter::once(String::new()).chain((2..).map(|number| format!("{number}")));
        while keeps_earlier && path.exists() {
            path = wanted.with_extension(format!(
                "partial{}.{extension}",
                numbers.next().unwrap_or_default()
            ));
        }
        file.persist(&path)?;
        Ok(Some(path))
    }
}
