//! `binit` and `part2txt`: from tracks to bins, and to a text file.

use std::sync::Arc;

use endop_runtime::files::FileCache;
use endop_runtime::opcode::handles::OpenFiles;
use endop_runtime::prelude::*;
use endop_runtime::sound_files::destination::OutputFile;
use endop_runtime::values::{Analysis, Bin};

use super::track_stream::{format_of_tracks, living};
use crate::stream::{self, FrameWatcher};

declare! {
    /// Turns tracks into a stream of amplitudes and frequencies with an FFT size of `ifftsize`.
    /// Each bin takes the strongest track that falls in it. The lowest and the highest bin stay empty.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   fFreqs, fPhases pvsifd aVoice, 1024, 256, 1
    ///   fTracks partials fFreqs, fPhases, 0.02, 1, 3, 100
    ///   fBins binit fTracks, 1024
    ///   aOut pvsynth fBins
    ///   outs 2 * aOut, 2 * aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Binit => ["fres = binit(ftracks, ifftsize)"];
    /// Writes a stream of tracks to a text file: a line for each track with its amplitude, frequency, phase and id, and
    /// `-1.0 -1.0 -1.0 -1` after each frame.
    opcode Part2txt => ["part2txt(Sfile, ftracks)"];
}

const BATCH_BYTES: usize = 1 << 15;

#[derive(Default)]
struct Binit {
    watcher: FrameWatcher,
    analysis: Analysis,
}

impl Opcode for Binit {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, f64);

    fn init(&mut self, (out, input, size): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let Analysis { hop_samples, window_type, .. } = format_of_tracks(input)?;
        self.analysis = stream::hopping(size, hop_samples as f64, size, window_type.into())?;
        out.reset(cx.pool(), self.analysis)?;
        self.watcher.watch(input)
    }

    fn perform(&mut self, (out, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if !self.watcher.has_new_frame(input)? {
            return Ok(());
        }
        let bin_hz = cx.sample_rate_hz() / self.analysis.fft_size as f64;
        let (top_hz, top) = ((cx.sample_rate_hz() / 2.0) as f32, self.analysis.bins() - 1);
        let bins = stream::bins_to_write(out, self.analysis, cx.pool())?;
        bins.fill(Bin::default());
        for track in
            living(&input.tracks).iter().filter(|track| track.hz > 0.0 && track.hz <= top_hz)
        {
            // Csound holds the edges of the bins in single precision.
            let nearest = (f64::from(track.hz) / bin_hz + 0.5).floor();
            let is_below = track.hz <= ((nearest - 0.5) * bin_hz) as f32;
            let number = (nearest as usize).saturating_sub(is_below.into()).min(top - 1).max(1);
            if let Some(bin) = bins.get_mut(number).filter(|bin| track.amp > bin.amp) {
                *bin = Bin { amp: track.amp, hz: track.hz };
            }
        }
        out.frame_count = input.frame_count;
        Ok(())
    }
}

/// A file that a note is writing, with the lines that wait for the next batch.
struct TrackFile {
    destination: Arc<OutputFile>,
    pending: Text,
}

impl TrackFile {
    fn flush(&mut self, files: &mut FileCache) -> Outcome {
        let (destination, bytes) = (&self.destination, self.pending.as_bytes());
        let written = files.wait_for(|| destination.write_bytes(bytes, false));
        self.pending.clear();
        written?
    }
}

impl Drop for TrackFile {
    /// Lines are left only if the patch ends before the note, and a patch is dropped off the audio thread.
    fn drop(&mut self) {
        if !self.pending.is_empty() {
            let _cannot_be_reported = self.destination.write_bytes(self.pending.as_bytes(), false);
        }
    }
}

#[derive(Default)]
struct TrackFiles(Buffer<Option<TrackFile>>);

impl FamilyState for TrackFiles {}

impl OpenFiles for TrackFiles {
    const OPCODE: &str = "part2txt";

    fn release(&mut self, index: usize, files: &mut FileCache) -> Outcome {
        self.0[index].take().map_or(Ok(()), |mut file| file.flush(files))
    }
}

#[derive(Default)]
struct Part2txt {
    watcher: FrameWatcher,
    open: Shared<TrackFiles>,
    /// `None` where no file may be written.
    index: Option<usize>,
    written_lines: usize,
}

impl Opcode for Part2txt {
    type Args<'a> = (&'a str, &'a Spectrum, Writes<TrackFiles>, Files);
    const COST: Cost<Self> = Cost::PerCall(|own| 500 * own.written_lines);

    fn init(&mut self, (name, input, open, files): Self::Args<'_>, cx: &mut Context) -> Outcome {
        format_of_tracks(input)?;
        self.watcher.watch(input)?;
        (self.open, self.index) = (open.get(cx)?, None);
        let Some(destination) = files.output(Key::Name(name), cx)? else { return Ok(()) };
        files.cache(cx).wait_for(|| destination.write_bytes(&[], true))??;
        let open = &mut self.open.write()?.0;
        let index = open.iter().position(Option::is_none).unwrap_or(open.len());
        if index == open.len() {
            open.push(cx.pool(), None)?;
        }
        files.release_at_note_end::<TrackFiles>(index, cx)?;
        open[index] = Some(TrackFile { destination, pending: Text::default() });
        self.index = Some(index);
        Ok(())
    }

    fn perform(&mut self, (_, input, _, files): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.written_lines = 0;
        let (true, Some(index)) = (self.watcher.has_new_frame(input)?, self.index) else {
            return Ok(());
        };
        let Some(file) = &mut self.open.write()?.0[index] else { return Ok(()) };
        for track in living(&input.tracks) {
            let (amp, hz, phase, id) = (track.amp, track.hz, track.phase_radians, track.id);
            file.pending.push_fmt(cx.pool(), format_args!("{amp:.6} {hz:.6} {phase:.6} {id}\n"))?;
            self.written_lines += 1;
            if file.pending.len() >= BATCH_BYTES {
                file.flush(files.cache(cx))?;
            }
        }
        file.pending.push_str(cx.pool(), "-1.0 -1.0 -1.0 -1\n")?;
        if file.pending.len() >= BATCH_BYTES { file.flush(files.cache(cx)) } else { Ok(()) }
    }
}
