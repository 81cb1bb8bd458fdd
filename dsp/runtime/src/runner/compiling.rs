//! Takes text from an opcode to the compile worker, and runs what comes back.
//!
//! Texts are compiled, and join the program, in the order in which they were given. Where the engine
//! can stand still, all of that happens inside the opcode's call. Live, the engine moves each text on
//! once in a period, so it is not lost if the note that gave it ends.

use std::sync::Arc;

use endop_lang::score::{EventKind, Field, Score};
use endop_units::fault::{Fault, FaultKind, Outcome, fault, require};
use endop_units::memory::{Buffer, Shared};

use super::compile_worker::CompileWorker;
use super::definitions::HeldProgram;
use super::subinstruments::{MAX_DEPTH, Nesting, runner_of};
use super::{CompileRequest, CompiledText, LaterCompiler, Runner, Voice};
use crate::error::RunError;
use crate::machine::spend;
use crate::opcode::handles::Handle;
use crate::opcode::{Context, Touches};
use crate::shared::{Origin, STANDING_SECONDS, SharedState};
use crate::values::Text;

const MAX_WAITING_TEXTS: usize = 1024;
/// What a text takes from the caller's budget, besides the work of its header.
const COMPILE_STEPS: usize = 200_000;
/// A live patch takes so many events of a score in each period.
const LIVE_EVENTS_PER_PERIOD: usize = 500;

/// The text can do anything, so this touches everything.
pub type Compiler = Handle<{ Touches::all().bits() }>;

/// One text, from when it is given until it has run. The default is none.
#[derive(Default)]
pub struct Compilation(Shared<PendingText>);

#[derive(Clone, Copy)]
pub enum CompilationResult {
    /// It has errors, which have been reported, and has changed nothing.
    Refused,
    /// It has joined the program, but its header has stopped at an error.
    Stopped,
    /// With what its header has given to `return`.
    Done(f64),
}

struct PendingText {
    request: CompileRequest,
    /// The name of the opcode that has given it.
    opcode: &'static str,
    /// The origin and the serial of that opcode's note.
    caller: (Origin, u64),
    /// When its score starts, unless that has passed.
    from_samples: u64,
    stage: CompileStage,
}

#[expect(clippy::large_enum_variant, reason = "it lives in the pool, and is moved once a period")]
enum CompileStage {
    Queued(Text),
    AtWorker,
    Answered(CompiledText),
    Joined(HeldProgram, Option<Arc<Score>>),
    InHeader(Voice, Option<Arc<Score>>),
    /// With the index of the next event, and when the score has started.
    InScore(Arc<Score>, (usize, Option<u64>), f64),
    /// A call further out is moving it on.
    Taken,
    Over(CompilationResult),
}

/// It lives in `SharedState::by_type`.
#[derive(Default)]
struct PendingTexts {
    worker: Option<CompileWorker>,
    /// Oldest first.
    texts: Buffer<Shared<PendingText>>,
}

impl Compilation {
    pub fn is_under_way(&self) -> bool {
        self.0.read().is_ok_and(|text| !matches!(text.stage, CompileStage::Over(_)))
    }

    /// Gives the result once, when it is there.
    pub fn take_result(&mut self) -> Option<CompilationResult> {
        let CompileStage::Over(result) = self.0.try_read()?.stage else { return None };
        *self = Self::default();
        Some(result)
    }

    /// Whether the note with this serial has given it.
    pub fn is_from(&self, serial: u64) -> bool {
        self.0.try_read().is_some_and(|text| text.caller.1 == serial)
    }
}

