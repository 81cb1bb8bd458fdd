//! One controller of a bank, with its range, its curve and its smoothing.

use endop_runtime::prelude::*;
use endop_units::filters::pole;
use endop_units::memo::Memo;

use super::veloc_massign::seven_bits;

const VOLUME: usize = 7;

/// What a bank's name says about it.
#[derive(Clone, Copy)]
pub(super) struct SliderLayout {
    pub count: usize,
    /// How many controllers' numbers each slider is given. With none, it is its channel's volume.
    pub controllers: usize,
    pub has_start: bool,
    pub has_cutoff: bool,
    pub fills_table: bool,
}

impl SliderLayout {
    pub fn named(name: &str) -> Self {
        let count = name.split(char::is_alphabetic).find_map(|digits| digits.parse().ok());
        Self {
            count: count.unwrap_or(16),
            controllers: usize::from(count.is_some()) + usize::from(name.ends_with("b14")),
            has_start: true,
            has_cutoff: name.ends_with('f'),
            fills_table: name.contains("table"),
        }
    }

    pub fn inputs_of_each(self) -> usize {
        self.controllers + 3 + usize::from(self.has_start) + usize::from(self.has_cutoff)
    }
}

enum SliderCurve {
    Straight,
    /// With the last power, which is slow to compute.
    Exponential(Memo<1, f64>),
    Table(TableRef),
}

pub(super) struct Slider {
    channel: usize,
    coarse: usize,
    fine: Option<usize>,
    range: [f64; 2],
    curve: SliderCurve,
    /// Of the low-pass filter, or 0 if there is none.
    feedback: f64,
    value: f64,
}

impl Slider {
    /// Takes its inputs from `numbers`, and moves its controllers to their start.
    pub fn open(
        layout: SliderLayout,
        channel: usize,
        numbers: &mut impl Iterator<Item = f64>,
        (tables, setup): (Tables, MidiSetup),
        cx: &mut Context,
    ) -> Outcome<Self> {
        let mut next = || numbers.next().unwrap_or(0.0);
        let coarse =
            if layout.controllers > 0 { seven_bits(next(), "controller")? } else { VOLUME };
        let fine =
            if layout.controllers > 1 { Some(seven_bits(next(), "controller")?) } else { None };
        let (range, start) = ([next(), next()], layout.has_start.then(&mut next));
        let curve = match next() {
            -1.0 if layout.fills_table => {
                require!(range[0] * range[1] > 0.0, "an exponential range cannot hold 0");
                SliderCurve::Exponential(Memo::default())
            }
            table @ 1.0.. => SliderCurve::Table(tables.get(table, cx)?),
            _ => SliderCurve::Straight,
        };
        let feedback = if layout.has_cutoff { pole(next(), cx.control_rate_hz()) } else { 0.0 };
        let own = Self { channel, coarse, fine, range, curve, feedback, value: 0.0 };
        if let Some(start) = start {
            let position = (own.share_for(start, layout)? * own.highest_position() + 0.5) as u16;
            let controllers = &mut setup.channels(cx)[channel].controllers;
            controllers[coarse] = (if fine.is_some() { position >> 7 } else { position }).into();
            fine.into_iter().for_each(|fine| controllers[fine] = (position & 0x7F).into());
        }
        Ok(own)
    }

    fn highest_position(&self) -> f64 {
        if self.fine.is_some() { 16_383.0 } else { 127.0 }
    }

    /// How far along its travel a starting value is.
    fn share_for(&self, start: f64, layout: SliderLayout) -> Outcome<f64> {
        let is_share = layout.fills_table && matches!(self.curve, SliderCurve::Table(_));
        let [low, high] = if is_share { [0.0, 1.0] } else { self.range };
        require!(
            (low..=high).contains(&start),
            "a slider's first value is from {low} to {high}, not {start}"
        );
        Ok(match self.curve {
            SliderCurve::Exponential(_) => (start / low).ln() / (high / low).ln(),
            _ => (start - low) / (high - low),
        })
    }

    #[inline]
    pub fn position(&self, midi: MidiIn, cx: &Context) -> f64 {
        let controls = midi.channel(self.channel, cx);
        let coarse = controls.controller(self.coarse);
        self.fine.map_or(coarse, |fine| coarse * 128.0 + controls.controller(fine))
    }

    /// Its value in the next period.
    #[inline]
    pub fn advance(&mut self, position: f64) -> Outcome<f64> {
        let ([low, high], share) = (self.range, position * (1.0 / self.highest_position()));
        let target = match &mut self.curve {
            SliderCurve::Straight => share * (high - low) + low,
            SliderCurve::Exponential(last) => last.get([share], |_| low * (high / low).powf(share)),
            SliderCurve::Table(table) => {
                let table = table.read()?;
                let place = share * table.len() as f64;
                let [from, to] =
                    [0, 1].map(|next| table.points()[(place as usize + next).min(table.len())]);
                let shaped =
                    if self.fine.is_some() { from + (to - from) * place.fract() } else { from };
                shaped * (high - low) + low
            }
        };
        self.value = (1.0 - self.feedback) * target + self.feedback * self.value;
        Ok(self.value)
    }
}
