//! A VST3 host, which can also do what real ones do at the edges of the rules.

mod objects;

use std::io::Cursor;
use std::path::Path;
use std::ptr;
use std::thread;

use anyhow::{Context, Result, ensure};
use objects::{Change, Changes, Events, Handler, Stream, pointer_to};
use serde_json::{Value, json};
pub use vst3::Steinberg::Vst;
use vst3::Steinberg::Vst::*;
use vst3::Steinberg::*;
use vst3::{ComPtr, ComWrapper, Interface};

use crate::common::{MAX_BLOCK_SAMPLES, parameter_index, state_of};
use crate::transport::Transport;

const RATE_HZ: f64 = 48_000.0;

/// How a block gives a bus.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bus {
    Stereo,
    Absent,
    NoChannels,
    NullList,
    NullChannels,
}

/// One instance of the plugin, at 48 kHz.
pub struct Plugin {
    component: ComPtr<IComponent>,
    processor: ComPtr<IAudioProcessor>,
    controller: ComPtr<IEditController>,
    handler: ComWrapper<Handler>,
    mode: int32,
    pub transport: Transport,
    /// The input and the output.
    pub buses: [Bus; 2],
    /// For the next block.
    pub events: Vec<Event>,
    pub changes: Vec<(ParamID, f64)>,
    /// The left channel of all that it has played, and all that it has sent.
    pub output: Vec<f32>,
    pub sent: Vec<Event>,
    /// As in most hosts, each block gets the same ones.
    buffers: [[Vec<f32>; 2]; 2],
    // Last, since it holds the plugin's code.
    _library: libloading::Library,
}

fn check(result: tresult) -> Result<()> {
    ensure!(result == kResultOk, "the plugin has answered {result}");
    Ok(())
}

pub fn note(sample: i32, is_on: bool, pitch: i16, id: i32) -> Event {
    let (kind, content) = match is_on {
        true => (
            Event_::EventTypes_::kNoteOnEvent,
            Event__type0 {
                noteOn: NoteOnEvent {
                    channel: 0,
                    pitch,
                    tuning: 0.0,
                    velocity: 1.0,
                    length: 0,
                    noteId: id,
                },
            },
        ),
        false => (
            Event_::EventTypes_::kNoteOffEvent,
            Event__type0 {
                noteOff: NoteOffEvent { channel: 0, pitch, tuning: 0.0, velocity: 0.0, noteId: id },
            },
        ),
    };
    Event {
        busIndex: 0,
        sampleOffset: sample,
        ppqPosition: 0.0,
        flags: 0,
        r#type: kind as u16,
        __field0: content,
    }
}

impl Plugin {
    /// The library of a CLAP bundle is the same.
    pub fn load(library: &Path) -> Result<Self> {
        // SAFETY: loading runs the library's own code, which is the plugin under test. The calls are as VST3 asks.
        unsafe {
            let library = libloading::Library::new(library)?;
            let get_factory =
                library.get::<extern "system" fn() -> *mut IPluginFactory>(b"GetPluginFactory")?;
            let factory = ComPtr::from_raw(get_factory()).context("there is no factory")?;
            let (mut class, mut object): (PClassInfo, _) = (std::mem::zeroed(), ptr::null_mut());
            check(factory.getClassInfo(0, &raw mut class))?;
            check(factory.createInstance(
                class.cid.as_ptr(),
                IComponent::IID.as_ptr().cast(),
                &raw mut object,
            ))?;
            let component =
                ComPtr::<IComponent>::from_raw(object.cast()).context("there is no plugin")?;
            let (controller, handler) = (
                component.cast::<IEditController>().context("no controller")?,
                ComWrapper::new(Handler::default()),
            );
            check(component.initialize(ptr::null_mut()))?;
            check(controller.setComponentHandler(pointer_to(&handler)))?;
            let (transport, events, changes, output, sent) = Default::default();
            Ok(Self {
                processor: component.cast().context("no processor")?,
                component,
                controller,
                handler,
                mode: 0,
                transport,
                buses: [Bus::Stereo; 2],
                events,
                changes,
                output,
                sent,
                buffers: [(); 2].map(|()| [(); 2].map(|()| vec![0.0; MAX_BLOCK_SAMPLES])),
                _library: library,
            })
        }
    }

    pub fn activate(&mut self, is_offline: bool) -> Result<()> {
        self.mode = if is_offline { ProcessModes_::kOffline as int32 } else { 0 };
        let mut setup = ProcessSetup {
            processMode: self.mode,
            symbolicSampleSize: 0,
            maxSamplesPerBlock: MAX_BLOCK_SAMPLES as int32,
            sampleRate: RATE_HZ,
        };
        // SAFETY: the calls are as VST3 asks.
        unsafe {
            self.processor.setProcessing(0);
            self.component.setActive(0);
            check(self.processor.setupProcessing(&raw mut setup))?;
            check(self.component.setActive(1))?;
            check(self.processor.setProcessing(1))
        }
    }

    pub fn restore(&mut self, state: &Value) -> Result<()> {
        let stream = ComWrapper::new(Stream(Cursor::new(state.to_string().into_bytes()).into()));
        // SAFETY: the stream outlives the call.
        check(unsafe { self.component.setState(pointer_to(&stream)) })
    }

    pub fn load_patch(&mut self, csd: &str) -> Result<()> {
        self.restore(&state_of(&json!({ "format": 1, "csd": csd })))
    }

