//! The project's build, test and measuring commands.

mod bundle;
mod demo;
mod dist;
mod fuzz;
mod hosts;
mod install;
mod memcheck;
mod packages;
mod shell;
mod test;

use std::path::PathBuf;

use anyhow::Result;
use clap::Parser;

use self::shell::cargo;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    /// Build the CLAP and the VST3, and play a piece through the CLAP into demo.wav
    Demo,
    /// Install missing system packages, then run the lints and all tests
    Test,
    /// Put release builds of Endop.clap, Endop.vst3 and Endop in target/bundled
    Bundle {
        /// Bundle the plugins of the dev profile in target/dev-bundle/bundled instead, as the tests do
        #[arg(long)]
        dev: bool,
    },
    /// Build the CLAP and the VST3, and copy them to your own plugin folders
    Install,
    /// Pack the plugins, the programs, the examples and the licences into target/dist
    Dist,
    /// Try the bundles in DawDreamer, in Ardour and on JACK
    Hosts {
        /// The folder of the bundles [default: build them]
        bundles: Option<PathBuf>,
    },
    /// Run the offline render tests in tests/
    Render(Measuring),
    /// Compare the examples of Csound's manual with Csound
    Parity(Measuring),
    /// Time the benchmarks beside Csound, or with --plugin the blocks of the CLAP
    Bench(Measuring),
    /// Run a fuzz target; what it finds goes to target/fuzz
    #[command(subcommand)]
    Fuzz(fuzz::Target),
    /// Play the test cases on both back ends under Valgrind
    Memcheck,
}

#[derive(clap::Args)]
#[command(disable_help_flag = true)]
struct Measuring {
    #[arg(allow_hyphen_values = true)]
    arguments: Vec<String>,
}

fn measure(profile: &str, command: &[&str], Measuring { arguments }: Measuring) -> Result<()> {
    packages::ensure(&[packages::REFERENCE])?;
    let arguments: Vec<_> = arguments.iter().map(String::as_str).collect();
    cargo(
        &[
            &[
                "run",
                "--quiet",
                "--profile",
                profile,
                "--package",
                "endop-tests",
                "--bin",
                "measure",
                "--",
            ],
            command,
            &arguments,
        ]
        .concat(),
    )
}

fn main() -> Result<()> {
    std::env::set_current_dir(shell::root())?;
    match Command::parse() {
        Command::Demo => demo::run(),
        Command::Test => test::run(),
        Command::Bundle { dev: true } => bundle::for_tests(),
        Command::Bundle { dev: false } => bundle::everything().map(drop),
        Command::Install => install::run(),
        Command::Fuzz(target) => fuzz::run(&target),
        Command::Memcheck => memcheck::run(),
        Command::Dist => dist::run(),
        Command::Hosts { bundles } => hosts::run_all(bundles.as_deref()),
        Command::Render(measuring) => measure("dev", &["render"], measuring),
        Command::Parity(measuring) => measure("dev", &["parity"], measuring),
        Command::Bench(measuring) => {
            packages::ensure(&[packages::FAUST])?;
            cargo(&["build", "--release", "--package", "endop"])?;
            if measuring.arguments.iter().any(|argument| argument == "--plugin") {
                let clap = bundle::plugins()?.join("Endop.clap");
                return measure(
                    "dev",
                    &["real-time", &clap.to_string_lossy()],
                    Measuring { arguments: Vec::new() },
                );
            }
            measure(
                "release",
                &["bench", "--endop", &shell::target().join("release/endop").to_string_lossy()],
                measuring,
            )
        }
    }
}
