//! From a graph and options to the units of work at the top of the search.

use std::sync::Arc;

use hashbrown::HashSet;

use crate::error::{Flow, OutOfMemory};
use crate::graph::Graph;
use crate::graph::reduced::{HEAVY, Recipe, Reduced};
use crate::kernels::Choice;
use crate::lists::Lists;
use crate::memory::{self, Grow};
use crate::options::Options;
use crate::sink::Selection;
use crate::sink::bounds::Bounds;
use crate::tuning;
use crate::watch::Watch;

pub(super) enum Unit {
    /// The stars around a vertex.
    Star(u32),
    /// The other bicliques of a root.
    Root(u32),
    /// Those of a row of the bipartite part.
    Row(u32),
    /// Those of all its rows, where it is dense.
    Whole,
    Nothing,
}

pub(crate) struct Plan {
    pub(super) graph: Arc<Reduced>,
    pub(super) kernel: Choice,
    pub(super) shard: [u32; 2],
    /// Running sums of the units' estimated shares, if shards or progress need them.
    pub(super) shares: Vec<f64>,
    pub(super) reports: bool,
    /// The classes that the rows of the bipartite part ignore.
    pub(super) odd: Vec<u32>,
    whole: bool,
}

/// Whether the search runs on the double cover, which has a row and a column for each vertex.
fn is_covered(graph: &Graph, options: &Options) -> bool {
    options.non_induced && graph.row_count().is_none()
}

/// What the sink must still check when the engine searches.
pub(crate) fn selection(graph: &Graph, options: &Options) -> Selection {
    let covered = is_covered(graph, options);
    Selection {
        bounds: Bounds::new(options, graph.row_count().is_some()),
        sorted: options.sorted,
        mirrored: covered && options.contains.is_empty(),
        required: if covered && options.contains.len() > 1 {
            options.contains.clone()
        } else {
            vec![]
        },
    }
}

impl Plan {
    pub fn new(graph: &Graph, options: &Options, kernel: Choice, watch: &mut Watch) -> Flow<Self> {
        let graph = reduce(graph, options, watch)?;
        let (rows, columns) = (graph.rows.len(), graph.rows.start as usize);
        let edges = graph.adjacency.items().len() / 2;
        let whole = rows > 0
            && rows.saturating_mul(columns) <= tuning::WHOLE_COLUMNS_PER_EDGE * edges
            && graph.rows.clone().all(|row| graph.side_of(row) == graph.side_of(graph.rows.start));
        let odd = if rows > 0 { graph.roots.clone().collect() } else { Vec::new() };
        let reports = options.progress.is_some();
        let mut plan =
            Self { graph, kernel, shard: options.shard, shares: Vec::new(), reports, odd, whole };
        if reports || options.is_sharded() {
            plan.shares = plan.estimate(watch)?;
        }
        Ok(plan)
    }

    pub(super) fn unit_count(&self) -> usize {
        2 * self.graph.len()
    }

    /// Hubs come first: they hold the large bicliques, and the work that is worth splitting.
    #[inline]
    pub(super) fn unit(&self, unit: usize) -> Unit {
        let graph = &*self.graph;
        let (count, position) = (graph.len() as u32, unit as u32 / 2);
        let class = match count - 1 - position {
            row if graph.rows.contains(&row) => graph.rows.start + (graph.rows.end - 1 - row),
            class => class,
        };
        let single = graph.tokens[class as usize] & HEAVY == 0;
        match unit % 2 {
            0 if graph.roots.contains(&class) => Unit::Root(class),
            0 if self.whole && class == graph.rows.start => Unit::Whole,
            0 if !self.whole && graph.rows.contains(&class) => Unit::Row(class),
            1 if single && !graph.signatures.is_empty() => Unit::Star(class),
            _ => Unit::Nothing,
        }
    }

    /// The least size of both sides at a root. That of an anchor or a small graph finds stars too.
    pub(super) fn rooted_least(&self) -> usize {
        if self.graph.recipe.anchor.is_some() || self.graph.is_small() { 1 } else { 2 }
    }

    /// Work grows steeply with degree. The cube keeps a hub's share large enough to be split.
    fn estimate(&self, watch: &mut Watch) -> Flow<Vec<f64>> {
        let graph = &*self.graph;
        let cube = |class: u32| {
            let degree = graph.adjacency.size(class) as f64;
            degree * degree * degree
        };
        let mut sums = memory::reserved(self.unit_count() + 1)?;
        let mut sum = 0.0;
        sums.push(sum);
        for unit in 0..self.unit_count() {
            watch.spend(8)?;
            sum += match self.unit(unit) {
                Unit::Star(class) if !graph.is_odd(class) => graph.adjacency.size(class) as f64,
                Unit::Star(class) | Unit::Root(class) | Unit::Row(class) => cube(class),
                Unit::Whole => graph.rows.clone().map(cube).sum(),
                Unit::Nothing => 0.0,
            };
            sums.push(sum);
        }
        sums.iter_mut().for_each(|share| *share /= sum.max(1.0));
        Ok(sums)
    }
}

