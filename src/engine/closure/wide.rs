//! Closures over any number of columns, under any bounds.
//!
//! A node is a view of masks: a set of columns, and the mates that are still live. A child costs
//! one pass that weighs those mates. Where the children of a node repay it, they get mates of their own,
//! packed to what is left or with equal columns merged. Once that is one word and the bounds are
//! loose, `narrow` takes over.
//!
//! The same search gives the other kinds of itemset, with items as the mates. A maximal one is a node without a live
//! mate. For frequent ones no mate is excluded, and the mates that joined with all columns may be left out.

use super::bit_mates::{BitMates, ColumnSet};
use super::columns::Columns;
use super::count::count;
use super::holders::Holders;
use super::merge::{Merger, Origin};
use super::narrow::Narrow;
use super::node::{Block, Node, blocks_of};
use super::peel::{Peeler, need_of};
use crate::engine::dispatch::{self, Rewrite, View};
use crate::engine::search::Search;
use crate::error::Flow;
use crate::options::Kind;
use crate::sink::receiver::NodeKind;
use crate::support::kernels::Kernel;
use crate::support::memory::{self, Alloc, Grow};

#[derive(Default)]
pub(super) struct Wide {
    pub narrow: Narrow,
    /// Nodes and mates that are done, kept for their memory. Unboxed, moving a node is a tenth of its work.
    #[expect(clippy::vec_box)]
    nodes: Vec<Box<[Node; 1]>>,
    spare: Vec<BitMates>,
    merger: Merger,
    peeler: Peeler,
    holders: Holders,
    /// Scratch space of one step.
    blocks: Vec<Block>,
    columns: ColumnSet,
    live: Vec<u32>,
    words: Vec<u64>,
}

/// What the nodes that view the same mates have in common.
#[derive(Clone, Copy)]
struct Context<'c, K> {
    kernel: K,
    mates: &'c BitMates,
    /// Present below a merge.
    origin: Option<&'c Origin<'c>>,
    /// The candidates at the last merge.
    merged_at: usize,
}

impl Wide {
    /// Lists the bicliques of some mates, that of all columns first. The `candidates` come first.
    #[inline(never)]
    pub fn solve<K: Kernel>(
        &mut self,
        search: &mut Search,
        kernel: K,
        mates: &BitMates,
        candidates: usize,
    ) -> Flow {
        kernel.run(
            #[inline(always)]
            || {
                let mut held = self.nodes.pop().map_or_else(memory::boxed, Ok)?;
                let [node] = &mut *held;
                mates.all_columns(&mut node.columns)?;
                blocks_of(mates.mates.len(), candidates, &mut self.blocks)?;

                search.spend(64 + self.blocks.len() * node.columns.terms().len())?;
                if let Some((least, _)) =
                    search.needs(mates.side, search.graph.widest, node.columns.weight)
                    && self.sieve(search, kernel, mates, node, least)?
                {
                    let context = Context { kernel, mates, origin: None, merged_at: usize::MAX };
                    self.node(search, &context, node, least)?;
                }
                Ok(self.nodes.add(held)?)
            },
        )
    }

    /// Sieves `blocks` into a node. Only `branch` repays a copy of its own, which takes long to compile.
    #[inline(never)]
    fn sieve<K: Kernel>(
        &self,
        search: &mut Search,
        kernel: K,
        mates: &BitMates,
        node: &mut Node,
        least: usize,
    ) -> Alloc<bool> {
        kernel.run(
            #[inline(always)]
            || node.sieve(search, kernel, mates, &self.blocks, least),
        )
    }

    /// Lists the bicliques of a node whose mates have been sieved for `least`.
    fn node<K: Kernel>(
        &mut self,
        search: &mut Search,
        context: &Context<K>,
        node: &mut Node,
        least: usize,
    ) -> Flow {
        context.kernel.run(
            #[inline(always)]
            || {
                let is_closed = search.kind == Kind::Closed;
                let is_last =
                    dispatch::suits_holders(search.room(context.mates.side), node.candidates.len());
                if is_closed
                    && !is_last
                    && context.origin.is_none()
                    && self.hand_over(search, context, node, least)?
                {
                    return Ok(());
                }
                self.emit(search, context, node)?;
                if search.room(context.mates.side) == 0
                    || !is_closed && !search.wants_more_items(node.candidates.len())
                {
                    return Ok(());
                }
                if is_last {
                    return self.take_last(search, context, node);
                }
                node.candidates.sort_unstable();
                let least = match search.lacks_only_columns(context.mates.side) {
                    true => Some(least),
                    false => self.tighten(search, context, node)?,
                };
                match least.filter(|_| !node.candidates.is_empty()) {
                    Some(least) => self.rewrite_and_branch(search, context, node, least),
                    None => Ok(()),
                }
            },
        )
    }

