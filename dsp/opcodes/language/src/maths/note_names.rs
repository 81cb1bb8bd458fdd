//! `ntom`, `ntof` and `mton`: notes written as names, such as `4C`, `4Bb` and `4F#+20`.

use endop_runtime::prelude::*;

use super::pitch_and_level::hz_of_key;

declare! {
    /// A note name as a MIDI note number. A name is an octave, a capital letter, perhaps `#` or `b`, and perhaps `+` or
    /// `-` with a number of cents, which is 50 if left out. `4C` is 60, and `4Db-10` is 60.9.
    opcode Ntom => ["ires = ntom(Sname)", "kres = ntom(Sname) @ik"];
    /// A note name, as `ntom` reads them, as Hz.
    opcode Ntof => ["ires = ntof(Sname)", "kres = ntof(Sname) @ik"];
    /// A MIDI note number as a name that `ntom` reads, to the nearest cent.
    opcode Mton => ["Sres = mton(inote) @i", "Sres = mton(knote) @ik"];
}

const NAMES: [&str; 12] = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "Bb", "B"];

fn parse(name: &str) -> Option<f64> {
    let (octave, rest) = name.split_at(name.find(|letter: char| letter.is_ascii_uppercase())?);
    let (letter, rest) = rest.split_at(1);
    let (accidental, rest) = match rest.split_at_checked(1) {
        Some(("#", rest)) => (1.0, rest),
        Some(("b", rest)) => (-1.0, rest),
        _ => (0.0, rest),
    };
    let cents: i8 = match rest {
        "" => 0,
        "+" => 50,
        "-" => -50,
        _ => rest.parse().ok().filter(|_| rest.starts_with(['+', '-']))?,
    };
    let natural = NAMES.iter().position(|&name| name == letter)? as f64;
    Some(
        12.0 * (f64::from(octave.parse::<i8>().ok()?) + 1.0)
            + natural
            + accidental
            + f64::from(cents) / 100.0,
    )
}

fn key_of_name(name: &str) -> Outcome<f64> {
    parse(name).ok_or_else(|| fault!("\"{name}\" is not a note name such as 4C, 4Bb or 4F#+20"))
}

#[derive(Default)]
struct Ntom;

impl Opcode for Ntom {
    type Args<'a> = (Out<'a>, &'a str);

    fn perform(&mut self, (mut out, name): Self::Args<'_>, _: &mut Context) -> Outcome {
        out.set(key_of_name(name)?);
        Ok(())
    }
}

#[derive(Default)]
struct Ntof;

impl Opcode for Ntof {
    type Args<'a> = (Out<'a>, &'a str);

    fn perform(&mut self, (mut out, name): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(hz_of_key(key_of_name(name)?, cx.header()));
        Ok(())
    }
}

#[derive(Default)]
struct Mton;

impl Opcode for Mton {
    type Args<'a> = (&'a mut Text, f64);

    fn perform(&mut self, (out, key): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let all_cents = i64::from((key * 100.0).round() as i32);
        let nearest = (all_cents + 49).div_euclid(100);
        let (octave, name) = (nearest.div_euclid(12) - 1, NAMES[nearest.rem_euclid(12) as usize]);
        out.clear();
        out.push_fmt(cx.pool(), format_args!("{octave}{name}"))?;
        match all_cents - 100 * nearest {
            0 => {}
            50 => out.push_str(cx.pool(), "+")?,
            cents => out.push_fmt(cx.pool(), format_args!("{cents:+}"))?,
        }
        Ok(())
    }
}
