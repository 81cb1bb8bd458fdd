//! `miditempo` and `midifilestatus`: the MIDI file that a render plays.

use endop_runtime::prelude::*;

declare! {
    /// The tempo of the MIDI file that is playing, in beats per minute, or in a host that host's tempo.
    ///
    /// With neither it is, as in Csound, the tempo of the option `-t` with a beat of whole samples, or else 60 times `sr`.
    ///
    /// ```csound
    /// instr 1
    ///   kBpm = midifilestatus() == 1 ? miditempo() : 120
    ///   outall oscili(port(metrobpm(kBpm, 0, 0.1) / 4, 0.002), 880)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Miditempo => ["kres = miditempo()"];
    /// 1 while a MIDI file is playing, and 0 from its end on or if there is none.
    opcode Midifilestatus => ["kres = midifilestatus()"];
}

#[derive(Default)]
struct Miditempo;

impl Opcode for Miditempo {
    type Args<'a> = (Out<'a>, MidiIn, Channels);

    fn perform(&mut self, (mut out, midi, channels): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let of_host =
            || channels.find("HOST_BPM", cx).filter(|_| cx.is_live()).map(|own| own.value);
        let of_option = || {
            let minute_samples = 60.0 * cx.sample_rate_hz();
            let given = midi.given_tempo_bpm(cx).filter(|&bpm| bpm > 0.0);
            minute_samples / given.map_or(1.0, |bpm| (minute_samples / bpm).floor().max(1.0))
        };
        out.set(midi.file_tempo_bpm(cx).or_else(of_host).unwrap_or_else(of_option));
        Ok(())
    }
}

#[derive(Default)]
struct Midifilestatus;

impl Opcode for Midifilestatus {
    type Args<'a> = (Out<'a>, MidiIn);

    fn perform(&mut self, (mut out, midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(midi.file_tempo_bpm(cx).is_some().into());
        Ok(())
    }
}
