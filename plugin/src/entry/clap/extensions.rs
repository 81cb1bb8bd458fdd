//! The extensions in which the framework's answers are replaced.

use std::ffi::{CStr, c_char, c_void};
use std::ptr;
use std::sync::atomic::Ordering::SeqCst;

use clap_sys::ext::gui::{CLAP_EXT_GUI, clap_host_gui};
use clap_sys::ext::latency::{CLAP_EXT_LATENCY, clap_plugin_latency};
use clap_sys::ext::note_ports::{
    CLAP_EXT_NOTE_PORTS, CLAP_NOTE_DIALECT_MIDI_MPE, clap_note_port_info, clap_plugin_note_ports,
};
use clap_sys::ext::params::CLAP_EXT_PARAMS;
use clap_sys::ext::render::{
    CLAP_EXT_RENDER, CLAP_RENDER_OFFLINE, CLAP_RENDER_REALTIME, clap_plugin_render,
};
use clap_sys::ext::state::{CLAP_EXT_STATE, clap_plugin_state};
use clap_sys::ext::tail::{CLAP_EXT_TAIL, clap_plugin_tail};
use clap_sys::plugin::clap_plugin;
use clap_sys::stream::{clap_istream, clap_ostream};

use super::ClapPlugin;
use super::parameters::PARAMETERS;

static LATENCY: clap_plugin_latency = clap_plugin_latency { get: Some(latency) };
static TAIL: clap_plugin_tail = clap_plugin_tail { get: Some(tail) };
static RENDER: clap_plugin_render = clap_plugin_render {
    has_hard_realtime_requirement: Some(needs_real_time),
    set: Some(set_render_mode),
};
static STATE: clap_plugin_state = clap_plugin_state { save: Some(save), load: Some(load) };
static NOTE_PORTS: clap_plugin_note_ports =
    clap_plugin_note_ports { count: Some(count_note_ports), get: Some(note_port) };

pub unsafe extern "C" fn get_extension(
    plugin: *const clap_plugin,
    id: *const c_char,
) -> *const c_void {
    if id.is_null() {
        return ptr::null();
    }
    // SAFETY: the host gives its plugin and a C string.
    unsafe {
        let (own, id) = (ClapPlugin::of(plugin), CStr::from_ptr(id));
        match id {
            _ if id == CLAP_EXT_LATENCY => (&raw const LATENCY).cast(),
            _ if id == CLAP_EXT_TAIL => (&raw const TAIL).cast(),
            _ if id == CLAP_EXT_RENDER => (&raw const RENDER).cast(),
            _ if id == CLAP_EXT_STATE => (&raw const STATE).cast(),
            _ if id == CLAP_EXT_NOTE_PORTS => (&raw const NOTE_PORTS).cast(),
            _ if id == CLAP_EXT_PARAMS => (&raw const PARAMETERS).cast(),
            // The framework would panic on making a window for such a host.
            _ if id == CLAP_EXT_GUI && own.host.extension::<clap_host_gui>(id).is_none() => {
                ptr::null()
            }
            _ => own.inner.get_extension.map_or(ptr::null(), |get| get(plugin, id.as_ptr())),
        }
    }
}

unsafe extern "C" fn latency(plugin: *const clap_plugin) -> u32 {
    // SAFETY: the host gives its plugin.
    unsafe { ClapPlugin::of(plugin) }.latency_samples.load(SeqCst)
}

/// A patch can sound for ever.
extern "C" fn tail(_: *const clap_plugin) -> u32 {
    u32::MAX
}

extern "C" fn needs_real_time(_: *const clap_plugin) -> bool {
    false
}

unsafe extern "C" fn set_render_mode(plugin: *const clap_plugin, mode: i32) -> bool {
    // SAFETY: the host gives its plugin.
    let instance = unsafe { ClapPlugin::of(plugin) }.instance.get();
    let instance = instance.filter(|_| [CLAP_RENDER_REALTIME, CLAP_RENDER_OFFLINE].contains(&mode));
    instance.map(|instance| instance.set_bouncing(mode == CLAP_RENDER_OFFLINE)).is_some()
}

unsafe extern "C" fn save(plugin: *const clap_plugin, stream: *const clap_ostream) -> bool {
    // SAFETY: the host gives its plugin, which is the framework's as well, and a stream.
    unsafe {
        let state = ClapPlugin::of(plugin).inner_extension::<clap_plugin_state>(CLAP_EXT_STATE);
        state.and_then(|state| state.save).is_some_and(|save| save(plugin, stream))
    }
}

unsafe extern "C" fn load(plugin: *const clap_plugin, stream: *const clap_istream) -> bool {
    // SAFETY: the host gives its plugin, which is the framework's as well, and a stream.
    unsafe {
        let own = ClapPlugin::of(plugin);
        let state = own.inner_extension::<clap_plugin_state>(CLAP_EXT_STATE);
        let has_loaded =
            state.and_then(|state| state.load).is_some_and(|load| load(plugin, stream));
        own.tell_host();
        has_loaded
    }
}

extern "C" fn count_note_ports(_: *const clap_plugin, _: bool) -> u32 {
    1
}

unsafe extern "C" fn note_port(
    plugin: *const clap_plugin,
    index: u32,
    is_input: bool,
    info: *mut clap_note_port_info,
) -> bool {
    // SAFETY: the host gives its plugin, which is the framework's as well, and room for the answer.
    unsafe {
        let ports =
            ClapPlugin::of(plugin).inner_extension::<clap_plugin_note_ports>(CLAP_EXT_NOTE_PORTS);
        let get = ports.and_then(|ports| ports.get).filter(|_| !info.is_null());
        let exists = get.is_some_and(|get| get(plugin, index, is_input, info));
        if exists && is_input {
            (*info).supported_dialects |= CLAP_NOTE_DIALECT_MIDI_MPE;
        }
        exists
    }
}
