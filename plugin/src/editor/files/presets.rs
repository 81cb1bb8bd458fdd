//! The patches that come with Endop. They are the files in `examples/`.

pub struct FactoryPreset {
    pub name: &'static str,
    pub kind: &'static str,
    /// The length of its phrase, which the loop is set to.
    pub loop_beats: i32,
    pub text: &'static str,
}

macro_rules! preset {
    ($file:literal, $name:literal, $kind:literal, $loop_beats:literal) => {
        FactoryPreset {
            name: $name,
            kind: $kind,
            loop_beats: $loop_beats,
            text: include_str!(concat!("../../../../examples/", $file, ".csd")),
        }
    };
}

pub const PRESETS: [FactoryPreset; 13] = [
    preset!("first-light", "First Light", "Keys", 16),
    preset!("tine-keys", "Tine Keys", "FM keys", 16),
    preset!("drawbars", "Drawbars", "Organ", 16),
    preset!("slow-tide", "Slow Tide", "Pad", 32),
    preset!("vowel-choir", "Vowel Choir", "Pad", 16),
    preset!("rubber-bass", "Rubber Bass", "Bass", 8),
    preset!("ladder-line", "Ladder Line", "Filter", 8),
    preset!("echo-lead", "Echo Lead", "Lead", 16),
    preset!("nylon-pluck", "Nylon Pluck", "Pluck", 12),
    preset!("rosewood", "Rosewood", "Mallets", 8),
    preset!("glass-partials", "Glass Partials", "Additive", 16),
    preset!("drum-machine", "Drum Machine", "Drums", 16),
    preset!("night-garden", "Night Garden", "Generative", 64),
];

/// What File > New gives.
pub const BLANK: &str = "\
<CsoundSynthesizer>
<CsOptions>
--midi-key=4 --midi-velocity=5
</CsOptions>
<CsInstruments>
sr = 48000
ksmps = 32
nchnls = 2
0dbfs = 1

; p4 is the MIDI note and p5 its velocity.
instr 1
  aAmp madsr 0.005, 0.2, 0.7, 0.2
  aTone poscil aAmp * p5 / 500, cpsmidinn(p4)
  outs aTone, aTone
endin
</CsInstruments>
<CsScore>
i 1 0 1 60 100
</CsScore>
</CsoundSynthesizer>
";

impl FactoryPreset {
    /// The comment that opens the file.
    pub fn summary(&self) -> String {
        self.text.lines().map_while(|line| line.strip_prefix("; ")).collect::<Vec<_>>().join(" ")
    }
}
