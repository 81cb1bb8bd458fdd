//! The two read positions of a loop with a crossfade, for `flooper2` and `sflooper`.

use endop_runtime::prelude::*;

#[derive(Clone, Copy, Default)]
pub enum LoopDirection {
    #[default]
    Forwards,
    Backwards,
    BackAndForth,
}

impl LoopDirection {
    pub fn numbered(mode: f64) -> Outcome<Self> {
        require!((0.0..3.0).contains(&mode), "the modes are 0, 1 and 2, not {mode}");
        Ok([Self::Forwards, Self::Backwards, Self::BackAndForth][mode as usize])
    }
}

/// In frames.
#[derive(Clone, Copy, Default)]
pub struct LoopBounds {
    pub start: f64,
    pub end: f64,
    pub fade: f64,
}

/// How much of one head is heard.
#[derive(Clone, Copy)]
pub enum FadeLevel {
    Silent,
    Full,
    /// With the part of the fade that is done.
    Rising(f64),
    Falling(f64),
}

/// Two heads read the sound. Each step gives where they are and how loud, and whether a lap ended.
#[derive(Clone, Copy, Default)]
pub struct ReadHeads {
    direction: LoopDirection,
    bounds: LoopBounds,
    positions: [f64; 2],
    faded_frames: f64,
    is_in_lead_in: bool,
}

type Step = ([(f64, FadeLevel); 2], bool);

impl ReadHeads {
    /// A loop that runs backwards starts from its end, and any other from `first`.
    pub fn new(direction: LoopDirection, bounds: LoopBounds, first: f64) -> Self {
        let positions = match direction {
            LoopDirection::Backwards => [bounds.end; 2],
            _ => [first, bounds.start],
        };
        Self { direction, bounds, positions, faded_frames: 0.0, is_in_lead_in: true }
    }

    #[inline(always)]
    pub fn step(&mut self, step: f64) -> Step {
        match self.direction {
            LoopDirection::Forwards => self.step_one_way(step, false),
            LoopDirection::Backwards => self.step_one_way(-step, true),
            LoopDirection::BackAndForth => self.step_back_and_forth(step),
        }
    }

    /// The head that has faded in leads the new lap. Going back and forth, it `restarts` or carries on.
    pub fn start_lap(&mut self, bounds: LoopBounds, restarts: bool) {
        let [forward, second] = self.positions;
        (self.positions, self.faded_frames) = match self.direction {
            LoopDirection::Forwards => ([second, bounds.start], 0.0),
            LoopDirection::Backwards => ([second, bounds.end], 0.0),
            LoopDirection::BackAndForth if restarts => ([bounds.start, second], 0.0),
            LoopDirection::BackAndForth => ([forward, second], self.faded_frames),
        };
        (self.bounds, self.is_in_lead_in) = (bounds, false);
    }

    /// Takes over how far the other has got in its fade, and whether it has turned yet.
    pub fn follow(&mut self, other: &Self) {
        (self.faded_frames, self.is_in_lead_in) = (other.faded_frames, other.is_in_lead_in);
    }

    /// With no `shape` the fades are straight.
    #[inline(always)]
    pub fn gain(&self, level: FadeLevel, shape: Option<&Table>) -> f64 {
        match (level, shape) {
            (FadeLevel::Silent, _) => 0.0,
            (FadeLevel::Full, _) => 1.0,
            (FadeLevel::Rising(done), None) => done,
            (FadeLevel::Falling(done), None) => 1.0 - done,
            (FadeLevel::Rising(done) | FadeLevel::Falling(done), Some(shape)) => {
                // Each direction rounds as it does in Csound.
                let (place, is_rising) =
                    (done * shape.len() as f64, matches!(level, FadeLevel::Rising(_)));
                let rounds_up = match self.direction {
                    LoopDirection::Forwards => false,
                    LoopDirection::Backwards => true,
                    LoopDirection::BackAndForth => !is_rising,
                };
                let index =
                    (if rounds_up { place.ceil() } else { place } as usize).min(shape.len());
                shape.points()[if is_rising { index } else { shape.len() - index }]
            }
        }
    }

    fn progress(&self) -> f64 {
        self.faded_frames / self.bounds.fade
    }

    /// A negative `step` loops backwards.
    #[inline(always)]
    fn step_one_way(&mut self, step: f64, is_backwards: bool) -> Step {
        let (LoopBounds { start, end, fade }, [leading, following]) = (self.bounds, self.positions);
        let is_fading = fade > 0.0
            && if is_backwards { leading <= start + fade } else { leading >= end - fade };
        let mut heard = [(leading, FadeLevel::Full), (following, FadeLevel::Silent)];
        self.positions[0] += step;
        if is_fading {
            heard = [
                (leading, FadeLevel::Falling(self.progress())),
                (following, FadeLevel::Rising(self.progress())),
            ];
            self.positions[1] += step;
            self.faded_frames += step.abs();
        }
        (heard, if is_backwards { self.positions[0] <= start } else { self.positions[0] >= end })
    }

    /// The first head goes forwards and the second backwards. The seams are uneven, as in Csound.
    #[inline(always)]
    fn step_back_and_forth(&mut self, step: f64) -> Step {
        let (LoopBounds { start, end, fade }, forward) = (self.bounds, self.positions[0]);
        let mut forward_level = match forward {
            _ if forward < start + fade && !self.is_in_lead_in => {
                FadeLevel::Rising(self.progress())
            }
            _ if forward < end - fade => FadeLevel::Full,
            _ if forward < end => FadeLevel::Falling(self.progress()),
            _ => FadeLevel::Silent,
        };
        self.is_in_lead_in &= forward < start + fade;
        self.positions[0] += if forward < end { step } else { 0.0 };
        match forward_level {
            FadeLevel::Full if self.positions[0] >= end - fade => {
                (self.positions[1], self.faded_frames) = (end, 0.0)
            }
            FadeLevel::Rising(_) | FadeLevel::Falling(_) => self.faded_frames += step,
            _ => {}
        }
        let backward = self.positions[1];
        let backward_level = match backward {
            _ if backward > end - fade => FadeLevel::Rising(self.progress()),
            _ if backward > start + fade => FadeLevel::Full,
            _ if backward > start => FadeLevel::Falling(self.progress()),
            _ => FadeLevel::Silent,
        };
        self.positions[1] -= if backward > start { step } else { 0.0 };
        if let FadeLevel::Full = backward_level {
            (forward_level, self.is_in_lead_in) = (FadeLevel::Silent, false);
            if self.positions[1] <= start + fade {
                (self.positions[0], self.faded_frames) = (start, 0.0);
            }
        }
        let is_lap_over = backward > start && self.positions[1] <= start;
        ([(forward, forward_level), (backward, backward_level)], is_lap_over)
    }
}
