//! `print`, `prints`, `printks`, `printf` and `sprintf`: printing, and formatting strings.

use endop_runtime::prelude::*;

use super::printf_formats::format;

declare! {
    /// Prints values at init, each after its name.
    opcode Print => ["print(ivalues...) @i"];
    /// Prints at init, with the formats of C's `printf`. `%n` is a new line and `%t` a tab.
    opcode Prints => ["prints(Tformat, Uvalues...) @i"];
    /// Like `prints`, in the first period and then every `iseconds`, but at most once in a period.
    /// Of an audio signal it prints the first sample.
    opcode Printks => ["printks(Tformat, iseconds, Uvalues...)"];
    /// Prints with the formats of C's `printf` when the trigger is positive and has changed.
    opcode Printf => ["printf(Sformat, ktrigger, Uvalues...)", "printf_i(Sformat, itrigger, Uvalues...) @i"];
    /// A string made with the formats of C's `printf`: at init, or also in every period.
    opcode Sprintf => ["Sres = sprintf(Sformat, Uvalues...) @i", "Sres = sprintfk(Sformat, Uvalues...) @ik"];
}

pub(super) fn print(
    template: Key,
    values: Rest<Key>,
    has_codes: bool,
    console: Console,
    cx: &mut Context,
) -> Outcome {
    let (mut text, mut resolved) = (Text::default(), Text::default());
    cx.resolve_name(&mut resolved, template)?;
    format(&mut text, cx.pool(), &resolved, values.iter(), has_codes)?;
    console.print(format_args!("{}", &*text), cx);
    Ok(())
}

#[derive(Default)]
struct Print;

impl Opcode for Print {
    type Args<'a> = (Rest<'a>, Console);

    fn perform(&mut self, (values, console): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let number = cx.note.p1 as u32;
        console.print(format_args!("instr {number}:"), cx);
        console
            .input_names(cx)
            .iter()
            .zip(values.iter())
            .for_each(|(name, value)| console.print(format_args!("  {name} = {value:.3}"), cx));
        console.print(format_args!("\n"), cx);
        Ok(())
    }
}

#[derive(Default)]
struct Prints;

impl Opcode for Prints {
    type Args<'a> = (Key<'a>, Rest<'a, Key<'a>>, Console);

    fn perform(
        &mut self,
        (template, values, console): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        print(template, values, true, console, cx)
    }
}

#[derive(Default)]
struct Sprintf;

impl Opcode for Sprintf {
    type Args<'a> = (&'a mut Text, &'a str, Rest<'a, Key<'a>>);

    fn perform(&mut self, (out, template, values): Self::Args<'_>, cx: &mut Context) -> Outcome {
        format(out, cx.pool(), template, values.iter(), false)?;
        Ok(())
    }
}

#[derive(Default)]
struct Printks {
    due_samples: u64,
}

impl Opcode for Printks {
    type Args<'a> = (Key<'a>, f64, Rest<'a, Key<'a>>, Console);

    fn init(&mut self, _: Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.due_samples = cx.now_samples();
        Ok(())
    }

    fn perform(
        &mut self,
        (template, seconds, values, console): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if cx.now_samples() < self.due_samples {
            return Ok(());
        }
        let interval_samples = (seconds * cx.sample_rate_hz()).round() as u64;
        self.due_samples = cx.now_samples().saturating_add(interval_samples.max(1));
        print(template, values, true, console, cx)
    }
}

#[derive(Default)]
struct Printf {
    last_trigger: f64,
}

impl Opcode for Printf {
    type Args<'a> = (Key<'a>, f64, Rest<'a, Key<'a>>, Console);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.last_trigger = 0.0;
        Ok(())
    }

    fn perform(
        &mut self,
        (template, trigger, values, console): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if std::mem::replace(&mut self.last_trigger, trigger) != trigger && trigger > 0.0 {
            print(template, values, false, console, cx)
        } else {
            Ok(())
        }
    }
}
