//! Takes the CLAP through random lives. `ENDOP_LIVES` asks for more of them.

use anyhow::{Context, Result, ensure};
use endop_host::{Midi, NoteEvent, NoteExpressionType, Plugin, Transport};
use endop_tests::bundle::{csd, plugin, project_of};
use endop_tests::in_parallel;
use rand::rngs::Xoshiro256PlusPlus as Random;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use serde_json::Value;

const RATES_HZ: [f64; 3] = [44_100.0, 48_000.0, 96_000.0];
const BLOCKS: [usize; 6] = [0, 1, 37, 64, 512, 4096];

/// Each has a knob, and state that a reset must clear.
const ORCHESTRAS: [&str; 6] = [
    "chn_k \"level\", 1, 2, 0.3, 0, 1\ngiLevel chnget \"level\"\ngiNotes = 0\nschedule 1, 0.01, 0.02, 70\n\
     instr 1\ngiNotes += 1\naOut = poscil:a(giLevel / 4, 20 * p4 + giNotes) * madsr:a(0.01, 0.1, 0.5, 0.3)\nouts aOut, aOut * chnget:k(\"level\")\nendin",
    "ksmps = 10\nchn_k \"size\", 1, 2, 0.8, 0, 0.95\ngaSend init 0\nalwayson 9\ninstr 1\ngaSend += vco2(0.1, cpsmidinn(p4) + random:i(0, 9) + cpsmidib:k(2) / 99)\nendin\n\
     instr 9\naLeft, aRight reverbsc gaSend, gaSend, chnget:k(\"size\"), 9000\nouts aLeft, aRight\nclear gaSend\nendin",
    "chn_k \"speed\", 1, 3, 1, 0.5, 2\ninstr 1\naLeft, aRight diskin2 sprintf(\"hit%d.wav\", p4 % 4 + 1), chnget:k(\"speed\")\nouts aLeft, aRight\nendin",
    "ksmps = 64\ngkMix chnexport \"mix\", 1, 2, 0.5, 0, 1\ngiTape ftgen 0, 0, 1000 + 5000 * i(gkMix), -2, 0\nalwayson 2\n\
     instr 1\naPlace phasor p4\ntablew poscil:a(0.2, 9 * p4), aPlace, giTape, 1\nendin\n\
     instr 2\naIn, aOther ins\naOut = table:a(phasor:a(50), giTape, 1) * gkMix + aIn\nouts aOut, aOut + midic7:k(1, 0, 0.1)\nendin",
    "chn_k \"time\", 1, 2, 5, 1, 50\ninstr 1\nnoteon 1, p4, 99\naOut vdelay3 poscil:a(0.1, 5 * p4), a(chnget:k(\"time\")), 12000\nouts aOut, aOut\nendin",
    "instr 1\nthis does not compile\nendin",
];
const SCORES: [&str; 4] = [
    "",
    "i 1 0 0.1 60\ni 1 0.05 1 67",
    "{ 16 N\ni 1 [$N / 16] 0.05 [50 + $N]\n}",
    "t 0 200\ni 1 0 z 40\ni 1 0.1 -1 45\ni -1 0.3 0",
];

fn project(orchestra: &str, score: &str) -> Result<Value> {
    project_of("drums", |_| csd(orchestra, score))
}

fn automate(plugin: &mut Plugin, random: &mut Random) -> Result<()> {
    let choices = [
        ("Slot 1", 1.0),
        ("Slot 1", 1.0),
        ("Slot 2", 1.0),
        ("Gain", 1.0),
        ("Clock", 2.0),
        ("Loop", 2.0),
        ("Stop all notes", 1.0),
    ];
    let &(name, most) = choices.choose(random).unwrap();
    let value: f64 = random.random_range(0.0..=most);
    plugin.set_parameter(
        name,
        if name.starts_with("Slot") || name == "Gain" { value } else { value.round() },
    )
}

/// Blocks of any size with input, notes, controllers and automation.
fn play(plugin: &mut Plugin, random: &mut Random, blocks: usize) -> Result<()> {
    for _ in 0..blocks {
        let len = *BLOCKS.choose(random).unwrap();
        plugin.input[0] = (0..len).map(|_| random.random_range(-0.1..0.1)).collect();
        if random.random_bool(0.2) {
            automate(plugin, random)?;
        }
        let (key, id) = (random.random_range(60..64), random.random_range(-1..3));
        match random.random_range(0..12) {
            0 | 1 => plugin.send_note(0, [0, key, id], NoteEvent::On { velocity: 0.7 }),
            2 => plugin.send_note(0, [0, key, id], NoteEvent::Off),
            3 => plugin.send_note(0, [0, -1, id], NoteEvent::Choke),
            4 => plugin.send_note(
                0,
                [0, -1, id],
                NoteEvent::Expression(NoteExpressionType::Tuning, 3.5),
            ),
            _ => {}
        }
        let key = key as u8;
        let messages = [
            [0x90, key, 99],
            [0x80, key, 0],
            [0xB0, 64, 127],
            [0xB0, 64, 0],
            [0xB0, 1, key],
            [0xE0, 0, key],
        ];
        let midi: Vec<Midi> = random
            .random_bool(0.4)
            .then(|| (len / 2, *messages.choose(random).unwrap()))
            .into_iter()
            .collect();
        plugin.process(len, &midi)?;
    }
    Ok(())
}

