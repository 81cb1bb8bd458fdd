//! `slider8`, `slider8f`, `slider8table`, `s16b14`, `sliderKawai` and their larger kin: banks of MIDI controllers.

use endop_runtime::prelude::*;

use super::slider::{Slider, SliderLayout};
use super::veloc_massign::channel_index;

declare! {
    /// As many controllers of a MIDI channel as the name says, each scaled to a range of its own.
    ///
    /// For each come its number, its lowest and its highest value, the value to which it is set at init, and a table that it
    /// goes through, or 0.
    ///
    /// ```csound
    /// instr 1
    ///   k1, k2, k3, k4, k5, k6, k7, k8 slider8 1, \
    ///     21, 110, 440, 220, 0, 22, 110, 440, 330, 0, 23, 0, 0.4, 0.2, 0, 24, 0, 0.4, 0.1, 0, \
    ///     25, 1, 4, 1, 0, 26, 1, 4, 2, 0, 27, 0, 5, 2, 0, 28, 0, 5, 1, 0
    ///   outs foscili(k3, k1, 1, k5, k7, -1), foscili(k4, k2, 1, k6, k8, -1)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode SliderBank<false> => ["kvalues... = slider8|slider16|slider32|slider64(ichannel, isliders...)"];
    /// A bank of controllers as that of the same name at control rate, read once. It sets no controller, so each one's value at init is left out.
    opcode SliderBank<true> => ["ivalues... = slider8|slider16|slider32|slider64|s16b14|s32b14(ichannel, isliders...)"];
    /// Like `slider8`, with a sixth input for each controller: the cutoff in Hz of a low-pass filter that smooths it, from 0 on.
    /// As in Csound 6.18, only the first eight move, and any others give 0; use several `slider8f` for more.
    ///
    /// ```csound
    /// instr 1
    ///   k1, k2, k3, k4, k5, k6, k7, k8 slider8f 1, \
    ///     21, 110, 440, 220, 0, 5, 22, 110, 440, 330, 0, 3, 23, 0, 0.4, 0.2, 0, 9, 24, 0, 0.4, 0.1, 0, 9, \
    ///     25, 1, 4, 1, 0, 20, 26, 1, 4, 2, 0, 20, 27, 0, 5, 2, 0, 1, 28, 0, 5, 1, 0, 1
    ///   outs foscili(k3, k1, 1, k5, k7, -1), foscili(k4, k2, 1, k6, k8, -1)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode SliderBank<false> => ["kvalues... = slider8f|slider16f|slider32f|slider64f(ichannel, isliders...)"];
    /// Like `slider16` and `slider32`, for values of 14 bits. Each has a coarse and then a fine controller, and its table is interpolated.
    opcode SliderBank<false> => ["kvalues... = s16b14|s32b14(ichannel, isliders...)"];
    /// Like `slider16` for controller 7 of each of the 16 channels, so the channel and the controllers' numbers are left out.
    opcode SliderBank<false> => ["kvalues... = sliderKawai(isliders...)"];
    /// Like `slider8`, but it writes each value that changes to table `iout`, from point `ifirst` on, and gives 1 in a period in which any has.
    ///
    /// A table of -1 makes a controller's range exponential. With a real table, its value at init is from 0 to 1.
    opcode SliderTable => ["kchanged = slider8table|slider16table|slider32table|slider64table(ichannel, iout, ifirst, isliders...)"];
    /// Like `slider8table`, with the cutoffs of `slider8f`. It writes every value in every period.
    opcode SliderTable => ["kchanged = slider8tablef|slider16tablef|slider32tablef|slider64tablef(ichannel, iout, ifirst, isliders...)"];
}

const MOST_SMOOTHED: usize = 8;

arguments!(
    struct SliderInputs<'a> {
        numbers: Rest<'a>,
        tables: Tables,
        setup: MidiSetup,
        midi: MidiIn,
    }
);

