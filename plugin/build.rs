//! Tells the linker on Linux to keep the library loaded, and how to lay it out.

use std::env;

fn main() {
    if env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "linux") {
        // A thread's destructors can run after the host has unloaded the library.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete");
        // Not every linker reads such a script. Without it, more of the library stays in memory.
        let flags = env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
        if !flags.contains("fuse-ld") && !flags.contains("ld-path") {
            let folder = env::var("CARGO_MANIFEST_DIR").unwrap_or_default();
            println!("cargo::rustc-cdylib-link-arg=-T{folder}/off_audio.ld");
        }
    }
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-changed=off_audio.ld");
}
