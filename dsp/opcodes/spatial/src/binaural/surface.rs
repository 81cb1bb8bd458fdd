//! What a reflection does to a sound in `hrtfearly`.

use std::f64::consts::{FRAC_1_SQRT_2, PI, TAU};

use endop_units::filters::direct_form_one;

/// Of the walls, the floor and the ceiling, each as [`Surface::new`] takes it.
pub const DEFAULT_SURFACES: [[f64; 5]; 3] =
    [[0.3, 0.1, 0.75, 0.95, 0.9], [0.6, 0.1, 0.95, 0.6, 0.35], [0.2, 0.1, 1.0, 1.0, 1.0]];

/// The walls, the floor or the ceiling: a low-pass filter and three bands.
#[derive(Clone, Copy, Default)]
pub struct Surface {
    /// Of the highs and of the lows.
    pub absorption: [f64; 2],
    sections: [[f64; 5]; 4],
}

impl Surface {
    pub fn new([high, low, band_gains @ ..]: [f64; 5], rate_hz: f64) -> Self {
        let (kept, treble) = (1.0 - low, (1.0 - (high - low).abs()).min(FRAC_1_SQRT_2));
        let pole = (1.0 - treble) / (1.0 + treble);
        let [first, second, third] = [0, 1, 2].map(|band| {
            let (hz, gain) = ([250.0, 1000.0, 4000.0][band], band_gains[band]);
            let width = (PI * hz / 0.266_666_7 / rate_hz).tan();
            let square = (1.0 - width) / (1.0 + width);
            let middle = -(TAU * hz / rate_hz).cos() * (1.0 + square);
            let (dry, wet) = (0.5 * (1.0 + gain), 0.5 * (1.0 - gain));
            [dry + wet * square, middle, dry * square + wet, middle, square]
        });
        // Csound's loss lies inside the low-pass filter's loop.
        let damping = [kept * (1.0 - pole), 0.0, 0.0, -kept * pole, 0.0];
        Self { absorption: [high, low], sections: [damping, first, second, third] }
    }

    /// Filters an ear's response. What rings on past its end is lost, as in Csound.
    pub fn reflect(&self, response: &mut [f64]) {
        let mut states = [[0.0; 4]; 4];
        for sample in response {
            *sample = (states.iter_mut().zip(&self.sections))
                .fold(*sample, |signal, (state, section)| direct_form_one(state, section, signal));
        }
    }
}
