//! CLAP's own note events, and the notes that the orchestra sends.

use anyhow::Result;
use endop_host::NoteEvent::{Choke, Expression, Off, On};
use endop_host::NoteExpressionType::{self, Brightness, Pan, Pressure, Tuning, Vibrato, Volume};
use endop_host::Plugin;
use endop_tests::bundle::{heard, playing};

use crate::onsets;

const VELOCITY: &str = "massign 0, 1\ninstr 1\naOut = p5 / 128\nouts aOut, aOut\nendin";
const LONG_RELEASE: &str =
    "massign 0, 1\ninstr 1\nxtratim 9\naOut = p5 / 128\nouts aOut, aOut\nendin";

fn on(velocity: u8) -> endop_host::NoteEvent {
    On { velocity: f64::from(velocity) / 127.0 }
}

fn levels<const N: usize>(plugin: &mut Plugin, samples: [usize; N]) -> Result<[f32; N]> {
    let left = heard(plugin, 0)?;
    Ok(samples.map(|sample| left[sample] * 128.0))
}

#[test]
fn a_note_off_in_a_block_of_no_samples_ends_its_note() -> Result<()> {
    let mut plugin = playing(VELOCITY, "", 48_000.0)?;
    plugin.process(100, &[(0, [0x90, 60, 99])])?;
    plugin.process(0, &[(0, [0x80, 60, 0])])?;
    plugin.process(200, &[])?;
    assert_eq!(onsets(&heard(&mut plugin, 0)?).len(), 100);
    Ok(())
}

#[test]
fn ids_tell_apart_the_notes_of_one_key() -> Result<()> {
    let mut plugin = playing(VELOCITY, "", 48_000.0)?;
    (0..4).for_each(|id| plugin.send_note(0, [0, 60, id], on(1 << id)));
    plugin.send_note(0, [1, 61, 9], on(16));
    plugin.send_note(100, [0, 60, 2], Off);
    plugin.send_note(200, [-1, -1, 1], Off);
    plugin.send_note(300, [0, 60, -1], Off);
    plugin.send_note(400, [-1, -1, -1], Off);
    plugin.process(500, &[])?;
    assert_eq!(levels(&mut plugin, [99, 100, 200, 300, 400])?, [31.0, 27.0, 25.0, 16.0, 0.0]);
    Ok(())
}

#[test]
fn a_choke_ends_a_note_through_its_release_and_the_pedal() -> Result<()> {
    let mut plugin = playing(LONG_RELEASE, "", 48_000.0)?;
    plugin.send_note(0, [0, 60, 1], on(1));
    plugin.send_note(0, [1, 60, 2], on(2));
    plugin.send_note(0, [0, 61, 3], on(4));
    plugin.process(1, &[(0, [0xB0, 64, 127])])?;
    plugin.send_note(9, [1, 60, 2], Off);
    plugin.send_note(99, [0, 60, 1], Choke);
    plugin.send_note(199, [1, -1, -1], Choke);
    plugin.process(300, &[])?;
    assert_eq!(levels(&mut plugin, [99, 100, 199, 200])?, [7.0, 6.0, 6.0, 4.0]);
    Ok(())
}

#[test]
fn controller_120_ends_the_sound_of_its_channel_and_leaves_the_pedal_down() -> Result<()> {
    let mut plugin = playing(LONG_RELEASE, "", 48_000.0)?;
    let presses = [
        (0, [0x90, 60, 1]),
        (0, [0x90, 61, 2]),
        (0, [0x91, 60, 4]),
        (10, [0x80, 60, 0]),
        (20, [0xB0, 64, 127]),
    ];
    plugin.process(300, &[&presses[..], &[(100, [0xB0, 120, 0])]].concat())?;
    assert_eq!(levels(&mut plugin, [99, 100])?, [7.0, 4.0]);

    let mut plugin = playing(VELOCITY, "", 48_000.0)?;
    plugin.process(
        300,
        &[(0, [0xB0, 64, 127]), (1, [0xB0, 120, 0]), (2, [0x90, 60, 1]), (3, [0x80, 60, 0])],
    )?;
    assert_eq!(levels(&mut plugin, [200])?, [1.0]);
    Ok(())
}

