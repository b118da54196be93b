//! Estimates against counts that are known, with fixed numbers of samples.

mod common;

use common::graphs::{Random, blocks, graph_where, windmill};
use mib::{Graph, Magnitude, Options};

fn log10_of_count(graph: &Graph, options: &Options) -> f64 {
    graph.count(options).unwrap().total.to_string().parse::<f64>().unwrap().log10()
}

/// Hubs over a sparse graph, a general one, and two tables.
fn graphs() -> [(Graph, Options); 5] {
    let random = &mut Random(7);
    let hubs = blocks(&[3, 90], |a, _| if a == 0 { 0.9 } else { 0.05 }, random);
    let table = |sizes: [u32; 2], density, random: &mut Random| {
        blocks(&sizes, |a, b| if a == b { 0.0 } else { density }, random)
    };
    [
        (hubs.clone(), Options::new()),
        (hubs, Options::new().min_sizes(1, 34)),
        (blocks(&[130], |_, _| 0.3, random), Options::new().min_sizes(2, 2)),
        (table([400, 400], 0.1, random), Options::new()),
        (table([40, 400], 0.5, random), Options::new().min_sizes(6, 12).non_induced(true)),
    ]
}

#[test]
fn the_interval_holds_the_count_about_nine_times_in_ten() {
    let (mut held, mut tried) = (0, 0);
    for (graph, options) in graphs() {
        let count = log10_of_count(&graph, &options);
        assert!(count > 3.0);
        for seed in 0..24 {
            let estimate = graph.estimate(&options, seed, Some(12)).unwrap();
            assert!(estimate.exact.is_none() && estimate.samples == 12);
            let error = (estimate.value.log10 - count).abs();
            assert!(error < 0.3 || !estimate.is_reliable, "{estimate:?} for {count}");
            held +=
                u32::from(estimate.low.log10 - 1e-9 < count && count < estimate.high.log10 + 1e-9);
            tried += 1;
        }
    }
    assert!((82 * tried..=98 * tried).contains(&(100 * held)), "{held} of {tried}");
}

#[test]
fn a_seed_fixes_the_samples_on_any_number_of_threads() {
    let (graph, options) = &graphs()[0];
    let value = |seed, threads| {
        graph.estimate(&options.clone().threads(threads), seed, Some(6)).unwrap().value
    };
    assert!(value(1, 1) == value(1, 3) && value(1, 1) != value(2, 1));
}

/// Hardly any set of a long wheel's rim is as large as those that are selected.
#[test]
fn an_estimate_from_a_few_lucky_samples_says_so() {
    let wheel = graph_where(301, |a, b| b == 300 || b - a == 1 || b - a == 299);
    let reliable = |least| {
        let options = Options::new().min_sizes(1, least);
        (0..4).filter(|&seed| wheel.estimate(&options, seed, Some(12)).unwrap().is_reliable).count()
    };
    assert_eq!((reliable(120), reliable(137)), (4, 0));
}

#[test]
fn numbers_beyond_a_double_and_exact_ones() {
    let huge = windmill(2000).estimate(&Options::new(), 1, Some(5)).unwrap();
    assert_eq!((huge.value.to_string(), huge.value.to_f64()), ("1.15e602".into(), f64::INFINITY));
    let exact = windmill(10).estimate(&Options::new(), 1, None).unwrap();
    assert_eq!((exact.exact, exact.value.to_string()), (Some(1034u32.into()), "1034".into()));
    let shown = [f64::NEG_INFINITY, 6.99999, 15.5].map(|log10| Magnitude { log10 }.to_string());
    assert_eq!(shown, ["0", "1.00e7", "3.16e15"]);
}
