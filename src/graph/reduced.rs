//! The graph that the engine searches: peeled, with twins merged, and numbered for rooting.

use std::ops::Range;

use super::colouring::{Colouring, colour};
use super::twins::{self, DROPPED};
use super::{Graph, triangles};
use crate::error::Flow;
use crate::lists::Lists;
use crate::memory::{self, Alloc, Grow};
use crate::tuning;
use crate::watch::Watch;

/// A *token* stands for a class of twins. It is the vertex as delivered if the class has one
/// member, and otherwise this flag with the number of its member list.
pub(crate) const HEAVY: u32 = 1 << 31;

/// What the reduction depends on, beside the graph.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Recipe {
    /// The least degree of a useful row and column. Equal, unless the graph is two-mode.
    pub least: [u32; 2],
    /// The graph is the double cover of the one that was given.
    pub covered: bool,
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
    /// The classes at which bicliques can be rooted.
    pub roots: Range<u32>,
    /// The graph is bipartite, and `roots` is one whole side.
    pub one_sided: bool,
    /// Neighbours of a higher number. Empty if `one_sided`.
    pub upward: Lists,
    /// The edges of `upward` that lie in a triangle. No lists at all if there is none.
    pub conflicts: Lists,
    /// Whether a class lies in a triangle. Empty if none does.
    odd: Vec<bool>,
    /// Whether a class holds columns. Empty unless the graph is two-mode.
    columns: Vec<bool>,
    /// A bit for each neighbour, by [`signature_bit`]. Empty if no star is wanted.
    pub signatures: Vec<u64>,
    /// No side of a biclique is larger.
    pub widest: usize,
}

#[inline(always)]
pub(crate) fn signature_bit(class: u32) -> u64 {
    1 << (class.wrapping_mul(0x9e37_79b1) >> 26)
}

/// How many vertices a token stands for.
#[inline(always)]
pub(crate) fn weight_of(members: &Lists, token: u32) -> usize {
    if token & HEAVY == 0 { 1 } else { members.size(token ^ HEAVY) }
}

impl Reduced {
    /// `name` gives the number under which a vertex is delivered.
    pub fn new(
        graph: &Graph,
        recipe: Recipe,
        name: impl Fn(u32) -> u32,
        watch: &mut Watch,
    ) -> Flow<Self> {
        let source = &*graph.adjacency;
        let least = |v| recipe.least[usize::from(graph.is_column(v))];
        let leaders = twins::leaders(source, least, watch)?;
        let anchor = recipe.anchor.map(|vertex| leaders[vertex as usize]);
        let Order { classes, degrees, roots, one_sided, bipartite } =
            Order::new(source, &leaders, anchor, watch)?;

        let mut class_of = memory::filled(source.len(), DROPPED)?;
        (0..).zip(&classes).for_each(|(class, &leader)| class_of[leader as usize] = class);
        let mut adjacency = Lists::default();
        let mut filler = adjacency.layout(classes.iter().map(|&v| degrees[v as usize] as usize))?;
        // Writing each class into its neighbours' lists leaves them sorted.
        for (class, &leader) in (0..).zip(&classes) {
            watch.spend(32 + 8 * source.size(leader))?;
            for &other in source.get(leader) {
                if class_of[other as usize] != DROPPED {
                    filler.put(class_of[other as usize], class);
                }
            }
        }

        let (tokens, members) = tokens(&classes, &leaders, &class_of, name)?;
        let two_mode = graph.row_count().map_or(0, |_| classes.len());
        let mut reduced = Self {
            recipe,
            adjacency,
            tokens,
            members,
            roots,
            one_sided,
            upward: Lists::default(),
            conflicts: Lists::default(),
            odd: Vec::new(),
            columns: memory::collected(classes[..two_mode].iter().map(|&v| graph.is_column(v)))?,
            signatures: Vec::new(),
            widest: source.iter().map(<[u32]>::len).max().unwrap_or(0),
        };
        drop((classes, degrees, leaders, class_of));
        if !one_sided {
            reduced.upward = triangles::upward(&reduced.adjacency, watch)?;
        }
        if !bipartite {
            (reduced.conflicts, reduced.odd) = triangles::in_triangles(&reduced.upward, watch)?;
        }
        if anchor.is_none() && recipe.least.contains(&1) {
            reduced.signatures.room(reduced.len())?;
            for neighbours in reduced.adjacency.iter() {
                watch.spend(4 + neighbours.len())?;
                reduced
                    .signatures
                    .push(neighbours.iter().fold(0, |all, &v| all | signature_bit(v)));
            }
        }
        Ok(reduced)
    }

    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    #[inline(always)]
    pub fn weight(&self, token: u32) -> usize {
        weight_of(&self.members, token)
    }

