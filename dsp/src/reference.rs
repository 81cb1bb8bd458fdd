//! The opcodes' reference, read from their declarations.

use crate::gens::ROUTINES;
use crate::opcode::Registry;

/// Some forms of an opcode, and what they do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// As a user would write the calls.
    pub forms: Vec<String>,
    pub description: String,
}

/// Every built-in opcode, in alphabetical order.
pub fn names() -> Vec<&'static str> {
    let mut names: Vec<_> = Registry::get().names().collect();
    names.sort_unstable();
    names
}

pub fn is_opcode(name: &str) -> bool {
    !name.starts_with('#') && !Registry::get().overloads(name).is_empty()
}

/// Empty if there is no such opcode.
pub fn entries(name: &str) -> Vec<Entry> {
    let overloads = if is_opcode(name) { Registry::get().overloads(name) } else { &[] };
    let declarations =
        overloads.chunk_by(|one, other| std::ptr::eq(one.declaration, other.declaration));
    let entry = |overloads: &[crate::opcode::Overload]| Entry {
        forms: overloads.iter().map(|overload| overload.form().describe(name)).collect(),
        description: overloads[0].declaration.doc.concat().trim().to_owned(),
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
    for name in names() {
        text += &format!("\n## {name}\n");
        for entry in entries(name) {
            text +=
                &format!("\n```text\n{}\n```\n\n{}\n", entry.forms.join("\n"), entry.description);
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
