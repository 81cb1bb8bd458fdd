//! `zakinit`, `zkr`, `zkw`, `zar`, `zaw` and the like: numbered slots for control values and audio.

use endop_runtime::opcode::tracing::TracedRun;
use endop_runtime::prelude::*;
use endop_runtime::shared::ZakSpace;

declare! {
    /// Makes the zak space, once: audio slots and control slots, each numbered from 0 to its size.
    opcode Zakinit => ["zakinit(iaudio, icontrol) @i"];
    /// Reads a zak slot. `zarg` multiplies it by `kgain`.
    opcode ZakRead => ["ires = zir(islot)", "kres = zkr(kslot)", "ares = zar(kslot)", "ares = zarg(kslot, kgain)"];
    /// Writes a zak slot.
    opcode ZakWrite => ["ziw(ivalue, islot) @i", "zkw(kvalue, kslot)", "zaw(avalue, kslot)"];
    /// Adds to a zak slot, or writes it if `kmix` is 0.
    opcode ZakWrite => ["ziwm(ivalue, islot, imix=1) @i", "zkwm(kvalue, kslot, kmix=1)", "zawm(avalue, kslot, kmix=1)"];
    /// Zeroes the control slots from `kfirst` to `klast`.
    opcode ZakClear<false> => ["zkcl(kfirst, klast)"];
    /// Silences the audio slots from `kfirst` to `klast`, or only the first.
    opcode ZakClear<true> => ["zacl(kfirst, klast=-1)"];
    /// A signal plus slot `kslot`, or times slot `-kslot` if that is negative. 0 leaves it as it is.
    opcode ZakModulate => ["kres = zkmod(ksig, kslot)", "ares = zamod(asig, kslot)"];
}

/// A slot for a trace, which leaves a slot outside the space to `perform`.
fn traced_slot<'t>(
    tracer: &'t Tracer<'t>,
    space: Object<'t, ZakSpace>,
    is_audio: bool,
    number: TracedFloat<'t>,
) -> impl Fn() -> Object<'t, f64> {
    tracer.require(TracedFloat::from(-1.0).less(number));
    let number = number.to_int();
    let bus = is_audio.then(|| space.at(member!(ZakSpace, audio)).bus(number));
    let value = (!is_audio).then(|| {
        let values = space.at(member!(ZakSpace, control)).items();
        tracer.require(number.below(values.total()));
        values.item(number)
    });
    move || bus.map(TracedRun::sample).or(value).expect("a slot is of one kind")
}

#[derive(Default)]
struct Zakinit;

impl Opcode for Zakinit {
    type Args<'a> = (f64, f64, Writes<ZakSpace>);

    fn perform(&mut self, (audio, control, zak): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let space = zak.get(cx)?;
        let mut space = space.write()?;
        require!(space.control.is_empty(), "the zak space has been made already");
        require!(audio > 0.0 && control > 0.0, "both sizes must be above 0");
        space.audio.reset(cx.pool(), ((audio + 1.0) as usize).saturating_mul(cx.header().ksmps))?;
        space.control.reset(cx.pool(), (control + 1.0) as usize)
    }
}

#[derive(Default)]
struct ZakRead(ReadOnly<ZakSpace>);

impl Opcode for ZakRead {
    type Args<'a> = (Out<'a>, f64, Option<f64>, Reads<ZakSpace>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., zak): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0 = zak.get(cx)?;
        self.0.read()?.expect_made()
    }

    fn perform(&mut self, (mut out, number, gain, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (space, gain) = (self.0.read()?, gain.unwrap_or(1.0));
        let slot = space.slot(out.is_audio(), number, cx)?;
        out.iter_mut().zip(slot).for_each(|(out, value)| *out = *value * gain);
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        if !tracer.is_short_for_pairs() {
            return None;
        }
        let slot = traced_slot(
            tracer,
            own.at(member!(Self, 0)).follow(),
            tracer.gives_audio(),
            tracer.input(0)?.get(),
        );
        let gain = tracer.input(1).map_or(1.0.into(), TracedInput::get);
        tracer.each_sample(|| tracer.set_output(0, slot().get() * gain));
        Some(())
    }
}

