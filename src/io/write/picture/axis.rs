//! Where each row or column of a picture lies.
//!
//! An axis is a row of *bins*. On a short axis each holds one vertex. On a long one they hold many, and the
//! vertices of the bicliques get more room than the others, which would else crowd them out.

use std::ops::Range;

use super::{LABELLED, order};
use crate::graph::Graph;
use crate::support::lists::Lists;
use crate::support::memory::{self, Alloc, Grow};

/// In pixels: the length of a long axis, and the narrowest and the widest bin. The first two bound the size of a file.
const LENGTH: usize = 600;
const NARROWEST: usize = 3;
const WIDEST: usize = 18;
/// On a long axis: the least share of the bicliques' vertices, and the least pixels of one side.
const MEMBERS_SHARE: f64 = 0.75;
const SIDE_PIXELS: f64 = 12.0;

pub(super) struct Bin {
    pub pixels: Range<usize>,
    /// The places of its vertices in [`Axis::vertices`].
    pub places: Range<usize>,
}

pub(super) struct Axis {
    pub vertices: Vec<u32>,
    /// How many of the first vertices are in a biclique.
    pub members: usize,
    pub bins: Vec<Bin>,
    /// By vertex of the graph: its bin, if it is on this axis.
    bin_of: Vec<u16>,
}

impl Axis {
    /// An axis for some vertices, on which each of the `sides` is to lie together.
    pub fn new(
        graph: &Graph,
        vertices: impl Iterator<Item = u32>,
        sides: &[&[u32]],
    ) -> Alloc<Self> {
        let (mut sides_of, mut vertices) = (Lists::default(), memory::collected(vertices)?);
        let pairs =
            (0..).zip(sides).flat_map(|(number, side)| side.iter().map(move |&v| (v, number)));
        sides_of.group(graph.adjacency.len(), pairs)?;
        order::sort(&mut vertices, &sides_of, |vertex| graph.neighbours(vertex).len())?;
        let members = vertices.partition_point(|&vertex| sides_of.size(vertex) > 0);
        let bin_of = memory::zeros(graph.adjacency.len())?;
        let mut axis = Self { vertices, members, bins: Vec::new(), bin_of };

        let count = axis.vertices.len();
        if count * LABELLED <= LENGTH
            || count * NARROWEST <= LENGTH && (members == 0 || members == count)
        {
            let width = (LENGTH / count.max(1)).min(WIDEST);
            axis.add_bins(0..count, width * count, |_| 1.0)?;
            return Ok(axis);
        }
        let least_rest = if members < count { 2 * WIDEST } else { 0 };
        let share = (members as f64 / count as f64).max(MEMBERS_SHARE);
        let wanted = ((share * LENGTH as f64) as usize).max(members * LABELLED);
        let pixels = wanted.min(members * WIDEST).min(LENGTH - least_rest);
        // The others get no more than the members, unless those are very few.
        let rest =
            if members == 0 { LENGTH } else { (LENGTH - pixels).min(pixels.max(LENGTH / 4)) };
        // A side gets room by the root of its size, so that a large one does not crowd out the others.
        let smallest = |vertex: u32| {
            let sizes = sides_of.get(vertex).iter().map(|&side| sides[side as usize].len());
            sizes.min().unwrap_or(1) as f64
        };
        let total: f64 = axis.vertices[..members].iter().map(|&v| smallest(v).sqrt().recip()).sum();
        let width = |vertex: u32| {
            let size = smallest(vertex);
            // Names are worth more than that.
            if members * LABELLED <= pixels {
                return 1.0;
            }
            (pixels as f64 / total * size.sqrt()).max(SIDE_PIXELS) / size
        };
        axis.add_bins(0..members, pixels, width)?;
        axis.add_bins(members..count, rest, |_| 1.0)?;
        Ok(axis)
    }

    /// Shares `pixels` out among some places, in proportion to `width`.
    fn add_bins(
        &mut self,
        places: Range<usize>,
        pixels: usize,
        width: impl Fn(u32) -> f64,
    ) -> Alloc {
        let total: f64 = self.vertices[places.clone()].iter().map(|&vertex| width(vertex)).sum();
        let (origin, mut sum, mut first) = (self.length(), 0.0, places.start);
        for place in places.clone() {
            self.bin_of[self.vertices[place] as usize] = self.bins.len() as u16;
            sum += width(self.vertices[place]);
            let (start, end) =
                (self.length(), origin + (sum / total * pixels as f64).round() as usize);
            let is_wide = end - start >= NARROWEST && origin + pixels > end;
            if is_wide || place + 1 == places.end {
                self.bins.add(Bin { pixels: start..end, places: first..place + 1 })?;
                first = place + 1;
            }
        }
        Ok(())
    }

    pub fn length(&self) -> usize {
        self.bins.last().map_or(0, |bin| bin.pixels.end)
    }

    pub fn is_binned(&self) -> bool {
        self.bins.len() < self.vertices.len()
    }

    pub fn is_to_scale(&self) -> bool {
        self.bins
            .iter()
            .all(|bin| bin.places.len() == 1 && bin.pixels.len() == self.bins[0].pixels.len())
    }

    pub fn bin_of(&self, vertex: u32) -> usize {
        self.bin_of[vertex as usize].into()
    }

    /// The bins that a side fills by half or more, or else the one that it fills the most. Each comes with the
    /// number of the side's vertices in it.
    pub fn bins_of(&self, side: &[u32]) -> Vec<(usize, u64)> {
        let mut counts = vec![0; self.bins.len()];
        side.iter().for_each(|&vertex| counts[self.bin_of(vertex)] += 1);
        let share = |bin: usize| counts[bin] as f64 / self.bins[bin].places.len() as f64;
        let least = (0..counts.len()).map(share).fold(0.0, f64::max).min(0.5);
        (0..counts.len()).filter(|&bin| share(bin) >= least).map(|bin| (bin, counts[bin])).collect()
    }
}
