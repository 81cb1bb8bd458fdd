//! `ftprint` and `getftargs`: a table's points and its arguments as text.

use endop_runtime::prelude::*;

use super::printf_formats::format;

declare! {
    /// Prints every `kstep`th point of table `ifn` from `kstart` up to but not including `kend`, `icolumns` to a line.
    ///
    /// An end of 0 is the table's, and 0 columns are 10. It prints at init if `ktrigger` is positive, again whenever
    /// that turns positive, and in every period while it is negative.
    ///
    /// ```csound
    /// giWave ftgen 0, 0, 16, 10, 1, 0.5
    /// instr 1
    ///   Sharmonics getftargs giWave, 1
    ///   prints "harmonics: %s\n", Sharmonics
    ///   ftprint giWave, 1, 0, 0, 1, 8
    ///   aTone = oscili(0.2, 220, giWave)
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Ftprint => ["ftprint(ifn, ktrigger=1, kstart=0, kend=0, kstep=1, icolumns=0) @ik"];
    /// What the GEN routine of table `ifn` was given, as numbers with spaces between them. It is made at init if
    /// `ktrigger` is positive, and then whenever that changes to a positive value.
    opcode Getftargs => ["Sres = getftargs(ifn, ktrigger) @ik"];
}

#[derive(Default)]
struct Ftprint {
    was_positive: bool,
}

impl Opcode for Ftprint {
    type Args<'a> = ([f64; 2], [f64; 4], Tables, Console);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.was_positive = false;
        Ok(())
    }

    fn perform(
        &mut self,
        ([number, trigger], [start, end, step, columns], tables, console): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let was_positive = std::mem::replace(&mut self.was_positive, trigger > 0.0);
        let is_due = (trigger > 0.0 && !was_positive) || (trigger < 0.0 && !cx.in_init_pass());
        if !is_due {
            return Ok(());
        }
        let table = tables.get(number, cx)?;
        let table = table.read()?;
        require!(start >= 0.0 && end >= 0.0, "the start and the end cannot be negative");
        require!(step >= 1.0, "the step must be 1 or more");
        let end = if end < 1.0 { table.len() } else { (end as usize).min(table.len()) };
        let (columns, mut column) = (if columns < 1.0 { 10 } else { columns as usize }, 0);
        console.print(format_args!("ftable {}:\n", number as i32), cx);
        for index in (start as usize..end).step_by(step as usize) {
            if column == 0 {
                console.print(format_args!(" {index:3}: "), cx);
            }
            column = (column + 1) % columns;
            let ending = if column == 0 { '\n' } else { ' ' };
            console.print(format_args!("{:.4}{ending}", table.points()[index]), cx);
        }
        if column > 0 {
            console.print(format_args!("\n"), cx);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Getftargs {
    last_trigger: f64,
    count: usize,
}

impl Opcode for Getftargs {
    type Args<'a> = (&'a mut Text, [f64; 2], Tables);
    const COST: Cost<Self> = Cost::PerCall(|own| own.count * 200);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.last_trigger = 0.0;
        Ok(())
    }

    fn perform(
        &mut self,
        (out, [number, trigger], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.count = 0;
        if trigger > 0.0 && trigger != self.last_trigger {
            let (table, mut word) = (tables.get(number, cx)?, Text::default());
            out.clear();
            for &argument in table.read()?.gen_arguments.iter() {
                let template = if self.count == 0 { "%g" } else { " %g" };
                format(
                    &mut word,
                    cx.pool(),
                    template,
                    std::iter::once(Key::Number(argument)),
                    false,
                )?;
                out.push_str(cx.pool(), &word)?;
                self.count += 1;
            }
        }
        self.last_trigger = trigger;
        Ok(())
    }
}
