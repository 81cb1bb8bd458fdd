//! `hvs1`, `hvs2` and `hvs3`: blending snapshots of parameters that lie on a line, a square or a cube.

use endop_runtime::prelude::*;

use super::vector::{TableVector, element_count};

declare! {
    /// Sets table `iout` to a blend of snapshots that lie at `ixpoints` even places on a line, at the place `kx`, from 0 to 1.
    ///
    /// Table `isnapshots` holds snapshots of `icount` values, one after another, and table `iplaces` the number of the snapshot
    /// at each place. Table `imodes`, if there is one, has a point for each value: -1 leaves it alone, 0 blends it in straight
    /// lines, and the number of a table makes that the curve, from 0 to 1, along which it goes from place to place.
    ///
    /// ```csound
    /// giOut ftgen 0, 0, 2, -2, 0
    /// giPlaces ftgen 0, 0, 4, -2, 0, 2, 1
    /// giSnapshots ftgen 0, 0, 8, -2, 220, 0.5, 330, 1, 247, 4
    /// instr 1
    ///   hvs1 line:k(0, p3, 0.99), 2, 3, giOut, giPlaces, giSnapshots
    ///   outall foscili(0.2, tab:k(0, giOut), 1, 2, tab:k(1, giOut), -1)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode SnapshotGrid<1> => ["hvs1(kx, icount, ixpoints, iout, iplaces, isnapshots, imodes=0)"];
    /// Like `hvs1`, for a grid of `iypoints` rows of `ixpoints` places, at `kx` and `ky`. Table `iplaces` goes row by row.
    ///
    /// ```csound
    /// instr 1
    ///   iOut ftgen 0, 0, 2, -2, 0
    ///   iPlaces ftgen 0, 0, 4, -2, 0, 1, 2, 3
    ///   iCorners ftgen 0, 0, 8, -2, 220, 0, 330, 1, 247, 4, 440, 2
    ///   hvs2 0.5 + oscili:k(0.4, 2), line:k(0, p3, 0.99), 2, 2, 2, iOut, iPlaces, iCorners
    ///   outall foscili(0.2, tab:k(0, iOut), 1, 2, tab:k(1, iOut), -1)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode SnapshotGrid<2> => ["hvs2(kx, ky, icount, ixpoints, iypoints, iout, iplaces, isnapshots, imodes=0)"];
    /// Like `hvs2`, for `izpoints` such grids, one behind another, at `kx`, `ky` and `kz`.
    opcode SnapshotGrid<3> => ["hvs3(kx, ky, kz, icount, ixpoints, iypoints, izpoints, iout, iplaces, isnapshots, imodes=0)"];
}

const MOST_CORNERS: usize = 8;

#[derive(Default)]
struct SnapshotGrid<const AXES: usize> {
    points: [usize; 3],
    out: TableVector,
    places: TableVector,
    snapshots: TableMut,
    /// The values that do not blend in straight lines, each with its curve if it is not left alone.
    exceptions: Buffer<(usize, Option<TableMut>)>,
    values: Buffer<f64>,
}

/// A corner's part in the blend. Its number has a bit for each axis, set at the far side.
fn corner_weight(corner: usize, shares: &[f64]) -> f64 {
    let along =
        |(axis, share): (usize, &f64)| if corner >> axis & 1 == 1 { *share } else { 1.0 - share };
    shares.iter().enumerate().map(along).product()
}

fn along_curve(curve: &Table, share: f64) -> f64 {
    let position = share * (curve.len() - 1) as f64;
    let (points, index) = (curve.points(), (position as usize).min(curve.len() - 1));
    points[index] + (points[index + 1] - points[index]) * position.fract()
}

impl<const AXES: usize> SnapshotGrid<AXES> {
    /// The number of the snapshot at each corner of the cell around a place, and how far across it that is.
    fn cell_at(&self, place: [f64; AXES]) -> Outcome<([f64; MOST_CORNERS], [f64; AXES])> {
        let (mut indices, mut shares, mut stride) = ([0; MOST_CORNERS], [0.0; AXES], 1);
        for (axis, &points) in self.points[..AXES].iter().enumerate() {
            let position = place[axis].clamp(0.0, 1.0) * (points - 1) as f64;
            let near = (position as usize).min(points - 2);
            shares[axis] = position - near as f64;
            for (corner, index) in indices.iter_mut().enumerate() {
                *index += (near + (corner >> axis & 1)) * stride;
            }
            stride *= points;
        }
        self.places.read(|places| (indices.map(|index| places[index]), shares))
    }
}

impl<const AXES: usize> Opcode for SnapshotGrid<AXES> {
    type Args<'a> = ([f64; AXES], f64, [f64; AXES], [f64; 4], TablesMut);
    const COST: Cost<Self> =
        Cost::PerCall(|own| (own.values.len() + 8 * own.exceptions.len()) << AXES);

    fn init(
        &mut self,
        (_, count, points, [out, places, snapshots, modes], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        require!(points.iter().all(|&points| points >= 2.0), "each axis needs 2 places or more");
        let (count, points) = (element_count(count)?, points.map(|points| points as usize));
        self.points[..AXES].copy_from_slice(&points);
        self.out = TableVector::open(out, count, tables, cx)?;
        self.places = TableVector::open(
            places,
            points.into_iter().fold(1, usize::saturating_mul),
            tables,
            cx,
        )?;
        self.snapshots = tables.get(snapshots, cx)?;
        self.values.reset(cx.pool(), count)?;
        self.exceptions.clear();
        if modes == 0.0 {
            return Ok(());
        }
        let modes = TableVector::open(modes, count, tables, cx)?;
        for index in 0..count {
            let curve = match modes.read(|modes| modes[index])? {
                0.0 => continue,
                ..0.0 => None,
                number => Some(tables.get(number, cx)?),
            };
            self.exceptions.push(cx.pool(), (index, curve))?;
        }
        Ok(())
    }

    fn perform(&mut self, (place, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        let (numbers, shares) = self.cell_at(place)?;
        let (values, table) = (&mut self.values[..], self.snapshots.read()?);
        let mut corners = [&[][..]; MOST_CORNERS];
        values.fill(0.0);
        for (corner, number) in numbers.into_iter().enumerate().take(1 << AXES) {
            let found = table.points().get((number as usize).saturating_mul(values.len())..);
            let found = found.and_then(|rest| rest.get(..values.len()));
            corners[corner] = found.ok_or_else(|| fault!("there is no snapshot {number}"))?;
            let weight = corner_weight(corner, &shares);
            values.iter_mut().zip(corners[corner]).for_each(|(value, own)| *value += own * weight);
        }
        for &(index, ref curve) in self.exceptions.iter() {
            values[index] = match curve {
                None => self.out.read(|out| out[index])?,
                Some(curve) => {
                    let curve = curve.read()?;
                    let shares = shares.map(|share| along_curve(&curve, share));
                    (0..1 << AXES)
                        .map(|corner| corners[corner][index] * corner_weight(corner, &shares))
                        .sum()
                }
            };
        }
        drop(table);
        self.out.store(values)
    }
}