/// Reads the inputs from number `first` on. With no channel, each slider has its own.
fn open_sliders(
    sliders: &mut Buffer<Slider>,
    (layout, channel): (SliderLayout, Option<usize>),
    (inputs, first): (&SliderInputs, usize),
    cx: &mut Context,
) -> Outcome {
    let wanted = first + layout.count * layout.inputs_of_each();
    require!(
        inputs.numbers.len() == wanted,
        "there are {} inputs for the sliders where {wanted} are needed",
        inputs.numbers.len()
    );
    let mut numbers = inputs.numbers.iter().skip(first);
    sliders.clear();
    for index in 0..layout.count {
        let slider = Slider::open(
            layout,
            channel.unwrap_or(index),
            &mut numbers,
            (inputs.tables, inputs.setup),
            cx,
        )?;
        sliders.push(cx.pool(), slider)?;
    }
    Ok(())
}

#[derive(Default)]
struct SliderBank<const IS_INIT: bool>(Buffer<Slider>);

impl<const IS_INIT: bool> Opcode for SliderBank<IS_INIT> {
    type Args<'a> = (Outs<'a>, SliderInputs<'a>);
    const COST: Cost<Self> = Cost::PerCall(|own| 4 * own.0.len());

    fn init(&mut self, (outs, inputs): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let layout = SliderLayout { has_start: !IS_INIT, ..SliderLayout::named(cx.name()) };
        require!(
            outs.len() == layout.count,
            "it gives {} values, not {}",
            layout.count,
            outs.len()
        );
        let [channel] = inputs.numbers.first();
        let channel = if layout.controllers == 0 { None } else { Some(channel_index(channel)?) };
        open_sliders(&mut self.0, (layout, channel), (&inputs, channel.is_some().into()), cx)?;
        if layout.has_cutoff {
            self.0.truncate(MOST_SMOOTHED);
        }
        Ok(())
    }

    fn perform(&mut self, (mut outs, inputs): Self::Args<'_>, cx: &mut Context) -> Outcome {
        for (slider, mut out) in self.0.iter_mut().zip(&mut outs) {
            let position = slider.position(inputs.midi, cx);
            out.set(slider.advance(position)?);
        }
        outs.for_each(|mut out| out.set(0.0));
        Ok(())
    }
}

#[derive(Default)]
struct SliderTable {
    sliders: Buffer<Slider>,
    /// Where each was in the last period.
    positions: Buffer<f64>,
    table: TableMut,
    first: usize,
    is_smoothed: bool,
}

impl Opcode for SliderTable {
    type Args<'a> = (Out<'a>, [f64; 3], SliderInputs<'a>, TablesMut);
    const COST: Cost<Self> = Cost::PerCall(|own| 4 * own.sliders.len());

    fn init(
        &mut self,
        (_, [channel, number, first], inputs, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (layout, table) = (SliderLayout::named(cx.name()), tables.get(number, cx)?);
        let fits = first > -1.0
            && (first as usize).saturating_add(layout.count) <= table.read()?.points().len();
        require!(fits, "table {number} has no {} points from point {first} on", layout.count);
        (self.table, self.first, self.is_smoothed) = (table, first as usize, layout.has_cutoff);
        self.positions.reset(cx.pool(), layout.count)?;
        open_sliders(&mut self.sliders, (layout, Some(channel_index(channel)?)), (&inputs, 0), cx)
    }

    fn perform(
        &mut self,
        (mut changed, _, inputs, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let mut any_has_moved = false;
        for ((index, slider), last) in
            (self.first..).zip(self.sliders.iter_mut()).zip(self.positions.iter_mut())
        {
            let position = slider.position(inputs.midi, cx);
            let has_moved = std::mem::replace(last, position) != position;
            any_has_moved |= has_moved;
            if has_moved || self.is_smoothed {
                let value = slider.advance(position)?;
                self.table.write()?.points_mut()[index] = value;
            }
        }
        changed.set(any_has_moved.into());
        Ok(())
    }
}