    #[inline(always)]
    pub fn is_odd(&self, class: u32) -> bool {
        self.odd.get(class as usize) == Some(&true)
    }

    /// The side of a biclique that a class goes to: its own in a two-mode graph.
    #[inline(always)]
    pub fn side_of(&self, class: u32) -> usize {
        usize::from(self.columns.get(class as usize) == Some(&true))
    }
}

/// The token of each class, and the members of those with several.
fn tokens(
    classes: &[u32],
    leaders: &[u32],
    class_of: &[u32],
    name: impl Fn(u32) -> u32,
) -> Alloc<(Vec<u32>, Lists)> {
    let mut tokens = memory::collected(classes.iter().map(|&leader| name(leader)))?;
    let (mut pairs, mut heavy) = (Vec::new(), 0);
    for (vertex, &leader) in (0..).zip(leaders) {
        if leader != vertex && leader != DROPPED {
            let token = &mut tokens[class_of[leader as usize] as usize];
            if *token & HEAVY == 0 {
                pairs.add((heavy, std::mem::replace(token, HEAVY | heavy)))?;
                heavy += 1;
            }
            pairs.add((*token ^ HEAVY, name(vertex)))?;
        }
    }
    let mut members = Lists::default();
    members.group(heavy as usize, pairs.iter().copied())?;
    Ok((tokens, members))
}

/// The leaders in the order of their new numbers.
///
/// In general degrees rise, so a root looks only through neighbours of a lower degree, and all
/// roots together take O(arboricity · edges) steps (Chiba and Nishizeki). A bipartite graph is
/// rooted on one side if that takes few more steps, with the rare roots owning the bicliques:
/// then nothing on the other side is ever excluded, and every subproblem is a closure.
struct Order {
    classes: Vec<u32>,
    /// By vertex: the number of neighbouring classes.
    degrees: Vec<u32>,
    roots: Range<u32>,
    one_sided: bool,
    bipartite: bool,
}

impl Order {
    fn new(source: &Lists, leaders: &[u32], anchor: Option<u32>, watch: &mut Watch) -> Flow<Self> {
        let leads = memory::collected((0..).zip(leaders).map(|(v, &leader)| v == leader))?;
        let vertices = memory::collected((0..source.len() as u32).filter(|&v| leads[v as usize]))?;
        let mut degrees = memory::filled(source.len(), 0u32)?;
        for &vertex in &vertices {
            watch.spend(8 + 2 * source.size(vertex))?;
            let neighbours = source.get(vertex).iter();
            degrees[vertex as usize] = neighbours.map(|&v| u32::from(leads[v as usize])).sum();
        }
        let degree = |vertex: u32| u64::from(degrees[vertex as usize]);

        // Colour 1 holds the roots. Their steps are the squared degrees of colour 0.
        let mut steps = 0;
        let cheaper_flipped = |component: &[u32], colours: &[u8]| {
            let mut squares = [0, 0];
            for &vertex in component {
                squares[usize::from(colours[vertex as usize])] += degree(vertex).pow(2);
            }
            steps += squares[0].min(squares[1]);
            squares[1] < squares[0]
        };
        let colouring = colour(source, |v| leads[v as usize], cheaper_flipped, watch)?;
        let bipartite = matches!(colouring, Colouring::Sides(_));
        let mut sides = match colouring {
            Colouring::Sides(sides) if anchor.is_none() => Some(sides),
            _ => None,
        };
        let arcs: u64 = vertices.iter().map(|&v| degree(v)).sum();
        if sides.is_some() && steps > tuning::ONE_SIDED_STEPS * arcs {
            let mut general = 0;
            for &vertex in &vertices {
                watch.spend(8 + 2 * source.size(vertex))?;
                let lower = source.get(vertex).iter().map(|&v| degree(v).min(degree(vertex)));
                general += lower.sum::<u64>();
            }
            sides = sides.filter(|_| steps <= tuning::ONE_SIDED_STEPS * general);
        }

        let top = degrees.iter().copied().max().unwrap_or(0);
        let key = |vertex: u32| match &sides {
            Some(sides) if sides[vertex as usize] == 1 => 2 * top + 1 - degrees[vertex as usize],
            _ if anchor == Some(vertex) => top + 1,
            _ => degrees[vertex as usize],
        };
        let mut buckets = Lists::default();
        buckets.group(2 * top as usize + 2, vertices.iter().map(|&v| (key(v), v)))?;
        let count = vertices.len() as u32;
        let first_root =
            if sides.is_some() || anchor.is_some() { buckets.span(top + 1).start } else { 0 };
        Ok(Self {
            classes: std::mem::take(buckets.open()),
            roots: first_root as u32..count,
            one_sided: sides.is_some(),
            bipartite,
            degrees,
        })
    }
}
