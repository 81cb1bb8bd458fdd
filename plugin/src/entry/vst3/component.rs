//! A VST3 plugin's life, and what it tells its host.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError, mpsc};
use std::thread::{self, ThreadId};
use std::time::Duration;

use atomic_float::AtomicF64;
use nice_plug::prelude::AsyncExecutor;
use nice_plug::wrapper::vst3::Wrapper;
use vst3::Steinberg::Vst::RestartFlags_::{
    kLatencyChanged, kParamTitlesChanged, kParamValuesChanged,
};
use vst3::Steinberg::Vst::*;
use vst3::Steinberg::*;
use vst3::{Class, ComPtr};

use super::controller::parameter_info;
use super::events::MidiParameters;
use super::passed_through::pass_through;
use crate::entry::Instance;
use crate::news::News;
use crate::plugin::Endop;
use crate::session::Session;

pub(super) struct Vst3Plugin {
    pub inner: Wrapper<Endop>,
    pub instance: Instance,
    pub host: Arc<Vst3Host>,
    executor: Arc<OnceLock<AsyncExecutor<Endop>>>,
    pub midi_parameters: MidiParameters,
    pub rate_hz: AtomicF64,
    pub is_set_up_offline: AtomicBool,
    /// An inactive bus may have any pointers.
    pub is_input_active: AtomicBool,
    pub is_processing: AtomicBool,
}

impl Class for Vst3Plugin {
    type Interfaces = (
        IComponent,
        IEditController,
        IAudioProcessor,
        IMidiMapping,
        INoteExpressionController,
        IProcessContextRequirements,
        IUnitInfo,
    );
}

/// The host's handler, and the thread on which it was given.
#[derive(Default)]
pub(super) struct Vst3Host(Mutex<Option<(ComPtr<IComponentHandler>, ThreadId)>>);

impl Vst3Host {
    fn lock(&self) -> MutexGuard<'_, Option<(ComPtr<IComponentHandler>, ThreadId)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn set_handler(&self, handler: Option<ComPtr<IComponentHandler>>) {
        *self.lock() = handler.map(|handler| (handler, thread::current().id()));
    }

    fn is_main_thread(&self) -> bool {
        self.lock().as_ref().is_some_and(|(_, main)| *main == thread::current().id())
    }

    /// On the main thread. The news waits until there is a handler.
    fn tell(&self, session: &Session) {
        let Some((handler, _)) = self.lock().clone() else { return };
        let news = session.news().take();
        let flags = [
            (News::KNOBS, kParamTitlesChanged | kParamValuesChanged),
            (News::VALUES, kParamValuesChanged),
            (News::LATENCY, kLatencyChanged),
        ];
        let changes = flags
            .iter()
            .filter(|(own, _)| news.contains(*own))
            .fold(0, |all, (_, flags)| all | flags);
        // SAFETY: the handler is the host's, and this holds a reference to it.
        unsafe {
            if changes != 0 {
                handler.restartComponent(changes);
            }
            if let Some(handler) =
                handler.cast::<IComponentHandler2>().filter(|_| news.contains(News::EDITED))
            {
                handler.setDirty(1);
            }
        }
    }
}

/// On Linux the framework's instances share a thread, and the last to go aborts the host if that thread has met a
/// task of an instance that was gone. So one instance never goes.
fn keep_shared_thread() {
    static ONCE: std::sync::Once = std::sync::Once::new();
    if cfg!(target_os = "linux") {
        ONCE.call_once(|| std::mem::forget(Wrapper::<Endop>::new()));
    }
}

impl Vst3Plugin {
    pub fn new() -> Self {
        keep_shared_thread();
        let (session, host) = (Session::new(), Arc::<Vst3Host>::default());
        let (mut plugin, executor) =
            (Endop::new(&session), Arc::<OnceLock<AsyncExecutor<Endop>>>::default());
        plugin.executor = Arc::downgrade(&executor);
        let inner = plugin.hand_to(Wrapper::<Endop>::new);
        let id_of = |index| parameter_info(&inner, index as i32).map_or(0, |info| info.id);
        let instance = Instance::new(Arc::clone(&session), id_of);

        // The framework reaches the main thread only while the window is open, which is when edits are made.
        let (way, told, own_session) =
            (Arc::clone(&executor), Arc::clone(&host), Arc::downgrade(&session));
        session.news().connect(Some(Box::new(move || {
            let (host, session) = (Arc::clone(&told), own_session.clone());
            let tell = move || {
                let session = host.is_main_thread().then(|| session.upgrade()).flatten();
                session.iter().for_each(|session| host.tell(session));
            };
            way.get()
                .into_iter()
                .zip([tell])
                .for_each(|(way, tell)| way.execute_gui(Box::new(tell)));
        })));
        Self {
            midi_parameters: MidiParameters::of(&inner),
            inner,
            instance,
            host,
            executor,
            rate_hz: 0.0.into(),
            is_set_up_offline: false.into(),
            is_input_active: true.into(),
            is_processing: false.into(),
        }
    }
}

impl Drop for Vst3Plugin {
    fn drop(&mut self) {
        self.instance.session.news().connect(None);
        // The shared thread must come to the end of this instance's tasks while the instance is still there.
        let (has_run, waits) = mpsc::channel();
        if let Some(executor) = self.executor.get() {
            executor.execute_background(Box::new(move || _ = has_run.send(())));
            let _ = waits.recv_timeout(Duration::from_secs(5));
        }
        // SAFETY: it has no arguments.
        unsafe { self.terminate() };
    }
}

impl IPluginBaseTrait for Vst3Plugin {
    unsafe fn initialize(&self, _: *mut FUnknown) -> tresult {
        kResultOk
    }

    unsafe fn terminate(&self) -> tresult {
        // SAFETY: null takes the handler away.
        unsafe { self.setComponentHandler(std::ptr::null_mut()) }
    }
}

impl IComponentTrait for Vst3Plugin {
    pass_through! { IComponentTrait:
        fn getControllerClassId(class: *mut TUID) -> tresult;
        fn setIoMode(mode: IoMode) -> tresult;
        fn getBusCount(media: MediaType, direction: BusDirection) -> int32;
        fn getBusInfo(media: MediaType, direction: BusDirection, index: int32, info: *mut BusInfo) -> tresult;
        fn getRoutingInfo(input: *mut RoutingInfo, output: *mut RoutingInfo) -> tresult;
        fn getState(state: *mut IBStream) -> tresult;
    }

    unsafe fn activateBus(
        &self,
        media: MediaType,
        direction: BusDirection,
        index: int32,
        is_on: TBool,
    ) -> tresult {
        if (media, direction, index) == (MediaTypes_::kAudio as _, BusDirections_::kInput as _, 0) {
            self.is_input_active.store(is_on != 0, SeqCst);
        }
        // SAFETY: it takes no pointers.
        unsafe { self.inner.activateBus(media, direction, index, is_on) }
    }

    unsafe fn setActive(&self, is_on: TBool) -> tresult {
        if is_on == 0 {
            self.is_processing.store(false, SeqCst);
            self.instance.deactivate();
        } else if !self.instance.activate(self.rate_hz.load(SeqCst)) {
            return kResultFalse;
        }
        self.host.tell(&self.instance.session);
        kResultOk
    }

    unsafe fn setState(&self, state: *mut IBStream) -> tresult {
        // SAFETY: the framework asks the same of the host.
        let result = unsafe { IComponentTrait::setState(&self.inner, state) };
        self.instance.session.news().add(News::VALUES);
        self.host.tell(&self.instance.session);
        result
    }
}
