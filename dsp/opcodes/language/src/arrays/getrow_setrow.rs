//! `getrow`, `getcol`, `setrow`, `setcol` and `reshapearray`: arrays of two dimensions.

use endop_runtime::prelude::*;

declare! {
    /// Row `krow` of an array of two dimensions, counted from 0.
    ///
    /// ```csound
    /// instr 1
    ///   kChords[] fillarray 57, 60, 64, 55, 59, 62
    ///   reshapearray kChords, 2, 3
    ///   kChord[] getrow kChords, int(phasor:k(1) * 2)
    ///   kRoots[] getcol kChords, 0
    ///   aChord = oscili(0.1, mtof(kChord[1])) + oscili(0.1, mtof(kChord[2]))
    ///   out aChord + oscili(0.1, mtof(kRoots[0] - 12)), aChord
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode GetLine<true> => ["ires[] = getrow(imatrix[], irow)", "kres[] = getrow(kmatrix[], krow)"];
    /// Column `kcolumn` of an array of two dimensions, counted from 0.
    opcode GetLine<false> => ["ires[] = getcol(imatrix[], icolumn)", "kres[] = getcol(kmatrix[], kcolumn)"];
    /// Copies `kvalues` into row `krow` of the output, whose other elements stay as they are.
    ///
    /// At init the output grows until it has that row, and room in it for all the values. Of an input with
    /// two dimensions, the first row is used.
    ///
    /// ```csound
    /// instr 1
    ///   kChords[][] init 2, 3
    ///   kMinor[] fillarray 57, 60, 64
    ///   kTops[] fillarray 69, 67
    ///   kChords setrow kMinor, 0
    ///   kChords setrow kMinor - 2, 1
    ///   kChords setcol kTops, 2
    ///   aTone = oscili(0.2, mtof(kChords[int(phasor:k(1) * 2)][int(phasor:k(2) * 3)]))
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode SetLine<true> => ["imatrix[] = setrow(ivalues[], irow)", "kmatrix[] = setrow(kvalues[], krow)"];
    /// Like `setrow`, for column `kcolumn`.
    opcode SetLine<false> => ["imatrix[] = setcol(ivalues[], icolumn)", "kmatrix[] = setcol(kvalues[], kcolumn)"];
    /// Arranges an array's elements in `irows` rows of `icolumns`, at init, or in one dimension if `icolumns` is 0.
    /// Their number and their order stay the same.
    opcode Reshapearray => ["reshapearray(&*array[], irows, icolumns=0) @i"];
}

fn rows_and_columns(matrix: &Array) -> Outcome<[usize; 2]> {
    matrix.shape().sizes().try_into().map_err(|_| fault!("the array must have two dimensions"))
}

/// Where a row or a column lies among a matrix's elements.
struct MatrixLine {
    first: usize,
    stride: usize,
    len: usize,
}

impl MatrixLine {
    fn of(matrix: &Array, number: f64, is_row: bool) -> Outcome<Self> {
        let ([rows, columns], index) = (rows_and_columns(matrix)?, number as usize);
        let (count, name) = if is_row { (rows, "row") } else { (columns, "column") };
        require!(number > -1.0 && index < count, "there is no {name} {number} among {count}");
        Ok(match is_row {
            true => Self { first: index * columns, stride: 1, len: columns },
            false => Self { first: index, stride: columns, len: rows },
        })
    }
}

#[derive(Default)]
struct GetLine<const IS_ROW: bool>;

impl<const IS_ROW: bool> Opcode for GetLine<IS_ROW> {
    type Args<'a> = (&'a mut Array, &'a Array, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (out, matrix, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.resize(cx.pool(), rows_and_columns(matrix)?[usize::from(IS_ROW)])
    }

    fn perform(&mut self, (out, matrix, number): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let MatrixLine { first, stride, len } = MatrixLine::of(matrix, number, IS_ROW)?;
        out.resize(cx.pool(), len)?;
        if IS_ROW {
            out.copy_from_slice(&matrix[first..][..len]);
        } else {
            let column = matrix.iter().skip(first).step_by(stride);
            out.iter_mut().zip(column).for_each(|(out, value)| *out = *value);
        }
        Ok(())
    }
}

fn first_row(array: &Array) -> &[f64] {
    &array[..array.shape().sizes().last().map_or(0, |&len| len.min(array.len()))]
}

/// Makes the matrix at least this large. Each element keeps its row and its column.
fn grow(matrix: &mut Array, least: [usize; 2], pool: &Pool) -> Outcome {
    let [old_rows, old_columns] = rows_and_columns(matrix).unwrap_or_default();
    let [rows, columns] = [old_rows.max(least[0]), old_columns.max(least[1])];
    matrix.reshape(pool, &Shape::new([rows, columns])?)?;
    if columns > old_columns && old_columns > 0 {
        for row in (0..old_rows).rev() {
            matrix.copy_within(row * old_columns..(row + 1) * old_columns, row * columns);
            matrix[row * columns..][old_columns..columns].fill(0.0);
        }
    }
    Ok(())
}

#[derive(Default)]
struct SetLine<const IS_ROW: bool>;

impl<const IS_ROW: bool> Opcode for SetLine<IS_ROW> {
    type Args<'a> = (&'a mut Array, &'a Array, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (matrix, values, number): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (count, len) = ((number as usize).saturating_add(1), first_row(values).len());
        grow(matrix, if IS_ROW { [count, len] } else { [len, count] }, cx.pool())
    }

    fn perform(&mut self, (matrix, values, number): Self::Args<'_>, _: &mut Context) -> Outcome {
        let MatrixLine { first, stride, len } = MatrixLine::of(matrix, number, IS_ROW)?;
        let values = first_row(values);
        let values = &values[..values.len().min(len)];
        if IS_ROW {
            matrix[first..][..values.len()].copy_from_slice(values);
        } else {
            let column = matrix.iter_mut().skip(first).step_by(stride);
            column.zip(values).for_each(|(element, value)| *element = *value);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Reshapearray;

impl Opcode for Reshapearray {
    type Args<'a> = (InPlace<AnyOut<'a>>, [f64; 2]);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(
        &mut self,
        (InPlace(mut array), sizes): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let shape = match sizes.map(|size| size as usize) {
            [len, 0] => Shape::flat(len),
            sizes => Shape::new(sizes)?,
        };
        let len = match &mut array {
            AnyOut::Numbers(numbers) => numbers.len(),
            AnyOut::Signals(signals) => signals.iter_mut().len(),
            AnyOut::Texts(texts) => texts.len(),
            AnyOut::Spectra(spectra) => spectra.len(),
            _ => 0,
        };
        require!(
            shape.elements() == len,
            "the array has {len} elements, and the new shape {}",
            shape.elements()
        );
        array.reshape(cx.pool(), &shape)
    }
}
