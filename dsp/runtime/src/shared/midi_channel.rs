//! The state of one MIDI channel.

const DATA_ENTRY: usize = 6;
/// The two halves of the number of a registered parameter, and of an unregistered one.
const REGISTERED_NUMBER: [usize; 2] = [100, 101];
const UNREGISTERED_NUMBER: [usize; 2] = [98, 99];

#[derive(Clone, Copy)]
pub struct MidiChannel {
    pub controllers: [f64; 128],
    pub key_pressures: [u8; 128],
    pub pressure: u8,
    /// From -1 to 1.
    pub bend: f64,
    /// The range of the bend, if a player has set it.
    bend_range: Option<u8>,
    pub program: Option<u8>,
    /// Which controllers a player has moved.
    pub moved: u128,
    /// Whether data entry goes to a registered parameter.
    is_registered: bool,
}

impl Default for MidiChannel {
    fn default() -> Self {
        let mut controllers = [0.0; 128];
        // Volume, balance, pan and expression.
        [controllers[7], controllers[8], controllers[10], controllers[11]] =
            [127.0, 64.0, 64.0, 127.0];
        Self {
            controllers,
            key_pressures: [127; 128],
            pressure: 127,
            bend: 0.0,
            bend_range: None,
            program: None,
            moved: 0,
            is_registered: false,
        }
    }
}

impl MidiChannel {
    pub fn move_controller(&mut self, number: usize, value: u8) {
        self.controllers[number] = value.into();
        self.moved |= 1 << number;
        if REGISTERED_NUMBER.contains(&number) || UNREGISTERED_NUMBER.contains(&number) {
            self.is_registered = REGISTERED_NUMBER.contains(&number);
        }
        // Registered parameter 0 is the range of the bend.
        let is_bend_range = self.is_registered
            && REGISTERED_NUMBER.iter().all(|&half| self.controllers[half] == 0.0);
        if number == DATA_ENTRY && is_bend_range {
            self.bend_range = Some(value);
        }
    }

    pub fn bend_semitones(&self) -> f64 {
        self.bend_range.unwrap_or(2).into()
    }

    /// MPE gives the bend of a single note a wider range.
    pub(super) fn note_bend_semitones(&self) -> f64 {
        self.bend_range.filter(|&range| range > 0).unwrap_or(48).into()
    }

    pub fn reset_controllers(&mut self) {
        *self = Self { program: self.program, ..Self::default() };
    }

    /// Takes over what a player has done, and keeps this orchestra's own settings for the rest.
    pub fn carry_over(&mut self, earlier: &Self) {
        let controller = |number: usize| if earlier.moved >> number & 1 == 1 { earlier } else { &*self }.controllers[number];
        *self = Self { controllers: std::array::from_fn(controller), ..*earlier };
    }
}
