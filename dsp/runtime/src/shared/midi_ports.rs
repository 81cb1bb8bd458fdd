//! The MIDI messages that the orchestra reads as they are, and those that it sends.

use arrayvec::ArrayVec;

const KEPT_MESSAGES: usize = 1024;
/// What the orchestra can send between two collections.
const MAX_SENT_MESSAGES: usize = 1024;
/// That much of the room is only for note-offs, so that a flood leaves no note stuck.
const MAX_HELD_KEYS: usize = 256;
const NOTE_OFF: u8 = 0x80;
const NOTE_ON: u8 = 0x90;

/// The latest messages, which each reader takes at its own pace.
pub struct MidiInput {
    ring: [[u8; 3]; KEPT_MESSAGES],
    /// How many have ever arrived.
    pub count: usize,
}

impl Default for MidiInput {
    fn default() -> Self {
        Self { ring: [[0; 3]; KEPT_MESSAGES], count: 0 }
    }
}

impl MidiInput {
    pub fn add(&mut self, bytes: [u8; 3]) {
        self.ring[self.count % KEPT_MESSAGES] = bytes;
        self.count += 1;
    }

    /// The next message for a reader that has had `taken`. One that lags too far misses the oldest.
    pub fn next(&self, taken: &mut usize) -> Option<[u8; 3]> {
        let index = Some((*taken).max(self.count.saturating_sub(KEPT_MESSAGES)))
            .filter(|&index| index < self.count)?;
        *taken = index + 1;
        Some(self.ring[index % KEPT_MESSAGES])
    }
}

/// A key for which a note has sent a MIDI note-on, and no note-off yet.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct HeldKey {
    /// The [`super::Note::serial`] of that note.
    pub holder: u64,
    /// From 0.
    pub channel: u8,
    pub key: u8,
    pub velocity: u8,
}

/// What the orchestra has sent, until the host collects it.
#[derive(Default)]
pub struct MidiOutput {
    /// Each with its sample.
    pub sent: ArrayVec<(u64, [u8; 3]), MAX_SENT_MESSAGES>,
    held: ArrayVec<HeldKey, MAX_HELD_KEYS>,
}

impl MidiOutput {
    /// Keeps `sent` in order of time. A message for which there is no room is dropped.
    pub fn send(&mut self, sample: u64, bytes: [u8; 3]) -> bool {
        let is_off = bytes[0] & 0xF0 == NOTE_OFF || (bytes[0] & 0xF0 == NOTE_ON && bytes[2] == 0);
        let place = self.sent.partition_point(|&(earlier, _)| earlier <= sample);
        (is_off || self.sent.remaining_capacity() > MAX_HELD_KEYS)
            && self.sent.try_insert(place, (sample, bytes)).is_ok()
    }

    pub fn press(&mut self, sample: u64, held: HeldKey) {
        if !self.held.is_full()
            && self.send(sample, [NOTE_ON | held.channel, held.key, held.velocity])
        {
            self.held.push(held);
        }
    }

    /// Sends a note-off for the first held key that is chosen, and says whether there was one.
    pub fn lift(&mut self, sample: u64, is_chosen: impl Fn(&HeldKey) -> bool) -> bool {
        let Some(index) = self.held.iter().position(is_chosen) else { return false };
        let HeldKey { channel, key, velocity, .. } = self.held.remove(index);
        self.send(sample, [NOTE_OFF | channel, key, velocity]);
        true
    }
}
