//! Blueprints, bags and the expansion phase, which OCT-MIB and MCB share.
//!
//! A blueprint stands for the biclique `(S_I ∪ IF_I) × CC_I`. All blueprints of a bag share `S_I`,
//! and with it `S_W`, `S_P` and `O_IF`. The sets `IF_O` and `CC_O` follow from the others, so only
//! `CC_I`, `IF_I` and `next` are stored.

use super::Outlet;
use super::matrix::{BitMatrix, fill_below, intersect, subtract};
use super::neighbourhood::Neighbourhood;
use crate::error::Flow;
use crate::support::bits::{ones_in, set_bit};
use crate::support::lists::Lists;
use crate::support::memory::{self, Grow};
use crate::support::run_map::RunMap;

/// What a row is to the independent set `S`, whose order `φ` is that of the vertex numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// In `S`.
    Iterated,
    /// In `L ∪ R`, and so in `IF_I` or `IF_O`.
    Free,
    /// In the transversal but not in `S`: `O_IF`.
    Outside,
}

/// `next` when no later vertex of `S` fits.
const NEVER: u32 = u32::MAX;

/// Each blueprint is a run of words: the bits of `CC_I`, then the rows of `IF_I`, rising.
#[derive(Default)]
pub(super) struct Bag {
    words: Vec<u64>,
    /// For each blueprint where it ends, and its `next`.
    entries: Vec<(usize, u32)>,
}

impl Bag {
    fn iter(&self) -> impl Iterator<Item = (&[u64], u32)> {
        self.entries.iter().scan(0, |start, &(end, next)| {
            Some((&self.words[std::mem::replace(start, end)..end], next))
        })
    }

    fn push(&mut self, blueprint: &[u64], next: u32, out: &mut Outlet) -> Flow {
        // Twice the size, as vectors double.
        out.book(2 * (size_of_val(blueprint) + size_of::<(usize, u32)>()))?;
        self.words.add_slice(blueprint)?;
        Ok(self.entries.add((self.words.len(), next))?)
    }
}

/// The paper's hash table of the tuples `(CC_I, IF_I)` that one branching has made.
#[derive(Default)]
struct Seen(RunMap);

impl Seen {
    fn is_new(&mut self, blueprint: &[u64], out: &mut Outlet) -> Flow<bool> {
        let key = bytemuck::cast_slice(blueprint);
        if self.0.get(key).is_some() {
            return Ok(false);
        }
        out.book(RunMap::bytes_for(key.len()))?;
        self.0.insert(key, &[])?;
        Ok(true)
    }
}

/// Sees a maximal biclique: `S_I` and then `IF_I`, the size of `S_I`, and `CC_I`.
pub(super) type Visit<'v> = dyn FnMut(&[u32], usize, &[u32], &mut Outlet) -> Flow + 'v;

/// The bags below one vertex of `S`.
pub(super) struct Tree<'a> {
    adjacency: &'a Lists,
    pub near: &'a Neighbourhood,
    roles: Vec<Role>,
    /// By column: the columns and the rows that it is adjacent to.
    column_edges: BitMatrix,
    row_edges: BitMatrix,
    /// `S_I`, rising.
    chosen: Vec<u32>,
    /// A blueprint is kept only if `CC_I` holds one of these columns.
    pub wanted: Vec<u64>,
    /// The columns that are completely connected to `S_I`: `CC_I ∪ CC_O`.
    connected: Vec<u64>,
    fitting_rows: Vec<u64>,
    fitting_columns: Vec<u64>,
    sides: [Vec<u32>; 2],
}

impl<'a> Tree<'a> {
    pub fn new(
        adjacency: &'a Lists,
        root: u32,
        near: &'a Neighbourhood,
        role: impl Fn(u32) -> Role,
        out: &mut Outlet,
    ) -> Flow<Self> {
        let count = near.columns.len();
        let mut matrix = |lists: &Lists, width: usize| {
            let mut matrix = BitMatrix::new(count, width, out)?;
            lists.pairs().for_each(|(column, other)| matrix.set(column as usize, other as usize));
            Flow::Ok(matrix)
        };
        let column_edges = matrix(&near.columns_by_column, count)?;
        let row_edges = matrix(&near.rows_by_column, near.rows.len())?;
        let mut connected = memory::filled(column_edges.words, 0)?;
        fill_below(&mut connected, count);
        Ok(Self {
            adjacency,
            near,
            roles: memory::collected(near.rows.iter().map(|&row| role(row)))?,
            fitting_rows: memory::filled(row_edges.words, 0)?,
            fitting_columns: memory::copied(&connected)?,
            wanted: memory::copied(&connected)?,
            column_edges,
            row_edges,
            chosen: vec![root],
            connected,
            sides: Default::default(),
        })
    }

    /// Writes the blueprint with these columns as `CC_I` and these rising rows as `IF_I`.
    pub fn encode(&self, columns: &[u32], rows: &[u32], blueprint: &mut Vec<u64>) -> Flow {
        blueprint.refill(self.connected.len(), 0)?;
        columns.iter().for_each(|&column| set_bit(blueprint, column as usize));
        Ok(blueprint.add_all(rows.iter().map(|&row| row.into()))?)
    }

