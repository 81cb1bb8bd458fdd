//! What `endop-dsp` offers besides playing: building, the reference and files.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::path::{Path, PathBuf};

use endop_dsp::encoding::{Encoding, MAX_DATA_BYTES};
use endop_dsp::reference::Entry;
use endop_dsp::{Backend, ChannelDeclaration, Header, Mode, Patch, ScoreUpdate, Settings};
use endop_lang::options::SampleFormat;
use endop_lang::piece::Piece;
use endop_lang::score::Score;

use crate::AutoTraits;

fn mode(value: Mode) {
    match value {
        Mode::Offline | Mode::Live => {}
    }
    implements!(Mode: Clone + Copy + Debug + Default + Eq + PartialEq + AutoTraits);
}

fn settings(value: Settings) {
    let _: Mode = value.mode;
    let _: Backend = value.backend;
    let _: Option<f64> = value.sample_rate_hz;
    let _: Vec<(String, f64)> = value.channels;
    let _: Vec<PathBuf> = value.sound_folders;
    let _: Vec<PathBuf> = value.writable_folders;
    implements!(Settings: Clone + Debug + Default + AutoTraits);
}

const _: fn(&mut Piece, &Settings, &(dyn Fn() -> bool + Sync)) -> Option<Patch> = endop_dsp::build;
const _: fn(&mut Piece, &(dyn Fn() -> bool + Sync)) -> Option<(Header, Score)> = endop_dsp::check;
const _: fn(&mut Piece) -> Score = endop_dsp::expand_score;
const _: fn(&mut Piece, &(dyn Fn() -> bool + Sync)) -> Option<ScoreUpdate> =
    endop_dsp::rebuild_score;

fn backend(value: Backend) {
    match value {
        Backend::Jit | Backend::Interpreter => {}
    }
    implements!(Backend: Clone + Copy + Debug + Default + Eq + PartialEq + AutoTraits);
}

const _: fn(&Path, &[PathBuf]) -> Option<PathBuf> = endop_dsp::writable_path;
const _: fn(&str) -> Option<&str> = endop_dsp::missing_file;

fn patch(_: Patch) {
    let _: fn(&Patch) -> u64 = Patch::id;
    let _: fn(&Patch) -> u64 = Patch::score_id;
    let _: fn(&Patch) -> Header = Patch::header;
    let _: fn(&Patch) -> Backend = Patch::backend;
    let _: fn(&Patch) -> &Score = Patch::score;
    let _: fn(&Patch) -> u64 = Patch::setup_hash;
    let _: fn(&Patch) -> Vec<ChannelDeclaration> = Patch::declared_channels;
    let _: fn(&mut Patch, f64) = Patch::play_at_least;
    implements!(Patch: Send + Unpin);
}

fn score_update(_: ScoreUpdate) {
    let _: fn(&ScoreUpdate) -> u64 = ScoreUpdate::id;
    let _: fn(&ScoreUpdate) -> bool = ScoreUpdate::is_an_update;
    let _: fn(&ScoreUpdate) -> u64 = ScoreUpdate::setup_hash;
    implements!(ScoreUpdate: AutoTraits);
}

fn header(value: Header) {
    let _: f64 = value.sample_rate_hz;
    let _: usize = value.ksmps;
    let _: usize = value.output_channels;
    let _: usize = value.input_channels;
    let _: f64 = value.zero_dbfs;
    let _: f64 = value.a4_hz;
    let _: fn(&Header) -> f64 = Header::control_rate_hz;
    implements!(Header: Clone + Copy + Debug + PartialEq + AutoTraits);
}

fn untried(pieces: impl IntoIterator<Item = Piece>) -> BTreeSet<String> {
    endop_dsp::coverage::untried(pieces)
}

const _: u64 = MAX_DATA_BYTES;

fn encoding(value: Encoding) {
    let Encoding { is_aiff, format, channels, sample_rate_hz } = value;
    let _: bool = is_aiff;
    let _: SampleFormat = format;
    let _: usize = channels;
    let _: f64 = sample_rate_hz;
    let _: fn(Encoding) -> usize = Encoding::sample_bytes;
    let _: fn(Encoding, u32) -> Vec<u8> = Encoding::header;
    let _: fn(Encoding, &[f64], usize, &mut [u8]) = Encoding::encode;
    implements!(Encoding: Clone + Copy + AutoTraits);
}

fn entry(value: Entry) {
    let _: Vec<String> = value.forms;
    let _: String = value.description;
    implements!(Entry: Clone + Debug + Eq + PartialEq + AutoTraits);
}

const _: fn() -> Vec<&'static str> = endop_dsp::reference::names;
const _: fn(&str) -> bool = endop_dsp::reference::is_opcode;
const _: fn(&str) -> Vec<Entry> = endop_dsp::reference::entries;
const _: fn() -> String = endop_dsp::reference::markdown;
