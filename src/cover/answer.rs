//! The best answer so far, ready to be handed over at any moment.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::edges::Edges;
use super::members::Members;
use super::tuning::*;
use crate::draft::Sides;
use crate::error::{Flow, Halt};
use crate::options::Options;
use crate::support::memory::{self, Grow};
use crate::support::watch::Watch;

/// An answer ends at so many members, or once it holds so many edges.
#[derive(Clone, Copy)]
pub(super) struct Enough {
    pub members: usize,
    pub edges: u64,
}

#[derive(Default)]
pub(crate) struct Answer {
    /// Bicliques, each with the number of edges that it adds to those before. These never rise.
    pub members: Vec<(Sides, u64)>,
    pub covered: u64,
    /// Edges that no selected biclique holds, and edges for which that is not known.
    pub uncoverable: u64,
    pub undecided: u64,
    /// No cover of all other edges has fewer members.
    pub at_least: usize,
}

impl Answer {
    /// Drops the spare bicliques, and puts the others in order. Enough of the first become the answer if they cover
    /// more, or as much with fewer.
    pub(super) fn offer(
        &mut self,
        edges: &mut Edges,
        mut bicliques: Vec<Sides>,
        enough: Enough,
        watch: &mut Watch,
    ) -> Flow {
        let size = |sides: &Sides| sides[0].len() as u64 * sides[1].len() as u64;
        bicliques.sort_unstable_by_key(|sides| Reverse(size(sides)));
        let mut members = Members::new(edges, 0..edges.ends.len() as u32, watch)?;
        bicliques.into_iter().try_for_each(|sides| members.add(edges, sides, watch).map(drop))?;
        members.remove_spares(edges, watch)?;

        // Gains only fall, so an old one bounds the present one.
        let slots = members.slots_in_use.iter();
        let queue = slots.map(|&slot| (size(&members.get(slot).sides), Reverse(slot)));
        let mut queue = BinaryHeap::from(memory::collected(queue)?);
        let (mut is_covered, mut ranked) = (memory::zeros::<bool>(edges.ends.len())?, Vec::new());
        let (mut new, mut covered) = (Vec::new(), 0);
        while ranked.len() < enough.members
            && covered < enough.edges
            && let Some((_, Reverse(slot))) = queue.pop()
        {
            let sides = &members.get(slot).sides;
            new.clear();
            new.room(size(sides) as usize)?;
            edges.each_of(sides, watch, |edge| {
                new.extend((!is_covered[edge as usize]).then_some(edge))
            })?;
            let gain = new.len() as u64;
            if queue.peek().is_some_and(|next| next.0 > gain) {
                queue.push((gain, Reverse(slot)));
            } else {
                new.iter().for_each(|&edge| is_covered[edge as usize] = true);
                ranked.add((crate::draft::copied(sides)?, gain))?;
                covered += gain;
            }
        }
        let merit =
            |covered: u64, members: usize| (covered.min(enough.edges), Reverse(members), covered);
        if merit(covered, ranked.len()) > merit(self.covered, self.members.len()) {
            (self.members, self.covered) = (ranked, covered);
        }
        Ok(())
    }
}

/// Runs `save` after a stage of the search, and in a short time of grace if that stage was cut short.
pub(super) fn after<T>(
    stage: Flow<T>,
    watch: &mut Watch,
    save: impl FnOnce(&mut Watch) -> Flow,
) -> Flow<T> {
    match stage {
        Ok(_) => save(watch)?,
        Err(Halt::OutOfMemory) => {}
        Err(_) => match save(&mut Watch::start(&Options::new().timeout(GRACE))) {
            Ok(()) | Err(Halt::TimedOut) => {}
            Err(halt) => return Err(halt),
        },
    }
    stage
}
