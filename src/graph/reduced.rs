//! The graph that the engine searches: peeled, with twins merged, and numbered for rooting.

use std::ops::Range;

use super::fringe::Fringe;
use super::order::{Order, Rooting};
use super::twins::{self, DROPPED};
use super::{Graph, triangles};
use crate::error::Flow;
use crate::support::bits::{Set, set_bit};
use crate::support::kernels::prefetch;
use crate::support::lists::{Lists, Tails, sort_vertices};
use crate::support::memory::{self, Grow};
use crate::support::threads;
use crate::support::tuning;
use crate::support::watch::Watch;

/// A *token* stands for a class of twins. It is the vertex as delivered if the class has one
/// member, and otherwise this flag with the number of its member list.
pub(crate) const HEAVY: u32 = 1 << 31;

/// What the reduction depends on, beside the graph.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Recipe {
    /// The least degree of a useful row and column. Equal, unless the graph is two-mode.
    pub least: [u32; 2],
    /// The graph is the one that was given, with a row and a column for each vertex.
    pub doubled: bool,
    pub rooting: Rooting,
    /// Only bicliques with this vertex are wanted.
    pub anchor: Option<u32>,
}

/// A graph on classes of twins. A biclique is *rooted* at its class of the highest number.
#[derive(Debug)]
pub(crate) struct Reduced {
    pub recipe: Recipe,
    pub adjacency: Lists,
    pub tokens: Vec<u32>,
    pub members: Lists,
    /// The classes of the side at which the bipartite part is rooted, if it is. Its other side comes before.
    pub side_roots: Range<u32>,
    /// The other roots, which come last. Beside `side_roots` they are a small transversal.
    pub roots: Range<u32>,
    /// By vertex, if there are both kinds of root: a bit for each of `roots` that it is adjacent to.
    pub transversal_neighbours: Vec<u64>,
    /// By class: how many of its neighbours have a lower number. Empty without `roots`.
    lower_degrees: Vec<u32>,
    /// The edges of [`Self::upward`] that lie in a triangle, and whether each class does. Both are empty if there is none.
    /// Only stars repay the search for them, so this is `None` if no star is wanted, or if nearly all edges are in one.
    triangles: Option<(Lists, Vec<bool>)>,
    /// Whether a class holds columns. Empty unless the graph is two-mode.
    columns: Vec<bool>,
    /// The [`signature_of`] each class's neighbours. Empty if no star is wanted.
    pub signatures: Vec<u64>,
    /// By class, if the graph is small: a bit for each neighbour. It then needs no `lower_degrees`,
    /// `triangles` or `signatures`.
    pub neighbour_bits: Vec<Set<2>>,
    /// If there are `side_roots`, and they are dense: for each column, a bit for each of them.
    bit_columns: Vec<[u64; 8]>,
    /// No side of a biclique is larger.
    pub widest: usize,
    /// The most neighbours of a class that comes before the `side_roots`.
    pub widest_column: usize,
    /// Present if this is only the core of the graph.
    pub fringe: Option<Fringe>,
}

/// A bit for each of the classes, by hash.
#[inline(always)]
pub(crate) fn signature_of(classes: &[u32]) -> u64 {
    classes.iter().fold(0, |all, class| all | 1 << (class.wrapping_mul(0x9e37_79b1) >> 26))
}

/// How many vertices a token stands for.
#[inline(always)]
pub(crate) fn weight_of(members: &Lists, token: u32) -> usize {
    if token & HEAVY == 0 { 1 } else { members.size(token ^ HEAVY) }
}

/// The positions of the tokens that stand for several twins.
#[inline(always)]
pub(crate) fn heavy_among<'t, const W: usize>(
    tokens: impl IntoIterator<Item = &'t u32> + Clone,
) -> Set<W> {
    let mut heavy = Set::EMPTY;
    if tokens.clone().into_iter().fold(0, |all, token| all | token) & HEAVY != 0 {
        for (at, token) in tokens.into_iter().enumerate() {
            heavy.0[at / 64 % W] |= u64::from(token & HEAVY != 0) << (at % 64);
        }
    }
    heavy
}

