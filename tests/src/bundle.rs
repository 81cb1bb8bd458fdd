//! The bundled plugin, for tests that go through a host.

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use anyhow::Result;
use endop_host::Plugin;
use serde_json::{Value, json};

/// Built in the dev profile, in which an allocation on the audio thread ends the process.
/// `ENDOP_BUNDLE` names another one to test.
static BUNDLE: LazyLock<PathBuf> = LazyLock::new(|| {
    if let Some(bundle) = std::env::var_os("ENDOP_BUNDLE") {
        return bundle.into();
    }
    let mut command = Command::new(env!("CARGO"));
    for (name, _) in std::env::vars()
        .filter(|(name, _)| name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_"))
    {
        command.env_remove(name);
    }
    let status =
        command.args(["xtask", "bundle", "--dev"]).current_dir(crate::tests_folder()).status();
    assert!(status.is_ok_and(|status| status.success()), "the plugin does not build");
    crate::target_folder().join("dev-bundle/bundled/Endop.clap")
});

pub fn plugin() -> Result<Plugin> {
    Plugin::load(&BUNDLE)
}

pub fn vst3() -> Result<endop_host::vst3::Plugin> {
    endop_host::vst3::Plugin::load(&BUNDLE)
}

/// The state of a project with a piece of `tests/plugin_pieces/`, or with other text in its place.
pub fn project_of(name: &str, change: impl FnOnce(String) -> String) -> Result<Value> {
    let path = crate::tests_folder().join("plugin_pieces").join(name).with_extension("csd");
    let text = change(std::fs::read_to_string(&path)?);
    Ok(endop_host::state_of(&json!({ "format": 1, "csd": text, "path": path })))
}

/// A stereo piece with a full scale of 1 and a ksmps of 32, unless its orchestra says otherwise.
pub fn csd(orchestra: &str, score: &str) -> String {
    format!(
        "<CsoundSynthesizer>\n<CsOptions>\n--midi-key=4 --midi-velocity=5\n</CsOptions>\n<CsInstruments>\n\
         sr = 48000\nksmps = 32\nnchnls = 2\n0dbfs = 1\n{orchestra}\n</CsInstruments>\n<CsScore>\n{score}\n</CsScore>\n</CsoundSynthesizer>\n"
    )
}

/// An active plugin with this piece, and a stopped transport.
pub fn playing(orchestra: &str, score: &str, sample_rate_hz: f64) -> Result<Plugin> {
    let mut plugin = plugin()?;
    plugin.load_patch(&csd(orchestra, score))?;
    plugin.activate(sample_rate_hz)?;
    Ok(plugin)
}

/// One channel of all that it has played, without its latency.
pub fn heard(plugin: &mut Plugin, channel: usize) -> Result<Vec<f32>> {
    let latency_samples = plugin.latency_samples()?;
    Ok(plugin.output[channel][latency_samples..].to_vec())
}
