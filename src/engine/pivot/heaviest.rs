//! The heaviest choice among columns alone, as in a hub's star: a heaviest independent set of their conflicts.
//!
//! Around the hubs of real graphs, nearly all vertices are settled by two rules. A vertex that outweighs
//! its conflicts is taken. One that another in conflict with it can stand in for is dropped. What is left
//! falls into components, which `sizes` solves in a matrix. A quicker answer comes first: dropping the
//! most linked vertex whenever the rules are stuck (Chang, Li and Zhang) loses at most its weight.

use std::collections::{BinaryHeap, VecDeque};

use super::sizes;
use crate::engine::search::Search;
use crate::engine::subproblem::{ListProblem, MatrixBuilder, with_matrix};
use crate::engine::{dispatch, tuning};
use crate::error::Flow;
use crate::graph::colouring::components;
use crate::sink::bounds::Sizes;
use crate::support::lists::Lists;
use crate::support::memory::{self, Grow};

struct Choice<'c> {
    side: usize,
    tokens: &'c [u32],
    conflicts: Lists,
    is_open: Vec<bool>,
    /// The vertices that have lost a conflict since the rules were tried on them.
    due: VecDeque<u32>,
    is_due: Vec<bool>,
}

/// Suggests heavy choices to the guide. Returns sizes that no biclique of the problem exceeds.
pub(super) fn suggest(
    search: &mut Search,
    problem: &ListProblem,
    matrix: &mut MatrixBuilder,
) -> Flow<Sizes> {
    let (tokens, before) = (&problem.columns[..problem.candidate_columns], search.sizes());
    let edges = problem
        .column_conflicts
        .iter()
        .filter(|edge| (edge[0].max(edge[1]) as usize) < tokens.len());
    let mut conflicts = Lists::default();
    conflicts.link(tokens.len(), &memory::collected(edges.copied())?)?;
    conflicts.normalise();
    let due = conflicts.by_size(0..tokens.len() as u32, &mut search.sink.watch)?.into();
    let (is_open, is_due) =
        (memory::filled(tokens.len(), true)?, memory::filled(tokens.len(), true)?);
    let mut choice = Choice { side: 1 - problem.side, tokens, conflicts, is_open, due, is_due };
    choice.settle(search)?;

    let (is_open, settled) = (memory::copied(&choice.is_open)?, search.sizes());
    let lost = choice.peel(search)?;
    let mut most = choice.offer(search, lost)?;
    search.restore(settled);
    if search.latest_bounds().needs(search.sizes(), most).is_some() && lost > 0 {
        choice.is_open = is_open;
        if let Some(unsolved) = choice.solve(search, matrix)? {
            most = most.min(choice.offer(search, unsolved)?);
        }
    }
    search.restore(before);
    Ok(most)
}

