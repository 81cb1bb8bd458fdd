//! One program's notes, a control period at a time.

use std::ops::RangeInclusive;
use std::rc::Rc;
use std::sync::Arc;

use arrayvec::ArrayVec;
use endop_lang::options::{Options, SampleFormat};
use endop_runtime::error::RunError;
use endop_runtime::files::Folders;
use endop_runtime::opcode::SIDE_BY_SIDE_NOTES;
use endop_runtime::runner::{
    Frame, Program, Runner, SteadyRun, SteadyRunMemory, Voice, VoiceIndex,
};
use endop_runtime::shared::{End, Note, RunSettings, SharedState};
use endop_runtime::sound_files::Sound;
use endop_runtime::sound_files::destination::RenderFormat;
use endop_units::fault::{FaultKind, Outcome};
use endop_units::memory::Buffer;

use super::ending::fit_to_period;
use super::midi::honoured_routes;
use super::starting::MAX_SKIPPED_SAMPLES;
use super::{ScoreMove, ScoreProgress};
use crate::registry::registry;

/// A runaway note costs a live host about a tenth of a second at its start, or a fiftieth later.
const LIVE_INIT_BUDGET_STEPS: i64 = 100_000_000;
const LIVE_PERFORM_BUDGET_STEPS: i64 = 20_000_000;

/// The notes of one instrument.
#[derive(Default)]
pub(crate) struct VoiceList {
    /// By p1, and then by age.
    pub voices: Buffer<Voice>,
    /// A note has changed its p1 after taking its place.
    pub is_out_of_order: bool,
    /// As in Csound, the next note takes the frame that was freed last, as it is.
    pub idle_frames: Buffer<IdleFrame>,
    /// Some of the voices began before the instrument was replaced.
    pub has_old_code: bool,
    /// The numbers of notes for which running side by side is faster.
    pub group_sizes: Option<RangeInclusive<usize>>,
}

impl VoiceList {
    /// How many of the notes run side by side at a time, if they do.
    #[inline]
    fn group_size(&self) -> Option<usize> {
        let sizes = self.group_sizes.as_ref()?;
        (self.voices.len() >= *sizes.start()).then_some(*sizes.end())
    }
}

pub(crate) struct IdleFrame {
    pub frame: Frame,
    /// Orders the frames that are freed together.
    pub rank: (u64, u64),
    /// What its last note has left for `readscratch`.
    pub scratch: [f64; 4],
}

impl From<Frame> for IdleFrame {
    fn from(frame: Frame) -> Self {
        Self { frame, rank: (0, 0), scratch: [0.0; 4] }
    }
}

pub(crate) struct Performance {
    /// In the order of the instruments' labels.
    pub voice_lists: Buffer<VoiceList>,
    /// The indices of the instruments that have voices, by number.
    pub playing_instruments: Buffer<usize>,
    pub voice_count: usize,
    pub notes_started: u64,
    pub runner: Rc<Runner>,
    pub shared: SharedState,
    steady_run_memory: SteadyRunMemory,
    /// What `-i` names.
    input_file: Option<Arc<Sound>>,
    /// How the score is moving, for the notes whose ends follow it.
    pub progress: ScoreProgress,
    /// From this sample on, another patch starts the notes.
    pub retires_at: u64,
    /// Standing notes that start before this sample fade in.
    pub fades_in_until: u64,
    /// By an `e` event, or by a panic.
    pub has_ended: bool,
    /// A render goes straight on to this sample, and starts no note before it.
    pub skips_until: u64,
    /// What an opcode has asked of the score, until its player has done it.
    pub score_move: Option<ScoreMove>,
    pub has_raw_controllers: bool,
    /// In the orchestra's units.
    limiter_level: Option<f64>,
    initialises_only: bool,
}

