//! Global variables that are channels too. A channel is brought up to date before it is read, and
//! its variable after the channel is written.

use std::ptr::NonNull;
use std::rc::Rc;

use endop_units::fault::Outcome;
use endop_units::memory::Pool;

use super::Channel;
use crate::storage::{Base, Globals, Operand};
use crate::values::{Kind, Text};

pub struct Export {
    variable: NonNull<u8>,
    kind: Kind,
    ksmps: usize,
    _globals: Rc<Globals>,
}

impl Export {
    /// `None`, unless the operand is a global that is no array.
    ///
    /// # Safety
    /// The operand was laid out for these globals, and for this ksmps.
    pub(crate) unsafe fn of(operand: Operand, globals: &Rc<Globals>, ksmps: usize) -> Option<Self> {
        (operand.place.base == Base::Globals && !operand.ty.is_array).then(|| Self {
            // SAFETY: the caller's promise.
            variable: unsafe { globals.start().add(operand.place.offset as usize) },
            kind: operand.ty.kind,
            ksmps,
            _globals: Rc::clone(globals),
        })
    }
}

impl Channel {
    #[cold]
    pub(super) fn copy_from_variable(&mut self, pool: &Pool) -> Outcome {
        let Some(Export { variable, kind, ksmps, .. }) = self.export else { return Ok(()) };
        // SAFETY: a global of this kind is there, and global audio has the orchestra's ksmps.
        unsafe {
            match kind {
                Kind::Init | Kind::Control => self.value = variable.cast().read(),
                Kind::Audio => self
                    .samples
                    .assign(pool, NonNull::slice_from_raw_parts(variable.cast(), ksmps).as_ref())?,
                Kind::Text => self.text.set(pool, variable.cast::<Text>().as_ref())?,
                Kind::Spectrum => {}
            }
        }
        Ok(())
    }

    /// The caller must be done with its arguments, one of which could be the variable.
    #[inline]
    pub fn copy_to_variable(&self, pool: &Pool) -> Outcome {
        let Some(Export { variable, kind, ksmps, .. }) = self.export else { return Ok(()) };
        // SAFETY: as in `copy_from_variable`.
        unsafe {
            match kind {
                Kind::Init | Kind::Control => variable.cast().write(self.value),
                Kind::Audio => variable
                    .cast::<f64>()
                    .as_ptr()
                    .copy_from(self.samples.as_ptr(), ksmps.min(self.samples.len())),
                Kind::Text => variable.cast::<Text>().as_mut().set(pool, &self.text)?,
                Kind::Spectrum => {}
            }
        }
        Ok(())
    }
}
