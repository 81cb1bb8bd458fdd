//! Reads the text in the background whenever typing pauses. Nothing that it reads is run.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::SeqCst;
use std::time::Duration;

use crossbeam::atomic::AtomicCell;
use endop_lang::options::MidiRoute;
use endop_lang::piece::sections;
use endop_lang::score::Score;
use endop_lang::source::Sources;

use super::poller::Poller;
use super::text::SectionView;
use super::text::symbols::Symbols;
use super::timeline::RollNotes;
use crate::session::{Document, Problem, Session};

const TYPING_PAUSE: Duration = Duration::from_millis(150);

#[derive(Default)]
pub struct PieceAnalysis {
    /// The text buffer's revision that was analysed.
    pub revision: u64,
    pub problems: Vec<Problem>,
    pub symbols: Symbols,
    pub score: Score,
    pub notes: RollNotes,
    pub sources: Sources,
    /// The p-field in which the options put a MIDI note's pitch.
    pub pitch_field: Option<usize>,
}

impl PieceAnalysis {
    fn of(document: &Document, revision: u64, is_cancelled: &(dyn Fn() -> bool + Sync)) -> Self {
        let mut piece = document.piece(&document.csd);
        let score = endop_dsp::check(&mut piece, is_cancelled).map(|(_, score)| score);
        let (score, mut symbols) = (score.unwrap_or_default(), Symbols::default());
        for view in [SectionView::Orchestra, SectionView::Score] {
            let own = sections(&document.csd).into_iter().rfind(|own| own.name == view.tag());
            let own = own.map(|section| &document.csd[section.content]);
            for text in piece.includes.used.values().map(String::as_str).chain(own) {
                symbols.read(text, view);
            }
        }
        let is_pitch =
            |route| !matches!(route, MidiRoute::Velocity | MidiRoute::VelocityAsAmplitude);
        let routed = piece.options.midi_routes.iter().find(|(route, _)| is_pitch(*route));
        let problems = piece.diagnostics.iter().map(|found| Problem::new(&piece.sources, found));
        Self {
            revision,
            problems: problems.collect(),
            symbols,
            notes: RollNotes::of(&score),
            score,
            pitch_field: routed.map(|(_, field)| *field),
            sources: piece.sources,
        }
    }
}

pub struct BackgroundChecker {
    wanted: Arc<AtomicU64>,
    answer: Arc<AtomicCell<Option<Box<PieceAnalysis>>>>,
    _thread: Poller,
}

impl BackgroundChecker {
    pub fn start(session: &Arc<Session>, context: &egui::Context, revision: u64) -> Self {
        let (wanted, answer) =
            (Arc::new(AtomicU64::new(revision)), Arc::<AtomicCell<_>>::default());
        let (session, context) = (Arc::clone(session), context.clone());
        let (latest, outbox) = (Arc::clone(&wanted), Arc::clone(&answer));
        let (mut seen, mut answered) = (revision, None);
        let thread = Poller::start("endop checker", TYPING_PAUSE, move |is_stopping| {
            let revision = latest.load(SeqCst);
            if std::mem::replace(&mut seen, revision) != revision || answered == Some(revision) {
                return;
            }
            let is_cancelled = || is_stopping.load(SeqCst) || latest.load(SeqCst) != revision;
            let document = session.state().document.clone();
            let analysis = PieceAnalysis::of(&document, revision, &is_cancelled);
            if !is_cancelled() {
                outbox.store(Some(Box::new(analysis)));
                answered = Some(revision);
                context.request_repaint();
            }
        });
        Self { wanted, answer, _thread: thread }
    }

    /// Asks for the session's text, which is this revision, to be read, and gives any new result.
    pub fn poll(&self, revision: u64) -> Option<PieceAnalysis> {
        self.wanted.store(revision, SeqCst);
        self.answer.take().map(|analysis| *analysis)
    }
}
