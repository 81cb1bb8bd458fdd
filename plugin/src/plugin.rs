//! What the plugin framework sees.

use std::sync::Arc;

use nice_plug::prelude::*;

use crate::audio::AudioProcessor;
use crate::editor;
use crate::session::Session;

pub struct Endop {
    session: Arc<Session>,
    audio: AudioProcessor,
}

impl Default for Endop {
    fn default() -> Self {
        let session = Session::new();
        #[cfg(feature = "standalone")]
        crate::command_line::apply(&session);
        Self { audio: AudioProcessor::new(&session), session }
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
    type SysExMessage = ();
    type BackgroundTask = ();

    fn params(&self) -> Arc<dyn Params> {
        self.session.clone()
    }

    fn editor(&mut self, _: AsyncExecutor<Self>) -> Option<Self::Editor> {
        #[cfg(feature = "standalone")]
        if crate::command_line::is_headless() {
            return None;
        }
        editor::window(&self.session)
    }

    fn activate(
        &mut self,
        layout: &AudioIOLayout,
        config: &BufferConfig,
        context: &mut impl ActivateContext<Self>,
    ) -> bool {
        self.session.prepare(config.sample_rate.into());
        let latency_samples = self
            .audio
            .activate(layout.main_input_channels.is_some(), config.max_buffer_size as usize);
        context.set_latency_samples(latency_samples);
        true
    }

    fn reset(&mut self) {
        self.audio.reset();
    }

    fn process(
        &mut self,
        buffer: &mut Buffer,
        _: &mut AuxiliaryBuffers,
        context: &mut impl ProcessContext<Self>,
    ) -> ProcessStatus {
        self.audio.process(buffer.as_slice(), context);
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
