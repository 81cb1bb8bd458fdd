//! `compilestr`, `compileorc`, `compilecsd`, `evalstr`, `return` and `readscore`: text that joins the
//! piece while it plays.

use endop_lang::later::LaterText;
use endop_runtime::prelude::*;
use endop_runtime::runner::{Compilation, CompilationResult, CompileRequest, Compiler, TextSource};

use super::schedule_event::{first_sample_for_events, first_sample_for_lines};

declare! {
    /// Adds orchestra code to the piece, and gives 0, or -1 after a warning that shows its errors.
    ///
    /// `compilestr` takes the code itself, `compileorc` the name of a file of it, and `compilecsd` the name of a
    /// `.csd` file, whose score it plays as `readscore` does. The code sees the piece's global variables, opcodes
    /// and macros, and its statements outside any instrument run once. An instrument or an opcode that it
    /// defines again is replaced for new notes; those that are sounding play on as they were.
    /// See [compiling while playing](orchestra.md#compiling-while-playing).
    ///
    /// ```csound
    /// instr 1
    ///   SBody = sprintf("instr Tone \n aTone = %s(0.2, p4) \n out aTone, aTone \n endin", strget(p4))
    ///   iFailed compilestr SBody
    ///   schedule "Tone", 0, 0.6, p5
    /// endin
    /// schedule 1, 0, 0.1, "poscil", 220
    /// schedule 1, 0.4, 0.1, "lfo", 330
    /// ```
    opcode Compilestr => ["ires = compilestr(Scode) @i", "ires = compileorc|compilecsd(Sfile) @i"];
    /// Compiles `Scode` as `compilestr` does, and gives the last value that it hands to `return`: 0 if there is
    /// none, and NaN if it has an error.
    ///
    /// ```csound
    /// giRoot = 220
    /// instr 1
    ///   iPitch evalstr sprintf("return giRoot * %s", strget(p4))
    ///   out oscili(0.2, iPitch), oscili(0.2, giRoot)
    /// endin
    /// schedule 1, 0, 0.5, "5 / 4"
    /// schedule 1, 0.5, 0.5, "2 ^ (7 / 12)"
    /// ```
    opcode Compilestr => ["ires = evalstr(Scode) @i"];
    /// Evaluates `Scode` in each period in which `ktrigger` is not 0, and holds the result.
    ///
    /// In the plugin the result comes some periods later, and of the triggers in between only the last counts.
    ///
    /// ```csound
    /// instr 1
    ///   kTick metro 8
    ///   kStep init 0
    ///   kStep += kTick
    ///   kPitch evalstr sprintfk("return 110 * %d", kStep + 1), kTick
    ///   out oscili(0.2, kPitch), oscili(0.2, kPitch / 2)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode EvalstrOnTrigger => ["kres = evalstr(Scode, ktrigger)"];
    /// Hands a value to the `evalstr` that is running this code. The statements after it still run.
    ///
    /// ```csound
    /// instr 1
    ///   iPitch evalstr "iKey = 57 \n return cpsmidinn(iKey + 7)"
    ///   out oscili(0.2, iPitch), oscili(0.2, iPitch / 2)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Return => ["return(ivalue) @i"];
    /// Plays a score whose times count from now, and gives 0, or -1 after a warning that shows its errors.
    ///
    /// The score can have carries, ramps, macros, loops and expressions. As in Csound, `t` has no effect, all its
    /// sections start together, and `e` ends the performance at once.
    ///
    /// ```csound
    /// instr 1
    ///   iFailed readscore "i 2 0 0.2 220 \n i 2 + . < \n i 2 + . < \n i 2 + . 440"
    /// endin
    /// instr 2
    ///   out oscili(0.2, p4), oscili(0.2, p4 * 1.5)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Compilestr => ["ires = readscore(Sscore) @i"];
}

fn submit(text: &str, compiler: Compiler, cx: &mut Context) -> Outcome<Compilation> {
    let (kind, source) = match cx.name() {
        "compileorc" => (LaterText::Orchestra, TextSource::File),
        "compilecsd" => (LaterText::Csd, TextSource::File),
        "readscore" => (LaterText::Score, TextSource::String),
        _ => (LaterText::Orchestra, TextSource::String),
    };
    let request = CompileRequest { kind, source, span: cx.span() };
    let from_samples = match kind {
        LaterText::Orchestra => first_sample_for_events(cx),
        LaterText::Score | LaterText::Csd => first_sample_for_lines(cx),
    };
    compiler.submit(request, text, from_samples, cx)
}

/// What the opcode gives. As in Csound, an error in the text's header ends the calling note.
fn output(result: CompilationResult, cx: &mut Context) -> f64 {
    cx.note.is_over |= matches!(result, CompilationResult::Stopped);
    match (result, cx.name()) {
        (CompilationResult::Done(value), "evalstr") => value,
        (CompilationResult::Refused, "evalstr") => f64::NAN,
        (CompilationResult::Refused, _) => -1.0,
        _ => 0.0,
    }
}

/// A live init pass leaves at this opcode until the text has run, and calls it again in each period.
#[derive(Default)]
struct Compilestr {
    compilation: Compilation,
}

impl Opcode for Compilestr {
    type Args<'a> = (Out<'a>, &'a str, Compiler);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn perform(&mut self, (mut out, text, compiler): Self::Args<'_>, cx: &mut Context) -> Outcome {
        // The frame may come from a note that has ended while it waited.
        if !self.compilation.is_from(cx.note.serial) {
            self.compilation = submit(text, compiler, cx)?;
        }
        out.set(output(self.compilation.take_result().ok_or_else(Fault::not_ready)?, cx));
        Ok(())
    }
}

#[derive(Default)]
struct EvalstrOnTrigger {
    compilation: Compilation,
    /// That of the last trigger, while an earlier text is being compiled.
    next_text: Option<Text>,
}

impl Opcode for EvalstrOnTrigger {
    type Args<'a> = (Out<'a>, &'a str, f64, Compiler);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        *self = Self::default();
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, text, trigger, compiler): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if trigger != 0.0 {
            self.next_text = Some(Text::new(cx.pool(), text)?);
        }
        loop {
            if let Some(result) = self.compilation.take_result() {
                out.set(output(result, cx));
            }
            let is_free = !self.compilation.is_under_way();
            let Some(text) = self.next_text.take_if(|_| is_free) else { return Ok(()) };
            self.compilation = submit(&text, compiler, cx)?;
        }
    }
}

#[derive(Default)]
struct Return;

impl Opcode for Return {
    type Args<'a> = f64;

    fn perform(&mut self, value: f64, cx: &mut Context) -> Outcome {
        cx.note.returned = value;
        Ok(())
    }
}
