//! One block from a CLAP host.

use clap_sys::audio_buffer::clap_audio_buffer;
use clap_sys::plugin::clap_plugin;
use clap_sys::process::{
    CLAP_PROCESS_CONTINUE, CLAP_PROCESS_ERROR, clap_process, clap_process_status,
};

use super::ClapPlugin;
use super::events::{each_event, read_transport, send_midi, take_parameter};
use crate::audio::{HostBlock, HostChannel};
use crate::entry::stereo;

/// # Safety
/// `ports` is null or the host's `count` ports, with `len` samples in each channel for all of `'a`.
unsafe fn main_port<'a>(
    ports: *const clap_audio_buffer,
    count: u32,
    len: usize,
) -> [HostChannel<'a>; 2] {
    // SAFETY: the caller's promise.
    unsafe {
        let port = if count > 0 { ports.as_ref() } else { None };
        port.map_or([None; 2], |port| stereo(port.data32, port.channel_count as usize, len))
    }
}

pub unsafe extern "C" fn process(
    plugin: *const clap_plugin,
    process: *const clap_process,
) -> clap_process_status {
    // SAFETY: the host gives its plugin, and a block whose pointers are null or valid during the call.
    unsafe {
        let own = ClapPlugin::of(plugin);
        let (Some(instance), Some(process)) = (own.instance.get(), process.as_ref()) else {
            return CLAP_PROCESS_ERROR;
        };
        let len = process.frames_count as usize;
        let mut block = HostBlock {
            inputs: main_port(process.audio_inputs, process.audio_inputs_count, len),
            outputs: main_port(process.audio_outputs, process.audio_outputs_count, len),
            samples: 0..len,
            transport: process.transport.as_ref().map(read_transport).unwrap_or_default(),
        };
        if process.audio_outputs_count > 0 && !process.audio_outputs.is_null() {
            (*process.audio_outputs).constant_mask = 0;
        }
        own.send_gestures(process.out_events);
        each_event(process.in_events).for_each(|event| take_parameter(instance, event));
        let has_played = instance.on_audio_thread(|audio| {
            for event in each_event(process.in_events) {
                let start = block.samples.start;
                let time = (event.header.time as usize).min(len.saturating_sub(1)).max(start);
                if let Some(transport) = event.transport() {
                    audio.process(&HostBlock { samples: start..time, ..block });
                    (block.samples.start, block.transport) = (time, transport);
                } else if let Some(input) = event.input() {
                    audio.events.add(time - start, input);
                }
            }
            audio.process(&block);
            if len > 0 {
                for event in audio.take_midi() {
                    process.out_events.as_ref().into_iter().for_each(|list| send_midi(list, event));
                }
            }
        });
        if !has_played {
            block.silence();
        }
    }
    CLAP_PROCESS_CONTINUE
}
