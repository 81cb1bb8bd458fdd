//! Csound's flags, from `<CsOptions>` or a command line. Flags for devices and displays are
//! accepted and change nothing.

use crate::literals::leading_number;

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
    /// What `-r` has said. Unlike a host's rate, it keeps the header's `kr` and not its ksmps.
    pub flagged_rate_hz: Option<f64>,
    pub skipped_seconds: f64,
    /// For each track of the MIDI file, from the first.
    pub muted_tracks: Vec<bool>,
    pub has_raw_controllers: bool,
    pub starts_aftertouch_at_zero: bool,
    /// The share of full scale that `--limiter` holds the output to.
    pub limiter_level: Option<f64>,
    /// Notes run their init passes alone.
    pub initialises_only: bool,
    pub checks_syntax_only: bool,
    pub ignores_own_options: bool,
    /// The flags that would change the sound, the events or the file, and are not honoured.
    unhonoured: Vec<String>,
}

/// The short flags that take a value, attached or as the next word.
const LETTERS_WITH_VALUES: &str = "oiFrktmbBMQLxjUO";

const UNHONOURED: [&str; 21] = [
    "cscore",
    "extract-score",
    "score-in",
    "midioutfile",
    "utility",
    "opcode-lib",
    "opcode-dir",
    "sinesize",
    "daemon",
    "port",
    "dither",
    "dither-triangular",
    "dither-uniform",
    "noheader",
    "au",
    "ircam",
    "ogg",
    "mpeg",
    "orc",
    "+input_stream",
    "+output_stream",
];

/// The highest p-field that a MIDI route can name.
const MAX_ROUTED_FIELD: usize = 1000;

fn positive(flag: &str, value: &str) -> Result<f64, String> {
    let number = leading_number(value).filter(|number| *number > 0.0 && number.is_finite());
    number.ok_or_else(|| format!("`{flag}` takes a positive number, not `{value}`"))
}

fn is_on(value: &str) -> bool {
    matches!(value.to_lowercase().as_str(), "" | "1" | "yes" | "on" | "true")
}

/// The words of `<CsOptions>`. Quotes may hold spaces, and a comment begins where a word would.
fn words_of(mut text: &str) -> Vec<String> {
    let mut words = Vec::new();
    loop {
        text = text.trim_start();
        let after = |end| text.split_once(end).map_or("", |(_, after)| after);
        match text.as_bytes() {
            [] => return words,
            [b';' | b'#', ..] | [b'/', b'/', ..] => text = after("\n"),
            [b'/', b'*', ..] => text = after("*/"),
            _ => {
                let (mut word, mut is_quoted) = (String::new(), false);
                let ends_word = |letter: char| {
                    is_quoted ^= letter == '"';
                    let starts_comment = letter == ';' && !word.contains('=');
                    let is_end = letter == '\n'
                        || (!is_quoted && (letter.is_whitespace() || starts_comment));
                    word.extend(Some(letter).filter(|&letter| !is_end && letter != '"'));
                    is_end
                };
                text = &text[text.find(ends_word).unwrap_or(text.len())..];
                words.push(word);
            }
        }
    }
}

/// The name, unless it is one of Csound's for a device.
fn file_name(value: &str, device: &str) -> Option<String> {
    let is_device = value.strip_prefix(device).is_some_and(|rest| {
        rest.starts_with(':') || rest.bytes().all(|byte| byte.is_ascii_digit())
    });
    (!is_device && !value.starts_with("devaudio") && value != "null").then(|| value.to_owned())
}

impl Options {
    /// Reads flags as `<CsOptions>` holds them. As in Csound a wrong one is left out; the result says
    /// which, and which are not honoured.
    pub(crate) fn read_text(&mut self, text: &str) -> Vec<String> {
        let words = words_of(text);
        let (mut words, mut slips) = (words.iter().map(String::as_str), Vec::new());
        while let Some(word) = words.next() {
            slips.extend(
                self.read_word(word, &mut words).err().map(|slip| slip + "; it is ignored"),
            );
        }
        slips.extend(self.take_warnings());
        slips
    }

    /// One for each flag read so far that is not honoured.
    pub fn take_warnings(&mut self) -> Vec<String> {
        self.unhonoured.drain(..).map(|flag| format!("Endop does not honour `{flag}`")).collect()
    }

