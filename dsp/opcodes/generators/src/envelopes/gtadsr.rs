//! `gtadsr`: an envelope that follows a gate.

use endop_runtime::prelude::*;

declare! {
    /// Scales `xsig` by an envelope that a gate can start again and again within one note.
    ///
    /// When `kgate` goes above 0, the level rises from where it is towards 1, at a speed that takes `kattack` seconds from 0.
    /// It falls to `ksustain` (0 to 1) in `kdecay` seconds and stays there. Those two times are read as the gate opens.
    /// While the gate is shut, the level falls by 60 dB in each `krelease` seconds.
    ///
    /// ```csound
    /// instr 1
    ///   kGate = phasor:k(3) < 0.4 ? 1 : 0
    ///   aTone = gtadsr(oscili:a(0.3, 330), 0.01, 0.08, 0.4, 0.3, kGate)
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Gtadsr => [
        "kres = gtadsr(ksig, kattack, kdecay, ksustain, krelease, kgate)",
        "ares = gtadsr(xsig, kattack, kdecay, ksustain, krelease, kgate)",
    ];
}

arguments!(
    struct GtadsrArgs<'a> {
        out: Out<'a>,
        input: Signal<'a>,
        attack_seconds: f64,
        decay_seconds: f64,
        sustain: f64,
        release_seconds: f64,
        gate: f64,
    }
);

#[derive(Clone, Copy, Default)]
struct Gtadsr {
    level: f64,
    /// Since the gate opened. It need not count on past the decay.
    age_steps: f64,
    attack_steps: f64,
    decay_steps: f64,
    /// What `release_ratio` is for.
    release_seconds: f64,
    release_ratio: f64,
}

#[inline(always)]
fn sustain_level<V: Lanes>(sustain: V) -> V {
    V::select(V::splat(0.0).less(sustain), V::select(sustain.less(1.0), sustain, 1.0), 0.0)
}

impl Opcode for Gtadsr {
    type Args<'a> = GtadsrArgs<'a>;

    fn init(&mut self, _: GtadsrArgs, _: &mut Context) -> Outcome {
        *self = Self::default();
        Ok(())
    }

    fn perform(&mut self, mut args: GtadsrArgs, cx: &mut Context) -> Outcome {
        let (mut own, rate_hz, is_open) = (*self, cx.output_rate_hz(), args.gate > 0.0);
        if is_open {
            if own.age_steps == 0.0 {
                [own.attack_steps, own.decay_steps] = [args.attack_seconds, args.decay_seconds]
                    .map(|seconds| (seconds * rate_hz).trunc().max(1.0));
            }
            let (sustain, end) = (sustain_level(args.sustain), own.attack_steps + own.decay_steps);
            let (rise, fall) = (1.0 / own.attack_steps, (sustain - 1.0) / own.decay_steps);
            args.out.generate(|index| {
                if own.age_steps < own.attack_steps && own.level < 1.0 - rise {
                    own.level += rise;
                } else if own.age_steps < end && own.level > sustain {
                    own.level += fall;
                } else {
                    own.level = sustain;
                }
                own.age_steps += 1.0;
                own.level * args.input.at(index)
            });
        } else {
            if own.release_seconds != args.release_seconds {
                own.release_seconds = args.release_seconds;
                own.release_ratio = 0.001f64.powf(1.0 / (args.release_seconds.max(0.0) * rate_hz));
            }
            own.age_steps = 0.0;
            args.out.generate(|index| {
                own.level *= own.release_ratio;
                own.level * args.input.at(index)
            });
        }
        *self = own;
        Ok(())
    }

    /// A period of the sustain or of the release.
    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let [input, _, _, sustain, release_seconds, gate] = tracer.inputs(0)?;
        let [age, attack, decay, known_seconds, ratio] = [
            member!(Self, age_steps),
            member!(Self, attack_steps),
            member!(Self, decay_steps),
            member!(Self, release_seconds),
            member!(Self, release_ratio),
        ]
        .map(|member| own.at(member).get());
        let is_open = TracedFloat::splat(0.0).less(gate.get());
        let sustains = is_open & age.differs(0.0) & (attack + decay).less_or_equal(age);
        tracer.require(
            sustains | (!is_open & age.equal(0.0) & known_seconds.equal(release_seconds.get())),
        );
        let (sustain, level) = (sustain_level(sustain.get()), own.at(member!(Self, level)));
        tracer.each_sample(|| {
            let next = TracedFloat::select(is_open, sustain, level.get() * ratio);
            level.set(next);
            tracer.set_output(0, next * input.get());
        });
        Some(())
    }
}