impl Reduced {
    /// `name` gives the number under which a vertex is delivered.
    pub fn new(
        graph: &Graph,
        recipe: Recipe,
        name: &dyn Fn(u32) -> u32,
        watch: &mut Watch,
    ) -> Flow<Self> {
        let source = &*graph.adjacency;
        let least = |v| recipe.least[usize::from(graph.is_column(v))];
        let mut leaders = twins::leaders(source, least, watch)?;
        for vertex in
            (graph.totals()[0]..graph.vertex_count()).filter(|_| recipe.rooting.is_by_items)
        {
            let leader = &mut leaders[vertex as usize];
            *leader = if *leader == DROPPED { DROPPED } else { vertex };
        }
        let anchor = recipe.anchor.map(|vertex| leaders[vertex as usize]);
        let Order { classes, degrees, side_roots, roots, bipartite } =
            Order::new(graph, &leaders, anchor, recipe.rooting, watch)?;

        let mut class_of = watch.filled(source.len(), DROPPED)?;
        watch.each((0..).zip(&classes), |(class, &leader)| class_of[leader as usize] = class)?;
        let (tokens, members) = tokens(&classes, &leaders, &class_of, name, watch)?;
        drop(leaders);
        let adjacency = renumbered(source, &classes, &class_of, degrees, watch)?;

        let mut transversal_neighbours = Vec::new();
        for (bit, root) in roots.clone().enumerate().filter(|_| !side_roots.is_empty()) {
            transversal_neighbours.pad(source.len(), 0)?;
            let neighbours = source.get(classes[root as usize]).iter();
            watch
                .each(neighbours, |&vertex| transversal_neighbours[vertex as usize] |= 1 << bit)?;
        }
        let two_mode = graph.row_count().map_or(0, |_| classes.len());
        let columns = adjacency.iter().take(side_roots.start as usize);
        let mut reduced = Self {
            recipe,
            widest_column: columns.map(<[u32]>::len).max().unwrap_or(0),
            adjacency,
            tokens,
            members,
            side_roots,
            roots,
            transversal_neighbours,
            lower_degrees: Vec::new(),
            triangles: Some(Default::default()),
            columns: watch.collect(classes[..two_mode].iter().map(|&v| graph.is_column(v)))?,
            signatures: Vec::new(),
            neighbour_bits: Vec::new(),
            bit_columns: Vec::new(),
            fringe: None,
            widest: source.iter().map(<[u32]>::len).max().unwrap_or(0),
        };
        drop((classes, class_of));
        let small = reduced.side_roots.is_empty() && reduced.len() <= recipe.rooting.small_classes;
        if small && !bipartite {
            let bits = |list: &[u32]| list.iter().fold(Set::EMPTY, |set, &v| set.with(v as usize));
            reduced.neighbour_bits = memory::collected(reduced.adjacency.iter().map(bits))?;
            return Ok(reduced);
        }
        if !reduced.roots.is_empty() {
            let lower = |class, others: &[u32]| others.iter().map(|&v| u32::from(v < class)).sum();
            reduced.lower_degrees = threads::by_vertex(&reduced.adjacency, watch, lower)?;
        }
        let has_stars = (0..reduced.len() as u32).any(|class| reduced.is_centre(class));
        if !bipartite && !reduced.roots.is_empty() {
            let repays = has_stars && !triangles::are_everywhere(&reduced.adjacency, watch)?;
            reduced.triangles =
                repays.then(|| triangles::in_triangles(reduced.upward(), watch)).transpose()?;
        }
        reduced.fill_bit_columns(watch)?;
        if has_stars {
            let (wanted, add) =
                (|class| !reduced.owns_stars(class), |all, class| all | signature_of(&[class]));
            reduced.signatures = threads::fold(&reduced.adjacency, watch, wanted, add, |all| all)?;
        }
        Ok(reduced)
    }

