//! Makes a cover fit for use: no biclique is above the maximum sizes, and no row is in one that it does not need.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::answer::{Answer, Enough};
use super::edges::Edges;
use crate::draft::Sides;
use crate::error::Flow;
use crate::options::Limits;
use crate::support::lists::Lists;
use crate::support::memory::{self, Alloc, Grow};
use crate::support::watch::Watch;

/// The answer's bicliques must meet the minimum sizes, and go on meeting them.
pub(super) fn trim(
    answer: &mut Answer,
    edges: &mut Edges,
    limits: Limits,
    enough: Enough,
    watch: &mut Watch,
) -> Flow {
    let [min, max] = limits.map(|sizes| sizes.map(|size| size as usize));
    let (mut all, required) =
        (memory::collected(answer.members.drain(..).map(|member| member.0))?, edges.rules.required);
    for sides in all.iter_mut().filter(|_| !edges.rules.is_two_mode) {
        let pieces = |sides: [&Vec<u32>; 2]| {
            let is_large = (0..2).all(|side| sides[side].len() >= min[side]);
            (!is_large, sides[0].len().div_ceil(max[0]) * sides[1].len().div_ceil(max[1]))
        };
        let is_turned = pieces([&sides[1], &sides[0]]) < pieces([&sides[0], &sides[1]]);
        sides.rotate_left(is_turned.into());
    }
    // Rows leave the pieces of the columns that they have elsewhere, before the rows themselves are cut.
    for side in [1, 0] {
        let mut pieces = Vec::new();
        for sides in all {
            cut(sides, side, [min[side], max[side]], required, &mut pieces)?;
        }
        all = pieces;
        release(&mut all, edges, min)?;
    }
    answer.covered = 0;
    answer.offer(edges, all, enough, watch)
}

/// Adds pieces whose `side` has from `min` to `max` vertices, among them the required ones.
fn cut(
    mut sides: Sides,
    side: usize,
    [min, max]: [usize; 2],
    required: &[u32],
    pieces: &mut Vec<Sides>,
) -> Alloc {
    if sides[side].len() <= max {
        return pieces.add(sides);
    }
    sides[side].sort_unstable_by_key(|vertex| (!required.contains(vertex), *vertex));
    let (shared, rest) =
        sides[side].split_at(sides[side].partition_point(|vertex| required.contains(vertex)));
    let (room, least) = (max - shared.len(), min.saturating_sub(shared.len()));
    for start in (0..rest.len()).step_by(room) {
        // The last piece overlaps the one before if it would be too small.
        let own = &rest[start.min(rest.len() - least)..rest.len().min(start + room)];
        let mut piece = Sides::default();
        piece[side] = memory::collected(shared.iter().chain(own).copied())?;
        piece[1 - side] = memory::copied(&sides[1 - side])?;
        pieces.add(piece)?;
    }
    Ok(())
}

/// Takes each row, or each vertex unless the graph is two-mode, out of the bicliques that it does not need.
fn release(all: &mut Vec<Sides>, edges: &Edges, min: [usize; 2]) -> Alloc {
    // A *seat* is a side of a biclique, numbered `2 * biclique + side`.
    let seats = all.as_flattened();
    let is_trimmed = |seat: &u32| seat.is_multiple_of(2) || !edges.rules.is_two_mode;
    let pairs = (0..seats.len() as u32)
        .filter(is_trimmed)
        .flat_map(|seat| seats[seat as usize].iter().map(move |&v| (v, seat)));
    let mut seats_of = Lists::default();
    seats_of.group(edges.adjacency.len(), pairs)?;
    let seats = all.as_flattened_mut();
    let mut sizes = memory::collected(seats.iter().map(Vec::len))?;
    // By vertex: how many of the kept bicliques of the present one have it opposite. It is 0 in between.
    let mut holders = memory::zeros::<u32>(edges.adjacency.len())?;
    let (mut kept, mut left) = (Lists::default(), Vec::new());
    for (vertex, own) in (0..).zip(seats_of.iter()) {
        // Vertices that have left a side stay in its list until the end.
        let is_seated = |other: u32, seat: u32| {
            other > vertex || !is_trimmed(&seat) || kept.get(other).contains(&seat)
        };
        let mut opposite = Lists::default();
        for &seat in own {
            opposite.push(
                seats[seat as usize ^ 1]
                    .iter()
                    .copied()
                    .filter(|&other| is_seated(other, seat ^ 1)),
            )?;
        }
        let must_stay = |at: u32| {
            let seat = own[at as usize] as usize;
            edges.rules.required.contains(&vertex)
                || sizes[seat] <= min[seat % 2] && min[seat % 2] > 1
        };
        let chosen = few_that_cover(&opposite, must_stay, &mut holders)?;
        left.clear();
        left.add_all((0..).zip(own).filter(|(at, _)| !chosen.contains(at)).map(|(_, &seat)| seat))?;
        left.iter().for_each(|&seat| sizes[seat as usize] -= 1);
        kept.push(chosen.iter().map(|&at| own[at as usize]))?;
    }
    (0..)
        .zip(&mut *seats)
        .filter(|(seat, _)| is_trimmed(seat))
        .for_each(|(_, vertices)| vertices.clear());
    kept.pairs().for_each(|(vertex, seat)| seats[seat as usize].push(vertex));
    all.retain(|sides| sides.iter().all(|side| !side.is_empty()));
    Ok(())
}

/// The numbers of few sets with the union of all: the greatest gain first, and then without the spare ones.
fn few_that_cover(
    sets: &Lists,
    must_stay: impl Fn(u32) -> bool,
    holders: &mut [u32],
) -> Alloc<Vec<u32>> {
    let hold = |holders: &mut [u32], set: u32, change: i32| {
        sets.get(set).iter().for_each(|&item| {
            holders[item as usize] = holders[item as usize].wrapping_add_signed(change)
        });
    };
    let queue = (0..sets.len() as u32)
        .map(|set| (if must_stay(set) { usize::MAX } else { sets.size(set) }, Reverse(set)));
    let (mut queue, mut chosen) = (BinaryHeap::from(memory::collected(queue)?), Vec::new());
    while let Some((_, Reverse(set))) = queue.pop() {
        let gain = sets.get(set).iter().filter(|&&item| holders[item as usize] == 0).count();
        if must_stay(set) || gain > 0 && queue.peek().is_none_or(|next| next.0 <= gain) {
            chosen.add(set)?;
            hold(holders, set, 1);
        } else if gain > 0 {
            queue.push((gain, Reverse(set)));
        }
    }
    chosen.retain(|&set| {
        let is_spare =
            !must_stay(set) && sets.get(set).iter().all(|&item| holders[item as usize] > 1);
        hold(holders, set, -i32::from(is_spare));
        !is_spare
    });
    chosen.iter().for_each(|&set| hold(holders, set, -1));
    Ok(chosen)
}
