//! `ftsamplebank` and `sndload`: loading sounds ahead of their use.

use std::path::PathBuf;

use endop_lang::score::Field;
use endop_runtime::files::{Folders, Load};
use endop_runtime::prelude::*;
use endop_runtime::sound_files::Sound;
use endop_units::fault::FaultKind;

declare! {
    /// Loads each sound in a folder into a table as GEN01 does, in the order of their names, and gives how many
    /// there are. The tables are numbered from `ifirst` on.
    ///
    /// As in Csound, it takes the files that end in `.wav`, `.aiff`, `.ogg` or `.flac`. `iskip`, `iformat` and
    /// `ichannel` are those of GEN01, but the skip is in whole seconds. The control-rate form loads them at init, and again while `ktrigger` is 1.
    /// A folder that cannot be read gives a warning and 0.
    ///
    /// ```csound
    /// giSounds ftsamplebank ".", 100, 0, 0, 1
    /// instr 1
    ///   iTable = 100 + p4 % giSounds
    ///   aSound loscil 0.4, p5, iTable, 1
    ///   out aSound, aSound
    /// endin
    /// schedule 1, 0.1, 0.5, 0, 1
    /// schedule 1, 0.6, 0.5, 1, 1.5
    /// ```
    opcode Ftsamplebank => ["icount = ftsamplebank(Sfolder, ifirst, iskip, iformat, ichannel)"];
    /// The same, at any time.
    opcode TriggeredSampleBank => ["kcount = ftsamplebank(Sfolder, kfirst, ktrigger, kskip, kformat, kchannel)"];
    /// Reads a sound file into memory now, so that a note that plays it later need not wait for the disk.
    ///
    /// A file with no header is read in GEN01's `iformat`, or as 16-bit for 0, with `ichannels` channels at
    /// `irate` Hz. With an `iformat` of -1 it is an error. The other arguments describe a pitch, a level, a start
    /// and a loop that no opcode reads, as in Csound.
    ///
    /// ```csound
    /// sndload "voice.wav"
    /// instr 1
    ///   aVoice diskin2 "voice.wav", 1.2
    ///   out aVoice * 0.5, aVoice * 0.5
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Sndload => [
        "sndload(Tfile, iformat=0, ichannels=0, irate=0, ibasehz=0, iamp=0, ifirst=-1, imode=-1, istart=0, iend=0) @i",
    ];
}

const ENDINGS: [&str; 4] = [".wav", ".aiff", ".ogg", ".flac"];
const MAX_FOLDER_ENTRIES: usize = 1 << 16;
const RAW_16_BIT: u32 = 4;

/// The paths of a folder's sounds in order, unless it cannot be read.
struct SoundFolder(Option<Vec<String>>);

impl Load for SoundFolder {
    fn load(name: &str, _: [u32; 4], folders: &Folders) -> Result<Self, String> {
        // The piece's own folder comes first, so that "." means the same wherever it is played from.
        let mut places =
            folders.searched.iter().map(|own| own.join(name)).chain([PathBuf::from(name)]);
        Ok(Self(places.find_map(|place| place.read_dir().ok()).map(|entries| {
            let mut paths: Vec<_> = (entries.take(MAX_FOLDER_ENTRIES).flatten())
                .map(|entry| entry.path())
                .filter(|path| path.is_file())
                .filter_map(|path| path.into_os_string().into_string().ok())
                .filter(|path| ENDINGS.iter().any(|ending| path.ends_with(ending)))
                .collect();
            paths.sort_unstable();
            paths
        })))
    }
}

fn load_bank(
    folder: &str,
    (first, [skip_seconds, format, channel]): (f64, [f64; 3]),
    (files, tables): (Files, TablesMut),
    cx: &mut Context,
) -> Outcome<f64> {
    require!(first >= 1.0, "the first table's number is at least 1, not {first}");
    let listing = files.fetch::<SoundFolder>(Key::Name(folder), [0; 4], cx)?;
    let Some(paths) = &listing.0 else {
        cx.warn(format_args!("ftsamplebank cannot read the folder \"{folder}\""));
        return Ok(0.0);
    };
    if format >= 0.0 {
        // Live, all are asked for before any table is made, so that waiting repeats no work.
        let mut fetched = Ok(());
        for path in paths {
            fetched = fetched.and(files.fetch::<Sound>(Key::Name(path), [0; 4], cx).map(drop));
        }
        fetched?;
    }
    for (index, path) in paths.iter().enumerate() {
        let head = [first.trunc() + index as f64, 0.0, 0.0, 1.0].map(Field::Number);
        let tail = [skip_seconds, format, channel].map(|own| Field::Number(own.trunc()));
        tables.make(head.into_iter().chain([Field::Text(path.as_str())]).chain(tail), cx)?;
    }
    Ok(paths.len() as f64)
}

#[derive(Default)]
struct Ftsamplebank;

impl Opcode for Ftsamplebank {
    type Args<'a> = (Out<'a>, &'a str, (f64, [f64; 3]), (Files, TablesMut));

    fn perform(
        &mut self,
        (mut out, folder, numbers, handles): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        out.set(load_bank(folder, numbers, handles, cx)?);
        Ok(())
    }
}

#[derive(Default)]
struct TriggeredSampleBank {
    count: f64,
    was_triggered: bool,
    is_waiting: bool,
}

impl Opcode for TriggeredSampleBank {
    type Args<'a> = (Out<'a>, &'a str, f64, f64, [f64; 3], (Files, TablesMut));

    fn init(
        &mut self,
        (mut out, folder, first, _, options, handles): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        // A control variable may have no value before the first period, which then loads the sounds.
        let is_waiting = first == 0.0;
        let count =
            if is_waiting { 0.0 } else { load_bank(folder, (first, options), handles, cx)? };
        *self = Self { count, is_waiting, was_triggered: false };
        out.set(count);
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, folder, first, trigger, options, handles): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let is_triggered = trigger == 1.0;
        if is_triggered && !self.was_triggered && !self.is_waiting {
            handles.0.cache(cx).forget::<SoundFolder>(folder);
        }
        self.was_triggered = is_triggered;
        if is_triggered || self.is_waiting {
            match load_bank(folder, (first, options), handles, cx) {
                Err(fault) if fault.kind == FaultKind::NotReady => self.is_waiting = true,
                loaded => (self.count, self.is_waiting) = (loaded?, false),
            }
        }
        out.set(self.count);
        Ok(())
    }
}

#[derive(Default)]
struct Sndload;

impl Opcode for Sndload {
    type Args<'a> = (Key<'a>, [f64; 9], Files);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(
        &mut self,
        (file, [format, channels, rate_hz, ..], files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        match files.sound(file, [0; 4], cx) {
            Err(fault) if fault.kind == FaultKind::Error && format >= 0.0 => {
                let format = if format < 1.0 { RAW_16_BIT } else { format as u32 };
                let rate_hz = if rate_hz > 0.0 { rate_hz } else { cx.sample_rate_hz() };
                let options = Sound::options(format, (channels as u16).max(1).into(), rate_hz);
                if files.sound(file, options, cx)?.has_unread_header { Err(fault) } else { Ok(()) }
            }
            fetched => fetched.map(drop),
        }
    }
}
