//! Most output is a product: components of conflicts are solved once each, into tables, and a
//! leaf of the search steps through all their combinations.

use super::matrix::Matrix;
use super::tables::Table;
use crate::bits::Set;
use crate::error::Flow;
use crate::graph::conflicts::Bits;
use crate::graph::reduced::HEAVY;
use crate::kernels::Kernel;
use crate::memory::{Alloc, Grow, deeper};
use crate::sink::bounds::Sizes;
use crate::sink::receiver::Block;
use crate::tuning;

/// Some components whose candidates lie on one side, with their solutions.
#[derive(Clone, Copy)]
pub(super) struct Factor<const W: usize> {
    pub part: Bits<W>,
    side: usize,
    table: Table,
}

impl<K: Kernel, const W: usize> Matrix<'_, '_, K, W> {
    /// Moves the small components among `free` from the node to the factors. Says if there were any.
    #[inline(always)]
    pub fn shelve(&mut self, node: &mut Bits<W>, free: Set<W>) -> Flow<bool> {
        let before = self.factors.len();
        if free.len() < if before == 0 { tuning::SHELVE_LEAST } else { 1 } {
            return Ok(false);
        }
        for side in 0..2 {
            let free = free & self.sides[side];
            if free == node.candidates && self.fits(free, tuning::TABLE_GROUP) {
                self.add_factor(std::mem::replace(node, Bits::EMPTY), side)?;
                break;
            }
            let (mut rest, mut group) = (free, Bits::EMPTY);
            while let Some(seed) = rest.first() {
                let part = node.component(seed, self.conflicts);
                rest = rest - part.candidates;
                if (part.candidates - free).is_empty()
                    && self.fits(part.candidates, tuning::TABLE_CANDIDATES)
                {
                    *node = node.minus(part);
                    if group != Bits::EMPTY
                        && !self.fits(group.union(part).candidates, tuning::TABLE_GROUP)
                    {
                        self.add_factor(std::mem::replace(&mut group, Bits::EMPTY), side)?;
                    }
                    group = group.union(part);
                }
            }
            if group != Bits::EMPTY {
                self.add_factor(group, side)?;
            }
        }
        if self.factors[before..].iter().any(|factor| factor.table.count == 0) {
            // Nothing is left to find, and the leaf will say so.
            *node = Bits::EMPTY;
        }
        Ok(self.factors.len() > before)
    }

    #[inline(always)]
    fn fits(&self, candidates: Set<W>, most: usize) -> bool {
        candidates.len() <= most && self.weigh(candidates) <= tuning::TABLE_WEIGHT
    }

    #[inline(always)]
    fn add_factor(&mut self, part: Bits<W>, side: usize) -> Flow {
        let key = [part.candidates.0, part.excluded.0];
        let table = match self.engine.tables.find(key.as_flattened()) {
            Some(table) => table,
            None => {
                let kernel = self.kernel;
                let table = kernel.run(
                    #[inline(always)]
                    || self.tabulate(part),
                )?;
                self.engine.spend(32 * table.count as usize)?;
                self.engine.tables.insert(key.as_flattened(), table)?;
                table
            }
        };
        self.shelved[0][side] += usize::from(table.least);
        self.shelved[1][side] += usize::from(table.most);
        Ok(self.factors.add(Factor { part, side, table })?)
    }

    #[inline(always)]
    fn tabulate(&mut self, part: Bits<W>) -> Alloc<Table> {
        self.engine.tables.make_room(self.factors.iter_mut().map(|factor| &mut factor.table))?;
        let mut found = std::mem::take(&mut self.engine.tables.solutions);
        found.clear();
        self.collect(part, Set::EMPTY, &mut found)?;
        let solutions = found.as_chunks::<W>().0;
        let weights = solutions.iter().map(|&solution| self.weigh(Set(solution)));
        let (least, most) =
            weights.fold((usize::MAX, 0), |(low, high), w| (low.min(w), high.max(w)));
        let stride = (most + 1).next_multiple_of(8);
        let (members, words) = (&self.engine.graph.members, &mut self.engine.tables.words);
        let start = words.len();
        words.pad(start + stride * solutions.len(), 0)?;
        for (entry, &solution) in words[start..].chunks_exact_mut(stride).zip(solutions) {
            let mut len = 0;
            for token in Set(solution).iter().map(|vertex| self.tokens[vertex]) {
                if token & HEAVY == 0 {
                    entry[len] = token;
                    len += 1;
                } else {
                    let twins = members.get(token ^ HEAVY);
                    entry[len..][..twins.len()].copy_from_slice(twins);
                    len += twins.len();
                }
            }
            entry[stride - 1] = len as u32;
        }
        let (start, count) = (start as u32, solutions.len() as u32);
        self.engine.tables.solutions = found;
        Ok(Table {
            start,
            count,
            stride: stride as u8,
            least: least.min(most) as u8,
            most: most as u8,
        })
    }

