//! `framebuffer` and `olabuffer`: between audio and arrays that hold frames of it.

use endop_runtime::prelude::*;

declare! {
    /// The last `isize` samples as an array, oldest first. The size is at least ksmps.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   kFrame[] framebuffer aVoice, 512
    ///   aOut olabuffer kFrame * kFrame * kFrame * 8, 4
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Framebuffer => ["kframe[] = framebuffer(asig, isize)"];
    /// Writes the array into a ring of `isize` samples in each period, and plays ksmps samples from the ring.
    /// An array of that size which the other form has made is played `isize - ksmps` samples late.
    opcode FramebufferToAudio => ["ares = framebuffer(kframe[], isize)"];
    /// Takes a frame from the array at each hop, and adds up the frames that overlap.
    /// The hop is the array's length over `ioverlap`. It must be whole, and should be a multiple of ksmps.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   kFrame[] framebuffer aVoice, 512
    ///   aOut olabuffer kFrame, 2
    ///   outs aOut / 2, aOut / 2
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Olabuffer => ["ares = olabuffer(kframe[], ioverlap)"];
}

const MAX_FRAME_SAMPLES: usize = 1 << 24;

fn frame_samples(size: f64, cx: &Context) -> Outcome<usize> {
    require!(
        (cx.ksmps()..=MAX_FRAME_SAMPLES).contains(&(size as usize)),
        "the size is from ksmps to {MAX_FRAME_SAMPLES}"
    );
    Ok(size as usize)
}

#[derive(Default)]
struct Framebuffer {
    ring: Buffer<f64>,
    oldest: usize,
}

impl Framebuffer {
    /// Writes from the oldest sample on, and gives how many samples went round the end.
    fn write(&mut self, samples: &[f64]) -> Outcome<usize> {
        if self.ring.is_empty() {
            return Err(Fault::uninitialised());
        }
        let samples = &samples[..samples.len().min(self.ring.len())];
        let (first, wrapped) = samples.split_at(samples.len().min(self.ring.len() - self.oldest));
        self.ring[self.oldest..][..first.len()].copy_from_slice(first);
        self.ring[..wrapped.len()].copy_from_slice(wrapped);
        Ok(wrapped.len())
    }

    fn read(&self, skipped: usize, out: &mut [f64]) {
        let start = (self.oldest + skipped) % self.ring.len();
        let (first, wrapped) = out.split_at_mut(out.len().min(self.ring.len() - start));
        first.copy_from_slice(&self.ring[start..][..first.len()]);
        wrapped.copy_from_slice(&self.ring[..wrapped.len()]);
    }
}

impl Opcode for Framebuffer {
    type Args<'a> = (&'a mut Array, &'a [f64], f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (out, _, size): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.oldest = 0;
        self.ring.reset(cx.pool(), frame_samples(size, cx)?)?;
        out.resize(cx.pool(), self.ring.len())
    }

    fn perform(&mut self, (out, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        // As in Csound, a period that the note does not fill is made up with silence.
        let silence = |count: usize| std::iter::repeat_n(&[0.0][..], count);
        let (before, after) = (cx.sounding().start, cx.ksmps() - cx.sounding().end);
        for samples in silence(before).chain([input]).chain(silence(after)) {
            self.write(samples)?;
            self.oldest = (self.oldest + samples.len()) % self.ring.len();
        }
        out.resize(cx.pool(), self.ring.len())?;
        self.read(0, out);
        Ok(())
    }
}

#[derive(Default)]
struct FramebufferToAudio(Framebuffer);

impl Opcode for FramebufferToAudio {
    type Args<'a> = (Out<'a>, &'a Array, f64);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(&mut self, (_, _, size): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.oldest = 0;
        self.0.ring.reset(cx.pool(), frame_samples(size, cx)?)
    }

    fn perform(&mut self, (mut out, frame, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        // As in Csound, a write that does not go round moves on by a period, whatever its length.
        self.0.oldest = match self.0.write(frame)? {
            0 => (self.0.oldest + cx.ksmps()) % self.0.ring.len(),
            wrapped => wrapped,
        };
        self.0.read(cx.sounding().start, &mut out);
        Ok(())
    }
}

#[derive(Default)]
struct Olabuffer {
    /// A frame for each overlap. They take turns, and each is read a hop behind the one before it.
    frames: Buffer<f64>,
    frame_samples: usize,
    hop_samples: usize,
    next_frame: usize,
    waited_samples: usize,
    position: usize,
}

impl Opcode for Olabuffer {
    type Args<'a> = (Out<'a>, &'a Array, f64);
    const COST: Cost<Self> = Cost::PerSample(|own| own.frame_samples / own.hop_samples.max(1));

    fn init(&mut self, (_, frame, overlap): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.frames.clear();
        let (len, count) = (frame.len(), overlap as usize);
        require!(
            count > 0 && overlap.fract() == 0.0 && len.is_multiple_of(count),
            "the overlap must be a whole number that divides the array's length, {len}"
        );
        require!(len / count >= cx.ksmps(), "the hop, {}, is shorter than ksmps", len / count);
        (self.frame_samples, self.hop_samples) = (len, len / count);
        (self.next_frame, self.waited_samples, self.position) = (0, self.hop_samples, 0);
        self.frames.reset(cx.pool(), len.saturating_mul(count))
    }

    fn perform(&mut self, (mut out, frame, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (len, hop) = (self.frame_samples, self.hop_samples);
        if self.frames.is_empty() {
            return Err(Fault::uninitialised());
        }
        require!(frame.len() == len, "the array changed its length during the note");
        // As in Csound, a frame is taken in the period before its turn, and so replaces the end of the last.
        self.waited_samples += cx.ksmps();
        if self.waited_samples >= hop {
            self.waited_samples %= hop;
            self.frames[self.next_frame * len..][..len].copy_from_slice(frame);
            self.next_frame = (self.next_frame + 1) % (len / hop);
        }
        out.fill(0.0);
        for (number, frame) in self.frames.chunks_exact(len).enumerate() {
            let start = (self.position + cx.sounding().start + len - number * hop) % len;
            let (first, wrapped) = {
                let split = out.len().min(len - start);
                out.split_at_mut(split)
            };
            for (part, samples) in [(first, &frame[start..]), (wrapped, frame)] {
                part.iter_mut().zip(samples).for_each(|(out, sample)| *out += sample);
            }
        }
        self.position = (self.position + cx.ksmps()) % len;
        Ok(())
    }
}
