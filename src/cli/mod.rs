//! The command line `mib`. It is part of the library so that the Python package can install it too, and
//! uses only the public API.

mod answers;
mod args;
mod cover;
mod destination;
mod folder;
mod info;
mod listing;
mod meter;
mod run;
mod values;

use std::ffi::OsString;
use std::io::Write;

use crate::Outcome;
use clap::{CommandFactory, Parser};
use indicatif::HumanCount;

use args::{Cli, Command};

/// Why a command gave no answer.
enum Failure {
    Error(String),
    Usage(String),
    /// Whoever read the output has gone, which is no fault.
    ClosedPipe,
}

impl From<crate::Error> for Failure {
    fn from(error: crate::Error) -> Self {
        match error {
            crate::Error::InvalidArgument(reason) => Self::Usage(reason),
            other => Self::Error(other.to_string()),
        }
    }
}

type Ended<T = Outcome> = Result<T, Failure>;

/// A line on standard error, which may be closed.
fn note(text: impl std::fmt::Display) {
    let _ = writeln!(std::io::stderr(), "mib: {text}");
}

fn counted(count: u64, thing: &str) -> String {
    format!("{} {thing}{}", HumanCount(count), if count == 1 { "" } else { "s" })
}

/// Runs the command line, and gives its exit status. It takes over the process: it prints, and handles signals.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let ended = match Cli::parse_from(arguments).command {
        Command::List(args) => listing::list(&args),
        Command::Itemsets(args) => listing::itemsets(&args),
        Command::Count(args) => answers::count(&args),
        Command::Largest(args) => answers::largest(&args),
        Command::Cover(args) => cover::cover(&args),
        Command::Draw(args) => cover::draw(&args),
        Command::Sample(args) => answers::sample(&args),
        Command::Info(args) => info::info(&args),
        Command::Oct(args) => answers::oct(&args),
        Command::Crossing(args) => listing::crossing(&args),
        Command::IndependentSets(args) => listing::independent_sets(&args),
        Command::Generate(args) => answers::generate(&args),
        Command::Completions { shell } => destination::write(None, |out| {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "mib", &mut script);
            out.put(&script).map(|()| Outcome::Complete)
        }),
    };
    match ended {
        Ok(Outcome::TimedOut) => 3,
        Ok(Outcome::Cancelled) => 130,
        Ok(_) | Err(Failure::ClosedPipe) => 0,
        Err(Failure::Error(reason)) => (note(reason), 1).1,
        Err(Failure::Usage(reason)) => (note(reason), 2).1,
    }
}
