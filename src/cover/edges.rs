//! A graph with numbered edges, or a part of it, and what can join a biclique there.

use std::rc::Rc;
use std::sync::Arc;

use crate::error::Flow;
use crate::graph::Graph;
use crate::options::Options;
use crate::sink::bounds::Bounds;
use crate::support::lists::Lists;
use crate::support::memory::{self, Alloc, Grow};
use crate::support::watch::Watch;

/// The sides of a biclique. Columns have their numbers as vertices, and are on side 1.
pub(super) type Sides = [Vec<u32>; 2];

pub(super) fn copied([left, right]: &Sides) -> Alloc<Sides> {
    Ok([memory::copied(left)?, memory::copied(right)?])
}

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

/// Some vertices, each of which knows its place among them.
#[derive(Default)]
pub(super) struct Marked {
    vertices: Vec<u32>,
    /// By vertex: its place plus one, or 0.
    places: Vec<u32>,
}

impl Marked {
    fn set(&mut self, vertices: &[u32], count: usize) -> Alloc {
        self.places.pad(count, 0)?;
        self.vertices.drain(..).for_each(|vertex| self.places[vertex as usize] = 0);
        self.vertices.add_slice(vertices)?;
        (1..).zip(vertices).for_each(|(place, &vertex)| self.places[vertex as usize] = place);
        Ok(())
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
        Ok(Self { rules, adjacency, numbers, ends: Rc::new(ends), marked: Marked::default() })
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
        Ok(Self { rules: self.rules, adjacency, numbers, ends, marked: Marked::default() })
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
        self.marked.set(vertices, self.adjacency.len())?;
        watch.spend(16 + 3 * vertices.len())
    }

    /// Calls `visit` with the place of each marked neighbour of a vertex, and the edge to it.
    #[inline]
    pub fn each_marked(
        &self,
        vertex: u32,
        watch: &mut Watch,
        mut visit: impl FnMut(usize, u32),
    ) -> Flow {
        const SEARCH: usize = 16;
        let (neighbours, Marked { vertices, places }) = (self.adjacency.get(vertex), &self.marked);
        let numbers = &self.numbers[self.adjacency.span(vertex)];
        if neighbours.len() <= SEARCH * vertices.len() {
            for (&other, &edge) in neighbours.iter().zip(numbers) {
                if let Some(place) = places[other as usize].checked_sub(1) {
                    visit(place as usize, edge);
                }
            }
        } else {
            for (place, other) in vertices.iter().enumerate() {
                neighbours
                    .binary_search(other)
                    .into_iter()
                    .for_each(|at| visit(place, numbers[at]));
            }
        }
        watch.spend(16 + 3 * neighbours.len().min(SEARCH * vertices.len()))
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

    /// The vertices that could each join one side of a biclique, among those that are `wanted`.
    pub fn fitting(
        &mut self,
        sides: &Sides,
        side: usize,
        wanted: impl Fn(u32) -> bool,
        watch: &mut Watch,
    ) -> Flow<Vec<u32>> {
        let (own, opposite) = (&sides[side], &sides[1 - side]);
        let first = opposite.iter().copied().min_by_key(|&vertex| self.degree(vertex));
        let first = first.expect("a biclique has no empty side");
        self.mark(own, watch)?;
        let is_new = |&vertex: &u32| self.marked.places[vertex as usize] == 0 && wanted(vertex);
        let mut fitting =
            memory::collected(self.adjacency.get(first).iter().copied().filter(is_new))?;
        watch.spend(4 * self.degree(first))?;
        for &member in opposite.iter().filter(|&&member| member != first) {
            if fitting.is_empty() {
                break;
            }
            watch.spend(retain_common(&mut fitting, self.adjacency.get(member)))?;
        }
        if self.rules.is_induced && !fitting.is_empty() {
            self.mark(&fitting, watch)?;
            for &member in own {
                self.each_marked(member, watch, |place, _| fitting[place] = u32::MAX)?;
            }
            fitting.retain(|&vertex| vertex != u32::MAX);
        }
        Ok(fitting)
    }

    /// Adds vertices that fit one side, in their order, unless they conflict with an earlier one.
    pub fn admit(&mut self, side: &mut Vec<u32>, mut fitting: Vec<u32>, watch: &mut Watch) -> Flow {
        if self.rules.is_induced && fitting.len() > 1 {
            self.mark(&fitting, watch)?;
            for at in 0..fitting.len() {
                if fitting[at] != u32::MAX {
                    self.each_marked(fitting[at], watch, |place, _| fitting[place] = u32::MAX)?;
                }
            }
            fitting.retain(|&vertex| vertex != u32::MAX);
        }
        Ok(side.add_slice(&fitting)?)
    }

    /// Makes a biclique maximal: one side gets all that it can, and then the other.
    pub fn close(&mut self, sides: &mut Sides, first: usize, watch: &mut Watch) -> Flow {
        [first, 1 - first].into_iter().try_for_each(|side| {
            let fitting = self.fitting(sides, side, |_| true, watch)?;
            self.admit(&mut sides[side], fitting, watch)
        })
    }

    /// Adds the required vertices that have only one place in a biclique. Returns false if one has none.
    pub fn add_required(&self, sides: &mut Sides) -> Alloc<bool> {
        for &vertex in self.rules.required {
            if sides.iter().any(|side| side.contains(&vertex)) {
                continue;
            }
            let is_neighbour = |other| self.adjacency.get(vertex).binary_search(other).is_ok();
            let fits = [0, 1].map(|side| {
                sides[1 - side].iter().all(is_neighbour)
                    && !(self.rules.is_induced && sides[side].iter().any(is_neighbour))
            });
            match fits {
                [false, false] => return Ok(false),
                [true, true] => {}
                [_, is_right] => sides[usize::from(is_right)].add(vertex)?,
            }
        }
        Ok(true)
    }
}

/// Keeps what `other` holds too, and gives the work. Both are sorted.
fn retain_common(kept: &mut Vec<u32>, other: &[u32]) -> usize {
    let len = kept.len();
    if other.len() > 16 * len {
        kept.retain(|vertex| other.binary_search(vertex).is_ok());
        return 16 + 32 * len;
    }
    let mut rest = other.iter().peekable();
    kept.retain(|vertex| {
        while rest.next_if(|&next| next < vertex).is_some() {}
        rest.peek() == Some(&vertex)
    });
    16 + 2 * (len + other.len())
}
