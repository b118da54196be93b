//! Rules that shrink the problem and lose no minimum (Ene et al., *Fast exact and heuristic methods for
//! role minimization problems*), and the lower bound that goes with them.
//!
//! Two edges are *compatible* if some biclique holds both, so an edge is compatible with the cells of its
//! patch. If one biclique holds all open cells there, it is *forced*. And a cell *follows* the edge if it is
//! compatible with all open cells: whichever biclique gets the edge can be stretched to hold that cell too.
//! Edges of which no two are compatible need a biclique each, which bounds every cover from below.

use super::edges::Edges;
use super::members::{self, Members};
use super::patch::Patch;
use super::tuning::*;
use crate::draft::Sides;
use crate::error::Flow;
use crate::support::lists::{Lists, sort_by_rank};
use crate::support::memory::{self, Grow};
use crate::support::watch::Watch;

/// An edge that goes into the biclique of its leader.
struct Follower {
    edge: u32,
    leader: u32,
    /// Whether the lower ends of the two are on opposite sides there.
    is_turned: bool,
}

const NONE: u32 = u32::MAX;

pub(super) struct Reduction {
    pub forced: Vec<Sides>,
    followers: Vec<Follower>,
    /// By edge: twice the number of the forced biclique that took it, plus the side of its lower end.
    owners: Vec<u32>,
    /// The edges that are left, those with the fewest compatible ones first.
    pub kernel: Vec<u32>,
}

impl Reduction {
    /// Reduces the open edges of `rest`, and shrinks the graph to the vertices that still have some. It gives up
    /// after `patience` work without a success.
    pub fn new(
        edges: &mut Edges,
        mut rest: Members,
        patience: usize,
        watch: &mut Watch,
    ) -> Flow<Self> {
        let (kernel, owners) = (memory::copied(&rest.open)?, watch.filled(edges.ends.len(), NONE)?);
        let mut this = Self { forced: Vec::new(), followers: Vec::new(), owners, kernel };
        let guess = |ends: &[u32; 2]| {
            ends.iter()
                .fold(1u32, |product, &end| product.saturating_mul(rest.open_at[end as usize]))
        };
        let mut compatible = watch.collect(edges.ends.iter().map(guess))?;
        let (mut patch, mut until) = (Patch::default(), watch.work() + patience);
        let mut before = usize::MAX;
        loop {
            this.kernel.retain(|&edge| rest.gain(edge) > 0);
            sort_by_rank(&mut this.kernel, |edge| compatible[edge as usize], watch)?;
            if !edges.rules.is_selective {
                *edges = edges.part(|vertex| rest.open_at[vertex as usize] > 0, watch)?;
            }
            if std::mem::replace(&mut before, rest.open.len()) == before || watch.work() > until {
                return Ok(this);
            }
            for at in 0..this.kernel.len() {
                let (edge, open) = (this.kernel[at], rest.open.len());
                if rest.gain(edge) > 0 && watch.work() <= until {
                    compatible[edge as usize] =
                        this.apply_rules(edges, &mut rest, &mut patch, edge, watch)?;
                    // An edge less saves about this much later on.
                    until = (until + (open - rest.open.len()) * SAVED_PER_EDGE)
                        .min(watch.work() + patience);
                }
            }
        }
    }

    /// Returns the number of open edges that were compatible with this one.
    fn apply_rules(
        &mut self,
        edges: &mut Edges,
        rest: &mut Members,
        patch: &mut Patch,
        edge: u32,
        watch: &mut Watch,
    ) -> Flow<u32> {
        let mut core = edges.sides_of(edge);
        patch.build(edges, &mut core, 0, |vertex| rest.open_at[vertex as usize] > 0, watch)?;
        watch.spend(256 + 6 * patch.cells.len())?;
        // The rows and columns with an open cell are *used*. One is *full* if it fits all of those.
        let zeros = |line: usize| memory::zeros::<bool>(patch.lines[line].len());
        let (mut is_used, mut open) = ([zeros(0)?, zeros(1)?], Vec::new());
        for (row, cells) in patch.rows().enumerate() {
            for &[column, cell] in cells.iter().filter(|cell| rest.gain(cell[1]) > 0) {
                (is_used[0][row], is_used[1][column as usize]) = (true, true);
                open.add(([row, column as usize], cell))?;
            }
        }
        let is_full = full_lines(patch, &is_used)?;
        let is_turned = |row: usize, cell: u32| edges.ends[cell as usize][0] != patch.lines[0][row];
        if is_full == is_used {
            let owner = 2 * self.forced.len() as u32;
            let owners = memory::collected(
                open.iter()
                    .map(|&([row, _], cell)| (cell, owner + u32::from(is_turned(row, cell)))),
            )?;
            let used = |line: usize| {
                memory::collected(
                    (0..).zip(&is_used[line]).filter(|(_, is)| **is).map(|(at, _)| at),
                )
            };
            let mut sides = patch.sides([&used(0)?, &used(1)?])?;
            if edges.rules.is_selective {
                edges.draft.edit(&mut sides, |draft| draft.close(0, watch))?;
            }
            if edges.rules.selects(&sides) {
                for (cell, owner) in owners {
                    self.owners[cell as usize] = owner;
                    rest.waive(edges, cell);
                }
                self.forced.add(sides)?;
            }
        } else if !edges.rules.is_selective {
            for &([row, column], cell) in &open {
                if is_full[0][row] && is_full[1][column] && cell != edge && rest.gain(cell) > 0 {
                    let is_turned = is_turned(row, cell);
                    self.followers.add(Follower { edge: cell, leader: edge, is_turned })?;
                    rest.waive(edges, cell);
                }
            }
        }
        Ok(open.len() as u32)
    }

