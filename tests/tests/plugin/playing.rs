use anyhow::Result;
use endop_lang::piece::Piece;
use endop_tests::bundle::{csd, heard, playing, plugin};
use endop_tests::rendering::{Way, render};

use crate::onsets;

#[test]
fn the_plugin_sounds_as_a_sample_accurate_render() -> Result<()> {
    let orchestra = r#"gaSend init 0
      instr 1
        aSaw vco2 0.1, p4 * random(0.99, 1.01)
        aSaw moogladder aSaw * madsr:a(0.01, 0.1, 0.5, 0.05), expon:k(4000, p3, 500), 0.4
        gaSend += aSaw
        outs aSaw, aSaw * table:i(0, 1)
        schedule 2, 0.0123, 0.02
      endin
      instr 2
        gaSend += oscili:a(0.1, 900)
      endin
      instr 9
        aLeft, aRight reverbsc gaSend, gaSend, 0.7, 6000
        outs aLeft, aRight
        clear gaSend
      endin"#;
    let score = "t 0 97 4 140\nf 1 0 2 -2 0.5\nf 1 1.3 2 -2 -1\ni 9 0 z\n{ 9 N\ni 1 [$N / 3] 0.7 [110 + 37 * $N]\n}";
    for (rate_hz, block_samples) in [(48_000.0, 37), (44_100.0, 4096), (96_000.0, 1)] {
        let mut piece =
            Piece::from_csd("a.csd", &csd(orchestra, score).replace("i 9 0 z", "i 9 0 2.5"));
        (piece.options.is_sample_accurate, piece.options.sample_rate_hz) = (true, Some(rate_hz));
        let offline = render(piece, Way::USUAL)?.audio;
        let mut plugin = playing(orchestra, score, rate_hz)?;
        plugin.set_parameter("Clock", 1.0)?;
        plugin.transport.is_playing = true;
        plugin.run((1.3 * rate_hz) as usize, block_samples)?;
        for (channel, expected) in offline.channels.iter().enumerate() {
            let live = heard(&mut plugin, channel)?;
            assert_eq!(
                live.iter().zip(expected).position(|(live, expected)| *live != *expected as f32),
                None,
                "at {rate_hz} Hz"
            );
            assert!(live.iter().any(|sample| sample.abs() > 0.05));
        }
    }
    Ok(())
}

#[test]
fn input_comes_through_with_the_reported_latency() -> Result<()> {
    let mut plugin = playing(
        "ksmps = 50\ninstr 1\naLeft, aRight ins\nouts aRight, aLeft\nendin",
        "i 1 0 z",
        48_000.0,
    )?;
    plugin.input = [vec![0.0, 0.0, 0.5], vec![0.25]];
    plugin.run(200, 7)?;
    assert_eq!(
        (plugin.latency_samples()?, onsets(&plugin.output[0]), onsets(&plugin.output[1])),
        (50, vec![50], vec![52])
    );
    Ok(())
}

#[test]
fn mono_goes_to_both_sides_and_more_channels_fold_down() -> Result<()> {
    for (channels, expected) in [(1, [0.5, 0.5]), (4, [0.625, 0.3125])] {
        let orchestra = format!(
            "nchnls = {channels}\ninstr 1\naOne = 1\nout aOne / 2, aOne / 4, aOne / 8, aOne / 16\nendin"
        );
        let mut plugin = playing(&orchestra, "i 1 0 z", 48_000.0)?;
        plugin.run(100, 100)?;
        assert_eq!([plugin.output[0][99], plugin.output[1][99]], expected);
    }
    Ok(())
}

#[test]
fn a_new_sample_rate_keeps_the_pitch() -> Result<()> {
    let mut plugin = playing(
        "instr 1\naClicks mpulse 1, 0.01\nouts aClicks, aClicks\nendin",
        "i 1 0 z",
        48_000.0,
    )?;
    plugin.run(100, 100)?;
    plugin.activate(88_200.0)?;
    plugin.output = Default::default();
    plugin.run(2000, 100)?;
    assert_eq!(onsets(&heard(&mut plugin, 0)?), [0, 882, 1764]);
    Ok(())
}

