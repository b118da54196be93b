//! Closures over at most 64 columns, where each mate is one mask.
//!
//! The mates of all nodes on the current path lie in one array, each node's behind its parent's. A
//! child is made by a kernel, which cuts a register of masks at a time down to the chosen mate's
//! columns. No mask of a node is full: a candidate with all columns has joined the biclique, and an
//! excluded one has ended the node.

use super::columns::Columns;
use super::count::count;
use super::sweep::Sweeps;
use crate::engine::search::Search;
use crate::engine::{dispatch, tuning};
use crate::error::Flow;
use crate::graph::reduced::HEAVY;
use crate::sink::receiver::NodeKind;
use crate::support::bits::ones;
use crate::support::kernels::{Filter, Kernel, Mates, Packer, Rule, SLACK};
use crate::support::memory::Grow;

#[derive(Default)]
pub(super) struct Narrow {
    /// The mates as they come in: candidates from the front, and excluded mates from the back.
    incoming: Vec<(u64, u32)>,
    path: Path,
    sweeps: Sweeps,
}

/// The mates of the nodes on the current path. Each node uses one of the two widths.
#[derive(Default)]
struct Path {
    short: Vec<u32>,
    long: Vec<u64>,
    tokens: Vec<u32>,
}

/// A width of mask.
trait Mask: Copy + Into<u64> {
    const BITS: usize;
    fn cut(word: u64) -> Self;
    fn mates(path: &mut Path) -> (&mut Vec<Self>, &mut Vec<u32>);
    fn filter<K: Kernel>(kernel: K) -> impl Filter<Self>;
}

macro_rules! mask {
    ($type:ty, $field:ident) => {
        impl Mask for $type {
            const BITS: usize = <$type>::BITS as usize;

            #[inline(always)]
            fn cut(word: u64) -> Self {
                word as Self
            }

            #[inline(always)]
            fn mates(path: &mut Path) -> (&mut Vec<Self>, &mut Vec<u32>) {
                (&mut path.$field, &mut path.tokens)
            }

            #[inline(always)]
            fn filter<K: Kernel>(kernel: K) -> impl Filter<Self> {
                kernel
            }
        }
    };
}
mask!(u32, short);
mask!(u64, long);

/// Where a node's mates lie in the path: candidates from `start`, excluded mates from `split`.
#[derive(Clone, Copy)]
struct Node {
    start: usize,
    split: usize,
    end: usize,
}

/// What stays the same all through a subproblem.
#[derive(Clone, Copy)]
struct Context<'c, K> {
    kernel: K,
    columns: &'c Columns,
    /// How many columns were chosen before.
    base: usize,
    /// The most mates that a wanted biclique has.
    most_mates: usize,
    /// Some candidate mate stands for several twins.
    has_twins: bool,
}

impl Narrow {
    /// Lists the bicliques of some mates, that of all columns first. Each mate is a mask, a token, and
    /// whether it is a candidate.
    #[inline(always)]
    pub fn solve<K: Kernel>(
        &mut self,
        search: &mut Search,
        kernel: K,
        columns: &Columns,
        mates: impl ExactSizeIterator<Item = (u64, u32, bool)>,
    ) -> Flow {
        let (side, all, len) = (columns.mate_side, columns.all(), mates.len() + 2);
        self.incoming.pad(len, (0, 0))?;
        let (incoming, mut front, mut back) = (&mut self.incoming[..len], 0, len - 1);
        for (mask, token, is_candidate) in mates {
            debug_assert_eq!(mask & !all, 0);
            let is_kept = columns.rule.keeps(mask);
            (incoming[front], incoming[back]) = ((mask, token), (mask, token));
            front += usize::from(is_kept & is_candidate);
            back -= usize::from(is_kept & !is_candidate);
        }
        let (candidates, excluded) = incoming.split_at_mut(back + 1);
        if excluded.iter().any(|mate| mate.0 == all) {
            return Ok(());
        }
        let mut open = 0;
        for at in 0..front {
            let mate = candidates[at];
            if mate.0 == all {
                search.push(side, mate.1);
            } else {
                (candidates[open], open) = (mate, open + 1);
            }
        }
        let (candidates, excluded) = (&candidates[..open], &*excluded);
        let (edges, room) =
            (candidates.iter().map(|mate| mate.0.count_ones() as usize), search.room(side));
        if search.may_count()
            && dispatch::counts_closure(edges, || columns.count, || room, || search.cells())
        {
            let mask =
                |mate: usize| candidates.get(mate).unwrap_or_else(|| &excluded[mate - open]).0;
            let (mates, tokens) =
                (candidates.iter().chain(excluded), &columns.tokens[..columns.count]);
            return count(search, side, tokens, mates.map(|mate| mate.1), open, |r, c| {
                mask(r) >> c & 1 != 0
            });
        }
        let base = search.sides[1 - side].len;
        let has_twins = candidates.iter().fold(0, |all, mate| all | mate.1) & HEAVY != 0;
        let most_mates = search.sides[side].len + room;
        let context = Context { kernel, columns, base, most_mates, has_twins };
        if search.sides[side].len > 0 {
            context.emit(search, all)?;
        }
        if open.min(room) == 0 {
            return Ok(());
        }
        search.sides[side].room(search.graph.widest + open)?;
        if columns.count <= 32 {
            let node = self.path.begin::<u32>(candidates, excluded, columns.count)?;
            self.node::<K, u32>(search, &context, node)
        } else {
            let node = self.path.begin::<u64>(candidates, excluded, columns.count)?;
            self.node::<K, u64>(search, &context, node)
        }
    }