    /// Gives a whole node to the counter or to `narrow`, if it suits one of them.
    #[inline(always)]
    fn hand_over<K: Kernel>(
        &mut self,
        search: &mut Search,
        &Context { kernel, mates, .. }: &Context<K>,
        node: &Node,
        least: usize,
    ) -> Flow<bool> {
        let (open, set) = (node.candidates.len(), &node.columns);
        let edges = node.candidates.iter().map(|&candidate| {
            let mate = mates.mate(node.mate_of(candidate));
            set.words().iter().map(|term| (term.mask & mate(term.word)).count_ones() as usize).sum()
        });
        let lost = || node.candidates.iter().map(|mate| set.weight - mate.width()).sum::<usize>();
        let depth = || search.room(mates.side).min(open * (set.weight - least) / lost());
        let is_counted = search.may_count()
            && dispatch::counts_closure(edges, || set.count(), depth, || search.cells());
        let is_narrow = open > 0
            && dispatch::suits_narrow(
                search.is_loose(mates.side),
                least,
                node.candidates.iter().map(|mate| mate.width()),
                || set.count(),
            );
        if !is_counted && !is_narrow {
            return Ok(false);
        }
        let mut packed = self.spare.pop().unwrap_or_default();
        node.live_mates(kernel, &mut self.live)?;
        search.spend(self.live.len() * set.words().len())?;
        packed.pack(kernel, mates, set, &mut self.live)?;
        let (tokens, columns) = (packed.mates.iter().copied(), &packed.columns[..packed.width]);
        if is_counted {
            let has = |mate: usize, column: usize| {
                packed.mate(mate)(column as u32 / 64) >> (column % 64) & 1 != 0
            };
            count(search, mates.side, columns, tokens, open, has)?;
        } else {
            let columns = Columns::new(mates.side, columns.iter().copied(), least);
            let masks = packed.word(0).iter().zip(tokens).enumerate();
            let masks = masks.map(|(mate, (&mask, token))| (mask, token, mate < open));
            self.narrow.solve(search, kernel, &columns, masks)?;
        }
        self.spare.add(packed)?;
        Ok(true)
    }

    /// Drops the mates and columns that are of no use, until few more go. Returns the weight of columns
    /// that a biclique then needs, or `None` if no further one is wanted.
    #[inline(always)]
    fn tighten<K: Kernel>(
        &mut self,
        search: &mut Search,
        context: &Context<K>,
        node: &mut Node,
    ) -> Flow<Option<usize>> {
        let &Context { kernel, mates, .. } = context;
        loop {
            let Some(need) = need_of(search, mates, node) else { return Ok(None) };
            node.drop_narrower(need.columns);
            if !dispatch::suits_peeling(need.mates, need.usual_mates, node.candidates.len()) {
                return Ok(Some(need.columns));
            }
            search.spend(8 * node.live_count() * node.columns.words().len())?;
            let kept = self.peeler.columns(search, kernel, mates, node, need.mates)?;
            let (weight, chosen) =
                (node.columns.weigh(|word| kept[word as usize]), search.sides[mates.side].len);
            if weight < need.columns {
                return Ok(None);
            }
            if !dispatch::repays_sieve(node.columns.weight, weight, need.columns) {
                return Ok(Some(need.columns));
            }
            std::mem::swap(&mut node.columns, &mut self.columns);
            node.columns.cut(&self.columns, weight, |word| kept[word as usize])?;
            std::mem::swap(&mut node.blocks, &mut self.blocks);
            if !self.sieve(search, kernel, mates, node, need.columns)? {
                return Ok(None);
            }
            // The mates so far have the dropped columns too, so with those mates alone this is not maximal. It is a new
            // biclique only if the sieve has added a mate.
            if search.sides[mates.side].len > chosen {
                self.emit(search, context, node)?;
            }
            node.candidates.sort_unstable();
        }
    }