fn reduce(graph: &Graph, options: &Options, watch: &mut Watch) -> Flow<Arc<Reduced>> {
    let [left, right] = options.min;
    let least = if graph.row_count().is_some() { [right, left] } else { [left.min(right); 2] };
    let (covered, capped) = (is_covered(graph, options), options.max != [u32::MAX; 2]);
    let recipe = Recipe { least, covered, capped, anchor: None };
    if !options.contains.is_empty() {
        return Ok(Arc::new(around(graph, &options.contains, recipe, watch)?));
    }
    // Waiting for the lock could hang after a fork, and the cache is only a short cut.
    let cached = graph.prepared.try_lock().ok().and_then(|cached| cached.clone());
    if let Some(reduced) = cached.filter(|reduced| reduced.recipe == recipe) {
        return Ok(reduced);
    }
    let source = if covered { &double_cover(graph, watch)? } else { graph };
    let reduced = Arc::new(Reduced::new(source, recipe, |v| source.delivered_as(v), watch)?);
    if let (true, Ok(mut cached)) = (options.is_sharded(), graph.prepared.try_lock()) {
        *cached = Some(reduced.clone());
    }
    Ok(reduced)
}

fn double_cover(graph: &Graph, watch: &mut Watch) -> Flow<Graph> {
    let count = graph.vertex_count();
    let mut lists = Lists::default();
    for shift in [count, 0] {
        for neighbours in graph.adjacency.iter() {
            watch.spend(8 + neighbours.len())?;
            lists.push(neighbours.iter().map(|&v| v + shift))?;
        }
    }
    Ok(Graph::from_lists(lists, Some(count)))
}

/// The part of the graph that fits all `required` vertices, anchored at one of them. Nothing
/// here is as long as the graph, so the cost is that of the anchor's neighbourhood.
fn around(graph: &Graph, required: &[u32], recipe: Recipe, watch: &mut Watch) -> Flow<Reduced> {
    let anchor = required.iter().copied().min_by_key(|&v| graph.neighbours(v).len()).unwrap_or(0);
    let (opposite, beside): (Vec<u32>, Vec<u32>) =
        required.iter().partition(|&&v| graph.has_edge(anchor, v));
    // Where sides may hold edges, a neighbour of the anchor may be on either: the sink checks.
    let (opposite, induced) = if recipe.covered { (&[][..], false) } else { (&opposite[..], true) };
    let fits = |vertex: u32, own: &[u32], other: &[u32]| {
        other.iter().all(|&v| graph.has_edge(v, vertex))
            && !(induced && own.iter().any(|&v| graph.has_edge(v, vertex)))
    };

    let columns = graph.neighbours(anchor).iter().copied().filter(|&v| fits(v, opposite, &beside));
    let mut columns = memory::collected(columns)?;
    let mut seen = HashSet::new();
    for &column in if opposite.is_empty() { &columns } else { &opposite[..1] } {
        let neighbours = graph.neighbours(column);
        watch.spend(16 * neighbours.len())?;
        seen.try_reserve(neighbours.len()).map_err(|_| OutOfMemory)?;
        neighbours.iter().for_each(|&row| _ = seen.insert(row));
    }
    let mut rows = Vec::new();
    for row in seen {
        watch.spend(32 * required.len())?;
        rows.add_all(fits(row, &beside, opposite).then_some(row))?;
    }
    rows.sort_unstable();
    let holds = |side: &[u32], all: &[u32]| all.iter().all(|v| side.binary_search(v).is_ok());
    if !holds(&rows, &beside) || !holds(&columns, opposite) {
        (rows, columns) = (vec![anchor], Vec::new());
    }

    // In a two-mode graph, rows must keep the lower numbers.
    let (first, second) =
        if graph.is_column(anchor) { (&columns, &rows) } else { (&rows, &columns) };
    let mut lists = Lists::default();
    for (own, &vertex) in first.iter().map(|v| (0, v)).chain(second.iter().map(|v| (1, v))) {
        watch.spend(32 * graph.neighbours(vertex).len().min(rows.len() + columns.len()))?;
        for (part, within) in [first, second].into_iter().enumerate() {
            if induced || part != own {
                let (items, shift) = (lists.open(), (part * first.len()) as u32);
                let from = items.len();
                crate::graph::common_positions(within, graph.neighbours(vertex), items)?;
                items[from..].iter_mut().for_each(|position| *position += shift);
            }
        }
        lists.close()?;
    }
    let shift = if graph.is_column(anchor) { columns.len() } else { 0 };
    let anchor = Some((shift + rows.partition_point(|&v| v < anchor)) as u32);
    let local = Graph::from_lists(lists, graph.row_count().map(|_| first.len() as u32));
    let name = |v: u32| {
        let vertex = first.get(v as usize).unwrap_or_else(|| &second[v as usize - first.len()]);
        graph.delivered_as(*vertex)
    };
    Reduced::new(&local, Recipe { anchor, ..recipe }, name, watch)
}