#[derive(Default)]
struct ZakWrite(Shared<ZakSpace>);

impl Opcode for ZakWrite {
    type Args<'a> = (Signal<'a>, f64, Option<f64>, Writes<ZakSpace>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., zak): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0 = zak.get(cx)?;
        self.0.read()?.expect_made()
    }

    fn perform(&mut self, (signal, number, mix, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (mut space, steady) = (self.0.write()?, [signal.constant().unwrap_or(0.0)]);
        let (slot, values) =
            (space.slot_mut(signal.is_audio(), number, cx)?, signal.samples().unwrap_or(&steady));
        match mix {
            None | Some(0.0) => slot.copy_from_slice(values),
            Some(_) => slot.iter_mut().zip(values).for_each(|(sum, value)| *sum += value),
        }
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        if !tracer.is_short_for_pairs() {
            return None;
        }
        let [signal, number] = tracer.inputs(0)?;
        let adds = tracer.input(2).map_or(Some(0.0), TracedInput::constant)? != 0.0;
        let slot =
            traced_slot(tracer, own.at(member!(Self, 0)).follow(), signal.is_audio(), number.get());
        tracer.each_sample(|| {
            slot().update(|value| *value = if adds { *value + signal.get() } else { signal.get() })
        });
        Some(())
    }
}

#[derive(Default)]
struct ZakClear<const IS_AUDIO: bool> {
    space: Shared<ZakSpace>,
    cleared_values: usize,
}

impl<const IS_AUDIO: bool> Opcode for ZakClear<IS_AUDIO> {
    type Args<'a> = (f64, f64, Writes<ZakSpace>);
    const COST: Cost<Self> = Cost::PerCall(|own| own.cleared_values / 4);

    fn init(&mut self, (.., zak): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.space = zak.get(cx)?;
        self.space.read()?.expect_made()
    }

    fn perform(&mut self, (first, last, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (mut space, last) =
            (self.space.write()?, if IS_AUDIO && last == -1.0 { first } else { last });
        space.locate(IS_AUDIO, first, cx)?;
        space.locate(IS_AUDIO, last, cx)?;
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
        self.cleared_values = (last - first) * if IS_AUDIO { cx.ksmps() } else { 1 };
        Ok(())
    }

    /// A few slots that the text fixes, of one value each.
    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        const MOST_SLOTS: f64 = 16.0;
        let [first, last] = tracer.inputs(0)?.map(TracedInput::constant);
        let (first, last) = (first?, if IS_AUDIO && last? == -1.0 { first? } else { last? });
        if !(0.0..=last).contains(&first)
            || last > f64::from(u32::MAX)
            || last - first > MOST_SLOTS
            || (IS_AUDIO && tracer.ksmps() > 1)
        {
            return None;
        }
        let space = own.at(member!(Self, space)).follow();
        let slots: Vec<_> = (first as u32..=last as u32)
            .map(|number| traced_slot(tracer, space, IS_AUDIO, f64::from(number).into()))
            .collect();
        slots.iter().for_each(|slot| slot().set(0.0.into()));
        Some(())
    }
}

#[derive(Default)]
struct ZakModulate(ReadOnly<ZakSpace>);

impl Opcode for ZakModulate {
    type Args<'a> = (Out<'a>, Signal<'a>, f64, Reads<ZakSpace>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., zak): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0 = zak.get(cx)?;
        self.0.read()?.expect_made()
    }

    fn perform(
        &mut self,
        (mut out, signal, number, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let space = self.0.read()?;
        let slot = space.slot(out.is_audio(), number.abs(), cx)?;
        match number as i64 {
            0 => out.generate(|index| signal.at(index)),
            1.. => out.generate(|index| signal.at(index) + slot[index]),
            _ => out.generate(|index| signal.at(index) * slot[index]),
        }
        Ok(())
    }
}
