//! Components of conflicts that are solved once, and multiplied out at the leaves.
//!
//! When the conflicts fall into separate groups, the choice in one group does not affect the others.
//! So a small group's choices are listed once, in a table, and the search goes on without the group.
//! Each biclique that it then finds is offered with every combination of the tables' entries.

mod part;
mod solutions;
mod tables;

pub(super) use tables::Tables;

use super::search::Search;
use super::subproblem::Matrix;
use super::{dispatch, tuning};
use crate::error::Flow;
use crate::graph::conflicts::Bits;
use crate::sink::bounds::{Sizes, UNBOUNDED};
use crate::sink::receiver::Block;
use crate::support::bits::Set;
use crate::support::kernels::{Kernel, SLACK};
use crate::support::memory::Grow;
use tables::Table;

/// Some components whose candidates lie on one side, with their solutions.
#[derive(Clone, Copy)]
struct Factor<const W: usize> {
    part: Bits<W>,
    side: usize,
    table: Table,
}

pub(super) struct Product<'t, const W: usize> {
    factors: Vec<Factor<W>>,
    /// The least and the most that they add to each side.
    pub range: [Sizes; 2],
    tables: &'t mut Tables,
}

impl<'t, const W: usize> Product<'t, W> {
    /// An empty product for a new matrix. Tables are keyed by its vertex numbers, so all are dropped.
    pub fn new(tables: &'t mut Tables) -> Self {
        tables.clear();
        Self { factors: Vec::new(), range: [[0; 2]; 2], tables }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.factors.is_empty()
    }

    #[inline(always)]
    pub fn state(&self) -> (usize, [Sizes; 2]) {
        (self.factors.len(), self.range)
    }

    #[inline(always)]
    pub fn restore(&mut self, (factors, range): (usize, [Sizes; 2])) {
        self.factors.truncate(factors);
        self.range = range;
    }

    /// The vertices of the factors from `first` on.
    pub fn parts(&self, first: usize) -> Bits<W> {
        self.factors[first..].iter().fold(Bits::EMPTY, |all, factor| all.union(factor.part))
    }

    /// Moves the small components among the `one_sided` candidates from the node to the factors. Says
    /// if there were any. No vertex has fewer than about `branches` conflicts.
    #[inline(always)]
    pub fn split_off<K: Kernel>(
        &mut self,
        search: &mut Search,
        matrix: &Matrix<K, W>,
        node: &mut Bits<W>,
        one_sided: Set<W>,
        branches: usize,
    ) -> Flow<bool> {
        let before = self.factors.len();
        if !dispatch::suits_product(one_sided.len(), before > 0) {
            return Ok(false);
        }
        for side in 0..2 {
            let free = one_sided & matrix.sides[side];
            if free.is_empty() {
                continue;
            }
            let wants_all = search.sink.bounds.are_met(search.sizes_with(side, [2, 0]));
            let (mut rest, mut group) = (free, Bits::EMPTY);
            while let Some(seed) = rest.first() {
                let part = node.component(seed, matrix.conflicts);
                let (own, bits) = (part.candidates, || expected_bits(matrix, part.candidates));
                rest = rest - own;
                if (own - free).is_empty()
                    && fits(matrix, own, tuning::TABLE_VERTICES)
                    && dispatch::suits_table(own.len(), branches, bits, wants_all)
                {
                    if group != Bits::EMPTY
                        && !fits(matrix, group.candidates | own, tuning::TABLE_GROUP)
                    {
                        self.add_factor(
                            search,
                            matrix,
                            node,
                            std::mem::replace(&mut group, Bits::EMPTY),
                            side,
                        )?;
                    }
                    group = group.union(part);
                }
            }
            if group != Bits::EMPTY {
                self.add_factor(search, matrix, node, group, side)?;
            }
        }
        if self.factors[before..].iter().any(|factor| factor.table.count == 0) {
            // Nothing is left to find, and the leaf will say so.
            *node = Bits::EMPTY;
        }
        Ok(self.factors.len() > before)
    }

