//! OCT-MIB: the bicliques of the bipartite part `G[L, R]`, then those that meet the transversal `O`.
//!
//! The paper finds a biclique once for each maximal independent set `S` of `O` that holds one
//! side's share of `O`, and from both sides. Here one side *owns* it: one that meets `O` while the
//! other meets `L ∪ R`, and of two such the one with the lower vertex of `O`. It is delivered under
//! the set that this side's share grows into greedily.
//!
//! That leaves the bicliques inside `O`, some of which the printed algorithm misses. They come from
//! MCB on `G[O]`. `docs/paper.md` shows that this is complete and keeps the paper's bound.

use std::time::{Duration, Instant};

use super::Outlet;
use super::blueprint::{Bag, Role, Tree, Visit};
use super::imbea::each_biclique;
use super::independent::each_independent_set;
use super::mcb::each_crossing;
use super::neighbourhood::{Marks, Neighbourhood};
use crate::error::{Flow, Halt};
use crate::graph::Graph;
use crate::graph::colouring::{REMOVED, sides_or_cycle};
use crate::support::bits::{ones_in, set_bit};
use crate::support::lists::Lists;
use crate::support::memory::{self, Grow};

/// What one phase of OCT-MIB did.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Phase {
    /// "bipartite", "transversal", "initialisation" or "expansion".
    pub name: &'static str,
    /// The time in it, callbacks included.
    pub time: Duration,
    /// The bicliques that it delivered.
    pub bicliques: u64,
    /// The maximal independent sets that it listed: of the transversal, or of neighbourhoods.
    pub independent_sets: u64,
}

const BIPARTITE: usize = 0;
const TRANSVERSAL: usize = 1;
const INITIALISATION: usize = 2;
const EXPANSION: usize = 3;

struct OctMib<'a> {
    graph: &'a Graph,
    /// 0 for `L`, 1 for `R`, and `REMOVED` for `O`.
    sides: &'a [u8],
    transversal: &'a [u32],
    /// `G[O]`, numbered by place in `transversal`.
    inside: &'a Lists,
    marks: Marks,
    phases: &'a mut Vec<Phase>,
    /// The current phase, and the time and count at its start.
    current: (usize, Instant, u64),
}

/// `transversal` is sorted and valid.
pub(crate) fn oct_mib(
    graph: &Graph,
    transversal: &[u32],
    phases: &mut Vec<Phase>,
    out: &mut Outlet,
) -> Flow {
    let phase = |name| Phase { name, time: Duration::ZERO, bicliques: 0, independent_sets: 0 };
    *phases = ["bipartite", "transversal", "initialisation", "expansion"].map(phase).into();
    let set = graph.set_of(transversal).map_err(|_| Halt::OutOfMemory)?;
    let in_rest = |vertex| !set[vertex as usize];
    let sides = &sides_or_cycle(&graph.adjacency, in_rest, &mut out.sink.watch)?
        .map_err(|_| Halt::Stopped)?;
    let (inside, marks) =
        (&graph.induced(transversal, &mut out.sink.watch)?, Marks::new(&graph.adjacency)?);
    let current = (BIPARTITE, Instant::now(), out.sink.receiver.found());
    let mut search = OctMib { graph, sides, transversal, inside, marks, phases, current };
    let flow = search.run(out);
    search.enter(BIPARTITE, out);
    flow
}

