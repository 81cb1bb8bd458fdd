//! The one declaration of an opcode, which type checking, help and completion all read.

use super::filter::Filtered;
use super::{EntryPoints, Filter, FunctionKernels, Intrinsic, Opcode, PureFunction, Touches};

pub enum Implementation {
    Opcode(EntryPoints),
    Function(FunctionKernels),
    /// The compiler turns it into instructions itself.
    Intrinsic(Intrinsic),
}

impl Implementation {
    pub const fn opcode<O: Opcode>() -> Self {
        Self::Opcode(EntryPoints::of::<O>())
    }

    pub const fn function<F: PureFunction>() -> Self {
        Self::Function(FunctionKernels::of::<F>())
    }

    pub const fn filter<F, const CONTROLS: usize, const COEFFICIENTS: usize, const STATE: usize>()
    -> Self
    where
        F: Filter<CONTROLS, COEFFICIENTS, STATE>,
    {
        Self::Opcode(Filtered::<F, CONTROLS, COEFFICIENTS, STATE>::ENTRY_POINTS)
    }
}

pub struct Declaration {
    /// The doc comment: a summary, then perhaps more paragraphs, and last perhaps an example in a
    /// `csound` code block. Each line ends in a line break.
    pub doc: &'static str,
    /// In the notation of [`Form`](super::Form). Inside an expression, the first that fits is taken.
    pub forms: &'static [&'static str],
    pub implementation: Implementation,
}

const EXAMPLE_START: &str = " ```csound\n";

/// The declarations of each file in a folder of opcodes.
pub type Family = &'static [&'static [Declaration]];

impl Declaration {
    /// The doc comment before its example, a paragraph each. The first is the summary.
    pub fn paragraphs(&self) -> impl Iterator<Item = String> {
        let text = self.doc.split(EXAMPLE_START).next().unwrap_or_default();
        let paragraphs = text.split("\n\n").map(|lines| lines.replace('\n', "").trim().to_owned());
        paragraphs.filter(|paragraph| !paragraph.is_empty())
    }

    /// An orchestra that starts its own notes, and has no header.
    pub fn example(&self) -> Option<String> {
        let (code, _) = self.doc.split_once(EXAMPLE_START)?.1.split_once(" ```")?;
        Some(code.lines().flat_map(|line| [line.strip_prefix(' ').unwrap_or(line), "\n"]).collect())
    }

    pub fn touches(&self) -> Touches {
        match &self.implementation {
            Implementation::Opcode(entry_points) => entry_points.touches,
            Implementation::Function(_) | Implementation::Intrinsic(_) => Touches::empty(),
        }
    }
}

/// Declares a file's opcodes as its `OPCODES`. Each entry is a doc comment, `opcode`, `filter` or
/// `function` with the type that implements that trait, and its forms.
#[macro_export]
macro_rules! declare {
    ($($(#[doc = $doc:literal])+ $kind:ident $type:ty => [$($form:literal),+ $(,)?];)+) => {
        pub(super) const OPCODES: &[$crate::opcode::Declaration] = &[$(
            $crate::opcode::Declaration {
                doc: concat!($($doc, "\n"),+),
                forms: &[$($form),+],
                implementation: $crate::declare!(@ $kind $type),
            }
        ),+];
    };
    (@ filter $type:ty) => { $crate::opcode::Implementation::filter::<$type, _, _, _>() };
    (@ $kind:ident $type:ty) => { $crate::opcode::Implementation::$kind::<$type>() };
}

pub use declare;
