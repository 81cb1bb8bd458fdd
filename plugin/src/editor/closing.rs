//! Tells the editor that its window has closed, which the framework offers to do and never does.

use std::error::Error;
use std::sync::Arc;

use nice_plug::context::gui::GuiContext;
use nice_plug::editor::dpi::NativeSize;
use nice_plug::editor::{
    Editor, EditorHandle, HostMethods, ParentWindowHandle, ResizeHint, SpawnedEditor,
};

/// Passes everything on to the framework's editor.
pub struct ClosingEditor<E> {
    inner: E,
    on_close: Arc<dyn Fn() + Send + Sync>,
}

pub struct ClosingHandle<H>(H);

/// It is dropped after the window that it is paired with.
pub struct CloseSignal(Arc<dyn Fn() + Send + Sync>);

impl Drop for CloseSignal {
    fn drop(&mut self) {
        self.0();
    }
}

impl<E> ClosingEditor<E> {
    pub fn new(inner: E, on_close: impl Fn() + Send + Sync + 'static) -> Self {
        Self { inner, on_close: Arc::new(on_close) }
    }
}

impl<E: Editor> Editor for ClosingEditor<E> {
    type Handle = ClosingHandle<E::Handle>;

    fn spawn(
        &self,
        parent: Option<ParentWindowHandle>,
        waits_for_parent: bool,
        scale: Option<f64>,
        context: GuiContext,
        host: Option<HostMethods>,
    ) -> Result<SpawnedEditor<Self::Handle>, Box<dyn Error>> {
        let signal = CloseSignal(Arc::clone(&self.on_close));
        let SpawnedEditor { handle, window } =
            self.inner.spawn(parent, waits_for_parent, scale, context, host)?;
        Ok(SpawnedEditor { handle: ClosingHandle(handle), window: (window, signal) })
    }

    fn size(&self) -> NativeSize<u32> {
        self.inner.size()
    }

    fn resize_hint(&self) -> ResizeHint {
        self.inner.resize_hint()
    }

    unsafe fn assume_standalone_in_process(&self) {
        // SAFETY: the caller makes the same promise.
        unsafe { self.inner.assume_standalone_in_process() }
    }
}

impl<H: EditorHandle> EditorHandle for ClosingHandle<H> {
    type Window = (H::Window, CloseSignal);
    type Error = H::Error;

    fn run_until_closed((window, _signal): Self::Window) -> Result<(), H::Error> {
        H::run_until_closed(window)
    }

    fn set_parent(
        &self,
        parent: ParentWindowHandle,
        (window, _): &Self::Window,
    ) -> Result<(), H::Error> {
        self.0.set_parent(parent, window)
    }

    fn show(&self, (window, _): &Self::Window) -> Result<(), H::Error> {
        self.0.show(window)
    }

    fn hide(&self, (window, _): &Self::Window) -> Result<(), H::Error> {
        self.0.hide(window)
    }

    fn set_size(&self, size: NativeSize<u32>, (window, _): &Self::Window) -> Result<(), H::Error> {
        self.0.set_size(size, window)
    }

    fn adjust_size(
        &self,
        size: NativeSize<u32>,
        (window, _): &Self::Window,
    ) -> Option<NativeSize<u32>> {
        self.0.adjust_size(size, window)
    }

    fn set_fallback_scale_factor(
        &self,
        scale: f64,
        (window, _): &Self::Window,
    ) -> Result<(), H::Error> {
        self.0.set_fallback_scale_factor(scale, window)
    }

    fn host_main_thread_callback(&self, (window, _): &Self::Window) {
        self.0.host_main_thread_callback(window);
    }

    fn state_changed(&self) {
        self.0.state_changed();
    }

    // The editor watches the parameters itself.
    fn param_value_changed(&self, _: &str, _: f32) {}

    fn param_modulation_changed(&self, _: &str, _: f32) {}
}
