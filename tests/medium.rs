//! Graphs large enough for wide masks, matrices of several words and lists, against an oracle.

mod common;

use common::graphs::{Random, blocks, graph_where, with_twins};
use common::*;
use mib::{Algorithm, Graph, Options};

fn check(graph: &Graph, seed: u64) {
    let all = by_cliques(graph);
    let (left, right) = &all[seed as usize * 7919 % all.len()];
    let queries = [
        Query::at_least(1, 1),
        Query::at_least(2, 2),
        Query::at_least(3, 5),
        Query { max: [2, 9], ..Query::at_least(1, 4) },
        Query { max: [2, 2], ..Query::at_least(1, 1) },
        Query { contains: vec![left[0]], ..Query::at_least(1, 1) },
        Query { contains: vec![left[0], right[0]], ..Query::at_least(2, 1) },
    ];
    for query in &queries {
        check_all_answers(graph, query, &query.options(), &query.filter(graph, &all), seed);
    }
    check_shards(graph, &Options::new(), &all, 5);
}

fn check_blocks(sizes: &[u32], density: impl Fn(usize, usize) -> f64) {
    for seed in 0..2 {
        let random = &mut Random(seed);
        let graph = blocks(sizes, &density, random);
        let graph = with_twins(&graph, graph.vertex_count() * (10 + seed as u32) / 10, random);
        check(&graph, seed);
        if graph.vertex_count() <= 140 {
            check(&beside_a_ring(&graph), seed);
        }
    }
}

/// A small graph is searched as bits. With a separate part that no bound here peels, it is lists.
fn beside_a_ring(graph: &Graph) -> Graph {
    let count = graph.vertex_count();
    graph_where(count + 130, |a, b| match a < count {
        true => graph.neighbours(a).contains(&b),
        false => [1, 3, 127, 129].contains(&(b - a)),
    })
}

#[test]
fn closures_around_every_width() {
    for columns in
        [8, 16, 32, 64, 128, 256, 512].into_iter().flat_map(|width| width - 1..=width + 1)
    {
        // Distinct patterns over the rows, so that no columns merge and the first row has them all.
        let pattern = |column: u32| (column * 421 + 5) % 1024 * 2 + 1;
        let edges =
            (0..columns).flat_map(|c| members(pattern(c)).into_iter().map(move |row| [row, c]));
        let graph = Graph::new_two_mode(11, columns, &edges.collect::<Vec<_>>()).unwrap();
        let want = canonical(&graph, listed(&graph, &Options::new().algorithm(Algorithm::Imbea)));
        check_all_answers(&graph, &Query::at_least(1, 1), &Options::new(), &want, columns.into());
    }
}

/// A root counts its mates in runs of 512. Some rows and columns here hold or repeat ones of another run.
#[test]
fn mates_in_several_runs() {
    let random = &mut Random(1);
    let mut edges = Vec::from_iter((0..16_000).map(|_| [random.below(1100), random.below(1100)]));
    for at in 0..edges.len() {
        let [row, column] = edges[at];
        edges.extend((row < 60).then_some([1070 + row, column]));
        edges.extend((column < 60).then_some([row, 1070 + column]));
    }
    let graph = Graph::new_two_mode(1130, 1130, &edges).unwrap();
    let all = canonical(&graph, listed(&graph, &Options::new().algorithm(Algorithm::Imbea)));
    for query in [Query::at_least(1, 1), Query::at_least(2, 3), Query::at_least(9, 2)] {
        let want = query.filter(&graph, &all);
        assert!(!want.is_empty());
        assert_eq!(canonical(&graph, listed(&graph, &query.options())), want);
    }
}

/// Baskets of a few popular items and many rare ones. Items come in pairs that are mostly bought together, and many rows
/// and items hang on by one edge.
#[test]
fn skewed_tables_with_a_fringe() {
    for seed in 0..3 {
        let (random, mut edges) = (&mut Random(seed), Vec::new());
        for row in 0..3000 {
            for _ in 0..=random.below(6) {
                let pair = 3000f64.powf(f64::from(random.below(10_000)) / 1e4) as u32;
                let items = [2 * pair, 2 * pair + 1].into_iter();
                edges.extend(items.filter(|_| random.chance(0.85)).map(|item| [row, item]));
            }
        }
        let graph = Graph::new_two_mode(3000, 6000, &edges).unwrap();
        let all = canonical(&graph, listed(&graph, &Options::new().algorithm(Algorithm::Imbea)));
        for query in [Query::at_least(1, 1), Query::at_least(3, 2), Query::at_least(1, 4)] {
            let want = query.filter(&graph, &all);
            assert!(canonical(&graph, listed(&graph, &query.options())) == want, "seed {seed}");
        }
        check_shards(&graph, &Options::new(), &all, 5);
    }
}

