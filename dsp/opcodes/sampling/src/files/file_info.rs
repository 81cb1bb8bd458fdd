//! `filelen`, `filenchnls`, `filesr`, `filepeak` and `filevalid`: the properties of a sound file.

use std::sync::Arc;

use endop_runtime::files::{Folders, Load};
use endop_runtime::prelude::*;
use endop_runtime::pvoc_files::PvocFile;
use endop_runtime::sound_files::Sound;
use endop_units::fault::FaultKind;

declare! {
    /// The length of a sound file or a PVOC-EX analysis in seconds. A file with no header counts as 16-bit samples at the
    /// orchestra's rate and channels, or gives 0 if `iallowraw` is 0.
    opcode Filelen => ["ires = filelen(Tfile, iallowraw=1)"];
    /// A sound file's number of channels, with `iallowraw` as in `filelen`.
    opcode Filenchnls => ["ires = filenchnls(Tfile, iallowraw=1)"];
    /// A sound file's sample rate, with `iallowraw` as in `filelen`.
    opcode Filesr => ["ires = filesr(Tfile, iallowraw=1)"];
    /// The largest size of a sample in a sound file, with full scale as 1, in one channel or with 0 in any.
    opcode Filepeak => ["ires = filepeak(Tfile, ichannel=0)"];
    /// 1 if a file of this name can be found, and otherwise 0.
    opcode Filevalid => ["ires = filevalid(Tfile)", "kres = filevalid(Tfile)"];
}

const RAW_16_BIT: u32 = 4;

struct FileOutline {
    seconds: f64,
    channels: usize,
    sample_rate_hz: f64,
}

impl FileOutline {
    fn of_sound(sound: &Sound) -> Self {
        let Sound { channels, sample_rate_hz, .. } = *sound;
        Self { seconds: sound.frames() as f64 / sample_rate_hz, channels, sample_rate_hz }
    }

    fn of_analysis(file: &PvocFile) -> Self {
        let PvocFile { channels, sample_rate_hz, .. } = *file;
        Self { seconds: file.seconds(), channels, sample_rate_hz }
    }
}

fn describe(
    file: Key,
    allows_raw: f64,
    files: Files,
    cx: &mut Context,
    property: fn(FileOutline) -> f64,
) -> Outcome<f64> {
    let sound: Option<Arc<Sound>> = match files.sound(file, [0; 4], cx) {
        Err(fault) if fault.kind == FaultKind::Error => {
            match files.fetch::<PvocFile>(file, [0; 4], cx) {
                Err(fault) if fault.kind == FaultKind::Error => {}
                analysis => return Ok(property(FileOutline::of_analysis(&*analysis?))),
            }
            let options =
                Sound::options(RAW_16_BIT, cx.header().output_channels, cx.sample_rate_hz());
            let raw = files.sound(file, options, cx)?;
            if raw.has_unread_header {
                return Err(fault);
            }
            Some(raw).filter(|_| allows_raw != 0.0)
        }
        fetched => Some(fetched?),
    };
    Ok(sound.map_or(0.0, |sound| property(FileOutline::of_sound(&sound))))
}

struct IsFound(bool);

impl Load for IsFound {
    fn load(name: &str, _: [u32; 4], folders: &Folders) -> Result<Self, String> {
        Ok(Self(folders.find(name).is_ok()))
    }
}

#[derive(Default)]
struct Filelen;

impl Opcode for Filelen {
    type Args<'a> = (Out<'a>, Key<'a>, f64, Files);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(
        &mut self,
        (mut out, file, allows_raw, files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        out.set(describe(file, allows_raw, files, cx, |outline| outline.seconds)?);
        Ok(())
    }
}

#[derive(Default)]
struct Filenchnls;

impl Opcode for Filenchnls {
    type Args<'a> = (Out<'a>, Key<'a>, f64, Files);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(
        &mut self,
        (mut out, file, allows_raw, files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        out.set(describe(file, allows_raw, files, cx, |outline| outline.channels as f64)?);
        Ok(())
    }
}

#[derive(Default)]
struct Filesr;

impl Opcode for Filesr {
    type Args<'a> = (Out<'a>, Key<'a>, f64, Files);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(
        &mut self,
        (mut out, file, allows_raw, files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        out.set(describe(file, allows_raw, files, cx, |outline| outline.sample_rate_hz)?);
        Ok(())
    }
}

#[derive(Default)]
struct Filepeak;

impl Opcode for Filepeak {
    type Args<'a> = (Out<'a>, Key<'a>, f64, Files);

    fn perform(
        &mut self,
        (mut out, file, channel, files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (sound, channel) = (files.sound(file, [0; 4], cx)?, channel.round() as usize);
        require!(channel <= sound.channels, "{file} has no channel {channel}");
        let samples = sound
            .samples
            .iter()
            .skip(channel.saturating_sub(1))
            .step_by(if channel == 0 { 1 } else { sound.channels });
        let peak = samples.fold(0.0, |peak, sample| sample.abs().max(peak));
        out.set(f64::from(peak) * cx.zero_dbfs());
        Ok(())
    }
}

#[derive(Default)]
struct Filevalid;

impl Opcode for Filevalid {
    type Args<'a> = (Out<'a>, Key<'a>, Files);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (mut out, file, files): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(files.fetch::<IsFound>(file, [0; 4], cx)?.0.into());
        Ok(())
    }
}
