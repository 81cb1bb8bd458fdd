//! The handle on the console and on the editor's plots.

use std::fmt;

use endop_units::fault::Outcome;

use super::Handle;
use crate::opcode::{Context, Touches};
use crate::shared::{PlotView, Plots};

/// About what formatting takes, besides a step for each byte.
const PRINT_STEPS: usize = 120;

pub type Console = Handle<{ Touches::CONSOLE.bits() }>;

impl Console {
    pub fn print(self, text: fmt::Arguments, cx: &mut Context) {
        let before = cx.shared.console.bytes();
        cx.shared.console.print(text);
        cx.spend(PRINT_STEPS + cx.shared.console.bytes() - before);
    }

    /// The call's inputs as they are written in the orchestra.
    pub fn input_names<'a>(self, cx: &Context<'a>) -> &'a [Box<str>] {
        &cx.site.input_names
    }

    /// Replaces this line's picture with the samples of `parts`.
    pub fn draw(self, view: &PlotView, parts: [&[f64]; 2], cx: &mut Context) -> Outcome {
        let name = self.input_names(cx).first().map_or("", |name| name);
        let plots = cx.shared.by_type.get::<Plots>(&cx.shared.pool)?;
        cx.spend(parts[0].len() + parts[1].len());
        plots.write()?.draw(cx.pool(), (cx.span(), cx.note.p1 as u32, name), view, parts)
    }
}
