//! `ctrlsave`, `ctrlpreset`, `ctrlselect` and the like: settings of MIDI controllers that are kept and brought back.

use endop_runtime::prelude::*;

use super::veloc_massign::{channel_index, seven_bits};

declare! {
    /// The present values of some controllers of a MIDI channel, as an array: how many there are, the channel, and then each one's number and value.
    opcode Ctrlsave => ["ksaved[] = ctrlsave(ichannel, icontrollers...)"];
    /// Keeps a setting of a MIDI channel's controllers under the tag `ktag`, from 1, and gives that tag.
    ///
    /// The setting is an array from `ctrlsave`, or the channel and then each controller's number and value. With a `ktag` of 0
    /// it takes the lowest free tag, and a new one in every period, so run it only once.
    opcode Ctrlpreset => ["kres = ctrlpreset(ktag, ichannel, ipairs...)", "kres = ctrlpreset(ktag, ksaved[])"];
    /// Sets the controllers that `ctrlpreset` has kept under the tag `ktag`, in every period.
    opcode Ctrlselect => ["ctrlselect(ktag)"];
    /// Prints an array from `ctrlsave` as a line of `ctrlinit` in every period, or adds that to the file `Sfile`.
    opcode Ctrlprint => ["ctrlprint(ksaved[], Sfile?)"];
    /// Prints all that `ctrlpreset` has kept as lines of that opcode, as `ctrlprint` does.
    opcode Ctrlprintpresets => ["ctrlprintpresets(Sfile?)"];
}

const HIGHEST_TAG: usize = 65_536;

#[derive(Default)]
struct ControllerSetting {
    channel: usize,
    /// Each controller's number and value.
    pairs: Buffer<[u8; 2]>,
}

impl ControllerSetting {
    /// From the channel and then the pairs.
    fn set(&mut self, mut numbers: impl Iterator<Item = f64>, pool: &Pool) -> Outcome {
        self.channel = channel_index(numbers.next().unwrap_or(0.0))?;
        self.pairs.clear();
        while let Some(number) = numbers.next() {
            let value = numbers
                .next()
                .ok_or_else(|| fault!("each controller's number needs a value after it"))?;
            self.pairs.push(
                pool,
                [seven_bits(number, "controller")? as u8, seven_bits(value, "value")? as u8],
            )?;
        }
        Ok(())
    }
}

/// The channel and the pairs in an array from `ctrlsave`.
fn saved_numbers(saved: &[f64]) -> impl Iterator<Item = f64> {
    let count = saved.first().map_or(0, |&count| count as u32 as usize);
    saved.iter().copied().skip(1).take(1 + 2 * count)
}

/// The settings in the order of their tags, which count from 1.
#[derive(Default)]
struct ControllerPresets(Buffer<Option<ControllerSetting>>);

impl FamilyState for ControllerPresets {}

#[derive(Default)]
struct Ctrlsave;

impl Opcode for Ctrlsave {
    type Args<'a> = (&'a mut Array, f64, Rest<'a>, MidiIn);

