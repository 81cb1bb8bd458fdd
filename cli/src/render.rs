//! `endop render`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use endop_dsp::encoding::Encoding;
use endop_dsp::{
    Block, Engine, Header, Message, MessageKind, MidiEvent, Mode, Settings, safeguard,
    writable_path,
};
use endop_lang::diagnostics::{Diagnostic, Severity};
use endop_lang::midi_file::MidiFile;
use endop_lang::options::{Options, SampleFormat};
use endop_lang::piece::Piece;
use endop_lang::source::Span;
use indicatif::{ProgressBar, ProgressStyle};

use crate::arguments::{BackendOption, FormatOption, RenderArguments};
use crate::failure::Failure;
use crate::pieces::{self, folder_of, has_extension};
use crate::sound_file::SoundFile;
use crate::terminal;

/// A fault that every note repeats is shown this many times.
const SHOWN_REPEATS: usize = 5;
/// A render that is over sooner shows no progress bar.
const QUIET_SECONDS: f64 = 0.5;

static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub fn render(arguments: &RenderArguments) -> Result<(), Failure> {
    let started = Instant::now();
    Options::default()
        .read(arguments.csound_flags.iter().map(String::as_str))
        .map_err(Failure::Usage)?;
    let mut piece = pieces::open(&arguments.files, false)?;
    let output = take_arguments(&mut piece, arguments)?;
    piece.options.limiter_level.take_if(|_| output.is_none());
    let midi_path = midi_path(&piece, arguments);
    let midi = midi_path.as_deref().map(|path| read_midi(path, &piece, arguments)).transpose()?;
    let mut settings = Settings::default();
    settings.backend = match arguments.backend {
        BackendOption::Jit => endop_dsp::Backend::Jit,
        BackendOption::Interp => endop_dsp::Backend::Interpreter,
    };
    settings.writable_folders = writable_folders(arguments);
    settings.input_files = arguments.files.iter().cloned().chain(midi_path).collect();
    settings.output_file.clone_from(&output);
    let expect_safe_output = |piece: &Piece| {
        output
            .iter()
            .try_for_each(|output| pieces::expect_replaceable(output, &settings.input_files, piece))
    };
    expect_safe_output(&piece)?;
    if piece.options.checks_syntax_only {
        endop_dsp::check(&mut piece, &|| false);
        return pieces::report(&piece, Severity::Warning);
    }
    let patch = endop_dsp::build(&mut piece, &settings, &|| false);
    expect_safe_output(&piece)?;
    pieces::report(&piece, Severity::Warning)?;
    let mut patch = patch.ok_or(Failure::Piece)?;
    piece
        .orchestra_macros
        .iter()
        .for_each(|name| terminal::say(&format!("Macro definition for {name}\n")));

    let (header, has_score) = (patch.header(), !patch.score().sections.is_empty());
    // Csound plays an orchestra without a score until it is stopped.
    let least_seconds = midi
        .as_ref()
        .map(|midi| midi.length_seconds)
        .or(arguments.duration.filter(|_| !has_score))
        .unwrap_or(0.0);
    patch.play_at_least(least_seconds);
    midi.iter().for_each(|file| patch.set_midi_file(file));
    let mut limit_seconds = arguments.duration.unwrap_or(f64::INFINITY);
    if midi.is_some() && piece.options.ends_with_midi_file {
        limit_seconds = limit_seconds.min(least_seconds);
    }
    let expected_seconds = patch.score().length().seconds.0.max(least_seconds).min(limit_seconds);
    let mut engine = Engine::new(Mode::Offline);
    engine.install(patch);

    let cannot_write = |error| {
        Failure::Work(format!(
            "cannot write `{}`: {error}",
            output.as_deref().unwrap_or(Path::new("")).display()
        ))
    };
    let mut file = output
        .as_deref()
        .map(|path| SoundFile::create(path, encoding(&piece, arguments.format, path, &header)))
        .transpose()
        .map_err(cannot_write)?;
    let _ = ctrlc::set_handler(|| IS_INTERRUPTED.store(true, Ordering::Relaxed));
    let mut run = RenderJob {
        piece: &piece,
        header,
        started,
        expected_seconds,
        progress: None,
        shown: HashMap::new(),
        errors: 0,
        is_refused: false,
        frames: 0,
        peak: 0.0,
    };
    let midi = midi.map_or(Vec::new(), |midi| match piece.options.is_sample_accurate {
        true => midi.at_samples(header.sample_rate_hz, 1),
        false => midi.at_periods(header.sample_rate_hz, header.ksmps),
    });
    let played =
        run.play(&mut engine, &midi, arguments.block as usize, limit_seconds, |channels| {
            file.as_mut().map_or(Ok(()), |file| file.write(channels))
        });
    run.progress.take().iter().for_each(ProgressBar::finish_and_clear);
    terminal::unless_closed(played).map_err(cannot_write)?;

    if run.is_refused {
        return Err(Failure::Refused);
    }
    let is_interrupted = IS_INTERRUPTED.load(Ordering::Relaxed);
    let mut written = None;
    let finished = file.map_or(Ok(None), |file| file.finish(is_interrupted || run.errors > 0));
    terminal::unless_closed(finished.map(|path| written = path)).map_err(cannot_write)?;
    run.summarise(written.as_deref());
    match (is_interrupted, run.errors) {
        (true, _) => Err(Failure::Work("interrupted".to_owned())),
        (_, 0) => Ok(()),
        _ => Err(Failure::Piece),
    }
}

