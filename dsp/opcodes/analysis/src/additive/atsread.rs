//! `ATSinfo`, `ATSread` and `ATSreadnz`: single numbers from an ATS file.

use endop_runtime::prelude::*;

use super::ats_file::{AtsFile, AtsSelection, NOISE_BANDS};

declare! {
    /// A number from the header of an ATS file, which Csound's `atsa` makes. A number stands for the file `ats.N`.
    ///
    /// `iwhich` is 0 for the sample rate, 1 the samples from frame to frame, 2 those in a window, 3 the number of partials, 4 that of frames,
    /// 5 the largest amplitude, 6 the highest frequency, 7 the seconds, or 8 the type. Types 2 and 4 have phases, and 3 and 4 noise.
    ///
    /// ```csound
    /// instr 1
    ///   aWhole ATSadd line(0, p3, ATSinfo("voice.ats", 7)), 1, "voice.ats", -1, ATSinfo("voice.ats", 3)
    ///   outs aWhole, aWhole
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode AtsInfo => ["ires = ATSinfo(Tfile, iwhich)"];
    /// The frequency and the amplitude of partial `ipartial`, counted from 1, of an ATS file at the time `kseconds`. Full scale is 1.
    ///
    /// ```csound
    /// instr 1
    ///   kHz, kAmp ATSread line(0, p3, 0.5), "voice.ats", 7
    ///   aPartial poscil kAmp, kHz
    ///   outs aPartial, aPartial
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode AtsRead => ["khz, kamp = ATSread(kseconds, Tfile, ipartial)"];
    /// The energy of the noise in critical band `iband`, from 1 to 25, of an ATS file at the time `kseconds`.
    ///
    /// ```csound
    /// instr 1
    ///   kEnergy ATSreadnz line(0, p3, 0.5), "voice.ats", 6
    ///   aBreath = randi(sqrt(kEnergy) / 8, 120) * poscil(1, 570)
    ///   outs aBreath, aBreath
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode AtsReadnz => ["kenergy = ATSreadnz(kseconds, Tfile, iband)"];
}

#[derive(Default)]
struct AtsInfo;

impl Opcode for AtsInfo {
    type Args<'a> = (Out<'a>, Key<'a>, f64, Files);

    fn perform(
        &mut self,
        (mut out, name, which, files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let header = AtsFile::open(name, files, cx)?.get()?.header;
        require!((0.0..header.len() as f64).contains(&which), "the header has numbers 0 to 8");
        out.set(header[which as usize]);
        Ok(())
    }
}

#[derive(Default)]
struct AtsRead(AtsSelection);

impl Opcode for AtsRead {
    type Args<'a> = (Out<'a>, Out<'a>, f64, Key<'a>, f64, Files);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., name, number, files): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let file = AtsFile::open(name, files, cx)?;
        let total = file.get()?.partials;
        require!((1..=total).contains(&(number as usize)), "{name} has partials from 1 to {total}");
        self.0 = AtsSelection::partials(file, [1.0, number - 1.0, 1.0])?;
        Ok(())
    }

    fn perform(
        &mut self,
        (mut hz, mut amp, seconds, ..): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let moment = self.0.file.get()?.at(seconds);
        for partial in self.0.indices().map(|index| moment.partial(index)) {
            hz.set(partial.hz);
            amp.set(partial.amp);
        }
        Ok(())
    }
}

#[derive(Default)]
struct AtsReadnz(AtsSelection);

impl Opcode for AtsReadnz {
    type Args<'a> = (Out<'a>, f64, Key<'a>, f64, Files);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., name, number, files): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(
            (1..=NOISE_BANDS).contains(&(number as usize)),
            "the bands are from 1 to {NOISE_BANDS}"
        );
        self.0 = AtsSelection::bands(AtsFile::open(name, files, cx)?, [1.0, number - 1.0, 1.0])?;
        Ok(())
    }

    fn perform(&mut self, (mut energy, seconds, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        let moment = self.0.file.get()?.at(seconds);
        self.0.indices().for_each(|band| energy.set(moment.noise_energy(band)));
        Ok(())
    }
}
