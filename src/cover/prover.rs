//! Decides whether any selected biclique holds an edge, by running the engine on its patch.
//!
//! Such edges come in crowds around a vertex. So once as much work went into a vertex's edges as a search
//! from the vertex may take, that search is tried, and settles them all. The same goes for the whole graph,
//! in which tight bounds may leave hardly any biclique.

use super::edges::Edges;
use super::members::Members;
use super::patch::Patch;
use super::tuning::*;
use crate::draft::Sides;
use crate::engine::{self, Helpers, Plan};
use crate::error::{Flow, Halt};
use crate::graph::Graph;
use crate::options::Options;
use crate::sink::receiver::calls;
use crate::support::kernels::Choice;
use crate::support::lists::Lists;
use crate::support::memory::{self, Alloc};
use crate::support::tuning::or_tight;
use crate::support::watch::Watch;

pub(super) struct Prover<'a> {
    graph: &'a Graph,
    /// The caller's selection, with its bounds as sizes.
    options: Options,
    kernel: Choice,
    /// By vertex: the work that went into its edges without finding a biclique.
    wasted: Vec<usize>,
    wasted_in_all: usize,
    /// By edge: whether no selected biclique holds it. And how many are so.
    pub is_uncoverable: Vec<bool>,
    pub uncoverable: usize,
    /// The work that an edge may take. It rises while edges stay undecided.
    pub allowed: usize,
}

impl<'a> Prover<'a> {
    pub fn new(graph: &'a Graph, options: &Options, kernel: Choice) -> Alloc<Self> {
        let selection = Options::new().within(options.limits(graph.totals()));
        Ok(Self {
            graph,
            options: selection.contains(&options.contains[..]).non_induced(options.non_induced),
            kernel,
            wasted: memory::zeros(graph.adjacency.len())?,
            wasted_in_all: 0,
            is_uncoverable: memory::zeros(graph.edge_count())?,
            uncoverable: 0,
            allowed: FIRST_PROOF,
        })
    }

    pub fn rule_out(&mut self, edge: u32) {
        self.uncoverable += usize::from(!self.is_uncoverable[edge as usize]);
        self.is_uncoverable[edge as usize] = true;
    }

    /// A selected biclique with an open edge. Without one, the edge is waived if that is proven.
    pub fn find(
        &mut self,
        edges: &mut Edges,
        members: &mut Members,
        patch: &mut Patch,
        edge: u32,
        watch: &mut Watch,
    ) -> Flow<Option<Sides>> {
        let (start, mut core, mut found) = (watch.work(), edges.sides_of(edge), None);
        let mut is_decided = true;
        if edges.draft.edit(&mut core, |draft| draft.add_required(edges.rules.required))? {
            patch.build(edges, &mut core, 0, |_| true, watch)?;
            let allowed = self.allowed.saturating_add(PROOF_PER_CELL * patch.cells.len());
            let search = |watch: &mut Watch| self.search(edges, patch, &mut found, watch);
            is_decided = watch.within(allowed, search)?.is_some();
        }
        if found.is_none() {
            if is_decided {
                self.give_up(edges, members, edge);
            }
            let work = watch.work() - start;
            for end in edges.ends[edge as usize] {
                self.charge_vertex(edges, members, end, work, watch)?;
            }
            self.charge_graph(edges, members, work, watch)?;
        }
        Ok(found)
    }

    fn search(
        &self,
        edges: &Edges,
        patch: &Patch,
        found: &mut Option<Sides>,
        watch: &mut Watch,
    ) -> Flow {
        let (rules, [rows, columns]) = (edges.rules, [0, 1].map(|line| patch.lines[line].len()));
        let Some(least) = rules.bounds.needs([1, 1], [rows, columns]) else { return Ok(()) };
        if patch.rows().filter(|cells| cells.len() >= least[1]).count() < least[0] {
            return Ok(());
        }
        let graph = as_graph(patch, rules.is_two_mode, watch)?;
        let options = self.options.clone().contains([0, rows as u32]).non_induced(false);
        self.run(&graph, &options, watch, |left, right| {
            let [left, right] = if left.contains(&0) { [left, right] } else { [right, left] };
            let shift = if rules.is_two_mode { 0 } else { rows as u32 };
            let right = memory::collected(right.iter().map(|column| column - shift))?;
            *found = Some(patch.sides([left, &right])?).filter(|sides| rules.selects(sides));
            if found.is_some() { Err(Halt::LimitReached) } else { Ok(()) }
        })
    }

