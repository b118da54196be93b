//! Blocks that are planted in noise are found, and nothing else is.

mod common;

use std::collections::BTreeSet;

use common::Query;
use common::blocks::{Cells, cells_of, check};
use common::graphs::{Random, graph_where};
use mib::{Biclique, Blocks, Goal, Graph, Options};

/// A table of 300 by 200 whose first columns have their own density, with blocks of 0.85. Neighbours overlap.
fn table(count: u32, popular: f64) -> (Graph, Vec<Biclique>) {
    let planted = (0..count).map(|at| Biclique {
        left: Vec::from_iter(35 * at..35 * at + 45),
        right: Vec::from_iter(20 + 20 * at..45 + 20 * at),
    });
    let (planted, random) = (Vec::from_iter(planted), &mut Random(1));
    let mut is_edge = |&[row, column]: &[u32; 2]| {
        let is_inside =
            planted.iter().any(|one| one.left.contains(&row) && one.right.contains(&column));
        random.chance(if is_inside {
            0.85
        } else if column < 4 {
            popular
        } else {
            0.06
        })
    };
    let edges =
        Vec::from_iter((0..300 * 200).map(|cell| [cell / 200, cell % 200]).filter(&mut is_edge));
    (Graph::new_two_mode(300, 200, &edges).unwrap(), planted)
}

fn assert_recovered(graph: &Graph, planted: &[Biclique], found: &Blocks) {
    assert_eq!(found.blocks.len(), planted.len());
    for cells in planted.iter().map(|one| cells_of(graph, one)) {
        let is_alike = |other: Cells| 20 * (&other & &cells).len() >= 19 * (&other | &cells).len();
        assert!(
            found.blocks.iter().any(|block| is_alike(cells_of(graph, &block.sides))),
            "{found:?}"
        );
    }
}

#[test]
fn planted_blocks_are_found_and_popular_columns_are_not() {
    for count in [0, 5] {
        for (goal, threads) in
            [(Goal::Surprise, 1), (Goal::Surprise, 3), (Goal::Errors, 1), (Goal::Errors, 2)]
        {
            // By errors, popular columns do make blocks.
            let (graph, planted) = table(count, if goal == Goal::Surprise { 0.45 } else { 0.06 });
            let found = graph.blocks(&Options::new().threads(threads), goal, None).unwrap();
            check(&graph, &Query::at_least(1, 1), 0.5, &found);
            assert_recovered(&graph, &planted, &found);
        }
    }
}

#[test]
fn a_block_that_makes_up_the_degrees_of_its_vertices_is_found() {
    let graph = mib::Reader::new().read("data/noisy.csv").unwrap().graph;
    for seed in 0..20 {
        assert_eq!(
            graph.blocks(&Options::new().seed(seed), Goal::Surprise, None).unwrap().blocks.len(),
            3
        );
    }
}

#[test]
fn a_vertex_of_many_full_blocks_is_missing_from_none() {
    for random in &mut Vec::from_iter((0..40).map(Random)) {
        let planted = Vec::from_iter((0..10).map(|_| {
            let share = f64::from(10 + random.below(10)) / 100.0;
            let mut some = |all| Vec::from_iter((0..all).filter(|_| random.chance(share)));
            Biclique { left: some(400), right: some(300) }
        }));
        let cells = planted.iter().flat_map(|one| {
            one.left.iter().flat_map(|&row| one.right.iter().map(move |&column| [row, column]))
        });
        let graph = Graph::new_two_mode(400, 300, &Vec::from_iter(cells)).unwrap();
        let found = graph.blocks(&Options::new().threads(1), Goal::Surprise, None).unwrap();
        assert_eq!((found.blocks.len(), found.missed, found.gaps), (10, 0, 0));
    }
}

#[test]
fn what_two_blocks_share_is_no_third() {
    let planted = [(0..60, 0..80), (60..110, 50..130)]
        .map(|(left, right)| Biclique { left: left.collect(), right: right.collect() });
    for seed in 0..20 {
        let random = &mut Random(seed);
        let edges = (0..400 * 400).map(|cell| [cell / 400, cell % 400]).filter(|[row, column]| {
            let holds = |one: &Biclique| one.left.contains(row) && one.right.contains(column);
            random.chance(if planted.iter().any(holds) { 0.8 } else { 0.2 })
        });
        let graph = Graph::new_two_mode(400, 400, &Vec::from_iter(edges)).unwrap();
        let found = graph.blocks(&Options::new().threads(1), Goal::Surprise, None).unwrap();
        assert_recovered(&graph, &planted, &found);
    }
}

#[test]
fn a_seed_fixes_the_answer() {
    let graph = table(5, 0.45).0;
    for goal in [Goal::Surprise, Goal::Errors] {
        let [first, second] =
            [(); 2].map(|()| graph.blocks(&Options::new().seed(7), goal, None).unwrap().blocks);
        assert_eq!(first, second);
    }
}

