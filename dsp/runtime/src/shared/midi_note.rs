//! A note that a key has started, and what a host can do to that one note.

use super::MidiChannel;

/// What a host changes in one note, in place of a message to its whole channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expression {
    /// In semitones. The others are from 0 to 1.
    Tuning,
    Pressure,
    Vibrato,
    Volume,
    Pan,
    Dynamics,
    Brightness,
}

const EXPRESSIONS: usize = Expression::Brightness as usize + 1;

/// The notes that an event is for. What it leaves out matches any.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct NoteAddress {
    /// The host's own number for the note.
    pub id: Option<u32>,
    /// From 0.
    pub channel: Option<u8>,
    pub key: Option<u8>,
}

#[derive(Clone, Copy, Debug)]
pub struct MidiNote {
    pub id: Option<u32>,
    /// From 0.
    pub channel: u8,
    pub key: u8,
    pub velocity: u8,
    /// Otherwise only the pedal can be holding it.
    pub is_key_down: bool,
    /// NaN until the host has set it.
    expressions: [f32; EXPRESSIONS],
}

impl MidiNote {
    pub fn new(id: Option<u32>, channel: u8, key: u8, velocity: u8) -> Self {
        Self { id, channel, key, velocity, is_key_down: true, expressions: [f32::NAN; EXPRESSIONS] }
    }

    pub fn is_at(&self, NoteAddress { id, channel, key }: NoteAddress) -> bool {
        // A host may number only the end of a note.
        let has_id = id.is_none() || id == self.id || (self.id.is_none() && key.is_some());
        has_id
            && channel.is_none_or(|own| own == self.channel)
            && key.is_none_or(|own| own == self.key)
    }

    pub fn express(&mut self, expression: Expression, value: f32) {
        self.expressions[expression as usize] = value;
    }

    #[inline]
    fn expression(&self, expression: Expression) -> Option<f64> {
        Some(f64::from(self.expressions[expression as usize])).filter(|value| !value.is_nan())
    }

    /// In semitones, on top of its channel's bend.
    #[inline]
    pub fn tuning(&self) -> f64 {
        self.expression(Expression::Tuning).unwrap_or(0.0)
    }
}

/// A channel's controls as one note sees them, with that note's expressions in their places.
#[derive(Clone, Copy)]
pub struct NoteControls<'a> {
    pub channel: &'a MidiChannel,
    pub note: Option<&'a MidiNote>,
}

impl NoteControls<'_> {
    #[inline]
    fn own(self, expression: Expression) -> Option<f64> {
        Some(127.0 * self.note?.expression(expression)?.clamp(0.0, 1.0))
    }

    /// From 0 to 127, as are the pressures.
    #[inline]
    pub fn controller(self, number: usize) -> f64 {
        let own = match number {
            1 => self.own(Expression::Vibrato),
            7 => self.own(Expression::Volume),
            10 => self.own(Expression::Pan),
            11 => self.own(Expression::Dynamics),
            74 => self.own(Expression::Brightness),
            _ => None,
        };
        own.unwrap_or(self.channel.controllers[number])
    }

    #[inline]
    pub fn pressure(self) -> f64 {
        self.own(Expression::Pressure).unwrap_or(self.channel.pressure.into())
    }

    #[inline]
    pub fn key_pressure(self, key: usize) -> f64 {
        let is_own = self.note.is_some_and(|note| usize::from(note.key) == key);
        let own = self.own(Expression::Pressure).filter(|_| is_own);
        own.unwrap_or(self.channel.key_pressures[key].into())
    }

    /// From -1 to 1, as an MPE keyboard would send the note's tuning.
    #[inline]
    pub fn bend(self) -> f64 {
        let tuning = self.note.map_or(0.0, MidiNote::tuning);
        (self.channel.bend + tuning / self.channel.note_bend_semitones()).clamp(-1.0, 1.0)
    }
}
