//! The command line `mib`. It is part of the library so that the Python package can install it too.

mod args;
mod ask;
mod billions;
mod destination;
mod flags;
mod folder;
mod generate;
mod guard;
mod info;
mod meter;
mod run;
mod synopsis;

use std::ffi::OsString;
use std::io::Write;

use crate::Outcome;

/// Exit statuses.
const TIMED_OUT: u8 = 3;
const INTERRUPTED: u8 = 130;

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

impl From<crate::error::OutOfMemory> for Failure {
    fn from(error: crate::error::OutOfMemory) -> Self {
        crate::Error::from(error).into()
    }
}

type Ended<T = Outcome> = Result<T, Failure>;

/// A line on standard error, which may be closed.
fn note(text: impl std::fmt::Display) {
    let _ = writeln!(std::io::stderr(), "mib: {text}");
}

/// Runs the command line, and gives its exit status. It takes over the process: it prints, and handles signals.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let arguments = Vec::from_iter(arguments);
    let matches = args::all(arguments.get(1)).get_matches_from(arguments);
    let ended = match matches.subcommand().expect("it is required") {
        ("draw", matches) => ask::draw(matches),
        ("info", matches) => info::info(matches),
        ("generate", matches) => generate::generate(matches),
        ("completions", matches) => destination::write(None, |out| {
            let shell: clap_complete::Shell = *matches.get_one("shell").expect("it is required");
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut args::all(None), "mib", &mut script);
            out.put(&script).map(|()| Outcome::Complete)
        }),
        (command, matches) => ask::ask(command, matches),
    };
    match ended {
        Ok(Outcome::TimedOut) => TIMED_OUT,
        Ok(Outcome::Cancelled) => INTERRUPTED,
        Ok(_) | Err(Failure::ClosedPipe) => 0,
        Err(Failure::Error(reason)) => (note(reason), 1).1,
        Err(Failure::Usage(reason)) => (note(reason), 2).1,
    }
}
