//! Renders a piece through the library, with the allocation guard on.

use std::path::Path;

use anyhow::{Result, ensure};
use endop_dsp::{Backend, Block, Clock, Engine, MessageKind, MidiEvent, Mode, Settings, Transport};
use endop_lang::diagnostics::Diagnostic;
use endop_lang::midi_file::MidiFile;
use endop_lang::piece::Piece;

/// How much of a piece is compared.
pub const COMPARED_SECONDS: f64 = 10.0;

/// Samples with `0dbfs` as 1.
#[derive(Clone, Default)]
pub struct Audio {
    pub sample_rate_hz: f64,
    pub channels: Vec<Vec<f64>>,
}

impl Audio {
    pub fn frames(&self) -> usize {
        self.channels.first().map_or(0, Vec::len)
    }

    pub fn from_interleaved(sample_rate_hz: f64, count: usize, samples: &[f64]) -> Self {
        let whole = &samples[..samples.len() - samples.len() % count];
        let channel = |first: usize| whole.iter().skip(first).step_by(count).copied().collect();
        Self { sample_rate_hz, channels: (0..count).map(channel).collect() }
    }

    /// Any NaN counts as the same.
    pub fn has_same_bits(&self, other: &Self) -> bool {
        let bits = |audio: &Self| -> Vec<u64> {
            audio
                .channels
                .concat()
                .iter()
                .map(|sample| if sample.is_nan() { u64::MAX } else { sample.to_bits() })
                .collect()
        };
        bits(self) == bits(other)
    }
}

#[derive(Default)]
pub struct Rendering {
    pub audio: Audio,
    /// What the orchestra has printed.
    pub printed: String,
    /// Errors, warnings and hints, as the command shows them.
    pub diagnostics: String,
    pub has_errors: bool,
    /// Calls of the system allocator inside `Engine::process`.
    pub allocations: u32,
}

/// The lines of some printing that tests look at.
pub fn results(printed: &str) -> Vec<&str> {
    printed.lines().filter(|line| line.starts_with("R ")).collect()
}

#[derive(Clone, Copy, Debug)]
pub struct Way {
    pub backend: Backend,
    pub block_samples: usize,
    /// As in a host, from the start of a transport that plays at the score's own tempo.
    pub is_live: bool,
}

impl Way {
    pub const USUAL: Self = Self { backend: Backend::Jit, block_samples: 512, is_live: false };
    /// All must give the bits of the usual way.
    pub const OTHERS: [Self; 4] = [
        Self { backend: Backend::Interpreter, ..Self::USUAL },
        Self { block_samples: 1, ..Self::USUAL },
        Self { block_samples: 37, ..Self::USUAL },
        Self { block_samples: 4096, ..Self::USUAL },
    ];
}

pub fn open(path: &Path) -> Result<Piece> {
    let text = endop_lang::source::decode(&std::fs::read(path)?);
    let mut piece = Piece::from_csd(&path.display().to_string(), &text);
    piece.includes.folders.extend(path.parent().map(Path::to_owned));
    Ok(piece)
}