    pub fn with_fringe(self, fringe: Fringe) -> Self {
        debug_assert!(self.transversal_neighbours.is_empty() && !self.is_small());
        Self { fringe: Some(fringe), ..self }
    }

    fn fill_bit_columns(&mut self, watch: &mut Watch) -> Flow {
        let (side_roots, runs) = (self.side_roots.clone(), self.side_roots.len().div_ceil(512));
        let (len, edges) = (runs * side_roots.start as usize, self.adjacency.items().len() / 2);
        if len > 0 && 512 * len <= self.recipe.rooting.cells_per_edge * edges {
            self.bit_columns = memory::zeros(len)?;
            for (bits, list) in self.bit_columns.chunks_exact_mut(runs).zip(self.adjacency.iter()) {
                watch.spend(8 * runs + 2 * list.len())?;
                for root in list.iter().take_while(|&&root| root < side_roots.end) {
                    set_bit(bits.as_flattened_mut(), (root - side_roots.start) as usize);
                }
            }
        }
        Ok(())
    }

    pub fn has_bit_columns(&self) -> bool {
        !self.bit_columns.is_empty()
    }

    /// The `side_roots` of a column as bits, in runs that fill a register.
    #[inline(always)]
    pub fn bit_column(&self, column: u32) -> &[[u64; 8]] {
        let runs = self.side_roots.len().div_ceil(512);
        &self.bit_columns[column as usize * runs..][..runs]
    }

    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    pub fn is_small(&self) -> bool {
        !self.neighbour_bits.is_empty()
    }

    /// Whether a class is a root that finds its own stars. A side root of a bipartite graph has at most one,
    /// with all its columns.
    #[inline(always)]
    fn owns_stars(&self, class: u32) -> bool {
        self.recipe.anchor.is_some()
            || self.recipe.rooting.is_by_items
            || self.is_small()
            || self.roots.is_empty() && self.side_roots.contains(&class)
    }

    /// Whether the stars around a class are searched apart.
    #[inline(always)]
    pub fn is_centre(&self, class: u32) -> bool {
        self.tokens[class as usize] & HEAVY == 0
            && self.recipe.least[1 - self.side_of(class)] == 1
            && !self.owns_stars(class)
            && !self.has_fringe(class)
    }

    /// Whether a class is a single vertex with a neighbour in the fringe. Its star in the core is then not maximal.
    #[inline(always)]
    pub fn has_fringe(&self, class: u32) -> bool {
        let token = self.tokens[class as usize];
        self.fringe.as_ref().filter(|_| token & HEAVY == 0).is_some_and(|fringe| {
            !fringe.is_inner
                [(token + self.side_of(class) as u32 * fringe.graph.totals()[0]) as usize]
        })
    }

    #[inline(always)]
    pub fn weight(&self, token: u32) -> usize {
        weight_of(&self.members, token)
    }

    #[inline(always)]
    pub fn may_be_in_triangle(&self, class: u32) -> bool {
        self.triangles.as_ref().is_none_or(|(_, is_in)| is_in.get(class as usize) == Some(&true))
    }

