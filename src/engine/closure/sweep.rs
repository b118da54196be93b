//! The search of `narrow` for a subtree of at most 64 candidates and 32 columns, breadth first.
//!
//! A *trial* adds one candidate to a biclique. It gives a new one unless a later or an excluded mate
//! then holds the columns too. Depth first, most of the time goes to jumps that cannot be foreseen.
//! Here the trials of many bicliques stand in one list, and are judged sixteen at a time.

use super::columns::Columns;
use super::transversal::{self, ConflictMasks};
use crate::engine::search::Search;
use crate::engine::tuning;
use crate::error::Flow;
use crate::graph::reduced::HEAVY;
use crate::sink::records::Records;
use crate::support::kernels::{COUNTING, Kernel, LANES, Lanes, Rule, Supersets, first_lanes};
use crate::support::memory::Grow;

const CANDIDATES: usize = 64;
/// A place in a level is a byte, so a register from there on is never out of bounds.
const ROOM: usize = 256 + LANES;
const _: () = assert!(tuning::SWEEP_TRIALS + CANDIDATES <= 256);

#[inline(always)]
fn place(number: usize) -> usize {
    number % 256
}

/// The fields of a trial's key, from the top: the last mate that it adds, and its own mate, both
/// counted from 1; whether a class of the transversal fits it; and where its siblings start.
const LAST: u32 = 24;
const OWN: u32 = 16;
const HIDDEN: u32 = 1 << 15;
/// A field that holds a mate. All ones stand for an excluded mate, which is later than any.
const MATE: u32 = 0x7f;

/// Trials of one depth. Siblings are side by side, in the order of their mates.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct Level {
    masks: [u32; ROOM],
    keys: [u32; ROOM],
    /// The candidates in the parent, and once it is judged those in the trial, in two halves.
    mates: [[u32; ROOM]; 2],
    /// The places of the trials that gave a biclique.
    passed: [u32; ROOM],
}

#[derive(Default)]
pub(super) struct Sweeps {
    candidates: Vec<Supersets>,
    excluded: Vec<Supersets>,
    levels: Vec<Level>,
    transversal: Vec<ConflictMasks>,
    records: Vec<u32>,
}

/// `N` nibbles hold the columns.
struct Sweep<'s, 'a, K, const N: usize> {
    search: &'s mut Search<'a>,
    kernel: K,
    side: usize,
    rule: Rule,
    /// By side: the tokens of the candidates or columns, and those that stand for several twins.
    tokens: [&'s [u32]; 2],
    heavy: [u64; 2],
    candidates: &'s [Supersets],
    excluded: &'s [Supersets],
    transversal: &'s [ConflictMasks],
    records: &'s mut Vec<u32>,
}

impl Sweeps {
    /// Lists the bicliques below a node of `len` mates, whose first `count` are candidates. `mates` are
    /// their masks and their tokens, and each has 64 spare items behind it.
    pub fn solve<K: Kernel>(
        &mut self,
        search: &mut Search,
        kernel: K,
        columns: &Columns,
        mates: [&[u32]; 2],
        sizes: [usize; 2],
    ) -> Flow {
        if !search.walk.owns() {
            return Ok(());
        }
        kernel.run(
            #[inline(always)]
            || match columns.count {
                ..=16 => self.solve_by::<K, 4>(search, kernel, columns, mates, sizes),
                _ => self.solve_by::<K, 8>(search, kernel, columns, mates, sizes),
            },
        )
    }

