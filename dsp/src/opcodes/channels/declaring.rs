//! Declaring channels, and asking what was declared.

use crate::engine::{Channel, ChannelDeclaration, ChannelKind, Curve, Export};
use crate::opcode::prelude::*;

declare! {
    /// Declares a control channel. `Tmode` is 1 or "r" for an input, 2 or "w" for an output, or 3 or "rw".
    /// `icurve` is 1 for whole numbers, 2 for linear or 3 for exponential; with one, the channel starts at
    /// `idefault`. In the plugin, an input that is declared outside any instrument becomes a parameter.
    opcode DeclareControl => ["chn_k(Sname, Tmode, icurve=0, idefault=0, iminimum=0, imaximum=0, Tlayout...) @i"] touches WRITES_CHANNELS;
    /// Declares an audio channel or a string channel, with a mode as for `chn_k`.
    opcode DeclareOther => ["chn_a|chn_S(Sname, Tmode) @i"] touches WRITES_CHANNELS;
    /// Makes a global variable a channel, declared as by `chn_k`: writing either changes both.
    opcode ExportVariable => [
        "ivariable = chnexport(Sname, imode, icurve=0, idefault=0, iminimum=0, imaximum=0)",
        "kvariable = chnexport(Sname, imode, icurve=0, idefault=0, iminimum=0, imaximum=0) @i",
        "avariable = chnexport(Sname, imode) @i", "Svariable = chnexport(Sname, imode) @i",
    ] touches WRITES_CHANNELS;
    /// How a channel was declared. `ikind` is 1 for control, 2 for audio, 3 for a string, and 0 if there is no such channel.
    opcode Describe => ["ikind, imode, icurve, idefault, iminimum, imaximum = chnparams(Sname)"] touches READS_CHANNELS;
}

const INPUT: u8 = 1;
const CURVES: [Curve; 3] = [Curve::Whole, Curve::Linear, Curve::Exponential];

fn open<'a>(
    name: &str,
    kind: ChannelKind,
    mode: Key,
    cx: &'a mut Context,
) -> Outcome<&'a mut Channel> {
    let mode = match mode {
        Key::Number(1.0) | Key::Name("r") => 1,
        Key::Number(2.0) | Key::Name("w") => 2,
        Key::Number(3.0) | Key::Name("rw") => 3,
        mode => return Err(fault!("the mode is 1, 2, 3, \"r\", \"w\" or \"rw\", not {mode}")),
    };
    let rank = cx.world.channels.declared_count();
    let channel = cx.world.channels.reopen(&cx.world.pool, name, kind, &mut 0)?;
    channel.mode = mode;
    channel.rank.get_or_insert(rank);
    Ok(channel)
}

fn declare_range(channel: &mut Channel, [curve, default, minimum, maximum]: [f64; 4]) -> Outcome {
    let range = CURVES.get((curve as usize).wrapping_sub(1)).map(|&curve| ChannelDeclaration {
        name: (),
        curve,
        default,
        minimum,
        maximum,
    });
    require!(range.is_some() || curve == 0.0, "the curve is from 0 to 3");
    if let Some(range) = &range {
        let is_range = minimum < maximum
            && (minimum..=maximum).contains(&default)
            && (maximum - minimum).is_finite();
        require!(is_range, "the default must lie between the minimum and a greater maximum");
        require!(
            range.curve != Curve::Exponential || minimum * maximum > 0.0,
            "an exponential range cannot reach zero"
        );
        channel.hints = [curve.trunc(), default, minimum, maximum];
        if !channel.is_set {
            channel.value = default;
        }
    }
    let plain = ChannelDeclaration {
        name: (),
        curve: Curve::Linear,
        default: 0.0,
        minimum: 0.0,
        maximum: 1.0,
    };
    channel.declaration = (channel.mode & INPUT != 0).then(|| range.unwrap_or(plain));
    Ok(())
}

stateless! {
    fn DeclareControl((name, mode, range, _layout): (&'a str, Key<'a>, [f64; 4], Rest<'a, Key<'a>>), cx) {
        declare_range(open(name, ChannelKind::Control, mode, cx)?, range)?;
    }

    fn DeclareOther((name, mode): (&'a str, Key<'a>), cx) {
        open(name, if cx.name() == "chn_a" { ChannelKind::Audio } else { ChannelKind::Text }, mode, cx)?;
    }

    fn ExportVariable((variable, name, mode, range): (AnyOut<'a>, &'a str, Key<'a>, Rest<'a>), cx) {
        let export = cx.first_output().and_then(|output| Export::of(output, &cx.world.runner));
        require!(export.is_some(), "only a global variable can be a channel");
        let kind = match &variable {
            AnyOut::Signal(signal) if signal.is_audio() => ChannelKind::Audio,
            AnyOut::Signal(_) => ChannelKind::Control,
            _ => ChannelKind::Text,
        };
        let is_live = cx.world.is_live;
        let channel = open(name, kind, mode, cx)?;
        require!(channel.export.is_none(), "the channel \"{name}\" is a variable already");
        if let (ChannelKind::Control, AnyOut::Signal(mut value)) = (kind, variable) {
            declare_range(channel, range.first())?;
            // Csound leaves the variable alone, but a host's knob must show what is heard.
            if channel.is_set || (is_live && channel.hints[0] != 0.0) {
                value.set(channel.value);
            }
        }
        channel.export = export;
    }

    fn Describe((outs, name): ([Out<'a>; 6], &'a str), cx) {
        let described = cx.world.channels.find(name).map_or([0.0; 6], |channel| {
            let [curve, default, minimum, maximum] = channel.hints;
            [f64::from(channel.kind as u8 + 1), channel.mode.into(), curve, default, minimum, maximum]
        });
        outs.into_iter().zip(described).for_each(|(mut out, value)| out.set(value));
    }
}
