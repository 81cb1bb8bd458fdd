//! `tablecopy`, `copya2ftab`, `copyf2array` and `ftmorf`: whole tables copied or blended. None of
//! these writes a guard point.

use endop_runtime::prelude::*;

declare! {
    /// Fills a table from another, going round the source again if it is shorter.
    opcode Tableicopy => ["tableicopy(idestination, isource) @i", "tablecopy(kdestination, ksource)"];
    /// Copies as much of an array as fits into a table, from point `offset` on.
    opcode Copya2ftab => ["copya2ftab(ivalues[], ifn, ioffset=0) @i", "copya2ftab(kvalues[], kfn, koffset=0)"];
    /// Copies as much of a table as fits into an array. An array that has no size yet gets the
    /// table's. As in Csound, a third argument has no effect.
    opcode Copyf2array => ["copyf2array(&ivalues[], ifn) @i", "copyf2array(&kvalues[], kfn, kunused?) @ik"];
    /// The old name of `copya2ftab`.
    opcode Copya2ftab => ["copy2ftab(kvalues[], kfn)"];
    /// The old name of `copyf2array`. It does nothing at init.
    opcode Copyf2array => ["copy2ttab(&kvalues[], kfn)"];
    /// Table `ilist` holds the numbers of tables. Whenever `kindex` changes, this blends the two on
    /// either side of it into table `iresult`. They must all be of one length.
    opcode Ftmorf => ["ftmorf(kindex, ilist, iresult)"];
}

#[derive(Default)]
struct Tableicopy;

impl Opcode for Tableicopy {
    type Args<'a> = (f64, f64, TablesMut);

    fn perform(
        &mut self,
        (destination, source, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (destination, source) = (tables.get(destination, cx)?, tables.get(source, cx)?);
        if !destination.is_same(&source) {
            let (mut destination, source) = (destination.write()?, source.read()?);
            let len = destination.len();
            for stretch in destination.points_mut()[..len].chunks_mut(source.points().len()) {
                stretch.copy_from_slice(&source.points()[..stretch.len()]);
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct Copya2ftab;

impl Opcode for Copya2ftab {
    type Args<'a> = (&'a Array, f64, Option<f64>, TablesMut);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn perform(
        &mut self,
        (values, table, offset, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let table = tables.get(table, cx)?;
        let mut table = table.write()?;
        let (len, offset) = (table.len(), offset.unwrap_or(0.0));
        require!(
            (0.0..len as f64).contains(&offset),
            "offset {offset} is outside a table of {len} points"
        );
        let points = &mut table.points_mut()[offset as usize..len];
        let count = points.len().min(values.len());
        points[..count].copy_from_slice(&values[..count]);
        Ok(())
    }
}

#[derive(Default)]
struct Copyf2array;

impl Opcode for Copyf2array {
    type Args<'a> = (InPlace<&'a mut Array>, f64, Option<f64>, Tables);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn perform(
        &mut self,
        (InPlace(values), table, _, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let table = tables.get(table, cx)?;
        let table = table.read()?;
        let points = &table.points()[..table.len()];
        if values.shape().sizes().is_empty() {
            values.resize(cx.pool(), points.len())?;
        }
        let count = points.len().min(values.len());
        values[..count].copy_from_slice(&points[..count]);
        Ok(())
    }
}

#[derive(Default)]
struct Ftmorf {
    list: TableMut,
    result: TableMut,
    blended_points: usize,
    last_index: Option<f64>,
}

impl Ftmorf {
    fn source(&self, place: usize, tables: TablesMut, cx: &mut Context) -> Outcome<TableMut> {
        let number = self.list.read()?.points()[place];
        let source = tables.get(number, cx)?;
        require!(
            source.read()?.len() == self.result.read()?.len(),
            "table {number} differs in length from the result"
        );
        Ok(source)
    }
}

impl Opcode for Ftmorf {
    type Args<'a> = (f64, f64, f64, TablesMut);
    const COST: Cost<Self> = Cost::PerCall(|own| own.blended_points);

    fn init(&mut self, (_, list, result, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        *self = Self {
            list: tables.get(list, cx)?,
            result: tables.get(result, cx)?,
            blended_points: 0,
            last_index: None,
        };
        let count = self.list.read()?.len();
        (0..count).try_for_each(|place| self.source(place, tables, cx).map(drop))
    }

    fn perform(&mut self, (index, .., tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.blended_points = 0;
        if self.last_index.replace(index) == Some(index) {
            return Ok(());
        }
        let count = self.list.read()?.len();
        let index = if index < count as f64 { index } else { (count - 1) as f64 };
        let (place, fraction) = (index as usize, index.fract());
        let (first, second) =
            (self.source(place, tables, cx)?, self.source((place + 1) % count, tables, cx)?);
        let mut result = self.result.write()?;
        let len = result.len();
        self.blended_points = len;
        // The result can be one of its own sources, and is then not borrowed a second time.
        let sources = [&first, &second].map(|source| source.read().ok());
        match sources.each_ref().map(|source| source.as_ref().map(|source| &source.points()[..len]))
        {
            [Some(first), Some(second)] => {
                for (point, (first, second)) in
                    result.points_mut().iter_mut().zip(first.iter().zip(second))
                {
                    *point = first * (1.0 - fraction) + second * fraction;
                }
            }
            sources => {
                for (index, point) in result.points_mut()[..len].iter_mut().enumerate() {
                    let [first, second] =
                        sources.map(|source| source.map_or(*point, |source| source[index]));
                    *point = first * (1.0 - fraction) + second * fraction;
                }
            }
        }
        Ok(())
    }
}
