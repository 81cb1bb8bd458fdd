//! Each limit, as the command refuses it. `cargo xtask bench --limits` times the same pieces.

#![cfg(target_os = "linux")]

use endop_tests::{in_parallel, limits};

#[test]
fn each_limit_is_refused_with_its_place_in_two_gigabytes() {
    let endop = std::path::Path::new(env!("CARGO_BIN_EXE_endop"));
    let outcomes = in_parallel(limits::EXCESSES, |excess| excess.expect_refusal(endop));
    let failures: Vec<_> =
        outcomes.into_iter().filter_map(|outcome| Some(outcome.err()?.to_string())).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
