//! Limits, stopping, cancellation, progress, threads and cursors.

mod common;

use std::ops::ControlFlow::{Break, Continue};
use std::sync::atomic::{AtomicU64, Ordering::SeqCst};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use common::graphs::{Random, blocks, crown, windmill};
use common::*;
use mib::{Algorithm, Cancel, Cursor, Error, Generator, Graph, Options, Outcome};

const ALGORITHMS: [Algorithm; 4] =
    [Algorithm::Auto, Algorithm::OctMib, Algorithm::LexMib, Algorithm::Imbea];

/// Bipartite, with more bicliques than can ever be listed or counted.
fn endless() -> Graph {
    blocks(&[150, 150], |a, b| if a == b { 0.0 } else { 0.7 }, &mut Random(1))
}

fn all_ways() -> impl Iterator<Item = Options> {
    ALGORITHMS
        .map(|algorithm| Options::new().algorithm(algorithm))
        .into_iter()
        .chain([Options::new().threads(3)])
}

#[test]
fn a_limit_is_exact_and_a_stop_is_final() {
    for (graph, options) in all_ways()
        .map(|options| (endless(), options))
        .chain([(windmill(40), Options::new().threads(3))])
    {
        let caller = std::thread::current().id();
        for count in [0, 1, 777] {
            let summary =
                graph.enumerate(&options.clone().limit(count), |_, _| Continue(())).unwrap();
            assert_eq!((summary.outcome, summary.delivered), (Outcome::LimitReached, count));
            let counted = graph.count(&options.clone().limit(count)).unwrap();
            assert_eq!((counted.outcome, counted.total), (Outcome::LimitReached, count.into()));
        }
        let mut calls = 0;
        let summary = graph.enumerate(&options, |_, _| {
            assert_eq!(std::thread::current().id(), caller);
            calls += 1;
            if calls >= 2000 { Break(()) } else { Continue(()) }
        });
        assert_eq!((summary.unwrap().outcome, calls), (Outcome::Stopped, 2000));
    }
}

#[test]
fn concurrent_visitors_share_the_work_and_the_limit() {
    let (graph, all) =
        (Generator::new(150, 150, 3, 0.1).generate().unwrap(), Mutex::new(Vec::new()));
    let options = Options::new().threads(4);
    let visitor = || {
        |left: &[u32], right: &[u32]| {
            all.lock().unwrap().push(pair(left, right));
            Continue(())
        }
    };
    assert_eq!(graph.enumerate_concurrently(&options, visitor).unwrap().outcome, Outcome::Complete);
    assert_eq!(
        canonical(&graph, all.into_inner().unwrap()),
        canonical(&graph, listed(&graph, &Options::new()))
    );

    let (calls, threads) = (AtomicU64::new(0), Mutex::new(std::collections::HashSet::new()));
    let visitor = || {
        |_: &[u32], _: &[u32]| {
            calls.fetch_add(1, SeqCst);
            Continue(())
        }
    };
    let summary =
        endless().enumerate_concurrently(&options.clone().limit(300_000), visitor).unwrap();
    assert_eq!(
        (summary.outcome, summary.delivered, calls.into_inner()),
        (Outcome::LimitReached, 300_000, 300_000)
    );

    // All of a windmill's work lies below one vertex, and this ends only once all four have some.
    let visitor = || {
        |_: &[u32], _: &[u32]| {
            let mut threads = threads.lock().unwrap();
            threads.insert(std::thread::current().id());
            if threads.len() == 4 { Break(()) } else { Continue(()) }
        }
    };
    assert_eq!(
        windmill(60).enumerate_concurrently(&options.min_sizes(1, 2), visitor).unwrap().outcome,
        Outcome::Stopped
    );
}

#[test]
fn a_silent_search_heeds_timeouts_and_cancellation() {
    let graph = endless();
    for options in all_ways() {
        let silent = options.min_sizes(30, 30);
        let timed = silent.clone().timeout(Duration::from_millis(20));
        assert_eq!(graph.enumerate(&timed, |_, _| Break(())).unwrap().outcome, Outcome::TimedOut);
        let cancel = Cancel::new();
        std::thread::scope(|scope| {
            scope.spawn(|| (std::thread::sleep(Duration::from_millis(20)), cancel.request()));
            assert_eq!(
                graph.count(&silent.cancel(cancel.clone())).unwrap().outcome,
                Outcome::Cancelled
            );
        });
    }
}

#[test]
fn progress_rises_on_the_calling_thread_and_can_stop() {
    for options in all_ways() {
        let (seen, caller) = (Arc::new(Mutex::new(Vec::new())), std::thread::current().id());
        let shared = seen.clone();
        let options = options.progress(move |progress| {
            assert_eq!(std::thread::current().id(), caller);
            let mut seen = shared.lock().unwrap();
            seen.push((progress.fraction, progress.bicliques));
            if seen.len() < 3 { Continue(()) } else { Break(()) }
        });
        assert_eq!(
            endless().enumerate(&options, |_, _| Continue(())).unwrap().outcome,
            Outcome::Stopped
        );
        let reports = std::mem::take(&mut *seen.lock().unwrap());
        assert!(
            reports.is_sorted_by(|a, b| a.0 <= b.0 && a.1 <= b.1)
                && reports[2].0 < 1.0
                && reports[2].1 > 0,
            "{reports:?}"
        );
        assert_eq!(listed(&crown(5), &options).len(), 30);
        assert_eq!(seen.lock().unwrap().last(), Some(&(1.0, 30)));
    }
}

