//! Most output is a product: components of conflicts are solved once each, into tables, and a
//! leaf of the search steps through all their combinations.

use super::Engine;
use super::matrix::Matrix;
use super::tables::{Table, Tables};
use super::word::VERTICES;
use crate::bits::{Set, ones};
use crate::error::Flow;
use crate::graph::conflicts::Bits;
use crate::graph::reduced::HEAVY;
use crate::kernels::{Kernel, SLACK, inlined};
use crate::memory::{Alloc, Grow};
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
    /// No vertex has fewer than about `branches` conflicts.
    #[inline(always)]
    pub fn shelve(&mut self, node: &mut Bits<W>, free: Set<W>, branches: usize) -> Flow<bool> {
        let before = self.factors.len();
        if free.len() < if before == 0 { tuning::SHELVE_LEAST } else { 1 } {
            return Ok(false);
        }
        let most = tuning::table_candidates(branches);
        for side in 0..2 {
            let free = free & self.sides[side];
            if free.is_empty() {
                continue;
            }
            if free == node.candidates && self.fits(free, tuning::TABLE_GROUP) {
                self.add_factor(std::mem::replace(node, Bits::EMPTY), side)?;
                break;
            }
            let (mut rest, mut group) = (free, Bits::EMPTY);
            while let Some(seed) = rest.first() {
                let part = node.component(seed, self.conflicts);
                rest = rest - part.candidates;
                if (part.candidates - free).is_empty() && self.fits(part.candidates, most) {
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

    /// Solves a part in a matrix of its own, in which each twin has a place.
    #[inline(always)]
    fn tabulate(&mut self, part: Bits<W>) -> Alloc<Table> {
        let (kernel, Engine { tables, graph, .. }) = (self.kernel, &mut *self.engine);
        tables.make_room(self.factors.iter_mut().map(|factor| &mut factor.table))?;
        // An excluded vertex needs no place in the rows of others, only its conflicts.
        let Tables { solver, rivals, words, used, .. } = tables;
        let packed = inlined(
            #[inline(always)]
            |set: &[u64; W]| kernel.extract_all(set, &part.candidates.0) as u32,
        );
        let (mut conflicts, mut tokens, mut count) = ([0; VERTICES], [0; 64], 0);
        for vertex in part.candidates.iter() {
            (conflicts[count], tokens[count]) =
                (packed(&self.conflicts[vertex]), self.tokens[vertex]);
            count += 1;
        }
        rivals.clear();
        for vertex in part.excluded.iter() {
            rivals.add(packed(&self.conflicts[vertex]))?;
        }
        // Those with the fewest conflicts cut the most, and steer the search if there is room.
        rivals.sort_unstable_by_key(|rival| (rival.count_ones(), *rival));
        rivals.dedup();
        let (steering, checked) = rivals.split_at(rivals.len().min(tuning::TABLE_VERTICES - count));
        for (at, &rival) in (count..).zip(steering) {
            conflicts[at] = rival;
            ones(rival.into()).for_each(|other| conflicts[other] |= 1 << at);
        }
        let mut solutions = solver.solve(kernel, &conflicts, count, count + steering.len())?;
        for rival in checked {
            let mut kept = 0;
            for at in 0..solutions.len() {
                solutions[kept] = solutions[at];
                kept += usize::from(solutions[at] & rival != 0);
            }
            solutions = &mut solutions[..kept];
        }

        let (mut places, mut heavy) = (count, [0; VERTICES]);
        let twins = u64::from(packed(&self.heavy.0));
        for vertex in ones(twins) {
            let members = graph.members.get(tokens[vertex] ^ HEAVY);
            tokens[vertex] = members[0];
            tokens[places..][..members.len() - 1].copy_from_slice(&members[1..]);
            heavy[vertex] = (Set::<1>::below(places + members.len() - 1) - Set::below(places)).0[0];
            places += members.len() - 1;
        }
        let solutions = solutions.iter().map(|&solution| {
            ones(u64::from(solution) & twins)
                .fold(solution.into(), |all: u64, vertex| all | heavy[vertex])
        });
        let (mut least, mut most) = (64, 0);
        for solution in solutions.clone() {
            (least, most) = (least.min(solution.count_ones()), most.max(solution.count_ones()));
        }
        let count = solutions.len() as u32;
        let (start, stride) = (*used, (most as usize + 1).next_multiple_of(4));
        let end = start + stride * solutions.len();
        words.pad(end + 2 * SLACK, 0)?;
        for (at, solution) in (start..).step_by(stride).zip(solutions) {
            let len = kernel.select(
                &tokens[..places.next_multiple_of(SLACK)],
                solution,
                &mut words[at..],
            );
            words[at + stride - 1] = len as u32;
        }
        *used = end;
        Ok(Table {
            start: start as u32,
            count,
            stride: stride as u8,
            least: least.min(most) as u8,
            most: most as u8,
        })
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
        self.engine.walk.enter_even(table.count as usize)?;
        while let Some(child) = self.engine.walk.next() {
            let engine = &mut *self.engine;
            engine.spend(16)?;
            let entry = &engine.tables.words[table.start as usize + child * stride..][..stride];
            let spare = engine.sides[side].spare().as_chunks_mut::<4>().0;
            spare.iter_mut().zip(entry.as_chunks::<4>().0).for_each(|(to, from)| *to = *from);
            engine.sides[side].len += entry[stride - 1] as usize;
            let sizes = engine.sizes();
            let [low, high] = rest.map(|more| [sizes[0] + more[0], sizes[1] + more[1]]);
            if engine.sink.bounds.needs(low, high).is_some() {
                if level + 2 == self.factors.len() {
                    self.emit_factor(level + 1)?;
                } else {
                    self.engine.stack().deeper(|| self.step(level + 1, rest))?;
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
