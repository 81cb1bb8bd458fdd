//! Drives Endop from outside, and compares it with Csound.

pub mod bundle;
pub mod cases;
pub mod comparison;
pub mod csound;
pub mod examples;
pub mod limits;
pub mod programs;
pub mod rendering;

use std::path::{Path, PathBuf};
use std::sync::Mutex;

/// It lets [`rendering`] count what the audio thread allocates.
#[global_allocator]
static ALLOCATOR: assert_no_alloc::AllocDisabler = assert_no_alloc::AllocDisabler;

pub fn tests_folder() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn target_folder() -> PathBuf {
    std::env::var_os("CARGO_TARGET_DIR")
        .map_or_else(|| tests_folder().with_file_name("target"), PathBuf::from)
}

/// The `.csd` files at any depth below a folder of `tests/`, whose paths hold one of the filters if there are any.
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
    pieces.sort();
    pieces
}

/// Works through the items on every core, and gives the results in order.
pub fn in_parallel<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let (pending, done) = (Mutex::new(items.iter().enumerate()), Mutex::new(Vec::new()));
    let next = || pending.lock().ok()?.next();
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| {
                while let Some((index, item)) = next() {
                    let result = work(item);
                    done.lock()
                        .expect("no worker panics while it holds the lock")
                        .push((index, result));
                }
            });
        }
    });
    let mut done = done.into_inner().expect("the workers have finished");
    done.sort_by_key(|(index, _)| *index);
    done.into_iter().map(|(_, result)| result).collect()
}

/// A line for each piece that fails the check.
pub fn failures(
    pieces: &[PathBuf],
    check: impl Fn(&Path) -> anyhow::Result<()> + Sync,
) -> Vec<String> {
    let results = in_parallel(pieces, |path| {
        check(path).map_err(|error| format!("{}: {error:#}", path.display()))
    });
    results.into_iter().filter_map(Result::err).collect()
}
