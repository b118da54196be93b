//! Deals the search tree out to shards, which never talk to each other.
//!
//! The tree is worth a fixed number of *pieces* for each shard, and a node is worth its estimated
//! share of them. A node of several pieces is visited by as many shards, and they deal its children
//! out among themselves in turn. A node of at most one piece belongs to one shard, with all below
//! it. So a shard visits a bounded number of shared nodes, however many shards there are.

use crate::engine::tuning;
use crate::support::bits::mix;

/// A node that this shard visits.
#[derive(Clone, Copy)]
pub(super) struct Visit {
    pieces: f64,
    /// How many shards visit it, and our place among them.
    shards: u64,
    place: u64,
    /// Where the turn starts, so that not every node favours the same shards.
    salt: u64,
}

impl Visit {
    pub fn of_top([index, count]: [u32; 2]) -> Self {
        let pieces = tuning::PIECES_PER_SHARD as f64 * f64::from(count);
        Self { pieces, shards: count.into(), place: index.into(), salt: 0 }
    }

    pub fn is_shared(self) -> bool {
        self.shards > 1
    }

    /// Whether the node's own biclique is ours. That holds for exactly one of its visitors.
    pub fn owns_output(self) -> bool {
        self.place == 0
    }

    /// Notes that the node's children hold equal work. Enough of those need not be cut up.
    pub fn has_even_children(&mut self, children: usize) {
        if children as u64 >= tuning::EVEN_PIECES as u64 * self.shards {
            self.pieces = 0.0;
        }
    }

    /// Our visit to a child of this `share`, if we make one. Where the shares differ, `before` is
    /// that of all earlier children.
    pub fn child(self, child: u64, share: f64, before: Option<f64>) -> Option<Self> {
        debug_assert!(self.place < self.shards);
        let pieces = self.pieces * share;
        let shards = (pieces.ceil() as u64).clamp(1, self.shards);
        let turn = before.map_or(child * shards, |before| child + (self.pieces * before) as u64);
        // Each round starts one further on, or every other child would meet every other shard.
        let first =
            (self.salt % self.shards + turn % self.shards + turn / self.shards) % self.shards;
        let place = (self.place + self.shards - first) % self.shards;
        (place < shards).then(|| Self { pieces, shards, place, salt: mix(self.salt ^ child) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Counts the visits of one shard to a tree of 40 by 40 by 40 leaves, and marks its leaves.
    fn visit(node: Visit, depth: u32, number: usize, owners: &mut [u32]) -> usize {
        if depth == 3 {
            owners[number] += u32::from(node.owns_output());
            return 0;
        }
        let children =
            (0..40).filter_map(|at| Some((at, node.child(at as u64, 1.0 / 40.0, None)?)));
        let below = children.map(|(at, child)| visit(child, depth + 1, 40 * number + at, owners));
        usize::from(node.is_shared()) + below.sum::<usize>()
    }

    #[test]
    fn each_leaf_has_one_owner_and_shared_work_is_bounded() {
        for count in [2, 7, 64, 1000] {
            let mut owners = vec![0; 40 * 40 * 40];
            for index in 0..count {
                let shared = visit(Visit::of_top([index, count]), 0, 0, &mut owners);
                assert!(shared <= 5 * tuning::PIECES_PER_SHARD, "{shared} of {count} shards");
            }
            assert!(owners.iter().all(|&owners| owners == 1));
        }
    }
}
