//! The CPU time of the editor's frames on a very large piece: its own work, layout and tessellation.

use std::fmt::Write;
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use egui::{Context, Event, Modifiers, Pos2, RawInput, Rect, Vec2, pos2, vec2};

use super::DEFAULT_SIZE;
use super::layout::Dock;
use super::state::EditorState;
use super::text::SectionView;
use crate::session::Session;

const FRAMES: usize = 200;
const IDLE: Duration = Duration::from_secs(3);
const OVER_CODE: Pos2 = pos2(400.0, 250.0);
const OVER_DOCK: Pos2 = pos2(400.0, 560.0);

/// 5,000 lines of orchestra, and 100,000 notes that each have a line of their own.
fn large_piece() -> String {
    let mut text = "<CsOptions>\n--midi-key=4\n</CsOptions>\n<CsInstruments>\n".to_owned();
    for instrument in 1..=50 {
        let _ = writeln!(text, "instr {instrument}\n  aSum = 0");
        for line in 0..96 {
            let _ = writeln!(
                text,
                "  aSum += oscili:a(p5 / {}, cpsmidinn(p4) * {line}.5) ; a partial",
                line + 1
            );
        }
        text += "  out aSum\nendin\n";
    }
    text += "</CsInstruments>\n<CsScore>\n";
    for note in 0..100_000 {
        let _ = writeln!(
            text,
            "i {} {} 0.25 {} 0.1",
            note % 8 + 1,
            note as f64 / 16.0,
            36 + note * 7 % 53
        );
    }
    text + "</CsScore>\n"
}

struct HeadlessWindow {
    context: Context,
    editor: EditorState,
    opened: Instant,
}

impl HeadlessWindow {
    fn frame(&mut self, events: Vec<Event>) -> Duration {
        let input = RawInput {
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, DEFAULT_SIZE)),
            time: Some(self.opened.elapsed().as_secs_f64()),
            events,
            ..RawInput::default()
        };
        let started = cpu_time::ThreadTime::now();
        let mut output = self.context.run_ui(input, |ui| self.editor.show(ui));
        std::hint::black_box(self.context.tessellate(std::mem::take(&mut output.shapes), 1.0));
        output.drop_without_applying_deltas();
        started.elapsed()
    }

    fn settle(&mut self) {
        for _ in 0..20 {
            self.frame(Vec::new());
            while self.editor.analysis.revision != self.editor.buffer.revision {
                std::thread::sleep(Duration::from_millis(100));
                self.frame(Vec::new());
            }
        }
    }

    /// Measures frames in the middle of a view.
    fn report(
        &mut self,
        name: &str,
        view: SectionView,
        mut events: impl FnMut(&EditorState, usize) -> Vec<Event>,
    ) {
        self.editor.buffer.show(view);
        let window = self.editor.buffer.window();
        let end = self
            .editor
            .buffer
            .line(self.editor.buffer.line_at(window.start.midpoint(window.end)))
            .end;
        self.editor.code.go_to(&mut self.editor.buffer, end..end);
        self.settle();
        let mut times: Vec<_> =
            (0..FRAMES).map(|frame| self.frame(events(&self.editor, frame))).collect();
        times.sort();
        let [median, high] =
            [FRAMES / 2, FRAMES * 95 / 100].map(|rank| times[rank].as_secs_f64() * 1e3);
        println!("{name:<40} median {median:6.2} ms   95th percentile {high:6.2} ms");
    }
}

fn wheel(at: Pos2, delta: Vec2) -> Vec<Event> {
    let (unit, source) = (egui::MouseWheelUnit::Point, egui::MouseWheelSource::Unknown);
    let (modifiers, phase) = (Modifiers::NONE, egui::TouchPhase::Move);
    vec![Event::PointerMoved(at), Event::MouseWheel { unit, delta, modifiers, phase, source }]
}

pub fn run() {
    let session = Session::new();
    session.edit(&large_piece());
    let (context, editor) = (Context::default(), EditorState::new(&session));
    let mut window = HeadlessWindow { context, editor, opened: Instant::now() };
    window.editor.open(&window.context, None);
    window.settle();

    let requests = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&requests);
    window.context.set_request_repaint_callback(move |_| _ = counter.fetch_add(1, Relaxed));
    std::thread::sleep(IDLE);
    println!(
        "{} lines, {} notes",
        window.editor.buffer.line_count(),
        window.editor.analysis.notes.all.len()
    );
    println!("frames asked for in {IDLE:?} of idling: {}", requests.load(Relaxed));

    let typing = |_: &EditorState, frame: usize| {
        vec![Event::Text(" oscili 0.5, 440"[frame % 16..][..1].into())]
    };
    window.report("playing, with meters and spectrum", SectionView::Orchestra, |editor, frame| {
        let taps = &editor.session.link.taps;
        taps.peaks[0].store(0.5, Relaxed);
        taps.playhead.store(frame as f64, Relaxed);
        taps.scope
            .iter()
            .zip(0u16..)
            .for_each(|(sample, at)| sample.store(f32::from(at % 99) / 198.0, Relaxed));
        Vec::new()
    });
    window.report("scrolling the orchestra", SectionView::Orchestra, |_, _| {
        wheel(OVER_CODE, vec2(0.0, -60.0))
    });
    window.report("scrolling the score", SectionView::Score, |_, _| {
        wheel(OVER_CODE, vec2(0.0, -600.0))
    });
    window.report("zooming the timeline", SectionView::Score, |_, frame| {
        wheel(OVER_DOCK, vec2(0.0, if frame < FRAMES / 2 { 5.0 } else { -5.0 }))
    });
    window.report("typing in the orchestra", SectionView::Orchestra, typing);
    window.report("typing in the score", SectionView::Score, typing);
    window.report("typing in the whole file", SectionView::Whole, typing);
    window.editor.dock = Dock::Events;
    window.report("scrolling the events", SectionView::Score, |_, _| {
        wheel(OVER_DOCK, vec2(0.0, -600.0))
    });
}
