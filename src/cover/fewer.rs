//! A local search for a cover with one member fewer than the best so far.
//!
//! It removes the member that loses the least, and grows a new one from an open edge. Edges that stay open
//! gain weight, so that they are covered in the end and others open up instead.

use super::edges::Edges;
use super::grower::Grower;
use super::members::Members;
use super::tuning::*;
use crate::draft::Sides;
use crate::error::Flow;
use crate::support::memory::Grow;
use crate::support::watch::Watch;

pub(super) struct Fewer {
    pub members: Members,
    /// The size of the best cover.
    pub fewest: usize,
    /// The best cover is the members from before this birth, and those of them that have been removed.
    best_births: u64,
    retired: Vec<Sides>,
}

impl Fewer {
    /// The members must cover all.
    pub fn new(members: Members) -> Self {
        debug_assert!(members.open.is_empty());
        Self { fewest: members.len(), best_births: members.births, retired: Vec::new(), members }
    }

    pub fn best(&self) -> impl Iterator<Item = &Sides> + Clone {
        let kept = self.members.iter().filter(|member| member.birth < self.best_births);
        kept.map(|member| &member.sides).chain(&self.retired)
    }

    pub fn step(&mut self, edges: &mut Edges, grower: &mut Grower, watch: &mut Watch) -> Flow {
        if self.members.open.is_empty() {
            let slot = self.cheapest(grower, watch)?;
            self.remove(edges, slot, watch)?;
        }
        if !self.members.open.is_empty() {
            let edge = grower.any_of(&self.members.open);
            if self.members.len() + 1 >= self.fewest && self.members.len() > 0 {
                // A member nearby can often be reshaped to hold the edge as well.
                let is_near = grower.random.below(2) == 0;
                let near = if is_near { self.neighbour(edges, edge, grower, watch)? } else { None };
                let slot = match near {
                    Some(slot) => slot,
                    None => self.cheapest(grower, watch)?,
                };
                self.remove(edges, slot, watch)?;
            }
            if let Some((_, sides)) = grower.grow_from(edges, &self.members, edge, watch)? {
                self.members.add(edges, sides, watch)?;
            }
        }
        while let Some(slot) = self.members.next_spare() {
            self.remove(edges, slot, watch)?;
        }
        if self.members.open.is_empty() && self.members.len() <= self.fewest {
            (self.fewest, self.best_births) = (self.members.len(), self.members.births);
            self.retired.clear();
        }
        self.members.raise_weights(watch)
    }

    fn remove(&mut self, edges: &mut Edges, slot: u32, watch: &mut Watch) -> Flow {
        self.retired.room(1)?;
        let member = self.members.remove(edges, slot, watch)?;
        self.retired.extend((member.birth < self.best_births).then_some(member.sides));
        Ok(())
    }

    /// What removing a member costs. The newest one goes last, and of equal ones the oldest first.
    fn cost(&self, slot: u32) -> (bool, u64, u64) {
        let member = self.members.get(slot);
        (member.birth + 1 == self.members.births, member.loss, member.birth)
    }

    fn cheapest(&self, grower: &mut Grower, watch: &mut Watch) -> Flow<u32> {
        let slots = &self.members.slots_in_use;
        let looked_at = (0..slots.len().min(SAMPLE))
            .map(|at| if slots.len() > SAMPLE { grower.any_of(slots) } else { slots[at] });
        let cheapest = looked_at.min_by_key(|&slot| self.cost(slot)).expect("there is a member");
        watch.spend(64 + 4 * slots.len().min(SAMPLE)).map(|()| cheapest)
    }

    /// Of the members that alone hold an edge at one end of `edge`, the cheapest.
    fn neighbour(
        &self,
        edges: &Edges,
        edge: u32,
        grower: &mut Grower,
        watch: &mut Watch,
    ) -> Flow<Option<u32>> {
        let end = grower.any_of(&edges.ends[edge as usize]);
        watch.spend(8 * edges.degree(end))?;
        let holders = edges.at(end).filter_map(|(_, edge)| self.members.only_holder(edge));
        Ok(holders.min_by_key(|&slot| self.cost(slot)))
    }
}
