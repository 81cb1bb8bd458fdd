//! The CLAP host's main thread.

mod processor;
mod requests;

use std::ops::{Deref, DerefMut};
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use clack_extensions::latency::PluginLatency;
use clack_extensions::params::{ParamInfoBuffer, PluginParams};
use clack_extensions::render::{PluginRender, RenderMode};
use clack_extensions::state::PluginState;
use clack_extensions::tail::PluginTail;
use clack_host::events::UnknownEvent;
use clack_host::events::event_types::{ParamModEvent, ParamValueEvent};
use clack_host::extensions::{Extension, PluginExtensionSide};
use clack_host::prelude::*;
pub use processor::{NoteEvent, Processor, ThreadUsage};
pub use requests::Requests;
use requests::{Handlers, MainThread, SharedRequests};
use serde_json::{Value, json};

use crate::common::{MAX_BLOCK_SAMPLES, parameter_index, state_of};

/// One instance of the plugin. A parameter goes by the name that it has with no patch, such as `Slot 1`.
pub struct Plugin {
    // Before the instance, which must outlive it.
    processor: Processor,
    instance: PluginInstance<Handlers>,
}

impl Deref for Plugin {
    type Target = Processor;

    fn deref(&self) -> &Processor {
        &self.processor
    }
}

impl DerefMut for Plugin {
    fn deref_mut(&mut self) -> &mut Processor {
        &mut self.processor
    }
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
        let shared = |_: &()| SharedRequests(Default::default(), std::thread::current().id());
        let instance = PluginInstance::<Handlers>::new(
            shared,
            |shared| MainThread(shared),
            &entry,
            id,
            &info,
        )?;
        Ok(Self { processor: Processor::new(), instance })
    }

    fn extension<E: Extension<ExtensionSide = PluginExtensionSide>>(&mut self) -> Result<E> {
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
        self.processor.started = Some(started.map_err(|_| anyhow!("the plugin does not start"))?);
        self.processor.sample_rate_hz = sample_rate_hz;
        Ok(())
    }

    pub fn deactivate(&mut self) {
        if let Some(started) = self.processor.started.take() {
            self.instance.deactivate(started.stop_processing());
        }
    }

    pub fn is_active(&self) -> bool {
        self.instance.is_active()
    }

    pub fn set_offline(&mut self, is_offline: bool) -> Result<()> {
        let mode = if is_offline { RenderMode::Offline } else { RenderMode::Realtime };
        Ok(self.extension::<PluginRender>()?.set(&self.instance.plugin_handle(), mode)?)
    }

    /// Calls the plugin back if it has asked, and gives all that it has asked since the last time.
    pub fn take_requests(&mut self) -> Requests {
        if self.instance.access_shared_handler(|shared| shared.0.lock().unwrap().callback) {
            self.instance.call_on_main_thread_callback();
        }
        self.instance.access_shared_handler(|shared| std::mem::take(&mut *shared.0.lock().unwrap()))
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
        self.restore(&state_of(&json!({ "format": 1, "csd": csd })))
    }

    pub fn latency_samples(&mut self) -> Result<usize> {
        Ok(self.extension::<PluginLatency>()?.get(&self.instance.plugin_handle()) as usize)
    }

    pub fn has_endless_tail(&mut self) -> Result<bool> {
        let tail = self.extension::<PluginTail>()?;
        let started = self.processor.started.as_mut().context("the plugin is not active")?;
        Ok(tail.get(&started.plugin_handle()).is_infinite())
    }

    /// Its id, the name that it has now, and its default.
    pub fn parameter_info(&mut self, name: &str) -> Result<(ClapId, String, f64)> {
        let (parameters, mut buffer) = (self.extension::<PluginParams>()?, ParamInfoBuffer::new());
        let info = parameters.get_info(
            &self.instance.plugin_handle(),
            parameter_index(name)? as u32,
            &mut buffer,
        );
        let info = info.with_context(|| format!("the plugin lacks `{name}`"))?;
        Ok((info.id, String::from_utf8_lossy(info.name).into_owned(), info.default_value))
    }

    /// While the plugin is active, this takes effect with the next block.
    fn send_to_parameters(&mut self, event: &UnknownEvent) -> Result<()> {
        self.processor.events.push(event);
        let parameters = self.extension::<PluginParams>()?;
        if let Some(mut handle) = self.instance.inactive_plugin_handle() {
            parameters.flush(
                &mut handle,
                &self.processor.events.as_input(),
                &mut OutputEvents::void(),
            );
            self.processor.events.clear();
        }
        Ok(())
    }

    /// The value is from 0 to 1, or else the number of a step.
    pub fn set_parameter(&mut self, name: &str, value: f64) -> Result<()> {
        let (id, ..) = self.parameter_info(name)?;
        self.send_to_parameters(ParamValueEvent::new(0, id, Pckn::match_all(), value).as_ref())
    }

    pub fn modulate(&mut self, name: &str, amount: f64) -> Result<()> {
        let (id, ..) = self.parameter_info(name)?;
        self.send_to_parameters(ParamModEvent::new(0, id, Pckn::match_all(), amount).as_ref())
    }

    /// Sends what would set a parameter, if it were in CLAP's own space of events.
    pub fn send_foreign_event(&mut self, name: &str, value: f64) -> Result<()> {
        let (id, ..) = self.parameter_info(name)?;
        let mut event = *ParamValueEvent::new(0, id, Pckn::match_all(), value).as_raw();
        event.header.space_id = 0xB33F;
        // SAFETY: the event is as long as its header says.
        self.send_to_parameters(unsafe { UnknownEvent::from_raw((&raw const event).cast()) })
    }

    pub fn parameter_value(&mut self, name: &str) -> Result<f64> {
        let (id, ..) = self.parameter_info(name)?;
        self.extension::<PluginParams>()?
            .get_value(&self.instance.plugin_handle(), id)
            .context("the parameter has no value")
    }

    pub fn parameter_text(&mut self, name: &str) -> Result<String> {
        let ((id, ..), value) = (self.parameter_info(name)?, self.parameter_value(name)?);
        let (parameters, mut buffer) = (self.extension::<PluginParams>()?, [0; 256]);
        let text =
            parameters.value_to_text(&self.instance.plugin_handle(), id, value, &mut buffer)?;
        Ok(String::from_utf8_lossy(text).into_owned())
    }
}

impl Drop for Plugin {
    fn drop(&mut self) {
        self.deactivate();
    }
}
