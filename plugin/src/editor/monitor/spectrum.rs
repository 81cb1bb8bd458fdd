//! The spectrum, in bands of equal musical width.

use std::f32::consts::TAU;
use std::sync::Arc;

use egui::{Align2, FontId, Mesh, Painter, Rect, Stroke, pos2, remap_clamp};
use realfft::{RealFftPlanner, RealToComplex};

use crate::editor::theme;

pub const WINDOW_SAMPLES: usize = 4096;
const BANDS: usize = 180;
const LOWEST_HZ: f32 = 20.0;
const DECADES: f32 = 3.0;
const FLOOR_DB: f32 = -90.0;

pub struct SpectrumView {
    transform: Arc<dyn RealToComplex<f32>>,
    window: Vec<f32>,
    /// A sine at full scale reads 0.
    bands_db: [f32; BANDS],
}

impl Default for SpectrumView {
    fn default() -> Self {
        // Hann's window, with the gain that makes a bin read a sine's amplitude.
        let len = WINDOW_SAMPLES as f32;
        let weight = |index| (1.0 - (TAU * index as f32 / len).cos()) * 2.0 / len;
        Self {
            transform: RealFftPlanner::new().plan_fft_forward(WINDOW_SAMPLES),
            window: (0..WINDOW_SAMPLES).map(weight).collect(),
            bands_db: [FLOOR_DB; BANDS],
        }
    }
}

impl SpectrumView {
    /// No samples mean silence.
    pub fn measure(&mut self, samples: &[f32], sample_rate_hz: f32, fall_db: f32) {
        let mut input: Vec<_> =
            samples.iter().zip(&self.window).map(|(x, weight)| x * weight).collect();
        let mut bins = self.transform.make_output_vec();
        if self.transform.process(&mut input, &mut bins).is_err() {
            return self.bands_db.fill(FLOOR_DB);
        }
        let bin_of = |band: usize| {
            let hz = LOWEST_HZ * 10f32.powf(DECADES * band as f32 / BANDS as f32);
            hz * WINDOW_SAMPLES as f32 / sample_rate_hz
        };
        let level = |bin: usize| bins.get(bin).map_or(0.0, |bin| bin.norm());
        for (band, db) in self.bands_db.iter_mut().enumerate() {
            let (low, high) = (bin_of(band), bin_of(band + 1));
            // A low band is narrower than a bin, and may lie between two.
            let between = egui::lerp(level(low as usize)..=level(low as usize + 1), low.fract());
            let highest =
                (low.ceil() as usize..high.ceil() as usize).map(level).fold(between, f32::max);
            *db = (20.0 * highest.log10()).max(*db - fall_db).max(FLOOR_DB);
        }
    }

    pub fn paint(&self, painter: &Painter, rect: Rect) {
        for (hz, name) in [(200.0, "200"), (1000.0, "1k"), (5000.0, "5k")] {
            let x = rect.left() + rect.width() * f32::log10(hz / LOWEST_HZ) / DECADES;
            painter.vline(x, rect.top() + 20.0..=rect.bottom(), Stroke::new(1.0, theme::RAISED));
            // A label must not cover the title.
            if x > rect.left() + 68.0 {
                let (at, font) = (pos2(x, rect.top() + 5.0), FontId::proportional(9.5));
                painter.text(at, Align2::CENTER_TOP, name, font, theme::FAINT);
            }
        }
        let point = |(band, db): (usize, &f32)| {
            let x = rect.left() + rect.width() * (band as f32 + 0.5) / BANDS as f32;
            pos2(x, remap_clamp(*db, FLOOR_DB..=0.0, rect.bottom() + 2.0..=rect.top() + 14.0))
        };
        let (points, mut fill): (Vec<_>, _) =
            (self.bands_db.iter().enumerate().map(point).collect(), Mesh::default());
        for (index, point) in (0..).step_by(2).zip(&points) {
            fill.colored_vertex(*point, theme::BLUE.gamma_multiply(0.3));
            fill.colored_vertex(
                pos2(point.x, rect.bottom() + 2.0),
                theme::BLUE.gamma_multiply(0.05),
            );
            if index > 0 {
                fill.add_triangle(index - 2, index - 1, index);
                fill.add_triangle(index - 1, index, index + 1);
            }
        }
        painter.add(fill);
        painter.line(points, Stroke::new(1.2, theme::BLUE));
    }
}

#[test]
fn a_sine_reads_its_level_in_its_band() {
    // 1,500 Hz is bin 128, and lies 1.875 decades above 20 Hz, in band 112.
    let sine = |index| 0.5 * (TAU * 128.0 * index as f32 / WINDOW_SAMPLES as f32).sin();
    let mut spectrum = SpectrumView::default();
    spectrum.measure(&(0..WINDOW_SAMPLES).map(sine).collect::<Vec<_>>(), 48_000.0, 0.0);
    assert!((spectrum.bands_db[112] + 6.02).abs() < 0.01);
    assert!(spectrum.bands_db[..110].iter().chain(&spectrum.bands_db[115..]).all(|db| *db < -80.0));
}
