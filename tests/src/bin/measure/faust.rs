//! Endop's CPU time over that of a Faust program which does the same work, compiled by gcc.

use std::ffi::{c_int, c_void};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use endop_tests::{pieces_in, rendering, tests_folder};

use crate::processes::run;
use crate::speed::Stopwatch;

const BLOCK_SAMPLES: usize = 256;

fn succeed(command: &mut Command) -> Result<()> {
    ensure!(command.status()?.success(), "{command:?} has failed");
    Ok(())
}

/// Into a library whose class is called `piece`, in double precision and for this processor.
fn compile(program: &Path, library: &Path) -> Result<()> {
    let source = library.with_extension("c");
    let faust_flags = ["-lang", "c", "-double", "-cn", "piece", "-o"];
    succeed(Command::new("faust").args(faust_flags).args([&source, program]))?;
    let gcc_flags = "-O3 -march=native -ffast-math -shared -fPIC -DFAUSTFLOAT=double -include faust/gui/CInterface.h -o";
    // Faust's C leaves these two to the program around it.
    let extremes = ["-Dmin(a,b)=((a)<(b)?(a):(b))", "-Dmax(a,b)=((a)>(b)?(a):(b))"];
    succeed(
        Command::new("gcc")
            .args(extremes)
            .args(gcc_flags.split(' '))
            .args([library, &source])
            .arg("-lm"),
    )
}

/// The seconds that computing takes, without compiling or starting a process.
fn play(library: &Path, sample_rate_hz: f64, seconds: f64) -> Result<f64> {
    type Compute = unsafe extern "C" fn(*mut c_void, c_int, *mut *mut f64, *mut *mut f64);
    let mut channels = [[0.0; BLOCK_SAMPLES]; 2];
    // SAFETY: these are the functions that Faust writes for C, and each program has no input and
    // at most two outputs.
    let elapsed = unsafe {
        let library = libloading::Library::new(library)?;
        let piece = library.get::<unsafe extern "C" fn() -> *mut c_void>(b"newpiece")?();
        let init = library.get::<unsafe extern "C" fn(*mut c_void, c_int)>(b"initpiece")?;
        let compute = library.get::<Compute>(b"computepiece")?;
        let (mut outputs, start) =
            (channels.each_mut().map(|channel| channel.as_mut_ptr()), Instant::now());
        init(piece, sample_rate_hz as c_int);
        for _ in 0..(seconds * sample_rate_hz) as usize / BLOCK_SAMPLES {
            compute(piece, BLOCK_SAMPLES as c_int, std::ptr::null_mut(), outputs.as_mut_ptr());
        }
        let elapsed = start.elapsed();
        library.get::<unsafe extern "C" fn(*mut c_void)>(b"deletepiece")?(piece);
        elapsed
    };
    ensure!(
        channels[0].iter().all(|sample| sample.is_normal()),
        "the Faust program does not sound"
    );
    Ok(elapsed.as_secs_f64())
}

/// Each program in `bench/faust/` has the name of its piece.
pub fn compare(stopwatch: Stopwatch) -> Result<()> {
    println!("\n{:40} {:>8} {:>8} {:>7}", "beside Faust", "Faust s", "Endop s", "ratio");
    let scratch = tempfile::tempdir()?;
    for piece in pieces_in("bench", stopwatch.names) {
        let name = piece.file_stem().unwrap_or_default().to_string_lossy();
        let program = tests_folder().join(format!("bench/faust/{name}.dsp"));
        if !program.exists() {
            continue;
        }
        let library = scratch.path().join(format!("{name}.so"));
        compile(&program, &library)?;
        let (header, score) = endop_dsp::check(&mut rendering::open(&piece)?, &|| false)
            .context("the piece has an error")?;
        let (mut faust_seconds, mut endop_seconds) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..stopwatch.runs {
            faust_seconds =
                faust_seconds.min(play(&library, header.sample_rate_hz, score.length().seconds.0)?);
            endop_seconds =
                endop_seconds.min(run(&mut stopwatch.endop_playing(&piece))?.cpu_seconds);
        }
        let ratio = endop_seconds / faust_seconds;
        println!("{name:40} {faust_seconds:8.3} {endop_seconds:8.3} {ratio:7.2}");
    }
    Ok(())
}
