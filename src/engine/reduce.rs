//! From a graph and options to the reduced graph that is searched.
//!
//! Bicliques that need not be induced are the induced ones of the *doubled* graph, which has a row
//! and a column for each vertex. Those that must contain some vertices lie around one of them.

use std::sync::Arc;

use hashbrown::HashSet;

use super::dispatch;
use crate::error::{Flow, OutOfMemory};
use crate::graph::reduced::{Recipe, Reduced};
use crate::graph::{Graph, fringe};
use crate::options::{Kind, Options};
use crate::sink::Selection;
use crate::sink::bounds::Bounds;
use crate::sink::itemsets::Wanted;
use crate::support::lists::Lists;
use crate::support::memory::{self, Grow};
use crate::support::watch::Watch;

fn is_doubled(graph: &Graph, options: &Options) -> bool {
    options.non_induced && graph.row_count().is_none()
}

/// What the sink must still check when the engine searches.
pub(crate) fn selection(graph: &Graph, options: &Options) -> Selection {
    let doubled = is_doubled(graph, options);
    let [mut min, mut max] = options.limits(graph.totals());
    let itemsets = (options.kind != Kind::Closed).then(|| {
        let required = options.contains.iter().filter(|&&vertex| graph.is_column(vertex));
        let required = required.map(|&vertex| graph.delivered_as(vertex)).collect();
        // The search then knows only the least rows, which define what is frequent.
        let sizes = Bounds::new([min, max], true);
        (min[1], max) = (1, [u32::MAX; 2]);
        Wanted { sizes, required }
    });
    Selection {
        kind: options.kind,
        itemsets,
        bounds: Bounds::new([min, max], graph.row_count().is_some()),
        sorted: options.sorted,
        counts_left: false,
        mirrored: doubled && options.contains.is_empty(),
        required: if doubled && options.contains.len() > 1 {
            options.contains.clone()
        } else {
            vec![]
        },
    }
}

pub(super) fn reduce(graph: &Graph, options: &Options, watch: &mut Watch) -> Flow<Arc<Reduced>> {
    let limits @ [min, _] = options.limits(graph.totals());
    let least = graph.least_degrees(min);
    let (doubled, rooting) =
        (is_doubled(graph, options), dispatch::rooting(graph, limits, options.kind));
    let recipe = Recipe { least, doubled, rooting, anchor: None };
    if !options.contains.is_empty() && options.kind != Kind::Closed {
        let part = having(graph, options, watch)?;
        return Ok(Arc::new(Reduced::new(&part, recipe, &|v| graph.delivered_as(v), watch)?));
    }
    if !options.contains.is_empty() {
        return Ok(Arc::new(around(graph, &options.contains, recipe, watch)?));
    }
    // Waiting for the lock could hang after a fork, and the cache is only a short cut.
    let cached = graph.prepared.try_lock().ok().and_then(|cached| cached.clone());
    if let Some(reduced) = cached.filter(|reduced| reduced.recipe == recipe) {
        return Ok(reduced);
    }
    let source = if doubled { &double(graph, watch)? } else { graph };
    let has_stars = least == [1, 1] && options.kind == Kind::Closed;
    let reduced = Arc::new(match if has_stars { fringe::split(source, watch)? } else { None } {
        Some(((core, kept), fringe)) => {
            let core =
                Reduced::new(&core, recipe, &|v| source.delivered_as(kept[v as usize]), watch)?;
            core.with_fringe(fringe)
        }
        None => Reduced::new(source, recipe, &|v| source.delivered_as(v), watch)?,
    });
    if (options.is_sharded() || options.is_repeated)
        && let Ok(mut cached) = graph.prepared.try_lock()
    {
        *cached = Some(reduced.clone());
    }
    Ok(reduced)
}

/// A table in which only the rows with all required items keep their edges. Unless the itemsets must be maximal, the
/// same goes for the items of the required rows.
#[inline(never)]
fn having(graph: &Graph, options: &Options, watch: &mut Watch) -> Flow<Graph> {
    let is_kept = watch.collect((0..graph.vertex_count()).map(|vertex| {
        let is_column = graph.is_column(vertex);
        let mut opposite =
            options.contains.iter().filter(|&&other| graph.is_column(other) != is_column);
        is_column && options.kind == Kind::Maximal
            || opposite.all(|&other| graph.has_edge(vertex, other))
    }))?;
    let mut lists = Lists::default();
    for (neighbours, &stays) in graph.adjacency.iter().zip(&is_kept) {
        watch.spend(8 + 2 * neighbours.len())?;
        lists.push(neighbours.iter().copied().filter(|&other| stays && is_kept[other as usize]))?;
    }
    Ok(Graph::from_lists(lists, graph.row_count()))
}

fn double(graph: &Graph, watch: &mut Watch) -> Flow<Graph> {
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
#[inline(never)]
fn around(graph: &Graph, required: &[u32], recipe: Recipe, watch: &mut Watch) -> Flow<Reduced> {
    let anchor = required.iter().copied().min_by_key(|&v| graph.neighbours(v).len()).unwrap_or(0);
    let (opposite, beside): (Vec<u32>, Vec<u32>) =
        required.iter().partition(|&&v| graph.has_edge(anchor, v));
    // Where sides may hold edges, a neighbour of the anchor may be on either: the sink checks.
    let (opposite, induced) = if recipe.doubled { (&[][..], false) } else { (&opposite[..], true) };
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
        neighbours.iter().for_each(|&mate| _ = seen.insert(mate));
    }
    let mut mates = Vec::new();
    for mate in seen {
        watch.spend(32 * required.len())?;
        mates.add_all(fits(mate, &beside, opposite).then_some(mate))?;
    }
    mates.sort_unstable();
    let holds = |side: &[u32], all: &[u32]| all.iter().all(|v| side.binary_search(v).is_ok());
    if !holds(&mates, &beside) || !holds(&columns, opposite) {
        (mates, columns) = (vec![anchor], Vec::new());
    }

    // In a two-mode graph, rows must keep the lower numbers.
    let (first, second) =
        if graph.is_column(anchor) { (&columns, &mates) } else { (&mates, &columns) };
    let mut lists = Lists::default();
    for (own, &vertex) in first.iter().map(|v| (0, v)).chain(second.iter().map(|v| (1, v))) {
        watch.spend(32 * graph.neighbours(vertex).len().min(mates.len() + columns.len()))?;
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
    let anchor = Some((shift + mates.partition_point(|&v| v < anchor)) as u32);
    let local = Graph::from_lists(lists, graph.row_count().map(|_| first.len() as u32));
    let name = |v: u32| {
        let vertex = first.get(v as usize).unwrap_or_else(|| &second[v as usize - first.len()]);
        graph.delivered_as(*vertex)
    };
    Reduced::new(&local, Recipe { anchor, ..recipe }, &name, watch)
}