#[test]
fn dense_and_sparse_bipartite() {
    check_blocks(&[14, 150], |a, b| if a == b { 0.0 } else { 0.4 });
    check_blocks(&[3, 200, 400], |a, b| match (a, b) {
        (0, 2) => 0.5,
        (1, 2) => 0.012,
        _ => 0.0,
    });
}

#[test]
fn bipartite_with_hubs_on_both_sides() {
    check_blocks(&[2, 300, 2, 300], |a, b| match (a, b) {
        (0, 3) | (1, 2) => 0.8,
        (1, 3) => 0.006,
        _ => 0.0,
    });
}

#[test]
fn nearly_bipartite() {
    check_blocks(&[70, 70, 4], |a, b| if a == b && a < 2 { 0.0 } else { 0.14 });
    check_blocks(&[20, 200, 3], |a, b| if a == b && a < 2 { 0.0 } else { 0.08 });
}

/// Up to 64 candidates under a root, and more trials than one level of a sweep holds.
#[test]
fn dense_closures_beside_odd_vertices() {
    check_blocks(&[75, 60, 2], |a, b| if a == b && a < 2 { 0.0 } else { 0.27 });
}

#[test]
fn general_of_every_density() {
    for (count, density) in [(300, 0.03), (120, 0.12), (50, 0.4), (70, 0.85)] {
        check_blocks(&[count], |_, _| density);
    }
}

#[test]
fn hubs_over_cliques_and_over_few_conflicts() {
    check_blocks(&[4, 70, 70, 6], |a, b| match (a, b) {
        (0, 0) => 0.2,
        (0, _) => 0.8,
        _ if a == b => 0.99,
        _ => 0.97,
    });
    check_blocks(&[5, 260], |a, b| match (a, b) {
        (0, 0) => 0.2,
        (0, 1) => 0.7,
        _ => 0.0003,
    });
}

#[test]
fn nearly_complete_bipartite_with_conflicts() {
    check_blocks(&[25, 25], |a, b| if a == b { 0.006 } else { 0.985 });
}

#[test]
fn the_largest_is_the_same_every_time() {
    let graph = blocks(&[150, 150], |a, b| if a == b { 0.0 } else { 0.3 }, &mut Random(1));
    let largest = || graph.largest(&Options::new(), mib::Measure::Edges, 5).unwrap().bicliques;
    assert_eq!(largest(), largest());
}

/// Products are written in blocks that share their text, on either side and of any length.
#[cfg(feature = "formats")]
#[test]
fn a_listing_is_written_like_each_of_its_lines() {
    use mib::{Lines, Output};
    for (centres, labels) in [(1, "v"), (20, "v"), (2, "a rather long label "), (2, "-")] {
        // Twin centres around triangles, and leaves that are in every star.
        let is_edge = |a: u32, b: u32| (a < centres) != (b < centres) || a >= 30 && a / 3 == b / 3;
        let graph = common::graphs::graph_where(54, |a, b| is_edge(a.min(b), a.max(b)));
        let graph = graph.with_labels((0..54).map(|v| format!("{labels}{v}"))).unwrap();
        for output in [Output::Text, Output::Csv, Output::Jsonl] {
            for least in [[1, 1], [1, 12], [12, 1]] {
                let options = Options::new().threads(1).min_sizes(least[0], least[1]);
                let (lines, mut want, mut got) =
                    (Lines::new(&graph, output).unwrap(), vec![], vec![]);
                let summary = lines.write(&options, &mut got).unwrap();
                let listed = graph.enumerate(&options, |left, right| {
                    lines.append(left, right, &mut want).unwrap();
                    std::ops::ControlFlow::Continue(())
                });
                assert_eq!(summary.delivered, listed.unwrap().delivered);
                assert!(summary.delivered >= 6561);
                assert!(
                    got.strip_prefix(b"left,right\n").unwrap_or(&got) == want,
                    "{output:?} {least:?}"
                );
            }
        }
    }
}
