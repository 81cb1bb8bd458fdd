use anyhow::Result;
use endop_host::Plugin;
use endop_tests::bundle::{heard, playing};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::onsets;

/// A click on the left at the note's start, and its p4 on the right for as long as it sounds.
const MARKER: &str = "instr 1\naGate = p4\nouts mpulse(p4, 0), aGate\nendin";
const KSMPS: usize = 32;

#[test]
fn a_recursive_local_ksmps_opcode_plays_a_looped_score_on_the_beat() -> Result<()> {
    let orchestra = "opcode Halve, a, ai\nsetksmps 1\naIn, iTimes xin\nif iTimes > 1 then\naIn Halve aIn, iTimes - 1\nendif\nxout aIn / 2\nendop\n\
                     instr 1\naClick Halve mpulse(1, 0), p4\nouts aClick, aClick\nendin";
    let mut plugin = playing(
        orchestra,
        "{ 4 BAR\n{ 4 BEAT\ni 1 [4 * $BAR + $BEAT] 0.5 [$BEAT + 1]\n}\n}",
        48_000.0,
    )?;
    (plugin.transport.tempo_bpm, plugin.transport.is_playing) = (133.0, true);
    plugin.run(8 * 48_000, 512)?;
    let left = heard(&mut plugin, 0)?;
    assert_eq!(onsets(&left), (0..16).map(|beat| beat * 48_000 * 60 / 133).collect::<Vec<_>>());
    assert!(
        onsets(&left)
            .iter()
            .enumerate()
            .all(|(beat, &at)| left[at] == 0.5f32.powi(beat as i32 % 4 + 1))
    );
    Ok(())
}

/// What the host has done at one sample.
#[derive(Clone, Copy)]
struct Tick {
    /// While it plays.
    position: Option<f64>,
    has_jumped: bool,
}

/// Drives the transport at random, and gives the score's position at each sample.
fn wander(
    plugin: &mut Plugin,
    random: &mut Xoshiro256PlusPlus,
    rate_hz: f64,
    in_beats: bool,
) -> Result<Vec<Tick>> {
    let (mut ticks, mut ramp) = (Vec::new(), 1.0);
    plugin.transport.is_playing = true;
    plugin.transport.locate(-0.3);
    while ticks.len() < 6 * rate_hz as usize {
        let len = 2f64.powf(12.0 * random.random::<f64>()).round() as usize;
        let (transport, mut has_jumped) = (&mut plugin.transport, false);
        match (random.random::<f64>() * 3.0 * rate_hz / len as f64) as usize {
            0 | 1 if transport.loop_beats.is_none() => {
                let beats = if random.random_bool(0.5) {
                    random.random::<f64>() * 9.0 - 1.0
                } else {
                    f64::from(random.random_range(0..8))
                };
                has_jumped = (beats - transport.position_beats).abs() > 0.01;
                transport.locate(if has_jumped { beats } else { transport.position_beats });
            }
            2 if in_beats => transport.tempo_bpm = 80.0 + 120.0 * random.random::<f64>(),
            3 if in_beats => ramp = 1.0 + (random.random::<f64>() - 0.5) / rate_hz,
            4 => transport.is_playing = false,
            5 | 6 => {
                transport.loop_beats = transport.loop_beats.xor(Some((
                    transport.position_beats.floor(),
                    transport.position_beats.floor() + 1.0,
                )))
            }
            7..20 => transport.is_playing = true,
            _ => {}
        }
        transport.tempo_bpm = (transport.tempo_bpm * ramp.powi(len as i32)).clamp(60.0, 240.0);
        let (mut beats, step) = (transport.position_beats, transport.tempo_bpm / 60.0 / rate_hz);
        for _ in 0..len {
            let position = if in_beats { beats } else { beats * 60.0 / transport.tempo_bpm };
            ticks.push(Tick {
                position: transport.is_playing.then_some(position),
                has_jumped: std::mem::take(&mut has_jumped),
            });
            beats += step;
            if let Some((start, end)) = transport
                .loop_beats
                .filter(|(_, end)| beats >= *end - 1e-3 * step && beats - step < *end - 1e-3 * step)
            {
                (beats, has_jumped) = (beats - (end - start), true);
            }
        }
        plugin.process(len, &[])?;
    }
    Ok(ticks)
}

