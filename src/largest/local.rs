//! A tabu search for large bicliques, in the graph as it was given.
//!
//! A move adds a vertex and evicts those that it conflicts with, or drops one and so frees others. Then
//! all that fits is added. The best move is made even if it loses, and an evicted vertex may not come
//! back for some moves. When that stops paying, the search starts again: at a hub, or anywhere.

use std::cmp::Reverse;

use super::board::Board;
use super::tuning::*;
use crate::draft::Draft;
use crate::error::Flow;
use crate::graph::Graph;
use crate::options::{Measure, Options};
use crate::sink::bounds::Sizes;
use crate::support::bits::Random;
use crate::support::memory::{self, Alloc, Grow};
use crate::support::watch::Watch;

pub(super) struct LocalSearch<'a> {
    graph: &'a Graph,
    required: &'a [u32],
    board: &'a Board,
    draft: Draft,
    random: Random,
    /// The vertices of the highest degree, in turn from either side of a two-mode graph.
    hubs: Vec<u32>,
    /// By vertex: the move before which it may not change again.
    tabu: Vec<u32>,
    /// By member: the vertices on each side that conflict with it alone.
    freed: Vec<[u32; 2]>,
    near: Vec<(u32, usize)>,
    moves: u32,
    starts: usize,
    /// The best score since the start, and the moves that are left to beat it.
    best: f64,
    patience: usize,
    /// All its work, and that up to the last biclique that the board took.
    pub work: usize,
    pub improved_at: usize,
}

impl<'a> LocalSearch<'a> {
    pub fn new(graph: &'a Graph, options: &'a Options, board: &'a Board, seed: u64) -> Self {
        let (hubs, tabu, freed, near) = Default::default();
        Self {
            graph,
            required: &options.contains,
            board,
            draft: Draft::new(
                graph.adjacency.clone(),
                !options.non_induced && graph.row_count().is_none(),
            ),
            random: Random::new(seed),
            hubs,
            tabu,
            freed,
            near,
            moves: 0,
            starts: 0,
            best: 0.0,
            patience: 0,
            work: 0,
            improved_at: 0,
        }
    }

    /// Makes a move or a new start. Returns false if there is no biclique to start from.
    pub fn step(&mut self, watch: &mut Watch) -> Flow<bool> {
        self.prepare()?;
        if self.patience == 0 || !self.make_move(watch)? {
            if !self.restart(watch)? {
                self.patience = 0;
                return self.book(watch).map(|()| false);
            }
            self.fill(true, watch)?;
        }
        self.record(watch).map(|()| true)
    }

    /// Goes on from a biclique that holds the required vertices, but need not be maximal.
    pub fn start_from(&mut self, sides: [&[u32]; 2], watch: &mut Watch) -> Flow {
        self.prepare()?;
        self.clear(watch)?;
        for (side, vertices) in sides.into_iter().enumerate() {
            let shift = side as u32 * self.graph.row_count().unwrap_or(0);
            vertices.iter().try_for_each(|&vertex| self.add(vertex + shift, side, watch))?;
        }
        self.fill(true, watch)?;
        self.record(watch)
    }

    fn prepare(&mut self) -> Alloc {
        if self.tabu.is_empty() {
            let count = self.graph.adjacency.len();
            (self.tabu, self.freed) = (memory::zeros(count + 1)?, memory::zeros(count)?);
            self.draft.start_tally()?;
        }
        Ok(())
    }

    fn book(&mut self, watch: &mut Watch) -> Flow {
        let work = 32 + std::mem::take(&mut self.draft.work);
        self.work += work;
        watch.spend(work)
    }

    fn add(&mut self, vertex: u32, side: usize, watch: &mut Watch) -> Flow {
        self.draft.add(vertex, side)?;
        self.book(watch)
    }

    fn clear(&mut self, watch: &mut Watch) -> Flow {
        while let Some(&vertex) = self.draft.sides[0].last().or(self.draft.sides[1].last()) {
            self.draft.remove(vertex);
            self.book(watch)?;
        }
        (self.best, self.patience) = (f64::MIN, 1);
        Ok(())
    }

