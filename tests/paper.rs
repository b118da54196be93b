//! The figures and examples of the paper.

mod common;

use std::ops::ControlFlow;
use std::time::Duration;

use common::*;
use mib::{Algorithm, BigUint, Error, Generator, Graph, Options};

#[test]
fn table_1() {
    let rows = [
        (909, 91, 0, 0.05, 3717.8),
        (909, 91, 20, 0.05, 16631.0),
        (500, 500, 0, 0.05, 50424.4),
        (300, 300, 10, 0.05, 962305.8),
        (300, 300, 0, 0.10, 86239.0),
        (150, 150, 5, 0.10, 185760.4),
    ];
    for (left, right, transversal, density, mean) in rows {
        let count = |seed| {
            let mut generator = Generator::new(left, right, transversal, density);
            generator.seed = seed;
            generator.generate().unwrap().count(&Options::new()).unwrap().total
        };
        let total: BigUint = [22522, 69209, 93577, 51386, 98111].map(count).into_iter().sum();
        assert_eq!(f64::from(u32::try_from(total).unwrap()) / 5.0, mean);
    }
}

#[test]
fn the_generator_honours_its_transversal_settings() {
    let mut generator = Generator::new(200, 200, 10, 0.02);
    (generator.oct_matching, generator.cross_density, generator.oct_cv) = (true, Some(0.5), 0.0);
    let graph = generator.generate().unwrap();
    assert_eq!(graph.get_oct().unwrap().vertices, Vec::from_iter(400..410));
    for vertex in 400..410 {
        let (inside, across): (Vec<u32>, Vec<u32>) =
            graph.neighbours(vertex).iter().partition(|&&v| v >= 400);
        assert!(inside == [vertex ^ 1] && (150..250).contains(&across.len()));
    }
    generator.transversal = 9;
    assert!(generator.generate().unwrap_err().to_string().contains('9'));
    assert!(Generator::new(1, 1, 0, 1.5).generate().unwrap_err().to_string().contains("1.5"));
}

#[test]
fn lex_mib_finds_what_dias_misses() {
    let graph =
        Graph::new(6, &[[0, 2], [1, 2], [1, 5], [2, 4], [2, 5], [3, 4], [3, 5], [4, 5]]).unwrap();
    let got = listed(&graph, &Options::new().algorithm(Algorithm::LexMib));
    assert!(got.contains(&pair(&[1, 3], &[5])));
    assert_eq!(canonical(&graph, got), brute_force(&graph, true));
}

fn by_oct_mib(graph: &Graph, options: Options) -> Vec<Pair> {
    canonical(graph, listed(graph, &options.algorithm(Algorithm::OctMib)))
}

/// The counterexample of `docs/paper.md`. The transversal is `{0, 1, 2} × {3, 4, 5}`, and each of its
/// sides has three more vertices that fit the other side but clash with some of its own.
#[test]
fn oct_mib_finds_a_biclique_inside_the_transversal() {
    let mut edges: Vec<_> = (0..3).flat_map(|a| (3..6).map(move |b| [a, b])).collect();
    for (own, other, [x, y, z]) in [(0, 3, [6, 7, 8]), (3, 0, [9, 10, 11])] {
        edges.extend([x, y, z].iter().flat_map(|&v| (other..other + 3).map(move |u| [v, u])));
        edges.extend([[x, z], [own + 1, x], [own + 2, y], [own + 2, z]]);
    }
    let mut graph = Graph::new(12, &edges).unwrap();
    graph.set_oct(&[0, 1, 2, 3, 4, 5]).unwrap();
    let got = by_oct_mib(&graph, Options::new());
    assert!(got.contains(&pair(&[0, 1, 2], &[3, 4, 5])));
    assert_eq!((got.len(), got), (19, brute_force(&graph, true)));
}

/// The transversal is a star, so it has two maximal independent sets but 2^60 subsets of leaves. All
/// leaves share the ends of one edge, and each vertex of the star has a triangle of its own.
#[test]
fn oct_mib_keeps_its_bound_on_a_wide_transversal() {
    const STAR: u32 = 61;
    let mut edges = vec![[STAR, STAR + 1]];
    edges.extend((1..STAR).flat_map(|leaf| [[leaf, 0], [leaf, STAR], [leaf, STAR + 1]]));
    for (vertex, ear) in (0..STAR).zip((STAR + 2..).step_by(2)) {
        edges.extend([[vertex, ear], [vertex, ear + 1], [ear, ear + 1]]);
    }
    let mut graph = Graph::new(3 * STAR + 2, &edges).unwrap();
    graph.set_oct(&Vec::from_iter(0..STAR)).unwrap();
    let patient = Options::new().timeout(Duration::from_secs(60));
    assert_eq!(by_oct_mib(&graph, patient), by_cliques(&graph));
}

#[test]
fn oct_mib_reports_its_phases() {
    let mut generator = Generator::new(40, 40, 6, 0.1);
    generator.oct_matching = true;
    let count =
        generator.generate().unwrap().count(&Options::new().algorithm(Algorithm::OctMib)).unwrap();
    let names: Vec<_> = count.phases.iter().map(|phase| phase.name).collect();
    assert_eq!(names, ["bipartite", "transversal", "initialisation", "expansion"]);
    assert_eq!(count.total, count.phases.iter().map(|phase| phase.bicliques).sum::<u64>().into());
    assert_eq!(count.phases[1].independent_sets, 8);
    assert!([0, 2, 3].iter().all(|&phase| count.phases[phase].bicliques > 0));
}

#[test]
fn mcb_names_an_edge_in_its_set() {
    let graph = Graph::new(4, &[[0, 1], [1, 2], [2, 3]]).unwrap();
    match graph.crossing(&[0, 2, 3], &Options::new(), |_, _| ControlFlow::Continue(())) {
        Err(Error::NotIndependent(edge)) => assert_eq!(edge.vertices(), [2, 3]),
        other => panic!("{other:?}"),
    }
}
