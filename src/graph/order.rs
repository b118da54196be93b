//! The numbering of classes, which decides at which root each biclique is found.
//!
//! In general degrees rise, so a root looks only through neighbours of a lower degree, and all
//! roots together take O(arboricity · edges) steps (Chiba and Nishizeki).
//!
//! A bipartite graph is rooted on one side if that takes few more steps, with the rare roots
//! owning the bicliques: then nothing on the other side is ever excluded, and every subproblem is
//! a closure. So is a graph that is bipartite but for a small transversal, which comes last.

use std::ops::Range;

use super::Graph;
use super::colouring::{Colouring, colour, second_side};
use super::near_bipartite::small_transversal;
use super::twins::DROPPED;
use crate::error::Flow;
use crate::support::lists::Lists;
use crate::support::watch::Watch;
use crate::support::{memory, threads, tuning};

/// The thresholds by which roots are chosen.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Rooting {
    /// One side has all roots unless that takes this many times the steps of rooting by degree.
    pub one_sided_steps: u64,
    /// From this many classes on, a transversal is looked for. It may hold one class in so many.
    pub near_bipartite_classes: usize,
    pub classes_per_transversal: usize,
    /// Up to this many classes, a graph that is not bipartite is held as bits.
    pub small_classes: usize,
    /// For the rows and the columns of a two-mode graph: the steps through them count this much less.
    pub column_gains: [u64; 2],
    /// Up to this many pairs of a row and a column for each edge, columns are held as bits too.
    pub cells_per_edge: usize,
    /// The side roots of a bipartite graph can skip so many hubs each.
    pub most_hubs: usize,
    /// Each column of a two-mode graph is a root and a class of its own, whatever that costs.
    pub is_by_items: bool,
}

pub(super) struct Order {
    /// The leaders, in the order of their new numbers.
    pub classes: Vec<u32>,
    /// By vertex: the number of neighbouring classes.
    pub degrees: Vec<u32>,
    /// The side at which closures are rooted, if there is one. The other side comes before it.
    pub side_roots: Range<u32>,
    /// The other roots, which come last.
    pub roots: Range<u32>,
    pub bipartite: bool,
}