    /// Lists the bicliques that take a candidate of `node`.
    fn node<K: Kernel, T: Mask>(
        &mut self,
        search: &mut Search,
        context: &Context<K>,
        node: Node,
    ) -> Flow {
        let (kernel, columns) = (context.kernel, context.columns);
        kernel.run(
            #[inline(always)]
            || {
                let (candidates, len) = (node.split - node.start, node.end - node.start);
                let (masks, tokens) = T::mates(&mut self.path);
                // Room for a child, and for what kernels and a sweep read beyond the end.
                masks.pad(node.end + 2 * len + 4 * SLACK, T::cut(0))?;
                tokens.pad(node.end + 2 * len + 4 * SLACK, 0)?;
                if T::BITS == 32
                    && (!search.is_sampled
                        || candidates < crate::engine::tuning::SAMPLED_CANDIDATES)
                    && dispatch::suits_sweep(
                        &self.path.short[node.start..node.split],
                        len - candidates,
                    )
                {
                    let mates = [&self.path.short[node.start..], &self.path.tokens[node.start..]];
                    return self.sweeps.solve(search, kernel, columns, mates, [candidates, len]);
                }
                // A candidate inside a later mate owns nothing. The places of the others follow the node.
                let (masks, tokens) = T::mates(&mut self.path);
                let (mates, owners) = (&masks[node.start..node.end], &mut tokens[node.end..]);
                let owners = T::filter(kernel).not_inside_later(mates, candidates, owners);
                search.spend(16 + len * candidates / 8)?;
                let chosen = search.sides[columns.mate_side].len;
                search.walk.enter(owners)?;
                while let Some(child) = search.next_child() {
                    search.spend(16 + len / 4)?;
                    let mate = node.start + self.path.tokens[node.end + child] as usize;
                    let mask: u64 = T::mates(&mut self.path).0[mate].into();
                    let sizes = || [mate - node.start, mask.count_ones() as usize];
                    if search.skips(|| Some((NodeKind::Narrow, sizes())))? {
                        continue;
                    }
                    self.child::<K, T>(search, context, node, mate, node.end + owners)?;
                    search.sides[columns.mate_side].len = chosen;
                }
                Ok(())
            },
        )
    }

