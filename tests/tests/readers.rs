//! Each piece in `fuzz/readers/` plays its seeds, and survives damaged copies of them.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use endop_tests::{failures, readers};
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

/// `ENDOP_DAMAGED` asks for more.
const DAMAGED_COPIES: u64 = 24;

fn survives(piece: &Path) -> Result<()> {
    let copies =
        std::env::var("ENDOP_DAMAGED").map_or(Ok(DAMAGED_COPIES), |count| count.parse())?;
    let seeds = readers::seeds(piece)?;
    ensure!(!seeds.is_empty(), "it has no seed");
    for path in seeds {
        let (name, seed) = (path.display(), std::fs::read(&path));
        let seed = seed.with_context(|| name.to_string())?;
        let whole = readers::play(piece, &seed)?;
        ensure!(!whole.has_errors, "{name} does not play:\n{}", whole.diagnostics);
        let cut = [0, 1, seed.len() / 2, seed.len().saturating_sub(1)];
        let cut = cut.map(|len| seed[..len.min(seed.len())].to_vec());
        let damaged =
            |number| readers::damaged(&seed, &mut Xoshiro256PlusPlus::seed_from_u64(number));
        for (number, input) in cut.into_iter().chain((0..copies).map(damaged)).enumerate() {
            readers::play(piece, &input).with_context(|| format!("copy {number} of {name}"))?;
        }
    }
    Ok(())
}

#[test]
fn no_reader_panics_on_a_damaged_file() {
    // The engine and the file worker catch a panic and go on, so the hook is where it is seen.
    let (usual_hook, (sender, panics)) = (std::panic::take_hook(), std::sync::mpsc::channel());
    std::panic::set_hook(Box::new(move |panic| {
        assert_no_alloc::permit_alloc(|| drop(sender.send(panic.to_string())))
    }));
    let pieces = readers::pieces();
    let mut found = failures(&pieces, survives);
    std::panic::set_hook(usual_hook);
    found.extend(panics.try_iter());
    assert!(found.is_empty(), "{}", found.join("\n"));
    assert!(!pieces.is_empty() || std::env::var("ENDOP_ONLY").is_ok());
}
