//! Families with known answers that break naive searches, run on a stack of 128 KB.
//! A debug build takes smaller members.

mod common;

use std::ops::ControlFlow;
use std::time::Duration;

use common::graphs::{Random, blocks, crown, graph_where, windmill};
use mib::{BigUint, Graph, Layout, Measure, Options, Outcome};

fn sized(release: u32, debug: u32) -> u32 {
    if cfg!(debug_assertions) { debug } else { release }
}

fn on_small_stack<T: Send>(run: impl FnOnce() -> T + Send) -> T {
    let builder = std::thread::Builder::new().stack_size(128 << 10);
    std::thread::scope(|scope| builder.spawn_scoped(scope, run).unwrap().join().unwrap())
}

fn assert_count(graph: &Graph, want: u32) {
    on_small_stack(|| {
        let summary = graph.enumerate(&Options::new(), |_, _| ControlFlow::Continue(())).unwrap();
        assert_eq!((summary.outcome, summary.delivered), (Outcome::Complete, want.into()));
        assert_eq!(graph.count(&Options::new()).unwrap().total, want.into());
        assert_eq!(graph.count(&Options::new().threads(2)).unwrap().total, want.into());
    });
}

fn graph_of(count: u32, edges: impl Iterator<Item = [u32; 2]>) -> Graph {
    Graph::new(count, &edges.collect::<Vec<_>>()).unwrap()
}

fn power(exponent: u32) -> BigUint {
    BigUint::from(1u32) << exponent
}

#[test]
fn star() {
    let leaves = sized(1_000_000, 10_000);
    assert_count(&graph_of(leaves + 1, (1..=leaves).map(|leaf| [0, leaf])), 1);
}

#[test]
fn path() {
    let count = sized(1_000_000, 10_000);
    assert_count(&graph_of(count, (1..count).map(|v| [v - 1, v])), count - 2);
}

#[test]
fn complete_bipartite() {
    let side = sized(2000, 200);
    assert_count(&graph_where(2 * side, |a, b| a < side && b >= side), 1);
}

#[test]
fn complete() {
    let count = sized(1000, 100);
    assert_count(&graph_where(count, |_, _| true), count * (count - 1) / 2);
}

#[test]
fn matching_with_an_apex() {
    let pairs = sized(100_000, 1000);
    assert_count(
        &graph_of(2 * pairs + 1, (0..pairs).flat_map(|i| [[i, pairs + i], [i, 2 * pairs]])),
        pairs + 1,
    );
}

#[test]
fn matching_with_an_apex_on_each_side() {
    let pairs = sized(100_000, 1000);
    let edges =
        (0..pairs).flat_map(|i| [[i, pairs + i], [i, 2 * pairs], [pairs + i, 2 * pairs + 1]]);
    assert_count(&graph_of(2 * pairs + 2, edges), 2 * pairs + 2);
}

/// Each triangle's centre has the hub in every star, and must not look through the hub's list.
#[test]
fn triangles_on_a_hub() {
    let count = sized(200_000, 1000);
    let triangle = |i: u32| [[3 * i, 3 * i + 1], [3 * i + 1, 3 * i + 2], [3 * i, 3 * i + 2]];
    let edges = (0..count).flat_map(|i| triangle(i).into_iter().chain([[3 * i, 3 * count]]));
    assert_count(&graph_of(3 * count + 1, edges), 3 * count + 1);
}

#[test]
fn a_dense_table_with_far_more_columns_than_any_row_has() {
    let graph = blocks(&[40, 1500], |a, b| if a == b { 0.0 } else { 0.12 }, &mut Random(2));
    let want = common::listed(&graph, &Options::new().algorithm(mib::Algorithm::Imbea));
    assert_count(&graph, want.len() as u32);
}

#[test]
fn half_graph() {
    let side = sized(3000, 300);
    assert_count(&graph_where(2 * side, |a, b| a < side && b >= side + a), side);
}

#[test]
fn crown_and_windmill() {
    assert_count(&crown(21), (1 << 21) - 2);
    assert_count(&windmill(20), (1 << 20) + 20);
}

#[test]
fn counts_beyond_listing() {
    let count =
        |graph: &Graph, options: Options| on_small_stack(|| graph.count(&options).unwrap().total);
    assert_eq!(count(&windmill(200), Options::new()), power(200) + 200u32);
    assert_eq!(count(&windmill(2000), Options::new().min_sizes(1, 2)), power(2000));
    assert_eq!(count(&windmill(200), Options::new().max_sizes(1, 199)), 200u32.into());
    assert_eq!(count(&windmill(200), Options::new().contains([1])), power(199) + 1u32);
    assert_eq!(count(&crown(100), Options::new()), power(100) - 2u32);
    assert_eq!(count(&crown(100), Options::new().min_sizes(2, 2)), power(100) - 202u32);
    assert_eq!(
        count(&graph_where(80, |_, _| true), Options::new().non_induced(true)),
        power(79) - 1u32
    );
    let shards = (0..5).map(|index| count(&windmill(300), Options::new().shard(index, 5)));
    assert_eq!(shards.sum::<BigUint>(), power(300) + 300u32);

    // An odd vertex on two adjacent ones adds itself with each, and spoils none of the crown's.
    let base = crown(70);
    let odd = graph_where(141, |a, b| {
        if b == 140 { a == 0 || a == 71 } else { base.neighbours(a).contains(&b) }
    });
    assert_eq!(count(&odd, Options::new().min_sizes(2, 2)), power(70) - 142u32);
}

