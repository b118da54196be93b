//! Finds a few bicliques under bounds that so few meet that a listing would be long in coming to one.
//!
//! A local search finds large ones at once. Where it is the maximum sizes that are hard to meet, a count tells how many
//! there are of each size, and can pick some.

use super::tuning::*;
use super::{Board, Seeker};
use crate::count::number::Number;
use crate::count::sample::Picker;
use crate::count::tally::Tally;
use crate::count::{Biclique, Means};
use crate::engine::{self, Helpers, Plan};
use crate::error::{Flow, Halt};
use crate::graph::Graph;
use crate::options::{Measure, Options};
use crate::sink::receiver::calls;
use crate::support::watch::Watch;

/// As many as the limit asks for, unless a listing is the better way to those, or none was found.
pub(crate) fn few(
    graph: &Graph,
    options: &Options,
    plan: &Plan,
    means: Means,
    watch: &mut Watch,
) -> Flow<Option<Vec<Biclique>>> {
    let (wanted, size) = (options.limit as usize, graph.edge_count() + LEAST_EDGES);
    let mut room = wanted;
    let mut probe = calls(|_, _| {
        room -= 1;
        if room == 0 { Err(Halt::LimitReached) } else { Ok(()) }
    });
    let selection = engine::selection(graph, options);
    let ended = watch.within(FIRST_LISTING * size, |watch| {
        engine::run(plan, &selection, watch, &mut probe, Helpers::Relaying(0))
    })?;
    drop(probe);
    if ended.is_some() || room == 0 {
        return Ok(None);
    }
    let board = Board::new(graph, options, Measure::Edges, wanted);
    let mut seeker = Seeker::new(graph, options, &board, 0);
    for _ in 0..FEW_LOOKS {
        if board.len() < wanted {
            seeker.look_around(FIRST_LOOK * size, watch)?;
        }
    }
    drop(seeker);
    let found = if board.len() == wanted {
        board.into_sorted()?
    } else {
        drawn(graph, options, plan, (wanted, means), watch)?
    };
    Ok(Some(found).filter(|found| found.len() == wanted))
}

/// Up to so many, if they can be counted soon.
pub(super) fn drawn(
    graph: &Graph,
    options: &Options,
    plan: &Plan,
    (wanted, means): (usize, Means),
    watch: &mut Watch,
) -> Flow<Vec<Biclique>> {
    let mut selection = engine::selection(graph, options);
    selection.sorted = false;
    let mut tally = Tally::new(means, wanted as u64, false);
    watch.within(FIRST_COUNT, |watch| {
        engine::run(plan, &selection, watch, &mut tally, Helpers::Relaying(0))
    })?;
    let mut picker = Picker::new(
        &Number::Small(tally.total().capped().min(wanted as u64)),
        wanted,
        0,
        false,
        means,
        watch,
    )?;
    watch.within(usize::MAX, |watch| {
        picker
            .check()
            .and_then(|()| engine::run(plan, &selection, watch, &mut picker, Helpers::Relaying(0)))
    })?;
    let mut found = picker.sample;
    for biclique in &mut found {
        biclique.left.sort_unstable();
        biclique.right.sort_unstable();
    }
    Ok(found)
}