impl OctMib<'_> {
    fn enter(&mut self, phase: usize, out: &Outlet) {
        let now = (phase, Instant::now(), out.sink.receiver.found());
        let (ended, since, found) = std::mem::replace(&mut self.current, now);
        self.phases[ended].time += now.1 - since;
        self.phases[ended].bicliques += now.2 - found;
    }

    fn run(&mut self, out: &mut Outlet) -> Flow {
        let [start, whole] = out.sink.watch.stage;
        let first = whole / (1 + self.transversal.len().min(4)) as f64;
        out.sink.watch.stage = [start, first];
        self.bipartite_phase(out)?;

        out.sink.watch.stage = [start + first, whole - first];
        self.enter(TRANSVERSAL, out);
        let inside = self.inside;
        each_independent_set(inside, out, &mut |set, done, out| {
            self.phases[TRANSVERSAL].independent_sets += 1;
            out.sink.watch.advance(done);
            let demands = self.demands(set, out)?;
            out.scoped(|out| self.inside_bicliques(set, &demands, out))?;
            let set = memory::collected(set.iter().map(|&i| self.transversal[i as usize]))?;
            // A root past all neighbours of a demand could own nothing.
            let last = demands.iter().filter_map(<[u32]>::last).min().unwrap_or(&u32::MAX);
            for &root in set.iter().take_while(|&root| root <= last) {
                out.scoped(|out| self.grow(root, &set, &demands, out))?;
            }
            self.enter(TRANSVERSAL, out);
            Ok(())
        })
    }

    fn bipartite_phase(&self, out: &mut Outlet) -> Flow {
        let (graph, mut removed) = (self.graph, Lists::default());
        for neighbours in graph.adjacency.iter() {
            out.spend(8 + 4 * neighbours.len())?;
            removed
                .push(neighbours.iter().copied().filter(|&v| self.sides[v as usize] == REMOVED))?;
        }
        let can_join = |own: &[u32], other: &[u32]| {
            removed.get(other[0]).iter().any(|vertex| {
                let adjacent = |&member: &u32| removed.get(member).binary_search(vertex).is_ok();
                other.iter().all(adjacent) && !own.iter().any(adjacent)
            })
        };
        each_biclique(graph, self.sides, out, &mut |left, right, out| {
            if can_join(left, right) || can_join(right, left) {
                Ok(())
            } else {
                out.emit(left, right)
            }
        })
    }

    /// A part of `set` grows greedily into `set` unless a vertex outside gets in first. Each one
    /// without a lower neighbour in `set` gives a list of neighbours, of which the part needs one.
    fn demands(&self, set: &[u32], out: &mut Outlet) -> Flow<Lists> {
        let mut demands = Lists::default();
        for (vertex, neighbours) in (0..).zip(self.inside.iter()) {
            out.spend(8 + 32 * neighbours.len())?;
            let blockers = neighbours.iter().filter(|other| set.binary_search(other).is_ok());
            if blockers.clone().next().is_some_and(|&lowest| lowest > vertex) {
                demands.push(blockers.map(|&i| self.transversal[i as usize]))?;
            }
        }
        Ok(demands)
    }

    /// The bicliques inside `O` whose side with the lowest vertex grows into `set`.
    fn inside_bicliques(&self, set: &[u32], demands: &Lists, out: &mut Outlet) -> Flow {
        let (graph, in_set) = (self.graph, |vertex| set.binary_search(&vertex).is_ok());
        let can_grow = |own: &[u32], other: &[u32]| {
            graph.neighbours(other[0]).iter().any(|&vertex| {
                other.iter().all(|&member| graph.has_edge(member, vertex))
                    && own.iter().all(|&member| member != vertex && !graph.has_edge(member, vertex))
            })
        };
        let mut sides = [Vec::new(), Vec::new()];
        each_crossing(self.inside, &in_set, out, &mut |left, _, right, out| {
            for (side, places) in sides.iter_mut().zip([left, right]) {
                side.clear();
                side.add_all(places.iter().map(|&place| self.transversal[place as usize]))?;
                out.spend(32 * graph.neighbours(side[0]).len())?;
            }
            let [left, right] = &sides;
            let is_ours = left[0] < right[0] && are_met(demands, left);
            if is_ours && !can_grow(left, right) && !can_grow(right, left) {
                out.emit(left, right)
            } else {
                Ok(())
            }
        })
    }

    /// Initialises the bag of `root`, a vertex of `set`, and expands it.
    fn grow(&mut self, root: u32, set: &[u32], demands: &Lists, out: &mut Outlet) -> Flow {
        self.enter(INITIALISATION, out);
        let (adjacency, sides) = (&*self.graph.adjacency, self.sides);
        let near = Neighbourhood::new(adjacency, root, |_| true, |_| true, &mut self.marks, out)?;
        let role = |vertex: u32| match sides[vertex as usize] {
            REMOVED if set.binary_search(&vertex).is_ok() => Role::Iterated,
            REMOVED => Role::Outside,
            _ => Role::Free,
        };
        let mut tree = Tree::new(adjacency, root, &near, role, out)?;
        // The root's side owns nothing unless the other meets `L ∪ R`, and that one only shrinks.
        tree.wanted.fill(0);
        for (column, &vertex) in near.columns.iter().enumerate() {
            if sides[vertex as usize] != REMOVED {
                set_bit(&mut tree.wanted, column);
            }
        }
        let visit: &mut Visit = &mut |left, chosen, right, out| {
            let lower = |&vertex: &u32| vertex < root && sides[vertex as usize] == REMOVED;
            let right_owns = chosen < left.len() && right.iter().any(lower);
            if !right_owns && are_met(demands, &left[..chosen]) {
                out.emit(left, right)
            } else {
                Ok(())
            }
        };

        // The bag gets the bicliques that hold the root, and are maximal but for `O` on its side.
        let (mut bag, mut blueprint) = (Bag::default(), Vec::new());
        let mut offer = |columns: &[u32], rows: &[u32], out: &mut Outlet| {
            tree.encode(columns, rows, &mut blueprint)?;
            tree.offer(&blueprint, &mut bag, out, visit)
        };
        // Round one: `IF_I` is empty, and `CC_I` a maximal independent set of the neighbours.
        each_independent_set(&near.columns_by_column, out, &mut |columns, _, out| {
            self.phases[INITIALISATION].independent_sets += 1;
            offer(columns, &[], out)
        })?;
        // Rounds two and three: MCB between the neighbours and the non-neighbours in `L`, then `R`.
        let (shift, local, mut rows) =
            (near.columns.len() as u32, as_graph(&near, out)?, Vec::new());
        for side in 0..2 {
            let in_set =
                |v: u32| v >= shift && sides[near.rows[(v - shift) as usize] as usize] == side;
            each_crossing(&local, &in_set, out, &mut |left, _, columns, out| {
                rows.clear();
                rows.add_all(left.iter().map(|row| row - shift))?;
                offer(columns, &rows, out)
            })?;
        }
        self.enter(EXPANSION, out);
        tree.expand(&bag, out, visit)
    }
}

/// Whether `part` holds a vertex of each list of [`OctMib::demands`].
fn are_met(demands: &Lists, part: &[u32]) -> bool {
    demands.iter().all(|demand| demand.iter().any(|vertex| part.binary_search(vertex).is_ok()))
}

/// The columns and then the rows of a neighbourhood, with all edges but those between rows.
fn as_graph(near: &Neighbourhood, out: &mut Outlet) -> Flow<Lists> {
    let (shift, mut lists) = (near.columns.len() as u32, Lists::default());
    for (columns, rows) in near.columns_by_column.iter().zip(near.rows_by_column.iter()) {
        out.spend(8 + columns.len() + rows.len())?;
        lists.push(columns.iter().copied().chain(rows.iter().map(|row| row + shift)))?;
    }
    for row in 0..near.rows.len() {
        out.spend(8 + near.masks.words)?;
        lists.push(ones_in(near.masks.row(row)).map(|column| column as u32))?;
    }
    Ok(lists)
}