/// Lays the command line over the piece's options, and gives the file to write, if any.
fn take_arguments(
    piece: &mut Piece,
    arguments: &RenderArguments,
) -> Result<Option<PathBuf>, Failure> {
    let mut given = Options::default();
    given.read(arguments.csound_flags.iter().map(String::as_str)).map_err(Failure::Usage)?;
    let warn = |message| Diagnostic::warning(Span::default(), message);
    piece.diagnostics.extend(given.take_warnings().into_iter().map(warn));
    let options = &mut piece.options;
    if given.ignores_own_options {
        *options = Options::default();
    }
    let own_output = options.output.take();
    // A piece that was written to be heard and not saved is still rendered when a file is asked for.
    options.writes_no_sound &= !arguments.csound_flags.is_empty();
    options.read(arguments.csound_flags.iter().map(String::as_str)).map_err(Failure::Usage)?;
    options.sample_rate_hz = arguments.sample_rate.or(options.sample_rate_hz);
    options.ksmps = arguments.ksmps.map(|ksmps| ksmps as usize).or(options.ksmps);
    options.is_sample_accurate |= arguments.sample_accurate;

    let standard =
        |name: String| PathBuf::from(if name == "stdout" { "-".to_owned() } else { name });
    if options.initialises_only {
        return Ok(None);
    }
    if let Some(asked) = arguments.output.clone().or(options.output.take().map(standard)) {
        return Ok(Some(asked));
    }
    let first = &arguments.files[0];
    match own_output.map(standard) {
        _ if options.writes_no_sound => Ok(None),
        Some(own)
            if own == Path::new("-")
                || writable_path(&own, &writable_folders(arguments)).is_some() =>
        {
            Ok(Some(own))
        }
        Some(own) => Err(Failure::Work(format!(
            "the piece may not write `{}`; choose a file with -o, or allow its folder with --allow-write",
            own.display()
        ))),
        None if first == Path::new("-") => Ok(Some("out.wav".into())),
        None => Ok(Some(first.with_extension(if options.writes_aiff { "aiff" } else { "wav" }))),
    }
}

fn writable_folders(arguments: &RenderArguments) -> Vec<PathBuf> {
    let own = [PathBuf::from("."), folder_of(&arguments.files[0])];
    own.into_iter().chain(arguments.allow_write.iter().cloned()).collect()
}

fn midi_path(piece: &Piece, arguments: &RenderArguments) -> Option<PathBuf> {
    let beside_piece = |name: &String| {
        Some(folder_of(&arguments.files[0]).join(name))
            .filter(|path| path.is_file())
            .unwrap_or(name.into())
    };
    arguments.midi.clone().or(piece.options.midi_file.as_ref().map(beside_piece))
}

fn read_midi(path: &Path, piece: &Piece, arguments: &RenderArguments) -> Result<MidiFile, Failure> {
    let own_name = piece.options.midi_file.as_ref().filter(|_| arguments.midi.is_none());
    let bytes = match own_name.and_then(|name| piece.embedded_files().get(name)) {
        Some(embedded) => embedded.to_vec(),
        None => pieces::read_bytes(path)?,
    };
    let parsed = MidiFile::parse_without(&bytes, &piece.options.muted_tracks);
    parsed
        .map_err(|error| Failure::Work(format!("`{}` is not a MIDI file: {error}", path.display())))
}

fn encoding(piece: &Piece, asked: Option<FormatOption>, path: &Path, header: &Header) -> Encoding {
    let asked = asked.map(|format| match format {
        FormatOption::S16 => SampleFormat::Int16,
        FormatOption::S24 => SampleFormat::Int24,
        FormatOption::F32 => SampleFormat::Float32,
        FormatOption::F64 => SampleFormat::Float64,
    });
    let is_aiff = has_extension(path, "aif")
        || has_extension(path, "aiff")
        || (piece.options.writes_aiff && !has_extension(path, "wav"));
    let format = match asked.or(piece.options.format).unwrap_or(SampleFormat::Float32) {
        // A WAV file has no signed bytes.
        SampleFormat::Signed8 if !is_aiff => SampleFormat::Unsigned8,
        format => format,
    };
    Encoding {
        is_aiff,
        format,
        channels: header.output_channels,
        sample_rate_hz: header.sample_rate_hz,
    }
}

