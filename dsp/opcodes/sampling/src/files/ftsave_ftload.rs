//! `ftsave`, `ftload` and their triggered forms: tables in Csound's own files.

use endop_runtime::prelude::*;
use endop_runtime::table_files::{SavedTable, SavedTables};
use endop_units::fault::FaultKind;

declare! {
    /// Saves tables to a file that `ftload` reads, here or in Csound. In the plugin it writes nothing.
    ///
    /// The file is binary if `itext` is 0, and otherwise text with six decimals.
    opcode Ftsave => ["ftsave(Tfile, itext, ifn...) @i"];
    /// Like `ftsave`, in each period in which `ktrigger` is above 0.
    opcode Ftsavek => ["ftsavek(Tfile, ktrigger, itext, ifn...)"];
    /// Replaces tables, in order, with those that `ftsave` has saved with the same `itext`.
    opcode Ftload => ["ftload(Tfile, itext, ifn...) @i"];
    /// Like `ftload`, in each period in which `ktrigger` is above 0. In the plugin the tables change when the file has been read.
    opcode Ftloadk => ["ftloadk(Tfile, ktrigger, itext, ifn...)"];
}

#[derive(Default)]
struct Ftsave;

impl Opcode for Ftsave {
    type Args<'a> = (Key<'a>, f64, Rest<'a>, (Tables, Files));

    fn perform(
        &mut self,
        (file, text, numbers, (tables, files)): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        numbers.iter().try_for_each(|number| tables.get(number, cx).map(drop))?;
        let Some(output) = files.output(file, cx)? else { return Ok(()) };
        let rate_hz = cx.sample_rate_hz();
        for (index, number) in numbers.iter().enumerate() {
            let table = tables.get(number, cx)?;
            let table = table.read()?;
            let saved = SavedTable { points: table.points(), recording: table.recording };
            files.cache(cx).wait_for(|| {
                output.write_bytes(&saved.encode(number as i32, text != 0.0, rate_hz), index == 0)
            })??;
        }
        let mut name = Text::default();
        cx.resolve_name(&mut name, file)?;
        files.cache(cx).forget::<SavedTables>(&name);
        Ok(())
    }
}

#[derive(Default)]
struct Ftsavek;

impl Opcode for Ftsavek {
    type Args<'a> = (Key<'a>, [f64; 2], Rest<'a>, (Tables, Files));

    fn perform(
        &mut self,
        (file, [trigger, text], numbers, handles): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if trigger > 0.0 { Ftsave.perform((file, text, numbers, handles), cx) } else { Ok(()) }
    }
}

#[derive(Default)]
struct Ftload;

impl Opcode for Ftload {
    type Args<'a> = (Key<'a>, f64, Rest<'a>, (TablesMut, Files));

    fn perform(
        &mut self,
        (file, text, numbers, (tables, files)): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let saved = files.fetch::<SavedTables>(file, [u32::from(text != 0.0), 0, 0, 0], cx)?;
        let count = saved.0.len();
        require!(numbers.len() <= count, "the file holds {count} tables, not {}", numbers.len());
        for (number, SavedTable { points, recording }) in numbers.iter().zip(&saved.0) {
            require!(number >= 1.0, "there can be no table {number}");
            let mut table = Table::zeroed(cx.pool(), points.len() - 1)?;
            table.points_mut().copy_from_slice(points);
            table.recording = *recording;
            tables.store(number as i32, table, cx)?;
        }
        Ok(())
    }
}

#[derive(Default)]
struct Ftloadk {
    is_waiting: bool,
}

impl Opcode for Ftloadk {
    type Args<'a> = (Key<'a>, [f64; 2], Rest<'a>, (TablesMut, Files));

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.is_waiting = false;
        Ok(())
    }

    fn perform(
        &mut self,
        (file, [trigger, text], numbers, handles): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if trigger > 0.0 || self.is_waiting {
            let loaded = Ftload.perform((file, text, numbers, handles), cx);
            self.is_waiting = loaded.as_ref().is_err_and(|fault| fault.kind == FaultKind::NotReady);
            return if self.is_waiting { Ok(()) } else { loaded };
        }
        Ok(())
    }
}
