//! Csound's opcodes that Endop refuses, so that using one gets a better message than "unknown".

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

const GROUPS: [(&str, &str); 4] = [
    (
        "OSCinit OSClisten OSCsend OSCbundle OSCcount OSCinitM OSCraw OSCsend_lo insglobal insremot midglobal
         midremot remoteport sockrecv sockrecvs socksend socksends strecv stsend",
        "a patch cannot use the network; use MIDI or channels, which the host can route",
    ),
    ("system system_i", "a patch cannot start programs"),
    (
        "sense sensekey joystick serialBegin serialEnd serialFlush serialPrint serialRead serialWrite serialWrite_i
         arduinoRead arduinoReadF arduinoStart arduinoStop button checkbox control flashtxt setctrl",
        "a patch cannot reach devices or open windows; use MIDI, or a control declared with `chn_k`",
    ),
    ("dssiactivate dssiaudio dssictls dssiinit dssilist", "a patch cannot load plugins; put them after Endop in the host"),
];

/// Why the opcode is missing and what to do instead, if Csound has one of this name.
pub fn reason(name: &str) -> Option<&'static str> {
    static REASONS: LazyLock<FxHashMap<&str, &str>> = LazyLock::new(|| {
        GROUPS
            .iter()
            .flat_map(|&(names, reason)| names.split_whitespace().map(move |name| (name, reason)))
            .collect()
    });
    REASONS.get(name).copied()
}
