//! What a sound file can tell about itself.

use std::sync::Arc;

use super::fetch;
use crate::engine::{Errand, Folders, Sound};
use crate::fault::FaultKind;
use crate::opcode::prelude::*;
use crate::opcodes::strings::NumberedTexts;

declare! {
    /// A sound file's length in seconds. A file with no header counts as 16-bit samples at the
    /// orchestra's rate and channels, or gives 0 if `iallowraw` is 0.
    opcode Seconds => ["ires = filelen(Tfile, iallowraw=1)"] touches OTHER;
    /// A sound file's number of channels, with `iallowraw` as in `filelen`.
    opcode Channels => ["ires = filenchnls(Tfile, iallowraw=1)"] touches OTHER;
    /// A sound file's sample rate, with `iallowraw` as in `filelen`.
    opcode SampleRate => ["ires = filesr(Tfile, iallowraw=1)"] touches OTHER;
    /// The largest size of a sample in a sound file, with full scale as 1, in one channel or with 0 in any.
    opcode Peak => ["ires = filepeak(Tfile, ichannel=0)"] touches OTHER;
    /// 1 if a file of this name can be found, and otherwise 0.
    opcode Exists => ["ires = filevalid(Tfile)", "kres = filevalid(Tfile)"] touches OTHER;
}

const RAW_16_BIT: u32 = 4;

fn describe(
    file: Key,
    allows_raw: f64,
    cx: &mut Context,
    property: fn(&Sound) -> f64,
) -> Outcome<f64> {
    let sound: Option<Arc<Sound>> = match fetch(file, [0; 4], cx) {
        Err(fault) if fault.kind == FaultKind::Error => {
            let options =
                Sound::options(RAW_16_BIT, cx.header().output_channels, cx.sample_rate_hz());
            Some(fetch(file, options, cx)?).filter(|_| allows_raw != 0.0)
        }
        fetched => Some(fetched?),
    };
    Ok(sound.map_or(0.0, |sound| property(&sound)))
}

struct IsFound(bool);

impl Errand for IsFound {
    fn run(name: &str, _: [u32; 4], folders: &Folders) -> Result<Self, String> {
        Ok(Self(folders.find(name).is_ok()))
    }
}

stateless! {
    fn Seconds((mut out, file, allows_raw): (Out<'a>, Key<'a>, f64), cx) {
        out.set(describe(file, allows_raw, cx, |sound| sound.frames() as f64 / sound.sample_rate_hz)?);
    }

    fn Channels((mut out, file, allows_raw): (Out<'a>, Key<'a>, f64), cx) {
        out.set(describe(file, allows_raw, cx, |sound| sound.channels as f64)?);
    }

    fn SampleRate((mut out, file, allows_raw): (Out<'a>, Key<'a>, f64), cx) {
        out.set(describe(file, allows_raw, cx, |sound| sound.sample_rate_hz)?);
    }

    fn Peak((mut out, file, channel): (Out<'a>, Key<'a>, f64), cx) {
        let (sound, channel) = (fetch(file, [0; 4], cx)?, channel.round() as usize);
        require!(channel <= sound.channels, "{file} has no channel {channel}");
        let samples = sound.samples.iter().skip(channel.saturating_sub(1)).step_by(if channel == 0 { 1 } else { sound.channels });
        out.set(samples.fold(0.0, |peak, sample| sample.abs().max(peak)).into());
        cx.spend(sound.samples.len());
    }

    fn Exists((mut out, file): (Out<'a>, Key<'a>), cx) {
        let mut name = Text::default();
        NumberedTexts::resolve(&mut name, file, cx)?;
        out.set(cx.world.files.fetch::<IsFound>(&name, [0; 4])?.0.into());
    }
}
