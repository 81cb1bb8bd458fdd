//! A project comes back as it was saved, and the host is told of it.

use anyhow::Result;
use endop_host::{Requests, state_of};
use endop_tests::bundle::{csd, heard, playing, plugin, project_of};
use serde_json::json;

use crate::onsets;

#[test]
fn the_header_reads_a_knobs_saved_value() -> Result<()> {
    let (mut first, mut second) = (plugin()?, plugin()?);
    first.restore(&project_of("header", |text| text)?)?;
    first.set_parameter("Slot 1", 0.8)?;
    second.activate(44_100.0)?;
    second.restore(&first.save()?)?;
    second.run(100, 100)?;
    assert_eq!(heard(&mut second, 0)?[0], 0.8);
    Ok(())
}

#[test]
fn values_that_are_set_before_the_first_activation_stay_and_are_saved() -> Result<()> {
    let (mut first, mut second) = (plugin()?, plugin()?);
    let (_, name, default) = first.parameter_info("Slot 1")?;
    assert_eq!((name != "Slot 1", first.parameter_value("Slot 1")?), (true, default));
    let names: Vec<_> = (1..=128).map(|slot| format!("Slot {slot}")).collect();
    names.iter().try_for_each(|name| first.set_parameter(name, 0.125))?;
    let state = first.save()?;
    second.restore(&state)?;
    for plugin in [&mut first, &mut second] {
        plugin.activate(44_100.0)?;
        plugin.run(100, 100)?;
        assert!(
            names.iter().all(|name| plugin.parameter_value(name).is_ok_and(|value| value == 0.125))
        );
        assert_eq!(plugin.save()?, state);
    }
    Ok(())
}

#[test]
fn foreign_events_and_modulation_leave_a_parameters_value_alone() -> Result<()> {
    let orchestra = "chn_k \"level\", 1, 2, 0.25, 0, 1\nalwayson 1\ninstr 1\naOut = chnget:k(\"level\")\nouts aOut, aOut\nendin";
    let mut plugin = playing(orchestra, "", 48_000.0)?;
    plugin.send_foreign_event("Slot 1", 1.0)?;
    plugin.modulate("Slot 1", 0.5)?;
    plugin.run(100, 100)?;
    assert_eq!((plugin.output[0][99], plugin.parameter_value("Slot 1")?), (0.75, 0.25));
    Ok(())
}

#[test]
fn a_preset_with_the_same_orchestra_plays_its_own_samples() -> Result<()> {
    let orchestra = "giSound ftgen 1, 0, 0, -1, \"sound.wav\", 0, 0, 0\ninstr 1\naOut = table:i(0, 1)\nouts aOut, aOut\nendin";
    let mut plugin = playing("", "", 48_000.0)?;
    plugin.transport.is_playing = true;
    for (level, score) in [(0.25, "i 1 9 1"), (0.5, "i 1 9 2")] {
        let folder = tempfile::tempdir()?;
        let format = hound::WavSpec {
            channels: 1,
            sample_rate: 48_000,
            bits_per_sample: 32,
            sample_format: hound::SampleFormat::Float,
        };
        let mut sound = hound::WavWriter::create(folder.path().join("sound.wav"), format)?;
        (0..8).try_for_each(|_| sound.write_sample(level))?;
        sound.finalize()?;
        plugin.restore(&state_of(&json!({ "format": 1, "csd": csd(orchestra, score), "path": folder.path().join("a.csd") })))?;
        plugin.process(4096, &[(0, [0x90, 60, 99]), (4090, [0x80, 60, 0])])?;
        assert_eq!(plugin.output[0].iter().rev().nth(100), Some(&level));
    }
    Ok(())
}

#[test]
fn a_free_preset_starts_from_its_top_over_a_drone() -> Result<()> {
    let orchestra = "instr 1\naOut = 0.25\noutch 2, aOut\nendin\ninstr 2\naClick mpulse 0.5, 0\noutch 1, aClick\nendin";
    for (drone, comment) in
        [("i 1 0 z", ""), ("i 1 0 100", ""), ("i 1 0 100", "; another orchestra")]
    {
        let mut plugin = playing(orchestra, drone, 48_000.0)?;
        plugin.set_parameter("Clock", 2.0)?;
        plugin.run(48_000, 480)?;
        plugin.load_patch(&csd(&format!("{orchestra}\n{comment}"), "i 2 0 0.01\ni 2 0.1 0.01"))?;
        plugin.run(9600, 480)?;
        assert_eq!(onsets(&heard(&mut plugin, 0)?), [48_000, 52_800], "{drone} {comment}");
        assert_eq!(plugin.output[1].last(), Some(&0.0));
    }
    Ok(())
}

#[test]
fn the_host_learns_names_and_values_with_no_window() -> Result<()> {
    let mut plugin = playing("", "", 48_000.0)?;
    plugin.take_requests();
    plugin.load_patch(&csd("chn_k \"cutoff\", 1, 2, 250, 0, 1000", ""))?;
    let requests = Requests { callback: false, ..plugin.take_requests() };
    assert_eq!(requests, Requests { new_names: true, new_values: true, ..Requests::default() });
    let ((_, name, default), value) =
        (plugin.parameter_info("Slot 1")?, plugin.parameter_value("Slot 1")?);
    assert_eq!((name.as_str(), default, value), ("cutoff", 0.25, 0.25));
    assert_eq!(plugin.parameter_info("Slot 2")?.1, "Slot 2");
    Ok(())
}

#[test]
fn a_new_latency_is_asked_for_at_once_and_announced_in_activation() -> Result<()> {
    let mut plugin = playing("", "", 48_000.0)?;
    assert!(plugin.has_endless_tail()?);
    plugin.take_requests();
    plugin.load_patch(&csd("ksmps = 100", ""))?;
    let requests = plugin.take_requests();
    assert_eq!(
        (requests.restart, requests.new_latency, plugin.latency_samples()?),
        (true, false, 32)
    );
    plugin.activate(48_000.0)?;
    let requests = plugin.take_requests();
    assert_eq!(
        (requests.restart, requests.new_latency, plugin.latency_samples()?),
        (false, true, 100)
    );
    assert!(!requests.on_wrong_thread);
    Ok(())
}

#[test]
fn missing_ports_are_silence() -> Result<()> {
    let mut plugin =
        playing("instr 1\naIn, aOther ins\nouts aIn + 0.25, aOther\nendin", "i 1 0 z", 48_000.0)?;
    for channels in [[2, 0], [2, 1], [0, 2], [0, 2]] {
        plugin.channels = channels;
        plugin.process(256, &[])?;
    }
    assert!(plugin.output[0][512..].iter().all(|&sample| sample == 0.25));
    Ok(())
}
