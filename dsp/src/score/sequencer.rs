//! Plays a score once through, as Csound does.

use std::sync::Arc;

use endop_lang::score::{EventKind, Field, Score};
use endop_runtime::shared::{End, Origin};

use super::beat_clock::BeatClock;
use crate::notes::{NoteStart, Performance, ScoreMove};

pub(crate) struct Sequencer {
    score: Arc<Score>,
    section: usize,
    next_event: usize,
    /// When it is due, once it is in the section that is playing.
    next_sample: Option<u64>,
    /// The time at which the section began, or would have at the present tempo.
    section_seconds: f64,
    /// How many times as long as it says the score takes, after `tempo`.
    stretch: f64,
    /// It times the events under `-t`, unless timing is exact.
    beat_clock: BeatClock,
    /// The end of the score's latest note, as travel and on the beat clock.
    latest_end: Option<(f64, f64)>,
    /// As in Csound, a section waits for a note's end as it was when the wait began, even if the
    /// note is turned off sooner.
    waits_until: u64,
    idle_until: u64,
    /// The performance lasts at least this long, whatever the score holds.
    pub least_seconds: f64,
}

impl Sequencer {
    pub fn new(score: Arc<Score>) -> Self {
        Self {
            score,
            section: 0,
            next_event: 0,
            next_sample: None,
            section_seconds: 0.0,
            stretch: 1.0,
            beat_clock: BeatClock::default(),
            latest_end: None,
            waits_until: 0,
            idle_until: 0,
            least_seconds: 0.0,
        }
    }

    pub fn score(&self) -> &Score {
        &self.score
    }

    /// A period that ends by this sample has nothing of the score in it.
    pub fn idle_until(&self) -> u64 {
        self.idle_until
    }

    /// Carries out the events of the coming period, and says whether there is such a period.
    #[inline]
    pub fn play(&mut self, performance: &mut Performance) -> bool {
        if performance.period_end_samples() <= self.idle_until && !performance.is_skipping() {
            performance.carry_out_scheduled();
            if performance.score_move.is_none() {
                return true;
            }
        }
        self.play_and_move(performance)
    }

    /// The score goes back at most once in a period, so that time passes whatever its notes do.
    fn play_and_move(&mut self, performance: &mut Performance) -> bool {
        let mut has_rewound = false;
        loop {
            let shared = &performance.shared;
            let played_seconds = shared.seconds_at(shared.now_samples - shared.rewound_at_samples);
            let goes_back = match performance.score_move {
                Some(ScoreMove::To { seconds }) => seconds <= played_seconds,
                own => matches!(own, Some(ScoreMove::Rewind)),
            };
            if goes_back && std::mem::replace(&mut has_rewound, true) {
                return true;
            }
            if goes_back {
                self.rewind(performance);
            }
            let score_move = performance.score_move.take();
            match score_move {
                Some(ScoreMove::To { seconds }) if seconds > 0.0 => performance
                    .skip_ahead(if goes_back { seconds } else { seconds - played_seconds }),
                Some(ScoreMove::ChangeTempo { at_samples }) => {
                    self.beat_clock.change_tempo(at_samples, &performance.shared);
                    let at_seconds = performance.shared.seconds_at(at_samples);
                    let into_section = (at_seconds - self.section_seconds) / self.stretch;
                    self.stretch = performance.score_stretch();
                    self.section_seconds = at_seconds - into_section * self.stretch;
                }
                _ => {}
            }
            let goes_on = self.play_events(performance);
            // The skip is made without another period of sound.
            if performance.score_move.is_none() && !matches!(score_move, Some(ScoreMove::To { .. }))
            {
                return goes_on;
            }
        }
    }

    fn rewind(&mut self, performance: &mut Performance) {
        performance.rewind();
        *self = Self {
            section_seconds: performance.shared.seconds_at(performance.shared.now_samples),
            stretch: performance.score_stretch(),
            beat_clock: BeatClock::starting_at(performance.shared.now_samples),
            least_seconds: self.least_seconds,
            ..Self::new(Arc::clone(&self.score))
        };
    }