    /// The flags of all restarts that it has asked for since the last time, which must have been on this thread.
    pub fn take_restarts(&mut self) -> Result<int32> {
        let restarts = std::mem::take(&mut *self.handler.0.lock().unwrap());
        ensure!(
            restarts.iter().all(|(_, own)| *own == thread::current().id()),
            "a restart came on another thread"
        );
        Ok(restarts.iter().fold(0, |all, (flags, _)| all | flags))
    }

    pub fn latency_and_tail_samples(&self) -> [u32; 2] {
        // SAFETY: they have no arguments.
        unsafe { [self.processor.getLatencySamples(), self.processor.getTailSamples()] }
    }

    /// Of each parameter: its id, its title and its position.
    pub fn parameters(&self) -> Vec<(ParamID, String, f64)> {
        // SAFETY: zeros are a valid record, which the plugin fills in.
        let describe = |index| unsafe {
            let mut info: ParameterInfo = std::mem::zeroed();
            self.controller.getParameterInfo(index, &raw mut info);
            let title = String::from_utf16_lossy(&info.title).trim_end_matches('\0').to_owned();
            (info.id, title, self.controller.getParamNormalized(info.id))
        };
        // SAFETY: it has no arguments.
        (0..unsafe { self.controller.getParameterCount() }).map(describe).collect()
    }

    /// By the name that it has with no patch.
    pub fn parameter(&self, name: &str) -> Result<(ParamID, String, f64)> {
        Ok(self.parameters().swap_remove(parameter_index(name)?))
    }

    pub fn set_in_controller(&mut self, id: ParamID, position: f64) -> Result<()> {
        // SAFETY: it takes no pointers.
        check(unsafe { self.controller.setParamNormalized(id, position) })
    }

    pub fn midi_parameter(&self, channel: i16, controller: i16) -> Result<ParamID> {
        let (mapping, mut id) =
            (self.controller.cast::<IMidiMapping>().context("no MIDI mapping")?, 0);
        // SAFETY: it gets room for the answer.
        check(unsafe { mapping.getMidiControllerAssignment(0, channel, controller, &raw mut id) })
            .map(|()| id)
    }

    /// Processes one block on a thread of its own, and moves the transport on.
    pub fn process(&mut self, len: usize) -> Result<()> {
        use ProcessContext_::StatesAndFlags_::{kPlaying, kProjectTimeMusicValid, kTempoValid};
        // SAFETY: zeros are a valid record.
        let mut context: ProcessContext = unsafe { std::mem::zeroed() };
        context.state = (kTempoValid
            | kProjectTimeMusicValid
            | if self.transport.is_playing { kPlaying } else { 0 }) as _;
        (context.tempo, context.projectTimeMusic) =
            (self.transport.tempo_bpm, self.transport.position_beats);
        context.projectTimeSamples = (self.transport.position_seconds * RATE_HZ).round() as i64;

        let mut lists =
            self.buffers.each_mut().map(|bus| bus.each_mut().map(|channel| channel.as_mut_ptr()));
        let mut buses = [0, 1].map(|index| {
            let (bus, list) = (self.buses[index], &mut lists[index]);
            if bus == Bus::NullChannels {
                list.fill(ptr::null_mut());
            }
            let list = if bus == Bus::NullList { ptr::null_mut() } else { list.as_mut_ptr() };
            let channels = if bus == Bus::NoChannels { 0 } else { 2 };
            AudioBusBuffers {
                numChannels: channels,
                silenceFlags: 0,
                __field0: AudioBusBuffers__type0 { channelBuffers32: list },
            }
        });
        let counts = self.buses.map(|bus| int32::from(bus != Bus::Absent));
        let [inputs, outputs] = [0, 1]
            .map(|index| if counts[index] > 0 { &raw mut buses[index] } else { ptr::null_mut() });
        let changes =
            self.changes.drain(..).map(|(id, position)| ComWrapper::new(Change(id, position)));
        let changes = ComWrapper::new(Changes(changes.collect()));
        let [events, sent] = [std::mem::take(&mut self.events), Vec::new()]
            .map(|events| ComWrapper::new(Events(events.into())));
        let mut data = ProcessData {
            processMode: self.mode,
            symbolicSampleSize: 0,
            numSamples: len as int32,
            numInputs: counts[0],
            numOutputs: counts[1],
            inputs,
            outputs,
            inputParameterChanges: pointer_to(&changes),
            outputParameterChanges: ptr::null_mut(),
            inputEvents: pointer_to(&events),
            outputEvents: pointer_to(&sent),
            processContext: &raw mut context,
        };
        let (processor, data) = (&self.processor, (&raw mut data).expose_provenance());
        // SAFETY: all that the block points to outlives the thread, and this one waits meanwhile.
        let play = || unsafe { processor.process(ptr::with_exposed_provenance_mut(data)) };
        check(thread::scope(|scope| scope.spawn(play).join()).unwrap_or(kInternalError))?;
        self.output.extend(&self.buffers[1][0][..len]);
        self.sent.append(&mut sent.0.borrow_mut());
        self.transport.advance(len as f64 / RATE_HZ);
        Ok(())
    }
}

impl Drop for Plugin {
    fn drop(&mut self) {
        // SAFETY: the calls are as VST3 asks.
        unsafe {
            self.processor.setProcessing(0);
            self.component.setActive(0);
            self.component.terminate();
        }
    }
}
