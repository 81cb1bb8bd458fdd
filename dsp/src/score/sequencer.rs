//! Plays a score once through, as Csound does.

use std::sync::Arc;

use endop_lang::score::{EventKind, Score};
use endop_runtime::shared::Origin;

use crate::notes::{NoteStart, Performance};

pub(crate) struct Sequencer {
    score: Arc<Score>,
    section: usize,
    next_event: usize,
    /// When it is due, once it is in the section that is playing.
    next_sample: Option<u64>,
    /// The time at which the section began.
    section_seconds: f64,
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
        if performance.period_end_samples() > self.idle_until || performance.is_skipping() {
            return self.play_events(performance);
        }
        performance.carry_out_scheduled();
        true
    }

    fn play_events(&mut self, performance: &mut Performance) -> bool {
        while let Some(section) = self.score.sections.get(self.section) {
            while let Some(event) = self.score.events[..section.events.end].get(self.next_event) {
                let seconds = self.section_seconds + event.start.seconds.0;
                let sample = *self
                    .next_sample
                    .get_or_insert_with(|| performance.shared.start_of_score_event(seconds));
                if sample >= performance.period_end_samples() {
                    self.idle_until = sample;
                    break;
                }
                (self.next_event, self.next_sample) = (self.next_event + 1, None);
                if event.kind == EventKind::Note && sample < performance.skips_until {
                    continue;
                }
                let (request, place) = (
                    NoteStart::new(sample, seconds, Origin::Score),
                    (event.span, performance.shared.console.piece),
                );
                performance.carry_out(event.kind, request, place, self.score.fields(event));
            }
            if performance.is_skipping() {
                performance.carry_out_scheduled();
                // The next section may begin on the way.
                let least_end = performance
                    .shared
                    .sample_at(self.section_seconds + section.least_length.seconds.0);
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
                + if is_laid_out { section.length } else { section.least_length }.seconds.0;
            let end_samples = performance.shared.sample_at(end_seconds);
            let goes_on = match is_laid_out {
                true => end_samples >= performance.period_end_samples(),
                false if self.next_event < section.events.end => true,
                false => {
                    let now_samples = performance.shared.now_samples;
                    if end_samples.max(self.waits_until) <= now_samples {
                        self.waits_until = performance
                            .earliest_end_samples()
                            .map_or(0, |end| end.max(now_samples + 1));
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
