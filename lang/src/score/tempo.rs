//! The `t` statement. Between two of its points, the length of a beat changes in a straight line.

use super::{Beats, Moment, Seconds};

#[derive(Clone, Debug)]
struct TempoSegment {
    start_beats: f64,
    start_seconds: f64,
    seconds_per_beat: f64,
    /// Half the change of `seconds_per_beat` in each beat.
    curvature: f64,
}

impl TempoSegment {
    fn seconds_at(&self, beats: f64) -> f64 {
        let since = beats - self.start_beats;
        (self.curvature * since + self.seconds_per_beat) * since + self.start_seconds
    }
}

/// Without segments, a beat is a second.
#[derive(Clone, Debug, Default)]
pub(super) struct TempoMap(Vec<TempoSegment>);

impl TempoMap {
    /// From pairs of a beat and the tempo there.
    pub fn new(points: &[f64]) -> Result<Self, &'static str> {
        if points.is_empty() || points.len() % 2 == 1 || points[0] != 0.0 {
            return Err("`t` takes pairs of a beat and a tempo, starting with beat 0");
        }
        let mut segments = Vec::<TempoSegment>::new();
        for point in points.chunks(2) {
            let (start_beats, seconds_per_beat) = (point[0], 60.0 / point[1]);
            if point[1] <= 0.0 || segments.last().is_some_and(|last| start_beats < last.start_beats)
            {
                return Err("the tempos of `t` must be positive, and its beats in order");
            }
            let start_seconds = segments.last_mut().map_or(0.0, |last| {
                if start_beats > last.start_beats {
                    last.curvature = (seconds_per_beat - last.seconds_per_beat)
                        / (start_beats - last.start_beats)
                        / 2.0;
                }
                last.seconds_at(start_beats)
            });
            segments.push(TempoSegment {
                start_beats,
                start_seconds,
                seconds_per_beat,
                curvature: 0.0,
            });
        }
        Ok(Self(segments))
    }

    pub fn moment(&self, beats: f64) -> Moment {
        let segment = self
            .0
            .get(self.0.partition_point(|segment| segment.start_beats <= beats).saturating_sub(1));
        Moment {
            beats: Beats(beats),
            seconds: Seconds(segment.map_or(beats, |segment| segment.seconds_at(beats))),
        }
    }

    pub fn length(&self, start_beats: f64, beats: f64) -> Moment {
        let seconds = match self.0[..] {
            [] => beats,
            _ => (self.moment(start_beats + beats.abs()) - self.moment(start_beats))
                .seconds
                .0
                .copysign(beats),
        };
        Moment { beats: Beats(beats), seconds: Seconds(seconds) }
    }
}
