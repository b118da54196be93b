//! Solves a conflict graph of at most 64 vertices.
//!
//! It is a search with pivoting that goes breadth first, sixteen nodes in a step. So one step need
//! not wait for the one before, and none needs a jump.

use std::array::from_fn;
use std::hint::select_unpredictable;

use crate::support::bits::{Set, ones};
use crate::support::kernels::{Kernel, LANES, Lanes, Supersets, first_lanes, inlined};
use crate::support::memory::{Alloc, Grow};

/// The vertices of one lane. A set of more takes a lane for each half.
pub(super) const HALF: usize = u32::BITS as usize;
const _: () = assert!(crate::engine::tuning::TABLE_VERTICES <= 2 * HALF);

/// The candidates; the branches and the excluded vertices, of which only the branches are candidates; and what is
/// chosen.
type Nodes<K, const H: usize> = [[<K as Kernel>::Lanes; H]; 3];

/// An array over the halves of a set.
macro_rules! halves {
    ($half:ident => $lanes:expr) => {{
        let mut set = [{
            let $half = 0;
            $lanes
        }; H];
        for $half in 1..H {
            set[$half] = $lanes;
        }
        set
    }};
}

/// The `least` and the `most` vertices that a wanted solution has of a `side`. A `heavy` one may make up for any lack.
#[derive(Clone, Copy)]
pub(super) struct Need {
    pub side: u64,
    pub heavy: u64,
    pub least: u32,
    pub most: u32,
}

impl Need {
    #[inline(always)]
    fn is_free(&self) -> bool {
        self.least == 0 && self.most >= u64::BITS
    }

    /// Whether a node with these `candidates` and `chosen` vertices may still meet it.
    #[inline(always)]
    fn admits(self, candidates: u64, chosen: u64) -> bool {
        let (reach, count) = (candidates | chosen, |set: u64| (set & self.side).count_ones());
        (self.least == 0 || (count(reach) >= self.least) | (reach & self.heavy != 0))
            & (self.most >= u64::BITS || count(chosen) <= self.most)
    }

    /// The same for each lane.
    #[inline(always)]
    fn lanes<K: Kernel, const H: usize>(
        self,
        kernel: K,
        [candidates, _, chosen]: &Nodes<K, H>,
    ) -> u16 {
        let mut lanes = u16::MAX;
        if self.least > 0 {
            let reach = halves!(h => candidates[h] | chosen[h]);
            let heavy = halves!(h => reach[h] & kernel.splat(half(self.heavy, h)));
            lanes = !self.count(kernel, reach).less(kernel.splat(self.least))
                | (heavy[0] | heavy[H - 1]).meet(kernel.splat(u32::MAX));
        }
        if self.most < u64::BITS {
            lanes &= !kernel.splat(self.most).less(self.count(kernel, *chosen));
        }
        lanes
    }

    #[inline(always)]
    fn count<K: Kernel, const H: usize>(self, kernel: K, sets: [K::Lanes; H]) -> K::Lanes {
        let (mut count, mut lanes) = (kernel.splat(0), [0; LANES]);
        for (h, set) in sets.into_iter().enumerate() {
            (set & kernel.splat(half(self.side, h))).store(&mut lanes);
            for lane in &mut lanes {
                *lane = lane.count_ones();
            }
            count = count + kernel.load(&lanes);
        }
        count
    }
}

#[inline(always)]
fn half(set: u64, half: usize) -> u32 {
    (set >> (HALF * half)) as u32
}

#[derive(Default)]
pub(crate) struct Solutions {
    /// Open nodes, as a list of equal room for each half of each of their sets.
    levels: [Vec<u32>; 2],
    found: [Vec<u32>; 2],
    /// The same with the sets of each node side by side.
    single: [Vec<[u64; 3]>; 2],
}

/// `H` halves hold the vertices, and `N` nibbles each half.
struct Graph<K, const H: usize, const N: usize> {
    kernel: K,
    /// For each half of a set, and by the half and the place of a vertex: itself and its conflicts.
    around: [[[u32; HALF]; H]; H],
    /// Gives the vertices that conflict with none of a set. Two halves would need four times the look-ups, which
    /// the few steps that they save in a dense graph do not repay.
    fitting: Supersets,
}