    fn are_adjacent(&self, a: u32, b: u32) -> bool {
        self.adjacency.get(a).binary_search(&b).is_ok()
    }

    /// Puts a blueprint in the bag unless it is not future-maximal, and reports it if it is maximal.
    pub fn offer(
        &mut self,
        blueprint: &[u64],
        bag: &mut Bag,
        out: &mut Outlet,
        visit: &mut Visit,
    ) -> Flow {
        let (columns, free) = blueprint.split_at(self.connected.len());
        out.spend(64 + 8 * blueprint.len() + 2 * self.fitting_rows.len())?;
        let Some((next, maximal)) = self.judge(columns, free) else { return Ok(()) };
        if maximal {
            let [left, right] = &mut self.sides;
            left.clear();
            left.add_slice(&self.chosen)?;
            left.add_all(free.iter().map(|&row| self.near.rows[row as usize]))?;
            right.clear();
            right.room(self.near.columns.len())?;
            ones_in(columns).for_each(|column| right.push(self.near.columns[column]));
            visit(left, self.chosen.len(), right, out)?;
        }
        bag.push(blueprint, next, out)
    }

    /// `None` if the blueprint is invalid, unwanted or not future-maximal. Otherwise its `next`, and
    /// whether it is maximal.
    fn judge(&mut self, columns: &[u64], free: &[u64]) -> Option<(u32, bool)> {
        if columns.iter().zip(&self.wanted).all(|(columns, wanted)| columns & wanted == 0) {
            return None;
        }
        // Condition (ii): a vertex of `CC_O` fits.
        let fitting = &mut self.fitting_columns;
        fitting.copy_from_slice(&self.connected);
        if subtract(fitting, columns)
            && free.iter().all(|&row| intersect(fitting, self.near.masks.row(row as usize)))
            && ones_in(columns).all(|column| subtract(fitting, self.column_edges.row(column)))
        {
            return None;
        }
        let mut members = ones_in(columns);
        self.fitting_rows.copy_from_slice(self.row_edges.row(members.next()?));
        members.all(|column| intersect(&mut self.fitting_rows, self.row_edges.row(column)));

        let (mut next, mut maximal) = (NEVER, true);
        let last = self.chosen[self.chosen.len() - 1];
        for row in ones_in(&self.fitting_rows) {
            let vertex = self.near.rows[row];
            let mut left =
                self.chosen.iter().copied().chain(free.iter().map(|&r| self.near.rows[r as usize]));
            let inside = self.chosen.binary_search(&vertex).is_ok()
                || free.binary_search(&(row as u64)).is_ok();
            if inside || left.any(|member| self.are_adjacent(vertex, member)) {
                continue;
            }
            match self.roles[row] {
                // Conditions (iii) and (i): a vertex of `IF_O` or of `S_P` fits.
                Role::Free => return None,
                Role::Iterated if vertex < last => return None,
                Role::Iterated => next = next.min(row as u32),
                Role::Outside => {}
            }
            maximal = false;
        }
        Some((next, maximal))
    }

    /// The expansion phase: branches on `bag` with each vertex of `S_W`, and on the bags that gives.
    pub fn expand(&mut self, bag: &Bag, out: &mut Outlet, visit: &mut Visit) -> Flow {
        let (near, words) = (self.near, self.connected.len());
        let first = near.rows.partition_point(|&row| row <= self.chosen[self.chosen.len() - 1]);
        let Some(latest) = bag.entries.iter().map(|entry| entry.1).max() else { return Ok(()) };
        let (connected, mut expanded) = (memory::copied(&self.connected)?, Vec::new());
        for row in (first..near.rows.len()).take_while(|&row| row as u32 <= latest) {
            out.spend(4 + words)?;
            self.connected.copy_from_slice(&connected);
            if self.roles[row] != Role::Iterated
                || !intersect(&mut self.connected, near.masks.row(row))
            {
                continue;
            }
            let vertex = near.rows[row];
            self.chosen.add(vertex)?;
            out.scoped(|out| {
                let (mut child, mut seen) = (Bag::default(), Seen::default());
                // Past `next`, that vertex would be in `S_P` and still fit.
                for (blueprint, _) in bag.iter().filter(|&(_, next)| row as u32 <= next) {
                    out.spend(16 + 8 * blueprint.len())?;
                    let (columns, free) = blueprint.split_at(words);
                    expanded.clear();
                    expanded.add_all(columns.iter().zip(&self.connected).map(|(a, b)| a & b))?;
                    if expanded.iter().all(|&word| word == 0) {
                        continue;
                    }
                    let kept =
                        free.iter().filter(|&&r| !self.are_adjacent(vertex, near.rows[r as usize]));
                    expanded.add_all(kept.copied())?;
                    if bag.entries.len() == 1 || seen.is_new(&expanded, out)? {
                        self.offer(&expanded, &mut child, out, visit)?;
                    }
                }
                drop(seen);
                out.stack().deeper(|| self.expand(&child, out, visit))
            })?;
            self.chosen.pop();
        }
        Ok(())
    }
}
