//! `modmatrix`: many modulators routed to many parameters.

use endop_runtime::prelude::*;

use super::vector::{TableVector, element_count};

declare! {
    /// Sets table `iout` to the `iparameters` values of table `ibase`, each plus a share of each of the `imodulators` values of table `isources`.
    ///
    /// Table `iamounts` holds the shares: a row for each modulator, with a point for each parameter. While `kupdate` is not 0 it is
    /// read in every period. It is read once more when that becomes 0, and from then on only the modulators that are in use cost time.
    ///
    /// ```csound
    /// giOut ftgen 0, 0, 2, -2, 0
    /// giSources ftgen 0, 0, 2, -2, 0
    /// giBase ftgen 0, 0, 2, -2, 330, 440
    /// giAmounts ftgen 0, 0, 4, -2, 8, 0, -20, 60
    /// instr 1
    ///   vtabwk 0, giSources, oscili:k(1, 6), oscili:k(1, 0.7)
    ///   modmatrix giOut, giSources, giBase, giAmounts, 2, 2, 0
    ///   outs oscili(0.2, tab:k(0, giOut)), oscili(0.2, tab:k(1, giOut))
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Modmatrix => ["modmatrix(iout, isources, ibase, iamounts, imodulators, iparameters, kupdate)"];
}

#[derive(Default)]
struct Modmatrix {
    out: TableVector,
    sources: TableVector,
    base: TableVector,
    amounts: TableVector,
    /// The modulators that have a share in any parameter, and their rows.
    used: Buffer<usize>,
    used_rows: Buffer<f64>,
    is_scanned: bool,
    values: Buffer<f64>,
}

impl Modmatrix {
    fn scan(&mut self, pool: &Pool) -> Outcome {
        self.used.clear();
        self.used_rows.clear();
        self.is_scanned = true;
        self.amounts.read(|amounts| {
            let rows = amounts.chunks_exact(self.values.len()).enumerate();
            rows.filter(|(_, row)| row.iter().any(|&amount| amount != 0.0)).try_for_each(
                |(modulator, row)| {
                    self.used_rows.extend_from_slice(pool, row)?;
                    self.used.push(pool, modulator)
                },
            )
        })?
    }
}

#[inline(always)]
fn add_rows(values: &mut [f64], rows: &[f64], sources: impl Iterator<Item = f64>) {
    wide(
        #[inline(always)]
        move || {
            for (row, source) in rows.chunks_exact(values.len()).zip(sources) {
                values.iter_mut().zip(row).for_each(|(value, amount)| *value += source * amount);
            }
        },
    );
}

impl Opcode for Modmatrix {
    type Args<'a> = ([f64; 4], [f64; 2], f64, TablesMut);
    const COST: Cost<Self> = Cost::PerCall(|own| own.amounts.len());

    fn init(
        &mut self,
        ([out, sources, base, amounts], [modulators, parameters], _, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (modulators, parameters) = (element_count(modulators)?, element_count(parameters)?);
        require!(modulators > 0 && parameters > 0, "there must be a modulator and a parameter");
        self.out = TableVector::open(out, parameters, tables, cx)?;
        self.sources = TableVector::open(sources, modulators, tables, cx)?;
        self.base = TableVector::open(base, parameters, tables, cx)?;
        self.amounts = TableVector::open(amounts, modulators * parameters, tables, cx)?;
        self.is_scanned = false;
        self.used.reserve(cx.pool(), modulators)?;
        self.used_rows.reserve(cx.pool(), self.amounts.len())?;
        self.values.reset(cx.pool(), parameters)
    }

    fn perform(&mut self, (_, _, update, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if update != 0.0 {
            self.is_scanned = false;
        } else if !self.is_scanned {
            self.scan(cx.pool())?;
        }
        let values = &mut self.values[..];
        self.base.read(|base| values.copy_from_slice(base))?;
        self.sources.read(|sources| match self.is_scanned {
            true => {
                add_rows(
                    values,
                    &self.used_rows,
                    self.used.iter().map(|&modulator| sources[modulator]),
                );
                Ok(())
            }
            false => self.amounts.read(|rows| add_rows(values, rows, sources.iter().copied())),
        })??;
        self.out.store(values)
    }
}
