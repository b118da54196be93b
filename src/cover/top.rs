//! A given number of bicliques that hold many edges: one after another the best that is found, and then
//! each in turn exchanged for a better one.

use super::Search;
use super::answer::after;
use super::edges::Edges;
use super::members::Members;
use super::tuning::*;
use crate::draft::{Sides, copied};
use crate::error::Flow;
use crate::largest::{Board, Seeker};
use crate::options::Measure;
use crate::support::memory::{self, Grow};
use crate::support::watch::Watch;

type Found = Option<(u64, Sides)>;

impl Search<'_> {
    /// Fills the answer up with the best bicliques that are found, and then improves it.
    pub(super) fn cover_most(&mut self, watch: &mut Watch) -> Flow {
        let mut edges = self.useful_part(watch)?;
        let mut members = self.nothing_covered(&edges, watch)?;
        let round = self.round_work(members.open.len());
        let stage = self.fill(&mut edges, &mut members, round, watch);
        after(stage, watch, |watch| self.offer(members.copies(watch)?, watch))?;
        self.exchange(watch)
    }

    fn fill(
        &mut self,
        edges: &mut Edges,
        members: &mut Members,
        work: usize,
        watch: &mut Watch,
    ) -> Flow {
        let (start, mut patience) = (watch.work(), work / FIRST_MEMBER_SHARE);
        let mut pool = memory::collected(self.largest(patience, watch)?.map(|sides| (0, sides)))?;
        // About how many members there will be. The stars have shown how many can do.
        let is_enough = self.answer.covered >= self.enough.edges;
        let most = if is_enough { self.answer.members.len() } else { self.enough.members };
        while !self.has_enough(members) {
            for (gain, sides) in &mut pool {
                *gain = members.gain_of(edges, sides, watch)?;
            }
            pool.retain(|found| found.0 > 0);
            // The first members weigh the most, so they get the most work.
            let share = work
                / MEMBER_SHARE
                / (members.len() + 1).max(most.min(members.open.len()) / MEMBER_SHARE);
            let (until, mut tries) = (watch.work() + share, 0);
            while !members.open.is_empty()
                && (tries == 0 || watch.work() < until && tries < members.open.len())
            {
                let best = pool.iter().max_by_key(|found| found.0).map(|found| &found.1);
                // Where few bicliques are selected, the next one is most likely near a member.
                let member = match best {
                    None if members.len() > 0 && edges.rules.is_selective => {
                        let slot = self.grower.any_of(&members.slots_in_use);
                        Some(copied(&members.get(slot).sides)?)
                    }
                    _ => None,
                };
                let found = self.try_one(edges, members, best.or(member.as_ref()), watch)?;
                pool.add_all(found.filter(|found| pool.iter().all(|kept| kept.0 != found.0)))?;
                pool.sort_by_key(|found| std::cmp::Reverse(found.0));
                pool.truncate(POOL);
                tries += 1;
            }
            if pool.is_empty() {
                self.prover.allowed =
                    self.prover.allowed.saturating_add(self.prover.allowed / SLOW_PROOF_GROWTH);
                // The search for a first member gets as much again as all that failed so far.
                if members.len() == 0 && watch.work() - start > RETRY_LARGEST * patience {
                    patience = watch.work() - start;
                    pool.add_all(self.largest(patience, watch)?.map(|sides| (0, sides)))?;
                }
            } else {
                members.add(edges, pool.remove(0).1, watch)?;
                members.remove_spares(edges, watch)?;
                self.tell(0.5 * members.len() as f64 / most.max(members.len()) as f64, watch);
            }
        }
        Ok(())
    }

    /// What the local search for the largest biclique finds within `work`.
    fn largest(&self, work: usize, watch: &mut Watch) -> Flow<Option<Sides>> {
        let board = Board::new(self.graph, self.options, Measure::Edges, 1);
        Seeker::new(self.graph, self.options, &board, 0).look_around(work, watch)?;
        Ok(board.into_sorted()?.pop().map(|mut largest| {
            let shift = self.graph.row_count().unwrap_or(0);
            largest.right.iter_mut().for_each(|column| *column += shift);
            [largest.left, largest.right]
        }))
    }

    /// A biclique that gains something: grown from a part of `near`, or from an open edge.
    fn try_one(
        &mut self,
        edges: &mut Edges,
        members: &mut Members,
        near: Option<&Sides>,
        watch: &mut Watch,
    ) -> Flow<Found> {
        let grower = &mut self.grower;
        if let Some(near) = near.filter(|_| grower.random.below(2) == 0) {
            // One side keeps from one to all but one of its vertices, and grows again.
            let (mut core, side) = (copied(near)?, grower.random.below(2));
            let len = core[side].len();
            let dropped = (len as f64).powf(grower.random.share()) as usize;
            let kept = if grower.random.below(2) == 0 { dropped } else { len - dropped };
            while core[side].len() > kept.max(1) {
                let at = grower.random.below(core[side].len());
                core[side].swap_remove(at);
            }
            core[1 - side] = vec![grower.any_of(&core[1 - side])];
            let found = grower.grow(edges, members, (core, side), u64::MAX, watch)?;
            return Ok(found.filter(|found| found.0 > 0));
        }
        // The best of a few random edges or of many, by the open edges at its ends.
        let open_at = |edge: &u32| {
            edges.ends[*edge as usize].map(|end| u64::from(members.open_at[end as usize]))
        };
        let drawn = 1 << grower.random.below(DRAWN_BITS);
        let edge = (0..drawn)
            .map(|_| grower.any_of(&members.open))
            .max_by_key(|edge| open_at(edge).iter().sum::<u64>());
        let edge = edge.expect("one is drawn");
        watch.spend(256 + 32 * drawn)?;
        if let Some(found) = grower.grow_from(edges, members, edge, watch)? {
            return Ok(Some(found));
        }
        let found = self.prover.find(edges, members, &mut grower.patch, edge, watch)?;
        found.map(|sides| Ok((members.gain_of(edges, &sides, watch)?, sides))).transpose()
    }

    /// Improves the answer by exchanges, for as long as that pays.
    pub(super) fn exchange(&mut self, watch: &mut Watch) -> Flow {
        let mut edges = self.useful_part(watch)?;
        for rounds in 1.. {
            let mut members = self.nothing_covered(&edges, watch)?;
            let round = self.round_work(members.open.len());
            for (sides, _) in &self.answer.members {
                members.add(&mut edges, copied(sides)?, watch)?;
            }
            // Where the answer holds enough, one member fewer may do so too.
            let is_enough = self.answer.covered >= self.enough.edges;
            let most =
                if is_enough { members.len().saturating_sub(1) } else { self.enough.members };
            let (before, until) = (self.answer.covered, watch.work() + round);
            let mut stage = Ok(());
            if is_enough
                && !members.open.is_empty()
                && let Some(&last) = members.slots_in_use.last()
            {
                members.remove(&mut edges, last, watch)?;
            }
            while stage.is_ok()
                && members.len() > 0
                && !members.open.is_empty()
                && watch.work() < until
            {
                stage = self.exchange_one(&mut edges, &mut members, most, watch);
            }
            after(stage, watch, |watch| self.offer(members.copies(watch)?, watch))?;
            let has_paid = match is_enough {
                true => self.answer.members.len() + most / PAYING_MEMBERS <= most && most > 0,
                false => (self.answer.covered - before) * PAYING_EDGES as u64 > before,
            };
            if !has_paid {
                break;
            }
            self.tell(1.0 - 0.5f64.powi(rounds + 1), watch);
        }
        Ok(())
    }

    fn exchange_one(
        &mut self,
        edges: &mut Edges,
        members: &mut Members,
        most: usize,
        watch: &mut Watch,
    ) -> Flow {
        let mut best: Found = None;
        if members.len() == most {
            let slot = self.grower.any_of(&members.slots_in_use);
            best =
                Some(members.remove(edges, slot, watch).map(|member| (member.loss, member.sides))?);
        }
        for _ in 0..EXCHANGE_TRIES {
            let found = self.try_one(edges, members, best.as_ref().map(|best| &best.1), watch)?;
            best = best.into_iter().chain(found).max_by_key(|found| found.0);
            if members.open.is_empty() {
                break;
            }
        }
        if let Some((_, sides)) = best {
            members.add(edges, sides, watch)?;
        }
        members.remove_spares(edges, watch)
    }
}
