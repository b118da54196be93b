//! Grows a small biclique into a maximal one that gains much.

use super::chain::Chain;
use super::edges::Edges;
use super::members::Members;
use super::patch::Patch;
use crate::draft::Sides;
use crate::error::Flow;
use crate::support::bits::Random;
use crate::support::watch::Watch;

pub(super) struct Grower {
    pub patch: Patch,
    chain: Chain,
    pub random: Random,
}

impl Grower {
    pub fn new() -> Self {
        Self { patch: Patch::default(), chain: Chain::default(), random: Random::new(0) }
    }

    /// A selected biclique around `core` and its gain, by a chain in which `side` grows. It may miss
    /// one where the rules are selective. The search ends once the gain is `enough`.
    pub fn grow(
        &mut self,
        edges: &mut Edges,
        members: &Members,
        (mut core, side): (Sides, usize),
        enough: u64,
        watch: &mut Watch,
    ) -> Flow<Option<(u64, Sides)>> {
        let rules = edges.rules;
        if !edges.draft.edit(&mut core, |draft| draft.add_required(edges.rules.required))? {
            return Ok(None);
        }
        // Where any size will do, the vertices that gain nothing can be added afterwards.
        let wanted = |vertex: u32| rules.is_selective || members.open_at[vertex as usize] > 0;
        self.patch.build(edges, &mut core, side, wanted, watch)?;
        let gain = |edge| members.gain(edge);
        let mut found = self.chain.heaviest(&self.patch, &rules, gain, enough, watch)?;
        match &mut found {
            Some((_, sides)) if !rules.is_selective => {
                edges.draft.edit(sides, |draft| draft.close(self.random.below(2), watch))?;
            }
            Some(_) => {}
            None => {
                // Going by size alone meets minimum sizes more often.
                if let Some((_, sides)) =
                    self.chain.heaviest(&self.patch, &rules, |_| 1, 0, watch)?
                {
                    found = Some((members.gain_of(edges, &sides, watch)?, sides));
                }
            }
        }
        Ok(found)
    }

    /// The same around an edge, with either side growing.
    pub fn grow_from(
        &mut self,
        edges: &mut Edges,
        members: &Members,
        edge: u32,
        watch: &mut Watch,
    ) -> Flow<Option<(u64, Sides)>> {
        let start = (edges.sides_of(edge), self.random.below(2));
        self.grow(edges, members, start, u64::MAX, watch)
    }

    pub fn any_of(&mut self, items: &[u32]) -> u32 {
        items[self.random.below(items.len())]
    }
}