impl Compiler {
    /// In a render or a bounce, the result is there at once. The text's score starts at `from_samples`.
    pub fn submit(
        self,
        request: CompileRequest,
        text: &str,
        from_samples: u64,
        cx: &mut Context,
    ) -> Outcome<Compilation> {
        let pool = cx.pool().clone();
        let nesting = cx.shared.by_type.get::<Nesting>(&pool)?;
        let depth = nesting.read()?.depth;
        require!(
            depth < MAX_DEPTH,
            "texts compile each other deeper than the limit of {MAX_DEPTH}"
        );
        let pending = cx.shared.by_type.get::<PendingTexts>(&pool)?;
        require!(
            pending.read()?.texts.len() < MAX_WAITING_TEXTS,
            "more than the limit of {MAX_WAITING_TEXTS} texts are waiting to be compiled"
        );
        let (caller, stage) =
            ((cx.note.origin, cx.note.serial), CompileStage::Queued(Text::new(&pool, text)?));
        let own = PendingText { request, opcode: cx.name(), caller, from_samples, stage };
        let own = Shared::new(&pool, own)?;
        pending.write()?.texts.push(&pool, own.clone())?;
        cx.shared.is_compiling = true;
        cx.spend(COMPILE_STEPS);
        if cx.shared.can_block {
            nesting.write()?.depth = depth + 1;
            let outcome = runner_of(&nesting)?.move_texts_on(cx.shared, cx.budget_steps);
            nesting.write()?.depth = depth;
            outcome?;
        }
        Ok(Compilation(own))
    }
}

impl Runner {
    /// Call it before the header runs, if the program can compile text.
    pub fn start_compiler(
        &self,
        compiler: Box<dyn LaterCompiler>,
        stack_bytes: usize,
        shared: &mut SharedState,
    ) -> Outcome {
        let worker = CompileWorker::start(compiler, stack_bytes)
            .map_err(|error| fault!("cannot start a thread: {error}"))?;
        shared.by_type.get::<PendingTexts>(&self.pool)?.write()?.worker = Some(worker);
        Ok(())
    }

    /// Takes each waiting text as far as it can go now. Afterwards, carry out the engine's requests.
    pub fn move_texts_on(&self, shared: &mut SharedState, budget_steps: &mut i64) -> Outcome {
        let pending = shared.by_type.get::<PendingTexts>(&self.pool)?;
        let is_over = |text: &Shared<PendingText>| {
            text.try_read().is_some_and(|text| matches!(text.stage, CompileStage::Over(_)))
        };
        let mut index = 0;
        // A header may give further texts, and finish them. Those come after its own.
        while let Some(text) = { pending.read()?.texts.get(index).cloned() } {
            let mut stage = std::mem::replace(&mut text.write()?.stage, CompileStage::Taken);
            let outcome = self.move_on(&text, &mut stage, &pending, shared, budget_steps);
            let fault = outcome.err().filter(|fault| fault.kind != FaultKind::NotReady);
            let own = &mut *text.write()?;
            if let Some(fault) = fault {
                let error = RunError { fault, opcode: Some(own.opcode), span: own.request.span };
                shared.console.report(&error, 0, "at init");
                stage = CompileStage::Over(CompilationResult::Refused);
            }
            let holds_up_others = matches!(
                stage,
                CompileStage::Queued(_) | CompileStage::AtWorker | CompileStage::Answered(_)
            );
            own.stage = stage;
            if holds_up_others {
                break;
            }
            index += 1;
        }
        let texts = &mut pending.write()?.texts;
        // Taking one out before a text that is running would move that one from its index.
        let is_taken = |text: &Shared<PendingText>| {
            text.try_read().is_some_and(|text| matches!(text.stage, CompileStage::Taken))
        };
        let (first, mut index) = (texts.iter().rposition(is_taken).map_or(0, |last| last + 1), 0);
        texts.extract(
            |text| {
                index += 1;
                index > first && is_over(text)
            },
            drop,
        );
        shared.is_compiling = !texts.is_empty();
        Ok(())
    }

