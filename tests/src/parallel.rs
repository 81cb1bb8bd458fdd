//! Spreads checks over the cores.

use std::path::{Path, PathBuf};
use std::sync::Mutex;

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
