//! The figures and examples of the paper.

mod common;

use std::ops::ControlFlow;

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

/// The leaves 2 and 5 lie in different sides of the bipartite part, and neither side is whole.
#[test]
fn oct_mib_finds_what_the_three_rounds_miss() {
    let mut graph =
        Graph::new(6, &[[0, 1], [1, 2], [1, 3], [1, 4], [1, 5], [2, 3], [4, 5]]).unwrap();
    graph.set_oct(&[0, 1]).unwrap();
    let got = canonical(&graph, listed(&graph, &Options::new().algorithm(Algorithm::OctMib)));
    assert!(got.contains(&pair(&[0, 2, 5], &[1])));
    assert_eq!(got, brute_force(&graph, true));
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
