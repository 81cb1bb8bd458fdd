//! A live note waits for memory and files, and is not lost.

use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use endop_host::Plugin;
use endop_tests::bundle::{csd, playing, plugin, project_of};

/// Plays until the left channel has a sample of which this holds.
fn play_until(plugin: &mut Plugin, is_due: impl Fn(f32) -> bool) -> Result<()> {
    let started = Instant::now();
    while !plugin.output[0].iter().any(|&sample| is_due(sample)) {
        ensure!(
            started.elapsed() < Duration::from_secs(60),
            "it ends on {:?}",
            plugin.output[0].last()
        );
        std::thread::sleep(Duration::from_millis(1));
        plugin.output = Default::default();
        plugin.process(64, &[])?;
    }
    Ok(())
}

#[test]
fn a_note_that_makes_a_large_table_plays() -> Result<()> {
    let mut plugin = plugin()?;
    plugin.restore(&project_of("looper", |text| text)?)?;
    plugin.activate(48_000.0)?;
    play_until(&mut plugin, |sample| sample == 0.25)
}

#[test]
fn nothing_before_the_wait_is_done_twice() -> Result<()> {
    let waits = [
        "iTable ftgen 0, 0, 2000000, -2, 0",
        "aOld delayr 40\naTap deltap 0.1\ndelayw aOld",
        "kLarge[] init 2000000",
        "iRound = 0\nwhile iRound < 4 do\niTable ftgen 0, 0, 2000000, -2, 0\ngiCount += 0.25\niRound += 1\nod\ngiCount -= 1",
        "Deep 3\ngiCount -= 3",
    ];
    let deep = "opcode Deep, 0, i\niDepth xin\ngiCount += 1\naLate delay a(0), 30\nif iDepth > 1 then\nDeep iDepth - 1\nendif\nendop";
    for wait in waits {
        let body = format!(
            "iOwn = p4 / 2\ngiCount += 1\n{wait}\ngiCount += 1\naOut = giCount / 8 + iOwn / 64\nouts aOut, aOut"
        );
        let mut plugin = playing(
            &format!("giCount = 0\n{deep}\ninstr 1\nendin\ninstr 2\n{body}\nendin"),
            "",
            48_000.0,
        )?;
        // Memory is set aside only for the first channel's notes.
        plugin.process(64, &[(0, [0x91, 64, 99])])?;
        play_until(&mut plugin, |sample| sample != 0.0)?;
        assert_eq!(plugin.output[0].last(), Some(&0.75), "{wait}");
    }
    Ok(())
}

#[test]
fn a_short_note_whose_time_has_passed_is_still_played() -> Result<()> {
    let mut plugin = playing(
        "instr 1\nkLarge[] init 8000000\naOut = 0.5\nouts aOut, aOut\nendin",
        "",
        48_000.0,
    )?;
    plugin.process(256, &[(0, [0x90, 64, 99]), (10, [0x80, 64, 0])])?;
    play_until(&mut plugin, |sample| sample == 0.5)?;
    plugin.run(256, 64)?;
    assert_eq!(plugin.output[0].iter().filter(|&&sample| sample != 0.0).count(), 10);
    Ok(())
}

#[test]
fn a_note_waits_for_a_large_table_of_the_score() -> Result<()> {
    let orchestra = "instr 1\naOut = table:i(0, 1)\nouts aOut, aOut\nendin";
    let mut plugin = playing(orchestra, "f 1 0.01 4000000 -2 0.5\ni 1 0.01 100", 48_000.0)?;
    plugin.transport.is_playing = true;
    play_until(&mut plugin, |sample| sample == 0.5)
}

#[test]
fn a_reinit_pass_waits_for_its_file() -> Result<()> {
    let body = "if timeinstk() == 3 then\nreinit again\nendif\nagain:\ngiHit += 1\niChannels filenchnls sprintf(\"hit%d.wav\", giHit)\niLevel = giHit * iChannels / 8\nrireturn";
    let orchestra =
        format!("giHit = 0\nalwayson 1\ninstr 1\n{body}\naOut = iLevel\nouts aOut, aOut\nendin");
    let mut plugin = plugin()?;
    plugin.restore(&project_of("drums", |_| csd(&orchestra, ""))?)?;
    plugin.activate(48_000.0)?;
    play_until(&mut plugin, |sample| sample == 0.5)?;
    plugin.run(4096, 64)?;
    assert_eq!(plugin.output[0].last(), Some(&0.5));
    Ok(())
}

#[test]
fn the_first_chord_on_long_delays_is_on_time() -> Result<()> {
    let orchestra = "instr 1\naLate vdelay3 a(0), a(300), 4000\nouts aLate + 1 / 16, aLate\nendin";
    let mut plugin = playing(orchestra, "", 48_000.0)?;
    plugin.process(64, &(60..68).map(|key| (0, [0x90, key, 99])).collect::<Vec<_>>())?;
    assert_eq!(plugin.output[0][32], 0.5);
    Ok(())
}