    /// Appends every solution of a small node, joined to `chosen`: pivoting and nothing else.
    fn collect(&self, mut node: Bits<W>, mut chosen: Set<W>, found: &mut Vec<u64>) -> Alloc {
        self.kernel.run(
            #[inline(always)]
            || {
                let mut touched = Set::EMPTY;
                let Some(branches) =
                    self.pivot(&mut node, &mut chosen, std::array::from_mut(&mut touched))
                else {
                    return Ok(());
                };
                if branches.is_empty() {
                    return found.add_slice(&chosen.0);
                }
                for vertex in branches.iter() {
                    let taking = node.taking(vertex, self.conflicts_of(vertex));
                    if taking == Bits::EMPTY {
                        found.add_slice(&chosen.with(vertex).0)?;
                    } else {
                        self.collect(taking, chosen.with(vertex), found)?;
                    }
                    node = node.excluding(vertex);
                }
                Ok(())
            },
        )
    }

    /// Offers the biclique so far with every combination of the factors' solutions.
    #[inline(always)]
    pub fn multiply(&mut self) -> Flow {
        let Some(last) = self.factors.len().checked_sub(1) else { return self.engine.emit() };
        // The longest table goes innermost, where a step costs least.
        let counts = self.factors.iter().map(|factor| factor.table.count);
        if counts.clone().any(|count| count == 0) {
            return Ok(());
        }
        let longest = counts.enumerate().max_by_key(|count| count.1).map_or(last, |count| count.0);
        self.factors.swap(longest, last);
        if last == 0 {
            self.emit_factor(0)?
        } else {
            self.step(0, self.shelved)?
        }
        self.factors.swap(longest, last);
        Ok(())
    }

    /// Steps through the factors from `level` on, which add `rest` at the least and the most.
    fn step(&mut self, level: usize, mut rest: [Sizes; 2]) -> Flow {
        let candidates =
            || self.factors[level..].iter().map(|f| f.part.candidates.len()).sum::<usize>();
        if self.engine.may_absorb() && candidates() >= tuning::COUNT_LEAST {
            return self.absorb(Bits::EMPTY, level);
        }
        let Factor { side, table, .. } = self.factors[level];
        rest[0][side] -= usize::from(table.least);
        rest[1][side] -= usize::from(table.most);
        let (base, stride) = (self.engine.sides[side].len, usize::from(table.stride));
        self.engine.walk.enter(table.count as usize)?;
        while let Some(child) = self.engine.walk.next() {
            let engine = &mut *self.engine;
            engine.spend(16)?;
            let entry = &engine.tables.words[table.start as usize + child * stride..][..stride];
            let spare = engine.sides[side].spare().as_chunks_mut::<8>().0;
            spare.iter_mut().zip(entry.as_chunks::<8>().0).for_each(|(to, from)| *to = *from);
            engine.sides[side].len += entry[stride - 1] as usize;
            let sizes = engine.sizes();
            let [low, high] = rest.map(|more| [sizes[0] + more[0], sizes[1] + more[1]]);
            if engine.sink.bounds.needs(low, high).is_some() {
                if level + 2 == self.factors.len() {
                    self.emit_factor(level + 1)?;
                } else {
                    deeper(|| self.step(level + 1, rest))?;
                }
            }
            self.engine.sides[side].len = base;
        }
        Ok(())
    }

    #[inline(always)]
    fn emit_factor(&mut self, level: usize) -> Flow {
        let Factor { side, table, .. } = self.factors[level];
        let engine = &mut *self.engine;
        if !engine.walk.owns() {
            return Ok(());
        }
        let (mut low, mut high) = (engine.sizes(), engine.sizes());
        low[side] += usize::from(table.least);
        high[side] += usize::from(table.most);
        let [first, second] = &mut engine.sides;
        let (varying, fixed) = if side == 0 { (first, second) } else { (second, first) };
        let block = Block {
            fixed: fixed.vertices(),
            base: varying.len,
            varying: &mut varying.items,
            varying_is_left: side == 0,
            tails: &engine.tables.words[table.words()],
            stride: table.stride.into(),
        };
        engine.sink.emit_block(block, low, high)
    }
}
