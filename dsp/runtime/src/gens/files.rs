//! The GEN routines that read sound files, analyses and text files.

use endop_units::fault::{Outcome, require};
use endop_units::memory::Buffer;

use super::{GenCall, GenContext, copy_values};
use crate::files::{Folders, Load};
use crate::pvoc_files::PvocFile;
use crate::sound_files::{PaddedMp3, Sound};
use crate::values::{Key, MAX_TABLE_POINTS, Recording, Table, Text};

pub(super) const MAX_TEXT_FILE_BYTES: u64 = 256 << 20;
const MP3_BLOCK_FRAMES: usize = 1024;
const TRAJECTORY_POINTS_PER_SECOND: f64 = 100.0;

/// A number stands for its string from `strset`, or else for a file called `stem` with it as the extension.
pub(super) fn file_name(call: GenCall, stem: &str, context: &mut GenContext) -> Outcome<Text> {
    require!(!call.arguments.is_empty(), "this GEN routine needs a file's name");
    let (number, mut name) = (call.arguments[0], Text::default());
    match call.text.or_else(|| context.strings.get(number)) {
        Some(text) => name.set(context.pool, text)?,
        None => {
            name.push_fmt(context.pool, format_args!("{stem}.{}", number.round_ties_even() as i64))?
        }
    }
    Ok(name)
}

pub(super) fn sound(call: GenCall, context: &mut GenContext) -> Outcome<Table> {
    let [skip_seconds, format, channel] =
        [1, 2, 3].map(|index| call.arguments.get(index).copied().unwrap_or(0.0));
    let options = Sound::options((-format).round() as u32, 1, context.sample_rate_hz);
    let (name, channel) = (file_name(call, "soundin", context)?, channel.round() as usize);
    let sound = context.files.fetch::<Sound>(&name, options)?;
    require!(channel <= sound.channels, "\"{}\" has no channel {channel}", &*name);

    // A negative skip puts silence first.
    let skipped_frames = (skip_seconds * sound.sample_rate_hz).round();
    let silent_frames = (-skipped_frames) as u32 as usize;
    let skipped_samples = (skipped_frames as usize).saturating_mul(sound.channels);
    let (channels, stride) = if channel == 0 { (sound.channels, 1) } else { (1, sound.channels) };
    let samples = sound.samples.get(skipped_samples..).unwrap_or_default();
    let frames = silent_frames + samples.len() / sound.channels;
    // A deferred table has one more frame, whose last point is the guard point.
    let (mut table, finish) =
        call.blank(context.pool, Some(((frames + 1) * channels - 1).max(1)))?;
    let wanted = samples.iter().skip(channel.saturating_sub(1)).step_by(stride);
    for (point, &sample) in table.points_mut().iter_mut().skip(silent_frames * channels).zip(wanted)
    {
        *point = f64::from(sample) * context.zero_dbfs;
    }
    table.recording = Recording {
        sample_rate_hz: Some(sound.sample_rate_hz),
        channels,
        frames: frames.min(table.points().len() / channels),
        base_hz: sound.markers.base_hz,
        loops: sound.markers.loops,
    };
    Ok(finish.apply(table))
}

pub(super) fn mp3(call: GenCall, context: &mut GenContext) -> Outcome<Table> {
    let [skip_seconds, format] =
        [1, 2].map(|index| call.arguments.get(index).copied().unwrap_or(0.0));
    let (name, format) = (file_name(call, "soundin", context)?, format.round() as i32);
    require!((0..=4).contains(&format), "the format is from 0 to 4");
    let sound = &context.files.fetch::<PaddedMp3>(&name, [0; 4])?.0;
    // As in Csound, only a stereo file that is asked for as such makes a stereo table.
    let channels = if format == 2 { sound.channels } else { 1 };
    let (mut table, mut finish) = call.blank(context.pool, Some(sound.frames() * channels))?;
    finish.wraps &= call.size != 0.0;
    let frames = sound.samples.chunks_exact(sound.channels);
    let wanted = frames.skip((skip_seconds * sound.sample_rate_hz) as usize).flat_map(|frame| {
        let (left, right) = (frame[0], frame[frame.len() - 1]);
        let (pair, count) = match format {
            0 => ([left, right], frame.len()),
            1 => ([(left + right) / 2.0; 2], 1),
            2 => ([left, right], 2),
            3 => ([left; 2], 1),
            _ => ([right; 2], 1),
        };
        pair.into_iter().take(count)
    });
    // Left to the file's own stereo, Csound takes its blocks for mono and drops the second half of each.
    let (len, is_halved) = (table.len(), format == 0 && sound.channels == 2);
    let kept = wanted
        .enumerate()
        .filter(|(index, _)| !is_halved || (index / MP3_BLOCK_FRAMES).is_multiple_of(2));
    for (point, (_, sample)) in table.points_mut()[..len].iter_mut().zip(kept) {
        *point = f64::from((sample * 32_768.0).round() as i16) / 32_767.0 * context.zero_dbfs;
    }
    let sample_rate_hz = Some(sound.sample_rate_hz);
    table.recording = Recording { sample_rate_hz, channels, ..Recording::default() };
    Ok(finish.apply(table))
}

