//! What the orchestra knows of MIDI: its channels, and which instrument each plays.

use arrayvec::ArrayVec;
use endop_lang::options::MidiRoute;

use super::midi_ports::{MidiInput, MidiOutput};
use super::{InstrumentList, MidiChannel};

pub struct MidiState {
    pub channels: [MidiChannel; 16],
    /// The index of the instrument that each channel plays.
    pub assignments: [Option<usize>; 16],
    /// For each channel, the index of the instrument to which each program switches it.
    pub programs: [[Option<u32>; 128]; 16],
    /// What goes into a MIDI note's p-fields, each with the number of its p-field.
    pub routes: ArrayVec<(MidiRoute, usize), 8>,
    pub input: MidiInput,
    pub output: MidiOutput,
    /// The tempos of the MIDI file that is playing, each after the sample from which it holds.
    pub file_tempos: Vec<(u64, f64)>,
    /// When that file is over, or 0 if there is none.
    pub file_end_samples: u64,
    /// What the option `-t` asks for.
    pub given_tempo_bpm: Option<f64>,
}

impl MidiState {
    /// Channel n plays instrument n, or else the first.
    pub fn new(instruments: &InstrumentList) -> Self {
        let instruments = &instruments.0;
        let own = |index: usize| {
            instruments.iter().position(|instrument| instrument.number as usize == index + 1)
        };
        let assignment = |channel| own(channel).or((!instruments.is_empty()).then_some(0));
        Self {
            channels: Default::default(),
            assignments: std::array::from_fn(assignment),
            programs: [std::array::from_fn(|index| own(index).map(|index| index as u32)); 16],
            routes: ArrayVec::new(),
            input: MidiInput::default(),
            output: MidiOutput::default(),
            file_tempos: Vec::new(),
            file_end_samples: 0,
            given_tempo_bpm: None,
        }
    }

    /// Takes over what a player has done to the controls, and keeps this orchestra's own settings for the rest.
    pub fn carry_over(&mut self, earlier: &Self) {
        for (channel, earlier) in earlier.channels.iter().enumerate() {
            self.channels[channel].carry_over(earlier);
            earlier.program.into_iter().for_each(|program| self.change_program(channel, program));
        }
    }

    /// A channel that plays no instrument goes on playing none.
    pub fn change_program(&mut self, channel: usize, program: u8) {
        self.channels[channel].program = Some(program);
        if let (Some(assigned), Some(index)) =
            (&mut self.assignments[channel], self.programs[channel][usize::from(program)])
        {
            *assigned = index as usize;
        }
    }
}
