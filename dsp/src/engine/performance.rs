//! One program's notes, a control period at a time.

use std::rc::Rc;
use std::sync::Arc;

use arrayvec::ArrayVec;
use endop_lang::options::Options;
use endop_lang::score::Field;

use super::follower::Pace;
use super::note::{Note, Origin};
use super::world::World;
use super::{Folders, Sound};
use crate::fault::{FaultKind, Outcome};
use crate::memory::Buffer;
use crate::opcodes::strings::NumberedTexts;
use crate::runtime::{Frame, Program, RunError, Runner, SIDE_BY_SIDE_NOTES, Voice};

/// A runaway note costs a live host about a tenth of a second at its start, or a fiftieth later.
const LIVE_INIT_BUDGET_STEPS: i64 = 100_000_000;
const LIVE_PERFORM_BUDGET_STEPS: i64 = 20_000_000;

/// The notes of one instrument.
#[derive(Default)]
pub(super) struct Rank {
    /// By p1, and then by age.
    pub voices: Buffer<Voice>,
    /// As in Csound, the next note takes the frame that was freed last, as it is.
    pub idle_frames: Buffer<Frame>,
}

pub(super) struct Performance {
    /// In the order of the program's instruments.
    pub ranks: Buffer<Rank>,
    /// The indices of the ranks that have voices, in order.
    pub busy_ranks: Buffer<usize>,
    pub voice_count: usize,
    pub notes_started: u64,
    pub runner: Rc<Runner>,
    pub world: World,
    /// What `-i` names.
    input_file: Option<Arc<Sound>>,
    /// How the score is moving, for the notes whose ends follow it.
    pub pace: Pace,
    /// From this sample on, another patch starts the notes.
    pub retires_at: u64,
    /// Standing notes that start before this sample fade in.
    pub fades_in_until: u64,
    /// By an `e` event, or by a panic.
    pub has_ended: bool,
}

impl Performance {
    pub fn new(
        program: Arc<Program>,
        options: &Options,
        is_live: bool,
        piece: u64,
        folders: Folders,
    ) -> Outcome<Self> {
        let mut world =
            World::new(&program, is_live, is_live || options.is_sample_accurate, piece, folders)?;
        let (mut ranks, mut busy_ranks) = (Buffer::new(), Buffer::new());
        ranks.reset(&world.pool, program.instruments.len())?;
        busy_ranks.reserve(&world.pool, program.instruments.len())?;
        world.midi.routes = options.midi_routes.iter().rev().take(8).rev().copied().collect();
        for (number, text) in &options.numbered_texts {
            let texts = world.shared.get::<NumberedTexts>(&world.pool)?;
            texts.write()?.set(&world.pool, f64::from(*number), text)?;
        }
        let input_name = options.input.as_ref().filter(|_| !is_live);
        let input_file = input_name.map(|name| world.files.sound(name)).transpose()?;
        Ok(Self {
            ranks,
            busy_ranks,
            voice_count: 0,
            notes_started: 0,
            runner: Rc::clone(&world.runner),
            world,
            input_file,
            pace: Pace::default(),
            retires_at: u64::MAX,
            fades_in_until: 0,
            has_ended: false,
        })
    }

    /// Runs the statements outside any instrument.
    pub fn init_globals(&mut self) -> Result<(), RunError> {
        let without_place = |fault| RunError { fault, opcode: None, span: Default::default() };
        let mut frame =
            self.runner.new_frame(&self.runner.program().global).map_err(without_place)?;
        frame.assign_fields([Field::Number(0.0); 3].into_iter()).map_err(without_place)?;
        let note = Note {
            sounding: 0..self.world.header.ksmps,
            origin: Origin::Standing,
            ..Note::default()
        };
        let outcome = self.runner.init(&mut Voice { frame, note }, &mut self.world);
        self.carry_out_requests();
        if self.world.is_live {
            // A long control period has time for more.
            let period_steps = (4e9 / self.world.header.control_rate_hz()) as i64;
            self.world.init_budget_steps = LIVE_INIT_BUDGET_STEPS;
            self.world.perform_budget_steps =
                period_steps.clamp(LIVE_PERFORM_BUDGET_STEPS, LIVE_INIT_BUDGET_STEPS);
        }
        outcome
            .or_else(|error| if error.fault.kind == FaultKind::Stop { Ok(()) } else { Err(error) })
    }

