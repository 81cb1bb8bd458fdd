//! `vco2init`, `vco2ft` and `vco2ift`: sets of tables that hold one wave with ever more partials.

use endop_runtime::gens;
use endop_runtime::opcode::Touches;
use endop_runtime::prelude::*;
use endop_units::fft::{Complex, RealFft};

use super::vco2::{MAX_PARTIALS, Waveform};

declare! {
    /// Makes the tables for `vco2`. `iwaves` adds up 1 sawtooth, 2 parabola, 4 impulses, 8 square and 16
    /// triangle, or is negative to name a wave taken from table `isource`; mode 14 of `vco2` plays wave -1.
    /// Each table has `igrowth` times the partials of the last, and from `ismallest` to `ilargest` points.
    /// They are numbered from `ifirst` if that is positive, and the result is the next number.
    opcode Vco2init => ["inext = vco2init(iwaves, ifirst=-1, igrowth=-1, ismallest=-1, ilargest=-1, isource=-1)"];
    /// The number of the table from `vco2init` whose partials stay below `ibandwidth` times the sample
    /// rate at this pitch. `iwave` is 0 sawtooth, 1 parabola, 2 impulses, 3 square, 4 triangle, or negative.
    opcode Vco2ft => ["kfn = vco2ft(khz, iwave, ibandwidth=0.5)", "ifn = vco2ift(ihz, iwave, ibandwidth=0.5)"];
}

pub(super) const OWN_WAVE: i32 = -1;
const WAVES: [Waveform; 5] = [
    Waveform::Sawtooth,
    Waveform::Parabola,
    Waveform::Impulses,
    Waveform::Square,
    Waveform::Triangle,
];
const USUAL_GROWTH: f64 = 1.05;
/// About what one point costs to compute, in steps of the budget.
const STEPS_PER_POINT: usize = 10;

#[derive(Default)]
pub(super) struct WaveSet {
    /// With the partials of each, which rise from 0.
    tables: Buffer<(usize, TableRef)>,
    first_number: Option<i32>,
}

impl WaveSet {
    fn index_for(&self, partials: f64) -> usize {
        self.tables.partition_point(|(own, _)| *own <= partials as usize) - 1
    }

    /// The richest table with no more than this many partials.
    pub(super) fn table_for(&self, partials: f64) -> TableRef {
        self.tables[self.index_for(partials)].1.clone()
    }
}

/// The latest set for each wave's number.
#[derive(Default)]
pub(super) struct WaveSets(Buffer<(i32, Shared<WaveSet>)>);

impl FamilyState for WaveSets {
    const WRITING: Touches = Touches::WRITES_TABLES;
}

impl WaveSets {
    /// Refers to nothing if `vco2init` has not made this wave.
    pub(super) fn find(
        wave: i32,
        wave_sets: Reads<WaveSets>,
        cx: &mut Context,
    ) -> Outcome<Shared<WaveSet>> {
        Ok(wave_sets
            .get(cx)?
            .read()?
            .0
            .iter()
            .find(|(own, _)| *own == wave)
            .map(|(_, set)| set.clone())
            .unwrap_or_default())
    }
}

arguments!(
    #[derive(Clone, Copy)]
    struct WaveSetSizes {
        growth: f64,
        smallest: f64,
        largest: f64,
    }
);

