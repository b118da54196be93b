//! A run ends within 50 ms of its timeout, wherever that falls: in the preparation of a large graph,
//! or after the search has filled its memory.
//!
//! The machine may be busy, so a run is late only if it is late in each of several tries.

mod common;

use std::ops::ControlFlow::Continue;
use std::time::{Duration, Instant};

use common::graphs::{Random, blocks};
use mib::{Algorithm, Graph, Measure, Options, Outcome};

const PROMISE: Duration = Duration::from_millis(50);

fn assert_punctual(name: &str, millis: u64, run: impl Fn(Options) -> Outcome) {
    let timeout = Duration::from_millis(millis);
    let lateness = || {
        let start = Instant::now();
        let outcome = run(Options::new().timeout(timeout));
        assert!(millis > 0 || outcome == Outcome::TimedOut, "{name}");
        start.elapsed().saturating_sub(timeout)
    };
    let mut tries = Vec::new();
    let punctual =
        (0..5).map(|_| lateness()).inspect(|&late| tries.push(late)).any(|l| l < PROMISE);
    assert!(punctual, "{name} with a timeout of {timeout:?} was late by {tries:?}");
}

fn while_preparing() {
    const COUNT: u32 = 2_000_000;
    let random = &mut Random(1);
    let edges: Vec<_> =
        (0..3 * COUNT).map(|_| [random.below(COUNT), random.below(COUNT)]).collect();
    let graph = Graph::new(COUNT, &edges).unwrap();
    let count = |options: Options| graph.count(&options).unwrap().outcome;
    for millis in [0, 30, 100, 200, 300, 450, 600] {
        assert_punctual("count", millis, count);
        assert_punctual("non-induced", millis, |options| count(options.non_induced(true)));
        assert_punctual("oct-mib", millis, |options| count(options.algorithm(Algorithm::OctMib)));
        assert_punctual("cover", millis, |options| graph.cover(&options, None).unwrap().outcome);
        assert_punctual("oct", millis, |options| graph.oct(&options, true).unwrap().outcome);
        assert_punctual("estimate", millis, |options| {
            graph.estimate(&options, 1, None).map(|_| Outcome::TimedOut).unwrap()
        });
        assert_punctual("largest", millis, |options| {
            graph.largest(&options, Measure::Edges, 1).unwrap().outcome
        });
    }
}

fn with_memory_filled() {
    // A hub over a sparse graph, whose count caches very many parts with large numbers.
    let hub = blocks(&[1, 1500], |a, _| if a == 0 { 1.0 } else { 0.003 }, &mut Random(1));
    assert_punctual("count", 6000, |options| hub.count(&options).unwrap().outcome);
    assert_punctual("estimate", 1000, |options| hub.estimate(&options, 1, None).unwrap().outcome);
    assert_punctual("largest", 1000, |options| {
        hub.largest(&options, Measure::Edges, 3).unwrap().outcome
    });
    assert_punctual("by size", 2000, |options| hub.count_by_size(&options).unwrap().outcome);
    let dense = blocks(&[150, 150], |a, b| if a == b { 0.0 } else { 0.5 }, &mut Random(1));
    for top in [None, Some(10)] {
        assert_punctual("cover", 300, |options| dense.cover(&options, top).unwrap().outcome);
    }
    assert_punctual("lex-mib", 3000, |options| {
        let options = options.algorithm(Algorithm::LexMib);
        dense.enumerate(&options, |_, _| Continue(())).unwrap().outcome
    });
}

/// One test, so that the runs do not compete for the cores.
#[test]
#[cfg_attr(debug_assertions, ignore = "the promise is that of a release build")]
fn deadlines() {
    while_preparing();
    with_memory_filled();
}