    pub fn notes(&self) -> impl Iterator<Item = &Note> {
        self.busy_ranks
            .iter()
            .flat_map(|&rank| self.ranks[rank].voices.iter())
            .map(|voice| &voice.note)
    }

    pub fn notes_mut(&mut self) -> impl Iterator<Item = &mut Note> {
        self.ranks.iter_mut().flat_map(|rank| rank.voices.iter_mut()).map(|voice| &mut voice.note)
    }

    pub fn period_end_samples(&self) -> u64 {
        self.world.now_samples + self.world.header.ksmps as u64
    }

    /// Computes the period into the output bus, and moves time on.
    #[inline(always)]
    pub fn perform(&mut self) {
        self.world.output.clear();
        if self.input_file.is_some() {
            self.read_input_file();
        }
        let mut has_fades = false;
        for busy in 0..self.busy_ranks.len() {
            let rank = self.busy_ranks[busy];
            for note in self.ranks[rank].voices.iter_mut().map(|voice| &mut voice.note) {
                note.fit_to_period(&self.world, &self.pace);
                has_fades |= note.fade.is_some();
            }
            let mut next = 0;
            while let Some(done) = self.perform_voices(rank, next) {
                self.carry_out_requests();
                next = done;
            }
        }
        if has_fades {
            self.move_fades_on();
        }
        self.world.now_samples = self.period_end_samples();
    }

    #[inline(never)]
    fn move_fades_on(&mut self) {
        for &rank in self.busy_ranks.iter() {
            for note in self.ranks[rank].voices.iter_mut().map(|voice| &mut voice.note) {
                let moved = note.fade.map(|fade| fade.after(self.world.header.ksmps));
                note.fade = moved.filter(|fade| fade.gain < 1.0);
            }
        }
    }

    /// Performs an instrument's voices from `first` on. If one makes a request, gives the index after it.
    #[inline(always)]
    fn perform_voices(&mut self, rank: usize, first: usize) -> Option<usize> {
        let Self { ranks, runner, world, has_ended, .. } = self;
        let (voices, instrument) = (&mut ranks[rank].voices, &runner.program().instruments[rank]);
        let mut stop = |note: &mut Note, error: RunError, world: &mut World| {
            if error.fault.kind != FaultKind::Stop {
                note.is_over = true;
                *has_ended |= error.fault.kind == FaultKind::Panic;
                world.console.report(&error, instrument.number, "in performance");
            }
            let census = &mut world.census[rank];
            census.sounding = census.sounding.saturating_sub(note.is_over.into());
        };
        let Some(group_sizes) =
            instrument.notes_side_by_side.as_ref().filter(|sizes| voices.len() >= *sizes.start())
        else {
            for (index, voice) in
                voices.iter_mut().enumerate().skip(first).filter(|(_, voice)| voice.note.sounds())
            {
                runner
                    .perform(voice, world)
                    .unwrap_or_else(|error| stop(&mut voice.note, error, world));
                if !world.requests.is_empty() {
                    return Some(index + 1);
                }
            }
            return None;
        };
        let mut sounding = voices.iter_mut().filter(|voice| voice.note.sounds()).peekable();
        while sounding.peek().is_some() {
            let mut group: ArrayVec<_, SIDE_BY_SIDE_NOTES> =
                sounding.by_ref().take(*group_sizes.end()).collect();
            runner.perform_side_by_side(&mut group, world, &mut stop);
        }
        None
    }

    /// Past the file's end, and on channels that it lacks, the input is silent.
    #[inline(never)]
    fn read_input_file(&mut self) {
        let Some(sound) = &self.input_file else { return };
        let (first, zero_dbfs) = (self.world.now_samples as usize, self.world.header.zero_dbfs);
        for (channel, bus) in self.world.input.channels().take(sound.channels).enumerate() {
            for (index, sample) in bus.iter_mut().enumerate() {
                let place = (first + index).saturating_mul(sound.channels).saturating_add(channel);
                *sample =
                    sound.samples.get(place).map_or(0.0, |&sample| f64::from(sample) * zero_dbfs);
            }
        }
    }
}
