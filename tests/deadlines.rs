//! A run ends within 50 ms of its timeout, wherever that falls, and gives what it has by then. A cover waits for
//! its first answer.
//!
//! The clock here counts work, so this shows that every stage polls and obeys. How long the steps between two polls
//! really take is measured by `benches/benchmark.py late`.

#![cfg(target_os = "linux")]

#[path = "common/clock.rs"]
mod clock;
mod common;

use std::ops::ControlFlow::Continue;
use std::time::{Duration, Instant};

use common::graphs::{Random, blocks, graph_where};
use mib::{Algorithm, Goal, Graph, Measure, Options, Outcome};

const PROMISE: Duration = Duration::from_millis(50);

fn assert_punctual(name: &str, millis: u64, run: impl Fn(Options) -> Outcome) {
    clock::count_work();
    let (timeout, start) = (Duration::from_millis(millis), Instant::now());
    let outcome = run(Options::new().timeout(timeout));
    let time = start.elapsed();
    assert!(time < timeout + PROMISE, "{name} with a timeout of {timeout:?} took {time:?}");
    assert!(outcome == Outcome::TimedOut || millis > 0 && outcome == Outcome::Complete, "{name}");
}

fn within(millis: u64) -> Options {
    clock::count_work();
    Options::new().timeout(Duration::from_millis(millis))
}

#[test]
fn while_preparing() {
    const COUNT: u32 = 200_000;
    let random = &mut Random(1);
    let edges: Vec<_> =
        (0..3 * COUNT).map(|_| [random.below(COUNT), random.below(COUNT)]).collect();
    let graph = Graph::new(COUNT, &edges).unwrap();
    let count = |options: Options| graph.count(&options).unwrap().outcome;
    // A pass over the edges that did not poll would be missing from this time.
    assert_eq!(count(within(8 * u64::from(3 * COUNT) / 1_000_000)), Outcome::TimedOut);
    for millis in [0, 3, 10, 20, 30, 45, 60] {
        assert_punctual("count", millis, count);
        assert_punctual("non-induced", millis, |options| count(options.non_induced(true)));
        assert_punctual("oct-mib", millis, |options| count(options.algorithm(Algorithm::OctMib)));
        for goal in [Goal::Surprise, Goal::Errors] {
            assert_punctual("blocks", millis, |options| {
                graph.blocks(&options, goal, Some(3)).unwrap().outcome
            });
        }
        assert_punctual("oct", millis, |options| graph.oct(&options, true).unwrap().outcome);
        assert_punctual("estimate", millis, |options| {
            graph.estimate(&options, 1, None).unwrap().outcome
        });
        assert_punctual("largest", millis, |options| {
            graph.largest(&options, Measure::Edges, 1).unwrap().outcome
        });
    }
}

#[test]
fn with_memory_filled() {
    // A hub over a sparse graph, whose count caches very many parts with large numbers.
    let hub = blocks(&[1, 1500], |a, _| if a == 0 { 1.0 } else { 0.003 }, &mut Random(1));
    assert_punctual("count", 600, |options| hub.count(&options).unwrap().outcome);
    assert_punctual("estimate", 300, |options| hub.estimate(&options, 1, None).unwrap().outcome);
    assert_punctual("largest", 300, |options| {
        hub.largest(&options, Measure::Edges, 3).unwrap().outcome
    });
    assert_punctual("by size", 200, |options| hub.count_by_size(&options).unwrap().outcome);
    let dense = blocks(&[150, 150], |a, b| if a == b { 0.0 } else { 0.5 }, &mut Random(1));
    for top in [None, Some(10)] {
        assert_punctual("cover", 300, |options| dense.cover(&options, top).unwrap().outcome);
    }
    assert_punctual("lex-mib", 300, |options| {
        let options = options.algorithm(Algorithm::LexMib);
        dense.enumerate(&options, |_, _| Continue(())).unwrap().outcome
    });
}

#[test]
fn a_cover_is_whole_however_early_it_is_cut_off() {
    let table = blocks(&[900, 120], |a, b| if a == b { 0.0 } else { 0.3 }, &mut Random(1));
    let network = blocks(&[300], |_, _| 0.2, &mut Random(1));
    for millis in [0, 5, 100] {
        let cover = table.cover(&within(millis), None).unwrap();
        assert!(cover.outcome == Outcome::TimedOut && cover.covered == cover.edges);
        assert!(cover.bicliques.len() <= 120 && !cover.is_minimum());
        assert_eq!(network.cover(&within(millis), None).unwrap().share(), 1.0);
        for graph in [&table, &network] {
            assert_eq!(graph.cover(&within(millis), Some(8)).unwrap().bicliques.len(), 8);
        }
    }
}

