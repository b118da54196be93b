//! Spares a root the walk through all its lists.
//!
//! In a large sparse graph most mates meet one column only, and each look at an array as long as the graph misses the
//! cache. A small table of mates by hash shows first that most roots have no other.
//!
//! A column that nearly all mates have, a *hub*, would even make each root read the whole graph.

use crate::engine::subproblem::Branch;
use crate::engine::{dispatch, tuning};
use crate::graph::reduced::Reduced;
use crate::support::lists::Lists;
use crate::support::memory::{Alloc, Grow};
use crate::support::tuning::HUB_DEGREE;

#[derive(Default)]
pub(crate) struct Prefilter {
    /// Mates by hash, each with the `turn` in which it was seen. That spares clearing them.
    seen: Vec<[u32; 2]>,
    turn: u32,
    /// Each mate that is still in, after the place of its column.
    entries: Vec<(u32, u32)>,
    spare: Lists,
    /// The size of each column's list, and its place.
    sizes: Vec<(usize, u32)>,
    mates: Vec<u32>,
}

impl Prefilter {
    /// Whether a candidate mate meets two columns, or one that stands for twins. Most roots have none.
    pub fn has_useful_mate(&mut self, graph: &Reduced, branch: &Branch) -> Alloc<bool> {
        let lists = || branch.candidates.iter().map(|&column| graph.adjacency.get(column));
        let slots = (tuning::SLOTS_PER_ENTRY * lists().map(<[u32]>::len).sum::<usize>() + 2)
            .next_power_of_two();
        if self.turn == u32::MAX {
            (self.seen, self.turn) = Default::default();
        }
        self.turn += 1;
        self.seen.pad(slots, [0; 2])?;
        let (seen, turn) = (&mut self.seen[..slots], self.turn);
        for mates in lists() {
            for &mate in mates.iter().take_while(|&&mate| mate < branch.mate) {
                let mut slot = (mate.wrapping_mul(0x9e37_79b1) >> (32 - slots.ilog2())) as usize;
                while seen[slot][1] == turn {
                    if seen[slot][0] == mate {
                        return Ok(true);
                    }
                    slot = (slot + 1) & (slots - 1);
                }
                seen[slot] = [mate, turn];
            }
        }
        Ok(branch.width > branch.candidates.len())
    }

    /// The mates of each column of a side root, if it can be spared the long lists of some hubs. The mates that meet only
    /// those are left out. They are of no use if the hubs are too few columns. If a later mate has all hubs, that *witness* is
    /// the only one that is needed, since the bicliques with no other column then belong to a later root.
    pub fn skip_hubs(&mut self, graph: &Reduced, branch: &Branch) -> Alloc<Option<Lists>> {
        let (lists, columns, Self { sizes, mates, entries, .. }) =
            (&graph.adjacency, branch.candidates, &mut *self);
        if columns.iter().all(|&column| lists.size(column) < HUB_DEGREE) {
            return Ok(None);
        }
        sizes.clear();
        sizes.add_all((0..).zip(columns).map(|(place, &column)| (lists.size(column), place)))?;
        sizes.sort_unstable();
        let (others, hubs) =
            sizes.split_at(sizes.len() - dispatch::hubs(sizes.iter().rev().map(|size| size.0)));
        let column = |&(_, place): &(usize, u32)| columns[place as usize];
        let has = |mate: u32, hub| lists.get(mate).binary_search(&column(hub)).is_ok();
        let Some(shortest) = hubs.first().map(|hub| lists.get(column(hub))) else {
            return Ok(None);
        };
        mates.clear();
        if hubs.iter().map(|hub| graph.weight(graph.tokens[column(hub) as usize])).sum::<usize>()
            >= branch.least
        {
            // A search in vain takes about as long as the walk that follows it.
            let mut later =
                shortest[shortest.partition_point(|&mate| mate <= branch.mate)..].iter();
            let Some(&witness) = later.find(|&&mate| hubs.iter().all(|hub| has(mate, hub))) else {
                return Ok(None);
            };
            mates.add(witness)?;
        }
        entries.clear();
        for other in others {
            mates.add_slice(lists.get(column(other)))?;
            entries.add_all(lists.get(column(other)).iter().map(|&mate| (other.1, mate)))?;
        }
        mates.sort_unstable();
        mates.dedup();
        for hub in hubs {
            entries
                .add_all(mates.iter().filter(|&&mate| has(mate, hub)).map(|&mate| (hub.1, mate)))?;
        }
        self.spare.group(columns.len(), self.entries.iter().copied())?;
        Ok(Some(std::mem::take(&mut self.spare)))
    }

    /// Keeps the memory of lists that are done.
    pub fn give_back(&mut self, lists: Lists) {
        self.spare = lists;
    }
}
