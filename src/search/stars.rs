//! Bicliques with a single vertex on one side.
//!
//! The leaves of a star are a maximal independent set among the centre's neighbours, and no
//! *rival*, a vertex two steps away, may be adjacent to them all.

use super::Engine;
use super::edges::renumber;
use super::local::Local;
use crate::error::Flow;
use crate::graph::common_positions;
use crate::graph::reduced::{HEAVY, Reduced, signature_of};
use crate::lists::Lists;
use crate::memory::{Alloc, Grow};

#[derive(Default)]
pub(super) struct Scratch {
    degrees: Vec<u32>,
    /// Neighbours that are in every star, and those that are only in some.
    forced: Vec<u32>,
    open: Vec<u32>,
    /// Neighbours that conflict with all others, and so are a star each.
    lone: Vec<u32>,
    conflicts: Lists,
    rivals: Vec<u32>,
    leaves_of: Lists,
}

impl Engine<'_> {
    pub(super) fn star(&mut self, centre: u32) -> Flow {
        let graph = self.graph;
        let (side, neighbours) = (graph.side_of(centre), graph.adjacency.get(centre));
        self.push(side, graph.tokens[centre as usize]);
        let width = neighbours.iter().map(|&v| graph.weight(graph.tokens[v as usize])).sum();
        self.spend(4 * neighbours.len())?;
        if self.needs(side, 0, width).is_none() {
            return Ok(());
        }
        if let [only] = neighbours {
            return self.lone_leaf(centre, *only);
        }
        if !graph.is_odd(centre) {
            if self.rivals_holding(centre, neighbours, |_| Ok(true))? {
                return Ok(());
            }
            neighbours.iter().for_each(|&leaf| self.push(1 - side, graph.tokens[leaf as usize]));
            return self.emit();
        }
        let mut scratch = std::mem::take(&mut self.stars);
        let mut local = self.locals.pop().unwrap_or_default();
        local.reset(side);
        self.sort_neighbours(neighbours, &mut scratch, &mut local)?;
        for &leaf in &scratch.lone {
            self.lone_leaf(centre, leaf)?;
        }
        if scratch.lone.len() < neighbours.len() && self.find_rivals(centre, &mut scratch)? {
            scratch
                .forced
                .iter()
                .for_each(|&leaf| self.push(1 - side, graph.tokens[leaf as usize]));
            if scratch.open.is_empty() {
                self.emit()?;
            } else {
                self.choose_columns(&local, &scratch.leaves_of, &scratch.conflicts)?;
            }
        }
        self.stars = scratch;
        Ok(self.locals.add(local)?)
    }

    /// The star of one class that is adjacent to all other neighbours of the centre.
    fn lone_leaf(&mut self, centre: u32, leaf: u32) -> Flow {
        let graph = self.graph;
        let token = graph.tokens[leaf as usize];
        // A further neighbour of the leaf would be a rival. A single edge has two centres.
        if graph.adjacency.size(leaf) == graph.adjacency.size(centre)
            && (token & HEAVY != 0 || centre < leaf)
        {
            let sizes = self.sizes();
            self.push(1 - graph.side_of(centre), token);
            self.emit()?;
            self.restore(sizes);
        }
        Ok(())
    }

    /// Sorts the neighbours into forced, lone and open ones, and makes the open ones columns.
    fn sort_neighbours(
        &mut self,
        neighbours: &[u32],
        into: &mut Scratch,
        local: &mut Local,
    ) -> Flow {
        let (graph, numbers) = (self.graph, &mut self.extract.by_column);
        let edges = &mut local.column_conflicts;
        (1..).zip(neighbours).for_each(|(number, &v)| numbers[v as usize] = number);
        let all = neighbours.iter().copied();
        edges.add_slice(self.extract.edges.among(
            all,
            &graph.conflicts,
            numbers,
            &mut self.sink.watch,
        )?)?;
        renumber(edges, numbers);
        neighbours.iter().for_each(|&v| numbers[v as usize] = 0);

        let Scratch { degrees, forced, open, lone, .. } = into;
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
        local.columns.add_all(open.iter().map(|&v| graph.tokens[v as usize]))?;
        local.candidate_columns = open.len();
        Ok(into.conflicts.link(open.len(), edges)?)
    }

    /// Lists the open leaves of each possible rival. Returns false if one holds them all.
    fn find_rivals(&mut self, centre: u32, scratch: &mut Scratch) -> Flow<bool> {
        let graph = self.graph;
        let Scratch { forced, open, conflicts, rivals, leaves_of, .. } = scratch;
        // Every star holds an open leaf or one that it conflicts with, and so does every rival.
        let around =
            |leaf: u32| conflicts.get(leaf).iter().copied().chain([leaf]).map(|i| open[i as usize]);
        let steps = |leaf: &u32| around(*leaf).map(|v| graph.adjacency.size(v)).sum::<usize>();
        let cheapest = (0..open.len() as u32).min_by_key(steps);
        let lightest = forced.iter().map(|&v| graph.adjacency.size(v)).min().unwrap_or(usize::MAX);
        rivals.clear();
        match cheapest {
            None => return Ok(!self.rivals_holding(centre, forced, |_| Ok(true))?),
            Some(leaf) if steps(&leaf) < lightest => {
                let signature = signature_of(forced);
                for rows in around(leaf).map(|v| graph.adjacency.get(v)) {
                    self.spend(32 * rows.len())?;
                    let rows = rows.iter().copied();
                    rivals
                        .add_all(rows.filter(|&r| is_rival(graph, centre, forced, signature, r)))?;
                }
                rivals.sort_unstable();
                rivals.dedup();
            }
            Some(_) => {
                _ = self.rivals_holding(centre, forced, |row| rivals.add(row).map(|()| false))?
            }
        }

        leaves_of.clear();
        let mut hints = [u64::MAX; 4];
        for (hint, leaf) in
            hints.iter_mut().zip((0..open.len() as u32).filter(|&l| Some(l) != cheapest))
        {
            *hint = around(leaf).fold(0, |all, v| all | signature_of(&[v]));
        }
        (1..)
            .zip(&*open)
            .for_each(|(number, &leaf)| self.extract.by_column[leaf as usize] = number);
        let mut beaten = false;
        for &row in rivals.iter() {
            if hints.iter().all(|hint| hint & graph.signatures[row as usize] != 0) {
                let neighbours = graph.adjacency.get(row);
                self.spend(16 * neighbours.len().min(open.len()))?;
                if neighbours.len() < 16 * open.len() {
                    let (numbers, items) = (&self.extract.by_column, leaves_of.open());
                    let mut len = items.len();
                    items.pad(len + open.len() + 1, 0)?;
                    for &vertex in neighbours {
                        items[len] = numbers[vertex as usize].wrapping_sub(1);
                        len += usize::from(numbers[vertex as usize] != 0);
                    }
                    items.truncate(len);
                } else {
                    common_positions(open, neighbours, leaves_of.open())?;
                }
                leaves_of.close()?;
                beaten = leaves_of.size(leaves_of.len() as u32 - 1) == open.len();
                if beaten {
                    break;
                }
            }
        }
        open.iter().for_each(|&leaf| self.extract.by_column[leaf as usize] = 0);
        Ok(!beaten)
    }

    /// Shows `found` the rivals that are adjacent to all `leaves`, until it returns true.
    fn rivals_holding(
        &mut self,
        centre: u32,
        leaves: &[u32],
        mut found: impl FnMut(u32) -> Alloc<bool>,
    ) -> Flow<bool> {
        let graph = self.graph;
        let signature = signature_of(leaves);
        let rows =
            leaves.iter().map(|&leaf| graph.adjacency.get(leaf)).min_by_key(|rows| rows.len());
        for (steps, &row) in rows.unwrap_or_default().iter().enumerate() {
            if graph.signatures[row as usize] & signature == signature {
                self.spend(64)?;
                if is_rival(graph, centre, leaves, signature, row) && found(row)? {
                    return self.spend(steps).map(|()| true);
                }
            }
        }
        self.spend(rows.map_or(0, <[u32]>::len)).map(|()| false)
    }
}

/// Whether `row` could join the centre of a star with these leaves.
#[inline]
fn is_rival(graph: &Reduced, centre: u32, leaves: &[u32], signature: u64, row: u32) -> bool {
    if graph.signatures[row as usize] & signature != signature || row == centre {
        return false;
    }
    let neighbours = graph.adjacency.get(row);
    neighbours.len() >= leaves.len()
        && leaves.iter().all(|leaf| neighbours.binary_search(leaf).is_ok())
        && graph.adjacency.get(centre).binary_search(&row).is_err()
}