#[test]
fn a_bad_note_costs_only_itself_and_output_is_bounded() -> Result<()> {
    let faults = [
        "while 1 == 1 do\nod",
        "kOne = 1\nwhile kOne == 1 do\nod",
        "Deep",
        "aBad = sqrt(a(-1))\nouts aBad, aBad",
        "kHuge[] init 1e8",
    ];
    for fault in faults {
        let orchestra = format!(
            "opcode Deep, 0, 0\nDeep\nendop\ninstr 1\n{fault}\naOne = 1\nouts aOne, aOne\nendin\ninstr 2\naOut = 0.5\nouts aOut, aOut * 1000\nendin"
        );
        let mut plugin = playing(&orchestra, "i 2 0 z\ni 1 0 1", 48_000.0)?;
        plugin.transport.is_playing = true;
        plugin.run(512, 64)?;
        assert!(heard(&mut plugin, 0)?.iter().all(|sample| *sample == 0.5), "{fault}");
        assert!(heard(&mut plugin, 1)?.iter().all(|sample| (1.9..1.996).contains(sample)));
    }
    Ok(())
}

#[test]
fn a_new_program_takes_new_notes_while_old_ones_end_on_their_own() -> Result<()> {
    let orchestra = |level: f64| {
        format!(
            "chnset 0, \"count\"\ninstr 1\nchnset chnget:i(\"count\") + 1, \"count\"\naLevel = {level}\naCount = chnget:i(\"count\") / 16\nouts aLevel, aCount\nendin"
        )
    };
    let score = "i 1 0 0.2\ni 1 0.1 0.2";
    let mut plugin = playing(&orchestra(0.25), score, 48_000.0)?;
    plugin.transport.is_playing = true;
    plugin.run(1001, 143)?;
    plugin.load_patch(&csd(&orchestra(0.5), score))?;
    plugin.run(8000, 143)?;
    let (left, right) = (heard(&mut plugin, 0)?, heard(&mut plugin, 1)?);
    let runs: Vec<_> = left.chunk_by(f32::eq).map(|run| (run[0], run.len())).collect();
    assert_eq!(runs[..3], [(0.25, 2400), (0.75, 2400), (0.5, 2400)]);
    assert_eq!(right[5000], 2.0 / 16.0);
    Ok(())
}

#[test]
fn standing_notes_cross_fade() -> Result<()> {
    let orchestra =
        |level: f64| format!("alwayson 1\ninstr 1\naLevel = {level}\nouts aLevel, aLevel\nendin");
    let mut plugin = playing(&orchestra(0.5), "", 48_000.0)?;
    plugin.run(1001, 143)?;
    plugin.load_patch(&csd(&orchestra(0.75), ""))?;
    plugin.run(4000, 143)?;
    let left = heard(&mut plugin, 0)?;
    let is_smooth =
        |pair: &[f32]| (pair[0] - pair[1]).abs() < 0.002 && (0.47..0.78).contains(&pair[0]);
    assert_eq!(left.windows(2).enumerate().find(|(_, pair)| !is_smooth(pair)), None);
    assert_eq!(left.last(), Some(&0.75));
    Ok(())
}

#[test]
fn a_new_score_leaves_the_program_running() -> Result<()> {
    let orchestra = "giCount = 0\ninstr 1\ngiCount += 1\naClick mpulse giCount / 8, 0\nouts aClick, aClick\nendin";
    let mut plugin = playing(orchestra, "i 1 0 1\ni 1 0.1 1", 48_000.0)?;
    plugin.transport.is_playing = true;
    plugin.run(1000, 100)?;
    plugin.load_patch(&csd(orchestra, "i 1 0 1\ni 1 0.2 1"))?;
    plugin.run(5000, 100)?;
    let left = heard(&mut plugin, 0)?;
    assert_eq!((onsets(&left), left[4800]), (vec![0, 4800], 0.25));
    Ok(())
}

#[test]
fn a_new_instance_plays_a_key_at_once() -> Result<()> {
    let mut plugin = plugin()?;
    plugin.activate(44_100.0)?;
    plugin.process(4096, &[(0, [0x90, 60, 100])])?;
    assert!(plugin.output[0].iter().any(|sample| sample.abs() > 0.02));
    Ok(())
}

#[test]
fn no_sample_is_subnormal() -> Result<()> {
    let mut plugin = playing(
        "instr 1\naFading expon 1e-30, 0.01, 1e-50\nouts aFading, aFading\nendin",
        "i 1 0 z",
        48_000.0,
    )?;
    plugin.run(512, 512)?;
    assert!(
        plugin.output[0][40] > 0.0 && !plugin.output[0].iter().any(|sample| sample.is_subnormal())
    );
    Ok(())
}