/// The model: a note sounds wherever the playhead is inside it, and starts whenever it enters.
fn check_note(
    ticks: &[Tick],
    (start, end): (f64, f64),
    is_marked: impl Fn(usize, usize) -> bool,
    len: usize,
) -> usize {
    let is_inside = |sample: usize| {
        ticks[sample]
            .position
            .is_some_and(|position| (start - 1e-8..end - 1e-8).contains(&position))
    };
    let has_wrapped =
        |sample: usize| sample > 0 && ticks[sample].position < ticks[sample - 1].position;
    let enters = |&sample: &usize| {
        is_inside(sample)
            && (sample == 0
                || !is_inside(sample - 1)
                || ticks[sample].has_jumped
                || has_wrapped(sample))
    };
    let expected: Vec<_> = (0..len).filter(enters).collect();
    let clicks: Vec<_> = (0..len).filter(|&sample| is_marked(0, sample)).collect();
    assert!(
        clicks.len() == expected.len()
            && clicks.iter().zip(&expected).all(|(click, due)| click.abs_diff(*due) <= 1),
        "{start}..{end}: {clicks:?}, not {expected:?}"
    );
    for sample in (0..len).filter(|&sample| is_marked(1, sample) != is_inside(sample)) {
        let mut near = sample.saturating_sub(2 * KSMPS)..(sample + 2 * KSMPS).min(len);
        assert!(
            // Where a note ends and starts again, either may be a sample out.
            near.any(|other| is_inside(other) != is_inside(sample))
                || expected.iter().any(|due| due.abs_diff(sample) <= 1),
            "{start}..{end} is stuck or lost at sample {sample}"
        );
    }
    expected.len()
}

#[test]
fn every_note_follows_a_random_transport() -> Result<()> {
    let mut starts = 0;
    for seed in 0..24 {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let (rate_hz, in_beats) =
            ([44_100.0, 48_000.0, 96_000.0, 192_000.0][seed as usize % 4], seed % 3 != 2);
        let time = |random: &mut Xoshiro256PlusPlus, most: u32| {
            if random.random_bool(0.5) {
                f64::from(random.random_range(0..most))
            } else {
                random.random::<f64>() * f64::from(most)
            }
        };
        let notes: Vec<_> =
            (0..11).map(|_| (time(&mut random, 8), time(&mut random, 3).max(0.05))).collect();
        // Each note has two bits of the output to itself, so that a doubled one shows.
        let note = |(index, (start, length)): (usize, &(f64, f64))| {
            format!("i 1 {start} {length} [4 ^ -{}]\n", index + 1)
        };
        let mut plugin =
            playing(MARKER, &notes.iter().enumerate().map(note).collect::<String>(), rate_hz)?;
        plugin.set_parameter("Clock", if in_beats { 0.0 } else { 1.0 })?;
        let ticks = wander(&mut plugin, &mut random, rate_hz, in_beats)?;
        assert_eq!(plugin.latency_samples()?, KSMPS);
        let channels = [heard(&mut plugin, 0)?, heard(&mut plugin, 1)?];
        for (index, (start, length)) in notes.into_iter().enumerate() {
            let is_marked = |channel: usize, sample: usize| {
                let count = (channels[channel][sample] * 4f32.powi(index as i32 + 1)) as u32 % 4;
                assert!(count < 2, "seed {seed}: note {index} is doubled at sample {sample}");
                count == 1
            };
            starts += check_note(&ticks, (start, start + length), is_marked, channels[0].len());
        }
    }
    println!("{starts} note starts checked");
    assert!(starts > 300);
    Ok(())
}