    /// Moves a `part` of the node to the factors, unless its table is given up.
    #[inline(never)]
    fn add_factor<K: Kernel>(
        &mut self,
        search: &mut Search,
        matrix: &Matrix<K, W>,
        node: &mut Bits<W>,
        part: Bits<W>,
        side: usize,
    ) -> Flow {
        debug_assert!((part.candidates - matrix.sides[side]).is_empty());
        let key = [part.candidates.0, part.excluded.0];
        let table = match self.tables.find(key.as_flattened()) {
            Some(table) => table,
            None => {
                self.tables.make_room(self.factors.iter_mut().map(|factor| &mut factor.table))?;
                if !self.solve(
                    search,
                    matrix,
                    part,
                    [[0; 2], [UNBOUNDED; 2]],
                    tuning::TABLE_NODES,
                )? {
                    return Ok(());
                }
                let table = self.tables.tabulate(matrix.kernel)?;
                self.tables.insert(key.as_flattened(), table)?;
                table
            }
        };
        *node = node.minus(part);
        self.range[0][side] += usize::from(table.least);
        self.range[1][side] += usize::from(table.most);
        Ok(self.factors.add(Factor { part, side, table })?)
    }

    /// Solves a `part`, unless that takes more than so many `nodes`.
    #[inline(always)]
    fn solve<K: Kernel>(
        &mut self,
        search: &mut Search,
        matrix: &Matrix<K, W>,
        part: Bits<W>,
        range: [Sizes; 2],
        nodes: usize,
    ) -> Flow<bool> {
        let is_solved = self.tables.part.solve(matrix, part, range, nodes)?;
        search.spend(256 + 8 * if is_solved { self.tables.part.masks.len() } else { nodes })?;
        Ok(is_solved)
    }

    /// Offers the solutions of a whole node as they are, which needs no table. Says false if they were too many.
    #[inline(always)]
    pub fn list_whole<K: Kernel>(
        &mut self,
        search: &mut Search,
        matrix: &Matrix<K, W>,
        node: Bits<W>,
        lacks: Sizes,
    ) -> Flow<bool> {
        debug_assert!(self.is_empty() && !search.ignores_transversal);
        let is_solved = fits(matrix, node.candidates, tuning::TABLE_VERTICES)
            && self.solve(
                search,
                matrix,
                node,
                [lacks, [search.room(0), search.room(1)]],
                tuning::WHOLE_NODES,
            )?;
        if is_solved && search.walk.owns() {
            offer(search, matrix.kernel, &self.tables.part)?;
        }
        Ok(is_solved)
    }

    /// Offers the biclique so far with every combination of the factors' solutions.
    #[inline(always)]
    pub fn emit<K: Kernel>(&mut self, search: &mut Search, matrix: &Matrix<K, W>) -> Flow {
        if self.is_empty() { search.emit() } else { self.emit_combinations(search, matrix) }
    }

    #[inline(never)]
    fn emit_combinations<K: Kernel>(&mut self, search: &mut Search, matrix: &Matrix<K, W>) -> Flow {
        let last = self.factors.len() - 1;
        if last == 0 {
            return if self.factors[0].table.count > 0 {
                self.emit_factor(search, 0)
            } else {
                Ok(())
            };
        }
        // The longest table goes innermost, where a step costs least.
        let counts = self.factors.iter().map(|factor| factor.table.count);
        if counts.clone().any(|count| count == 0) {
            return Ok(());
        }
        let longest = counts.enumerate().max_by_key(|count| count.1).map_or(last, |count| count.0);
        self.factors.swap(longest, last);
        self.step(search, matrix, 0, self.range)?;
        self.factors.swap(longest, last);
        Ok(())
    }

