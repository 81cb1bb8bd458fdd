//! What the plugin framework sees. It supplies the window, the ports, the text of parameters and the format
//! of the state. It plays only for the standalone's own sound devices.

use std::cell::{Cell, RefCell};
use std::sync::{Arc, OnceLock, Weak};

use endop_dsp::Input;
use nice_plug::midi::MidiResult;
use nice_plug::prelude::*;

use crate::audio::{self, AudioProcessor, HostBlock, HostTransport, midi_length};
use crate::editor;
use crate::session::Session;

pub struct Endop {
    pub session: Arc<Session>,
    /// Unless something else plays the session.
    pub audio: Option<AudioProcessor>,
    has_input: bool,
    pub has_window: bool,
    /// Gets the framework's way to other threads. In the standalone, that would keep its own holder alive.
    pub executor: Weak<OnceLock<AsyncExecutor<Self>>>,
}

thread_local! {
    static NEXT_PLUGIN: RefCell<Option<Endop>> = const { RefCell::new(None) };
}

impl Endop {
    pub fn new(session: &Arc<Session>) -> Self {
        Self {
            session: Arc::clone(session),
            audio: None,
            has_input: false,
            has_window: true,
            executor: Weak::new(),
        }
    }

    /// The framework makes its plugin with no arguments. While `wrap` runs, it gets this one.
    pub fn hand_to<Wrapper>(self, wrap: impl FnOnce() -> Wrapper) -> Wrapper {
        NEXT_PLUGIN.set(Some(self));
        let wrapper = wrap();
        NEXT_PLUGIN.take();
        wrapper
    }
}

impl Default for Endop {
    fn default() -> Self {
        NEXT_PLUGIN.take().unwrap_or_else(|| Self::new(&Session::new()))
    }
}

/// A MIDI message with its true length. The framework would send three bytes of any that it knows.
#[derive(Clone, Debug, PartialEq)]
pub struct BareMidi([u8; 3]);

impl SysExMessage for BareMidi {
    type Buffer = [u8; 3];

    fn from_buffer(_: &[u8]) -> Option<Self> {
        None
    }

    fn as_buffer(&self) -> ([u8; 3], usize) {
        (self.0, midi_length(self.0[0]))
    }
}

const fn layout(inputs: u32) -> AudioIOLayout {
    AudioIOLayout {
        main_input_channels: NonZeroU32::new(inputs),
        main_output_channels: NonZeroU32::new(2),
        ..AudioIOLayout::const_default()
    }
}

impl Plugin for Endop {
    const NAME: &'static str = "Endop";
    const VENDOR: &'static str = "Endop";
    const URL: &'static str = "";
    const EMAIL: &'static str = "";
    const VERSION: &'static str = env!("CARGO_PKG_VERSION");
    const AUDIO_IO_LAYOUTS: &'static [AudioIOLayout] = &[layout(2), layout(0)];
    const MIDI_INPUT: MidiConfig = MidiConfig::MidiCCs;
    const MIDI_OUTPUT: MidiConfig = MidiConfig::MidiCCs;

    type Editor = editor::EditorWindow;
    type SysExMessage = BareMidi;
    type BackgroundTask = Box<dyn FnOnce() + Send>;

    fn params(&self) -> Arc<dyn Params> {
        self.session.clone()
    }

    fn task_executor(&mut self) -> TaskExecutor<Self> {
        Box::new(|task| task())
    }

    fn editor(&mut self, executor: AsyncExecutor<Self>) -> Option<Self::Editor> {
        if let Some(place) = self.executor.upgrade() {
            place.get_or_init(|| executor);
        }
        self.has_window.then(|| editor::window(&self.session))?
    }

    fn activate(
        &mut self,
        layout: &AudioIOLayout,
        config: &BufferConfig,
        _: &mut impl ActivateContext<Self>,
    ) -> bool {
        self.has_input = layout.main_input_channels.is_some();
        self.audio
            .iter_mut()
            .for_each(|audio| audio.activate(&self.session, config.sample_rate.into()));
        true
    }

    fn process(
        &mut self,
        buffer: &mut Buffer,
        _: &mut AuxiliaryBuffers,
        context: &mut impl ProcessContext<Self>,
    ) -> ProcessStatus {
        let (Some(audio), samples) = (&mut self.audio, 0..buffer.samples()) else {
            return ProcessStatus::KeepAlive;
        };
        audio::guard(|| {
            while let Some(event) = context.next_event() {
                if let Some(MidiResult::Basic(bytes)) = event.as_midi() {
                    audio.events.add(event.timing() as usize, Input::Midi(bytes));
                }
            }
            let mut channels = buffer.as_slice().iter_mut();
            let outputs =
                [(); 2].map(|()| Some(Cell::from_mut(&mut **channels.next()?).as_slice_of_cells()));
            // A sound device has no transport, and the framework's stand-in is always playing.
            let Transport { time_sig_numerator, time_sig_denominator, .. } = *context.transport();
            let transport = HostTransport {
                time_signature: time_sig_numerator.zip(time_sig_denominator),
                ..HostTransport::default()
            };
            let inputs = outputs.map(|output| output.filter(|_| self.has_input));
            audio.process(&HostBlock { inputs, outputs, samples, transport });
            for event in audio.take_midi() {
                let (timing, message) = (event.offset_samples as u32, BareMidi(event.bytes));
                // A device that has no room for the message does without.
                let _ = context.try_send_event(NoteEvent::MidiSysEx { timing, message });
            }
        });
        ProcessStatus::KeepAlive
    }
}

// Projects find the plugin by these ids, so they never change.
impl ClapPlugin for Endop {
    const CLAP_ID: &'static str = "org.endop.endop";
    const CLAP_DESCRIPTION: Option<&'static str> =
        Some("Plays Csound orchestras and scores in time with the host");
    const CLAP_MANUAL_URL: Option<&'static str> = None;
    const CLAP_SUPPORT_URL: Option<&'static str> = None;
    const CLAP_FEATURES: &'static [ClapFeature] =
        &[ClapFeature::Instrument, ClapFeature::Synthesizer, ClapFeature::Stereo];
}

impl Vst3Plugin for Endop {
    const VST3_CLASS_ID: [u8; 16] = *b"EndopCsoundInstr";
    const VST3_SUBCATEGORIES: &'static [Vst3SubCategory] =
        &[Vst3SubCategory::Instrument, Vst3SubCategory::Synth];
}
