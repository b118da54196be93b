//! The algorithms of Kloster, Sullivan and van der Poel, *Mining Maximal Induced Bicliques using
//! Odd Cycle Transversals*, and the two that it builds on. They follow the paper, not the engine.

mod blueprint;
mod imbea;
mod independent;
mod lex_mib;
mod matrix;
mod mcb;
mod neighbourhood;
mod oct_mib;
mod queue;

pub(crate) use imbea::imbea;
pub(crate) use independent::independent_sets;
pub(crate) use lex_mib::lex_mib;
pub(crate) use mcb::mcb;
pub use oct_mib::Phase;
pub(crate) use oct_mib::oct_mib;

use crate::error::{Flow, Halt};
use crate::graph::Graph;
use crate::options::Options;
use crate::sink::Sink;
use crate::support::memory::Grow;
use crate::support::stack::Stack;

/// The way from the graph's own vertex numbers into the sink, and the memory budget.
pub(crate) struct Outlet<'a> {
    pub sink: Sink<'a>,
    graph: &'a Graph,
    options: &'a Options,
    /// Bytes that are booked against the budget.
    held: usize,
    columns: Vec<u32>,
}

impl<'a> Outlet<'a> {
    pub fn new(graph: &'a Graph, options: &'a Options, sink: Sink<'a>) -> Self {
        Self { sink, graph, options, held: 0, columns: Vec::new() }
    }

    fn emit(&mut self, a: &[u32], b: &[u32]) -> Flow {
        if !self.options.contains.iter().all(|vertex| a.contains(vertex) || b.contains(vertex)) {
            return Ok(());
        }
        let Some(rows) = self.graph.row_count() else { return self.sink.emit(a, b) };
        let (left, right) = if a[0] < rows { (a, b) } else { (b, a) };
        self.columns.clear();
        self.columns.add_all(right.iter().map(|column| column - rows))?;
        self.sink.emit(left, &self.columns)
    }

    fn stack(&self) -> Stack<'a> {
        self.sink.watch.stack
    }

    fn spend(&mut self, work: usize) -> Flow {
        self.sink.watch.spend(work)
    }

    /// Notes that `done` of `total` steps of the current stage are over.
    fn advance(&mut self, done: usize, total: usize) {
        self.sink.watch.advance(done as f64 / total.max(1) as f64);
    }

    fn book(&mut self, bytes: usize) -> Flow {
        self.held = self.held.saturating_add(bytes);
        if self.held > self.options.memory_budget.0 { Err(Halt::OverBudget) } else { Ok(()) }
    }

    /// Runs `step`, and then releases all that it booked.
    fn scoped<T>(&mut self, step: impl FnOnce(&mut Self) -> Flow<T>) -> Flow<T> {
        let held = self.held;
        let result = step(self);
        self.held = held;
        result
    }
}
