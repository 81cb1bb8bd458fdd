//! `MixerSend`, `MixerReceive` and the like: numbered buses, with a level for each send to each.

use endop_runtime::opcode::Touches;
use endop_runtime::prelude::*;

declare! {
    /// Adds a signal to channel `ichannel` of bus `ibus`, at the level that send number `isend` has for that bus.
    ///
    /// Sends and buses have any whole numbers. A bus has `nchnls` channels, which count from 0.
    ///
    /// ```csound
    /// MixerSetLevel_i 1, 10, 0.8
    /// instr 1
    ///   MixerSetLevel 1, 20, line:k(0, p3, 0.8)
    ///   aTone oscili 0.3, 330
    ///   MixerSend aTone, 1, 10, 0
    ///   MixerSend aTone, 1, 20, 0
    /// endin
    /// instr 2
    ///   outs MixerReceive(10, 0) * (1 - MixerGetLevel(1, 20)), MixerReceive(20, 0)
    ///   MixerClear
    /// endin
    /// schedule 1, 0, 1
    /// schedule 2, 0, 1
    /// ```
    opcode MixerSend => ["MixerSend(asig, isend, ibus, ichannel)"];
    /// What `MixerSend` has added to channel `ichannel` of bus `ibus` since the last `MixerClear`. Channels count from 0.
    opcode MixerReceive => ["ares = MixerReceive(ibus, ichannel)"];
    /// Sets the level at which `MixerSend` adds send number `isend` to bus `ibus`. It is 0 at first.
    opcode MixerSetLevel => ["MixerSetLevel(isend, ibus, klevel) @ik", "MixerSetLevel_i(isend, ibus, ilevel) @i"];
    /// The level that `MixerSetLevel` has given send number `isend` for bus `ibus`.
    opcode MixerGetLevel => ["kres = MixerGetLevel(isend, ibus)"];
    /// Silences every bus of `MixerSend`. Put it after the last `MixerReceive`.
    opcode MixerClear => ["MixerClear()"];
}

/// Routes and signals keep their indices for good.
#[derive(Default)]
struct MixerBuses {
    /// The send and the bus of each level.
    routes: Buffer<[i64; 2]>,
    levels: Buffer<f64>,
    /// The bus and the channel of each signal.
    signals: Buffer<[i64; 2]>,
    samples: Buffer<f64>,
}

impl FamilyState for MixerBuses {
    const WRITING: Touches = Touches::WRITES_CHANNELS;
}

/// The index of a pair of numbers. A new pair gets `width` zeros at the end of `values`.
fn index_of(
    numbers: [f64; 2],
    keys: &mut Buffer<[i64; 2]>,
    (values, width): (&mut Buffer<f64>, usize),
    pool: &Pool,
) -> Outcome<usize> {
    let key = numbers.map(|number| number as i64);
    if let Some(index) = keys.iter().position(|own| *own == key) {
        return Ok(index);
    }
    values.resize(pool, (keys.len() + 1) * width)?;
    keys.push(pool, key)?;
    Ok(keys.len() - 1)
}

/// An opcode's hold on the mixer, with the level and the signal that it uses.
#[derive(Default)]
struct MixerTap {
    mixer: Shared<MixerBuses>,
    level: usize,
    signal: usize,
}

impl MixerTap {
    fn find_level(
        &mut self,
        route: [f64; 2],
        mixer: Writes<MixerBuses>,
        cx: &mut Context,
    ) -> Outcome {
        self.mixer = mixer.get(cx)?;
        let MixerBuses { routes, levels, .. } = &mut *self.mixer.write()?;
        self.level = index_of(route, routes, (levels, 1), cx.pool())?;
        Ok(())
    }

    fn find_signal(
        &mut self,
        [bus, channel]: [f64; 2],
        mixer: Writes<MixerBuses>,
        cx: &mut Context,
    ) -> Outcome {
        let Header { output_channels, ksmps, .. } = *cx.header();
        require!(
            channel > -1.0 && channel < output_channels as f64,
            "a bus has channels from 0 to {}, not {channel}",
            output_channels.saturating_sub(1)
        );
        self.mixer = mixer.get(cx)?;
        let MixerBuses { signals, samples, .. } = &mut *self.mixer.write()?;
        self.signal = index_of([bus, channel], signals, (samples, ksmps), cx.pool())?;
        Ok(())
    }

