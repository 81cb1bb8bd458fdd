//! Handles on the orchestra's audio input and output. Channels count from 0.

use endop_units::fault::{Outcome, require};
use endop_units::member::member;
use endop_units::wide::wide;

use super::Handle;
use crate::opcode::tracing::{TracedInput, Tracer};
use crate::opcode::{Bind, Context, Touches};
use crate::shared::{AudioBus, SharedState};

pub type AudioIn = Handle<{ Touches::READS_AUDIO.bits() }>;
pub type AudioOut = Handle<{ Touches::WRITES_AUDIO.bits() }>;

impl AudioIn {
    /// A channel that does not exist is silent.
    #[inline]
    pub fn read(self, channel: usize, signal: &mut [f64], cx: &mut Context) {
        let samples = cx.sounding_in_bus();
        copy_or_silence(signal, cx.shared.input.slice(channel, samples));
    }

    /// Inlines the reading of a channel into each output.
    pub fn trace_reading<'t>(tracer: &'t Tracer<'t>, channels: &[usize]) -> Option<()> {
        if !tracer.is_short_for_pairs()
            || !tracer.gives_audio()
            || channels.len() != tracer.output_count()
        {
            return None;
        }
        let input = tracer
            .shared(Self::TOUCHES)
            .read_only()
            .at(member!(SharedState, input))
            .at(AudioBus::SAMPLES);
        let exists = |channel: usize| channel < tracer.header().input_channels;
        let buses: Vec<_> = channels
            .iter()
            .map(|&channel| exists(channel).then(|| input.bus((channel as u64).into())))
            .collect();
        tracer.each_sample(|| {
            for (index, bus) in buses.iter().enumerate() {
                tracer.set_output(index, bus.map_or(0.0.into(), |bus| bus.sample().get()));
            }
        });
        Some(())
    }

    /// What has been added to a channel of the output so far in this period.
    #[inline]
    pub fn monitor(self, channel: usize, signal: &mut [f64], cx: &mut Context) {
        let samples = cx.sounding_in_bus();
        copy_or_silence(signal, cx.shared.output.slice(channel, samples));
    }
}

#[inline]
fn copy_or_silence(signal: &mut [f64], bus: Option<&mut [f64]>) {
    match bus {
        Some(bus) => signal.copy_from_slice(bus),
        None => signal.fill(0.0),
    }
}

impl AudioOut {
    /// Adds a signal to a channel, if there is one, through the note's fade.
    #[inline(always)]
    pub fn add(self, channel: usize, signal: &[f64], cx: &mut Context) -> Outcome {
        // One note's NaN would silence all the others that a host is playing.
        require!(!cx.is_live() || is_finite(signal), "the signal is NaN or infinite");
        let samples = cx.sounding_in_bus();
        match (cx.shared.output.slice(channel, samples.clone()), cx.note.fade) {
            (None, _) => {}
            (Some(bus), Some(fade)) => fade.after(samples.start).add(bus, signal, 1.0),
            (Some([bus]), None) => *bus += signal[0],
            (Some(bus), None) => wide(
                #[inline(always)]
                move || {
                    for (bus, sample) in bus.iter_mut().zip(signal) {
                        *bus += sample;
                    }
                },
            ),
        }
        Ok(())
    }

    /// Inlines the adding of inputs to the channels that go with them.
    pub fn trace_adding<'t>(
        tracer: &'t Tracer<'t>,
        signals: &[(usize, TracedInput<'t>)],
    ) -> Option<()> {
        if !tracer.is_short_for_pairs() {
            return None;
        }
        tracer.require(!tracer.is_fading());
        if tracer.is_live() {
            signals.iter().for_each(|&(_, signal)| tracer.require_finite(signal));
        }
        let buses: Vec<_> = (signals.iter())
            .filter_map(|&(channel, signal)| Some((tracer.output(channel)?, signal)))
            .collect();
        tracer.each_sample(|| buses.iter().for_each(|(bus, signal)| bus.add(signal.get())));
        Some(())
    }
}

fn is_finite(signal: &[f64]) -> bool {
    wide(
        #[inline(always)]
        move || signal.iter().fold(true, |all, sample| all & (sample.abs() < f64::INFINITY)),
    )
}
