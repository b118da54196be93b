//! What every command does around its search: reading, options, signals, and the progress bar.

use std::io::IsTerminal;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::ArgMatches;

use super::flags::{self, given, is_on};
use super::meter::Meter;
use super::{Ended, Failure, guard, note};
use crate::support::kernels::tune_heap;
use crate::{Answer, Format, Graph, Options, Outcome, Phase, Progress, Question, Reading};

pub fn read(matches: &ArgMatches) -> Ended<Reading> {
    let reader = flags::reader(matches)?.threads(flags::options(matches)?.thread_count());
    let file = given::<PathBuf>(matches, "file").filter(|&file| file != Path::new("-"));
    tune_heap(file.and_then(|file| file.metadata().ok()).map_or(0, |facts| facts.len()));
    let reading = match file {
        Some(file) => reader.read(file)?,
        None => reader.read_stream(std::io::stdin().lock(), "standard input")?,
    };
    if is_on(matches, "quiet") {
        return Ok(reading);
    }
    if reader.format.is_none_or(|format| format == Format::Xlsx) {
        reading.summary.iter().for_each(note);
    }
    reading.warnings.iter().for_each(note);
    if reading.graph.direction_ignored() {
        note("the file's edges have a direction, which is ignored");
    }
    if reading.graph.edge_count() == 0 {
        note("the file holds no edge");
    }
    Ok(reading)
}

/// The graph and the options of a search, and its signs of life.
pub struct Run {
    pub graph: Graph,
    pub options: Options,
    pub meter: Meter,
    /// Whether `--shard` was given, if only for one part of one.
    pub is_sharded: bool,
    stats: bool,
    is_quiet: bool,
}

impl Drop for Run {
    fn drop(&mut self) {
        self.meter.hide();
    }
}

impl Run {
    /// Reads the graph. The timeout counts from before that.
    pub fn start(question: &Question, matches: &ArgMatches) -> Ended<Self> {
        let (started, options) = (Instant::now(), flags::options(matches)?);
        question.check(&options)?;
        let ((graph, options), cancel) = guard::start(options.timeout, || {
            let (mut graph, mut options) = (read(matches)?.graph, options);
            if let Some(path) = given::<PathBuf>(matches, "oct") {
                let transversal = graph.read_vertices(path)?;
                let failure = |error| Failure::Error(format!("{}: {error}", path.display()));
                graph.set_oct(&transversal).map_err(failure)?;
            }
            flags::add_vertices(&mut options, &graph, matches)?;
            Ok((graph, options))
        })?;
        let (stats, is_quiet) = (is_on(matches, "stats"), is_on(matches, "quiet"));
        if !is_quiet && graph.sides_may_swap(&options) {
            note(
                "the graph is bipartite but was not read as two-mode, so either kind of vertex may be on the left, \
                and a share is one of all vertices; add --two-mode to keep the sides apart",
            );
        }
        let meter = Meter::start();
        let timeout = options.timeout.map(|timeout| timeout.saturating_sub(started.elapsed()));
        let mut options = options.cancel(cancel).timeout(timeout);
        if std::io::stderr().is_terminal() {
            let meter = meter.clone();
            options = options.progress(move |Progress { fraction, bicliques, .. }| {
                meter.show(fraction, bicliques);
                ControlFlow::Continue(())
            });
        }
        let is_sharded = given::<String>(matches, "shard").is_some();
        Ok(Self { graph, options, meter, is_sharded, stats, is_quiet })
    }

    /// Clears the bar, and says what there is to say of an answer with so many `bicliques`, or other results.
    pub fn end(&self, answer: &Answer, bicliques: impl std::fmt::Display) -> Outcome {
        self.meter.hide();
        if self.stats {
            note(format!("{bicliques} bicliques in {:.6} s", self.meter.seconds()));
            for Phase { name, time, bicliques, independent_sets, .. } in &answer.phases {
                note(format!(
                    "{name}: {:.6} s, {bicliques} bicliques, {independent_sets} independent sets",
                    time.as_secs_f64()
                ));
            }
        }
        let details = answer.details.iter().filter(|_| !self.is_quiet);
        answer.caveat.iter().chain(details).chain(&answer.remarks).for_each(note);
        answer.outcome
    }
}
