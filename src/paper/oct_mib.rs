//! OCT-MIB: the bicliques of the bipartite part `G[L, R]`, then those that meet the transversal `O`.
//!
//! The paper finds a biclique once for each maximal independent set `S` of `O` that holds one
//! side's share of `O`, and from both sides. Here it is *owned* by the side with its lowest vertex
//! of `O`, and by the set that this side's share grows into greedily.

use std::time::{Duration, Instant};

use super::Outlet;
use super::blueprint::{Bag, Role, Seen, Tree, Visit};
use super::imbea::each_biclique;
use super::independent::each_independent_set;
use super::mcb::each_crossing;
use super::neighbourhood::{Marks, Neighbourhood};
use crate::error::{Flow, Halt};
use crate::graph::Graph;
use crate::graph::colouring::{REMOVED, sides_or_cycle};
use crate::lists::Lists;
use crate::memory::{self, Grow, deeper};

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
    let in_rest = |vertex| transversal.binary_search(&vertex).is_err();
    let sides = &sides_or_cycle(&graph.adjacency, in_rest, &mut out.sink.watch)?
        .map_err(|_| Halt::Stopped)?;
    let (inside, marks) = (&graph.induced(transversal)?, Marks::new(&graph.adjacency)?);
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
            let demands = self.demands(set)?;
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
        let (graph, mut odd) = (self.graph, Lists::default());
        for neighbours in graph.adjacency.iter() {
            odd.push(neighbours.iter().copied().filter(|&v| self.sides[v as usize] == REMOVED))?;
        }
        let can_join = |own: &[u32], other: &[u32]| {
            odd.get(other[0]).iter().any(|vertex| {
                let adjacent = |&member: &u32| odd.get(member).binary_search(vertex).is_ok();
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
    fn demands(&self, set: &[u32]) -> Flow<Lists> {
        let mut demands = Lists::default();
        for (vertex, neighbours) in (0..).zip(self.inside.iter()) {
            let blockers = neighbours.iter().filter(|other| set.binary_search(other).is_ok());
            if blockers.clone().next().is_some_and(|&lowest| lowest > vertex) {
                demands.push(blockers.map(|&i| self.transversal[i as usize]))?;
            }
        }
        Ok(demands)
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
        let visit: &mut Visit = &mut |left, chosen, right, out| {
            let met = |demand: &[u32]| demand.iter().any(|vertex| left[..chosen].contains(vertex));
            let lower = |&vertex: &u32| vertex < root && sides[vertex as usize] == REMOVED;
            if demands.iter().all(met) && !right.iter().any(lower) {
                out.emit(left, right)
            } else {
                Ok(())
            }
        };
        let mut seeds = Seeds {
            graph: self.graph,
            sides,
            tree: &mut tree,
            bag: Bag::default(),
            seen: Seen::default(),
            blueprint: Vec::new(),
            visit,
        };
        seeds.first_round(&mut self.phases[INITIALISATION].independent_sets, out)?;
        seeds.crossing_rounds(out)?;
        let free = memory::collected(
            (0..near.rows.len() as u32).filter(|&row| seeds.side_of(row) != REMOVED),
        )?;
        seeds.mixed_round(&mut Vec::new(), &free, out)?;
        let Seeds { bag, visit, tree, .. } = seeds;
        self.enter(EXPANSION, out);
        tree.expand(&bag, out, visit)
    }
}

/// The initialisation phase. It fills a bag with the bicliques that hold the root and are maximal
/// but for the transversal's vertices on the root's side.
struct Seeds<'s, 't, 'v> {
    graph: &'s Graph,
    sides: &'s [u8],
    tree: &'s mut Tree<'t>,
    bag: Bag,
    seen: Seen,
    blueprint: Vec<u64>,
    visit: &'s mut Visit<'v>,
}

impl Seeds<'_, '_, '_> {
    fn side_of(&self, row: u32) -> u8 {
        self.sides[self.tree.near.rows[row as usize] as usize]
    }

    /// The rounds can make a blueprint twice only if `IF_I` meets both `L` and `R`.
    fn offer(&mut self, columns: &[u32], rows: &[u32], out: &mut Outlet) -> Flow {
        self.tree.encode(columns, rows, &mut self.blueprint)?;
        if !self.is_mixed(rows) || self.seen.is_new(&self.blueprint, out)? {
            self.tree.offer(&self.blueprint, &mut self.bag, out, self.visit)?;
        }
        Ok(())
    }

    fn is_mixed(&self, rows: &[u32]) -> bool {
        rows.iter().any(|&row| self.side_of(row) != self.side_of(rows[0]))
    }

    /// Round one: `IF_I` is empty, and `CC_I` a maximal independent set of the neighbours.
    fn first_round(&mut self, count: &mut u64, out: &mut Outlet) -> Flow {
        each_independent_set(&self.tree.near.columns_by_column, out, &mut |columns, _, out| {
            *count += 1;
            self.offer(columns, &[], out)
        })
    }

    /// Rounds two and three: MCB between the neighbours and the non-neighbours in `L`, then `R`.
    fn crossing_rounds(&mut self, out: &mut Outlet) -> Flow {
        let (near, sides) = (self.tree.near, self.sides);
        let shift = near.columns.len() as u32;
        let mut local = Lists::default();
        for (columns, rows) in near.columns_by_column.iter().zip(near.rows_by_column.iter()) {
            local.push(columns.iter().copied().chain(rows.iter().map(|row| row + shift)))?;
        }
        for row in 0..near.rows.len() {
            local.push(crate::bits::ones_in(near.masks.row(row)).map(|column| column as u32))?;
        }
        let mut rows = Vec::new();
        for side in 0..2 {
            let in_set =
                |v: u32| v >= shift && sides[near.rows[(v - shift) as usize] as usize] == side;
            each_crossing(&local, &in_set, out, &mut |left, _, columns, out| {
                rows.clear();
                rows.add_all(left.iter().map(|row| row - shift))?;
                if side == 0 {
                    // Round two also takes the vertices of `R` that fit.
                    let vertex = |row: u32| near.rows[row as usize];
                    let fits = |&row: &u32| {
                        self.side_of(row) == 1
                            && columns.iter().all(|&c| {
                                crate::bits::has_bit(near.masks.row(row as usize), c as usize)
                            })
                            && !left
                                .iter()
                                .any(|&l| self.tree.are_adjacent(vertex(row), vertex(l - shift)))
                    };
                    rows.add_all(near.rows_by_column.get(columns[0]).iter().copied().filter(fits))?;
                    rows.sort_unstable();
                }
                self.offer(columns, &rows, out)
            })?;
        }
        Ok(())
    }

    /// The round that the paper lacks. If `CC_I` lies inside `O`, its common neighbours come from
    /// both `L` and `R`, and each maximal independent set of them is a possible `IF_I`.
    fn mixed_round(&mut self, columns: &mut Vec<u32>, common: &[u32], out: &mut Outlet) -> Flow {
        let near = self.tree.near;
        for column in columns.last().map_or(0, |last| last + 1)..near.columns.len() as u32 {
            out.spend(4)?;
            let conflicts =
                |other: &u32| near.columns_by_column.get(column).binary_search(other).is_ok();
            if self.sides[near.columns[column as usize] as usize] != REMOVED
                || columns.iter().any(conflicts)
            {
                continue;
            }
            let neighbours = near.rows_by_column.get(column).iter().copied();
            let rows =
                memory::collected(neighbours.filter(|row| common.binary_search(row).is_ok()))?;
            out.spend(64 * rows.len())?;
            if !self.is_mixed(&rows) {
                continue;
            }
            columns.add(column)?;
            let vertices = memory::collected(rows.iter().map(|&row| near.rows[row as usize]))?;
            let mut chosen = Vec::new();
            each_independent_set(&self.graph.induced(&vertices)?, out, &mut |set, _, out| {
                chosen.clear();
                chosen.add_all(set.iter().map(|&i| rows[i as usize]))?;
                if self.is_mixed(&chosen) { self.offer(columns, &chosen, out) } else { Ok(()) }
            })?;
            deeper(|| self.mixed_round(columns, &rows, out))?;
            columns.pop();
        }
        Ok(())
    }
}
