//! What a whole process costs.

use std::process::{Command, Stdio};

use anyhow::Result;

pub struct Cost {
    pub cpu_seconds: f64,
    pub peak_megabytes: f64,
}

#[cfg(unix)]
pub fn run(command: &mut Command) -> Result<Cost> {
    let child = command.stdin(Stdio::null()).stdout(Stdio::null()).spawn()?;
    let (mut status, mut usage) = (0, std::mem::MaybeUninit::<libc::rusage>::zeroed());
    // SAFETY: both pointers are to live values, and zero bytes are a valid `rusage`.
    let usage = unsafe {
        libc::wait4(child.id() as i32, &raw mut status, 0, usage.as_mut_ptr());
        usage.assume_init()
    };
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 * 1e-6;
    let bytes_per_unit = if cfg!(target_os = "macos") { 1.0 } else { 1024.0 };
    Ok(Cost {
        cpu_seconds: seconds(usage.ru_utime) + seconds(usage.ru_stime),
        peak_megabytes: usage.ru_maxrss as f64 * bytes_per_unit / 1e6,
    })
}

#[cfg(not(unix))]
pub fn run(_: &mut Command) -> Result<Cost> {
    anyhow::bail!("the benchmarks read a process's CPU time in the Unix way")
}