/// NaN does not count. It keeps several peaks, so that no comparison waits for the one before.
fn peak(samples: &[f64]) -> f64 {
    let louder = |peak: f64, sample: &f64| if sample.abs() > peak { sample.abs() } else { peak };
    let (runs, rest) = samples.as_chunks::<8>();
    let peaks = runs
        .iter()
        .fold([0.0; 8], |peaks, run| std::array::from_fn(|lane| louder(peaks[lane], &run[lane])));
    peaks.iter().chain(rest).fold(0.0, louder)
}

/// A render under way.
struct RenderJob<'a> {
    piece: &'a Piece,
    header: Header,
    started: Instant,
    expected_seconds: f64,
    progress: Option<ProgressBar>,
    shown: HashMap<Span, usize>,
    errors: usize,
    /// The piece has tried to replace a file that it may not.
    is_refused: bool,
    frames: u64,
    peak: f64,
}

impl RenderJob<'_> {
    fn seconds(&self) -> f64 {
        self.frames as f64 / self.header.sample_rate_hz
    }

    fn play(
        &mut self,
        engine: &mut Engine,
        mut midi: &[(u64, [u8; 3])],
        block_samples: usize,
        limit_seconds: f64,
        mut write: impl FnMut(&[&[f64]]) -> std::io::Result<()>,
    ) -> std::io::Result<()> {
        let latency = engine.latency_samples() as u64;
        let end =
            ((limit_seconds * self.header.sample_rate_hz).round() as u64).saturating_add(latency);
        let mut buffers = vec![vec![0.0; block_samples]; self.header.output_channels];
        let mut start = 0;
        while start < end && !self.is_refused && !IS_INTERRUPTED.load(Ordering::Relaxed) {
            let len = (end - start).min(block_samples as u64) as usize;
            let due =
                midi.split_off(..midi.partition_point(|(sample, _)| *sample < start + len as u64));
            let event = |&(sample, bytes): &(u64, _)| MidiEvent {
                offset_samples: (sample - start) as usize,
                bytes,
            };
            let events: Vec<_> = due.into_iter().flatten().map(event).collect();
            let mut outputs: Vec<_> = buffers.iter_mut().map(|buffer| &mut buffer[..len]).collect();
            let mut block = Block::new(&mut outputs);
            block.midi = &events;
            let played = engine.process(block);
            engine.take_messages(|message| self.show(message));

            let heard = (latency.saturating_sub(start) as usize).min(played)..played;
            let channels: Vec<_> = buffers.iter().map(|buffer| &buffer[heard.clone()]).collect();
            self.peak = channels.iter().map(|samples| peak(samples)).fold(self.peak, f64::max);
            self.frames += heard.len() as u64;
            write(&channels)?;
            if played < len {
                break;
            }
            start += len as u64;
            self.show_progress();
        }
        Ok(())
    }

    fn show(&mut self, message: Message) {
        self.errors += usize::from(message.kind == MessageKind::Error);
        self.is_refused |=
            message.kind != MessageKind::Print && safeguard::is_refusal(message.text);
        let severity = match message.kind {
            MessageKind::Print => None,
            MessageKind::Warning => Some(Severity::Warning),
            MessageKind::Error => Some(Severity::Error),
        };
        let repeats = self.shown.entry(message.span).or_default();
        *repeats += usize::from(severity.is_some());
        let (repeats, piece) = (*repeats, self.piece);
        let show = || match severity {
            None => terminal::say(message.text),
            Some(severity) if repeats <= SHOWN_REPEATS => {
                terminal::show(piece, &Diagnostic::new(severity, message.span, message.text))
            }
            Some(_) => {}
        };
        self.progress.as_ref().map_or_else(show, |progress| progress.suspend(show));
    }

    fn show_progress(&mut self) {
        if self.progress.is_none() && self.started.elapsed().as_secs_f64() > QUIET_SECONDS {
            let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%  {eta} left")
                .unwrap_or(ProgressStyle::default_bar());
            self.progress = Some(
                ProgressBar::new((self.expected_seconds * self.header.sample_rate_hz) as u64)
                    .with_style(style),
            );
        }
        self.progress.iter().for_each(|progress| progress.set_position(self.frames));
    }

    fn summarise(&self, written: Option<&Path>) {
        let name = written
            .and_then(Path::file_name)
            .map_or(String::new(), |name| format!("{}: ", name.display()));
        let peak = if self.peak > 0.0 {
            format!("peak {:.1} dBFS", 20.0 * self.peak.log10())
        } else {
            "silent".to_owned()
        };
        let speed = self.seconds() / self.started.elapsed().as_secs_f64();
        let errors = match self.errors {
            0 => String::new(),
            1 => ", 1 error".to_owned(),
            count => format!(", {count} errors"),
        };
        terminal::say(&format!(
            "{name}{:.3} s, {peak}, {speed:.1} times real time{errors}\n",
            self.seconds()
        ));
    }
}
