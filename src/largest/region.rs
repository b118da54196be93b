//! Ranges of sizes, and what the degrees of a graph allow in each.
//!
//! A large biclique may be a long star or a square, and no vertex is useless for both. But once the smaller
//! side is known within a factor of two, both sides have a minimum that peels most of the graph
//! (Lyu et al., *Maximum biclique search at billion scale*).

use crate::error::Flow;
use crate::graph::Graph;
use crate::options::{Limits, Measure, Options};
use crate::sink::bounds::Sizes;
use crate::support::memory::{self, Alloc, Grow};

/// For each size of the left side: the most that the right side can then have.
pub(super) struct Staircase(Vec<u32>);

impl Staircase {
    pub fn new(graph: &Graph) -> Alloc<Self> {
        let widest = graph.adjacency.iter().map(<[u32]>::len).max().unwrap_or(0);
        // For each side and number: how many of its vertices have at least so many neighbours.
        let mut having = [memory::zeros::<u32>(widest + 2)?, memory::zeros(widest + 2)?];
        for (vertex, neighbours) in (0..).zip(graph.adjacency.iter()) {
            having[0][neighbours.len()] += u32::from(!graph.is_column(vertex));
            having[1][neighbours.len()] +=
                u32::from(graph.is_column(vertex) || graph.row_count().is_none());
        }
        for having in &mut having {
            (0..=widest).rev().for_each(|degree| having[degree] += having[degree + 1]);
        }
        let ([left, mut right], mut degree) = (having, widest);
        for (size, most) in (0..).zip(&mut right) {
            while degree > 0 && left[degree] < size {
                degree -= 1;
            }
            *most = (*most).min(degree as u32);
        }
        Ok(Self(right))
    }
}

pub(super) struct Region {
    limits: Limits,
    measure: Measure,
    /// No biclique in it that is missing from the board is larger.
    pub ceiling: u64,
    /// The last size for which a short try did not end, or 0.
    pub failed: u64,
}

impl Region {
    /// Regions that together hold every selected biclique, in an orientation that gives its size.
    pub fn all(
        staircase: &Staircase,
        graph: &Graph,
        options: &Options,
        measure: Measure,
    ) -> Flow<Vec<Self>> {
        let (asked @ [min, max], mut all) = (options.limits(graph.totals()), Vec::new());
        let mut add = |limits| {
            let mut region = Self { limits, measure, ceiling: 0, failed: 0 };
            region.ceiling =
                region.corners(staircase).map(|corner| region.size(corner)).max().unwrap_or(0);
            all.add_all((region.ceiling > 0).then_some(region))
        };
        if matches!(measure, Measure::Edges | Measure::Vertices) {
            let is_mirrored = graph.row_count().is_none() && min[0] == min[1] && max[0] == max[1];
            for small in 0..if is_mirrored { 1 } else { 2 } {
                for least in (0..u32::BITS - 1).map(|digit| 1u32 << digit) {
                    let mut limits = [min.map(|min| min.max(least)), max];
                    limits[1][small] = max[small].min(2 * least - 1);
                    add(limits)?;
                }
            }
        } else {
            add(asked)?;
        }
        Ok(all)
    }

    pub fn holds(&self, sizes: Sizes) -> bool {
        (0..2).all(|side| {
            (self.limits[0][side]..=self.limits[1][side]).contains(&(sizes[side] as u32))
        })
    }

    fn size(&self, [left, right]: [u32; 2]) -> u64 {
        self.measure.of(left as usize, right as usize)
    }

    /// Each size of the left side that can be had, with the most on the right.
    fn corners(&self, staircase: &Staircase) -> impl Iterator<Item = [u32; 2]> + Clone {
        let [min, max] = self.limits;
        let steps = staircase.0.iter().skip(min[0] as usize);
        let corners =
            (min[0]..=max[0]).zip(steps).map(move |(left, &right)| [left, right.min(max[1])]);
        corners.take_while(move |corner| corner[1] >= min[1])
    }

    /// The bounds within which its bicliques of `size` or more lie, if there can be any.
    pub fn sizes_from(&self, size: u64, staircase: &Staircase) -> Option<Limits> {
        let mut corners = self.corners(staircase).filter(|&corner| self.size(corner) >= size);
        let first = corners.next()?;
        let [longest, _] = corners.last().unwrap_or(first);
        let right = self.measure.needs(1, size, longest.into()) as u32;
        Some([[first[0], right.max(self.limits[0][1])], self.limits[1]])
    }
}
