use anyhow::Result;
use endop_host::Plugin;
use endop_tests::bundle::{csd, playing, plugin};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

fn level_of(expression: &str) -> String {
    format!("alwayson 1\ninstr 1\naLevel = {expression}\nouts aLevel, aLevel\nendin")
}

/// What it plays once any cross-fade is over.
fn level(plugin: &mut Plugin) -> Result<f32> {
    plugin.run(4096, 512)?;
    Ok(plugin.output[0][plugin.output[0].len() - 1])
}

fn with_patch(patch: &str) -> Value {
    json!({ "version": "", "params": {}, "fields": { "patch": patch } })
}

fn saved_patch(plugin: &mut Plugin) -> Result<Value> {
    Ok(serde_json::from_str(plugin.save()?["fields"]["patch"].as_str().unwrap())?)
}

#[test]
fn a_state_of_format_1_opens_whole() -> Result<()> {
    let fixture: Value = serde_json::from_str(include_str!("../../fixtures/state-format-1.json"))?;
    let mut plugin = plugin()?;
    plugin.restore(&fixture)?;
    plugin.activate(48_000.0)?;
    assert_eq!(level(&mut plugin)?, 0.375);
    assert_eq!(
        [
            plugin.parameter_text("Slot 7")?,
            plugin.parameter_text("Clock")?,
            plugin.parameter_text("Loop")?
        ],
        ["level: 0.75", "Score tempo", "8 beats"]
    );
    assert_eq!(
        saved_patch(&mut plugin)?,
        serde_json::from_str::<Value>(fixture["fields"]["patch"].as_str().unwrap())?
    );
    Ok(())
}

#[test]
fn includes_are_saved_with_the_project() -> Result<()> {
    let folder = tempfile::tempdir()?;
    std::fs::write(folder.path().join("level.inc"), "giLevel = 0.25")?;
    let text = csd(&format!("#include \"level.inc\"\n{}", level_of("giLevel")), "");
    let mut first = plugin()?;
    first.restore(&with_patch(
        &json!({ "format": 1, "csd": text, "path": folder.path().join("a.csd") }).to_string(),
    ))?;
    let state = first.save()?;
    drop(folder);
    let mut second = plugin()?;
    second.activate(48_000.0)?;
    second.restore(&state)?;
    assert_eq!(level(&mut second)?, 0.25);
    Ok(())
}

#[test]
fn any_text_is_saved_as_typed() -> Result<()> {
    let (mut plugin, mut random) = (plugin()?, Xoshiro256PlusPlus::seed_from_u64(3));
    for _ in 0..30 {
        let text: String = (0..200)
            .map(|_| {
                if random.random_bool(0.5) {
                    random.random::<char>()
                } else {
                    random.random_range('\0'..='~')
                }
            })
            .collect();
        plugin.load_patch(&text)?;
        assert_eq!(saved_patch(&mut plugin)?["csd"], text);
    }
    Ok(())
}

#[test]
fn damaged_and_newer_states_are_silent_and_saved_back_untouched() -> Result<()> {
    for patch in [
        r#"{"format": 1, "csd": "<CsInst"#,
        r#"{"format":  2, "csd": "", "new": [1]}"#,
        r#"{"csd": 5}"#,
    ] {
        let mut plugin = playing(&level_of("0.5"), "", 48_000.0)?;
        assert_eq!(level(&mut plugin)?, 0.5);
        plugin.restore(&with_patch(patch))?;
        assert_eq!(level(&mut plugin)?, 0.0);
        assert_eq!(plugin.save()?["fields"]["patch"], patch);
    }
    Ok(())
}

#[test]
fn a_declared_channel_takes_a_slot_with_its_range_and_keeps_it() -> Result<()> {
    let (cutoff, steps) =
        ("chn_k \"cutoff\", 1, 3, 1000, 100, 10000\n", "chn_k \"steps\", \"r\", 1, 3, 1, 5\n");
    let body = level_of("chnget:k(\"cutoff\") / 1e4");
    let mut plugin = playing(&format!("{cutoff}chn_k \"meter\", 2\n{steps}{body}"), "", 48_000.0)?;
    assert_eq!(
        (level(&mut plugin)?, plugin.parameter_text("Slot 1")?, plugin.parameter_text("Slot 2")?),
        (0.1, "cutoff: 1000".into(), "steps: 3".into())
    );
    plugin.set_parameter("Slot 1", 1.0)?;
    assert_eq!(level(&mut plugin)?, 1.0);

    let (mut state, mut patch) = (plugin.save()?, saved_patch(&mut plugin)?);
    patch["csd"] = csd(&format!("chn_k \"first\", 1, 2, 0.5, 0, 2\n{cutoff}{body}"), "").into();
    state["fields"]["patch"] = patch.to_string().into();
    plugin.restore(&state)?;
    assert_eq!(
        (level(&mut plugin)?, plugin.parameter_text("Slot 1")?, plugin.parameter_text("Slot 3")?),
        (1.0, "cutoff: 10000".into(), "first: 0.5".into())
    );
    Ok(())
}

#[test]
fn cabbage_controls_become_parameters() -> Result<()> {
    let controls = r#"<Cabbage>
      form caption("A") size(400, 300)
      rslider bounds(0, 0, 50, 50), channel("gain"), range(0, 4, 1, 0.5, 0.01), text("Drive") ; a remark
      checkbox channel("on") value(1)
      combobox channel("wave"), items("Saw", "Square, wide", "Sine"), value(2)
      </Cabbage>
    "#;
    let mut plugin = plugin()?;
    plugin.load_patch(&(controls.to_owned() + &csd(&level_of("cabbageGetValue:k(\"gain\") / 16 + chnget:k(\"on\") / 4 + chnget:k(\"wave\") / 8"), "")))?;
    plugin.activate(48_000.0)?;
    assert_eq!(level(&mut plugin)?, 0.5625);
    assert_eq!(
        [
            plugin.parameter_text("Slot 1")?,
            plugin.parameter_text("Slot 2")?,
            plugin.parameter_text("Slot 3")?
        ],
        ["Drive: 1", "on: on", "wave: Square, wide"]
    );
    plugin.set_parameter("Slot 3", 0.0)?;
    plugin.set_parameter("Gain", 0.0)?;
    plugin.run(48_000, 512)?;
    assert!(level(&mut plugin)? < 1e-6 && plugin.parameter_text("Slot 3")? == "wave: Saw");
    Ok(())
}

#[test]
fn thirty_two_instances_live_side_by_side_on_four_threads() {
    let all_loaded = std::sync::Barrier::new(4);
    let host_eight = |thread: u8| -> Result<()> {
        let wanted = |index: usize| (f32::from(thread) * 8.0 + index as f32 + 1.0) / 64.0;
        let loaded: Result<Vec<_>> = (0..8)
            .map(|index| playing(&level_of(&wanted(index).to_string()), "", 48_000.0))
            .collect();
        all_loaded.wait();
        let mut plugins = loaded?;
        let states = plugins.iter_mut().map(Plugin::save).collect::<Result<Vec<_>>>()?;
        for (index, plugin) in plugins.iter_mut().enumerate() {
            assert_eq!(level(plugin)?, wanted(index));
            plugin.restore(&states[7 - index])?;
            assert_eq!(level(plugin)?, wanted(7 - index));
        }
        Ok(())
    };
    std::thread::scope(|scope| {
        for thread in 0..4 {
            scope.spawn(move || host_eight(thread).unwrap());
        }
    });
}