    fn init(&mut self, (saved, _, numbers, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        saved.resize(cx.pool(), 2 + 2 * numbers.len())
    }

    fn perform(
        &mut self,
        (saved, channel, numbers, midi): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        saved.resize(cx.pool(), 2 + 2 * numbers.len())?;
        (saved[0], saved[1]) = (numbers.len() as f64, channel);
        let controls = midi.channel(channel_index(channel)?, cx);
        for (pair, number) in saved[2..].chunks_exact_mut(2).zip(numbers.iter()) {
            pair.copy_from_slice(&[number, controls.controller(seven_bits(number, "controller")?)]);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Ctrlpreset {
    index: usize,
}

impl Opcode for Ctrlpreset {
    type Args<'a> = (Out<'a>, f64, Any<'a>, Rest<'a>, Writes<ControllerPresets>);
    const COST: Cost<Self> = Cost::PerCall(|own| 256 + own.index);

    fn perform(
        &mut self,
        (mut out, tag, first, pairs, presets): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let presets = presets.get(cx)?;
        let (presets, pool) = (&mut presets.write()?.0, cx.pool());
        let lowest_free = || presets.iter().position(Option::is_none).unwrap_or(presets.len());
        let index = (tag as usize).checked_sub(1).unwrap_or_else(lowest_free);
        require!(index < HIGHEST_TAG, "a tag is at most {HIGHEST_TAG}");
        presets.resize(pool, presets.len().max(index + 1))?;
        let mut setting = presets[index].take().unwrap_or_default();
        match first {
            Any::Numbers(saved) => setting.set(saved_numbers(saved), pool)?,
            Any::Number(channel) => setting.set([channel].into_iter().chain(pairs.iter()), pool)?,
            _ => {}
        }
        (presets[index], self.index) = (Some(setting), index);
        out.set((index + 1) as f64);
        Ok(())
    }
}

#[derive(Default)]
struct Ctrlselect;

impl Opcode for Ctrlselect {
    type Args<'a> = (f64, Reads<ControllerPresets>, MidiSetup);

    fn perform(&mut self, (tag, presets, midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let presets = presets.get(cx)?;
        let presets = presets.read()?;
        let setting = presets.0.get((tag as usize).wrapping_sub(1)).and_then(Option::as_ref);
        let setting = setting.ok_or_else(|| fault!("no setting has the tag {tag}"))?;
        let controllers = &mut midi.channels(cx)[setting.channel].controllers;
        setting
            .pairs
            .iter()
            .for_each(|&[number, value]| controllers[usize::from(number)] = value.into());
        Ok(())
    }
}

arguments!(
    struct ReportDestination<'a> {
        file: Option<&'a str>,
        files: Files,
        console: Console,
    }
);

impl ReportDestination<'_> {
    /// Writing nothing at init has a file ready for the performance.
    fn write(&self, text: &str, cx: &mut Context) -> Outcome {
        let Some(name) = self.file else {
            self.console.print(format_args!("{text}"), cx);
            return Ok(());
        };
        let Some(file) = self.files.output(Key::Name(name), cx)? else { return Ok(()) };
        self.files.cache(cx).wait_for(|| file.write_bytes(text.as_bytes(), false))?
    }
}

#[derive(Default)]
struct Ctrlprint {
    setting: ControllerSetting,
    text: Text,
}

impl Opcode for Ctrlprint {
    type Args<'a> = (&'a Array, ReportDestination<'a>);
    const COST: Cost<Self> = Cost::PerElement(40);

    fn init(&mut self, (_, destination): Self::Args<'_>, cx: &mut Context) -> Outcome {
        destination.write("", cx)
    }

    fn perform(&mut self, (saved, destination): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (Self { setting, text }, pool) = (self, cx.pool());
        setting.set(saved_numbers(saved), pool)?;
        text.clear();
        text.push_fmt(pool, format_args!("\n ctrlinit\t{}", setting.channel + 1))?;
        for [number, value] in setting.pairs.iter() {
            text.push_fmt(pool, format_args!(", {number},{value}"))?;
        }
        text.push_str(pool, "\n\n")?;
        destination.write(text, cx)
    }
}

#[derive(Default)]
struct Ctrlprintpresets(Text);

impl Opcode for Ctrlprintpresets {
    type Args<'a> = (ReportDestination<'a>, Reads<ControllerPresets>);
    const COST: Cost<Self> = Cost::PerCall(|own| 10 * own.0.len() + HIGHEST_TAG / 16);

    fn init(&mut self, (destination, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        destination.write("", cx)
    }

    fn perform(&mut self, (destination, presets): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (presets, text, pool) = (presets.get(cx)?, &mut self.0, cx.pool());
        text.clear();
        for (tag, setting) in (1..).zip(presets.read()?.0.iter()) {
            let Some(ControllerSetting { channel, pairs }) = setting else { continue };
            text.push_fmt(pool, format_args!("\n kpre{tag} ctrlpreset\t{tag} , {}", channel + 1))?;
            pairs
                .iter()
                .flatten()
                .try_for_each(|number| text.push_fmt(pool, format_args!(", {number}")))?;
            text.push_str(pool, "\n")?;
        }
        text.push_str(pool, "\n\n")?;
        destination.write(text, cx)
    }
}
