//! The warning that a listing will not end.

use std::io::IsTerminal;
use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use indicatif::HumanDuration;

use super::run::Run;
use crate::{Algorithm, Magnitude, Options};

const BILLIONS: u64 = 2_000_000_000;

/// The run's options. On a terminal they say once that the listing will not end, if a brief estimate or its
/// own pace shows that.
pub fn warning_options(run: &Run, on_screen: bool) -> Options {
    let (options, shards) = (run.options.clone(), run.options.shard[1]);
    if !on_screen && !std::io::stderr().is_terminal() || options.limit < BILLIONS {
        return options;
    }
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
