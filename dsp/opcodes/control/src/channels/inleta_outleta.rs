//! `connect`, `inleta`, `outleta` and the like: instruments that are wired together by name.

use endop_runtime::prelude::*;
use endop_runtime::values::Analysis;

use super::signal_graph::{OutletPort, SentSignal, SignalGraph, full_name, own_full_name};

declare! {
    /// Wires the outlet `Soutlet` of instrument `Tsource` to the inlet `Sinlet` of instrument `Tsink`.
    ///
    /// An inlet gets the sum of its outlets in all sounding notes, by the connections that there are when its
    /// own note begins. A named instrument is given by its name. As in Csound, `igain` has no effect.
    ///
    /// ```csound
    /// connect "Bell", "dry", "Room", "in"
    /// alwayson "Room"
    /// instr Bell
    ///   outleta "dry", oscili(expon:a(0.2, p3, 0.001), p4)
    /// endin
    /// instr Room
    ///   aDry inleta "in"
    ///   outs aDry, delay(aDry, 0.2)
    /// endin
    /// schedule "Bell", 0, 1, 660
    /// schedule "Bell", 0.3, 1, 880
    /// ```
    opcode Connect => ["connect(Tsource, Soutlet, Tsink, Sinlet, igain=1) @i"];
    /// Sends a signal, a control value, a spectrum or an array of signals out of the port `Sname`, which `connect` wires to inlets.
    ///
    /// Put outlets last. As in Csound 6.18, the first one ends the note's work for the period, and any others
    /// send their variables as they are then, so an expression in a second outlet is never computed.
    opcode Outlet => ["outleta(Sname, asig)", "outletk(Sname, ksig)", "outletf(Sname, fsig)", "outletv(Sname, asignals[])"];
    /// Like `outletk`, for those `inletkid` that ask for the label `Slabel`.
    opcode Outlet => ["outletkid(Sname, Slabel, ksig)"];
    /// The sum of the outlets that `connect` has wired to the port `Sname`.
    ///
    /// An instrument with a higher number than this one's is heard a period late. An array that has no size
    /// takes that of the first outlet.
    ///
    /// ```csound
    /// connect 1, "bend", 2, "bend"
    /// instr 1
    ///   outletk "bend", line:k(0, p3, 7)
    /// endin
    /// instr 2
    ///   outall oscili(0.2, 220 * semitone(inletk("bend")))
    /// endin
    /// schedule 2, 0, 1
    /// schedule 1, 0.3, 0.4
    /// ```
    opcode Inlet => ["ares = inleta(Sname)", "kres = inletk(Sname)", "asignals[] = inletv(Sname)"];
    /// Like `inletk`, for only those `outletkid` that have the label `Slabel`.
    opcode Inlet => ["kres = inletkid(Sname, Slabel)"];
    /// The spectra of the outlets that `connect` has wired to the port `Sname`: in each bin, the loudest.
    ///
    /// They must be analysed alike. If none sounds yet when this note begins, make `fres` with `pvsinit` first;
    /// otherwise it has 1024 points and a hop of 256.
    opcode Inlet => ["fres = inletf(Sname)"];
}

const USUAL_ANALYSIS: Analysis = Analysis {
    fft_size: 1024,
    hop_samples: 256,
    window_samples: 1024,
    window_type: 1,
    format: 0,
    sliding_frames: 0,
};

#[derive(Default)]
struct Connect {
    searched: usize,
}

impl Opcode for Connect {
    type Args<'a> = (Key<'a>, &'a str, Key<'a>, &'a str, f64, Writes<SignalGraph>);
    const COST: Cost<Self> = Cost::PerCall(|own| 4 * own.searched);

    fn perform(
        &mut self,
        (source, outlet, sink, inlet, _, graph): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let graph = graph.get(cx)?;
        let (mut graph, pool) = (graph.write()?, cx.pool());
        self.searched = graph.size();
        graph.connect(pool, full_name(pool, source, outlet)?, full_name(pool, sink, inlet)?)
    }
}

#[derive(Default)]
struct Outlet {
    sent: Shared<SentSignal>,
    port: Shared<OutletPort>,
    period_samples: u64,
}

impl Outlet {
    fn send_audio<'a>(
        &mut self,
        signals: impl ExactSizeIterator<Item = &'a [f64]>,
        cx: &Context,
    ) -> Outcome {
        let (samples, ksmps) = (&mut self.sent.write()?.samples, cx.header().ksmps);
        if samples.len() != signals.len() * ksmps {
            samples.reset(cx.pool(), signals.len() * ksmps)?;
        }
        let (sounding, now) = (cx.sounding_in_bus(), cx.period_start_samples());
        if std::mem::replace(&mut self.period_samples, now) != now && sounding.len() < ksmps {
            samples.fill(0.0);
        }
        for (sent, signal) in samples.chunks_exact_mut(ksmps).zip(signals) {
            sent[sounding.clone()].copy_from_slice(signal);
        }
        Ok(())
    }
}

