//! The opcodes' reference, read from their declarations.

use endop_runtime::gens::ROUTINES;

use crate::registry::registry;

/// Some forms of an opcode, and what they do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// As a user would write the calls.
    pub forms: Vec<String>,
    /// A sentence or two.
    pub description: String,
    /// More about it, a paragraph each.
    pub details: Vec<String>,
    /// An orchestra that starts its own notes. It needs only [`EXAMPLE_HEADER`] before it.
    pub example: Option<String>,
}

/// What every example takes for granted.
pub const EXAMPLE_HEADER: &str = "sr = 48000\nksmps = 32\nnchnls = 2\n0dbfs = 1\n";

/// Every built-in opcode, in alphabetical order.
pub fn names() -> Vec<&'static str> {
    let mut names: Vec<_> = registry().names().collect();
    names.sort_unstable();
    names
}

pub fn is_opcode(name: &str) -> bool {
    !name.starts_with('#') && !registry().overloads(name).is_empty()
}

/// Empty if there is no such opcode.
pub fn entries(name: &str) -> Vec<Entry> {
    let overloads = if is_opcode(name) { registry().overloads(name) } else { &[] };
    let declarations =
        overloads.chunk_by(|one, other| std::ptr::eq(one.declaration, other.declaration));
    let entry = |overloads: &[endop_runtime::opcode::Overload]| Entry {
        forms: overloads.iter().map(|overload| overload.form().describe(name)).collect(),
        description: overloads[0].declaration.paragraphs().next().unwrap_or_default(),
        details: overloads[0].declaration.paragraphs().skip(1).collect(),
        example: overloads[0].declaration.example(),
    };
    declarations.map(entry).collect()
}

/// The whole reference, as `docs/opcodes.md` holds it.
pub fn markdown() -> String {
    let mut text = "# Opcodes\n\n\
        `endop opcodes --markdown` makes this page from the opcodes' declarations. An argument's first letter is its\n\
        type: `k` also takes i-rate values, `x` any rate, `T` a string or an i-rate number, and `U` a string or a k-rate\n\
        number. `name=1` has a default, `name?` may be left out, and `name...` is any number of arguments.\n"
        .to_owned();
    text += &format!(
        "\nEach example is a whole orchestra, after this header:\n\n```csound\n{EXAMPLE_HEADER}```\n"
    );
    for name in names() {
        text += &format!("\n## {name}\n");
        for entry in entries(name) {
            text +=
                &format!("\n```text\n{}\n```\n\n{}\n", entry.forms.join("\n"), entry.description);
            text.extend(entry.details.iter().map(|paragraph| format!("\n{paragraph}\n")));
            text.extend(entry.example.map(|example| format!("\n```csound\n{example}```\n")));
        }
    }
    text += "\n# GEN routines\n\n\
        These fill tables, from an `f` statement or `ftgen`. A table's peak is made 1 unless the routine's number is\n\
        negative. A size that is a power of two gets a guard point that copies the first; with any other size the\n\
        guard point carries the contour on, and one more than a power of two counts it in.\n";
    for routine in ROUTINES {
        let (name, arguments, description) =
            (routine.name, routine.arguments, routine.doc.concat());
        text += &format!(
            "\n## GEN {name}\n\n```text\nf number time size {name} {arguments}\n```\n\n{}\n",
            description.trim()
        );
    }
    text
}
