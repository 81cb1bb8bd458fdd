//! `scantable` and `scanhammer`: scanned synthesis on a ring of masses that lives in tables, after
//! Verplank, Mathews and Shaw, "Scanned synthesis" (2000).

use endop_runtime::prelude::*;

declare! {
    /// Plays the shape of a slowly moving ring of masses, `khz` times a second.
    ///
    /// The five tables have one size, and a point for each mass. `istiffness` is that of the spring to the next
    /// mass, and `idamping` the share of its velocity that a mass keeps in each period. A mass of 0 stands still.
    /// The opcode rewrites `ipositions` and `ivelocities` in every period, and other opcodes may change any of them.
    ///
    /// ```csound
    /// giShape ftgen 0, 0, 64, 10, 1, 0.5
    /// giMass ftgen 0, 0, 64, -7, 1, 64, 2
    /// giSpring ftgen 0, 0, 64, -7, 40, 64, 90
    /// giKept ftgen 0, 0, 64, -7, 0.9995, 64, 0.9995
    /// giSpeed ftgen 0, 0, 64, -2, 0
    /// instr 1
    ///   aTone = scantable(0.2, 110, giShape, giMass, giSpring, giKept, giSpeed)
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 3
    /// ```
    opcode Scantable => ["ares = scantable(kamp, khz, ipositions, imasses, istiffness, idamping, ivelocities)"];
    /// Strikes the masses of `scantable`: copies table `isource`, times `igain`, into table `itarget` from point `istart` on.
    /// Past the target's guard point it goes on at the beginning. The target must be at least as long as the source.
    ///
    /// ```csound
    /// giHammer ftgen 0, 0, 16, 9, 0.5, 1, 0
    /// giShape ftgen 0, 0, 64, -2, 0
    /// giMass ftgen 0, 0, 64, -7, 1, 64, 1
    /// giSpring ftgen 0, 0, 64, -7, 900, 64, 900
    /// giKept ftgen 0, 0, 64, -7, 0.998, 64, 0.998
    /// giSpeed ftgen 0, 0, 64, -2, 0
    /// instr 1
    ///   scanhammer giHammer, giShape, 20, 0.8
    ///   aTone = dcblock(scantable(0.3, 147, giShape, giMass, giSpring, giKept, giSpeed))
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Scanhammer => ["scanhammer(isource, itarget, istart, igain) @i"];
}

#[derive(Default)]
struct Scantable {
    /// The positions and the velocities.
    moving: [TableMut; 2],
    /// The masses, the springs and the damping.
    material: [TableRef; 3],
    /// What `moving` will hold in the next period.
    next: [Buffer<f64>; 2],
    phase_points: f64,
}

impl Scantable {
    fn move_masses(&mut self, seconds: f64) -> Outcome {
        let ([positions, velocities], [masses, springs, damping]) = (&self.moving, &self.material);
        let tables = [
            positions.read()?,
            velocities.read()?,
            masses.read()?,
            springs.read()?,
            damping.read()?,
        ];
        let [next_positions, next_velocities] = &mut self.next;
        let len = next_positions.len();
        let [positions, velocities, masses, springs, damping] =
            tables.each_ref().map(|table| &table.points()[..len]);
        let mut before = len.saturating_sub(1);
        for (index, (position, velocity)) in
            next_positions.iter_mut().zip(next_velocities.iter_mut()).enumerate()
        {
            let (here, after) = (positions[index], if index + 1 == len { 0 } else { index + 1 });
            let force = (positions[after] - here) * springs[index]
                + (positions[before] - here) * springs[before];
            *velocity = (velocities[index] + force / masses[index] * seconds) * damping[index];
            if masses[index] == 0.0 {
                *velocity = 0.0;
            }
            (*position, before) = (here + *velocity * seconds, index);
        }
        Ok(())
    }
}

impl Opcode for Scantable {
    type Args<'a> = (Out<'a>, [f64; 2], [f64; 5], TablesMut);
    const COST: Cost<Self> = Cost::PerCall(|own| 4 * own.next[0].len());

    fn init(&mut self, (_, _, numbers, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let [positions, masses, springs, damping, velocities] =
            numbers.map(|number| tables.get(number, cx));
        self.moving = [positions?, velocities?];
        self.material = [masses?, springs?, damping?].map(TableRef::from);
        let len = self.moving[0].read()?.len();
        let mut others = self.material.iter().map(TableRef::read).chain([self.moving[1].read()]);
        require!(
            others.all(|table| table.is_ok_and(|table| table.len() == len)),
            "the five tables must have one size"
        );
        self.phase_points = 0.0;
        self.next.iter_mut().try_for_each(|next| next.reset(cx.pool(), len))
    }

    fn perform(&mut self, (mut out, [amp, hz], ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.move_masses(1.0 / cx.control_rate_hz())?;
        let (shape, mut phase) = (self.moving[0].read()?, self.phase_points);
        let len = shape.len() as f64;
        let step = hz * len / cx.sample_rate_hz();
        out.generate(|_| {
            let sample = shape.points()[phase as usize] * amp;
            phase += step;
            if !(0.0..len).contains(&phase) {
                phase = phase.rem_euclid(len).max(0.0);
            }
            sample
        });
        drop(shape);
        self.phase_points = phase;
        for (table, next) in self.moving.iter().zip(&self.next) {
            table.write()?.points_mut()[..next.len()].copy_from_slice(next);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Scanhammer;

impl Opcode for Scanhammer {
    type Args<'a> = ([f64; 4], TablesMut);

    fn perform(
        &mut self,
        ([source, target, start, gain], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (source, target) = (tables.get(source, cx)?, tables.get(target, cx)?);
        let (count, last) = (source.read()?.len(), target.read()?.len());
        require!(count <= last, "the source must not be longer than the target");
        require!(start >= -0.5, "the start must not be negative");
        let mut place = start.round_ties_even() as usize;
        // The two may be one table.
        for index in 0..count {
            let value = gain * source.read()?.points()[index];
            if let Some(point) = target.write()?.points_mut().get_mut(place) {
                *point = value;
            }
            place = if place >= last { 0 } else { place + 1 };
        }
        Ok(())
    }
}
