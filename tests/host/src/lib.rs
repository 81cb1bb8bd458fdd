//! A CLAP host with no screen and no sound card, whose transport is whatever its user says.

mod transport;

use std::path::Path;

use anyhow::{Context, Result, anyhow};
use clack_extensions::latency::PluginLatency;
use clack_extensions::params::{ParamInfoBuffer, PluginParams};
use clack_extensions::state::PluginState;
use clack_host::events::event_types::{MidiEvent, ParamValueEvent};
use clack_host::prelude::*;
use serde_json::{Value, json};
pub use transport::Transport;

pub const MAX_BLOCK_SAMPLES: usize = 4096;

/// A message and the sample of its block at which it comes.
pub type Midi = (usize, [u8; 3]);

struct Handlers;

impl HostHandlers for Handlers {
    type Shared<'a> = ();
    type MainThread<'a> = ();
    type AudioProcessor<'a> = ();
}

/// One instance of the plugin.
pub struct Plugin {
    // Before the instance, which must outlive it.
    processor: Option<StartedPluginAudioProcessor<Handlers>>,
    instance: PluginInstance<Handlers>,
    ports: [AudioPorts; 2],
    events: EventBuffer,
    sample_rate_hz: f64,
    pub transport: Transport,
    /// What the next block gets as its audio input, before silence.
    pub input: [Vec<f32>; 2],
    /// All that it has played and sent, with the samples counted from the start.
    pub output: [Vec<f32>; 2],
    pub sent_midi: Vec<Midi>,
}

impl Plugin {
    pub fn load(bundle: &Path) -> Result<Self> {
        // SAFETY: loading runs the library's own code, which is the plugin under test.
        let entry = unsafe { PluginEntry::load(bundle) }?;
        let factory = entry.get_plugin_factory().context("the bundle has no plugins")?;
        let id = factory
            .plugin_descriptors()
            .next()
            .and_then(|plugin| plugin.id())
            .context("the plugin has no id")?;
        let info = HostInfo::new("Endop's test host", "Endop", "", env!("CARGO_PKG_VERSION"))?;
        let instance = PluginInstance::<Handlers>::new(|_| (), |_| (), &entry, id, &info)?;
        let (ports, events) =
            ([(); 2].map(|()| AudioPorts::with_capacity(2, 1)), EventBuffer::new());
        let (transport, input, output, sent_midi) = Default::default();
        Ok(Self {
            processor: None,
            instance,
            ports,
            events,
            sample_rate_hz: 0.0,
            transport,
            input,
            output,
            sent_midi,
        })
    }

    fn extension<
        E: clack_host::extensions::Extension<
                ExtensionSide = clack_host::extensions::PluginExtensionSide,
            >,
    >(
        &mut self,
    ) -> Result<E> {
        self.instance.plugin_handle().get_extension().context("the plugin lacks an extension")
    }

    pub fn activate(&mut self, sample_rate_hz: f64) -> Result<()> {
        self.deactivate();
        let configuration = PluginAudioConfiguration {
            sample_rate: sample_rate_hz,
            min_frames_count: 1,
            max_frames_count: MAX_BLOCK_SAMPLES as u32,
        };
        let started = self.instance.activate(|_, _| (), configuration)?.start_processing();
        (self.processor, self.sample_rate_hz) =
            (Some(started.map_err(|_| anyhow!("the plugin does not start"))?), sample_rate_hz);
        Ok(())
    }

    fn deactivate(&mut self) {
        if let Some(processor) = self.processor.take() {
            self.instance.deactivate(processor.stop_processing());
        }
    }

    /// The state as JSON, in which each persisted field is JSON a second time.
    pub fn save(&mut self) -> Result<Value> {
        let mut bytes = Vec::new();
        self.extension::<PluginState>()?.save(&self.instance.plugin_handle(), &mut bytes)?;
        Ok(serde_json::from_slice(bytes.get(8..).context("the state has no length")?)?)
    }

