//! What each fuzz target does with its input. None of it may panic, hang or write a file.

pub mod mutation;

use std::time::{Duration, Instant};

use endop_dsp::{Block, Engine, MidiEvent, Mode, Settings};
use endop_lang::piece::Piece;
use endop_lang::source::decode;

/// Long work is cancelled after this, as in the editor, so a timeout is work that cannot be.
const PATIENCE: Duration = Duration::from_millis(200);
const BLOCK_SAMPLES: usize = 100;
const BLOCKS: usize = 6;

fn impatience() -> impl Fn() -> bool + Sync {
    let started = Instant::now();
    move || started.elapsed() > PATIENCE
}

fn show_diagnostics(piece: &Piece) {
    for diagnostic in piece.diagnostics.iter().take(4) {
        let shown = piece.sources.render(diagnostic, false);
        assert!(!shown.contains("internal error: Endop"), "{shown}");
    }
}

/// The text as an orchestra, through the macro processor and the parser.
pub fn macros(bytes: &[u8]) {
    let mut piece = Piece::from_parts(Some(("fuzz.orc", &decode(bytes))), None);
    endop_lang::orchestra::parse(&mut piece, &endop_dsp::reference::is_opcode, &impatience());
    show_diagnostics(&piece);
}

/// The text as a score, expanded, printed and laid out for a transport.
pub fn score(bytes: &[u8]) {
    let open = || {
        Piece::from_parts(
            Some(("fuzz.orc", "instr Name\nendin")),
            Some(("fuzz.sco", &decode(bytes))),
        )
    };
    let mut piece = open();
    let checked = endop_dsp::check(&mut piece, &impatience());
    show_diagnostics(&piece);
    if let Some((_, score)) = checked.filter(|(_, score)| score.events.len() < 1000) {
        assert!(score.to_string().ends_with("e\n"));
        endop_dsp::rebuild_score(&mut open(), &impatience());
    }
}

/// The text as a whole piece, compiled and played for a few blocks with a MIDI note.
pub fn orchestra(bytes: &[u8]) {
    let mut piece = Piece::from_csd("fuzz.csd", &decode(bytes));
    let mut settings = Settings::default();
    settings.mode = if bytes.len().is_multiple_of(4) { Mode::Offline } else { Mode::Live };
    let patch = endop_dsp::build(&mut piece, &settings, &impatience());
    show_diagnostics(&piece);
    let Some(patch) = patch else { return };
    // It waits for memory, so that a run does not depend on the timing of threads.
    let mut engine = Engine::new(Mode::Offline);
    let block_seconds = BLOCK_SAMPLES as f64 / patch.header().sample_rate_hz;
    engine.install(patch);
    let (mut samples, has_lasted) = ([[0.0; BLOCK_SAMPLES]; 2], impatience());
    for number in (0..BLOCKS).take_while(|_| !has_lasted()) {
        let key = [MidiEvent {
            offset_samples: 7,
            bytes: [if number == 1 { 0x90 } else { 0x80 }, 60, 100],
        }];
        let mut outputs = samples.each_mut().map(|channel| &mut channel[..]);
        let mut block = Block::new(&mut outputs);
        (block.transport.is_playing, block.midi) = (true, &key[..number % 2]);
        block.transport = block.transport.after(number as f64 * block_seconds);
        engine.process(block);
        engine.take_messages(|_| {});
    }
}

/// The text as the plugin's saved patch. What is then saved must open to the same again.
pub fn state(bytes: &[u8]) {
    let saved = endop_plugin::reopen(&String::from_utf8_lossy(bytes));
    assert_eq!(endop_plugin::reopen(&saved), saved);
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    /// A file in `findings/` is named after its target. The engine catches panics, so a hook counts them.
    #[test]
    fn what_has_been_found_stays_mended() {
        let (usual_hook, (sender, panics)) = (std::panic::take_hook(), std::sync::mpsc::channel());
        std::panic::set_hook(Box::new(move |panic| drop(sender.send(panic.to_string()))));
        for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("findings").read_dir().unwrap() {
            let path = entry.unwrap().path();
            let target = match path.file_name().unwrap().to_string_lossy().split('-').next() {
                Some("macros") => super::macros,
                Some("score") => super::score,
                Some("state") => super::state,
                _ => super::orchestra,
            };
            let bytes = std::fs::read(&path).unwrap();
            let _counted = std::panic::catch_unwind(|| target(&bytes));
        }
        std::panic::set_hook(usual_hook);
        assert_eq!(panics.try_iter().collect::<Vec<_>>(), [""; 0]);
    }
}
