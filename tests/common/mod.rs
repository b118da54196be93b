//! Oracles written from the definitions, and graphs to try them on.

// Each test file uses a part.
#![allow(dead_code)]

pub mod blocks;
pub mod covers;
pub mod graphs;
pub mod itemsets;

use std::ops::ControlFlow;

use mib::{Graph, Options, Outcome};

/// Two sorted sides.
pub type Pair = (Vec<u32>, Vec<u32>);

pub fn pair(left: &[u32], right: &[u32]) -> Pair {
    let (mut left, mut right) = (left.to_vec(), right.to_vec());
    left.sort_unstable();
    right.sort_unstable();
    (left, right)
}

/// What a complete listing delivers, in its order and orientation.
pub fn listed(graph: &Graph, options: &Options) -> Vec<Pair> {
    let mut all = Vec::new();
    let summary = graph.enumerate(options, |left, right| {
        all.push(pair(left, right));
        ControlFlow::Continue(())
    });
    let summary = summary.unwrap();
    assert_eq!((summary.outcome, summary.delivered), (Outcome::Complete, all.len() as u64));
    all
}

/// All that a cursor gives, as it gives it.
pub fn pulled(mut cursor: mib::Cursor) -> Vec<Pair> {
    let mut all = Vec::new();
    while cursor
        .next(|left, right| (all.push((left.to_vec(), right.to_vec())), true).1)
        .unwrap()
        .is_none()
    {}
    all
}

/// Forgets order and orientation, and numbers columns as vertices. Repeats stay.
pub fn canonical(graph: &Graph, pairs: impl IntoIterator<Item = Pair>) -> Vec<Pair> {
    let shift = graph.row_count().unwrap_or(0);
    let each = |(left, right): Pair| {
        let right: Vec<u32> = right.iter().map(|column| column + shift).collect();
        if left < right { (left, right) } else { (right, left) }
    };
    let mut all: Vec<Pair> = pairs.into_iter().map(each).collect();
    all.sort();
    all
}

pub fn members(set: u32) -> Vec<u32> {
    (0..32).filter(|vertex| set >> vertex & 1 == 1).collect()
}

pub fn masks(graph: &Graph) -> Vec<u32> {
    (0..graph.vertex_count()).map(|v| graph.neighbours(v).iter().map(|u| 1 << u).sum()).collect()
}

/// Every pair of sides that is a biclique and that no vertex can join, in canonical form.
pub fn brute_force(graph: &Graph, induced: bool) -> Vec<Pair> {
    let (edges, everyone) = (masks(graph), (1u32 << graph.vertex_count()) - 1);
    let joined_to =
        |side: u32| members(side).iter().fold(everyone, |all, &v| all & edges[v as usize]);
    let is_side =
        |side: u32| !induced || members(side).iter().all(|&v| edges[v as usize] & side == 0);
    let can_grow = |side: u32, other: u32| {
        members(joined_to(other) & !side).iter().any(|v| is_side(side | 1 << v))
    };
    let mut all = Vec::new();
    for left in (1..=everyone).filter(|&left| is_side(left)) {
        let (possible, mut right) = (joined_to(left), joined_to(left));
        while right != 0 {
            if members(left) < members(right)
                && is_side(right)
                && !can_grow(left, right)
                && !can_grow(right, left)
            {
                all.push((members(left), members(right)));
            }
            right = (right - 1) & possible;
        }
    }
    all.sort();
    all
}

/// A table of a few distinct rows and up to 200 distinct columns, many with twins, and its bicliques
/// in canonical form. Those come from trying every set of rows.
pub fn table_of_twins(random: &mut graphs::Random) -> (Graph, Vec<Pair>) {
    let (kinds, density) = (2 + random.below(8), 0.3 + f64::from(random.below(7)) / 10.0);
    let [tall, wide] = [(); 2].map(|()| [1, 2, 4, 40][random.below(4) as usize]);
    let copies = |random: &mut graphs::Random, most| {
        if random.chance(0.5) { 1 } else { 1 + random.below(most) }
    };
    let rows: Vec<u32> =
        (0..kinds).flat_map(|kind| vec![kind; copies(random, tall) as usize]).collect();
    let mut columns = vec![1];
    for _ in 0..[6, 20, 200][random.below(3) as usize] {
        let pattern: u32 = (0..kinds).map(|kind| u32::from(random.chance(density)) << kind).sum();
        columns.extend(vec![pattern; copies(random, wide) as usize]);
    }
    let cells = rows.iter().flat_map(|kind| columns.iter().map(move |c| (c >> kind & 1) as u8));
    let (cells, mut sizes) = (cells.collect::<Vec<_>>(), [rows.len() as u32, columns.len() as u32]);
    let turned = random.chance(0.5);
    sizes.rotate_left(turned.into());
    let layout = if turned { mib::Layout::ColumnMajor } else { mib::Layout::RowMajor };
    let graph = Graph::from_matrix(sizes[0], sizes[1], &cells, layout).unwrap();
    let closed = (1..1 << kinds).filter_map(|set: u32| {
        let right: Vec<u32> =
            (0..).zip(&columns).filter(|c| c.1 & set == set).map(|c| c.0).collect();
        let left = (0..).zip(&rows).filter(|row| set >> row.1 & 1 == 1).map(|row| row.0).collect();
        let closure = right.iter().fold(u32::MAX, |all, &c| all & columns[c as usize]);
        (closure == set).then_some(if turned { (right, left) } else { (left, right) })
    });
    let all = canonical(&graph, closed);
    (graph, all)
}

