//! Runs whole periods for as long as nothing is due, with none of the work that only an event needs.

use std::ops::Range;

use super::Block;
use super::exchange::{add_whole_output, count_quiet, take_input};
use super::patch::{PatchState, ScorePlayer};

/// Fewer do not repay the setting up.
const FEWEST_PERIODS: usize = 3;

impl PatchState {
    /// Gives how many samples of the block it has filled. A live score has been followed through the first period.
    #[inline(always)]
    pub fn run_steady_periods(
        &mut self,
        block: &mut Block,
        room: Range<usize>,
        scale: f64,
    ) -> usize {
        let least_samples = FEWEST_PERIODS * self.performance.shared.header.ksmps;
        let is_plain = room.len() >= least_samples
            && self.host_samples > 0
            && self.cues.is_empty()
            && self.fade.is_none()
            && self.performance.retires_at == u64::MAX;
        if !is_plain {
            return 0;
        }
        let samples = self.steady_samples(least_samples as u64).min(room.len() as u64) as usize;
        match &self.player {
            _ if samples < least_samples => 0,
            ScorePlayer::Offline(_) => self.run::<false>(block, room.start, samples, scale),
            ScorePlayer::Live(_) => self.run::<true>(block, room.start, samples, scale),
        }
    }

    /// For how long the score and the notes leave things as they are, if that is at least `least_samples`.
    #[inline(never)]
    fn steady_samples(&mut self, least_samples: u64) -> u64 {
        let performance = &mut self.performance;
        let now_samples = performance.shared.now_samples;
        let idle_samples = match &self.player {
            ScorePlayer::Offline(sequencer) => sequencer.idle_until().saturating_sub(now_samples),
            ScorePlayer::Live(follower) => {
                performance.progress = follower.progress;
                follower.idle_until().saturating_sub(self.host_samples)
            }
        };
        let schedule = &performance.shared.schedule;
        if idle_samples < least_samples || schedule.has_any_before(now_samples + least_samples) {
            return 0;
        }
        idle_samples.min(performance.settle())
    }

    #[inline(never)]
    fn run<const IS_LIVE: bool>(
        &mut self,
        block: &mut Block,
        first: usize,
        most_samples: usize,
        scale: f64,
    ) -> usize {
        let Self { performance, transport, quiet_samples, .. } = self;
        let (ksmps, rate_hz) =
            (performance.shared.header.ksmps, performance.shared.header.sample_rate_hz);
        let (mut at, seconds_per_sample) = (first, 1.0 / rate_hz);
        let (inputs, at_block) =
            (if self.reads_input { block.inputs } else { &[] }, block.transport);
        if IS_LIVE {
            performance.shared.channels.set_host_values(transport.channel_values(rate_hz));
        }
        performance.perform_steadily(
            most_samples / ksmps,
            #[inline(always)]
            |shared| {
                if IS_LIVE {
                    let now = at_block.after(at as f64 * seconds_per_sample);
                    shared.channels.set_host_values(now.channel_values(rate_hz));
                    count_quiet(quiet_samples, shared, 0..ksmps, scale);
                }
                take_input(shared, inputs, at, 0..ksmps);
                add_whole_output(shared, scale, block.outputs, at);
                at += ksmps;
            },
        );
        if let ScorePlayer::Live(follower) = &mut self.player
            && at > first
        {
            *transport = at_block.after((at - ksmps) as f64 * seconds_per_sample);
            let (rest, sample) = (first + ksmps..at, self.host_samples + ksmps as u64);
            follower.follow(&at_block, rest, block.len(), sample, &mut self.cues);
        }
        self.host_samples += (at - first) as u64;
        at - first
    }
}