    /// Steps through the factors from `level` on, which add `rest` at the least and the most.
    fn step<K: Kernel>(
        &mut self,
        search: &mut Search,
        matrix: &Matrix<K, W>,
        level: usize,
        mut rest: [Sizes; 2],
    ) -> Flow {
        if search.may_count() {
            let rest = self.parts(level);
            if dispatch::counts_node(rest.candidates.len(), rest.candidates.len(), || 0) {
                return search.count(rest.candidates.len(), || matrix.conflict_graph(rest));
            }
        }
        let Factor { side, table, .. } = self.factors[level];
        rest[0][side] -= usize::from(table.least);
        rest[1][side] -= usize::from(table.most);
        let (base, stride) = (search.sides[side].len, usize::from(table.stride));
        search.walk.enter_even(table.count as usize)?;
        while let Some(child) = search.next_child() {
            search.spend(16)?;
            let entry = &self.tables.words[table.start as usize + child * stride..][..stride];
            let spare = search.sides[side].spare().as_chunks_mut::<4>().0;
            spare.iter_mut().zip(entry.as_chunks::<4>().0).for_each(|(to, from)| *to = *from);
            search.sides[side].len += entry[stride - 1] as usize;
            let sizes = search.sizes();
            let [low, high] = rest.map(|more| [sizes[0] + more[0], sizes[1] + more[1]]);
            if search.sink.bounds.needs(low, high).is_some() {
                if level + 2 == self.factors.len() {
                    self.emit_factor(search, level + 1)?;
                } else {
                    search.stack().deeper(|| self.step(search, matrix, level + 1, rest))?;
                }
            }
            search.sides[side].len = base;
        }
        Ok(())
    }

    #[inline(never)]
    fn emit_factor(&self, search: &mut Search, level: usize) -> Flow {
        let Factor { side, table, .. } = self.factors[level];
        if !search.walk.owns() {
            return Ok(());
        }
        let (mut low, mut high) = (search.sizes(), search.sizes());
        low[side] += usize::from(table.least);
        high[side] += usize::from(table.most);
        let [first, second] = &mut search.sides;
        let (varying, fixed) = if side == 0 { (first, second) } else { (second, first) };
        let block = Block {
            fixed: fixed.vertices(),
            base: varying.len,
            varying: varying.items(),
            varying_is_left: side == 0,
            tails: &self.tables.words[table.words()],
            stride: table.stride.into(),
        };
        search.sink.emit_block(block, low, high)
    }
}

/// Offers the biclique so far with each solution of a part that lies on both sides.
#[inline(never)]
fn offer<K: Kernel>(search: &mut Search, kernel: K, part: &part::Part) -> Flow {
    let Search { sides: [left, right], graph, sink, .. } = search;
    let (vertices, members) =
        (&part.vertices[..part.count.next_multiple_of(SLACK)], &graph.members);
    kernel.run(
        #[inline(always)]
        || {
            for &mask in &part.masks {
                sink.emit(
                    left.with_chosen(kernel, vertices, mask & !part.right, 0, members),
                    right.with_chosen(kernel, vertices, mask & part.right, 0, members),
                )?;
            }
            Ok(())
        },
    )
}

/// Whether so many candidates, with their twins, fit a table.
#[inline(always)]
fn fits<K: Kernel, const W: usize>(matrix: &Matrix<K, W>, candidates: Set<W>, most: usize) -> bool {
    candidates.len() <= most && matrix.weigh(candidates) <= tuning::TABLE_WEIGHT
}

/// About the logarithm of the number of solutions. It is right for separate cliques, and near for random graphs.
#[inline(always)]
fn expected_bits<K: Kernel, const W: usize>(matrix: &Matrix<K, W>, candidates: Set<W>) -> usize {
    /// By its number of conflicts: a vertex's share of the logarithm of its clique's size, in 256ths.
    const SHARES: [u8; 64] = {
        let (mut shares, mut size) = ([0; 64], 1u64);
        while size <= 64 {
            shares[size as usize - 1] = (32 * size.pow(8).ilog2() as u64 / size) as u8;
            size += 1;
        }
        shares
    };
    let mut bits = 0;
    for vertex in candidates.iter() {
        bits += usize::from(SHARES[(matrix.conflicts_of(vertex) & candidates).len() % 64]);
    }
    bits / 256
}
