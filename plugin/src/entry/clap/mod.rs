//! The CLAP entry point, and a plugin's life.

mod events;
mod extensions;
mod parameters;
mod process;

use std::ffi::{CStr, c_char, c_void};
use std::ptr;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicU32};
use std::sync::{Arc, LazyLock, OnceLock};

use clap_sys::entry::clap_plugin_entry;
use clap_sys::ext::latency::{CLAP_EXT_LATENCY, clap_host_latency};
use clap_sys::ext::params::{
    CLAP_EXT_PARAMS, CLAP_PARAM_RESCAN_INFO, CLAP_PARAM_RESCAN_TEXT, CLAP_PARAM_RESCAN_VALUES,
    clap_host_params,
};
use clap_sys::ext::state::{CLAP_EXT_STATE, clap_host_state};
use clap_sys::factory::plugin_factory::{CLAP_PLUGIN_FACTORY_ID, clap_plugin_factory};
use clap_sys::host::clap_host;
use clap_sys::plugin::{clap_plugin, clap_plugin_descriptor};
use clap_sys::version::CLAP_VERSION;
use nice_plug::wrapper::clap::{PluginDescriptor, Wrapper};

use super::Instance;
use crate::news::News;
use crate::plugin::Endop;
use crate::session::Session;

#[unsafe(no_mangle)]
pub static clap_entry: clap_plugin_entry = clap_plugin_entry {
    clap_version: CLAP_VERSION,
    init: Some(open_library),
    deinit: Some(close_library),
    get_factory: Some(get_factory),
};

static FACTORY: clap_plugin_factory = clap_plugin_factory {
    get_plugin_count: Some(get_plugin_count),
    get_plugin_descriptor: Some(get_plugin_descriptor),
    create_plugin: Some(create_plugin),
};

static DESCRIPTOR: LazyLock<PluginDescriptor> =
    LazyLock::new(PluginDescriptor::for_plugin::<Endop>);

extern "C" fn open_library(_: *const c_char) -> bool {
    nice_plug::wrapper::setup_logger::<Endop>();
    true
}

extern "C" fn close_library() {}

unsafe extern "C" fn get_factory(id: *const c_char) -> *const c_void {
    // SAFETY: the host gives a C string, or null.
    let is_known = !id.is_null() && unsafe { CStr::from_ptr(id) } == CLAP_PLUGIN_FACTORY_ID;
    if is_known { (&raw const FACTORY).cast() } else { ptr::null() }
}

extern "C" fn get_plugin_count(_: *const clap_plugin_factory) -> u32 {
    1
}

extern "C" fn get_plugin_descriptor(
    _: *const clap_plugin_factory,
    index: u32,
) -> *const clap_plugin_descriptor {
    if index == 0 { DESCRIPTOR.clap_plugin_descriptor() } else { ptr::null() }
}

/// A host, which outlives its plugins.
#[derive(Clone, Copy)]
struct ClapHost(&'static clap_host);

impl ClapHost {
    /// # Safety
    /// `T` is the extension with this id.
    unsafe fn extension<T>(self, id: &CStr) -> Option<&'static T> {
        // SAFETY: the caller's promise, and an extension lives as long as its host.
        unsafe { self.0.get_extension?(self.0, id.as_ptr()).cast::<T>().as_ref() }
    }

    /// Calls one of the host's own functions that take nothing else, if it has it.
    fn call(self, function: Option<unsafe extern "C" fn(*const clap_host)>) {
        // SAFETY: the function is this host's.
        function.into_iter().for_each(|function| unsafe { function(self.0) });
    }
}

/// The host's pointer to the plugin is one to all of this. Its `plugin_data` is the framework's, so that the
/// framework's functions can be given to the host as they are.
#[repr(C)]
struct ClapPlugin {
    own: clap_plugin,
    inner: clap_plugin,
    /// The framework's, which holds the window.
    wrapper: Arc<Wrapper<Endop>>,
    host: ClapHost,
    session: Arc<Session>,
    /// Made by `init`.
    instance: OnceLock<Instance>,
    is_active: AtomicBool,
    /// It may change only during activation.
    latency_samples: AtomicU32,
}

impl ClapPlugin {
    /// # Safety
    /// The pointer is one that `create_plugin` has given, and that has not been destroyed.
    unsafe fn of<'a>(plugin: *const clap_plugin) -> &'a Self {
        // SAFETY: the caller's promise.
        unsafe { &*plugin.cast() }
    }

    /// # Safety
    /// `T` is the extension with this id.
    unsafe fn inner_extension<T>(&self, id: &CStr) -> Option<&T> {
        // SAFETY: the caller's promise.
        unsafe { self.inner.get_extension?(&self.own, id.as_ptr()).cast::<T>().as_ref() }
    }

