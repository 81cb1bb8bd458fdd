//! `hrtfstat` and `hrtfmove2`: measured magnitudes with the delays of a spherical head.

use std::f64::consts::TAU;

use endop_runtime::prelude::*;
use endop_units::fft::{Complex, RealFft, prepare};

use super::convolution::{BlockStream, Convolver, EarFilter, add_to};
use super::head::{Aim, Head};

declare! {
    /// `asig` for headphones, as if it came from `iazimuth` degrees to the right and `ielevation` above (-40 at least).
    ///
    /// `Sleft` and `Sright` name the measurements of the two ears, such as "hrtf-48000-left.dat". Endop does not come
    /// with them: copy them beside the piece from Csound's `hrtf` folder, which Debian has in `csound-data`. `irate` is
    /// the rate that they are for: 44100, 48000, 96000, or 0 for the orchestra's. `iradius` is that of the listener's
    /// head, up to 15 cm (8.8 if 0). The sound comes about 4 ms late.
    ///
    /// ```csound
    /// instr 1
    ///   SLeft = "/usr/share/csound/hrtf/hrtf-48000-left.dat"
    ///   SRight = "/usr/share/csound/hrtf/hrtf-48000-right.dat"
    ///   aLeft, aRight hrtfstat vco2(0.2, 220), -60, 10, SLeft, SRight
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Hrtfstat => ["aleft, aright = hrtfstat(asig, iazimuth, ielevation, Sleft, Sright, iradius=0, irate=0)"];
    /// `hrtfstat` for a sound that moves.
    ///
    /// It filters windows of the sound that overlap `ioverlap` times: 2, 4, 8 or 16 (4 if 0). So it moves more
    /// smoothly than `hrtfmove`, and takes longer.
    ///
    /// ```csound
    /// instr 1
    ///   SLeft = "/usr/share/csound/hrtf/hrtf-48000-left.dat"
    ///   SRight = "/usr/share/csound/hrtf/hrtf-48000-right.dat"
    ///   aLeft, aRight hrtfmove2 vco2(0.2, 220), line:k(0, p3, 360), 0, SLeft, SRight
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Hrtfmove2 => [
        "aleft, aright = hrtfmove2(asig, kazimuth, kelevation, Sleft, Sright, ioverlap=0, iradius=0, irate=0)",
    ];
}

#[derive(Default)]
struct Hrtfstat {
    stream: BlockStream,
    convolver: Convolver,
    filters: [EarFilter; 2],
}

impl Opcode for Hrtfstat {
    type Args<'a> = ([Out<'a>; 2], &'a [f64], Aim, [&'a str; 2], f64, f64, Files);
    const COST: Cost<Self> = Cost::PerSample(|_| 30);

    fn prepare(_: &[Option<f64>]) {
        prepare(None);
    }

    fn init(
        &mut self,
        (.., aim, names, radius_cm, rate_hz, files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.stream = BlockStream::default();
        let head = Head::load(names, rate_hz, files, cx)?;
        self.convolver.reset(cx.pool(), head.samples())?;
        for (ear, filter) in self.filters.iter_mut().enumerate() {
            filter.reset(cx.pool(), head.samples())?;
            head.spherical_spectrum(ear, aim, radius_cm, &mut self.convolver.short.bins);
            filter.set_from_bins(&mut self.convolver, head.gain(), true);
        }
        self.stream.reset(cx.pool(), head.samples())
    }

    fn perform(
        &mut self,
        ([mut left, mut right], input, ..): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        self.stream.run([&mut left, &mut right], input, |block, outs| {
            self.convolver.take_block(block);
            for (out, filter) in outs.into_iter().zip(&mut self.filters) {
                add_to(out, filter.apply(&mut self.convolver));
            }
        });
        Ok(())
    }
}

#[derive(Default)]
struct Hrtfmove2 {
    head: Option<Head>,
    /// Its blocks are the hops between windows.
    stream: BlockStream,
    fft: RealFft,
    window: Buffer<f64>,
    recent: Buffer<f64>,
    recent_bins: Buffer<Complex>,
    aim: Option<Aim>,
    spectra: [Buffer<Complex>; 2],
    /// The sums of the windows that have not been played to their ends.
    overlapping: [Buffer<f64>; 2],
    overlap: usize,
}

impl Opcode for Hrtfmove2 {
    type Args<'a> = ([Out<'a>; 2], &'a [f64], Aim, [&'a str; 2], [f64; 3], Files);
    const COST: Cost<Self> = Cost::PerSample(|own| 25 * own.overlap);

    fn prepare(_: &[Option<f64>]) {
        prepare(None);
    }

    fn init(
        &mut self,
        (.., names, [overlap, _, rate_hz], files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        (self.head, self.aim) = (None, None);
        let head = Head::load(names, rate_hz, files, cx)?;
        let (samples, pool) = (head.samples(), cx.pool());
        self.overlap = if [2.0, 8.0, 16.0].contains(&overlap) { overlap as usize } else { 4 };
        self.stream.reset(pool, samples / self.overlap)?;
        self.fft.reset(pool, samples)?;
        for buffer in self.overlapping.iter_mut().chain([&mut self.window, &mut self.recent]) {
            buffer.reset(pool, samples)?;
        }
        for bins in self.spectra.iter_mut().chain([&mut self.recent_bins]) {
            bins.reset(pool, samples / 2 + 1)?;
        }
        for (index, weight) in self.window.iter_mut().enumerate() {
            *weight = 0.5 - 0.5 * (TAU * index as f64 / (samples - 1) as f64).cos();
        }
        self.head = Some(head);
        Ok(())
    }

    fn perform(
        &mut self,
        ([mut left, mut right], input, aim, _, [_, radius_cm, _], _): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let head = self.head.as_ref().ok_or_else(Fault::uninitialised)?;
        let (fft, samples) = (&mut self.fft, head.samples());
        let gain = 2.0 * 44_100.0 / (head.rate_hz * (self.overlap * samples) as f64);
        self.stream.run([&mut left, &mut right], input, |hop, outs| {
            let (has_moved, kept) = (self.aim.replace(aim) != Some(aim), samples - hop.len());
            self.recent.copy_within(hop.len().., 0);
            self.recent[kept..].copy_from_slice(hop);
            for (sample, (recent, weight)) in
                fft.samples.iter_mut().zip(self.recent.iter().zip(&*self.window))
            {
                *sample = recent * weight * gain;
            }
            fft.forward();
            self.recent_bins.copy_from_slice(&fft.bins);
            for (ear, out) in outs.into_iter().enumerate() {
                let (spectrum, sums) = (&mut *self.spectra[ear], &mut *self.overlapping[ear]);
                if has_moved {
                    head.spherical_spectrum(ear, aim, radius_cm, spectrum);
                }
                for (bin, (recent, own)) in
                    fft.bins.iter_mut().zip(self.recent_bins.iter().zip(spectrum))
                {
                    *bin = recent * *own;
                }
                fft.inverse();
                for (sum, (sample, weight)) in
                    sums.iter_mut().zip(fft.samples.iter().zip(&*self.window))
                {
                    *sum += sample * weight;
                }
                out.copy_from_slice(&sums[..hop.len()]);
                sums.copy_within(hop.len().., 0);
                sums[kept..].fill(0.0);
            }
        });
        Ok(())
    }
}
