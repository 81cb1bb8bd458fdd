//! The zak space: numbered slots for control values and for audio.

use std::ops::Range;

use crate::opcode::prelude::*;

declare! {
    /// Makes the zak space, once: audio slots and control slots, each numbered from 0 to its size.
    opcode Make => ["zakinit(iaudio, icontrol) @i"] touches WRITES_CHANNELS;
    /// Reads a zak slot. `zarg` multiplies it by `kgain`.
    opcode Read => ["ires = zir(islot)", "kres = zkr(kslot)", "ares = zar(kslot)", "ares = zarg(kslot, kgain)"] touches READS_CHANNELS;
    /// Writes a zak slot.
    opcode Write => ["ziw(ivalue, islot) @i", "zkw(kvalue, kslot)", "zaw(avalue, kslot)"] touches WRITES_CHANNELS;
    /// Adds to a zak slot, or writes it if `kmix` is 0.
    opcode Write => ["ziwm(ivalue, islot, imix=1) @i", "zkwm(kvalue, kslot, kmix=1)", "zawm(avalue, kslot, kmix=1)"] touches WRITES_CHANNELS;
    /// Zeroes the control slots from `kfirst` to `klast`.
    opcode Clear<false> => ["zkcl(kfirst, klast)"] touches WRITES_CHANNELS;
    /// Silences the audio slots from `kfirst` to `klast`, or only the first.
    opcode Clear<true> => ["zacl(kfirst, klast=-1)"] touches WRITES_CHANNELS;
    /// A signal plus slot `kslot`, or times slot `-kslot` if that is negative. 0 leaves it as it is.
    opcode Modulate => ["kres = zkmod(ksig, kslot)", "ares = zamod(asig, kslot)"] touches READS_CHANNELS;
}

#[derive(Default)]
struct Space {
    audio: Buffer<f64>,
    control: Buffer<f64>,
}

/// The orchestra's space, found once for each note.
#[derive(Default)]
struct Handle(Shared<Space>);

impl Handle {
    fn open(&mut self, cx: &mut Context) -> Outcome {
        self.0 = cx.shared()?;
        require!(
            !self.0.read()?.control.is_empty(),
            "there is no zak space: make it with `zakinit`"
        );
        Ok(())
    }
}

impl Space {
    /// A control slot's value, or the part of an audio slot in which the note sounds.
    #[inline(always)]
    fn slot(&mut self, is_audio: bool, number: f64, cx: &Context) -> Outcome<&mut [f64]> {
        let (values, stride, Range { start, end }) = match is_audio {
            true => (&mut self.audio, cx.header().ksmps, cx.sounding_in_bus()),
            false => (&mut self.control, 1, 0..1),
        };
        let first = (number as usize).saturating_mul(stride);
        require!(
            number > -1.0 && first < values.len(),
            "slot {number} is outside the zak space, which is from 0 to {}",
            (values.len() / stride).saturating_sub(1)
        );
        Ok(&mut values[first + start..first + end])
    }
}

stateless! {
    fn Make((audio, control): (f64, f64), cx) {
        let space = cx.shared::<Space>()?;
        let mut space = space.write()?;
        require!(space.control.is_empty(), "the zak space has been made already");
        require!(audio > 0.0 && control > 0.0, "both sizes must be above 0");
        space.audio.reset(cx.pool(), ((audio + 1.0) as usize).saturating_mul(cx.header().ksmps))?;
        space.control.reset(cx.pool(), (control + 1.0) as usize)?;
    }
}

#[derive(Default)]
struct Read(Handle);

impl Opcode for Read {
    type Args<'a> = (Out<'a>, f64, Option<f64>);

    fn init(&mut self, _: Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.open(cx)
    }

    fn perform(&mut self, (mut out, number, gain): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (mut space, gain) = (self.0.0.write()?, gain.unwrap_or(1.0));
        let slot = space.slot(out.is_audio(), number, cx)?;
        out.iter_mut().zip(slot).for_each(|(out, value)| *out = *value * gain);
        Ok(())
    }
}

#[derive(Default)]
struct Write(Handle);

impl Opcode for Write {
    type Args<'a> = (Signal<'a>, f64, Option<f64>);

    fn init(&mut self, _: Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.open(cx)
    }

    fn perform(&mut self, (signal, number, mix): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (mut space, steady) = (self.0.0.write()?, [signal.constant().unwrap_or(0.0)]);
        let (slot, values) =
            (space.slot(signal.is_audio(), number, cx)?, signal.samples().unwrap_or(&steady));
        match mix {
            None | Some(0.0) => slot.copy_from_slice(values),
            Some(_) => slot.iter_mut().zip(values).for_each(|(sum, value)| *sum += value),
        }
        Ok(())
    }
}

#[derive(Default)]
struct Clear<const IS_AUDIO: bool>(Handle);

impl<const IS_AUDIO: bool> Opcode for Clear<IS_AUDIO> {
    type Args<'a> = (f64, f64);

    fn init(&mut self, _: Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.open(cx)
    }

    fn perform(&mut self, (first, last): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (mut space, last) =
            (self.0.0.write()?, if IS_AUDIO && last == -1.0 { first } else { last });
        space.slot(IS_AUDIO, first, cx)?;
        space.slot(IS_AUDIO, last, cx)?;
        let (first, last) = (first as usize, last as usize);
        require!(first <= last, "the first slot comes after the last");
        match IS_AUDIO {
            true => {
                let (ksmps, sounding) = (cx.header().ksmps, cx.sounding_in_bus());
                space.audio[first * ksmps..(last + 1) * ksmps]
                    .chunks_mut(ksmps)
                    .for_each(|slot| slot[sounding.clone()].fill(0.0));
            }
            false => space.control[first..=last].fill(0.0),
        }
        cx.spend((last - first).saturating_mul(if IS_AUDIO { cx.ksmps() } else { 1 }) / 4);
        Ok(())
    }
}

#[derive(Default)]
struct Modulate(Handle);

impl Opcode for Modulate {
    type Args<'a> = (Out<'a>, Signal<'a>, f64);

    fn init(&mut self, _: Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.open(cx)
    }

    fn perform(&mut self, (mut out, signal, number): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let mut space = self.0.0.write()?;
        let slot = space.slot(out.is_audio(), number.abs(), cx)?;
        match number as i64 {
            0 => out.generate(|index| signal.at(index)),
            1.. => out.generate(|index| signal.at(index) + slot[index]),
            _ => out.generate(|index| signal.at(index) * slot[index]),
        }
        Ok(())
    }
}
