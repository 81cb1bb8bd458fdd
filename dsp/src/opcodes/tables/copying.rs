//! Whole tables copied or blended. None of these writes a guard point.

use crate::opcode::prelude::*;

declare! {
    /// Fills a table from another, going round the source again if it is shorter.
    opcode CopyTable => ["tableicopy(idestination, isource) @i", "tablecopy(kdestination, ksource)"] touches WRITES_TABLES;
    /// Copies as much of an array as fits into a table, from point `offset` on.
    opcode FromArray => ["copya2ftab(ivalues[], ifn, ioffset=0) @i", "copya2ftab(kvalues[], kfn, koffset=0)"] touches WRITES_TABLES;
    /// Copies as much of a table as fits into an array. An array that has no size yet gets the
    /// table's. As in Csound, a third argument has no effect.
    opcode ToArray => ["copyf2array(&ivalues[], ifn) @i", "copyf2array(&kvalues[], kfn, kunused?) @ik"] touches READS_TABLES;
    /// Table `ilist` holds the numbers of tables. Whenever `kindex` changes, this blends the two on
    /// either side of it into table `iresult`. They must all be of one length.
    opcode Morph => ["ftmorf(kindex, ilist, iresult)"] touches WRITES_TABLES;
}

stateless! {
    fn CopyTable((destination, source): (f64, f64), cx) {
        let (destination, source) = (cx.table(destination)?, cx.table(source)?);
        if !destination.is_same(&source) {
            let (mut destination, source) = (destination.write()?, source.read()?);
            let len = destination.len();
            for stretch in destination.points_mut()[..len].chunks_mut(source.points().len()) {
                stretch.copy_from_slice(&source.points()[..stretch.len()]);
            }
            cx.spend(len);
        }
    }

    fn FromArray((values, table, offset): (&'a Array, f64, f64), cx) {
        let table = cx.table(table)?;
        let mut table = table.write()?;
        let len = table.len();
        require!((0.0..len as f64).contains(&offset), "offset {offset} is outside a table of {len} points");
        let points = &mut table.points_mut()[offset as usize..len];
        let count = points.len().min(values.len());
        points[..count].copy_from_slice(&values[..count]);
        cx.spend(count);
    }

    fn ToArray((InPlace(values), table, _): (InPlace<&'a mut Array>, f64, Option<f64>), cx) {
        let table = cx.table(table)?;
        let table = table.read()?;
        let points = &table.points()[..table.len()];
        if values.shape().sizes().is_empty() {
            values.resize(cx.pool(), points.len())?;
        }
        let count = points.len().min(values.len());
        values[..count].copy_from_slice(&points[..count]);
        cx.spend(count);
    }
}

#[derive(Default)]
struct Morph {
    list: TableRef,
    result: TableRef,
    last_index: Option<f64>,
}

impl Morph {
    fn source(&self, place: usize, cx: &mut Context) -> Outcome<TableRef> {
        let number = self.list.read()?.points()[place];
        let source = cx.table(number)?;
        require!(
            source.read()?.len() == self.result.read()?.len(),
            "table {number} differs in length from the result"
        );
        Ok(source)
    }
}

impl Opcode for Morph {
    type Args<'a> = (f64, f64, f64);

    fn init(&mut self, (_, list, result): Self::Args<'_>, cx: &mut Context) -> Outcome {
        *self = Self { list: cx.table(list)?, result: cx.table(result)?, last_index: None };
        let count = self.list.read()?.len();
        (0..count).try_for_each(|place| self.source(place, cx).map(drop))
    }

    fn perform(&mut self, (index, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if self.last_index.replace(index) == Some(index) {
            return Ok(());
        }
        let count = self.list.read()?.len();
        let index = if index < count as f64 { index } else { (count - 1) as f64 };
        let (place, fraction) = (index as usize, index.fract());
        let (first, second) = (self.source(place, cx)?, self.source((place + 1) % count, cx)?);
        let mut result = self.result.write()?;
        let len = result.len();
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
        cx.spend(len);
        Ok(())
    }
}
