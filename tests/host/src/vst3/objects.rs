//! What the VST3 host hands to a plugin.

use std::cell::RefCell;
use std::ffi::c_void;
use std::io::{Cursor, Read, Seek, SeekFrom, Write};
use std::sync::Mutex;
use std::thread::{self, ThreadId};

use vst3::Steinberg::Vst::*;
use vst3::Steinberg::*;
use vst3::{Class, ComWrapper};

/// # Safety
/// `place` is null, or room for the answer.
unsafe fn answer<T>(place: *mut T, value: Option<T>) -> tresult {
    let Some(value) = value else { return kInvalidArgument };
    if !place.is_null() {
        // SAFETY: the caller's promise.
        unsafe { place.write(value) };
    }
    kResultOk
}

pub struct Stream(pub RefCell<Cursor<Vec<u8>>>);

impl Class for Stream {
    type Interfaces = (IBStream,);
}

impl IBStreamTrait for Stream {
    unsafe fn read(&self, buffer: *mut c_void, len: int32, done: *mut int32) -> tresult {
        let mut bytes = vec![0; len as usize];
        let count = self.0.borrow_mut().read(&mut bytes).unwrap_or(0);
        // SAFETY: the plugin gives room for so many bytes, and for the answer.
        unsafe {
            buffer.cast::<u8>().copy_from(bytes.as_ptr(), count);
            answer(done, Some(count as int32))
        }
    }

    unsafe fn write(&self, buffer: *mut c_void, len: int32, done: *mut int32) -> tresult {
        // SAFETY: the plugin gives so many bytes, and room for the answer.
        unsafe {
            let written =
                self.0.borrow_mut().write(std::slice::from_raw_parts(buffer.cast(), len as usize));
            answer(done, written.ok().map(|count| count as int32))
        }
    }

    unsafe fn seek(&self, offset: int64, mode: int32, place: *mut int64) -> tresult {
        let target =
            [SeekFrom::Start(offset as u64), SeekFrom::Current(offset), SeekFrom::End(offset)];
        let reached = self.0.borrow_mut().seek(target[mode as usize]);
        // SAFETY: the plugin gives room for the answer.
        unsafe { answer(place, reached.ok().map(|place| place as int64)) }
    }

    unsafe fn tell(&self, place: *mut int64) -> tresult {
        // SAFETY: the same promise.
        unsafe { self.seek(0, 1, place) }
    }
}

pub struct Events(pub RefCell<Vec<Event>>);

impl Class for Events {
    type Interfaces = (IEventList,);
}

impl IEventListTrait for Events {
    unsafe fn getEventCount(&self) -> int32 {
        self.0.borrow().len() as int32
    }

    unsafe fn getEvent(&self, index: int32, event: *mut Event) -> tresult {
        // SAFETY: the plugin gives room for the answer.
        unsafe { answer(event, self.0.borrow().get(index as usize).copied()) }
    }

    unsafe fn addEvent(&self, event: *mut Event) -> tresult {
        // SAFETY: the plugin gives an event.
        self.0.borrow_mut().push(unsafe { *event });
        kResultOk
    }
}

/// One change, at the start of a block.
pub struct Change(pub ParamID, pub f64);

impl Class for Change {
    type Interfaces = (IParamValueQueue,);
}

impl IParamValueQueueTrait for Change {
    unsafe fn getParameterId(&self) -> ParamID {
        self.0
    }

    unsafe fn getPointCount(&self) -> int32 {
        1
    }

    unsafe fn getPoint(&self, _: int32, sample: *mut int32, position: *mut f64) -> tresult {
        // SAFETY: the plugin gives room for the answers.
        unsafe { answer(sample, Some(0)) | answer(position, Some(self.1)) }
    }

    unsafe fn addPoint(&self, _: int32, _: f64, _: *mut int32) -> tresult {
        kNotImplemented
    }
}

pub struct Changes(pub Vec<ComWrapper<Change>>);

impl Class for Changes {
    type Interfaces = (IParameterChanges,);
}

impl IParameterChangesTrait for Changes {
    unsafe fn getParameterCount(&self) -> int32 {
        self.0.len() as int32
    }

    unsafe fn getParameterData(&self, index: int32) -> *mut IParamValueQueue {
        pointer_to(&self.0[index as usize])
    }

    unsafe fn addParameterData(&self, _: *const ParamID, _: *mut int32) -> *mut IParamValueQueue {
        std::ptr::null_mut()
    }
}

/// Keeps the flags of each restart that is asked for, and the thread on which it was.
#[derive(Default)]
pub struct Handler(pub Mutex<Vec<(int32, ThreadId)>>);

impl Class for Handler {
    type Interfaces = (IComponentHandler,);
}

impl IComponentHandlerTrait for Handler {
    unsafe fn beginEdit(&self, _: ParamID) -> tresult {
        kResultOk
    }

    unsafe fn performEdit(&self, _: ParamID, _: f64) -> tresult {
        kResultOk
    }

    unsafe fn endEdit(&self, _: ParamID) -> tresult {
        kResultOk
    }

    unsafe fn restartComponent(&self, flags: int32) -> tresult {
        self.0.lock().unwrap().push((flags, thread::current().id()));
        kResultOk
    }
}

pub fn pointer_to<C: Class, I: vst3::Interface>(object: &ComWrapper<C>) -> *mut I {
    object.as_com_ref::<I>().expect("the object has that interface").as_ptr()
}
