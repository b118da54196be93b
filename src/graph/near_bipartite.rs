//! Sees whether a few vertices stand between a graph and being bipartite, and gives up fast if not.

use crate::error::Flow;
use crate::support::lists::Lists;
use crate::support::memory::{self, Grow};
use crate::support::watch::Watch;

/// The most vertices in the transversal: each is a bit in a word.
const MOST: usize = 64;
const UNSEEN: u8 = 2;
const QUEUED: u8 = 3;

/// At most [`MOST`] of `vertices` that are a transversal of the graph on them, if a colouring by
/// majority vote shows such a set.
pub(super) fn small_transversal(
    adjacency: &Lists,
    vertices: &[u32],
    watch: &mut Watch,
) -> Flow<Option<Vec<u32>>> {
    let widest = vertices.iter().map(|&v| adjacency.size(v)).max().unwrap_or(0);
    // Vertices that take no part stay queued for ever.
    let mut colours = watch.filled(adjacency.len(), QUEUED)?;
    vertices.iter().for_each(|&vertex| colours[vertex as usize] = UNSEEN);
    // Gives a vertex the rarer colour of its neighbours, and counts the edges that clash.
    let vote = |vertex: u32, colours: &mut [u8]| {
        let votes = adjacency.get(vertex).iter().fold([0, 0], |votes: [usize; 2], &other| {
            [0, 1].map(|colour| {
                votes[colour] + usize::from(usize::from(colours[other as usize]) == colour)
            })
        });
        colours[vertex as usize] = u8::from(votes[1] < votes[0]);
        votes[0].min(votes[1])
    };

    let are_too_many = |clashes: usize| 5 * clashes > adjacency.items().len() / 2;
    let (mut queue, mut next, mut clashes) = (memory::reserved(vertices.len())?, 0, 0);
    for &start in vertices {
        if colours[start as usize] == UNSEEN {
            queue.push(start);
        }
        while let Some(&vertex) = queue.get(next) {
            adjacency.look_ahead(&queue[next..]);
            next += 1;
            watch.spend(16 + 4 * adjacency.size(vertex))?;
            clashes += vote(vertex, &mut colours);
            if clashes > MOST * widest || are_too_many(clashes) {
                return Ok(None);
            }
            for &other in adjacency.get(vertex) {
                if colours[other as usize] == UNSEEN {
                    colours[other as usize] = QUEUED;
                    queue.push(other);
                }
            }
        }
    }
    // Early votes, cast by few, are put right by the later ones.
    for _ in 0..2 {
        if are_too_many(clashes) {
            return Ok(None);
        }
        clashes = 0;
        for &vertex in vertices {
            watch.spend(16 + 4 * adjacency.size(vertex))?;
            clashes += vote(vertex, &mut colours);
        }
        clashes /= 2;
    }

    let clashing = |vertex: u32| {
        let colours = &colours;
        adjacency
            .get(vertex)
            .iter()
            .filter(move |&&v| colours[v as usize] == colours[vertex as usize])
    };
    let (mut counts, mut removed) = (Vec::new(), Vec::new());
    for &vertex in vertices {
        watch.spend(16 + 4 * adjacency.size(vertex))?;
        counts.add_all(Some((vertex, clashing(vertex).count())).filter(|count| count.1 > 0))?;
    }
    let mut left = counts.iter().map(|count| count.1).sum::<usize>() / 2;
    while let Some(worst) = counts.iter_mut().max_by_key(|count| count.1).filter(|_| left > 0) {
        if left > (MOST - removed.len()) * worst.1 {
            return Ok(None);
        }
        let vertex = worst.0;
        left -= std::mem::take(&mut worst.1);
        removed.add(vertex)?;
        watch.spend(counts.len() + 32 * adjacency.size(vertex))?;
        for other in clashing(vertex) {
            if let Ok(at) = counts.binary_search_by_key(other, |count| count.0) {
                counts[at].1 = counts[at].1.saturating_sub(1);
            }
        }
    }
    Ok(Some(removed))
}
