//! Printing control values and strings as they change.

use super::console::{PRINT_STEPS, print};
use crate::opcode::prelude::*;

declare! {
    /// Prints the instrument's number, the time and a value, in the first period and then every `iseconds`.
    /// `ispaces` moves the value to the right, and `inamed` puts its name before it.
    opcode PrintEvery => ["printk(iseconds, kvalue, ispaces=0, inamed=0)"] touches CONSOLE;
    /// Prints the instrument's number and a value, in the first period and whenever the value changes.
    /// `ispaces` moves it to the right, and `inamed` puts its name before it.
    opcode PrintChanges => ["printk2(kvalue, ispaces=0, inamed=0)"] touches CONSOLE;
    /// Prints a value with a format of `prints`, in the first period and whenever the value changes.
    opcode FormatChanges => ["printks2(Sformat, kvalue)"] touches CONSOLE;
    /// Prints a string and a new line, at init if the trigger is positive and then whenever it changes to a
    /// positive value. `ino_newline` leaves the new line out.
    opcode PrintLine => ["puts(Stext, ktrigger, ino_newline=0) @ik"] touches CONSOLE;
}

const MAX_SPACES: usize = 130;

arguments! {
    struct Shown { value: f64, spaces: f64, is_named: f64 }
}

impl Shown {
    /// `input` is the value's place among the inputs.
    fn print(&self, input: usize, cx: &mut Context) {
        cx.print(format_args!("{:1$}", "", (self.spaces as usize).min(MAX_SPACES)));
        if let Some(name) = cx.input_names().get(input).filter(|_| self.is_named != 0.0) {
            cx.print(format_args!("{name} = "));
        }
        cx.print(format_args!("{:11.5}\n", self.value));
        cx.spend(PRINT_STEPS);
    }
}

#[derive(Default)]
struct PrintEvery {
    due_samples: u64,
}

impl Opcode for PrintEvery {
    type Args<'a> = (f64, Shown);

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
            cx.print(format_args!(" i{instrument:4} time {now_seconds:11.5}: "));
            shown.print(1, cx);
        }
        Ok(())
    }
}

/// The value of the last period, if there was one.
#[derive(Default)]
struct Watch(Option<f64>);

impl Watch {
    fn sees_change(&mut self, value: f64) -> bool {
        self.0.replace(value) != Some(value)
    }
}

#[derive(Default)]
struct PrintChanges(Watch);

impl Opcode for PrintChanges {
    type Args<'a> = Shown;

    fn init(&mut self, _: Shown, _: &mut Context) -> Outcome {
        self.0 = Watch(None);
        Ok(())
    }

    fn perform(&mut self, shown: Shown, cx: &mut Context) -> Outcome {
        if self.0.sees_change(shown.value) {
            let instrument = cx.note.p1 as u32;
            cx.print(format_args!(" i{instrument} "));
            shown.print(0, cx);
        }
        Ok(())
    }
}

#[derive(Default)]
struct FormatChanges(Watch);

impl Opcode for FormatChanges {
    type Args<'a> = (Key<'a>, Rest<'a, Key<'a>>);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.0 = Watch(None);
        Ok(())
    }

    fn perform(&mut self, (template, values): Self::Args<'_>, cx: &mut Context) -> Outcome {
        match values.get(0) {
            Some(Key::Number(value)) if self.0.sees_change(value) => {
                print(template, values, true, cx)
            }
            _ => Ok(()),
        }
    }
}

#[derive(Default)]
struct PrintLine(Watch);

impl Opcode for PrintLine {
    type Args<'a> = (&'a str, f64, f64);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.0 = Watch(None);
        Ok(())
    }

    fn perform(&mut self, (text, trigger, runs_on): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if self.0.sees_change(trigger) && trigger > 0.0 {
            cx.print(format_args!("{text}{}", if runs_on == 0.0 { "\n" } else { "" }));
            cx.spend(PRINT_STEPS + text.len());
        }
        Ok(())
    }
}