    /// It stops after an event that moves the score.
    fn play_events(&mut self, performance: &mut Performance) -> bool {
        while let Some(section) = self.score.sections.get(self.section) {
            while let Some(event) = self.score.events[..section.events.end].get(self.next_event) {
                let mut seconds = self.section_seconds + event.start.seconds.0 * self.stretch;
                let counts_beats = performance.counts_beats();
                let sample = *self.next_sample.get_or_insert_with(|| match counts_beats {
                    true => self.beat_clock.sample_at(event.start.beats.0, &performance.shared),
                    false => performance.shared.start_of_score_event(seconds),
                });
                if sample >= performance.period_end_samples() {
                    self.idle_until = sample;
                    break;
                }
                (self.next_event, self.next_sample) = (self.next_event + 1, None);
                if event.kind == EventKind::Note && sample < performance.skips_until {
                    continue;
                }
                if counts_beats {
                    seconds = performance.shared.seconds_at(sample);
                }
                let length_seconds = event.length.seconds.0 * self.stretch;
                let request = NoteStart {
                    end: performance.end_by_tempo(sample, length_seconds),
                    ..NoteStart::new(sample, seconds, Origin::Score)
                };
                if let Some(End::AfterTravel(travel)) = request.end.filter(|_| counts_beats) {
                    let beats =
                        self.beat_clock.beats_now(&performance.shared) + event.length.beats.0;
                    self.latest_end = Some((travel, beats));
                }
                let is_stretched = event.kind == EventKind::Note && self.stretch != 1.0;
                let fields =
                    self.score.fields(event).enumerate().map(|(index, field)| match index {
                        2 if is_stretched => Field::Number(length_seconds),
                        _ => field,
                    });
                let place = (event.span, performance.shared.console.piece);
                performance.carry_out(event.kind, request, place, fields);
                if performance.score_move.is_some() {
                    return true;
                }
            }
            if performance.is_skipping() {
                performance.carry_out_scheduled();
                // The next section may begin on the way.
                let least_end = performance.shared.sample_at(
                    self.section_seconds + section.least_length.seconds.0 * self.stretch,
                );
                let section_end = least_end.max(performance.earliest_end_samples().unwrap_or(0));
                if performance.skip_towards(self.next_sample.unwrap_or(section_end)) {
                    continue;
                }
            }
            // Csound starts a section when the notes of the last have ended, release and all. With
            // exact timing the sections lie end to end instead, as they must under a transport.
            let is_laid_out = performance.shared.is_sample_accurate
                && self.section + 1 < self.score.sections.len();
            let end_seconds = self.section_seconds
                + if is_laid_out { section.length } else { section.least_length }.seconds.0
                    * self.stretch;
            let end_samples = performance.shared.sample_at(end_seconds);
            let goes_on = match is_laid_out {
                true => end_samples >= performance.period_end_samples(),
                false if self.next_event < section.events.end => true,
                false => {
                    let now_samples = performance.shared.now_samples;
                    if end_samples.max(self.waits_until) <= now_samples {
                        let end =
                            performance.earliest_end_samples().map(|end| match self.latest_end {
                                Some((travel, beats))
                                    if performance.progress.wait_for(travel) == end =>
                                {
                                    self.beat_clock.sample_of(beats, &performance.shared)
                                }
                                _ => end,
                            });
                        self.waits_until = end.map_or(0, |end| end.max(now_samples + 1));
                    }
                    self.idle_until = end_samples.max(self.waits_until);
                    self.idle_until > now_samples
                }
            };
            if self.next_event < section.events.end || goes_on {
                performance.carry_out_scheduled();
                return true;
            }
            self.section += 1;
            let now_seconds = performance.shared.seconds_at(performance.shared.now_samples);
            let outlasts_score =
                self.section == self.score.sections.len() && now_seconds < self.least_seconds;
            if !is_laid_out && !outlasts_score {
                // As in Csound, what the orchestra has scheduled ends with its section, even if it is due.
                performance.shared.schedule.cancel(|_| true);
            }
            if is_laid_out {
                (self.section_seconds, performance.shared.section_samples) =
                    (end_seconds, end_samples);
            } else {
                performance.shared.section_samples = performance.shared.now_samples;
                self.section_seconds = now_seconds;
                if performance.counts_beats() {
                    self.beat_clock.start_section(&performance.shared);
                }
                performance.free_idle_frames();
            }
        }
        performance.carry_out_scheduled();
        // With no score at all, the orchestra plays for as long as it has anything to do.
        let is_busy = self.score.sections.is_empty() && !performance.shared.schedule.is_empty();
        is_busy
            || performance.has_timed_notes()
            || performance.shared.seconds_at(performance.shared.now_samples) < self.least_seconds
    }
}