/// For graphs beyond brute force: the maximal cliques through each edge of the graph of vertices
/// that fit together, by the textbook recursion.
pub fn by_cliques(graph: &Graph) -> Vec<Pair> {
    type Placed = (u32, bool);
    fn extend(
        fit: &dyn Fn(Placed, Placed) -> bool,
        chosen: Vec<Placed>,
        mut open: Vec<Placed>,
        mut done: Vec<Placed>,
        all: &mut Vec<Pair>,
    ) {
        let fitting = |set: &[Placed], with: Placed| {
            set.iter().copied().filter(|&v| fit(with, v)).collect::<Vec<_>>()
        };
        let Some(&pivot) = open.iter().chain(&done).max_by_key(|&&v| fitting(&open, v).len())
        else {
            let side =
                |which| chosen.iter().filter(|v| v.1 == which).map(|v| v.0).collect::<Vec<_>>();
            return all.push(pair(&side(false), &side(true)));
        };
        for vertex in open.clone().into_iter().filter(|&v| !fit(pivot, v)) {
            extend(
                fit,
                [&chosen[..], &[vertex]].concat(),
                fitting(&open, vertex),
                fitting(&done, vertex),
                all,
            );
            open.retain(|&v| v != vertex);
            done.push(vertex);
        }
    }
    let count = graph.vertex_count();
    let row = |v| (0..count).map(|u| graph.neighbours(v).binary_search(&u).is_ok()).collect();
    let edges: Vec<Vec<bool>> = (0..count).map(row).collect();
    let fit =
        |a: Placed, b: Placed| a.0 != b.0 && edges[a.0 as usize][b.0 as usize] == (a.1 != b.1);
    let mut all = Vec::new();
    for first in 0..count {
        for &second in graph.neighbours(first).iter().filter(|&&second| second > first) {
            let chosen = vec![(first, false), (second, true)];
            let near = graph.neighbours(second).iter().map(|&v| (v, false));
            let near = near.chain(graph.neighbours(first).iter().map(|&v| (v, true)));
            let near = near.filter(|&v| chosen.iter().all(|&with| fit(with, v)));
            let (open, done) = near.partition(|v| v.0 > if v.1 { second } else { first });
            extend(&fit, chosen, open, done, &mut all);
        }
    }
    all.sort();
    all
}

/// A selection among the maximal bicliques.
#[derive(Debug, Clone)]
pub struct Query {
    pub min: [u32; 2],
    pub max: [u32; 2],
    pub contains: Vec<u32>,
}

impl Query {
    pub fn at_least(left: u32, right: u32) -> Self {
        Self { min: [left, right], max: [u32::MAX; 2], contains: Vec::new() }
    }

    pub fn options(&self) -> Options {
        let sized =
            Options::new().min_sizes(self.min[0], self.min[1]).max_sizes(self.max[0], self.max[1]);
        sized.contains(self.contains.clone())
    }

    pub fn fits(&self, left: usize, right: usize) -> bool {
        (self.min[0]..=self.max[0]).contains(&(left as u32))
            && (self.min[1]..=self.max[1]).contains(&(right as u32))
    }

    pub fn filter(&self, graph: &Graph, all: &[Pair]) -> Vec<Pair> {
        let wanted = |(left, right): &&Pair| {
            (self.fits(left.len(), right.len())
                || graph.row_count().is_none() && self.fits(right.len(), left.len()))
                && self.contains.iter().all(|v| left.contains(v) || right.contains(v))
        };
        all.iter().filter(wanted).cloned().collect()
    }
}

