//! Global variables that are channels too. A channel is brought up to date before it is read, and
//! its variable after the channel is written.

use std::ptr::NonNull;
use std::rc::Rc;

use super::channels::Channel;
use crate::fault::Outcome;
use crate::memory::Pool;
use crate::opcode::{Base, Operand};
use crate::runtime::Runner;
use crate::values::{Kind, Text};

pub struct Export {
    variable: NonNull<u8>,
    kind: Kind,
    ksmps: usize,
    /// It keeps the globals alive.
    _runner: Rc<Runner>,
}

impl Export {
    /// `operand` is of the runner's program. Nothing, unless it is a global that is no array.
    pub fn of(operand: Operand, runner: &Rc<Runner>) -> Option<Self> {
        let variable = runner
            .global(operand.place.offset)
            .filter(|_| operand.place.base == Base::Globals && !operand.ty.is_array)?;
        Some(Self {
            variable,
            kind: operand.ty.kind,
            ksmps: runner.program().header.ksmps,
            _runner: Rc::clone(runner),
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
