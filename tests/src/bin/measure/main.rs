//! What `cargo xtask render`, `parity` and `bench` run.

mod faust;
mod live;
mod parity;
mod processes;
mod real_time;
mod scaling;
mod speed;

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::Parser;
use endop_tests::rendering::{self, Way};
use endop_tests::{cases, failures, limits, pieces_in};

use self::speed::Stopwatch;

#[derive(Parser)]
enum Command {
    /// Run the render tests whose paths hold one of the names, or all
    Render { names: Vec<String> },
    /// Only play the render tests, on each back end, for a memory checker to watch
    Play { names: Vec<String> },
    /// Compare the examples of the manual and of CsoundQt with Csound
    Parity {
        /// core, library, later or csoundqt [default: all]
        #[arg(long)]
        tier: Vec<String>,
        /// Compare the pieces below this folder instead
        #[arg(long, conflicts_with = "tier")]
        folder: Option<PathBuf>,
        names: Vec<String>,
    },
    /// Time each block through the CLAP, and weigh an idle instance
    RealTime { bundle: PathBuf },
    /// Play a piece as in a host, as fast as it goes
    Live { piece: PathBuf },
    /// Time Endop beside Csound and Faust, and measure how it grows
    Bench(Bench),
}

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("part"))]
struct Bench {
    /// The `endop` command to time
    #[arg(long)]
    endop: PathBuf,
    /// Only the benchmark pieces
    #[arg(long, group = "part")]
    pieces: bool,
    /// The benchmark pieces as the plugin's engine plays them
    #[arg(long, group = "part")]
    live: bool,
    /// Only the examples of the manual and of CsoundQt
    #[arg(long, group = "part")]
    examples: bool,
    /// Only the comparison with Faust
    #[arg(long, group = "part")]
    faust: bool,
    /// Only compile times, and how time and memory grow
    #[arg(long, group = "part")]
    scaling: bool,
    /// Time the refusal of each limit instead
    #[arg(long, group = "part")]
    limits: bool,
    /// Time the pieces below this folder instead
    #[arg(long, group = "part")]
    folder: Option<PathBuf>,
    /// The best of this many runs counts
    #[arg(long, default_value_t = 3)]
    runs: usize,
    /// Only the pieces whose paths hold one of these
    names: Vec<String>,
}

fn bench(
    Bench { endop, pieces, live, examples, faust, scaling, limits, folder, runs, names }: Bench,
) -> Result<()> {
    let stopwatch = Stopwatch { endop: &endop, live_player: None, runs, names: &names };
    if live {
        let player = std::env::current_exe()?;
        return Stopwatch { live_player: Some(&player), ..stopwatch }.time_benchmarks();
    }
    if limits {
        return time_limits(&endop);
    }
    if let Some(folder) = folder {
        return stopwatch.time_folder(&folder);
    }
    let everything = !(pieces || examples || faust || scaling);
    // First, since a child's peak memory starts from this process's own.
    if scaling || (everything && names.is_empty()) {
        scaling::measure(&endop)?;
    }
    if pieces || everything {
        stopwatch.time_benchmarks()?;
    }
    if examples || everything {
        stopwatch.time_examples()?;
    }
    if faust || everything {
        faust::compare(stopwatch)?;
    }
    Ok(())
}

fn render(names: &[String]) -> Result<()> {
    let (stated, compared) = (pieces_in("cases", names), pieces_in("opcodes", names));
    let failed = [
        failures(&stated, cases::check_expectations),
        failures(&compared, cases::check_against_csound),
    ]
    .concat();
    failed.iter().for_each(|failure| println!("{failure}"));
    println!("{} passed, {} failed", stated.len() + compared.len() - failed.len(), failed.len());
    ensure!(failed.is_empty(), "some render tests failed");
    Ok(())
}

fn play(names: &[String]) -> Result<()> {
    let pieces = [pieces_in("cases", names), pieces_in("opcodes", names)].concat();
    for path in &pieces {
        for way in [Way::USUAL, Way::OTHERS[0]] {
            // For the checker, the pool takes each block from the system.
            assert_no_alloc::permit_alloc(|| rendering::render(rendering::open(path)?, way))?;
        }
    }
    println!("{} pieces played on both back ends", pieces.len());
    Ok(())
}

fn time_limits(endop: &Path) -> Result<()> {
    for excess in limits::EXCESSES {
        println!("{:40} {:6.2} s", excess.name, excess.expect_refusal(endop)?.as_secs_f64());
    }
    Ok(())
}

fn main() -> Result<()> {
    match Command::parse() {
        Command::Render { names } => render(&names),
        Command::Play { names } => play(&names),
        Command::Parity { tier, folder, names } => parity::report(&tier, folder.as_deref(), &names),
        Command::RealTime { bundle } => real_time::measure(&bundle),
        Command::Live { piece } => live::play(&piece),
        Command::Bench(arguments) => bench(arguments),
    }
}
