//! Cancels at each poll in turn, wherever in an algorithm that falls.

use std::cell::Cell;
use std::ops::ControlFlow::Continue;

use crate::properties::common::graphs::{Random, any_small};
use crate::properties::common::{Query, blocks, brute_force, canonical, covers, pair};
use crate::{Algorithm, Goal, Measure, Options, Outcome};

thread_local! {
    static POLLS_LEFT: Cell<u64> = const { Cell::new(u64::MAX) };
}

/// Whether this thread has had all the polls that it was allowed.
pub(super) fn is_last_poll() -> bool {
    POLLS_LEFT.replace(POLLS_LEFT.get().saturating_sub(1)) == 0
}

/// `run` says how it ended, having checked its own result.
fn at_each_poll(run: impl Fn() -> Outcome) {
    for polls in (0..40).chain((0..).map(|i| 41 << i)) {
        POLLS_LEFT.set(polls);
        let outcome = run();
        POLLS_LEFT.set(u64::MAX);
        if outcome == Outcome::Complete {
            return;
        }
        assert_eq!(outcome, Outcome::Cancelled);
    }
}

#[test]
fn a_cancelled_run_is_right_as_far_as_it_goes() {
    for seed in 0..150 {
        let graph = any_small(12, &mut Random(seed));
        let want = brute_force(&graph, true);
        for top in [None, Some(2)] {
            at_each_poll(|| {
                let cover = graph.cover(&Options::new(), top).unwrap();
                covers::check(&graph, &want, top, &cover);
                covers::check_lower_bound(&want, &cover);
                cover.outcome
            });
            at_each_poll(|| {
                let found = graph.blocks(&Options::new(), Goal::Errors, top).unwrap();
                blocks::check(&graph, &Query::at_least(1, 1), 0.0, &found);
                found.outcome
            });
        }
        let algorithms = [Algorithm::Auto, Algorithm::OctMib, Algorithm::LexMib];
        for options in algorithms
            .map(|a| Options::new().algorithm(a))
            .iter()
            .chain([&Options::new().threads(2)])
        {
            let check = |got, outcome| {
                let got = canonical(&graph, got);
                assert!(got.is_sorted_by(|a, b| a < b) && got.iter().all(|one| want.contains(one)));
                assert!(outcome != Outcome::Complete || got == want, "seed {seed}");
                outcome
            };
            let of = |found: crate::Found| {
                check(
                    found.bicliques.into_iter().map(|b| (b.left, b.right)).collect(),
                    found.outcome,
                )
            };
            at_each_poll(|| {
                let mut got = Vec::new();
                let summary = graph.enumerate(options, |left, right| {
                    got.push(pair(left, right));
                    Continue(())
                });
                check(got, summary.unwrap().outcome)
            });
            at_each_poll(|| of(graph.largest(options, Measure::Edges, 9999).unwrap()));
            at_each_poll(|| of(graph.sample(options, 9999, seed, false).unwrap()));
            at_each_poll(|| {
                let count = graph.count(options).unwrap();
                assert!(
                    count.total == want.len().into()
                        || count.total < want.len().into() && count.outcome != Outcome::Complete
                );
                count.outcome
            });
        }
    }
}
