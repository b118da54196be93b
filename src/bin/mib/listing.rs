//! The commands that stream their results.

use std::io::{BufWriter, IsTerminal, Write};
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use mib::{Algorithm, Folder, Lines, Options, Outcome, Progress, Style, Summary};

use crate::answers::labels;
use crate::args::{Crossing, List, Search};
use crate::run::Run;
use crate::{Ended, destination, note};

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
    let search = &args.styled.search;
    let run = Run::of(search)?;
    let mut options = run.options.clone().sorted(args.sorted);
    if let Some(path) = &args.out_dir {
        return fill_folder(&run, options, path, args);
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
    let lines = Lines::new(&run.graph, args.styled.output)?;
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

fn fill_folder(run: &Run, options: Options, path: &Path, args: &List) -> Ended {
    let search = &args.styled.search;
    let deadline = search.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
    let is_late = move || deadline.is_some_and(|deadline| Instant::now() >= deadline);
    // Shards that are done, shards to do, and lines in those that are done.
    let state = Arc::new([0, 1, 0].map(AtomicU64::new));
    let (meter, shared) = (run.meter.clone(), state.clone());
    let options =
        options.timeout(None).progress(move |Progress { fraction, bicliques, .. }| {
            let [done, total, lines] = [0, 1, 2].map(|i| shared[i].load(Relaxed));
            meter.show((done as f64 + fraction) / total as f64, lines + bicliques);
            if is_late() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
    let shards = search.shard.map(|shard| shard.1).or(args.shards);
    let folder = Folder::open(path, &run.graph, &options, args.styled.output, shards)?;
    let wanted = search.shard.map_or(0..folder.shard_count(), |(index, _)| index..index + 1);
    let missing = wanted.clone().filter(|&shard| !folder.is_done(shard));
    state[1].store(missing.clone().count() as u64, Relaxed);

    let mut outcome = Outcome::Complete;
    for shard in missing {
        let summary = if is_late() { None } else { Some(folder.write_shard(shard)?) };
        match summary {
            Some(summary) if summary.outcome == Outcome::Complete => {
                _ = (state[0].fetch_add(1, Relaxed), state[2].fetch_add(summary.delivered, Relaxed))
            }
            Some(summary) if summary.outcome == Outcome::Cancelled => outcome = Outcome::Cancelled,
            _ => outcome = Outcome::TimedOut,
        }
        if outcome != Outcome::Complete {
            break;
        }
    }
    let [done, total, lines] = [0, 1, 2].map(|i| state[i].load(Relaxed));
    run.end(
        outcome,
        format!("{lines} bicliques"),
        &[],
        format!("{} shards are missing; run it again to resume", total - done),
    );
    note(format!(
        "wrote {lines} bicliques in {done} shards; {} were already done",
        wanted.len() as u64 - total
    ));
    Ok(outcome)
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
    let (run, style) = (Run::of(&args.styled.search)?, args.styled.output);
    let set = run.graph.read_vertices(&args.set)?;
    let lines = Lines::new(&run.graph.as_one_mode(), style)?;
    stream(&run, args.styled.search.out.as_deref(), style.header(), |emit| {
        let (mut line, mut rendered) = (Vec::new(), Ok(()));
        let summary = run.graph.crossing_bicliques(&set, &run.options, |left, right| {
            line.clear();
            rendered = lines.append(left, right, &mut line);
            if rendered.is_ok() { emit(&line) } else { ControlFlow::Break(()) }
        });
        rendered.and(summary)
    })
}

pub fn independent_sets(search: &Search) -> Ended {
    let run = Run::of(search)?;
    stream(&run, search.out.as_deref(), Style::Text.header(), |emit| {
        run.graph.independent_sets(&run.options, |set| emit(labels(&run.graph, set).as_bytes()))
    })
}
