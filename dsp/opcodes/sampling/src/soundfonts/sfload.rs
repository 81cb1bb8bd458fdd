//! `sfload`, `sfpreset`, `sfpassign`, `sfplist` and `sfilist`: loading SoundFonts and numbering their presets.

use std::sync::Arc;

use endop_runtime::files::missing_file;
use endop_runtime::prelude::*;

use super::font::{FontPreset, SoundFont};
use super::zones::FontPart;

declare! {
    /// Loads a SoundFont 2 file, and gives the number by which the other opcodes know it. Loading it again
    /// gives the same number. A file that cannot be found gives a warning, and a font with nothing in it.
    ///
    /// As in Csound, only the samples are played, with their ranges, tuning, loops, level and pan. The
    /// font's filters, vibrato and modulators are left to the orchestra.
    ///
    /// ```csound
    /// giFont sfload "tiny.sf2"
    /// sfplist giFont
    /// sfilist giFont
    /// sfpassign 10, giFont, 0
    /// giReed sfpreset 0, 0, giFont, 1
    /// instr 1
    ///   aLeft, aRight sfplay 100, p4, linen:k(1 / 32768, 0.01, p3, 0.2), 1, p5
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 0.6, 57, giReed
    /// schedule 1, 0.5, 1, 64, 11
    /// ```
    opcode Sfload => ["ifont = sfload(Tfile)"];
    /// Gives the number `ipreset` to the preset of font `ifont` that has this program and bank, and passes
    /// the number on. `sfplay` and `sflooper` take it.
    opcode Sfpreset => ["ires = sfpreset(iprogram, ibank, ifont, ipreset)"];
    /// Numbers all the presets of font `ifont` from `ifirst` on, in the order of `sfplist`. It prints them
    /// unless `iprint` is 0.
    opcode Sfpassign => ["sfpassign(ifirst, ifont, iprint=1) @i"];
    /// Prints the presets of font `ifont`, with their programs and banks.
    opcode Sfplist => ["sfplist(ifont) @i"];
    /// Prints the instruments of font `ifont`, with the numbers that `sfinstr` takes. `Sprefix` starts each line.
    opcode Sfilist => ["sfilist(ifont, Sprefix?) @i"];
}

const MAX_PRESET_NUMBERS: usize = 1 << 16;

#[derive(Default)]
pub struct FontLibrary {
    /// The file cache holds each font too, so none is freed here.
    fonts: Buffer<Arc<SoundFont>>,
    /// For each number, the index of a font and of its preset.
    presets: Buffer<Option<(usize, usize)>>,
}

impl FamilyState for FontLibrary {}

impl FontLibrary {
    fn font(&self, number: f64) -> Outcome<Arc<SoundFont>> {
        let font = self.fonts.get(number as usize).filter(|_| number >= 0.0);
        font.cloned().ok_or_else(|| fault!("sfload has loaded no font with the number {number}"))
    }

    pub fn preset(&self, number: f64) -> Outcome<(Arc<SoundFont>, FontPart)> {
        let assigned = self.presets.get(number as usize).filter(|_| number >= 0.0);
        let Some(&Some((font, preset))) = assigned else {
            return Err(fault!("no preset has the number {number}; see sfpreset and sfpassign"));
        };
        Ok((self.fonts[font].clone(), FontPart::Preset(preset)))
    }

    pub fn instrument(&self, font: f64, number: f64) -> Outcome<(Arc<SoundFont>, FontPart)> {
        let font = self.font(font)?;
        require!(
            (0.0..font.instruments.len() as f64).contains(&number),
            "\"{}\" has no instrument {number}",
            font.name
        );
        Ok((font, FontPart::Instrument(number as usize)))
    }

    fn assign(&mut self, number: f64, font: f64, preset: usize, pool: &Pool) -> Outcome {
        require!(
            (0.0..MAX_PRESET_NUMBERS as f64).contains(&number),
            "a preset's number is from 0 to {}, not {number}",
            MAX_PRESET_NUMBERS - 1
        );
        let len = (number as usize + 1).next_power_of_two();
        self.presets.resize(pool, len.max(self.presets.len()))?;
        self.presets[number as usize] = Some((font as usize, preset));
        Ok(())
    }
}

#[derive(Default)]
struct Sfload;

impl Opcode for Sfload {
    type Args<'a> = (Out<'a>, Key<'a>, Files, Writes<FontLibrary>);

