//! The engine's tuned numbers, each with what it trades. First come those inside the representations, and from
//! `ONE_SIDED_STEPS` on those by which `dispatch` chooses among them.

use crate::support::tuning::or_tight;

/// Names the way work is split into shards, which are cut from the search tree. A change to that
/// tree needs a new number. Folders of an older one are then finished by difference.
pub(crate) const SPLIT_VERSION: u32 = 4;

/// The prefilter has this many slots for each entry, so that few meet in one by chance.
pub(super) const SLOTS_PER_ENTRY: usize = or_tight(8, 1);

/// Closures sort this many candidates or more by size, so that the small ones own the bicliques
/// and few branches are wasted. Fewer do not repay the sort.
pub(super) const SORT_MATES: usize = or_tight(6, 3);

/// A sweep goes a level down once this many trials wait, so that they stay in the first-level cache.
pub(super) const SWEEP_TRIALS: usize = or_tight(192, 4);

/// A sweep hands over this many bicliques or more as one run of records; fewer do not repay it.
pub(super) const RECORDS_LEAST: usize = or_tight(4, 2);

/// Under fixed minima, pruning stops once a round drops less than one in so many candidates.
pub(super) const PRUNED_SHARE: usize = 4;

/// A side must lack this many vertices there before cliques are counted to bound it. For fewer, that seldom ends a node.
pub(super) const BOUNDED_LACK: usize = or_tight(5, 2);

/// A side that lacks this many vertices, and over half of what its bound allows, is solved exactly
/// before the search goes on. For fewer, the search itself finds out sooner.
pub(super) const EXACT_LACK: usize = or_tight(20, 1);

/// In lists, a vertex with more conflicts is not tried as a stand-in: that would cost their square.
pub(super) const DOMINATING_CONFLICTS: usize = or_tight(24, 3);

/// Small components share a table up to this many candidates, so that the innermost loop of a
/// product is long.
pub(super) const TABLE_GROUP: usize = or_tight(20, 3);

/// The most solutions that a larger component of a table is expected to have, as a logarithm. The second holds where the
/// bounds may rule out many of them, which only a search would skip.
pub(super) const TABLE_BITS: [usize; 2] = [or_tight(13, 3), or_tight(9, 2)];

/// A table is given up after so many nodes, as the expected number of solutions is no bound.
pub(super) const TABLE_NODES: usize = or_tight(1 << 15, 5);

/// The same for a node that is solved as a whole. With more, the search prunes better or finds a product.
pub(super) const WHOLE_NODES: usize = or_tight(1 << 13, 4);

/// The most vertices, excluded ones too, in the matrix from which a table is made: a word.
pub(super) const TABLE_VERTICES: usize = or_tight(64, 5);

/// The most vertices in an entry of a table, twins counted.
pub(super) const TABLE_WEIGHT: usize = or_tight(64, 6);

/// Tables are dropped beyond this many words at first, and at most, so that they stay in the second-level cache.
pub(super) const TABLE_WORDS: [usize; 2] = [or_tight(1 << 15, 16), or_tight(1 << 18, 64)];

/// That room doubles if one in so many of its words was used again.
pub(super) const WORDS_PER_REUSE: usize = 16;

/// A unit has so many stars of the fringe, each of which takes less time than starting a unit.
pub(super) const FRINGE_STARS: usize = or_tight(64, 2);

/// The tree is cut into about this many pieces for each shard. More pieces even out the load, and
/// each costs its shard the nodes above it.
pub(super) const PIECES_PER_SHARD: usize = or_tight(64, 8);

/// The entries of a table are dealt out whole if each shard gets this many: they hold equal work, and
/// a count would pay for every piece of a finer cut.
pub(super) const EVEN_PIECES: usize = or_tight(8, 1);

/// Roots stay on one side for up to so many times the steps. With roots on one side only, every subproblem is a
/// closure. That repays a few times the steps, but not the square of a hub's degree.
pub(super) const ONE_SIDED_STEPS: u64 = or_tight(8, 1) as u64;

/// The fewest classes of a graph in which a transversal is looked for. In a smaller graph, looking for a
/// transversal costs more than it can save.
pub(super) const NEAR_BIPARTITE_CLASSES: usize = or_tight(64, 5);

