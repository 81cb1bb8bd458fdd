//! How many of other people's pieces sound as in Csound.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::Result;
use endop_tests::{examples, in_parallel, pieces_in};

/// Each with its tier.
fn pieces(folder: Option<&Path>) -> Result<Vec<(PathBuf, &'static str)>> {
    if let Some(folder) = folder {
        let pieces = pieces_in(&folder.canonicalize()?.to_string_lossy(), &[]);
        return Ok(pieces.into_iter().map(|path| (path, "folder")).collect());
    }
    let manual = examples::unpack()?;
    let of_manual = examples::listed().map(|(name, tier)| (manual.join(name), tier));
    Ok(of_manual
        .chain(examples::of_csoundqt()?.into_iter().map(|path| (path, "csoundqt")))
        .collect())
}

pub fn report(tiers: &[String], folder: Option<&Path>, names: &[String]) -> Result<()> {
    let name = |path: &Path| path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let is_chosen = |choices: &[String], word: &str| {
        choices.is_empty() || choices.iter().any(|choice| choice.trim_end_matches(".csd") == word)
    };
    let mut chosen = pieces(folder)?;
    chosen.retain(|(path, tier)| is_chosen(tiers, tier) && is_chosen(names, &name(path)));
    let results = in_parallel(&chosen, |(path, _)| examples::compare(path));
    let mut counts = BTreeMap::<_, (usize, usize)>::new();
    for ((path, tier), result) in chosen.iter().zip(results) {
        let (matches, all) = counts.entry(tier).or_default();
        (*matches, *all) = (*matches + usize::from(result.is_ok()), *all + 1);
        let (verdict, detail) = match result {
            Ok(db) => ("match", format!("{db:.0} dB")),
            Err(error) => ("miss", error.to_string().lines().take(1).collect()),
        };
        println!("{verdict:6} {:32} {tier:8} {detail}", name(path));
    }
    counts.iter().for_each(|(tier, (matches, all))| println!("{tier}: {matches} of {all} match"));
    Ok(())
}
