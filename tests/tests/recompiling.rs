//! Alone in its process, since it watches the process's memory.
#![cfg(target_os = "linux")]

use std::f64::consts::TAU;

use anyhow::Result;
use endop_tests::bundle::{csd, heard, playing};

const KEYS: [u8; 3] = [57, 61, 64];
const RECOMPILES: usize = 1000;
const BLOCK_SAMPLES: usize = 250;

/// The resident bytes, and the bytes of machine code that belongs to no file.
fn memory() -> Result<(usize, usize)> {
    let resident_pages: usize =
        std::fs::read_to_string("/proc/self/statm")?.split(' ').nth(1).unwrap().parse()?;
    let code_bytes = std::fs::read_to_string("/proc/self/maps")?
        .lines()
        .filter(|line| line.contains(" r-xp ") && line.split_whitespace().count() == 5)
        .map(|line| {
            line.split(['-', ' '])
                .take(2)
                .map(|address| usize::from_str_radix(address, 16).unwrap())
                .reduce(|start, end| end - start)
                .unwrap()
        })
        .sum();
    Ok((resident_pages * 4096, code_bytes))
}

#[test]
fn a_thousand_recompiles_under_a_held_chord() -> Result<()> {
    let orchestra = |edit: usize| {
        format!(
            "giTable ftgen 0, 0, 65536, -2, {edit}\nalwayson 2\ninstr 1\naTone poscil 0.2, cpsmidinn(p4)\nouts aTone, aTone\nendin\ninstr 2\nkX = giTable + {edit}\nendin"
        )
    };
    let mut plugin = playing(&orchestra(0), "", 48_000.0)?;
    plugin.output = [(); 2].map(|()| vec![1.0; (RECOMPILES + 1) * BLOCK_SAMPLES]);
    plugin.output.iter_mut().for_each(Vec::clear);
    plugin.process(BLOCK_SAMPLES, &KEYS.map(|key| (0, [0x90, key, 100])))?;
    let mut early = (0, 0);
    for edit in 1..=RECOMPILES {
        plugin.load_patch(&csd(&orchestra(edit), ""))?;
        plugin.process(BLOCK_SAMPLES, &[])?;
        if edit == RECOMPILES / 5 {
            early = memory()?;
        }
    }
    let late = memory()?;
    println!(
        "resident bytes and machine code after 200 recompiles: {early:?}; after 1000: {late:?}"
    );
    // Each patch has a table of half a megabyte and at least a page of code, so a leak would be 400 MB and 3 MB.
    assert!(early.1 > 0 && late.1 <= early.1 + (64 << 10) && late.0 <= early.0 + (8 << 20));

    let chord = |sample: usize| {
        KEYS.iter()
            .map(|&key| {
                0.2 * (TAU * 440.0 * ((f64::from(key) - 69.0) / 12.0).exp2() * sample as f64
                    / 48_000.0)
                    .sin()
            })
            .sum::<f64>()
    };
    let worst = heard(&mut plugin, 0)?
        .iter()
        .enumerate()
        .map(|(sample, &level)| (f64::from(level) - chord(sample)).abs())
        .fold(0.0, f64::max);
    println!("the largest difference from an unbroken chord is {worst:e}");
    assert!(worst < 1e-6);
    Ok(())
}