impl Opcode for Outlet {
    type Args<'a> = (&'a str, Any<'a>, Option<f64>, Writes<SignalGraph>);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(
        &mut self,
        (name, first, labelled, handle): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if self.port.is_set() {
            self.port.write()?.extract(|sent| sent.is_same(&self.sent), drop);
        }
        if !self.sent.is_set() {
            self.sent = Shared::new(cx.pool(), SentSignal::default())?;
        }
        let mut sent = self.sent.write()?;
        sent.sender = cx.note.serial;
        match &first {
            Any::Text(label) => sent.label.set(cx.pool(), label)?,
            Any::Spectrum(spectrum) => sent.spectrum.copy_from(cx.pool(), spectrum)?,
            _ => {}
        }
        drop(sent);
        // As in Csound, an inlet that comes before this note hears what the variable holds now.
        self.perform((name, first, labelled, handle), cx)?;
        if !cx.in_reinit_pass() {
            handle.leave_at_note_end(cx)?;
        }
        self.port = handle.get(cx)?.write()?.port(cx.pool(), own_full_name(name, cx)?)?;
        self.port.write()?.push(cx.pool(), self.sent.clone())
    }

    fn perform(&mut self, (_, first, labelled, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        match labelled.map_or(first, Any::Number) {
            Any::Audio(signal) => self.send_audio([signal].into_iter(), cx)?,
            Any::Signals(signals) => self.send_audio(signals.iter(), cx)?,
            Any::Number(value) => self.sent.write()?.value = value,
            Any::Spectrum(spectrum) => {
                let sent = &mut self.sent.write()?.spectrum;
                if sent.frame_count != spectrum.frame_count || spectrum.analysis().is_sliding() {
                    sent.copy_from(cx.pool(), spectrum)?;
                }
            }
            _ => {}
        }
        Ok(())
    }
}

#[derive(Default)]
struct Inlet {
    sources: Buffer<Shared<OutletPort>>,
    /// The number of outlets and the sum of their spectra's frame counts, which a new frame changes.
    frames_seen: (usize, u64),
    steps: usize,
}

#[inline(always)]
fn add_signal(sum: &mut [f64], signal: &[f64]) {
    sum.iter_mut().zip(signal).for_each(|(sum, sample)| *sum += sample);
}

impl Inlet {
    /// Gives the number of outlets.
    #[inline(always)]
    fn each_outlet(&self, mut visit: impl FnMut(&SentSignal) -> Outcome) -> Outcome<usize> {
        let mut count = 0;
        for port in self.sources.iter() {
            for sent in port.read()?.iter() {
                visit(&*sent.read()?)?;
                count += 1;
            }
        }
        Ok(count)
    }

    fn give_size(&self, out: &mut SignalsOut, cx: &Context) -> Outcome<usize> {
        self.each_outlet(|sent| match out.samples() {
            0 => out.reshape(cx.pool(), &Shape::flat(sent.samples.len() / cx.header().ksmps)),
            _ => Ok(()),
        })
    }

    /// Gives the work that it has done.
    fn merge_spectra(&mut self, out: &mut Spectrum) -> Outcome<usize> {
        let (mut frames, analysis) = (0u64, out.analysis());
        let count = self.each_outlet(|sent| {
            frames = frames.wrapping_add(sent.spectrum.frame_count);
            require!(
                sent.spectrum.analysis() == analysis,
                "an outlet's spectrum is analysed in another way"
            );
            Ok(())
        })?;
        let is_old = std::mem::replace(&mut self.frames_seen, (count, frames)) == (count, frames);
        if is_old && !analysis.is_sliding() {
            return Ok(count);
        }
        out.frame_count += 1;
        out.bins_mut().fill(Default::default());
        self.each_outlet(|sent| {
            let pairs = out.bins_mut().iter_mut().zip(sent.spectrum.bins());
            pairs.filter(|(own, bin)| bin.amp >= own.amp).for_each(|(own, bin)| *own = *bin);
            Ok(())
        })?;
        Ok((count + 1) * out.bins().len())
    }
}

impl Opcode for Inlet {
    type Args<'a> = (AnyOut<'a>, &'a str, Option<&'a str>, Reads<SignalGraph>);
    const COST: Cost<Self> = Cost::PerCall(|own| own.steps);

    fn init(&mut self, (out, name, _, graph): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (graph, name) = (graph.get(cx)?, own_full_name(name, cx)?);
        let graph = graph.read()?;
        self.sources.clear();
        graph.sources(&name).try_for_each(|port| self.sources.push(cx.pool(), port.clone()))?;
        (self.frames_seen, self.steps) = ((0, 0), graph.size());
        match out {
            AnyOut::Signals(mut out) => self.give_size(&mut out, cx).map(drop),
            AnyOut::Spectrum(out) => {
                let mut analysis =
                    if out.bins().is_empty() { USUAL_ANALYSIS } else { out.analysis() };
                self.each_outlet(|sent| {
                    analysis = sent.spectrum.analysis();
                    Ok(())
                })?;
                out.reset(cx.pool(), analysis)
            }
            _ => Ok(()),
        }
    }

    fn perform(&mut self, (out, _, label, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (sounding, ksmps) = (cx.sounding_in_bus(), cx.header().ksmps);
        self.steps = match out {
            AnyOut::Signal(mut out) if out.is_audio() => {
                out.fill(0.0);
                ksmps
                    * self.each_outlet(|sent| {
                        add_signal(
                            &mut out,
                            sent.samples.get(sounding.clone()).unwrap_or_default(),
                        );
                        Ok(())
                    })?
            }
            AnyOut::Signal(mut out) => {
                out.set(0.0);
                self.each_outlet(|sent| {
                    if label.is_none_or(|label| *label == *sent.label) {
                        out[0] += sent.value;
                    }
                    Ok(())
                })?
            }
            AnyOut::Signals(mut out) => {
                self.give_size(&mut out, cx)?;
                out.iter_mut().for_each(|signal| signal.fill(0.0));
                out.samples()
                    * self.each_outlet(|sent| {
                        let pairs = out.iter_mut().zip(sent.samples.chunks_exact(ksmps));
                        pairs.for_each(|(sum, signal)| add_signal(sum, &signal[sounding.clone()]));
                        Ok(())
                    })?
            }
            AnyOut::Spectrum(out) => self.merge_spectra(out)?,
            _ => 0,
        };
        Ok(())
    }
}