    /// Branches, in new mates if the children repay them.
    #[inline(always)]
    fn rewrite_and_branch<K: Kernel>(
        &mut self,
        search: &mut Search,
        context: &Context<K>,
        node: &mut Node,
        least: usize,
    ) -> Flow {
        let (from, set, open) = (context.mates, &node.columns, node.candidates.len());
        // Whether an itemset is maximal depends on how many rows an excluded item has, so that must stay known.
        let deciding = if search.kind == Kind::Maximal { node.live_count() } else { open };
        let rewrite = dispatch::rewrite(open, || View {
            deciding,
            widths: node.candidates.iter().map(|candidate| candidate.width()),
            mates: node.live_count(),
            blocks: node.blocks.len(),
            columns: set.count(),
            weight: set.weight,
            words: set.words().len(),
            terms: set.terms().len(),
            least,
            merged_at: context.merged_at,
        });
        let Some(rewrite) = rewrite else { return self.branch(search, context, node, least) };
        let (mut mates, mut origin, mut context) =
            (self.spare.pop().unwrap_or_default(), None, *context);
        node.live_mates(context.kernel, &mut self.live)?;
        search.spend(self.live.len() * set.words().len())?;
        match rewrite {
            Rewrite::Pack => mates.pack(context.kernel, from, set, &mut self.live)?,
            Rewrite::Merge => {
                self.merger.merge(
                    search,
                    context.kernel,
                    (from, set),
                    (&self.live, deciding),
                    &mut mates,
                )?;
                if context.origin.is_none() {
                    context.origin =
                        Some(origin.insert(Origin::new(search, from, set, &self.live[..open])?));
                }
                context.merged_at = deciding;
            }
        }
        mates.all_columns(&mut node.columns)?;
        node.renumber(mates.mates.len())?;
        self.branch(search, &Context { mates: &mates, ..context }, node, least)?;
        Ok(self.spare.add(mates)?)
    }

    /// Lists the bicliques that take a candidate. Each belongs to the child of its last one.
    fn branch<K: Kernel>(
        &mut self,
        search: &mut Search,
        context: &Context<K>,
        node: &mut Node,
        least: usize,
    ) -> Flow {
        let &Context { kernel, mates, .. } = context;
        kernel.run(
            #[inline(always)]
            || {
                let (sizes, work) =
                    (search.sizes(), 32 + 2 * node.blocks.len() * node.columns.terms().len());
                let mut held = self.nodes.pop().map_or_else(memory::boxed, Ok)?;
                let ([child], is_plain) = (&mut *held, search.lacks_only_columns(mates.side));
                let (mut opened, mut reach, room) = (0, 0, search.room(mates.side));
                node.exclude_all();
                let skipped = match search.kind {
                    Kind::Maximal => {
                        self.look_ahead(search, mates, node, least, &mut child.columns)? - 1
                    }
                    _ => 0,
                };
                search.walk.enter(node.candidates.len() - skipped)?;
                while let Some(at) = search.next_child().map(|child| skipped + child) {
                    search.restore(sizes);
                    search.spend(work)?;
                    // Its own mate is open too: that has all columns, and so joins the biclique. For a frequent
                    // itemset it must come first, and is added below.
                    while opened < at + usize::from(search.kind != Kind::Frequent) {
                        let candidate = node.candidates[opened];
                        node.open(candidate);
                        reach += if is_plain {
                            0
                        } else {
                            search.graph.weight(mates.mates[node.mate_of(candidate)])
                        };
                        opened += 1;
                    }
                    let (mate, width) =
                        (node.mate_of(node.candidates[at]), node.candidates[at].width());
                    let needs = if is_plain {
                        Some((least, 0))
                    } else {
                        search.needs(mates.side, reach, width)
                    };
                    let Some((least, _)) = needs else { continue };
                    if search.skips(|| Some((NodeKind::Wide, [at, width - least])))? {
                        continue;
                    }
                    if search.kind == Kind::Frequent {
                        let has_room = search.choose()? > 0;
                        search.push(mates.side, mates.mates[mate]);
                        if !has_room || at == 0 {
                            search.emit_itemsets(width)?;
                            continue;
                        }
                    }
                    if search.kind != Kind::Maximal || at > skipped {
                        child.columns.cut(&node.columns, width, mates.mate(mate))?;
                    }
                    // A child that fills the side gets no further mate, unless that has all its columns.
                    let least = if room == 1 { width } else { least };
                    if !child.sieve(search, kernel, mates, &node.blocks, least)? {
                        continue;
                    }
                    if child.candidates.is_empty() {
                        self.emit(search, context, child)?;
                    } else {
                        search.stack().deeper(|| self.node(search, context, child, least))?;
                    }
                }
                Ok(self.nodes.add(held)?)
            },
        )
    }

