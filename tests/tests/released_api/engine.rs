//! What `endop-dsp` offers for playing a patch.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;

use endop_dsp::{
    Block, ChannelDeclaration, Clock, Curve, Engine, Message, MessageKind, MidiEvent, Mode, Patch,
    Plot, PlotKind, Retired, ScoreUpdate, Transport,
};
use endop_lang::source::Span;

use crate::{AutoTraits, is};

fn clock(value: Clock) {
    match value {
        Clock::HostTempo | Clock::ScoreTempo | Clock::Free => {}
    }
    implements!(Clock: Clone + Copy + Debug + Default + Eq + PartialEq + AutoTraits);
}

fn transport(value: Transport) {
    let _: bool = value.is_playing;
    let _: bool = value.is_recording;
    let _: f64 = value.tempo_bpm;
    let _: f64 = value.position_beats;
    let _: f64 = value.position_seconds;
    let _: Option<(f64, f64)> = value.host_loop_beats;
    let _: (u32, u32) = value.time_signature;
    let _: Clock = value.clock;
    let _: Option<f64> = value.repeat_beats;
    let _: fn(Transport, f64) -> Transport = Transport::after;
    implements!(Transport: Clone + Copy + Debug + Default + PartialEq + AutoTraits);
}

fn midi_event(value: MidiEvent) {
    let MidiEvent { offset_samples, bytes } = value;
    let _: usize = offset_samples;
    let _: [u8; 3] = bytes;
    implements!(MidiEvent: Clone + Copy + Debug + Eq + PartialEq + AutoTraits);
}

fn block<'a, 'b>(value: Block<'a, 'b>) {
    let _: &'a mut [&'b mut [f64]] = value.outputs;
    let _: &'a [&'a [f64]] = value.inputs;
    let _: &'a [MidiEvent] = value.midi;
    let _: Transport = value.transport;
    let _: fn(&'a mut [&'b mut [f64]]) -> Block<'a, 'b> = Block::new;
    implements!(Block<'static, 'static>: RefUnwindSafe + Send + Sync + Unpin);
}

fn curve(value: Curve) {
    match value {
        Curve::Whole | Curve::Linear | Curve::Exponential => {}
    }
    implements!(Curve: Clone + Copy + Debug + Eq + PartialEq + AutoTraits);
}

fn channel_declaration<Name>(value: ChannelDeclaration<Name>) {
    let _: Name = value.name;
    let _: Curve = value.curve;
    let _: f64 = value.default;
    let _: f64 = value.minimum;
    let _: f64 = value.maximum;
    let _: fn(ChannelDeclaration) -> ChannelDeclaration<String> = |by_default| by_default;
    implements!(ChannelDeclaration: Clone + Debug + PartialEq + AutoTraits);
}

fn message_kind(value: MessageKind) {
    match value {
        MessageKind::Print | MessageKind::Warning | MessageKind::Error => {}
    }
    implements!(MessageKind: Clone + Copy + Debug + Eq + PartialEq + AutoTraits);
}

fn message<'a>(value: Message<'a>) {
    let _: MessageKind = value.kind;
    let _: &'a str = value.text;
    let _: Span = value.span;
    let _: u64 = value.piece;
    implements!(Message<'static>: Clone + Copy + Debug + AutoTraits);
}

fn retired(value: Retired) {
    match value {
        Retired::Patch(inner) => is::<Patch>(inner),
        Retired::Score(inner) => is::<ScoreUpdate>(inner),
    }
    implements!(Retired: Send + Unpin);
}

fn engine(_: Engine) {
    let _: fn(Mode) -> Engine = Engine::new;
    let _: fn(&Engine) -> bool = Engine::can_install;
    let _: fn(&mut Engine, Patch) = Engine::install;
    let _: fn(&Engine) -> bool = Engine::is_idle;
    let _: fn(&mut Engine, Patch) = Engine::replace;
    let _: fn(&mut Engine) = Engine::reset;
    let _: fn(&mut Engine, ScoreUpdate) = Engine::install_score;
    let _: fn(&mut Engine, Block<'_, '_>) -> usize = Engine::process;
    let _: fn(&Engine) -> usize = Engine::latency_samples;
    let _: fn(&mut Engine, &str, f64) = Engine::set_channel;
    let _: fn(&mut Engine) = Engine::stop_notes;
    fn take_messages(this: &mut Engine, receive: impl FnMut(Message<'_>)) {
        Engine::take_messages(this, receive)
    }
    fn take_midi(this: &mut Engine, len: usize, send: impl FnMut(MidiEvent)) {
        Engine::take_midi(this, len, send)
    }
    let _: fn(&mut Engine) -> Option<Retired> = Engine::take_retired;
    let _: fn(&Engine) -> usize = Engine::voice_count;
    let _: fn(&Engine) -> Option<f64> = Engine::score_position;
    fn visit_plots(this: &mut Engine, visit: impl FnMut(Plot<'_>)) {
        Engine::visit_plots(this, visit)
    }
    fn visit_tables(this: &Engine, visit: impl FnMut(i32, &[f64])) {
        Engine::visit_tables(this, visit)
    }
    implements!(Engine: Send + Unpin);
}

fn plot<'a>(value: Plot<'a>) {
    let _: &'a str = value.name;
    let _: u32 = value.instrument;
    let _: PlotKind = value.kind;
    let _: &'a [f64] = value.points;
    implements!(Plot<'static>: Clone + Copy + Debug + AutoTraits);
}

fn plot_kind(value: PlotKind) {
    match value {
        PlotKind::Wave { seconds } => is::<f64>(seconds),
        PlotKind::Spectrum { first_hz, step_hz, in_decibels } => {
            is::<(f64, f64, bool)>((first_hz, step_hz, in_decibels))
        }
    }
    implements!(PlotKind: Clone + Copy + Debug + PartialEq + AutoTraits);
}
