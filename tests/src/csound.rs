//! Runs the reference program.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail};

use crate::rendering::{Audio, COMPARED_SECONDS};

pub const FLAGS: [&str; 5] = ["-d", "-m0", "-+rtaudio=null", "-+rtmidi=null", "--format=au:double"];
const TIME_LIMIT_SECONDS: &str = "120";
const AU_HEADER_BYTES: usize = 24;

pub struct Reference {
    pub audio: Audio,
    pub printed: String,
}

/// The piece without the options that would make Csound wait for a device or write nothing.
pub fn without_devices(text: &[u8]) -> Vec<u8> {
    let text: String = text.iter().map(|&byte| char::from(byte)).collect();
    let (options, rest) = text.split_at(text.find("</CsOptions>").unwrap_or(0));
    let is_device = |word: &str| {
        word == "-n"
            || word == "adc"
            || ["-iadc", "-M", "-Q"].iter().any(|flag| word.starts_with(flag))
    };
    let options = options.replace("-i adc", "");
    let kept = options
        .split_inclusive(char::is_whitespace)
        .map(|word| if is_device(word.trim()) { &word[word.trim_end().len()..] } else { word });
    kept.chain([rest]).flat_map(str::chars).map(|letter| letter as u8).collect()
}

/// The first seconds of Csound's render. It is made once, and kept under `target/`.
pub fn reference(piece: &Path) -> Result<Reference> {
    reference_of(&std::fs::read(piece)?, piece.parent().context("a piece is in a folder")?)
}

/// The same for a text whose files are in `folder`.
pub fn reference_of(text: &[u8], folder: &Path) -> Result<Reference> {
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    let cache = crate::target_folder().join("csound");
    let kept = cache.join(format!("{:016x}", hasher.finish()));
    let (sound_path, log_path) = (kept.with_extension("au"), kept.with_extension("log"));
    if !sound_path.exists() {
        std::fs::create_dir_all(&cache)?;
        let copy = tempfile::Builder::new().suffix(".csd").tempfile_in(&cache)?;
        std::fs::write(&copy, without_devices(text))?;
        let (log, sound) =
            (tempfile::NamedTempFile::new_in(&cache)?, tempfile::NamedTempFile::new_in(&cache)?);
        let mut command = Command::new("timeout");
        command
            .args(["--foreground", "--kill-after=0.2", TIME_LIMIT_SECONDS, "csound"])
            .args(FLAGS)
            .args(["-o", "stdout"])
            .arg(copy.path());
        command.current_dir(folder);
        let mut child =
            command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(log.reopen()?).spawn()?;
        let mut output = child.stdout.take().context("the output is piped")?;
        let mut bytes = Vec::new();
        output.by_ref().take(AU_HEADER_BYTES as u64).read_to_end(&mut bytes)?;
        if let Some([start, _, _, rate_hz, channels]) = header(&bytes) {
            let wanted =
                start - AU_HEADER_BYTES + (COMPARED_SECONDS as usize) * rate_hz * channels * 8;
            if output.by_ref().take(wanted as u64).read_to_end(&mut bytes)? == wanted {
                // Csound would spin for ever on a closed pipe. `timeout` passes the signal on.
                Command::new("kill").arg(child.id().to_string()).status()?;
            }
        }
        child.wait()?;
        std::fs::write(&sound, bytes)?;
        log.persist(&log_path)?;
        sound.persist(&sound_path)?;
    }
    read(&std::fs::read(sound_path)?, &std::fs::read(log_path)?)
}

fn header(bytes: &[u8]) -> Option<[usize; 5]> {
    let words = bytes.get(4..AU_HEADER_BYTES)?.as_chunks().0;
    Some(std::array::from_fn(|index| u32::from_be_bytes(words[index]) as usize))
}

/// `mp3scal` prints a line on standard output, so a note at the very start puts one ahead of the samples.
fn without_stray_lines(mut samples: &[u8]) -> &[u8] {
    while samples.starts_with(b"fftsize = ")
        && let Some(end) = samples.iter().position(|&byte| byte == b'\n')
    {
        samples = &samples[end + 1..];
    }
    samples
}

/// From an AU file of doubles, which is in orchestra units, and what Csound has printed.
pub fn read(sound: &[u8], log: &[u8]) -> Result<Reference> {
    let log = String::from_utf8_lossy(log);
    let mut parts = log.split('\x1b');
    let printed: String = parts
        .next()
        .into_iter()
        .chain(parts.map(|part| part.split_once('m').map_or(part, |(_, text)| text)))
        .collect();
    let Some([start, _, _, rate_hz, channels]) = header(sound) else {
        bail!("csound has made no sound:\n{printed}")
    };
    let level = printed
        .split_once("0dBFS level = ")
        .and_then(|(_, rest)| rest.split([',', '\n']).next()?.trim().parse().ok());
    let level: f64 = level.context("csound has not printed its 0dBFS level")?;
    let samples: Vec<_> = without_stray_lines(sound.get(start..).unwrap_or_default())
        .as_chunks()
        .0
        .iter()
        .map(|&bytes| f64::from_be_bytes(bytes) / level)
        .collect();
    Ok(Reference { audio: Audio::from_interleaved(rate_hz as f64, channels, &samples), printed })
}
