//! `ftaudio`: a table as a sound file.

use endop_runtime::prelude::*;
use endop_runtime::sound_files::Sound;
use endop_runtime::sound_files::destination::FileLayout;

use super::format_numbers::layout;

declare! {
    /// Writes a table to a sound file at the orchestra's rate, and gives 1. In the plugin it writes nothing, and gives 0.
    ///
    /// `iformat` is as for `fout`, and a value of 1 in the table is full scale. Only the points from `ifirst` up to
    /// `iend` are written; an end of 0 is the table's. The control-rate form writes whenever `ktrigger` is not 0, and
    /// has finished within the period, whatever `iasync` is.
    opcode Ftaudio => ["idone = ftaudio(ifn, Sfile, iformat, ifirst=0, iend=0)"];
    /// The same on a trigger.
    opcode TriggeredFtaudio => ["kdone = ftaudio(ktrigger, kfn, Sfile, kformat, iasync=1, kfirst=0, kend=0)"];
}

#[derive(Default)]
struct Ftaudio;

impl Opcode for Ftaudio {
    type Args<'a> = (Out<'a>, f64, &'a str, [f64; 3], (Tables, Files));

    fn perform(
        &mut self,
        (mut done, table, name, [format, first, end], (tables, files)): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        done.set(0.0);
        let table = tables.get(table, cx)?;
        let table = table.read()?;
        let channels = table.recording.channels.max(1);
        let len = table.len() / channels * channels;
        let (first, end) = (first as usize, if end > 0.0 { end as usize } else { len });
        require!(
            first <= end && end <= table.len(),
            "the table has no points from {first} to {end}"
        );
        let Some(file) = files.output(Key::Name(name), cx)? else { return Ok(()) };
        let layout = FileLayout { full_scale: 1.0, ..layout(format, channels, files, cx)? };
        let (points, cache) = (&table.points()[first..end], files.cache(cx));
        cache.wait_for(|| {
            file.open(layout)?;
            points.chunks(channels << 14).try_for_each(|batch| file.append(batch))?;
            file.close()
        })??;
        cache.forget::<Sound>(name);
        done.set(1.0);
        Ok(())
    }
}

#[derive(Default)]
struct TriggeredFtaudio;

impl Opcode for TriggeredFtaudio {
    type Args<'a> = (Out<'a>, [f64; 2], &'a str, [f64; 4], (Tables, Files));

    fn perform(
        &mut self,
        (done, [trigger, table], name, [format, _, first, end], handles): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if trigger == 0.0 {
            return Ok(());
        }
        Ftaudio.perform((done, table, name, [format, first, end], handles), cx)
    }
}