impl Performance {
    pub fn new(
        program: Arc<Program>,
        options: &Options,
        is_live: bool,
        piece: u64,
        folders: Folders,
    ) -> Outcome<Self> {
        let is_sample_accurate = is_live || options.is_sample_accurate;
        let find_function = |name: &str| registry().function_named(name);
        let render_format = RenderFormat {
            is_aiff: options.writes_aiff,
            samples: options.format.unwrap_or(SampleFormat::Int16),
        };
        let settings = RunSettings {
            is_live,
            is_sample_accurate,
            render_format,
            piece,
            folders,
            find_function,
        };
        let (runner, mut shared) = Runner::new(program, settings)?;
        shared.tempo_bpm = options.tempo_bpm.filter(|&bpm| bpm > 0.0 && !is_live);
        shared.midi.routes = honoured_routes(&options.midi_routes).collect();
        shared.midi.given_tempo_bpm = options.tempo_bpm;
        for (number, text) in &options.numbered_texts {
            shared.strings.set(&shared.pool, f64::from(*number), text)?;
        }
        if options.starts_aftertouch_at_zero {
            shared.midi.channels.iter_mut().for_each(|channel| channel.pressure = 0);
        }
        let skips_until = shared.sample_at(options.skipped_seconds).min(MAX_SKIPPED_SAMPLES);
        let input_name = options.input.as_ref().filter(|_| !is_live);
        let input_file =
            input_name.map(|name| Sound::fetch(&mut shared.files, name)).transpose()?;
        let progress = shared.tempo_bpm.map(|_| ScoreProgress::under_given_tempo(&shared));
        let mut performance = Self {
            voice_lists: Buffer::new(),
            playing_instruments: Buffer::new(),
            voice_count: 0,
            notes_started: 0,
            runner,
            limiter_level: options.limiter_level.map(|level| level * shared.header.zero_dbfs),
            initialises_only: options.initialises_only,
            shared,
            steady_run_memory: SteadyRunMemory::default(),
            input_file,
            progress: progress.unwrap_or_default(),
            retires_at: u64::MAX,
            fades_in_until: 0,
            has_ended: false,
            skips_until,
            score_move: None,
            has_raw_controllers: options.has_raw_controllers,
        };
        performance.follow_definitions()?;
        Ok(performance)
    }

    /// Runs the statements outside any instrument.
    pub fn init_globals(&mut self) -> Result<(), RunError> {
        let without_place = |fault| RunError { fault, opcode: None, span: Default::default() };
        let mut voice = self.runner.header_voice().map_err(without_place)?;
        let outcome = self.runner.init(&mut voice, &mut self.shared);
        self.carry_out_requests();
        if self.shared.is_live {
            // A long control period has time for more.
            let period_steps = (4e9 / self.shared.header.control_rate_hz()) as i64;
            self.shared.init_budget_steps = LIVE_INIT_BUDGET_STEPS;
            self.shared.perform_budget_steps =
                period_steps.clamp(LIVE_PERFORM_BUDGET_STEPS, LIVE_INIT_BUDGET_STEPS);
        }
        outcome
            .or_else(|error| if error.fault.kind == FaultKind::Stop { Ok(()) } else { Err(error) })
    }

    pub fn notes(&self) -> impl Iterator<Item = &Note> {
        self.playing_instruments
            .iter()
            .flat_map(|&instrument_index| self.voice_lists[instrument_index].voices.iter())
            .map(|voice| &voice.note)
    }

    pub fn notes_mut(&mut self) -> impl Iterator<Item = &mut Note> {
        self.voice_lists
            .iter_mut()
            .flat_map(|instrument_index| instrument_index.voices.iter_mut())
            .map(|voice| &mut voice.note)
    }

    /// Where the instrument is among those that are playing, or else where it belongs.
    pub(super) fn place_among_playing(&self, instrument_index: usize) -> Result<usize, usize> {
        let number = |&index: &usize| self.shared.instruments.0[index].number;
        self.playing_instruments.binary_search_by_key(&number(&instrument_index), number)
    }

