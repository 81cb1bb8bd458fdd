//! The VST3, with all that hosts do at the edges of the rules.

use std::collections::BTreeSet;

use anyhow::Result;
use endop_host::vst3::Vst::RestartFlags_::{
    kLatencyChanged, kParamTitlesChanged, kParamValuesChanged,
};
use endop_host::vst3::Vst::{Event, Event_, Event__type0, NoteExpressionValueEvent};
use endop_host::vst3::{Bus, Plugin, note};
use endop_tests::bundle::{csd, project_of, vst3};

use crate::onsets;

fn playing(orchestra: &str, score: &str) -> Result<Plugin> {
    let mut plugin = vst3()?;
    plugin.load_patch(&csd(orchestra, score))?;
    plugin.activate(false)?;
    Ok(plugin)
}

#[test]
fn instances_can_be_removed_just_after_automation() -> Result<()> {
    for _ in 0..20 {
        let mut plugins = vec![playing("", "")?, playing("", "")?];
        while let Some(mut plugin) = plugins.pop() {
            let ids = plugin.parameters().into_iter().skip(5).take(128).map(|(id, ..)| id);
            plugin.changes = ids.map(|id| (id, 0.5)).collect();
            plugin.process(64)?;
            assert_eq!(plugin.parameter("Slot 128")?.2, 0.5);
        }
    }
    Ok(())
}

#[test]
fn missing_buffers_are_silence_and_time_goes_on() -> Result<()> {
    let orchestra =
        "instr 1\naIn, aOther ins\naTime = timeinstk() / 64\nouts aIn + aTime, aOther\nendin";
    for bus in [Bus::Absent, Bus::NoChannels, Bus::NullList, Bus::NullChannels] {
        let mut plugin = playing(orchestra, "i 1 0 z")?;
        for buses in [[Bus::Stereo, bus], [bus, bus], [bus, Bus::Stereo], [bus, Bus::Stereo]] {
            plugin.buses = buses;
            plugin.process(64)?;
        }
        assert_eq!(plugin.output[255], 7.0 / 64.0, "{bus:?}");
    }
    Ok(())
}

#[test]
fn a_note_off_in_a_block_of_no_samples_ends_its_note() -> Result<()> {
    let mut plugin = playing("instr 1\naOut = 0.5\nouts aOut, aOut\nendin", "")?;
    for (len, event) in
        [(100, Some(note(0, true, 60, -1))), (0, Some(note(0, false, 60, -1))), (200, None)]
    {
        plugin.events.extend(event);
        plugin.process(len)?;
    }
    assert_eq!(onsets(&plugin.output).len(), 100);
    Ok(())
}

#[test]
fn program_changes_controllers_and_the_bend_arrive() -> Result<()> {
    let orchestra = "instr 1\nendin\ninstr 3\naOut = pchbend:k(0, 1) / 2 + midic7:k(1, 0, 1) / 8\nouts aOut, aOut\nendin";
    let mut plugin = playing(orchestra, "")?;
    let ids = plugin.parameters().into_iter().map(|(id, ..)| id).collect::<BTreeSet<_>>();
    assert_eq!(ids.len(), plugin.parameters().len());
    for (controller, position) in [(130, 2.0 / 127.0), (129, 12_288.0 / 16_383.0), (1, 1.0)] {
        let id = plugin.midi_parameter(0, controller)?;
        assert!(ids.contains(&id));
        plugin.changes.push((id, position));
    }
    plugin.events.push(note(0, true, 60, -1));
    plugin.process(100)?;
    assert_eq!(plugin.output[99], 0.375);
    Ok(())
}

#[test]
fn a_tuning_expression_bends_the_note_with_its_id() -> Result<()> {
    let mut plugin = playing("instr 1\naOut = cpsmidib:k() / 2000\nouts aOut, aOut\nendin", "")?;
    let octave_up = NoteExpressionValueEvent { typeId: 2, noteId: 5, value: 0.5 + 12.0 / 240.0 };
    let (kind, content) = (
        Event_::EventTypes_::kNoteExpressionValueEvent as u16,
        Event__type0 { noteExpressionValue: octave_up },
    );
    plugin.events = vec![
        note(0, true, 69, 4),
        note(0, true, 69, 5),
        Event { r#type: kind, __field0: content, ..note(64, true, 0, 0) },
    ];
    plugin.process(200)?;
    assert_eq!([plugin.output[50], plugin.output[199]], [0.44, 0.66]);
    Ok(())
}

#[test]
fn the_host_learns_names_values_latency_and_tail_before_any_block() -> Result<()> {
    let mut plugin = vst3()?;
    plugin.load_patch(&csd("ksmps = 100\nchn_k \"cutoff\", 1, 2, 250, 0, 1000", ""))?;
    assert_eq!(
        plugin.take_restarts()?,
        kLatencyChanged | kParamTitlesChanged | kParamValuesChanged
    );
    let (id, title, position) = plugin.parameter("Slot 1")?;
    assert_eq!(
        (title.as_str(), position, plugin.latency_and_tail_samples()),
        ("cutoff", 0.25, [100, u32::MAX])
    );
    plugin.set_in_controller(id, 0.75)?;
    plugin.activate(false)?;
    plugin.process(512)?;
    assert_eq!((plugin.parameter("Slot 1")?.2, plugin.take_restarts()?), (0.75, 0));
    Ok(())
}

#[test]
fn the_first_bounce_has_all_its_samples_and_equals_the_second() -> Result<()> {
    let (mut plugin, mut bounces) = (vst3()?, Vec::new());
    plugin.restore(&project_of("drums", |text| text)?)?;
    plugin.transport.is_playing = true;
    for _ in 0..2 {
        plugin.activate(true)?;
        plugin.transport.locate(0.0);
        (0..14).try_for_each(|_| plugin.process(4096))?;
        bounces.push(std::mem::take(&mut plugin.output));
    }
    assert!(bounces[0] == bounces[1]);
    assert!(
        (1..=4)
            .all(|hit| bounces[0][12_000 * hit + 32..][..100].iter().any(|&sample| sample != 0.0))
    );
    Ok(())
}

#[test]
fn the_orchestras_midi_goes_out_as_events() -> Result<()> {
    let mut plugin =
        playing("alwayson 1\ninstr 1\nnoteon 1, 60, 127\nmidiout_i 192, 2, 5, 99\nendin", "")?;
    plugin.process(100)?;
    let [pressed, program] = plugin.sent[..] else {
        anyhow::bail!("{} events were sent", plugin.sent.len())
    };
    // SAFETY: these are the kinds of event that a note-on and a program change must give.
    let (note, change) = unsafe { (pressed.__field0.noteOn, program.__field0.midiCCOut) };
    assert_eq!((pressed.r#type, pressed.sampleOffset, note.pitch, note.velocity), (0, 32, 60, 1.0));
    assert_eq!(
        (program.r#type, change.controlNumber, change.channel, change.value, change.value2),
        (65_535, 130, 1, 5, 0)
    );
    Ok(())
}
