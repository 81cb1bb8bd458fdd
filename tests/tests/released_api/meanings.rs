//! What the types cannot say: constants, defaults and orders.

use endop_dsp::encoding::MAX_DATA_BYTES;
use endop_dsp::{Backend, Block, Clock, Mode, Settings, Transport};
use endop_lang::diagnostics::Severity;
use endop_lang::piece::Piece;
use endop_lang::score::{EventKind, FOREVER};
use endop_lang::source::Span;

#[test]
fn constants_keep_their_values() {
    assert_eq!(FOREVER, 8e11);
    assert_eq!(MAX_DATA_BYTES, (1 << 32) - 129);
}

#[test]
fn default_settings_build_machine_code_offline_and_allow_no_writing() {
    let settings = Settings::default();
    assert_eq!((settings.mode, settings.backend), (Mode::Offline, Backend::Jit));
    assert_eq!((Mode::default(), Backend::default()), (Mode::Offline, Backend::Jit));
    assert_eq!(settings.sample_rate_hz, None);
    assert!(settings.channels.is_empty() && settings.sound_folders.is_empty());
    assert!(settings.writable_folders.is_empty());
}

#[test]
fn the_default_transport_is_stopped_at_120_in_common_time() {
    let transport = Transport::default();
    assert!(!transport.is_playing && !transport.is_recording);
    assert_eq!((transport.tempo_bpm, transport.time_signature), (120.0, (4, 4)));
    assert_eq!((transport.position_beats, transport.position_seconds), (0.0, 0.0));
    assert_eq!((transport.host_loop_beats, transport.repeat_beats), (None, None));
    assert_eq!((transport.clock, Clock::default()), (Clock::HostTempo, Clock::HostTempo));

    let block = Block::new(&mut []);
    assert!(block.inputs.is_empty() && block.midi.is_empty());
    assert_eq!(block.transport, transport);
}

#[test]
fn only_a_playing_transport_moves() {
    let mut transport = Transport::default();
    assert_eq!(transport.after(1.5), transport);
    transport.is_playing = true;
    let later = transport.after(1.5);
    assert_eq!((later.position_beats, later.position_seconds), (3.0, 1.5));
}

#[test]
fn ordered_enums_keep_their_order() {
    use EventKind::{Mute, Note, NoteOff, Skip, Table};
    assert!([Severity::Hint, Severity::Warning, Severity::Error].is_sorted());
    assert!([Mute, NoteOff, Table, Note, Skip].is_sorted());
}

#[test]
fn an_empty_header_has_the_defaults_of_csound() {
    let mut piece = Piece::from_parts(Some(("empty.orc", "instr 1\nendin")), None);
    let (header, _) = endop_dsp::check(&mut piece, &|| false).unwrap();
    assert_eq!((header.sample_rate_hz, header.control_rate_hz()), (44_100.0, 4410.0));
    assert_eq!((header.ksmps, header.output_channels, header.input_channels), (10, 1, 1));
    assert_eq!((header.zero_dbfs, header.a4_hz), (32_768.0, 440.0));
    assert_eq!(piece.sources.locate(Span::default()), None);
}