    pub fn period_end_samples(&self) -> u64 {
        self.shared.now_samples + self.shared.header.ksmps as u64
    }

    /// Computes the period into the output bus, and moves time on.
    #[inline(always)]
    pub fn perform(&mut self) {
        start_period(&mut self.shared, self.input_file.as_deref());
        self.finish_period(0, 0, self.initialises_only);
    }

    /// Gets ready for [`Self::perform_steadily`], and gives the most samples that it may compute: none
    /// unless every note sounds through the coming period with no fade.
    pub fn settle(&mut self) -> u64 {
        self.end_notes();
        let shared = &self.shared;
        let is_steady = |note: &Note| {
            note.sounds()
                && note.sounding == (0..shared.header.ksmps)
                && note.start_samples <= shared.now_samples
                && note.fade.is_none()
        };
        let is_plain = self.skips_until <= shared.now_samples && !self.initialises_only;
        let is_awaiting =
            shared.files.is_busy() || shared.is_compiling || self.score_move.is_some();
        if !is_plain || self.has_ended || is_awaiting {
            return 0;
        }
        let mut least_travel = f64::INFINITY;
        for note in self.notes() {
            match note.end {
                _ if !is_steady(note) => return 0,
                End::AfterTravel(travel) => least_travel = least_travel.min(travel),
                End::Held | End::At(_) => {}
            }
        }
        if least_travel == f64::INFINITY {
            return u64::MAX;
        }
        // The sample to spare is for rounding, since the progress is not brought up to date meanwhile.
        self.progress.sample_at(least_travel).saturating_sub(shared.now_samples + 1)
    }

    /// After [`Self::settle`], computes periods until a note ends or an event is due. `exchange` is
    /// called after each, to take its output and to give the next its input.
    #[inline(always)]
    pub fn perform_steadily(
        &mut self,
        most_periods: usize,
        mut exchange: impl FnMut(&mut SharedState),
    ) {
        let Self { voice_lists, playing_instruments, runner, shared, has_ended, .. } = self;
        let mut run = SteadyRun::new(runner, shared, &mut self.steady_run_memory);
        let (lists, count) = (voice_lists.as_raw(), voice_lists.len());
        for &index in playing_instruments.iter() {
            assert!(index < count);
            // SAFETY: no instrument is listed twice, and nothing else uses the lists during the run.
            let list = unsafe { &mut *lists.add(index) };
            let group_size = list.group_size();
            if run.add(index, &mut list.voices, group_size).is_err() {
                return;
            }
        }
        let (input_file, limiter_level) = (self.input_file.as_deref(), self.limiter_level);
        let interrupted_at = run.perform(
            most_periods,
            #[inline(always)]
            |shared| start_period(shared, input_file),
            #[inline(always)]
            |shared| {
                limit_output(shared, limiter_level);
                exchange(shared)
            },
            |instrument, note, error, shared| stop_note(instrument, note, error, shared, has_ended),
        );
        let Some(VoiceIndex { instrument, voice }) = interrupted_at else { return };
        let (Ok(playing) | Err(playing)) = self.place_among_playing(instrument);
        let is_cut_short = self.carry_out_requests_before(playing, voice);
        self.finish_period(playing, voice, is_cut_short);
        exchange(&mut self.shared);
    }

    /// Performs the notes from this voice of this one of the playing instruments on, and moves time on.
    fn finish_period(
        &mut self,
        first_playing: usize,
        mut next_voice: usize,
        mut is_cut_short: bool,
    ) {
        let mut has_fades = false;
        for playing in first_playing..self.playing_instruments.len() {
            let instrument_index = self.playing_instruments[playing];
            // An instrument that has begun its period has been fitted to it.
            if next_voice == 0 {
                for voice in self.voice_lists[instrument_index].voices.iter_mut() {
                    fit_to_period(&mut voice.note, &self.shared, &self.progress);
                    has_fades |= voice.note.fade.is_some();
                }
            }
            while !is_cut_short
                && let Some(done) = self.perform_voices(instrument_index, next_voice)
            {
                is_cut_short = self.carry_out_requests_before(playing, done);
                next_voice = done;
            }
            next_voice = 0;
        }
        limit_output(&mut self.shared, self.limiter_level);
        self.shared.now_samples = self.period_end_samples();
        if has_fades {
            self.move_fades_on();
        }
    }

