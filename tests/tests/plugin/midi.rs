use anyhow::Result;
use endop_tests::bundle::{heard, playing};

use crate::onsets;

const GATE: &str =
    "massign 0, 1\ninstr 1\naKey = p4 / 128\naVelocity = p5 / 128\nouts aKey, aVelocity\nendin";

#[test]
fn notes_start_and_end_on_their_sample_with_the_transport_stopped() -> Result<()> {
    let mut plugin = playing(GATE, "", 44_100.0)?;
    plugin.process(500, &[(13, [0x92, 64, 32]), (401, [0x82, 64, 0])])?;
    assert_eq!(onsets(&heard(&mut plugin, 0)?), (13..401).collect::<Vec<_>>());
    assert_eq!([plugin.output[0][100], plugin.output[1][100]], [0.5, 0.25]);
    Ok(())
}

#[test]
fn the_pedal_holds_the_notes_of_its_own_channel_until_it_or_all_notes_off_ends_them() -> Result<()>
{
    let mut plugin = playing(GATE, "", 48_000.0)?;
    let presses = [
        (0, [0xB0, 64, 127]),
        (0, [0x90, 64, 1]),
        (0, [0x91, 32, 1]),
        (0, [0x92, 16, 1]),
        (100, [0x80, 64, 0]),
        (100, [0x81, 32, 0]),
    ];
    plugin
        .process(500, &[&presses[..], &[(200, [0xB0, 64, 0]), (300, [0xB2, 123, 0])]].concat())?;
    let left = heard(&mut plugin, 0)?;
    assert_eq!(
        [99, 100, 199, 200, 299, 300].map(|sample| left[sample] * 128.0),
        [112.0, 80.0, 80.0, 16.0, 16.0, 0.0]
    );
    Ok(())
}

#[test]
fn a_release_envelope_sounds_after_the_key_is_up() -> Result<()> {
    let mut plugin =
        playing("instr 1\naFade linsegr 1, 1, 1, 0.01, 0\nouts aFade, aFade\nendin", "", 48_000.0)?;
    plugin.process(1000, &[(0, [0x90, 60, 99]), (64, [0x80, 60, 0])])?;
    let left = heard(&mut plugin, 0)?;
    assert_eq!([64, 64 + 240, 64 + 480].map(|sample| left[sample]), [1.0, 0.5, 0.0]);
    Ok(())
}

#[test]
fn at_the_voice_limit_the_oldest_released_note_fades_away() -> Result<()> {
    const VOICES: usize = 512;
    let orchestra = "massign 0, 1\ninstr 1\nxtratim 9\naOut = p5 == 2 ? 0.5 : 0\naOther = p5 == 3 ? 0.5 : 0\nouts aOut, aOther\nendin";
    let mut plugin = playing(orchestra, "", 48_000.0)?;
    plugin.process(64, &[(0, [0x90, 1, 3]), (1, [0x90, 2, 2]), (2, [0x80, 2, 0])])?;
    plugin.process(640, &vec![(0, [0x91, 60, 1]); VOICES - 2])?;
    plugin.process(640, &[(0, [0x91, 61, 1])])?;
    let left = heard(&mut plugin, 0)?;
    assert_eq!((left[700], left[1300], plugin.output[1][1300]), (0.5, 0.0, 0.5));
    assert!(left[1..].windows(2).all(|pair| (pair[0] - pair[1]).abs() < 0.01));
    Ok(())
}

#[test]
fn stop_all_notes_silences_held_keys() -> Result<()> {
    let mut plugin = playing(GATE, "", 48_000.0)?;
    plugin.process(512, &[(0, [0x90, 64, 64])])?;
    plugin.set_parameter("Stop all notes", 1.0)?;
    plugin.run(1024, 512)?;
    assert_eq!((plugin.output[0][511], plugin.output[0][1500]), (0.5, 0.0));
    Ok(())
}

#[test]
fn bend_pressure_and_controllers_belong_to_their_channel() -> Result<()> {
    let orchestra = "massign 0, 1\ninstr 1\naBend = pchbend:k(0, 1)\naRest = aftouch:k(0, 127) / 1024 + midic7:k(74, 0, 127) / 8192\nouts aBend, aRest\nendin";
    let mut plugin = playing(orchestra, "", 48_000.0)?;
    let other_channel = [(0, [0xE2, 0, 0]), (0, [0xD2, 9, 0]), (0, [0xB2, 74, 9])];
    plugin.process(
        256,
        &[
            &other_channel[..],
            &[(0, [0xE1, 0, 96]), (0, [0xD1, 64, 0]), (0, [0xB1, 74, 32]), (0, [0x91, 60, 99])],
        ]
        .concat(),
    )?;
    assert_eq!([plugin.output[0][200], plugin.output[1][200]], [0.5, 0.0625 + 0.003_906_25]);
    Ok(())
}

#[test]
fn the_orchestra_sends_midi_with_the_same_latency_as_its_sound() -> Result<()> {
    let mut plugin = playing("instr 1\nnoteon 3, 72, 100\nendin", "i 1 0.501 1", 48_000.0)?;
    plugin.transport.is_playing = true;
    plugin.run(13_000, 100)?;
    assert_eq!(plugin.sent_midi, [(12_024 + 32, [0x92, 72, 100])]);
    Ok(())
}
