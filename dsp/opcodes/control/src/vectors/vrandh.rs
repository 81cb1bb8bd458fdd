//! `vrandh` and `vrandi`: a slow random value in each element of a vector.

use endop_runtime::prelude::*;
use endop_units::entropy::seed_from_entropy;
use endop_units::random::{MinimalStandard, Short};
use endop_units::wavetable::COARSE_CYCLE;

use super::vector::element_count;

declare! {
    /// Fills `icount` points of table `ifn`, from point `ifirst` on, with random values within `krange` of `ioffset`, which change `khz` times a second.
    ///
    /// `vrandh` holds them, and `vrandi` moves them in straight lines from `ioffset` on. A seed from 0 to 1 always gives the same
    /// values; above 1 it comes from the clock, and below 0 the last note's go on, in its table. `ilong` picks a 31-bit generator over the
    /// 16-bit one, with which all points begin alike.
    ///
    /// ```csound
    /// giPitches ftgen 0, 0, 2, -2, 0
    /// instr 1
    ///   vrandh giPitches, 200, 8, 2, 0, 0.3, 1, 500
    ///   outs oscili(0.2, tab:k(0, giPitches)), oscili(0.2, tab:k(1, giPitches))
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Vrandh => ["vrandh|vrandi(ifn, krange, khz, icount, ifirst=0, iseed=0.5, ilong=0, ioffset=0)"];
}

arguments!(
    struct VrandhArguments {
        table: f64,
        range: f64,
        hz: f64,
        count: f64,
        first: f64,
        seed: f64,
        is_long: f64,
        offset: f64,
        tables: TablesMut,
    }
);

#[derive(Clone, Copy)]
enum VectorNoise {
    Short(Short),
    Long(MinimalStandard),
}

impl Default for VectorNoise {
    fn default() -> Self {
        Self::Short(Short(0))
    }
}

impl VectorNoise {
    fn seeded(seed: f64, is_long: bool) -> Self {
        let seed = match seed > 1.0 {
            true => f64::from(seed_from_entropy() % 0x7FFF_FFFE + 1) / 2_147_483_648.0,
            false => seed,
        };
        match is_long {
            true => Self::Long(MinimalStandard((seed * 2_147_483_648.0) as u32)),
            false => Self::Short(Short((seed * 32_768.0) as i32 as i16)),
        }
    }

    /// The present value, from -1 to 1, and a step to the next.
    #[inline(always)]
    fn draw(&mut self) -> f64 {
        let value = match *self {
            Self::Short(own) => f64::from(own.0) / 32_768.0,
            Self::Long(own) => {
                f64::from((own.0 << 1).wrapping_sub(0x7FFF_FFFF) as i32) / 2_147_483_648.0
            }
        };
        match self {
            Self::Short(own) => drop(own.step()),
            Self::Long(own) => drop(own.step()),
        }
        value
    }
}

#[derive(Default)]
struct Vrandh {
    table: TableMut,
    first: usize,
    noise: VectorNoise,
    /// Where each element is coming from, and where it is going.
    lines: Buffer<[f64; 2]>,
    /// In 2^28ths of the time between two values.
    phase: i64,
    interpolates: bool,
}

impl Opcode for Vrandh {
    type Args<'a> = VrandhArguments;
    const COST: Cost<Self> = Cost::PerCall(|own| 2 * own.lines.len());

    fn init(&mut self, arguments: Self::Args<'_>, cx: &mut Context) -> Outcome {
        let VrandhArguments { table, count, first, seed, is_long, tables, .. } = arguments;
        if seed >= 0.0 || !self.table.is_set() {
            self.table = tables.get(table, cx)?;
        }
        let len = self.table.read()?.len();
        require!(first > -1.0 && first < len as f64, "table {table} has no point {first}");
        (self.first, self.interpolates) = (first as usize, cx.name() == "vrandi");
        let (count, room) = (element_count(count)?, len - self.first);
        if count > room {
            cx.warn(format_args!("{}: the points go past the end of table {table}", cx.name()));
        }
        self.lines.resize(cx.pool(), count.min(room))?;
        if seed >= 0.0 {
            self.noise = VectorNoise::seeded(seed, is_long != 0.0);
        }
        self.phase = 0;
        for line in self.lines.iter_mut() {
            let mut unmoved = self.noise;
            *line = [0.0, if is_long != 0.0 { self.noise.draw() } else { unmoved.draw() }];
        }
        Ok(())
    }

    fn perform(&mut self, arguments: Self::Args<'_>, cx: &mut Context) -> Outcome {
        let VrandhArguments { range, hz, offset, .. } = arguments;
        let share = if self.interpolates { self.phase as f64 / COARSE_CYCLE } else { 1.0 };
        let mut table = self.table.write()?;
        let points = table.points_mut().iter_mut().skip(self.first);
        for (point, &[from, to]) in points.zip(self.lines.iter()) {
            *point = offset + (from + (to - from) * share) * range;
        }
        self.phase = self.phase.saturating_add((hz * (COARSE_CYCLE / cx.control_rate_hz())) as i64);
        if self.phase >= COARSE_CYCLE as i64 {
            self.phase %= COARSE_CYCLE as i64;
            self.lines.iter_mut().for_each(|line| *line = [line[1], self.noise.draw()]);
        }
        Ok(())
    }
}