    /// Reads flags over those read before, and gives the words that are not flags.
    pub fn read<'a>(
        &mut self,
        words: impl IntoIterator<Item = &'a str>,
    ) -> Result<Vec<&'a str>, String> {
        let (mut words, mut others) = (words.into_iter(), Vec::new());
        while let Some(word) = words.next() {
            if !self.read_word(word, &mut words)? {
                others.push(word);
            }
        }
        Ok(others)
    }

    /// Says whether it is a flag.
    fn read_word<'a>(
        &mut self,
        word: &'a str,
        words: &mut impl Iterator<Item = &'a str>,
    ) -> Result<bool, String> {
        let long =
            word.strip_prefix("--").or(word.strip_prefix('-').filter(|rest| rest.starts_with('+')));
        match (long, word.strip_prefix('-')) {
            (Some(long), _) => {
                let (name, value) = long.split_once('=').unwrap_or((long, ""));
                self.read_long(name, value)?;
            }
            // A common slip for `--realtime`.
            (_, Some("realtime")) => {}
            (_, Some(letters)) if !letters.is_empty() => self.read_letters(letters, words)?,
            _ => return Ok(false),
        }
        Ok(true)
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
            'c' => ("format", "schar"),
            '8' => ("format", "uchar"),
            'a' => ("format", "alaw"),
            'u' => ("format", "ulaw"),
            'I' => ("i-only", ""),
            'C' | 'x' | 'L' | 'U' | 'Z' | 'J' | 'h' => {
                self.unhonoured.push(format!("-{letter}"));
                return Ok(());
            }
            _ => return Ok(()),
        };
        self.read_long(name, value)
    }

    fn read_long(&mut self, name: &str, value: &str) -> Result<(), String> {
        let flag = &format!("{}{name}", if name.starts_with('+') { "-" } else { "--" });
        let number = || positive(flag, value).map(Some);
        let count = || positive(flag, value).map(|count| Some((count as usize).max(1)));
        match name.split_once(':').unwrap_or((name, "")) {
            ("output", _) => self.output = file_name(value, "dac"),
            ("input", _) => self.input = file_name(value, "adc"),
            ("midifile", _) => self.midi_file = Some(value.to_owned()),
            ("sample-rate", _) => {
                (self.sample_rate_hz, self.flagged_rate_hz) = (number()?, number()?)
            }
            ("control-rate", _) => self.control_rate_hz = number()?,
            ("ksmps", _) => self.ksmps = count()?,
            ("nchnls", _) => self.output_channels = count()?,
            ("nchnls_i", _) => self.input_channels = count()?,
            ("0dbfs", _) => self.zero_dbfs = number()?,
            ("tempo", _) => self.tempo_bpm = number().unwrap_or_default(),
            ("+skip_seconds", _) => {
                self.skipped_seconds = number().unwrap_or_default().unwrap_or(0.0)
            }
            ("+mute_tracks", _) => {
                self.muted_tracks = value.chars().map(|track| track == '1').collect()
            }
            ("+raw_controller_mode", _) => self.has_raw_controllers = is_on(value),
            ("+ignore_csopts", _) => self.ignores_own_options = is_on(value),
            ("aft-zero", _) => self.starts_aftertouch_at_zero = true,
            ("limiter", _) => {
                let level = if value.is_empty() { Some(0.5) } else { leading_number(value) };
                self.limiter_level = level.filter(|&level| level > 0.0 && level <= 1.0);
            }
            ("i-only", _) => (self.initialises_only, self.writes_no_sound) = (true, true),
            ("syntax-check-only", _) => self.checks_syntax_only = true,
            (name, _) if UNHONOURED.contains(&name) => self.unhonoured.push(flag.clone()),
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
            "schar" => self.format = Some(SampleFormat::Signed8),
            "uchar" => self.format = Some(SampleFormat::Unsigned8),
            "alaw" => self.format = Some(SampleFormat::ALaw),
            "ulaw" => self.format = Some(SampleFormat::MuLaw),
            _ => self.unhonoured.push(format!("--format={format}")),
        }
    }

    fn route(&mut self, route: MidiRoute, flag: &str, value: &str) -> Result<(), String> {
        let field = leading_number(value)
            .map(|field| field as usize)
            .filter(|field| (1..=MAX_ROUTED_FIELD).contains(field));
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