/// Holds listing, threads, shards, counts, the largest and samples against `want`.
pub fn check_all_answers(
    graph: &Graph,
    query: &Query,
    options: &Options,
    want: &[Pair],
    seed: u64,
) {
    let got = listed(graph, options);
    assert!(got.iter().all(|(left, right)| query.fits(left.len(), right.len())), "orientation");
    assert_eq!(canonical(graph, got), want, "listing");
    assert_eq!(canonical(graph, listed(graph, &options.clone().threads(3))), want, "threads");
    assert_eq!(graph.count(options).unwrap().total, want.len().into(), "count");
    assert_eq!(
        graph.count(&options.clone().threads(2).memory_budget(1 << 20)).unwrap().total,
        want.len().into()
    );

    if graph.row_count().is_some() {
        let mut itemsets = Vec::from_iter(
            listed(graph, options)
                .into_iter()
                .map(|(left, right)| (vec![left.len() as u32], right)),
        );
        let threads = 1 + seed as u32 % 2;
        let mut pulled = pulled(
            mib::Cursor::itemsets(graph, &options.clone().sorted(true).threads(threads)).unwrap(),
        );
        [&mut itemsets, &mut pulled].into_iter().for_each(|all| all.sort());
        assert_eq!(pulled, itemsets, "itemsets");
    }

    let mut table = std::collections::BTreeMap::new();
    for (left, right) in want {
        let (a, b) = (left.len(), right.len());
        let either = [(a.min(b), a.max(b)), (a.max(b), a.min(b))];
        let sizes = if graph.row_count().is_some() {
            (a, b)
        } else {
            either[usize::from(!query.fits(either[0].0, either[0].1))]
        };
        *table.entry(sizes).or_insert(mib::BigUint::ZERO) += 1u32;
    }
    let by_size = graph.count_by_size(options).unwrap().by_size.into_iter();
    let by_size: Vec<_> =
        by_size.map(|row| ((row.left as usize, row.right as usize), row.count)).collect();
    assert_eq!(by_size, Vec::from_iter(table), "by size");

    let pairs_of = |found: mib::Found| {
        assert_eq!(found.outcome, Outcome::Complete);
        let pairs: Vec<Pair> = found.bicliques.into_iter().map(|b| (b.left, b.right)).collect();
        assert!(pairs.iter().all(|(left, right)| query.fits(left.len(), right.len())));
        let sorted = canonical(graph, pairs.clone());
        assert!(
            sorted.is_sorted_by(|a, b| a < b)
                && sorted.iter().all(|pair| want.binary_search(pair).is_ok())
        );
        pairs
    };
    use mib::Measure::*;
    type Size = fn(usize, usize) -> usize;
    let measures: [(_, Size); 5] = [
        (Edges, |a, b| a * b),
        (Vertices, |a, b| a + b),
        (Balance, usize::min),
        (Left, |a, _| a),
        (Right, |_, b| b),
    ];
    let turn = (seed % 1000) as usize + want.len();
    for (measure, size) in [measures[turn % 5], measures[(turn + 1 + turn / 5 % 4) % 5]] {
        let best_way = |(left, right): &Pair| {
            let ways = [(left.len(), right.len()), (right.len(), left.len())];
            let ways = ways.into_iter().take(if graph.row_count().is_some() { 1 } else { 2 });
            ways.filter(|way| query.fits(way.0, way.1)).map(|way| size(way.0, way.1)).max().unwrap()
        };
        let (top, mut sizes) =
            ([1, 1, 2, 4, 9][turn / 20 % 5], Vec::from_iter(want.iter().map(best_way)));
        sizes.sort_unstable_by(|a, b| b.cmp(a));
        sizes.truncate(top);
        let best = sizes.first().map_or(0, |&best| best as u64);
        for threads in [1, 3] {
            let found = graph.largest(&options.clone().threads(threads), measure, top).unwrap();
            assert_eq!(found.at_most, Some(best));
            let got = pairs_of(found).into_iter().map(|pair| size(pair.0.len(), pair.1.len()));
            assert_eq!(got.collect::<Vec<_>>(), sizes, "largest by {measure:?} on {threads}");
        }
        let hasty = options.clone().timeout(std::time::Duration::from_micros(seed % 200));
        let mut found = graph.largest(&hasty, measure, top).unwrap();
        assert!(found.at_most >= Some(best), "the upper bound by {measure:?}");
        found.outcome = Outcome::Complete;
        pairs_of(found);
    }
    // Where all ranks are drawn, this shows that each leads to a biclique of its own.
    assert_eq!(
        pairs_of(graph.sample(options, 500, seed, false).unwrap()).len(),
        want.len().min(500),
        "sample"
    );
}

/// The shards are disjoint and complete, and each counts what it lists, on any number of threads.
pub fn check_shards(graph: &Graph, options: &Options, want: &[Pair], count: u32) {
    let mut union = Vec::new();
    for index in 0..count {
        let shard = options.clone().shard(index, count);
        let part = listed(graph, &shard);
        assert_eq!(graph.count(&shard).unwrap().total, part.len().into(), "count of shard {index}");
        if index < 2 {
            assert_eq!(
                canonical(graph, listed(graph, &shard.threads(2))),
                canonical(graph, part.clone())
            );
        }
        union.extend(part);
    }
    assert_eq!(canonical(graph, union), want, "{count} shards");
}
