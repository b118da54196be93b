//! LexMIB: the procedure of Dias, de Figueiredo and Szwarcfiter with the paper's two corrections.
//!
//! Line numbers are those of the paper's Algorithm 1.

use super::Outlet;
use super::matrix::{BitMatrix, fill_below, intersect, subtract};
use super::queue::Queue;
use crate::error::Flow;
use crate::graph::Graph;
use crate::support::bits::{has_bit, ones_in};
use crate::support::memory::{self, Alloc, Grow};

pub(crate) fn lex_mib(graph: &Graph, out: &mut Outlet) -> Flow {
    let count = graph.adjacency.len();
    let Some(first) = (0..count as u32).find(|&v| !graph.neighbours(v).is_empty()) else {
        return Ok(());
    };
    let mut edges = BitMatrix::new(count, count, out)?;
    for (vertex, neighbours) in graph.adjacency.iter().enumerate() {
        out.spend(16 + 8 * neighbours.len())?;
        neighbours.iter().for_each(|&other| edges.set(vertex, other as usize));
    }
    let mut search =
        LexMib { graph, seed: Seed::new(&edges, count)?, queue: Queue::new(), current: Vec::new() };
    search.seed.start(first);
    search.enqueue(out)?;

    // Lines 4 to 6. A biclique is kept as its sorted vertices, whose order is the wanted one.
    let (mut sides, mut kept) = ([Vec::new(), Vec::new()], Vec::new());
    while let Some(least) = search.queue.pop() {
        out.advance(least[0] as usize, count);
        sides.iter_mut().for_each(Vec::clear);
        for &vertex in least {
            sides[usize::from(has_bit(edges.row(least[0] as usize), vertex as usize))]
                .add(vertex)?;
        }
        out.emit(&sides[0], &sides[1])?;
        search.current.clear();
        search.current.add_slice(least)?;

        // Lines 7 and 8, and the swap of line 18.
        let mut ends = [0, 0];
        for j in 0..count as u32 {
            if let Some(side) = (0..2).find(|&side| sides[side].get(ends[side]) == Some(&j)) {
                ends[side] += 1;
            } else if !graph.neighbours(j).is_empty() {
                let [x, y] = [0, 1].map(|side| &sides[side][..ends[side]]);
                out.spend((8 + x.len() + y.len()) * (4 + edges.words))?;
                search.branch(x, y, j, &mut kept, out)?;
                search.branch(y, x, j, &mut kept, out)?;
            }
        }
    }
    Ok(())
}

struct LexMib<'a> {
    graph: &'a Graph,
    seed: Seed<'a>,
    queue: Queue,
    /// The biclique that was delivered last.
    current: Vec<u32>,
}

impl LexMib<'_> {
    /// Lines 9 to 14: puts `j` on the side of `x`.
    fn branch(
        &mut self,
        x: &[u32],
        y: &[u32],
        j: u32,
        kept: &mut Vec<u32>,
        out: &mut Outlet,
    ) -> Flow {
        let edges = self.seed.edges;
        let adjacent = |a: u32, b: u32| has_bit(edges.row(a as usize), b as usize);
        // Line 9, with the first correction: an empty `y` passes too.
        if !(y.is_empty()
            || x.iter().any(|&v| adjacent(j, v))
            || y.iter().any(|&v| !adjacent(j, v)))
        {
            return Ok(());
        }
        // Line 10.
        kept.clear();
        kept.add_all(x.iter().copied().filter(|&v| !adjacent(j, v)))?;
        self.seed.start(j);
        y.iter().filter(|&&v| adjacent(j, v)).for_each(|&v| _ = self.seed.add(v, 1));
        if kept.iter().all(|&v| self.seed.add(v, 0)) {
            return self.enqueue_if_first(j, out);
        }
        // The second correction: `Y'` is empty and `X'` has no common neighbour, so try each
        // neighbour of `j` as the other side. One below `j` would fail line 11.
        for &v in self.graph.neighbours(j).iter().rev().take_while(|&&v| v > j) {
            out.spend((4 + kept.len()) * edges.words)?;
            self.seed.start(j);
            self.seed.add(v, 1);
            kept.iter().filter(|&&u| adjacent(v, u)).for_each(|&u| _ = self.seed.add(u, 0));
            self.enqueue_if_first(j, out)?;
        }
        Ok(())
    }

    /// Line 11: a seed that a vertex below `j` extends is reached from elsewhere.
    fn enqueue_if_first(&mut self, j: u32, out: &mut Outlet) -> Flow {
        if self.seed.least_extension(j).is_some() { Ok(()) } else { self.enqueue(out) }
    }

    /// Lines 12 to 14: queues the least biclique that holds the seed, if it is *not* in the queue.
    /// One that is not above the current biclique has been delivered, so none needs remembering.
    fn enqueue(&mut self, out: &mut Outlet) -> Flow {
        while let Some((vertex, side)) = self.seed.least_extension(u32::MAX) {
            out.spend(8 * self.seed.edges.words)?;
            self.seed.add(vertex, side);
        }
        let biclique = &mut self.seed.vertices;
        biclique.sort_unstable();
        if *biclique > self.current {
            let before = self.queue.bytes();
            self.queue.insert(biclique)?;
            out.book(self.queue.bytes() - before)?;
        }
        Ok(())
    }
}