impl WaveSetSizes {
    /// `bin` gives each partial's bin, and `number` moves on past the tables that get one.
    /// Gives how many points it has made.
    fn make(
        self,
        wave: i32,
        number: &mut Option<i32>,
        bin: impl Fn(usize) -> Complex,
        tables: TablesMut,
        wave_sets: Writes<WaveSets>,
        cx: &mut Context,
    ) -> Outcome<usize> {
        let growth = if self.growth > 0.0 { self.growth } else { USUAL_GROWTH };
        require!((1.01..=2.0).contains(&growth), "the growth in partials is from 1.01 to 2");
        let usual_smallest = if wave == Waveform::Impulses as i32 { 256 } else { 128 };
        let smallest =
            if self.smallest > 0.0 { self.smallest.round() as usize } else { usual_smallest };
        require!(
            smallest.is_power_of_two() && (16..=1 << 18).contains(&smallest),
            "the smallest size is a power of two from 16 to 262144"
        );
        let largest = if self.largest > 0.0 {
            self.largest.round() as usize
        } else {
            (smallest * 64).min(16_384).max(smallest)
        };
        require!(
            largest.is_power_of_two() && largest >= smallest,
            "the largest size is a power of two, and no less than the smallest"
        );

        let (mut set, mut fft, mut exact) =
            (WaveSet { first_number: *number, ..WaveSet::default() }, RealFft::default(), 0.0f64);
        let mut points = 0;
        while exact.round() as usize <= MAX_PARTIALS.min(largest / 2) {
            let partials = exact.round() as usize;
            let len =
                (smallest << partials.max(1).next_power_of_two().ilog2().div_ceil(2)).min(largest);
            fft.reset(cx.pool(), len)?;
            fft.bins
                .iter_mut()
                .enumerate()
                .take(partials + 1)
                .for_each(|(partial, own)| *own = bin(partial));
            fft.inverse();
            let mut table = Table::zeroed(cx.pool(), len)?;
            table
                .points_mut()
                .iter_mut()
                .zip(fft.samples.iter().cycle())
                .for_each(|(point, sample)| *point = *sample);
            let table = match number {
                Some(number) => {
                    tables.store(*number, table, cx)?;
                    tables.get(std::mem::replace(number, number.saturating_add(1)).into(), cx)?
                }
                None => TableMut::new(cx.pool(), table)?,
            };
            set.tables.push(cx.pool(), (partials, table.into()))?;
            points += len;
            exact = (exact * growth).max(exact + 1.0);
        }
        let (sets, set) = (wave_sets.get(cx)?, Shared::new(cx.pool(), set)?);
        let sets = &mut sets.write()?.0;
        sets.extract(|(own, _)| *own == wave, drop);
        sets.push(cx.pool(), (wave, set)).map(|()| points)
    }
}

#[derive(Default)]
struct Vco2init {
    points: usize,
}

impl Opcode for Vco2init {
    type Args<'a> = (Out<'a>, f64, f64, WaveSetSizes, f64, TablesMut, Writes<WaveSets>);
    const COST: Cost<Self> = Cost::PerCall(|own| STEPS_PER_POINT * own.points);

    fn perform(
        &mut self,
        (mut out, waves, first, sizing, source, tables, wave_sets): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (waves, mut number) =
            (waves.round() as i32, Some(first.round() as i32).filter(|&first| first > 0));
        self.points = 0;
        require!(waves < 32, "the waves add up to at most 31");
        if waves < 0 {
            require!(waves == OWN_WAVE || number.is_some(), "a wave below -1 needs table numbers");
            let source = tables.get(source, cx)?;
            let source = gens::analyse(cx.pool(), &*source.read()?)?;
            self.points += sizing.make(
                waves,
                &mut number,
                |partial| source.bins.get(partial).copied().unwrap_or_default(),
                tables,
                wave_sets,
                cx,
            )?;
        }
        for wave in WAVES.into_iter().filter(|&wave| waves > 0 && waves >> wave as i32 & 1 == 1) {
            let bin = |partial: usize| {
                let (cosine, sine) = if partial == 0 { (0.0, 0.0) } else { wave.partial(partial) };
                Complex::new(cosine, -sine) / 2.0
            };
            self.points += sizing.make(wave as i32, &mut number, bin, tables, wave_sets, cx)?;
        }
        out.set(number.map_or(first, f64::from));
        Ok(())
    }
}

#[derive(Default)]
struct Vco2ft(Shared<WaveSet>);

impl Opcode for Vco2ft {
    type Args<'a> = (Out<'a>, f64, f64, f64, Reads<WaveSets>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, _, wave, _, wave_sets): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0 = WaveSets::find(wave.round() as i32, wave_sets, cx)?;
        let is_numbered = self.0.read().is_ok_and(|set| set.first_number.is_some());
        require!(is_numbered, "`vco2init` has not made numbered tables for wave {wave}");
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, hz, _, bandwidth, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let set = self.0.read()?;
        let index = set.index_for(bandwidth.clamp(0.001, 0.5) * cx.sample_rate_hz() / hz.abs());
        out.set(f64::from(set.first_number.unwrap_or(0)) + index as f64);
        Ok(())
    }
}
