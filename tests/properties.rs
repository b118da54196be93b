//! Every algorithm and every question against brute force, on seeded small graphs.

#[path = "common/mod.rs"]
pub(crate) mod common;

use std::ops::ControlFlow;

use common::graphs::{Random, any_small, pairs};
use common::*;
use mib::{Algorithm, Error, Goal, Graph, Options};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn config(cases: u32) -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(22522),
        failure_persistence: None,
        ..Default::default()
    }
}

fn any_query(graph: &Graph, random: &mut Random) -> Query {
    let mut query = Query::at_least(1, 1);
    if random.chance(0.6) {
        query.min = [1 + random.below(3), 1 + random.below(4)];
    }
    for side in 0..2 {
        if random.chance(0.25) {
            query.max[side] = query.min[side] + random.below(3);
        }
    }
    if random.chance(0.1) {
        (query.min, query.max) = ([1 + random.below(2); 2], [2, 2]);
    }
    while random.chance(0.3) {
        query.contains.push(random.below(graph.vertex_count()));
    }
    query
}

fn is_transversal(graph: &Graph, set: &[u32]) -> bool {
    let (edges, count) = (masks(graph), graph.vertex_count());
    let rest = set.iter().fold((1u32 << count) - 1, |rest, vertex| rest & !(1 << vertex));
    let independent = |side: u32| members(side).iter().all(|&v| edges[v as usize] & side == 0);
    (0..1 << count).any(|left| left & !rest == 0 && independent(left) && independent(rest ^ left))
}

fn assert_odd_cycle(graph: &Graph, cycle: &[u32], without: &[u32]) {
    assert!(cycle.len() % 2 == 1 && cycle.iter().all(|vertex| !without.contains(vertex)));
    assert!(
        (0..cycle.len())
            .all(|i| graph.neighbours(cycle[i]).contains(&cycle[(i + 1) % cycle.len()]))
    );
    assert!((0..cycle.len()).all(|i| !cycle[..i].contains(&cycle[i])));
}

fn is_bipartite(graph: &Graph) -> bool {
    graph.clone().set_oct(&[]).is_ok()
}

#[test]
fn all_graphs_on_up_to_six_vertices() {
    for count in 0..=6 {
        let possible: Vec<_> = pairs(count).collect();
        for chosen in 0..1u32 << possible.len() {
            let edges: Vec<_> = members(chosen).iter().map(|&i| possible[i as usize]).collect();
            let graph = Graph::new(count, &edges).unwrap();
            let want = brute_force(&graph, true);
            let bipartite = is_bipartite(&graph).then_some(Algorithm::Imbea);
            for algorithm in
                [Algorithm::Auto, Algorithm::OctMib, Algorithm::LexMib].into_iter().chain(bipartite)
            {
                let got = canonical(&graph, listed(&graph, &Options::new().algorithm(algorithm)));
                assert_eq!(got, want, "{algorithm:?} on {edges:?}");
            }
            let got = canonical(&graph, listed(&graph, &Options::new().non_induced(true)));
            assert_eq!(got, brute_force(&graph, false), "non-induced on {edges:?}");
        }
    }
}