fn move_transport(transport: &mut Transport, random: &mut Random) {
    (transport.is_playing, transport.tempo_bpm) =
        (random.random_bool(0.8), random.random_range(60.0..180.0));
    transport.loop_beats = random.random_bool(0.2).then_some((0.0, 0.25));
    transport.locate(if random.random_bool(0.5) { 0.0 } else { random.random_range(-0.2..1.0) });
}

/// Bounces, and has a new instance with the saved state do the same.
fn bounce(old: &mut Plugin, rate_hz: f64, random: &mut Random) -> Result<()> {
    // Automation that is waiting for a block is part of the state.
    old.process(0, &[])?;
    let (state, mut fresh) = (old.save()?, plugin()?);
    let loads_first = random.random_bool(0.5);
    for is_loading in [loads_first, !loads_first] {
        if is_loading { fresh.restore(&state)? } else { fresh.activate(rate_hz)? }
    }
    ensure!(fresh.save()? == state, "the state has changed in loading");
    fresh.set_offline(true)?;
    let preparation = random.random_range(0..4);
    if preparation == 0 {
        old.reset();
    }
    old.set_offline(true)?;
    match preparation {
        1 => old.reset(),
        2 => old.activate(rate_hz)?,
        _ => {}
    }
    let seed = random.random();
    for plugin in [&mut *old, &mut fresh] {
        let random = &mut Random::seed_from_u64(seed);
        (plugin.output, plugin.sent_midi) = Default::default();
        move_transport(&mut plugin.transport, random);
        play(plugin, random, 16)?;
        // An earlier life's notes may still have to end.
        plugin.sent_midi.retain(|(_, bytes)| bytes[0] & 0xF0 != 0x80);
    }
    let bits =
        |plugin: &Plugin| plugin.output.concat().into_iter().map(f32::to_bits).collect::<Vec<_>>();
    ensure!(bits(old) == bits(&fresh), "the bounce differs from a new instance's, with {state}");
    ensure!(old.sent_midi == fresh.sent_midi, "the bounce sends other MIDI than a new instance's");
    ensure!(
        old.output.concat().iter().all(|sample| sample.abs() < 2.0),
        "a sample is missing or too loud"
    );
    old.set_offline(false)
}

fn live(seed: u64) -> Result<()> {
    let random = &mut Random::seed_from_u64(seed);
    let (mut plugin, mut rate_hz) = (plugin()?, RATES_HZ[0]);
    let (mut orchestra, mut states) = (ORCHESTRAS[0], Vec::new());
    let steps = random.random_range(2..20);
    for step in 1..=steps {
        let action = if step == steps { 12 } else { random.random_range(0..13) };
        if !plugin.is_active() && action >= 7 {
            plugin.activate(rate_hz)?;
        }
        match action {
            0 | 1 => {
                orchestra = ORCHESTRAS.choose(random).unwrap();
                plugin.restore(&project(orchestra, SCORES.choose(random).unwrap())?)?;
            }
            2 => plugin.restore(&project(orchestra, SCORES.choose(random).unwrap())?)?,
            3 => {
                states.push(plugin.save()?);
                let state = states.choose(random).unwrap();
                plugin.restore(state)?;
                ensure!(plugin.save()? == *state, "the state has changed in loading");
            }
            4 => automate(&mut plugin, random)?,
            5 => plugin.deactivate(),
            6 => {
                rate_hz = *RATES_HZ.choose(random).unwrap();
                plugin.activate(rate_hz)?;
            }
            7 => plugin.reset(),
            8 => {
                move_transport(&mut plugin.transport, random);
                play(&mut plugin, random, 4)?;
            }
            9..12 => play(&mut plugin, random, 8)?,
            _ => bounce(&mut plugin, rate_hz, random).with_context(|| format!("at step {step}"))?,
        }
        let requests = plugin.take_requests();
        ensure!(!requests.on_wrong_thread && !requests.is_dirty, "{requests:?}");
        if requests.restart && plugin.is_active() && random.random_bool(0.5) {
            plugin.activate(rate_hz)?;
        }
    }
    // It may be destroyed in the middle of anything.
    let blocks = random.random_range(0..3);
    play(&mut plugin, random, blocks)
}

#[test]
fn a_bounce_equals_a_new_instances_and_a_state_survives_loading() {
    let count = std::env::var("ENDOP_LIVES").map_or(200, |count| count.parse().unwrap());
    let seeds: Vec<u64> = (0..count).collect();
    let outcomes = in_parallel(&seeds, |&seed| {
        live(seed).err().map(|error| format!("life {seed}: {error:#}"))
    });
    let failures: Vec<_> = outcomes.into_iter().flatten().collect();
    assert!(
        failures.is_empty(),
        "{} fail:\n{}",
        failures.len(),
        failures[..failures.len().min(5)].join("\n")
    );
}
