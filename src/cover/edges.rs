//! A graph with numbered edges, or a part of it.

use std::rc::Rc;
use std::sync::Arc;

use crate::draft::{Draft, Marked, Sides};
use crate::error::Flow;
use crate::graph::Graph;
use crate::options::Options;
use crate::sink::bounds::Bounds;
use crate::support::lists::Lists;
use crate::support::memory::{self, Grow};
use crate::support::watch::Watch;

/// Which bicliques a cover may use.
#[derive(Clone, Copy)]
pub(super) struct Rules<'a> {
    pub bounds: Bounds,
    pub required: &'a [u32],
    /// Whether two neighbours conflict on one side.
    pub is_induced: bool,
    /// Whether some maximal bicliques may not be used.
    pub is_selective: bool,
    pub is_two_mode: bool,
}

impl<'a> Rules<'a> {
    pub fn new(graph: &Graph, options: &'a Options) -> Self {
        let (limits, is_two_mode) = (options.limits(graph.totals()), graph.row_count().is_some());
        let bounds = Bounds::new(limits, is_two_mode);
        Self {
            bounds,
            required: &options.contains,
            is_induced: !options.non_induced && !is_two_mode,
            is_selective: limits[0] != [1, 1]
                || !bounds.are_minima()
                || !options.contains.is_empty(),
            is_two_mode,
        }
    }

    pub fn selects(&self, [left, right]: &Sides) -> bool {
        self.bounds.turn([left.len(), right.len()]).is_some()
            && self.required.iter().all(|vertex| left.contains(vertex) || right.contains(vertex))
    }
}

pub(super) struct Edges<'a> {
    pub rules: Rules<'a>,
    pub adjacency: Arc<Lists>,
    /// The number of the edge at each entry of the lists.
    numbers: Vec<u32>,
    /// By edge of the whole graph: its ends, the lower one first.
    pub ends: Rc<Vec<[u32; 2]>>,
    marked: Marked,
    /// Changes the bicliques of this part.
    pub draft: Draft,
}

impl<'a> Edges<'a> {
    pub fn new(graph: &Graph, rules: Rules<'a>, watch: &mut Watch) -> Flow<Self> {
        let adjacency = graph.adjacency.clone();
        let mut numbers = memory::zeros(adjacency.items().len())?;
        let mut ends = memory::reserved(graph.edge_count())?;
        // The lists are sorted, so each gets its lower neighbours in order, and then has only higher ones.
        let mut next = watch.collect((0..graph.vertex_count()).map(|v| adjacency.span(v).start))?;
        for vertex in 0..graph.vertex_count() {
            watch.spend(8 + 16 * adjacency.size(vertex))?;
            for entry in next[vertex as usize]..adjacency.span(vertex).end {
                let other = adjacency.items()[entry];
                numbers[entry] = ends.len() as u32;
                numbers[next[other as usize]] = ends.len() as u32;
                next[other as usize] += 1;
                ends.push([vertex, other]);
            }
        }
        let draft = Draft::new(adjacency.clone(), rules.is_induced);
        Ok(Self {
            rules,
            draft,
            adjacency,
            numbers,
            ends: Rc::new(ends),
            marked: Marked::default(),
        })
    }

    /// The subgraph on some vertices. Vertices and edges keep their numbers.
    pub fn part(&self, is_kept: impl Fn(u32) -> bool, watch: &mut Watch) -> Flow<Self> {
        let (mut lists, mut numbers) = (Lists::default(), Vec::new());
        for vertex in 0..self.adjacency.len() as u32 {
            watch.spend(8)?;
            if is_kept(vertex) {
                watch.spend(4 * self.degree(vertex))?;
                for (other, edge) in self.at(vertex).filter(|&(other, _)| is_kept(other)) {
                    lists.open().add(other)?;
                    numbers.add(edge)?;
                }
            }
            lists.close()?;
        }
        let (adjacency, ends) = (Arc::new(lists), self.ends.clone());
        let draft = Draft::new(Arc::clone(&adjacency), self.rules.is_induced);
        Ok(Self { rules: self.rules, draft, adjacency, numbers, ends, marked: Marked::default() })
    }

    pub fn degree(&self, vertex: u32) -> usize {
        self.adjacency.size(vertex)
    }

    /// The neighbours of a vertex, each with the edge to it.
    pub fn at(&self, vertex: u32) -> impl Iterator<Item = (u32, u32)> + Clone {
        let numbers = &self.numbers[self.adjacency.span(vertex)];
        self.adjacency.get(vertex).iter().copied().zip(numbers.iter().copied())
    }

    /// Every edge of this part.
    pub fn all(&self) -> impl Iterator<Item = u32> + Clone {
        let pairs = self.adjacency.pairs().zip(&self.numbers);
        pairs.filter(|((vertex, other), _)| vertex < other).map(|(_, &edge)| edge)
    }

    /// An edge as a biclique.
    pub fn sides_of(&self, edge: u32) -> Sides {
        self.ends[edge as usize].map(|end| vec![end])
    }

    /// Picks the vertices for [`Self::each_marked`].
    pub fn mark(&mut self, vertices: &[u32], watch: &mut Watch) -> Flow {
        self.marked.set(vertices, self.adjacency.len(), watch)
    }

    /// Calls `visit` with the place of each marked neighbour of a vertex, and the edge to it.
    #[inline]
    pub fn each_marked(
        &self,
        vertex: u32,
        watch: &mut Watch,
        mut visit: impl FnMut(usize, u32),
    ) -> Flow {
        let numbers = &self.numbers[self.adjacency.span(vertex)];
        self.marked
            .each_among(self.adjacency.get(vertex), watch, |place, at| visit(place, numbers[at]))
    }

    /// Calls `visit` with each edge of a biclique.
    #[inline]
    pub fn each_of(
        &mut self,
        sides: &Sides,
        watch: &mut Watch,
        mut visit: impl FnMut(u32),
    ) -> Flow {
        let cost = |side: &[u32]| side.iter().map(|&vertex| 8 + self.degree(vertex)).sum::<usize>();
        let scanned = usize::from(cost(&sides[1]) < cost(&sides[0]));
        self.mark(&sides[1 - scanned], watch)?;
        let mut each = |&vertex| self.each_marked(vertex, watch, |_, edge| visit(edge));
        sides[scanned].iter().try_for_each(&mut each)
    }
}