proptest! {
    #![proptest_config(config(2500))]

    #[test]
    fn the_engine_answers_every_query(seed: u64) {
        let random = &mut Random(seed);
        let induced = random.chance(0.8);
        let graph = any_small(if induced { 15 } else { 10 }, random);
        let query = any_query(&graph, random);
        let want = query.filter(&graph, &brute_force(&graph, induced));
        let options = query.options().non_induced(!induced);
        check_all_answers(&graph, &query, &options, &want, seed);
        check_shards(&graph, &options, &want, [1, 2, 7, 20][random.below(4) as usize]);
    }

    #[test]
    fn a_cover_is_what_it_claims(seed: u64) {
        let random = &mut Random(seed);
        let induced = random.chance(0.7);
        let graph = any_small(if induced { 13 } else { 10 }, random);
        let query = if random.chance(0.5) { Query::at_least(1, 1) } else { any_query(&graph, random) };
        let all = query.filter(&graph, &brute_force(&graph, induced));
        for top in [None, Some(random.below(5) as usize)] {
            let cover = graph.cover(&query.options().non_induced(!induced), top).unwrap();
            assert!(cover.bicliques.iter().all(|one| query.fits(one.left.len(), one.right.len())));
            assert_eq!(cover.outcome, mib::Outcome::Complete);
            covers::check(&graph, &all, top, &cover);
            covers::check_lower_bound(&all, &cover);
        }
    }

    #[test]
    fn a_trimmed_cover_holds_the_same_edges(seed: u64) {
        let random = &mut Random(seed);
        let graph = any_small(13, random);
        let query = any_query(&graph, random);
        let uncut = Query { max: [u32::MAX; 2], ..query.clone() };
        let whole = graph.cover(&uncut.options(), None).unwrap();
        let Ok(trimmed) = graph.cover(&query.options().trim(true), None) else {
            prop_assert!(query.max.iter().any(|&max| max as usize <= query.contains.len()));
            return Ok(());
        };
        let cells = |cover: &mib::Cover| Vec::from_iter(cover.bicliques.iter().map(|one| blocks::cells_of(&graph, one)));
        let union = |cover| blocks::Cells::from_iter(cells(cover).into_iter().flatten());
        prop_assert_eq!(union(&trimmed), union(&whole));
        prop_assert_eq!(trimmed.covered, whole.covered);
        prop_assert!(trimmed.bicliques.iter().all(|one| blocks::is_selected(&graph, &query, one)));
        if query.min[0] == 1 && query.contains.is_empty() && graph.row_count().is_some() {
            let holders = |cell| cells(&trimmed).iter().filter(|own| own.contains(&cell)).count();
            for (one, own) in trimmed.bicliques.iter().zip(cells(&trimmed)) {
                prop_assert!(one.left.iter().all(|&row| own.iter().any(|&cell| cell[0] == row && holders(cell) == 1)));
            }
        }

        let share = f64::from(random.below(11)) / 10.0;
        let part = graph.cover(&uncut.options().share(share), None).unwrap();
        let is_enough = |covered: u64| covered as f64 >= share * whole.edges as f64 - 1e-9;
        prop_assert!(is_enough(part.covered) || part.covered == whole.covered);
        prop_assert!(part.gains.last().is_none_or(|last| !is_enough(part.covered - last)));
    }

    #[test]
    fn blocks_are_what_they_claim(seed: u64) {
        let random = &mut Random(seed);
        let graph = any_small(15, random);
        let query = if random.chance(0.5) { Query::at_least(1, 1) } else { any_query(&graph, random) };
        let (options, top) = (query.options().non_induced(random.chance(0.3)), random.below(4) as usize);
        let density = [0.0, 0.0, 0.75, 1.0][random.below(4) as usize];
        let own = options.clone().seed(seed).min_density(density);
        blocks::check(&graph, &query, density, &graph.blocks(&own, Goal::Errors, None).unwrap());
        let found = graph.blocks(&own, Goal::Errors, Some(top)).unwrap();
        blocks::check(&graph, &query, density, &found);
        let cover = graph.cover(&options, Some(top)).unwrap();
        prop_assert!(found.blocks.len() <= top && found.missed + found.gaps <= cover.edges - cover.covered);
    }

    #[test]
    fn bounds_weigh_twins_on_both_sides(seed: u64) {
        let random = &mut Random(seed);
        let (graph, all) = table_of_twins(random);
        let mut query = Query::at_least(1, 1);
        let (left, right) = &all[random.below(all.len() as u32) as usize];
        for (side, size) in [left.len() as u32, right.len() as u32].into_iter().enumerate() {
            if random.chance(0.7) {
                query.min[side] = (size + 1).saturating_sub(random.below(4)).max(1);
            }
            if random.chance(0.25) {
                query.max[side] = query.min[side] + random.below(size + 1);
            }
        }
        let graph = if random.chance(0.2) { graph.as_one_mode() } else { graph };
        let want = query.filter(&graph, &all);
        check_all_answers(&graph, &query, &query.options(), &want, seed);
        check_shards(&graph, &query.options(), &want, 3);
    }

    #[test]
    fn estimates_are_right_on_average(seed: u64) {
        let random = &mut Random(seed);
        let induced = random.chance(0.8);
        let graph = any_small(if induced { 15 } else { 10 }, random);
        let query = any_query(&graph, random);
        let want = query.filter(&graph, &brute_force(&graph, induced)).len() as f64;
        let estimate = |samples| graph.estimate(&query.options().non_induced(!induced), seed, Some(samples)).unwrap();
        let is_near = |estimate: mib::Estimate| {
            let error = (estimate.high.to_f64() - estimate.low.to_f64()).min(want);
            (estimate.value.to_f64() - want).abs() <= 0.05 * want + 3.0 * error
        };
        // A few samples may all miss a rare branch. A bias would stay with many.
        prop_assert!(is_near(estimate(12)) || is_near(estimate(500)), "{:?} for {want}", estimate(500));
    }

    #[test]
    fn oct_mib_takes_any_transversal(seed: u64) {
        let random = &mut Random(seed);
        let mut graph = any_small(12, random);
        let query = any_query(&graph, random);
        let want = query.filter(&graph, &brute_force(&graph, true));
        let everyone: Vec<u32> = (0..graph.vertex_count()).collect();
        let mut minimal = everyone.clone();
        let start = random.below(graph.vertex_count());
        for spared in (start..graph.vertex_count()).chain(0..start) {
            let smaller: Vec<u32> = minimal.iter().copied().filter(|&v| v != spared).collect();
            if graph.set_oct(&smaller).is_ok() {
                minimal = smaller;
            }
        }
        let padded = everyone.iter().copied().filter(|v| minimal.contains(v) || random.chance(0.3)).collect();
        let options = query.options().algorithm(Algorithm::OctMib);
        for transversal in [everyone, minimal, padded] {
            graph.set_oct(&transversal).unwrap();
            prop_assert_eq!(&graph.get_oct().unwrap().vertices, &transversal);
            prop_assert_eq!(&canonical(&graph, listed(&graph, &options)), &want, "{:?}", transversal);
        }
        check_all_answers(&graph, &query, &options, &want, seed);
    }

    #[test]
    fn lex_mib_is_complete_and_in_order(seed: u64) {
        let random = &mut Random(seed);
        let graph = any_small(14, random);
        let query = any_query(&graph, random);
        let got = listed(&graph, &query.options().algorithm(Algorithm::LexMib));
        let keys = got.iter().map(|one| {
            let (left, right) = canonical(&graph, [one.clone()]).remove(0);
            pair(&[left, right].concat(), &[]).0
        });
        prop_assert!(keys.collect::<Vec<_>>().is_sorted_by(|a, b| a < b));
        prop_assert_eq!(canonical(&graph, got), query.filter(&graph, &brute_force(&graph, true)));
    }

    #[test]
    fn imbea_lists_or_names_an_odd_cycle(seed: u64) {
        let random = &mut Random(seed);
        let graph = any_small(14, random);
        let query = any_query(&graph, random);
        let options = query.options().algorithm(Algorithm::Imbea);
        match graph.count(&options) {
            Err(Error::NotBipartite(cycle)) => assert_odd_cycle(&graph, cycle.vertices(), &[]),
            _ => prop_assert_eq!(canonical(&graph, listed(&graph, &options)), query.filter(&graph, &brute_force(&graph, true))),
        }
    }

    #[test]
    fn itemsets_are_the_bicliques_without_their_rows(seed: u64) {
        let random = &mut Random(seed);
        let graph = any_small(14, random);
        let query = any_query(&graph, random);
        let options = match random.below(3) {
            0 => query.options().algorithm(Algorithm::OctMib),
            threads => query.options().threads(threads),
        };
        let options = options.sorted(true);
        let mut got = Vec::new();
        let summary = graph.itemsets(&options, |items, support| { got.push((support as usize, items.to_vec())); ControlFlow::Continue(()) });
        prop_assert_eq!(summary.is_ok(), graph.row_count().is_some());
        if summary.is_ok() {
            let mut want = Vec::from_iter(listed(&graph, &options).into_iter().map(|(left, right)| (left.len(), right)));
            want.sort();
            got.sort();
            prop_assert_eq!(got, want);
        }
    }

    #[test]
    fn each_kind_of_itemset_and_rule_is_as_defined(seed: u64) {
        let random = &mut Random(seed);
        let graph = itemsets::any_table(random);
        let mut query = any_query(&graph, random);
        let more = random.below(1 + graph.row_count().unwrap() / 3);
        (query.min[0], query.max[0]) = (query.min[0] + more, query.max[0].saturating_add(2 * more));
        itemsets::check_kinds(&graph, &query, random);
        itemsets::check_rules(&graph, &query, random);
    }

    #[test]
    fn independent_sets_and_crossing_bicliques(seed: u64) {
        let random = &mut Random(seed);
        let graph = any_small(12, random);
        let (edges, everyone) = (masks(&graph), (1u32 << graph.vertex_count()) - 1);
        let near = |set: u32| members(set).iter().fold(0, |all, &v| all | edges[v as usize]);
        let maximal = (0..=everyone).filter(|&set| near(set) == everyone ^ set);
        let mut want: Vec<_> = maximal.map(members).collect();
        let mut got = Vec::new();
        let _ = graph.independent_sets(&Options::new(), |set| { got.push(set.to_vec()); ControlFlow::Continue(()) }).unwrap();
        want.sort();
        got.sort();
        prop_assert_eq!(&got, &want);

        let mut set = want.swap_remove(random.below(want.len() as u32) as usize);
        set.retain(|_| random.chance(0.8));
        let inside: u32 = set.iter().map(|vertex| 1 << vertex).sum();
        let common = |side: u32| members(side).iter().fold(everyone, |all, &v| all & edges[v as usize]);
        let crossing = (1..=everyone).filter_map(|right| {
            let left = common(right) & inside;
            let maximal = common(left) & !right & !near(right) == 0;
            (left != 0 && near(right) & right == 0 && maximal).then(|| (members(left), members(right)))
        });
        let (mut want, mut got) = (crossing.collect::<Vec<_>>(), Vec::new());
        let _ = graph.crossing(&set, &Options::new(), |l, r| { got.push(pair(l, r)); ControlFlow::Continue(()) }).unwrap();
        want.sort();
        got.sort();
        prop_assert_eq!(got, want);
    }

    #[test]
    fn transversals_are_valid_and_the_exact_one_least(seed: u64) {
        let random = &mut Random(seed);
        let mut graph = any_small(10, random);
        let set = members(random.below(1 << graph.vertex_count()));
        match graph.set_oct(&set) {
            Err(Error::NotTransversal(cycle)) => assert_odd_cycle(&graph, cycle.vertices(), &set),
            _ => prop_assert!(is_transversal(&graph, &set)),
        }
        let [heuristic, exact] = [false, true].map(|exact| graph.oct(&Options::new(), exact).unwrap().vertices);
        prop_assert!(is_transversal(&graph, &heuristic) && is_transversal(&graph, &exact));
        let mut smaller = (0..1 << graph.vertex_count()).map(members).filter(|set| set.len() + 1 == exact.len());
        prop_assert!(smaller.all(|set| graph.set_oct(&set).is_err()));
    }
}
