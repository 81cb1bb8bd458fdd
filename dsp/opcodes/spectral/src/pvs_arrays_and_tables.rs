//! `pvsinit`, `pvsbin`, `pvsftw`, `pvsftr`, `pvs2array` and the like: reading a spectral stream as
//! numbers, and making one from them.

use endop_runtime::prelude::*;
use endop_runtime::values::{Analysis, Bin};

use crate::stream::{self, FrameTimer, FrameWatcher};

declare! {
    /// Makes a silent stream, for one that is read before it is written. The hop is a quarter of `ifftsize`
    /// and the window all of it, unless they are given.
    opcode Pvsinit => ["fres = pvsinit(ifftsize, ihop=0, iwindowsize=0, iwindowtype=1, iformat=0) @i"];
    /// A stream's hop in samples, number of bins, window size and format.
    opcode Pvsinfo => ["ihop, ibins, iwindowsize, iformat = pvsinfo(fsig)"];
    /// The amplitude and the frequency of one bin, counted from 0.
    opcode Pvsbin => ["kamp, khz = pvsbin(fsig, kbin)", "aamp, ahz = pvsbin(fsig, kbin)"];
    /// The spectral centroid in Hz: the mean of the bins' places, weighted by amplitude.
    /// As in Csound, `khz` is 0 in a period that has no new frame.
    opcode Pvscent => ["khz = pvscent(fsig)", "ahz = pvscent(fsig)"];
    /// Writes each new frame's amplitudes and frequencies to two tables, but for one numbered 0.
    /// `knew` is 1 in the periods that have a new frame.
    opcode Pvsftw => ["knew = pvsftw(fsig, iampfn, ifreqfn=0)"];
    /// Replaces each new frame's amplitudes and frequencies with those in two tables, but for one numbered 0.
    opcode Pvsftr => ["pvsftr(&fsig, iampfn, ifreqfn=0)"];
    /// Copies as much of the frame as fits to an array, as pairs of amplitude and frequency. `kframe` counts the frames.
    opcode Pvs2array => ["kframe = pvs2array|pvs2tab(&kpairs[], fsig)"];
    /// The same with an array of each.
    opcode Pvs2arraySplit => ["kframe = pvs2array|pvs2tab(&kamps[], &kfreqs[], fsig)"];
    /// Makes a stream from an array of pairs of amplitude and frequency. The hop is
    /// a quarter of the FFT size and the window all of it, unless they are given.
    opcode Pvsfromarray<1> => ["fres = pvsfromarray|tab2pvs(kpairs[], ihop=0, iwindowsize=0, iwindowtype=1)"];
    /// The same from an array of each.
    opcode Pvsfromarray<2> => [
        "fres = pvsfromarray|tab2pvs(kamps[], kfreqs[], ihop=0, iwindowsize=0, iwindowtype=1)",
    ];
}

fn with_defaults(fft_size: f64, [hop, window, window_type]: [f64; 3]) -> Outcome<Analysis> {
    stream::hopping(
        fft_size,
        if hop == 0.0 { (fft_size / 4.0).max(1.0) } else { hop },
        window,
        window_type,
    )
}

#[derive(Default)]
struct Pvsinit;

impl Opcode for Pvsinit {
    type Args<'a> = (&'a mut Spectrum, f64, [f64; 3], f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(
        &mut self,
        (out, size, settings, format): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let analysis = Analysis { format: format as i32, ..with_defaults(size, settings)? };
        out.reset(cx.pool(), stream::sliding_if_needed(analysis, cx))
    }
}

#[derive(Default)]
struct Pvsinfo;

impl Opcode for Pvsinfo {
    type Args<'a> = (Outs<'a>, &'a Spectrum);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (outs, input): Self::Args<'_>, _: &mut Context) -> Outcome {
        let analysis = stream::format_of(input)?;
        let sizes = [analysis.hop_samples, analysis.bins(), analysis.window_samples]
            .map(|size| size as f64);
        outs.zip(sizes.into_iter().chain([analysis.format.into()]))
            .for_each(|(mut out, value)| out.set(value));
        Ok(())
    }
}

#[derive(Default)]
struct Pvsbin;

impl Opcode for Pvsbin {
    type Args<'a> = (Out<'a>, Out<'a>, &'a Spectrum, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(
        &mut self,
        (mut amp, mut hz, input, number): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let bin =
            |sample| input.frame(sample).get(number as isize as usize).copied().unwrap_or_default();
        amp.generate(|sample| bin(sample).amp.into());
        hz.generate(|sample| bin(sample).hz.into());
        Ok(())
    }
}

#[derive(Default)]
struct Pvs2array;

impl Opcode for Pvs2array {
    type Args<'a> = (Out<'a>, InPlace<&'a mut Array>, &'a Spectrum);

    fn perform(
        &mut self,
        (mut count, InPlace(pairs), input): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        stream::require_hopping(input)?;
        let values = input.bins().iter().flat_map(|bin| [bin.amp, bin.hz]);
        pairs.iter_mut().zip(values).for_each(|(slot, value)| *slot = value.into());
        count.set(input.frame_count as f64);
        Ok(())
    }
}

#[derive(Default)]
struct Pvs2arraySplit;

impl Opcode for Pvs2arraySplit {
    type Args<'a> = (Out<'a>, [InPlace<&'a mut Array>; 2], &'a Spectrum);

