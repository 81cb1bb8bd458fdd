//! Coefficients that are designed again only when their controls change.

use crate::member::{Member, member};

pub struct Memo<const CONTROLS: usize, T> {
    /// NaN until there is a value, since that equals no control.
    controls: [f64; CONTROLS],
    value: T,
}

impl<const CONTROLS: usize, T: Default> Default for Memo<CONTROLS, T> {
    fn default() -> Self {
        Self { controls: [f64::NAN; CONTROLS], value: T::default() }
    }
}

impl<const CONTROLS: usize, T: Copy> Memo<CONTROLS, T> {
    pub const CONTROLS: Member<Self, [f64; CONTROLS]> = member!(Self, controls);
    pub const VALUE: Member<Self, T> = member!(Self, value);

    #[inline(always)]
    pub fn get(
        &mut self,
        controls: [f64; CONTROLS],
        design: impl FnOnce([f64; CONTROLS]) -> T,
    ) -> T {
        if controls != self.controls {
            *self = Self { controls, value: design(controls) };
        }
        self.value
    }
}
