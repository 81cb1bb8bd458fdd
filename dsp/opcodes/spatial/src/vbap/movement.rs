//! The paths along which `vbapmove` and its kin take a sound.

use endop_runtime::prelude::*;

use crate::geometry::{blend, direction};

/// Goes through its legs, and then round again.
#[derive(Default)]
pub struct Movement {
    fields: Buffer<f64>,
    /// Whether the fields after the first direction are speeds, and not more directions.
    has_speeds: bool,
    has_elevation: bool,
    next_field: usize,
    leg_periods: f64,
    elapsed_periods: f64,
    /// Where the leg started, or with speeds where the sound is now.
    from: [f64; 2],
    /// Where the leg ends, or its speeds.
    to: [f64; 2],
    /// -1 after the elevation has bounced an odd number of times.
    climb: f64,
}

impl Movement {
    pub fn start(
        &mut self,
        seconds: f64,
        count: f64,
        fields: Rest,
        dimensions: usize,
        cx: &Context,
    ) -> Outcome {
        let (len, least) = (count.abs() as usize, 2 * (dimensions - 1));
        require!(len >= least, "a path needs {least} values or more, not {len}");
        require!(len <= fields.len(), "{len} values are announced, but {} follow", fields.len());
        self.fields.clear();
        fields.iter().take(len).try_for_each(|field| self.fields.push(cx.pool(), field))?;
        (self.has_speeds, self.has_elevation) = (count < 0.0, dimensions == 3);
        let legs = len as f64 / (dimensions - 1) as f64 - 1.0;
        self.leg_periods = (seconds * cx.control_rate_hz() / legs).trunc();
        (self.next_field, self.elapsed_periods, self.climb) = (0, 0.0, 1.0);
        self.from = self.next_angles();
        self.to = self.next_angles();
        Ok(())
    }

    fn next_angles(&mut self) -> [f64; 2] {
        [true, self.has_elevation].map(|is_given| {
            if !is_given {
                return 0.0;
            }
            // With speeds Csound starts again at the second field, even where that is an elevation.
            if self.next_field >= self.fields.len() {
                self.next_field = self.has_speeds.into();
            }
            self.next_field += 1;
            self.fields.get(self.next_field - 1).copied().unwrap_or(0.0)
        })
    }

    /// The azimuth and the elevation one period on. As in Csound, each leg but the first has a period more.
    pub fn advance(&mut self, control_rate_hz: f64) -> [f64; 2] {
        self.elapsed_periods += 1.0;
        if self.elapsed_periods > self.leg_periods {
            self.elapsed_periods = 0.0;
            if !self.has_speeds {
                self.from = self.to;
            }
            self.to = self.next_angles();
        }
        let ([azimuth, elevation], to) = (self.from, self.to);
        if self.has_speeds {
            let elevation = elevation + self.climb * to[1] / control_rate_hz;
            if !(0.0..=90.0).contains(&elevation) {
                self.climb = -self.climb;
            }
            self.from = [azimuth + to[0] / control_rate_hz, elevation.clamp(0.0, 90.0)];
            return self.from;
        }
        let done = self.elapsed_periods / self.leg_periods.max(1.0);
        if self.has_elevation {
            let [x, y, z] =
                blend((direction(azimuth, elevation), 1.0 - done), (direction(to[0], to[1]), done));
            return [y.atan2(x), z.atan2(x.hypot(y))].map(f64::to_degrees);
        }
        let turn = to[0] - azimuth;
        let shortest =
            if turn.abs() > 180.0 { (turn + 180.0).rem_euclid(360.0) - 180.0 } else { turn };
        [azimuth + shortest * done, 0.0]
    }
}
