//! The MIDI messages that the orchestra reads as they are, and those that it sends.

use arrayvec::ArrayVec;

use super::Origin;

const KEPT_MESSAGES: usize = 1024;
/// What the orchestra can send between two collections.
const MAX_SENT_MESSAGES: usize = 1280;
/// Twice that much of the room is only for note-offs, so that a flood leaves no note stuck.
const MAX_HELD_KEYS: usize = 256;
const NOTE_OFF: u8 = 0x80;
const NOTE_ON: u8 = 0x90;
const CONTROLLER: u8 = 0xB0;
const SUSTAIN_PEDAL: u8 = 64;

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

/// A key or a pedal that a bare message has put down, so that no note's end lifts it.
struct LooseKey {
    /// The message that does.
    lift: [u8; 3],
    origin: Origin,
    /// When it is lifted, unless the orchestra does so first.
    due: u64,
}

/// What the orchestra has sent, until the host collects it.
#[derive(Default)]
pub struct MidiOutput {
    /// Each with its sample.
    pub sent: ArrayVec<(u64, [u8; 3]), MAX_SENT_MESSAGES>,
    held: ArrayVec<HeldKey, MAX_HELD_KEYS>,
    loose: ArrayVec<LooseKey, MAX_HELD_KEYS>,
}

/// For a message that moves a key or the pedal: the message that lifts that, and whether it goes down.
fn key_movement([status, key, value]: [u8; 3]) -> Option<([u8; 3], bool)> {
    match status & 0xF0 {
        NOTE_ON => Some(([status & 0x0F | NOTE_OFF, key, 0], value > 0)),
        NOTE_OFF => Some(([status, key, 0], false)),
        CONTROLLER if key == SUSTAIN_PEDAL => Some(([status, key, 0], value >= 64)),
        _ => None,
    }
}

impl MidiOutput {
    /// Sends a message as the orchestra gives it, and remembers what that leaves down.
    pub fn send_loose(&mut self, sample: u64, bytes: [u8; 3], origin: Origin) {
        let Some((lift, goes_down)) = key_movement(bytes) else {
            self.send(sample, bytes);
            return;
        };
        let earlier = self.loose.iter().position(|key| key.lift == lift);
        let due = earlier.map_or(u64::MAX, |index| self.loose.remove(index).due);
        if goes_down && due != u64::MAX {
            self.send(sample.min(due), lift);
        }
        if self.send(sample, bytes) && goes_down {
            let _ = self.loose.try_push(LooseKey { lift, origin, due: u64::MAX });
        }
    }

    /// Has what notes of these origins have left down lifted at a sample.
    pub fn abandon(&mut self, sample: u64, is_chosen: impl Fn(Origin) -> bool) {
        let chosen = self.loose.iter_mut().filter(|key| is_chosen(key.origin));
        chosen.for_each(|key| key.due = key.due.min(sample));
    }

    pub fn lift_abandoned(&mut self, now_samples: u64) {
        while let Some(index) = self.loose.iter().position(|key| key.due <= now_samples) {
            let LooseKey { lift, due, .. } = self.loose.remove(index);
            self.send(due, lift);
        }
    }

    /// For a patch that has ended: leaves in `sent` only what lifts keys and pedals, for all that are down.
    pub fn lift_everything(&mut self) {
        self.sent.retain(|&mut (_, bytes)| matches!(key_movement(bytes), Some((_, false))));
        while self.lift(0, |_| true) {}
        self.abandon(0, |_| true);
        self.lift_abandoned(0);
    }

    /// Keeps `sent` in order of time. A message for which there is no room is dropped.
    pub fn send(&mut self, sample: u64, bytes: [u8; 3]) -> bool {
        let is_off = matches!(key_movement(bytes), Some((_, false)));
        let place = self.sent.partition_point(|&(earlier, _)| earlier <= sample);
        (is_off || self.sent.remaining_capacity() > 2 * MAX_HELD_KEYS)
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