    fn next_centre(&mut self) -> Alloc<Option<u32>> {
        let graph = self.graph;
        if self.starts == 0 {
            let rank = |&vertex: &u32| (Reverse(graph.neighbours(vertex).len()), vertex);
            let mut sides = [Vec::new(), Vec::new()];
            for vertex in (0..graph.vertex_count()).filter(|&v| !graph.neighbours(v).is_empty()) {
                sides[usize::from(graph.is_column(vertex))].add(vertex)?;
            }
            for side in &mut sides {
                if side.len() > HUBS {
                    side.select_nth_unstable_by_key(HUBS, rank);
                    side.truncate(HUBS);
                }
                side.sort_unstable_by_key(rank);
            }
            self.hubs.add_all((0..2 * HUBS).filter_map(|at| sides[at % 2].get(at / 2).copied()))?;
            self.draft.work += 8 * graph.adjacency.len();
        }
        self.starts += 1;
        let ends = graph.adjacency.items();
        Ok(match self.hubs.len() {
            0 => None,
            _ if self.starts.is_multiple_of(RANDOM_START) => {
                Some(ends[self.random.below(ends.len())])
            }
            hubs => Some(self.hubs[(self.starts - 1 - self.starts / RANDOM_START) % hubs]),
        })
    }

    /// Starts with the required vertices, or else with a centre. Returns false if they are in no biclique.
    fn restart(&mut self, watch: &mut Watch) -> Flow<bool> {
        self.clear(watch)?;
        let (graph, required) = (self.graph, self.required);
        let first =
            if let Some(&first) = required.first() { Some(first) } else { self.next_centre()? };
        let Some(first) = first else { return Ok(false) };
        let side = usize::from(graph.is_column(first));
        self.add(first, side, watch)?;
        for &vertex in required.iter().skip(1) {
            let side = if graph.has_edge(first, vertex) { 1 - side } else { side };
            let is_of_side =
                graph.row_count().is_none() || usize::from(graph.is_column(vertex)) == side;
            if !is_of_side || self.draft.conflicts(vertex, side) != [0, 0] {
                return Ok(false);
            }
            self.add(vertex, side, watch)?;
        }
        if self.draft.sides[1 - side].is_empty() {
            let fitting = graph
                .neighbours(first)
                .iter()
                .filter(|&&v| self.draft.conflicts(v, 1 - side) == [0, 0]);
            let Some(&leaf) = fitting.min_by_key(|&&v| graph.neighbours(v).len()) else {
                return Ok(false);
            };
            self.add(leaf, 1 - side, watch)?;
        }
        self.fill_side(1 - side, true, watch)?;
        Ok(true)
    }

    /// Adds what fits, the tabu vertices too if `is_full`.
    fn fill(&mut self, is_full: bool, watch: &mut Watch) -> Flow {
        let first = self.random.below(2);
        [first, 1 - first].into_iter().try_for_each(|side| self.fill_side(side, is_full, watch))
    }

    fn fill_side(&mut self, side: usize, is_full: bool, watch: &mut Watch) -> Flow {
        let mut near = std::mem::take(&mut self.near);
        near.clear();
        let opposite = &self.draft.sides[1 - side];
        let neighbours = self.graph.neighbours(opposite[self.random.below(opposite.len())]);
        let is_free = |&&v: &&u32| {
            (is_full || self.tabu[v as usize] <= self.moves) && self.draft.fits(v, side)
        };
        near.add_all(neighbours.iter().filter(is_free).map(|&vertex| (vertex, 0)))?;
        self.draft.work += 2 * neighbours.len();
        self.draft.sort_by_conflicts(&mut near);
        for &(vertex, _) in &near {
            if self.draft.fits(vertex, side) {
                self.add(vertex, side, watch)?;
            }
        }
        self.near = near;
        Ok(())
    }

    /// Offers the biclique if the board wants it, and notes whether the search still gains.
    fn record(&mut self, watch: &mut Watch) -> Flow {
        if self.board.wants(self.draft.sizes()) {
            self.fill(true, watch)?;
            let [left, right] = &self.draft.sides;
            let right =
                memory::collected(right.iter().map(|&vertex| self.graph.delivered_as(vertex)))?;
            self.draft.work += 16 * (left.len() + right.len());
            if self.board.offer(left, &right)? {
                self.improved_at = self.work;
            }
        }
        let score = self.score(self.draft.sizes());
        // A first round of short searches shows which hubs matter.
        let patience = LEAST_PATIENCE + self.starts * self.starts / PATIENCE_GROWTH;
        self.patience =
            if score > self.best { patience.min(MOST_PATIENCE) } else { self.patience - 1 };
        self.best = self.best.max(score);
        self.book(watch)
    }