#[test]
fn what_is_asked_of_a_block_holds() {
    let (graph, planted) = table(5, 0.06);
    let around = Query { contains: vec![15, 300 + 22], ..Query::at_least(1, 1) };
    let small = Query { max: [20, 10], ..Query::at_least(5, 5) };
    for goal in [Goal::Surprise, Goal::Errors] {
        let found = graph.blocks(&around.options(), goal, Some(1)).unwrap();
        check(&graph, &around, 0.5, &found);
        assert_recovered(&graph, &planted[..1], &found);
        for (query, density) in [(&small, 0.5), (&Query::at_least(3, 3), 0.95)] {
            let found = graph.blocks(&query.options().min_density(density), goal, None).unwrap();
            check(&graph, query, density, &found);
            assert!(found.blocks.len() >= 5, "{goal:?} {query:?}");
        }
    }
}

#[test]
fn edges_inside_a_side_count_against_a_block() {
    // Groups of 20: the first four make two blocks, and the next two make one community.
    let random = &mut Random(1);
    let graph = graph_where(400, |a, b| {
        random.chance(match [a / 20, b / 20] {
            [0, 1] | [2, 3] => 0.85,
            [4..6, 4..6] => 1.0,
            _ => 0.03,
        })
    });
    let group = |at: u32| Vec::from_iter(20 * at..20 * at + 20);
    let planted = [0, 2].map(|at| Biclique { left: group(at), right: group(at + 1) });
    for goal in [Goal::Surprise, Goal::Errors] {
        let query = Query::at_least(8, 8);
        let found = graph.blocks(&query.options(), goal, None).unwrap();
        check(&graph, &query, 0.5, &found);
        assert_recovered(&graph, &planted, &found);
        let found = graph.blocks(&query.options().non_induced(true), goal, None).unwrap();
        check(&graph, &query, 0.5, &found);
        assert!(found.blocks.iter().any(|block| (80..120).contains(&block.sides.left[0])));
    }
}

/// A number below `count`. The higher the `power`, the likelier are small ones.
fn skewed(random: &mut Random, count: u32, power: i32) -> u32 {
    let share = f64::from(random.below(1 << 30)) / f64::from(1 << 30);
    (f64::from(count) * share.powi(power)) as u32
}

/// A sparse table with popular rows and columns, and twelve blocks of 0.6 on rare ones.
fn sparse_table(seed: u64) -> (Graph, Vec<Biclique>) {
    let (random, [rows, columns]) = (&mut Random(seed), [20_000, 5_000]);
    let mut edges =
        Vec::from_iter((0..100_000).map(|_| [skewed(random, rows, 2), skewed(random, columns, 4)]));
    let planted = Vec::from_iter((0..12).map(|_| {
        let mut some = |least: u32, all: u32| {
            let count = least + random.below(2 * least);
            Vec::from_iter(BTreeSet::from_iter((0..count).map(|_| all / 2 + random.below(all / 2))))
        };
        Biclique { left: some(40, rows), right: some(10, columns) }
    }));
    for Biclique { left, right } in &planted {
        let cells = left.iter().flat_map(|&row| right.iter().map(move |&column| [row, column]));
        edges.extend(cells.filter(|_| random.chance(0.6)));
    }
    (Graph::new_two_mode(rows, columns, &edges).unwrap(), planted)
}

#[test]
fn blocks_that_share_a_vertex_of_a_sparse_table_stay_apart() {
    for (graph, planted) in (0..8).map(sparse_table) {
        let found = graph.blocks(&Options::new().threads(1), Goal::Surprise, None).unwrap();
        assert_recovered(&graph, &planted, &found);
    }
}

#[test]
fn the_hubs_of_communities_do_not_keep_small_blocks_from_being_found() {
    let (random, [rows, columns], mut edges) = (&mut Random(1), [20_000, 5_000], Vec::new());
    let planted = Vec::from_iter((1..=10).map(|end| Biclique {
        left: Vec::from_iter(end * rows - 15..end * rows),
        right: Vec::from_iter(end * columns - 8..end * columns),
    }));
    for (at, Biclique { left, right }) in (0..).zip(&planted) {
        edges.extend((0..100_000).map(|_| {
            [at * rows + skewed(random, rows, 2), at * columns + skewed(random, columns, 6)]
        }));
        edges.extend(left.iter().flat_map(|&row| right.iter().map(move |&column| [row, column])));
    }
    let graph = Graph::new_two_mode(10 * rows, 10 * columns, &edges).unwrap();
    let found = graph.blocks(&Options::new().threads(1), Goal::Surprise, None).unwrap();
    assert!(planted.iter().all(|one| found.blocks.iter().any(|block| block.sides == *one)));
}
