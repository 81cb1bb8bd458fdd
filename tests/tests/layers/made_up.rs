//! The checks themselves, on small crates whose faults are known.

use std::path::Path;

use crate::circles::circles;
use crate::crates::{Member, missing_checks, published_internals, wrong_dependencies};
use crate::modules::{self, Module};
use crate::names::shared_names;

/// The first file is the crate root.
fn load(files: &[(&str, &str)]) -> Vec<Module> {
    let read = |path: &Path| {
        files.iter().find(|(name, _)| path == Path::new(name)).map(|(_, text)| (*text).to_owned())
    };
    modules::load(Path::new(files[0].0), &read).unwrap()
}

/// The first line of each report on a crate in which `high` uses `low`.
fn circles_with(root: &str, low: &str) -> Vec<String> {
    let high =
        "use crate::low::Low; pub struct High; #[macro_export] macro_rules! shout { () => {} }";
    let root = format!("mod high; mod low; mod other {{ pub struct Other; }} {root}");
    let reports = circles(&load(&[("lib.rs", &root), ("high.rs", high), ("low.rs", low)]));
    reports.iter().map(|report| report.lines().next().unwrap().to_owned()).collect()
}

#[test]
fn every_way_of_naming_a_module_closes_a_circle() {
    for (root, low) in [
        ("", "use crate::high::High;"),
        ("", "pub use super::high::High as Tall;"),
        ("", "use crate::{other::Other, high::{self}};"),
        ("", "use crate::high::*;"),
        ("", "use super::*;"),
        ("", "mod inner { use super::super::high; }"),
        ("", "fn f() { use crate::high; }"),
        ("", "fn f() { crate::high::run() }"),
        ("", "fn f(_: Vec<Option<super::high::High>>) {}"),
        ("", "impl crate::high::Trait for Low {}"),
        ("", "fn f() { println!(\"{}\", [crate::high::VALUE][0]); }"),
        ("", "declare! { thing: crate::high::High => 1 }"),
        ("", "declare! { use crate::{other::Other, high::High}; }"),
        ("", "macro_rules! m { () => { $crate::high::High } }"),
        ("", "#[arg(default_value_t = crate::high::VALUE)] struct Low;"),
        ("", "#[cfg(not(test))] use crate::high;"),
        ("", "#[cfg(any(test, unix))] use crate::high;"),
        ("", "crate::shout!();"),
        ("", "shout!();"),
        ("pub use high::High;", "use crate::High;"),
        ("use self::high::{High as Tall};", "fn f() { crate::Tall::new(); }"),
        ("pub use high::*; pub use other::*;", "use crate::High;"),
    ] {
        assert_eq!(circles_with(root, low), ["a circle of high, low"], "{root} {low}");
    }
}

#[test]
fn tests_comments_and_other_names_close_no_circle() {
    for (root, low) in [
        ("", "use crate::other::Other;"),
        ("", "#[cfg(test)] use crate::high;"),
        ("", "#[cfg(all(unix, test))] mod tests { use crate::high; }"),
        ("", "impl Low { #[cfg(test)] fn f(_: crate::high::High) {} }"),
        ("", "fn f() { #[cfg(test)] crate::high::run(); }"),
        ("", "/// See [`crate::high`].\nconst TEXT: &str = \"crate::high\";"),
        ("", "mod high {} mod inner { use super::high; use super::*; }"),
        ("", "use elsewhere::high::High; m! { pub(super) fn f() { elsewhere::high::run() } }"),
        ("", "macro_rules! shout { () => {} } shout!();"),
        ("pub use high::*; pub use other::*;", "use crate::Other;"),
        ("pub use high::High; pub use elsewhere::Far;", "use crate::Far;"),
        ("pub struct Failure;", "use crate::Failure;"),
    ] {
        assert_eq!(circles_with(root, low), [""; 0], "{root} {low}");
    }
}

#[test]
fn the_crate_root_can_be_part_of_a_circle() {
    for root in ["fn main() { high::run() }", "pub use high::High;"] {
        let found = circles_with(&format!("struct Failure; {root}"), "use crate::Failure;");
        assert_eq!(found, ["a circle of high, low, the crate root"], "{root}");
    }
}

