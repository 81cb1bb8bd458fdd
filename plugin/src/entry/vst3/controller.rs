//! VST3's parameters: each slot with the name and the default of its knob, and those that stand for MIDI.

use std::mem::MaybeUninit;
use std::sync::atomic::Ordering::SeqCst;

use nice_plug::wrapper::vst3::Wrapper;
use vst3::ComRef;
use vst3::Steinberg::Vst::*;
use vst3::Steinberg::*;

use super::component::Vst3Plugin;
use super::events::{MIDI_CHANNELS, PROGRAM_CHANGE};
use super::passed_through::pass_through;
use crate::plugin::Endop;

pub fn parameter_info(inner: &Wrapper<Endop>, index: int32) -> Option<ParameterInfo> {
    let mut info = MaybeUninit::uninit();
    // SAFETY: the framework fills in the info of a parameter that it has.
    unsafe {
        let exists = (0..inner.getParameterCount()).contains(&index);
        (exists && inner.getParameterInfo(index, info.as_mut_ptr()) == kResultOk)
            .then(|| info.assume_init())
    }
}

fn set_title(info: &mut ParameterInfo, title: &str) {
    info.title.fill(0);
    let (room, mut units) = (info.title.len() - 1, [0; 2]);
    let mut length = 0;
    for letter in title.chars() {
        let units = letter.encode_utf16(&mut units);
        let Some(place) = info.title[..room].get_mut(length..length + units.len()) else { break };
        place.copy_from_slice(units);
        length += units.len();
    }
    info.shortTitle = info.title;
}

impl Vst3Plugin {
    fn parameter_info(&self, index: int32) -> Option<ParameterInfo> {
        // SAFETY: it has no arguments.
        let count = unsafe { self.inner.getParameterCount() };
        if let Ok(channel @ ..MIDI_CHANNELS) = u32::try_from(index.saturating_sub(count)) {
            // It is hidden, like the framework's last, which is a bend.
            let id = self.midi_parameters.program_change(channel);
            let mut info =
                ParameterInfo { id, stepCount: 127, ..parameter_info(&self.inner, count - 1)? };
            set_title(&mut info, &format!("MIDI Ch. {} Program", channel + 1));
            return Some(info);
        }
        let mut info = parameter_info(&self.inner, index)?;
        if let Some(knob) = self.instance.session.parameters.knob_at(index as usize) {
            set_title(&mut info, &knob.label);
            info.defaultNormalizedValue = knob.position(knob.default).into();
        }
        Some(info)
    }
}

impl IEditControllerTrait for Vst3Plugin {
    pass_through! { IEditControllerTrait:
        fn setComponentState(state: *mut IBStream) -> tresult;
        fn setState(state: *mut IBStream) -> tresult;
        fn getState(state: *mut IBStream) -> tresult;
        fn getParamStringByValue(id: ParamID, position: f64, text: *mut String128) -> tresult;
        fn getParamValueByString(id: ParamID, text: *mut TChar, position: *mut f64) -> tresult;
        fn normalizedParamToPlain(id: ParamID, position: f64) -> f64;
        fn plainParamToNormalized(id: ParamID, value: f64) -> f64;
        fn getParamNormalized(id: ParamID) -> f64;
        fn createView(name: FIDString) -> *mut IPlugView;
    }

    unsafe fn getParameterCount(&self) -> int32 {
        // SAFETY: it has no arguments.
        unsafe { self.inner.getParameterCount() + MIDI_CHANNELS as int32 }
    }

    unsafe fn getParameterInfo(&self, index: int32, info: *mut ParameterInfo) -> tresult {
        let Some(found) = self.parameter_info(index).filter(|_| !info.is_null()) else {
            return kInvalidArgument;
        };
        // SAFETY: the host gives room for the answer.
        unsafe { info.write(found) };
        kResultOk
    }

    unsafe fn setParamNormalized(&self, id: ParamID, position: f64) -> tresult {
        // While blocks come, they bring the same change at its proper time.
        if !self.is_processing.load(SeqCst) {
            self.instance.set_parameter(id, position);
        }
        let is_known = self.instance.parameter(id).is_some()
            || self.midi_parameters.message(id, position).is_some();
        if is_known { kResultOk } else { kInvalidArgument }
    }

    unsafe fn setComponentHandler(&self, handler: *mut IComponentHandler) -> tresult {
        // SAFETY: the host gives its handler, or null.
        unsafe {
            self.host.set_handler(ComRef::from_raw(handler).map(|handler| handler.to_com_ptr()));
            self.inner.setComponentHandler(handler)
        }
    }
}

impl IMidiMappingTrait for Vst3Plugin {
    unsafe fn getMidiControllerAssignment(
        &self,
        bus: int32,
        channel: int16,
        controller: CtrlNumber,
        id: *mut ParamID,
    ) -> tresult {
        // SAFETY: the host gives room for the answer.
        unsafe {
            match (bus, u32::try_from(channel), u32::try_from(controller)) {
                (0, Ok(channel @ ..MIDI_CHANNELS), Ok(PROGRAM_CHANGE)) if !id.is_null() => {
                    id.write(self.midi_parameters.program_change(channel));
                    kResultOk
                }
                _ => self.inner.getMidiControllerAssignment(bus, channel, controller, id),
            }
        }
    }
}