    /// Lists the bicliques that take one candidate, which fills the side.
    #[inline(always)]
    fn take_last<K: Kernel>(
        &mut self,
        search: &mut Search,
        context: &Context<K>,
        node: &Node,
    ) -> Flow {
        let (&Context { kernel, mates, .. }, sizes) = (context, search.sizes());
        let mut held = self.nodes.pop().map_or_else(memory::boxed, Ok)?;
        let [child] = &mut *held;
        self.holders.index(search, kernel, mates, node)?;
        search.walk.enter(node.candidates.len())?;
        while let Some(at) = search.next_child() {
            let (mate, width) = (node.mate_of(node.candidates[at]), node.candidates[at].width());
            search.spend(32 + 4 * node.columns.words().len())?;
            if !self.holders.has_other(kernel, mates, &node.columns, (mate, width)) {
                search.push(mates.side, mates.mates[mate]);
                child.columns.cut(&node.columns, width, mates.mate(mate))?;
                self.emit(search, context, child)?;
                search.restore(sizes);
            }
        }
        Ok(self.nodes.add(held)?)
    }

    /// Puts as many candidates first as are frequent together, and gives their number. A maximal itemset holds all of
    /// those or another candidate, so one child serves for them. Its columns go to `common`.
    #[inline(always)]
    fn look_ahead(
        &mut self,
        search: &mut Search,
        mates: &BitMates,
        node: &mut Node,
        least: usize,
        common: &mut ColumnSet,
    ) -> Flow<usize> {
        let first = node.candidates[0];
        common.cut(&node.columns, first.width(), mates.mate(node.mate_of(first)))?;
        let mut taken = 1;
        for at in 1..node.candidates.len() {
            search.spend(4 + common.terms().len())?;
            let mate = mates.mate(node.mate_of(node.candidates[at]));
            let weight = common.weigh(&mate);
            if weight >= least {
                std::mem::swap(common, &mut self.columns);
                common.cut(&self.columns, weight, mate)?;
                node.candidates[taken..=at].rotate_right(1);
                taken += 1;
            }
        }
        Ok(taken)
    }

    /// Offers the mates so far with the node's columns.
    #[inline(always)]
    fn emit<K: Kernel>(&mut self, search: &mut Search, context: &Context<K>, node: &Node) -> Flow {
        match search.kind {
            Kind::Closed => {}
            Kind::Maximal if !node.blocks.is_empty() => return Ok(()),
            _ => return search.emit_itemsets(node.columns.weight),
        }
        let (&Context { kernel, mates, .. }, before) = (context, search.sizes());
        let sizes = search.sizes_with(mates.side, [0, node.columns.weight]);
        if !search.sink.bounds.are_met(sizes) && search.sink.bounds.turn(sizes).is_none() {
            return Ok(());
        }
        match context.origin {
            _ if !search.needs_vertices(1 - mates.side) => {
                search.sides[1 - mates.side].len += node.columns.weight
            }
            Some(origin) => origin.push_columns(search, kernel, &mut self.words)?,
            None => {
                for term in node.columns.words() {
                    mates.push_columns(search, kernel, term.word, term.mask);
                }
            }
        }
        debug_assert_eq!(search.sizes(), sizes);
        search.emit()?;
        search.restore(before);
        Ok(())
    }
}