#[test]
fn expressions_move_one_note_and_not_its_neighbour() -> Result<()> {
    for (reading, kind, value, own, other) in [
        ("cpsmidib:k(2) / 1000", Tuning, 12.0, 0.88, 0.44),
        ("cpsmidib:i(2) / 1000", Tuning, -12.0, 0.22, 0.44),
        ("pchbend:k(0, 48) / 16", Tuning, 12.0, 0.75, 0.0),
        ("aftouch:k(0, 1)", Pressure, 0.25, 0.25, 1.0),
        ("polyaft:k(69, 0, 1)", Pressure, 0.25, 0.25, 1.0),
        ("midic7:k(1, 0, 1)", Vibrato, 0.5, 0.5, 0.0),
        ("midic7:k(7, 0, 1)", Volume, 0.5, 0.5, 1.0),
        ("midic7:k(10, 0, 127) / 128", Pan, 0.0, 0.0, 0.5),
        ("midic7:k(11, 0, 1)", NoteExpressionType::Expression, 0.5, 0.5, 1.0),
        ("midic7:k(74, 0, 1)", Brightness, 0.75, 0.75, 0.0),
        ("ctrl7:k(1, 74, 0, 1)", Brightness, 0.5, 0.5, 0.0),
    ] {
        let mut plugin =
            playing(&format!("instr 1\naOut = {reading}\noutch p5, aOut\nendin"), "", 48_000.0)?;
        plugin.send_note(0, [0, 69, 7], on(1));
        plugin.send_note(0, [0, 69, 8], on(2));
        plugin.send_note(0, [-1, -1, 7], Expression(kind, value));
        plugin.process(100, &[])?;
        assert_eq!([plugin.output[0][99], plugin.output[1][99]], [own, other], "{reading}");
    }
    Ok(())
}

#[test]
fn a_tuning_is_a_share_of_the_bend_range_that_a_player_has_set() -> Result<()> {
    let mut plugin =
        playing("instr 1\naOut = pchbend:k(0, 1)\nouts aOut, aOut\nendin", "", 48_000.0)?;
    plugin.process(1, &[(0, [0xB0, 101, 0]), (0, [0xB0, 100, 0]), (0, [0xB0, 6, 12])])?;
    plugin.send_note(0, [0, 69, 7], on(1));
    plugin.send_note(0, [0, 69, 7], Expression(Tuning, 3.0));
    plugin.process(100, &[])?;
    assert_eq!(plugin.output[0][99], 0.25);
    Ok(())
}

#[test]
fn notes_that_the_orchestra_has_sent_end_at_a_stop_and_at_a_reset() -> Result<()> {
    let endings: [fn(&mut Plugin) -> Result<()>; 4] = [
        |plugin| {
            plugin.transport.is_playing = false;
            Ok(())
        },
        |plugin| {
            plugin.transport.is_playing = false;
            plugin.reset();
            Ok(())
        },
        |plugin| plugin.activate(44_100.0),
        |plugin| plugin.set_parameter("Stop all notes", 1.0),
    ];
    let sends = [
        "noteon 3, 72, 100",
        "midiout_i 144, 3, 72, 100",
        "midion 3, 72, 100",
        "noteon 3, 72, 100\nif release() == 1 then\nmidiout 128, 3, 72, 0\nendif",
    ];
    for (ending, send) in endings.into_iter().flat_map(|ending| sends.map(|send| (ending, send))) {
        let mut plugin = playing(&format!("instr 1\n{send}\nendin"), "i 1 0 0.1", 48_000.0)?;
        plugin.transport.is_playing = true;
        plugin.run(1024, 256)?;
        ending(&mut plugin)?;
        plugin.transport.is_playing = false;
        plugin.run(1024, 256)?;
        let sent: Vec<_> =
            plugin.sent_midi.iter().map(|(_, [status, key, _])| (*status, *key)).collect();
        assert_eq!(sent, [(0x92, 72), (0x82, 72)], "{send}");
    }
    Ok(())
}

#[test]
fn a_jump_lifts_the_scores_keys_and_pedal() -> Result<()> {
    let mut plugin = playing(
        "instr 1\nnoteon 1, 60, 99\nmidiout_i 176, 1, 64, 127\nendin",
        "i 1 0 0.1",
        48_000.0,
    )?;
    plugin.transport.is_playing = true;
    plugin.run(1024, 256)?;
    plugin.transport.locate(8.0);
    plugin.run(1024, 256)?;
    let sent: Vec<_> = plugin.sent_midi.iter().map(|(_, bytes)| *bytes).collect();
    assert_eq!(sent, [[0x90, 60, 99], [0xB0, 64, 127], [0x80, 60, 0], [0xB0, 64, 0]]);
    Ok(())
}