    /// For each class its neighbours of a higher number. Those are few, where numbers rise with degree.
    #[inline(always)]
    pub fn upward(&self) -> Tails<'_> {
        Tails { lists: &self.adjacency, skips: &self.lower_degrees }
    }

    /// The edges of [`Self::upward`] that may lie inside a side, if any can.
    #[inline(always)]
    pub fn conflicts(&self) -> Option<Tails<'_>> {
        self.triangles.as_ref().map_or(Some(self.upward()), |(edges, _)| edges.as_tails())
    }

    /// The classes of the transversal that are adjacent to the class of a token.
    #[inline(always)]
    pub fn transversal_around(&self, token: u32) -> u64 {
        self.transversal_neighbours[self.member(token) as usize]
    }

    /// The first vertex that a token stands for.
    #[inline(always)]
    pub fn member(&self, token: u32) -> u32 {
        if token & HEAVY == 0 { token } else { self.members.get(token ^ HEAVY)[0] }
    }

    /// For each side, the classes of the transversal that could join it.
    #[inline(always)]
    pub fn transversal_that_fits(&self, sides: [&[u32]; 2]) -> [u64; 2] {
        let masks =
            |side: usize| sides[side].iter().map(|&v| self.transversal_neighbours[v as usize]);
        // Few vertices share a neighbour in the transversal, so the first ones mostly settle it.
        let all = [0, 1].map(|side| masks(side).take(2).fold(u64::MAX, |all, mask| all & mask));
        if all == [0, 0] {
            return all;
        }
        let [first, second] = [0, 1].map(|side| {
            masks(side).fold((u64::MAX, 0), |(all, any), mask| (all & mask, any | mask))
        });
        [second.0 & !first.1, first.0 & !second.1]
    }

    /// The side of a biclique that a class goes to: its own in a two-mode graph.
    #[inline(always)]
    pub fn side_of(&self, class: u32) -> usize {
        usize::from(self.columns.get(class as usize) == Some(&true))
    }
}

/// The sorted lists of the classes, under their new numbers.
fn renumbered(
    source: &Lists,
    classes: &[u32],
    class_of: &[u32],
    degrees: Vec<u32>,
    watch: &mut Watch,
) -> Flow<Lists> {
    let sizes = classes.iter().map(move |&leader| degrees[leader as usize]);
    let kept = |leader: u32| source.get(leader).iter().map(|&v| class_of[v as usize]);
    if classes.len() < tuning::UNCACHED {
        // Writing each class into its neighbours' lists leaves them sorted.
        let mut adjacency = Lists::of_sizes(sizes, watch)?;
        let mut filler = adjacency.filler();
        for (class, &leader) in (0..).zip(classes) {
            source.look_ahead(&classes[class as usize..]);
            watch.spend(32 + 8 * source.size(leader))?;
            kept(leader)
                .filter(|&other| other != DROPPED)
                .for_each(|other| filler.put(other, class));
        }
        return Ok(adjacency);
    }
    threads::lists(source, watch, sizes, |class, list| {
        let upcoming = &classes[class as usize..];
        source.look_ahead(upcoming);
        if let Some(&soon) = upcoming.get(4) {
            source.get(soon).iter().take(32).for_each(|&v| prefetch(&class_of[v as usize]));
        }
        let mut len = 0;
        for other in kept(upcoming[0]) {
            let Some(slot) = list.get_mut(len) else { break };
            (*slot, len) = (other, len + usize::from(other != DROPPED));
        }
        sort_vertices(list);
    })
}

/// The token of each class, and the members of those with several.
fn tokens(
    classes: &[u32],
    leaders: &[u32],
    class_of: &[u32],
    name: &dyn Fn(u32) -> u32,
    watch: &mut Watch,
) -> Flow<(Vec<u32>, Lists)> {
    let mut tokens = watch.collect(classes.iter().map(|&leader| name(leader)))?;
    let (mut pairs, mut heavy) = (Vec::new(), 0);
    let follows =
        |vertex: u32| (leaders[vertex as usize] != vertex) & (leaders[vertex as usize] != DROPPED);
    for vertex in watch.select(0..leaders.len() as u32, follows)? {
        watch.spend(8)?;
        let token = &mut tokens[class_of[leaders[vertex as usize] as usize] as usize];
        if *token & HEAVY == 0 {
            pairs.add((heavy, std::mem::replace(token, HEAVY | heavy)))?;
            heavy += 1;
        }
        pairs.add((*token ^ HEAVY, name(vertex)))?;
    }
    let mut members = Lists::default();
    members.group_many(heavy as usize, pairs.iter().copied(), watch)?;
    Ok((tokens, members))
}
