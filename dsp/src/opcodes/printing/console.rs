//! Printing to the console.

use super::format::format;
use crate::opcode::prelude::*;
use crate::opcodes::strings::NumberedTexts;

declare! {
    /// Prints values at init, each after its name.
    opcode Print => ["print(ivalues...) @i"] touches CONSOLE;
    /// Prints at init, with the formats of C's `printf`. `%n` is a new line and `%t` a tab.
    opcode PrintOnce => ["prints(Tformat, Uvalues...) @i"] touches CONSOLE;
    /// Like `prints`, in the first period and then every `iseconds`.
    opcode PrintEvery => ["printks(Tformat, iseconds, Uvalues...)"] touches CONSOLE;
    /// Prints with the formats of C's `printf` when the trigger is positive and has changed.
    opcode PrintWhen => ["printf(Sformat, ktrigger, Uvalues...)", "printf_i(Sformat, itrigger, Uvalues...) @i"] touches CONSOLE;
    /// A string made with the formats of C's `printf`: at init, or also in every period.
    opcode Format => ["Sres = sprintf(Sformat, Uvalues...) @i", "Sres = sprintfk(Sformat, Uvalues...) @ik"];
}

/// About what printing costs, in steps of the budget.
pub(super) const PRINT_STEPS: usize = 500;

pub(super) fn print(
    template: Key,
    values: Rest<Key>,
    has_codes: bool,
    cx: &mut Context,
) -> Outcome {
    let (mut text, mut resolved) = (Text::default(), Text::default());
    NumberedTexts::resolve(&mut resolved, template, cx)?;
    format(&mut text, cx.pool(), &resolved, values.iter(), has_codes)?;
    cx.spend(PRINT_STEPS + text.len());
    cx.print(format_args!("{}", &*text));
    Ok(())
}

stateless! {
    fn Print(values: Rest<'a>, cx) {
        let number = cx.note.p1 as u32;
        cx.print(format_args!("instr {number}:"));
        cx.input_names().iter().zip(values.iter()).for_each(|(name, value)| cx.print(format_args!("  {name} = {value:.3}")));
        cx.print(format_args!("\n"));
        cx.spend(PRINT_STEPS);
    }

    fn PrintOnce((template, values): (Key<'a>, Rest<'a, Key<'a>>), cx) {
        print(template, values, true, cx)?;
    }

    fn Format((out, template, values): (&'a mut Text, &'a str, Rest<'a, Key<'a>>), cx) {
        format(out, cx.pool(), template, values.iter(), false)?;
    }
}

#[derive(Default)]
struct PrintEvery {
    due_samples: f64,
}

impl Opcode for PrintEvery {
    type Args<'a> = (Key<'a>, f64, Rest<'a, Key<'a>>);

    fn init(&mut self, _: Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.due_samples = cx.now_samples() as f64;
        Ok(())
    }

    fn perform(
        &mut self,
        (template, seconds, values): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (now_samples, interval) = (cx.now_samples() as f64, seconds * cx.sample_rate_hz());
        if now_samples < self.due_samples {
            return Ok(());
        }
        if interval > 0.0 {
            self.due_samples +=
                ((now_samples - self.due_samples) / interval + 1.0).floor() * interval;
        }
        print(template, values, true, cx)
    }
}

#[derive(Default)]
struct PrintWhen {
    last_trigger: f64,
}

impl Opcode for PrintWhen {
    type Args<'a> = (Key<'a>, f64, Rest<'a, Key<'a>>);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.last_trigger = 0.0;
        Ok(())
    }

    fn perform(
        &mut self,
        (template, trigger, values): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if std::mem::replace(&mut self.last_trigger, trigger) != trigger && trigger > 0.0 {
            print(template, values, false, cx)
        } else {
            Ok(())
        }
    }
}
