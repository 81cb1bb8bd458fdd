//! A bounce holds what was heard, and a reset starts afresh.

use anyhow::Result;
use endop_host::Plugin;
use endop_lang::piece::Piece;
use endop_tests::bundle::{heard, playing, plugin, project_of};
use endop_tests::rendering::{Way, render};

use crate::onsets;

/// The left channel from the top of the song, after a reset.
fn bounce(plugin: &mut Plugin, samples: usize) -> Result<Vec<f32>> {
    plugin.reset();
    plugin.output = Default::default();
    plugin.transport.locate(0.0);
    plugin.transport.is_playing = true;
    plugin.run(samples, 512)?;
    heard(plugin, 0)
}

#[test]
fn the_first_bounce_has_every_sample_where_a_render_has_it() -> Result<()> {
    let path = endop_tests::tests_folder().join("plugin_pieces/drums.csd");
    let mut piece = Piece::from_csd("drums.csd", &std::fs::read_to_string(&path)?);
    piece.includes.folders.extend(path.parent().map(Into::into));
    (piece.options.is_sample_accurate, piece.options.sample_rate_hz) = (true, Some(48_000.0));
    let expected: Vec<_> =
        render(piece, Way::USUAL)?.audio.channels[0].iter().map(|&sample| sample as f32).collect();
    assert!(
        [24_000, 48_000, 72_000, 96_000]
            .iter()
            .all(|&hit| expected[hit..hit + 100].iter().any(|&sample| sample != 0.0))
    );

    let mut plugin = plugin()?;
    plugin.restore(&project_of("drums", |text| text)?)?;
    plugin.set_parameter("Clock", 1.0)?;
    plugin.activate(48_000.0)?;
    plugin.set_offline(true)?;
    for _ in 0..2 {
        assert!(bounce(&mut plugin, expected.len() + 32)? == expected);
    }
    Ok(())
}

#[test]
fn a_bounce_waits_for_a_large_table() -> Result<()> {
    let mut plugin = plugin()?;
    plugin.restore(&project_of("looper", |text| text)?)?;
    plugin.set_offline(true)?;
    plugin.activate(48_000.0)?;
    assert!(bounce(&mut plugin, 512)?.iter().all(|&sample| sample == 0.25));
    Ok(())
}

#[test]
fn a_reset_ends_a_reverbs_tail() -> Result<()> {
    let mut plugin = plugin()?;
    plugin.restore(&project_of("tail", |text| text)?)?;
    plugin.activate(48_000.0)?;
    plugin.process(4096, &[(0, [0x90, 60, 99]), (4000, [0x80, 60, 0])])?;
    plugin.run(4096, 512)?;
    assert!(plugin.output[0][8000..].iter().any(|sample| sample.abs() > 0.01));
    assert!(onsets(&bounce(&mut plugin, 8192)?).is_empty());
    Ok(())
}

#[test]
fn globals_controllers_and_the_pedal_start_afresh() -> Result<()> {
    let orchestra = "giNotes = 0\ninstr 1\ngiNotes += 1\naOut = giNotes / 4 + midic7:i(1, 0, 1)\nouts aOut, aOut\nendin";
    let restarts: [fn(&mut Plugin) -> Result<()>; 3] = [
        |plugin| {
            plugin.reset();
            Ok(())
        },
        |plugin| plugin.activate(48_000.0),
        |plugin| plugin.set_offline(true),
    ];
    for restart in restarts {
        let mut plugin = playing(orchestra, "", 48_000.0)?;
        plugin.process(100, &[(0, [0xB0, 64, 127]), (0, [0xB0, 1, 127]), (0, [0x90, 60, 99])])?;
        restart(&mut plugin)?;
        plugin.output = Default::default();
        plugin.process(200, &[(0, [0x90, 60, 99]), (10, [0x80, 60, 0])])?;
        let left = heard(&mut plugin, 0)?;
        assert_eq!((left[0], onsets(&left).len()), (0.25, 10));
    }
    Ok(())
}

#[test]
fn notes_of_the_header_and_of_a_free_score_are_in_every_bounce() -> Result<()> {
    let orchestra =
        "schedule 1, 0.01, 0.01\ninstr 1\naClick mpulse 0.5, 0\nouts aClick, aClick\nendin";
    let mut plugin = playing(orchestra, "i 1 0.02 0.01", 48_000.0)?;
    plugin.set_parameter("Clock", 2.0)?;
    plugin.set_offline(true)?;
    for _ in 0..3 {
        assert_eq!(onsets(&bounce(&mut plugin, 4096)?), [480, 960]);
    }
    Ok(())
}

#[test]
fn the_header_of_a_bounce_reads_the_knobs_as_they_are_at_its_start() -> Result<()> {
    let mut plugin = plugin()?;
    plugin.restore(&project_of("header", |text| text)?)?;
    plugin.activate(48_000.0)?;
    plugin.set_offline(true)?;
    for level in [0.75, 0.25] {
        plugin.set_parameter("Slot 1", level)?;
        assert_eq!(bounce(&mut plugin, 100)?[0], level as f32);
    }
    Ok(())
}