    #[inline(always)]
    fn solve_by<K: Kernel, const N: usize>(
        &mut self,
        search: &mut Search,
        kernel: K,
        columns: &Columns,
        [masks, tokens]: [&[u32]; 2],
        [count, len]: [usize; 2],
    ) -> Flow {
        debug_assert!(count <= CANDIDATES && columns.count <= 4 * N);
        let (Self { candidates, excluded, levels, transversal, records }, side) =
            (self, columns.mate_side);
        let words = Supersets::index(kernel, candidates, masks, count, N)?;
        let others = Supersets::index(kernel, excluded, &masks[count..], len - count, N)?;

        let empty = || Level {
            masks: [0; ROOM],
            keys: [0; ROOM],
            mates: [[0; ROOM]; 2],
            passed: [0; ROOM],
        };
        // Each level adds a mate and loses a column.
        let depth = count.min(columns.count).min(search.room(side)).max(1);
        if levels.len() < depth {
            levels.pad(depth, empty())?;
        }
        let (top, mut mates, mut heavy) = (&mut levels[0], [0; CANDIDATES], 0);
        top.masks[..CANDIDATES].copy_from_slice(&masks[..CANDIDATES]);
        top.mates.iter_mut().for_each(|half| half[..CANDIDATES].fill(0));
        mates.copy_from_slice(&tokens[..CANDIDATES]);
        for at in (0..CANDIDATES).step_by(LANES) {
            let own = kernel.load(&COUNTING) + kernel.splat(at as u32 + 1);
            (own << OWN).store(&mut top.keys[at..]);
            heavy |= u64::from(kernel.load(&mates[at..]).meet(kernel.splat(HEAVY))) << at;
        }
        transversal::conflict_masks(
            search,
            side,
            [&mates[..count], &columns.tokens[..columns.count]],
            transversal,
        )?;
        let mut tokens = [&mates[..count.next_multiple_of(LANES)], &columns.tokens[..4 * N]];
        let mut heavy = [heavy, columns.heavy];
        tokens.swap(0, side);
        heavy.swap(0, side);
        Sweep::<K, N> {
            search,
            kernel,
            side,
            rule: columns.rule,
            tokens,
            heavy,
            candidates: &candidates[..words],
            excluded: &excluded[..others],
            transversal,
            records,
        }
        .level(&mut levels[..depth], count)
    }
}

impl<K: Kernel, const N: usize> Sweep<'_, '_, K, N> {
    /// Lists what comes of the first `count` trials of the first level.
    fn level(&mut self, levels: &mut [Level], count: usize) -> Flow {
        let kernel = self.kernel;
        kernel.run(
            #[inline(always)]
            || {
                let [level, below @ ..] = levels else { unreachable!("a level for each mate") };
                self.search.spend(16 + count * (2 + self.excluded.len()))?;
                let (passed, mut waiting) = (self.judge(level, count), 0);
                let passed = &level.passed[..passed];
                self.emit(level, passed)?;
                for &at in if below.is_empty() { &[] } else { passed } {
                    waiting = self.extend(level, place(at as usize), &mut below[0], waiting);
                    if waiting >= tuning::SWEEP_TRIALS {
                        self.level(below, std::mem::take(&mut waiting))?;
                    }
                }
                if waiting > 0 { self.level(below, waiting) } else { Ok(()) }
            },
        )
    }

    /// Finds each trial's mates, and lists those that pass. Returns their number.
    #[inline(always)]
    fn judge(&self, level: &mut Level, count: usize) -> usize {
        let (kernel, mut passed) = (self.kernel, 0);
        let zero = kernel.splat(0);
        for at in (0..count).step_by(LANES).map(place) {
            let masks = kernel.load(&level.masks[at..]);
            let nibbles = masks.nibbles::<N>();
            let (mut mates, mut added) = ([zero; 2], [zero; 2]);
            for (half, supersets) in self.candidates.iter().enumerate().take(2) {
                mates[half] = supersets.of(&nibbles);
                added[half] = mates[half] ^ kernel.load(&level.mates[half][at..]);
                mates[half].store(&mut level.mates[half][at..]);
            }
            let excluded = Supersets::any(self.excluded, &nibbles);
            let last = added[1].if_zero(added[0].width(), added[1].width() + kernel.splat(32));
            let last = excluded.if_zero(last, kernel.splat(MATE));

            let own = kernel.load(&level.keys[at..]);
            let mut keys = own | last << LAST;
            for class in self.transversal {
                let conflicts = mates[0] & kernel.splat(class.mates as u32)
                    | mates[1] & kernel.splat((class.mates >> 32) as u32)
                    | masks & kernel.splat(class.columns as u32);
                keys = conflicts.if_zero(keys | kernel.splat(HIDDEN), keys);
            }
            keys.store(&mut level.keys[at..]);
            let chosen = last.equal(own >> OWN) & first_lanes(count - at);
            let places = kernel.load(&COUNTING) + kernel.splat(at as u32);
            places.compress(chosen, &mut level.passed[place(passed)..]);
            passed += chosen.count_ones() as usize;
        }
        passed
    }