    /// On the main thread.
    fn tell_host(&self) {
        let (news, host) = (self.session.news().take(), self.host);
        let mut changes = 0;
        if news.contains(News::KNOBS) {
            changes |= CLAP_PARAM_RESCAN_INFO | CLAP_PARAM_RESCAN_TEXT;
        }
        if news.contains(News::VALUES) {
            changes |= CLAP_PARAM_RESCAN_VALUES;
        }
        // SAFETY: each id is that of its type, and the functions are this host's.
        unsafe {
            let parameters =
                host.extension::<clap_host_params>(CLAP_EXT_PARAMS).filter(|_| changes != 0);
            parameters
                .and_then(|own| own.rescan)
                .into_iter()
                .for_each(|rescan| rescan(host.0, changes));
            let state = host
                .extension::<clap_host_state>(CLAP_EXT_STATE)
                .filter(|_| news.contains(News::EDITED));
            host.call(state.and_then(|state| state.mark_dirty));
        }
        let has_new_latency =
            self.session.state().latency_samples != self.latency_samples.load(SeqCst);
        if news.contains(News::LATENCY) && has_new_latency && self.is_active.load(SeqCst) {
            host.call(host.0.request_restart);
        }
    }
}

unsafe extern "C" fn create_plugin(
    _: *const clap_plugin_factory,
    host: *const clap_host,
    id: *const c_char,
) -> *const clap_plugin {
    // SAFETY: the host gives itself and a C string, or nulls.
    unsafe {
        if host.is_null() || id.is_null() || CStr::from_ptr(id) != DESCRIPTOR.clap_id() {
            return ptr::null();
        }
        let session = Session::new();
        let wrapper = Endop::new(&session).hand_to(|| Wrapper::<Endop>::new(host));
        let inner = *wrapper.clap_plugin.borrow();
        let own = clap_plugin {
            init: Some(init),
            destroy: Some(destroy),
            activate: Some(activate),
            deactivate: Some(deactivate),
            start_processing: Some(start_processing),
            stop_processing: Some(stop_processing),
            reset: Some(reset),
            process: Some(process::process),
            get_extension: Some(extensions::get_extension),
            on_main_thread: Some(on_main_thread),
            ..inner
        };
        let (instance, is_active, latency_samples) = Default::default();
        let plugin = ClapPlugin {
            own,
            inner,
            wrapper,
            host: ClapHost(&*host),
            session,
            instance,
            is_active,
            latency_samples,
        };
        Box::into_raw(Box::new(plugin)).cast()
    }
}

unsafe extern "C" fn init(plugin: *const clap_plugin) -> bool {
    // SAFETY: the host gives its plugin, which is the framework's as well.
    let (own, is_ready) = unsafe {
        let own = ClapPlugin::of(plugin);
        (own, own.inner.init.is_some_and(|init| init(plugin)))
    };
    let id_of = |index| own.parameter_info(index as u32).map_or(0, |info| info.id);
    let instance = own.instance.get_or_init(|| Instance::new(Arc::clone(&own.session), id_of));
    own.latency_samples.store(instance.latency_samples(), SeqCst);
    let host = own.host;
    own.session.news().connect(Some(Box::new(move || host.call(host.0.request_callback))));
    is_ready
}

unsafe extern "C" fn destroy(plugin: *const clap_plugin) {
    // SAFETY: the host gives its plugin, for the last time.
    let own = unsafe { Box::from_raw(plugin.cast::<ClapPlugin>().cast_mut()) };
    own.session.news().connect(None);
}

unsafe extern "C" fn activate(plugin: *const clap_plugin, rate_hz: f64, _: u32, _: u32) -> bool {
    // SAFETY: the host gives its plugin.
    let own = unsafe { ClapPlugin::of(plugin) };
    let Some(instance) = own.instance.get().filter(|instance| instance.activate(rate_hz)) else {
        return false;
    };
    let latency_samples = instance.latency_samples();
    if own.latency_samples.swap(latency_samples, SeqCst) != latency_samples {
        // SAFETY: the id is that of the type.
        let latency = unsafe { own.host.extension::<clap_host_latency>(CLAP_EXT_LATENCY) };
        own.host.call(latency.and_then(|latency| latency.changed));
    }
    own.is_active.store(true, SeqCst);
    true
}

unsafe extern "C" fn deactivate(plugin: *const clap_plugin) {
    // SAFETY: the host gives its plugin.
    let own = unsafe { ClapPlugin::of(plugin) };
    own.is_active.store(false, SeqCst);
    own.instance.get().into_iter().for_each(Instance::deactivate);
}

/// Notes may have ended unseen since processing stopped.
unsafe extern "C" fn start_processing(plugin: *const clap_plugin) -> bool {
    // SAFETY: the host gives its plugin.
    unsafe { reset(plugin) };
    true
}

extern "C" fn stop_processing(_: *const clap_plugin) {}

unsafe extern "C" fn reset(plugin: *const clap_plugin) {
    // SAFETY: the host gives its plugin.
    unsafe { ClapPlugin::of(plugin) }.instance.get().into_iter().for_each(Instance::reset);
}

unsafe extern "C" fn on_main_thread(plugin: *const clap_plugin) {
    // SAFETY: the host gives its plugin, which is the framework's as well.
    unsafe {
        let own = ClapPlugin::of(plugin);
        own.inner.on_main_thread.into_iter().for_each(|function| function(plugin));
        own.tell_host();
    }
}
