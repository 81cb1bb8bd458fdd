//! Changes to parameters, as gestures that the host can record.

use nice_plug::context::gui::GuiContext;
use nice_plug::prelude::{FloatParam, Param, PluginApi};

use crate::parameters::Parameters;

/// A parameter that has a dial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DialParameter {
    Gain,
    Slot(usize),
}

impl DialParameter {
    pub fn of(self, parameters: &Parameters) -> &FloatParam {
        match self {
            Self::Gain => &parameters.gain_db,
            Self::Slot(slot) => &parameters.slots[slot],
        }
    }
}

#[derive(Default)]
pub struct HostParameters {
    /// None while the window is closed.
    pub context: Option<GuiContext>,
    /// The gesture under way, and its position: a host may be late in handing that back.
    held: Option<(DialParameter, f32)>,
}

impl HostParameters {
    pub fn is_standalone(&self) -> bool {
        self.context.as_ref().is_some_and(|host| host.plugin_api() == PluginApi::Standalone)
    }

    /// One whole gesture, to a position from 0 to 1.
    pub fn set_position(&self, parameter: &impl Param, position: f32) {
        if let Some(setter) = self.context.as_ref().map(GuiContext::param_setter) {
            setter.begin_set_parameter(parameter);
            setter.set_parameter_normalized(parameter, position);
            setter.end_set_parameter(parameter);
        }
    }

    pub fn set<P: Param>(&self, parameter: &P, value: P::Plain) {
        self.set_position(parameter, parameter.preview_normalized(value));
    }

    pub fn position(&self, parameters: &Parameters, parameter: DialParameter) -> f32 {
        let held = self.held.filter(|(held, _)| *held == parameter);
        held.map_or(parameter.of(parameters).unmodulated_normalized_value(), |(_, position)| {
            position
        })
    }

    /// Begins a gesture, or goes on with it.
    pub fn drag(&mut self, parameters: &Parameters, parameter: DialParameter, distance: f32) {
        let before = self.position(parameters, parameter);
        let begins = self.held.is_none_or(|(held, _)| held != parameter);
        if begins {
            self.end_gesture(parameters);
        }
        let Some(setter) = self.context.as_ref().map(GuiContext::param_setter) else { return };
        if begins {
            setter.begin_set_parameter(parameter.of(parameters));
        }
        let position = (before + distance).clamp(0.0, 1.0);
        if position != before {
            setter.set_parameter_normalized(parameter.of(parameters), position);
        }
        self.held = Some((parameter, position));
    }

    pub fn end_gesture(&mut self, parameters: &Parameters) {
        if let (Some((held, _)), Some(host)) = (self.held.take(), &self.context) {
            host.param_setter().end_set_parameter(held.of(parameters));
        }
    }
}