#[test]
fn a_report_names_the_files_and_paths_of_its_circle_alone() {
    let modules = load(&[
        ("lib.rs", "mod a; mod b; mod c; mod d {}"),
        ("a/mod.rs", "mod inner; use crate::d;"),
        ("a/inner.rs", "use crate::b::B;"),
        ("b.rs", "use crate::c;"),
        ("c.rs", "type C = super::a::A;"),
    ]);
    let expected = "a circle of a, b, c\n  a -> b\n    a/inner.rs: crate::b::B\n  \
                    b -> c\n    b.rs: crate::c\n  c -> a\n    c.rs: super::a::A";
    assert_eq!(circles(&modules)[0].replace('\\', "/"), expected);
}

#[test]
fn only_plain_mod_lines_reach_a_file() {
    let modules = load(&[
        ("lib.rs", "mod a; family!(hidden); #[cfg(test)] mod tests;"),
        ("a.rs", "mod inline { mod deep; }"),
        ("a/inline/deep.rs", ""),
        ("hidden.rs", ""),
        ("tests.rs", ""),
    ]);
    let files: Vec<_> = modules.iter().map(|module| module.file.as_path()).collect();
    assert_eq!(files, ["lib.rs", "a.rs", "a.rs", "a/inline/deep.rs", "tests.rs"].map(Path::new));
}

#[test]
fn a_shared_name_is_found_across_crates_but_not_in_tests() {
    let one = load(&[("one.rs", "struct Clock; enum Flags {} struct Rig; mod a { struct Own; }")]);
    let two = "trait Clock {} bitflags! { struct Flags: u8 {} } #[cfg(test)] struct Rig;";
    let two = load(&[("two.rs", two)]);
    assert_eq!(
        shared_names(one.iter().map(|module| ("one", module)).chain([("two", &two[0])])),
        [
            "`Clock` names 2 types\n  one::Clock in one.rs\n  two::Clock in two.rs",
            "`Flags` names 2 types\n  one::Flags in one.rs\n  two::Flags in two.rs",
        ]
    );
}

#[test]
fn a_released_name_excuses_no_third_type() {
    let released = "mod sections { struct Section; } mod score { struct Section; }";
    for (more, faults) in [("", 0), ("struct Section;", 1)] {
        let modules = load(&[("lib.rs", &format!("{released} {more}"))]);
        assert_eq!(shared_names(modules.iter().map(|module| ("endop_lang", module))).len(), faults);
    }
}

fn member(name: &str, folder: &str, dependencies: &[&str]) -> Member {
    let dependencies = dependencies.iter().map(|name| (*name).to_owned()).collect();
    Member { name: name.to_owned(), folder: folder.into(), dependencies, is_published: true }
}

#[test]
fn a_crate_that_reaches_up_or_sideways_or_has_no_layer_is_named() {
    let members = [
        member("endop-units", "dsp/units", &[]),
        member("endop-compiler", "dsp/compiler", &["endop-units"]),
        member("endop-opcodes-a", "dsp/opcodes/a", &["endop-units", "endop-compiler"]),
        member("endop-opcodes-b", "dsp/opcodes/b", &["endop-opcodes-a"]),
        member("endop-dsp", "dsp", &["endop-compiler", "endop-opcodes-a"]),
        member("endop", "cli", &["endop-dsp", "endop-units"]),
        member("endop-extra", "dsp/extra", &[]),
        member("xtask", "xtask", &["endop-units"]),
    ];
    assert_eq!(
        wrong_dependencies(&members),
        [
            "endop-opcodes-a, of the layer Opcodes, may not use endop-compiler",
            "endop-opcodes-b, of the layer Opcodes, may not use endop-opcodes-a",
            "endop, of the layer Application, may not use endop-units",
            "endop-extra in dsp/extra has no layer",
        ]
    );
}

#[test]
fn a_missing_setting_is_named() {
    let members = [member("endop-dsp", "dsp", &[]), member("endop-units", "dsp/units", &[])];
    assert_eq!(published_internals(&members), ["dsp/units/Cargo.toml needs `publish = false`"]);
    let manifest = "[profile.dev.package]
        endop-dsp = { debug-assertions = true, overflow-checks = false }";
    assert_eq!(
        missing_checks(&members, &toml::from_str(manifest).unwrap()),
        [
            "[profile.dev.package] needs `overflow-checks = true` for endop-dsp",
            "[profile.dev.package] needs `debug-assertions = true` for endop-units",
            "[profile.dev.package] needs `overflow-checks = true` for endop-units",
        ]
    );
}
