//! CLAP's parameters, each slot with the name and the default of its knob.

use std::ffi::c_char;
use std::mem::MaybeUninit;
use std::ptr;

use clap_sys::events::{clap_input_events, clap_output_events};
use clap_sys::ext::params::{CLAP_EXT_PARAMS, clap_param_info, clap_plugin_params};
use clap_sys::plugin::clap_plugin;

use super::ClapPlugin;
use super::events::{each_event, take_parameter};

pub static PARAMETERS: clap_plugin_params = clap_plugin_params {
    count: Some(count),
    get_info: Some(get_info),
    get_value: Some(get_value),
    value_to_text: Some(value_to_text),
    text_to_value: Some(text_to_value),
    flush: Some(flush),
};

impl ClapPlugin {
    fn inner_parameters(&self) -> Option<&clap_plugin_params> {
        // SAFETY: the id is that of the type.
        unsafe { self.inner_extension(CLAP_EXT_PARAMS) }
    }

    pub fn parameter_info(&self, index: u32) -> Option<clap_param_info> {
        let mut info = MaybeUninit::uninit();
        // SAFETY: the framework fills in the info of a parameter that it has.
        let mut info = unsafe {
            let get_info =
                self.inner_parameters()?.get_info.filter(|_| index < count(&self.own))?;
            get_info(&self.own, index, info.as_mut_ptr()).then(|| info.assume_init())?
        };
        if let Some(knob) = self.session.parameters.knob_at(index as usize) {
            let name = &knob.label[..knob.label.floor_char_boundary(info.name.len() - 1)];
            info.name.fill(0);
            info.name.iter_mut().zip(name.bytes()).for_each(|(to, from)| *to = from as c_char);
            info.default_value = knob.position(knob.default).into();
        }
        Some(info)
    }

    /// Has the framework send the editor's gestures.
    ///
    /// # Safety
    /// `sent` is null or the host's list.
    pub unsafe fn send_gestures(&self, sent: *const clap_output_events) {
        // SAFETY: the caller's promise.
        unsafe {
            sent.as_ref().into_iter().for_each(|sent| self.wrapper.handle_out_events(sent, 0))
        }
    }
}

unsafe extern "C" fn count(plugin: *const clap_plugin) -> u32 {
    // SAFETY: the host gives its plugin, which is the framework's as well.
    unsafe {
        ClapPlugin::of(plugin)
            .inner_parameters()
            .and_then(|inner| inner.count)
            .map_or(0, |count| count(plugin))
    }
}

unsafe extern "C" fn get_info(
    plugin: *const clap_plugin,
    index: u32,
    info: *mut clap_param_info,
) -> bool {
    // SAFETY: the host gives its plugin, and room for the answer.
    unsafe {
        let found = ClapPlugin::of(plugin).parameter_info(index).filter(|_| !info.is_null());
        found.map(|found| ptr::write(info, found)).is_some()
    }
}

/// Without any modulation, which the framework would add.
unsafe extern "C" fn get_value(plugin: *const clap_plugin, id: u32, value: *mut f64) -> bool {
    // SAFETY: the host gives its plugin, whose session holds the parameter, and room for the answer.
    unsafe {
        let parameter =
            ClapPlugin::of(plugin).instance.get().and_then(|instance| instance.parameter(id));
        let Some(parameter) = parameter.filter(|_| !value.is_null()) else { return false };
        let position = f64::from(parameter.unmodulated_normalized_value());
        *value = parameter.step_count().map_or(position, |steps| (position * steps as f64).round());
    }
    true
}

unsafe extern "C" fn value_to_text(
    plugin: *const clap_plugin,
    id: u32,
    value: f64,
    text: *mut c_char,
    bytes: u32,
) -> bool {
    // SAFETY: the framework asks the same of the host.
    unsafe {
        let inner = ClapPlugin::of(plugin).inner_parameters().and_then(|inner| inner.value_to_text);
        value.is_finite() && inner.is_some_and(|inner| inner(plugin, id, value, text, bytes))
    }
}

unsafe extern "C" fn text_to_value(
    plugin: *const clap_plugin,
    id: u32,
    text: *const c_char,
    value: *mut f64,
) -> bool {
    // SAFETY: the framework asks the same of the host.
    unsafe {
        let inner = ClapPlugin::of(plugin).inner_parameters().and_then(|inner| inner.text_to_value);
        inner.is_some_and(|inner| inner(plugin, id, text, value))
    }
}

unsafe extern "C" fn flush(
    plugin: *const clap_plugin,
    given: *const clap_input_events,
    sent: *const clap_output_events,
) {
    // SAFETY: the host gives its plugin and its lists.
    unsafe {
        let own = ClapPlugin::of(plugin);
        if let Some(instance) = own.instance.get() {
            each_event(given).for_each(|event| take_parameter(instance, event));
        }
        own.send_gestures(sent);
    }
}