#[test]
fn sides_are_sorted_on_request_and_one_thread_keeps_its_order() {
    let graph = Generator::new(60, 60, 4, 0.15).generate().unwrap();
    for options in
        [Options::new(), Options::new().threads(2), Options::new().algorithm(Algorithm::OctMib)]
    {
        let sorted = |left: &[u32], right: &[u32]| {
            if left.is_sorted() && right.is_sorted() { Continue(()) } else { Break(()) }
        };
        assert_eq!(
            graph.enumerate(&options.sorted(true), sorted).unwrap().outcome,
            Outcome::Complete
        );
    }
    assert_eq!(listed(&graph, &Options::new()), listed(&graph, &Options::new()));
}

#[test]
fn a_panic_in_a_callback_releases_the_threads() {
    let run = || {
        endless()
            .enumerate(&Options::new().threads(3), |_, _| std::panic::resume_unwind(Box::new(7)))
    };
    assert_eq!(std::panic::catch_unwind(run).unwrap_err().downcast_ref(), Some(&7));
}

#[test]
fn a_timeout_reaches_a_cursor_that_is_not_read() {
    let options = Options::new().timeout(Duration::from_millis(200));
    let mut cursor = Cursor::new(&windmill(60), &options).unwrap();
    for _ in 0..1000 {
        std::thread::sleep(Duration::from_millis(10));
        if cursor.next(|_, _| false) != Ok(None) {
            break;
        }
    }
    assert_eq!(cursor.next(|_, _| false), Ok(Some(Outcome::TimedOut)));
}

#[test]
fn a_cursor_gives_the_listing_and_can_be_dropped_midway() {
    let pull = |graph: &Graph, options: &Options, most: usize| {
        let (mut cursor, mut all) = (Cursor::new(graph, options).unwrap(), Vec::new());
        while all.len() < most {
            let end = most.min(all.len() + 7);
            let outcome = cursor.next(|l, r| all.len() < end && (all.push(pair(l, r)), true).1)?;
            if outcome.is_some() {
                return Ok((all, outcome));
            }
        }
        Ok::<_, Error>((all, None))
    };
    let graph = crown(14);
    assert_eq!(
        pull(&graph, &Options::new(), usize::MAX),
        Ok((listed(&graph, &Options::new()), Some(Outcome::Complete)))
    );
    assert_eq!(pull(&graph, &Options::new().limit(9), 99).unwrap().1, Some(Outcome::LimitReached));
    assert_eq!(pull(&endless(), &Options::new().threads(2), 50_000).unwrap().0.len(), 50_000);
    assert!(matches!(
        pull(&windmill(1), &Options::new().algorithm(Algorithm::Imbea), 9),
        Err(Error::NotBipartite(_))
    ));
}

#[test]
fn the_algorithms_that_keep_results_obey_the_budget() {
    let (graph, small) = (windmill(16), Options::new().memory_budget(20_000));
    let mut hub = graph.clone();
    hub.set_oct(&[0]).unwrap();
    assert_eq!(
        hub.count(&small.clone().algorithm(Algorithm::OctMib)).unwrap_err(),
        Error::OverBudget(20_000)
    );
    assert_eq!(
        endless().count(&small.algorithm(Algorithm::LexMib)).unwrap_err(),
        Error::OverBudget(20_000)
    );
    assert_eq!(
        windmill(30).count(&Options::new().memory_budget(0)).unwrap().total,
        ((1u64 << 30) + 30).into()
    );
}

#[test]
fn samples_are_uniform() {
    // Stars of a hub over a path, which are counted in one piece, and the rest, which is listed.
    let edges: Vec<_> =
        (1..=26).flat_map(|v| [[0, v], [v, v + 1]]).chain([[3, 28], [5, 28], [9, 28]]).collect();
    let graph = Graph::new(29, &edges).unwrap();
    let all = by_cliques(&graph);
    // Five standard deviations above the mean of chi-squared.
    let critical = all.len() as f64 + 5.0 * (2.0 * all.len() as f64).sqrt();
    let chi_squared = |drawn: Vec<mib::Biclique>| {
        let (expected, mut counts) = (drawn.len() as f64 / all.len() as f64, vec![0.0; all.len()]);
        canonical(&graph, drawn.into_iter().map(|b| (b.left, b.right)))
            .iter()
            .for_each(|b| counts[all.binary_search(b).unwrap()] += 1.0);
        counts.iter().map(|count| (count - expected) * (count - expected) / expected).sum::<f64>()
    };
    let sample =
        |size, seed, replace| graph.sample(&Options::new(), size, seed, replace).unwrap().bicliques;
    assert!(chi_squared(sample(20 * all.len(), 1, true)) < critical);
    assert!(
        chi_squared((0..all.len() as u64).flat_map(|seed| sample(10, seed, false)).collect())
            < critical
    );
    assert!(
        sample(5, 1, false) == sample(5, 1, false) && sample(5, 1, false) != sample(5, 2, false)
    );
}