    /// Lists the bicliques whose last mate is `mate`. The path is free from `start` on.
    #[inline(always)]
    fn child<K: Kernel, T: Mask>(
        &mut self,
        search: &mut Search,
        context: &Context<K>,
        node: Node,
        mate: usize,
        start: usize,
    ) -> Flow {
        let (kernel, columns, filter) =
            (context.kernel, context.columns, T::filter(context.kernel));
        let (masks, tokens) = T::mates(&mut self.path);
        let ((masks, child_masks), (tokens, child_tokens)) =
            (masks.split_at_mut(start), tokens.split_at_mut(start));
        let (mask, within): (T, u64) = (masks[mate], masks[mate].into());
        debug_assert!(masks[mate + 1..node.end].iter().all(|&later| within & !later.into() != 0));

        // Earlier mates with all its columns join the biclique, and the others stay candidates.
        let (side, members) = (&mut search.sides[columns.mate_side], &search.graph.members);
        side.push(tokens[mate], members);
        let child = Mates { masks: child_masks, tokens: child_tokens };
        let (earlier, names) = (&masks[node.start..mate], &tokens[node.start..mate]);
        let (kept, full) = filter.split(earlier, names, mask, columns.rule, child, side.spare());
        if context.has_twins {
            side.accept(full, members)
        } else {
            side.len += full
        }
        context.emit(search, within)?;
        if (kept == 0) | (search.sides[columns.mate_side].len >= context.most_mates) {
            return Ok(());
        }

        let split = start + kept;
        if kept <= 2 {
            let (masks, tokens) = T::mates(&mut self.path);
            return context.few(
                search,
                &masks[start..split],
                &tokens[start..split],
                &masks[mate + 1..node.end],
            );
        }
        let (masks, child_masks) = T::mates(&mut self.path).0.split_at_mut(split);
        let excluded = filter.keep(&masks[mate + 1..node.end], mask, columns.rule, child_masks);
        let child = Node { start, split, end: split + excluded };
        if T::BITS == 32
            || !dispatch::suits_half_words(within.count_ones() as usize, kept + excluded)
        {
            return self.node::<K, T>(search, context, child);
        }
        let Path { short, long, .. } = &mut self.path;
        let end = start + (child.end - start).next_multiple_of(8);
        short.pad(end, 0)?;
        let packer = Packer::new(kernel, within);
        for (slots, &mates) in
            short[start..end].as_chunks_mut::<8>().0.iter_mut().zip(long[start..end].as_chunks().0)
        {
            for (slot, mate) in slots.iter_mut().zip(packer.pack_all::<K, 8>(kernel, mates)) {
                *slot = mate as u32;
            }
        }
        let mut packed =
            Columns::new(columns.mate_side, ones(within).map(|bit| columns.tokens[bit]), 0);
        packed.rule = Rule { heavy: packer.pack(kernel, columns.rule.heavy), ..columns.rule };
        self.node::<K, u32>(search, &Context { columns: &packed, ..*context }, child)
    }
}

impl Path {
    /// Makes the first node, with the widest candidates first.
    #[inline(always)]
    fn begin<T: Mask>(
        &mut self,
        candidates: &[(u64, u32)],
        excluded: &[(u64, u32)],
        columns: usize,
    ) -> Flow<Node> {
        let node =
            Node { start: 0, split: candidates.len(), end: candidates.len() + excluded.len() };
        let (masks, tokens) = T::mates(self);
        masks.pad(node.end, T::cut(0))?;
        tokens.pad(node.end, 0)?;
        let sorts = candidates.len() >= tuning::SORT_MATES;
        let rank = |mask: u64| if sorts { columns - mask.count_ones() as usize } else { 0 };
        let mut starts = [0u32; 66];
        candidates.iter().for_each(|mate| starts[rank(mate.0) + 1] += 1);
        (0..if sorts { columns } else { 0 }).for_each(|i| starts[i + 1] += starts[i]);
        for &(mask, token) in candidates {
            let at = &mut starts[rank(mask)];
            (masks[*at as usize], tokens[*at as usize]) = (T::cut(mask), token);
            *at += 1;
        }
        masks[node.split..]
            .iter_mut()
            .zip(excluded)
            .for_each(|(slot, mate)| *slot = T::cut(mate.0));
        Ok(node)
    }
}

impl<K: Kernel> Context<'_, K> {
    /// A node of one or two candidates. Most are such, and it is cheaper to hold their few closures
    /// against the parent's `later` mates than to give them excluded mates of their own.
    #[inline(always)]
    fn few<T: Mask>(&self, search: &mut Search, masks: &[T], tokens: &[u32], later: &[T]) -> Flow {
        let (filter, side, last) =
            (T::filter(self.kernel), self.columns.mate_side, masks.len() - 1);
        let (a, b): (u64, u64) = (masks[0].into(), masks[last].into());
        let (both, chosen) = (a & b, search.sides[side].len);
        let second_alone = (last == 0 || both != b) & !filter.any_holds(later, T::cut(b));
        let mut together = false;
        if last > 0 {
            together = self.columns.rule.keeps(both) & !filter.any_holds(later, T::cut(both));
            if (both != a) & !filter.any_holds(later, T::cut(a)) {
                search.push(side, tokens[0]);
                self.emit(search, a)?;
                search.sides[side].len = chosen;
            }
        }
        search.push(side, tokens[last]);
        if second_alone {
            self.emit(search, b)?;
        }
        if together {
            search.push(side, tokens[0]);
            self.emit(search, both)?;
        }
        Ok(())
    }

    /// Offers the mates so far with the columns of `mask`.
    #[inline(always)]
    fn emit(&self, search: &mut Search, mask: u64) -> Flow {
        let Columns { mate_side, tokens, count, heavy, .. } = self.columns;
        let (tokens, members) = (&tokens[..count.next_multiple_of(SLACK)], &search.graph.members);
        search.sides[1 - mate_side].push_chosen(self.kernel, tokens, mask, *heavy, members);
        search.emit()?;
        search.sides[1 - mate_side].len = self.base;
        Ok(())
    }
}
