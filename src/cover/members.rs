//! The bicliques of a cover that is being changed, and what each of them alone holds.

use super::edges::Edges;
use crate::draft::Sides;
use crate::error::Flow;
use crate::support::memory::{self, Alloc, Grow};
use crate::support::watch::Watch;

#[derive(Default)]
pub(super) struct Member {
    pub sides: Sides,
    /// The weight of the edges that no other member holds.
    pub loss: u64,
    /// How many were added before it.
    pub birth: u64,
    /// Where it stands in [`Members::slots_in_use`].
    place: usize,
}

#[derive(Clone, Copy)]
struct Edge {
    /// 0 if it need not be covered.
    weight: u32,
    /// How many members hold it, and the exclusive or of their slots, which names a single one.
    holders: u32,
    slots: u32,
    /// Where it stands among the open edges.
    place: u32,
}

/// After a halt the members are still bicliques, but the rest is no longer true.
pub(super) struct Members {
    slots: Vec<Member>,
    pub slots_in_use: Vec<u32>,
    free_slots: Vec<u32>,
    edges: Vec<Edge>,
    /// The edges that are to be covered and are not, and their number at each vertex.
    pub open: Vec<u32>,
    pub open_at: Vec<u32>,
    /// Slots whose loss has fallen to 0, though it may have risen since.
    maybe_spare: Vec<u32>,
    pub births: u64,
}

impl Members {
    /// No members yet, and edges to cover, each of weight 1.
    pub fn new(edges: &Edges, wanted: impl Iterator<Item = u32>, watch: &mut Watch) -> Flow<Self> {
        let mut members = Self {
            slots: Vec::new(),
            slots_in_use: Vec::new(),
            free_slots: Vec::new(),
            edges: watch
                .filled(edges.ends.len(), Edge { weight: 0, holders: 0, slots: 0, place: 0 })?,
            open: memory::reserved(edges.ends.len())?,
            open_at: memory::zeros(edges.adjacency.len())?,
            maybe_spare: Vec::new(),
            births: 0,
        };
        watch.each(wanted, |edge| {
            members.edges[edge as usize].weight = 1;
            members.reopen(&edges.ends, edge);
        })?;
        Ok(members)
    }

    pub fn len(&self) -> usize {
        self.slots_in_use.len()
    }

    pub fn get(&self, slot: u32) -> &Member {
        &self.slots[slot as usize]
    }

    pub fn iter(&self) -> impl Iterator<Item = &Member> + Clone {
        self.slots_in_use.iter().map(|&slot| self.get(slot))
    }

    pub fn weight(&self, edge: u32) -> u32 {
        self.edges[edge as usize].weight
    }

    /// The weight of an open edge, and 0 for any other.
    #[inline]
    pub fn gain(&self, edge: u32) -> u32 {
        let edge = &self.edges[edge as usize];
        edge.weight * u32::from(edge.holders == 0)
    }

    /// The member that alone holds an edge that is to be covered.
    pub fn only_holder(&self, edge: u32) -> Option<u32> {
        let edge = &self.edges[edge as usize];
        (edge.holders == 1 && edge.weight > 0).then_some(edge.slots)
    }

    /// What a biclique would gain.
    pub fn gain_of(&self, edges: &mut Edges, sides: &Sides, watch: &mut Watch) -> Flow<u64> {
        let mut gain = 0;
        edges.each_of(sides, watch, |edge| gain += u64::from(self.gain(edge)))?;
        Ok(gain)
    }

    fn reopen(&mut self, ends: &[[u32; 2]], edge: u32) {
        self.edges[edge as usize].place = self.open.len() as u32;
        self.open.push(edge);
        ends[edge as usize].iter().for_each(|&end| self.open_at[end as usize] += 1);
    }

    fn shut(&mut self, ends: &[[u32; 2]], edge: u32) {
        let place = self.edges[edge as usize].place;
        debug_assert_eq!(self.open[place as usize], edge);
        self.open.swap_remove(place as usize);
        self.open.get(place as usize).inspect(|&&moved| self.edges[moved as usize].place = place);
        ends[edge as usize].iter().for_each(|&end| self.open_at[end as usize] -= 1);
    }

