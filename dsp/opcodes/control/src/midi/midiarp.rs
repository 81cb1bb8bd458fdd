//! `midiarp`: an arpeggio of the keys that are down.

use endop_runtime::prelude::*;
use endop_units::random::GnuRandom;

declare! {
    /// Goes through up to ten keys that are down, `khz` times a second, and gives each one's number with a trigger.
    ///
    /// `kmode` is 0 for up and down, 1 for up, 2 for down and 3 for keys by chance. Run it in one long note, and keep the
    /// keys from starting notes with `massign 0, 0`. As in Csound, it reads one MIDI message in each period, and only a
    /// true note-off lifts a key, not a note-on of velocity 0.
    ///
    /// ```csound
    /// massign 0, 0
    /// instr 1
    ///   kKey, kTrigger midiarp 8, 1
    ///   ; A drone until the first key.
    ///   outall oscili(0.2, cpsmidinn(kKey == 0 ? 48 : kKey))
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Midiarp => ["kkey, ktrigger = midiarp(khz, kmode=0)"];
}

const MOST_KEYS: usize = 10;
const HIGHEST: usize = MOST_KEYS - 1;

#[derive(Default)]
struct Midiarp {
    taken: usize,
    /// As in Csound, a lifted key leaves a 0, and a new one goes after as many as are down.
    keys: [u8; MOST_KEYS],
    count: usize,
    /// Among the keys when they are sorted, with the zeros first.
    place: usize,
    is_falling: bool,
    /// `None` until the first key.
    phase: Option<f64>,
    outputs: [f64; 2],
    generator: Shared<GnuRandom>,
}

impl Midiarp {
    fn receive(&mut self, [status, key, _]: [u8; 3]) {
        match status & 0xF0 {
            0x90 => {
                self.keys[self.count.min(HIGHEST)] = key;
                self.count = (self.count + 1).min(MOST_KEYS);
            }
            0x80 => {
                self.keys = self.keys.map(|own| if own == key { 0 } else { own });
                self.count = self.count.saturating_sub(1);
            }
            _ => {}
        }
    }

    fn play_next(&mut self, mode: i64) -> Outcome {
        let (mut sorted, lowest, place) = (self.keys, MOST_KEYS - self.count, self.place);
        sorted.sort_unstable();
        if sorted[place] != 0 {
            self.outputs[0] = sorted[place].into();
        }
        self.place = match mode {
            0 if self.is_falling && place >= lowest => place.saturating_sub(1),
            0 if self.is_falling => HIGHEST,
            0 | 1 if place < HIGHEST => place + 1,
            0 | 1 => lowest,
            2 if place > lowest => place - 1,
            2 => HIGHEST,
            3 => lowest + self.generator.write()?.below(self.count),
            _ => place,
        };
        if mode == 0 && self.place == if self.is_falling { lowest } else { HIGHEST } {
            self.is_falling = !self.is_falling;
        }
        Ok(())
    }
}

impl Opcode for Midiarp {
    type Args<'a> = ([Out<'a>; 2], [f64; 2], MidiIn, Random);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., midi, random): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (taken, generator) = (midi.messages(cx).count, random.get(cx)?);
        *self = Self { taken, generator, place: HIGHEST, ..Self::default() };
        Ok(())
    }

    fn perform(
        &mut self,
        ([mut key, mut trigger], [hz, mode], midi, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if let Some(message) = midi.messages(cx).next(&mut self.taken) {
            self.receive(message);
        }
        if self.count > 0 {
            let phase = self.phase.map_or(1.0, |phase| phase + hz * (1.0 / cx.control_rate_hz()));
            self.outputs[1] = (phase >= 1.0).into();
            self.phase = Some(phase - self.outputs[1]);
            if phase >= 1.0 {
                if !(0..4).contains(&(mode as i64)) {
                    cx.warn(format_args!("midiarp: the mode is 0, 1, 2 or 3, not {mode}"));
                }
                self.play_next(mode as i64)?;
            }
        }
        key.set(self.outputs[0]);
        trigger.set(self.outputs[1]);
        Ok(())
    }
}
