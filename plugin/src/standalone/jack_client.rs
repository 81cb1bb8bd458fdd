//! Plays a session as a JACK client. The framework's own client stops when the period grows past 2,048
//! samples, and misreads the bars and beats of a timebase master.

use std::cell::Cell;
use std::sync::Arc;

use endop_dsp::Input;
use jack::{
    AsyncClient, AudioIn, AudioOut, Client, ClientOptions, Control, MidiIn, MidiOut, Port,
    ProcessHandler, ProcessScope, RawMidi,
};

use super::command_line::CommandLine;
use super::jack_time::JackTime;
use crate::audio::{self, AudioProcessor, HostBlock, midi_length};
use crate::session::Session;

pub struct JackPlayer {
    audio: AudioProcessor,
    time: JackTime,
    inputs: [Port<AudioIn>; 2],
    outputs: [Port<AudioOut>; 2],
    midi_input: Port<MidiIn>,
    midi_output: Port<MidiOut>,
}

/// It plays for as long as the result is kept.
pub fn start(
    session: &Arc<Session>,
    arguments: &CommandLine,
) -> Result<AsyncClient<(), JackPlayer>, String> {
    connect(session, arguments).map_err(|error| format!("cannot play on JACK: {error}"))
}

fn connect(
    session: &Session,
    arguments: &CommandLine,
) -> Result<AsyncClient<(), JackPlayer>, jack::Error> {
    let (client, _) = Client::new("endop", ClientOptions::NO_START_SERVER)?;
    let (input, output) = (
        |name| client.register_port(name, AudioIn::default()),
        |name| client.register_port(name, AudioOut::default()),
    );
    let number = |name| arguments.value(&[name]).and_then(|value| value.parse().ok()).unwrap_or(4);
    let rate_hz = f64::from(client.sample_rate());
    let mut player = JackPlayer {
        audio: AudioProcessor::new(session),
        time: JackTime::new(rate_hz, (number("--timesig-num"), number("--timesig-denom"))),
        inputs: [input("input_1")?, input("input_2")?],
        outputs: [output("output_1")?, output("output_2")?],
        midi_input: client.register_port("midi_input", MidiIn::default())?,
        midi_output: client.register_port("midi_output", MidiOut::default())?,
    };
    player.audio.activate(session, rate_hz);

    let active = client.activate_async((), player)?;
    let client = active.as_client();
    let own = |port: &str| format!("{}:{port}", client.name());
    let join = |from: &str, to: &str| {
        if let Err(error) = client.connect_ports_by_name(from, to) {
            eprintln!("warning: cannot connect {from} to {to}: {error}");
        }
    };
    for channel in 1..=2 {
        // A server need not have a sound card.
        let _ = client.connect_ports_by_name(
            &own(&format!("output_{channel}")),
            &format!("system:playback_{channel}"),
        );
    }
    // One name feeds both inputs.
    let sources =
        arguments.value(&["--connect-jack-inputs"]).into_iter().flat_map(|names| names.split(','));
    sources.cycle().zip(["input_1", "input_2"]).for_each(|(from, port)| join(from, &own(port)));
    arguments
        .value(&["--connect-jack-midi-input"])
        .into_iter()
        .for_each(|from| join(from, &own("midi_input")));
    arguments
        .value(&["--connect-jack-midi-output"])
        .into_iter()
        .for_each(|to| join(&own("midi_output"), to));
    Ok(active)
}

impl ProcessHandler for JackPlayer {
    fn process(&mut self, client: &Client, scope: &ProcessScope) -> Control {
        audio::guard(|| {
            let (audio, len) = (&mut self.audio, scope.n_frames() as usize);
            for RawMidi { time, bytes } in
                self.midi_input.iter(scope).filter(|message| message.bytes.len() <= 3)
            {
                let bytes = std::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0));
                audio.events.add(time as usize, Input::Midi(bytes));
            }
            let mut outputs = self.outputs.each_mut().map(|port| port.as_mut_slice(scope));
            for (output, input) in outputs.iter_mut().zip(&self.inputs) {
                output.copy_from_slice(input.as_slice(scope));
            }
            let channels = outputs.map(|output| Some(Cell::from_mut(output).as_slice_of_cells()));
            let transport = self.time.read(client, len);
            audio.process(&HostBlock {
                inputs: channels,
                outputs: channels,
                samples: 0..len,
                transport,
            });
            let mut writer = self.midi_output.writer(scope);
            for event in audio.take_midi() {
                let (time, bytes) =
                    (event.offset_samples as u32, &event.bytes[..midi_length(event.bytes[0])]);
                // A port that has no room for it does without.
                let _ = writer.write(&RawMidi { time, bytes });
            }
        });
        Control::Continue
    }
}
