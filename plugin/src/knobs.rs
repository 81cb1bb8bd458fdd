//! The channels that a patch offers as controls, and the parameter slots that they take.

use std::collections::BTreeMap;

use endop_dsp::{ChannelDeclaration, Curve};
use endop_lang::cabbage::{Control, ControlKind};

pub const SLOTS: usize = 128;

/// How a knob's position maps to its value.
#[derive(Clone, Debug, PartialEq)]
pub enum Taper {
    /// See [`ControlKind::Slider`].
    Skewed {
        skew: f64,
        step: f64,
    },
    Exponential,
    Switch,
    Menu(Vec<String>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Knob {
    /// From 0.
    pub slot: usize,
    pub channel: String,
    pub label: String,
    pub taper: Taper,
    pub minimum: f64,
    pub maximum: f64,
    pub default: f64,
}

impl From<Control> for Knob {
    fn from(Control { channel, label, kind, minimum, maximum, default }: Control) -> Self {
        let taper = match kind {
            ControlKind::Slider { skew, step } => Taper::Skewed { skew, step },
            ControlKind::Switch => Taper::Switch,
            ControlKind::Menu(items) => Taper::Menu(items),
        };
        Self {
            slot: 0,
            label: label.unwrap_or_else(|| channel.clone()),
            channel,
            taper,
            minimum,
            maximum,
            default,
        }
    }
}

impl From<ChannelDeclaration> for Knob {
    fn from(
        ChannelDeclaration { name, curve, default, minimum, maximum, .. }: ChannelDeclaration,
    ) -> Self {
        let taper = match curve {
            Curve::Whole if (minimum, maximum) == (0.0, 1.0) => Taper::Switch,
            Curve::Whole => Taper::Skewed { skew: 1.0, step: 1.0 },
            Curve::Linear => Taper::Skewed { skew: 1.0, step: 0.0 },
            Curve::Exponential => Taper::Exponential,
        };
        Self { slot: 0, label: name.clone(), channel: name, taper, minimum, maximum, default }
    }
}

impl Knob {
    /// The channel's value for a parameter from 0 to 1.
    pub fn value(&self, position: f32) -> f64 {
        // A parameter has too few digits to name the default exactly.
        if position == self.position(self.default) {
            return self.default;
        }
        let (position, span) = (f64::from(position), self.maximum - self.minimum);
        match self.taper {
            Taper::Exponential => self.minimum * (self.maximum / self.minimum).powf(position),
            Taper::Switch | Taper::Menu(_) => self.minimum + (position * span).round(),
            Taper::Skewed { skew, step } => {
                let distance = span * position.powf(1.0 / skew);
                self.minimum
                    + if step > 0.0 {
                        ((distance / step).round() * step).min(span.max(0.0))
                    } else {
                        distance
                    }
            }
        }
    }

    pub fn position(&self, value: f64) -> f32 {
        let straight = (value - self.minimum) / (self.maximum - self.minimum);
        let position = match self.taper {
            Taper::Exponential => (value / self.minimum).ln() / (self.maximum / self.minimum).ln(),
            Taper::Skewed { skew, .. } => straight.powf(skew),
            Taper::Switch | Taper::Menu(_) => straight,
        };
        if position > 0.0 { position.min(1.0) as f32 } else { 0.0 }
    }

    pub fn describe(&self, position: f32) -> String {
        let value = self.value(position);
        match &self.taper {
            Taper::Switch => if value == 0.0 { "off" } else { "on" }.to_owned(),
            Taper::Menu(items) if !items.is_empty() => {
                items[(value as usize).clamp(1, items.len()) - 1].clone()
            }
            // Four significant digits.
            _ => format!("{value:.3e}").parse::<f64>().unwrap_or(value).to_string(),
        }
    }

    /// The position for typed text, with or without the label before it.
    pub fn parse(&self, text: &str) -> Option<f32> {
        let text = text
            .strip_prefix(&self.label)
            .and_then(|rest| rest.strip_prefix(':'))
            .unwrap_or(text)
            .trim();
        let value = match (&self.taper, text) {
            (Taper::Switch, "on") => 1.0,
            (Taper::Switch, "off") => 0.0,
            (Taper::Menu(items), _) if items.iter().any(|item| item == text) => {
                items.iter().position(|item| item == text)? as f64 + 1.0
            }
            _ => text.parse().ok()?,
        };
        Some(self.position(value))
    }
}

/// Each channel's slot, counted from 1 as the host shows it. A channel that has gone keeps its slot
/// until no other is free, so that its automation finds it again.
pub type SlotMap = BTreeMap<String, usize>;

/// Gives each knob its slot, and drops those for which there is none. Gives the slots that have a new channel.
pub fn assign_slots(knobs: &mut Vec<Knob>, map: &mut SlotMap) -> Vec<usize> {
    let mut seen = std::collections::BTreeSet::new();
    knobs.retain(|knob| seen.insert(knob.channel.clone()));
    let mut is_taken = [false; SLOTS];
    map.retain(|_, number| {
        (1..=SLOTS).contains(number) && !std::mem::replace(&mut is_taken[*number - 1], true)
    });
    let mut fresh = Vec::new();
    knobs.retain_mut(|knob| {
        if !map.contains_key(&knob.channel) {
            let abandoned = || {
                map.iter()
                    .find(|(channel, _)| !seen.contains(*channel))
                    .map(|(_, number)| number - 1)
            };
            let Some(slot) = is_taken.iter().position(|is_taken| !is_taken).or_else(abandoned)
            else {
                return false;
            };
            is_taken[slot] = true;
            map.retain(|_, number| *number != slot + 1);
            map.insert(knob.channel.clone(), slot + 1);
            fresh.push(slot);
        }
        knob.slot = map[&knob.channel] - 1;
        true
    });
    fresh
}