    fn perform(
        &mut self,
        (mut count, [amps, freqs], input): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        stream::require_hopping(input)?;
        amps.0.iter_mut().zip(input.bins()).for_each(|(amp, bin)| *amp = bin.amp.into());
        freqs.0.iter_mut().zip(input.bins()).for_each(|(hz, bin)| *hz = bin.hz.into());
        count.set(input.frame_count as f64);
        Ok(())
    }
}

#[derive(Default)]
struct Pvscent {
    watcher: FrameWatcher,
    last_hz: f64,
}

impl Opcode for Pvscent {
    type Args<'a> = (Out<'a>, &'a Spectrum);

    fn init(&mut self, (_, input): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.last_hz = 0.0;
        self.watcher.watch(input)
    }

    fn perform(&mut self, (mut out, input): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let bin_hz = cx.sample_rate_hz() / input.analysis().fft_size as f64;
        let centroid_hz = |sample| {
            let amps = input.frame(sample).iter().map(|bin| f64::from(bin.amp)).enumerate();
            let (moment, sum) = amps.fold((0.0, 0.0), |(moment, sum), (number, amp)| {
                (moment + amp * (number as f64 + 0.5), sum + amp)
            });
            if sum == 0.0 { 0.0 } else { moment / sum * bin_hz }
        };
        match self.watcher.has_new_frame(input)? {
            true if input.analysis().is_sliding() => out.generate(centroid_hz),
            true => {
                self.last_hz = centroid_hz(0);
                out.set(self.last_hz);
            }
            false if out.is_audio() => out.set(self.last_hz),
            false => out.set(0.0),
        }
        Ok(())
    }
}

/// The tables of amplitudes and of frequencies, either of which can be unset.
#[derive(Default)]
struct Pvsftw {
    watcher: FrameWatcher,
    tables: [TableMut; 2],
}

fn expect_point_for_each_bin(table: &Table, input: &Spectrum) -> Outcome {
    let bins = input.analysis().bins();
    require!(table.points().len() >= bins, "the table needs a point for each of the {bins} bins");
    Ok(())
}

impl Pvsftw {
    fn write(&self, input: &Spectrum) -> Outcome {
        for (part, table) in self.tables.iter().enumerate().filter(|(_, table)| table.is_set()) {
            let mut table = table.write()?;
            table
                .points_mut()
                .iter_mut()
                .zip(input.bins())
                .for_each(|(point, bin)| *point = [bin.amp, bin.hz][part].into());
        }
        Ok(())
    }
}

impl Opcode for Pvsftw {
    type Args<'a> = (Out<'a>, &'a Spectrum, [f64; 2], TablesMut);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(&mut self, (_, input, numbers, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        stream::require_hopping(input)?;
        self.tables = Default::default();
        for (table, number) in
            self.tables.iter_mut().zip(numbers).filter(|(_, number)| *number > 0.0)
        {
            *table = tables.get(number, cx)?;
            expect_point_for_each_bin(&*table.read()?, input)?;
        }
        self.watcher.watch(input)?;
        self.write(input)
    }

    fn perform(&mut self, (mut is_new, input, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        let has_new_frame = self.watcher.has_new_frame(input)?;
        is_new.set(f64::from(u8::from(has_new_frame)));
        if has_new_frame { self.write(input) } else { Ok(()) }
    }
}

#[derive(Default)]
struct Pvsftr {
    watcher: FrameWatcher,
    tables: [TableRef; 2],
}

impl Opcode for Pvsftr {
    type Args<'a> = (InPlace<&'a mut Spectrum>, [f64; 2], Tables);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(
        &mut self,
        (InPlace(target), numbers, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        stream::require_hopping(target)?;
        self.tables = Default::default();
        for (table, number) in
            self.tables.iter_mut().zip(numbers).filter(|(_, number)| *number > 0.0)
        {
            *table = tables.get(number, cx)?;
            expect_point_for_each_bin(&*table.read()?, target)?;
        }
        self.watcher.watch(target)
    }

    fn perform(&mut self, (InPlace(target), ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        if self.watcher.has_new_frame(target)? {
            for (part, table) in self.tables.iter().enumerate().filter(|(_, table)| table.is_set())
            {
                for (bin, &point) in target.bins_mut().iter_mut().zip(table.read()?.points()) {
                    *(if part == 0 { &mut bin.amp } else { &mut bin.hz }) = point as f32;
                }
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct Pvsfromarray<const ARRAYS: usize>(FrameTimer);

impl<const ARRAYS: usize> Opcode for Pvsfromarray<ARRAYS> {
    type Args<'a> = (&'a mut Spectrum, [&'a Array; ARRAYS], [f64; 3]);

    fn init(&mut self, (out, arrays, settings): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(arrays[0].len() == arrays[ARRAYS - 1].len(), "the two arrays differ in length");
        let values = arrays[0].len() * ARRAYS;
        self.0.start(out, with_defaults(values as f64 - 2.0, settings)?, cx)?;
        self.0.look_ahead(cx);
        out.frame_count = 0;
        Ok(())
    }

    fn perform(&mut self, (out, arrays, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let Some(frame) = self.0.due(out, cx)? else { return Ok(()) };
        let (stride, freqs) = if ARRAYS == 1 {
            (2, arrays[0].get(1..).unwrap_or_default())
        } else {
            (1, &arrays[ARRAYS - 1][..])
        };
        for (bin, (&amp, &hz)) in frame.iter_mut().zip(arrays[0].iter().zip(freqs).step_by(stride))
        {
            *bin = Bin { amp: amp as f32, hz: hz as f32 };
        }
        Ok(())
    }
}