    /// Turns a cover of the kernel into one of all reduced edges. Its members need not be maximal.
    pub fn expand<'s>(
        &'s self,
        edges: &mut Edges,
        cover: impl Iterator<Item = &'s Sides>,
        watch: &mut Watch,
    ) -> Flow<Vec<Sides>> {
        if self.followers.is_empty() {
            return members::copies(self.forced.iter().chain(cover), watch);
        }
        // A member keeps only the vertices of the edges that it owns, so that followers fit.
        const WANTED: u32 = NONE - 1;
        let (mut owners, mut count) = (memory::copied(&self.owners)?, 2 * self.forced.len() as u32);
        watch.each(&self.kernel, |&edge| owners[edge as usize] = WANTED)?;
        for [left, right] in cover {
            edges.mark(right, watch)?;
            for &vertex in left {
                edges.each_marked(vertex, watch, |place, edge| {
                    if owners[edge as usize] == WANTED {
                        owners[edge as usize] = count + u32::from(right[place] < vertex);
                    }
                })?;
            }
            count += 2;
        }
        debug_assert!(!owners.contains(&WANTED));
        watch.each(self.followers.iter().rev(), |&Follower { edge, leader, is_turned }| {
            owners[edge as usize] = owners[leader as usize] ^ u32::from(is_turned);
        })?;
        let owned = owners.iter().zip(edges.ends.iter()).filter(|(owner, _)| **owner != NONE);
        let mut lists = Lists::default();
        let ends = owned.flat_map(|(&owner, ends)| [(owner, ends[0]), (owner ^ 1, ends[1])]);
        lists.group_many(count as usize, ends, watch)?;
        let mut expanded = Vec::new();
        for left in (0..count).step_by(2).filter(|&left| lists.size(left) > 0) {
            let mut sides =
                [memory::copied(lists.get(left))?, memory::copied(lists.get(left + 1))?];
            for side in &mut sides {
                watch.spend(64 + 16 * side.len())?;
                side.sort_unstable();
                side.dedup();
                side.shrink_to_fit();
            }
            expanded.add(sides)?;
        }
        Ok(expanded)
    }
}

/// For each row and column: whether it is used, has a cell with every used one opposite, and conflicts with none.
fn full_lines(patch: &Patch, is_used: &[Vec<bool>; 2]) -> memory::Alloc<[Vec<bool>; 2]> {
    let mut met = [memory::zeros::<u32>(is_used[0].len())?, memory::zeros(is_used[1].len())?];
    for (row, cells) in patch.rows().enumerate().filter(|&(row, _)| is_used[0][row]) {
        for &[column, _] in cells.iter().filter(|cell| is_used[1][cell[0] as usize]) {
            met[0][row] += 1;
            met[1][column as usize] += 1;
        }
    }
    let full = |line: usize| {
        let opposite = is_used[1 - line].iter().filter(|&&is_used| is_used).count() as u32;
        let is_free =
            |at| !patch.conflicts_of(line, at).iter().any(|&other| is_used[line][other as usize]);
        memory::collected(
            met[line].iter().enumerate().map(|(at, &met)| met == opposite && is_free(at)),
        )
    };
    Ok([full(0)?, full(1)?])
}

/// Counts edges of which no two are compatible, taken in the given order, up to `enough` and within `work`.
pub(super) fn count_incompatible(
    edges: &mut Edges,
    order: &[u32],
    (enough, work): (usize, usize),
    watch: &mut Watch,
) -> Flow<usize> {
    let (mut is_blocked, mut patch) = (memory::zeros::<bool>(edges.ends.len())?, Patch::default());
    let mut count = 0;
    watch.within(work, |watch| {
        for &edge in order {
            if count < enough && !is_blocked[edge as usize] {
                count += 1;
                patch.build(edges, &mut edges.sides_of(edge), 0, |_| true, watch)?;
                patch.cells.iter().for_each(|cell| is_blocked[cell[1] as usize] = true);
            }
        }
        Ok(())
    })?;
    Ok(count)
}