impl Choice<'_> {
    /// Suggests the biclique so far. Returns its sizes with `more` on the side.
    fn offer(&self, search: &mut Search, more: usize) -> Flow<Sizes> {
        let mut sizes = search.sizes();
        if search.latest_bounds().needs(search.sizes(), sizes).is_some()
            && let Some(guide) = search.sink.receiver.as_guide()
        {
            guide.suggest(
                [search.sides[0].vertices(), search.sides[1].vertices()],
                &mut search.sink.watch,
            )?;
        }
        sizes[self.side] += more;
        Ok(sizes)
    }

    fn open_around(&self, vertex: u32) -> impl Iterator<Item = u32> {
        self.conflicts.get(vertex).iter().copied().filter(|&other| self.is_open[other as usize])
    }

    fn drop_vertex(&mut self, search: &mut Search, vertex: u32) -> Flow {
        self.is_open[vertex as usize] = false;
        // No vertex waits twice, so the queue does not grow.
        let others = self.conflicts.get(vertex).iter();
        self.due.extend(
            others.filter(|&&other| !std::mem::replace(&mut self.is_due[other as usize], true)),
        );
        search.spend(4 * self.conflicts.size(vertex))
    }

    /// Applies the two rules, and adds what they take to the biclique.
    fn settle(&mut self, search: &mut Search) -> Flow {
        let (graph, tokens, mut around) = (search.graph, self.tokens, Vec::new());
        let weight = |vertex: u32| graph.weight(tokens[vertex as usize]);
        while let Some(vertex) = self.due.pop_front() {
            self.is_due[vertex as usize] = false;
            if !self.is_open[vertex as usize] {
                continue;
            }
            around.clear();
            around.add_all(self.open_around(vertex))?;
            search.spend(32 + 4 * self.conflicts.size(vertex))?;
            let is_taken = weight(vertex) >= around.iter().map(|&other| weight(other)).sum();
            if is_taken {
                search.push(self.side, tokens[vertex as usize]);
                self.is_open[vertex as usize] = false;
            }
            if !is_taken && around.len() > tuning::DOMINATING_CONFLICTS {
                continue;
            }
            for &other in &around {
                let (others, mut steps) = (self.conflicts.get(other), 0);
                let is_shared = |v: &u32| {
                    *v == other || !self.is_open[*v as usize] || others.binary_search(v).is_ok()
                };
                if is_taken
                    || weight(vertex) >= weight(other)
                        && around.iter().inspect(|_| steps += 1).all(is_shared)
                {
                    self.drop_vertex(search, other)?;
                }
                search.spend(16 * steps)?;
            }
        }
        Ok(())
    }

    /// Settles everything, by dropping the most linked vertices. Returns their weight.
    fn peel(&mut self, search: &mut Search) -> Flow<usize> {
        let (graph, tokens, mut lost) = (search.graph, self.tokens, 0);
        let weight = |vertex: u32| graph.weight(tokens[vertex as usize]);
        let rank = |this: &Self, vertex| {
            (8 * this.open_around(vertex).map(weight).sum::<usize>() / weight(vertex), vertex)
        };
        let open = (0..tokens.len() as u32).filter(|&vertex| self.is_open[vertex as usize]);
        let mut ranks = BinaryHeap::from(memory::collected(open.map(|vertex| rank(self, vertex)))?);
        while let Some(top @ (_, vertex)) = ranks.pop() {
            search.spend(64 + 4 * self.conflicts.size(vertex))?;
            match self.is_open[vertex as usize].then(|| rank(self, vertex)) {
                Some(now) if now < top => ranks.push(now),
                Some(_) => {
                    lost += weight(vertex);
                    self.drop_vertex(search, vertex)?;
                    self.settle(search)?;
                }
                None => {}
            }
        }
        Ok(lost)
    }

    /// Adds the heaviest choice of each component, if all fit a matrix. Returns the most that it left out.
    fn solve(&self, search: &mut Search, matrix: &mut MatrixBuilder) -> Flow<Option<usize>> {
        let (tokens, side, watch) = (self.tokens, self.side, &mut search.sink.watch);
        let parts = components(&self.conflicts, |v| self.is_open[v as usize], watch)?;
        let (order, mut numbers) =
            (parts.by_size(0..parts.len() as u32, watch)?, memory::zeros(tokens.len())?);
        if !parts.iter().all(|part| dispatch::fits_matrix(part.len())) {
            return Ok(None);
        }
        for (done, part) in (1..).zip(order.iter().map(|&part| parts.get(part))) {
            matrix.reset(
                side,
                part.iter().map(|&v| (tokens[v as usize], false)),
                std::iter::empty(),
            )?;
            (0..).zip(part).for_each(|(number, &vertex)| numbers[vertex as usize] = number);
            for &vertex in part {
                let later = self.open_around(vertex).filter(|&other| other > vertex);
                later.for_each(|other| {
                    matrix.flip(numbers[vertex as usize], numbers[other as usize])
                });
            }
            // The last is the largest, and need not be solved if it cannot make up what is lacking.
            let mut reach = search.sizes();
            reach[side] = search.graph.widest;
            let lack =
                search.latest_bounds().needs(search.sizes(), reach).map_or(0, |need| need[side]);
            let floor = if done == order.len() {
                lack.saturating_sub(search.sides[side].len + 1)
            } else {
                0
            };
            with_matrix!(search, matrix, (matrix, _) => {
                let (weight, set) = sizes::heaviest(search, &matrix, matrix.sides[side], floor, usize::MAX)?;
                if weight <= floor {
                    return Ok(Some(floor));
                }
                set.iter().for_each(|vertex| search.push(side, matrix.tokens[vertex]));
            });
        }
        Ok(Some(0))
    }
}
