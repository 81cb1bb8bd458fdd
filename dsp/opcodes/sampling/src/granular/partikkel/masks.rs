//! The tables that give each grain of `partikkel` its own settings.

use endop_runtime::prelude::*;

pub const MASKS: usize = 6;

/// The step that each mask takes next, in the order in which `partikkelget` numbers them.
pub type MaskSteps = [u32; MASKS];

pub struct MaskValues {
    pub gain: f64,
    pub sweep_ratios: [f64; 2],
    pub fm_depth: f64,
    pub channel: f64,
    /// The four waves and the trainlet.
    pub mix: [f64; 5],
}

#[derive(Default)]
pub struct MaskTables {
    tables: [TableRef; MASKS],
    pub steps: Shared<MaskSteps>,
}

impl MaskTables {
    pub fn new(tables: [TableRef; MASKS], pool: &Pool) -> Outcome<Self> {
        Ok(Self { tables, steps: Shared::new(pool, MaskSteps::default())? })
    }

    /// Anything past the table's end is 0.
    fn next<const WIDTH: usize>(&self, mask: usize, usual: [f64; WIDTH]) -> Outcome<[f64; WIDTH]> {
        let step = &mut self.steps.write()?[mask];
        let Some(table) = self.tables[mask].read_if_set()? else {
            *step = 1;
            return Ok(usual);
        };
        let points = table.points();
        let (first, last) = (points[0] as u32, points[1] as u32);
        let taken = if (first..=last).contains(step) { *step } else { first };
        *step = taken.saturating_add(1);
        let start = 2 + taken as usize * WIDTH;
        Ok(std::array::from_fn(|index| points.get(start + index).copied().unwrap_or(0.0)))
    }

    pub fn step(&self) -> Outcome<MaskValues> {
        Ok(MaskValues {
            gain: self.next(0, [1.0])?[0],
            sweep_ratios: [self.next(1, [1.0])?[0], self.next(2, [1.0])?[0]],
            fm_depth: self.next(3, [1.0])?[0],
            channel: self.next(4, [0.0])?[0],
            mix: self.next(5, [0.5, 0.5, 0.5, 0.5, 0.0])?,
        })
    }
}
