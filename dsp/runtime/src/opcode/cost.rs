//! What a call takes from the pass's budget, so that an endless loop around it still ends soon.
//!
//! An opcode never charges the budget itself. The compiler counts every call and its samples, the
//! pool counts what is filled or copied, the handles count printing and the making of tables, and
//! the driver adds what the opcode's [`Cost`] says. A step is about a nanosecond.

use super::CallSite;
use crate::machine::{Machine, spend};
use crate::storage::Operand;
use crate::values::{Array, Kind, Spectrum, Text, Type};

/// How the work of one call grows.
pub enum Cost<State> {
    /// With its largest array, string or spectrum, and with each table or sound that it opens. This
    /// is the default, and errs on the safe side. It cannot see memory that the state holds, so such
    /// an opcode does not compile until it picks another.
    BySize,
    /// It does not grow, however large the arguments and the state are.
    Fixed,
    /// So many steps for each element of its largest array, string or spectrum.
    PerElement(usize),
    /// So many steps for each sample, as for a number of stages or grains. Asked after each call.
    PerSample(fn(&State) -> usize),
    /// So many steps in all. Asked after each call.
    PerCall(fn(&State) -> usize),
}

impl<State> Cost<State> {
    pub(super) const fn steps_per_element(&self) -> usize {
        match *self {
            Self::BySize => 1,
            Self::PerElement(steps) => steps,
            Self::Fixed | Self::PerSample(_) | Self::PerCall(_) => 0,
        }
    }
}

/// An entry point that calls the site's own, and charges for what it fills, copies and goes through.
pub(super) unsafe extern "C" fn enter_metered<const IS_INIT: bool>(
    machine: *mut Machine,
    site: *const CallSite,
) -> u32 {
    // SAFETY: compiled code passes its machine and one of its sites, whose operands have their types.
    unsafe {
        let (site, pool) = (&*site, (*machine).pool().clone());
        let own = site.entry_points;
        let entry = if IS_INIT { own.init } else { own.perform };
        let frames_before = spectral_frames(&*machine, site);
        let (exit, mut steps) = pool.metering(|| entry(machine, site));
        // An opcode that makes a spectrum has nothing to do between two frames.
        let is_idle = frames_before.is_some() && frames_before == spectral_frames(&*machine, site);
        if !IS_INIT && !is_idle {
            let size = |operand| elements(&*machine, operand);
            let is_numbers =
                |output: &&Operand| output.ty.is_array && output.ty.kind <= Kind::Audio;
            let mut gone_through = site.outputs.iter().filter(is_numbers).map(size).sum();
            if own.steps_per_element > 0 {
                let largest = site.outputs.iter().chain(&site.inputs).map(size).fold(0, usize::max);
                gone_through = largest.saturating_mul(own.steps_per_element).max(gone_through);
            }
            steps = steps.saturating_add(gone_through);
        }
        spend(&mut (*machine).budget, steps);
        exit
    }
}

/// How many frames the site's first output has had, if that is a spectrum.
///
/// # Safety
/// The site belongs to the machine's frame, and nothing is writing its output.
unsafe fn spectral_frames(machine: &Machine, site: &CallSite) -> Option<u64> {
    let output = site.outputs.first().filter(|output| output.ty == Type::SPECTRUM)?;
    // SAFETY: an operand's place holds a value of its type.
    Some(unsafe { (*machine.address(output.place).cast::<Spectrum>()).frame_count })
}

/// # Safety
/// The operand belongs to a site of the machine's frame, and nothing is writing it.
unsafe fn elements(machine: &Machine, operand: &Operand) -> usize {
    let value = machine.address(operand.place);
    // SAFETY: an operand's place holds a value of its type.
    unsafe {
        match (operand.ty.kind, operand.ty.is_array) {
            (Kind::Init | Kind::Control | Kind::Audio, false) => 0,
            (Kind::Init | Kind::Control | Kind::Audio, true) => (&*value.cast::<Array>()).len(),
            (Kind::Text, false) => (&*value.cast::<Text>()).len(),
            (Kind::Text, true) => (&*value.cast::<Array<Text>>()).len(),
            (Kind::Spectrum, false) => (*value.cast::<Spectrum>()).bins().len(),
            (Kind::Spectrum, true) => (&*value.cast::<Array<Spectrum>>()).len(),
        }
    }
}