impl Order {
    pub fn new(
        graph: &Graph,
        leaders: &[u32],
        anchor: Option<u32>,
        rooting: Rooting,
        watch: &mut Watch,
    ) -> Flow<Self> {
        let source = &*graph.adjacency;
        let mut leads = watch.collect((0..).zip(leaders).map(|(v, &leader)| v == leader))?;
        let leads_now = |vertex: u32| leads[vertex as usize];
        let vertices = watch.select(0..source.len() as u32, leads_now)?;
        let add = |degree, other| degree + u64::from(leads_now(other));
        let mut degrees = threads::fold(source, watch, leads_now, add, |degree| degree as u32)?;
        degrees.iter_mut().zip(&leads).for_each(|(degree, &leads)| *degree *= u32::from(leads));

        let steps = |v: u32| {
            let gain = rooting.column_gains[usize::from(graph.is_column(v))];
            u64::from(degrees[v as usize]).pow(2).div_ceil(gain)
        };
        // A few classes that have a good part of all others as neighbours cost a side root next to nothing.
        let is_hub =
            |v: u32| degrees[v as usize] as usize >= (vertices.len() / 16).max(tuning::HUB_DEGREE);
        let hub_edges =
            vertices.iter().filter(|&&v| is_hub(v)).map(|&v| degrees[v as usize] as usize);
        let skips_hubs = hub_edges.sum::<usize>() <= rooting.most_hubs * vertices.len();
        let steps_without_hubs =
            |v: u32| if skips_hubs && is_hub(v) { degrees[v as usize].into() } else { steps(v) };
        let mut sides = match rooting.is_by_items {
            true => Some((
                watch.collect((0..graph.vertex_count()).map(|v| graph.is_column(v).into()))?,
                0,
            )),
            false => cheaper_sides(graph, &leads, steps_without_hubs, watch)?,
        };
        let bipartite = sides.is_some();
        if !bipartite && anchor.is_none() && vertices.len() >= rooting.near_bipartite_classes {
            let removed = small_transversal(source, &vertices, watch)?;
            if let Some(removed) = removed
                .filter(|removed| removed.len() * rooting.classes_per_transversal <= vertices.len())
            {
                removed.iter().for_each(|&vertex| leads[vertex as usize] = false);
                sides = cheaper_sides(graph, &leads, steps, watch)?;
            }
        }
        let sides = match sides {
            Some((sides, steps))
                if anchor.is_none()
                    && !is_steep(
                        source,
                        &vertices,
                        &degrees,
                        steps / rooting.one_sided_steps,
                        watch,
                    )? =>
            {
                sides
            }
            _ => Vec::new(),
        };

        // Three bands: the columns or everything, the side roots by falling degree, and what comes last.
        // Columns go by weight, so that the heavy ones share few words of a mask.
        let mut weights = memory::zeros::<u32>(sides.len())?;
        let members = leaders.iter().take(sides.len()).filter(|&&leader| leader != DROPPED);
        watch.each(members, |&leader| weights[leader as usize] += 1)?;
        let band = degrees.iter().copied().fold(u32::BITS, u32::max) + 1;
        let key = |vertex: u32| match sides.get(vertex as usize) {
            Some(0) => (weights[vertex as usize] - 1).leading_zeros(),
            Some(1) => 2 * band - 1 - degrees[vertex as usize],
            Some(_) => 2 * band + degrees[vertex as usize],
            None if anchor == Some(vertex) => 2 * band,
            None => degrees[vertex as usize],
        };
        let mut buckets = Lists::default();
        buckets.group_many(3 * band as usize, vertices.iter().map(|&v| (key(v), v)), watch)?;
        let [first, last] = [band, 2 * band].map(|key| buckets.span(key).start as u32);
        let all_roots = sides.is_empty() && anchor.is_none();
        Ok(Self {
            classes: std::mem::take(buckets.open()),
            side_roots: if all_roots { 0..0 } else { first..last },
            roots: if all_roots { 0 } else { last }..vertices.len() as u32,
            bipartite,
            degrees,
        })
    }
}

/// A two-colouring in which rooting at colour 1 takes the fewer steps, and those steps: the
/// sum over colour 0.
fn cheaper_sides(
    graph: &Graph,
    present: &[bool],
    steps: impl Fn(u32) -> u64,
    watch: &mut Watch,
) -> Flow<Option<(Vec<u8>, u64)>> {
    if let Some(rows) = graph.row_count().or_else(|| second_side(&graph.adjacency)) {
        let sum = |vertices: std::ops::Range<u32>| vertices.map(&steps).sum::<u64>();
        let sums = [sum(0..rows), sum(rows..graph.vertex_count())];
        let colours =
            (0..graph.vertex_count()).map(|v| u8::from((v >= rows) == (sums[0] <= sums[1])));
        return Ok(Some((watch.collect(colours)?, sums[0].min(sums[1]))));
    }
    Ok(match colour(&graph.adjacency, |v| present[v as usize], steps, watch)? {
        Colouring::Sides(sides, steps) => Some((sides, steps)),
        Colouring::Clash(..) => None,
    })
}

/// Whether `steps` are more than rooting by degree takes.
fn is_steep(
    source: &Lists,
    vertices: &[u32],
    degrees: &[u32],
    steps: u64,
    watch: &mut Watch,
) -> Flow<bool> {
    let mut by_degree = 0;
    for &vertex in vertices {
        if steps <= by_degree {
            break;
        }
        watch.spend(8 + 2 * source.size(vertex))?;
        let lower =
            source.get(vertex).iter().map(|&v| degrees[v as usize].min(degrees[vertex as usize]));
        by_degree += lower.map(u64::from).sum::<u64>();
    }
    Ok(steps > by_degree)
}