/// A part of a biclique. Side 0 is never empty.
struct Seed<'a> {
    edges: &'a BitMatrix,
    everyone: Vec<u64>,
    vertices: Vec<u32>,
    /// For each side, the vertices that agree with all members.
    fitting: [Vec<u64>; 2],
    two_sided: bool,
}

impl<'a> Seed<'a> {
    fn new(edges: &'a BitMatrix, count: usize) -> Alloc<Self> {
        let mut everyone = memory::filled(edges.words, 0)?;
        fill_below(&mut everyone, count);
        let fitting = [memory::copied(&everyone)?, memory::copied(&everyone)?];
        Ok(Self { edges, everyone, vertices: memory::reserved(count)?, fitting, two_sided: false })
    }

    #[inline]
    fn start(&mut self, vertex: u32) {
        let [own, other] = &mut self.fitting;
        let words =
            own.iter_mut().zip(other).zip(self.edges.row(vertex as usize)).zip(&self.everyone);
        words.for_each(|(((own, other), &edges), everyone)| {
            (*own, *other) = (everyone & !edges, edges)
        });
        own[vertex as usize / 64] ^= 1 << (vertex % 64);
        self.vertices.clear();
        self.vertices.push(vertex);
        self.two_sided = false;
    }

    /// Adds a vertex that fits, and says whether some biclique still holds the seed.
    #[inline]
    fn add(&mut self, vertex: u32, side: usize) -> bool {
        let neighbours = self.edges.row(vertex as usize);
        self.vertices.push(vertex);
        self.two_sided |= side == 1;
        subtract(&mut self.fitting[side], neighbours);
        self.fitting[side][vertex as usize / 64] &= !(1 << (vertex % 64));
        intersect(&mut self.fitting[1 - side], neighbours) | self.two_sided
    }

    /// The least vertex below `end` with which some biclique still holds the seed, and its side.
    #[inline]
    fn least_extension(&self, end: u32) -> Option<(u32, usize)> {
        let [own, other] = &self.fitting;
        let least = |set: &[u64]| ones_in(set).next().unwrap_or(usize::MAX);
        let opposite = least(other);
        let beside = if self.two_sided {
            least(own)
        } else {
            // While the other side is empty, a newcomer must share a neighbour with the seed.
            let shared =
                |i: usize| ones_in(other).fold(0, |all, v| all | self.edges.row(v)[i]) & own[i];
            let words = (0..own.len()).take_while(|i| 64 * i < opposite.min(end as usize));
            words
                .map(|i| (i, shared(i)))
                .find(|w| w.1 != 0)
                .map_or(usize::MAX, |(i, w)| 64 * i + w.trailing_zeros() as usize)
        };
        (beside.min(opposite) < end as usize)
            .then(|| (beside.min(opposite) as u32, usize::from(opposite < beside)))
    }
}