impl Solutions {
    /// The solutions, if the first `candidates` of `count` vertices are those, and the rest excluded. Leaves out
    /// those that miss the `needs`, and gives up after so many `nodes`.
    pub(super) fn find<K: Kernel>(
        &mut self,
        kernel: K,
        conflicts: &[u64; 2 * HALF],
        [candidates, count]: [usize; 2],
        needs: [Need; 2],
        nodes: usize,
    ) -> Alloc<Option<impl ExactSizeIterator<Item = u64>>> {
        let sets = [candidates, count].map(|end| Set::<1>::below(end).0[0]);
        let found = kernel.run(
            #[inline(always)]
            || match count {
                ..=20 if K::LANE_BY_LANE => self.find_singly::<5>(conflicts, sets, needs, nodes),
                ..=HALF if K::LANE_BY_LANE => self.find_singly::<8>(conflicts, sets, needs, nodes),
                33.. if K::LANE_BY_LANE => self.find_singly::<0>(conflicts, sets, needs, nodes),
                ..=20 => self.find_by::<K, 1, 5>(kernel, conflicts, sets, needs, nodes),
                21..=HALF => self.find_by::<K, 1, 8>(kernel, conflicts, sets, needs, nodes),
                _ => self.find_by::<K, 2, 8>(kernel, conflicts, sets, needs, nodes),
            },
        )?;
        let [low, high] = &self.found;
        let join = move |(&low, &high)| (u64::from(high) << HALF | u64::from(low)) & sets[0];
        Ok(found.map(|found| low[..found].iter().zip(&high[..found]).map(join)))
    }

    #[inline(always)]
    fn find_by<K: Kernel, const H: usize, const N: usize>(
        &mut self,
        kernel: K,
        conflicts: &[u64; 2 * HALF],
        [candidates, all]: [u64; 2],
        needs: [Need; 2],
        mut nodes: usize,
    ) -> Alloc<Option<usize>> {
        let mut graph =
            Graph::<K, H, N> { kernel, around: [[[0; HALF]; H]; H], fitting: Supersets::default() };
        for (h, around) in graph.around.iter_mut().enumerate() {
            for (vertex, around) in around.as_flattened_mut().iter_mut().enumerate() {
                *around = half(conflicts[vertex] | 1 << vertex, h);
            }
        }
        if H == 1 {
            graph.fitting.fill(kernel, u32::MAX, N, |vertex| !conflicts[vertex] as u32);
        }
        let [now, next] = &mut self.levels;
        let (mut now, mut next, mut room) = (now, next, 2 * HALF);
        now.pad(3 * H * room, 0)?;
        let (mut waiting, mut solved, is_free) = (0, 0, needs.iter().all(Need::is_free));
        for node in first_nodes(conflicts, [candidates, all]) {
            for (list, set) in node.into_iter().enumerate() {
                (0..H).for_each(|h| now[(H * list + h) * room + waiting] = half(set, h));
            }
            waiting += 1;
        }
        while waiting > 0 {
            let Some(left) = nodes.checked_sub(waiting) else { return Ok(None) };
            let next_room = (2 * waiting + LANES).next_multiple_of(LANES);
            next.pad(3 * H * next_room, 0)?;
            for found in &mut self.found {
                found.pad(solved + waiting + LANES, 0)?;
            }
            let [low, high] = &mut self.found;
            let (low, high) = (&mut low[..high.len()], &mut high[..]);
            let (from, to, found) =
                (lists::<H>(now, room), lists::<H>(next, next_room), [low, high]);
            let mut written = 0;
            for at in (0..waiting).step_by(LANES) {
                let nodes = [
                    halves!(h => kernel.load(&from[0][h][at..])),
                    halves!(h => kernel.load(&from[1][h][at..])),
                    halves!(h => kernel.load(&from[2][h][at..])),
                ];
                let ([rest, child], mut lives) =
                    (graph.step(nodes), [first_lanes(waiting - at); 2]);
                if !is_free {
                    lives[0] &= needs[0].lanes(kernel, &rest) & needs[1].lanes(kernel, &rest);
                    lives[1] &= needs[0].lanes(kernel, &child) & needs[1].lanes(kernel, &child);
                }
                for (live, node) in [(lives[0], rest), (lives[1], child)] {
                    let open = live
                        & (node[0][0] & node[1][0] | node[0][H - 1] & node[1][H - 1])
                            .meet(kernel.splat(u32::MAX));
                    for (list, lanes) in node.as_flattened().iter().enumerate() {
                        lanes.compress(open, &mut to[list / H][list % H][written..]);
                    }
                    written += open.count_ones() as usize;
                }
                let left = halves!(h => child[0][h] | child[1][h]);
                let ended = lives[1] & (left[0] | left[H - 1]).equal(kernel.splat(0));
                for h in 0..H {
                    child[2][h].compress(ended, &mut found[h][solved..]);
                }
                solved += ended.count_ones() as usize;
            }
            (now, next, room, waiting, nodes) = (next, now, next_room, written, left);
        }
        Ok(Some(solved))
    }