    /// An open edge need no longer be covered.
    pub fn waive(&mut self, edges: &Edges, edge: u32) {
        self.shut(&edges.ends, edge);
        self.edges[edge as usize].weight = 0;
    }

    /// Makes every open edge heavier.
    pub fn raise_weights(&mut self, watch: &mut Watch) -> Flow {
        for &edge in &self.open {
            let weight = &mut self.edges[edge as usize].weight;
            *weight = weight.saturating_add(1);
        }
        watch.spend(2 * self.open.len())
    }

    /// Returns its slot.
    pub fn add(&mut self, edges: &mut Edges, sides: Sides, watch: &mut Watch) -> Flow<u32> {
        let (slot, ends) = (self.free_slot()?, edges.ends.clone());
        self.slots_in_use.room(1)?;
        self.maybe_spare.room(self.len() + 1)?;
        let (mut loss, mut work) = (0, 0);
        edges.each_of(&sides, watch, |number| {
            let edge = &mut self.edges[number as usize];
            let (weight, holders, other) = (u64::from(edge.weight), edge.holders, edge.slots);
            (edge.holders, edge.slots) = (holders + 1, other ^ slot);
            if weight > 0 && holders == 0 {
                (loss, work) = (loss + weight, work + 12);
                self.shut(&ends, number);
            } else if weight > 0 && holders == 1 {
                self.slots[other as usize].loss -= weight;
                self.maybe_spare.extend((self.slots[other as usize].loss == 0).then_some(other));
            }
        })?;
        self.maybe_spare.extend((loss == 0).then_some(slot));
        self.slots[slot as usize] = Member { sides, loss, birth: self.births, place: self.len() };
        self.slots_in_use.push(slot);
        self.births += 1;
        watch.spend(work).map(|()| slot)
    }

    fn free_slot(&mut self) -> Alloc<u32> {
        if self.free_slots.is_empty() {
            self.free_slots.room(self.slots.len() + 1)?;
            self.slots.add(Member::default())?;
        }
        Ok(self.free_slots.pop().unwrap_or(self.slots.len() as u32 - 1))
    }

    pub fn remove(&mut self, edges: &mut Edges, slot: u32, watch: &mut Watch) -> Flow<Member> {
        let (member, ends) = (std::mem::take(&mut self.slots[slot as usize]), edges.ends.clone());
        let flow = edges.each_of(&member.sides, watch, |number| {
            let edge = &mut self.edges[number as usize];
            (edge.holders, edge.slots) = (edge.holders - 1, edge.slots ^ slot);
            if edge.weight > 0 && edge.holders == 0 {
                self.reopen(&ends, number);
            } else if edge.holders == 1 {
                self.slots[edge.slots as usize].loss += u64::from(edge.weight);
            }
        });
        if let Err(halt) = flow {
            self.slots[slot as usize] = member;
            return Err(halt);
        }
        self.slots_in_use.swap_remove(member.place);
        if let Some(&moved) = self.slots_in_use.get(member.place) {
            self.slots[moved as usize].place = member.place;
        }
        self.free_slots.push(slot);
        Ok(member)
    }

    /// A member without which as much is covered. Those that became spare last come first.
    pub fn next_spare(&mut self) -> Option<u32> {
        std::iter::from_fn(|| self.maybe_spare.pop()).find(|&slot| {
            let member = &self.slots[slot as usize];
            member.loss == 0 && !member.sides[0].is_empty()
        })
    }

    pub fn remove_spares(&mut self, edges: &mut Edges, watch: &mut Watch) -> Flow {
        while let Some(slot) = self.next_spare() {
            self.remove(edges, slot, watch)?;
        }
        Ok(())
    }

    pub fn copies(&self, watch: &mut Watch) -> Flow<Vec<Sides>> {
        copies(self.iter().map(|member| &member.sides), watch)
    }
}

pub(super) fn copies<'a>(
    all: impl Iterator<Item = &'a Sides>,
    watch: &mut Watch,
) -> Flow<Vec<Sides>> {
    let mut copies = Vec::new();
    for sides in all {
        watch.spend(64 + sides[0].len() + sides[1].len())?;
        copies.add(crate::draft::copied(sides)?)?;
    }
    Ok(copies)
}
