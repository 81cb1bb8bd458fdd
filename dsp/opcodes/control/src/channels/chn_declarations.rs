//! `chn_k`, `chn_a`, `chn_S`, `chnexport` and `chnparams`: declaring channels, and asking what was
//! declared.

use endop_runtime::prelude::*;
use endop_runtime::shared::{Channel, ChannelKind, Curve};

declare! {
    /// Declares a control channel. `Tmode` is 1 or "r" for an input, 2 or "w" for an output, or 3 or "rw".
    /// `icurve` is 1 for whole numbers, 2 for linear or 3 for exponential; with one, the channel starts at
    /// `idefault`. In the plugin, an input that is declared outside any instrument becomes a parameter.
    opcode ChnK => ["chn_k(Sname, Tmode, icurve=0, idefault=0, iminimum=0, imaximum=0, Tlayout...) @i"];
    /// Declares an audio channel or a string channel, with a mode as for `chn_k`.
    opcode ChnA => ["chn_a|chn_S(Sname, Tmode) @i"];
    /// Makes a global variable a channel, declared as by `chn_k`: writing either changes both.
    opcode Chnexport => [
        "ivariable = chnexport(Sname, imode, icurve=0, idefault=0, iminimum=0, imaximum=0)",
        "kvariable = chnexport(Sname, imode, icurve=0, idefault=0, iminimum=0, imaximum=0) @i",
        "avariable = chnexport(Sname, imode) @i", "Svariable = chnexport(Sname, imode) @i",
    ];
    /// How a channel was declared. `ikind` is 1 for control, 2 for audio, 3 for a string, and 0 if there is no such channel.
    opcode Chnparams => ["ikind, imode, icurve, idefault, iminimum, imaximum = chnparams(Sname)"];
}

const INPUT: u8 = 1;
const CURVES: [Curve; 3] = [Curve::Whole, Curve::Linear, Curve::Exponential];

fn open<'a>(
    name: &str,
    kind: ChannelKind,
    mode: Key,
    channels: ChannelsMut,
    cx: &'a mut Context,
) -> Outcome<&'a mut Channel> {
    let mode = match mode {
        Key::Number(1.0) | Key::Name("r") => 1,
        Key::Number(2.0) | Key::Name("w") => 2,
        Key::Number(3.0) | Key::Name("rw") => 3,
        mode => return Err(fault!("the mode is 1, 2, 3, \"r\", \"w\" or \"rw\", not {mode}")),
    };
    let channel = channels.declare(name, kind, cx)?;
    channel.mode = mode;
    Ok(channel)
}

fn declare_range(channel: &mut Channel, [curve, default, minimum, maximum]: [f64; 4]) -> Outcome {
    let shape = CURVES.get((curve as usize).wrapping_sub(1)).copied();
    require!(shape.is_some() || curve == 0.0, "the curve is from 0 to 3");
    if let Some(shape) = shape {
        let is_range = minimum < maximum
            && (minimum..=maximum).contains(&default)
            && (maximum - minimum).is_finite();
        require!(is_range, "the default must lie between the minimum and a greater maximum");
        require!(
            shape != Curve::Exponential || minimum * maximum > 0.0,
            "an exponential range cannot reach zero"
        );
        channel.hints = [curve.trunc(), default, minimum, maximum];
        if !channel.is_set {
            channel.value = default;
        }
    }
    match shape {
        _ if channel.mode & INPUT == 0 => channel.declaration = None,
        Some(shape) => channel.declare_input(shape, [default, minimum, maximum]),
        None => channel.declare_input(Curve::Linear, [0.0, 0.0, 1.0]),
    }
    Ok(())
}

#[derive(Default)]
struct ChnK;

impl Opcode for ChnK {
    type Args<'a> = (&'a str, Key<'a>, [f64; 4], Rest<'a, Key<'a>>, ChannelsMut);

    fn perform(
        &mut self,
        (name, mode, range, _layout, channels): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        declare_range(open(name, ChannelKind::Control, mode, channels, cx)?, range)
    }
}

#[derive(Default)]
struct ChnA;

impl Opcode for ChnA {
    type Args<'a> = (&'a str, Key<'a>, ChannelsMut);

    fn perform(&mut self, (name, mode, channels): Self::Args<'_>, cx: &mut Context) -> Outcome {
        open(
            name,
            if cx.name() == "chn_a" { ChannelKind::Audio } else { ChannelKind::Text },
            mode,
            channels,
            cx,
        )
        .map(drop)
    }
}

#[derive(Default)]
struct Chnexport;

impl Opcode for Chnexport {
    type Args<'a> = (AnyOut<'a>, &'a str, Key<'a>, Rest<'a>, ChannelsMut);

    fn perform(
        &mut self,
        (variable, name, mode, range, channels): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let export = channels
            .export_of_output(cx)
            .ok_or_else(|| fault!("only a global variable can be a channel"))?;
        let kind = match &variable {
            AnyOut::Signal(signal) if signal.is_audio() => ChannelKind::Audio,
            AnyOut::Signal(_) => ChannelKind::Control,
            _ => ChannelKind::Text,
        };
        let is_live = cx.is_live();
        let channel = open(name, kind, mode, channels, cx)?;
        require!(!channel.is_exported(), "the channel \"{name}\" is a variable already");
        if let (ChannelKind::Control, AnyOut::Signal(mut value)) = (kind, variable) {
            declare_range(channel, range.first())?;
            // Csound leaves the variable alone, but it must agree with the host's parameter.
            if channel.is_set || (is_live && channel.hints[0] != 0.0) {
                value.set(channel.value);
            }
        }
        channel.export(export);
        Ok(())
    }
}

#[derive(Default)]
struct Chnparams;

impl Opcode for Chnparams {
    type Args<'a> = ([Out<'a>; 6], &'a str, Channels);

    fn perform(&mut self, (outs, name, channels): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let described = channels.find(name, cx).map_or([0.0; 6], |channel| {
            let [curve, default, minimum, maximum] = channel.hints;
            [
                f64::from(channel.kind as u8 + 1),
                channel.mode.into(),
                curve,
                default,
                minimum,
                maximum,
            ]
        });
        outs.into_iter().zip(described).for_each(|(mut out, value)| out.set(value));
        Ok(())
    }
}
