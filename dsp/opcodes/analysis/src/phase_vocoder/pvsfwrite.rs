//! `pvsfwrite`: a spectral stream into a file. Frames gather in the pool, and the file worker writes them a
//! batch at a time.

use std::fs::File;
use std::io::{self, Seek, SeekFrom, Write};
use std::path::PathBuf;
use std::sync::Arc;

use endop_runtime::files::{FileCache, Folders, Load};
use endop_runtime::opcode::handles::OpenFiles;
use endop_runtime::prelude::*;
use endop_runtime::pvoc_files::PvocFile;
use endop_runtime::values::{Analysis, Bin};

use super::FILE_STEM;
use crate::reading::file_name;

declare! {
    /// Writes each frame of a stream to a PVOC-EX file, which starts afresh with each note. In the plugin it writes nothing.
    ///
    /// `pvsfread`, `pvsdiskin`, `pvoc` and their kin can read it once the note is over. A number stands for the file `pvoc.N`.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   fVoice pvsanal aVoice, 1024, 256, 1024, 1
    ///   pvsfwrite fVoice, "take.pvx"
    ///   outs aVoice, aVoice
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvsfwrite => ["pvsfwrite(fsig, Tfile)"];
}

const BATCH_BINS: usize = 1 << 15;
const MAX_DATA_BYTES: u64 = (1 << 31) - 1024;

struct PvocPath(PathBuf);

impl Load for PvocPath {
    fn load(name: &str, _: [u32; 4], folders: &Folders) -> Result<Self, String> {
        folders.writable(name).map(Self)
    }
}

/// Adds frames to a file and brings its header up to date, so that it is whole after every batch.
fn append(
    PvocPath(path): &PvocPath,
    (analysis, sample_rate_hz): (Analysis, f64),
    earlier_bins: usize,
    bins: &[Bin],
) -> io::Result<()> {
    let data_bytes = ((earlier_bins + bins.len()) * size_of::<Bin>()) as u64;
    if data_bytes > MAX_DATA_BYTES {
        return Err(io::Error::other("an analysis holds at most 2 GB"));
    }
    let mut file =
        File::options().create(true).write(true).truncate(earlier_bins == 0).open(path)?;
    file.write_all(&PvocFile::header(analysis, sample_rate_hz, data_bytes as u32))?;
    file.seek(SeekFrom::Current((earlier_bins * size_of::<Bin>()) as i64))?;
    let values = bins.iter().flat_map(|bin| [bin.amp, bin.hz]);
    file.write_all(&values.flat_map(f32::to_le_bytes).collect::<Vec<_>>())
}

struct GrowingAnalysis {
    name: Text,
    path: Arc<PvocPath>,
    /// With the sample rate.
    format: (Analysis, f64),
    written_bins: usize,
    pending: Buffer<Bin>,
}

impl GrowingAnalysis {
    fn flush(&mut self, files: &mut FileCache) -> Outcome {
        let (path, format, earlier, bins) =
            (&*self.path, self.format, self.written_bins, &self.pending[..]);
        let failure = |error| fault!("cannot write \"{}\": {error}", path.0.display());
        let written = files.wait_for(|| append(path, format, earlier, bins).map_err(failure));
        self.written_bins += bins.len();
        self.pending.clear();
        files.forget::<PvocFile>(&self.name);
        written?
    }
}

impl Drop for GrowingAnalysis {
    /// Frames are left only if it is dropped with its patch, which is off the audio thread.
    fn drop(&mut self) {
        if !self.pending.is_empty() {
            let _cannot_be_reported =
                append(&self.path, self.format, self.written_bins, &self.pending);
        }
    }
}

/// A place for each note that is writing.
#[derive(Default)]
struct GrowingAnalyses(Buffer<Option<GrowingAnalysis>>);

impl FamilyState for GrowingAnalyses {}

impl OpenFiles for GrowingAnalyses {
    const OPCODE: &str = "pvsfwrite";

    fn release(&mut self, index: usize, files: &mut FileCache) -> Outcome {
        self.0[index].take().map_or(Ok(()), |mut file| file.flush(files))
    }
}

#[derive(Default)]
struct Pvsfwrite {
    open: Shared<GrowingAnalyses>,
    /// `None` where no file may be written.
    index: Option<usize>,
    seen_count: u64,
}

impl Opcode for Pvsfwrite {
    type Args<'a> = (&'a Spectrum, Key<'a>, Writes<GrowingAnalyses>, Files);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(&mut self, (input, file, open, files): Self::Args<'_>, cx: &mut Context) -> Outcome {
        *self = Self { open: open.get(cx)?, ..Self::default() };
        require!(
            !input.bins().is_empty() && !input.analysis().is_sliding(),
            "this needs a stream whose hop is over 10 and at least ksmps"
        );
        let name = file_name(file, FILE_STEM, cx)?;
        if files.output(Key::Name(&name), cx)?.is_none() {
            return Ok(());
        }
        let path = files.fetch(Key::Name(&name), [0; 4], cx)?;
        let format = (input.analysis(), cx.sample_rate_hz());
        let mut file =
            GrowingAnalysis { name, path, format, written_bins: 0, pending: Buffer::new() };
        file.pending.reserve(cx.pool(), BATCH_BINS + input.bins().len())?;
        let open = &mut self.open.write()?.0;
        let index = open.iter().position(Option::is_none).unwrap_or(open.len());
        if index == open.len() {
            open.push(cx.pool(), None)?;
        }
        files.release_at_note_end::<GrowingAnalyses>(index, cx)?;
        (open[index], self.index) = (Some(file), Some(index));
        Ok(())
    }

    fn perform(&mut self, (input, .., files): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let is_new =
            std::mem::replace(&mut self.seen_count, input.frame_count) != input.frame_count;
        let Some(index) = self.index.filter(|_| is_new) else { return Ok(()) };
        let Some(file) = &mut self.open.write()?.0[index] else { return Ok(()) };
        require!(
            input.analysis() == file.format.0,
            "the spectrum changed its format during the note"
        );
        for bin in input.bins() {
            let amp = (f64::from(bin.amp) / cx.zero_dbfs()) as f32;
            file.pending.push(cx.pool(), Bin { amp, ..*bin })?;
        }
        if file.pending.len() >= BATCH_BINS { file.flush(files.cache(cx)) } else { Ok(()) }
    }
}