    fn perform(
        &mut self,
        (mut out, file, files, library): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let font = match files.fetch::<SoundFont>(file, [0; 4], cx) {
            Err(fault) if missing_file(fault.message()).is_some() => {
                let empty = files.fetch(file, SoundFont::EMPTY, cx)?;
                cx.warn(format_args!("sfload: {}", fault.message()));
                empty
            }
            fetched => fetched?,
        };
        let library = library.get(cx)?;
        let fonts = &mut library.write()?.fonts;
        let known = fonts.iter().position(|other| Arc::ptr_eq(other, &font));
        out.set(known.unwrap_or(fonts.len()) as f64);
        if known.is_none() { fonts.push(cx.pool(), font) } else { Ok(()) }
    }
}

#[derive(Default)]
struct Sfpreset;

impl Opcode for Sfpreset {
    type Args<'a> = (Out<'a>, [f64; 4], Writes<FontLibrary>);

    fn perform(
        &mut self,
        (mut out, [program, bank, font_number, number], library): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let library = library.get(cx)?;
        let mut library = library.write()?;
        let (font, wanted) = (library.font(font_number)?, [bank, program].map(|own| own as i32));
        let key = |preset: &FontPreset| [preset.bank, preset.program].map(i32::from);
        let index = font.presets.partition_point(|preset| key(preset) < wanted);
        if font.presets.get(index).map(key) == Some(wanted) {
            library.assign(number, font_number, index, cx.pool())?;
        } else {
            // As in Csound, a number that has a preset already keeps it.
            let name = &font.name;
            require!(
                library.preset(number).is_ok(),
                "\"{name}\" has no program {program} in bank {bank}"
            );
            cx.warn(format_args!("\"{name}\" has no program {program} in bank {bank}"));
        }
        out.set(number.trunc());
        Ok(())
    }
}

#[derive(Default)]
struct Sfpassign {
    presets: usize,
}

impl Opcode for Sfpassign {
    type Args<'a> = ([f64; 3], Writes<FontLibrary>, Console);
    const COST: Cost<Self> = Cost::PerCall(|own| 10 * own.presets);

    fn perform(
        &mut self,
        ([first, font_number, prints], library, console): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let library = library.get(cx)?;
        let mut library = library.write()?;
        let (font, first) = (library.font(font_number)?, first.trunc());
        self.presets = font.presets.len();
        for index in 0..self.presets {
            library.assign(first + index as f64, font_number, index, cx.pool())?;
        }
        if prints == 0.0 {
            return Ok(());
        }
        let (name, last) = (&font.name, first + self.presets as f64 - 1.0);
        let title = format_args!("\nAssigning all Presets of \"{name}\" starting from {first}");
        console.print(format_args!("{title} (preset handle number)\n"), cx);
        for (index, FontPreset { name, program, bank, .. }) in font.presets.iter().enumerate() {
            console.print(
                format_args!("{index:3}<--{name:20}\t(prog:{program:<3} bank:{bank})\n"),
                cx,
            );
        }
        let numbers = format_args!("preset handles from {first} to {last}");
        console.print(format_args!("\nAll presets have been assigned to {numbers}\n\n"), cx);
        Ok(())
    }
}

#[derive(Default)]
struct Sfplist;

impl Opcode for Sfplist {
    type Args<'a> = (f64, Reads<FontLibrary>, Console);

    fn perform(&mut self, (number, library, console): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let font = library.get(cx)?.read()?.font(number)?;
        console.print(format_args!("\nPreset list of \"{}\"\n", font.name), cx);
        for (index, FontPreset { name, program, bank, .. }) in font.presets.iter().enumerate() {
            console
                .print(format_args!("{index:3}) {name:20}\tprog:{program:<3} bank:{bank}\n"), cx);
        }
        console.print(format_args!("\n"), cx);
        Ok(())
    }
}

#[derive(Default)]
struct Sfilist;

impl Opcode for Sfilist {
    type Args<'a> = (f64, Option<&'a str>, Reads<FontLibrary>, Console);

    fn perform(
        &mut self,
        (number, prefix, library, console): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let font = library.get(cx)?.read()?.font(number)?;
        console.print(format_args!("\nInstrument list of \"{}\"\n", font.name), cx);
        for (index, name) in font.instruments.iter().map(|own| &own.name).enumerate() {
            match prefix {
                Some(prefix) => console.print(format_args!("{prefix}{index:03}: {name:20}\n"), cx),
                None => console.print(format_args!("{index:3}) {name:20}\n"), cx),
            }
        }
        console.print(format_args!("\n"), cx);
        Ok(())
    }
}
