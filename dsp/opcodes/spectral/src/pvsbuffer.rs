//! `pvsbuffer`, `pvsbufread` and `pvsbufread2`: a delay line for a stream.

use endop_runtime::prelude::*;
use endop_runtime::values::Bin;

use crate::frame_ring::{FrameRing, frame_rate_hz};
use crate::stream::{self, FrameTimer, FrameWatcher};

declare! {
    /// Records a stream in a ring `iseconds` long, for `pvsbufread`. `ktime` is the place last written, in seconds.
    opcode Pvsbuffer => ["ihandle, ktime = pvsbuffer(fsig, iseconds)"];
    /// Reads the ring of a `pvsbuffer` at `ktime` seconds. As in Csound, the band that is read lies from half of
    /// `klowhz` to half of `khighhz`, where 0 means half the sample rate. With `iclear` 0 the other bins keep what they had.
    opcode Pvsbufread => ["fres = pvsbufread(ktime, khandle, klowhz=0, khighhz=0, iclear=1)"];
    /// Reads the ring of a `pvsbuffer` with a delay for each bin. Its amplitude comes from as many seconds before `ktime` as
    /// its point in table `kampfn` says, and its frequency likewise by `kfreqfn`.
    ///
    /// ```csound
    /// giDelays ftgen 0, 0, 1024, -7, 0, 64, 0.2, 960, 0.2
    /// instr 1
    ///   fVoice pvsanal diskin2:a("voice.wav"), 1024, 256, 1024, 1
    ///   iRing, kTime pvsbuffer fVoice, 1
    ///   fNew pvsbufread2 kTime, iRing, giDelays, giDelays
    ///   aOut pvsynth fNew
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.7
    /// ```
    opcode Pvsbufread2 => ["fres = pvsbufread2(ktime, khandle, kampfn, kfreqfn)"];
}

/// The rings of all `pvsbuffer`s, by handle. A ring outlives its note, and the instrument's next note reuses it.
#[derive(Default)]
struct PvsBuffers(Buffer<FrameRing>);

impl FamilyState for PvsBuffers {}

impl PvsBuffers {
    fn get(&self, handle: f64) -> Outcome<&FrameRing> {
        let ring = self.0.get(handle as usize).filter(|ring| handle >= 0.0 && ring.frames > 0);
        ring.ok_or_else(|| fault!("no `pvsbuffer` has the handle {handle}"))
    }
}

#[derive(Default)]
struct Pvsbuffer {
    watcher: FrameWatcher,
    rings: Shared<PvsBuffers>,
    handle: usize,
    seconds: f64,
}

impl Opcode for Pvsbuffer {
    type Args<'a> = (Out<'a>, Out<'a>, &'a Spectrum, f64, Writes<PvsBuffers>);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(
        &mut self,
        (mut handle, _, input, seconds, rings): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.watcher = FrameWatcher::default();
        stream::require_hopping(input)?;
        if !self.rings.is_set() {
            let rings = rings.get(cx)?;
            self.handle = rings.read()?.0.len();
            rings.write()?.0.push(cx.pool(), FrameRing::default())?;
            self.rings = rings;
        }
        let frames = seconds * frame_rate_hz(input.analysis(), cx);
        self.rings.write()?.0[self.handle].reset(cx.pool(), input.analysis(), frames)?;
        handle.set(self.handle as f64);
        self.seconds = 0.0;
        self.watcher.watch(input)
    }

    fn perform(&mut self, (_, mut time, input, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if self.watcher.has_new_frame(input)? {
            let ring = &mut self.rings.write()?.0[self.handle];
            self.seconds = ring.next as f64 / frame_rate_hz(ring.analysis, cx);
            ring.push(input.bins());
        }
        time.set(self.seconds);
        Ok(())
    }
}

#[derive(Default)]
struct Pvsbufread {
    timer: FrameTimer,
    rings: ReadOnly<PvsBuffers>,
}

