//! The commands that stream their results.

use std::io::{BufWriter, IsTerminal, Write};
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use mib::{Algorithm, Lines, Options, Outcome, Output, Summary};

use crate::answers::labels;
use crate::args::{Crossing, List, Search};
use crate::run::Run;
use crate::{Ended, destination, folder};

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
        options = warning_of_billions(&run, options, on_screen);
    }
    let lines = Lines::new(&run.graph, args.printed.output)?;
    destination::write(search.out.as_deref(), |out| Ok(end(&run, &lines.write(&options, out)?)))
}

/// Says once that a listing will not end, if a brief count or its own pace shows that.
fn warning_of_billions(run: &Run, options: Options, on_screen: bool) -> Options {
    let (graph, meter) = (run.graph.clone(), run.meter.clone());
    let brief = options
        .clone()
        .algorithm(Algorithm::Auto)
        .limit(BILLIONS)
        .timeout(Duration::from_millis(200));
    let (counted, warned) = (AtomicBool::new(false), AtomicBool::new(false));
    let look = move |fraction: f64, lines: u64| {
        let many = || graph.count(&brief).is_ok_and(|count| count.outcome == Outcome::LimitReached);
        let endless = || {
            lines > 10_000_000 && lines as f64 > fraction * BILLIONS as f64
                || !counted.swap(true, Relaxed) && many()
        };
        if fraction < 1.0 && !warned.load(Relaxed) && endless() {
            warned.store(true, Relaxed);
            meter.say("this is heading for billions of lines; try `mib count`, `mib largest`, or --min-left and --min-right");
        }
        meter.show(fraction, lines);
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

/// Streams the lines that `search` makes through `emit`.
fn stream(
    run: &Run,
    path: Option<&Path>,
    header: &str,
    search: impl FnOnce(&mut dyn FnMut(&[u8]) -> ControlFlow<()>) -> mib::Result<Summary>,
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

pub fn independent_sets(search: &Search) -> Ended {
    let run = Run::of(search)?;
    stream(&run, search.out.as_deref(), Output::Text.header(), |emit| {
        run.graph.independent_sets(&run.options, |set| emit(labels(&run.graph, set).as_bytes()))
    })
}
