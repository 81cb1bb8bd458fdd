//! `cell` and `vcella`: cellular automata on a ring.

use endop_runtime::prelude::*;

use super::vector::{TableVector, element_count};

declare! {
    /// A ring of `icount` cells that are 0 or 1, of which the next generation goes to table `iout` whenever `ktrigger` is not 0.
    ///
    /// The first generation is table `istart`, and `krestart` goes back to it. A cell's left neighbour, itself and its right
    /// neighbour, read as a binary number, pick its next value from the 8 points of table `irule`.
    ///
    /// ```csound
    /// giCells ftgen 0, 0, 8, -2, 0
    /// giStart ftgen 0, 0, 8, -2, 0, 0, 0, 1, 0, 0, 0, 0
    /// giRule ftgen 0, 0, 8, -2, 0, 1, 1, 1, 1, 0, 0, 0
    /// instr 1
    ///   cell metro(8), 0, giCells, giStart, giRule, 8
    ///   outs oscili(port(tab:k(2, giCells), 0.005) / 4, 330), oscili(port(tab:k(3, giCells), 0.005) / 4, 440)
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode CellRing => ["cell(ktrigger, krestart, iout, istart, irule, icount)"];
    /// Like `cell`, for cells of any value. The sum of a cell and `iradius` neighbours on each side, 1 or 2, picks its
    /// next value from the first `irules` points of table `irule`, and wraps round them.
    ///
    /// ```csound
    /// giCells ftgen 0, 0, 8, -2, 0
    /// giStart ftgen 0, 0, 8, -2, 0, 1, 0, 2, 0, 0, 3, 0
    /// giRule ftgen 0, 0, 4, -2, 1, 3, 0, 2
    /// instr 1
    ///   vcella metro(8), 0, giCells, giStart, giRule, 8, 4
    ///   outs oscili(0.2, 110 * (2 + tab:k(0, giCells))), oscili(0.2, 110 * (3 + tab:k(4, giCells)))
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode CellRing => ["vcella(ktrigger, krestart, iout, istart, irule, icount, irules, iradius=1)"];
}

arguments!(
    struct CellRingArguments {
        trigger: f64,
        restart: f64,
        out: f64,
        start: f64,
        rule: f64,
        count: f64,
        rules: Option<f64>,
        radius: Option<f64>,
        tables: TablesMut,
    }
);

/// What each of a cell's neighbours and the cell itself count for, from left to right.
const BINARY_WEIGHTS: &[f64] = &[4.0, 2.0, 1.0];
const EVEN_WEIGHTS: &[f64] = &[1.0; 5];

#[derive(Default)]
struct CellRing {
    out: TableVector,
    start: TableVector,
    rule: TableVector,
    weights: &'static [f64],
    /// The generation that comes out next, and the one that has come out, in either order.
    generations: [Buffer<f64>; 2],
    coming: usize,
}

impl CellRing {
    fn restart(&mut self) -> Outcome {
        self.coming = 0;
        self.start.read(|start| self.generations[0].copy_from_slice(start))
    }

    fn breed(&mut self) -> Outcome {
        let [first, second] = &mut self.generations;
        let (cells, children) = if self.coming == 0 { (first, second) } else { (second, first) };
        let (count, weights) = (cells.len(), self.weights);
        self.coming = 1 - self.coming;
        self.rule.read(|rule| {
            let radius = weights.len() / 2;
            for (index, child) in children.iter_mut().enumerate() {
                let cell = |place: usize| match cells.get((index + place).wrapping_sub(radius)) {
                    Some(&cell) => cell,
                    // As in Csound, the first two cells have the same farthest neighbour on the left.
                    None if place == 0 => cells[radius * (count - 1) % count],
                    None => cells[(index + place + radius * (count - 1)) % count],
                };
                let sum: f64 =
                    weights.iter().enumerate().map(|(place, weight)| weight * cell(place)).sum();
                *child = rule[(sum as i64).rem_euclid(rule.len() as i64) as usize];
            }
        })
    }
}

impl Opcode for CellRing {
    type Args<'a> = CellRingArguments;
    const COST: Cost<Self> = Cost::PerCall(|own| 8 * own.out.len());

    fn init(&mut self, arguments: Self::Args<'_>, cx: &mut Context) -> Outcome {
        let CellRingArguments { out, start, rule, count, rules, radius, tables, .. } = arguments;
        let (count, rules) = (element_count(count)?, rules.map_or(Ok(8), element_count)?);
        require!(rules > 0, "there must be a rule");
        self.weights = match radius.map(|radius| radius as i64) {
            None => BINARY_WEIGHTS,
            Some(1) => &EVEN_WEIGHTS[..3],
            Some(2) => EVEN_WEIGHTS,
            Some(other) => return Err(fault!("the radius is 1 or 2, not {other}")),
        };
        self.out = TableVector::open(out, count, tables, cx)?;
        self.start = TableVector::open(start, count, tables, cx)?;
        self.rule = TableVector::open(rule, rules, tables, cx)?;
        self.generations.iter_mut().try_for_each(|cells| cells.reset(cx.pool(), count))?;
        self.restart()
    }

    fn perform(&mut self, arguments: Self::Args<'_>, _: &mut Context) -> Outcome {
        if arguments.restart != 0.0 {
            self.restart()?;
        }
        if arguments.trigger != 0.0 {
            self.breed()?;
        }
        self.out.store(&self.generations[1 - self.coming])
    }
}
