//! The final numbers of the blocks that a search has found.

use super::counts::{Others, halves};
use super::fit::{Fitter, Scene};
use super::held::Held;
use super::table::Table;
use super::{Block, Level};
use crate::error::Flow;
use crate::options::{Goal, Options};
use crate::support::memory::{self, Alloc};
use crate::support::watch::Watch;

#[derive(Default)]
pub(crate) struct Report {
    /// The best first.
    pub blocks: Vec<Block>,
    /// The edges that no block holds, and the cells without an edge that one does.
    pub missed: u64,
    pub gaps: u64,
}

impl Report {
    /// It takes about as long as one step of each block, and nothing stops it.
    pub(super) fn of(table: &Table, mut found: Held, goal: Goal, top: usize) -> Flow<Self> {
        let options = Options::new();
        let (watch, fitter) = (&mut Watch::start(&options), &mut Fitter::new(table, 0)?);
        for slot in found.slots()?.into_iter().filter(|_| goal == Goal::Errors) {
            let block = found.get(slot).expect("it is in use").copied()?;
            let block = fitter.assess(Scene::new(table, &found, slot, None), block, watch)?;
            found.set(slot, Some(block))?;
        }
        let (mut earlier, mut union) = (Held::new(table.graph.vertex_count())?, [0.0; 2]);
        for (slot, mut block) in found.into_sorted()?.into_iter().take(top).enumerate() {
            let side = table.cheaper_side(&block);
            let others = Others { held: &earlier, skipped: [0, 0], level: Level::default() };
            fitter.counts.count(table, (side, &block.sides[1 - side]), others, watch)?;
            union = [union[0] + block.edges as f64, union[1] + block.cells() as f64];
            for &vertex in &block.sides[side] {
                let [edges, cells] = halves(fitter.counts.held[vertex as usize]);
                union = [union[0] - edges, union[1] - cells];
            }
            block.expected = expected(table, &block)?;
            earlier.set(slot, Some(block))?;
        }
        let [edges, cells] = union.map(|sum| sum as u64);
        Ok(Self {
            blocks: earlier.into_sorted()?,
            missed: table.graph.edge_count() as u64 - edges,
            gaps: cells - edges,
        })
    }
}

/// The sum over the cells of `a * b / total`, or 1 if that is less, where `a` and `b` are the degrees of their ends.
fn expected(table: &Table, block: &Block) -> Alloc<f64> {
    let total = (table.graph.edge_count() * if table.is_two_mode() { 1 } else { 2 }) as f64;
    let degrees = |side: usize| {
        let degrees =
            block.sides[side].iter().map(|&vertex| table.neighbours(vertex as usize).len() as u32);
        memory::collected(degrees).map(|mut degrees| (degrees.sort_unstable(), degrees).1)
    };
    let (left, right) = (degrees(0)?, degrees(1)?);
    // The cells to the first `uncapped` vertices on the right are below 1. Their degrees add up to `sum`.
    let (mut uncapped, mut sum, mut expected) = (0, 0.0, 0.0);
    for degree in left.into_iter().rev().map(f64::from) {
        while let Some(&other) =
            right.get(uncapped).filter(|&&other| degree * f64::from(other) < total)
        {
            (uncapped, sum) = (uncapped + 1, sum + f64::from(other));
        }
        expected += degree * sum / total + (right.len() - uncapped) as f64;
    }
    Ok(expected)
}