#[test]
fn the_loop_parameter_repeats_the_score_and_lets_notes_cross_its_seam() -> Result<()> {
    let mut plugin = playing(MARKER, "i 1 0 0.25 0.5\ni 1 1.5 1 0.25\ni 1 2 1 1", 48_000.0)?;
    plugin.set_parameter("Loop", 2.0)?;
    plugin.transport.is_playing = true;
    plugin.transport.locate(100.25);
    plugin.run(96_000, 333)?;
    assert_eq!(onsets(&heard(&mut plugin, 0)?), [0, 30_000, 42_000, 78_000, 90_000]);
    assert_eq!(
        [41_999, 42_000, 53_999, 54_000].map(|sample| plugin.output[1][sample + KSMPS]),
        [0.25, 0.75, 0.25, 0.0]
    );
    Ok(())
}

#[test]
fn the_clocks_treat_tempo_and_the_transport_as_they_should() -> Result<()> {
    for (clock, is_playing, tells_tempo, expected) in [
        (0.0, true, true, vec![32_000]),
        (0.0, true, false, vec![24_000]),
        (1.0, true, true, vec![12_000]),
        (1.0, false, true, vec![]),
        (2.0, false, true, vec![12_000]),
    ] {
        let mut plugin = playing(MARKER, "t 0 240\ni 1 1 1 1", 48_000.0)?;
        plugin.set_parameter("Clock", clock)?;
        (plugin.transport.tempo_bpm, plugin.transport.is_playing, plugin.transport.tells_tempo) =
            (90.0, is_playing, tells_tempo);
        plugin.run(48_000, 480)?;
        assert_eq!(onsets(&heard(&mut plugin, 0)?), expected, "clock {clock}");
    }
    Ok(())
}

#[test]
fn a_chased_note_has_the_time_that_is_left_and_the_tables_of_its_place() -> Result<()> {
    let mut plugin = playing(
        "instr 1\naLeft = p3 / 10\naRight = table:i(0, 1)\nouts aLeft, aRight\nendin",
        "f 1 0 2 -2 0.25\nf 1 4 2 -2 0.5\ni 1 0 8",
        48_000.0,
    )?;
    plugin.transport.is_playing = true;
    for (beats, expected) in [(5.0, [0.15, 0.5]), (1.0, [0.35, 0.25])] {
        plugin.transport.locate(beats);
        plugin.run(512, 512)?;
        assert_eq!(plugin.output.each_ref().map(|channel| channel[channel.len() - 1]), expected);
    }
    Ok(())
}

#[test]
fn stopping_cancels_what_score_notes_scheduled_and_leaves_standing_notes() -> Result<()> {
    let orchestra = "alwayson 3, 0.0625\ninstr 1\nschedule 3, 0.1, 9, 0.5\nendin\ninstr 3\naLevel = p4\nouts aLevel, aLevel\nendin";
    let mut plugin = playing(orchestra, "i 1 0 1\ni 3 0 z 0.125\ni 3.1 0 -1 0.25", 48_000.0)?;
    for is_playing in [false, true, false, false, false] {
        plugin.transport.is_playing = is_playing;
        plugin.run(2400, 100)?;
    }
    assert!(heard(&mut plugin, 0)?.iter().all(|sample| *sample == 0.4375));
    Ok(())
}

#[test]
fn the_orchestra_reads_the_hosts_time() -> Result<()> {
    let channels = [
        ("HOST_BPM", 150.0),
        ("HOST_PPQ_POS", 10.25),
        ("IS_PLAYING", 1.0),
        ("IS_RECORDING", 0.0),
        ("TIME_IN_SECONDS", 4.1),
        ("TIME_IN_SAMPLES", 196_800.0),
        ("TIME_SIG_NUM", 4.0),
        ("TIME_SIG_DENOM", 4.0),
    ];
    for (name, expected) in channels {
        let mut plugin = playing(
            &format!("instr 1\naOut = chnget:k(\"{name}\") / 1e6\nouts aOut, aOut\nendin"),
            "i 1 0 z",
            48_000.0,
        )?;
        (plugin.transport.tempo_bpm, plugin.transport.is_playing) = (150.0, true);
        plugin.transport.locate(10.0);
        plugin.run(5000, 500)?;
        assert_eq!(heard(&mut plugin, 0)?[4800], (expected / 1e6) as f32, "{name}");
    }
    Ok(())
}