    /// Appends the trials below the biclique at `at` to the `count` in `next`, and counts on.
    /// Each earlier sibling gives one: its mate is tried on the columns of this biclique. A sibling is skipped if
    /// its columns were all held by a mate that comes after this biclique's own. That mate also holds the fewer
    /// columns of the trial, which would therefore fail.
    #[inline(always)]
    fn extend(&self, level: &Level, at: usize, next: &mut Level, mut count: usize) -> usize {
        let (kernel, rule) = (self.kernel, self.rule);
        let (within, key) = (kernel.splat(level.masks[at]), level.keys[at]);
        let (mut sibling, first) = (place(key as usize), kernel.splat(count as u32));
        let all = u16::from(rule.all).wrapping_neg();
        loop {
            let masks = kernel.load(&level.masks[sibling..]) & within;
            let keys = kernel.load(&level.keys[sibling..]);
            let wide =
                masks.meet((masks - kernel.splat(1)) | kernel.splat(rule.heavy as u32)) | all;
            let chosen = wide
                & !masks.equal(within)
                & keys.less(kernel.splat(key))
                & first_lanes(at - sibling);
            masks.compress(chosen, &mut next.masks[place(count)..]);
            (keys & kernel.splat(MATE << OWN) | first)
                .compress(chosen, &mut next.keys[place(count)..]);
            for half in 0..2 {
                kernel.splat(level.mates[half][at]).store(&mut next.mates[half][place(count)..]);
            }
            count += chosen.count_ones() as usize;
            sibling += LANES;
            if sibling >= at {
                return count;
            }
        }
    }

    /// Offers the bicliques at the `passed` places.
    #[inline(always)]
    fn emit(&mut self, level: &Level, passed: &[u32]) -> Flow {
        let Self { kernel, side, tokens, heavy, .. } = *self;
        let needs_vertices = self.search.needs_vertices(0) || self.search.needs_vertices(1);
        let Search { sides, graph, sink, .. } = &mut *self.search;
        let places = passed.iter().map(|&at| place(at as usize));
        let choices = places.filter(|&at| level.keys[at] & HIDDEN == 0).map(|at| {
            let mates = u64::from(level.mates[0][at]) | u64::from(level.mates[1][at]) << 32;
            if side == 0 {
                [mates, level.masks[at].into()]
            } else {
                [level.masks[at].into(), mates]
            }
        });
        let ([left, right], members) = (sides, &graph.members);
        if passed.len() < tuning::RECORDS_LEAST
            || heavy != [0, 0]
            || left.len.max(right.len) > LANES
        {
            for masks in choices {
                sink.emit(
                    left.with_chosen(kernel, tokens[0], masks[0], heavy[0], members),
                    right.with_chosen(kernel, tokens[1], masks[1], heavy[1], members),
                )?;
            }
            return Ok(());
        }

        // Written side by side they need no switch of the stack each, and reach another thread in one copy.
        const RECORD: usize = 2 + 2 * (LANES + CANDIDATES) + LANES;
        self.records.pad(passed.len() * RECORD, 0)?;
        let (bases, sizes) =
            ([kernel.load(left.items()), kernel.load(right.items())], [left.len, right.len]);
        let (records, mut len, mut count) = (&mut self.records[..], 0, 0);
        let mut low = [usize::MAX; 2];
        for masks in choices {
            let (record, mut at) = (&mut records[len..][..RECORD], 2);
            // By index: an iterator would copy the registers through memory, which stalls.
            for side in 0..2 {
                bases[side].store(&mut record[at..]);
                let size = sizes[side]
                    + match needs_vertices {
                        true => kernel.select(
                            tokens[side],
                            masks[side],
                            &mut record[at + sizes[side]..],
                        ),
                        false => masks[side].count_ones() as usize,
                    };
                (record[side], low[side], at) = (size as u32, low[side].min(size), at + size);
            }
            (len, count) = (len + at, count + 1);
        }
        sink.emit_records(Records(&records[..len]), count, low)
    }
}