pub fn render(mut piece: Piece, way: Way) -> Result<Rendering> {
    // Csound does not limit the AU file that this is compared with.
    piece.options.limiter_level = None;
    let mut settings = Settings::default();
    let mode = if way.is_live { Mode::Live } else { Mode::Offline };
    (settings.backend, settings.mode) = (way.backend, mode);
    let patch = endop_dsp::build(&mut piece, &settings, &|| false);
    let mut rendering = Rendering::default();
    piece.diagnostics.iter().for_each(|diagnostic| rendering.add(&piece, diagnostic));
    let Some(mut patch) = patch else { return Ok(rendering) };
    ensure!(patch.backend() == way.backend, "the patch does not run on {:?}", way.backend);

    let header = patch.header();
    let midi_path = piece
        .options
        .midi_file
        .as_ref()
        .zip(piece.includes.folders.first())
        .map(|(name, folder)| folder.join(name));
    let midi = midi_path
        .map(|path| {
            anyhow::Ok(
                MidiFile::parse_without(&std::fs::read(path)?, &piece.options.muted_tracks)
                    .map_err(anyhow::Error::msg)?,
            )
        })
        .transpose()?;
    let endless_seconds = if patch.score().sections.is_empty() { COMPARED_SECONDS } else { 0.0 };
    patch.play_at_least(midi.as_ref().map_or(endless_seconds, |midi| midi.length_seconds));
    midi.iter().for_each(|file| patch.set_midi_file(file));
    let midi = midi.map_or(Vec::new(), |midi| match piece.options.is_sample_accurate {
        true => midi.at_samples(header.sample_rate_hz, 1),
        false => midi.at_periods(header.sample_rate_hz, header.ksmps),
    });
    // This one waits for memory, even for a live patch, so that a test is not a race.
    let mut engine = Engine::new(Mode::Offline);
    engine.install(patch);

    let end = (COMPARED_SECONDS * header.sample_rate_hz) as usize + engine.latency_samples();
    let mut channels = vec![vec![0.0; end]; header.output_channels];
    let (mut played, mut midi, mut events) = (0, midi.iter().peekable(), Vec::new());
    let mut transport = Transport::default();
    (transport.is_playing, transport.clock) = (true, Clock::ScoreTempo);
    let allocations_before = assert_no_alloc::violation_count();
    for start in (0..end).step_by(way.block_samples) {
        let len = way.block_samples.min(end - start);
        events.clear();
        while let Some(&(sample, bytes)) =
            midi.next_if(|(sample, _)| *sample < (start + len) as u64)
        {
            events.push(MidiEvent { offset_samples: sample as usize - start, bytes });
        }
        let mut outputs: Vec<_> =
            channels.iter_mut().map(|channel| &mut channel[start..start + len]).collect();
        let mut block = Block::new(&mut outputs);
        block.midi = &events;
        block.transport = transport.after(start as f64 / header.sample_rate_hz);
        played += assert_no_alloc::assert_no_alloc(|| engine.process(block));
        engine.take_messages(|message| match message.kind {
            MessageKind::Print => rendering.printed.push_str(message.text),
            MessageKind::Warning => {
                rendering.add(&piece, &Diagnostic::warning(message.span, message.text))
            }
            MessageKind::Error => {
                rendering.add(&piece, &Diagnostic::error(message.span, message.text))
            }
        });
        if played < start + len {
            break;
        }
    }
    rendering.allocations = assert_no_alloc::violation_count() - allocations_before;
    let heard = engine.latency_samples().min(played)..played;
    rendering.audio = Audio {
        sample_rate_hz: header.sample_rate_hz,
        channels: channels.iter().map(|channel| channel[heard.clone()].to_vec()).collect(),
    };
    Ok(rendering)
}

impl Rendering {
    fn add(&mut self, piece: &Piece, diagnostic: &Diagnostic) {
        self.has_errors |= diagnostic.is_error();
        if self.diagnostics.len() < 1 << 16 {
            self.diagnostics += &(piece.sources.render(diagnostic, false) + "\n");
        }
    }
}

/// Renders in the usual way, after making sure that the other ways give the same and that none allocates.
pub fn render_every_way(piece: impl Fn() -> Result<Piece>) -> Result<Rendering> {
    let usual = render(piece()?, Way::USUAL)?;
    ensure!(
        usual.allocations == 0,
        "the audio thread called the system allocator {} times",
        usual.allocations
    );
    for way in Way::OTHERS {
        let other = render(piece()?, way)?;
        ensure!(other.audio.has_same_bits(&usual.audio), "{way:?} gives other samples");
        ensure!(
            results(&other.printed) == results(&usual.printed),
            "{way:?} prints {:?}",
            results(&other.printed)
        );
        ensure!(
            other.allocations == 0,
            "with {way:?} the audio thread called the system allocator"
        );
    }
    Ok(usual)
}