/// A transversal may hold one in so many classes. With a larger transversal, most bicliques hold one of its
/// vertices anyway.
pub(super) const CLASSES_PER_TRANSVERSAL: usize = or_tight(8, 3);

/// The most classes of a graph that is held as bits. Up to two words, lists would cost more than the whole search.
pub(super) const SMALL_CLASSES: usize = or_tight(128, 4);

/// The most cells of a table for each edge, if its columns are held as bits too. With fewer edges, a root is done
/// sooner with lists. The bits take up to 32 bytes an edge.
pub(super) const CELLS_PER_EDGE: usize = or_tight(256, 1024);

/// The most columns of a mate that is one word.
pub(super) const NARROW_COLUMNS: usize = or_tight(64, 3);

/// With fewer columns, a child's excluded mates are gathered sooner than they are shown to be needless.
pub(super) const LEADING_COLUMNS: usize = or_tight(16, 2);

/// So many columns are tried for that. More seldom rule out another mate.
pub(super) const COMMON_COLUMNS: usize = or_tight(6, 2);

/// The most vertices of a matrix: a set then fits two vector registers.
pub(super) const MATRIX_VERTICES: usize = or_tight(1024, 7);

/// A sample takes a node of fewer candidates whole, which costs about as much as choosing among them.
pub(super) const SAMPLED_CANDIDATES: usize = or_tight(16, 3);

/// Fewer candidates hold at most a few thousand bicliques, which are listed sooner than a counter is set up.
pub(super) const COUNTED_CANDIDATES: usize = or_tight(24, 4);

/// A bound makes a side at most this much more welcome as the columns, which keeps the sums in 64 bits.
pub(super) const MOST_GAIN: u32 = 1 << 16;

/// Deeper maxima are judged as if they were this one, which keeps the look at the degrees linear.
pub(super) const JUDGED_DEPTH: u32 = 64;

/// So many entries always fit the cache, also with the tight value of `UNCACHED`.
pub(super) const PREFILTERED_ENTRIES: usize = 64;

/// The most columns of a child that is cut straight into a matrix. A wider one seldom suits it, and the try is then
/// lost.
pub(super) const DIRECT_COLUMNS: usize = 256;

/// The most pairs for each edge of a closure in bits. With fewer edges, walking lists is less work than scanning
/// words.
pub(super) const CLOSURE_PAIRS: usize = or_tight(32, 2);

/// The fewest columns for which the heaviest choice is found first. Among fewer the search climbs there as fast.
pub(super) const HEAVIEST_COLUMNS: usize = or_tight(48, 2);

/// Also, at most one in so many of their pairs may conflict.
pub(super) const HEAVIEST_SPARSITY: usize = 8;

/// They count as this many pairs at least, which matters only with the tight values.
pub(super) const HEAVIEST_PAIRS: usize = 64;

/// So few vertices always make a matrix: it costs less than one round of branching in lists.
pub(super) const SMALL_MATRIX: usize = or_tight(128, 4);

/// The most pairs for each edge of a larger matrix. A sparser subproblem shrinks faster by branching.
pub(super) const MATRIX_PAIRS: usize = or_tight(128, 2);

/// With at most so many missing edges for each vertex, conflicts may fall into components. With more, looking is
/// wasted.
pub(super) const GAPS_PER_VERTEX: usize = or_tight(2, 1);

/// The highest minimum of columns at which a closure may go on in single words, which prune less but are faster.
pub(super) const NARROW_LEAST: usize = or_tight(12, 3);

/// Up to this minimum they always do, if the mates have none.
pub(super) const LOOSE_LEAST: usize = or_tight(4, 2);

/// Otherwise they do if each candidate has at most so many bicliques below it, which bounds what is lost.
pub(super) const NARROW_BICLIQUES: usize = or_tight(1 << 15, 4);

/// Fewer candidates are searched sooner than their columns are peeled.
pub(super) const PEELED_CANDIDATES: usize = or_tight(4, 2);

/// Mates are sieved again if peeling took one in so many of the spare weight. After less, hardly any would go.
pub(super) const SIEVE_SHARE: usize = 16;

/// Fewer candidates have too few nodes below them to repay new masks.
pub(super) const REWRITTEN_CANDIDATES: usize = or_tight(3, 2);

/// So many candidates must go between two merges. A merge finds little before that.
pub(super) const MERGE_INTERVAL: usize = or_tight(8, 1);