    /// After a fault, `stage` is one that can be tried again.
    fn move_on(
        &self,
        text: &Shared<PendingText>,
        stage: &mut CompileStage,
        pending: &Shared<PendingTexts>,
        shared: &mut SharedState,
        budget_steps: &mut i64,
    ) -> Outcome {
        let PendingText { request, opcode, caller, from_samples, .. } = *text.read()?;
        let after_header = |score: &mut Option<Arc<Score>>, returned| match score.take() {
            Some(score) => CompileStage::InScore(score, (0, None), returned),
            None => CompileStage::Over(CompilationResult::Done(returned)),
        };
        loop {
            *stage = match stage {
                CompileStage::Queued(text) => {
                    pending.write()?.worker()?.submit(request, std::mem::take(text));
                    CompileStage::AtWorker
                }
                CompileStage::AtWorker => {
                    let answer = pending.write()?.worker()?.take_answer(shared.can_block);
                    let answer = answer.ok_or_else(Fault::not_ready)?;
                    if let Some(report) = &answer.report {
                        shared.console.warn(request.span, format_args!("{opcode}: {report}"));
                    }
                    CompileStage::Answered(answer)
                }
                CompileStage::Answered(CompiledText { is_sound: false, .. }) => {
                    CompileStage::Over(CompilationResult::Refused)
                }
                CompileStage::Answered(CompiledText { program: None, score, .. }) => {
                    after_header(score, 0.0)
                }
                CompileStage::Answered(CompiledText { program: Some(program), score, .. }) => {
                    let worker = pending.write()?.worker()?.thread.clone();
                    // SAFETY: the worker's `LaterCompiler` has made it, and texts join in its order.
                    let program = unsafe { self.join(program, &worker, shared) }?;
                    CompileStage::Joined(program, score.take())
                }
                CompileStage::Joined(program, score) => {
                    let mut voice = self.header_voice_of(program)?;
                    (voice.note.origin, voice.note.serial) = caller;
                    voice.note.start_samples = from_samples;
                    CompileStage::InHeader(voice, score.take())
                }
                CompileStage::InHeader(voice, score) => {
                    let (outcome, steps) = self.init_or_resume(voice, shared);
                    spend(budget_steps, steps.max(0) as usize);
                    match outcome {
                        _ if voice.note.waiting.is_some() => return Ok(()),
                        Err(error) if error.fault.kind != FaultKind::Stop => {
                            shared.console.report(&error, 0, "at init");
                            CompileStage::Over(CompilationResult::Stopped)
                        }
                        _ => after_header(score, voice.note.returned),
                    }
                }
                CompileStage::InScore(score, (next, start), returned) => {
                    let start = *start.get_or_insert(from_samples.max(shared.now_samples));
                    schedule_score(score, next, (start, caller, request), shared)?;
                    CompileStage::Over(CompilationResult::Done(*returned))
                }
                CompileStage::Taken | CompileStage::Over(_) => return Ok(()),
            };
        }
    }
}

impl PendingTexts {
    fn worker(&mut self) -> Outcome<&mut CompileWorker> {
        self.worker.as_mut().ok_or_else(|| fault!("no text can be compiled here"))
    }
}

/// As in Csound, a beat is a second, every section starts at once, and `e` ends the performance at once.
fn schedule_score(
    score: &Score,
    next: &mut usize,
    (start_samples, (origin, serial), request): (u64, (Origin, u64), CompileRequest),
    shared: &mut SharedState,
) -> Outcome {
    let (start_seconds, first) = (shared.seconds_at(start_samples), *next);
    while let Some(event) = score.events.get(*next) {
        if !shared.can_block && *next - first == LIVE_EVENTS_PER_PERIOD {
            return Err(Fault::not_ready());
        }
        let (start, length) = (event.start.beats.0, event.length.beats.0);
        let has_length = matches!(event.kind, EventKind::Note | EventKind::Skip);
        let fields = score.fields(event).enumerate().map(|(index, field)| match index {
            2 if has_length => Field::Number(length),
            _ => field,
        });
        // Only what lasts stands as the note that has made it does.
        let is_passing = serial != 0 && (0.0..STANDING_SECONDS).contains(&length);
        let origin = if origin == Origin::Standing && is_passing { Origin::Free } else { origin };
        let seconds = start_seconds + start.max(0.0);
        let (when, kind) = ((shared.start_of_scheduled_event(seconds), seconds), Some(event.kind));
        shared.schedule.add(&shared.pool, when, kind, (origin, request.span), fields)?;
        *next += 1;
    }
    if score.has_end() {
        let (when, source) = ((start_samples, start_seconds), (origin, request.span));
        shared.schedule.add(&shared.pool, when, None, source, std::iter::empty())?;
    }
    Ok(())
}