#[test]
fn the_largest_is_bounded_when_cut_short() {
    // A block of 75 by 75 in a dense table.
    let random = &mut Random(2);
    let hard =
        graph_where(600, |a, b| a < 300 && b >= 300 && (a < 75 && b < 375 || random.chance(0.9)));
    let options = within(1000);
    let found = hard.largest(&options, Measure::Balance, 1).unwrap();
    assert_eq!((found.outcome, found.bicliques.len()), (Outcome::TimedOut, 1));
    assert!(found.bicliques[0].left.len() >= 40 && (75..300).contains(&found.at_most.unwrap()));
}

/// The hub's star has a hundred small components beside one that cannot be counted.
#[test]
fn a_count_that_is_cut_short_keeps_what_it_has_multiplied() {
    let random = &mut Random(1);
    let graph = graph_where(501, |a, b| {
        b == 500 || b < 200 && a == b ^ 1 || a >= 200 && random.chance(0.03)
    });
    let count = graph.count(&within(1000)).unwrap();
    assert!(count.outcome == Outcome::TimedOut && count.total.bits() > 100);
    let estimate = graph.estimate(&Options::new(), 1, Some(6)).unwrap();
    assert!(estimate.value.log10 > (count.total.bits() - 1) as f64 * 2f64.log10());
}

#[test]
fn what_is_cut_short_gives_the_best_so_far() {
    let graph = blocks(&[150, 150], |a, b| if a == b { 0.0 } else { 0.7 }, &mut Random(1));
    let timed = within(200);
    let best = graph.largest(&timed, Measure::Balance, 2).unwrap();
    assert_eq!((best.outcome, best.bicliques.len()), (Outcome::TimedOut, 2));
    let sample = graph.sample(&timed, 5, 0, false).unwrap();
    assert_eq!((sample.outcome, sample.bicliques.len()), (Outcome::TimedOut, 0));

    let early = graph.blocks(&within(5), Goal::Errors, Some(4)).unwrap();
    assert!(
        early.outcome == Outcome::TimedOut
            && early.missed + early.gaps < graph.edge_count() as u64 / 2
    );

    let mut hard = blocks(&[300], |_, _| 0.03, &mut Random(2));
    let found = hard.oct(&timed, true).unwrap();
    assert_eq!((found.outcome, hard.set_oct(&found.vertices)), (Outcome::TimedOut, Ok(())));
}

#[test]
fn an_estimate_is_rough_at_first_or_says_that_it_is_a_lower_bound() {
    let graph = blocks(&[150, 150], |a, b| if a == b { 0.0 } else { 0.4 }, &mut Random(1));
    let total = graph.estimate(&Options::new(), 1, Some(8)).unwrap().value.log10;
    let outcomes = [0, 1, 2, 5, 10, 50].map(|millis| {
        let estimate = graph.estimate(&within(millis), 1, None).unwrap();
        let error = estimate.value.log10 - total;
        assert!(
            if estimate.outcome == Outcome::Complete { error.abs() < 1.0 } else { error < 0.0 },
            "{millis}: {estimate:?}"
        );
        estimate.outcome
    });
    assert_eq!([outcomes[0], outcomes[5]], [Outcome::TimedOut, Outcome::Complete]);
}

/// Hubs hold nearly all bicliques, and are counted first. The lower bound is then near the count, and above most samples.
#[test]
fn samples_that_fall_short_of_the_lower_bound_still_give_an_estimate() {
    let random = &mut Random(1);
    let graph = graph_where(400, |a, b| match (a, b) {
        (..6, 6..160) => random.chance(0.8),
        (6..160, ..160) => random.chance(0.012),
        (160.., _) => random.chance(0.25),
        _ => false,
    });
    let total = graph.count(&Options::new().min_sizes(2, 2)).unwrap().total.bits() as f64;
    for seed in 0..12 {
        let estimate = graph.estimate(&within(20).min_sizes(2, 2), seed, None).unwrap();
        assert_eq!(estimate.outcome, Outcome::Complete, "{estimate:?}");
        assert!((estimate.value.log10 - total * 2f64.log10()).abs() < 1.0, "{estimate:?}");
    }
}