    /// Where the part of its signal is in which the note sounds.
    fn sounding(&self, cx: &Context) -> std::ops::Range<usize> {
        let (first, sounding) = (self.signal * cx.header().ksmps, cx.sounding_in_bus());
        first + sounding.start..first + sounding.end
    }

    fn traced_level<'t>(own: Object<'t, Self>) -> Object<'t, f64> {
        let levels = own.at(member!(Self, mixer)).follow().at(member!(MixerBuses, levels));
        levels.items().item(own.at(member!(Self, level)).get())
    }

    fn traced_signal<'t>(own: Object<'t, Self>) -> endop_runtime::opcode::tracing::TracedRun<'t> {
        let samples = own.at(member!(Self, mixer)).follow().at(member!(MixerBuses, samples));
        samples.bus(own.at(member!(Self, signal)).get())
    }
}

#[derive(Default)]
struct MixerSend(MixerTap);

impl Opcode for MixerSend {
    type Args<'a> = (&'a [f64], [f64; 3], Writes<MixerBuses>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(
        &mut self,
        (_, [send, bus, channel], mixer): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.0.find_level([send, bus], mixer, cx)?;
        self.0.find_signal([bus, channel], mixer, cx)
    }

    fn perform(&mut self, (signal, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let mut mixer = self.0.mixer.write()?;
        let level = mixer.levels[self.0.level];
        let sums = &mut mixer.samples[self.0.sounding(cx)];
        sums.iter_mut().zip(signal).for_each(|(sum, sample)| *sum += sample * level);
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let (signal, own) = (tracer.input(0)?, own.at(member!(Self, 0)));
        tracer.is_short_for_pairs().then(|| {
            let (level, bus) = (MixerTap::traced_level(own).get(), MixerTap::traced_signal(own));
            tracer.each_sample(|| bus.add(signal.get() * level));
        })
    }
}

#[derive(Default)]
struct MixerReceive(MixerTap);

impl Opcode for MixerReceive {
    type Args<'a> = (Out<'a>, [f64; 2], Writes<MixerBuses>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, signal, mixer): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.find_signal(signal, mixer, cx)
    }

    fn perform(&mut self, (mut out, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.copy_from_slice(&self.0.mixer.read()?.samples[self.0.sounding(cx)]);
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        tracer.is_short_for_pairs().then(|| {
            let bus = MixerTap::traced_signal(own.at(member!(Self, 0)));
            tracer.each_sample(|| tracer.set_output(0, bus.sample().get()));
        })
    }
}

#[derive(Default)]
struct MixerSetLevel(MixerTap);

impl Opcode for MixerSetLevel {
    type Args<'a> = ([f64; 2], f64, Writes<MixerBuses>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (route, _, mixer): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.find_level(route, mixer, cx)
    }

    fn perform(&mut self, (_, level, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.0.mixer.write()?.levels[self.0.level] = level;
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        MixerTap::traced_level(own.at(member!(Self, 0))).set(tracer.input(2)?.get());
        Some(())
    }
}

#[derive(Default)]
struct MixerGetLevel(MixerTap);

impl Opcode for MixerGetLevel {
    type Args<'a> = (Out<'a>, [f64; 2], Writes<MixerBuses>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, route, mixer): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.find_level(route, mixer, cx)
    }

    fn perform(&mut self, (mut out, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        out.set(self.0.mixer.read()?.levels[self.0.level]);
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        tracer.set_output(0, MixerTap::traced_level(own.at(member!(Self, 0))).get());
        Some(())
    }
}

#[derive(Default)]
struct MixerClear {
    mixer: Shared<MixerBuses>,
    cleared_samples: usize,
}

impl Opcode for MixerClear {
    type Args<'a> = Writes<MixerBuses>;
    const COST: Cost<Self> = Cost::PerCall(|own| own.cleared_samples / 4);

    fn init(&mut self, mixer: Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.mixer = mixer.get(cx)?;
        Ok(())
    }

    fn perform(&mut self, _: Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (samples, ksmps) = (&mut self.mixer.write()?.samples, cx.header().ksmps);
        self.cleared_samples = samples.len();
        if cx.ksmps() == ksmps {
            samples.fill(0.0);
            return Ok(());
        }
        // What has been sent for the rest of the orchestra's period is still to be received.
        let done = cx.sounding_in_bus().end;
        samples.chunks_exact_mut(ksmps).for_each(|signal| signal[..done].fill(0.0));
        Ok(())
    }
}
