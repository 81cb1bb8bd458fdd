//! `printarray`: printing arrays.

use endop_runtime::prelude::*;

use super::printf_formats::format;

declare! {
    /// Prints an array's elements, each with a format of C's `printf`, under a label. An i-rate array is printed
    /// at init. Any other is printed when the trigger turns positive, or in every period while it is negative.
    opcode Printarray => [
        "printarray(ix[], Sformat?, Slabel?) @i",
        "printarray(kx[], ktrigger=-1, Sformat?, Slabel?)", "printarray(kx[], Sformat, Slabel?)",
        "printarray(Sx[], ktrigger=-1, Sformat?, Slabel?)", "printarray(Sx[], Sformat, Slabel?)",
    ];
}

/// A line ends with the element that takes it this far.
const LINE_BYTES: usize = 80;

/// Prints one row, which starts `column` bytes into its first line.
fn print_row<'a>(
    row: impl Iterator<Item = Key<'a>>,
    template: &str,
    mut column: usize,
    indent: &str,
    console: Console,
    cx: &mut Context,
) -> Outcome {
    let (mut element, mut row) = (Text::default(), row.peekable());
    while let Some(value) = row.next() {
        format(&mut element, cx.pool(), template, std::iter::once(value), false)?;
        let (lead, is_last) = (if column == 0 { indent } else { "" }, row.peek().is_none());
        column += element.len();
        let ending = match value {
            _ if column >= LINE_BYTES => "\n",
            Key::Name(_) => {
                if is_last {
                    "\n"
                } else {
                    ", "
                }
            }
            Key::Number(_) => {
                if is_last {
                    " \n"
                } else {
                    " "
                }
            }
        };
        column = if ending == "\n" { 0 } else { column + ending.len() };
        console.print(format_args!("{lead}{}{ending}", &*element), cx);
    }
    Ok(())
}

fn print_numbers(array: &Array, template: &str, console: Console, cx: &mut Context) -> Outcome {
    let key = |&number: &f64| Key::Number(number);
    match *array.shape().sizes() {
        [_, .., row_len @ (1..)] => {
            array.chunks(row_len).enumerate().try_for_each(|(index, row)| {
                console.print(format_args!("{index:4}: "), cx);
                print_row(row.iter().map(key), template, "   0: ".len(), "", console, cx)
            })
        }
        _ => print_row(array.iter().map(key), template, 0, " ", console, cx),
    }
}

#[derive(Default)]
struct Printarray {
    last_trigger: f64,
}

impl Opcode for Printarray {
    type Args<'a> = (Any<'a>, Rest<'a, Key<'a>>, Console);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.last_trigger = 0.0;
        Ok(())
    }

    fn perform(&mut self, (array, options, console): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if let Some(Key::Number(trigger)) = options.get(0) {
            let was_positive = std::mem::replace(&mut self.last_trigger, trigger) > 0.0;
            if trigger == 0.0 || (trigger > 0.0 && was_positive) {
                return Ok(());
            }
        }
        let mut texts = options
            .iter()
            .filter_map(|option| if let Key::Name(text) = option { Some(text) } else { None });
        let template = texts.next().filter(|template| !template.is_empty());
        if let Some(label) = texts.next() {
            console.print(format_args!("{label}\n"), cx);
        }
        match array {
            Any::Numbers(numbers) => {
                print_numbers(numbers, template.unwrap_or("%.4f"), console, cx)
            }
            Any::Texts(texts) => print_row(
                texts.iter().map(|text| Key::Name(text)),
                template.unwrap_or("\"%s\""),
                0,
                " ",
                console,
                cx,
            ),
            _ => Ok(()),
        }
    }
}