    #[inline(never)]
    fn move_fades_on(&mut self) {
        for &instrument_index in self.playing_instruments.iter() {
            for note in
                self.voice_lists[instrument_index].voices.iter_mut().map(|voice| &mut voice.note)
            {
                let moved = note.fade.map(|fade| fade.after(self.shared.header.ksmps));
                note.fade = moved.filter(|fade| fade.gain < 1.0);
            }
        }
    }

    /// Performs an instrument's voices from `first` on. If one makes a request, gives the index after it.
    #[inline(always)]
    fn perform_voices(&mut self, instrument_index: usize, first: usize) -> Option<usize> {
        let Self { voice_lists, runner, shared, has_ended, .. } = self;
        let list = &mut voice_lists[instrument_index];
        let (group_size, voices) = (list.group_size(), &mut list.voices);
        let mut stop = |note: &mut Note, error: RunError, shared: &mut SharedState| {
            stop_note(instrument_index, note, error, shared, has_ended)
        };
        let Some(group_size) = group_size else {
            for (index, voice) in
                voices.iter_mut().enumerate().skip(first).filter(|(_, voice)| voice.note.sounds())
            {
                runner
                    .perform(voice, shared)
                    .unwrap_or_else(|error| stop(&mut voice.note, error, shared));
                if !shared.requests.is_empty() {
                    return Some(index + 1);
                }
            }
            return None;
        };
        let mut sounding =
            voices.iter_mut().skip(first).filter(|voice| voice.note.sounds()).peekable();
        while sounding.peek().is_some() {
            let mut group: ArrayVec<_, SIDE_BY_SIDE_NOTES> =
                sounding.by_ref().take(group_size).collect();
            runner.perform_side_by_side(&mut group, shared, &mut stop);
        }
        None
    }
}

#[inline(always)]
fn start_period(shared: &mut SharedState, input_file: Option<&Sound>) {
    shared.output.clear();
    if let Some(sound) = input_file {
        read_input_file(shared, sound);
    }
}

#[inline(always)]
fn limit_output(shared: &mut SharedState, level: Option<f64>) {
    if let Some(level) = level {
        shared.output.limit(level);
    }
}

/// Past the file's end, and on channels that it lacks, the input is silent.
#[inline(never)]
fn read_input_file(shared: &mut SharedState, sound: &Sound) {
    let (first, zero_dbfs) = (shared.now_samples as usize, shared.header.zero_dbfs);
    for (channel, bus) in shared.input.channels().take(sound.channels).enumerate() {
        for (index, sample) in bus.iter_mut().enumerate() {
            let place = (first + index).saturating_mul(sound.channels).saturating_add(channel);
            *sample = sound.samples.get(place).map_or(0.0, |&sample| f64::from(sample) * zero_dbfs);
        }
    }
}

/// After a pass that has ended early.
#[cold]
fn stop_note(
    instrument_index: usize,
    note: &mut Note,
    error: RunError,
    shared: &mut SharedState,
    has_ended: &mut bool,
) {
    if error.fault.kind != FaultKind::Stop {
        note.is_over = true;
        *has_ended |= error.fault.kind == FaultKind::Panic;
        let number = shared.instruments.0[instrument_index].number;
        shared.console.report(&error, number, "in performance");
    }
    let note_counts = &mut shared.note_counts[instrument_index];
    note_counts.sounding = note_counts.sounding.saturating_sub(note.is_over.into());
}
