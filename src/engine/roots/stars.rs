//! Bicliques with a single vertex on one side.
//!
//! The leaves of a star are a maximal independent set among the centre's neighbours. The star is
//! maximal unless a mate, which is a vertex two steps away, is adjacent to all its leaves. So this is
//! a subproblem whose columns are the leaves and whose mates are all excluded. With stars out of the
//! way, a root may drop every mate that meets only one column, and those are most.

use std::ops::Range;

use crate::engine::search::Search;
use crate::engine::subproblem::{ListProblem, Marks, renumber};
use crate::error::Flow;
use crate::graph::common_positions;
use crate::graph::fringe::Fringe;
use crate::graph::reduced::{HEAVY, Reduced, signature_of};
use crate::support::lists::{Lists, is_subset};
use crate::support::memory::{Alloc, Grow};

#[derive(Default)]
pub(crate) struct Stars {
    /// Neighbours that are in every star, and those that are only in some.
    forced: Vec<u32>,
    open: Vec<u32>,
    /// Neighbours that conflict with all others, and so are a star each.
    lone: Vec<u32>,
    /// The open leaves as columns, and the conflicts of each.
    columns: ListProblem,
    conflicts: Lists,
    degrees: Vec<u32>,
    /// The mates that are adjacent to all forced leaves, and the open leaves of each.
    mates: Vec<u32>,
    leaves_of: Lists,
}

impl Stars {
    /// Takes the centre. Says whether it has several neighbours, and enough of them.
    #[inline(always)]
    pub fn take_centre(search: &mut Search, centre: u32) -> Flow<bool> {
        let graph = search.graph;
        let (side, neighbours) = (graph.side_of(centre), graph.adjacency.get(centre));
        search.push(side, graph.tokens[centre as usize]);
        search.spend(4 * neighbours.len())?;
        match neighbours {
            _ if search.needs(side, 0, weigh(graph, neighbours)).is_none() => Ok(false),
            [only] => lone_leaf(search, centre, *only).map(|()| false),
            _ => Ok(true),
        }
    }

    /// Takes the forced leaves, and offers the stars that need no search. Says whether
    /// a choice among open leaves is left.
    pub fn open(&mut self, search: &mut Search, marks: &mut Marks, centre: u32) -> Flow<bool> {
        let graph = search.graph;
        let (side, neighbours) = (graph.side_of(centre), graph.adjacency.get(centre));
        let take = |search: &mut Search, leaves: &[u32]| {
            leaves.iter().for_each(|&leaf| search.push(1 - side, graph.tokens[leaf as usize]));
        };
        let mut forced = neighbours;
        if graph.may_be_in_triangle(centre) {
            self.columns.reset(side);
            self.sort_neighbours(search, marks, neighbours)?;
            self.lone.iter().try_for_each(|&leaf| lone_leaf(search, centre, leaf))?;
            if !self.open.is_empty() {
                let may_be_maximal = self.find_mates(search, marks, centre)?;
                take(search, &self.forced);
                return Ok(
                    may_be_maximal && search.needs(side, 0, weigh(graph, &self.open)).is_some()
                );
            }
            forced = &self.forced;
        }
        if !forced.is_empty() && !mates_holding(search, centre, forced, |_| Ok(true))? {
            take(search, forced);
            search.emit()?;
        }
        Ok(false)
    }

    /// The choice that [`Self::open`] left.
    pub fn leaves(&self, search: &mut Search, marks: &mut Marks, out: &mut ListProblem) -> Flow {
        out.choose_columns(search, marks, &self.columns, &self.leaves_of, self.conflicts.as_tails())
    }

    /// Sorts the neighbours into forced, lone and open ones, and makes the open ones columns.
    fn sort_neighbours(
        &mut self,
        search: &mut Search,
        marks: &mut Marks,
        neighbours: &[u32],
    ) -> Flow {
        let Self { degrees, forced, open, lone, columns, .. } = self;
        let (graph, numbers, edges) =
            (search.graph, &mut marks.by_column, &mut columns.column_conflicts);
        (1..).zip(neighbours).for_each(|(number, &v)| numbers[v as usize] = number);
        let all = neighbours.iter().copied();
        let conflicts = graph.conflicts().expect("the centre is in a triangle");
        edges.add_slice(marks.edges.among(all, conflicts, numbers, &mut search.sink.watch)?)?;
        renumber(edges, numbers);
        neighbours.iter().for_each(|&v| numbers[v as usize] = 0);

        degrees.refill(neighbours.len(), 0)?;
        edges.as_flattened().iter().for_each(|&end| degrees[end as usize] += 1);
        let all = neighbours.len() as u32 - 1;
        let lone_count = degrees.iter().filter(|&&degree| degree == all).count() as u32;
        [&mut *forced, open, lone].into_iter().for_each(Vec::clear);
        // From here on `degrees` holds the new number plus one, or 0.
        for (degree, &vertex) in degrees.iter_mut().zip(neighbours) {
            match std::mem::take(degree) {
                degree if degree == all => lone.add(vertex)?,
                degree if degree == lone_count => forced.add(vertex)?,
                _ => {
                    open.add(vertex)?;
                    *degree = open.len() as u32;
                }
            }
        }
        edges.retain(|edge| edge.iter().all(|&end| degrees[end as usize] != 0));
        renumber(edges, degrees);
        self.conflicts.link(open.len(), edges)?;
        columns.candidate_columns = open.len();
        Ok(columns.columns.add_all(open.iter().map(|&v| graph.tokens[v as usize]))?)
    }

