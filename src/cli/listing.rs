//! The commands that stream their results.

use std::io::{BufWriter, IsTerminal, Write};
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use crate::{Algorithm, Lines, Magnitude, Options, Outcome, Output, Summary};
use indicatif::HumanDuration;

use super::answers::{label, labels};
use super::args::{Crossing, List, Search};
use super::run::Run;
use super::{Ended, Failure, destination, folder};

const BILLIONS: u64 = 2_000_000_000;

fn end(run: &Run, summary: &Summary) -> Outcome {
    run.end(
        summary.outcome,
        format!("{} bicliques", summary.delivered),
        &summary.phases,
        format!("{} lines were written", summary.delivered),
    )
}

pub fn list(args: &List) -> Ended {
    let search = &args.printed.search;
    let run = Run::of(search)?;
    let mut options = run.options.clone().sorted(args.sorted);
    if let Some(path) = &args.out_dir {
        return folder::fill(&run, options, path, args);
    }
    let on_screen = search.out.is_none() && std::io::stdout().is_terminal();
    if on_screen {
        run.meter.hide();
    }
    if (on_screen || std::io::stderr().is_terminal())
        && search.selection.limit.is_none_or(|limit| limit >= BILLIONS)
    {
        options =
            warning_of_billions(&run, options, on_screen, search.shard.map_or(1, |shard| shard.1));
    }
    let lines = Lines::new(&run.graph, args.printed.output)?;
    destination::write(search.out.as_deref(), |out| Ok(end(&run, &lines.write(&options, out)?)))
}

/// Says once that a listing will not end, if a brief estimate or its own pace shows that.
fn warning_of_billions(run: &Run, options: Options, on_screen: bool, shards: u32) -> Options {
    // Before there is a pace: the lines in a second that a fast disk takes.
    const BEST_PACE: f64 = 1e7;
    let (graph, meter) = (run.graph.clone(), run.meter.clone());
    let brief = options.clone().algorithm(Algorithm::Auto).limit(u64::MAX).shard(0, 1);
    let brief = brief.timeout(Duration::from_millis(300));
    let (estimate, warned, start) = (OnceLock::new(), AtomicBool::new(false), Instant::now());
    let look = move |fraction: f64, lines: u64| {
        meter.show(fraction, lines);
        if fraction == 1.0 || warned.load(Relaxed) {
            return;
        }
        let &(estimated, paused) = estimate.get_or_init(|| {
            let start = Instant::now();
            let all = graph.estimate(&brief, 0, None).map_or(0.0, |estimate| estimate.value.log10);
            (all - f64::from(shards).log10(), start.elapsed())
        });
        let projected =
            if lines > 10_000_000 { (lines as f64 / fraction.max(1e-6)).log10() } else { 0.0 };
        let total = Magnitude {
            log10: if estimated > (lines as f64).log10() { estimated } else { projected },
        };
        if total.to_f64() >= BILLIONS as f64 {
            warned.store(true, Relaxed);
            let pace = if lines == 0 {
                BEST_PACE
            } else {
                lines as f64 / (start.elapsed() - paused).as_secs_f64()
            };
            meter.say(&format!(
                "this is heading for billions of lines: about {total}, which would take {}; \
                 try `mib count`, `mib largest`, or --min-left and --min-right",
                time_of(total.log10 - pace.log10())
            ));
        }
    };
    // On the screen, say it before the lines come.
    if on_screen {
        look(0.0, 0);
    }
    options.progress(move |progress| {
        look(progress.fraction, progress.bicliques);
        ControlFlow::Continue(())
    })
}

/// From the logarithm of its seconds.
fn time_of(log10: f64) -> String {
    const YEAR: f64 = 365.25 * 86_400.0;
    match (Magnitude { log10: log10 - YEAR.log10() }) {
        years if years.log10 > 1.0 => format!("{years} years"),
        _ => HumanDuration(Duration::from_secs_f64(10f64.powf(log10))).to_string(),
    }
}

/// Streams the lines that `search` makes through `emit`.
fn stream(
    run: &Run,
    path: Option<&Path>,
    header: &str,
    search: impl FnOnce(&mut dyn FnMut(&[u8]) -> ControlFlow<()>) -> crate::Result<Summary>,
) -> Ended {
    if path.is_none() && std::io::stdout().is_terminal() {
        run.meter.hide();
    }
    destination::write(path, |out| {
        out.put(header.as_bytes())?;
        // The destination keeps a failure, and tells it in the end.
        let mut out = BufWriter::new(out);
        let summary = search(&mut |line| {
            out.write_all(line).map_or(ControlFlow::Break(()), ControlFlow::Continue)
        })?;
        Ok(end(run, &summary))
    })
}

pub fn crossing(args: &Crossing) -> Ended {
    let (run, output) = (Run::of(&args.printed.search)?, args.printed.output);
    let set = run.graph.read_vertices(&args.set)?;
    let lines = Lines::new(&run.graph.as_one_mode(), output)?;
    stream(&run, args.printed.search.out.as_deref(), output.header(), |emit| {
        let (mut line, mut rendered) = (Vec::new(), Ok(()));
        let summary = run.graph.crossing(&set, &run.options, |left, right| {
            line.clear();
            rendered = lines.append(left, right, &mut line);
            if rendered.is_ok() { emit(&line) } else { ControlFlow::Break(()) }
        });
        rendered.and(summary)
    })
}

pub fn itemsets(search: &Search) -> Ended {
    let run = Run::of(search)?;
    let Some(rows) = run.graph.row_count() else {
        return Err(Failure::Usage("itemsets need rows and columns; add --two-mode".into()));
    };
    let (options, mut line) = (run.options.clone().sorted(true), Vec::new());
    let names =
        Vec::from_iter((rows..run.graph.vertex_count()).map(|column| label(&run.graph, column)));
    stream(&run, search.out.as_deref(), Output::Text.header(), |emit| {
        run.graph.itemsets(&options, |items, support| {
            line.clear();
            line.extend_from_slice(itoa::Buffer::new().format(support).as_bytes());
            for (at, &item) in items.iter().enumerate() {
                line.push(if at == 0 { b'\t' } else { b' ' });
                line.extend_from_slice(names[item as usize].as_bytes());
            }
            line.push(b'\n');
            emit(&line)
        })
    })
}

pub fn independent_sets(search: &Search) -> Ended {
    let run = Run::of(search)?;
    stream(&run, search.out.as_deref(), Output::Text.header(), |emit| {
        run.graph.independent_sets(&run.options, |set| emit(labels(&run.graph, set).as_bytes()))
    })
}
