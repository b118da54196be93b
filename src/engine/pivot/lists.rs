//! A large subproblem with few conflicts, searched over lists in linear memory.
//!
//! It branches in one component at a time, until all that is left fits a bit matrix.

use super::list_sizes::ListSizes;
use super::matrix::solve_built;
use crate::engine::dispatch;
use crate::engine::product::Tables;
use crate::engine::search::Search;
use crate::engine::subproblem::MatrixBuilder;
use crate::error::Flow;
use crate::graph::conflicts::{Conflicts, Settled, Space, Step, Vertex};
use crate::graph::list_space::{ListSpace, Listed, entries};
use crate::sink::bounds::Sizes;
use crate::support::lists::Lists;
use crate::support::memory::{self, Alloc, Grow};

/// A component that waits, with totals over it and those below it on the stack.
struct Waiting {
    part: Listed,
    vertices: usize,
    /// The least and the most that they add to each side.
    range: [Sizes; 2],
}

struct Components<'m, 'a> {
    search: &'m mut Search<'a>,
    problem: &'m Conflicts<'m>,
    space: ListSpace<'m>,
    sizes: ListSizes<'m>,
    waiting: Vec<Waiting>,
    /// No solution has larger sides.
    ceiling: Sizes,
    matrix: &'m mut MatrixBuilder,
    tables: &'m mut Tables,
}

pub(super) fn solve(
    search: &mut Search,
    problem: &Conflicts,
    ceiling: Sizes,
    matrix: &mut MatrixBuilder,
    tables: &mut Tables,
) -> Flow {
    let mut total = [0, 0];
    (0..problem.vertices.len() as u32).map(|v| problem.weigh(v)).for_each(|(s, w)| total[s] += w);
    if suits_counting(search, total) {
        return search.count(problem.vertices.len(), || Ok(problem));
    }
    search.sides.iter_mut().zip(total).try_for_each(|(side, total)| side.room(total))?;
    let (space, sizes) = (ListSpace::new(problem)?, ListSizes::new(problem)?);
    let mut whole = space.whole()?;
    Components { search, problem, space, sizes, waiting: Vec::new(), ceiling, matrix, tables }
        .follow(&mut whole, None)
}

/// Whether the counter takes components that add at most `most` to the sides. A sample always needs it.
fn suits_counting(search: &Search, most: Sizes) -> bool {
    let is_cramped =
        || dispatch::is_cramped(&search.sink.bounds, search.sizes(), |side| most[side]);
    search.may_count() && (search.is_sampled || !is_cramped())
}

impl Components<'_, '_> {
    fn totals(&self) -> (usize, [Sizes; 2]) {
        self.waiting.last().map_or((0, [[0; 2]; 2]), |top| (top.vertices, top.range))
    }

    /// Lists the solutions after a step in `part`. Meanwhile `part` shrinks to what the step
    /// removed, so that the levels together hold each vertex once.
    fn follow(&mut self, part: &mut Listed, step: Option<Step>) -> Flow {
        self.search.spend(4 * self.space.cost(part))?;
        let mut settled = Settled::default();
        if !self.space.settle(part, step, &mut settled)? {
            return Ok(());
        }
        for part in &settled.parts {
            // Otherwise a hopeless component could wait below endless choices in the others.
            if !self.is_solvable(part)? {
                return Ok(());
            }
        }
        let (sizes, below) = (self.search.sizes(), self.waiting.len());
        for &vertex in &settled.taken {
            let Vertex { token, side, .. } = self.problem.vertices[vertex as usize];
            self.search.push(side.into(), token);
        }
        let mut passed = memory::collected(settled.parts.iter().flatten().map(|entry| entry / 2))?;
        passed.sort_unstable();
        *part = memory::collected(
            part.iter().copied().filter(|e| passed.binary_search(&(e / 2)).is_err()),
        )?;
        drop(passed);
        // Large components go on top, and so outermost; small ones suit the tables.
        settled.parts.sort_unstable_by_key(|part| (part.len(), part[0]));
        for part in settled.parts {
            self.wait(part)?;
        }

        self.search.stack().deeper(|| self.branch())?;

        self.search.restore(sizes);
        let excluded =
            if let Some(Step::Exclude(vertex)) = step { 2 * vertex + 1 } else { u32::MAX };
        for waiting in self.waiting.drain(below..) {
            part.add_all(waiting.part.iter().map(|&entry| entry - u32::from(entry == excluded)))?;
        }
        part.sort_unstable();
        Ok(())
    }

