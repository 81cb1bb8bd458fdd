//! `printk`, `printk2`, `printks2` and `puts`: printing control values and strings as they change.

use endop_runtime::prelude::*;

use super::print::print;

declare! {
    /// Prints the instrument's number, the time and a value, in the first period and then every `iseconds`.
    /// `ispaces` moves the value to the right, and `inamed` puts its name before it.
    opcode Printk => ["printk(iseconds, kvalue, ispaces=0, inamed=0)"];
    /// Prints the instrument's number and a value, in the first period and whenever the value changes.
    /// `ispaces` moves it to the right, and `inamed` puts its name before it.
    opcode Printk2 => ["printk2(kvalue, ispaces=0, inamed=0)"];
    /// Prints a value with a format of `prints`, in the first period and whenever the value changes.
    opcode Printks2 => ["printks2(Sformat, kvalue)"];
    /// Prints a string and a new line, at init if the trigger is positive and then whenever it changes to a
    /// positive value. `ino_newline` leaves the new line out.
    opcode Puts => ["puts(Stext, ktrigger, ino_newline=0) @ik"];
}

const MAX_SPACES: usize = 130;

arguments!(
    struct PrintkArgs {
        value: f64,
        spaces: f64,
        is_named: f64,
        console: Console,
    }
);

impl PrintkArgs {
    /// `input` is the value's place among the inputs.
    fn print(&self, input: usize, cx: &mut Context) {
        let console = self.console;
        console.print(format_args!("{:1$}", "", (self.spaces as usize).min(MAX_SPACES)), cx);
        if let Some(name) = console.input_names(cx).get(input).filter(|_| self.is_named != 0.0) {
            console.print(format_args!("{name} = "), cx);
        }
        console.print(format_args!("{:11.5}\n", self.value), cx);
    }
}

#[derive(Default)]
struct Printk {
    due_samples: u64,
}

impl Opcode for Printk {
    type Args<'a> = (f64, PrintkArgs);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.due_samples = 0;
        Ok(())
    }

    fn perform(&mut self, (seconds, shown): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let now_samples = cx.now_samples();
        if now_samples >= self.due_samples {
            self.due_samples =
                now_samples.saturating_add((seconds * cx.sample_rate_hz()).round() as u64);
            let (instrument, now_seconds) =
                (cx.note.p1 as u32, now_samples as f64 / cx.sample_rate_hz());
            shown.console.print(format_args!(" i{instrument:4} time {now_seconds:11.5}: "), cx);
            shown.print(1, cx);
        }
        Ok(())
    }
}

/// The value of the last period, if there was one.
#[derive(Default)]
struct LastValue(Option<f64>);

impl LastValue {
    fn sees_change(&mut self, value: f64) -> bool {
        self.0.replace(value) != Some(value)
    }
}

#[derive(Default)]
struct Printk2(LastValue);

impl Opcode for Printk2 {
    type Args<'a> = PrintkArgs;

    fn init(&mut self, _: PrintkArgs, _: &mut Context) -> Outcome {
        self.0 = LastValue(None);
        Ok(())
    }

    fn perform(&mut self, shown: PrintkArgs, cx: &mut Context) -> Outcome {
        if self.0.sees_change(shown.value) {
            let instrument = cx.note.p1 as u32;
            shown.console.print(format_args!(" i{instrument} "), cx);
            shown.print(0, cx);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Printks2(LastValue);

impl Opcode for Printks2 {
    type Args<'a> = (Key<'a>, Rest<'a, Key<'a>>, Console);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.0 = LastValue(None);
        Ok(())
    }

    fn perform(
        &mut self,
        (template, values, console): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        match values.get(0) {
            Some(Key::Number(value)) if self.0.sees_change(value) => {
                print(template, values, true, console, cx)
            }
            _ => Ok(()),
        }
    }
}

#[derive(Default)]
struct Puts(LastValue);

impl Opcode for Puts {
    type Args<'a> = (&'a str, f64, f64, Console);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.0 = LastValue(None);
        Ok(())
    }

    fn perform(
        &mut self,
        (text, trigger, runs_on, console): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if self.0.sees_change(trigger) && trigger > 0.0 {
            console.print(format_args!("{text}{}", if runs_on == 0.0 { "\n" } else { "" }), cx);
        }
        Ok(())
    }
}
