//! Parts of a conflict graph of any size, as sorted lists.

use super::conflicts::{Conflicts, Settled, Space, Step};
use crate::support::memory::{self, Alloc, Grow};

pub(crate) struct ListSpace<'a> {
    pub problem: &'a Conflicts<'a>,
    /// `GONE` between calls.
    state: Vec<u8>,
    queue: Vec<u32>,
    work_per_vertex: usize,
}

/// Each entry is twice the vertex, plus one if it is excluded.
pub(crate) type Listed = Vec<u32>;

const GONE: u8 = 0;
const CANDIDATE: u8 = 1;
const EXCLUDED: u8 = 2;

/// The vertices of a part, each with whether it is excluded.
pub(crate) fn entries(part: &[u32]) -> impl Iterator<Item = (u32, bool)> + Clone {
    part.iter().map(|entry| (entry / 2, entry % 2 == 1))
}

impl<'a> ListSpace<'a> {
    pub fn new(problem: &'a Conflicts<'a>) -> Alloc<Self> {
        let len = problem.vertices.len();
        let work_per_vertex = 64 + 4 * problem.neighbours.items().len() / len.max(1);
        let (state, queue) = (memory::filled(len, GONE)?, memory::reserved(len)?);
        Ok(Self { problem, state, queue, work_per_vertex })
    }

    fn load(&mut self, part: &[u32]) {
        for (vertex, excluded) in entries(part) {
            self.state[vertex as usize] = if excluded { EXCLUDED } else { CANDIDATE };
        }
    }

    fn unload(&mut self, part: &[u32]) {
        entries(part).for_each(|(vertex, _)| self.state[vertex as usize] = GONE);
    }

    fn opposed(&self, vertex: u32) -> impl Iterator<Item = u32> {
        let neighbours = self.problem.neighbours.get(vertex).iter().copied();
        neighbours.filter(|&other| self.state[other as usize] == CANDIDATE)
    }

    fn take(&mut self, vertex: u32, taken: &mut Vec<u32>) -> Alloc {
        self.state[vertex as usize] = GONE;
        self.problem.neighbours.get(vertex).iter().for_each(|&v| self.state[v as usize] = GONE);
        taken.add(vertex)
    }

    /// Takes candidates without conflicts, and the only one that conflicts with an excluded vertex.
    fn propagate(&mut self, part: &[u32], taken: &mut Vec<u32>) -> Alloc<bool> {
        loop {
            let mut again = false;
            for (vertex, _) in entries(part) {
                let state = self.state[vertex as usize];
                if state == GONE {
                    continue;
                }
                let mut opposed = self.opposed(vertex);
                let first = opposed.next();
                let alone = state == EXCLUDED && opposed.next().is_none();
                drop(opposed);
                match first {
                    None if state == EXCLUDED => return Ok(false),
                    None => self.take(vertex, taken)?,
                    Some(other) if alone => {
                        self.take(other, taken)?;
                        again = true;
                    }
                    Some(_) => {}
                }
            }
            if !again {
                return Ok(true);
            }
        }
    }

    /// Moves the component of `seed` into the queue, breadth first, as entries.
    fn flood(&mut self, seed: u32) {
        let Self { problem, state, queue, .. } = self;
        let mut reach = |vertex: u32, most: u8, queue: &mut Vec<u32>| {
            let state = &mut state[vertex as usize];
            if (CANDIDATE..=most).contains(state) {
                queue.push(2 * vertex + u32::from(std::mem::replace(state, GONE) == EXCLUDED));
            }
        };
        queue.clear();
        reach(seed, EXCLUDED, queue);
        let mut next = 0;
        while let Some(&entry) = queue.get(next) {
            next += 1;
            let most = if entry % 2 == 1 { CANDIDATE } else { EXCLUDED };
            problem.neighbours.get(entry / 2).iter().for_each(|&other| reach(other, most, queue));
        }
    }
}

impl Space for ListSpace<'_> {
    type Part = Listed;

    fn whole(&self) -> Alloc<Listed> {
        let vertices = self.problem.vertices.iter().enumerate();
        memory::collected(vertices.map(|(i, vertex)| 2 * i as u32 + u32::from(vertex.excluded)))
    }

    fn cost(&self, part: &Listed) -> usize {
        part.len() * self.work_per_vertex
    }

    fn sizes(part: &Listed) -> (usize, bool) {
        let candidates = entries(part).filter(|entry| !entry.1).count();
        (candidates, candidates < part.len())
    }

    fn members(part: &Listed) -> impl Iterator<Item = (u32, bool)> {
        entries(part)
    }

    fn key<'k>(part: &'k Listed, _: &'k mut [u64; 16]) -> &'k [u32] {
        part
    }

    /// Of the candidates with the most neighbours, the one nearest the middle: that halves a path.
    fn choose(&mut self, part: &Listed) -> Alloc<u32> {
        self.load(part);
        let degree = |space: &Self, vertex: u32| {
            let neighbours = space.problem.neighbours.get(vertex).iter();
            neighbours.filter(|&&other| space.state[other as usize] != GONE).count()
        };
        let candidates = entries(part).filter(|entry| !entry.1).map(|entry| entry.0);
        let most = candidates.clone().map(|vertex| degree(self, vertex)).max().unwrap_or(0);
        let best = memory::collected(candidates.filter(|&vertex| degree(self, vertex) == most))?;
        if best.len() > 1 {
            self.flood(best[0]);
            self.load(part);
            self.flood(self.queue[self.queue.len() - 1] / 2);
        }
        self.unload(part);
        let middle = self.queue.len() / 2;
        let tied =
            entries(&self.queue).enumerate().filter(|(_, e)| best.binary_search(&e.0).is_ok());
        Ok(tied.min_by_key(|(i, _)| i.abs_diff(middle)).map_or(best[0], |(_, entry)| entry.0))
    }

    fn settle(
        &mut self,
        part: &Listed,
        step: Option<Step>,
        out: &mut Settled<Listed>,
    ) -> Alloc<bool> {
        self.load(part);
        match step {
            Some(Step::Take(vertex)) => self.take(vertex, &mut out.taken)?,
            Some(Step::Exclude(vertex)) => self.state[vertex as usize] = EXCLUDED,
            None => {}
        }
        if !self.propagate(part, &mut out.taken)? {
            self.unload(part);
            return Ok(false);
        }
        for (vertex, _) in entries(part) {
            if self.state[vertex as usize] != GONE {
                self.flood(vertex);
                self.queue.sort_unstable();
                out.parts.add(memory::copied(&self.queue)?)?;
            }
        }
        Ok(true)
    }
}