    /// The measure, with a slope where that is flat. Negative where the bounds are not met.
    #[inline]
    fn score(&self, sizes: Sizes) -> f64 {
        let (small, large) = (sizes[0].min(sizes[1]) as f64, sizes[0].max(sizes[1]) as f64);
        match self.board.bounds.rank(sizes) {
            Some((size, _)) if self.board.measure == Measure::Balance => {
                size as f64 + 1.0 - small / large
            }
            Some((size, _)) => size as f64,
            None => -self.board.bounds.distance(sizes) - 1e-3 / (small * large),
        }
    }

    /// Returns false if no move is allowed.
    fn make_move(&mut self, watch: &mut Watch) -> Flow<bool> {
        self.moves = self.moves.wrapping_add(1);
        let (sizes, mut best) = (self.draft.sizes(), (f64::MIN, 0, None));
        let mut weigh = |this: &mut Self, after: Sizes, change: (u32, Option<usize>)| {
            let score = if after.contains(&0) { f64::MIN } else { this.score(after) };
            if score > best.0
                || score == best.0 && best.2.is_some() && this.random.below(best.1 + 1) == 0
            {
                best = (score, if score > best.0 { 1 } else { best.1 + 1 }, Some(change));
            } else if score == best.0 {
                best.1 += 1;
            }
        };
        let mut near = std::mem::take(&mut self.near);
        self.draft.near(&mut self.random, &mut near)?;
        self.draft.work += 12 * near.len();
        // Of the vertices that evict several, only the one that evicts the fewest is weighed on each side.
        let mut fewest = [(u64::MAX, 0); 2];
        for &(vertex, side) in near.iter().filter(|near| self.tabu[near.0 as usize] <= self.moves) {
            let conflicts = self.draft.conflicts(vertex, side);
            if conflicts[0] + conflicts[1] == 1 {
                self.freed[self.draft.only_conflict(vertex, side) as usize][side] += 1;
            }
            let lost = (conflicts[0] * sizes[1] + conflicts[1] * sizes[0]) as u64;
            let rank = lost.min(u32::MAX.into()) << 32 | self.random.word() >> 32;
            if rank < fewest[side].0
                && !self.required.iter().any(|&v| self.draft.evicts(vertex, side, v))
            {
                fewest[side] = (rank, vertex);
            }
        }
        self.near = near;
        for (side, (_, vertex)) in
            fewest.into_iter().enumerate().filter(|(_, first)| first.0 < u64::MAX)
        {
            let conflicts = self.draft.conflicts(vertex, side);
            let after = [0, 1].map(|own| sizes[own] - conflicts[own] + usize::from(own == side));
            weigh(self, after, (vertex, Some(side)));
        }
        for side in 0..2 {
            for at in 0..sizes[side] {
                let member = self.draft.sides[side][at];
                let freed = std::mem::take(&mut self.freed[member as usize]);
                if freed != [0, 0]
                    && self.tabu[member as usize] <= self.moves
                    && !self.required.contains(&member)
                {
                    let after = [0, 1]
                        .map(|own| sizes[own] + freed[own] as usize - usize::from(own == side));
                    weigh(self, if sizes[side] > 1 { after } else { [0, 0] }, (member, None));
                }
            }
        }
        let Some((vertex, side)) = best.2 else { return Ok(false) };
        self.change(vertex, side, watch)?;
        self.fill(false, watch).map(|()| true)
    }

    /// Adds the vertex to a side, or else drops it.
    fn change(&mut self, vertex: u32, side: Option<usize>, watch: &mut Watch) -> Flow {
        let members = self.draft.sides.iter().flatten().copied();
        let evicted = members
            .filter(|&v| side.map_or(v == vertex, |side| self.draft.evicts(vertex, side, v)));
        let (evicted, until) = (
            memory::collected(evicted)?,
            self.moves.wrapping_add(TABU_MOVES + self.random.below(TABU_SPREAD) as u32),
        );
        self.draft.work += 8 * (self.draft.sides[0].len() + self.draft.sides[1].len());
        for member in evicted {
            self.draft.remove(member);
            self.tabu[member as usize] = until;
            self.book(watch)?;
        }
        if let Some(side) = side {
            self.tabu[vertex as usize] = self.moves.wrapping_add(KEPT_MOVES);
            self.add(vertex, side, watch)?;
        }
        Ok(())
    }
}
