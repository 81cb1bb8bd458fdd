//! What a plugin asks of the host.

use std::sync::Mutex;
use std::thread::{self, ThreadId};

use clack_extensions::latency::{HostLatency, HostLatencyImpl};
use clack_extensions::params::{
    HostParams, HostParamsImplMainThread, HostParamsImplShared, ParamClearFlags, ParamRescanFlags,
};
use clack_extensions::state::{HostState, HostStateImpl};
use clack_host::prelude::*;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Requests {
    pub callback: bool,
    pub restart: bool,
    pub new_latency: bool,
    pub new_names: bool,
    pub new_values: bool,
    pub is_dirty: bool,
    /// One that belongs on the main thread has come on another.
    pub on_wrong_thread: bool,
}

pub(super) struct Handlers;

pub(super) struct SharedRequests(pub Mutex<Requests>, pub ThreadId);

pub(super) struct MainThread<'a>(pub &'a SharedRequests);

impl HostHandlers for Handlers {
    type Shared<'a> = SharedRequests;
    type MainThread<'a> = MainThread<'a>;
    type AudioProcessor<'a> = ();

    fn declare_extensions(builder: &mut HostExtensions<Self>, _: &SharedRequests) {
        builder.register::<HostLatency>().register::<HostParams>().register::<HostState>();
    }
}

impl SharedHandler<'_> for SharedRequests {
    fn request_restart(&self) {
        self.0.lock().unwrap().restart = true;
    }

    fn request_process(&self) {}

    fn request_callback(&self) {
        self.0.lock().unwrap().callback = true;
    }
}

impl HostParamsImplShared for SharedRequests {
    fn request_flush(&self) {}
}

impl MainThread<'_> {
    fn note(&self, change: impl FnOnce(&mut Requests)) {
        let mut requests = self.0.0.lock().unwrap();
        requests.on_wrong_thread |= thread::current().id() != self.0.1;
        change(&mut requests);
    }
}

impl<'a> MainThreadHandler<'a> for MainThread<'a> {}

impl HostParamsImplMainThread for MainThread<'_> {
    fn rescan(&self, flags: ParamRescanFlags) {
        self.note(|requests| {
            requests.new_names |= flags.contains(ParamRescanFlags::INFO);
            requests.new_values |= flags.contains(ParamRescanFlags::VALUES);
        });
    }

    fn clear(&self, _: ClapId, _: ParamClearFlags) {}
}

impl HostStateImpl for MainThread<'_> {
    fn mark_dirty(&self) {
        self.note(|requests| requests.is_dirty = true);
    }
}

impl HostLatencyImpl for MainThread<'_> {
    fn changed(&self) {
        self.note(|requests| requests.new_latency = true);
    }
}
