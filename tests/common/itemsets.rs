//! Itemsets and rules, held against the supports of all sets of columns.

use std::collections::BTreeMap;
use std::ops::ControlFlow::Continue;

use mib::{Graph, Kind, Layout, Options};

use super::graphs::Random;
use super::{Query, members};

/// Up to 9 columns and 150 rows, with equal ones of both.
pub fn any_table(random: &mut Random) -> Graph {
    let most = [8, 30, 150][random.below(3) as usize];
    let (rows, columns) = (1 + random.below(most), 1 + random.below(9).max(random.below(9)));
    let mut cells: Vec<u8> = Vec::new();
    let usual = f64::from(1 + random.below(9)) / 10.0;
    for column in 0..columns {
        let density = if random.chance(0.7) { usual } else { f64::from(random.below(6)) / 5.0 };
        if column > 0 && random.chance(0.15) {
            cells.extend_from_within(..rows as usize);
        } else {
            cells.extend((0..rows).map(|_| u8::from(random.chance(density))));
        }
    }
    Graph::from_matrix(rows, columns, &cells, Layout::ColumnMajor).unwrap()
}

/// The support of each set of columns, and whether the query selects it.
fn supports(graph: &Graph, query: &Query) -> Vec<(u32, bool)> {
    let rows = graph.row_count().unwrap();
    let baskets = Vec::from_iter(
        (0..rows)
            .map(|row| graph.neighbours(row).iter().map(|item| 1 << (item - rows)).sum::<u32>()),
    );
    let of = |set: u32| {
        let support = baskets.iter().filter(|&basket| basket & set == set).count();
        let holds = |&v: &u32| {
            if v < rows { baskets[v as usize] & set == set } else { set >> (v - rows) & 1 == 1 }
        };
        (
            support as u32,
            query.fits(support, set.count_ones() as usize) && query.contains.iter().all(holds),
        )
    };
    (0..1 << (graph.vertex_count() - rows)).map(of).collect()
}

fn listed(graph: &Graph, options: &Options) -> Vec<(Vec<u32>, u32)> {
    let mut all = Vec::new();
    let summary =
        graph.itemsets(options, |items, rows| (all.push((items.to_vec(), rows)), Continue(())).1);
    assert_eq!(summary.unwrap().delivered, all.len() as u64);
    all
}

pub fn check_kinds(graph: &Graph, query: &Query, random: &mut Random) {
    let all = supports(graph, query);
    for kind in [Kind::Closed, Kind::Maximal, Kind::Frequent] {
        let is_wanted = |&set: &u32| {
            let (rows, is_selected) = all[set as usize];
            let least = if kind == Kind::Closed { rows } else { query.min[0] };
            let mut larger = members((all.len() as u32 - 1) & !set)
                .into_iter()
                .map(|item| all[(set | 1 << item) as usize].0);
            is_selected && (kind == Kind::Frequent || larger.all(|rows| rows < least))
        };
        let mut want = Vec::from_iter(
            (1..all.len() as u32).filter(is_wanted).map(|set| (members(set), all[set as usize].0)),
        );
        want.sort();
        let options = query.options().kind(kind).sorted(true).threads(1 + random.below(2));
        let shards = 1 + random.below(3);
        let mut got = Vec::from_iter(
            (0..shards).flat_map(|shard| listed(graph, &options.clone().shard(shard, shards))),
        );
        got.sort();
        assert_eq!(got, want, "{kind:?}");

        let mut sizes = BTreeMap::new();
        want.iter().for_each(|(items, rows)| {
            *sizes.entry((*rows, items.len() as u32)).or_insert(0u32) += 1
        });
        let counts = graph.count_by_size(&options).unwrap().by_size;
        assert!(
            counts
                .into_iter()
                .map(|row| ((row.left, row.right), row.count))
                .eq(sizes.into_iter().map(|(at, n)| (at, n.into())))
        );
        assert_eq!(graph.count(&options).unwrap().total, want.len().into());

        let top = random.below(12) as usize;
        let best = listed(graph, &options.top(top));
        want.sort_by_key(|one| !one.1);
        assert!(
            best.iter().map(|one| one.1).eq(want.iter().take(top).map(|one| one.1)),
            "{kind:?}"
        );
        assert!(
            (0..best.len()).all(|at| want.contains(&best[at]) && !best[..at].contains(&best[at]))
        );
    }
}

pub fn check_rules(graph: &Graph, query: &Query, random: &mut Random) {
    let (all, total) = (supports(graph, query), graph.row_count().unwrap());
    let (fifths, tenths, most) =
        (random.below(6), [0, 0, 10, 11, 15][random.below(5) as usize], 1 + random.below(3));
    let fixed = [0, 0, 1, random.below(all.len() as u32)][random.below(4) as usize];
    let (is_pruned, rows) = (random.chance(0.3), |set: u32| all[set as usize].0);
    let mut options =
        query.options().min_confidence(f64::from(fifths) / 5.0).threads(1 + random.below(2));
    options.set("min_lift", &format!("{}.{}", tenths / 10, tenths % 10)).unwrap();
    options.set("max_consequent", &most.to_string()).unwrap();
    options
        .set("consequent", &Vec::from_iter(members(fixed).iter().map(u32::to_string)).join(","))
        .unwrap();
    options.set("non_redundant", &is_pruned.to_string()).unwrap();

    let parts = |set: u32| (1..set).filter(move |part| part & set == *part);
    let mut want = Vec::new();
    for set in (1..all.len() as u32).filter(|&set| all[set as usize].1) {
        for (a, c) in parts(set)
            .filter(|c| c.count_ones() <= most && (fixed == 0 || c & !fixed == 0))
            .map(|c| (set ^ c, c))
        {
            if 5 * rows(set) >= fifths * rows(a)
                && 10 * rows(set) * total >= tenths * rows(a) * rows(c)
                && !(is_pruned
                    && parts(a).any(|part| rows(part | c) * rows(a) >= rows(set) * rows(part)))
            {
                want.push((members(a), members(c), [rows(set), rows(a), rows(c)]));
            }
        }
    }
    let listed = |options: &Options| {
        let mut got = Vec::new();
        let _ = graph
            .rules(options, |rule| {
                got.push((
                    rule.antecedent.to_vec(),
                    rule.consequent.to_vec(),
                    [rule.rows, rule.antecedent_rows, rule.consequent_rows],
                ));
                Continue(())
            })
            .unwrap();
        got
    };
    let mut got = listed(&options);
    got.sort();
    want.sort();
    assert_eq!(got, want);

    let (by, top) = (random.below(3) as usize, random.below(12) as usize);
    options.set("by", ["rows", "confidence", "lift"][by]).unwrap();
    let merit = |[both, a, c]: [u32; 3]| f64::from(both) / f64::from([1, a, a * c][by]);
    let best = listed(&options.top(top));
    want.sort_by(|a, b| merit(b.2).total_cmp(&merit(a.2)));
    assert!(best.iter().map(|one| merit(one.2)).eq(want.iter().take(top).map(|one| merit(one.2))));
    assert!((0..best.len()).all(|at| want.contains(&best[at]) && !best[..at].contains(&best[at])));
}
