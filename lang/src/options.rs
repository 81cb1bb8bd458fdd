//! Csound's flags, from `<CsOptions>` or a command line. Flags for devices and displays are
//! accepted and change nothing.

use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SampleFormat {
    Signed8,
    Unsigned8,
    ALaw,
    MuLaw,
    Int16,
    Int24,
    Int32,
    Float32,
    Float64,
}

/// What of a MIDI note goes into a p-field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MidiRoute {
    Key,
    KeyAsHz,
    KeyAsOctave,
    KeyAsPitchClass,
    Velocity,
    VelocityAsAmplitude,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// A file; `-odac` and the like leave it empty.
    pub output: Option<String>,
    pub input: Option<String>,
    pub midi_file: Option<String>,
    pub format: Option<SampleFormat>,
    pub writes_aiff: bool,
    pub writes_no_sound: bool,
    pub ends_with_midi_file: bool,
    pub is_sample_accurate: bool,
    pub sample_rate_hz: Option<f64>,
    pub control_rate_hz: Option<f64>,
    pub ksmps: Option<usize>,
    pub output_channels: Option<usize>,
    pub input_channels: Option<usize>,
    pub zero_dbfs: Option<f64>,
    /// Replaces the score's `t` statements.
    pub tempo_bpm: Option<f64>,
    pub orchestra_macros: Vec<(String, String)>,
    pub score_macros: Vec<(String, String)>,
    pub environment: Vec<(String, String)>,
    /// From `--strset`.
    pub numbered_texts: Vec<(u32, String)>,
    /// Each with the number of its p-field.
    pub midi_routes: Vec<(MidiRoute, usize)>,
}

/// The short flags that take a value, attached or as the next word.
const LETTERS_WITH_VALUES: &str = "oiFrktmbBMQLxjUO";

/// The highest p-field that a MIDI route can name.
const MAX_ROUTED_FIELD: usize = 1000;

fn positive<T: FromStr + PartialOrd + Default>(
    flag: &str,
    value: &str,
) -> Result<Option<T>, String> {
    let number = value.parse().ok().filter(|number| *number > T::default());
    number.map(Some).ok_or_else(|| format!("`{flag}` takes a positive number, not `{value}`"))
}

/// The name, unless it is one of Csound's for a device.
fn file_name(value: &str, device: &str) -> Option<String> {
    let is_device = value.strip_prefix(device).is_some_and(|rest| {
        rest.starts_with(':') || rest.bytes().all(|byte| byte.is_ascii_digit())
    });
    (!is_device && !value.starts_with("devaudio") && value != "null").then(|| value.to_owned())
}

impl Options {
    /// Reads flags as `<CsOptions>` holds them: with comments, and quotes around spaces.
    pub(crate) fn read_text(&mut self, text: &str) -> Result<(), String> {
        let mut words = Vec::new();
        let uncommented = text.split("/*").enumerate().map(|(index, part)| match index {
            0 => part,
            _ => part.split_once("*/").map_or("", |(_, after)| after),
        });
        for line in uncommented.flat_map(str::lines) {
            let (mut word, mut is_quoted) = (String::new(), false);
            for letter in line.chars() {
                match letter {
                    '"' => is_quoted = !is_quoted,
                    ';' | '#' if !is_quoted => break,
                    ' ' | '\t' if !is_quoted => words.push(std::mem::take(&mut word)),
                    _ => word.push(letter),
                }
            }
            words.push(word);
        }
        self.read(words.iter().map(String::as_str).filter(|word| !word.is_empty())).map(drop)
    }