    fn wait(&mut self, part: Listed) -> Alloc {
        let (vertices, mut range) = self.totals();
        if !self.search.sink.bounds.are_met(self.search.sizes()) {
            let more = self.sizes.range(&part)?;
            range = [0, 1].map(|end| [0, 1].map(|side| range[end][side] + more[end][side]));
        }
        self.waiting.add(Waiting { vertices: vertices + part.len(), range, part })
    }

    fn branch(&mut self) -> Flow {
        let (sizes, (vertices, range)) = (self.search.sizes(), self.totals());
        let [low, high] = range.map(|more| [sizes[0] + more[0], sizes[1] + more[1]]);
        if self
            .search
            .sink
            .bounds
            .needs(low, [0, 1].map(|side| high[side].min(self.ceiling[side])))
            .is_none()
        {
            return Ok(());
        }
        let is_counted = suits_counting(self.search, range[1]);
        if is_counted || dispatch::fits_matrix(vertices) {
            return self.hand_over(is_counted);
        }
        let Some(mut top) = self.waiting.pop() else { return Ok(()) };
        let vertex = self.space.choose(&top.part)?;
        self.search.walk.enter(2)?;
        while let Some(child) = self.search.next_child() {
            // Leaving out the most linked vertex leads to the larger solutions.
            let step = if child == 0 { Step::Exclude(vertex) } else { Step::Take(vertex) };
            self.follow(&mut top.part, Some(step))?;
        }
        self.waiting.push(top);
        Ok(())
    }

    fn is_solvable(&mut self, part: &Listed) -> Flow<bool> {
        let Some((excluded, _)) = entries(part).find(|entry| entry.1) else { return Ok(true) };
        // Some candidate that conflicts with the excluded vertex must be taken.
        for &other in self.problem.neighbours.get(excluded) {
            self.search.spend(self.space.cost(part))?;
            let mut settled = Settled::default();
            if part.binary_search(&(2 * other)).is_ok()
                && self.space.settle(part, Some(Step::Take(other)), &mut settled)?
                && self.search.stack().deeper(|| {
                    settled
                        .parts
                        .iter()
                        .try_fold(true, |all, part| Flow::Ok(all && self.is_solvable(part)?))
                })?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Gives all waiting components to the counter or to a bit matrix.
    fn hand_over(&mut self, is_counted: bool) -> Flow {
        let mut rest = memory::collected(self.waiting.iter().flat_map(|w| w.part.iter().copied()))?;
        rest.sort_unstable();
        let vertices = entries(&rest)
            .map(|(v, excluded)| Vertex { excluded, ..self.problem.vertices[v as usize] });
        let number = |vertex: &u32| rest.binary_search_by_key(vertex, |entry| entry / 2).ok();
        let mut neighbours = Lists::default();
        for (vertex, _) in entries(&rest) {
            self.search.spend(16 * self.problem.neighbours.size(vertex))?;
            neighbours.push(
                self.problem.neighbours.get(vertex).iter().filter_map(number).map(|i| i as u32),
            )?;
        }
        if is_counted {
            let (vertices, members) = (memory::collected(vertices)?, self.problem.members);
            return self
                .search
                .count(rest.len(), || Ok(Conflicts { vertices, neighbours, members }));
        }
        let matrix = &mut *self.matrix;
        // The problem has one side before the other.
        let side = vertices.clone().next().map_or(0, |vertex| vertex.side);
        let of = |first: bool| {
            let vertices = vertices.clone().filter(move |vertex| (vertex.side == side) == first);
            vertices.map(|vertex| (vertex.token, vertex.excluded))
        };
        matrix.reset(side.into(), of(true), of(false))?;
        neighbours
            .pairs()
            .filter(|(a, b)| a < b)
            .for_each(|(a, b)| matrix.flip(a as usize, b as usize));
        solve_built(self.search, self.matrix, self.tables)
    }
}