    pub fn restore(&mut self, state: &Value) -> Result<()> {
        let json = state.to_string();
        let bytes = [&(json.len() as u64).to_le_bytes(), json.as_bytes()].concat();
        Ok(self
            .extension::<PluginState>()?
            .load(&self.instance.plugin_handle(), &mut &bytes[..])?)
    }

    /// Restores a state that holds nothing but this text.
    pub fn load_patch(&mut self, csd: &str) -> Result<()> {
        self.restore(&json!({ "version": "", "params": {}, "fields": { "patch": json!({ "format": 1, "csd": csd }).to_string() } }))
    }

    pub fn latency_samples(&mut self) -> Result<usize> {
        Ok(self.extension::<PluginLatency>()?.get(&self.instance.plugin_handle()) as usize)
    }

    fn parameter(&mut self, name: &str) -> Result<(PluginParams, ClapId)> {
        let parameters = self.extension::<PluginParams>()?;
        let (handle, mut buffer) = (self.instance.plugin_handle(), ParamInfoBuffer::new());
        let id = (0..parameters.count(&handle)).find_map(|index| {
            parameters
                .get_info(&handle, index, &mut buffer)
                .filter(|info| info.name == name.as_bytes())
                .map(|info| info.id)
        });
        Ok((parameters, id.with_context(|| format!("there is no parameter `{name}`"))?))
    }

    /// Takes effect with the next block. The value is from 0 to 1, or else the number of a step.
    pub fn set_parameter(&mut self, name: &str, value: f64) -> Result<()> {
        let (_, id) = self.parameter(name)?;
        self.events.push(&ParamValueEvent::new(0, id, Pckn::match_all(), value));
        Ok(())
    }

    pub fn parameter_text(&mut self, name: &str) -> Result<String> {
        let (parameters, id) = self.parameter(name)?;
        let (handle, mut buffer) = (self.instance.plugin_handle(), [0; 256]);
        let value = parameters.get_value(&handle, id).context("the parameter has no value")?;
        Ok(String::from_utf8_lossy(parameters.value_to_text(&handle, id, value, &mut buffer)?)
            .into_owned())
    }

    /// Processes one block, and moves the transport on.
    pub fn process(&mut self, len: usize, midi: &[Midi]) -> Result<()> {
        let start = self.output[0].len();
        midi.iter().for_each(|&(offset, bytes)| {
            self.events.push(&MidiEvent::new(offset as u32, 0, bytes))
        });
        self.input.iter_mut().for_each(|channel| channel.resize(channel.len().max(len), 0.0));
        self.output.iter_mut().for_each(|channel| channel.resize(start + len, 0.0));
        let [input_ports, output_ports] = &mut self.ports;
        let inputs =
            self.input.iter_mut().map(|channel| InputChannel::variable(&mut channel[..len]));
        let inputs = input_ports.with_input_buffers([AudioPortBuffer {
            latency: 0,
            channels: AudioPortBufferType::f32_input_only(inputs),
        }]);
        let outputs = self.output.iter_mut().map(|channel| &mut channel[start..]);
        let mut outputs = output_ports.with_output_buffers([AudioPortBuffer {
            latency: 0,
            channels: AudioPortBufferType::f32_output_only(outputs),
        }]);
        let (processor, mut sent) =
            (self.processor.as_mut().context("the plugin is not active")?, EventBuffer::new());
        processor.process(
            &inputs,
            &mut outputs,
            &self.events.as_input(),
            &mut sent.as_output(),
            None,
            Some(&self.transport.event()),
        )?;
        self.sent_midi.extend(sent.iter().filter_map(|event| {
            Some((start + event.header().time() as usize, transport::midi_of(event)?))
        }));
        self.events.clear();
        self.input.iter_mut().for_each(|channel| drop(channel.drain(..len)));
        self.transport.advance(len as f64 / self.sample_rate_hz);
        Ok(())
    }

    pub fn run(&mut self, samples: usize, block_samples: usize) -> Result<()> {
        (0..samples)
            .step_by(block_samples)
            .try_for_each(|start| self.process(block_samples.min(samples - start), &[]))
    }
}

impl Drop for Plugin {
    fn drop(&mut self) {
        self.deactivate();
    }
}
