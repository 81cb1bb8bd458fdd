//! Which frames of a file `filescal`'s windows find.
//!
//! Csound reads a file into a ring of two halves, and refills one on entering the other. So a window that
//! reaches back over the border finds what comes later, which turns the phases from then on.

#[derive(Clone, Copy, Default)]
pub struct FileRing {
    half_frames: i64,
    /// The file's frame at the ring's start.
    start_frames: f64,
    /// Where the oldest frame is in the ring.
    oldest: i64,
}

impl FileRing {
    pub fn new(half_frames: usize) -> Self {
        Self { half_frames: half_frames as i64, ..Self::default() }
    }

    /// Fills the ring for a place in it, which it brings back if it has gone round.
    pub fn follow(&mut self, place: &mut f64) {
        let half = self.half_frames as f64;
        let halves = (*place / half).ceil() - 1.0;
        let passed = (halves / 2.0).floor().max(0.0) * 2.0 * half;
        *place -= passed;
        self.start_frames += passed;
        self.oldest = if halves % 2.0 == 1.0 { self.half_frames } else { 0 };
    }

    /// The file's frames for a place and for the point after it.
    #[inline(always)]
    pub fn frames(self, place: f64) -> [usize; 2] {
        let (len, mut offset) = (2 * self.half_frames, i64::from(place as i32) - self.oldest);
        if !(0..len).contains(&offset) {
            offset = offset.rem_euclid(len);
        }
        let next = match offset + 1 {
            next if self.oldest + next == len => offset,
            next if next == len => 0,
            next => next,
        };
        [offset, next]
            .map(|offset| self.start_frames as u32 as usize + (self.oldest + offset) as usize)
    }
}
