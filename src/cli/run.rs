//! What every command does around its search: reading, options, signals, and the progress bar.

use std::io::IsTerminal;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::{Cancel, Format, Graph, Options, Outcome, Phase, Progress, Reader, Reading};
use signal_hook::consts::{SIGINT, SIGTERM};

use super::args::{Input, Search};
use super::meter::Meter;
use super::values::Bound;
use super::{Ended, Failure, note};

pub fn read(input: &Input) -> Ended<Reading> {
    let mut reader = Reader::new();
    (reader.format, reader.two_mode, reader.one_mode) =
        (input.format, input.two_mode, input.one_mode);
    (reader.delimiter, reader.columns) = (input.delimiter.clone(), input.columns.clone());
    (reader.keep, reader.encoding) = (input.keep, input.encoding);
    (reader.sheet, reader.comment) = (input.sheet.clone(), input.comment.clone());
    reader.header = (input.header || input.no_header).then_some(input.header);
    let reading = if input.file == Path::new("-") {
        reader.read_stream(std::io::stdin().lock(), "standard input")?
    } else {
        reader.read(&input.file)?
    };
    if input.quiet {
        return Ok(reading);
    }
    if input.format.is_none_or(|format| format == Format::Xlsx) {
        reading.summary.iter().for_each(note);
    }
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
    stats: bool,
}

impl Drop for Run {
    fn drop(&mut self) {
        self.meter.hide();
    }
}

impl Run {
    /// Reads the graph. The timeout counts from before that.
    pub fn start(input: &Input, timeout: Option<Duration>) -> Ended<Self> {
        let started = Instant::now();
        // An interrupt ends the program while it reads, and so does a second one later.
        let (impatient, cancel) =
            (Arc::new(AtomicBool::new(true)), Arc::new(AtomicBool::new(false)));
        for signal in [SIGINT, SIGTERM] {
            let registered =
                signal_hook::flag::register_conditional_shutdown(signal, 130, impatient.clone())
                    .and_then(|_| signal_hook::flag::register(signal, cancel.clone()));
            registered
                .map_err(|error| Failure::Error(format!("cannot handle signals: {error}")))?;
        }
        let graph = read(input)?.graph;
        impatient.store(false, Ordering::SeqCst);
        // Tools like `timeout` send a signal twice in a row, so only a later one is a second.
        let raised = cancel.clone();
        let _ = std::thread::Builder::new().spawn(move || {
            while !impatient.load(Ordering::SeqCst) {
                let seen = raised.load(Ordering::SeqCst);
                std::thread::sleep(Duration::from_millis(250));
                impatient.store(seen, Ordering::SeqCst);
            }
        });

        let meter = Meter::start();
        let timeout = timeout.map(|timeout| timeout.saturating_sub(started.elapsed()));
        let mut options = Options::new().cancel(Cancel::from(cancel)).timeout(timeout);
        if std::io::stderr().is_terminal() {
            let meter = meter.clone();
            options = options.progress(move |Progress { fraction, bicliques, .. }| {
                meter.show(fraction, bicliques);
                ControlFlow::Continue(())
            });
        }
        Ok(Self { graph, options, meter, stats: false })
    }

    pub fn of(search: &Search) -> Ended<Self> {
        let mut run = Self::start(&search.input, search.timeout)?;
        if let Some(path) = &search.oct {
            let transversal = run.graph.read_vertices(path)?;
            run.graph
                .set_oct(&transversal)
                .map_err(|error| Failure::Error(format!("{}: {error}", path.display())))?;
        }
        let (selection, (index, count)) = (&search.selection, search.shard.unwrap_or((0, 1)));
        let contains: crate::Result<Vec<u32>> =
            selection.contains.iter().map(|label| run.graph.vertex(label)).collect();
        let min = [selection.min_left, selection.min_right]
            .map(|bound| Bound::split(Some(bound), (1, 0.0)));
        let max = [selection.max_left, selection.max_right]
            .map(|bound| Bound::split(bound, (u32::MAX, 1.0)));
        run.stats = search.stats;
        run.options = std::mem::take(&mut run.options)
            .algorithm(search.algorithm)
            .threads(search.threads)
            .min_sizes(min[0].0, min[1].0)
            .min_shares(min[0].1, min[1].1)
            .max_sizes(max[0].0, max[1].0)
            .max_shares(max[0].1, max[1].1)
            .contains(contains?)
            .non_induced(selection.non_induced)
            .limit(selection.limit.unwrap_or(u64::MAX))
            .memory_budget(search.memory_budget.saturating_mul(1 << 20))
            .shard(index, count);
        Ok(run)
    }

    /// Clears the bar, and says what was `found` if asked to, and what a run that was cut short has left.
    pub fn end(
        &self,
        outcome: Outcome,
        found: impl std::fmt::Display,
        phases: &[Phase],
        partial: impl std::fmt::Display,
    ) -> Outcome {
        self.meter.hide();
        if self.stats {
            note(format!("{found} in {:.6} s", self.meter.seconds()));
            for Phase { name, time, bicliques, independent_sets, .. } in phases {
                note(format!(
                    "{name}: {:.6} s, {bicliques} bicliques, {independent_sets} independent sets",
                    time.as_secs_f64()
                ));
            }
        }
        match outcome {
            Outcome::TimedOut => note(format!("timed out, so the result is partial: {partial}")),
            Outcome::Cancelled => note(format!("interrupted, so the result is partial: {partial}")),
            _ => {}
        }
        outcome
    }
}