/// The stars of a wheel's hub are the maximal independent sets of its rim: the Perrin numbers.
#[test]
fn wheel() {
    let wheel = |rim: u32| graph_of(rim + 1, (0..rim).flat_map(|v| [[v, (v + 1) % rim], [v, rim]]));
    let mut perrin = [3u32, 0, 2].map(BigUint::from);
    (0..2000)
        .for_each(|_| perrin = [perrin[1].clone(), perrin[2].clone(), &perrin[0] + &perrin[1]]);
    on_small_stack(|| {
        assert_eq!(wheel(2000).count(&Options::new()).unwrap().total, &perrin[0] + 2000u32);
        let largest = wheel(2001).largest(&Options::new(), Measure::Edges, 1).unwrap().bicliques;
        assert_eq!(largest[0].left.len() * largest[0].right.len(), 1000);
        let first = wheel(sized(200_000, 5000))
            .enumerate(&Options::new().limit(1000), |_, _| ControlFlow::Continue(()));
        assert_eq!(first.unwrap().outcome, Outcome::LimitReached);
    });
}

/// The missing edges are a perfect matching and more, so no biclique has more vertices than a side.
#[test]
fn the_most_vertices_of_a_dense_table() {
    let (side, random) = (sized(400, 150), &mut Random(1));
    let cells = (0..side * side)
        .map(|cell| cell / side != cell % side && (cell < side || random.chance(0.97)));
    let graph =
        Graph::from_matrix(side, side, &Vec::from_iter(cells.map(u8::from)), Layout::RowMajor)
            .unwrap();
    assert_eq!(
        graph.largest(&Options::new(), Measure::Vertices, 1).unwrap().at_most,
        Some(side.into())
    );
}

/// In these graphs a search that looks beyond the maxima does not end.
#[test]
fn maxima_end_the_search_early() {
    let ask = |graph: &Graph, [left, right]: [u32; 2]| {
        let options = Options::new().max_sizes(left, right).timeout(Duration::from_secs(60));
        let listed = graph.enumerate(&options, |_, _| ControlFlow::Continue(())).unwrap();
        let counted = graph.count(&options).unwrap();
        assert_eq!([listed.outcome, counted.outcome], [Outcome::Complete; 2]);
        assert_eq!(counted.total, listed.delivered.into());
        listed.delivered
    };
    let random = &mut Random(1);

    // A few items are in most rows, and the others in so few that the table is sparse.
    let (rows, items) = (3000, 3000);
    let cells = (0..rows * items).map(|cell| match (cell / items, cell % items) {
        (_, ..50) => random.chance(0.9),
        (row, item) => row == item,
    });
    let cells = Vec::from_iter(cells.map(u8::from));
    // Any one, two or three common items are a closed set. A rare one brings its whole row.
    for (layout, max) in [(Layout::RowMajor, [u32::MAX, 3]), (Layout::ColumnMajor, [3, u32::MAX])] {
        let table = Graph::from_matrix(rows, items, &cells, layout).unwrap();
        assert_eq!(ask(&table, max), 50 + 1225 + 19_600);
    }

    // All stars of the hub are large, and its neighbours' conflicts do not fall apart.
    for leaves in [300, 1200] {
        let rim = graph_where(leaves, |_, _| random.chance(8.0 / f64::from(leaves)));
        let hub = graph_where(leaves + 1, |a, b| b == leaves || rim.neighbours(a).contains(&b));
        let mut small = common::listed(&rim, &Options::new());
        small.retain(|(left, right)| left.len().max(right.len()) <= 3);
        assert!(!small.is_empty());
        assert_eq!(ask(&hub, [3, 3]), small.len() as u64);
    }
}

#[test]
fn bounds_prune_what_cannot_be_listed() {
    let listed = |options: Options| common::listed(&windmill(300), &options).len();
    assert_eq!(listed(Options::new().max_sizes(5, 299)), 300);
    assert_eq!(listed(Options::new().min_sizes(1, 301)), 0);

    let random = &mut Random(1);
    for _ in 0..3 {
        let dense = blocks(&[45, 45], |a, b| if a == b { 0.03 } else { 0.945 }, random);
        let all = dense.count_by_size(&Options::new()).unwrap().by_size;
        let stars = all.iter().filter(|row| row.left == 1 && row.right <= 20).map(|row| &row.count);
        let got = common::listed(&dense, &Options::new().max_sizes(1, 20)).len();
        assert_eq!(stars.sum::<BigUint>(), got.into());
    }

    let planted = |cell: u32| (cell / 5000).is_multiple_of(5) && cell.is_multiple_of(50);
    let cells: Vec<u8> =
        (0..500 * 5000).map(|cell| u8::from(planted(cell) || random.chance(0.1))).collect();
    let graph = Graph::from_matrix(500, 5000, &cells, Layout::RowMajor).unwrap();
    let block = ((0..500).step_by(5).collect(), (0..5000).step_by(50).collect());
    assert_eq!(common::listed(&graph, &Options::new().min_sizes(100, 100)), [block]);

    // One short search of the whole graph settles the edges that a cover would try one by one.
    for (least, covered) in [(100, 10_000), (101, 0)] {
        let cover = graph.cover(&Options::new().min_sizes(least, least), Some(10)).unwrap();
        assert!(cover.covered == covered && cover.is_full() && !cover.is_minimum(), "{least}");
    }
}
