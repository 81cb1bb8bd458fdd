//! Reads the text that a piece compiles while it plays. All of this happens on the compile worker.

use std::sync::Arc;

use endop_compiler::Linker;
use endop_lang::diagnostics::Severity;
use endop_lang::later::{Continuation, LaterText};
use endop_lang::orchestra::ast::Item;
use endop_lang::source::decode;
use endop_runtime::files::Folders;
use endop_runtime::runner::{CompileRequest, CompiledText, LaterCompiler, TextSource};

use crate::score_reading;

/// The deepest text that the limits allow fits in this, whatever the caller's own stack is.
pub(crate) const STACK_BYTES: usize = 128 << 20;
const MAX_FILE_BYTES: u64 = 64 << 20;
/// A live console takes little at a time.
const MAX_SHOWN_DIAGNOSTICS: usize = 5;

pub(crate) struct TextCompiler {
    linker: Linker,
    texts: Continuation,
    folders: Folders,
}

impl TextCompiler {
    pub fn new(linker: Linker, texts: Continuation, folders: Folders) -> Self {
        Self { linker, texts, folders }
    }

    /// For one performance. This one has compiled nothing.
    pub fn fork(&self) -> Self {
        Self::new(self.linker.clone(), self.texts.fork(), self.folders.clone())
    }

    /// Also says whether the text has defined instruments or opcodes.
    fn compile_open_text(
        &mut self,
        kind: LaterText,
        is_cancelled: &dyn Fn() -> bool,
    ) -> (CompiledText, bool) {
        let Self { linker, texts, folders } = self;
        folders.embedded.add(texts.piece.embedded_files());
        let orchestra = (kind != LaterText::Score)
            .then(|| texts.parse_orchestra(&|name| linker.knows_opcode(name), is_cancelled));
        // The score comes first, since an error in it must leave the program as it is.
        let score = (kind != LaterText::Orchestra).then(|| {
            let names = linker.instrument_names();
            Arc::new(score_reading::expand(&mut texts.piece, names, folders.clone(), is_cancelled))
        });
        let program = orchestra.as_ref().map(|own| linker.compile(own, texts, is_cancelled));
        let is_sound = !texts.piece.has_errors() && !matches!(program, Some(None));
        let mut items = orchestra.iter().flat_map(|orchestra| &orchestra.items);
        let has_definitions = is_sound && items.any(|item| !matches!(item, Item::Global(_)));
        let report = self.report(if is_sound { Severity::Warning } else { Severity::Error });
        (CompiledText { program: program.flatten(), score, report, is_sound }, has_definitions)
    }

    fn report(&self, severity: Severity) -> Option<Arc<String>> {
        let piece = &self.texts.piece;
        let shown: Vec<_> =
            piece.diagnostics.iter().filter(|own| own.severity == severity).collect();
        let mut report = match severity {
            Severity::Error => "the text is left out".to_owned(),
            _ if shown.is_empty() => return None,
            _ => "the text is taken, with warnings".to_owned(),
        };
        for diagnostic in shown.iter().take(MAX_SHOWN_DIAGNOSTICS) {
            report = format!("{report}\n{}", piece.sources.render(diagnostic, false));
        }
        if let more @ 1.. = shown.len().saturating_sub(MAX_SHOWN_DIAGNOSTICS) {
            report = format!("{report}\nand {more} more");
        }
        Some(Arc::new(report))
    }
}

// SAFETY: the linker has compiled the runner's first program, and gives each that it lays out.
unsafe impl LaterCompiler for TextCompiler {
    fn compile(
        &mut self,
        CompileRequest { kind, source, span }: CompileRequest,
        text: &str,
        is_cancelled: &(dyn Fn() -> bool + Sync),
    ) -> CompiledText {
        let refused = |why| CompiledText { report: Some(Arc::new(why)), ..CompiledText::default() };
        match source {
            TextSource::String if text.is_empty() && kind == LaterText::Orchestra => {
                return refused("the text is empty".to_owned());
            }
            TextSource::String => self.texts.open(kind, "compiled text", text, span),
            TextSource::File => match self.folders.read(text, MAX_FILE_BYTES) {
                Ok(bytes) => self.texts.open(kind, text, &decode(&bytes), span),
                Err(message) => return refused(message),
            },
        }
        let (compiled, has_definitions) = self.compile_open_text(kind, is_cancelled);
        self.texts.close(has_definitions);
        compiled
    }
}
