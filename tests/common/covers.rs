//! What a cover claims, held against the list of all selected bicliques.

use std::collections::BTreeSet;

use mib::{Cover, Graph, Outcome};

use super::{Pair, canonical};

type Edges = BTreeSet<[u32; 2]>;

fn edges_of((left, right): &Pair) -> Edges {
    left.iter().flat_map(|&a| right.iter().map(move |&b| [a.min(b), a.max(b)])).collect()
}

/// `all` is in canonical form. The run may have been cut short.
pub fn check(graph: &Graph, all: &[Pair], top: Option<usize>, cover: &Cover) {
    let members = cover.bicliques.iter().map(|one| (one.left.clone(), one.right.clone()));
    let members: Vec<Pair> = members.flat_map(|one| canonical(graph, [one])).collect();
    assert!(
        members.iter().all(|one| all.binary_search(one).is_ok()),
        "not maximal, or not selected"
    );
    assert!(members.len() <= top.unwrap_or(usize::MAX) && members.len() == cover.gains.len());

    let (members, mut covered) = (Vec::from_iter(members.iter().map(edges_of)), Edges::new());
    for (at, &gain) in cover.gains.iter().enumerate() {
        let gain_of = |member: &Edges| member.difference(&covered).count() as u64;
        assert!(gain > 0 && gain == gain_of(&members[at]), "gain {at}");
        assert!(
            cover.outcome != Outcome::Complete
                || members[at..].iter().all(|later| gain_of(later) <= gain),
            "order"
        );
        covered.extend(&members[at]);
    }
    assert_eq!([cover.covered, cover.edges], [covered.len() as u64, graph.edge_count() as u64]);

    let coverable: Edges = all.iter().flat_map(edges_of).collect();
    let uncoverable = cover.edges - coverable.len() as u64;
    assert!((cover.uncoverable..=cover.uncoverable + cover.undecided).contains(&uncoverable));
    if cover.outcome == Outcome::Complete && top.is_none_or(|top| members.len() < top) {
        assert!(covered == coverable && cover.is_full(), "an edge is missing");
        let holders = |edge| members.iter().filter(|member| member.contains(edge)).count();
        assert!(
            members.iter().all(|own| own.iter().any(|edge| holders(edge) == 1)),
            "a spare member"
        );
    }
}

/// No fewer bicliques than `at_least` hold all edges. The graph has at most 128 edges.
pub fn check_lower_bound(all: &[Pair], cover: &Cover) {
    let coverable = Vec::from_iter(all.iter().flat_map(edges_of).collect::<Edges>());
    let bit = |edge: [u32; 2]| 1u128 << coverable.binary_search(&edge).unwrap();
    let sets: Vec<u128> = all.iter().map(|one| edges_of(one).into_iter().map(bit).sum()).collect();
    let open = sets.iter().fold(0, |open, set| open | set);
    assert!(cover.at_least == 0 || !can_cover(open, &sets, cover.at_least - 1), "fewer would do");
}

/// Tries each holder of the open edge with the fewest.
fn can_cover(open: u128, sets: &[u128], most: usize) -> bool {
    let holders = |edge: u32| sets.iter().filter(move |&set| set >> edge & 1 == 1);
    let mut edges = Vec::from_iter((0..128).filter(|edge| open >> edge & 1 == 1));
    edges.sort_by_cached_key(|&edge| holders(edge).count());
    // Edges of which no set holds two need a set each.
    let (mut apart, mut near) = (0, 0);
    for &edge in &edges {
        if near >> edge & 1 == 0 {
            (apart, near) = (apart + 1, holders(edge).fold(near, |near, set| near | set));
        }
    }
    open == 0
        || apart <= most && holders(edges[0]).any(|set| can_cover(open & !set, sets, most - 1))
}