pub(super) fn mean_spectrum(call: GenCall, context: &mut GenContext) -> Outcome<Table> {
    let name = file_name(call, "soundin", context)?;
    let file = context.files.fetch::<PvocFile>(&name, [0; 4])?;
    let channel = call.arguments.get(1).map_or(0, |&channel| channel as usize);
    require!(channel <= file.channels, "\"{}\" has no channel {channel}", &*name);
    let (least, (mut table, finish)) = (file.analysis.bins() - 1, call.blank(context.pool, None)?);
    require!(table.len() >= least, "\"{}\" needs a table of at least {least} points", &*name);
    let share = 1.0 / file.frames() as f64;
    for channel in if channel == 0 { 0..file.channels } else { channel - 1..channel } {
        for index in 0..file.frames() {
            for (point, bin) in table.points_mut().iter_mut().zip(file.frame(index, channel)) {
                *point += f64::from(bin.amp) * share;
            }
        }
    }
    Ok(finish.apply(table))
}

/// The numbers in a text file, but for those on a line after `;`, `#` or `<`.
pub struct Numbers {
    pub values: Vec<f64>,
    /// Nothing follows the last.
    ends_in_number: bool,
}

impl Load for Numbers {
    fn load(name: &str, _: [u32; 4], folders: &Folders) -> Result<Self, String> {
        let bytes = folders.read(name, MAX_TEXT_FILE_BYTES)?;
        let text = String::from_utf8_lossy(&bytes);
        let lines = text.split(['\n', '\r']).filter_map(|line| line.split([';', '#', '<']).next());
        let words = lines.flat_map(|line| {
            line.split(|letter| !matches!(letter, '0'..='9' | '.' | '+' | '-' | 'e' | 'E'))
        });
        let values = words.filter_map(|word| word.trim_matches(['e', 'E']).parse().ok()).collect();
        let last_line = text.rsplit(['\n', '\r']).next().unwrap_or_default();
        let ends_in_number = last_line.ends_with(|last: char| last.is_ascii_digit() || last == '.')
            && !last_line.contains([';', '#', '<']);
        Ok(Self { values, ends_in_number })
    }
}

pub(super) fn numbers(call: GenCall, context: &mut GenContext) -> Outcome<Table> {
    let name = file_name(call, "soundin", context)?;
    let numbers = context.files.fetch::<Numbers>(&name, [0; 4])?;
    // When Csound counts the numbers, it misses one that ends the file.
    let missed = usize::from(call.size == 0.0 && numbers.ends_in_number);
    copy_values(call, context.pool, &numbers.values[..numbers.values.len().saturating_sub(missed)])
}

pub(super) fn trajectory(call: GenCall, context: &mut GenContext) -> Outcome<Table> {
    let name = file_name(call, "soundin", context)?;
    let numbers = context.files.fetch::<Numbers>(&name, [0; 4])?;
    let waypoints: &[[f64; 3]] = numbers.values.as_chunks().0;
    let places =
        waypoints.last().map_or(0.0, |[seconds, ..]| seconds * TRAJECTORY_POINTS_PER_SECOND);
    require!(places < (MAX_TABLE_POINTS / 4) as f64, "the trajectory is too long for a table");
    let mut values = Buffer::new();
    values.reset(context.pool, 2 * (places as usize + 1))?;
    let mut pairs = values.as_chunks_mut().0.iter_mut();
    for ends in waypoints.windows(2) {
        let count = ((ends[1][0] - ends[0][0]) * TRAJECTORY_POINTS_PER_SECOND).trunc();
        require!(count >= 0.0, "the times of a trajectory must be in rising order");
        for (index, pair) in pairs.by_ref().take(count as usize).enumerate() {
            *pair = [1, 2]
                .map(|axis| ends[0][axis] + (ends[1][axis] - ends[0][axis]) * index as f64 / count);
        }
    }
    // Csound leaves out the last y.
    if let Some(&[_, x, _]) = waypoints.last() {
        pairs.for_each(|pair| *pair = [x, 0.0]);
    }
    // Positions are neither normalised nor wrapped.
    let size = if call.size == 0.0 { values.len() as f64 } else { call.size.abs() };
    copy_values(GenCall { size: -size, routine: Key::Number(-1.0), ..call }, context.pool, &values)
}
