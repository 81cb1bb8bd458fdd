//! Where the test pieces and the build's output are.

use std::path::{Path, PathBuf};

pub fn tests_folder() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn target_folder() -> PathBuf {
    std::env::var_os("CARGO_TARGET_DIR")
        .map_or_else(|| tests_folder().with_file_name("target"), PathBuf::from)
}

/// Whether a piece or an opcode is to be tested: `ENDOP_ONLY` may list words, of which its name must hold one.
pub fn is_chosen(name: &str) -> bool {
    std::env::var("ENDOP_ONLY")
        .map_or(true, |words| words.split_whitespace().any(|word| name.contains(word)))
}

/// The `.csd` files at any depth below a folder, which is in `tests/` unless its path is absolute, whose paths hold one of the filters if there are any.
pub fn pieces_in(folder: &str, filters: &[String]) -> Vec<PathBuf> {
    let (mut pending, mut pieces) = (vec![tests_folder().join(folder)], Vec::new());
    while let Some(path) = pending.pop() {
        match path.read_dir() {
            Ok(entries) => pending.extend(entries.flatten().map(|entry| entry.path())),
            Err(_) => pieces.extend(
                path.extension().is_some_and(|extension| extension == "csd").then_some(path),
            ),
        }
    }
    pieces.retain(|path| {
        filters.is_empty() || filters.iter().any(|filter| path.to_string_lossy().contains(filter))
    });
    pieces.retain(|path| is_chosen(&path.to_string_lossy()));
    pieces.sort();
    pieces
}