    /// Lists the open leaves of each mate that matters. Returns false if one has them all.
    fn find_mates(&mut self, search: &mut Search, marks: &mut Marks, centre: u32) -> Flow<bool> {
        let (graph, Self { forced, open, conflicts, mates, leaves_of, .. }) = (search.graph, self);
        // Every star has an open leaf or one that it conflicts with. Looking through those may take
        // far fewer steps than looking through a forced leaf, which could be a hub.
        let around =
            |leaf: u32| conflicts.get(leaf).iter().copied().chain([leaf]).map(|i| open[i as usize]);
        let steps = |leaf: &u32| around(*leaf).map(|v| graph.adjacency.size(v)).sum::<usize>();
        let lightest = forced.iter().map(|&v| graph.adjacency.size(v)).min().unwrap_or(usize::MAX);
        mates.clear();
        if let Some(leaf) =
            (0..open.len() as u32).min_by_key(steps).filter(|leaf| steps(leaf) < lightest)
        {
            let signature = signature_of(forced);
            for others in around(leaf).map(|v| graph.adjacency.get(v)) {
                search.spend(32 * others.len())?;
                let others = others.iter().copied();
                mates.add_all(
                    others.filter(|&mate| holds(graph, centre, forced, signature, mate)),
                )?;
            }
            mates.sort_unstable();
            mates.dedup();
        } else {
            mates_holding(search, centre, forced, |mate| mates.add(mate).map(|()| false))?;
        }

        leaves_of.clear();
        let numbers = &mut marks.by_column[..];
        (1..).zip(&*open).for_each(|(number, &leaf)| numbers[leaf as usize] = number);
        let mut is_held = false;
        for neighbours in mates.iter().map(|&mate| graph.adjacency.get(mate)) {
            search.spend(16 * neighbours.len().min(open.len()))?;
            let (start, list) = (leaves_of.items().len(), leaves_of.open());
            // A hub is searched for the leaves, and any other mate is read.
            if neighbours.len() > 16 * open.len() {
                common_positions(open, neighbours, list)?;
            } else {
                list.pad(start + neighbours.len(), 0)?;
                let (leaves, mut end) = (&mut list[..], start);
                for number in neighbours.iter().map(|&other| numbers[other as usize]) {
                    leaves[end] = number.wrapping_sub(1);
                    end += usize::from(number != 0);
                }
                list.truncate(end);
            }
            is_held = list.len() - start == open.len();
            leaves_of.close()?;
            if is_held {
                break;
            }
        }
        open.iter().for_each(|&leaf| numbers[leaf as usize] = 0);
        Ok(!is_held)
    }
}

/// Offers the stars at some places among the centres of the fringe.
#[inline(never)]
pub(crate) fn fringe_stars(search: &mut Search, places: Range<usize>) -> Flow {
    let Some(Fringe { graph, centres, .. }) = &search.graph.fringe else {
        unreachable!("its unit needs a fringe")
    };
    for &centre in &centres[places] {
        let (side, leaves) = (usize::from(graph.is_column(centre)), graph.neighbours(centre));
        search.restore([0, 0]);
        search.spend(8 + leaves.len())?;
        search.push(side, graph.delivered_as(centre));
        let other = &mut search.sides[1 - side];
        other.room(leaves.len())?;
        other
            .spare()
            .iter_mut()
            .zip(leaves)
            .for_each(|(slot, &leaf)| *slot = graph.delivered_as(leaf));
        other.len = leaves.len();
        search.emit()?;
    }
    Ok(())
}

fn weigh(graph: &Reduced, leaves: &[u32]) -> usize {
    leaves.iter().map(|&leaf| graph.weight(graph.tokens[leaf as usize])).sum()
}

/// Offers the star of one class that is adjacent to all other neighbours of the centre.
pub(super) fn lone_leaf(search: &mut Search, centre: u32, leaf: u32) -> Flow {
    let (graph, sizes) = (search.graph, search.sizes());
    let token = graph.tokens[leaf as usize];
    // A further neighbour of the leaf could join the centre. A single edge has two centres, and
    // the lower one owns it.
    if graph.adjacency.size(leaf) == graph.adjacency.size(centre)
        && (token & HEAVY != 0 || centre < leaf)
    {
        search.push(1 - graph.side_of(centre), token);
        search.emit()?;
        search.restore(sizes);
    }
    Ok(())
}

/// Shows `found` the mates that are adjacent to all `leaves`, until it returns true.
fn mates_holding(
    search: &mut Search,
    centre: u32,
    leaves: &[u32],
    mut found: impl FnMut(u32) -> Alloc<bool>,
) -> Flow<bool> {
    let (graph, signature) = (search.graph, signature_of(leaves));
    // A mate with no more neighbours would be the centre's twin. So a table whose rows are equally long needs no search.
    if graph.roots.is_empty() && leaves.len() == graph.widest_column {
        return Ok(false);
    }
    let mates =
        leaves.iter().map(|&leaf| graph.adjacency.get(leaf)).min_by_key(|mates| mates.len());
    for (steps, &mate) in mates.unwrap_or_default().iter().enumerate() {
        if (graph.signatures[mate as usize] & signature == signature) & (mate != centre) {
            search.spend(64)?;
            if holds(graph, centre, leaves, signature, mate) && found(mate)? {
                return search.spend(steps).map(|()| true);
            }
        }
    }
    search.spend(mates.map_or(0, <[u32]>::len)).map(|()| false)
}

/// Whether `mate` could join the centre of a star with these leaves.
#[inline]
fn holds(graph: &Reduced, centre: u32, leaves: &[u32], signature: u64, mate: u32) -> bool {
    if graph.signatures[mate as usize] & signature != signature || mate == centre {
        return false;
    }
    is_subset(leaves, graph.adjacency.get(mate))
        && graph.adjacency.get(centre).binary_search(&mate).is_err()
}