    /// The same steps in the same order, for a kernel that would take the lanes apart for each look-up. `N` is 0 for
    /// two halves.
    #[inline(always)]
    fn find_singly<const N: usize>(
        &mut self,
        conflicts: &[u64; 2 * HALF],
        sets: [u64; 2],
        needs: [Need; 2],
        mut nodes: usize,
    ) -> Alloc<Option<usize>> {
        let around: [u64; 2 * HALF] = from_fn(|vertex| conflicts[vertex] | 1 << vertex);
        let first = |set: u64| around[set.trailing_zeros() as usize % (2 * HALF)];
        let is_free = needs.iter().all(Need::is_free);
        let is_live = inlined(
            #[inline(always)]
            |open, chosen| is_free || needs[0].admits(open, chosen) & needs[1].admits(open, chosen),
        );
        let mut near = [[0; 16]; N];
        for (near, conflicts) in near.iter_mut().zip(conflicts.as_chunks::<4>().0) {
            (1..16).for_each(|set| {
                near[set] = near[set & (set - 1)] | conflicts[set.trailing_zeros() as usize]
            });
        }
        let ([now, next], [low, high]) = (&mut self.single, &mut self.found);
        now.clear();
        now.add_all(first_nodes(conflicts, sets))?;
        let (mut waiting, mut solved) = (now.len(), 0);
        while waiting > 0 {
            let Some(left) = nodes.checked_sub(waiting) else { return Ok(None) };
            next.pad(2 * waiting, [0; 3])?;
            low.pad(solved + waiting, 0)?;
            high.pad(solved + waiting, 0)?;
            let (to, low, high, mut written) = (&mut next[..], &mut low[..], &mut high[..], 0);
            for nodes in now[..waiting].chunks(LANES) {
                for &[candidates, marked, chosen] in nodes {
                    let rest = candidates & marked & (candidates & marked).wrapping_sub(1);
                    to[written] = [candidates & !marked | rest, marked, chosen];
                    written +=
                        usize::from((rest != 0) & is_live(candidates & !marked | rest, chosen));
                }
                for &[candidates, marked, chosen] in nodes {
                    let (branches, opposed) = (candidates & marked, first(candidates & marked));
                    let (open, excluded) =
                        (candidates & !opposed, marked & !(candidates | opposed));
                    let bound = (0..N).fold(0, |all, at| {
                        all | near[at][((open | excluded) >> (4 * at)) as usize % 16]
                    });
                    let is_last = open & open.wrapping_sub(1) | excluded == 0;
                    let rest =
                        if N > 0 { open & bound } else { select_unpredictable(is_last, 0, open) };
                    let chosen = chosen | branches & branches.wrapping_neg() | open ^ rest;
                    let branches =
                        first(select_unpredictable(excluded == 0, rest, excluded)) & rest;
                    (to[written], low[solved], high[solved]) = (
                        [rest, branches | excluded, chosen],
                        chosen as u32,
                        (chosen >> HALF) as u32,
                    );
                    written += usize::from((branches != 0) & is_live(rest, chosen));
                    solved += usize::from((rest | excluded == 0) & is_live(0, chosen));
                }
            }
            std::mem::swap(now, next);
            (waiting, nodes) = (written, left);
        }
        Ok(Some(solved))
    }
}

/// The lists of a level. As they are equally long, one check of a place serves all.
#[inline(always)]
fn lists<const H: usize>(mut level: &mut [u32], room: usize) -> [[&mut [u32]; H]; 3] {
    from_fn(|_| from_fn(|_| level.split_off_mut(..room).expect("each list has its room")))
}

/// A node for each branch of the whole graph, which fills the lanes sooner than one for all.
#[inline(always)]
fn first_nodes(
    conflicts: &[u64; 2 * HALF],
    [mut candidates, all]: [u64; 2],
) -> impl Iterator<Item = [u64; 3]> {
    let pivot = if all == candidates { all } else { all ^ candidates }.trailing_zeros() as usize;
    ones((conflicts[pivot] | 1 << pivot) & candidates).map(move |vertex| {
        candidates ^= 1 << vertex;
        [candidates | 1 << vertex, all ^ candidates, 0]
    })
}