impl Opcode for Pvsbufread {
    type Args<'a> = (&'a mut Spectrum, [f64; 5], Reads<PvsBuffers>);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(&mut self, (out, [_, handle, ..], rings): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.rings = rings.get(cx)?;
        self.timer.start(out, self.rings.read()?.get(handle)?.analysis, cx)
    }

    fn perform(
        &mut self,
        (out, [seconds, handle, low_hz, high_hz, clears], _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let Some(out) = self.timer.due(out, cx)? else { return Ok(()) };
        let rings = self.rings.read()?;
        let ring = rings.get(handle)?;
        require!(ring.analysis.bins() == out.len(), "the two buffers differ in FFT size");
        // Csound reads round a ring that is one frame shorter than the one it writes.
        let frames = (ring.frames - 1).max(1);
        let position = (seconds * frame_rate_hz(ring.analysis, cx)).rem_euclid(frames as f64);
        let (number, fraction) = (position as usize, position.fract());
        let [low, high] = [low_hz, high_hz]
            .map(|hz| (hz * ring.analysis.fft_size as f64 / cx.sample_rate_hz()) as usize);
        // Csound counts amplitudes and frequencies here as if each were a bin.
        let band = low..if high > low {
            low + (high - low).min(2 * out.len()).next_multiple_of(2)
        } else {
            out.len() + 1
        };
        if clears != 0.0 {
            out.fill(Bin::default());
        }
        let between =
            |here: f32, next: f32| (f64::from(here) + fraction * f64::from(next - here)) as f32;
        let bins =
            out.iter_mut().zip(ring.frame(number % frames)).zip(ring.frame((number + 1) % frames));
        for (index, ((out, here), next)) in bins.enumerate() {
            out.amp =
                if band.contains(&(2 * index)) { between(here.amp, next.amp) } else { out.amp };
            out.hz =
                if band.contains(&(2 * index + 1)) { between(here.hz, next.hz) } else { out.hz };
        }
        Ok(())
    }
}

#[derive(Default)]
struct Pvsbufread2(Pvsbufread);

impl Opcode for Pvsbufread2 {
    type Args<'a> = (&'a mut Spectrum, [f64; 4], Reads<PvsBuffers>, Tables);
    const COST: Cost<Self> = Cost::PerElement(10);

    fn init(
        &mut self,
        (out, [_, handle, ..], rings, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.0.init((out, [handle; 5], rings), cx)
    }

    fn perform(
        &mut self,
        (out, [seconds, handle, amp_table, hz_table], _, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let Some(out) = self.0.timer.due(out, cx)? else { return Ok(()) };
        let rings = self.0.rings.read()?;
        let ring = rings.get(handle)?;
        require!(ring.analysis.bins() == out.len(), "the two buffers differ in FFT size");
        let (amp_delays, hz_delays) = (tables.get(amp_table, cx)?, tables.get(hz_table, cx)?);
        let (amp_delays, hz_delays) = (amp_delays.read()?, hz_delays.read()?);
        require!(
            amp_delays.points().len().min(hz_delays.points().len()) >= out.len(),
            "each table needs a point for each of the {} bins",
            out.len()
        );
        let (frames, rate_hz) = ((ring.frames - 1).max(1), frame_rate_hz(ring.analysis, cx));
        let bins = out.len();
        let read = |number: usize, delay: f64, part: fn(Bin) -> f32| {
            let position = (seconds - delay) * rate_hz;
            let position = position - (position / frames as f64).floor() * frames as f64;
            let frame = (position as usize).min(frames - 1);
            let [here, next] = [frame, if frame + 1 == frames { 0 } else { frame + 1 }]
                .map(|frame| part(ring.bins[frame * bins + number]));
            (f64::from(here) + (position - frame as f64) * f64::from(next - here)) as f32
        };
        let delays = amp_delays.points().iter().zip(hz_delays.points());
        for (number, (out, (&amp_delay, &hz_delay))) in out.iter_mut().zip(delays).enumerate() {
            out.amp = read(number, amp_delay, |bin| bin.amp);
            out.hz = read(number, hz_delay, |bin| bin.hz);
        }
        Ok(())
    }
}
