//! `endop_lang::piece`, with its options, controls and MIDI files.

use std::fmt::Debug;
use std::ops::Range;
use std::path::PathBuf;

use endop_lang::cabbage::{Control, ControlKind};
use endop_lang::diagnostics::Diagnostic;
use endop_lang::midi_file::MidiFile;
use endop_lang::options::{MidiRoute, Options, SampleFormat};
use endop_lang::piece::{Piece, Section};
use endop_lang::source::{Includes, Sources};

use crate::{AutoTraits, is};

fn control_kind(value: ControlKind) {
    match value {
        ControlKind::Slider { skew, step } => is::<(f64, f64)>((skew, step)),
        ControlKind::Menu(inner) => is::<Vec<String>>(inner),
        ControlKind::Switch => {}
    }
    implements!(ControlKind: Clone + Debug + PartialEq + AutoTraits);
}

fn control(value: Control) {
    let Control { channel, label, kind, minimum, maximum, default } = value;
    let _: String = channel;
    let _: Option<String> = label;
    let _: ControlKind = kind;
    let _: f64 = minimum;
    let _: f64 = maximum;
    let _: f64 = default;
    implements!(Control: Clone + Debug + PartialEq + AutoTraits);
}

const _: fn(&Piece) -> Vec<Control> = endop_lang::cabbage::controls;

fn midi_file(value: MidiFile) {
    let _: f64 = value.length_seconds;
    let _: fn(&MidiFile, f64, usize) -> Vec<(u64, [u8; 3])> = MidiFile::at_samples;
    let _: fn(&[u8]) -> Result<MidiFile, String> = MidiFile::parse;
    implements!(MidiFile: AutoTraits);
}

fn sample_format(value: SampleFormat) {
    match value {
        SampleFormat::Signed8
        | SampleFormat::Unsigned8
        | SampleFormat::ALaw
        | SampleFormat::MuLaw
        | SampleFormat::Int16
        | SampleFormat::Int24
        | SampleFormat::Int32
        | SampleFormat::Float32
        | SampleFormat::Float64 => {}
    }
    implements!(SampleFormat: Clone + Copy + Debug + Eq + PartialEq + AutoTraits);
}

fn midi_route(value: MidiRoute) {
    match value {
        MidiRoute::Key
        | MidiRoute::KeyAsHz
        | MidiRoute::KeyAsOctave
        | MidiRoute::KeyAsPitchClass
        | MidiRoute::Velocity
        | MidiRoute::VelocityAsAmplitude => {}
    }
    implements!(MidiRoute: Clone + Copy + Debug + Eq + PartialEq + AutoTraits);
}

fn options(value: Options) {
    let _: Option<String> = value.output;
    let _: Option<String> = value.input;
    let _: Option<String> = value.midi_file;
    let _: Option<SampleFormat> = value.format;
    let _: bool = value.writes_aiff;
    let _: bool = value.writes_no_sound;
    let _: bool = value.ends_with_midi_file;
    let _: bool = value.is_sample_accurate;
    let _: Option<f64> = value.sample_rate_hz;
    let _: Option<f64> = value.control_rate_hz;
    let _: Option<usize> = value.ksmps;
    let _: Option<usize> = value.output_channels;
    let _: Option<usize> = value.input_channels;
    let _: Option<f64> = value.zero_dbfs;
    let _: Option<f64> = value.tempo_bpm;
    let _: Vec<(String, String)> = value.orchestra_macros;
    let _: Vec<(String, String)> = value.score_macros;
    let _: Vec<(String, String)> = value.environment;
    let _: Vec<(u32, String)> = value.numbered_texts;
    let _: Vec<(MidiRoute, usize)> = value.midi_routes;
    fn read<'a>(
        this: &mut Options,
        words: impl IntoIterator<Item = &'a str>,
    ) -> Result<Vec<&'a str>, String> {
        Options::read(this, words)
    }
    let _: fn(&Options, &str) -> Vec<PathBuf> = Options::search_path;
    implements!(Options: Clone + Debug + Default + PartialEq + AutoTraits);
}

fn piece(value: Piece) {
    let _: Sources = value.sources;
    let _: Includes = value.includes;
    let _: Options = value.options;
    let _: Vec<Diagnostic> = value.diagnostics;
    let _: Vec<String> = value.orchestra_macros;
    let _: fn(&str, &str) -> Piece = Piece::from_csd;
    let _: fn(Option<(&str, &str)>, Option<(&str, &str)>) -> Piece = Piece::from_parts;
    let _: fn(&Piece) -> bool = Piece::has_errors;
    implements!(Piece: Default + AutoTraits);
}

fn section(value: Section) {
    let Section { name, tag, content, is_closed } = value;
    let _: &'static str = name;
    let _: Range<usize> = tag;
    let _: Range<usize> = content;
    let _: bool = is_closed;
    implements!(Section: Clone + Debug + Eq + PartialEq + AutoTraits);
}

const _: fn(&str) -> Vec<Section> = endop_lang::piece::sections;