impl<K: Kernel, const H: usize, const N: usize> Graph<K, H, N> {
    /// Takes the first branch of each node. Gives what is left of the node, and its child.
    #[inline(always)]
    fn step(&self, [candidates, marked, chosen]: Nodes<K, H>) -> [Nodes<K, H>; 2] {
        let (vertex, opposed) = self.first(halves!(h => candidates[h] & marked[h]));
        let open = halves!(h => candidates[h].without(opposed[h]));
        let excluded = halves!(h => marked[h].without(candidates[h] | opposed[h]));
        // Those without a conflict are in every solution, and would each take a step.
        // Of two halves, only a last one is seen.
        let (zero, any_excluded) = (self.kernel.splat(0), excluded[0] | excluded[H - 1]);
        let forced = if H == 1 {
            halves!(h => open[h] & self.fitting.of(&(open[h] | excluded[h]).nibbles::<N>()))
        } else {
            let others = halves!(h => open[h] & (open[h] - self.kernel.splat(1)) | open[H - 1 - h] | any_excluded);
            halves!(h => others[h].if_zero(open[h], zero))
        };
        let open = halves!(h => open[h] ^ forced[h]);
        // Every solution holds the pivot or one of its conflicts. The first vertex is a good enough pivot.
        let around = self.first(halves!(h => any_excluded.if_zero(open[h], excluded[h]))).1;
        [
            [halves!(h => candidates[h] ^ vertex[h]), marked, chosen],
            [
                open,
                halves!(h => around[h] & open[h] | excluded[h]),
                halves!(h => chosen[h] | vertex[h] | forced[h]),
            ],
        ]
    }

    /// The first vertex of each set, alone and with its conflicts.
    #[inline(always)]
    fn first(&self, set: [K::Lanes; H]) -> ([K::Lanes; H], [K::Lanes; H]) {
        let (zero, one) = (self.kernel.splat(0), self.kernel.splat(1));
        let bits = halves!(h => set[h] & (zero - set[h]));
        let at = halves!(h => bits[h].width() - one);
        let low = halves!(h => at[0].look_up_among(&self.around[h][0]));
        if H == 1 {
            return (bits, low);
        }
        let high = halves!(h => at[H - 1].look_up_among(&self.around[h][H - 1]));
        (
            halves!(h => if h == 0 { bits[0] } else { set[0].if_zero(bits[h], zero) }),
            halves!(h => set[0].if_zero(high[h], low[h])),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::bits::Random;
    use crate::support::kernels::{available, with_kernel};

    /// Takes or leaves each candidate in turn.
    fn plain(conflicts: &[u64], open: u64, chosen: u64, all: &mut Vec<u64>) {
        if let Some(vertex) = ones(open).next() {
            let rest = open ^ 1 << vertex;
            plain(conflicts, rest & !conflicts[vertex], chosen | 1 << vertex, all);
            plain(conflicts, rest, chosen, all);
        } else if (0..).zip(conflicts).all(|(v, opposed)| (opposed | 1 << v) & chosen != 0) {
            all.push(chosen);
        }
    }

    #[test]
    fn every_kernel_finds_the_solutions_in_one_order() {
        let (mut random, mut solutions) = (Random::new(1), Solutions::default());
        for count in (1..=2 * HALF).flat_map(|count| [count; 4]) {
            let candidates = count - random.below(count.min(4));
            let (odds, mut conflicts) =
                (2 + random.below(if count > HALF { 2 } else { 5 }), [0; 2 * HALF]);
            for (a, b) in (0..candidates).flat_map(|a| (a + 1..count).map(move |b| (a, b))) {
                let edge = u64::from(random.below(odds) == 0);
                conflicts[a] |= edge << b;
                conflicts[b] |= edge << a;
            }
            let (mut want, mut first) = (Vec::new(), None);
            plain(&conflicts[..count], u64::MAX >> (64 - candidates), 0, &mut want);
            want.sort_unstable();
            let side = random.word();
            let needs = [side, !side].map(|side| match random.below(2) {
                0 => Need { side, heavy: 0, least: 0, most: u64::BITS },
                _ => {
                    let (heavy, least) = (side & 1 << random.below(64), random.below(4) as u32);
                    Need { side, heavy, least, most: least + random.below(6) as u32 }
                }
            });
            for Need { side, heavy, least, most } in needs {
                want.retain(|set| {
                    (if set & heavy == 0 { least } else { 0 }..=most)
                        .contains(&(set & side).count_ones())
                });
            }
            for (name, choice) in available() {
                let mut find = |nodes| {
                    with_kernel!(choice, kernel => {
                        solutions.find(kernel, &conflicts, [candidates, count], needs, nodes).unwrap().map(Vec::from_iter)
                    })
                };
                assert!(
                    want.is_empty() || find(want.len() - 1).is_none(),
                    "each solution takes a node"
                );
                let mut got = find(usize::MAX).unwrap();
                assert_eq!(first.get_or_insert_with(|| got.clone()), &got, "{name}");
                got.sort_unstable();
                assert_eq!(got, want, "{name} on {conflicts:?}");
            }
        }
    }
}
