//! A VST3 host's set-up, and its blocks.

use std::mem::MaybeUninit;
use std::sync::atomic::Ordering::SeqCst;

use endop_dsp::Input;
use vst3::ComRef;
use vst3::Steinberg::Vst::*;
use vst3::Steinberg::*;

use super::component::Vst3Plugin;
use super::events::{event_of, read_event, read_transport};
use super::passed_through::pass_through;
use crate::audio::{HostBlock, HostChannel};
use crate::entry::stereo;

const OFFLINE: int32 = ProcessModes_::kOffline as _;
const SINGLE_PRECISION: int32 = SymbolicSampleSizes_::kSample32 as _;

/// # Safety
/// `buses` is null or the block's `count` buses, whose channels last for `'a`.
unsafe fn main_bus<'a>(
    data: &ProcessData,
    buses: *mut AudioBusBuffers,
    count: int32,
) -> [HostChannel<'a>; 2] {
    // SAFETY: the caller's promise.
    unsafe {
        let is_usable = count > 0 && data.symbolicSampleSize == SINGLE_PRECISION;
        let bus = if is_usable { buses.as_ref() } else { None };
        let len = data.numSamples.max(0) as usize;
        bus.map_or([None; 2], |bus| {
            stereo(bus.__field0.channelBuffers32, bus.numChannels.max(0) as usize, len)
        })
    }
}

/// Hands over each change of a parameter, with its sample and its position.
///
/// # Safety
/// The block's pointers are null or valid.
unsafe fn each_change(data: &ProcessData, mut take: impl FnMut(ParamID, int32, f64)) {
    // SAFETY: the caller's promise.
    unsafe {
        let Some(changes) = ComRef::from_raw(data.inputParameterChanges) else { return };
        for queue in (0..changes.getParameterCount())
            .filter_map(|index| ComRef::from_raw(changes.getParameterData(index)))
        {
            for point in 0..queue.getPointCount() {
                let (mut sample, mut position) = (0, 0.0);
                if queue.getPoint(point, &raw mut sample, &raw mut position) == kResultOk {
                    take(queue.getParameterId(), sample, position);
                }
            }
        }
    }
}

/// # Safety
/// The block's pointers are null or valid.
unsafe fn each_input(data: &ProcessData, mut take: impl FnMut(int32, Input)) {
    // SAFETY: the caller's promise, and the host fills in an event that it has.
    unsafe {
        let Some(events) = ComRef::from_raw(data.inputEvents) else { return };
        for index in 0..events.getEventCount() {
            let mut event = MaybeUninit::zeroed();
            if events.getEvent(index, event.as_mut_ptr()) == kResultOk {
                let event = event.assume_init_ref();
                read_event(event, |input| take(event.sampleOffset, input));
            }
        }
    }
}

impl IAudioProcessorTrait for Vst3Plugin {
    pass_through! { IAudioProcessorTrait:
        fn getBusArrangement(direction: BusDirection, index: int32, speakers: *mut SpeakerArrangement) -> tresult;
        fn canProcessSampleSize(size: int32) -> tresult;
    }

    unsafe fn setBusArrangements(
        &self,
        inputs: *mut SpeakerArrangement,
        input_count: int32,
        outputs: *mut SpeakerArrangement,
        output_count: int32,
    ) -> tresult {
        // The framework refuses a null pointer even for no buses.
        let inputs = if input_count == 0 { outputs } else { inputs };
        // SAFETY: the framework asks the same of the host.
        unsafe { self.inner.setBusArrangements(inputs, input_count, outputs, output_count) }
    }

    unsafe fn getLatencySamples(&self) -> uint32 {
        self.instance.latency_samples()
    }

    /// A patch can sound for ever.
    unsafe fn getTailSamples(&self) -> uint32 {
        kInfiniteTail
    }

    unsafe fn setupProcessing(&self, setup: *mut ProcessSetup) -> tresult {
        // SAFETY: the host gives a set-up, or null.
        let Some(setup) = (unsafe { setup.as_ref() }) else { return kInvalidArgument };
        self.rate_hz.store(setup.sampleRate, SeqCst);
        self.is_set_up_offline.store(setup.processMode == OFFLINE, SeqCst);
        if setup.symbolicSampleSize == SINGLE_PRECISION { kResultOk } else { kResultFalse }
    }

    unsafe fn setProcessing(&self, is_on: TBool) -> tresult {
        // It is how VST3 asks for a reset.
        if !self.is_processing.swap(is_on != 0, SeqCst) && is_on != 0 {
            self.instance.reset();
        }
        kResultOk
    }

    unsafe fn process(&self, data: *mut ProcessData) -> tresult {
        // SAFETY: the host gives a block whose pointers are null or valid during the call.
        unsafe {
            let (Some(data), instance) = (data.as_ref(), &self.instance) else {
                return kInvalidArgument;
            };
            let len = data.numSamples.max(0) as usize;
            let input_count = if self.is_input_active.load(SeqCst) { data.numInputs } else { 0 };
            let context = data.processContext.as_ref();
            let block = HostBlock {
                inputs: main_bus(data, data.inputs, input_count),
                outputs: main_bus(data, data.outputs, data.numOutputs),
                samples: 0..len,
                transport: context
                    .map(|host| read_transport(host, self.rate_hz.load(SeqCst)))
                    .unwrap_or_default(),
            };
            if data.numOutputs > 0 && !data.outputs.is_null() {
                (*data.outputs).silenceFlags = 0;
            }
            // A block that only brings parameters may have any mode.
            if len > 0 {
                instance.set_bouncing(
                    data.processMode == OFFLINE || self.is_set_up_offline.load(SeqCst),
                );
            }
            each_change(data, |id, _, position| instance.set_parameter(id, position));
            let has_played = instance.on_audio_thread(|audio| {
                let mut add = |sample: int32, input| {
                    audio.events.add((sample.max(0) as usize).min(len.saturating_sub(1)), input)
                };
                each_change(data, |id, sample, position| {
                    let message = self.midi_parameters.message(id, position);
                    message.into_iter().for_each(|bytes| add(sample, Input::Midi(bytes)));
                });
                each_input(data, add);
                audio.process(&block);
                if len > 0 {
                    for mut event in audio.take_midi().filter_map(event_of) {
                        // A host that has no room for it does without.
                        ComRef::from_raw(data.outputEvents)
                            .map(|sent| sent.addEvent(&raw mut event));
                    }
                }
            });
            if !has_played {
                block.silence();
            }
        }
        kResultOk
    }
}