    /// Reads flags over those read before, and gives the words that are not flags.
    pub fn read<'a>(
        &mut self,
        words: impl IntoIterator<Item = &'a str>,
    ) -> Result<Vec<&'a str>, String> {
        let (mut words, mut others) = (words.into_iter(), Vec::new());
        while let Some(word) = words.next() {
            if let Some(long) = word.strip_prefix("--") {
                let (name, value) = long.split_once('=').unwrap_or((long, ""));
                self.read_long(name, value)?;
            } else if let Some(letters) =
                word.strip_prefix('-').filter(|letters| !letters.is_empty())
            {
                self.read_letters(letters, &mut words)?;
            } else {
                others.push(word);
            }
        }
        Ok(others)
    }

    /// Reads a run of short flags, such as `dWo` from `-dWo out.wav`.
    fn read_letters<'a>(
        &mut self,
        letters: &'a str,
        words: &mut impl Iterator<Item = &'a str>,
    ) -> Result<(), String> {
        let mut letters = letters.chars();
        // The rest of the word belongs to `-+` and `-H`, which change nothing.
        while let Some(letter) = letters.next().filter(|letter| !matches!(letter, '+' | 'H')) {
            if LETTERS_WITH_VALUES.contains(letter) {
                let value = match letters.as_str() {
                    "" => words.next().ok_or(format!("`-{letter}` takes a value"))?,
                    attached => attached,
                };
                return self.read_short(letter, value);
            }
            self.read_short(letter, "")?;
        }
        Ok(())
    }

    fn read_short(&mut self, letter: char, value: &str) -> Result<(), String> {
        let (name, value) = match letter {
            'o' => ("output", value),
            'i' => ("input", value),
            'F' => ("midifile", value),
            'r' => ("sample-rate", value),
            'k' => ("control-rate", value),
            't' => ("tempo", value),
            'n' => ("nosound", ""),
            'T' => ("terminate-on-midi", ""),
            'W' => ("format", "wav"),
            'A' => ("format", "aiff"),
            's' => ("format", "short"),
            '3' => ("format", "24bit"),
            'l' => ("format", "long"),
            'f' => ("format", "float"),
            _ => return Ok(()),
        };
        self.read_long(name, value)
    }

    fn read_long(&mut self, name: &str, value: &str) -> Result<(), String> {
        let flag = &format!("--{name}");
        match name.split_once(':').unwrap_or((name, "")) {
            ("output", _) => self.output = file_name(value, "dac"),
            ("input", _) => self.input = file_name(value, "adc"),
            ("midifile", _) => self.midi_file = Some(value.to_owned()),
            ("sample-rate", _) => self.sample_rate_hz = positive(flag, value)?,
            ("control-rate", _) => self.control_rate_hz = positive(flag, value)?,
            ("ksmps", _) => self.ksmps = positive(flag, value)?,
            ("nchnls", _) => self.output_channels = positive(flag, value)?,
            ("nchnls_i", _) => self.input_channels = positive(flag, value)?,
            ("0dbfs", _) => self.zero_dbfs = positive(flag, value)?,
            ("tempo", _) => self.tempo_bpm = positive(flag, value).unwrap_or_default(),
            ("nosound", _) => self.writes_no_sound = true,
            ("terminate-on-midi", _) => self.ends_with_midi_file = true,
            ("sample-accurate", _) => self.is_sample_accurate = true,
            ("wave", _) => self.writes_aiff = false,
            ("aiff", _) => self.writes_aiff = true,
            ("format", _) => value.split(':').for_each(|format| self.read_format(format)),
            ("omacro", name) => self.orchestra_macros.push((name.to_owned(), value.to_owned())),
            ("smacro", name) => self.score_macros.push((name.to_owned(), value.to_owned())),
            ("env", name) => {
                self.environment.push((name.trim_end_matches('+').to_owned(), value.to_owned()))
            }
            (name, _) if name.starts_with("strset") => {
                let number = name["strset".len()..].parse();
                let number = number
                    .map_err(|_| format!("`{flag}` needs a number, as in `--strset1=text`"))?;
                self.numbered_texts.push((number, value.to_owned()));
            }
            ("midi-key", _) => self.route(MidiRoute::Key, flag, value)?,
            ("midi-key-cps", _) => self.route(MidiRoute::KeyAsHz, flag, value)?,
            ("midi-key-oct", _) => self.route(MidiRoute::KeyAsOctave, flag, value)?,
            ("midi-key-pch", _) => self.route(MidiRoute::KeyAsPitchClass, flag, value)?,
            ("midi-velocity", _) => self.route(MidiRoute::Velocity, flag, value)?,
            ("midi-velocity-amp", _) => self.route(MidiRoute::VelocityAsAmplitude, flag, value)?,
            _ => {}
        }
        Ok(())
    }

    fn read_format(&mut self, format: &str) {
        match format {
            "wav" => self.writes_aiff = false,
            "aiff" => self.writes_aiff = true,
            "short" => self.format = Some(SampleFormat::Int16),
            "24bit" => self.format = Some(SampleFormat::Int24),
            "long" => self.format = Some(SampleFormat::Int32),
            "float" => self.format = Some(SampleFormat::Float32),
            "double" => self.format = Some(SampleFormat::Float64),
            _ => {}
        }
    }

    fn route(&mut self, route: MidiRoute, flag: &str, value: &str) -> Result<(), String> {
        let field = value.parse().ok().filter(|field| (1..=MAX_ROUTED_FIELD).contains(field));
        let field = field
            .ok_or_else(|| format!("`{flag}` takes the number of a p-field, not `{value}`"))?;
        self.midi_routes.push((route, field));
        Ok(())
    }

    /// The folders of a search path such as `INCDIR`, from `--env` and then from the environment.
    pub fn search_path(&self, variable: &str) -> Vec<std::path::PathBuf> {
        let own = self
            .environment
            .iter()
            .filter(|(name, _)| name == variable)
            .map(|(_, value)| value.clone());
        let lists: Vec<_> = own.chain(std::env::var(variable).ok()).collect();
        lists.iter().flat_map(|list| list.split(';')).flat_map(std::env::split_paths).collect()
    }
}