/// The fewest terms in the weight of columns that are merged. Fewer are summed about as fast as merged ones.
pub(super) const MERGED_TERMS: usize = or_tight(20, 1);

/// A biclique must need one in so many of the columns. Below a merge, writing one out costs a step for each word.
pub(super) const MERGED_SHARE: usize = or_tight(64, 2);

/// The steps of a merge for each column, which the nodes below must repay.
pub(super) const MERGE_STEPS: usize = or_tight(16, 0);

/// The measured steps of a node in bits: for each term, for each block, and for each term of each block.
pub(super) const NODE_STEPS: [usize; 3] = [2, 8, 3];

/// Those of packing: to start, for each word, and for each word of each mate. It must save as many.
pub(super) const PACK_STEPS: [usize; 3] = [200, 16, 2];

/// The nodes below a merge are estimated in so many steps of loss. More are finer and slower.
pub(super) const LOSS_STEPS: usize = 16;

/// Fewer mates do not repay packing their masks into 32 bits.
pub(super) const HALVED_MATES: usize = 16;

/// A sweep takes at most so many candidates with more columns than this. Threads and shards cannot split it, so it
/// must end within a few million bicliques.
pub(super) const SWEEP_DEPTH: usize = or_tight(16, 3);

/// Fewer candidates do not repay the tables of a sweep.
pub(super) const SWEPT_CANDIDATES: usize = or_tight(6, 3);

/// The most excluded mates of a sweep. It looks at all of them, where a child would drop most.
pub(super) const SWEPT_EXCLUDED: usize = or_tight(2048, 3);

/// The fewest candidates of a node that is solved as a whole: on each side, and in all. Fewer do not repay the packing.
pub(super) const WHOLE_CANDIDATES: [usize; 2] = [or_tight(2, 1), or_tight(10, 3)];

/// Fewer one-sided candidates have too few solutions to repay a table.
pub(super) const PRODUCT_CANDIDATES: usize = or_tight(8, 2);

/// The most candidates of a table: in any case, and for each conflict of a candidate. A sparse component is cheaper
/// as a product of its parts.
pub(super) const TABLE_CANDIDATES: [usize; 2] = [24, 4];

/// The most neighbours of a centre whose stars go through masks: two words. With more, lists are as fast.
pub(super) const MASKED_LEAVES: usize = 128;

/// Stars go through masks if that takes at most so many steps: in any case, and for each pair of neighbours.
pub(super) const STAR_STEPS: [usize; 2] = [or_tight(200, 0), or_tight(8, 1)];

/// Fewer candidates are sampled sooner in the matrix than by a population.
pub(super) const POPULATION_CANDIDATES: usize = or_tight(56, 4);

/// So are those of which more than one in so many pairs conflict, as their tree is shallow.
pub(super) const POPULATION_SPARSITY: usize = or_tight(3, 1);

/// The counter needs so many more candidates for each doubling of the sizes that it keeps apart, which slows it.
pub(super) const CANDIDATES_PER_DOUBLING: usize = or_tight(2, 0);

/// If more than one in so many pairs conflict there are no components, and listing beats the counter.
pub(super) const COUNTED_SPARSITY: usize = or_tight(5, 2);

/// With so many solutions the counter wins all the same.
pub(super) const COUNTED_SOLUTIONS: usize = or_tight(1 << 30, 8);

/// With less room under a maximum, a search may end sooner than the counter, which goes through every size.
pub(super) const CRAMPED_ROOM: usize = or_tight(64, 2);

/// From so many candidates on, a node whose children fill the side transposes its mates. Fewer do not repay that.
pub(super) const LAST_CANDIDATES: usize = or_tight(48, 2);

/// A root may skip the lists of so many columns. With more, it would seldom find a later mate that has them all.
pub(super) const MOST_HUBS: usize = 8;

/// It expects to find that mate among so many.
pub(super) const WITNESS_TRIES: usize = or_tight(64, 2);

/// To look a mate up for a hub takes about as long as walking so many entries of a list.
pub(super) const LOOKUP_STEPS: usize = or_tight(8, 0);

/// Up to so many mates are transposed sooner than they are counted.
pub(super) const UNCOUNTED_MATES: usize = or_tight(128, 4);

/// The most bits of a root that tries its cycles directly, which bounds the memory of each thread.
pub(super) const CYCLE_BITS: usize = or_tight(1 << 28, 48);