    /// Books work on a vertex. Each time that doubles, it tries to see all bicliques of the vertex.
    fn charge_vertex(
        &mut self,
        edges: &Edges,
        members: &mut Members,
        vertex: u32,
        work: usize,
        watch: &mut Watch,
    ) -> Flow {
        let Some(wasted) = doubled(&mut self.wasted[vertex as usize], work) else { return Ok(()) };
        if members.open_at[vertex as usize] == 0 {
            return Ok(());
        }
        let nearby: usize = edges.at(vertex).map(|(other, _)| edges.degree(other)).sum();
        if wasted < WASTE_AT_VERTEX * (nearby + edges.adjacency.len()) {
            return Ok(());
        }
        let graph = &self.graph.with_edges(edges.adjacency.clone());
        let mut is_opposite = memory::zeros::<bool>(graph.adjacency.len())?;
        let options =
            self.options.clone().contains([&self.options.contains[..], &[vertex]].concat());
        let shift = graph.row_count().unwrap_or(0);
        let mut room = wasted.saturating_mul(VERTEX_LISTING);
        let see = |left: &[u32], right: &[u32]| {
            let (opposite, shift) = if left.contains(&vertex) { (right, shift) } else { (left, 0) };
            opposite.iter().for_each(|&other| is_opposite[(other + shift) as usize] = true);
            room = room.checked_sub(left.len() + right.len()).ok_or(Halt::LimitReached)?;
            Ok(())
        };
        let search = |watch: &mut Watch| self.run(graph, &options, watch, see);
        if watch.within(wasted.saturating_mul(2), search)?.is_some() {
            for (_, edge) in edges.at(vertex).filter(|&(other, _)| !is_opposite[other as usize]) {
                self.give_up(edges, members, edge);
            }
        }
        Ok(())
    }

    /// The same for the graph. The search keeps no biclique, and ends soon if there are many.
    fn charge_graph(
        &mut self,
        edges: &Edges,
        members: &mut Members,
        work: usize,
        watch: &mut Watch,
    ) -> Flow {
        let Some(wasted) = doubled(&mut self.wasted_in_all, work) else { return Ok(()) };
        if members.open.is_empty() || wasted < WASTE_IN_ALL * edges.adjacency.items().len() {
            return Ok(());
        }
        let graph = &self.graph.with_edges(edges.adjacency.clone());
        let mut is_held = memory::zeros::<bool>(self.is_uncoverable.len())?;
        let mut is_right = memory::zeros::<bool>(graph.adjacency.len())?;
        let (shift, mut room) = (graph.row_count().unwrap_or(0), wasted / WHOLE_LISTING);
        let see = |left: &[u32], right: &[u32]| {
            let steps = left.iter().map(|&vertex| edges.degree(vertex)).sum();
            room = room.checked_sub(steps).ok_or(Halt::LimitReached)?;
            right.iter().for_each(|&other| is_right[(other + shift) as usize] = true);
            for (other, edge) in left.iter().flat_map(|&vertex| edges.at(vertex)) {
                is_held[edge as usize] |= is_right[other as usize];
            }
            right.iter().for_each(|&other| is_right[(other + shift) as usize] = false);
            Ok(())
        };
        if watch.within(wasted, |watch| self.run(graph, &self.options, watch, see))?.is_some() {
            let unheld = edges.all().filter(|&edge| !is_held[edge as usize]);
            watch.each(unheld, |edge| self.give_up(edges, members, edge))?;
        }
        Ok(())
    }

    fn give_up(&mut self, edges: &Edges, members: &mut Members, edge: u32) {
        self.rule_out(edge);
        if members.gain(edge) > 0 {
            members.waive(edges, edge);
        }
    }

    fn run(
        &self,
        graph: &Graph,
        options: &Options,
        watch: &mut Watch,
        visit: impl FnMut(&[u32], &[u32]) -> Flow,
    ) -> Flow {
        // Setting the engine up takes about this long.
        watch.spend(or_tight(1 << 14, 0))?;
        let (selection, told) = (engine::selection(graph, options), watch.progress);
        let plan = Plan::new(graph, options, self.kernel, watch)?;
        let flow = engine::run(&plan, &selection, watch, &mut calls(visit), Helpers::Relaying(0));
        watch.progress = told;
        flow
    }
}

/// Adds work to a total, and gives that total if it has passed a power of two.
fn doubled(total: &mut usize, work: usize) -> Option<usize> {
    let before = std::mem::replace(total, total.saturating_add(work));
    (before.leading_zeros() != total.leading_zeros()).then_some(*total)
}

/// The rows of a patch and then its columns, with its cells and conflicts as edges.
fn as_graph(patch: &Patch, is_two_mode: bool, watch: &mut Watch) -> Flow<Graph> {
    let [rows, columns] = [0, 1].map(|line| patch.lines[line].len() as u32);
    let cells = (0..).zip(patch.rows()).flat_map(|(row, cells)| {
        cells.iter().flat_map(move |cell| [(row, rows + cell[0]), (rows + cell[0], row)])
    });
    let [of_rows, of_columns] = patch.conflicts.each_ref().map(Lists::pairs);
    let arcs = of_rows.chain(cells).chain(of_columns.map(|(a, b)| (rows + a, rows + b)));
    let mut lists = Lists::default();
    lists.group_many((rows + columns) as usize, arcs, watch)?;
    lists.normalise();
    Ok(Graph::from_lists(lists, is_two_mode.then_some(rows)))
}
